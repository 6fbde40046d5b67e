//! The plain encoder and decoder of a flexible code.

use super::Failure;
use super::reed_solomon::errata;
use crate::analysis::algebraic;
use crate::code::{FlexibleCode, Misuse, Shape};

/// The indexes of one block's data and parity in its packet, and of its data in the payload.
#[derive(Clone, Debug, Default)]
pub struct BlockPlaces {
    /// The data, and then the parity.
    pub packet: Vec<usize>,
    /// The data.
    pub payload: Vec<usize>,
}

impl FlexibleCode {
    /// Data and parity as they are sent, highest power first.
    pub fn word<T: Clone>(&self, data: &[T], parity: &[T]) -> Vec<T> {
        let (head, tail) = data.split_at(data.len() - self.tail());
        [head, parity, tail].concat()
    }

    /// The data and the `count` symbols of parity of such a word.
    pub fn parts<T: Clone>(&self, word: &[T], count: usize) -> [Vec<T>; 2] {
        let (head, rest) = word.split_at(word.len() - self.tail() - count);
        [[head, &rest[count..]].concat(), rest[..count].to_vec()]
    }

    /// Adds the mask, or takes it off.
    pub fn masked(&self, parity: &[u16]) -> Vec<u16> {
        match &self.fixed {
            Some(fixed) => parity
                .iter()
                .zip(&fixed.mask)
                .map(|(symbol, mask)| symbol ^ mask)
                .collect(),
            None => parity.to_vec(),
        }
    }

    /// The `count` symbols that make a multiple of g: those of zeros in their place, taken as erased.
    pub fn parity(&self, data: &[u16], count: usize) -> Result<Vec<u16>, Misuse> {
        self.check_block(data.len(), count)?;
        self.check_symbols(data)?;
        let roots = self.roots_of(count);
        let syndromes = algebraic::syndromes(&roots, &self.word(data, &vec![0; count]));
        let erased = Vec::from_iter((self.tail()..self.tail() + count).rev());
        let (locator, _) = algebraic::errata_locator(&roots, &syndromes, &erased);
        let lacking = algebraic::magnitudes(&roots, &syndromes, &locator, &erased);
        Ok(self.masked(&Vec::from_iter(
            lacking.iter().map(|&error| roots.field.sub(0, error)),
        )))
    }

    /// Repairs a block in place, where 2 · errors + erasures is at most its parity less `reserve`. An erasure
    /// indexes the data followed by the parity.
    pub fn correct_within(
        &self,
        data: &mut [u16],
        parity: &mut [u16],
        erasures: &[usize],
        reserve: usize,
    ) -> Result<usize, Failure> {
        let (len, count) = (data.len() + parity.len(), parity.len());
        self.check_block(data.len(), count)?;
        let usable = count.checked_sub(reserve).ok_or(Misuse::LengthMismatch)?;
        self.check_symbols(data).and(self.check_symbols(parity))?;
        if erasures.iter().any(|&index| index >= len) {
            return Err(Misuse::ErasureOutOfRange.into());
        }
        let powers = self.parts(&Vec::from_iter((0..len).rev()), count).concat();
        let erased = erasures.iter().map(|&index| powers[index]).collect();
        let mut word = self.word(data, &self.masked(parity));
        let t = self.fixed.as_ref().map_or(count, |fixed| fixed.t);
        let errors = errata(&self.roots_of(count), &word, erased, [t, usable])?;
        for &(power, error) in &errors {
            word[len - 1 - power] = self.roots.field.sub(word[len - 1 - power], error);
        }
        let [mended, unmasked] = self.parts(&word, count);
        data.copy_from_slice(&mended);
        parity.copy_from_slice(&self.masked(&unmasked));
        Ok(errors.iter().filter(|&&(_, error)| error != 0).count())
    }

    /// Where each block of a valid `shape` lies, found by dealing out the packet.
    pub fn places(&self, shape: Shape) -> Vec<BlockPlaces> {
        let (how, mut order) = (self.arrangement, Vec::new());
        let lengths = Vec::from_iter(how.lengths(shape));
        let counts = match how.in_words {
            true => vec![lengths.iter().map(|len| len + shape.parity).collect()],
            false => vec![lengths.clone(), vec![shape.parity; shape.blocks]],
        };
        for counts in counts {
            let turns =
                |(block, &count): (usize, &usize)| (0..count).map(move |turn| (turn, block));
            let mut item = Vec::from_iter(counts.iter().enumerate().flat_map(turns));
            if how.interleaved {
                crate::algebra::sort_by_key(&mut item, |&turn| turn);
            }
            order.extend(item.into_iter().map(|(_, block)| block));
        }
        let (mut places, mut payload) = (vec![BlockPlaces::default(); shape.blocks], 0..);
        for (index, block) in order.into_iter().enumerate() {
            places[block].packet.push(index);
            if !how.by_blocks && places[block].packet.len() <= lengths[block] {
                places[block].payload.extend(payload.next());
            }
        }
        for (block, len) in places.iter_mut().zip(lengths).filter(|_| how.by_blocks) {
            block.payload.extend(payload.by_ref().take(len));
        }
        places
    }

    fn checked_places(
        &self,
        shape: Shape,
        payload: &[u16],
        packet: &[u16],
    ) -> Result<Vec<BlockPlaces>, Misuse> {
        self.check_shape(shape, packet.len())?;
        (payload.len() == shape.data)
            .then(|| self.places(shape))
            .ok_or(Misuse::LengthMismatch)
    }

    /// Writes the packet of a payload.
    pub fn protect_as(
        &self,
        shape: Shape,
        payload: &[u16],
        packet: &mut [u16],
    ) -> Result<(), Misuse> {
        let places = self.checked_places(shape, payload, packet)?;
        self.check_symbols(payload)?;
        for block in places {
            let mut word = Vec::from_iter(block.payload.iter().map(|&index| payload[index]));
            word.extend(self.parity(&word, shape.parity)?);
            block
                .packet
                .iter()
                .zip(word)
                .for_each(|(&index, symbol)| packet[index] = symbol);
        }
        Ok(())
    }

    /// Repairs each block that it can, and counts the symbols changed. An erasure indexes the packet.
    pub fn repair_as(
        &self,
        shape: Shape,
        packet: &mut [u16],
        erasures: &[usize],
    ) -> Result<usize, Failure> {
        self.check_shape(shape, packet.len())?;
        self.check_symbols(packet)?;
        if erasures.iter().any(|&index| index >= packet.len()) {
            return Err(Misuse::ErasureOutOfRange.into());
        }
        let mut total = Ok(0);
        for block in self.places(shape) {
            let mut word = Vec::from_iter(block.packet.iter().map(|&index| packet[index]));
            let erased =
                Vec::from_iter((0..word.len()).filter(|&i| erasures.contains(&block.packet[i])));
            let (data, parity) = word.split_at_mut(block.payload.len());
            let changed = self.correct_within(data, parity, &erased, shape.reserve);
            total = total.and_then(|total| Ok(total + changed?));
            block
                .packet
                .iter()
                .zip(word)
                .for_each(|(&index, symbol)| packet[index] = symbol);
        }
        total
    }

    /// Writes the payload of a packet, as it stands.
    pub fn extract_as(
        &self,
        shape: Shape,
        packet: &[u16],
        payload: &mut [u16],
    ) -> Result<(), Misuse> {
        let places = self.checked_places(shape, payload, packet)?;
        self.check_symbols(packet)?;
        for block in places {
            block
                .payload
                .iter()
                .zip(block.packet)
                .for_each(|(&to, from)| payload[to] = packet[from]);
        }
        Ok(())
    }
}
