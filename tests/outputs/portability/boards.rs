//! Emulated 32-bit machines, and how a driver is built for each and run on it.

use std::path::PathBuf;

use crate::harness::c::STRICT;
use crate::harness::tools::{drivers, run, shell_words};
use crate::harness::{Script, Suite};

pub struct Board {
    pub name: &'static str,
    pub gcc: &'static str,
    pub clang: &'static str,
    /// The addresses of flash and RAM, where there is no operating system.
    memory: Option<[u32; 2]>,
    emulator: &'static str,
}

/// A true Cortex-M0, which faults on an unaligned access, with more memory than a micro:bit has.
pub const CORTEX_M0: Board = Board {
    name: "cortex-m0",
    gcc: "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -ffreestanding",
    clang: "clang --target=thumbv6m-none-eabi -mcpu=cortex-m0 -ffreestanding -fshort-enums",
    memory: Some([0, 0x2000_0000]),
    emulator: "qemu-system-arm -M microbit -global nrf51-soc.flash-size=4194304 \
               -global nrf51-soc.sram-size=4194304",
};

pub const CORTEX_M4: Board = Board {
    name: "cortex-m4",
    gcc: "arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -ffreestanding",
    clang: "clang --target=thumbv7em-none-eabi -mcpu=cortex-m4 -mfloat-abi=soft -ffreestanding -fshort-enums",
    memory: Some([0, 0x2000_0000]),
    emulator: "qemu-system-arm -M mps2-an386",
};

pub const RISC_V: Board = Board {
    name: "rv32imac",
    gcc: "riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32 -ffreestanding",
    clang: "clang --target=riscv32-none-elf -march=rv32imac -mno-relax -ffreestanding",
    memory: Some([0x8000_0000, 0x8040_0000]),
    emulator: "qemu-system-riscv32 -M virt -bios none",
};

pub const ARM_LINUX: Board = Board {
    name: "armhf",
    gcc: "arm-linux-gnueabihf-gcc -mfpu=neon",
    clang: "clang --target=armv7a-linux-gnueabihf",
    memory: None,
    emulator: "qemu-arm",
};

pub const X86_LINUX: Board = Board {
    name: "i686",
    gcc: "i686-linux-gnu-gcc",
    clang: "clang --target=i686-linux-gnu -msse2",
    memory: None,
    emulator: "qemu-i386",
};

/// Where the program with the codes in `object` is linked.
pub fn image_of(suite: &Suite, object: &str) -> PathBuf {
    suite.folder.join(object).with_extension("elf")
}

impl Board {
    /// Compiles the suite's codes without a warning, and gives the object's name.
    pub fn compile(&self, suite: &Suite, compiler: &str, level: &str) -> String {
        let object = format!("{}-{}{level}.o", self.name, &compiler[..5]);
        suite.record(&format!("built {compiler} -std=c99 {level}"));
        let line = format!("{compiler} -std=c99 {STRICT} {level} -c all.c -o {object}");
        run(shell_words(&line).current_dir(&suite.folder));
        object
    }

    /// Compiles the driver in the file `source`, and gives the names of its objects.
    pub fn driver(&self, suite: &Suite, source: &str) -> String {
        let mut sources = vec![suite.folder.join(source)];
        sources.extend(self.memory.map(|_| drivers().join("board.c")));
        let compile = |(index, source)| {
            let object = format!("{}-driver{index}.o", self.name);
            let mut gcc = shell_words(&format!("{} -std=c99 -xc -c -o {object} -I", self.gcc));
            run(gcc.arg(drivers()).arg(source).current_dir(&suite.folder));
            object + " "
        };
        sources.into_iter().enumerate().map(compile).collect()
    }

    pub fn is_cortex(&self) -> bool {
        self.name.starts_with("cortex")
    }

    /// Links a driver with the codes in `object`, runs the script, and gives its faults.
    pub fn faults(&self, suite: &Suite, script: &Script, driver: &str, object: &str) -> String {
        let image = image_of(suite, object);
        let mut link = shell_words(&format!("{} -static {driver} {object}", self.gcc));
        let mut emulator = shell_words(&format!("timeout 300 {}", self.emulator));
        if let Some([flash, ram]) = self.memory {
            link.args(["-nostdlib", "-lgcc", "-Wl,--gc-sections,-u,stack_roots"])
                .arg(format!("-Wl,--defsym=flash={flash},--defsym=ram={ram},-T"))
                .arg(drivers().join("board.ld"));
            emulator.args(["-display", "none", "-serial", "null", "-monitor", "none"]);
            emulator.args(["-semihosting", "-kernel"]);
        }
        run(link.arg("-o").arg(&image).current_dir(&suite.folder));
        script.run(emulator.arg(image), "")
    }
}
