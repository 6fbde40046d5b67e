//! What an instruction set offers the Viterbi decoder.

/// Vectors with a byte for each state. A value of this type proves that the processor has them.
pub trait Paths: Copy {
    type Row: Copy;

    /// Bytes in a vector: 16, 32 or 64.
    const WIDTH: usize;

    fn filled(self, byte: u8) -> Self::Row;
    fn read_row(self, bytes: &[u8]) -> Self::Row;
    fn write_row(self, row: Self::Row, bytes: &mut [u8]);
    /// The sum of each lane, up to 255.
    fn plus(self, a: Self::Row, b: Self::Row) -> Self::Row;
    /// How far `a` is above `b`, or zero.
    fn above(self, a: Self::Row, b: Self::Row) -> Self::Row;
    /// The sum of the lanes.
    fn total(self, row: Self::Row) -> u32;
    fn lesser(self, a: Self::Row, b: Self::Row) -> Self::Row;
    /// In each lane, the one whose number differs in this `bit`.
    fn exchanged(self, row: Self::Row, bit: usize) -> Self::Row;
    /// `then` in the lanes that are the same in both of the `pair`, and `otherwise` in the rest.
    fn where_equal(self, pair: [Self::Row; 2], then: Self::Row, otherwise: Self::Row) -> Self::Row;
    /// Indexes four bytes by each lane.
    fn one_of(self, four: [u8; 4], indices: Self::Row) -> Self::Row;
}
