//! The items of a C file: definitions, and the conditionals around them.

use super::outline::{Item, Keep, Outline};
use super::tokens::{Line, is_name, lines, nesting};
use std::collections::HashSet;

/// The highest instruction-set level.
const TOP_LEVEL: u8 = 3;

/// A header, or the body of a source file.
pub struct Source {
    outline: Outline,
    /// The macro that holds the instruction-set level.
    level: String,
}

impl Source {
    pub fn parse(text: &str, level: &str) -> Self {
        let mut source = Self {
            outline: Outline::default(),
            level: level.into(),
        };
        source.block(&mut &lines(text)[..], None, 0);
        source
    }

    /// Every name that is defined or declared.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.outline
            .0
            .iter()
            .flat_map(|item| &item.defines)
            .map(String::as_str)
    }

    /// What `wanted` reaches, which gains all that this mentions. A function that is not `public`
    /// becomes `static`, and what only vector code reaches is compiled only with it.
    pub(crate) fn prune(
        mut self,
        wanted: &mut HashSet<String>,
        public: impl Fn(&str) -> bool,
    ) -> String {
        let tiers: Vec<_> = (0..=TOP_LEVEL)
            .map(|tier| self.outline.reach(tier, wanted))
            .collect();
        let kept = &tiers[usize::from(TOP_LEVEL)];
        // The last item printed, with the level of the guard that it closes.
        let mut open: Option<(usize, u8)> = None;
        for index in (0..kept.len()).filter(|&index| kept[index]) {
            let least = tiers.iter().take_while(|kept| !kept[index]).count() as u8;
            let (before, rest) = self.outline.0.split_at_mut(index);
            let item = &mut rest[0];
            let is_code = !item.text.starts_with('#');
            let is_function = is_code && item.text.trim_end().ends_with('}');
            if is_function
                && !item.text.starts_with("static")
                && !item.defines.iter().all(|name| public(name))
            {
                item.text.insert_str(0, "static ");
            }
            if !is_code || least <= item.tier || item.defines.is_empty() {
                open = None;
                continue;
            }
            match open {
                Some((last, level)) if level == least && before[last].parent == item.parent => {
                    before[last]
                        .text
                        .truncate(before[last].text.len() - "#endif\n".len());
                }
                _ if least == 1 => item.lead.insert_str(0, &format!("#if {}\n", self.level)),
                _ => item
                    .lead
                    .insert_str(0, &format!("#if {} >= {least}\n", self.level)),
            }
            item.text += "#endif\n";
            open = Some((index, least));
        }
        self.outline.print(None, kept)
    }

    /// Reads items up to the `#endif` of `parent`, within a conditional on level `tier`.
    fn block(&mut self, rest: &mut &[Line], parent: Option<usize>, outer: u8) {
        let mut tier = parent.map_or(outer, |parent| {
            outer.max(self.tier_of(&self.outline.0[parent].text))
        });
        while !rest.is_empty() {
            let mut item = Item {
                parent,
                tier,
                ..Item::default()
            };
            while let Some(line) = rest.first().filter(|line| line.tokens.is_empty()) {
                if line.text.trim().is_empty() && item.lead.is_empty() {
                    item.gap = true;
                } else {
                    item.lead += line.text;
                }
                *rest = &rest[1..];
            }
            let own;
            (own, *rest) = rest.split_at(extent(rest));
            item.text = own.iter().map(|line| line.text).collect();
            item.mentions = self.mentions(own);
            let tokens: Vec<&str> = own
                .iter()
                .flat_map(|line| line.tokens.iter().copied())
                .collect();
            match (&tokens[..], parent) {
                (["#", "endif", ..], Some(parent)) => {
                    return self.outline.0[parent].tail = item.text;
                }
                (["#", "if" | "ifdef" | "ifndef", ..], _) => {
                    let index = self.outline.push(item);
                    self.block(rest, Some(index), tier);
                    continue;
                }
                (["#", "else" | "elif", ..], Some(parent)) => {
                    (item.keep, item.needs, item.tier, tier) =
                        (Keep::Always, vec![parent], outer, outer);
                }
                (["#", "include", "<", "stdbool", ..], _) => {
                    item.defines = ["bool", "true", "false"].map(Into::into).into()
                }
                (["#", "include", ..], _) => {
                    let outermost =
                        std::iter::successors(parent, |&index| self.outline.0[index].parent).last();
                    (item.keep, item.needs) = (Keep::Always, outermost.into_iter().collect());
                }
                _ => match defined(&tokens) {
                    Some(name) => item.defines.push(name.into()),
                    None => item.keep = Keep::Always,
                },
            }
            item.mentions
                .retain(|(_, name)| !item.defines.contains(name));
            self.outline.push(item);
        }
    }

    /// The level that a condition asks for.
    fn tier_of(&self, directive: &str) -> u8 {
        match directive.split_whitespace().collect::<Vec<_>>()[..] {
            ["#if", name, ">=" | "==", level, ..] if name == self.level => {
                level.parse().unwrap_or(0)
            }
            ["#if", name, ..] if name == self.level => 1,
            _ => 0,
        }
    }

    fn mentions(&self, own: &[Line]) -> Vec<(u8, String)> {
        let (mut tiers, mut mentions) = (Vec::new(), Vec::new());
        for line in own {
            let tier = tiers.iter().copied().max().unwrap_or(0);
            mentions.extend(
                line.tokens
                    .iter()
                    .filter(|token| is_name(token))
                    .map(|&name| (tier, name.into())),
            );
            match line.tokens[..] {
                ["#", "if" | "ifdef" | "ifndef", ..] => tiers.push(self.tier_of(line.text)),
                ["#", "else" | "elif", ..] => {
                    tiers.last_mut().into_iter().for_each(|tier| *tier = 0)
                }
                ["#", "endif", ..] => drop(tiers.pop()),
                _ => {}
            }
        }
        mentions
    }
}

/// The number of lines in the first item.
fn extent(lines: &[Line]) -> usize {
    let mut depth = 0;
    let is_last = |line: &Line| {
        depth += nesting(&line.tokens);
        match (&lines[0].tokens[..], &line.tokens[..]) {
            (["#", ..], tokens) => tokens.last() != Some(&"\\"),
            (["extern", "{"] | ["}"], _) => true,
            (_, tokens) => depth == 0 && matches!(tokens.last(), Some(&(";" | "}"))),
        }
    };
    lines
        .iter()
        .position(is_last)
        .map_or(lines.len(), |last| last + 1)
}

fn defined<'a>(tokens: &[&'a str]) -> Option<&'a str> {
    match tokens {
        ["#", "define", name, ..] | ["typedef", .., name, ";"] => Some(name),
        _ => {
            let names = |pair: &&[&str]| is_name(pair[0]) && matches!(pair[1], "(" | "[");
            let is_ours = |pair: &&[&str]| pair[0].contains('_') && !pair[0].starts_with('_');
            tokens
                .windows(2)
                .filter(names)
                .find(is_ours)
                .map(|pair| pair[0])
        }
    }
}
