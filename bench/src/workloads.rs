//! What is raced, against what, and the speed-up that is aimed for.

use std::ops::Range;

/// The most that generated C may take, as a multiple of the macro's time.
pub const C_TOLERANCE: f64 = 1.25;

/// A code and a peer.
pub struct Workload {
    /// What the report calls it.
    pub name: &'static str,
    /// Its name in `codecs/src/codes.rs`, in lower case.
    pub code: &'static str,
    pub about: &'static str,
    pub peer: Peer,
    pub shape: Shape,
    /// Each operation, with its target at level 3.
    pub rows: &'static [(Operation, Option<f64>)],
    /// The targets for decoding at levels 1 and 2.
    pub avx2: &'static [(Operation, f64)],
}

pub enum Peer {
    /// Linux's `bch.c`, with these constant parameters.
    Linux { m: usize, t: usize, field: u32 },
    /// The kernels of `peers/` whose names start with `prefix`.
    Rust {
        prefix: &'static str,
        about: &'static str,
    },
}

pub enum Shape {
    Blocks(Blocks),
    Words(Words),
}

/// Bytes of data, followed by parity.
#[derive(Clone, Copy)]
pub struct Blocks {
    pub len: usize,
    pub parity_bits: usize,
    /// Bytes after the parity that the peer may write.
    pub spare: usize,
    /// An error is a whole byte for Reed-Solomon, and otherwise a bit.
    pub byte_errors: bool,
    /// Whether they lie end to end, and polycode takes them all in one call.
    pub together: bool,
}

/// Short codewords, many to a call.
#[derive(Clone)]
pub struct Words {
    pub k: usize,
    pub count: usize,
    /// Calls in one timing, where a single call is too short for the clock.
    pub passes: usize,
    pub interface: Interface,
    pub ours: Layout,
    pub peers: Layout,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Interface {
    /// The slice functions, in Rust and C.
    Slices,
    /// The slice functions in Rust alone, since C has no words above 64 bits.
    WideSlices,
    /// A loop over `decode_frame`, in Rust and C.
    Frames,
}

/// How a decoder wants its words, and what it reports.
#[derive(Clone)]
pub struct Layout {
    pub bytes: usize,
    /// The bits that errors may strike, with the bytes read as a little-endian integer.
    pub bits: Range<usize>,
    pub status: Status,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    /// The number of errors.
    Count,
    /// Zero for success.
    Success,
    /// Nothing.
    Silent,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Encode,
    /// Decodes blocks with this many errors, or words with any number up to it, equally often.
    Decode(usize),
}

impl Workload {
    /// What the report calls `operation`.
    pub fn label(&self, operation: Operation) -> String {
        match (operation, &self.shape) {
            (Encode, _) => "encode".into(),
            (Decode(0), _) => "clean".into(),
            (Decode(1), Shape::Blocks(_)) => "1 error".into(),
            (Decode(errors), Shape::Blocks(_)) => format!("{errors} errors"),
            (Decode(errors), Shape::Words(_)) => format!("0–{errors} errors"),
        }
    }

    /// The speed-up over the peer that is aimed for.
    pub fn target(&self, operation: Operation, level: u8) -> Option<f64> {
        match (level, operation, &self.shape) {
            (3, ..) => self.rows.iter().find(|row| row.0 == operation)?.1,
            (1 | 2, Encode, Shape::Blocks(_)) => Some(5.0),
            (1 | 2, ..) => Some(self.avx2.iter().find(|row| row.0 == operation)?.1),
            (0, Encode, Shape::Blocks(_)) => Some(1.5),
            (0, Decode(_), Shape::Blocks(_)) => Some(1.0),
            _ => None,
        }
    }
}

use Operation::{Decode, Encode};

const fn blocks(len: usize, parity_bits: usize, byte_errors: bool) -> Shape {
    Shape::Blocks(Blocks {
        len,
        parity_bits,
        spare: 0,
        byte_errors,
        together: false,
    })
}

/// The same `blocks`, `batch::BLOCKS` to a call.
const fn together(blocks: Shape) -> Shape {
    match blocks {
        Shape::Blocks(blocks) => Shape::Blocks(Blocks {
            together: true,
            ..blocks
        }),
        words => words,
    }
}

const fn layout(bytes: usize, bits: Range<usize>, status: Status) -> Layout {
    Layout {
        bytes,
        bits,
        status,
    }
}

const fn words(k: usize, count: usize, interface: Interface, ours: Layout, peers: Layout) -> Shape {
    Shape::Words(Words {
        k,
        count,
        passes: 1,
        interface,
        ours,
        peers,
    })
}

const SECDED_128: Peer = Peer::Rust {
    prefix: "secded",
    about: "secded, `SecDed128`",
};
/// `SecDed128` keeps its word in the last nine of sixteen bytes.
const SECDED_128_LAYOUT: Layout = layout(16, 56..128, Status::Success);

/// A BCH code on a flash sector, beside Linux.
macro_rules! sector {
    ($kib:literal KiB, m = $m:literal, t = $t:literal, field = $field:literal) => {
        Workload {
            name: concat!("BCH-", $kib, "K-", $t),
            code: concat!("m", $m, "t", $t),
            about: concat!("BCH m = ", $m, ", t = ", $t, ", ", $kib, " KiB"),
            peer: Peer::Linux {
                m: $m,
                t: $t,
                field: $field,
            },
            shape: blocks(1024 * $kib, $m * $t, false),
            rows: &[
                (Decode(1), Some(10.0)),
                (Decode(2), Some(10.0)),
                (Decode(3), Some(10.0)),
                (Decode($t), Some(5.0)),
            ],
            avx2: &[],
        }
    };
}

pub const WORKLOADS: &[Workload] = &[
    Workload {
        name: "W1",
        code: "w1",
        about: "BCH m = 13, t = 8, 512 bytes",
        peer: Peer::Linux {
            m: 13,
            t: 8,
            field: 0x201b,
        },
        shape: blocks(512, 104, false),
        rows: &[
            (Encode, Some(15.0)),
            (Decode(0), Some(15.0)),
            (Decode(1), Some(10.0)),
            (Decode(4), Some(7.0)),
            (Decode(8), Some(6.0)),
        ],
        avx2: &[(Decode(8), 4.0)],
    },
    Workload {
        name: "W2",
        code: "w2",
        about: "BCH m = 13, t = 4, 512 bytes",
        peer: Peer::Linux {
            m: 13,
            t: 4,
            field: 0x201b,
        },
        shape: blocks(512, 52, false),
        rows: &[
            (Encode, Some(15.0)),
            (Decode(0), None),
            (Decode(4), Some(4.0)),
        ],
        avx2: &[],
    },
    Workload {
        name: "W3",
        code: "w3",
        about: "BCH m = 14, t = 40, 1,024 bytes",
        peer: Peer::Linux {
            m: 14,
            t: 40,
            field: 0x402b,
        },
        shape: blocks(1024, 560, false),
        rows: &[
            (Encode, Some(10.0)),
            (Decode(0), None),
            (Decode(1), Some(10.0)),
            (Decode(2), Some(10.0)),
            (Decode(3), Some(10.0)),
            (Decode(40), Some(5.0)),
        ],
        avx2: &[(Decode(40), 4.0)],
    },
    Workload {
        name: "W4",
        code: "w4",
        about: "DVB-S2 BCH (32400, 32208)",
        peer: Peer::Linux {
            m: 16,
            t: 12,
            field: 0x1002d,
        },
        shape: blocks(4026, 192, false),
        rows: &[
            (Encode, Some(15.0)),
            (Decode(0), None),
            (Decode(12), Some(5.0)),
        ],
        avx2: &[],
    },
    Workload {
        name: "W5",
        code: "w5",
        about: "RS (255, 223)",
        peer: Peer::Rust {
            prefix: "w5",
            about: "fec",
        },
        shape: blocks(223, 256, true),
        rows: &[
            (Encode, Some(25.0)),
            (Decode(0), Some(25.0)),
            (Decode(1), Some(40.0)),
            (Decode(16), Some(10.0)),
        ],
        avx2: &[(Decode(16), 10.0)],
    },
    Workload {
        name: "W6",
        code: "w6",
        about: "RS (204, 188)",
        peer: Peer::Rust {
            prefix: "w6",
            about: "fec",
        },
        shape: blocks(188, 128, true),
        rows: &[
            (Encode, Some(25.0)),
            (Decode(0), Some(25.0)),
            (Decode(8), Some(8.0)),
        ],
        avx2: &[],
    },
    sector!(1 KiB, m = 14, t = 16, field = 0x402b),
    sector!(1 KiB, m = 14, t = 24, field = 0x402b),
    sector!(1 KiB, m = 14, t = 56, field = 0x402b),
    sector!(2 KiB, m = 15, t = 16, field = 0x8003),
    sector!(2 KiB, m = 15, t = 40, field = 0x8003),
    sector!(2 KiB, m = 15, t = 64, field = 0x8003),
    Workload {
        name: "Hamming",
        code: "hamming",
        about: "Hamming (7, 4), slices",
        peer: Peer::Rust {
            prefix: "hamming",
            about: "a loop over a look-up table",
        },
        shape: Shape::Words(Words {
            k: 4,
            count: 8192,
            passes: 8,
            interface: Interface::Slices,
            ours: layout(1, 0..7, Status::Count),
            peers: layout(1, 0..7, Status::Silent),
        }),
        rows: &[(Encode, Some(8.0)), (Decode(1), Some(8.0))],
        avx2: &[],
    },
    Workload {
        name: "Golay",
        code: "golay",
        about: "Golay (24, 12), slices",
        peer: Peer::Rust {
            prefix: "golay",
            about: "cai_golay, `extended`",
        },
        shape: words(
            12,
            4096,
            Interface::Slices,
            layout(4, 0..24, Status::Count),
            layout(4, 0..24, Status::Count),
        ),
        rows: &[(Decode(3), Some(10.0))],
        avx2: &[],
    },
    Workload {
        name: "Golay23",
        code: "golay23",
        about: "Golay (23, 12), slices",
        peer: Peer::Rust {
            prefix: "golay23",
            about: "a loop over a syndrome table",
        },
        shape: words(
            12,
            4096,
            Interface::Slices,
            layout(4, 0..23, Status::Count),
            layout(4, 0..23, Status::Count),
        ),
        rows: &[(Decode(3), None)],
        avx2: &[],
    },
    Workload {
        name: "BCH63",
        code: "bch63",
        about: "BCH (63, 16), slices",
        peer: Peer::Rust {
            prefix: "bch63",
            about: "code-rs",
        },
        shape: words(
            16,
            128,
            Interface::Slices,
            layout(8, 0..63, Status::Count),
            layout(8, 1..64, Status::Count),
        ),
        rows: &[(Decode(11), Some(15.0))],
        avx2: &[],
    },
    Workload {
        name: "SECDED",
        code: "secded",
        about: "SECDED (72, 64), slices of `u128`",
        peer: SECDED_128,
        shape: words(
            64,
            2048,
            Interface::WideSlices,
            layout(16, 0..72, Status::Count),
            SECDED_128_LAYOUT,
        ),
        rows: &[(Decode(1), Some(10.0))],
        avx2: &[],
    },
    Workload {
        name: "SECDED-frames",
        code: "secded",
        about: "SECDED (72, 64), a loop over frames",
        peer: SECDED_128,
        shape: words(
            64,
            2048,
            Interface::Frames,
            layout(9, 0..72, Status::Count),
            SECDED_128_LAYOUT,
        ),
        rows: &[(Decode(1), None)],
        avx2: &[],
    },
    // This peer is quicker than `SecDed128`, but fails or miscorrects when a check bit is in error.
    Workload {
        name: "SECDED-data",
        code: "secded",
        about: "SECDED (72, 64), slices, no errors in check bits",
        peer: Peer::Rust {
            prefix: "secded7264",
            about: "secded, `secded7264`",
        },
        shape: words(
            64,
            2048,
            Interface::WideSlices,
            layout(16, 8..72, Status::Count),
            layout(9, 0..64, Status::Success),
        ),
        rows: &[(Decode(1), None)],
        avx2: &[],
    },
    Workload {
        name: "W1-batch",
        code: "w1batch",
        about: "W1 with `batch`, 1,024 blocks a call",
        peer: Peer::Linux {
            m: 13,
            t: 8,
            field: 0x201b,
        },
        shape: together(blocks(512, 104, false)),
        rows: &[
            (Decode(1), None),
            (Decode(4), None),
            (Decode(8), Some(10.0)),
        ],
        avx2: &[(Decode(8), 7.0)],
    },
    Workload {
        name: "W3-batch",
        code: "w3batch",
        about: "W3 with `batch`, 1,024 blocks a call",
        peer: Peer::Linux {
            m: 14,
            t: 40,
            field: 0x402b,
        },
        shape: together(blocks(1024, 560, false)),
        rows: &[
            (Decode(1), None),
            (Decode(8), None),
            (Decode(40), Some(10.0)),
        ],
        avx2: &[(Decode(40), 8.0)],
    },
    Workload {
        name: "W5-batch",
        code: "w5batch",
        about: "W5 with `batch`, 1,024 blocks a call",
        peer: Peer::Rust {
            prefix: "w5",
            about: "fec",
        },
        shape: together(blocks(223, 256, true)),
        rows: &[
            (Decode(1), None),
            (Decode(4), None),
            (Decode(16), Some(60.0)),
        ],
        avx2: &[(Decode(16), 18.0)],
    },
    Workload {
        name: "W6-batch",
        code: "w6batch",
        about: "W6 with `batch`, 1,024 blocks a call",
        peer: Peer::Rust {
            prefix: "w6",
            about: "fec",
        },
        shape: together(blocks(188, 128, true)),
        rows: &[
            (Decode(1), None),
            (Decode(4), None),
            (Decode(8), Some(40.0)),
        ],
        avx2: &[(Decode(8), 15.0)],
    },
    Workload {
        name: "Golay23-batch",
        code: "golay23batch",
        about: "Golay (23, 12), slices, with `batch`",
        peer: Peer::Rust {
            prefix: "golay23",
            about: "a loop over a syndrome table",
        },
        shape: words(
            12,
            4096,
            Interface::Slices,
            layout(4, 0..23, Status::Count),
            layout(4, 0..23, Status::Count),
        ),
        rows: &[(Decode(3), Some(3.0))],
        avx2: &[(Decode(3), 2.0)],
    },
    Workload {
        name: "SECDED-batch",
        code: "secdedbatch",
        about: "SECDED-data with `batch`",
        peer: Peer::Rust {
            prefix: "secded7264",
            about: "secded, `secded7264`",
        },
        shape: words(
            64,
            2048,
            Interface::WideSlices,
            layout(16, 8..72, Status::Count),
            layout(9, 0..64, Status::Success),
        ),
        rows: &[(Decode(1), None)],
        avx2: &[],
    },
];
