//! The sizes past which input is refused.

/// The largest degree of a field over GF(2).
pub const MAX_M: usize = 16;
/// The longest codeword, in bits or symbols.
pub const MAX_N: usize = 65_536;
/// The most parity bits of a binary code, and so the largest degree of `g`.
pub const MAX_PARITY_BITS: usize = 4096;
/// The most parity symbols of a Reed–Solomon code.
pub const MAX_PARITY_SYMBOLS: usize = 2048;
/// The largest prime whose elements fit 16 bits.
pub const MAX_PRIME: usize = 65_521;
/// The most columns of a matrix.
pub const MAX_MATRIX_N: usize = 8192;
/// The most columns of a matrix with more check bits than [`FEW_CHECKS`].
pub const MAX_DENSE_N: usize = 1024;
/// See [`MAX_DENSE_N`].
pub const FEW_CHECKS: usize = 64;
/// The most blocks in a packet.
pub const MAX_BLOCKS: usize = 4096;
/// The longest packet, in bytes.
pub const MAX_PACKET_LEN: usize = 1 << 20;
/// The largest degree of a polynomial that is not a generator.
pub const MAX_DEGREE: usize = 65_536;
/// The deepest nesting of brackets, which bounds the parsers' recursion.
pub const MAX_NESTING: usize = 32;
/// The longest text of one polynomial, in bytes.
pub const MAX_POLYNOMIAL_TEXT: usize = 1 << 20;

/// The most bits that a soft search flips.
pub const MAX_SOFT_ORDER: usize = 14;

/// The most outputs of a convolutional code, and the most inputs that they depend on.
pub const MAX_OUTPUTS: usize = 6;
/// See [`MAX_OUTPUTS`].
pub const MAX_CONSTRAINT_LENGTH: usize = 9;
/// The most steps in the period of its puncturing.
pub const MAX_PERIOD: usize = 64;
