//! Answers a script on standard input, in the format of `harness/script.rs`.

use std::io::{Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::calls::{Buffer, Entry};

const PANICKED: i32 = -100;
const OVERRAN: i32 = -101;
const GUARD: usize = 64;

macro_rules! storage {
    ($($variant:ident $type:ty),*) => {
        /// A buffer's elements, with guard elements on each side.
        enum Storage {
            $($variant(Vec<$type>)),*
        }

        impl Storage {
            fn new(width: usize, bytes: &[u8], offset: usize) -> Self {
                let guarded = [&vec![0x5a; offset * width], bytes, &vec![0x5a; GUARD * width]].concat();
                if width == 1 {
                    return Self::U8(guarded);
                }
                $(if width == size_of::<$type>() {
                    let elements = guarded.as_chunks().0.iter();
                    return Self::$variant(elements.map(|&bytes| <$type>::from_le_bytes(bytes)).collect());
                })*
                panic!("no type has {width} bytes")
            }

            fn buffer(&mut self, offset: usize) -> Buffer<'_> {
                match self {
                    $(Self::$variant(all) => {
                        let end = all.len() - GUARD;
                        Buffer::$variant(&mut all[offset..end])
                    })*
                }
            }

            fn into_bytes(self) -> (Vec<u8>, usize) {
                if let Self::U8(all) = self {
                    return (all, 1);
                }
                match self {
                    $(Self::$variant(all) => {
                        let bytes: Vec<_> = all.into_iter().map(<$type>::to_le_bytes).collect();
                        (bytes.into_flattened(), size_of::<$type>())
                    })*
                }
            }
        }
    };
}
storage!(U8 u8, U16 u16, U32 u32, U64 u64, U128 u128);

fn number(script: &mut &[u8], bytes: usize) -> usize {
    let digits = script.split_off(..bytes).unwrap().iter().rev();
    digits.fold(0, |number, &digit| number << 8 | usize::from(digit))
}

/// `limit` caps the instruction set at the first argument, and gives the level then in use.
pub fn serve(entries: &[Entry], limit: fn(u8) -> u8) {
    let level = std::env::args().nth(1).unwrap().parse().unwrap();
    eprintln!("level {}", limit(level));
    let mut script = Vec::new();
    std::io::stdin().read_to_end(&mut script).unwrap();
    let (script, mut out) = (&mut &script[..], std::io::stdout().lock());
    while !script.is_empty() {
        let [entry, offset, _nulls, count] = [2, 1, 1, 1].map(|bytes| number(script, bytes));
        let read = |_| {
            let (width, len) = (number(script, 1), number(script, 4));
            Storage::new(width, script.split_off(..width * len).unwrap(), offset)
        };
        let mut storage: Vec<_> = (0..count).map(read).collect();
        let buffers = &mut storage.iter_mut().map(|one| one.buffer(offset));
        let call = AssertUnwindSafe(|| entries[entry](buffers));
        let mut status = catch_unwind(call).unwrap_or(PANICKED);
        let mut reply = Vec::new();
        for (bytes, width) in storage.into_iter().map(Storage::into_bytes) {
            let (before, rest) = bytes.split_at(offset * width);
            let (contents, after) = rest.split_at(rest.len() - GUARD * width);
            let guard = [0x5a; 16 * GUARD];
            if !guard.starts_with(before) || !guard.starts_with(after) {
                status = OVERRAN;
            }
            reply.extend_from_slice(contents);
        }
        out.write_all(&[&status.to_le_bytes(), &reply[..]].concat())
            .unwrap();
        out.flush().unwrap();
    }
}
