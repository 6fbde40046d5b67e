//! The lines of a stream, as they arrive.

use std::borrow::Cow;
use std::io::{self, Read};

use crate::cli::Failure;
use crate::options::Encoding;

/// The longest line, in bytes. It bounds the memory that a stream can take.
pub const LONGEST: usize = 64 << 20;
/// The most bytes that are read at a time.
const CHUNK: usize = 64 << 10;

/// Cuts text into lines, in any common encoding and at any line ending.
#[derive(Default)]
pub struct Reader {
    encoding: Option<Encoding>,
    /// What has arrived, of which all before `start` is done with, and none before `searched` ends a line.
    bytes: Vec<u8>,
    start: usize,
    searched: usize,
    /// The number of the last line, and the carriage returns that have followed it.
    number: usize,
    returns: usize,
    /// Whether the line under way was refused, so that the rest of it is dropped.
    is_refused: bool,
    pub has_ended: bool,
}

/// A line's number and its text, unless that is too long.
pub type Arrival<'a> = (usize, Option<Cow<'a, str>>);

/// Appends to `bytes` what the `input` has, after waiting for some. Gives how much, which is none at its end.
pub fn read_some(input: &mut dyn Read, bytes: &mut Vec<u8>) -> Result<usize, Failure> {
    let len = bytes.len();
    bytes.resize(len + CHUNK, 0);
    loop {
        match input.read(&mut bytes[len..]) {
            Ok(count) => {
                bytes.truncate(len + count);
                return Ok(count);
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => {
                return Err(Failure::Input(format!(
                    "cannot read standard input: {error}"
                )));
            }
        }
    }
}

impl Reader {
    /// Waits for more of the `input`.
    pub fn fill(&mut self, input: &mut dyn Read) -> Result<(), Failure> {
        self.bytes.drain(..self.start);
        (self.searched, self.start) = (self.searched - self.start, 0);
        self.has_ended = read_some(input, &mut self.bytes)? == 0;
        // One byte does not show whether it is half of a unit.
        if self.encoding.is_none() && (self.bytes.len() > 1 || self.has_ended) {
            self.encoding = Some(Encoding::of(&self.bytes));
        }
        Ok(())
    }

    /// The next line that has arrived whole, or has become too long.
    pub fn line(&mut self) -> Option<Arrival<'_>> {
        let encoding = self.encoding?;
        loop {
            let (ending, width) = self.search(encoding);
            let (start, end) = (
                self.start,
                if ending.is_none() && self.has_ended {
                    self.bytes.len()
                } else {
                    self.searched
                },
            );
            let is_long = end - start > LONGEST;
            if ending.is_none() && (start == end || !(self.has_ended || is_long || self.is_refused))
            {
                return None;
            }
            self.searched = end + if ending.is_some() { width } else { 0 };
            self.start = self.searched;
            let was_refused = std::mem::replace(&mut self.is_refused, ending.is_none());
            // A line feed takes in up to three carriage returns before it, as in `decode_text`.
            match (ending, self.returns) {
                (Some(b'\n'), returns @ 1..) if start == end => {
                    (self.number, self.returns) = (self.number + returns.saturating_sub(3), 0)
                }
                (Some(_), 1..) if start == end => self.returns += 1,
                (_, returns) => {
                    self.returns = usize::from(ending == Some(b'\r'));
                    if !was_refused {
                        self.number += returns.max(1);
                        return Some((
                            self.number,
                            (!is_long).then(|| encoding.decode(&self.bytes[start..end])),
                        ));
                    }
                }
            }
        }
    }

    /// Moves on to the next line ending, if that has arrived. Gives it, and the bytes in a unit.
    fn search(&mut self, encoding: Encoding) -> (Option<u8>, usize) {
        let rest = &self.bytes[self.searched..];
        match encoding {
            Encoding::Bytes => {
                let at = memchr::memchr2(b'\n', b'\r', rest);
                self.searched += at.unwrap_or(rest.len());
                (at.map(|at| rest[at]), 1)
            }
            Encoding::Units(unit) => {
                let (pairs, _) = rest.as_chunks();
                let at = pairs
                    .iter()
                    .position(|&pair| matches!(unit(pair), 0x0a | 0x0d));
                self.searched += 2 * at.unwrap_or(pairs.len());
                (at.map(|at| unit(pairs[at]) as u8), 2)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Reader;
    use crate::options::decode_text;

    #[test]
    fn a_stream_in_any_pieces_has_the_lines_of_the_whole() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..600 {
            let parts = ["10", "é", "\n", "\r", "\r\n", "\r\r\n", "\u{a0d}"];
            let text: String = (0..rng.usize(..12))
                .map(|_| parts[rng.usize(..parts.len())])
                .collect();
            let units = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
            let bytes = match round % 3 {
                0 => text.clone().into_bytes(),
                1 => units().flat_map(u16::to_le_bytes).collect(),
                _ => units().flat_map(u16::to_be_bytes).collect(),
            };
            let (mut reader, mut rest, mut found) = (Reader::default(), &bytes[..], Vec::new());
            while !reader.has_ended {
                let mut piece = rest.split_off(..rng.usize(1..5).min(rest.len())).unwrap();
                reader.fill(&mut piece).unwrap();
                while let Some((number, line)) = reader.line() {
                    found.push((number, line.unwrap().into_owned()));
                }
            }
            let mut expected =
                Vec::from_iter((1..).zip(decode_text(&bytes).lines().map(String::from)));
            for lines in [&mut found, &mut expected] {
                lines.retain(|(_, line)| !line.is_empty());
            }
            assert_eq!(found, expected, "{text:?}");
        }
    }
}
