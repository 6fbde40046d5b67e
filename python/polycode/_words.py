"""The same for words that are integers: in whole limbs of 64 bits, lowest byte first."""

import operator
import sys
from collections.abc import Iterable
from typing import Any, NamedTuple

from ._rows import Data, Rows, is_numpy, wrong_type


def _size(bits: int) -> int:
    return (bits + 63) // 64 * 8


class Words(NamedTuple):
    raw: bytes
    rows: Rows
    """Their axes and their kind, without their bytes."""

    def like(self, raw: bytes, bits: int) -> Any:
        """Other words of so many bits, held as these were."""
        axes, size = self.rows.axes, _size(bits)
        if self.rows.kind == "numpy" and bits <= 64 and axes:
            numpy = sys.modules["numpy"]
            smallest = numpy.min_scalar_type((1 << bits) - 1)
            return numpy.frombuffer(raw, "<u8").astype(smallest).reshape(axes)
        words = [
            int.from_bytes(raw[at : at + size], "little")
            for at in range(0, len(raw), size)
        ]
        if not axes:
            return words[0]
        if self.rows.kind == "numpy":
            return sys.modules["numpy"].array(words, object).reshape(axes)
        return words


def _check(name: str, bits: int, least: int, most: int) -> None:
    if least < 0:
        raise ValueError(f"a {name} cannot be negative")
    if most >> bits:
        raise ValueError(f"a {name} has {bits} bits, and one has {most.bit_length()}")


def read(name: str, bits: int, value: Data) -> Words:
    wanted = "an integer, or an array or a list of them"
    if is_numpy(value):
        value = sys.modules["numpy"].asarray(value)
        rows = Rows(b"", value.shape, 0, "B", "numpy")
        if value.dtype.kind in "iu" and bits <= 64 and value.size:
            _check(name, bits, int(value.min()), int(value.max()))
            return Words(value.astype("<u8").tobytes(), rows)
        items = value.ravel().tolist()
    elif hasattr(value, "__index__"):
        items, rows = [value], Rows(b"", (), 0, "B", "list")
    elif isinstance(value, (bytes, bytearray)) and bits > 8:
        raise TypeError(
            f"`{name}` must be {wanted}; for bytes, call encode_frame or decode_frame"
        )
    elif isinstance(value, Iterable) and not isinstance(value, str):
        items = list(value)
        rows = Rows(b"", (len(items),), 0, "B", "list")
    else:
        raise wrong_type(name, wanted, value)
    try:
        numbers = [operator.index(item) for item in items]
    except TypeError as error:
        raise TypeError(f"`{name}` must be {wanted}: {error}") from None
    _check(name, bits, min(numbers, default=0), max(numbers, default=0))
    return Words(
        b"".join(number.to_bytes(_size(bits), "little") for number in numbers), rows
    )
