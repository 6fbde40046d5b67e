"""Holds the recipes of docs/matching.md against the libraries themselves.

Usage: python3 tests/matching.py PATH-TO-POLYCODE
Needs a C compiler, libfec, and the Python packages bchlib, galois and reedsolo.
"""

import ctypes
import ctypes.util
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import bchlib
import galois
import reedsolo

# polycode's flags, the length of the data, the bits in a symbol, and the peer's parity function.
Case = tuple[str, int, int, Callable[[bytes], bytes]]


def linux() -> Iterator[Case]:
    for m, t, length in [
        (5, 2, 2),
        (7, 9, 7),
        (13, 8, 512),
        (14, 24, 1024),
        (15, 40, 2048),
    ]:
        for swap_bits, order in [(False, "msb"), (True, "lsb")]:
            peer = bchlib.BCH(t, m=m, swap_bits=swap_bits)
            flags = f"--family bch --m {m} --t {t} --k {8 * length} --bit-order {order}"
            used = (peer.ecc_bits + 7) // 8
            yield (
                flags,
                length,
                8,
                lambda data, p=peer, n=used: bytes(p.encode(data))[:n],
            )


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
    for preset, call in [("-conventional", fec.encode_rs_8), ("", fec.encode_rs_ccsds)]:
        encode = parity(32, lambda data, out, c=call: c(data, out, 223 - len(data)))
        for length in [223, 100]:
            yield f"--preset ccsds-255-223{preset}", length, 8, encode


def python_reedsolo() -> Iterator[Case]:
    for nsym, fcr, prim, generator in [
        (10, 0, 0x11D, 2),
        (7, 1, 0x11B, 3),
        (12, 120, 0x11D, 4),
    ]:
        peer = reedsolo.RSCodec(nsym, fcr=fcr, prim=prim, generator=generator)
        flags = f"--family rs --field {prim:#x} --alpha {generator} --first-root {fcr}"
        flags += f" --n 255 --k {255 - nsym}"
        yield flags, 40, 8, lambda data, p=peer: bytes(p.encode(data))[len(data) :]


def python_galois() -> Iterator[Case]:
    def bits(data: bytes) -> list[int]:
        return [byte >> shift & 1 for byte in data for shift in range(7, -1, -1)]

    def packed(parity: list[int]) -> bytes:
        value = int("".join(map(str, parity)), 2) << (-len(parity) % 8)
        return value.to_bytes((len(parity) + 7) // 8, "big")

    for n, k, field in [(63, 45, "--m 6"), (127, 99, "--field 0x89")]:
        bch = galois.BCH(n, k)
        yield (
            f"--family bch --n {n} --k {k} {field}",
            k // 8,
            8,
            lambda data, p=bch: packed(p.encode(bits(data), output="parity").tolist()),
        )
    for n, k, c, field in [
        (15, 9, 1, "--m 4"),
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


def compare(polycode: str, folder: Path, case: Case) -> bool:
    flags, length, symbol_bits, peer = case
    generate = [polycode, "generate", *flags.split(), "--lang", "c", "--name", "ecc"]
    subprocess.run(
        [*generate, "--portable", "--out", folder], check=True, stdout=subprocess.PIPE
    )
    subprocess.run(
        ["cc", "-shared", "-fPIC", "-o", "ecc.so", "ecc.c"], check=True, cwd=folder
    )
    ours = ctypes.CDLL(str(folder / "ecc.so"))
    rng = random.Random(flags)
    for _ in range(20):
        data = bytes(rng.getrandbits(symbol_bits) for _ in range(length))
        parity = ctypes.create_string_buffer(1024)
        status = ours.ecc_parity(data, ctypes.c_size_t(length), parity)
        if status != 0 or parity.raw != peer(data).ljust(1024, b"\0"):
            return False
    return True


def main() -> int:
    failures = 0
    with tempfile.TemporaryDirectory() as scratch:
        for peer in [linux, libfec, python_reedsolo, python_galois]:
            for number, case in enumerate(peer()):
                same = compare(
                    sys.argv[1], Path(scratch, f"{peer.__name__}{number}"), case
                )
                print("same   " if same else "DIFFERS", peer.__name__, case[0])
                failures += not same
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
