"""Holds the recipes of docs/matching.md against the libraries themselves.

Usage: python3 tests/matching.py PATH-TO-POLYCODE
Needs a C compiler, libfec, and the Python packages bchlib, crccheck, galois and reedsolo.
"""

import ctypes
import ctypes.util
import random
import re
import subprocess
import sys
import tempfile
import zlib
from array import array
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import bchlib
import crccheck.crc
import galois
import reedsolo

PAGE = (Path(__file__).parent.parent / "docs/matching.md").read_text(encoding="utf-8")

# From data to parity. Symbols of up to 8 bits come as `bytes`.
Peer = Callable[[Sequence[int]], Sequence[int]]
# polycode's flags, the length of the data, the bits in a symbol, and the peer's parity function.
Case = tuple[str, int, int, Peer]
# The flags, some lengths of data, and the peer's function from data to all that is sent.
Whole = tuple[str, list[int], Callable[[bytes], bytes]]


def rows(pattern: str) -> list[tuple[str, ...]]:
    """The groups of `pattern` in each table row of the page that it starts."""
    found = re.findall(rf"^\| {pattern}", PAGE, re.MULTILINE)
    if not found:
        sys.exit(f"docs/matching.md has no row like {pattern}")
    return found


def linux() -> Iterator[Case]:
    def parity(peer: bchlib.BCH) -> Peer:
        return lambda data: bytes(peer.encode(data))[: (peer.ecc_bits + 7) // 8]

    def nand(plain: Peer, length: int) -> Peer:
        blank = plain(b"\xff" * length)
        return lambda data: [a ^ b ^ 0xFF for a, b in zip(plain(data), blank)]

    for m, t, length in [
        (5, 2, 2),
        (7, 9, 7),
        (13, 4, 512),
        (13, 8, 512),
        (14, 24, 1024),
        (15, 40, 2048),
    ]:
        for swap_bits, order in [(False, "msb"), (True, "lsb")]:
            plain = parity(bchlib.BCH(t, m=m, swap_bits=swap_bits))
            flags = f"--family bch --m {m} --t {t} --k {8 * length} --bit-order {order}"
            yield flags, length, 8, plain
            if m == 13:
                yield flags, 100, 8, plain
                yield f"{flags} --xor erased", length, 8, nand(plain, length)
    # The default fields that are not met above, and a field that is no default.
    for m in [6, 8, 9, 10, 11, 12]:
        yield f"--family bch --m {m} --t 2 --k 32", 4, 8, parity(bchlib.BCH(2, m=m))
    plain = parity(bchlib.BCH(4, prim_poly=0x4443))
    yield "--family bch --m 14 --field 0x4443 --t 4 --k 512", 64, 8, plain


def libfec() -> Iterator[Case]:
    fec = ctypes.CDLL(ctypes.util.find_library("fec"))
    fec.init_rs_char.restype = ctypes.c_void_p

    def parity(
        size: int, call: Callable[[bytes, object], object]
    ) -> Callable[[bytes], bytes]:
        def run(data: bytes) -> bytes:
            out = ctypes.create_string_buffer(size)
            call(data, out)
            return out.raw

        return run

    for arguments in [
        (8, 0x11D, 0, 1, 16, 51),
        (8, 0x187, 112, 11, 32, 0),
        (5, 0x25, 3, 7, 5, 4),
    ]:
        symsize, gfpoly, fcr, prim, nroots, pad = arguments
        codec = ctypes.c_void_p(fec.init_rs_char(*arguments))
        n = 2**symsize - 1 - pad
        flags = f"--family rs --field {gfpoly:#x} --first-root {fcr} --root-step {prim}"
        encode = parity(
            nroots, lambda data, out, c=codec: fec.encode_rs_char(c, data, out)
        )
        yield f"{flags} --n {n} --k {n - nroots}", n - nroots, symsize, encode
        if pad:
            yield (
                f"{flags} --n {n + pad} --k {n + pad - nroots}",
                n - nroots,
                symsize,
                encode,
            )
    for preset, call in [("-conventional", fec.encode_rs_8), ("", fec.encode_rs_ccsds)]:
        encode = parity(32, lambda data, out, c=call: c(data, out, 223 - len(data)))
        for length in [223, 100]:
            yield f"--preset ccsds-255-223{preset}", length, 8, encode


def reedsolo_case(flags: str, codec: reedsolo.RSCodec, length: int) -> Case:
    """Use it before making another codec: reedsolo keeps the width of a symbol in a global."""
    return flags, length, codec.c_exp, lambda data: codec.encode(list(data))[length:]


def python_reedsolo() -> Iterator[Case]:
    for nsym, arguments, options in rows(r"`RSCodec\((\d+)(.*)\)` \| `(.*)`"):
        named = {
            key: int(value, 0) for key, value in re.findall(r"(\w+)=(\w+)", arguments)
        }
        codec = reedsolo.RSCodec(int(nsym), **named)
        flags = re.sub(r"(\w+) = (\w+),?", r"--\1 \2", options).replace("_", "-")
        yield reedsolo_case(f"--family rs {flags}", codec, codec.nsize - codec.nsym)
    for nsym, named in [
        (7, {"fcr": 1, "prim": 0x11B, "generator": 3}),
        (12, {"fcr": 120, "generator": 4}),
        (6, {"nsize": 40}),
        (6, {"nsize": 256}),
        (6, {"nsize": 300, "prim": 0x211}),
        (6, {"nsize": 40, "c_exp": 12}),
        (6, {"c_exp": 10}),
        (6, {"c_exp": 10, "prim": 0x409}),
        (4, {"c_exp": 4, "prim": 0x19}),
    ]:
        codec = reedsolo.RSCodec(nsym, **named)
        n = min(codec.nsize, 2**codec.c_exp - 1)
        flags = f"--family rs --field {codec.prim:#x} --alpha {codec.generator}"
        flags += f" --first-root {codec.fcr} --n {n} --k {n - nsym}"
        yield reedsolo_case(flags, codec, n - nsym)


def matlab_fields() -> Iterator[Case]:
    """galois knows MATLAB's fields, and reedsolo encodes in them without a matrix of n by k."""
    fields = {}
    for m, decimal, hexadecimal in rows(r"(\d+) \| (\d+) \(`(\w+)`\)"):
        if int(decimal) != int(hexadecimal, 16):
            sys.exit(f"docs/matching.md: {decimal} is not {hexadecimal}")
        fields[int(m)] = f"--field {decimal}"
    for m in range(3, 17):
        n, prim = 2**m - 1, int(galois.matlab_primitive_poly(2, m))
        codec = reedsolo.RSCodec(4, nsize=n, fcr=1, prim=prim, c_exp=m)
        flags = f"--family rs --n {n} --k {n - 4} {fields.get(m, '')}"
        yield reedsolo_case(flags, codec, min(n - 4, 40))


def python_galois() -> Iterator[Case]:
    def bits(data: bytes) -> list[int]:
        return [byte >> shift & 1 for byte in data for shift in range(7, -1, -1)]

    def packed(parity: list[int]) -> bytes:
        value = int("".join(map(str, parity)), 2) << (-len(parity) % 8)
        return value.to_bytes((len(parity) + 7) // 8, "big")

    def parity(bch: galois.BCH) -> Peer:
        return lambda data: packed(bch.encode(bits(data), output="parity").tolist())

    for n, k, c, field in [
        (63, 45, 1, ""),
        (63, 44, 0, ""),
        (127, 99, 1, "--field 0x89"),
    ]:
        bch = galois.BCH(n, k, c=c)
        flags = f"--family bch --n {n} --k {k} --first-root {c} {field}"
        yield flags, k // 8, 8, parity(bch)
    # A generator pasted in each of the orders that MATLAB lists one in.
    bch = galois.BCH(63, 45)
    g = f"{int(bch.generator_poly):b}"
    yield f"--g {g} --n 63", 5, 8, parity(bch)
    yield f"--g {g[::-1]} --n 63 --order ascending", 5, 8, parity(bch)
    for n, k, c, field in [
        (15, 9, 1, ""),
        (127, 117, 1, "--field 0x89"),
        (255, 223, 0, ""),
    ]:
        rs = galois.ReedSolomon(n, k, c=c)
        yield (
            f"--family rs --n {n} --k {k} --first-root {c} {field}",
            k,
            n.bit_length(),
            lambda data, p=rs: bytes(p.encode(list(data), output="parity").tolist()),
        )


def crcs() -> Iterator[Whole]:
    """Every CRC of the catalogue that is whole bytes and has one order of bits."""

    def appended(crc: type[crccheck.crc.CrcBase]) -> Callable[[bytes], bytes]:
        order = "little" if crc.reflect_output() else "big"
        return lambda data: data + crc.calcbytes(data, byteorder=order)

    for crc in crccheck.crc.ALLCRCCLASSES:
        width, xor = crc.width(), crc.xor_output()
        if width % 8 or crc.reflect_input() != crc.reflect_output():
            continue
        flags = f"--g {crc.poly() | 1 << width:#x} --init {crc.initvalue():#x}"
        if crc.reflect_input():
            flags += " --bit-order lsb"
            xor = int(f"{xor:0{width}b}"[::-1], 2)
        yield f"{flags} --xor {xor:#x} --k 800 --t 0", [1, 9, 100], appended(crc)
    yield (
        "--preset crc-32",
        [1, 3, 4, 9, 64, 65, 1000, 1518],
        lambda data: data + zlib.crc32(data).to_bytes(4, "little"),
    )


def long_messages() -> Iterator[Whole]:
    for nsym, nsize in [(10, 255), (4, 15), (32, 255), (1, 2)]:
        k = nsize - nsym
        flags = f"--family rs --field 0x11d --first-root 0 --n {nsize} --k {k}"
        lengths = [0, 1, k - 1, k, k + 1, 3 * k, 10_000]
        yield flags, lengths, reedsolo.RSCodec(nsym, nsize=nsize).encode


def build(polycode: str, folder: Path, flags: str) -> ctypes.CDLL:
    generate = [polycode, "generate", *flags.split(), "--lang", "c", "--name", "ecc"]
    subprocess.run(
        [*generate, "--portable", "--out", folder], check=True, stdout=subprocess.PIPE
    )
    subprocess.run(
        ["cc", "-shared", "-fPIC", "-o", "ecc.so", "ecc.c"], check=True, cwd=folder
    )
    return ctypes.CDLL(str(folder / "ecc.so"))


def compare_whole(polycode: str, folder: Path, case: Whole) -> bool:
    flags, lengths, peer = case
    ours = build(polycode, folder, f"{flags} --blocks 1 --calls protect")
    for length in lengths:
        data = random.Random(length).randbytes(length)
        expected = bytes(peer(data))
        found = ctypes.create_string_buffer(len(expected) + 8)
        status = ours.ecc_protect(data, ctypes.c_size_t(length), found)
        if status != 0 or found.raw != expected + bytes(8):
            return False
    return True


def compare(polycode: str, folder: Path, case: Case) -> bool:
    flags, length, symbol_bits, peer = case
    ours = build(polycode, folder, flags)
    rng = random.Random(flags)
    element = "B" if symbol_bits <= 8 else "H"
    for _ in range(20):
        data = array(element, (rng.getrandbits(symbol_bits) for _ in range(length)))
        parity = ctypes.create_string_buffer(1024)
        status = ours.ecc_parity(data.tobytes(), ctypes.c_size_t(length), parity)
        expected = array(element, list(peer(bytes(data) if element == "B" else data)))
        if status != 0 or parity.raw != expected.tobytes().ljust(1024, b"\0"):
            return False
    # Where reedsolo would start another block, `parity` refuses.
    if k := re.search(r"--family rs .*--k (\d+)", flags):
        longer = int(k[1]) + 1
        return ours.ecc_parity(bytes(2 * longer), ctypes.c_size_t(longer), parity) != 0
    return True


def viterbi() -> Iterator[tuple[str, str, list[int]]]:
    """The flags, and libfec's decoder and polynomials."""
    for name, polys, flags in rows(
        r"`(viterbi\d9|viterbi27)` \| `(.*?)`.*? \| `(.*?)`"
    ):
        yield flags, name, [int(poly, 16) for poly in polys.split(",")]


def compare_bits(polycode: str, folder: Path, case: tuple[str, str, list[int]]) -> bool:
    """libfec must read the message from a frame in which every 40th bit is wrong."""
    flags, name, polys = case
    ours, fec = (
        build(polycode, folder, flags),
        ctypes.CDLL(ctypes.util.find_library("fec")),
    )
    message, frame = (
        random.Random(flags).randbytes(100),
        ctypes.create_string_buffer(400),
    )
    count = ours.ecc_encode_bits(message, ctypes.c_size_t(800), frame)
    bits = [frame.raw[i // 8] >> (7 - i % 8) & 1 for i in range(count)]
    values = bytes(255 * (bit ^ (i % 40 == 7)) for i, bit in enumerate(bits))
    fec[f"set_{name}_polynomial"]((ctypes.c_int * len(polys))(*polys))
    create = fec[f"create_{name}"]
    create.restype = ctypes.c_void_p
    state, found = ctypes.c_void_p(create(800)), ctypes.create_string_buffer(100)
    fec[f"init_{name}"](state, 0)
    fec[f"update_{name}_blk"](state, values, count // len(polys))
    fec[f"chainback_{name}"](state, found, 800, 0)
    return found.raw == message


def main() -> int:
    failures = 0
    with tempfile.TemporaryDirectory() as scratch:
        of_parity = [linux, libfec, python_reedsolo, python_galois, matlab_fields]
        peers = [(peer, compare) for peer in of_parity]
        peers += [(peer, compare_whole) for peer in [long_messages, crcs]]
        peers.append((viterbi, compare_bits))
        for peer, agrees in peers:
            for number, case in enumerate(peer()):
                folder = Path(scratch, f"{peer.__name__}{number}")
                same = agrees(sys.argv[1], folder, case)
                print("same   " if same else "DIFFERS", peer.__name__, case[0])
                failures += not same
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
