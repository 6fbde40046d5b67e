//! Reed–Solomon blocks, erasures and incremental types.

use polycode_codegen::analysis::{Codec, Failure, algebraic};
use polycode_codegen::code::ReedSolomonCode;

use super::Writer;
use super::feed::Feed;
use crate::harness::{Buffer, Call, Language, Op, Status};

/// The most products that the model may spend on the parity of every length.
const SWEEP_COST: usize = 4 << 20;

/// Data followed by parity, and the block that the decoder must make of it, if any.
pub struct Block {
    pub received: Vec<u16>,
    pub erasures: Vec<usize>,
    pub repaired: Option<Vec<u16>>,
}

fn buffer(code: &ReedSolomonCode, symbols: &[u16]) -> Buffer {
    Buffer::new(code.roots.field.m(), symbols.iter().copied())
}

impl Writer {
    pub(super) fn reed_solomon(&mut self, codec: &Codec, code: &ReedSolomonCode) {
        let generator = Call::new(Op::Generator).output(Buffer::new(128, code.generator.clone()));
        self.add(
            generator
                .gives(Status::Count(code.n - code.k + 1))
                .only(Language::Rust),
        );
        let data = self.symbols(code, code.k);
        for len in self.lengths(
            code.k,
            code.k.pow(2).saturating_mul(code.n - code.k) <= 2 * SWEEP_COST,
        ) {
            let call = Call::new(Op::Parity).input(buffer(code, &data[..len]));
            self.add_with_nulls(
                call.output(buffer(code, &code.parity(&data[..len]).unwrap())),
                &[0, 1],
            );
        }
        // The model's time grows with n (n − k), so the largest codes get fewer rounds.
        let rounds = (3 * self.effort.rounds)
            .min(SWEEP_COST / code.n / (code.n - code.k))
            .max(6);
        for round in 0..rounds {
            let block = self.block(codec, code, round);
            self.repair(code, &block, round);
        }
        for block in self.rare_locators(codec, code) {
            self.repair(code, &block, 4);
        }
        self.misuse(code);
    }

    pub(super) fn symbols(&mut self, code: &ReedSolomonCode, len: usize) -> Vec<u16> {
        (0..len)
            .map(|_| self.rng.u16(..=code.roots.field.order() as u16))
            .collect()
    }

    fn block(&mut self, codec: &Codec, code: &ReedSolomonCode, round: usize) -> Block {
        let (len, checks, beyond) = (self.length(code.k), code.n - code.k, round % 2 == 1);
        let erased = if round % 4 < 2 {
            0
        } else {
            self.length(checks) + usize::from(beyond && self.rng.u8(..4) == 0)
        };
        let limit = codec.t.min(checks.saturating_sub(erased) / 2);
        // A symbol that is dropped from the front is an error in the shortened part.
        let dropped = usize::from(beyond && len < code.k && self.rng.bool());
        let errors = match (beyond, dropped) {
            (false, _) => self.weight(round / 4, limit),
            (true, 0) => limit + 1 + self.rng.usize(..2) * self.rng.usize(..checks),
            _ => self.rng.usize(..limit.max(1)),
        };
        let mut sent = self.symbols(code, dropped + len);
        sent.extend(code.parity(&sent).unwrap());
        sent.drain(..dropped);

        let mut received = sent.clone();
        let mut erasures = self.places(erased + errors, len + checks);
        for (i, &place) in erasures.iter().enumerate() {
            let intact = i < erased && self.rng.u8(..4) == 0;
            received[place] ^= if intact {
                0
            } else {
                self.rng.u16(1..=code.roots.field.order() as u16)
            };
        }
        erasures.truncate(erased);
        if self.rng.u8(..4) == 0 {
            erasures.extend_from_within(..erasures.len().div_ceil(2));
        }
        let mut repaired = Some(sent);
        if beyond {
            let mut attempt = received.clone();
            let (data, parity) = attempt.split_at_mut(len);
            let outcome = codec.correct(data, parity, &erasures);
            assert!(outcome == Err(Failure::Uncorrectable) || code.parity(data).unwrap() == parity);
            repaired = outcome.ok().map(|_| attempt);
        }
        Block {
            received,
            erasures,
            repaired,
        }
    }

    fn repair(&mut self, code: &ReedSolomonCode, block: &Block, round: usize) {
        let (m, len) = (
            code.roots.field.m(),
            block.received.len() - (code.n - code.k),
        );
        let (data, parity) = block.received.split_at(len);
        let repaired = block.repaired.as_ref().unwrap_or(&block.received);
        let changes = block
            .received
            .iter()
            .zip(repaired)
            .map(|(a, b)| usize::from(a ^ b))
            .enumerate();
        let corrections: Vec<_> = changes
            .filter(|&(_, mask)| mask != 0)
            .flat_map(|(at, mask)| [at, at, mask])
            .collect();
        let status = if block.repaired.is_some() {
            Status::Count(corrections.len() / 3)
        } else {
            Status::Uncorrectable
        };
        let call = |op| {
            let call = Call::new(op).changes(buffer(code, data), buffer(code, &repaired[..len]));
            call.changes(buffer(code, parity), buffer(code, &repaired[len..]))
                .gives(status)
        };
        let with_erasures = call(Op::CorrectWithErasures).input(Buffer::sizes(&block.erasures));
        if block.erasures.is_empty() {
            self.add_with_nulls(call(Op::Correct), &[0, 1]);
            self.add(if round.is_multiple_of(8) {
                with_erasures.with_null(2)
            } else {
                with_erasures
            });
        } else {
            self.add_with_nulls(with_erasures, &[0, 1, 2]);
        }
        if round < 4 {
            self.symbol_hardware(code, &block.received, &block.erasures, status, &corrections);
        }
        if !round.is_multiple_of(3) {
            return;
        }

        let syndromes = algebraic::syndromes(&code.roots, &code.received(data, parity).unwrap());
        let call = Call::new(Op::BlockSyndromes)
            .input(buffer(code, data))
            .input(buffer(code, parity));
        self.add_with_nulls(call.output(buffer(code, &syndromes)), &[0, 1, 2]);

        let (slack, misuse) = (code.k - len, round % 5 == 4);
        let call = self.pieces(code, data, slack, misuse).add_to(
            Call::new(Op::SymbolEncoder),
            m,
            Status::Count(0),
        );
        self.add(call.output(buffer(code, &code.parity(data).unwrap())));

        let (mut divided, mut start) = (0, [buffer(code, &[]), Buffer::sizes(&[])]);
        if self.rng.bool() {
            divided = self.length(len);
            let masked = code.parity(&data[..divided]).unwrap();
            let remainder: Vec<u16> = masked.iter().zip(&code.mask).map(|(a, b)| a ^ b).collect();
            start = [buffer(code, &remainder), Buffer::sizes(&[divided])];
        }
        let call = start
            .into_iter()
            .fold(Call::new(Op::SymbolDecoder), Call::input);
        let call = self
            .pieces(code, &data[divided..], slack, misuse)
            .add_to(call, m, status);
        let call = call
            .input(buffer(code, parity))
            .input(Buffer::sizes(&block.erasures));
        self.add(call.output(Buffer::sizes(&corrections)));
    }

    fn pieces(
        &mut self,
        code: &ReedSolomonCode,
        mut data: &[u16],
        slack: usize,
        misuse: bool,
    ) -> Feed {
        let mut feed = Feed::default();
        while !data.is_empty() {
            if misuse {
                feed.update(&vec![1_u16; data.len() + slack + 1])
                    .refused(Status::DataTooLong);
                if let Some(wide) = too_wide(code) {
                    feed.update(&[1, wide][usize::from(data.len() < 2)..])
                        .refused(Status::ValueTooWide);
                }
            }
            let len = self.length(data.len());
            feed.update(data.split_off(..len).unwrap());
        }
        feed
    }

    fn misuse(&mut self, code: &ReedSolomonCode) {
        let (m, checks) = (code.roots.field.m(), code.n - code.k);
        let (data, parity) = (self.symbols(code, code.k), self.symbols(code, checks));
        let mut mistakes = vec![(
            [&data[..], &[0]].concat(),
            parity.clone(),
            Status::DataTooLong,
        )];
        if let Some(wide) = too_wide(code) {
            for place in [0, self.rng.usize(..code.k), code.k - 1, code.k, code.n - 1] {
                let mut block = [&data[..], &parity].concat();
                block[place] |= wide;
                mistakes.push((
                    block[..code.k].to_vec(),
                    block[code.k..].to_vec(),
                    Status::ValueTooWide,
                ));
            }
        }
        for (given, given_parity, status) in mistakes {
            let call = |op| {
                Call::new(op)
                    .input(buffer(code, &given))
                    .input(buffer(code, &given_parity))
                    .fails(status)
            };
            self.add(call(Op::Correct));
            self.add(call(Op::CorrectWithErasures).input(Buffer::sizes(&[0])));
            self.add(call(Op::BlockSyndromes).input(Buffer::unwritten(m, checks)));
            self.calls.extend((given != data).then(|| call(Op::Parity)));
        }

        let resumed = |remainder: &[u16], len: usize, erasures: &[usize]| {
            let call = Call::new(Op::SymbolDecoder)
                .input(buffer(code, remainder))
                .input(Buffer::sizes(&[len]));
            let call = Feed::default()
                .add_to(call, m, Status::Count(0))
                .input(buffer(code, &parity));
            call.input(Buffer::sizes(erasures))
                .input(Buffer::sizes(&[]))
        };
        for (len, index) in [
            (code.k, code.n),
            (code.k - 1, code.n - 1),
            (code.k, usize::MAX),
        ] {
            let call = Call::new(Op::CorrectWithErasures)
                .input(buffer(code, &data[..len]))
                .input(buffer(code, &parity));
            self.add(
                call.input(Buffer::sizes(&[0, index]))
                    .fails(Status::ErasureOutOfRange),
            );
            self.add(resumed(&parity, len, &[index]).fails(Status::ErasureOutOfRange));
        }
        self.calls.extend(
            [code.k + 1, usize::MAX]
                .map(|len| resumed(&parity, len, &[]).fails(Status::DataTooLong)),
        );
        self.calls.extend(
            too_wide(code)
                .map(|wide| resumed(&vec![wide; checks], 1, &[]).fails(Status::ValueTooWide)),
        );
        self.calls.extend([0, 3, 5, 6, 7].map(|null| {
            resumed(&parity, 1, &[0])
                .with_null(null)
                .fails(Status::AnyMisuse)
        }));
        self.calls.extend(Feed::null_encoder_calls(
            Call::new(Op::SymbolEncoder),
            m,
            buffer(code, &code.mask),
        ));
    }
}

/// The least value that is no symbol, if the type has one.
fn too_wide(code: &ReedSolomonCode) -> Option<u16> {
    let m = code.roots.field.m();
    (!m.is_multiple_of(8)).then(|| 1 << m)
}
