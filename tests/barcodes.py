"""Prints the codewords of barcodes from other encoders, as JSON for tests/outputs/barcodes.rs.

Each has a preset, a payload and its packet. One of a table has its two numbers, and another its reserve.
"""

import functools
import json
import random
import subprocess
from collections.abc import Iterator

import reedsolo
from pdf417gen.error_correction import compute_error_correction_code_words
from qrcodegen import QrCode
from segno import consts, encoder

Symbol = dict[str, str | int | list[int]]
Cell = tuple[int, int]

RANDOM = random.Random(24)


def draw(size: int, count: int) -> list[int]:
    return [RANDOM.randrange(size) for _ in range(count)]


def listed(
    preset: str, key: list[int], payload: list[int], packet: list[int]
) -> Symbol:
    return {"preset": preset, "key": key, "payload": payload, "packet": packet}


def block(preset: str, payload: list[int], packet: list[int], reserve: int) -> Symbol:
    return {"preset": preset, "reserve": reserve, "payload": payload, "packet": packet}


def qr() -> Iterator[Symbol]:
    """qrcodegen's codewords, before it draws them."""
    multiply = functools.cache(QrCode._reed_solomon_multiply)
    QrCode._reed_solomon_multiply = staticmethod(multiply)
    ecc = QrCode.Ecc
    for version in range(1, 41):
        for index, level in enumerate((ecc.LOW, ecc.MEDIUM, ecc.QUARTILE, ecc.HIGH)):
            code = QrCode.__new__(QrCode)
            code._version, code._errcorlvl = version, level
            payload = draw(256, QrCode._get_num_data_codewords(version, level))
            packet = code._add_ecc_and_interleave(bytearray(payload))
            yield listed("qr", [version, index], payload, list(packet))


def micro_qr() -> Iterator[Symbol]:
    levels = [consts.ERROR_LEVEL_L, consts.ERROR_LEVEL_M, consts.ERROR_LEVEL_Q]
    for version, name in enumerate(consts.MICRO_VERSIONS, 1):
        for level, blocks in consts.ECC[name].items():
            bits = encoder.Buffer(draw(2, 8 * blocks[0].num_data))
            [data], [parity] = encoder.make_blocks(blocks, bits)
            key = [version, 0 if level is None else levels.index(level)]
            yield listed("micro-qr", key, list(data), [*data, *parity])


def without_borders(lines: list[str]) -> list[str]:
    """Drops the pair of lines, one solid and one dotted, that each region of a Data Matrix has at its ends."""

    def is_border(line: str) -> bool:
        return "00" not in line and ("0" not in line or "11" not in line)

    sizes = (size for size in range(8, len(lines) + 1) if len(lines) % size == 0)
    size = next(s for s in sizes if all(map(is_border, lines[::s] + lines[s - 1 :: s])))
    return [line for i, line in enumerate(lines) if 0 < i % size < size - 1]


def placement(rows: int, columns: int) -> Iterator[list[Cell]]:
    """The modules of each codeword of a Data Matrix, from its highest bit."""

    def wrapped(row: int, column: int) -> Cell:
        if row < 0:
            row, column = row + rows, column + 4 - (rows + 4) % 8
        if column < 0:
            row, column = row + 4 - (columns + 4) % 8, column + columns
        return row % rows, column

    def corner(row: int, column: int) -> list[Cell]:
        if (row, column) == (rows, 0):
            return [
                (-1, 0),
                (-1, 1),
                (-1, 2),
                (0, -2),
                (0, -1),
                (1, -1),
                (2, -1),
                (3, -1),
            ]
        left = [(-3, 0), (-2, 0), (-1, 0)]
        if (row, column) == (rows - 2, 0) and columns % 4:
            return [*left, (0, -4), (0, -3), (0, -2), (0, -1), (1, -1)]
        if (row, column) == (rows - 2, 0) and columns % 8 == 4:
            return [*left, (0, -2), (0, -1), (1, -1), (2, -1), (3, -1)]
        if (row, column) == (rows + 4, 2) and columns % 8 == 0:
            return [(-1, 0), (-1, -1), *((r, c) for r in (0, 1) for c in (-3, -2, -1))]
        return []

    usual = [(r, c) for r in (-2, -1, 0) for c in (-2, -1, 0) if (r, c) != (-2, 0)]
    taken: set[Cell] = set()
    row, column = 4, 0
    while row < rows or column < columns:
        if cells := [(r % rows, c % columns) for r, c in corner(row, column)]:
            taken.update(cells)
            yield cells
        for step, turn in ((-2, (1, 3)), (2, (3, 1))):
            while True:
                if (
                    0 <= row < rows
                    and 0 <= column < columns
                    and (row, column) not in taken
                ):
                    cells = [wrapped(row + r, column + c) for r, c in usual]
                    taken.update(cells)
                    yield cells
                row, column = row + step, column - step
                if (
                    (row < 0 or column >= columns)
                    if step < 0
                    else (row >= rows or column < 0)
                ):
                    break
            row, column = row + turn[0], column + turn[1]


def data_matrix() -> Iterator[Symbol]:
    """Read off the modules that zint draws. Its log gives the length of the data."""
    for size in range(1, 49):
        command = ["zint", "--barcode=71", f"--vers={size}", "--data=A", "--dump"]
        dump = subprocess.check_output(command, text=True).replace(" ", "").split()
        log = subprocess.check_output([*command, "--verbose"], text=True)
        data = 1 + int(log.split("Pads (")[1].split(")")[0])
        lines = [f"{int(line, 16):0{4 * len(line)}b}" for line in dump]
        key = [len(lines), len(lines[-1].rstrip("0"))]
        columns = ["".join(column) for column in zip(*lines)][: key[1]]
        lines = ["".join(row) for row in zip(*without_borders(columns))]
        lines = without_borders(lines)
        words = placement(len(lines), len(lines[0]))
        packet = [int("".join(lines[r][c] for r, c in cells), 2) for cells in words]
        yield listed("data-matrix", key, packet[:data], packet)


def pdf417() -> Iterator[Symbol]:
    for level in range(9):
        payload = draw(929, 928 - (2 << level))
        parity = compute_error_correction_code_words(payload, level)
        yield block("pdf417", payload, payload + parity, 2 if level else 0)


def aztec() -> Iterator[Symbol]:
    """The largest symbol of each size of word, with the most parity that it can have."""
    for m, field, n in (
        (6, 0x43, 48),
        (8, 0x12D, 240),
        (10, 0x409, 1020),
        (12, 0x1069, 1664),
    ):
        codec = reedsolo.RSCodec(n - 1, nsize=2**m - 1, fcr=1, prim=field, c_exp=m)
        payload = [1 + RANDOM.randrange(2**m - 2)]
        yield block(f"aztec-{m}", payload, list(codec.encode(payload)), 2)


if __name__ == "__main__":
    print(json.dumps([*qr(), *micro_qr(), *data_matrix(), *pdf417(), *aztec()]))
