//! A bound on the stack of each call, in an optimised build for a 32-bit microcontroller.
//!
//! Each function here follows a function of the templates: its arrays, and what it calls. A compiler may inline
//! one callee and not the next, so the arrays of all of them add up, while only the deepest chain of frames
//! counts. `tests/outputs/portability/stack.rs` holds the bound to the linked images.

use std::fmt;

use super::decoders::locator::Locator;
use super::parameters::Parameters;
use super::planner::{Goal, Language};
use super::whole::Plan;
use crate::options::Calls;

/// What a frame may take besides its arrays: saved registers, and values that do not fit the others.
const ALLOWANCE: usize = 56;
/// The same in a plan for speed, whose unrolled loops work on 64-bit words.
const FAST_ALLOWANCE: usize = 96;

/// The most bytes of stack that each call takes.
#[derive(Debug, Default)]
pub struct Stack(Vec<(&'static str, usize)>);

impl Stack {
    pub(super) fn of(plan: &Plan, language: Language) -> Self {
        let is_fast = plan.goal == Goal::Speed && plan.parts.code.is_some();
        let allowance = if is_fast { FAST_ALLOWANCE } else { ALLOWANCE };
        let calls = Calls::NAMED
            .iter()
            .filter(|(_, call)| plan.calls.meets(*call));
        let bytes = |&(name, call): &(&'static str, Calls)| {
            let used = match &plan.parts.code {
                Some(code) => Codec {
                    plan,
                    code,
                    language,
                }
                .call(call),
                None => {
                    frame(0)
                        + arithmetic(plan)
                        + (frame(0) + frame(0)).when(call == Calls::SELF_TEST)
                }
            };
            (
                name,
                (used.arrays + allowance * used.frames).next_multiple_of(8),
            )
        };
        Self(calls.map(bytes).collect())
    }

    /// The bound for all the calls.
    pub fn bytes(&self) -> usize {
        self.deepest().1
    }

    /// Each call, with its bound.
    pub fn calls(&self) -> &[(&'static str, usize)] {
        &self.0
    }

    /// The first of the calls that take the most.
    fn deepest(&self) -> (&'static str, usize) {
        let calls = self.0.iter().rev().copied();
        calls.max_by_key(|&(_, bytes)| bytes).unwrap_or_default()
    }
}

impl fmt::Display for Stack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (call, bytes) = self.deepest();
        write!(
            f,
            "at most {bytes} bytes, in {call}, optimised for a 32-bit microcontroller"
        )
    }
}

/// What a function and its callees hold.
#[derive(Clone, Copy, Default)]
struct Use {
    arrays: usize,
    frames: usize,
}

/// A function with so many bytes of arrays.
fn frame(arrays: usize) -> Use {
    Use { arrays, frames: 1 }
}

/// Arrays of a helper whose own values are too few to count as a frame.
fn arrays(arrays: usize) -> Use {
    Use { arrays, frames: 0 }
}

/// Products and quotients, where they are loops.
fn arithmetic(plan: &Plan) -> Use {
    frame(0).when(plan.parts.field.as_ref().is_some_and(|field| !field.tabled))
}

/// What a loop keeps on the stack once it is unrolled, at so many bytes a step. A long one is not unrolled whole.
fn unrolled(steps: usize, bytes: usize) -> usize {
    (steps * bytes).min(128)
}

/// `a + b`: a calls b.
impl std::ops::Add for Use {
    type Output = Self;

    fn add(self, callee: Self) -> Self {
        Self {
            arrays: self.arrays + callee.arrays,
            frames: self.frames + callee.frames,
        }
    }
}

/// `a | b`: both are called, one after the other.
impl std::ops::BitOr for Use {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            arrays: self.arrays + other.arrays,
            frames: self.frames.max(other.frames),
        }
    }
}

impl Use {
    fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::default() }
    }

    /// Either of two that are never inlined side by side.
    fn or(self, other: Self) -> Self {
        Self {
            arrays: self.arrays.max(other.arrays),
            frames: self.frames.max(other.frames),
        }
    }
}

#[derive(Clone, Copy)]
struct Codec<'a> {
    plan: &'a Plan,
    code: &'a Parameters,
    language: Language,
}

/// The sizes of things, in bytes.
impl Codec<'_> {
    fn fast(self) -> bool {
        self.plan.goal == Goal::Speed
    }

    /// Rust passes arrays by value, where C writes through a pointer.
    fn in_rust(self, bytes: usize) -> usize {
        if self.language == Language::Rust {
            bytes
        } else {
            0
        }
    }

    fn if_fast(self, bytes: usize) -> usize {
        if self.fast() { bytes } else { 0 }
    }

    fn remainder(self) -> usize {
        self.code.limbs * self.code.limb_bits / 8
    }

    fn cells(self, count: usize) -> usize {
        count * self.code.cell_bits / 8
    }

    /// A list of errors, or a locator.
    fn list(self) -> usize {
        self.cells(self.code.capacity)
    }

    fn symbols(self, count: usize) -> usize {
        count * self.code.symbol_bits / 8
    }

    fn parity(self) -> usize {
        self.symbols(self.code.parity_len)
    }

    fn corrections(self) -> usize {
        self.code.most_corrections.max(1) * 12 + 16
    }
}

/// The calls.
impl Codec<'_> {
    fn call(self, call: Calls) -> Use {
        let is_short = self
            .plan
            .parts
            .binary
            .as_ref()
            .is_some_and(|binary| binary.short);
        match call {
            Calls::ENCODE | Calls::TRY_ENCODE | Calls::SYNDROME => frame(self.in_rust(16)),
            Calls::ENCODE_SLICE => frame(16) + frame(0),
            Calls::DECODE => self.decode(),
            Calls::DECODE_SLICE => frame(0) + self.decode(),
            Calls::FIELD => frame(0) + arithmetic(self.plan),
            Calls::DECODE_SOFT => self.decode_soft(),
            Calls::SELF_TEST => self.self_test(),
            _ if Calls::PACKETS.covers(call) => self.packets(call),
            Calls::ENCODE_FRAME | Calls::PARITY | Calls::ENCODER if is_short => frame(8) + frame(0),
            Calls::SYNDROMES if is_short => {
                let sums = self.syndromes() + unrolled(self.code.n.saturating_sub(8), 4);
                frame(self.in_rust(2 * self.syndromes())) + frame(sums) + arithmetic(self.plan)
            }
            Calls::DECODER if is_short => {
                frame(self.in_rust(2 * self.corrections())) + self.decode()
            }
            _ if is_short => frame(16) + self.decode(),
            Calls::ENCODE_FRAME => self.encode_frame(),
            Calls::DECODE_FRAME => self.decode_frame(),
            Calls::PARITY => self.block_parity(),
            Calls::ENCODER => {
                frame(self.in_rust(2 * self.remainder() + self.parity())) + self.divide()
            }
            Calls::SYNDROMES => {
                let held = 2 * self.remainder() + self.parity() + self.syndromes();
                frame(held + self.in_rust(held)) + (self.divide() | self.evaluate())
            }
            Calls::DECODER => frame(self.in_rust(self.corrections())) + self.correct(),
            _ => self.correct(),
        }
    }

    /// On a word.
    fn decode(self) -> Use {
        let Some(binary) = &self.plan.parts.binary else {
            return Use::default();
        };
        match (&binary.word_table, binary.short) {
            (Some(_), _) => frame(0),
            (None, true) => frame(self.list()) + self.locate(),
            (None, false) => arrays(64) + self.decode_frame(),
        }
    }

    /// The sums of a matrix's maps, and the check bits or the message that it holds meanwhile.
    fn by_matrix(self) -> Option<Use> {
        let matrix = self.plan.parts.binary.as_ref()?.matrix.as_ref()?;
        let sums = matrix
            .maps
            .iter()
            .map(|map| map.limbs * self.code.limb_bits / 8)
            .sum::<usize>();
        Some(frame(sums + self.in_rust(sums) + self.parity()))
    }

    fn encode_frame(self) -> Use {
        let own = frame(self.in_rust(self.code.frame_len));
        let held = self.remainder() + self.parity();
        own + (self.by_matrix()).unwrap_or(arrays(2 * held + self.in_rust(held)) + self.divide())
    }

    fn decode_frame(self) -> Use {
        let Parameters {
            frame_len,
            message_len,
            ..
        } = *self.code;
        let own = frame(self.list() + self.in_rust(message_len));
        let matrix = self
            .plan
            .parts
            .binary
            .as_ref()
            .and_then(|binary| binary.matrix.as_ref());
        let held = 2 * self.remainder() + self.parity();
        let syndrome = match (self.by_matrix(), matrix.is_some_and(|matrix| matrix.plain)) {
            (Some(sums), true) => arrays(self.if_fast(message_len.min(128) + 8)) + sums,
            (Some(sums), false) => arrays(frame_len + message_len + 8) + sums,
            (None, _) => arrays(held + self.in_rust(held)) + self.divide(),
        };
        own + (syndrome | self.locate())
    }

    /// Whether the blocks of a matrix code go by way of whole frames, to encode and to correct.
    fn blocks_by_frames(self) -> Option<[bool; 2]> {
        let binary = self.plan.parts.binary.as_ref()?;
        let matrix = binary
            .matrix
            .as_ref()
            .filter(|_| binary.polynomial.is_none())?;
        Some([!matrix.plain, !matrix.plain || binary.table.is_some()])
    }

    fn block_parity(self) -> Use {
        match self.blocks_by_frames() {
            Some([true, _]) => {
                frame(self.code.message_len + self.code.frame_len + self.parity())
                    + self.encode_frame()
            }
            Some(_) => frame(self.parity()) + frame(0),
            None => {
                frame(self.remainder() + self.in_rust(self.remainder() + self.parity()))
                    + self.divide()
            }
        }
    }

    fn correct(self) -> Use {
        let Parameters {
            frame_len,
            message_len,
            ..
        } = *self.code;
        let remainders = 2 * self.remainder() + self.in_rust(2 * self.remainder());
        match (self.blocks_by_frames(), &self.plan.parts.reed_solomon) {
            (Some([_, true]), _) => {
                frame(message_len + frame_len + self.in_rust(frame_len))
                    + (self.decode_frame() | self.encode_frame())
            }
            (Some(_), _) => frame(self.list()) + (frame(0) | self.locate()),
            (None, None) => frame(remainders + self.list()) + (self.divide() | self.locate()),
            (None, Some(_)) => {
                frame(remainders + 2 * self.list()) + (self.divide() | self.find_errors())
            }
        }
    }

    fn decode_soft(self) -> Use {
        let Some(soft) = &self.plan.soft else {
            return Use::default();
        };
        let Parameters {
            n,
            k,
            frame_len,
            message_len,
            ..
        } = *self.code;
        let (place, candidate) = (soft.place_bits / 8, message_len + frame_len + 16);
        let hard = self.call(Calls::DECODE_FRAME) | self.call(Calls::ENCODE_FRAME);
        let attempt = frame(candidate + self.in_rust(2 * message_len + frame_len)) + hard;
        let solution = soft.statistics.as_ref().map_or(0, |plan| {
            (n + 2) * plan.column_bits / 8 + (n + 1) * place + k + 32 * plan.nibbles + 32
        });
        let sorting = frame(129 * place + self.in_rust(soft.sorted * place));
        let own =
            candidate + 2 * frame_len + soft.sorted * place + self.in_rust(message_len + frame_len);
        frame(own) + (sorting | frame(solution + frame_len) + attempt)
    }

    fn packets(self, call: Calls) -> Use {
        let Some(packets) = &self.plan.packets else {
            return Use::default();
        };
        let Parameters {
            frame_len,
            message_len,
            ..
        } = *self.code;
        let repairs = Calls::REPAIRS.covers(call);
        let block = if packets.framed {
            let [encode, decode] =
                [Calls::ENCODE_FRAME, Calls::DECODE_FRAME].map(|call| self.call(call));
            let decodes = repairs || (call == Calls::EXTRACT && !packets.holds_message);
            let held = message_len + frame_len + self.in_rust(frame_len);
            arrays(held) + (encode.when(call != Calls::EXTRACT) | decode.when(decodes))
        } else {
            let copy = arrays(self.symbols(packets.capacity)).when(packets.in_place != "always");
            let checks = packets
                .symbols
                .as_ref()
                .is_some_and(|symbols| symbols.has_spare_data);
            let erased = arrays(4 * self.code.parity_len + 24).when(packets.erasures);
            copy + match call {
                Calls::EXTRACT => Use::default(),
                Calls::PROTECT => {
                    copy.when(checks) + arrays(2 * self.parity()) + self.call(Calls::PARITY)
                }
                _ => erased + arrays(self.parity()) + self.call(Calls::CORRECT),
            }
        };
        // Each of a block's three routes has a run, which takes some finding where blocks are interleaved.
        let moving = frame(0) + frame(0) + frame(0).when(!packets.bytes);
        frame(64) + frame(0) + (block | moving)
    }

    fn self_test(self) -> Use {
        let Parameters {
            n,
            frame_len,
            message_len,
            ..
        } = *self.code;
        let block = self.symbols(frame_len);
        let stream = self.remainder() + 16;
        let words = self
            .plan
            .parts
            .binary
            .as_ref()
            .and_then(|binary| binary.words.as_ref());
        let lanes = words.map_or(0, |words| if words.slices.is_some() { 65 } else { 2 });
        let packets = self.plan.packets.as_ref();
        let (packet, payload) =
            packets.map_or((0, 0), |packets| (packets.len, packets.payload_len));
        let making = (frame(payload) + self.call(Calls::PROTECT))
            .when(self.plan.calls.meets(Calls::PROTECT));
        let test = |call: Calls| {
            let held = match call {
                Calls::ENCODE_SLICE | Calls::DECODE_SLICE => {
                    lanes * (2 * frame_len.next_power_of_two() + 1)
                }
                Calls::ENCODE_FRAME | Calls::DECODE_FRAME => message_len + frame_len,
                Calls::DECODE_SOFT => n + message_len + frame_len,
                Calls::PARITY | Calls::CORRECT => block + self.in_rust(self.parity()),
                Calls::CORRECT_WITH_ERASURES => block + 4 * self.code.t + 4,
                Calls::SYNDROMES => block + 2 * self.syndromes(),
                Calls::ENCODER => block + stream + self.in_rust(self.parity()),
                Calls::DECODER => block + stream + self.corrections(),
                Calls::EXTRACT => packet + payload,
                _ if Calls::PACKETS.covers(call) => packet,
                _ => 0,
            };
            frame(held) + (self.call(call) | making.when(Calls::PACKETS.covers(call)))
        };
        let tested = self.plan.calls.without(Calls::SELF_TEST);
        let calls = Calls::NAMED.iter().filter(|(_, call)| tested.meets(*call));
        arrays(ALLOWANCE) + calls.map(|&(_, call)| test(call)).fold(frame(0), Use::or)
    }
}

/// The algorithms.
impl Codec<'_> {
    fn divide(self) -> Use {
        let delays = self
            .plan
            .parts
            .divider
            .as_ref()
            .is_some_and(|divider| divider.delayed.is_some());
        let copies = self.if_fast(self.remainder() * if delays { 4 } else { 2 });
        frame(copies + unrolled(self.code.limbs - 1, 32))
    }

    fn syndromes(self) -> usize {
        self.cells(
            self.plan
                .parts
                .roots
                .as_ref()
                .map_or(0, |roots| roots.count + 1),
        )
    }

    fn evaluate(self) -> Use {
        let bch = self
            .plan
            .parts
            .binary
            .as_ref()
            .and_then(|binary| binary.bch.as_ref());
        let sums = match bch {
            None => {
                self.parity()
                    + 16
                    + self.if_fast(8 * self.code.parity_len + self.in_rust(self.syndromes()))
            }
            Some(bch) => {
                let map = bch
                    .evaluation
                    .as_ref()
                    .map_or(0, |map| map.limbs * self.code.limb_bits / 8);
                16 + map + bch.nibble_rows.map_or(0, |limbs| 18 * 8 * limbs)
            }
        };
        frame(sums + self.in_rust(self.syndromes())) + arithmetic(self.plan)
    }

    /// From the syndrome of a binary word to its errors.
    fn locate(self) -> Use {
        let binary = self.plan.parts.binary.as_ref();
        match binary.and_then(|binary| binary.locator.as_ref()) {
            None | Some(Locator::Detect) => Use::default(),
            Some(Locator::Meggitt(_)) => frame(0),
            Some(Locator::Lines) => frame(0) + frame(0),
            Some(Locator::Trap(_)) => frame(self.remainder()),
            Some(Locator::Lookup(plan)) => {
                let in_slices = self.if_fast(128) * usize::from(self.code.n <= 64);
                frame(0) + frame(in_slices).when(plan.depth > 0)
            }
            Some(Locator::InformationSets(plan)) => {
                let word = plan.word_limbs.max(1) * plan.entry_bits / 8;
                frame(word + self.in_rust(2 * word) + self.cells(plan.depth)) + frame(0)
            }
            Some(Locator::Bch(plan)) => {
                let explains = frame(3 * self.remainder() + plan.chunk) + self.divide();
                let steps = self.evaluate() | self.berlekamp_massey() | self.find_roots();
                frame(self.syndromes() + self.list()) + (steps | explains.when(plan.verify))
            }
        }
    }

    /// The same for Reed–Solomon.
    fn find_errors(self) -> Use {
        let erasures = self
            .plan
            .parts
            .roots
            .as_ref()
            .is_some_and(|roots| roots.erasures);
        let met = self.if_fast(32 + self.in_rust(224));
        let others = arrays(met + self.list() + self.in_rust(self.list())).when(erasures);
        let key_equation = arrays(self.if_fast(self.syndromes())) + self.berlekamp_massey();
        let forney = frame(self.if_fast(12 * self.code.capacity)) + arithmetic(self.plan);
        frame(self.syndromes() + self.list())
            + (self.evaluate() | key_equation | others + self.find_roots() | forney)
    }

    fn berlekamp_massey(self) -> Use {
        frame(self.list() + self.if_fast(self.list())) + arithmetic(self.plan)
    }

    fn find_roots(self) -> Use {
        let (Some(roots), Some(field)) = (&self.plan.parts.roots, &self.plan.parts.field) else {
            return Use::default();
        };
        let terms = (4 * self.code.capacity).min(2 * self.list());
        let chien = frame(terms + 16 + unrolled(self.code.capacity, 8)) + arithmetic(self.plan);
        let solve = (frame(16) + frame(4 * field.m + 36)).when(roots.closed_up_to > 1);
        let terms = 2 * (roots.split_up_to + 1);
        let factorise = frame((field.m + 1) * terms)
            + (frame((2 + terms / 4) * terms) | frame(4 * terms) + frame(terms));
        let split = frame(2 * terms + self.in_rust(terms)) + (factorise | solve);
        chien.when(roots.chien) | if roots.split_up_to > 0 { split } else { solve }
    }
}
