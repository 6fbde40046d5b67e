//! Any linear map of bytes.

use super::{span, store};
use crate::algebra::Poly;

/// The most limbs that are summed in one pass over the input.
const PASS: usize = 8;

pub struct Map {
    /// For each pass, each piece of the input and each of its values, a row.
    rows: Vec<u64>,
    /// The bits in a piece, the limbs in a row, and the bytes of input.
    piece: usize,
    width: usize,
    places: usize,
    passes: usize,
}

impl Map {
    /// The map that takes bit i of its little-endian input to `images[i]`, which has `bits` bits.
    pub fn new(mut images: Vec<Poly>, bits: usize) -> Self {
        let (places, limbs) = (images.len().div_ceil(8), Self::output_len(bits) / 8);
        let size = |piece: usize| (places * 8 / piece * 8 * limbs) << piece;
        let piece = match () {
            () if size(8) <= 64 << 10 => 8,
            () if size(4) <= 512 << 10 => 4,
            () => 2,
        };
        images.resize(8 * places, Poly::zero());
        let (mut rows, width) = (Vec::with_capacity(size(piece) / 8), limbs.min(PASS));
        for first in (0..limbs).step_by(width) {
            images
                .chunks(piece)
                .for_each(|images| span(&mut rows, images, first, width));
        }
        Self {
            rows,
            piece,
            width,
            places,
            passes: limbs / width,
        }
    }

    /// The bytes that [`Self::apply`] writes for an image of `bits` bits.
    pub fn output_len(bits: usize) -> usize {
        match bits.div_ceil(64) {
            limbs @ ..PASS => 8 * limbs.next_power_of_two(),
            limbs => 8 * limbs.next_multiple_of(PASS),
        }
    }

    /// Writes the image of `input`, after as many zeros as it is short.
    #[inline]
    pub fn apply(&self, input: &[u8], output: &mut [u8]) {
        match self.piece {
            8 => self.by_pieces::<8, 256>(input, output),
            4 => self.by_pieces::<4, 16>(input, output),
            _ => self.by_pieces::<2, 4>(input, output),
        }
    }

    #[inline(always)]
    fn by_pieces<const PIECE: usize, const VALUES: usize>(&self, input: &[u8], output: &mut [u8]) {
        match self.width {
            1 => self.sum::<PIECE, VALUES, 1>(input, output),
            2 => self.sum::<PIECE, VALUES, 2>(input, output),
            4 => self.sum::<PIECE, VALUES, 4>(input, output),
            _ => self.sum::<PIECE, VALUES, PASS>(input, output),
        }
    }

    #[inline(never)]
    fn sum<const PIECE: usize, const VALUES: usize, const WIDTH: usize>(
        &self,
        input: &[u8],
        output: &mut [u8],
    ) {
        let (tables, _) = self.rows.as_chunks::<WIDTH>().0.as_chunks::<VALUES>();
        for pass in 0..self.passes {
            let (first, mut sum) = ((pass + 1) * self.places - input.len(), [0; WIDTH]);
            for (&byte, tables) in input
                .iter()
                .zip(tables[8 / PIECE * first..].chunks_exact(8 / PIECE))
            {
                for (i, table) in tables.iter().enumerate() {
                    let row = &table[usize::from(byte >> (i * PIECE)) % VALUES];
                    sum = std::array::from_fn(|j| sum[j] ^ row[j]);
                }
            }
            store(&sum, &mut output[8 * WIDTH * pass..]);
        }
    }
}
