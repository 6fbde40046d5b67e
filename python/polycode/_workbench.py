"""The commands that give plain data."""

import os
from typing import Any

from . import _commands, _options, _rows
from ._code import Code
from ._rows import Data


def presets(word: str = "") -> list[dict[str, Any]]:
    """The standards that `Code(preset=...)` knows, or those whose name, title, standard or group holds a word.

    Each has its `name`, `title`, `group`, `options`, `standard` and `note`.
    """
    if not isinstance(word, str):
        raise _rows.wrong_type("word", "a string", word)
    found: list[dict[str, Any]] = _commands.here(["list", "presets"])
    keys = ("name", "title", "standard", "group")
    return [
        one for one in found if any(word.lower() in one[key].lower() for key in keys)
    ]


def simulate(code: Code | None = None, /, **flags: Any) -> dict[str, Any]:
    """Measures error rates over a noisy channel, and gives the JSON of `polycode simulate`.

    The code is a `Code`, or its options among the flags. Those include `p` or `ebn0`, which are numbers or lists,
    `words`, `seed`, `soft`, `channel` and `plot`. `compare` is a code or a preset's name, or a list of them.
    """
    import shlex

    if code is not None and not isinstance(code, Code):
        raise _rows.wrong_type("code", "a Code", code)
    others = flags.pop("compare", None) or []
    arguments = _commands.flags({**(code.options if code else {}), **flags})
    for other in others if isinstance(others, (list, tuple)) else [others]:
        if isinstance(other, Code):
            pairs = (flag.partition("=") for flag in _options.flags(other.options))
            other = " ".join(f"{flag}={shlex.quote(text)}" for flag, _, text in pairs)
        arguments += _commands.flags({"compare": other})
    found: dict[str, Any] = _commands.apart(["simulate", *arguments])
    return found


def _lines(samples: Data) -> tuple[list[str], str | None]:
    """A line for each, and their format if that is known."""
    if not hasattr(samples, "__iter__") or isinstance(samples, (bytes, bytearray)):
        raise _rows.wrong_type(
            "samples", "a path, or a list or an array of words", samples
        )
    words = list(samples)
    if all(isinstance(word, str) for word in words):
        return [word.rstrip("\r\n") for word in words], None
    if all(
        hasattr(word, "__index__") and not getattr(word, "ndim", 0) for word in words
    ):
        numbers = [_rows.size("a word", word, 1 << 65536) for word in words]
        return [f"{number:0{max(numbers).bit_length()}b}" for number in numbers], "bits"
    rows = [_rows.read("samples", "H", word) for word in words]
    symbols = [memoryview(row.raw).cast("H").tolist() for row in rows]
    most = max(max(row, default=0) for row in symbols)
    if most > 255:
        return [" ".join(map(str, row)) for row in symbols], "decimal"
    if most > 1:
        return [bytes(row).hex() for row in symbols], "hex"
    return ["".join(map(str, row)) for row in symbols], "bits"


def identify(samples: Data, /, **flags: Any) -> dict[str, Any]:
    """Recovers a code from sample codewords, and gives the JSON of `polycode identify`.

    `samples` is a path, or a list or an array of words: lines of text, integers, bytes, or rows of bits or symbols.
    With `page`, it is a raw flash dump or its path. `Code(**found["options"])` is then the code. If there is no
    telling, `options` is None, and `reason` and `message` say why.
    """
    file, given = "-", b""
    if isinstance(samples, (str, os.PathLike)):
        file = os.path.join(os.curdir, os.fsdecode(samples))
    elif flags.get("page") is not None:
        given = _rows.read("samples", "B", samples).raw
    else:
        lines, form = _lines(samples)
        given, flags = "\n".join(lines).encode(), {"format": form, **flags}
    found: dict[str, Any] = _commands.apart(
        ["identify", file, *_commands.flags(flags)], given
    )
    return found
