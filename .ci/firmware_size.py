#!/usr/bin/env python3
"""Measures the flash, the static RAM and the deepest stack of a generated C codec.

Flags that this script does not know go to `polycode generate`. The figures count every function
and table of the file. Any outside function that it calls is named, and breaks a budget.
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


def deepest_path(graph: str, symbols: str) -> tuple[int, list[str]]:
    """The bytes and the functions of the deepest path in GCC's call graph."""
    if "bytes (dynamic" in graph or "__indirect_call" in graph:
        sys.exit("the stack is not known at compile time")
    graph = graph.replace('"codec.c:', '"')
    # Functions that GCC merged have several names, so they go by their addresses.
    defined = re.findall(r"^(\w+) [tT] (\S+)", symbols, re.MULTILINE)
    address = {name: place for place, name in defined}
    nodes = re.findall(r'title: "(.+?)" label: .*?(\d+) bytes \(static\)', graph)
    edges = re.findall(r'sourcename: "(.+?)" targetname: "(.+?)"', graph)
    frames = {address[name]: (int(size), name) for name, size in nodes}
    calls = {(address[a], address[b]) for a, b in edges if b in address}

    @cache
    def descend(place: str) -> tuple[int, list[str]]:
        below = (descend(callee) for caller, callee in calls if caller == place)
        depth, path = max(below, default=(0, []))
        size, name = frames[place]
        return size + depth, [name, *path]

    return max(map(descend, frames))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("polycode", type=Path, help="the path of the command")
    parser.add_argument("--cpu", default="cortex-m4")
    parser.add_argument("--budget", type=int, nargs=2, metavar=("FLASH", "STACK"))
    arguments, options = parser.parse_known_args()
    generate = [str(arguments.polycode.resolve()), "generate", "--lang", "c"]
    gcc = ["arm-none-eabi-gcc", f"-mcpu={arguments.cpu}", "-mthumb", "-Os", "-c"]
    with tempfile.TemporaryDirectory() as folder:
        run(*generate, "--name", "codec", *options, folder=folder)
        run(*gcc, "-ffreestanding", "-fcallgraph-info=su", "codec.c", folder=folder)
        sizes = run("arm-none-eabi-size", "codec.o", folder=folder).splitlines()[1]
        symbols = run("arm-none-eabi-nm", "codec.o", folder=folder)
        stack, path = deepest_path(Path(folder, "codec.ci").read_text(), symbols)
    flash, data, bss = map(int, sizes.split()[:3])
    outside = re.findall(r" U (\S+)", symbols)
    print(f"{' '.join(options)} on {arguments.cpu} at -Os")
    print(f"  flash       {flash} bytes")
    print(f"  static RAM  {data + bss} bytes")
    print(f"  stack       {stack} bytes: {' > '.join(path)}")
    print(f"  also calls  {', '.join(outside) or 'nothing'}")
    if arguments.budget:
        most_flash, most_stack = arguments.budget
        if flash > most_flash or stack > most_stack or data + bss > 0 or outside:
            sys.exit("the codec is over its budget")


if __name__ == "__main__":
    main()
