//! Blocks and the incremental types of a binary code.

use polycode_codegen::algebra::Poly;
use polycode_codegen::code::Form;
use polycode_codegen::options::BitOrder;

use super::Writer;
use super::feed::Feed;
use super::noise::{Binary, Received, random_bits};
use crate::harness::{Buffer, Call, Op, Status};

impl Binary<'_> {
    fn parity_bits(self) -> usize {
        self.code.n - self.code.k
    }

    /// The parity of a codeword as an encoder writes it.
    fn parity(self, codeword: &Poly) -> Buffer {
        let (bits, spare) = (self.parity_bits(), self.parity_bits().wrapping_neg() % 8);
        let filling = Poly::all_ones(if self.code.erased { spare } else { 0 });
        Buffer::bytes(&self.pack(&(&(&codeword.low(bits) << spare) + &filling), bits + spare))
    }

    /// Position, offset and mask of each error in a block with `data_bits` bits of data.
    pub(super) fn corrections(self, errors: &Poly, data_bits: usize) -> Vec<usize> {
        let describe = |power| {
            let position = data_bits + self.parity_bits() - 1 - power;
            let stored = if position < data_bits {
                position
            } else {
                position - data_bits + data_bits.next_multiple_of(8)
            };
            let shift = match self.code.bit_order {
                BitOrder::Msb => [7, 6, 5, 4, 3, 2, 1, 0],
                BitOrder::Lsb => [0, 1, 2, 3, 4, 5, 6, 7],
                BitOrder::LowNibble => [3, 2, 1, 0, 7, 6, 5, 4],
            }[stored % 8];
            [position, stored / 8, 1_usize << shift]
        };
        let triples: Vec<[usize; 3]> = errors.ones().map(describe).collect();
        triples.into_iter().rev().flatten().collect()
    }
}

impl Writer {
    pub(super) fn blocks(&mut self, binary @ Binary { code, .. }: Binary) {
        let starts_with =
            |(bit, row): (usize, &Poly)| row >> binary.parity_bits() == Poly::monomial(bit);
        let systematic = match &code.form {
            Form::Polynomial { systematic, .. } => *systematic,
            Form::Matrix(matrix) => matrix.rows.iter().enumerate().all(starts_with),
        };
        if !systematic || code.mask.bit_len() > binary.parity_bits() {
            return;
        }
        if code.k >= 8 {
            match code.g() {
                Some(_) => self.every_length(binary),
                None => self.some_lengths(binary),
            }
            for round in 0..2 * self.effort.rounds {
                let len = self.length(code.k / 8);
                let received = self.received(binary, 8 * len + binary.parity_bits(), round);
                self.correct(binary, &received, len);
            }
            for op in [Op::Parity, Op::Correct] {
                let call = Call::new(op).input(Buffer::unwritten(8, code.k / 8 + 1));
                self.add(
                    call.input(binary.parity(&code.mask))
                        .fails(Status::DataTooLong),
                );
            }
        }
        if code.g().is_none() {
            return;
        }
        for round in 0..self.effort.rounds {
            self.incremental(binary, round);
        }
        self.incremental_misuse(binary);
        for round in 0..self.effort.rounds / 4 {
            self.binary_hardware(binary, round);
        }
    }

    fn some_lengths(&mut self, binary @ Binary { code, .. }: Binary) {
        for len in self.lengths(code.k / 8, false) {
            let message = random_bits(&mut self.rng, 8 * len);
            let call = Call::new(Op::Parity).input(Buffer::bytes(&binary.pack(&message, 8 * len)));
            self.add_with_nulls(call.output(binary.parity(&code.encode(&message))), &[0, 1]);
        }
    }

    /// The parity of each prefix of some data. Dividing a byte further each time keeps this linear.
    fn every_length(&mut self, binary @ Binary { code, .. }: Binary) {
        let (g, most) = (code.g().unwrap(), code.k / 8);
        let message = random_bits(&mut self.rng, 8 * most);
        let data = binary.pack(&message, 8 * most);
        let (mut remainder, mut odd, mut parities) = (code.init.clone(), false, Vec::new());
        let mask = &code.mask + &code.init_after(code.k);
        for len in 0..=most {
            let extension = Poly::from_u64((odd && code.is_extended()).into());
            parities
                .push(binary.parity(&(&(&code.extend(remainder.clone()) + &extension) + &mask)));
            if let Some(&byte) = data.get(len) {
                let byte = code.bit_order.turn(byte);
                remainder = &(&(&remainder << 8)
                    + &(&Poly::from_u64(byte.into()) << (g.bit_len() - 1)))
                    % g;
                odd ^= byte.count_ones() % 2 == 1;
            }
        }
        assert_eq!(parities[most], Buffer::bytes(&code.parity(&data).unwrap()));
        for len in self.lengths(most, true) {
            let call = Call::new(Op::Parity).input(Buffer::bytes(&data[..len]));
            self.add_with_nulls(call.output(parities[len].clone()), &[0, 1]);
        }
    }

    /// Spare bits are neither read nor changed.
    fn correct(&mut self, binary: Binary, received: &Received, len: usize) {
        let bits = 8 * len + binary.parity_bits();
        let before = self.pack_untidily(binary, &received.word, bits);
        let errors = received.errors.clone().unwrap_or_default();
        let after: Vec<u8> = before
            .iter()
            .zip(binary.pack(&errors, bits))
            .map(|(a, b)| a ^ b)
            .collect();
        let call = Call::new(Op::Correct)
            .changes(Buffer::bytes(&before[..len]), Buffer::bytes(&after[..len]));
        let call = call.changes(Buffer::bytes(&before[len..]), Buffer::bytes(&after[len..]));
        let status = received
            .errors
            .as_ref()
            .map_or(Status::Uncorrectable, |errors| {
                Status::Count(errors.weight())
            });
        self.add_with_nulls(call.gives(status), &[0, 1]);
    }

    /// The low `len` bits of `data` as bytes and odd bits, with a few steps that must be refused.
    /// The state has room for `slack` bits more.
    fn split(
        &mut self,
        binary: Binary,
        data: &Poly,
        mut len: usize,
        slack: usize,
        misuse: bool,
    ) -> Feed {
        let mut feed = Feed::default();
        while len > 0 {
            let room = len + slack;
            match self.rng.u8(..8) {
                0 if misuse => feed
                    .update(&vec![0xff_u8; room / 8 + 1])
                    .refused(Status::DataTooLong),
                1 if misuse && room < 64 => feed
                    .update_bits(u64::MAX, room + 1)
                    .refused(Status::DataTooLong),
                1 if misuse && room > 64 => {
                    feed.update_bits(u64::MAX, 65).refused(Status::ValueTooWide)
                }
                ..4 => {
                    let count = self.length(len.min(64));
                    len -= count;
                    let junk = &random_bits(&mut self.rng, 64 - count) << count;
                    feed.update_bits((&(data >> len).low(count) + &junk).to_u64().unwrap(), count);
                }
                _ => {
                    let count = 8 * self.length(len / 8);
                    len -= count;
                    feed.update(&binary.pack(&(data >> len), count));
                }
            }
        }
        feed
    }

    fn incremental(&mut self, binary @ Binary { code, .. }: Binary, round: usize) {
        let (len, parity_bits, misuse) =
            (self.length(code.k), binary.parity_bits(), round % 5 == 4);
        let received = self.received(binary, len + parity_bits, round);
        let data = &received.word >> parity_bits;
        let feed = self.split(binary, &data, len, code.k - len, misuse);
        self.add(
            feed.add_to(Call::new(Op::BitEncoder), 8, Status::Count(0))
                .output(binary.parity(&binary.encode(&data, len))),
        );

        // Sometimes hardware has divided the start of the data, or all of it.
        let (mut rest, mut start) = (len, [Buffer::bytes(&[]), Buffer::sizes(&[])]);
        if round % 4 >= 2 {
            rest -= self.length(len);
            let remainder =
                &code.codeword(&(&data >> rest)).low(parity_bits) + &code.init_after(len - rest);
            start = [
                Buffer::bytes(&self.pack_untidily(binary, &remainder, parity_bits)),
                Buffer::sizes(&[len - rest]),
            ];
        }
        let call = start
            .into_iter()
            .fold(Call::new(Op::BitDecoder), Call::input);
        let status = received
            .errors
            .as_ref()
            .map_or(Status::Uncorrectable, |errors| {
                Status::Count(errors.weight())
            });
        let call = self
            .split(binary, &data, rest, code.k - len, misuse)
            .add_to(call, 8, status);
        let parity = self.pack_untidily(binary, &received.word.low(parity_bits), parity_bits);
        let corrections = binary.corrections(&received.errors.unwrap_or_default(), len);
        self.add(
            call.input(Buffer::bytes(&parity))
                .output(Buffer::sizes(&corrections)),
        );
    }

    fn incremental_misuse(&mut self, binary @ Binary { code, .. }: Binary) {
        let parity = binary.parity(&binary.encode(&Poly::zero(), 0));
        let resumed = |len: usize| {
            let call = Call::new(Op::BitDecoder)
                .input(parity.clone())
                .input(Buffer::sizes(&[len]));
            Feed::default()
                .add_to(call, 8, Status::Count(0))
                .input(parity.clone())
                .input(Buffer::sizes(&[]))
        };
        self.calls
            .extend([code.k + 1, usize::MAX].map(|len| resumed(len).fails(Status::DataTooLong)));
        self.calls
            .extend([0, 3, 5, 6].map(|null| resumed(1).with_null(null).fails(Status::AnyMisuse)));
        if code.k >= 8 {
            self.calls.extend(Feed::null_encoder_calls(
                Call::new(Op::BitEncoder),
                8,
                parity,
            ));
        }
    }
}
