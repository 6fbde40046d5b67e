//! Convolutional codes, a sibling of [`Code`](super::Code).
//!
//! A *state* is the last inputs, with the newest as its highest bit. A *window* is a state with the next input above
//! it. A *label* is the outputs of one step, with output 0 as its lowest bit.

use super::Misuse;
use super::exclusions::{self, CONVOLUTIONAL, refuse_any};
use crate::options::{BitOrder, Key, OptionError, Options, Order, Tail, row_text};

/// The most bits of a message, unless `k` says.
const DEFAULT_K: usize = 8192;

/// A validated convolutional code. It may yet be catastrophic.
#[derive(Clone, Debug)]
pub struct ConvolutionalCode {
    /// For each output, the bits of a window that it adds.
    pub taps: Vec<u16>,
    /// The bits of a state: one less than the constraint length.
    pub memory: usize,
    /// The outputs that are inverted, as a label.
    pub inverted: u8,
    /// For each step of a period, the outputs that are sent.
    pub columns: Vec<u8>,
    /// How a frame ends.
    pub tail: Tail,
    /// The most bits of a message.
    pub k: usize,
    /// The bit of a byte that comes first.
    pub bit_order: BitOrder,
}

impl ConvolutionalCode {
    /// The code that `options` describe.
    pub fn new(options: &Options) -> Result<Self, OptionError> {
        check(options)?;
        let Some(taps) = options.taps.clone() else {
            let help = "give a polynomial for each output, as in taps = [\"0o171\", \"0o133\"]";
            return Err(OptionError::new(
                Key::Family,
                "a convolutional code needs its `taps`",
                help,
            ));
        };
        Ok(Self {
            memory: taps.iter().fold(1, |all, taps| all | taps).ilog2() as usize,
            inverted: inverted(options.invert.as_deref().unwrap_or_default(), taps.len())?,
            columns: match &options.puncture {
                Some(rows) => columns(rows, taps.len())?,
                None => vec![(1 << taps.len()) - 1],
            },
            tail: options.tail.unwrap_or_default(),
            k: options.k.unwrap_or(DEFAULT_K),
            bit_order: options.bit_order,
            taps,
        })
    }

    /// The outputs of a step, sent or not.
    pub fn outputs(&self) -> usize {
        self.taps.len()
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        1 << self.memory
    }

    /// Whether some outputs are not sent.
    pub fn is_punctured(&self) -> bool {
        self.sent_in(self.columns.len()) < self.columns.len() * self.outputs()
    }

    /// The bits of a message and those sent for them, in lowest terms.
    pub fn rate(&self) -> [usize; 2] {
        let (steps, sent) = (self.columns.len(), self.sent_in(self.columns.len()));
        [steps, sent].map(|count| count / crate::algebra::gcd(steps, sent))
    }

    /// The label of a window, before any inversion.
    pub fn sums(&self, window: usize) -> u8 {
        let sum = |taps: u16| ((window & usize::from(taps)).count_ones() & 1) as u8;
        self.taps
            .iter()
            .rfold(0, |label, &taps| label << 1 | sum(taps))
    }

    /// The label of a window.
    pub fn label(&self, window: usize) -> u8 {
        self.sums(window) ^ self.inverted
    }

    /// The outputs that are sent at a step, in order.
    pub fn sent_at(&self, step: usize) -> impl Iterator<Item = usize> + use<> {
        let column = self.columns[step % self.columns.len()];
        (0..self.outputs()).filter(move |output| column >> output & 1 == 1)
    }

    /// The bits that the first `steps` send.
    pub fn sent_in(&self, steps: usize) -> usize {
        let count = |columns: &[u8]| {
            columns
                .iter()
                .map(|column| column.count_ones() as usize)
                .sum::<usize>()
        };
        let period = self.columns.len();
        steps / period * count(&self.columns) + count(&self.columns[..steps % period])
    }

    /// The whole steps in so many bits sent.
    pub fn steps_in(&self, sent: usize) -> usize {
        let (period, each) = (self.columns.len(), self.sent_in(self.columns.len()));
        sent / each * period
            + (1..period)
                .filter(|&steps| self.sent_in(steps) <= sent % each)
                .count()
    }

    /// The steps after the message.
    pub fn tail_len(&self) -> usize {
        if self.tail == Tail::Zeros {
            self.memory
        } else {
            0
        }
    }

    /// The bits of the frame of a message of so many `bits`.
    pub fn frame_bits(&self, bits: usize) -> Result<usize, Misuse> {
        (bits <= self.k)
            .then(|| self.sent_in(bits + self.tail_len()))
            .ok_or(Misuse::DataTooLong)
    }

    /// The bits of the message whose frame has so many, if one has. It may be longer than `k`.
    pub fn message_bits(&self, frame_bits: usize) -> Option<usize> {
        let steps = self.steps_in(frame_bits);
        steps
            .checked_sub(self.tail_len())
            .filter(|_| self.sent_in(steps) == frame_bits)
    }

    /// The state before the first step of a frame.
    pub fn start(&self, message: &[bool]) -> usize {
        let last = message
            .iter()
            .rev()
            .cycle()
            .take(self.memory)
            .filter(|_| self.tail == Tail::Biting);
        last.fold(0, |state, &bit| state << 1 | usize::from(bit))
    }

    /// What the `inputs` send, from a `state` and the start of a period.
    pub fn encode_from(&self, mut state: usize, inputs: &[bool]) -> Vec<bool> {
        let mut sent = Vec::new();
        for (step, &input) in inputs.iter().enumerate() {
            let window = state | usize::from(input) << self.memory;
            sent.extend(
                self.sent_at(step)
                    .map(|output| self.label(window) >> output & 1 == 1),
            );
            state = window >> 1;
        }
        sent
    }

    /// The frame of a message of any length.
    pub fn encode(&self, message: &[bool]) -> Vec<bool> {
        self.encode_from(
            self.start(message),
            &[message, &vec![false; self.tail_len()]].concat(),
        )
    }

    /// What is added modulo 2 to a bit's index within its byte, to give its weight there.
    pub fn flip(&self) -> usize {
        self.bit_order.turn(0x80).ilog2() as usize
    }

    /// Bits in bytes, of which the last is filled with zeros.
    pub fn pack(&self, bits: &[bool]) -> Vec<u8> {
        let byte = |bits: &[bool]| {
            (0..bits.len()).fold(0, |byte, i| byte | u8::from(bits[i]) << (i ^ self.flip()))
        };
        bits.chunks(8).map(byte).collect()
    }

    /// The first `count` bits of some bytes.
    pub fn unpack(&self, bytes: &[u8], count: usize) -> Vec<bool> {
        let flip = self.flip();
        (0..count)
            .map(|i| bytes[i / 8] >> ((i % 8) ^ flip) & 1 == 1)
            .collect()
    }

    /// An output's taps as a polynomial in the delay D.
    pub fn terms(&self, output: usize) -> String {
        let delays =
            (0..=self.memory).filter(|delay| self.taps[output] >> (self.memory - delay) & 1 == 1);
        let term = |delay| match delay {
            0 => "1".into(),
            1 => "D".into(),
            _ => format!("D^{delay}"),
        };
        Vec::from_iter(delays.map(term)).join(" + ")
    }

    /// An output's row of the pattern.
    pub fn row(&self, output: usize) -> String {
        row_text(self.columns.iter().map(|column| column >> output & 1 == 1))
    }

    /// The taps with the newest input as the lowest bit, as libfec and GNU Radio have them.
    pub fn reversed(&self) -> Vec<u16> {
        self.taps
            .iter()
            .map(|taps| taps.reverse_bits() >> (15 - self.memory))
            .collect()
    }
}

fn check(options: &Options) -> Result<(), OptionError> {
    let other = "a convolutional code";
    let mut given = exclusions::given(options);
    given.extend((options.order != Order::Descending).then_some(Key::Order));
    let hints: [(&[Key], &str); 5] = [
        (
            &[Key::G, Key::Generator],
            "give a polynomial for each output as `taps`",
        ),
        (
            &[Key::N],
            "each call gives the length of its message, and `k` is the most",
        ),
        (
            &[Key::Order],
            "its bits are written in the order sent; in `taps`, write terms such as 1 + D^3",
        ),
        (&[Key::Xor], "`invert` lists the outputs that are inverted"),
        (
            &[Key::Blocks, Key::Layout],
            "it has frames of any length and streams, but no packets: remove it",
        ),
    ];
    for (keys, help) in hints {
        refuse_any(&given, keys, other, help)?;
    }
    let own = [Key::Preset, Key::Family, Key::K, Key::BitOrder, Key::Soft];
    given.retain(|key| !own.contains(key) && !CONVOLUTIONAL.contains(key));
    refuse_any(
        &given,
        &given,
        other,
        "it describes a block code: remove it",
    )
}

fn inverted(listed: &[usize], outputs: usize) -> Result<u8, OptionError> {
    let mut label = 0;
    for &output in listed {
        if output >= outputs || label >> output & 1 == 1 {
            let fault = if output < outputs {
                "is listed twice"
            } else {
                "does not exist"
            };
            let help = format!(
                "list each output to invert once, by its number from 0 to {}",
                outputs - 1
            );
            return Err(OptionError::new(
                Key::Invert,
                format!("output {output} {fault}"),
                help,
            ));
        }
        label |= 1 << output;
    }
    Ok(label)
}

fn columns(rows: &[Vec<bool>], outputs: usize) -> Result<Vec<u8>, OptionError> {
    let refuse = |message: String, help: &str| Err(OptionError::new(Key::Puncture, message, help));
    if rows.len() != outputs {
        let message = format!(
            "the pattern needs a row for each of the {outputs} outputs, and has {}",
            rows.len()
        );
        let flat = rows.concat();
        if rows.len() > 1 && rows[0].len() > 1 {
            return refuse(message, "give them in the order of `taps`");
        }
        let period = flat.len() / crate::algebra::gcd(flat.len(), outputs);
        let row =
            |output| row_text((0..period).map(|step| flat[(step * outputs + output) % flat.len()]));
        let rows = Vec::from_iter((0..outputs).map(row)).join(", ");
        return refuse(
            message,
            &format!("if this runs over the bits in the order sent, give {rows:.400}"),
        );
    }
    let column = |step: usize| {
        rows.iter()
            .rfold(0, |column, row| column << 1 | u8::from(row[step]))
    };
    let columns = Vec::from_iter((0..rows[0].len()).map(column));
    match columns.iter().position(|&column| column == 0) {
        Some(_) if columns.iter().all(|&column| column == 0) => refuse(
            "the pattern sends nothing".into(),
            "write 1 for each bit that is sent",
        ),
        Some(step) => refuse(
            format!(
                "the pattern sends nothing at step {step}, so a frame would not show its length"
            ),
            "give each column a 1",
        ),
        None => Ok(columns),
    }
}
