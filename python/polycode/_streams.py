"""Data that arrives in pieces."""

from array import array
from collections.abc import Sequence
from typing import Any, NamedTuple

from . import _native, _rows
from ._codec import Codec
from ._rows import Data, Item, Rows


class Correction(NamedTuple):
    """One error: XOR `mask` into the element at `offset` of the data followed by the parity."""

    position: int
    """The number of the bit or symbol."""
    offset: int
    mask: int


def _one(rows: Rows, name: str) -> Rows:
    if rows.axes:
        raise ValueError(
            f"a stream takes one row at a time, and `{name}` has the axes {rows.axes} before it"
        )
    return rows


def symbols(name: str, item: Item, value: Data) -> list[int]:
    return array(item, _one(_rows.read(name, item, value), name).raw).tolist()


class _BlockStream:
    def __init__(
        self, codec: Codec, start: tuple[Sequence[int], int] | None = None
    ) -> None:
        self._codec, self._native = codec, _native.BlockStream(codec.native, start)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._codec, self._native.state())

    def update(self, data: Data) -> None:
        """Takes in more data. After an error, nothing is taken in."""
        self._native.update(symbols("data", self._codec.item, data))

    def update_bits(self, bits: int, count: int) -> None:
        """Takes in the low `count` of some `bits`, highest first. It is for a binary code, and up to 64."""
        self._native.update_bits(
            _rows.size("bits", bits, 2**64 - 1), _rows.size("count", count, 64)
        )


class Encoder(_BlockStream):
    """The parity of one block that arrives in pieces, from `Code.encoder`."""

    def finish(self) -> Any:
        """The parity of the data so far: bytes, or an `array` of wider symbols."""
        parity = self._native.parity()
        return array("H", parity) if self._codec.native.wide else bytes(parity)


class Decoder(_BlockStream):
    """The errors of one block that arrives in pieces, from `Code.decoder`."""

    def finish(self, parity: Data, erasures: Data = None) -> list[Correction]:
        """The errors in the data so far and in its parity, in ascending order. It may raise `Uncorrectable`."""
        received = symbols("parity", self._codec.item, parity)
        places = _rows.erased(
            erasures, (), self._native.state()[1] + len(received)
        ) or [[]]
        found = self._native.corrections(received, places[0])
        if found is None:
            raise _rows.uncorrectable()
        return [Correction(*error) for error in found]


class _BitStream:
    def __init__(
        self,
        codec: Codec,
        scale: float | None = None,
        state: Sequence[int] | None = None,
    ) -> None:
        self._codec, self._scale = codec, _rows.check_scale(scale)
        self._native = _native.BitStream(
            codec.native, isinstance(self, BitDecoder), state
        )
        self._last = Rows(b"", (), 0, "?", "buffer")

    def __reduce__(self) -> tuple[Any, ...]:
        return (
            type(self),
            (self._codec, self._scale, self._native.state()),
            {"_last": self._last},
        )

    def _update(self, rows: Rows) -> Any:
        bits = self._native.update(rows.raw)
        self._last = rows._replace(raw=b"", item="?")
        return self._last.like(bits)

    def finish(self) -> Any:
        """Gives the bits that are still due, held as the last piece was, and starts again."""
        return self._last.like(self._native.finish())


class BitEncoder(_BitStream):
    """Encodes a convolutional code's stream of any length, from `Code.encoder`."""

    def update(self, bits: Data) -> Any:
        """Takes bits, an item each, and gives those that are sent."""
        return self._update(_one(_rows.read("bits", "?", bits), "bits"))


class BitDecoder(_BitStream):
    """Decodes a convolutional code's stream of any length, from `Code.decoder`. It starts in any state."""

    def update(self, soft: Data) -> Any:
        """Takes soft values, and gives the message bits that are now decided."""
        return self._update(_one(_rows.soft(soft, self._scale, fits=False), "soft"))
