"""The same answers as reedsolo, galois and bchlib: on random inputs, and on the vectors in POLYCODE_VECTORS."""

import functools
import json
import os
import random
from array import array
from pathlib import Path

import bchlib
import galois
import numpy as np
import polycode
import pytest
import reedsolo
from polycode import Code, Uncorrectable


def damaged(rng, symbols, count, values=256):
    word, places = list(symbols), rng.sample(range(len(symbols)), count)
    for at in places:
        word[at] ^= rng.randrange(1, values)
    return word, places


def flipped(rng, block, count, bits):
    word = bytearray(block)
    for at in rng.sample(range(bits), count):
        word[at // 8] ^= 0x80 >> at % 8
    return bytes(word)


@pytest.mark.parametrize(
    "nsym, fcr, prim", [(32, 0, 0x11D), (10, 1, 0x187), (3, 120, 0x12D)]
)
def test_reedsolo(nsym, fcr, prim):
    rng, peer = random.Random(nsym), reedsolo.RSCodec(nsym, fcr=fcr, prim=prim)
    code = Code(family="rs", field=prim, n=255, k=255 - nsym, first_root=fcr)
    message = rng.randbytes(1000)
    stored = code.protect(message)
    assert stored == peer.encode(message) and code.extract(stored) == message
    failures = 0
    for _ in range(40):
        data = rng.randbytes(rng.randint(40, 255 - nsym))
        sent, erasures = bytes(peer.encode(data)), rng.randint(0, nsym - 1)
        assert data + code.parity(data) == sent
        word, places = damaged(
            rng, sent, erasures + (nsym - erasures) // 2 + rng.randint(0, 1)
        )
        parts = bytes(word[:-nsym]), bytes(word[-nsym:]), places[:erasures]
        try:
            _, whole, found = peer.decode(bytes(word), erase_pos=places[:erasures])
        except reedsolo.ReedSolomonError:
            failures += 1
            with pytest.raises(Uncorrectable):
                code.correct(*parts)
        else:
            # Where the parity left is odd, reedsolo goes one error past the code's reach.
            if 2 * len(found) - erasures <= nsym:
                changed = sum(a != b for a, b in zip(word, whole))
                assert code.correct(*parts) == (whole[:-nsym], whole[-nsym:], changed)
    assert 0 < failures < 40


def test_reedsolo_with_wide_symbols():
    rng, peer = random.Random(1), reedsolo.RSCodec(10, nsize=300)
    code = Code(family="rs", field=0x22D, n=300, k=290, first_root=0)
    data = array("H", (rng.randrange(512) for _ in range(290)))
    sent = list(peer.encode(list(data)))
    assert code.parity(data) == array("H", sent[290:])
    word, _ = damaged(rng, sent, 5, 512)
    assert code.correct(word[:290], word[290:]) == (sent[:290], sent[290:], 5)


@pytest.mark.parametrize(
    "m, t, length, order",
    [(13, 8, 512, "msb"), (14, 24, 1000, "lsb"), (8, 4, 9, "msb")],
)
def test_bchlib(m, t, length, order):
    rng, peer = random.Random(m), bchlib.BCH(t, m=m, swap_bits=order == "lsb")
    code = Code(family="bch", m=m, t=t, bit_order=order)
    received, expected = [], []
    for _ in range(150):
        data = rng.randbytes(length)
        assert code.parity(data) == peer.encode(data)
        word = flipped(
            rng, data + peer.encode(data), rng.randint(0, t + 2), 8 * length + m * t
        )
        data, parity = bytearray(word[:length]), bytearray(word[length:])
        received.append((bytes(data), bytes(parity)))
        errors = max(peer.decode(data, parity), -1)
        if errors > 0:
            peer.correct(data, parity)
        expected.append((data, parity, errors))
        if errors >= 0:
            assert code.correct(*received[-1]) == expected[-1]
    assert {-1, 0, t} <= {errors for *_, errors in expected}
    assert list(zip(*code.correct(*zip(*received)))) == expected


@functools.cache
def field(m, polynomial):
    """Compiling would take longer than these few words do."""
    return galois.GF(
        2**m,
        irreducible_poly=polynomial,
        primitive_element=2,
        verify=False,
        compile="python-calculate",
    )


def test_galois_on_arrays_of_symbols():
    rng, peer = random.Random(2), galois.ReedSolomon(15, 9, field=field(4, 0x13))
    code = Code(family="rs", m=4, n=15, k=9)
    messages = peer.field.Random((100, 9), seed=1)
    sent = np.asarray(peer.encode(messages))
    assert np.array_equal(code.parity(messages), sent[:, 9:])
    words = np.array([damaged(rng, word, i % 4, 16)[0] for i, word in enumerate(sent)])
    data, _, errors = code.correct(words[:, :9], words[:, 9:])
    expected, counts = peer.decode(words, errors=True)
    assert np.array_equal(data, expected) and np.array_equal(errors, counts)


def test_galois_on_arrays_of_bits():
    rng, peer = random.Random(3), galois.BCH(15, 5, extension_field=field(4, 0x13))
    code = Code(family="bch", n=15, k=5)
    messages = peer.field.Random((100, 5), seed=1)
    sent = np.asarray(peer.encode(messages))
    assert np.array_equal(code.encode_bits(messages), sent)
    words = np.array([damaged(rng, word, i % 4, 2)[0] for i, word in enumerate(sent)])
    expected, counts = peer.decode(words, errors=True)
    for found, errors in (code.decode_bits(words), code.decode_soft(1.0 - 2 * words)):
        assert np.array_equal(found, expected) and np.array_equal(errors, counts)


def cases():
    folder = os.environ.get("POLYCODE_VECTORS")
    if not folder:
        return [
            pytest.param(None, marks=pytest.mark.skip("POLYCODE_VECTORS is not set"))
        ]
    found = [
        case
        for path in sorted(Path(folder).glob("*.json"))
        for case in json.loads(path.read_text())
    ]
    assert found, folder
    return [pytest.param(case, id=case["name"]) for case in found]


def peer_of(code):
    """From data to parity, by reedsolo or bchlib if one has the code."""
    options = (
        polycode.presets(code.options["preset"])[0]["options"]
        if "preset" in code.options
        else code.options
    )
    plain = {"family", "m", "field", "n", "k", "t", "first_root"}
    if not set(options) <= plain or "family" not in options:
        return None
    polynomial, count = int(code.field, 16), code.n - code.k
    m = polynomial.bit_length() - 1
    if code.symbol_bits > 1 and code.alpha == 2 and (m == 8 or polynomial != 0x11D):
        peer = reedsolo.RSCodec(
            count,
            nsize=2**m - 1,
            fcr=options.get("first_root", 1),
            prim=polynomial,
            c_exp=m,
        )
        return lambda data: list(peer.encode(data))[-count:]
    if (
        options["family"] == "bch"
        and 5 <= m <= 15
        and code.t <= 64
        and options.get("first_root", 1) == 1
    ):
        peer = bchlib.BCH(code.t, prim_poly=polynomial)
        return lambda data: list(peer.encode(bytes(data)))[: (count + 7) // 8]
    return None


@pytest.mark.filterwarnings("ignore:option")
@pytest.mark.parametrize("case", cases())
def test_the_shared_vectors(case):
    if "refused" in case:
        with pytest.raises(ValueError) as refusal:
            Code(**case["options"])
        words = case["refused"]
        assert all(
            word in str(refusal.value)
            for word in ([words] if isinstance(words, str) else words)
        )
        return
    code = Code(**case["options"])
    assert {key: getattr(code, key) for key in case["expect"]} == case["expect"]
    digits = 4 if code.symbol_bits > 8 else 2

    def read(check, key):
        text, step = (
            check.get(key),
            digits if check["op"] in ("parity", "correct") else 1,
        )
        return (
            None
            if text is None
            else [int(text[at : at + step], 16) for at in range(0, len(text), step)]
        )

    for check in case["checks"]:
        keys = ("message", "codeword", "received", "data", "parity", "fixed")
        message, codeword, received, data, parity, fixed = (
            read(check, key) for key in keys
        )
        call, arguments, expected = {
            "encode": (code.encode_bits, [message], codeword),
            "decode": (
                code.decode_bits,
                [received],
                message and (message, check.get("errors")),
            ),
            "parity": (code.parity, [data], parity),
            "correct": (
                lambda *given: code.correct(*given)[::2],
                [data, parity, check.get("erasures")],
                None if fixed is None else (fixed, check.get("errors")),
            ),
        }[check["op"]]
        if check.get("bad_argument") or expected is None:
            with pytest.raises(
                ValueError if check.get("bad_argument") else Uncorrectable
            ):
                call(*arguments)
            continue
        assert call(*arguments) == expected
        if check["op"] == "parity" and data and (peer := peer_of(code)):
            assert peer(data) == expected
