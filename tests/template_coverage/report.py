#!/usr/bin/env python3
"""Reports the text of the templates that is in no program that a test compiled and ran.

Each suite of tests/outputs leaves its manifests in its folder, and in `ran` the builds that it made and whether they
passed. This generates them again from marked templates, and sees which marks outlive the pruning and the C
preprocessor. The exit status is 1 if any piece is missing that exceptions.txt does not name.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from marks import FIRST, MARK, Marker, Piece

HERE = Path(__file__).resolve().parent
TEMPLATES = HERE.parent.parent / "codegen/templates"
CONDITIONAL = re.compile(r"#(if|elif|else|endif)")
SLOW_HEADER = re.compile(r"#include <(?!std)")


def run(*command: str | Path, folder: Path) -> str:
    return subprocess.run(
        command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def marks_in(text: str) -> set[int]:
    return {ord(mark) - FIRST for mark in set(MARK.findall(text))}


def words(text: str) -> set[str]:
    """Marks change no more of a file than its `static`s and its banner, which names the templates."""
    return set(
        re.findall(
            r"\b[a-z_]\w*", text.split("To make it again")[-1].split("\n", 2)[-1]
        )
    ) | {"static"}


def compiled(files: list[Path], compilers: set[str]) -> set[int]:
    """The marks that any of the compilers finds in the files. A condition counts wherever it stands."""
    found: set[int] = set()
    for file in files:
        skeleton, marks, goes_on = [], set(), False
        for line in file.read_text().split("\n"):
            bare = MARK.sub("", line).rstrip()
            is_directive = goes_on or bare.startswith("#")
            if CONDITIONAL.match(bare):
                found |= marks_in(line)
                skeleton.append(" ".join(f"mark_{mark}" for mark in marks))
                marks = set()
            else:
                marks |= marks_in(line)
            skeleton += [bare] if is_directive and not SLOW_HEADER.match(bare) else []
            goes_on = is_directive and bare.endswith("\\")
        file.write_text("\n".join([*skeleton, *(f"mark_{mark}" for mark in marks), ""]))
    folder = files[0].parent
    sources = [f'#include "{file.name}"\n' for file in files if file.suffix == ".c"]
    (folder / "all.c").write_text("".join(sources))
    for compiler in compilers:
        text = run(*compiler.split(), "-w", "-E", "all.c", folder=folder)
        found |= {int(mark) for mark in re.findall(r"\bmark_(\d+)", text)}
    return found


def reached(polycode: Path, marked: Path, suite: Path, language: str) -> set[int]:
    """The marks in the programs of one suite."""
    record = (suite / "ran").read_text().splitlines()
    if f"passed {language}" not in record:
        return set()
    with tempfile.TemporaryDirectory() as out:
        flags = [f"--lang={language}", f"--templates={marked}", f"--out={out}"]
        command = [polycode, "generate", suite / f"{language}.toml", *flags]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(done.stderr)
        files = sorted(Path(out).iterdir())
        for file in files:
            # A suite of the macro has no such file.
            real = suite / file.name
            if real.exists() and words(real.read_text()) != words(
                MARK.sub("", file.read_text())
            ):
                print(
                    f"{real} is not what the templates print, so its suite does not count"
                )
                return set()
        if language == "rust":
            return marks_in("".join(file.read_text() for file in files))
        return compiled(
            files,
            {
                line.removeprefix("built ")
                for line in record
                if line.startswith("built ")
            },
        )


def exceptions() -> list[tuple[str, str]]:
    lines = (HERE / "exceptions.txt").read_text().splitlines()
    pairs = (
        line.partition(": ") for line in lines if line and not line.startswith("#")
    )
    return [(template, text) for template, _, text in pairs]


def names(exception: tuple[str, str], piece: Piece) -> bool:
    return exception[0] == piece.template and exception[1] in piece.text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("polycode", type=Path, help="the command that the tests ran")
    parser.add_argument("suites", type=Path, help="such as target/tmp/outputs")
    arguments = parser.parse_args()
    paths = sorted(TEMPLATES.rglob("*.tera"))
    marker = Marker(
        {
            path.relative_to(TEMPLATES)
            .as_posix()
            .removesuffix(".tera"): path.read_text()
            for path in paths
        }
    )
    suites = [
        record.parent for record in sorted(arguments.suites.resolve().glob("*/ran"))
    ]
    with (
        tempfile.TemporaryDirectory() as folder,
        ThreadPoolExecutor(os.cpu_count()) as pool,
    ):
        for name, text in marker.marked.items():
            path = Path(folder, f"{name}.tera")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
        jobs = [(suite, language) for suite in suites for language in ("c", "rust")]
        found = set().union(
            *pool.map(lambda job: reached(arguments.polycode, Path(folder), *job), jobs)
        )

    missing = [piece for mark, piece in enumerate(marker.pieces) if mark not in found]
    allowed = exceptions()
    faults = [
        f"{piece.template}.tera:{piece.line}: {piece.text}"
        for piece in missing
        if not any(names(exception, piece) for exception in allowed)
    ]
    for exception in allowed:
        if not any(names(exception, piece) for piece in marker.pieces):
            faults.append(
                f"exceptions.txt names what no template has: {': '.join(exception)}"
            )
        elif not any(names(exception, piece) for piece in missing):
            # Which builds run depends on the processor.
            print(f"this machine needs no exception for {': '.join(exception)}")
    print(*faults, sep="\n")
    print(
        f"{len(found)} of {len(marker.pieces)} pieces ran in {len(suites)} suites, and {len(faults)} lack an excuse"
    )
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
