//! The calls of a convolutional code.

use fastrand::Rng;
use polycode_codegen::analysis::{Trellis, Viterbi, viterbi};
use polycode_codegen::code::ConvolutionalCode;
use polycode_codegen::options::Tail;
use polycode_codegen::plan::rules;

use super::Writer;
use crate::harness::{Buffer, Call, Language, Op, Status, UNWRITTEN};

const FINISH: usize = usize::MAX;

pub fn signed(values: &[i8]) -> Buffer {
    Buffer::new(8, values.iter().map(|value| value.cast_unsigned()))
}

/// The values that arrive for some bits: clean or far from it, at any scale, in fades, with erasures, or all alike.
pub fn noisy(rng: &mut Rng, bits: &[bool]) -> Vec<i8> {
    let (kind, mut size) = (
        rng.u8(..8),
        [1.0, 5.0, 12.0, 24.0, 32.0, 48.0, 100.0, 400.0][rng.usize(..8)],
    );
    let (noise, constant) = (
        [0.0, 1.0, 2.0, 3.0, 30.0][rng.usize(..5)],
        [0, -128, 127, 1][rng.usize(..4)],
    );
    let value = |&bit: &bool| {
        if kind == 0 && rng.u8(..) == 0 {
            size = 128.0 * rng.f64().powi(3);
        }
        let error = noise * (rng.f64() + rng.f64() + rng.f64() - 1.5) / 2.0;
        match kind {
            1 if rng.u8(..4) == 0 => 0,
            2 => constant,
            _ => (size * (error + if bit { -1.0 } else { 1.0 })).round() as i8,
        }
    };
    bits.iter().map(value).collect()
}

/// Bytes whose last has ones after the bits, which no call may heed.
fn untidy(code: &ConvolutionalCode, bits: &[bool]) -> Buffer {
    Buffer::bytes(&code.pack(&[bits, &[true; 7][..bits.len().wrapping_neg() % 8]].concat()))
}

fn decoding(
    code: &ConvolutionalCode,
    (op, input): (Op, Buffer),
    soft: &[i8],
    message: &[bool],
) -> Call {
    let errors = Viterbi::overruled(&code.encode(message), soft).len();
    let call = Call::new(op)
        .input(input)
        .output(Buffer::bytes(&code.pack(message)));
    call.input(Buffer::sizes(&[message.len()]))
        .gives(Status::Count(errors))
}

impl Writer {
    pub(super) fn convolutional(&mut self, trellis: &Trellis, is_fast: bool) {
        let (code, rules) = (&trellis.code, rules(trellis, is_fast));
        let model = Viterbi { code, rules };
        let (batch, ring) = (rules.batch * code.memory, rules.ring * code.memory);
        let short = (0..=2 * code.memory + 1).filter(|_| self.effort.every_length);
        // Ends at each side of a batch, and of the first decision, and beyond a piece that is encoded again.
        let edges = [
            ring + 1,
            ring - code.memory,
            batch,
            2 * ring + batch + 3,
            ring,
            batch - 1,
            1100 + ring,
        ];
        let mut lengths =
            Vec::from_iter(short.chain(edges.into_iter().take(self.effort.rounds / 2)));
        lengths.extend(
            (0..self.effort.rounds / 2)
                .map(|_| self.rng.usize(..100))
                .chain([0]),
        );
        for bits in lengths {
            self.frame_of_bits(model, trellis.free_distance, bits.min(code.k));
        }
        for round in 0..self.effort.rounds.div_ceil(4) {
            self.bit_streams(model, [ring + 2 * batch + 1, 40, ring][round % 3]);
        }
        self.misused_bits(trellis, ring);
    }

    fn coin_flips(&mut self, count: usize) -> Vec<bool> {
        (0..count).map(|_| self.rng.bool()).collect()
    }

    fn frame_of_bits(&mut self, model: Viterbi, free_distance: usize, bits: usize) {
        let (code, message) = (model.code, self.coin_flips(bits));
        let frame = code.encode(&message);
        let call = Call::new(Op::EncodeBits)
            .input(untidy(code, &message))
            .output(Buffer::bytes(&code.pack(&frame)));
        self.add_with_nulls(
            call.input(Buffer::sizes(&[bits]))
                .gives(Status::Count(frame.len())),
            &[0, 1],
        );

        let soft = noisy(&mut self.rng, &frame);
        let call = decoding(
            code,
            (Op::DecodeSoftBits, signed(&soft)),
            &soft,
            &model.decode(&soft, bits).unwrap(),
        );
        self.add_with_nulls(call, if bits > 0 { &[0, 1, 2] } else { &[] });

        // Within the promise, the errors lead towards a frame that differs in one input, and the answer is what was sent.
        let is_promised = code.tail == Tail::Zeros && bits > 0 && self.rng.bool();
        let mut received = Vec::from_iter(soft.iter().map(|&value| value < 0));
        if is_promised {
            let mut other = message.clone();
            other[self.places(1, bits)[0]] ^= true;
            let mut differing =
                Viterbi::overruled(&code.encode(&other), &viterbi::values_of(frame.clone()));
            self.rng.shuffle(&mut differing);
            received = frame;
            differing[..(free_distance - 1) / 2]
                .iter()
                .for_each(|&at| received[at] ^= true);
        }
        let hard = viterbi::values_of(received.clone());
        let answer = if is_promised {
            message
        } else {
            model.decode(&hard, bits).unwrap()
        };
        let call = decoding(
            code,
            (Op::DecodeBits, untidy(code, &received)),
            &hard,
            &answer,
        );
        self.add_with_nulls(call, if bits > 0 { &[0, 1, 2] } else { &[] });
    }

    /// Lengths that add up to `len`, and then the end.
    fn cuts(&mut self, mut len: usize) -> Vec<usize> {
        let (most, mut cuts) = (
            [len / 20 + 3, len / 3, 2 * len][self.rng.usize(..3)],
            Vec::new(),
        );
        while len > 0 {
            cuts.push(self.rng.usize(..=most + 1).min(len));
            len -= cuts[cuts.len() - 1];
        }
        [cuts, vec![FINISH]].concat()
    }

    /// Two streams through one encoder and one decoder, in any pieces. The first may end within a step.
    fn bit_streams(&mut self, model: Viterbi, steps: usize) {
        let (code, rules) = (model.code, model.rules);
        let [mut encoding, mut decoding] = [(); 2].map(|()| Stream::default());
        for steps in [steps, 2 * code.memory + 1] {
            let inputs = self.coin_flips(steps);
            let coded = code.encode_from(0, &[&inputs[..], &vec![false; code.tail_len()]].concat());
            let bytes = inputs
                .iter()
                .map(|&bit| if bit { self.rng.u8(1..) } else { 0 })
                .collect();
            encoding.add(bytes, self.cuts(steps), &coded, |taken| code.sent_in(taken));

            let sent = code.encode_from(self.rng.usize(..code.states()), &inputs);
            let mut soft = noisy(&mut self.rng, &sent);
            soft.truncate(sent.len() - self.rng.usize(..2));
            let given = |taken: usize| {
                let (steps, mut held, mut decided) = (code.steps_in(taken), 0, 0);
                for _ in 0..steps / (rules.batch * code.memory) {
                    held += rules.batch;
                    if held + rules.batch > rules.ring {
                        (decided, held) =
                            (decided + (held - rules.depth) * code.memory, rules.depth);
                    }
                }
                assert!(steps - decided <= rules.ring * code.memory);
                decided
            };
            let bytes = soft.iter().map(|value| value.cast_unsigned()).collect();
            decoding.add(
                bytes,
                self.cuts(soft.len()),
                &model.decode_stream(&soft),
                given,
            );
        }
        let delay = rules.ring * code.memory;
        let room = [
            code.outputs() * (encoding.input.len() + 2 * code.memory),
            decoding.input.len() + delay,
        ];
        self.add(encoding.call(Op::EncodeStream, room[0]));
        self.add(
            decoding
                .call(Op::DecodeStream, decoding.output.len().max(room[1]) + delay)
                .gives(Status::Count(delay)),
        );
    }

    fn misused_bits(&mut self, trellis: &Trellis, delay: usize) {
        let (code, longest) = (
            &trellis.code,
            trellis.code.frame_bits(trellis.code.k).unwrap(),
        );
        for bits in [0, 1, code.k / 3, code.k, code.k + 1, usize::MAX] {
            let constants = [
                code.k,
                code.k.div_ceil(8),
                longest.div_ceil(8),
                code.memory + 1,
                trellis.free_distance,
            ];
            let sizes = [&[code.frame_bits(bits).unwrap_or(0)], &constants[..]].concat();
            self.add(
                Call::new(Op::FrameBits)
                    .input(Buffer::sizes(&[bits]))
                    .output(Buffer::sizes(&sizes)),
            );
        }
        let bits = code.k.min(9);
        let (values, message) = (code.frame_bits(bits).unwrap(), bits.div_ceil(8));
        let frame = values.div_ceil(8);
        for (op, lens) in [
            (Op::EncodeBits, [message, frame]),
            (Op::DecodeBits, [frame, message]),
            (Op::DecodeSoftBits, [values, message]),
        ] {
            let call = |[a, b]: [usize; 2], bits| {
                Call::new(op)
                    .input(Buffer::unwritten(8, a))
                    .input(Buffer::unwritten(8, b))
                    .input(Buffer::sizes(&[bits]))
            };
            for bits in [code.k + 1, usize::MAX] {
                self.add(call(lens, bits).fails(Status::DataTooLong));
            }
            let longer = (op == Op::DecodeSoftBits).then_some([lens[0] + 1, lens[1]]);
            for lens in [[lens[0] - 1, lens[1]], [lens[0], lens[1] - 1]]
                .into_iter()
                .chain(longer)
            {
                self.add(
                    call(lens, bits)
                        .fails(Status::LengthMismatch)
                        .only(Language::Rust),
                );
            }
        }
        for (op, room, status) in [
            (Op::EncodeStream, 6 * code.outputs(), 0),
            (Op::DecodeStream, delay, delay),
        ] {
            let call = |room: usize| {
                Call::new(op)
                    .input(Buffer::unwritten(8, 6))
                    .input(Buffer::unwritten(8, room))
            };
            self.add(
                call(room - 1)
                    .input(Buffer::sizes(&[6]))
                    .fails(Status::LengthMismatch)
                    .only(Language::Rust),
            );
            for (null, cuts) in [(0, &[6][..]), (1, &[6, FINISH]), (2, &[6, FINISH])] {
                let ignored =
                    call(room).changes(Buffer::sizes(cuts), Buffer::sizes(&vec![0; cuts.len()]));
                self.add(ignored.gives(Status::Count(status)).with_null(null));
            }
        }
    }
}

/// The buffers of a call on streams.
#[derive(Default)]
struct Stream {
    input: Vec<u8>,
    output: Vec<u8>,
    cuts: Vec<usize>,
    counts: Vec<usize>,
}

impl Stream {
    /// Adds one whose output is `given` so far by the count of what was taken.
    fn add(
        &mut self,
        input: Vec<u8>,
        cuts: Vec<usize>,
        output: &[bool],
        given: impl Fn(usize) -> usize,
    ) {
        let (mut taken, mut before) = (0, 0);
        for &cut in &cuts {
            taken = cut.saturating_add(taken);
            let now = if cut == FINISH {
                output.len()
            } else {
                given(taken)
            };
            self.counts.push(now - std::mem::replace(&mut before, now));
        }
        self.input.extend(input);
        self.output.extend(output.iter().map(|&bit| u8::from(bit)));
        self.cuts.extend(cuts);
    }

    fn call(&self, op: Op, room: usize) -> Call {
        let mut output = self.output.clone();
        output.resize(room.max(output.len()), UNWRITTEN as u8);
        let call = Call::new(op)
            .input(Buffer::bytes(&self.input))
            .output(Buffer::bytes(&output));
        call.changes(Buffer::sizes(&self.cuts), Buffer::sizes(&self.counts))
    }
}
