"""Turns what users hold into rows of bytes, and answers back into the same kind of thing."""

import operator
import sys
from array import array
from collections.abc import Iterable, Sequence
from math import prod
from typing import Any, Literal, NamedTuple, SupportsIndex, TypeAlias

from . import _native

Data: TypeAlias = Any
"""A buffer, a NumPy array, or a sequence of numbers or of rows."""

# A type code of `array` and NumPy, or "?" for a bit, which takes a byte.
Item: TypeAlias = str
_RANGES = {"?": (0, 1), "B": (0, 255), "H": (0, 65535), "b": (-128, 127)}
_SIZES = {"?": 1, "B": 1, "H": 2, "b": 1, "i": 4, "d": 8}


class Uncorrectable(Exception):
    """No codeword is within the decoder's reach."""


def uncorrectable() -> Uncorrectable:
    return Uncorrectable("there are more errors than the code can correct")


class Rows(NamedTuple):
    """Blocks of one length, end to end."""

    raw: bytes
    """An empty batch has one row of zeros, whose answer gives the length of those that it lacks."""
    axes: tuple[int, ...]
    """Those before the last. A lone block has none."""
    length: int
    item: Item
    kind: Literal["buffer", "list", "numpy"]
    depth: int = 0
    """The levels of lists around rows of that kind."""

    @property
    def native(self) -> tuple[bytes, int, int]:
        return self.raw, prod(self.axes) or 1, self.length * _SIZES[self.item]

    def like(self, raw: bytes, item: Item | None = None) -> Any:
        """Other rows, held as these were."""
        item, count = item or self.item, prod(self.axes)
        code = "B" if item == "?" else item
        length = len(raw) // _SIZES[item] // max(count, 1)
        raw = raw if count else b""
        if self.depth:
            row = self._replace(axes=self.axes[1:], depth=self.depth - 1)
            size = len(raw) // self.axes[0]
            return [row.like(raw[i * size :][:size], item) for i in range(self.axes[0])]
        if self.kind == "numpy":
            import numpy

            flat = numpy.frombuffer(raw, code)
            return flat.reshape(*self.axes, length).copy()
        if self.kind == "list":
            return array(code, raw).tolist()
        if self.axes and raw:
            view: Any = memoryview(raw)
            return view.cast(code, (*self.axes, length))
        return raw if code == "B" else array(code, raw)

    def counts(self, raw: bytes, *more: int) -> Any:
        """A count for each row, or `more` axes of them. A lone block that failed raises."""
        if not self.axes and not more:
            count = int.from_bytes(raw, sys.byteorder, signed=True)
            if count < 0:
                raise uncorrectable()
            return count
        raw = raw if prod(self.axes) else b""
        if self.kind != "numpy":
            return array("i", raw)
        flat = sys.modules["numpy"].frombuffer(raw, "i")
        return flat.reshape((*self.axes, *more)).copy()

    def each(self) -> list[bytes]:
        _, count, size = self.native
        return [self.raw[i * size : (i + 1) * size] for i in range(count)]


def is_numpy(value: object) -> bool:
    """Nobody holds an array unless NumPy is imported."""
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(value, numpy.ndarray)


def wrong_type(name: str, wanted: str, value: object) -> TypeError:
    cure = "; encode it first" if isinstance(value, str) else ""
    return TypeError(f"`{name}` must be {wanted}, not {type(value).__name__}{cure}")


def _check(name: str, item: Item, least: int, most: int) -> None:
    low, high = _RANGES[item]
    if least < low or most > high:
        found = least if least < low else most
        cure = "; give a `scale`, and a positive value for a 0" if item == "b" else ""
        shown = found if found.bit_length() < 200 else "one that is far outside"
        raise ValueError(
            f"`{name}` takes values from {low} to {high}, and has {shown}{cure}"
        )


def _packed(name: str, item: Item, values: Iterable[Any]) -> bytes:
    try:
        if item == "d":
            return array("d", iter(values)).tobytes()
        numbers = [operator.index(value) for value in values]
    except (TypeError, OverflowError) as error:
        wanted = "numbers" if item == "d" else "integers"
        raise TypeError(f"`{name}` must hold {wanted}: {error}") from None
    _check(name, item, min(numbers, default=0), max(numbers, default=0))
    return array("B" if item == "?" else item, numbers).tobytes()


def _of_numpy(name: str, item: Item, value: Any) -> Rows:
    numpy = sys.modules["numpy"]
    value, code = numpy.asarray(value), "B" if item == "?" else item
    if value.ndim == 0:
        raise TypeError(f"`{name}` must have an axis, and this is one number")
    if value.dtype.kind == "O":
        raw = _packed(name, item, value.flat)
    elif value.size and value.dtype.kind not in ("biuf" if item == "d" else "biu"):
        raise TypeError(f"`{name}` must hold integers, not {value.dtype}")
    else:
        if value.size and not numpy.can_cast(value.dtype, item) and item != "d":
            _check(name, item, int(value.min()), int(value.max()))
        raw = value.astype(code, copy=False).tobytes() if value.size else b""
    raw = raw or bytes(0 if prod(value.shape[:-1]) else value.shape[-1] * _SIZES[item])
    return Rows(raw, value.shape[:-1], value.shape[-1], item, "numpy")


def _of_buffer(name: str, item: Item, view: memoryview) -> Rows:
    if not view.shape:
        raise TypeError(f"`{name}` must have an axis, and this is one number")
    if not prod(view.shape[:-1]):
        raw = bytes(view.shape[-1] * _SIZES[item])
        return Rows(raw, view.shape[:-1], view.shape[-1], item, "buffer")
    raw = view.tobytes()
    code = view.format.lstrip("@=<" if sys.byteorder == "little" else "@=>")
    code = "B" if code in ("c", "?") else code
    if code == "B" and item == "?":
        _check(name, item, 0, max(raw.translate(None, b"\0\1"), default=0))
    # Raw bytes stand for signed ones too.
    elif code != item and (code, item) != ("B", "b"):
        if code not in list("bBhHiIlLqQfd") or array(code).itemsize != view.itemsize:
            raise TypeError(
                f"`{name}` must hold numbers, not items of format {view.format!r}"
            )
        raw = _packed(
            name, item, array("b" if (code, item) == ("B", "d") else code, raw)
        )
    return Rows(raw, view.shape[:-1], view.shape[-1], item, "buffer")


def _is_row(value: object) -> bool:
    return (
        isinstance(value, Sequence)
        and not isinstance(value, str)
        or (is_numpy(value) and getattr(value, "ndim", 0) > 0)
    )


def read(name: str, item: Item, value: Data) -> Rows:
    """The last axis holds the items of a block."""
    if type(value) is bytes and item == "B":
        return Rows(value, (), len(value), item, "buffer")
    if is_numpy(value):
        return _of_numpy(name, item, value)
    try:
        view = memoryview(value)
    except TypeError:
        if not _is_row(value):
            raise wrong_type(name, "bytes, an array or a list", value) from None
    else:
        with view:
            return _of_buffer(name, item, view)
    if not (value and _is_row(value[0])):
        return Rows(_packed(name, item, value), (), len(value), item, "list")
    rows = [read(name, item, row) for row in value]
    first = rows[0]
    if any((row.axes, row.length) != (first.axes, first.length) for row in rows):
        raise ValueError(f"the rows of `{name}` differ in length")
    raw, axes = b"".join(row.raw for row in rows), (len(rows), *first.axes)
    return first._replace(raw=raw, axes=axes, depth=first.depth + 1)


def soft(value: Data, scale: float | None, fits: bool = True) -> Rows:
    """Integers stand as they are, unless there is a scale. If it `fits`, fractions need none."""
    if scale is None:
        try:
            return read("soft", "b", value)
        except TypeError:
            pass
    rows = read("soft", "d", value)
    if scale is None and not fits:
        raise ValueError(
            "a stream of fractions needs a `scale`, which brings a clean bit to about 32"
        )
    return rows._replace(raw=_native.scaled(rows.native, check_scale(scale)), item="b")


def check_scale(scale: float | None) -> float | None:
    if scale is not None and not 0 < scale <= sys.float_info.max:
        raise ValueError("`scale` must be above 0, and finite")
    return scale


def size(name: str, value: SupportsIndex, most: int = sys.maxsize) -> int:
    if not hasattr(value, "__index__"):
        raise wrong_type(name, "an integer", value)
    number = operator.index(value)
    if not 0 <= number <= most:
        raise ValueError(
            f"`{name}` {'cannot be negative' if number < 0 else 'is too large'}"
        )
    return number


def erased(given: Data, axes: tuple[int, ...], length: int) -> list[list[int]]:
    """No list, one for all the rows, or one for each. A mask of `bool` marks the erased places."""
    if given is None:
        return []
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise wrong_type("erasures", "a list of indexes, or a mask", given)
    items: Any = given
    if is_numpy(items) and items.dtype.kind == "b":
        if items.shape not in ((length,), (*axes, length)):
            raise ValueError(
                f"a mask of erasures must have the shape {(*axes, length)}, and has {items.shape}"
            )
        lists = [
            row.nonzero()[0].tolist()
            for row in items.reshape(prod(items.shape[:-1]), length)
        ]
        return lists if items.any() else []
    items = list(items)
    if items and _is_row(items[0]):
        if len(items) != prod(axes) or not axes:
            raise ValueError(
                f"`erasures` has {len(items)} lists, for blocks of the shape {axes}"
            )
        return [(erased(row, (), length) or [[]])[0] for row in items]
    if items and all(isinstance(item, bool) for item in items):
        if len(items) != length:
            raise ValueError(
                f"a mask of erasures must have {length} items, and has {len(items)}"
            )
        items = [index for index, item in enumerate(items) if item]
    return [[size("an erasure", item) for item in items]] if items else []
