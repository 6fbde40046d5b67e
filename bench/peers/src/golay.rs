//! Golay (23, 12) by a plain table of syndromes, in two look-ups a word.

const GENERATOR: u32 = 0xc75;

pub fn encode(message: u16) -> u32 {
    u32::from(message) << 11 | u32::from(PARITY[usize::from(message & 0xfff)])
}

/// The message and the number of errors. The code is perfect, so every word decodes.
pub fn decode(word: u32) -> (u16, usize) {
    let message = (word >> 11) as u16 & 0xfff;
    let syndrome = (PARITY[usize::from(message)] ^ word as u16) & 0x7ff;
    let entry = ERRORS[usize::from(syndrome)];
    (message ^ entry & 0xfff, usize::from(entry >> 12))
}

const fn remainder(mut word: u32) -> u16 {
    while word >> 11 != 0 {
        word ^= GENERATOR << (word.ilog2() - 11);
    }
    word as u16
}

static PARITY: [u16; 4096] = {
    let mut table = [0; 4096];
    let mut message = 0;
    while message < 4096 {
        table[message] = remainder((message as u32) << 11);
        message += 1;
    }
    table
};

/// For each syndrome, the number of errors above the 12 bits of those in the message.
static ERRORS: [u16; 2048] = {
    let mut table = [0; 2048];
    let mut case = 0;
    while case < 24 * 24 * 24 {
        // Bit 23 lies outside the word, and so stands for no error.
        let errors: u32 =
            (1 << (case % 24) | 1 << (case / 24 % 24) | 1 << (case / 576)) & 0x7f_ffff;
        table[remainder(errors) as usize] = (errors.count_ones() << 12 | errors >> 11) as u16;
        case += 1;
    }
    table
};
