//! Renders the built-in Rust templates. It knows `if`, `for`, `set` and `include`, and takes them to be well formed.

use super::built_in::{RUST, expand};
use super::expression::{Scope, evaluate, is_true, text_of};
use crate::plan::{Record, Value};

enum Node<'a> {
    Text(&'a str),
    Print(&'a str),
    Set(&'a str, &'a str),
    Include(&'a str),
    /// Each condition, with its branch.
    If(Vec<(&'a str, Vec<Node<'a>>)>),
    For(&'a str, &'a str, Vec<Node<'a>>),
}

pub fn render(name: &str, variables: &Record) -> String {
    let mut text = String::new();
    include(name, &Scope::global(variables), &mut text);
    text
}

fn include(name: &str, outer: &Scope, text: &mut String) {
    let (_, source) = RUST
        .iter()
        .find(|(known, _)| *known == name)
        .expect("every template is listed");
    let source = expand(source, false);
    run(&parse(&mut &*source).0, &mut outer.inner(), text);
}

/// The nodes up to the tag that ends their block, and that tag's word and argument.
fn parse<'a>(rest: &mut &'a str) -> (Vec<Node<'a>>, &'a str, &'a str) {
    let mut nodes = Vec::new();
    loop {
        let opens = |&at: &usize| matches!(rest.as_bytes().get(at + 1), Some(b'{' | b'%' | b'#'));
        let Some(at) = rest.match_indices('{').map(|(at, _)| at).find(opens) else {
            nodes.push(Node::Text(std::mem::take(rest)));
            return (nodes, "", "");
        };
        nodes.push(Node::Text(&rest[..at]));
        let close = match &rest[at..at + 2] {
            "{{" => "}}",
            "{%" => "%}",
            _ => "#}",
        };
        let (inside, after) = rest[at + 2..].split_once(close).expect("a tag is closed");
        *rest = after;
        let (word, argument) = inside.trim().split_once(' ').unwrap_or((inside.trim(), ""));
        let halves = |middle| argument.split_once(middle).expect("a tag is whole");
        nodes.push(match (close, word) {
            ("#}", _) => continue,
            ("}}", _) => Node::Print(inside),
            (_, "set") => Node::Set(halves(" = ").0, halves(" = ").1),
            (_, "include") => Node::Include(argument.trim_matches('"')),
            (_, "for") => Node::For(halves(" in ").0, halves(" in ").1, parse(rest).0),
            (_, "if") => Node::If(branches(argument, rest)),
            _ => return (nodes, word, argument),
        });
    }
}

fn branches<'a>(mut condition: &'a str, rest: &mut &'a str) -> Vec<(&'a str, Vec<Node<'a>>)> {
    let mut branches = Vec::new();
    loop {
        let (nodes, word, argument) = parse(rest);
        branches.push((condition, nodes));
        condition = match word {
            "elif" => argument,
            "else" => "true",
            _ => return branches,
        };
    }
}

fn run<'a>(nodes: &[Node<'a>], scope: &mut Scope<'a>, text: &mut String) {
    for node in nodes {
        match node {
            Node::Text(literal) => text.push_str(literal),
            Node::Print(expression) => text.push_str(&text_of(&evaluate(expression, scope))),
            Node::Set(name, expression) => {
                scope.set(name, evaluate(expression, scope).into_owned())
            }
            Node::Include(name) => include(name, scope, text),
            Node::If(branches) => {
                let taken = branches
                    .iter()
                    .find(|(condition, _)| is_true(&evaluate(condition, scope)));
                run(taken.map_or(&[], |(_, nodes)| nodes), scope, text);
            }
            Node::For(name, list, body) => {
                let Value::List(items) = evaluate(list, scope).into_owned() else {
                    panic!("`{list}` is not a list");
                };
                let count = items.len();
                for (index, item) in items.into_iter().enumerate() {
                    let place = [
                        ("index0", Value::Number(index as i64)),
                        ("first", Value::Bool(index == 0)),
                        ("last", Value::Bool(index + 1 == count)),
                    ];
                    let mut inner = scope.inner();
                    inner.set("loop", Value::Record(place.into()));
                    inner.set(name, item);
                    run(body, &mut inner, text);
                }
            }
        }
    }
}
