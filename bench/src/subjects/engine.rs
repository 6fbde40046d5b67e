//! The timed loops over the engine, which do what those of `c/any.c` do.

use batch::{FAILED, Plain};
use polycode_codegen::engine::{Engine, Symbol};

use super::trial::Work;
use super::{Form, Job, Subject};

pub fn work(subject: &Subject, job: Job) -> Work {
    let (mut engine, code) = (Engine::new(&subject.codec), &subject.codec.code);
    let lens = subject
        .codec
        .packet
        .as_ref()
        .map(|packet| [packet.len, packet.payload_len]);
    let [len, message_len] = lens.unwrap_or([code.n(), code.k()].map(|bits| bits.div_ceil(8)));
    match (subject.form, job == Job::Encode) {
        (Form::Blocks, encodes) if subject.symbol_bytes() == Some(2) => {
            on_blocks::<u16>(engine, encodes)
        }
        (Form::Blocks, encodes) => on_blocks::<u8>(engine, encodes),
        (Form::Frames, true) => each(move |word, _, message| {
            engine
                .encode_frame(&message[..message_len], &mut word[..len])
                .ok()
                .map(|()| 0)
        }),
        (Form::Frames, false) => each(move |word, _, message| {
            engine
                .decode_frame(&word[..len], &mut message[..message_len])
                .ok()
        }),
        (Form::Packets, true) => each(move |word, _, payload| {
            engine
                .protect(&payload[..message_len], &mut word[..len])
                .ok()
                .map(|()| 0)
        }),
        (Form::Packets, false) => each(move |word, _, _| engine.repair(&mut word[..len]).ok()),
    }
}

fn each(mut step: impl FnMut(&mut [u8], usize, &mut [u8]) -> Option<usize> + 'static) -> Work {
    Box::new(move |batch| {
        batch.each_block(|word, len, other| {
            step(word, len, other).map_or(FAILED, |errors| errors as u8)
        })
    })
}

fn on_blocks<S: Symbol + Plain>(mut engine: Engine, encodes: bool) -> Work {
    fn parts<S: Plain>(word: &mut [u8], len: usize, parity_len: usize) -> (&mut [S], &mut [S]) {
        // SAFETY: any bytes are a `Plain` value.
        unsafe { word.align_to_mut() }.1[..len + parity_len].split_at_mut(len)
    }
    let parity_len = engine.parity_len();
    if encodes {
        return each(move |word, len, _| {
            let (data, parity) = parts::<S>(word, len, parity_len);
            engine.parity(data, parity).ok().map(|()| 0)
        });
    }
    each(move |word, len, _| {
        let (data, parity) = parts::<S>(word, len, parity_len);
        engine.correct(data, parity, &[]).ok()
    })
}
