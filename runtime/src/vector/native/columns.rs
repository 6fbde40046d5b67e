//! Reed–Solomon parity of many interleaved blocks. Their data lies in rows, so each gets a lane of the encoder's register.

use super::super::run::Columns;
use super::super::tables::Chunks;
use super::isa::{Isa, Kernel};

pub struct Protecting<'a, T> {
    pub lie: Columns,
    pub payload: &'a [u8],
    pub packet: &'a mut [u8],
    pub tables: T,
}

impl<'a, T: Fn() -> Chunks<'a>> Kernel for Protecting<'_, T> {
    type Output = ();
    const MAPS: bool = true;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I) {
        let (tables, payload, packet) = ((self.tables)(), self.payload, self.packet);
        let (blocks, data) = (self.lie.blocks, payload.len());
        let count = ((packet.len() - data) / blocks).min(32);
        let (rows, longer) = (data / blocks, data % blocks);
        // Where the lengths change, the first blocks that the last row lacks, and whether those before are the longer.
        let (border, lacking, before) = match self.lie.longer_last {
            true => (blocks - longer, blocks - longer, 0),
            false => (longer, 0, 0xff),
        };
        if self.lie.by_blocks {
            let lens = [
                rows + usize::from(before != 0),
                rows + usize::from(before == 0),
            ];
            let (early, late) = payload.split_at(border * lens[0]);
            for i in 0..lens[0] {
                take_row(&mut packet[i * blocks..][..border], early, lens[0], i);
            }
            for i in 0..lens[1] {
                let start = i * blocks + if i < lens[0] { border } else { 0 };
                take_row(&mut packet[start..][..blocks - border], late, lens[1], i);
            }
        } else {
            packet[..data].copy_from_slice(payload);
        }
        let mut terms = [isa.map_at(tables.multipliers, 0); 33];
        for (term, &factor) in terms[..count]
            .iter_mut()
            .zip(&tables.rows[32 * (32 * count - 1)..])
        {
            *term = isa.map_at(tables.multipliers, factor);
        }
        // What spare lanes write is overwritten by the later rows, or by the earlier blocks, which come last.
        for pass in (0..blocks.div_ceil(I::LANES)).rev() {
            let (start, mut bytes) = (pass * I::LANES, [0; 128]);
            isa.save(isa.splat(before), &mut bytes);
            isa.save(isa.splat(!before), &mut bytes[I::LANES..]);
            let is_longer =
                isa.load(&bytes[I::LANES.saturating_sub(border.saturating_sub(start))..]);
            // A shorter block starts with a zero, and so runs a row behind.
            let (mut behind, mut sums) = (isa.splat(0), [isa.splat(0); 34]);
            let mut first = behind;
            for i in 0..rows + 1 {
                let row =
                    isa.load(&packet[i * blocks + start - if i == rows { lacking } else { 0 }..]);
                let symbols = isa.select(is_longer, row, behind);
                behind = row;
                // The register takes two steps at once, which halves its loads and stores.
                if (rows - i) % 2 == 1 {
                    first = isa.xor(sums[0], symbols);
                    continue;
                }
                let mut term = terms[0];
                let second = isa.xor(isa.xor(sums[1], symbols), isa.apply(term, first));
                for j in 0..count {
                    let sum = isa.xor(sums[j + 2], isa.apply(term, second));
                    term = terms[j + 1];
                    sums[j] = isa.xor(sum, isa.apply(term, first));
                }
            }
            for (j, &sum) in sums[..count].iter().enumerate() {
                let rest = &mut packet[data + j * blocks + start..];
                if rest.len() >= I::LANES {
                    isa.save(sum, rest);
                } else {
                    isa.save(sum, &mut bytes);
                    rest.copy_from_slice(&bytes[..rest.len()]);
                }
            }
        }
    }
}

/// Writes symbol `i` of each block of `len` symbols.
#[inline(always)]
fn take_row(row: &mut [u8], blocks: &[u8], len: usize, i: usize) {
    for (symbol, block) in row.iter_mut().zip(blocks.chunks_exact(len)) {
        *symbol = block[i];
    }
}
