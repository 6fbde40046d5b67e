//! The CRCs of Greg Cook's catalogue, from the crate crc-catalog, and which of them the samples hold.

use super::{Frame, MOST_BESIDE, answer};
use crate::algebra::{Echelon, Poly};
use crate::options::Mask;
use crate::workbench::identify::evidence::{Tally, jury, union, varying};
use crate::workbench::identify::{Answer, Reading, Samples};

/// The longest frame, in bits, in which a CRC is sought among other bytes.
const LONGEST_FRAME: usize = 2048;
/// The samples on which each CRC is first tried.
const PROBES: usize = 4;

pub struct Crc {
    identifier: &'static str,
    width: usize,
    poly: u128,
    init: u128,
    /// Of its input, and of its output.
    reflected: [bool; 2],
    xorout: u128,
}

macro_rules! catalogue {
    ($($name:ident)*) => {&[$(Crc {
        identifier: stringify!($name),
        width: crc_catalog::$name.width as usize,
        poly: crc_catalog::$name.poly as u128,
        init: crc_catalog::$name.init as u128,
        reflected: [crc_catalog::$name.refin, crc_catalog::$name.refout],
        xorout: crc_catalog::$name.xorout as u128,
    }),*]};
}

/// The crate has no list of its constants.
const ALL: &[Crc] = catalogue! {
    CRC_3_GSM CRC_3_ROHC CRC_4_G_704 CRC_4_INTERLAKEN CRC_5_EPC_C1G2 CRC_5_G_704 CRC_5_USB CRC_6_CDMA2000_A
    CRC_6_CDMA2000_B CRC_6_DARC CRC_6_G_704 CRC_6_GSM CRC_7_MMC CRC_7_ROHC CRC_7_UMTS CRC_8_AUTOSAR CRC_8_BLUETOOTH
    CRC_8_CDMA2000 CRC_8_DARC CRC_8_DVB_S2 CRC_8_GSM_A CRC_8_GSM_B CRC_8_HITAG CRC_8_I_432_1 CRC_8_I_CODE CRC_8_LTE
    CRC_8_MAXIM_DOW CRC_8_MIFARE_MAD CRC_8_NRSC_5 CRC_8_OPENSAFETY CRC_8_ROHC CRC_8_SAE_J1850 CRC_8_SMBUS
    CRC_8_TECH_3250 CRC_8_WCDMA CRC_10_ATM CRC_10_CDMA2000 CRC_10_GSM CRC_11_FLEXRAY CRC_11_UMTS CRC_12_CDMA2000
    CRC_12_DECT CRC_12_GSM CRC_12_UMTS CRC_13_BBC CRC_14_DARC CRC_14_GSM CRC_15_CAN CRC_15_MPT1327 CRC_16_ARC
    CRC_16_CDMA2000 CRC_16_CMS CRC_16_DDS_110 CRC_16_DECT_R CRC_16_DECT_X CRC_16_DNP CRC_16_EN_13757 CRC_16_GENIBUS
    CRC_16_GSM CRC_16_IBM_3740 CRC_16_IBM_SDLC CRC_16_ISO_IEC_14443_3_A CRC_16_KERMIT CRC_16_LJ1200 CRC_16_M17
    CRC_16_MAXIM_DOW CRC_16_MCRF4XX CRC_16_MODBUS CRC_16_NRSC_5 CRC_16_OPENSAFETY_A CRC_16_OPENSAFETY_B
    CRC_16_PROFIBUS CRC_16_RIELLO CRC_16_SPI_FUJITSU CRC_16_T10_DIF CRC_16_TELEDISK CRC_16_TMS37157 CRC_16_UMTS
    CRC_16_USB CRC_16_XMODEM CRC_17_CAN_FD CRC_21_CAN_FD CRC_24_BLE CRC_24_FLEXRAY_A CRC_24_FLEXRAY_B
    CRC_24_INTERLAKEN CRC_24_LTE_A CRC_24_LTE_B CRC_24_OPENPGP CRC_24_OS_9 CRC_30_CDMA CRC_31_PHILIPS CRC_32_AIXM
    CRC_32_AUTOSAR CRC_32_BASE91_D CRC_32_BZIP2 CRC_32_CD_ROM_EDC CRC_32_CKSUM CRC_32_ISCSI CRC_32_ISO_HDLC
    CRC_32_JAMCRC CRC_32_MEF CRC_32_MPEG_2 CRC_32_XFER CRC_40_GSM CRC_64_ECMA_182 CRC_64_GO_ISO CRC_64_MS
    CRC_64_NVME CRC_64_REDIS CRC_64_WE CRC_64_XZ CRC_82_DARC
};

impl Crc {
    fn g(&self) -> Poly {
        Poly::from_u128(1 << self.width | self.poly)
    }

    /// Its mask on the parity, highest power first.
    fn xor(&self) -> Poly {
        let mask = Poly::from_u128(self.xorout);
        if self.reflected[1] {
            mask.reverse_within(self.width)
        } else {
            mask
        }
    }

    /// Its register after `bit`.
    fn step(&self, register: u128, bit: bool) -> u128 {
        let carry = (register >> (self.width - 1) == 1) != bit;
        (register << 1 & ((1 << self.width) - 1)) ^ (self.poly * u128::from(carry))
    }

    /// The places that it can have in samples of `width` bits, with `before` bits before its data.
    fn frames(&self, width: usize, before: usize) -> Vec<Frame> {
        let (is_bytes, r) = (width.is_multiple_of(8), self.width);
        let reading = if self.reflected[0] && is_bytes {
            Reading::LsbFirst
        } else {
            Reading::AsWritten
        };
        // Fewer bits than whole bytes lie at either end of those, or follow data that fills them up.
        let spare = r.wrapping_neg() % 8;
        let mut ends = vec![(0, 0)];
        ends.extend(
            [(spare, 0), (0, spare)]
                .into_iter()
                .filter(|_| is_bytes && spare > 0),
        );
        let bytes = 0..=MOST_BESIDE * usize::from(is_bytes && width <= LONGEST_FRAME);
        let all = bytes.flat_map(|bytes| {
            ends.iter()
                .map(move |&(gap, after)| (gap, after + 8 * bytes))
        });
        let frames = all.map(|(gap, after)| Frame {
            reading,
            before,
            gap: (gap, r),
            after,
        });
        frames
            .filter(|frame| frame.skipped() + r + 8 <= width)
            .collect()
    }
}

/// Whether some CRC of a byte or more has this generator.
pub fn has(g: &Poly) -> bool {
    ALL.iter().any(|crc| crc.width >= 8 && crc.g() == *g)
}

/// The CRCs that chance cannot explain.
pub fn find(samples: &Samples, n: Option<usize>) -> Vec<Answer> {
    let (width, probes) = (samples.width, jury(samples));
    let probes = &probes[..probes.len().min(PROBES)];
    let is_framed = samples.are_bytes() && width <= LONGEST_FRAME;
    let mut answers = Vec::new();
    for crc in ALL
        .iter()
        .filter(|crc| crc.reflected[0] == crc.reflected[1])
    {
        for before in (0..=MOST_BESIDE * usize::from(is_framed)).map(|bytes| 8 * bytes) {
            let frames = crc.frames(width, before);
            let mut votes = vec![0; frames.len()];
            for probe in probes.iter().filter(|_| !frames.is_empty()) {
                let fits = fitting(crc, &frames, probe, width);
                votes
                    .iter_mut()
                    .zip(fits)
                    .for_each(|(votes, fits)| *votes += usize::from(fits));
            }
            let likely = frames
                .iter()
                .zip(votes)
                .filter(|&(_, votes)| 2 * votes >= probes.len());
            answers.extend(likely.filter_map(|(frame, _)| proved(crc, *frame, samples)));
        }
    }
    answers.retain(|answer| n.is_none_or(|n| n == answer.n));
    answers
}

/// Whether a sample of `width` bits has the CRC, in each of some `frames` that start alike.
fn fitting(crc: &Crc, frames: &[Frame], sample: &Poly, width: usize) -> Vec<bool> {
    let (bits, mut registers) = (frames[0].reading.apply(sample, width), vec![crc.init]);
    for power in (0..width - frames[0].before).rev() {
        registers.push(crc.step(registers[registers.len() - 1], bits.bit(power)));
    }
    let xor = crc.xor();
    let fits = |frame: &Frame| {
        let stored = &(&bits >> frame.after).low(crc.width) + &xor;
        stored.to_u128() == Some(registers[width - frame.skipped() - crc.width])
    };
    frames.iter().map(fits).collect()
}

fn proved(crc: &Crc, frame: Frame, samples: &Samples) -> Option<Answer> {
    let (width, r) = (samples.width, crc.width);
    let mut tally = Tally::new(samples, |sample| fitting(crc, &[frame], sample, width)[0])?;
    let words: Vec<Poly> = tally
        .witnesses(width)
        .iter()
        .map(|sample| frame.cut(sample, width))
        .collect();
    // Zeros after a CRC would pass for one, as would a constant field beside constant data.
    let changing = if words.len() > 1 {
        varying(&words)
    } else {
        union(&words)
    };
    if changing.low(r.min(8)).is_zero() {
        return None;
    }
    let places = match frame.skipped() {
        0 => 1,
        _ => (MOST_BESIDE + 1).min(width / 8).pow(2) * if r.is_multiple_of(8) { 1 } else { 3 },
    };
    let freedom = ((ALL.len() * places) as f64).log2();
    let evidence = tally.evidence(r, Echelon::new(&words).rank(), freedom)?;
    tally.intact.truncate(1);
    let init = Some(Poly::from_u128(crc.init)).filter(|init| !init.is_zero());
    let xor = Some(crc.xor()).filter(|xor| !xor.is_zero()).map(Mask::Bits);
    let mut answer = answer(frame, &crc.g(), Some((init, xor)), samples, &tally)?;
    answer.crc = Some(
        crc.identifier
            .replacen('_', "-", 1)
            .replacen('_', "/", 1)
            .replace('_', "-"),
    );
    answer.evidence = evidence;
    Some(answer)
}
