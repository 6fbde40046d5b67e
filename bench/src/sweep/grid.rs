//! The codes that are swept besides the presets.

use fastrand::Rng;

/// m, t and k of BCH codes.
const BCH: &[[usize; 3]] = &[
    [5, 2, 21],
    [5, 5, 11],
    [6, 4, 39],
    [7, 3, 106],
    [7, 10, 64],
    [8, 2, 232],
    [8, 18, 128],
    [9, 8, 256],
    [10, 1, 1008],
    [10, 4, 512],
    [10, 16, 512],
    [11, 9, 1948],
    [12, 3, 2048],
    [12, 32, 2048],
    [13, 8, 256],
    [13, 24, 4096],
    [13, 32, 4096],
    [14, 24, 8192],
    [14, 40, 8192],
    [14, 56, 8192],
    [14, 70, 8192],
    [15, 2, 16384],
    [15, 32, 16384],
    [15, 64, 16384],
    [16, 5, 1024],
    [16, 24, 32768],
    [16, 128, 32768],
];

/// m, n and n − k of Reed–Solomon codes.
const REED_SOLOMON: &[[usize; 3]] = &[
    [4, 15, 2],
    [5, 31, 12],
    [7, 127, 32],
    [8, 255, 2],
    [8, 255, 4],
    [8, 250, 30],
    [8, 250, 60],
    [8, 255, 128],
    [9, 511, 16],
    [10, 500, 30],
    [10, 1023, 64],
    [12, 4095, 8],
    [14, 2000, 128],
    [16, 100, 8],
    [16, 8192, 32],
];

/// k, n − k and t of codes from a matrix.
const MATRIX: &[[usize; 3]] = &[
    [16, 6, 1],
    [128, 9, 1],
    [512, 11, 1],
    [32, 22, 2],
    [64, 26, 2],
    [256, 36, 2],
    [24, 28, 3],
    [64, 40, 3],
];

const OTHERS: &[&str] = &[
    "family=bch; m=6; t=3; k=45; systematic=false",
    "family=bch; m=8; t=4; k=223; systematic=false",
    "family=bch; m=11; t=9; k=1948; systematic=false",
    "family=bch; m=14; t=24; k=8192; systematic=false",
    "family=bch; m=13; t=8; k=4096; bit_order=lsb",
    "family=bch; m=8; t=2; k=239; extended=true",
    "family=bch; m=13; t=8; k=4096; extended=true",
    "family=bch; m=13; t=8; k=4096; first_root=0",
    "family=bch; m=10; t=4; k=512; first_root=5",
    // Fire codes.
    "g=(x^5+1)(x^4+x+1); n=15; burst=3",
    "g=(x^9+1)(x^5+x^2+1); n=279; burst=5",
    "g=(x^13+1)(x^7+x+1); n=100; burst=7",
    "g=(x^15+1)(x^9+x^4+1); k=1024; burst=8",
    "g=(x^21+1)(x^11+x^2+1); k=4096; burst=11",
    "g=(x^39+1)(x^20+x^3+1); k=32768; burst=20",
    // CRC-16/CCITT, CRC-32 and CRC-64/ECMA.
    "g=0x11021; k=64; t=0",
    "g=0x11021; k=16384; t=0",
    "g=0x104c11db7; k=256; t=0",
    "g=0x104c11db7; k=32768; t=0",
    "g=0x142f0e1eba9ea3693; k=512; t=0",
    "g=0x142f0e1eba9ea3693; k=32768; t=0",
    "g=0x11021; k=16384; t=1",
    "g=0x104c11db7; k=256; t=1",
    "g=0x104c11db7; k=256; t=2",
    "g=0x104c11db7; k=2000; t=2",
    "g=0x104c11db7; k=128; t=3",
    "g=0x142f0e1eba9ea3693; k=32768; t=1",
    // CRC-64/Jones. ECMA's has the roots of a BCH code, and so needs no search.
    "g=0x1ad93d23594c935a9; k=1024; t=2",
    "g=0x1ad93d23594c935a9; k=256; t=3",
];

/// The name and the options of each code.
pub fn codes() -> impl Iterator<Item = (String, String)> {
    let bch = BCH
        .iter()
        .map(|[m, t, k]| format!("family=bch; m={m}; t={t}; k={k}"));
    let rs = REED_SOLOMON
        .iter()
        .map(|[m, n, parity]| format!("family=rs; m={m}; n={n}; k={}", n - parity));
    let plain = bch
        .chain(rs)
        .chain(OTHERS.iter().map(|&options| options.into()));
    plain
        .map(|options| (options.clone(), options))
        .chain(MATRIX.iter().map(matrix))
}

/// Columns of odd weight for one error, and random ones for more, in which no structure can be found.
fn matrix(&[k, checks, t]: &[usize; 3]) -> (String, String) {
    let mut rng = Rng::with_seed(4);
    let columns: Vec<u64> = if t == 1 {
        let is_odd = |column: &u64| column.count_ones() % 2 == 1 && !column.is_power_of_two();
        (0..).filter(is_odd).take(k).collect()
    } else {
        (0..k).map(|_| rng.u64(..)).collect()
    };
    let mask = |check| {
        let bits = columns
            .iter()
            .map(|column| if column >> check & 1 == 1 { '1' } else { '0' });
        format!("0b{}", bits.collect::<String>())
    };
    let masks: Vec<_> = (0..checks).map(mask).collect();
    (
        format!("parity_masks=({checks} masks); k={k}; t={t}"),
        format!("parity_masks={}; k={k}; t={t}", masks.join(",")),
    )
}
