//! The elements of a block.

/// `u8`, or `u16`, which serves for any code.
pub trait Symbol: Copy + Default + Into<u16> {
    /// The low bits of `value`.
    fn low(value: u16) -> Self;

    /// The symbols by their type.
    fn view(symbols: &[Self]) -> Symbols<'_>;
}

#[derive(Clone, Copy)]
pub enum Symbols<'a> {
    Bytes(&'a [u8]),
    Wide(&'a [u16]),
}

impl Symbol for u8 {
    #[inline(always)]
    fn low(value: u16) -> Self {
        value as u8
    }

    #[inline(always)]
    fn view(symbols: &[Self]) -> Symbols<'_> {
        Symbols::Bytes(symbols)
    }
}

impl Symbol for u16 {
    #[inline(always)]
    fn low(value: u16) -> Self {
        value
    }

    #[inline(always)]
    fn view(symbols: &[Self]) -> Symbols<'_> {
        Symbols::Wide(symbols)
    }
}
