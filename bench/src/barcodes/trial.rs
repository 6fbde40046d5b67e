//! Packets of one shape, and the timing of a call on them.

use std::rc::Rc;

use anyhow::{Result, ensure};
use batch::{Batch, FAILED};
use fastrand::Rng;
use polycode_codegen::analysis::BlockPlaces;
use polycode_codegen::code::{FlexibleCode, Shape};
use polycode_codegen::engine::FlexibleEngine;
use polycode_runtime::vector::Element;

use crate::timing::{Trial, nanoseconds};
use crate::work::{Work, aligned};

/// The bytes of the shape that opens each output.
const HEAD: usize = size_of::<[usize; 4]>();
/// The bytes of packets in a batch.
const BATCH_BYTES: usize = 1 << 15;

/// Random payloads, and the plain model's packets of them.
pub struct Packets {
    code: FlexibleCode,
    shape: Shape,
    places: Vec<BlockPlaces>,
    all: Vec<[Vec<u16>; 2]>,
}

impl Packets {
    pub fn new(code: &FlexibleCode, shape: Shape) -> Result<Rc<Self>> {
        let (mut rng, len) = (Rng::with_seed(1), shape.data + shape.blocks * shape.parity);
        let one = |_| {
            let payload = Vec::from_iter(
                (0..shape.data).map(|_| rng.u16(..=code.roots.field.order() as u16)),
            );
            let mut packet = vec![0; len];
            code.protect_as(shape, &payload, &mut packet)?;
            Ok([payload, packet])
        };
        let all = (0..(BATCH_BYTES / len).min(256))
            .map(one)
            .collect::<Result<_>>()?;
        Ok(Rc::new(Self {
            code: code.clone(),
            shape,
            places: code.places(shape),
            all,
        }))
    }

    fn bytes(&self, symbols: &[u16]) -> Vec<u8> {
        let width = self.code.roots.field.m().div_ceil(8);
        symbols
            .iter()
            .flat_map(|symbol| symbol.to_le_bytes().into_iter().take(width))
            .collect()
    }
}

/// What a call is given, and where its answer is.
#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Encode,
    /// With t errors in each block.
    Repair,
    /// The same, where the answer is the payload.
    Read,
}

/// The engine's calls on one block, or else on a packet.
pub fn of_engine<S: Element + batch::Plain>(packets: &Packets, task: Task) -> Work {
    let (mut engine, shape) = (FlexibleEngine::new(&packets.code), packets.shape);
    Box::new(move |batch| {
        batch.each_block(|packet, len, other| {
            // SAFETY: any bytes are a `Plain` value, and the buffers are aligned.
            let (packet, payload) = unsafe {
                (
                    packet.align_to_mut::<S>().1,
                    other[HEAD..].align_to::<S>().1,
                )
            };
            let packet = &mut packet[..len + shape.blocks * shape.parity];
            let (data, parity) = packet.split_at_mut(len);
            let errors = match (task, shape.blocks) {
                (Task::Encode, 1) => engine.parity(data, parity).ok().map(|()| 0),
                (Task::Encode, _) => engine
                    .protect_as(shape, &payload[..len], packet)
                    .ok()
                    .map(|()| 0),
                (_, 1) => engine.correct_within(data, parity, &[], 0).ok(),
                _ => engine.repair_as(shape, packet, &[]).ok(),
            };
            errors.map_or(FAILED, |errors| errors as u8)
        });
    })
}

pub struct PacketTrial {
    pub packets: Rc<Packets>,
    pub task: Task,
    pub work: Work,
}

impl Trial for PacketTrial {
    fn sample(&mut self, rng: &mut Rng) -> Result<f64> {
        let Packets {
            code,
            shape,
            places,
            all,
        } = &*self.packets;
        let (field, bytes) = (&code.roots.field, |symbols: &[u16]| {
            self.packets.bytes(symbols)
        });
        let stride = (HEAD + bytes(&all[0][1]).len()).next_multiple_of(64);
        let (mut first, mut second, mut status) = (Vec::new(), Vec::new(), vec![FAILED; all.len()]);
        let (input, output) = (
            aligned(&mut first, stride * all.len()),
            aligned(&mut second, stride * all.len()),
        );
        let t = if self.task == Task::Encode {
            0
        } else {
            shape.parity / 2
        };
        for (i, [payload, packet]) in all.iter().enumerate() {
            let mut given = packet.clone();
            for block in places {
                for at in rng.choose_multiple(block.packet.iter().copied(), t) {
                    given[at] = field.add(given[at], rng.u16(1..=field.order() as u16));
                }
            }
            // A call on one block reads its data from the packet.
            let kept = if shape.blocks == 1 { shape.data } else { 0 };
            let given = bytes(if self.task == Task::Encode {
                &given[..kept]
            } else {
                &given
            });
            input[i * stride..][..given.len()].copy_from_slice(&given);
            let mut other = [shape.blocks, shape.data, shape.parity, 0]
                .map(usize::to_le_bytes)
                .concat();
            other.extend(bytes(if self.task == Task::Encode {
                payload
            } else {
                &[]
            }));
            output[i * stride..][..other.len()].copy_from_slice(&other);
        }
        let time = Batch::lend([input, output, &mut status], shape.data, stride, |batch| {
            nanoseconds(|| (self.work)(batch))
        });
        for (i, [payload, packet]) in all.iter().enumerate() {
            let is_right = match self.task {
                Task::Read => output[i * stride + HEAD..].starts_with(&bytes(payload)),
                _ => input[i * stride..].starts_with(&bytes(packet)),
            };
            ensure!(
                is_right && status[i] == (t * shape.blocks) as u8,
                "a wrong answer for {shape:?}"
            );
        }
        Ok(time / all.len() as f64)
    }
}
