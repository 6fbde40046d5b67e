//! The engine of a flexible code, as a driver.

use polycode::__runtime::vector::Element;
use polycode_codegen::analysis::Failure;
use polycode_codegen::code::{Misuse, Shape};
use polycode_codegen::engine::FlexibleEngine;

use super::Op;
use super::engine::{indexes, of, set, with};

/// Bytes go as bytes for an even length, and as wide symbols for an odd one.
pub fn make(
    engine: &mut FlexibleEngine,
    op: Op,
    buffers: &mut [Vec<u128>],
) -> Result<usize, Failure> {
    match engine.code().roots.field.m() > 8 || buffers[1].len() % 2 == 1 {
        true => make_with::<u16>(engine, op, buffers),
        false => make_with::<u8>(engine, op, buffers),
    }
}

fn shape(buffer: &[u128]) -> Shape {
    let [blocks, data, parity, reserve] = indexes(buffer)[..] else {
        panic!("a shape has four sizes")
    };
    Shape {
        blocks,
        data,
        parity,
        reserve,
    }
}

fn make_with<S: Element + TryFrom<u128> + Into<u128>>(
    engine: &mut FlexibleEngine,
    op: Op,
    buffers: &mut [Vec<u128>],
) -> Result<usize, Failure> {
    match (op, buffers) {
        (Op::Parity | Op::ParityInto, [data, parity]) => {
            with(parity, |parity| engine.parity::<S>(&of(data), parity))?
        }
        (Op::BlockSyndromes, [data, parity, values]) => {
            set(values, engine.syndromes::<S>(&of(data), &of(parity))?)
        }
        (Op::Shape, [key, sizes]) => {
            let key = indexes(key);
            let found = engine
                .code()
                .shape(key[0], key[1])
                .ok_or(Misuse::LengthMismatch)?;
            set(
                sizes,
                [found.blocks, found.data, found.parity, found.reserve].map(|size| size as u32),
            );
        }
        (Op::ProtectAs, [sizes, payload, packet]) => with(packet, |packet| {
            engine.protect_as::<S>(shape(sizes), &of(payload), packet)
        })?,
        (Op::ExtractAs, [sizes, packet, payload]) => with(payload, |payload| {
            engine.extract_as::<S>(shape(sizes), &of(packet), payload)
        })?,
        (Op::RepairAs, [sizes, packet, erasures]) => {
            return with(packet, |packet| {
                engine.repair_as::<S>(shape(sizes), packet, &indexes(erasures))
            });
        }
        (_, [data, parity, rest @ ..]) => {
            let erasures = rest.first().map_or(Vec::new(), |list| indexes(list));
            let reserve = rest.get(1).map_or(0, |reserve| reserve[0] as usize);
            return with(data, |data| {
                with(parity, |parity| {
                    engine.correct_within::<S>(data, parity, &erasures, reserve)
                })
            });
        }
        _ => panic!("{op:?} has other buffers"),
    }
    Ok(0)
}
