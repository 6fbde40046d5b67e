//! Shapes, and how their blocks lie in a packet.

use crate::options::{Key, Longer, OptionError, Options, PayloadOrder};

/// A whole symbol of several blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The blocks.
    pub blocks: usize,
    /// The symbols of data in all of them.
    pub data: usize,
    /// The symbols of parity in each.
    pub parity: usize,
    /// Those of them that are kept for detection.
    pub reserve: usize,
}

impl Shape {
    /// The symbols in its packet, unless they are too many to count.
    pub fn packet_len(self) -> Option<usize> {
        self.blocks.checked_mul(self.parity)?.checked_add(self.data)
    }
}

/// The layouts that hold for any shape.
#[derive(Clone, Copy, Debug)]
pub struct Arrangement {
    /// As the option spells it.
    pub layout: &'static str,
    /// Whether each block's parity follows its own data, and not that of all blocks.
    pub in_words: bool,
    /// Whether the blocks take turns at each symbol.
    pub interleaved: bool,
    /// Whether the payload has the data block after block.
    pub by_blocks: bool,
    /// Whether the last blocks take the extra data.
    pub longer_last: bool,
}

/// Each layout, with `in_words` and `interleaved`.
const LAYOUTS: [(&str, bool, bool); 4] = [
    ("word", true, false),
    ("data, parity", false, false),
    ("interleaved(word)", true, true),
    ("interleaved(data), interleaved(parity)", false, true),
];

impl Arrangement {
    pub(super) fn new(options: &Options) -> Result<Self, OptionError> {
        let given = options
            .packet
            .layout
            .clone()
            .unwrap_or_default()
            .to_string();
        let given = given
            .replace("each(data, parity)", "word")
            .replace("(data, parity)", "(word)");
        let Some(&(layout, in_words, interleaved)) =
            LAYOUTS.iter().find(|(layout, ..)| *layout == given)
        else {
            let known = LAYOUTS
                .map(|(layout, ..)| format!("\"{layout}\""))
                .join(", ");
            return Err(OptionError::new(
                Key::Layout,
                "this layout does not hold for every shape",
                format!("with `max_parity`, give one of {known}"),
            ));
        };
        let by_blocks = options.packet.payload == PayloadOrder::Blocks || !interleaved;
        let longer_last = options.longer_blocks == Longer::Last;
        if longer_last && interleaved && (in_words || !by_blocks) {
            return Err(OptionError::new(
                Key::LongerBlocks,
                "interleaved blocks whose last are longer lie only as in a QR Code",
                format!(
                    "give layout = \"{}\" and payload = \"blocks\"",
                    LAYOUTS[3].0
                ),
            ));
        }
        Ok(Self {
            layout,
            in_words,
            interleaved,
            by_blocks,
            longer_last,
        })
    }

    /// The symbols of data in each block of a valid `shape`.
    pub fn lengths(self, shape: Shape) -> impl Iterator<Item = usize> {
        let (short, extra) = (shape.data / shape.blocks, shape.data % shape.blocks);
        let longer = if self.longer_last {
            shape.blocks - extra..shape.blocks
        } else {
            0..extra
        };
        (0..shape.blocks).map(move |block| short + usize::from(longer.contains(&block)))
    }
}
