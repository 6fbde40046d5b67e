//! A template and its twin in the other language define the same functions.
//!
//! The exceptions stand in comments such as ``{# Only here: `size`, since … #}``. A tag within a name is a `*`.

use std::collections::BTreeSet;

use super::super::built_in::{C, RUST};
use super::super::tags::{self, Tag};

fn without_tags(mut source: &str) -> String {
    let mut text = String::new();
    loop {
        let (before, tag) = tags::take(&mut source);
        text += before;
        match tag {
            None => return text,
            Some(Tag::Print(_)) => text.push('*'),
            Some(_) => {}
        }
    }
}

fn name_at(text: &str) -> String {
    let is_in_name = |c: &char| c.is_ascii_alphanumeric() || "_*".contains(*c);
    text.chars().take_while(is_in_name).collect()
}

fn in_c(source: &str) -> BTreeSet<String> {
    let defined = |line: &str| {
        let (head, _) = line
            .split_once('(')
            .filter(|_| !line.starts_with([' ', '/', '#']))?;
        Some(name_at(head.rsplit([' ', '$']).next()?))
    };
    without_tags(source).lines().filter_map(defined).collect()
}

fn in_rust(source: &str) -> BTreeSet<String> {
    without_tags(source)
        .split("fn ")
        .skip(1)
        .map(name_at)
        .collect()
}

fn excepted(source: &str) -> BTreeSet<String> {
    let comments = source
        .lines()
        .filter_map(|line| line.strip_prefix("{# Only here: "));
    comments
        .flat_map(|comment| comment.split('`').skip(1).step_by(2))
        .map(String::from)
        .collect()
}

#[test]
fn twins_differ_only_where_a_comment_says_why() {
    let mut faults = Vec::new();
    for ((c_name, c), (rust_name, rust)) in C.iter().zip(RUST) {
        if c_name
            .strip_suffix(".c")
            .map(|name| format!("rust{}.rs", &name[1..]))
            .as_deref()
            != Some(rust_name)
        {
            continue;
        }
        let both = [in_c(c), in_rust(rust)];
        for (own, (name, source)) in [(c_name, c), (rust_name, rust)].into_iter().enumerate() {
            let alone = &both[own] - &both[1 - own];
            if alone != excepted(source) {
                faults.push(format!(
                    "{name} alone has {alone:?}, but its comments name {:?}",
                    excepted(source)
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
