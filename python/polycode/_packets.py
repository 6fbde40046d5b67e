"""Packets end to end, or rows of them."""

from typing import Any

from . import _commands, _native, _rows
from ._rows import Data, Rows


def _pieces(rows: Rows, whole: int) -> list[bytes]:
    """Rows of whole packets go to one call, which decodes their blocks together."""
    return [rows.raw] if not rows.axes or rows.length % whole == 0 else rows.each()


def protect(codec: _native.Codec, payload: Data, encodes_blank: bool) -> Any:
    rows = _rows.read("payload", "B", payload)
    pieces = _pieces(rows, _native.packet_sizes(codec)[1])
    return rows.like(
        b"".join(_native.protect(codec, piece, encodes_blank) for piece in pieces)
    )


def repair(
    codec: _native.Codec, packets: Data, erasures: Data
) -> tuple[Any, Any, bytes]:
    """The packets, the errors of each block, and a byte for each that says whether it is blank."""
    rows, (whole, _, blocks) = (
        _rows.read("packets", "B", packets),
        _native.packet_sizes(codec),
    )
    places = _rows.erased(erasures, rows.axes, rows.length)
    pieces = rows.each() if places else _pieces(rows, whole)
    if len(places) < 2:
        places = (places or [[]]) * len(pieces)
    found = [_native.repair(codec, piece, own) for piece, own in zip(pieces, places)]
    repaired, errors, blank = (
        b"".join(parts[i] for parts, _ in found) for i in range(3)
    )
    uniform, wrong = (sum(counts[i] for _, counts in found) for i in range(2))
    texts = []
    if uniform and all(rows.axes):
        texts.append(
            f"{uniform} of {len(blank)} blocks are all zeros or all ones, which a code cannot tell from wiped ones\n"
            "help: check that the data holds such blocks"
        )
    if wrong and all(rows.axes):
        texts.append(
            f"the marker is wrong in {wrong} of the packets\nhelp: check the layout, and where the packets start"
        )
    _commands.warn(texts, 2)
    return (
        rows.like(repaired),
        rows.counts(errors, -(-rows.length // whole) * blocks),
        blank,
    )


def extract(codec: _native.Codec, packets: Data) -> Any:
    rows, payloads = _rows.read("packets", "B", packets), []
    for piece in _pieces(rows, _native.packet_sizes(codec)[0]):
        payload = _native.extract(codec, piece)
        if payload is None:
            raise _rows.uncorrectable()
        payloads.append(payload)
    return rows.like(b"".join(payloads))
