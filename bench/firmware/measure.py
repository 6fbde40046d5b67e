"""Prints the flash, RAM, stack and instructions of codecs on an emulated Cortex-M4.

It fails if a codec misses a target. It needs the tools of .ci/install.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

import barcodes
import builds
import convolutional
from board import drive, flash_and_ram, is_bound, is_held, show
from rows import NAND, ROWS, RS, RUST_RATIO, SOFT_ROWS, Code, Figures, Row
from sources import OUT


def count(code: Code, name: str, objects: list[Path], *more: str) -> list[int]:
    """The flash and static RAM of an image with only the two calls and `more`, and the driver's figures."""
    calls = [f"{name}_{call}" for call in code.calls]
    return [*flash_and_ram(objects, [*calls, *more]), *drive(code, calls, objects)]


def measure(code: Code, name: str, objects: list[Path], *more: str) -> Figures:
    flash, ram, heap, *rest = count(code, name, objects, *more)
    return Figures(flash, ram + heap, *rest)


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-peers", action="store_true", help="fetch no other codec")
    parser.add_argument("--no-rust", action="store_true", help="measure the C alone")
    arguments = parser.parse_args()
    OUT.mkdir(parents=True, exist_ok=True)
    rows = {f"code{index}": row for index, row in enumerate(ROWS)}
    soft_rows = {f"soft{index}": row for index, row in enumerate(SOFT_ROWS)}
    command = builds.polycode()
    every = rows | soft_rows | barcodes.ROWS | convolutional.ROWS
    library = None if arguments.no_rust else builds.macro(every)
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
        title, limits = row.title, row.target._asdict()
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
    held &= barcodes.report(command, library, not arguments.no_peers)
    held &= convolutional.report(command, library)
    sys.exit(0 if held else 1)


if __name__ == "__main__":
    main()
