#!/usr/bin/env python3
"""Shows how the generated code differs between two commits.

It generates every preset, and every code of tests/grid.txt under each of its plans, as C, as
standalone Rust and as the macro's expansion. A change that differs between files only in its
numbers is shown once. The exit status is 1 if anything differs.
"""

import argparse
import hashlib
import io
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "compare"
OUTPUTS = ("c", "rust", "macro")
PRESET_PLANS = ("", "optimize=size")
# Three or more lines of a table, or the macro's string of bytes.
ROWS = re.compile(r'(?:^ *(?:0x\w+,[ ]?)+\n){3,}|b"[^"]{200,}"', re.MULTILINE)


def run(*command: str | Path, folder: Path = ROOT) -> bytes:
    return subprocess.run(
        command, cwd=folder, check=True, stdout=subprocess.PIPE
    ).stdout


def grid() -> list[str]:
    sections: dict[str, list[str]] = {}
    for line in (ROOT / "tests/grid.txt").read_text().splitlines():
        if line.startswith("["):
            section = sections.setdefault(line.strip("[]"), [])
        elif line and not line.startswith("#"):
            section.append(line)
    return [f"{c} {plan}" for c in sections["codes"] for plan in sections["plans"]]


def options_of(case: str) -> dict[str, str]:
    options = {}
    for word in case.split():
        key, _, value = word.partition("=")
        options[key] = value.replace("+", " ") if key == "layout" else value or "true"
    return options


def abridged(text: str) -> str:
    def digest(rows: re.Match[str]) -> str:
        end = "\n" if rows[0].endswith("\n") else ""
        return f"    <rows {hashlib.sha256(rows[0].encode()).hexdigest()[:8]}>{end}"

    return ROWS.sub(digest, text)


@dataclass
class Side:
    """A commit, or the working tree, and what it generates."""

    name: str
    source: Path

    @classmethod
    def of(cls, revision: str | None) -> "Side":
        if revision is None:
            shutil.rmtree(WORK / "tree/generated", ignore_errors=True)
            return cls("tree", ROOT)
        commit = run("git", "rev-parse", "--short=12", f"{revision}^{{commit}}")
        name = commit.decode().strip()
        source = WORK / name / "source"
        if not source.exists():
            with tarfile.open(
                fileobj=io.BytesIO(run("git", "archive", name))
            ) as archive:
                archive.extractall(source, filter="data")
        return cls(name, source)

    @property
    def built(self) -> Path:
        return WORK / self.name / "built"

    def build(self) -> None:
        """Keeps the command and the macro, since all sides share one target folder."""
        if self.source != ROOT and self.built.exists():
            return
        target = WORK / "target"
        packages = ["-ppolycode", "-ppolycode-codegen", f"--target-dir={target}"]
        quick = ["debug=false", "package.polycode-codegen.opt-level=1"]
        settings = [f"--config=profile.dev.{setting}" for setting in quick]
        # Cargo would take another side's build for this one's.
        last = WORK / "last"
        if not last.exists() or last.read_text() != self.name:
            crates = ["-ppolycode-macros", "-ppolycode-runtime", *packages]
            run("cargo", "clean", "--quiet", *crates, folder=self.source)
            last.write_text(self.name)
        messages = run(
            *["cargo", "build", "--quiet", "--message-format=json-render-diagnostics"],
            *[*packages, *settings],
            folder=self.source,
        )
        self.built.mkdir(parents=True, exist_ok=True)
        for message in map(json.loads, messages.splitlines()):
            if message.get("target", {}).get("name") in ("polycode", "polycode_macros"):
                wanted = [message["executable"] or message["filenames"][0]]
                for file in map(Path, wanted):
                    shutil.copy(file, self.built / re.sub(r"-\w+", "", file.name))

    def presets(self) -> set[str]:
        listed = json.loads(run(self.built / "polycode", "list", "presets", "--json"))
        return {preset["name"] for preset in listed}

    def generate(self, case: str, output: str) -> Path:
        """The file with the output for `case`, or with the error that it draws."""
        name = hashlib.sha256(case.encode()).hexdigest()[:12]
        path = WORK / self.name / "generated" / f"{name}.{output}"
        if not path.exists():
            scratch = path.with_suffix(f".{output}-scratch")
            scratch.mkdir(parents=True, exist_ok=True)
            text = (self.expand if output == "macro" else self.write)(
                options_of(case), output, scratch
            )
            shutil.rmtree(scratch)
            path.write_text(abridged(text))
        return path

    def write(self, options: dict[str, str], language: str, folder: Path) -> str:
        flags = [f"--{key.replace('_', '-')}={value}" for key, value in options.items()]
        command = [self.built / "polycode", "generate", "--name=c", "--lang", language]
        done = subprocess.run(
            [*command, *flags], cwd=folder, capture_output=True, text=True, check=False
        )
        files = sorted(folder.iterdir(), reverse=True)
        return done.stderr + "".join(file.read_text() for file in files)

    def expand(self, options: dict[str, str], _: str, folder: Path) -> str:
        def literal(key: str, value: str) -> str:
            if key.endswith(("matrix", "masks")):
                return json.dumps(value.split(","))
            is_plain = key != "g" and re.fullmatch(r"true|false|-?\d+", value)
            return value if is_plain else json.dumps(value)

        is_field = (
            not {"g", "family", "preset", "matrix", "k", "max_parity"} & options.keys()
        )
        attribute = "galois_field" if is_field else "polynomial_code"
        arguments = ", ".join(f"{k} = {literal(k, v)}" for k, v in options.items())
        (folder / "c.rs").write_text(f"#[macros::{attribute}({arguments})] struct C;")
        macros = next(self.built.glob("*polycode_macros*"))
        # The expansion is printed even though the runtime is missing.
        done = subprocess.run(
            ["rustc", "--edition=2024", "-Zunpretty=expanded", "--crate-type=lib"]
            + [f"--extern=macros={macros}", "--error-format=short", "c.rs"],
            cwd=folder,
            env={**os.environ, "RUSTC_BOOTSTRAP": "1"},
            capture_output=True,
            text=True,
            check=False,
        )
        if "struct " not in done.stdout:
            sys.exit(f"rustc printed no expansion of {arguments}:\n{done.stderr}")
        return done.stdout


def laid_out(path: Path) -> Path:
    """A copy whose white space and line breaks depend only on its words and signs."""
    text = re.sub(r'#\[doc =\s*"(.*)"\]', r"///\1", path.read_text())
    text = re.sub(r"^\s*(///?|\*(?= ))|\\$", "", text, flags=re.MULTILINE)
    text = re.sub(r" ?([^\w ]) ?", r"\1", " ".join(text.split())).replace(",)", ")")
    copy = path.with_name(f"{path.name}-laid-out")
    copy.write_text(re.sub(r"[;{}]|\*/|\.(?=[A-Z#])", "\\g<0>\n", text))
    return copy


def hunks(before: Path, after: Path, spaces: bool) -> Iterator[str]:
    if before.read_bytes() == after.read_bytes():
        return
    if spaces:
        before, after = laid_out(before), laid_out(after)
    diff = subprocess.run(
        ["git", "diff", "--no-index", "--no-color", "-U1", before, after],
        capture_output=True,
        text=True,
        check=False,
    )
    yield from re.split(r"^@@.*\n", diff.stdout, flags=re.MULTILINE)[1:]


def kind_of(hunk: str) -> str:
    """What is left of a change without its context and its numbers."""
    changed = [line for line in hunk.splitlines() if line.startswith(("+", "-"))]
    masked = (re.sub(r"<rows \w+>|0x[0-9a-f]+|\d+", "0", line) for line in changed)
    return "\n".join(dict.fromkeys(masked))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("before", help="a commit")
    parser.add_argument("after", nargs="?", help="another; by default the working tree")
    parser.add_argument("--match", default="", help="only the options that match this")
    parser.add_argument("--only", choices=OUTPUTS, action="append", help="one output")
    parser.add_argument("--every", action="store_true", help="show repeats too")
    parser.add_argument("-w", action="store_true", help="ignore the layout")
    arguments = parser.parse_args()
    sides = [Side.of(arguments.before), Side.of(arguments.after)]
    for side in sides:
        side.build()
    presets = sorted(sides[0].presets() | sides[1].presets())
    cases = [f"preset={p} {plan}".strip() for p in presets for plan in PRESET_PLANS]
    jobs = [
        (case, output)
        for output in arguments.only or OUTPUTS
        for case in dict.fromkeys(grid() + cases)
        if re.search(arguments.match, case)
    ]

    def compare(job: tuple[str, str]) -> list[str]:
        before, after = (side.generate(*job) for side in sides)
        return list(hunks(before, after, arguments.w))

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(compare, jobs))
    changes: dict[object, list[tuple[str, str, str]]] = {}
    for (case, output), found in zip(jobs, results):
        for hunk in found:
            key = len(changes) if arguments.every else (output, kind_of(hunk))
            changes.setdefault(key, []).append((case, output, hunk))
    for (case, output, hunk), *others in changes.values():
        more = f", and {len(others)} like it" if others else ""
        print(f"== {output}: {case}{more}\n{hunk}")
    differing = sum(map(bool, results))
    print(f"{differing} of {len(jobs)} outputs differ, in {len(changes)} ways")
    sys.exit(1 if differing else 0)


if __name__ == "__main__":
    main()
