"""Races the Python package against reedsolo, galois and bchlib. `bench/run python` installs them, and starts this."""

import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import bchlib
import galois
import numpy as np
import polycode
import reedsolo

RUNS = 5
BLOCKS = 1000
RNG = random.Random(1)

Work = Callable[[], Any]


class Row(NamedTuple):
    title: str
    peer: str
    target: float
    trials: list[Callable[[], float]]
    """polycode's and the peer's. Each checks its answers, and gives microseconds."""


def trial(
    work: Work, count: int, read: Callable[[Any], Any], expected: Any
) -> Callable[[], float]:
    """The lower quartile of the time for each of `count` items, since other work only ever slows a sample."""

    def run() -> float:
        samples, end = [], time.perf_counter() + 0.5
        while len(samples) < 4 or time.perf_counter() < end:
            start = time.perf_counter()
            found = work()
            samples.append((time.perf_counter() - start) * 1e6 / count)
            if read(found) != expected:
                sys.exit("a wrong answer")
        return sorted(samples)[len(samples) // 4]

    return run


def firsts(found: list[Any]) -> list[bytes]:
    return [bytes(one[0]) for one in found]


def reed_solomon() -> list[Row]:
    code, peer = (
        polycode.Code(family="rs", m=8, n=255, k=223),
        reedsolo.RSCodec(32, fcr=1),
    )
    sent = [RNG.randbytes(223) for _ in range(BLOCKS)]
    words = [bytearray(data + code.parity(data)) for data in sent]
    for word in words:
        for at in RNG.sample(range(255), 16):
            word[at] ^= RNG.randint(1, 255)
    pairs = [(bytes(word[:223]), bytes(word[223:])) for word in words]
    ours = trial(
        lambda: [code.correct(data, parity) for data, parity in pairs],
        BLOCKS,
        firsts,
        sent,
    )
    theirs = trial(
        lambda: [peer.decode(word) for word in words[:20]], 20, firsts, sent[:20]
    )

    other, array = (
        galois.ReedSolomon(255, 223),
        np.array([list(data) for data in sent], "B"),
    )
    elements, expected = (
        other.field(array),
        b"".join(peer.encode(data)[223:] for data in sent),
    )
    encoders = [
        lambda: code.parity(array),
        lambda: other.encode(elements, output="parity"),
    ]
    return [
        Row("RS (255, 223), one call with 16 errors", "reedsolo", 1000, [ours, theirs]),
        Row(
            "RS (255, 223), encoding an array of 1,000",
            "galois",
            50,
            [trial(work, BLOCKS, np.ndarray.tobytes, expected) for work in encoders],
        ),
    ]


def bch() -> list[Row]:
    code, peer = polycode.Code(preset="nand-bch8"), bchlib.BCH(8, m=13)
    sent = [RNG.randbytes(512) for _ in range(BLOCKS)]
    words = [bytearray(data + peer.encode(data)) for data in sent]
    whole = b"".join(words)
    for word in words:
        for at in RNG.sample(range(4200), 8):
            word[at // 8] ^= 1 << at % 8
    pairs, dump = (
        [(bytes(word[:512]), bytes(word[512:])) for word in words],
        b"".join(words),
    )

    def correct(data: bytes, parity: bytes) -> tuple[bytearray, bytearray]:
        copies = bytearray(data), bytearray(parity)
        peer.decode(*copies)
        peer.correct(*copies)
        return copies

    ours = trial(
        lambda: [code.correct(data, parity) for data, parity in pairs],
        BLOCKS,
        firsts,
        sent,
    )
    theirs = trial(
        lambda: [correct(data, parity) for data, parity in pairs], BLOCKS, firsts, sent
    )
    together = trial(lambda: code.repair(dump), BLOCKS, lambda found: found[0], whole)
    return [
        Row("NAND BCH-8, one call with 8 errors", "bchlib", 2.5, [ours, theirs]),
        Row("NAND BCH-8, a buffer of 1,000", "bchlib", 5, [together, theirs]),
    ]


def start() -> Row:
    def fresh(program: str) -> Callable[[], float]:
        timed = f"import time; start = time.perf_counter(); {program}; print(time.perf_counter() - start)"
        return lambda: (
            1e6 * float(subprocess.check_output([sys.executable, "-I", "-c", timed]))
        )

    ours = "import polycode; code = polycode.Code(family='rs', m=8, n=255, k=223)"
    ours += "; assert code.correct(b'\\1' * 16 + bytes(207), bytes(32))[2] == 16"
    theirs = "import galois; code = galois.ReedSolomon(255, 223)"
    theirs += "; assert code.decode([1] * 16 + [0] * 239, errors=True)[1] == 16"
    return Row(
        "From `import` to the first corrected block",
        "galois",
        300,
        [fresh(ours), fresh(theirs)],
    )


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def main() -> None:
    rows = [*reed_solomon(), *bch(), start()]
    runs = [[[one() for one in row.trials] for row in rows] for _ in range(RUNS)]
    print(f"Microseconds a block, as medians of {RUNS} runs.\n")
    print("| Work | Peer | polycode | The peer | Speed | Target | Met |")
    print("| --- | --- | --: | --: | --: | --: | --- |")
    for row, times in zip(rows, zip(*runs)):
        least, *_, most = speeds = sorted(theirs / ours for ours, theirs in times)
        speed = statistics.median(speeds)
        cells = [
            row.title,
            row.peer,
            *(figure(statistics.median(own)) for own in zip(*times)),
        ]
        cells += [
            f"{figure(speed)}× ({figure(least)}–{figure(most)})",
            f"{figure(row.target)}×",
        ]
        print("|", " | ".join(cells), "|", "yes" if speed >= row.target else "no", "|")


if __name__ == "__main__":
    main()
