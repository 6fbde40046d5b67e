//! Checks every name that a template reads, in every branch, against what its variables offer.
//!
//! Tera takes a misspelt name in a condition for false, and would print a wrong decoder without a word.

use super::tags::{self, Tag};
use crate::options::closest;
use crate::plan::Names;

/// The words of an expression that are no variables.
const KEYWORDS: [&str; 13] = [
    "and", "or", "not", "in", "is", "if", "else", "true", "false", "True", "False", "none", "None",
];
const LOOP: [&str; 5] = ["index", "index0", "first", "last", "length"];

/// The name and the text of each template.
pub type Sources = [(&'static str, String)];

/// The fields of a value. Any may be there, in what a filter or a function has made.
type Fields = Option<Names>;

/// A variable that a template sets: the template, the line and its name.
pub type Local<'a> = (&'a str, usize, &'a str);

pub struct Checker<'a> {
    sources: &'a Sources,
    offered: &'a Names,
    scope: Vec<(Local<'a>, Fields)>,
    /// The templates that include the present one, and that one.
    open: Vec<&'a str>,
    /// Each template that was reached, each variable that was set, and each of those that was read.
    pub reached: Vec<&'a str>,
    pub set: Vec<Local<'a>>,
    pub read: Vec<Local<'a>>,
}

impl<'a> Checker<'a> {
    /// Checks the template `name` and those that it includes.
    pub fn run(sources: &'a Sources, name: &'a str, offered: &'a Names) -> Result<Self, String> {
        let mut checker = Self {
            sources,
            offered,
            scope: Vec::new(),
            open: Vec::new(),
            reached: Vec::new(),
            set: Vec::new(),
            read: Vec::new(),
        };
        checker.template(name)?;
        Ok(checker)
    }

    fn template(&mut self, name: &'a str) -> Result<(), String> {
        let found = self.sources.iter().find(|(known, _)| *known == name);
        let (_, source) = found.ok_or_else(|| format!("there is no template {name}"))?;
        if self.open.contains(&name) {
            return Err(format!("{name} includes itself"));
        }
        self.open.push(name);
        self.reached.push(name);
        // The variables in scope at the start of each block that keeps its own.
        let (mut rest, mut line, mut blocks) = (source.as_str(), 1, vec![self.scope.len()]);
        loop {
            let before = rest;
            let (_, Some(tag)) = tags::take(&mut rest) else {
                break;
            };
            let taken = &before[..before.len() - rest.len()];
            let start = ["{{", "{%", "{#"]
                .iter()
                .filter_map(|open| taken.find(open))
                .min();
            let place = (
                name,
                line + taken[..start.unwrap_or(0)].matches('\n').count(),
            );
            match tag {
                Tag::Statement("include", argument) => {
                    self.template(argument.split(['"', '\'']).nth(1).unwrap_or(argument))?
                }
                Tag::Statement("raw", _) => rest = rest.find("endraw").map_or("", |at| &rest[at..]),
                tag => self
                    .tag(tag, place, &mut blocks)
                    .map_err(|fault| format!("{name}.tera, line {}: {fault}", place.1))?,
            }
            line += before[..before.len() - rest.len()].matches('\n').count();
        }
        self.scope.truncate(blocks[0]);
        self.open.pop();
        Ok(())
    }

    fn tag(
        &mut self,
        tag: Tag<'a>,
        place: (&'a str, usize),
        blocks: &mut Vec<usize>,
    ) -> Result<(), String> {
        match tag {
            Tag::Print(expression) | Tag::Statement("if" | "elif", expression) => {
                drop(self.expression(expression)?)
            }
            Tag::Statement("set" | "set_global", argument) => {
                let (name, expression) = argument.split_once('=').unwrap_or((argument, ""));
                let fields = self.expression(expression)?;
                self.declare(place, name, fields);
            }
            Tag::Statement("for", argument) => {
                let (names, list) = argument.split_once(" in ").unwrap_or((argument, ""));
                let fields = self.expression(list)?.filter(|_| !names.contains(','));
                blocks.push(self.scope.len());
                let place_in_list = Names(LOOP.map(|name| (name, Names::default())).into());
                self.scope
                    .push(((place.0, place.1, "loop"), Some(place_in_list)));
                names
                    .split(',')
                    .for_each(|name| self.declare(place, name, fields.clone()));
            }
            Tag::Statement("component", signature) => {
                blocks.push(self.scope.len());
                tokens(signature)
                    .into_iter()
                    .chain(["body"])
                    .for_each(|name| self.declare(place, name, None));
            }
            Tag::Statement("endfor" | "endcomponent", _) if blocks.len() > 1 => {
                self.scope.truncate(blocks.pop().unwrap_or(0))
            }
            _ => {}
        }
        Ok(())
    }

    fn declare(&mut self, (template, line): (&'a str, usize), name: &'a str, fields: Fields) {
        self.set.push((template, line, name.trim()));
        self.scope.push(((template, line, name.trim()), fields));
    }

    /// Gives the fields of any part of it that may be its value.
    fn expression(&mut self, text: &str) -> Result<Fields, String> {
        let tokens = tokens(text);
        // For each open bracket, the value that it indexes.
        let (mut whole, mut last, mut indexed) =
            (Some(Names::default()), Some(Names::default()), Vec::new());
        for (at, &token) in tokens.iter().enumerate() {
            let before = |back: usize| at.checked_sub(back).map_or("", |at| tokens[at]);
            let is_name = token.starts_with(|c: char| c.is_alphabetic() || c == '_');
            let is_called =
                ["|", "is"].contains(&before(1)) || [before(2), before(1)] == ["is", "not"];
            match (token, tokens.get(at + 1).copied()) {
                _ if is_name && before(1) == "." => {
                    last = last
                        .map(|names| field(&names, token, before(2)).cloned())
                        .transpose()?
                }
                _ if KEYWORDS.contains(&token) => {
                    whole = either(whole, last.replace(Names::default()))
                }
                (_, Some("(" | "=")) if is_name => whole = None,
                _ if is_name && is_called => whole = None,
                _ if is_name => {
                    whole = either(whole, std::mem::replace(&mut last, self.variable(token)?))
                }
                ("[", _) => indexed.push(last.replace(Names::default())),
                ("]", _) => last = either(last, indexed.pop().flatten()),
                (")", _) => last = either(last, whole.clone()),
                ("{", _) => whole = None,
                _ => {}
            }
        }
        Ok(either(whole, last))
    }

    /// Which of several `set`s holds depends on the branches taken, so any may.
    fn variable(&mut self, name: &str) -> Result<Fields, String> {
        let locals = self.scope.iter().filter(|((.., known), _)| *known == name);
        self.read.extend(locals.clone().map(|&(local, _)| local));
        let all = locals
            .map(|(_, fields)| fields.clone())
            .chain(self.offered.0.get(name).cloned().map(Some));
        all.reduce(either).ok_or_else(|| {
            let locals = self.scope.iter().map(|((.., name), _)| *name);
            format!(
                "there is no variable `{name}`{}",
                hint(name, locals.chain(self.offered.0.keys().copied()))
            )
        })
    }
}

fn either(a: Fields, b: Fields) -> Fields {
    Some(a?.or(b?))
}

fn field<'a>(names: &'a Names, name: &str, owner: &str) -> Result<&'a Names, String> {
    let owner = if owner.starts_with(char::is_alphabetic) {
        format!("`{owner}`")
    } else {
        "the value".into()
    };
    let unknown = || {
        format!(
            "{owner} has no `{name}`{}",
            hint(name, names.0.keys().copied())
        )
    };
    names.0.get(name).ok_or_else(unknown)
}

fn hint<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> String {
    closest(name, known).map_or(String::new(), |meant| {
        format!("\nhelp: did you mean `{meant}`?")
    })
}

/// Names, numbers, strings, comparisons and single signs.
pub(super) fn tokens(text: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let mut is_escaped = true;
        let closes = |c: char| {
            let was_escaped = is_escaped;
            is_escaped = !was_escaped && c == '\\';
            c == first && !was_escaped
        };
        let len = match first {
            '"' | '\'' | '`' => rest.find(closes).map(|at| at + 1),
            _ if is_word(first) => rest.find(|c| !is_word(c)),
            '=' | '!' | '<' | '>' if rest[1..].starts_with('=') => Some(2),
            _ => Some(first.len_utf8()),
        };
        let (token, after) = rest.split_at(len.unwrap_or(rest.len()));
        tokens.push(token);
        rest = after.trim_start();
    }
    tokens
}
