//! What the commands report of blocks and packets. They only print it.

use std::ops::AddAssign;

use crate::analysis::BlockOutcome;
use crate::code::Packet;

/// A block that was corrected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Corrected {
    /// Its data and its parity.
    pub symbols: Vec<u16>,
    /// The bits or symbols that were changed.
    pub errors: usize,
}

/// Packets that were repaired as far as they can be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delivery {
    pub bytes: Vec<u8>,
    pub payload: Vec<u8>,
    pub blocks: Vec<BlockOutcome>,
    /// The bits or symbols that were changed, unless a block failed.
    pub errors: Option<usize>,
    /// As in [`Signs`].
    pub wrong_markers: usize,
}

/// The sizes of a stream of packets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Written {
    pub bytes: u64,
    pub packets: u64,
    pub blocks: u64,
    /// The bytes of the last packet, if that is short.
    pub short: Option<u64>,
}

impl Written {
    pub fn new(packet: &Packet, bytes: u64) -> Self {
        let packets = bytes.div_ceil(packet.len as u64);
        Self {
            bytes,
            packets,
            blocks: packets * packet.lengths.len() as u64,
            short: Some(bytes % packet.len as u64).filter(|&short| short > 0),
        }
    }
}

/// What became of some blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub clean: usize,
    pub corrected: usize,
    pub blank: usize,
    pub failed: usize,
    /// The bits or symbols changed, in all and in the worst block.
    pub errors: usize,
    pub worst: usize,
    pub signs: Signs,
}

impl Tally {
    /// Adds one block.
    #[inline]
    pub fn count(&mut self, outcome: BlockOutcome) {
        *match outcome {
            BlockOutcome::Corrected(0) => &mut self.clean,
            BlockOutcome::Corrected(_) => &mut self.corrected,
            BlockOutcome::Blank(_) => &mut self.blank,
            BlockOutcome::Failed => &mut self.failed,
        } += 1;
        let errors = outcome.changed().unwrap_or(0);
        (self.errors, self.worst) = (self.errors + errors, self.worst.max(errors));
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.clean += other.clean;
        self.corrected += other.corrected;
        self.blank += other.blank;
        self.failed += other.failed;
        self.errors += other.errors;
        self.worst = self.worst.max(other.worst);
        self.signs += other.signs;
    }
}

/// Counts of what a code cannot call a failure, though the data may be wrong or a part of the packet lost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Signs {
    /// Blocks that are all zeros or all ones once corrected, erased flash aside.
    pub uniform: usize,
    /// Packets, blank ones aside, in which more than a quarter of the bits with a value differ from it.
    pub wrong_markers: usize,
    /// Packets whose skipped bits are not as `protect` writes them.
    pub unusual_skipped: usize,
    /// Packets in which restoring a blank block removed what may be the mark of a bad block.
    pub bad_block_marks: usize,
}

impl AddAssign for Signs {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.uniform += other.uniform;
        self.wrong_markers += other.wrong_markers;
        self.unusual_skipped += other.unusual_skipped;
        self.bad_block_marks += other.bad_block_marks;
    }
}
