//! The stack of each public call.

use super::{ALLOWANCE, Codec, Use, arithmetic, arrays, frame, unrolled};
use crate::options::Calls;
use crate::plan::parameters::Parameters;

impl Codec<'_> {
    pub(super) fn call(self, call: Calls) -> Use {
        let is_short = self
            .plan
            .parts
            .binary
            .as_ref()
            .is_some_and(|binary| binary.short);
        match call {
            Calls::ENCODE | Calls::TRY_ENCODE | Calls::SYNDROME => frame(self.copied(16)),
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
                frame(self.copied(2 * self.syndromes())) + frame(sums) + arithmetic(self.plan)
            }
            Calls::DECODER if is_short => {
                frame(self.copied(2 * self.corrections())) + self.decode()
            }
            _ if is_short => frame(16) + self.decode(),
            Calls::ENCODE_FRAME => self.encode_frame(),
            Calls::DECODE_FRAME => self.decode_frame(),
            Calls::PARITY => self.block_parity(),
            Calls::ENCODER => {
                frame(self.copied(2 * self.remainder() + self.parity())) + self.divide()
            }
            Calls::SYNDROMES => {
                let held = 2 * self.remainder() + self.parity() + self.syndromes();
                frame(held + self.copied(held)) + (self.divide() | self.evaluate())
            }
            Calls::DECODER => frame(self.copied(self.corrections())) + self.correct(),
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
        Some(frame(sums + self.copied(sums) + self.parity()))
    }

    fn encode_frame(self) -> Use {
        let own = frame(self.copied(self.code.frame_len));
        let held = self.remainder() + self.parity();
        own + (self.by_matrix()).unwrap_or(arrays(2 * held + self.copied(held)) + self.divide())
    }

    fn decode_frame(self) -> Use {
        let Parameters {
            frame_len,
            message_len,
            ..
        } = *self.code;
        let own = frame(self.list() + self.copied(message_len));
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
            (None, _) => arrays(held + self.copied(held)) + self.divide(),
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
                frame(self.remainder() + self.copied(self.remainder() + self.parity()))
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
        let remainders = 2 * self.remainder() + self.copied(2 * self.remainder());
        match (self.blocks_by_frames(), &self.plan.parts.reed_solomon) {
            (Some([_, true]), _) => {
                frame(message_len + frame_len + self.copied(frame_len))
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
        let attempt = frame(candidate + self.copied(2 * message_len + frame_len)) + hard;
        let solution = soft.statistics.as_ref().map_or(0, |plan| {
            (n + 2) * plan.column_bits / 8 + (n + 1) * place + k + 32 * plan.nibbles + 32
        });
        let sorting = frame(129 * place + self.copied(soft.sorted * place));
        let own =
            candidate + 2 * frame_len + soft.sorted * place + self.copied(message_len + frame_len);
        frame(own) + (sorting | (frame(solution + frame_len) + attempt))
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
            let held = message_len + frame_len + self.copied(frame_len);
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
        let ahead = packets.wiring.as_ref().and_then(|wiring| wiring.ahead);
        frame(64 + 8 * ahead.filter(|_| repairs).unwrap_or(0)) + frame(0) + (block | moving)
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
        let lanes = words.map_or(0, |words| {
            if words.slices.is_some() || words.planes.is_some() {
                65
            } else {
                2
            }
        });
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
                Calls::PARITY | Calls::CORRECT => block + self.copied(self.parity()),
                Calls::CORRECT_WITH_ERASURES => block + 4 * self.code.t + 4,
                Calls::SYNDROMES => block + 2 * self.syndromes(),
                Calls::ENCODER => block + stream + self.copied(self.parity()),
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
