//! The calls of a flexible code. Over a binary field, the answers are those of the fixed code with each count and of
//! its packets. Modulo a prime, a word must vanish at the roots, in integers.

use polycode_codegen::analysis::{Codec, Failure};
use polycode_codegen::code::{FlexibleCode, Shape};

use super::Writer;
use crate::harness::{Buffer, Call, Language, Op, Status, Subject};

type Corrector<'a> = &'a dyn Fn(&mut [u16], &mut [u16]) -> Result<usize, Failure>;

/// Above this, only some counts are tried.
const EVERY_COUNT: usize = 68;

/// The released code with this count, and `more` options.
fn fixed_twin(code: &FlexibleCode, count: usize, more: &str) -> Option<Codec> {
    let (roots, field) = (&code.roots, &code.roots.field);
    (field.prime().is_none() && code.fixed.is_none()).then(|| {
        let options = format!(
            "family=rs field={:#x} alpha={} first_root={} root_step={} n={} k={} {more}",
            field.polynomial(),
            field.alpha(),
            roots.first,
            roots.step,
            code.n,
            code.n - count,
        );
        Subject::parse(&options).codec().clone()
    })
}

/// The value of a word at root number `i`.
fn value(code: &FlexibleCode, word: &[u16], i: usize) -> u16 {
    let (field, root) = (
        &code.roots.field,
        code.roots.field.exp(code.roots.exponent(i)),
    );
    word.iter().fold(0, |sum, &term| match field.prime() {
        Some(p) => ((u64::from(sum) * u64::from(root) + u64::from(term)) % u64::from(p)) as u16,
        None => field.mul(sum, root) ^ term,
    })
}

fn symbols(code: &FlexibleCode, values: &[u16]) -> Buffer {
    Buffer::new(code.roots.field.m(), values.iter().copied())
}

fn sizes(shape: Shape) -> Buffer {
    Buffer::sizes(&[shape.blocks, shape.data, shape.parity, shape.reserve])
}

fn status(outcome: Result<usize, Failure>) -> Status {
    outcome.map_or_else(
        |failure| {
            assert_eq!(failure, Failure::Uncorrectable);
            Status::Uncorrectable
        },
        Status::Count,
    )
}

fn differences(a: &[u16], b: &[u16]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

/// The call that repairs data followed by `count` symbols of parity. It is the simplest that takes these arguments.
fn correction(
    code: &FlexibleCode,
    [before, after]: [&[u16]; 2],
    count: usize,
    erasures: &[usize],
    reserve: usize,
) -> Call {
    let is_plain = erasures.is_empty() && reserve == 0;
    let op = match (&code.fixed, is_plain) {
        (Some(_), true) => Op::Correct,
        (Some(_), false) => Op::CorrectWithErasures,
        (None, true) => Op::CorrectAny,
        (None, false) => Op::CorrectWithin,
    };
    let len = before.len() - count;
    let call = Call::new(op)
        .changes(symbols(code, &before[..len]), symbols(code, &after[..len]))
        .changes(symbols(code, &before[len..]), symbols(code, &after[len..]));
    match op {
        Op::CorrectWithErasures => call.input(Buffer::sizes(erasures)),
        Op::CorrectWithin => call
            .input(Buffer::sizes(erasures))
            .input(Buffer::sizes(&[reserve])),
        _ => call,
    }
}

fn encoding(code: &FlexibleCode, data: &[u16], parity: &[u16]) -> Call {
    let op = if code.fixed.is_some() {
        Op::Parity
    } else {
        Op::ParityInto
    };
    Call::new(op)
        .input(symbols(code, data))
        .output(symbols(code, parity))
}

fn repair(
    code: &FlexibleCode,
    shape: Shape,
    [before, after]: [&[u16]; 2],
    erasures: &[usize],
) -> Call {
    let call = Call::new(Op::RepairAs).input(sizes(shape));
    call.changes(symbols(code, before), symbols(code, after))
        .input(Buffer::sizes(erasures))
}

/// `protect_as` and `extract_as`.
fn conversions(code: &FlexibleCode, shape: Shape, payload: &[u16], packet: &[u16]) -> [Call; 2] {
    let call = |op, from, to| {
        Call::new(op)
            .input(sizes(shape))
            .input(symbols(code, from))
            .output(symbols(code, to))
    };
    [
        call(Op::ProtectAs, payload, packet),
        call(Op::ExtractAs, packet, payload),
    ]
}

/// The calls that encode a known block, and repair it from the most that it allows.
pub fn sent_block(code: &FlexibleCode, data: &[u16], parity: &[u16], reserve: usize) -> Vec<Call> {
    let mut writer = Writer::sampled(&format!("{} {}", data.len(), parity.len()));
    writer.sent_block(code, data, parity, reserve);
    writer.calls
}

/// The same for a packet, whose shape is in the code's table.
pub fn sent_packet(
    code: &FlexibleCode,
    (key, shape): ([usize; 2], Shape),
    payload: &[u16],
    packet: &[u16],
) -> Vec<Call> {
    let mut writer = Writer::sampled(&format!("{key:?}"));
    writer.listed_shape(key, shape);
    writer.sent_packet(code, shape, payload, packet);
    writer.calls
}

impl Writer {
    pub(super) fn flexible(&mut self, code: &FlexibleCode) {
        let most = code.max_parity();
        let counts: Vec<usize> = match &code.fixed {
            Some(_) => vec![most; self.effort.rounds],
            None if self.effort.every_length && most <= EVERY_COUNT => (1..=most).collect(),
            None => (0..self.effort.rounds / 3)
                .map(|_| self.rng.usize(1..=most.min(EVERY_COUNT)))
                .chain([1, most])
                .collect(),
        };
        for (round, count) in counts.into_iter().enumerate() {
            let twin = fixed_twin(code, count, "");
            let len = code.tail() + self.length(code.n - count - code.tail());
            let data = self.elements(code, if round == 1 { code.tail() } else { len });
            let parity = code.parity(&data, count).unwrap();
            let word = code.word(&data, &code.masked(&parity));
            assert!((0..count).all(|i| value(code, &word, i) == 0));
            assert!(
                twin.as_ref()
                    .is_none_or(|twin| twin.parity(&data).unwrap() == parity)
            );
            self.sent_block(code, &data, &parity, 0);
            self.noisy_block(code, twin.as_ref(), &[data, parity].concat(), count);
        }
        self.misused_blocks(code);
        let Some(fixed) = &code.fixed else {
            self.add(Call::new(Op::Limits).output(Buffer::sizes(&[code.n, most])));
            return self.shapes(code);
        };
        let (sizes, lens) = (
            [code.n, fixed.k, fixed.t, most + 1],
            [fixed.k, most, code.n],
        );
        self.add(
            Call::new(Op::Constants)
                .output(Buffer::sizes(&sizes))
                .output(Buffer::sizes(&lens)),
        );
        let (data, parity) = (self.elements(code, fixed.k), self.elements(code, most));
        let values = Vec::from_iter(
            (0..most).map(|i| value(code, &code.word(&data, &code.masked(&parity)), i)),
        );
        let call = Call::new(Op::BlockSyndromes)
            .input(symbols(code, &data))
            .input(symbols(code, &parity));
        self.add_with_nulls(call.output(symbols(code, &values)), &[0, 1, 2]);
        let generator = Buffer::new(128, code.generator(most));
        self.add(
            Call::new(Op::Generator)
                .output(generator)
                .gives(Status::Count(most + 1))
                .only(Language::Rust),
        );
    }

    /// Random elements, with zero and the largest more often than chance would have them.
    fn elements(&mut self, code: &FlexibleCode, len: usize) -> Vec<u16> {
        let largest = code.roots.field.order() as u16;
        let element = |_| {
            [0, largest]
                .get(self.rng.usize(..16))
                .copied()
                .unwrap_or_else(|| self.rng.u16(..=largest))
        };
        (0..len).map(element).collect()
    }

    /// Spoils so many `errors` among the `places`, and gives so many others as `erased`. Most of those are wrong.
    fn damage(
        &mut self,
        code: &FlexibleCode,
        word: &mut [u16],
        places: &[usize],
        [errors, erased]: [usize; 2],
    ) -> Vec<usize> {
        let (field, chosen) = (
            &code.roots.field,
            self.places(errors + erased, places.len()),
        );
        for (i, &at) in chosen.iter().enumerate() {
            if i < errors || self.rng.u8(..8) > 0 {
                word[places[at]] =
                    field.add(word[places[at]], self.rng.u16(1..=field.order() as u16));
            }
        }
        chosen.iter().skip(errors).map(|&at| places[at]).collect()
    }

    /// The errors and erasures that use up all the `usable` parity: errors alone, erasures alone, and a mixture.
    fn extremes(&mut self, code: &FlexibleCode, usable: usize) -> [[usize; 2]; 3] {
        let t = code.fixed.as_ref().map_or(usable / 2, |fixed| fixed.t);
        let some = self.rng.usize(..=t);
        [[t, 0], [0, usable], [some, usable - 2 * some]]
    }

    /// Encodes a known block, and repairs it from the most that it allows.
    fn sent_block(&mut self, code: &FlexibleCode, data: &[u16], parity: &[u16], reserve: usize) {
        let (sent, count) = ([data, parity].concat(), parity.len());
        self.add_with_nulls(encoding(code, data, parity), &[0, 1]);
        for worst in self.extremes(code, count - reserve) {
            let mut word = sent.clone();
            let mut erasures = self.damage(code, &mut word, &Vec::from_iter(0..sent.len()), worst);
            erasures.extend_from_within(..erasures.len().min(2));
            let call = correction(code, [&word, &sent], count, &erasures, reserve);
            let pointers = [0, 1, 2];
            self.add_with_nulls(
                call.gives(Status::Count(differences(&word, &sent))),
                &pointers[..2 + erasures.len().min(1)],
            );
        }
    }

    /// A clean block, one with an error, and some at the edge of the decoder's reach or past it.
    fn noisy_block(
        &mut self,
        code: &FlexibleCode,
        twin: Option<&Codec>,
        sent: &[u16],
        count: usize,
    ) {
        for round in 0..if count > EVERY_COUNT { 3 } else { 6 } {
            let reserve = if round % 2 == 0 && code.fixed.is_none() {
                self.rng.usize(..=count)
            } else {
                0
            };
            let erased = match round {
                2 | 3 => self.rng.usize(..=count - reserve + 1),
                _ => 0,
            };
            let spare = (count - reserve).saturating_sub(erased);
            let errors = if round < 2 {
                round
            } else {
                spare / 2 + self.rng.usize(..3)
            };
            let mut word = sent.to_vec();
            let erasures = self.damage(
                code,
                &mut word,
                &Vec::from_iter(0..sent.len()),
                [errors, erased],
            );
            let decode = |correct: Corrector| {
                let mut after = word.clone();
                let (data, parity) = after.split_at_mut(sent.len() - count);
                (correct(data, parity), after)
            };
            let (outcome, after) =
                decode(&|data, parity| code.correct_within(data, parity, &erasures, reserve));
            if let Some(twin) = twin {
                // A reserve only refuses more: what is not within the smaller reach.
                let (found, mended) = decode(&|data, parity| twin.correct(data, parity, &erasures));
                let unmarked =
                    (0..word.len()).filter(|i| word[*i] != mended[*i] && !erasures.contains(i));
                match 2 * unmarked.count() + erasures.len() + reserve <= count {
                    true => assert_eq!((outcome, &after), (found, &mended)),
                    false => assert_eq!((outcome, &after), (Err(Failure::Uncorrectable), &word)),
                }
            }
            self.add(
                correction(code, [&word, &after], count, &erasures, reserve).gives(status(outcome)),
            );
        }
    }

    fn misused_blocks(&mut self, code: &FlexibleCode) {
        let (most, tail, field) = (code.max_parity(), code.tail(), &code.roots.field);
        let least = tail.max(1);
        let mut cases = vec![(
            vec![1; code.n - most + 1],
            vec![1; most],
            Status::DataTooLong,
        )];
        if code.fixed.is_none() {
            cases.extend(
                [0, most + 1].map(|count| (Vec::new(), vec![1; count], Status::LengthMismatch)),
            );
            let word = vec![1; 1 + most];
            self.add(
                correction(code, [&word, &word], most, &[], most + 1).fails(Status::LengthMismatch),
            );
        } else if tail > 0 {
            cases.push((vec![1; tail - 1], vec![1; most], Status::LengthMismatch));
        }
        if let Some(wide) = too_wide(code) {
            cases.push((
                [vec![1; least - 1], vec![wide]].concat(),
                vec![1; most],
                Status::ValueTooWide,
            ));
            let word = [
                vec![0; least + most - 1],
                vec![u16::MAX >> (16 - field.m().next_multiple_of(8))],
            ]
            .concat();
            self.add(correction(code, [&word, &word], most, &[], 0).fails(Status::ValueTooWide));
        }
        for (data, parity, status) in cases {
            self.add(encoding(code, &data, &parity).fails(status));
            let word = [data, parity.clone()].concat();
            self.add(correction(code, [&word, &word], parity.len(), &[], 0).fails(status));
        }
        let word = [vec![1], vec![0; least + most - 1]].concat();
        for index in [word.len(), usize::MAX] {
            self.add(
                correction(code, [&word, &word], most, &[0, index], 0)
                    .fails(Status::ErasureOutOfRange),
            );
        }
    }

    fn shapes(&mut self, code: &FlexibleCode) {
        let listed = code.shapes();
        for &(key, shape) in listed
            .iter()
            .step_by(if self.effort.every_length { 1 } else { 13 })
        {
            self.listed_shape(key, shape);
        }
        if let Some(&([a, b], shape)) = listed.first() {
            for key in [
                [0, 0],
                [a, 255],
                [a + 256, b],
                [a - 1, b + 256],
                [usize::MAX; 2],
            ] {
                self.add(
                    Call::new(Op::Shape)
                        .input(Buffer::sizes(&key))
                        .output(sizes(shape))
                        .fails(Status::AnyMisuse),
                );
            }
        }
        for round in 0..self.effort.rounds / 2 {
            let (blocks, parity) = (
                self.rng.usize(1..6),
                self.rng.usize(1..=code.max_parity().min(34)),
            );
            let data = match round {
                0 => blocks - 1,
                _ => self.length(blocks * (code.n - parity).min(40)),
            };
            let shape = Shape {
                blocks,
                data,
                parity,
                reserve: self.rng.usize(..=parity.min(3)),
            };
            let (payload, mut packet) =
                (self.elements(code, data), vec![0; data + blocks * parity]);
            code.protect_as(shape, &payload, &mut packet).unwrap();
            assert!(
                released_packet(code, shape, &payload).is_none_or(|released| released == packet)
            );
            self.sent_packet(code, shape, &payload, &packet);
            // One block fails, and the others have an error.
            let mut received = packet.clone();
            for (index, block) in code.places(shape).iter().enumerate() {
                self.damage(
                    code,
                    &mut received,
                    &block.packet,
                    [if index == round % blocks { parity } else { 1 }, 0],
                );
            }
            let mut after = received.clone();
            let outcome = code.repair_as(shape, &mut after, &[]);
            self.add(repair(code, shape, [&received, &after], &[]).gives(status(outcome)));
        }
        self.many_blocks(code);
        self.misused_shapes(code);
    }

    /// Shapes whose blocks fill the lanes of some vectors, or nearly, with each place for the longer blocks.
    fn many_blocks(&mut self, code: &FlexibleCode) {
        const BLOCKS: [usize; 12] = [10, 70, 33, 9, 11, 15, 16, 17, 32, 63, 64, 130];
        let most = if self.effort.every_length {
            4 * BLOCKS.len()
        } else {
            3
        };
        for (round, blocks) in BLOCKS.into_iter().cycle().take(most).enumerate() {
            let parity = [7, self.rng.usize(6..=33)][round / 2 % 2].min(code.max_parity());
            let longer = [self.rng.usize(..blocks), 0, 1, blocks - 1][round / BLOCKS.len()];
            let data = blocks * self.rng.usize(..(code.n - parity).min(7)) + longer;
            let shape = Shape {
                blocks,
                data,
                parity,
                reserve: 0,
            };
            let (payload, mut packet) =
                (self.elements(code, data), vec![0; data + blocks * parity]);
            code.protect_as(shape, &payload, &mut packet).unwrap();
            for call in conversions(code, shape, &payload, &packet) {
                self.add(call);
            }
        }
    }

    fn listed_shape(&mut self, key: [usize; 2], shape: Shape) {
        self.add_with_nulls(
            Call::new(Op::Shape)
                .input(Buffer::sizes(&key))
                .output(sizes(shape)),
            &[1],
        );
    }

    /// Makes and takes apart a known packet, and repairs it from the most that each block allows.
    fn sent_packet(&mut self, code: &FlexibleCode, shape: Shape, payload: &[u16], packet: &[u16]) {
        for call in conversions(code, shape, payload, packet) {
            self.add_with_nulls(call, &[0, 1, 2]);
        }
        let places = code.places(shape);
        for worst in self.extremes(code, shape.parity - shape.reserve) {
            let (mut received, mut erasures) = (packet.to_vec(), Vec::new());
            for block in &places {
                erasures.extend(self.damage(code, &mut received, &block.packet, worst));
            }
            self.rng.shuffle(&mut erasures);
            erasures.extend_from_within(..erasures.len().min(2));
            let call = repair(code, shape, [&received, packet], &erasures);
            self.add_with_nulls(
                call.gives(Status::Count(differences(&received, packet))),
                &[0, 1],
            );
        }
    }

    fn misused_shapes(&mut self, code: &FlexibleCode) {
        let most = code.max_parity();
        let good = Shape {
            blocks: 2,
            data: 2,
            parity: 1,
            reserve: 0,
        };
        let long = 2 * (code.n - most) + 1;
        // Each has the lengths of its payload and its packet.
        let mut cases = vec![
            (Shape { blocks: 0, ..good }, 2, 2, Status::LengthMismatch),
            (Shape { parity: 0, ..good }, 2, 2, Status::LengthMismatch),
            (
                Shape {
                    parity: most + 1,
                    ..good
                },
                2,
                2 * most + 4,
                Status::LengthMismatch,
            ),
            (Shape { reserve: 2, ..good }, 2, 4, Status::LengthMismatch),
            (
                Shape {
                    blocks: usize::MAX,
                    data: 5,
                    ..good
                },
                5,
                4,
                Status::LengthMismatch,
            ),
            (
                Shape {
                    data: usize::MAX,
                    ..good
                },
                2,
                1,
                Status::LengthMismatch,
            ),
            (good, 2, 3, Status::LengthMismatch),
            (good, 2, 5, Status::LengthMismatch),
        ];
        cases.extend((long < 600).then_some((
            Shape {
                data: long,
                parity: most,
                ..good
            },
            long,
            long + 2 * most,
            Status::DataTooLong,
        )));
        for (shape, data, len, status) in cases {
            let (payload, packet) = (vec![1; data], vec![1; len]);
            let calls = conversions(code, shape, &payload, &packet).into_iter();
            self.calls.extend(
                calls
                    .chain([repair(code, shape, [&packet; 2], &[])])
                    .map(|call| call.fails(status)),
            );
        }
        self.calls.extend(
            conversions(code, good, &[1], &[1; 4]).map(|call| call.fails(Status::LengthMismatch)),
        );
        let packet = [1, 0, 0, 0];
        self.add(repair(code, good, [&packet; 2], &[0, 4]).fails(Status::ErasureOutOfRange));
        if let Some(wide) = too_wide(code) {
            let packet = [1, 0, 0, wide];
            let calls = conversions(code, good, &[0, wide], &packet).into_iter();
            self.calls.extend(
                calls
                    .chain([repair(code, good, [&packet; 2], &[0])])
                    .map(|call| call.fails(Status::ValueTooWide)),
            );
        }
    }
}

/// The least value of a symbol's type that is no element.
fn too_wide(code: &FlexibleCode) -> Option<u16> {
    let size = code.roots.field.order() + 1;
    (size < 1 << code.roots.field.m().next_multiple_of(8)).then_some(size as u16)
}

/// The packet of the released code that lists these blocks, if there is one.
fn released_packet(code: &FlexibleCode, shape: Shape, payload: &[u16]) -> Option<Vec<u16>> {
    (code.roots.field.m() <= 8 && shape.data >= shape.blocks).then_some(())?;
    let how = code.arrangement;
    let mut lengths =
        Vec::from_iter((0..shape.blocks).map(|block| (shape.data + block) / shape.blocks));
    if !how.longer_last {
        lengths.reverse();
    }
    let order = if how.by_blocks { "blocks" } else { "packet" };
    let more = format!(
        "blocks={lengths:?} symbol_bits=8 payload={order} layout={}",
        how.layout
    )
    .replace(", ", ",");
    let (twin, mut packet) = (
        fixed_twin(code, shape.parity, &more)?,
        vec![0; shape.packet_len()?],
    );
    let bytes = Vec::from_iter(payload.iter().map(|&symbol| symbol as u8));
    twin.packets()?.protect(&bytes, &mut packet).unwrap();
    Some(packet.into_iter().map(u16::from).collect())
}
