//! Words, slices and frames.

use polycode_codegen::algebra::{Poly, ball_volume};
use polycode_codegen::code::{BinaryCode, pack_bits};
use polycode_codegen::options::BitOrder;

use super::Writer;
use super::noise::{Binary, Received, random_bits};
use crate::harness::{Buffer, Call, Language, Op, Status, UNWRITTEN, type_bits};

/// The most words in an exhaustive check.
const EXHAUSTIVE: u64 = 1 << 14;

fn integer(bits: &Poly) -> u128 {
    bits.to_u128().unwrap()
}

/// The integer that users hold for the low `len` bits.
fn held(code: &BinaryCode, bits: &Poly, len: usize) -> u128 {
    let value = integer(&bits.low(len));
    if code.reflect {
        value.reverse_bits() >> (128 - len)
    } else {
        value
    }
}

impl Received {
    fn message(&self, Binary { code, .. }: Binary) -> Option<(Poly, usize)> {
        let errors = self.errors.as_ref()?;
        Some((
            code.message_of(&(&(&self.word + errors) + &code.mask)),
            errors.weight(),
        ))
    }
}

impl Writer {
    pub(super) fn words_and_frames(&mut self, binary: Binary) {
        let n = binary.code.n;
        let sample: Vec<_> = (0..3 * self.effort.rounds)
            .map(|round| self.received(binary, n, round))
            .collect();
        if binary.code.g().is_some() || n <= 1024 {
            self.generator(binary);
        }
        for received in &sample {
            self.frames(binary, received);
        }
        if n <= 128 {
            let first = self.calls.len();
            self.encode_words(binary);
            let mut words = sample;
            if self.effort.exhaustive {
                words.extend(self.every_word(binary));
            }
            self.decode_words(binary, &words);
            if n > 64 {
                self.calls[first..]
                    .iter_mut()
                    .for_each(|call| call.only = Some(Language::Rust));
                self.calls
                    .retain(|call| !call.has_null() || call.only == Some(Language::C));
            }
        }
    }

    fn generator(&mut self, Binary { code, .. }: Binary) {
        let (rows, bits) = match code.g() {
            Some(g) => (vec![g.clone()], g.bit_len()),
            None => (code.rows().into_iter().rev().collect(), code.n),
        };
        let big_endian = |row| pack_bits(row, bits.next_multiple_of(8), BitOrder::Msb);
        let numbers: Vec<u128> = if code.n <= 128 {
            rows.iter().map(integer).collect()
        } else {
            rows.iter().flat_map(big_endian).map(u128::from).collect()
        };
        let call = Call::new(Op::Generator).gives(Status::Count(numbers.len()));
        self.add(call.output(Buffer::new(128, numbers)).only(Language::Rust));
    }

    fn frames(&mut self, binary @ Binary { codec, code }: Binary, received: &Received) {
        let message = random_bits(&mut self.rng, code.k);
        let packed = Buffer::bytes(&self.pack_untidily(binary, &message, code.k));
        let frame = Buffer::bytes(&binary.pack(&code.encode(&message), code.n));
        self.add(Call::new(Op::EncodeFrame).input(packed).output(frame));

        let frame = Buffer::bytes(&self.pack_untidily(binary, &received.word, code.n));
        let outcome = received.message(binary);
        let (message, errors) = outcome.clone().unwrap_or_default();
        let call = Call::new(Op::DecodeFrame).input(frame.clone());
        let call = call
            .output(Buffer::bytes(&binary.pack(&message, code.k)))
            .gives(Status::Count(errors));
        self.add_with_nulls(
            if outcome.is_some() {
                call
            } else {
                call.fails(Status::Uncorrectable)
            },
            &[0, 1],
        );

        if let (Some(roots), Some(g)) = (&codec.roots, code.g()) {
            let remainder =
                &(&(&received.word + &code.mask) >> usize::from(code.is_extended())) % g;
            let values = roots
                .exponents()
                .map(|exponent| roots.field.evaluate(&remainder, exponent));
            self.add(
                Call::new(Op::FrameSyndromes)
                    .input(frame)
                    .output(Buffer::new(roots.field.m(), values)),
            );
        }
    }

    /// `bits` with random ones above its `len`, up to the width of its type.
    fn untidy(&mut self, code: &BinaryCode, bits: &Poly, len: usize) -> u128 {
        held(code, bits, len) | integer(&(&random_bits(&mut self.rng, type_bits(len) - len) << len))
    }

    /// Slices of every length around those of the vectors, and of the whole list.
    fn slice_lengths(&mut self, most: usize) -> Vec<usize> {
        let mut lengths = self.lengths(most.min(200), true);
        lengths.push(most);
        lengths
    }

    fn encode_words(&mut self, Binary { code, .. }: Binary) {
        let (n, k) = (code.n, code.k);
        let count = if self.effort.exhaustive {
            4096
        } else {
            8 * self.effort.rounds
        };
        let mut message = |i| {
            if k <= 12 && self.effort.exhaustive {
                Poly::from_u64(i).low(k)
            } else {
                random_bits(&mut self.rng, k)
            }
        };
        let messages: Vec<Poly> = (0..count as u64).map(&mut message).collect();
        let words: Vec<u128> = messages
            .iter()
            .map(|message| held(code, &code.encode(message), n))
            .collect();
        let messages: Vec<u128> = messages
            .iter()
            .map(|message| self.untidy(code, message, k))
            .collect();
        let call = |op, len: usize| {
            Call::new(op)
                .input(Buffer::new(k, messages[..len].to_vec()))
                .output(Buffer::new(n, words[..len].to_vec()))
        };
        self.add(call(Op::Encode, count));
        for len in self.slice_lengths(count) {
            self.add_with_nulls(call(Op::EncodeSlice, len), &[0, 1]);
        }

        let one = Buffer::new(
            n,
            [held(
                code,
                &code.encode(&code.reflected(&Poly::one(), k)),
                n,
            )],
        );
        let mut in_rust = vec![Call::new(Op::EncodeOneAtCompileTime).output(one)];
        for [given, room] in [[2, 1], [1, 2]] {
            let call = Call::new(Op::EncodeSlice)
                .input(Buffer::unwritten(k, given))
                .input(Buffer::unwritten(n, room));
            in_rust.push(call.fails(Status::LengthMismatch));
        }
        for message in [Poly::all_ones(k), Poly::monomial(k)]
            .iter()
            .filter(|bits| bits.bit_len() <= type_bits(k))
        {
            let call = Call::new(Op::TryEncode).input(Buffer::new(k, [integer(message)]));
            let call = call.output(Buffer::new(n, [held(code, &code.encode(message), n)]));
            in_rust.push(if message.bit_len() <= k {
                call
            } else {
                call.fails(Status::ValueTooWide)
            });
        }
        self.calls
            .extend(in_rust.into_iter().map(|call| call.only(Language::Rust)));
    }

    /// Every word; or else every pattern of errors up to the greatest weight that is affordable, one
    /// past the limit at most, and every burst. A linear decoder sees only the pattern.
    fn every_word(&mut self, binary @ Binary { codec, code }: Binary) -> Vec<Received> {
        let n = code.n;
        if n <= EXHAUSTIVE.ilog2() as usize {
            let mut words: Vec<_> = (0..1 << n)
                .map(|word| binary.judge(Poly::from_u64(word), n))
                .collect();
            self.rng.shuffle(&mut words);
            return words;
        }
        let mut patterns = vec![Poly::zero()];
        if let Some(burst) = codec.burst {
            for odd in (1..1 << (burst + 1).min(8)).step_by(2).map(Poly::from_u64) {
                patterns.extend((0..=n - odd.bit_len()).map(|shift| &odd << shift));
            }
        } else {
            let affordable = |&weight: &usize| ball_volume(n, weight) <= EXHAUSTIVE;
            let mut lighter = 0..1;
            for _ in (1..=codec.t + 1).take_while(affordable) {
                for i in lighter.clone() {
                    let pattern = patterns[i].clone();
                    patterns.extend(
                        (pattern.bit_len()..n).map(|power| &pattern + &Poly::monomial(power)),
                    );
                }
                lighter = lighter.end..patterns.len();
            }
        }
        let codewords: Vec<_> = (0..61)
            .map(|_| code.encode(&random_bits(&mut self.rng, code.k)))
            .collect();
        let received = |(errors, codeword)| binary.receive(codeword, errors, n);
        patterns
            .into_iter()
            .zip(codewords.iter().cycle())
            .map(received)
            .collect()
    }

    fn decode_words(&mut self, binary @ Binary { code, .. }: Binary, received: &[Received]) {
        let (n, k) = (code.n, code.k);
        let words: Vec<u128> = received
            .iter()
            .map(|one| self.untidy(code, &one.word, n))
            .collect();
        let outcome = |one: &Received| {
            one.message(binary)
                .map_or((UNWRITTEN, 255), |(message, errors)| {
                    (held(code, &message, k), errors as u8)
                })
        };
        let (messages, errors): (Vec<u128>, Vec<u8>) = received.iter().map(outcome).unzip();
        let call = |op, len: usize| {
            let failures = errors[..len].iter().filter(|&&count| count == 255).count();
            let call = Call::new(op)
                .input(Buffer::new(n, words[..len].to_vec()))
                .gives(Status::Count(failures));
            call.output(Buffer::new(k, messages[..len].to_vec()))
                .output(Buffer::bytes(&errors[..len]))
        };
        self.add_with_nulls(call(Op::Decode, words.len()), &[1]);
        for len in self.slice_lengths(words.len()) {
            self.add_with_nulls(call(Op::DecodeSlice, len), &[0, 1, 2]);
        }
        for [messages, errors] in [[1, 2], [2, 1], [3, 2], [2, 3]] {
            let call = Call::new(Op::DecodeSlice).input(Buffer::unwritten(n, 2));
            let call = call
                .input(Buffer::unwritten(k, messages))
                .input(Buffer::unwritten(8, errors));
            self.add(call.fails(Status::LengthMismatch).only(Language::Rust));
        }
        let syndromes = received
            .iter()
            .map(|one| integer(&code.syndrome(&(&one.word + &code.mask))));
        self.add(
            Call::new(Op::Syndrome)
                .input(Buffer::new(n, words))
                .output(Buffer::new(n, syndromes)),
        );
    }
}
