"""Runs the commands, and gives their JSON as plain data."""

import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from . import _native, _options

# The flags of the commands that list things with bare commas.
_LISTS = ("p", "ebn0", "show")


def flags(given: Mapping[str, Any]) -> list[str]:
    found = []
    for name, value in given.items():
        if value is None:
            continue
        value = _options.plain(name, value)
        if name in _LISTS and isinstance(value, list):
            value = ",".join(map(_options.text, value))
        found += _options.flags({name: value})
    return found


def warn(texts: Iterable[str], depth: int) -> None:
    """`depth` is the number of this package's calls that are under way."""
    for text in texts:
        warnings.warn(text, stacklevel=depth + 2)


def _parsed(status: int, output: bytes, message: str) -> Any:
    # These take longer to import than all the rest.
    import json
    from decimal import Decimal

    if status == 1 and not output or status == 2:
        raise ValueError(message.removeprefix("error: ").partition("\n\nUsage")[0])
    if status not in (0, 1):
        raise RuntimeError(f"polycode ended with status {status}: {message}")
    # An exact count can have more digits than `int` reads from text.
    found = json.loads(output, parse_int=lambda digits: int(Decimal(digits)))
    return {"message": message, **found} if status == 1 else found


def here(arguments: list[str], known: Iterable[str] = ()) -> Any:
    """Runs a short command. The `known` warnings are not repeated."""
    status, output, message, texts = _native.answer([*arguments, "--json"])
    warn((text for text in texts if text not in known), 2)
    return _parsed(status, output, message)


def apart(arguments: list[str], given: bytes = b"") -> Any:
    """Runs one that can take long in a process of its own, which Ctrl-C ends."""
    import re
    import subprocess

    folder = os.path.dirname(os.path.dirname(__file__))
    path = os.pathsep.join(filter(None, [folder, os.environ.get("PYTHONPATH")]))
    command = [sys.executable, "-P", "-S", "-m", "polycode", *arguments, "--json"]
    environment = {**os.environ, "PYTHONPATH": path}
    done = subprocess.run(
        command, input=given, capture_output=True, env=environment, check=False
    )
    said = done.stderr.decode(errors="replace")
    pattern = r"(?m)^warning: (.*(?:\n(?:help|note): .*)*)\n"
    warn(re.findall(pattern, said), 2)
    return _parsed(done.returncode, done.stdout, re.sub(pattern, "", said).strip())
