//! Calls with the answers that they must give, and the bytes that a driver exchanges for them.
//!
//! A request is the index of a driver's entry (2 bytes), how many elements to shift each buffer off
//! its alignment (1), a mask of the buffers to pass as null (1), and a count of buffers (1). Each
//! buffer is its elements' width (1), their count (4) and the elements. The reply is a status (4)
//! and every buffer's elements after the call. All of it is little-endian.

use std::fmt;

/// A call of the generated interface. Each comment lists its buffers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Op {
    /// N, K, T and DISTANCE; the three lengths.
    Constants,
    /// None. The status is `BURST`.
    Burst,
    /// None. The status is 0 for a pass.
    SelfTest,
    /// The numbers in `GENERATOR`. The status counts them.
    Generator,
    /// `EXP`; `LOG`.
    Tables,
    /// Messages; words. One call each.
    Encode,
    /// The codeword of 1.
    EncodeOneAtCompileTime,
    /// A message; a word.
    TryEncode,
    /// Words; syndromes. One call each.
    Syndrome,
    /// As `DecodeSlice`, but one call each.
    Decode,
    /// Messages; words.
    EncodeSlice,
    /// Words; messages; counts of errors.
    DecodeSlice,
    /// Message; frame.
    EncodeFrame,
    /// Frame; message.
    DecodeFrame,
    /// Soft values; message; cost.
    DecodeSoft,
    /// Frame; syndromes.
    FrameSyndromes,
    /// Data; parity; syndromes.
    BlockSyndromes,
    /// Data; parity.
    Parity,
    /// Data; parity.
    Correct,
    /// Data; parity; erasures.
    CorrectWithErasures,
    /// The three buffers of a `Feed`; parity.
    BitEncoder,
    /// As `BitEncoder`, for Reed–Solomon.
    SymbolEncoder,
    /// A remainder and its length, or two empty buffers; a `Feed`; parity; corrections as triples.
    BitDecoder,
    /// As `BitDecoder`, with erasures after the parity.
    SymbolDecoder,
    /// A length; `protected_len` and `payload_len` of it, and the three constants.
    PacketLengths,
    /// Payload; packets.
    Protect,
    /// Packets.
    Repair,
    /// Packets; outcomes, as C gives them.
    RepairEach,
    /// Packets; erasures; outcomes.
    RepairWithErasures,
    /// Packets; payload.
    Extract,
    /// a; b; e; and for each a + b, ab, a/b, 1/a, a^e, α^e and log a.
    Arithmetic,
    /// Values, of which the status counts the field's elements; M, POLYNOMIAL and ORDER.
    Membership,
    /// A message's bits; `frame_bits` of them, and the five constants. The next six too are for a convolutional code.
    FrameBits,
    /// Message; frame; the message's bits.
    EncodeBits,
    /// Frame; message; its bits, whose null stands for the workspace.
    DecodeBits,
    /// The same from soft values.
    DecodeSoftBits,
    /// Bits; those sent; the length of each piece, or all ones to finish, which becomes the count that it gives.
    EncodeStream,
    /// The same from soft values. The status is `DELAY`.
    DecodeStream,
    /// A piece of soft values; how often it comes; the stream's last piece; its last bits. The status counts all bits.
    Endure,
    /// N and `MAX_PARITY`. This and the rest are for a code with `max_parity`.
    Limits,
    /// Data; parity.
    ParityInto,
    /// Data; parity.
    CorrectAny,
    /// Data; parity; erasures; the reserve.
    CorrectWithin,
    /// Two numbers; the four of their shape.
    Shape,
    /// A shape; payload; packet.
    ProtectAs,
    /// A shape; packet; erasures.
    RepairAs,
    /// A shape; packet; payload.
    ExtractAs,
}

impl Op {
    /// Whether it is a call on packets, or the self-test, which makes those.
    pub fn is_on_packets(self) -> bool {
        (Op::PacketLengths..=Op::Extract).contains(&self) || self == Op::SelfTest
    }

    /// The runtime's trait that offers the same call.
    pub fn offered_by(self) -> Option<&'static str> {
        match self {
            Op::Constants => Some("Code"),
            Op::Encode | Op::TryEncode | Op::Syndrome | Op::Decode => Some("WordCode"),
            Op::EncodeSlice | Op::DecodeSlice => Some("WordCode"),
            Op::EncodeFrame | Op::DecodeFrame => Some("FrameCode"),
            Op::Parity | Op::Correct => Some("BlockCode"),
            Op::CorrectWithErasures => Some("ErasureCode"),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    C,
    Rust,
}

/// What a call must give. C has one status for all misuse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Count(usize),
    Uncorrectable,
    DataTooLong,
    ValueTooWide,
    ErasureOutOfRange,
    LengthMismatch,
    AnyMisuse,
}

impl Status {
    fn accepts(self, status: i32, language: Language) -> bool {
        match self {
            Status::Count(count) => status == count as i32,
            Status::Uncorrectable => status == -1,
            _ if language == Language::C => status == -2,
            Status::DataTooLong => status == -2,
            Status::ValueTooWide => status == -3,
            Status::ErasureOutOfRange => status == -4,
            Status::LengthMismatch => status == -5,
            Status::AnyMisuse => (-5..=-2).contains(&status),
        }
    }
}

/// Unsigned integers of one width.
#[derive(Clone, PartialEq, Eq)]
pub struct Buffer {
    width: usize,
    bytes: Vec<u8>,
}

/// Each byte of an output before the call.
pub const UNWRITTEN: u128 = u128::MAX / 255 * 0xa5;

impl Buffer {
    /// Elements of the smallest type that holds `bits` bits.
    pub fn new<T: Into<u128>>(bits: usize, values: impl IntoIterator<Item = T>) -> Self {
        let (width, mut bytes) = (type_bits(bits) / 8, Vec::new());
        for value in values {
            bytes.extend_from_slice(&value.into().to_le_bytes()[..width]);
        }
        Self { width, bytes }
    }

    pub fn bytes(bytes: &[u8]) -> Self {
        Self {
            width: 1,
            bytes: bytes.to_vec(),
        }
    }

    /// Lengths or indexes. `usize::MAX` reaches the driver as its own.
    pub fn sizes(values: &[usize]) -> Self {
        Self::new(32, values.iter().map(|&value| value as u32))
    }

    pub fn unwritten(bits: usize, len: usize) -> Self {
        let width = type_bits(bits) / 8;
        Self {
            width,
            bytes: vec![UNWRITTEN as u8; width * len],
        }
    }

    /// An unwritten buffer of the same shape.
    pub fn blanked(&self) -> Self {
        Self::unwritten(8 * self.width, self.len())
    }

    fn values(&self) -> Vec<u128> {
        let value = |bytes: &[u8]| {
            bytes
                .iter()
                .rfold(0, |high, &low| high << 8 | u128::from(low))
        };
        self.bytes.chunks(self.width).map(value).collect()
    }

    fn len(&self) -> usize {
        self.bytes.len() / self.width
    }
}

impl fmt::Debug for Buffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "u{}[{}]", 8 * self.width, self.len())?;
        for element in self.bytes.chunks(self.width).take(48) {
            f.write_str(" ")?;
            element
                .iter()
                .rev()
                .try_for_each(|byte| write!(f, "{byte:02x}"))?;
        }
        f.write_str(if self.len() > 48 { " ..." } else { "" })
    }
}

/// The size of the smallest unsigned type that holds `bits` bits.
pub fn type_bits(bits: usize) -> usize {
    bits.next_power_of_two().max(8)
}

/// One call and its answer.
#[derive(Clone)]
pub struct Call {
    pub op: Op,
    pub by_trait: bool,
    pub only: Option<Language>,
    nulls: u8,
    status: Status,
    /// Each buffer before the call and, if it changes, after.
    buffers: Vec<(Buffer, Option<Buffer>)>,
}

impl Call {
    pub fn new(op: Op) -> Self {
        let (status, buffers) = (Status::Count(0), Vec::new());
        Self {
            op,
            by_trait: false,
            only: None,
            nulls: 0,
            status,
            buffers,
        }
    }

    /// Adds a buffer that must stay as it is.
    pub fn input(mut self, buffer: Buffer) -> Self {
        self.buffers.push((buffer, None));
        self
    }

    pub fn output(self, after: Buffer) -> Self {
        self.changes(after.blanked(), after)
    }

    pub fn changes(mut self, before: Buffer, after: Buffer) -> Self {
        self.buffers.push((before, Some(after)));
        self
    }

    pub fn gives(self, status: Status) -> Self {
        Self { status, ..self }
    }

    /// The same call, which must give `status` and change nothing.
    pub fn fails(mut self, status: Status) -> Self {
        self.buffers.iter_mut().for_each(|(_, after)| *after = None);
        self.gives(status)
    }

    pub fn only(self, language: Language) -> Self {
        Self {
            only: Some(language),
            ..self
        }
    }

    /// The same call in C, with a null pointer for buffer `index`.
    pub fn with_null(&self, index: usize) -> Self {
        Self {
            nulls: 1 << index,
            ..self.clone()
        }
        .only(Language::C)
    }

    /// Whether a stream's output is refused as too short. The engine's grows.
    pub fn lacks_room(&self) -> bool {
        matches!(self.op, Op::EncodeStream | Op::DecodeStream)
            && self.status == Status::LengthMismatch
    }

    pub fn has_null(&self) -> bool {
        self.nulls != 0
    }

    /// Whether the call succeeds and its first buffer has elements, so that a null is a mistake.
    pub fn is_worth_a_null(&self) -> bool {
        matches!(self.status, Status::Count(_)) && self.buffers[0].0.len() > 0
    }

    pub fn changes_something(&self) -> bool {
        let differs = |(before, after): &(Buffer, Option<Buffer>)| {
            after.as_ref().is_some_and(|after| after != before)
        };
        self.buffers.iter().any(differs)
    }

    pub fn first_input(&self) -> &[u8] {
        &self.buffers[0].0.bytes
    }

    pub fn first_len(&self) -> usize {
        self.buffers[0].0.len()
    }

    /// The bytes of all buffers.
    pub fn size(&self) -> usize {
        self.buffers
            .iter()
            .map(|(before, _)| before.bytes.len())
            .sum()
    }

    pub fn write(&self, entry: usize, offset: u8, script: &mut Vec<u8>) {
        script.extend((entry as u16).to_le_bytes());
        script.extend([offset, self.nulls, self.buffers.len() as u8]);
        for (buffer, _) in &self.buffers {
            script.push(buffer.width as u8);
            script.extend((buffer.len() as u32).to_le_bytes());
            script.extend_from_slice(&buffer.bytes);
        }
    }

    /// Has `make` change the buffers and give a status, and says what is wrong with that reply.
    pub fn fault_of(&self, make: impl FnOnce(&mut [Vec<u128>]) -> i32) -> Option<String> {
        let mut values = Vec::from_iter(self.buffers.iter().map(|(before, _)| before.values()));
        let mut reply = make(&mut values).to_le_bytes().to_vec();
        for ((before, _), values) in self.buffers.iter().zip(values) {
            reply.extend(Buffer::new(8 * before.width, values).bytes);
        }
        self.fault(&mut &reply[..], Language::Rust)
    }

    /// Takes this call's reply off the front of `replies`, and says what is wrong with it.
    pub fn fault(&self, replies: &mut &[u8], language: Language) -> Option<String> {
        let Some(mut reply) = replies.split_off(..4 + self.size()) else {
            return Some(self.describe("the driver ended here"));
        };
        let status = i32::from_le_bytes(reply.split_off(..4)?.try_into().unwrap());
        let mut faults = Vec::new();
        if !self.status.accepts(status, language) {
            let meaning = "-100 is a panic, -101 a write out of bounds";
            faults.push(format!(
                "status {status}, not {:?} ({meaning})",
                self.status
            ));
        }
        for (index, (before, after)) in self.buffers.iter().enumerate() {
            let Buffer { width, bytes } = after.as_ref().unwrap_or(before);
            let found = reply.split_off(..bytes.len())?;
            if found != bytes {
                let at = found.iter().zip(bytes).take_while(|(a, b)| a == b).count() / width;
                let from = |bytes: &[u8]| Buffer {
                    width: *width,
                    bytes: bytes[at * width..].to_vec(),
                };
                let (found, wanted) = (from(found), from(bytes));
                faults.push(format!(
                    "buffer {index} from element {at}\n     is {found:?}\n    not {wanted:?}"
                ));
            }
        }
        (!faults.is_empty()).then(|| self.describe(&faults.join("\n  ")))
    }

    fn describe(&self, fault: &str) -> String {
        let buffers = self
            .buffers
            .iter()
            .map(|(before, _)| format!("\n    {before:?}"));
        let (op, nulls, by_trait) = (self.op, self.nulls, self.by_trait);
        format!(
            "{op:?} (nulls {nulls:#b}, by trait {by_trait}){}\n  {fault}",
            buffers.collect::<String>()
        )
    }
}
