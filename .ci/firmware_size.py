#!/usr/bin/env python3
"""Measures the flash, the static RAM and the deepest stack of a generated C codec.

Flags that this script does not know go to `polycode generate`. Flash counts every function and
table of the file, and the compiler's helpers that they call.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path


def run(*command: str, folder: str) -> str:
    return subprocess.run(
        command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def deepest_path(graph: str) -> tuple[int, list[str]]:
    """The bytes and the functions of the deepest path in GCC's call graph."""
    nodes = re.findall(r'node: \{ title: "(.+?)" label: "(.+?)"', graph)
    edges = re.findall(r'edge: \{ sourcename: "(.+?)" targetname: "(.+?)"', graph)
    frames = {}
    for name, label in nodes:
        frame = re.search(r"(\d+) bytes \(static\)", label)
        if frame is None:
            sys.exit(f"the stack of {name} is not known at compile time")
        frames[name] = int(frame[1])

    @cache
    def descend(name: str) -> tuple[int, list[str]]:
        below = (descend(callee) for caller, callee in edges if caller == name)
        depth, path = max(below, default=(0, []))
        return frames[name] + depth, [name.split(":")[-1], *path]

    return max(map(descend, frames))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("polycode", type=Path, help="the path of the command")
    parser.add_argument("--cpu", default="cortex-m4")
    parser.add_argument("--max-flash", type=int, default=sys.maxsize)
    parser.add_argument("--max-stack", type=int, default=sys.maxsize)
    arguments, options = parser.parse_known_args()
    generate = [str(arguments.polycode.resolve()), "generate", "--lang", "c"]
    gcc = ["arm-none-eabi-gcc", f"-mcpu={arguments.cpu}", "-mthumb", "-Os"]
    link = ["-nostdlib", "-Wl,--entry=0", "codec.o", "-lgcc", "-o", "codec"]
    with tempfile.TemporaryDirectory() as folder:
        run(*generate, "--name", "codec", *options, folder=folder)
        run(
            *gcc,
            "-ffreestanding",
            "-fcallgraph-info=su",
            "-c",
            "codec.c",
            folder=folder,
        )
        run(*gcc, *link, folder=folder)
        sizes = run("arm-none-eabi-size", "codec", folder=folder).splitlines()[1]
        stack, path = deepest_path(Path(folder, "codec.ci").read_text())
    flash, data, bss = map(int, sizes.split()[:3])
    print(f"{' '.join(options)} on {arguments.cpu} at -Os")
    print(f"  flash       {flash} bytes")
    print(f"  static RAM  {data + bss} bytes")
    print(f"  stack       {stack} bytes: {' > '.join(path)}")
    if flash > arguments.max_flash or stack > arguments.max_stack or data + bss > 0:
        sys.exit("the codec is over its budget")


if __name__ == "__main__":
    main()
