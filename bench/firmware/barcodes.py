"""The rows for `max_parity`: beside qrcodegen, and beside the fixed code."""

from pathlib import Path

import builds
from board import drive, flash_and_ram, is_bound, is_held, show
from rows import Code, Figures, Row

FIELD: dict[str, str | int] = {"family": "rs", "m": 8, "first_root": 0}
ANY = {**FIELD, "max_parity": 30}

# The longest block of a QR Code, and the longest of the field.
ENCODER = Code("`max_parity = 30`, only `parity`", ANY, "parity", 153, 123, 15, True)
CODEC = Code("`max_parity = 30`", ANY, "counted", 255, 225, 15, True)
FIXED = Code("RS (255, 225)", {**FIELD, "k": 225}, "blocks", 255, 225, 15, True)

ROWS = {
    "any0": Row(ENCODER, None),
    "any1": Row(ENCODER, 1024),
    "any2": Row(CODEC, None),
    "fixed": Row(FIXED, None),
}


def report(command: Path, library: list[Path] | None, has_peer: bool) -> bool:
    """Prints the table, and says whether the C meets its targets."""
    print()
    show("Code", "Codec", "Flash", "Stack", "Stated", "Encode", "1 error", "t errors")
    show("---", "---", *["--:"] * 6)
    generated = {
        name: builds.generated_c(command, name, row) for name, row in ROWS.items()
    }

    def measure(
        code: Code, name: str, objects: list[Path], roots: list[str]
    ) -> Figures:
        flash, ram = flash_and_ram(objects, roots)
        if "correct" in code.calls:
            _, *rest = drive(code, [f"{name}_parity", f"{name}_correct"], objects)
        else:
            # Another codec's decoder checks the parity.
            checker = [] if objects is library else generated["any2"]
            calls = [f"{name}_parity", "any2_correct"]
            _, *rest = drive(code, calls, objects + checker, "ENCODER")
        return Figures(flash, ram, *rest)

    held, found = True, {}
    for name, row in ROWS.items():
        stated, title = builds.stated_stack(command, row), row.title
        for language, objects in (("C", generated[name]), ("Rust", library)):
            if objects:
                roots = [f"{name}_{call}" for call in row.code.calls]
                own = found[name, language] = measure(row.code, name, objects, roots)
                errors = own[4:6] if "correct" in row.code.calls else ("", "")
                show(
                    title,
                    language,
                    own.flash,
                    own.stack,
                    stated[language],
                    own.encode,
                    *errors,
                )
                held &= is_bound(row, language, own.stack, stated[language])
                title = ""
    fixed = found["fixed", "C"]
    limits = {
        "any1": {"flash": 1280},
        "any2": {
            "flash": fixed.flash + 256,
            "one_error": 1.25 * fixed.one_error,
            "t_errors": 1.25 * fixed.t_errors,
        },
    }
    if has_peer:
        roots = ["reedSolomonComputeDivisor", "reedSolomonComputeRemainder"]
        peer = measure(ENCODER, "peer", builds.qrcodegen(), roots)
        show(
            "Up to 30 parity bytes",
            "qrcodegen",
            peer.flash,
            peer.stack,
            "",
            peer.encode,
            "",
            "",
        )
        limits["any0"] = {"flash": peer.flash, "encode": peer.encode}
        limits["any1"]["encode"] = peer.encode / 6
    for name, most in limits.items():
        held &= is_held(ROWS[name], "C", found[name, "C"], {"ram": 0, **most})
    return held
