//! The `rxing` crate's corrections, as its readers make them.

use batch::{FAILED, kernels};
use rxing::common::reedsolomon::{PredefinedGenericGF, ReedSolomonDecoder};
use rxing::pdf417::decoder::ec::error_correction;
use rxing::qrcode::common::{ErrorCorrectionLevel, Version};
use rxing::qrcode::decoder::DataBlock;

/// It gives the payload, and so has no need to mend the packet. The payload goes after the shape.
fn qr(packet: &[u8], other: &mut [u8]) -> Option<usize> {
    let version = Version::getVersionForNumber(40).ok()?;
    let decoder = ReedSolomonDecoder::new(PredefinedGenericGF::QrCodeField256.into());
    let (mut payload, mut errors) = (&mut other[size_of::<[usize; 4]>()..], 0);
    let packet = &packet[..version.getTotalCodewords() as usize];
    for block in DataBlock::getDataBlocks(packet, version, ErrorCorrectionLevel::H).ok()? {
        let (mut word, len) = (
            block.getCodewords().to_vec(),
            block.getNumDataCodewords() as usize,
        );
        let parity = (word.len() - len) as i32;
        errors += decoder.decode(&mut word, parity).ok()?;
        payload.split_off_mut(..len)?.copy_from_slice(&word[..len]);
    }
    Some(errors)
}

fn pdf417(word: &mut [u8], len: usize) -> Option<usize> {
    const LEVEL_5: usize = 64;
    let pairs = &mut word.as_chunks_mut().0[..len + LEVEL_5];
    let mut wide = Vec::from_iter(
        pairs
            .iter()
            .map(|&pair| u32::from(u16::from_ne_bytes(pair))),
    );
    let errors = error_correction::decode(&mut wide, LEVEL_5 as u32, &mut []).ok()?;
    pairs
        .iter_mut()
        .zip(wide)
        .for_each(|(pair, symbol)| *pair = (symbol as u16).to_ne_bytes());
    Some(errors)
}

kernels! {
    rxing_qr = |batch| batch.each_block(|packet, _, other| qr(packet, other).map_or(FAILED, |errors| errors as u8));
    rxing_pdf417 = |batch| batch.each_block(|word, len, _| pdf417(word, len).map_or(FAILED, |errors| errors as u8));
}
