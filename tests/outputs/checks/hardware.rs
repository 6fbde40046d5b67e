//! The manual's recipes for `from_remainder`, followed with a model of a shift-register divider.

use polycode_codegen::algebra::{Field, Poly};
use polycode_codegen::code::ReedSolomonCode;

use super::Writer;
use super::feed::Feed;
use super::noise::Binary;
use crate::harness::{Buffer, Call, Op, Status};

/// The cells of a divider and their taps, highest power first.
struct Register<'a> {
    cells: Vec<u16>,
    /// The generator without its leading 1.
    taps: &'a [u16],
    /// `None` for bits.
    field: Option<&'a Field>,
}

impl<'a> Register<'a> {
    fn new(taps: &'a [u16], field: Option<&'a Field>) -> Self {
        let cells = vec![0; taps.len()];
        Self { cells, taps, field }
    }

    /// One clock, with an input at each end.
    fn clock(&mut self, top: u16, bottom: u16) {
        let feedback = self.cells.remove(0) ^ top;
        self.cells.push(bottom);
        for (cell, &tap) in self.cells.iter_mut().zip(self.taps) {
            *cell ^= self
                .field
                .map_or(feedback & tap, |field| field.mul(feedback, tap));
        }
    }

    /// The input enters at the top, as in an encoder.
    fn encode(mut self, input: &[u16]) -> Self {
        input.iter().for_each(|&element| self.clock(element, 0));
        self
    }

    /// The input enters at the bottom, as in long division.
    fn divide(mut self, input: &[u16]) -> Self {
        input.iter().for_each(|&element| self.clock(0, element));
        self
    }

    /// Divides a register of bits by x, once for each cell.
    fn rewind(mut self) -> Self {
        for _ in self.taps {
            let low = *self.cells.last().unwrap();
            for (cell, tap) in self.cells.iter_mut().zip(self.taps) {
                *cell ^= low & tap;
            }
            self.cells.pop();
            self.cells.insert(0, low);
        }
        self
    }
}

fn bits(word: &Poly, len: usize) -> Vec<u16> {
    (0..len).rev().map(|i| word.bit(i).into()).collect()
}

fn xor(a: &[u16], b: &[u16]) -> Vec<u16> {
    a.iter().zip(b).map(|(a, b)| a ^ b).collect()
}

/// `from_remainder`, with no more data, up to the `parity` that it finishes with.
fn resume(
    op: Op,
    width: usize,
    remainder: Buffer,
    len: usize,
    parity: Buffer,
    status: Status,
) -> Call {
    let call = Call::new(op).input(remainder).input(Buffer::sizes(&[len]));
    Feed::default().add_to(call, width, status).input(parity)
}

impl Writer {
    pub(super) fn binary_hardware(&mut self, binary @ Binary { code, .. }: Binary, round: usize) {
        let (g, checks) = (code.g().unwrap(), code.n - code.k);
        let taps = bits(g, g.bit_len() - 1);
        let len = self.length(code.k);
        let received = self.received(binary, len + checks, round);
        let word = bits(&received.word, len + checks);
        let (data, stored) = word.split_at(len);
        let inner = &word[..len + taps.len()];

        let register = || Register::new(&taps, None);
        let extend = |Register { mut cells, .. }, covered: &[u16]| {
            let overall = covered.iter().chain(&cells).fold(0, |sum, bit| sum ^ bit);
            cells.extend(code.is_extended().then_some(overall));
            cells
        };
        let started = Register {
            cells: bits(&code.init, taps.len()),
            ..register()
        };
        let computed = extend(started.encode(data), data);
        let zeros = vec![0; checks];
        let recipes = [
            (computed.clone(), stored),
            (xor(&computed, stored), &zeros),
            (extend(register().divide(inner), &word), &zeros),
            (extend(register().encode(inner).rewind(), &word), &zeros),
        ];

        let pack = |bits: &[u16]| {
            let ones = (0..checks).filter(|i| bits[checks - 1 - i] == 1);
            Buffer::bytes(&binary.pack(&Poly::from_exponents(ones), checks))
        };
        let errors = received.errors.as_ref();
        let status = errors.map_or(Status::Uncorrectable, |errors| {
            Status::Count(errors.weight())
        });
        let corrections = binary.corrections(&received.errors.unwrap_or_default(), len);
        // The last two are for a register that starts at zero.
        for (remainder, parity) in recipes
            .into_iter()
            .take(if code.init.is_zero() { 4 } else { 2 })
        {
            let call = resume(
                Op::BitDecoder,
                8,
                pack(&remainder),
                len,
                pack(parity),
                status,
            );
            self.add(call.output(Buffer::sizes(&corrections)));
        }
    }

    /// The decoder must end with `status` and `corrections` on this block.
    pub(super) fn symbol_hardware(
        &mut self,
        code: &ReedSolomonCode,
        block: &[u16],
        erasures: &[usize],
        status: Status,
        corrections: &[usize],
    ) {
        let (field, len) = (&code.roots.field, block.len() - (code.n - code.k));
        let elements: Vec<u16> = block.iter().map(|&symbol| code.from_wire(symbol)).collect();
        let register = || Register::new(&code.generator[1..], Some(field));
        let read = |register: Register| -> Vec<u16> {
            register
                .cells
                .iter()
                .map(|&cell| code.to_wire(cell))
                .collect()
        };
        let computed = read(register().encode(&elements[..len]));
        let (stored, zeros) = (&block[len..], vec![0; computed.len()]);
        let buffer = |symbols: &[u16]| Buffer::new(field.m(), symbols.iter().copied());
        for (remainder, parity) in [
            (computed.clone(), stored),
            (xor(&computed, stored), &zeros),
            (read(register().divide(&elements)), &zeros),
        ] {
            let call = resume(
                Op::SymbolDecoder,
                field.m(),
                buffer(&remainder),
                len,
                buffer(parity),
                status,
            );
            self.add(
                call.input(Buffer::sizes(erasures))
                    .output(Buffer::sizes(corrections)),
            );
        }
    }
}
