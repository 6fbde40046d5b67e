"""The rows for convolutional codes."""

import sys
from pathlib import Path

import builds
from board import drive, flash_and_ram, is_bound, show
from rows import Code, Row

K7 = Code(
    "K = 7", {"preset": "ccsds-convolutional", "k": 2048}, "bits", 4108, 2048, 0, ebn0=3
)
K5 = Code("GSM, K = 5", {"preset": "gsm-convolutional"}, "bits", 456, 224, 0, ebn0=4)

ROWS = {"bits0": Row(K7, None), "bits1": Row(K7, 1024), "bits2": Row(K5, None)}
# The most flash, memory and instructions a bit of the C.
LIMITS = {"bits0": (1216, 1536, 825), "bits1": (4096, 1536, 600)}


def report(command: Path, library: list[Path] | None) -> bool:
    """Prints the table, and says whether the C keeps to its limits."""
    print()
    show("Code", "Codec", "Flash", "Workspace", "Stack", "Stated", "Encode", "Decode")
    show("---", "---", *["--:"] * 6)
    held = True
    for name, row in ROWS.items():
        stated, title = builds.stated_stack(command, row), row.title
        calls = [f"{name}_{call}" for call in row.code.calls]
        c = builds.generated_c(command, name, row)
        for language, objects in (("C", c), ("Rust", library)):
            if not objects:
                continue
            flash, ram = flash_and_ram(objects, calls)
            stack, work, *counts = drive(row.code, calls, objects)
            encode, decode = (round(count / row.code.k) for count in counts)
            show(title, language, flash, work, stack, stated[language], encode, decode)
            held &= is_bound(row, language, stack, stated[language])
            # The linker may pad an empty section with a few bytes.
            found, most = (ram, flash, work + stack, decode), (3, *LIMITS.get(name, ()))
            if language == "C" and any(a > b for a, b in zip(found, most)):
                print(f"{row.title} takes {found}, over {most}", file=sys.stderr)
                held = False
            title = ""
    return held
