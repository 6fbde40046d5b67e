//! Renders the built-in Rust templates. It knows `if`, `for`, `set` and `include`, and takes them to be well formed.

use super::Variables;
use super::built_in::RUST;
use super::expression::{Scope, evaluate, is_true, text_of};
use super::shorthand::expand;
use super::tags::{self, Tag};
use crate::emit::syntax::break_lines;
use crate::plan::Value;

enum Node<'a> {
    Text(&'a str),
    Print(&'a str),
    Set(&'a str, &'a str),
    Include(&'a str),
    /// Each condition, with its branch.
    If(Vec<(&'a str, Vec<Node<'a>>)>),
    For(&'a str, &'a str, Vec<Node<'a>>),
}

pub fn render(name: &str, variables: &Variables) -> String {
    let mut text = String::new();
    include(name, &Scope::global(&variables.values), &mut text);
    break_lines(text)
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
        let (text, tag) = tags::take(rest);
        nodes.push(Node::Text(text));
        let halves =
            |argument: &'a str, middle| argument.split_once(middle).expect("a tag is whole");
        nodes.push(match tag {
            None => return (nodes, "", ""),
            Some(Tag::Comment) => continue,
            Some(Tag::Print(expression)) => Node::Print(expression),
            Some(Tag::Statement("set", argument)) => {
                let (name, expression) = halves(argument, " = ");
                Node::Set(name, expression)
            }
            Some(Tag::Statement("include", name)) => Node::Include(name.trim_matches('"')),
            Some(Tag::Statement("for", argument)) => {
                let (name, list) = halves(argument, " in ");
                Node::For(name, list, parse(rest).0)
            }
            Some(Tag::Statement("if", condition)) => Node::If(branches(condition, rest)),
            Some(Tag::Statement(word, argument)) => return (nodes, word, argument),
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
