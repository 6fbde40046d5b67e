//! What goes into standalone files, and what comes out.

use crate::emit::tables::Home;
use crate::plan::Member;

/// One code or field, under its name.
pub struct Unit {
    /// An identifier in both languages.
    pub name: String,
    pub member: Member,
    /// The command that makes the files again.
    pub command: String,
}

pub struct File {
    pub name: String,
    pub text: String,
}

/// Where each table of unit `index` is defined.
pub fn homes(units: &[Unit], index: usize) -> Vec<Home<'_>> {
    let home = |owner: &Option<usize>| match *owner {
        None => Home::Private,
        Some(owner) if owner == index => Home::Lent,
        Some(owner) => Home::Borrowed(&units[owner].name),
    };
    units[index].member.owners.iter().map(home).collect()
}
