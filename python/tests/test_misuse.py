"""Bad input raises an exception that names the cause, and Ctrl-C stops a long call."""

import itertools
import random
import signal
import subprocess
import sys
import warnings
from array import array

import numpy as np
import polycode
import pytest
from polycode import Code, Shape, Uncorrectable

RS = Code(family="rs", m=4, n=15, k=11)
GOLAY, QR, LINK = Code(preset="golay24"), Code(preset="qr"), Code(taps=[0o7, 0o5], k=10)


@pytest.mark.parametrize(
    "call, kind, words",
    [
        (lambda: Code(), ValueError, "do not say which code"),
        (lambda: Code(famly="rs"), ValueError, "family"),
        (lambda: Code(preset="golay42"), ValueError, "golay24"),
        (lambda: Code(g={1}), TypeError, "`g` must be"),
        (lambda: Code(g="1011", n=7.5), ValueError, "not a whole number"),
        (lambda: Code(g="1011", n=10**5000), ValueError, "past the limit"),
        (lambda: Code(taps=[0o6, 0o5]), ValueError, "catastrophic"),
        (lambda: RS.parity("text"), TypeError, "not str; encode it"),
        (lambda: RS.parity(5), TypeError, "not int"),
        (lambda: RS.parity(bytes(12)), ValueError, "up to 11 symbols of data"),
        (lambda: RS.parity([16]), ValueError, "each up to 15"),
        (lambda: RS.parity([[1], [16]]), ValueError, "in row 1"),
        (lambda: RS.parity(np.array([257])), ValueError, "has 257"),
        (lambda: RS.parity(np.array([-1], "i1")), ValueError, "has -1"),
        (lambda: RS.parity(np.ones(3)), TypeError, "not float64"),
        (lambda: RS.parity([[1], [1, 2]]), ValueError, "differ in length"),
        (lambda: RS.correct(b"\1", bytes(3)), ValueError, "this one has 1 and 3"),
        (lambda: RS.correct(b"\1", bytes(4), [5]), ValueError, "erasure lies past"),
        (lambda: RS.correct(b"\1", bytes(4), [-1]), ValueError, "cannot be negative"),
        (lambda: RS.correct(b"\1", bytes(4), [True]), ValueError, "mask"),
        (
            lambda: RS.correct(b"\1", bytes(4), reserve=1),
            ValueError,
            "only a code with `max_parity`",
        ),
        (lambda: RS.correct([b"\1"] * 2, bytes(4)), ValueError, "shape"),
        (lambda: Code(preset="dvb").repair(b"\1"), ValueError, "fits no packet"),
        (lambda: RS.encode(1), ValueError, "call parity and correct"),
        (lambda: RS.nonsense, AttributeError, "nonsense"),
        (lambda: GOLAY.encode(1 << 12), ValueError, "has 12 bits, and one has 13"),
        (lambda: GOLAY.decode(np.array([-1])), ValueError, "negative"),
        (lambda: GOLAY.decode(b"abc"), TypeError, "decode_frame"),
        (lambda: GOLAY.decode_frame(b"ab"), ValueError, "3 bytes, and this has 2"),
        (
            lambda: GOLAY.encode_bits(b"010101010101"),
            ValueError,
            "from 0 to 1, and has 49",
        ),
        (
            lambda: GOLAY.decode_soft(np.full(24, 200, "u1")),
            ValueError,
            "give a `scale`",
        ),
        (lambda: GOLAY.decode_soft([np.nan] * 24), ValueError, "not a number"),
        (lambda: GOLAY.decode_soft([1] * 24, scale=0), ValueError, "above 0"),
        (lambda: GOLAY.generate("go"), ValueError, "'go'"),
        (lambda: QR.parity(b"a"), ValueError, "give `count`"),
        (lambda: QR.parity(b"a", 31), ValueError, "1 to 30 are parity"),
        (lambda: QR.protect(b"a"), ValueError, "protect_as"),
        (lambda: QR.shape(41, "H"), ValueError, "no shape"),
        (lambda: QR.protect_as(Shape(1, 2, 3), b"a"), ValueError, "payload of 2"),
        (lambda: LINK.encode_bits([0] * 11), ValueError, "at most k = 10"),
        (lambda: LINK.decode_bits([0] * 7), ValueError, "no frame"),
        (lambda: LINK.decoder().update([0.5]), ValueError, "needs a `scale`"),
        (lambda: polycode.simulate(GOLAY, p=2), ValueError, "2"),
        (lambda: polycode.identify("no such file"), ValueError, "cannot read"),
    ],
)
def test_the_cause_is_named(call, kind, words):
    with pytest.raises(kind) as raised:
        call()
    assert words in str(raised.value)


@pytest.mark.parametrize(
    "options, words",
    [
        ({"family": "rs", "n": 15, "k": 11}, "give m = 8"),
        ({"g": 1011, "n": 20}, 'write "1011"'),
        ({"taps": [171, 133]}, "octal"),
        ({"taps": [0x4F, 0x6D]}, "libfec"),
    ],
)
def test_a_trap_is_a_warning_at_the_callers_line(options, words):
    with pytest.warns(UserWarning, match=words) as caught:
        Code(**options)
    assert caught[0].filename == __file__


def odd_values():
    yield from [
        None,
        0,
        1,
        -1,
        2,
        4,
        2**31,
        2**63,
        2**64,
        10**5000,
        1.5,
        np.inf,
        True,
        "",
        "H",
        object(),
        {},
        {1},
    ]
    yield from [
        b"",
        [],
        [[]],
        [[], []],
        [None],
        ["a"],
        [2**70],
        [[0], 1],
        [[1, 2], [3, 4]],
        np.int64(3),
        np.array(3),
    ]
    yield from [
        Shape(0, 0, 0),
        Shape(1, 4, 2),
        Shape(2**62, 2**62, 8),
        Shape(2**40, 1, 1),
        Shape(3, 1, 2),
        array("d", [1, 2]),
    ]
    for length in (1, 2, 3, 4, 11, 12, 15, 24):
        yield from [
            bytes(length),
            b"\xff" * length,
            [1] * length,
            np.ones((70, length), "u1"),
        ]
    yield from [
        np.zeros(shape, kind)
        for shape in [0, (0, 4), (4, 0), (2, 0, 3), 24]
        for kind in ("u1", "f4", "?", "U1", "c8")
    ]


@pytest.mark.parametrize(
    "options",
    [
        RS.options,
        GOLAY.options,
        QR.options,
        LINK.options,
        {"preset": "pdf417"},
        {"preset": "cd-c2"},
        {"preset": "gsm-fire"},
        {"preset": "flex-block"},
        {"preset": "lte-convolutional"},
        {"family": "rs", "m": 10, "n": 15, "k": 11},
        {"family": "bch", "m": 8, "t": 4},
        {"g": "1011", "n": 7, "systematic": False},
        {"matrix": ["110", "011"]},
    ],
    ids=str,
)
def test_nothing_panics(options):
    """A panic is no `Exception`, and any but these three is a fault too."""
    code, rng, values = Code(**options), random.Random(1), list(odd_values())
    calls = [
        getattr(code, name)
        for name in dir(Code)
        if name[0] != "_" and name not in ("options", "generate", "inspect")
    ]
    for make in (code.encoder, code.decoder):
        try:
            stream = make()
        except ValueError:
            continue
        calls += [getattr(stream, name) for name in dir(stream) if name[0] != "_"]
    answered = 0
    several = [rng.choices(values, k=rng.randint(2, 4)) for _ in range(1500)]
    for call, arguments in itertools.product(
        calls, [[value] for value in values] + several
    ):
        with warnings.catch_warnings(action="ignore"):
            try:
                call(*arguments)
                answered += 1
            except (ValueError, TypeError, Uncorrectable):
                pass
    assert answered > 20


@pytest.mark.parametrize(
    "call",
    [
        "polycode.Code(family='bch', m=7, t=10, soft_order=4).decode_soft(memoryview(noise[:12700000]).cast('b', (100000, 127)))",
        "polycode.Code(family='rs', m=16, t=1000, k=2096).repair(noise * 8)",
        "polycode.Code(preset='libfec-k9-1-3').decoder().update(noise * 8)",
        "polycode.simulate(preset='nand-bch8', p=0.002, words=10**8)",
    ],
)
def test_ctrl_c_stops_a_long_call(call):
    """Unoptimised, each takes minutes. The signal comes from a thread, which runs only if the GIL is released."""
    program = f"""
import os, polycode, random, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
noise = random.Random(1).randbytes(1 << 24)
threading.Timer(0.7, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print("stopped")
"""
    assert (
        subprocess.run(
            [sys.executable, "-P", "-c", program],
            capture_output=True,
            timeout=30,
            check=True,
        ).stdout
        == b"stopped\n"
    )


def test_ctrl_c_stops_the_command():
    # A shell may have told this process, and so its children, to ignore the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    command = [sys.executable, "-P", "-m", "polycode", "encode", "--g=1011", "--n=7"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as process:
        process.stdin.write(b"1101\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"1101001\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == -signal.SIGINT
