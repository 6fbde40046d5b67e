"""Links and runs a codec on an emulated Cortex-M4, and reports on its figures."""

import struct
import sys
from pathlib import Path

from builds import GCC, HERE, ROOT, run
from rows import Code, Figures, Row

BOARD = ROOT / "tests/outputs/drivers"
LINK = ["-nostdlib", "-Wl,--gc-sections,-z,noexecstack", "-lc_nano", "-lgcc"]
QEMU = "qemu-system-arm -M mps2-an386 -display none -serial null -monitor none"


def flash_and_ram(objects: list[Path], roots: list[str]) -> tuple[int, int]:
    """Those of an image with only these functions."""
    kept = [f"-Wl,-u,{symbol}" for symbol in roots]
    run(*GCC, *objects, f"-Wl,-e,{roots[0]}", *kept, *LINK, "-o", "alone.elf")
    sections = run("arm-none-eabi-size", "alone.elf").split(b"\n")[1]
    text, data, bss = map(int, sections.split()[:3])
    return text + data, data + bss


def drive(code: Code, calls: list[str], objects: list[Path], *more: str) -> list[int]:
    """The driver's figures for an encoder and a decoder, with `more` macros defined."""
    is_counted = code.shape in ("counted", "parity")
    shape = ["BLOCKS", "COUNTED"] if is_counted else [code.shape.upper()]
    shape += ["SYMBOLS"] * code.symbols
    sizes = [f"N={code.n}", f"K={code.k}", f"T={code.t}"]
    deviation = (2 * code.k / code.n * 10 ** (code.ebn0 / 10)) ** -0.5
    sizes.append(f"DEVIATION={round(256 * 32 * deviation)}")
    names = [f"ENCODE={calls[0]}", f"DECODE={calls[1]}"]
    defines = [f"-D{d}" for d in (*names, *shape, *sizes, *more)]
    memory = f"-Wl,--defsym=flash=0,--defsym=ram=0x20000000,-T,{BOARD / 'board.ld'}"
    source = HERE / f"{code.shape if code.ebn0 else 'driver'}.c"
    driver = [source, *objects, BOARD / "board.c", f"-I{BOARD}", *defines]
    run(*GCC, *driver, memory, *LINK, "-o", "driver.elf")
    counting = ["-semihosting", "-icount", "shift=10", "-kernel", "driver.elf"]
    output = run("timeout", "100", *QEMU.split(), *counting)
    return list(struct.unpack(f"<{len(output) // 4}I", output))


def is_bound(row: Row, language: str, used: int, stated: int) -> bool:
    """Whether the stack stated covers that used, and is not far above it."""
    if not used <= stated <= 3 * used + 128:
        what = f"{row.code.title} in {language}"
        print(f"{what} uses {used} of stack, but states {stated}", file=sys.stderr)
        return False
    return True


def show(*cells: str | int) -> None:
    texts = (f"{cell:,}" if isinstance(cell, int) else cell for cell in cells)
    print("|", " | ".join(texts), "|", flush=True)


def is_held(row: Row, language: str, found: Figures, limits: dict[str, float]) -> bool:
    """Reports each target that is missed."""
    held = True
    for key, most in limits.items():
        figure = getattr(found, key)
        if figure > most:
            what = f"{row.code.title} in {language}: {key}"
            print(
                f"{what} is {figure:,}, over its target of {most:,.0f}", file=sys.stderr
            )
            held = False
    return held
