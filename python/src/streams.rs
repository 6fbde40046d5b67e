//! Data that arrives in pieces. A call that fails or is interrupted takes nothing in.

use polycode_codegen::analysis::Failure;
use polycode_codegen::code::Misuse;
use polycode_codegen::engine::{BitDecoder, BitEncoder, Stream};
use pyo3::prelude::*;

use crate::bits::signed;
use crate::codec::{Codec, Engines};
use crate::rows::{paced, refusal};

const WHAT: &str = "incremental types";

/// The state of a block code's encoder or decoder.
#[pyclass(module = "polycode._native")]
pub struct BlockStream {
    codec: Py<Codec>,
    stream: Stream,
}

fn misused(codec: &Codec, misuse: Misuse) -> PyErr {
    match codec
        .subject
        .code()
        .filter(|_| misuse != Misuse::NotOffered)
    {
        Some(code) => {
            let (k, parity, bits) = (code.k(), code.n() - code.k(), code.symbol_bits());
            let unit = if bits == 1 {
                "bits".into()
            } else {
                format!("symbols of {bits} bits")
            };
            refusal(
                misuse,
                format!("a word has up to {k} {unit} of data, and {parity} of parity"),
            )
        }
        None => codec.lacks("such incremental call"),
    }
}

#[pymethods]
impl BlockStream {
    /// With a `start`, after so many bits or symbols that have this remainder.
    #[new]
    fn new(codec: Py<Codec>, start: Option<(Vec<u16>, usize)>) -> PyResult<Self> {
        let stream = {
            let engine = codec.get().block(WHAT)?.1.lend();
            start.map_or_else(
                || engine.stream(),
                |(remainder, len)| engine.resume(&remainder, len),
            )
        };
        Ok(Self {
            stream: stream.map_err(|misuse| misused(codec.get(), misuse))?,
            codec,
        })
    }

    fn state(&self) -> (Vec<u16>, usize) {
        self.stream.parts()
    }

    fn update(&mut self, data: Vec<u16>) -> PyResult<()> {
        let codec = self.codec.get();
        codec
            .block(WHAT)?
            .1
            .lend()
            .update(&mut self.stream, &data)
            .map_err(|misuse| misused(codec, misuse))
    }

    fn update_bits(&mut self, bits: u64, count: usize) -> PyResult<()> {
        let codec = self.codec.get();
        codec
            .binary()?
            .1
            .lend()
            .update_bits(&mut self.stream, bits, count)
            .map_err(|misuse| misused(codec, misuse))
    }

    fn parity(&self) -> PyResult<Vec<u16>> {
        Ok(self.codec.get().block(WHAT)?.1.lend().finish(&self.stream))
    }

    /// None if it is uncorrectable.
    fn corrections(
        &self,
        parity: Vec<u16>,
        erasures: Vec<usize>,
    ) -> PyResult<Option<Vec<(usize, usize, u16)>>> {
        let codec = self.codec.get();
        match codec
            .block(WHAT)?
            .1
            .lend()
            .corrections(&self.stream, &parity, &erasures)
        {
            Ok(found) => Ok(Some(
                found
                    .iter()
                    .map(|one| (one.position, one.offset, one.mask))
                    .collect(),
            )),
            Err(Failure::Uncorrectable) => Ok(None),
            Err(Failure::Misuse(misuse)) => Err(misused(codec, misuse)),
        }
    }
}

#[derive(Clone)]
enum End {
    Encoder(BitEncoder),
    Decoder(BitDecoder),
}

/// The state of a convolutional code's encoder or decoder.
#[pyclass(module = "polycode._native")]
pub struct BitStream(End);

#[pymethods]
impl BitStream {
    #[new]
    fn new(codec: &Codec, decodes: bool, state: Option<Vec<usize>>) -> PyResult<Self> {
        let Engines::Convolutional(pool) = &codec.engines else {
            return Err(codec.lacks("streams of bits"));
        };
        let mut end = if decodes {
            End::Decoder(pool.lend().decoder())
        } else {
            End::Encoder(pool.lend().encoder())
        };
        let restored = state.map_or(Some(()), |state| match &mut end {
            End::Encoder(encoder) => encoder.restore(&state),
            End::Decoder(decoder) => decoder.restore(&state),
        });
        restored.map(|()| Self(end)).ok_or_else(|| {
            refusal(
                "this is not the state of such a stream",
                "load it with the version that saved it",
            )
        })
    }

    fn state(&self) -> Vec<usize> {
        match &self.0 {
            End::Encoder(encoder) => encoder.state(),
            End::Decoder(decoder) => decoder.state(),
        }
    }

    fn update(&mut self, py: Python, given: &[u8]) -> PyResult<Vec<u8>> {
        let (mut end, mut bits) = (self.0.clone(), Vec::new());
        paced(py, given.len(), 1 << 16, |piece| {
            match &mut end {
                End::Encoder(encoder) => encoder.update(&given[piece], &mut bits),
                End::Decoder(decoder) => decoder.update(&signed(&given[piece]), &mut bits),
            }
            Ok(())
        })?;
        self.0 = end;
        Ok(bits)
    }

    fn finish(&mut self) -> Vec<u8> {
        let mut bits = Vec::new();
        match &mut self.0 {
            End::Encoder(encoder) => encoder.finish(&mut bits),
            End::Decoder(decoder) => decoder.finish(&mut bits),
        }
        bits
    }
}
