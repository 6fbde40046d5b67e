//! Vector kernels, chosen at run time. Where there are none, the same calls decline their work.

mod tables;
pub use tables::*;

/// Keeps the items of the first block where a condition holds, and those of the second elsewhere.
macro_rules! either {
    ($condition:meta, { $($then:item)* } { $($otherwise:item)* }) => {
        $(#[cfg($condition)] $then)*
        $(#[cfg(not($condition))] $otherwise)*
    };
}

// Miri and an SGX enclave cannot run `cpuid`. AArch64 needs a system that knows of PMULL, and with
// no system at all, the atomic that keeps the level can fault before the MMU is on.
either!(
    any(
        all(target_arch = "x86_64", target_feature = "sse2", not(miri), not(target_env = "sgx")),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little",
            any(target_os = "linux", target_os = "android", target_vendor = "apple"),
            not(miri)
        )
    ),
    {
        mod native;
        pub use native::*;
    }
    {
        mod portable;
        pub use portable::*;
    }
);
