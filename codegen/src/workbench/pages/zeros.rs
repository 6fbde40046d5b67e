//! The zeros with which a controller fills a gap, so that `protect` writes them too.

use std::collections::BTreeMap;

use super::Sample;
use crate::algebra::Poly;
use crate::analysis::Codec;
use crate::code::{Part, Span};
use crate::options::{Item, Options, Piece, Size, Source, Turns};

/// Gives the value 0 to the start of each skip of `options`, as far as that is whole bytes of zeros, or fills up a byte with them.
pub fn state(options: &mut Options, codec: &Codec, sample: &Sample) {
    let (Some(model), Some(layout)) = (codec.packets(), &mut options.packet.layout) else {
        return;
    };
    let is_zero = |bit: usize| {
        let set = sample
            .pages
            .iter()
            .filter(|page| page[bit / 8] & model.mask(bit) != 0);
        8 * set.count() <= sample.pages.len()
    };
    // For each skip, its bits and the zeros that it starts with in every block.
    let mut skips = BTreeMap::new();
    model.packet.walk(
        &model.packet.lengths,
        |Span {
             item, at, segment, ..
         }| {
            if segment.part == Part::Skip {
                let run = (at..at + segment.bits)
                    .take_while(|&bit| is_zero(bit))
                    .count();
                let run = if run == segment.bits {
                    run
                } else {
                    ((at + run) / 8 * 8).saturating_sub(at)
                };
                let (_, zeros) = skips
                    .entry((item, segment.piece))
                    .or_insert((segment.bits, run));
                *zeros = run.min(*zeros);
            }
        },
    );
    for ((item, piece), (bits, zeros)) in
        skips.into_iter().rev().filter(|&(_, (_, zeros))| zeros > 0)
    {
        let skip = |bits| Piece::new(Source::Skip, Some(Size::Bits(bits)));
        layout.0[item].pieces[piece] = Piece {
            value: Some(Poly::zero()),
            ..skip(zeros)
        };
        match layout.0[item].turns {
            _ if zeros == bits => {}
            Turns::Once => layout.0.insert(
                item + 1,
                Item {
                    turns: Turns::Once,
                    pieces: vec![skip(bits - zeros)],
                },
            ),
            _ => layout.0[item].pieces.insert(piece + 1, skip(bits - zeros)),
        }
    }
}
