//! Reed–Solomon parity of up to 32 bytes, 32 symbols of data at a time.
//!
//! For such counts a table of rows is small, and spares the weights of `correlate`.

use super::super::run::{Element, Run};
use super::super::tables::Chunks;
use super::isa::{Isa, Kernel};

const CHUNK: usize = 32;

pub struct Dividing<'a, T, S> {
    pub data: Run<'a, S>,
    pub parity: &'a mut [S],
    pub tables: T,
}

impl<'a, T: Fn() -> Chunks<'a>, S: Element> Kernel for Dividing<'_, T, S> {
    type Output = ();
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) {
        let (tables, data) = ((self.tables)(), self.data);
        let rows = &tables.rows[CHUNK * CHUNK * (self.parity.len() - 1)..][..CHUNK * CHUNK + CHUNK];
        let (mut remainder, mut done) = ([0; 2 * CHUNK], data.len % CHUNK);
        let mut sums = [isa.splat(0); 2];
        for (i, row) in (CHUNK - done..CHUNK).enumerate() {
            let by = isa.map_at(
                tables.multipliers,
                data.symbols[i * data.stride].into() as u8,
            );
            add_row(isa, &mut sums, by, &rows[CHUNK * row..]);
        }
        loop {
            for v in 0..CHUNK.div_ceil(I::LANES) {
                isa.save(sums[v], &mut remainder[v * I::LANES..]);
                sums[v] = isa.splat(0);
            }
            if done == data.len {
                break;
            }
            // The remainder so far has the weight of the next chunk's first symbols.
            if data.stride == 1 {
                let symbols = &data.symbols[done..][..CHUNK];
                for i in 0..CHUNK {
                    remainder[i] ^= symbols[i].into() as u8;
                }
            } else {
                let symbols = data.symbols[done * data.stride..]
                    .iter()
                    .step_by(data.stride);
                for (byte, &symbol) in remainder[..CHUNK].iter_mut().zip(symbols) {
                    *byte ^= symbol.into() as u8;
                }
            }
            for i in 0..CHUNK {
                add_row(
                    isa,
                    &mut sums,
                    isa.map_at(tables.multipliers, remainder[i]),
                    &rows[CHUNK * i..],
                );
            }
            done += CHUNK;
        }
        for (symbol, &byte) in self.parity.iter_mut().zip(&remainder) {
            *symbol = S::narrowed(byte.into());
        }
    }
}

#[inline(always)]
fn add_row<I: Isa>(isa: I, sums: &mut [I::Vector; 2], by: I::Map, row: &[u8]) {
    for v in 0..CHUNK.div_ceil(I::LANES) {
        sums[v] = isa.xor(sums[v], isa.apply(by, isa.load(&row[v * I::LANES..])));
    }
}
