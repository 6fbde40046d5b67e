//! Vector kernels, chosen at run time. Where there are none, the same calls decline their work.

mod integer;
mod lanes;
mod run;
mod tables;

// Miri and an SGX enclave cannot run `cpuid`. AArch64 needs a system that knows of PMULL, and with
// no system at all, the atomic that keeps the level can fault before the MMU is on.
#[cfg(all(
    not(miri),
    any(
        all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(target_env = "sgx")
        ),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little",
            any(target_os = "linux", target_os = "android", target_vendor = "apple")
        )
    )
))]
#[path = "native/mod.rs"]
mod kernels;

#[cfg(not(all(
    not(miri),
    any(
        all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(target_env = "sgx")
        ),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little",
            any(target_os = "linux", target_os = "android", target_vendor = "apple")
        )
    )
)))]
#[path = "portable.rs"]
mod kernels;

pub use kernels::*;
pub use lanes::{BATCH, Lanes, Row};
pub use run::{Columns, Element, Rounds, Run};
pub use tables::*;
