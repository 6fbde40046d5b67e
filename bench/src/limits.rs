//! How fast this processor runs the instructions that the vector kernels are made of.

use std::arch::asm;
use std::time::Duration;

use anyhow::Result;
use fastrand::Rng;

use crate::table::{self, DASH};
use crate::timing::{self, Trial, figure, nanoseconds};
use crate::workloads::{Shape, WORKLOADS};

const LOOPS: usize = 2048;
/// Each loop repeats its instruction for this many registers.
const UNROLL: usize = 12;

#[repr(align(64))]
struct Lines([u8; 64 * UNROLL]);

/// An instruction, repeated with no copy waiting for another.
#[derive(Clone, Copy)]
struct Probe {
    name: &'static str,
    bytes: usize,
    supported: bool,
    run: unsafe fn(&Lines),
}

macro_rules! probe {
    ($name:literal, $bytes:literal, [$($feature:tt),*], $instruction:literal) => {{
        unsafe fn run(lines: &Lines) {
            // SAFETY: the caller has detected the features. The loads stay within `lines`, and
            // the C convention lets a function overwrite every vector register.
            unsafe {
                asm!(
                    "2:", ".irp i,0,1,2,3,4,5,6,7,8,9,10,11", $instruction, ".endr",
                    "dec rcx", "jnz 2b", "vzeroupper",
                    inout("rcx") LOOPS => _, in("rsi") lines.0.as_ptr(), clobber_abi("C"),
                );
            }
        }
        let supported = is_x86_feature_detected!("avx2") $(&& is_x86_feature_detected!($feature))*;
        Probe { name: $name, bytes: $bytes, supported, run }
    }};
}

impl Trial for Probe {
    fn sample(&mut self, _: &mut Rng) -> Result<f64> {
        assert!(self.supported);
        let lines = Lines([1; 64 * UNROLL]);
        // SAFETY: the processor has the instruction.
        Ok(nanoseconds(|| unsafe { (self.run)(&lines) }) / (LOOPS * UNROLL) as f64)
    }
}

pub fn run(budget: Duration) -> Result<()> {
    let probes = [
        probe!(
            "PCLMULQDQ",
            16,
            ["pclmulqdq"],
            r"vpclmulqdq xmm\i, xmm14, xmm15, 0"
        ),
        probe!(
            "VPCLMULQDQ",
            64,
            ["avx512f", "vpclmulqdq"],
            r"vpclmulqdq zmm\i, zmm14, zmm15, 0"
        ),
        probe!("VPSHUFB", 32, [], r"vpshufb ymm\i, ymm14, ymm15"),
        probe!(
            "GF2P8AFFINEQB",
            64,
            ["avx512f", "gfni"],
            r"vgf2p8affineqb zmm\i, zmm14, zmm15, 0"
        ),
        probe!(
            "Load from L1, AVX2",
            32,
            [],
            r"vmovdqa ymm\i, [rsi + 32 * \i]"
        ),
        probe!(
            "Load from L1, AVX-512",
            64,
            ["avx512f"],
            r"vmovdqa64 zmm\i, [rsi + 64 * \i]"
        ),
    ];
    let supported = probes.iter().filter(|probe| probe.supported);
    let mut trials: Vec<Box<dyn Trial>> = supported.map(|&probe| Box::new(probe) as _).collect();
    let mut measured = timing::race(&mut trials, budget)?.into_iter();
    let times = probes.map(|probe| {
        if probe.supported {
            measured.next()
        } else {
            None
        }
    });

    let cell = |value: Option<f64>| value.map_or(DASH.into(), figure);
    let rows = probes.iter().zip(times).map(|(probe, time)| {
        let rate = time.map(|time| probe.bytes as f64 / time);
        vec![
            probe.name.into(),
            probe.bytes.to_string(),
            cell(time),
            cell(rate),
        ]
    });
    table::print(&["Instruction", "Bytes", "Nanoseconds", "GB/s"], rows);

    println!(
        "\nThe nanoseconds that one block's loads take, and its multiplications, if nothing else counts."
    );
    println!(
        "BCH takes L + 1 products for each 128 bits of data, with L limbs of parity. Reed-Solomon takes"
    );
    println!(
        "a byte product for each byte of data and byte of parity: one GFNI lane, or two shuffle lanes."
    );
    let [clmul, wide_clmul, shuffle, gfni, _, load] = times;
    let rows = WORKLOADS.iter().filter_map(|workload| {
        let Shape::Blocks(blocks) = workload.shape else {
            return None;
        };
        let times = |instructions: usize, time: Option<f64>| {
            cell(time.map(|time| time * instructions as f64))
        };
        let (products, [level_2, level_1]) = if blocks.byte_errors {
            (
                blocks.len * blocks.parity_bits / 8,
                [(64, gfni), (16, shuffle)],
            )
        } else {
            (
                blocks.len.div_ceil(16) * (blocks.parity_bits.div_ceil(64) + 1),
                [(4, wide_clmul), (1, clmul)],
            )
        };
        let multiply = |(lanes, time)| times(products.div_ceil(lanes), time);
        let loads = times(blocks.len.div_ceil(64), load);
        Some(vec![
            workload.name.into(),
            loads,
            products.to_string(),
            multiply(level_2),
            multiply(level_1),
        ])
    });
    table::print(
        &["Workload", "Loads", "Products", "Level 3", "Level 1"],
        rows,
    );
    Ok(())
}
