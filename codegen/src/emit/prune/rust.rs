//! The items of Rust source that is laid out as rustfmt would, one item after another.
//!
//! Names are resolved just far enough for the templates and the runtime.

use super::mentions::mentions;
use super::outline::{Item, Keep, Outline};
use super::tokens::{Line, is_name, lines, nesting};
use std::collections::HashSet;

const ROOT: &str = "self";
const KINDS: &[&str] = &[
    "fn",
    "struct",
    "enum",
    "trait",
    "type",
    "static",
    "mod",
    "impl",
    "use",
    "macro_rules",
];

/// What the public items of `text` reach, leaving out those that are `withheld` or making them private.
pub fn prune(text: &str, withheld: &dyn Fn(&str) -> bool) -> String {
    let lines = lines(text);
    let mut source = Source {
        outline: Outline::default(),
        heads: Vec::new(),
        aliases: Vec::new(),
        withheld,
    };
    source.block(&mut &lines[..], None, &[ROOT]);
    source.link();
    let mut kept = source.outline.reach(0, &mut HashSet::new());
    source.tidy(&mut kept);
    source.join(&mut kept);
    source.outline.print(None, &kept)
}

/// What an item's first line says of it.
#[derive(Clone, Copy)]
struct Head<'a> {
    kind: &'a str,
    /// For an `impl`, its type.
    name: &'a str,
    /// The trait of an `impl`, or the path of a `use`.
    of: &'a str,
    module: &'a str,
    /// A function that is only `pub(super)` is not.
    public: bool,
}

struct Source<'a> {
    outline: Outline,
    heads: Vec<Head<'a>>,
    /// Modules, each with another name by which its items are known.
    aliases: Vec<(&'a str, &'a str)>,
    withheld: &'a dyn Fn(&str) -> bool,
}

impl<'a> Source<'a> {
    /// Reads items up to the brace that closes `parent`, within these modules.
    fn block(&mut self, rest: &mut &[Line<'a>], parent: Option<usize>, modules: &[&'a str]) {
        while let Some(first) = rest.first() {
            if let (["}"], Some(parent)) = (&first.tokens[..], parent) {
                self.outline.0[parent].tail = first.text.into();
                return *rest = &rest[1..];
            }
            let mut item = Item {
                parent,
                ..Item::default()
            };
            while let Some(line) = rest
                .first()
                .filter(|line| matches!(line.tokens[..], [] | ["#", ..]))
            {
                let is_about_module = line.text.trim_start().starts_with("//!");
                let own = rest.split_off(..extent(rest, |_| true)).unwrap_or_default();
                match parent {
                    _ if line.text.trim().is_empty() => item.gap = true,
                    Some(parent) if is_about_module => self.outline.0[parent].text += line.text,
                    _ => item.lead.extend(own.iter().map(|line| line.text)),
                }
            }
            if rest.first().is_some_and(|line| line.tokens != ["}"]) {
                self.item(item, rest, modules);
            }
        }
    }

    fn item(&mut self, mut item: Item, rest: &mut &[Line<'a>], modules: &[&'a str]) {
        let first = &rest[0].tokens;
        let at = first
            .iter()
            .position(|token| KINDS.contains(token) || *token == ":")
            .unwrap_or(0);
        let (kind, name) = match first[at] {
            ":" => ("const", first[at.saturating_sub(1)]),
            kind => (
                kind,
                first[at + 1..]
                    .iter()
                    .copied()
                    .find(|token| is_name(token))
                    .unwrap_or(""),
            ),
        };
        let whole = extent(rest, |line| {
            matches!(line.tokens.last(), Some(&(";" | "}")))
        });
        let opening = rest[..whole]
            .iter()
            .position(|line| line.tokens.last() == Some(&"{"));
        let opening = opening.filter(|_| matches!(kind, "impl" | "trait" | "mod"));
        let own = rest
            .split_off(..opening.map_or(whole, |line| line + 1))
            .unwrap_or_default();
        let tokens: Vec<&str> = own
            .iter()
            .flat_map(|line| line.tokens.iter().copied())
            .collect();
        let module = modules[modules.len() - 1];
        let mut head = Head {
            kind,
            name,
            of: "",
            module,
            public: tokens[0] == "pub" && !(tokens.contains(&"fn") && tokens[1] == "("),
        };
        item.text = own.iter().map(|line| line.text).collect();
        match kind {
            "use" => return self.import(item, head, &tokens[at + 1..], modules),
            "impl" => (head.of, head.name) = implemented(&tokens[at + 1..]),
            _ => {}
        }
        item.mentions = mentions(&tokens, modules);
        self.heads.push(head);
        let index = self.outline.push(item);
        if opening.is_some() {
            let inner = [modules, &[name][..usize::from(kind == "mod")]].concat();
            self.block(rest, Some(index), &inner);
        }
    }

    /// Adds an item for each name that a `use` brings in.
    fn import(&mut self, mut item: Item, head: Head<'a>, tokens: &[&'a str], modules: &[&'a str]) {
        let (path, names) = match tokens {
            [path @ .., "as", alias, ";"] => {
                self.aliases.push((path[path.len() - 1], alias));
                (path, std::slice::from_ref(alias))
            }
            [path @ .., "*", ";"] => {
                self.aliases.push((path[path.len() - 2], head.module));
                (item.keep, item.needs) = (Keep::Always, item.parent.into_iter().collect());
                (path, &["*"][..])
            }
            _ => tokens.split_at(
                tokens
                    .iter()
                    .position(|token| *token == "{")
                    .unwrap_or(tokens.len() - 2),
            ),
        };
        let listed = names[0] == "{";
        let indent = &item.text[..item.text.len() - item.text.trim_start().len()];
        let start = format!(
            "{indent}{}use {}",
            if head.public { "pub " } else { "" },
            path.concat()
        );
        for (i, &name) in names
            .iter()
            .filter(|name| is_name(name) || **name == "*")
            .enumerate()
        {
            self.heads.push(Head {
                name,
                of: path.first().copied().unwrap_or(""),
                ..head
            });
            self.outline.push(Item {
                gap: item.gap && i == 0,
                lead: item.lead.clone(),
                text: if listed {
                    format!("{start}{name};\n")
                } else {
                    item.text.clone()
                },
                mentions: mentions(&[path, &[name, "("]].concat(), modules),
                needs: item.needs.clone(),
                tail: String::new(),
                defines: Vec::new(),
                ..item
            });
        }
    }

    /// Says what each item defines and needs, and which are wanted from outside.
    fn link(&mut self) {
        for (index, head) in self.heads.iter().enumerate() {
            let owner = self.outline.0[index]
                .parent
                .filter(|&parent| self.heads[parent].kind != "mod");
            let offered = head.public && !(self.withheld)(head.name);
            let (mut needs, mut defines) = (Vec::from_iter(owner), Vec::new());
            let always = match owner.map(|owner| self.heads[owner]) {
                None if head.kind == "impl" => {
                    for name in [head.of, head.name] {
                        let declared = self.declaration(name, head.module);
                        // An item that needs itself is never kept.
                        needs.extend(declared.or((self.withheld)(name).then_some(index)));
                    }
                    true
                }
                // A macro, called by its full path.
                None if head.kind == "::" => true,
                None => {
                    let aliases = self
                        .aliases
                        .iter()
                        .filter(|(module, _)| *module == head.module);
                    let modules = aliases.map(|(_, alias)| *alias).chain([head.module]);
                    defines.extend(modules.map(|module| format!("{module}::{}", head.name)));
                    offered && head.module == ROOT
                }
                Some(of) if !of.of.is_empty() => {
                    let declared = self.declaration(of.of, head.module);
                    let is_member =
                        |&i: &usize| declared.is_some() && self.outline.0[i].parent == declared;
                    needs.extend(
                        (0..self.heads.len())
                            .filter(is_member)
                            .find(|&i| self.heads[i].name == head.name),
                    );
                    true
                }
                Some(of) => {
                    let is_root = head.module == ROOT;
                    defines.push(format!("{}.{}", if is_root { ROOT } else { "" }, head.name));
                    offered || (of.kind == "trait" && is_root)
                }
            };
            let item = &mut self.outline.0[index];
            item.needs.extend(needs);
            item.defines = defines;
            if always {
                item.keep = Keep::Always;
            }
        }
    }

    /// The type or trait that `name` means in `module`, if it is declared here.
    fn declaration(&self, name: &str, module: &str) -> Option<usize> {
        let declares =
            |head: &Head| matches!(head.kind, "struct" | "enum" | "trait") && head.name == name;
        let near = self
            .heads
            .iter()
            .position(|head| declares(head) && head.module == module);
        near.or_else(|| self.heads.iter().position(declares))
    }

    /// Joins each `use` or `impl` to the one before, where one can do for both.
    fn join(&mut self, kept: &mut [bool]) {
        let items = &mut self.outline.0;
        for index in 0..items.len() {
            let before = (0..index).rfind(|&i| kept[i] && items[i].parent == items[index].parent);
            let Some(before) = before.filter(|_| kept[index] && items[index].lead.is_empty())
            else {
                continue;
            };
            let split = |i: usize| {
                items[i]
                    .text
                    .trim_end()
                    .trim_end_matches([';', '}'])
                    .rsplit_once("::")
            };
            match (self.heads[index].kind, split(before).zip(split(index))) {
                ("use", Some(((start, names), (same, name))))
                    if start == same && items[before].lead.is_empty() =>
                {
                    items[before].text =
                        format!("{start}::{{{}, {name}}};\n", names.trim_start_matches('{'));
                }
                ("impl", _) if items[before].text == items[index].text => {
                    for (i, member) in items
                        .iter_mut()
                        .filter(|item| item.parent == Some(index))
                        .enumerate()
                    {
                        (member.parent, member.gap) = (Some(before), member.gap || i == 0);
                    }
                }
                _ => continue,
            }
            kept[index] = false;
        }
    }

    /// Drops empty blocks, and makes private the withheld calls that others make.
    fn tidy(&mut self, kept: &mut [bool]) {
        for (index, head) in self.heads.iter().enumerate() {
            let items = &mut self.outline.0;
            if head.kind == "impl" && head.of.is_empty() {
                kept[index] &=
                    (index..items.len()).any(|i| kept[i] && items[i].parent == Some(index));
            }
            if head.module == ROOT
                && matches!(head.kind, "fn" | "const")
                && head.public
                && (self.withheld)(head.name)
            {
                items[index].text = items[index].text.replacen("pub ", "", 1);
            }
        }
    }
}

/// The number of lines up to the first that closes every bracket and `may_end`.
fn extent(lines: &[Line], may_end: impl Fn(&Line) -> bool) -> usize {
    let mut depth = 0;
    let is_last = |line: &Line| {
        depth += nesting(&line.tokens);
        depth == 0 && may_end(line)
    };
    lines
        .iter()
        .position(is_last)
        .map_or(lines.len(), |last| last + 1)
}

/// The trait, if any, and the type of an `impl`.
fn implemented<'a>(tokens: &[&'a str]) -> (&'a str, &'a str) {
    let (mut depth, mut of, mut name) = (0, "", "");
    for (at, &token) in tokens.iter().enumerate() {
        match token {
            ">" if tokens[..at].ends_with(&["-"]) => {}
            "{" | "where" => break,
            "<" => depth += 1,
            ">" => depth -= 1,
            "for" => of = name,
            _ if depth == 0 && is_name(token) => name = token,
            _ => {}
        }
    }
    (of, name)
}
