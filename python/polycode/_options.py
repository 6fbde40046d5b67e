"""Options and flags, as the text that the commands read."""

import operator
import os
from collections.abc import Iterator, Mapping
from typing import Any

# An integer here is a polynomial, whose decimal digits would be read as bits. In the first four, a list has exponents.
_POLYNOMIALS = ("g", "field", "xor", "init")
_LISTS_OF_THEM = ("taps", "parity_masks")


def plain(name: str, value: Any, is_inner: bool = False) -> Any:
    """The value as strings, integers, switches and lists."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (list, tuple, range)):
        return [plain(name, item, True) for item in value]
    if isinstance(value, str) or isinstance(value, bool) and not is_inner:
        return value
    if isinstance(value, float):
        # A matrix from `numpy.eye` has these.
        return int(value) if value.is_integer() and is_inner else value
    if not hasattr(value, "__index__"):
        wanted = "a string, a number, a bool or a list"
        raise TypeError(f"`{name}` must be {wanted}, not {type(value).__name__}")
    number = int(operator.index(value))
    if name == "taps":
        return oct(number)
    is_polynomial = name in (
        _LISTS_OF_THEM if is_inner else _POLYNOMIALS + _LISTS_OF_THEM
    )
    return hex(number) if is_polynomial or number.bit_length() > 64 else number


def text(value: Any) -> str:
    if isinstance(value, list):
        return f"[{','.join(map(text, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value)


def flags(options: Mapping[str, Any]) -> list[str]:
    return [
        f"--{name.replace('_', '-')}={text(value)}" for name, value in options.items()
    ]


def traps(given: Mapping[str, Any]) -> Iterator[str]:
    """Warns of integers whose digits were probably meant as bits, or as octal."""
    taps = given.get("taps")
    numbers = [("g", given.get("g")), ("field", given.get("field"))]
    numbers += (
        [("taps", tap) for tap in taps] if isinstance(taps, (list, tuple)) else []
    )
    for name, number in numbers:
        if (
            type(number) is int
            and 100 <= number < 1 << 999
            and not str(number).strip("01")
        ):
            yield (
                f"option `{name}`: the integer {number} is {number:#x}\n"
                f'help: for bits write "{number}" or 0b{number}; if it is meant, write "{number:#x}"'
            )
    # The generators of textbooks and standards, for K = 4 to 9.
    known = (
        {15, 17},
        {23, 35},
        {23, 33},
        {53, 75},
        {133, 171},
        {133, 165, 171},
        {247, 371},
    )
    if any(
        {tap for name, tap in numbers if name == "taps" and type(tap) is int} == it
        for it in known
    ):
        yield (
            f"option `taps`: {taps} is decimal here, and standards print these in octal\n"
            "help: put 0o before each; if they are meant, write them as strings"
        )
