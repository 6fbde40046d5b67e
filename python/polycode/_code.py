"""The calls of a code."""

import os
from array import array
from collections.abc import Sequence
from copy import deepcopy
from typing import Any, Literal, NamedTuple, overload

from . import _commands, _native, _options, _packets, _rows, _words
from ._codec import Codec
from ._rows import Data
from ._streams import BitDecoder, BitEncoder, Decoder, Encoder, symbols


class Shape(NamedTuple):
    """A whole symbol of a code with `max_parity`. Its packet has `data + blocks * parity` symbols."""

    blocks: int
    data: int
    """In all the blocks."""
    parity: int
    """In each."""
    reserve: int = 0
    """The part of that which is kept for detection."""


class Outcome(NamedTuple):
    """What became of a block of a packet."""

    status: Literal["corrected", "blank", "failed"]
    errors: int
    """The bits or symbols changed, or -1."""


def _sizes(shape: Sequence[int]) -> list[int]:
    if not isinstance(shape, (tuple, list)) or len(shape) not in (3, 4):
        raise _rows.wrong_type("shape", "a Shape", shape)
    return [_rows.size(name, size) for name, size in zip(Shape._fields, Shape(*shape))]


class Code:
    """An encoder and a decoder, from the options of the `polycode` command as keywords.

    >>> golay = Code(preset="golay24")
    >>> golay.decode(golay.encode(0xD78) ^ 0b1011)
    (3448, 3)
    >>> golay.n, golay.k, golay.distance
    (24, 12, 8)

    Data is any buffer, NumPy array or list, with the symbols of a block along its last axis. The answer is of the same
    kind, and no call changes its input. One block that cannot be corrected raises `Uncorrectable`. A batch does not:
    its `errors` is an array with -1 there. Misuse raises `ValueError` or `TypeError`.

    The facts of `inspect` are attributes. Threads may share a code, and it pickles.
    """

    def __init__(self, **options: Any) -> None:
        given = {name: value for name, value in options.items() if value is not None}
        _commands.warn(_options.traps(given), 1)
        self._codec = Codec(
            {name: _options.plain(name, value) for name, value in given.items()}
        )
        self._facts: dict[str, Any] | None = None
        _commands.warn(self._codec.native.warnings, 1)

    @property
    def options(self) -> dict[str, Any]:
        """Those given, as plain data. `Code(**code.options)` is the same code."""
        return deepcopy(self._codec.options)

    def inspect(self, **flags: Any) -> dict[str, Any]:
        """The JSON of `polycode inspect`. The flags are its own, such as `show=["weights"]`, or more options."""
        arguments = _commands.flags({**self._codec.options, **flags})
        found: dict[str, Any] = _commands.here(
            ["inspect", *arguments], self._codec.native.warnings
        )
        return found

    def generate(
        self,
        lang: str,
        name: str | None = None,
        out: str | os.PathLike[str] = ".",
        **flags: Any,
    ) -> list[str]:
        """Writes this code as "c" or "rust" into the folder `out`, and gives the paths.

        `name` is by default the preset's. The flags are more options, such as `optimize="size"`, or `templates`.
        """
        arguments = _commands.flags(
            {**self._codec.options, **flags, "lang": lang, "name": name, "out": out}
        )
        found = _commands.here(["generate", *arguments], self._codec.native.warnings)
        return [file["path"] for file in found["files"]]

    def _known(self) -> dict[str, Any]:
        if self._facts is None:
            self._facts = self.inspect()
        return self._facts

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._known():
            raise AttributeError(
                f"this code has no attribute {name!r}", name=name, obj=self
            )
        return deepcopy(self._known()[name])

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._known()]

    def __repr__(self) -> str:
        shown = ((name, repr(value)) for name, value in self._codec.options.items())
        listed = ", ".join(
            f"{name}={text if len(text) < 80 else '...'}" for name, text in shown
        )
        return f"<Code({listed}): {self._codec.native.title}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and self._codec.texts == other._codec.texts

    def __hash__(self) -> int:
        return hash(self._codec.texts)

    # Blocks.

    def parity(self, data: Data, count: int | None = None) -> Any:
        """The parity of some data. Shorter data is a shortened code. With `max_parity`, give its `count`."""
        rows = _rows.read("data", self._codec.item, data)
        count = None if count is None else _rows.size("count", count)
        return rows.like(_native.parity(self._codec.native, rows.native, count)[0])

    @overload
    def correct(
        self, data: bytes, parity: bytes, erasures: Data = None, reserve: int = 0
    ) -> tuple[bytes, bytes, int]: ...
    @overload
    def correct(
        self, data: Data, parity: Data, erasures: Data = None, reserve: int = 0
    ) -> tuple[Any, Any, Any]: ...
    def correct(
        self, data: Data, parity: Data, erasures: Data = None, reserve: int = 0
    ) -> tuple[Any, Any, Any]:
        """Gives the data and the parity as they were sent, and the number of bits or symbols changed.

        `erasures`, for Reed-Solomon, index the data followed by the parity: one list, a list for each block, or a mask of
        `bool`. With `max_parity`, `reserve` keeps so much of the parity for detection. In a batch, a block that fails
        comes back as it was.
        """
        codec = self._codec
        is_plain = (
            type(data) is bytes
            and type(parity) is bytes
            and erasures is None
            and reserve == 0
        )
        if is_plain and (found := _native.correct_one(codec.native, data, parity)):
            return found
        first, second = self._pair(data, parity)
        places = _rows.erased(erasures, first.axes, first.length + second.length)
        data, parity, errors = _native.correct(
            codec.native,
            first.native,
            second.native,
            places,
            _rows.size("reserve", reserve),
        )
        return first.like(data), second.like(parity), first.counts(errors)

    def _pair(self, data: Data, parity: Data) -> tuple[_rows.Rows, _rows.Rows]:
        first, second = (
            _rows.read("data", self._codec.item, data),
            _rows.read("parity", self._codec.item, parity),
        )
        if first.axes != second.axes:
            raise ValueError(
                f"`data` has blocks in the shape {first.axes}, and `parity` in {second.axes}"
            )
        return first, second

    def syndromes(self, data: Data, parity: Data = None) -> Any:
        """The word's value at each root of the generator: of data and parity for Reed-Solomon, or of a binary frame."""
        if parity is None:
            rows = _rows.read("data", "B", data)
            return rows.like(
                _native.frame_syndromes(self._codec.native, rows.native)[0], "H"
            )
        first, second = self._pair(data, parity)
        return first.like(
            _native.syndromes(self._codec.native, first.native, second.native)[0], "H"
        )

    # The words of a binary code.

    @overload
    def encode(self, message: int) -> int: ...
    @overload
    def encode(self, message: Data) -> Any: ...
    def encode(self, message: Data) -> Any:
        """The codeword of an integer, or of each in an array or a list. Bit i is the coefficient of x^i."""
        k, n = self._codec.native.word_bits()
        words = _words.read("message", k, message)
        return words.like(_native.encode_words(self._codec.native, words.raw)[0], n)

    @overload
    def decode(self, word: int) -> tuple[int, int]: ...
    @overload
    def decode(self, word: Data) -> tuple[Any, Any]: ...
    def decode(self, word: Data) -> tuple[Any, Any]:
        """The message of an integer and its errors, or those of each. In a batch, one that fails has a message of 0."""
        k, n = self._codec.native.word_bits()
        words = _words.read("word", n, word)
        messages, errors = _native.decode_words(self._codec.native, words.raw)
        return words.like(messages, k), words.rows.counts(errors)

    def syndrome(self, word: Data) -> Any:
        """The syndrome of an integer, or of each, which is zero for a codeword. It is for n up to 128."""
        _, n = self._codec.native.word_bits()
        words = _words.read("word", n, word)
        return words.like(_native.word_syndromes(self._codec.native, words.raw)[0], n)

    def encode_frame(self, message: Data) -> Any:
        """The codeword of a message, both packed in bytes from the highest power."""
        rows = _rows.read("message", "B", message)
        return rows.like(_native.encode_frames(self._codec.native, rows.native)[0])

    def decode_frame(self, frame: Data) -> tuple[Any, Any]:
        """The message of such a frame, and its errors."""
        rows = _rows.read("frame", "B", frame)
        messages, errors = _native.decode_frames(self._codec.native, rows.native)
        return rows.like(messages), rows.counts(errors)

    # A bit or a value to an item, for convolutional codes too.

    def encode_bits(self, message: Data) -> Any:
        """The bits that are sent, an item each, in the order of a bit string."""
        rows = _rows.read("message", "?", message)
        return rows.like(_native.encode_bits(self._codec.native, rows.native)[0])

    def decode_bits(self, word: Data) -> tuple[Any, Any]:
        """The message of such bits, and how many it overrules. A convolutional code always answers."""
        rows = _rows.read("word", "?", word)
        messages, *_, errors = _native.decode_bits(self._codec.native, rows.native)
        return rows.like(messages), rows.counts(errors)

    def decode_soft(
        self, soft: Data, scale: float | None = None, cost: bool = False
    ) -> tuple[Any, ...]:
        """The likeliest message, as bits, and the number of signs that it overrules. It nearly always answers.

        A value is positive for 0, negative for 1, larger if surer, and 0 for an erasure. Integers run from -128 to 127,
        and raw bytes are read as signed. Fractions are scaled word by word, unless `scale` gives the factor. `cost` adds
        the sum of the sizes overruled, after scaling.
        """
        rows = _rows.soft(soft, scale)
        messages, costs, errors = _native.decode_soft(
            self._codec.native, rows.native, bool(cost)
        )
        found = rows.like(messages, "?"), rows.counts(errors)
        return (*found, rows.counts(costs)) if cost else found

    def frame_bits(self, bits: int) -> int:
        """The bits that a convolutional code sends for a message of so many."""
        return _native.frame_bits(self._codec.native, _rows.size("bits", bits))

    # Packets.

    def protect(self, payload: Data, encode_blank: bool = False) -> Any:
        """The packets of a payload of any length. Without `blocks` or `layout`, each holds one block.

        Skipped bits get their value, or ones. With `blank`, a packet of all ones is left erased, unless `encode_blank`.
        """
        return _packets.protect(self._codec.native, payload, bool(encode_blank))

    def repair(self, packets: Data, erasures: Data = None) -> tuple[Any, Any]:
        """Gives the packets repaired, and an array with the errors of each block.

        This is a batch, so check for -1: such a block failed, and is as it was. `erasures` are offsets of bytes.
        """
        repaired, errors, _ = _packets.repair(self._codec.native, packets, erasures)
        return repaired, errors

    def repair_each(
        self, packets: Data, erasures: Data = None
    ) -> tuple[Any, list[Outcome]]:
        """The same with an `Outcome` for each block, which tells erased flash apart."""
        repaired, errors, blank = _packets.repair(self._codec.native, packets, erasures)
        return repaired, [
            Outcome(
                "failed" if count < 0 else "blank" if is_blank else "corrected", count
            )
            for count, is_blank in zip(array("i", errors.tobytes()), blank)
        ]

    def extract(self, packets: Data) -> Any:
        """The payload of packets, as it stands. Repair them first."""
        return _packets.extract(self._codec.native, packets)

    def protected_len(self, length: int) -> int:
        """The bytes that `protect` makes of so many, or 0 if they fit no packet."""
        return _native.other_len(self._codec.native, _rows.size("length", length), True)

    def payload_len(self, length: int) -> int:
        """The bytes that `extract` takes out of so many, or 0 if they fit no packet."""
        return _native.other_len(
            self._codec.native, _rows.size("length", length), False
        )

    # The whole symbols of a code with `max_parity`.

    def shape(self, a: int, b: int | str) -> Shape:
        """That of a version and a level ("L", "M", "Q", "H" or 0 to 3), or of rows and columns, in the code's table."""
        level = (
            "LMQH".index(b.upper())
            if isinstance(b, str) and b.upper() in list("LMQH")
            else b
        )
        if isinstance(level, str):
            raise ValueError(f"a level is L, M, Q or H, and this is {b!r}")  # noqa: TRY004
        found = _native.shape(
            self._codec.native, _rows.size("a", a), _rows.size("b", level)
        )
        if found is None:
            raise ValueError(
                f"this code's table has no shape ({a}, {b!r})\nhelp: give one of its `shapes`, or make a Shape"
            )
        return Shape(*found)

    def protect_as(self, shape: Shape, payload: Data) -> Any:
        """The packet of a payload."""
        rows = _rows.read("payload", self._codec.item, payload)
        return rows.like(
            _native.protect_as(self._codec.native, _sizes(shape), rows.native)[0]
        )

    def repair_as(
        self, shape: Shape, packet: Data, erasures: Data = None
    ) -> tuple[Any, Any]:
        """Gives the packet repaired, and an array with the errors of each block, as `repair` does."""
        rows, sizes = _rows.read("packet", self._codec.item, packet), _sizes(shape)
        places = _rows.erased(erasures, rows.axes, rows.length)
        repaired, errors, _ = _native.repair_as(
            self._codec.native, sizes, rows.native, places
        )
        return rows.like(repaired), rows.counts(errors, sizes[0])

    def extract_as(self, shape: Shape, packet: Data) -> Any:
        """The payload of a packet, as it stands."""
        rows = _rows.read("packet", self._codec.item, packet)
        return rows.like(
            _native.extract_as(self._codec.native, _sizes(shape), rows.native)[0]
        )

    # Streams.

    def encoder(self) -> Any:
        """An `Encoder` of one block, or for a convolutional code a `BitEncoder`."""
        return (BitEncoder if self._codec.native.is_convolutional else Encoder)(
            self._codec
        )

    def decoder(
        self, remainder: Data = None, length: int = 0, scale: float | None = None
    ) -> Any:
        """A `Decoder` of one block, or for a convolutional code a `BitDecoder`.

        The first may start after a `length` of bits or symbols whose unmasked `remainder` hardware has found. The second
        multiplies soft values by any `scale`, which fractions need.
        """
        is_convolutional = self._codec.native.is_convolutional
        if (remainder is not None or length) if is_convolutional else scale is not None:
            raise ValueError(
                "`remainder` and `length` are for a block code, and `scale` for a convolutional one"
            )
        if is_convolutional:
            return BitDecoder(self._codec, scale)
        if remainder is None and length:
            raise ValueError("`length` is that of the data whose `remainder` is given")
        if remainder is None:
            return Decoder(self._codec)
        return Decoder(
            self._codec,
            (
                symbols("remainder", self._codec.item, remainder),
                _rows.size("length", length),
            ),
        )
