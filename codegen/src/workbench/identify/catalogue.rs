//! The CRCs of Greg Cook's catalogue, from the crate crc-catalog.

use crate::algebra::Poly;

pub struct Crc {
    identifier: &'static str,
    pub width: usize,
    poly: u128,
    pub init: u128,
    /// Of its input, and of its output.
    pub reflected: [bool; 2],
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
pub const ALL: &[Crc] = catalogue! {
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
    pub fn g(&self) -> Poly {
        Poly::from_u128(1 << self.width | self.poly)
    }

    /// Its mask on the parity, highest power first.
    pub fn xor(&self) -> Poly {
        let mask = Poly::from_u128(self.xorout);
        if self.reflected[1] {
            mask.reverse_within(self.width)
        } else {
            mask
        }
    }

    /// Its register after `bit`.
    pub fn step(&self, register: u128, bit: bool) -> u128 {
        let carry = (register >> (self.width - 1) == 1) != bit;
        (register << 1 & ((1 << self.width) - 1)) ^ (self.poly * u128::from(carry))
    }

    /// As the catalogue writes it: `CRC-16/IBM-3740`.
    pub fn name(&self) -> String {
        self.identifier
            .replacen('_', "-", 1)
            .replacen('_', "/", 1)
            .replace('_', "-")
    }
}

/// Whether some CRC of a byte or more has this generator.
pub fn has(g: &Poly) -> bool {
    ALL.iter().any(|crc| crc.width >= 8 && crc.g() == *g)
}
