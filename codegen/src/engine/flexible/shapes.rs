//! The calls that take a shape. Each block is brought together, and goes to the calls on one block.

use std::sync::Arc;

use polycode_runtime::vector::Element;

use super::FlexibleEngine;
use crate::analysis::{BlockPlaces, Failure};
use crate::code::{Misuse, Shape};

impl FlexibleEngine {
    /// Where the blocks lie, if the shape suits the code and the lengths of a payload and a packet.
    fn lay(
        &mut self,
        shape: Shape,
        payload_len: usize,
        len: usize,
    ) -> Result<Arc<Vec<BlockPlaces>>, Misuse> {
        self.code().check_shape(shape, len)?;
        if payload_len != shape.data {
            return Err(Misuse::LengthMismatch);
        }
        self.laid.take_if(|(known, _)| *known != shape);
        let (_, places) = self
            .laid
            .get_or_insert_with(|| (shape, Arc::new(self.tables.code.places(shape))));
        Ok(Arc::clone(places))
    }

    /// Writes the packet of a payload.
    pub fn protect_as<S: Element>(
        &mut self,
        shape: Shape,
        payload: &[S],
        packet: &mut [S],
    ) -> Result<(), Misuse> {
        let (places, mut word) = (self.lay(shape, payload.len(), packet.len())?, Vec::new());
        self.check_symbols(payload)?;
        let correlator = self.tables.correlator.as_ref();
        if correlator.is_some_and(|own| own.protect_columns(self.code(), shape, payload, packet)) {
            return Ok(());
        }
        for block in places.iter() {
            gather(&mut word, payload, &block.payload);
            word.resize(block.packet.len(), S::narrowed(0));
            let (data, parity) = word.split_at_mut(block.payload.len());
            self.parity(data, parity)?;
            scatter(&word, packet, &block.packet);
        }
        Ok(())
    }

    /// Repairs each block that it can, and gives the symbols changed in each. An erasure indexes the packet.
    pub fn repair_each<S: Element>(
        &mut self,
        shape: Shape,
        packet: &mut [S],
        erasures: &[usize],
    ) -> Result<Vec<Option<usize>>, Misuse> {
        let (places, mut word) = (self.lay(shape, shape.data, packet.len())?, Vec::new());
        self.check_symbols(packet)?;
        let mut is_erased = vec![false; if erasures.is_empty() { 0 } else { packet.len() }];
        for &index in erasures {
            *is_erased.get_mut(index).ok_or(Misuse::ErasureOutOfRange)? = true;
        }
        let repair = |block: &BlockPlaces| {
            gather(&mut word, packet, &block.packet);
            let marked = if erasures.is_empty() { 0 } else { word.len() };
            let erased = Vec::from_iter((0..marked).filter(|&i| is_erased[block.packet[i]]));
            let (data, parity) = word.split_at_mut(block.payload.len());
            let changed = self
                .correct_within(data, parity, &erased, shape.reserve)
                .ok()?;
            if changed > 0 {
                scatter(&word, packet, &block.packet);
            }
            Some(changed)
        };
        Ok(places.iter().map(repair).collect())
    }

    /// The same, with the total.
    pub fn repair_as<S: Element>(
        &mut self,
        shape: Shape,
        packet: &mut [S],
        erasures: &[usize],
    ) -> Result<usize, Failure> {
        let outcomes = self.repair_each(shape, packet, erasures)?;
        outcomes
            .into_iter()
            .sum::<Option<_>>()
            .ok_or(Failure::Uncorrectable)
    }

    /// Writes the payload of a packet, as it stands.
    pub fn extract_as<S: Element>(
        &mut self,
        shape: Shape,
        packet: &[S],
        payload: &mut [S],
    ) -> Result<(), Misuse> {
        let places = self.lay(shape, payload.len(), packet.len())?;
        self.check_symbols(packet)?;
        for block in places.iter() {
            block
                .payload
                .iter()
                .zip(&block.packet)
                .for_each(|(&to, &from)| payload[to] = packet[from]);
        }
        Ok(())
    }
}

fn gather<S: Copy>(word: &mut Vec<S>, from: &[S], places: &[usize]) {
    word.clear();
    word.extend(places.iter().map(|&index| from[index]));
}

fn scatter<S: Copy>(word: &[S], to: &mut [S], places: &[usize]) {
    word.iter()
        .zip(places)
        .for_each(|(&symbol, &index)| to[index] = symbol);
}
