//! Short words in a whole packet, moved as integers.
//!
//! A block's bits lie in a few *windows* of up to 8 bytes, each of which moves by a constant from one block to the
//! next. One product takes several bits to their places at once, wherever no two of its terms meet.

use crate::code::{BinaryCode, Packet, Part, Span};
use crate::plan::expression::{Expression, Integer};
use crate::plan::language::SHORT_BITS;
use crate::plan::table::Bits;
use crate::plan::value::records;

records!(
    pub struct Wiring {
        /// The bits of a block, if it is shortened.
        pub shortened: Option<usize>,
        /// How many blocks are read before any is written, where they share bytes.
        pub ahead: Option<usize>,
        /// Those of a word in the packet, and those of a message in the payload.
        pub word: Vec<Window>,
        pub message: Vec<Window>,
    }

    /// As an integer, a window has its first bit on top.
    pub struct Window {
        /// The bit at which it starts in the first block, and how much later in each next one.
        pub start: usize,
        pub step: usize,
        /// That bit in the block `index`.
        pub at: Expression,
        /// The most bytes that it touches, and its bits that are the block's.
        pub bytes: usize,
        pub mask: Bits,
        /// From the window to the word or message, and back.
        pub reads: Vec<Move>,
        pub writes: Vec<Move>,
    }

    /// (((x & take) >> before) · factor >> after) & give.
    pub struct Move {
        pub take: Bits,
        pub before: usize,
        pub factor: Bits,
        pub after: usize,
        pub give: Bits,
    }
);

impl Wiring {
    /// None unless the words are short and alike, and evenly spaced.
    pub fn new(code: &BinaryCode, packet: &Packet) -> Option<Self> {
        let (len, r) = (packet.lengths[0], packet.parity);
        let is_alike = packet.lengths.iter().all(|&other| other == len);
        let is_plain = !packet.blank && (len == code.k || code.init.is_zero());
        (code.n <= SHORT_BITS && is_alike && is_plain).then_some(())?;
        // For each block, the place of each power.
        let mut words = vec![vec![0; len + r]; packet.lengths.len()];
        let (mut messages, mut laid) = (vec![vec![0; len]; words.len()], 0);
        packet.walk(
            &packet.lengths,
            |Span {
                 block, at, segment, ..
             }| {
                for i in 0..segment.bits {
                    let bit = segment.from
                        + if segment.reversed {
                            segment.bits - 1 - i
                        } else {
                            i
                        };
                    match segment.part {
                        Part::Data => {
                            words[block][len + r - 1 - bit] = at + i;
                            messages[block][len - 1 - bit] = if packet.by_blocks {
                                block * len + bit
                            } else {
                                laid
                            };
                            laid += 1;
                        }
                        Part::Parity => words[block][r - 1 - bit] = at + i,
                        Part::Skip => {}
                    }
                }
            },
        );
        let word = windows(&words, packet.len)?;
        let shares = |window: &Window| (1..8 * window.bytes).contains(&window.step);
        Some(Self {
            ahead: word.iter().any(shares).then_some(words.len().min(8)),
            shortened: (len < code.k).then_some(len + r),
            word,
            message: windows(&messages, packet.payload_len)?,
        })
    }
}

/// `blocks` has the place of each power of each block, among `len` bytes.
fn windows(blocks: &[Vec<usize>], len: usize) -> Option<Vec<Window>> {
    // The place, the step and the power of each bit.
    let mut bits = Vec::new();
    for (power, &start) in blocks[0].iter().enumerate() {
        let step = blocks
            .get(1)
            .map_or(Some(0), |next| next[power].checked_sub(start))?;
        let is_even = (0..blocks.len()).all(|index| blocks[index][power] == start + step * index);
        let at = bits.partition_point(|&[other, ..]: &[usize; 3]| other < start);
        bits.insert(at, is_even.then_some([start, step, power])?);
    }
    let index = || Expression::Variable("index".into(), Integer::Index);
    let (mut windows, mut rest) = (Vec::new(), &bits[..]);
    while let Some(&[start, step, _]) = rest.first() {
        let lead =
            (0..blocks.len().min(8)).fold(0, |most, index| ((start + step * index) % 8).max(most));
        let fits = |&&[place, own, _]: &&[usize; 3]| own == step && lead + place - start < 64;
        let own = rest.split_off(..rest.iter().take_while(fits).count())?;
        let pairs: Vec<_> = own
            .iter()
            .map(|&[place, _, power]| [63 - (place - start), power])
            .collect();
        let bytes = (lead + own[own.len() - 1][0] - start) / 8 + 1;
        // A whole integer is quicker to move, unless that makes it meet the next block's.
        let whole = bytes.next_power_of_two();
        let stays_apart = step < 8 || step >= 8 * whole;
        windows.push(Window {
            start,
            step,
            at: if step == 0 {
                start.into()
            } else {
                Expression::from(start) + Expression::from(step) * index()
            },
            bytes: if whole <= len && stays_apart {
                whole
            } else {
                bytes
            },
            mask: Bits(pairs.iter().fold(0, |mask, [bit, _]| mask | 1 << bit)),
            reads: moves(&pairs, 0),
            writes: moves(&pairs, 1),
        });
    }
    Some(windows)
}

/// Takes the bit at one `side` of each pair to the other, as many with each product as it can.
fn moves(mut pairs: &[[usize; 2]], side: usize) -> Vec<Move> {
    let mut moves = Vec::new();
    while !pairs.is_empty() {
        let longest = |count| Some((count, one_move(&pairs[..count], side)?));
        let (count, found) = (1..=pairs.len())
            .rev()
            .find_map(longest)
            .expect("one bit can be shifted");
        moves.push(found);
        pairs = &pairs[count..];
    }
    moves
}

fn one_move(pairs: &[[usize; 2]], side: usize) -> Option<Move> {
    let (mut take, mut give, mut down) = (0_u64, 0_u64, 0);
    for pair in pairs {
        (take, give) = (take | 1 << pair[side], give | 1 << pair[1 - side]);
        down = down.max(pair[side].saturating_sub(pair[1 - side]));
    }
    let before = down.min(take.trailing_zeros() as usize);
    let after = Some(down - before).filter(|&after| after <= give.leading_zeros() as usize)?;
    let factor = pairs.iter().fold(0_u64, |factor, pair| {
        factor | 1 << (pair[1 - side] + down - pair[side])
    });
    // With no two terms at one place there is no carry, and each bit that is given has only its own.
    let mut met = 0;
    for shift in (0..64).filter(|shift| factor >> shift & 1 == 1) {
        let terms = take >> before << shift;
        (met & terms == 0).then(|| met |= terms)?;
    }
    Some(Move {
        take: Bits(take.into()),
        before,
        factor: Bits(factor.into()),
        after,
        give: Bits(give.into()),
    })
}
