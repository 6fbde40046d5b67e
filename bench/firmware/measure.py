"""Prints the flash, RAM, stack and instructions of codecs on an emulated Cortex-M4.

It fails if a codec misses a target. It needs the tools of .ci/install.
"""

import argparse
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

import builds
from builds import GCC, HERE, OUT, ROOT, run
from rows import NAND, ROWS, RS, RUST_RATIO, SOFT_ROWS, Code, Figures, Row

BOARD = ROOT / "tests/outputs/drivers"
LINK = ["-nostdlib", "-Wl,--gc-sections,-z,noexecstack", "-lc_nano", "-lgcc"]
QEMU = "qemu-system-arm -M mps2-an386 -display none -serial null -monitor none"


def count(code: Code, name: str, objects: list[Path], *more: str) -> list[int]:
    """The flash and static RAM of an image with only the two calls and `more`, and the driver's figures."""
    encode, decode = (f"{name}_{call}" for call in code.calls)
    roots = [f"-Wl,-u,{symbol}" for symbol in (decode, *more)]
    run(*GCC, *objects, f"-Wl,-e,{encode}", *roots, *LINK, "-o", "alone.elf")
    sections = run("arm-none-eabi-size", "alone.elf").split(b"\n")[1]
    text, data, bss = map(int, sections.split()[:3])

    shape = [code.shape.upper(), *["SYMBOLS"] * code.symbols]
    sizes = [f"N={code.n}", f"K={code.k}", f"T={code.t}"]
    deviation = (2 * code.k / code.n * 10 ** (code.ebn0 / 10)) ** -0.5
    sizes.append(f"DEVIATION={round(256 * 32 * deviation)}")
    defines = [
        f"-D{d}" for d in (f"ENCODE={encode}", f"DECODE={decode}", *shape, *sizes)
    ]
    memory = f"-Wl,--defsym=flash=0,--defsym=ram=0x20000000,-T,{BOARD / 'board.ld'}"
    source = HERE / ("soft.c" if code.shape == "soft" else "driver.c")
    driver = [source, *objects, BOARD / "board.c", f"-I{BOARD}", *defines]
    run(*GCC, *driver, memory, *LINK, "-o", f"{name}.elf")
    counting = ["-semihosting", "-icount", "shift=10", "-kernel", f"{name}.elf"]
    output = run("timeout", "100", *QEMU.split(), *counting)
    return [text + data, data + bss, *struct.unpack(f"<{len(output) // 4}I", output)]


def measure(code: Code, name: str, objects: list[Path], *more: str) -> Figures:
    flash, ram, heap, *rest = count(code, name, objects, *more)
    return Figures(flash, ram + heap, *rest)


def is_bound(row: Row, language: str, used: int, stated: int) -> bool:
    """Whether the stack stated covers that used, and is not far above it."""
    if not used <= stated <= 3 * used + 128:
        what = f"{row.code.title} in {language}"
        print(f"{what} uses {used} of stack, but states {stated}", file=sys.stderr)
        return False
    return True


def codecs(
    command: Path, name: str, row: Row, library: list[Path] | None
) -> Iterator[tuple[str, list[Path], int]]:
    """Each language, with its objects and the stack that it states."""
    stated = builds.stated_stack(command, row)
    yield "C", builds.generated_c(command, name, row), stated["C"]
    if library:
        yield "Rust", library, stated["Rust"]


def show_soft(command: Path, rows: dict[str, Row], library: list[Path] | None) -> bool:
    print()
    show("Code", "Codec", "Flash", "Stack", "Stated", "Clean", "In noise", "Most")
    show("---", "---", *["--:"] * 6)
    held = True
    for name, row in rows.items():
        for language, objects, stated in codecs(command, name, row, library):
            flash, ram, stack, *counts = count(row.code, name, objects)
            title = f"{row.code.title} at {row.code.ebn0} dB" if language == "C" else ""
            show(title, language, flash, stack, stated, *counts)
            held &= is_bound(row, language, stack, stated) and ram == 0
    return held


def show_hard(title: str, codec: str, found: Figures, stated: int | str = "") -> None:
    show(title, codec, *found[:3], stated, *found[3:])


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-peers", action="store_true", help="fetch no other codec")
    parser.add_argument("--no-rust", action="store_true", help="measure the C alone")
    arguments = parser.parse_args()
    OUT.mkdir(parents=True, exist_ok=True)
    rows = {f"code{index}": row for index, row in enumerate(ROWS)}
    soft_rows = {f"soft{index}": row for index, row in enumerate(SOFT_ROWS)}
    command = builds.polycode()
    library = None if arguments.no_rust else builds.macro(rows | soft_rows)
    held = True

    headings = [
        "Flash",
        "RAM",
        "Stack",
        "Stated",
        "Encode",
        "1 error",
        "t errors",
        "Most",
    ]
    show("Code", "Codec", *headings)
    show("---", "---", *["--:"] * len(headings))
    for name, row in rows.items():
        plan = f"`table_budget = {row.budget}`" if row.budget else "size"
        title, limits = f"{row.code.title}, {plan}", row.target._asdict()
        for language, objects, stated in codecs(command, name, row, library):
            found = measure(row.code, name, objects)
            show_hard(title, language, found, stated)
            held &= is_held(row, language, found, limits)
            held &= is_bound(row, language, found.stack, stated)
            # The Rust is held to the C.
            counts = ("encode", "one_error", "t_errors")
            limits = {key: RUST_RATIO * getattr(found, key) for key in counts}
            title, limits["ram"] = "", 0
    if not arguments.no_peers:
        linux = measure(NAND, "peer", builds.linux(), "prepare")
        show_hard(NAND.title, "Linux's `bch.c`", linux)
        show_hard(RS.title, "libfec's `rs_8`", measure(RS, "peer", builds.libfec()))
    held &= show_soft(command, soft_rows, library)
    sys.exit(0 if held else 1)


if __name__ == "__main__":
    main()
