//! Every name in every branch is one that the plan offers.

use std::collections::BTreeSet;
use std::path::Path;

use super::super::Templates;
use super::super::check::{Checker, Sources, tokens};
use super::super::tags::{self, Tag};
use crate::analysis::Codec;
use crate::emit::standalone::{Unit, files_from};
use crate::options::Preset;
use crate::plan::{Language, Member, Plan};

/// The built-in templates, loaded as a user's are, once a code with vector kernels has been through them.
fn checked(language: Language) -> Templates {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("templates");
    let templates = Templates::load(language, Some(&folder)).unwrap();
    let options = Preset::find("dvb").unwrap().options().resolve().unwrap();
    let plan = Plan::new(&Codec::new(&options).unwrap(), &options.output, language).unwrap();
    let member = Member {
        owners: vec![None; plan.tables.len()],
        small: None,
        plan,
    };
    let unit = Unit {
        name: "code".into(),
        member,
        command: String::new(),
    };
    files_from(&[unit], language, &templates).unwrap_or_else(|fault| panic!("{fault}"));
    templates
}

/// The functions, filters and arguments that ours use. Tera would notice a wrong argument only in a branch that is taken.
const CALLS: &[&str] = &["end", "range", "trim"];

fn calls(mut source: &str) -> Vec<&str> {
    let mut calls = Vec::new();
    while let (_, Some(tag)) = tags::take(&mut source) {
        let text = match tag {
            Tag::Statement("set", text) => text.split_once('=').unwrap().1,
            Tag::Print(text) | Tag::Statement(_, text) => text,
            Tag::Comment => "",
        };
        for pair in tokens(text).windows(2) {
            match *pair {
                ["|", name] => calls.push(name),
                ["if" | "else" | "in" | "and" | "or" | "not", _] => {}
                [name, "(" | "="] if name.starts_with(char::is_alphabetic) => calls.push(name),
                _ => {}
            }
        }
    }
    calls
}

/// Beyond an unknown name, these are faults in our own: a template that nothing includes, and a variable that nothing reads.
fn faults(templates: &Templates, sources: &Sources) -> Vec<String> {
    let (roots, mut unread, mut read) =
        (templates.checked.borrow(), BTreeSet::new(), BTreeSet::new());
    let mut unreached: BTreeSet<&str> = sources.iter().map(|(name, _)| *name).collect();
    for (root, names) in roots.iter() {
        match Checker::run(sources, root, names) {
            Err(fault) => return vec![fault],
            Ok(checker) => {
                unreached.retain(|name| !checker.reached.contains(name));
                unread.extend(checker.set);
                read.extend(checker.read);
            }
        }
    }
    let unread = unread.difference(&read).filter(|(.., name)| *name != "_");
    let unread = unread.map(|(template, line, name)| {
        format!("{template}.tera, line {line}: nothing reads `{name}`")
    });
    let foreign = sources.iter().flat_map(|(template, text)| {
        let unknown = calls(text).into_iter().filter(|name| !CALLS.contains(name));
        unknown.map(move |name| format!("{template} has `{name}`, which is not in CALLS"))
    });
    unreached
        .iter()
        .map(|name| format!("nothing includes {name}"))
        .chain(unread)
        .chain(foreign)
        .collect()
}

#[test]
fn every_name_in_every_branch_is_offered_and_every_variable_is_read() {
    for templates in [Language::C, Language::Rust].map(checked) {
        let faults = faults(&templates, &templates.sources);
        assert!(faults.is_empty(), "{faults:#?}");
    }
}

/// Where each name in the tags of `source` ends.
fn ends_of_names(source: &str) -> Vec<usize> {
    let (mut rest, mut ends) = (source, Vec::new());
    while let (_, Some(tag)) = tags::take(&mut rest) {
        if let Tag::Print(text) | Tag::Statement(_, text) = tag {
            let is_name = |token: &&str| {
                token.starts_with(char::is_alphabetic)
                    && !["if", "else", "in", "and", "or", "not"].contains(token)
            };
            let names = tokens(text).into_iter().filter(is_name);
            ends.extend(
                names.map(|name| name.as_ptr().addr() - source.as_ptr().addr() + name.len()),
            );
        }
    }
    ends
}

/// `.ci/wide` misspells every name in turn.
#[test]
fn a_misspelt_name_is_a_fault() {
    let (mut rng, mut missed) = (fastrand::Rng::with_seed(20), Vec::new());
    let most = if std::env::var_os("POLYCODE_WIDE").is_some() {
        usize::MAX
    } else {
        20
    };
    for templates in [Language::C, Language::Rust].map(checked) {
        let all = templates.sources.iter().enumerate();
        let mut places: Vec<_> = all
            .flat_map(|(index, (_, text))| {
                ends_of_names(text).into_iter().map(move |end| (index, end))
            })
            .collect();
        rng.shuffle(&mut places);
        for &(index, end) in places.iter().take(most) {
            let mut sources = templates.sources.clone();
            sources[index].1.insert(end, 'q');
            if faults(&templates, &sources).is_empty() {
                let (name, text) = &sources[index];
                missed.push(format!("{name}: {}", text[..=end].lines().last().unwrap()));
            }
        }
    }
    assert!(missed.is_empty(), "{missed:#?}");
}
