//! The engine as a driver: it makes the calls of generated Rust, in this process.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

use polycode::__runtime::vector;
use polycode_codegen::analysis::{BlockOutcome, Failure};
use polycode_codegen::code::{Misuse, pack_bits};
use polycode_codegen::engine::{ConvolutionalEngine, Engine, FlexibleEngine, Stream, Symbol};
use polycode_codegen::plan::Goal;

use super::{Call, Language, Model, Op, Suite, convolutional_engine, flexible_engine};

/// The level is the whole process's, so the tests take turns.
static LEVEL: Mutex<()> = Mutex::new(());

type Driver = Box<dyn FnMut(Op, &mut [Vec<u128>]) -> Result<usize, Failure>>;

/// Whether the engine has a call. The others give constants, test the generated tables, serve a field alone, or take
/// too long unoptimised.
fn has(op: Op) -> bool {
    !matches!(
        op,
        Op::Constants
            | Op::Burst
            | Op::SelfTest
            | Op::Generator
            | Op::Tables
            | Op::EncodeOneAtCompileTime
            | Op::PacketLengths
            | Op::Arithmetic
            | Op::Membership
            | Op::Limits
            | Op::FrameBits
            | Op::Endure
    )
}

pub fn check(suite: &Suite, levels: &[u8]) -> String {
    let mut faults = String::new();
    for subject in &suite.subjects {
        let mut driver: Driver = match &subject.model {
            Model::Code(codec) => {
                let mut engine = Engine::new(codec);
                Box::new(move |op, buffers| make(&mut engine, op, buffers))
            }
            Model::Flexible(code) => {
                let mut engine = FlexibleEngine::new(code);
                Box::new(move |op, buffers| flexible_engine::make(&mut engine, op, buffers))
            }
            // It has the answers of a plan for speed.
            Model::Convolutional(trellis) if subject.plan().goal == Goal::Speed => {
                let mut engine = ConvolutionalEngine::new(trellis);
                Box::new(move |op, buffers| convolutional_engine::make(&mut engine, op, buffers))
            }
            Model::Convolutional(_) | Model::Field(_) => continue,
        };
        let is_made = |call: &&Call| {
            has(call.op) && !call.lacks_room() && !call.by_trait && call.only != Some(Language::C)
        };
        let calls = Vec::from_iter(subject.calls.iter().filter(is_made));
        for &level in levels {
            let _turn = LEVEL.lock().unwrap();
            vector::limit(level);
            assert_eq!(vector::level(), level);
            let mut wrong = calls
                .iter()
                .filter_map(|call| call.fault_of(|buffers| status(&mut driver, call.op, buffers)));
            if let Some(fault) = wrong.next() {
                faults += &format!(
                    "\n==== the engine at level {level}, {:.300}: {fault:.3000}\n",
                    subject.options.to_flags()
                );
            }
        }
    }
    faults
}

/// As the Rust drivers give it.
fn status(driver: &mut Driver, op: Op, buffers: &mut [Vec<u128>]) -> i32 {
    match catch_unwind(AssertUnwindSafe(|| driver(op, buffers))) {
        Ok(Ok(count)) => count as i32,
        Ok(Err(Failure::Uncorrectable)) => -1,
        Ok(Err(Failure::Misuse(Misuse::DataTooLong))) => -2,
        Ok(Err(Failure::Misuse(Misuse::ValueTooWide))) => -3,
        Ok(Err(Failure::Misuse(Misuse::ErasureOutOfRange))) => -4,
        Ok(Err(Failure::Misuse(Misuse::LengthMismatch | Misuse::NoPacketFits))) => -5,
        Ok(Err(_)) | Err(_) => -100,
    }
}

pub fn of<T: TryFrom<u128>>(buffer: &[u128]) -> Vec<T> {
    buffer
        .iter()
        .map(|&value| T::try_from(value).ok().unwrap())
        .collect()
}

/// All ones stand for `usize::MAX`.
pub fn indexes(buffer: &[u128]) -> Vec<usize> {
    buffer.iter().map(|&index| index as i32 as usize).collect()
}

pub fn set<T: Into<u128>>(buffer: &mut [u128], values: impl IntoIterator<Item = T>) {
    buffer
        .iter_mut()
        .zip(values)
        .for_each(|(slot, value)| *slot = value.into());
}

/// Lends a buffer as narrower elements.
pub fn with<T: TryFrom<u128> + Into<u128>, R>(
    buffer: &mut [u128],
    work: impl FnOnce(&mut [T]) -> R,
) -> R {
    let mut elements = of(buffer);
    let result = work(&mut elements);
    set(buffer, elements);
    result
}

fn make(engine: &mut Engine, op: Op, buffers: &mut [Vec<u128>]) -> Result<usize, Failure> {
    let code = &engine.codec().code;
    let (k, order, is_wide) = (code.k(), code.bit_order(), code.symbol_bits() > 8);
    match (op, buffers) {
        (Op::Encode | Op::EncodeSlice, [messages, words]) => {
            engine.encode_slice(messages, words)?
        }
        (Op::TryEncode, [message, word]) => word[0] = engine.encode(message[0])?,
        (Op::Syndrome, [words, syndromes]) => set(
            syndromes,
            words.iter().map(|&word| engine.syndrome(word).unwrap()),
        ),
        (Op::Decode | Op::DecodeSlice, [words, messages, errors]) => {
            return Ok(with(errors, |errors| {
                engine.decode_slice(words, messages, errors)
            })?);
        }
        (Op::EncodeFrame, [message, frame]) => {
            with(frame, |frame| engine.encode_frame(&of(message), frame))?
        }
        (Op::DecodeFrame, [frame, message]) => {
            return with(message, |message| engine.decode_frame(&of(frame), message));
        }
        (Op::DecodeSoft, [soft, message, cost]) => {
            let decoded =
                engine.decode_soft(&Vec::from_iter(soft.iter().map(|&value| value as i8)))?;
            set(message, pack_bits(&decoded.message, k, order));
            cost[0] = decoded.cost.into();
            return Ok(decoded.positions.len());
        }
        (Op::FrameSyndromes, [frame, values]) => set(values, engine.frame_syndromes(&of(frame))?),
        (Op::BlockSyndromes, [data, parity, values]) => set(
            values,
            engine.block_syndromes::<u16>(&of(data), &of(parity))?,
        ),
        // Bytes go as bytes for an even length, and as wide symbols for an odd one.
        (Op::Parity | Op::Correct | Op::CorrectWithErasures, buffers) => {
            return match is_wide || buffers[0].len() % 2 == 1 {
                true => on_block::<u16>(engine, op, buffers),
                false => on_block::<u8>(engine, op, buffers),
            };
        }
        (Op::BitEncoder | Op::SymbolEncoder, [elements, words, steps, parity]) => {
            let mut stream = engine.stream()?;
            let fed = feed(engine, &mut stream, elements, words, steps);
            set(parity, engine.finish(&stream));
            fed?;
        }
        (
            Op::BitDecoder | Op::SymbolDecoder,
            [
                remainder,
                len,
                elements,
                words,
                steps,
                parity,
                erasures @ ..,
                triples,
            ],
        ) => {
            let mut stream = match indexes(len)[..] {
                [len] => engine.resume::<u16>(&of(remainder), len)?,
                _ => engine.stream()?,
            };
            let fed = feed(engine, &mut stream, elements, words, steps);
            let found =
                engine.corrections::<u16>(&stream, &of(parity), &indexes(&erasures.concat()))?;
            set(
                triples,
                found
                    .iter()
                    .flat_map(|one| [one.position as u64, one.offset as u64, one.mask.into()]),
            );
            return Ok(fed.map(|()| found.len())?);
        }
        (Op::Protect, [payload, packets]) => {
            with(packets, |packets| engine.protect(&of(payload), packets))?
        }
        (Op::Extract, [packets, payload]) => {
            with(payload, |payload| engine.extract(&of(packets), payload))?
        }
        (Op::Repair, [packets]) => return with(packets, |packets| engine.repair(packets)),
        (Op::RepairEach | Op::RepairWithErasures, [packets, erasures @ .., numbers]) => {
            let (mut outcomes, mut repaired) = (Vec::new(), of(packets));
            engine.repair_each(&mut repaired, &indexes(&erasures.concat()), |_, outcome| {
                outcomes.push(outcome)
            })?;
            // The engine tells its outcomes one by one, so only this driver can lack the room for them.
            if outcomes.len() > numbers.len() {
                return Err(Misuse::LengthMismatch.into());
            }
            let number = |outcome: &BlockOutcome| match *outcome {
                BlockOutcome::Corrected(count) => count as u16,
                BlockOutcome::Blank(_) => -3_i16 as u16,
                BlockOutcome::Failed => -1_i16 as u16,
            };
            set(packets, repaired);
            set(numbers, outcomes.iter().map(number));
            return outcomes
                .iter()
                .map(|outcome| outcome.changed())
                .sum::<Option<_>>()
                .ok_or(Failure::Uncorrectable);
        }
        _ => panic!("{op:?} has other buffers"),
    }
    Ok(0)
}

fn on_block<S: Symbol + TryFrom<u128> + Into<u128>>(
    engine: &mut Engine,
    op: Op,
    buffers: &mut [Vec<u128>],
) -> Result<usize, Failure> {
    let [data, parity, erasures @ ..] = buffers else {
        panic!("a block is data and parity")
    };
    with(data, |data: &mut [S]| {
        with(parity, |parity| match op {
            Op::Parity => Ok(engine.parity(data, parity).map(|()| 0)?),
            _ => engine.correct(data, parity, &indexes(&erasures.concat())),
        })
    })
}

/// Marks the `steps` that are refused, and gives the last refusal.
fn feed(
    engine: &mut Engine,
    stream: &mut Stream,
    mut elements: &[u128],
    words: &[u128],
    steps: &mut [u128],
) -> Result<(), Misuse> {
    let (mut words, mut result) = (words.iter(), Ok(()));
    for step in steps {
        let len = (*step / 2) as usize;
        let outcome = match *step % 2 {
            0 => engine.update::<u16>(stream, &of(elements.split_off(..len).unwrap())),
            _ => engine.update_bits(stream, *words.next().unwrap() as u64, len),
        };
        *step = outcome.is_err().into();
        result = outcome.and(result);
    }
    result
}
