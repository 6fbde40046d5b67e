//! Source as a tree of items, and the search for those that are reached.

use std::collections::HashSet;

/// When an item is kept, once all that it `needs` is. An item also keeps those that enclose it.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Keep {
    Always,
    /// If a kept item mentions a name that it defines.
    #[default]
    Mentioned,
}

/// A definition, or a block of them.
#[derive(Default)]
pub struct Item {
    /// Whether a blank line comes first.
    pub gap: bool,
    /// Its comments and attributes.
    pub lead: String,
    /// Its lines; for a block, those before its items.
    pub text: String,
    /// The lines after its items.
    pub tail: String,
    pub parent: Option<usize>,
    pub keep: Keep,
    pub defines: Vec<String>,
    /// The names that it mentions, each with the least tier at which it does.
    pub mentions: Vec<(u8, String)>,
    /// The items without which it is dropped.
    pub needs: Vec<usize>,
    /// The least tier at which it exists. C's tiers are its instruction-set levels.
    pub tier: u8,
}

/// Items in the order of the source.
#[derive(Default)]
pub struct Outline(pub Vec<Item>);

impl Outline {
    pub fn push(&mut self, item: Item) -> usize {
        self.0.push(item);
        self.0.len() - 1
    }

    /// Which items are reached at `tier`. `mentioned` starts with the names wanted from outside.
    pub fn reach(&self, tier: u8, mentioned: &mut HashSet<String>) -> Vec<bool> {
        let mut kept = vec![false; self.0.len()];
        let mut grown = true;
        while std::mem::take(&mut grown) {
            for (index, item) in self.0.iter().enumerate() {
                let may_join =
                    !kept[index] && item.tier <= tier && item.needs.iter().all(|&need| kept[need]);
                let wanted = || {
                    item.keep == Keep::Always
                        || item.defines.iter().any(|name| mentioned.contains(name))
                };
                let mut next = Some(index).filter(|_| may_join && wanted());
                while let Some(index) = next.filter(|&index| !kept[index]) {
                    let here = self.0[index]
                        .mentions
                        .iter()
                        .filter(|(least, _)| *least <= tier);
                    mentioned.extend(here.map(|(_, name)| name.clone()));
                    (kept[index], grown, next) = (true, true, self.0[index].parent);
                }
            }
        }
        kept
    }

    /// The kept items within `parent`.
    pub fn print(&self, parent: Option<usize>, kept: &[bool]) -> String {
        let (mut text, mut gap) = (String::new(), false);
        for (index, item) in self
            .0
            .iter()
            .enumerate()
            .filter(|(_, item)| item.parent == parent)
        {
            // A dropped item leaves its blank line to the rest of its group.
            gap |= item.gap;
            if !kept[index] {
                continue;
            }
            let inside = if item.tail.is_empty() {
                String::new()
            } else {
                self.print(Some(index), kept)
            };
            let blank = if std::mem::take(&mut gap) && !text.is_empty() {
                "\n"
            } else {
                ""
            };
            text.extend([blank, &item.lead, &item.text, &inside, &item.tail]);
        }
        text
    }
}
