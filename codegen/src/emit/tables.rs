//! Tables as the templates see them. Their rows are filled in last, since only some are printed.

use crate::plan::{Bits, Plan, Role, Table, records};

const PLACEHOLDER: &str = "__ROWS_";

/// Where a table is defined.
#[derive(Clone, Copy, Default, PartialEq)]
#[cfg_attr(
    not(feature = "generate"),
    expect(dead_code, reason = "only files share tables")
)]
pub enum Home<'a> {
    /// In this file, for it alone.
    #[default]
    Private,
    /// In this file, and others read it.
    Lent,
    /// In the file of this name.
    Borrowed(&'a str),
}

records!(
    /// A table as the templates see it.
    pub struct Described {
        pub name: String,
        pub upper: String,
        pub meaning: String,
        pub bits: usize,
        pub len: usize,
        /// The placeholder of its entries.
        pub rows: String,
        pub aligned: bool,
        pub is_vector: bool,
        pub sum: Option<Bits>,
        pub lent: bool,
        pub lender: Option<String>,
        /// The rest are for C: whether the header declares it, its kind, and an earlier table that is equal.
        pub declared: bool,
        pub kind: Option<Kind>,
        pub twin: Option<String>,
    }

    /// The type of a table's entries in C, and the self-test's function that sums such a table.
    #[derive(Clone, PartialEq)]
    pub struct Kind {
        pub bits: usize,
        pub in_flash: bool,
        pub element: String,
        pub summer: String,
    }
);

/// Table number `index` of a plan.
pub fn describe(plan: &Plan, index: usize, home: Home) -> Described {
    let table = &plan.tables[index];
    Described {
        name: table.name.clone(),
        upper: table.name.to_ascii_uppercase(),
        meaning: table.meaning.clone(),
        bits: 8 * table.width,
        len: table.entries(),
        rows: format!("{PLACEHOLDER}{index}"),
        aligned: table.aligned,
        is_vector: table.role == Role::Vector,
        sum: plan.self_test.is_some().then(|| table.sum()),
        lent: home == Home::Lent,
        lender: if let Home::Borrowed(lender) = home {
            Some(lender.into())
        } else {
            None
        },
        declared: false,
        kind: None,
        twin: None,
    }
}

/// All of a plan's tables; those past the end of `homes` are private.
pub fn describe_all(plan: &Plan, homes: &[Home]) -> Vec<Described> {
    let one = |index| describe(plan, index, homes.get(index).copied().unwrap_or_default());
    (0..plan.tables.len()).map(one).collect()
}

/// Replaces each table's placeholder by its `rows`.
pub fn fill(text: &str, tables: &[Table], rows: impl Fn(&Table) -> String) -> String {
    let mut pieces = text.split(PLACEHOLDER);
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        let index = piece[..piece.len() - rest.len()].parse().ok();
        filled.extend(index.and_then(|index: usize| tables.get(index)).map(&rows));
        filled += rest;
    }
    filled
}

/// A table's bytes in hexadecimal, each entry between `before` and `after`.
pub fn entries(table: &Table, before: &str, after: &str) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = String::with_capacity(table.bytes.len() * 6);
    for entry in table.bytes.chunks(table.width) {
        text.push_str(before);
        for byte in entry.iter().rev() {
            text.push(DIGITS[usize::from(byte >> 4)].into());
            text.push(DIGITS[usize::from(byte & 15)].into());
        }
        text.push_str(after);
    }
    text
}

/// The entries in indented lines, each of a power of two. `end` follows each, up to its comma.
#[cfg(feature = "generate")]
pub fn lines(table: &Table, end: &str) -> String {
    const LINE_WIDTH: usize = 112;
    let text = entries(table, "0x", end);
    let entries: Vec<&str> = text.split_inclusive(',').collect();
    let fit = LINE_WIDTH / (2 * table.width + 3 + end.len());
    let lines = entries
        .chunks(1 << fit.ilog2())
        .map(|line| format!("    {}", line.join(" ")));
    lines.collect::<Vec<_>>().join("\n")
}
