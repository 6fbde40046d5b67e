"""Each call, on every kind of input."""

import ctypes
import mmap
import multiprocessing
import pickle
import random
import subprocess
import sys
import zlib
from array import array
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import polycode
import pytest
from polycode import Code, Shape, Uncorrectable

RS = Code(family="rs", m=8, n=255, k=223)
QR = Code(preset="qr")
# From ISO/IEC 18004, annex I.
DATA, PARITY = (
    bytes.fromhex("10200c566180ec11ec11ec11ec11ec11"),
    bytes.fromhex("a524d4c1ed36c7872c55"),
)
# The marker of a CCSDS frame, and how that link sends it.
MARKER, SENT = (
    [int(bit) for bit in f"{number:0{bits}b}"]
    for number, bits in [(0x1ACFFC1D, 32), (0x56081C971AA73D3E, 64)]
)


def mapped(data):
    memory = mmap.mmap(-1, len(data))
    memory.write(data)
    return memory


def spaced(data):
    return memoryview(bytes(byte for byte in data for _ in range(2)))[::2]


@pytest.mark.parametrize(
    "make, kind",
    [
        (bytes, bytes),
        (bytearray, bytes),
        (memoryview, bytes),
        (spaced, bytes),
        (mapped, bytes),
        (lambda data: (ctypes.c_ubyte * len(data))(*data), bytes),
        (lambda data: array("q", list(data)), bytes),
        (list, list),
        (tuple, list),
        (lambda data: np.frombuffer(data[::-1], "B")[::-1], np.ndarray),
        (lambda data: np.array(list(data), ">i4"), np.ndarray),
        (lambda data: np.array(list(data), object), np.ndarray),
    ],
)
def test_any_buffer_is_input_and_stays_as_it_was(make, kind):
    parity = QR.parity(make(DATA), 10)
    assert type(parity) is kind and bytes(parity) == PARITY
    received = make(b"??" + DATA[2:])
    before = list(received)
    data, parity, errors = QR.correct(received, make(PARITY))
    assert (type(data), bytes(data), bytes(parity), errors) == (kind, DATA, PARITY, 2)
    assert list(received) == before


@pytest.mark.parametrize(
    "options, length, values",
    [
        ({"preset": "ccsds-255-223"}, 223, 256),
        (
            {
                "family": "rs",
                "m": 8,
                "n": 40,
                "k": 30,
                "bit_order": "lsb",
                "xor": "0x55",
            },
            17,
            256,
        ),
        ({"preset": "rs41"}, 100, 256),
        ({"preset": "nand-bch4", "xor": "erased"}, 512, 256),
        (
            {"family": "bch", "m": 9, "t": 5, "extended": True, "bit_order": "lsb"},
            50,
            256,
        ),
        ({"preset": "crc-32", "t": 1, "k": 800}, 60, 256),
        ({"preset": "ethernet-kp4"}, 514, 1024),
        ({"prime": 929, "k": 30, "t": 4}, 30, 929),
    ],
)
def test_a_batch_gives_what_each_block_does(options, length, values):
    code, rng = Code(**options), np.random.default_rng(1)
    sent = rng.integers(values, size=(5, 30, length))
    parity, data = np.asfortranarray(code.parity(sent)), sent.copy()
    for index, row in enumerate(data.reshape(-1, length)):
        places = rng.choice(length, index % (code.t + 3), replace=False)
        row[places] = np.minimum(row[places] ^ 1, values - 1)
    found, _, errors = code.correct(data, parity)
    assert errors.shape == (5, 30) and {-1, 0, code.t} <= set(errors.flat)
    for at in np.ndindex(5, 30):
        try:
            expected, _, count = code.correct(data[at], parity[at])
        except Uncorrectable:
            expected, count = data[at], -1
        assert errors[at] == count and np.array_equal(found[at], expected)
    assert np.array_equal(found[0, 1], sent[0, 1])


def test_an_empty_batch_has_an_empty_answer_of_the_right_shape():
    data = np.zeros((3, 0, 223), "B")
    found = [
        RS.parity(data),
        *RS.correct(data, RS.parity(data)),
        *RS.repair(RS.protect(data)),
    ]
    assert [one.shape[2:] for one in found] == [(32,), (223,), (32,), (), (255,), (1,)]
    assert {one.shape[:2] for one in found} == {(3, 0)}
    assert Code(preset="golay24").decode_soft(np.zeros((0, 24)))[0].shape == (0, 12)


def test_erasures_are_a_list_or_lists_or_a_mask():
    words = np.frombuffer((DATA + PARITY) * 2, "B").reshape(2, 26).copy()
    mask = np.zeros((2, 26), bool)
    mask[0, :10], mask[1, 16:] = True, True
    words[mask] ^= 1
    for rows, erasures in [
        (words, mask),
        (words, [range(10), range(16, 26)]),
        (words[[0, 0]], set(range(10))),
    ]:
        data, _, errors = QR.correct(rows[:, :16], rows[:, 16:], erasures)
        assert data.tobytes() == DATA * 2 and errors.tolist() == [10, 10]
    with pytest.raises(Uncorrectable):
        QR.correct(words[0, :16], words[0, 16:], range(10), reserve=1)


def test_words():
    pocsag, sync = Code(preset="pocsag"), 0x7CD215D8
    assert (
        pocsag.encode(sync >> 11),
        pocsag.decode(sync ^ 0x4001),
        pocsag.syndrome(sync),
    ) == (sync, (sync >> 11, 2), 0)
    words = np.array([[sync, sync ^ 7], [sync ^ 1, 0]], "u4").T
    messages, errors = pocsag.decode(words)
    assert messages.tolist() == [
        [sync >> 11, sync >> 11],
        [0, 0],
    ] and errors.tolist() == [[0, 1], [-1, 0]]
    assert pocsag.encode(messages).dtype == np.uint32 and pocsag.encode(
        [sync >> 11, 0]
    ) == [sync, 0]
    with pytest.raises(Uncorrectable):
        pocsag.decode(sync ^ 7)
    frame = sync.to_bytes(4)
    message, errors = pocsag.decode_frame(b"\x7d" + frame[1:])
    assert (message, errors, pocsag.encode_frame(message)) == (
        b"\x7c\xd2\x10",
        1,
        frame,
    )
    assert not any(pocsag.syndromes(frame)) and all(
        pocsag.syndromes(b"\x7d" + frame[1:])
    )
    # From libosmocore's tests.
    fire, word = Code(preset="gsm-fire"), 0xC0C08 << 204 | 0x3606FFED8C
    assert (
        fire.encode(word >> 40) == word
        and fire.decode(np.array([word ^ 0xFF00]))[0][0] == word >> 40
    )


def test_reed_solomon_syndromes_are_the_values_at_the_roots():
    # An error of 1 at x^1 gives the roots themselves.
    assert list(RS.syndromes(bytes(223), bytes(30) + b"\1\0"))[:8] == [
        2,
        4,
        8,
        16,
        32,
        64,
        128,
        0x1D,
    ]


def test_soft_decisions_go_beyond_hard_ones():
    golay, message = Code(preset="golay24"), [1, 0, 0] * 4
    soft = [40 - 80 * bit for bit in golay.encode_bits(message)]
    soft[:5] = [-value // 20 for value in soft[:5]]
    assert golay.decode_soft(soft, cost=True) == (message, 5, 10)
    assert golay.decode_soft(
        [value / 1000 for value in soft], scale=500, cost=True
    ) == (message, 5, 5)
    assert golay.decode_soft(array("b", soft).tobytes()) == (bytes(message), 5)
    assert golay.decode_soft(np.array([soft], "f4") / 40)[0].tolist() == [message]


def test_packets():
    code = Code(
        preset="nand-bch8", blocks=2, blank=True, layout="skip 2 bytes = 0xa55a, word"
    )
    payload = random.Random(1).randbytes(1024 * 300) + b"\xff" * 1024 + b"end"
    stored = bytearray(code.protect(payload))
    assert stored[:2] == b"\xa5\x5a" and code.protected_len(len(payload)) == len(stored)
    assert code.payload_len(len(stored)) == len(payload) and code.payload_len(1) == 0
    stored[2] ^= 3
    stored[1052 * 280 + 600 : 1052 * 280 + 620] = bytes(20)
    repaired, errors = code.repair(stored)
    assert list(errors) == [2] + [0] * 560 + [-1] + [0] * 42
    assert code.extract(repaired)[: 1024 * 280] == payload[: 1024 * 280]
    assert [outcome.status for outcome in code.repair_each(stored)[1][599:603]] == [
        "corrected",
        "blank",
        "blank",
        "corrected",
    ]
    with pytest.warns(UserWarning, match="marker is wrong in 1"):
        code.repair(b"\0\0" + stored[2:1052])
    with pytest.warns(UserWarning, match="1 of 1 blocks are all zeros"):
        RS.repair(bytes(255))


def test_rows_of_packets_and_their_erasures():
    for length in (446, 300):
        payloads = np.random.default_rng(1).integers(1, 256, size=(3, length))
        stored = RS.protect(payloads)
        assert bytes(stored[2]) == RS.protect(bytes(payloads[2].tolist()))
        stored[1, 260:290] = 0
        assert RS.repair(stored)[1].tolist() == [[0, 0], [0, -1], [0, 0]]
        repaired, errors = RS.repair(stored, [[], range(260, 290), []])
        assert errors[1, 1] == 30 and np.array_equal(RS.extract(repaired), payloads)


def test_shapes():
    assert QR.protect_as(QR.shape(1, "M"), DATA) == DATA + PARITY
    shape, payload = QR.shape(5, "Q"), bytes(range(62))
    assert shape == Shape(4, 62, 18)
    packet, errors = QR.repair_as(shape, b"???" + QR.protect_as(shape, payload)[3:])
    assert list(errors) == [1, 1, 1, 0] and QR.extract_as(shape, packet) == payload
    # From ISO/IEC 15438.
    assert Code(preset="pdf417").protect_as((1, 5, 4), [5, 453, 178, 121, 239])[5:] == [
        452,
        327,
        657,
        619,
    ]


def test_a_block_in_pieces():
    encoder = Code(preset="crc-32").encoder()
    encoder.update(b"1234")
    encoder = pickle.loads(pickle.dumps(encoder))
    encoder.update(b"56789")
    assert encoder.finish() == zlib.crc32(b"123456789").to_bytes(4, "little")
    code = Code(family="bch", m=13, t=4)
    decoder = code.decoder()
    decoder.update(b"he")
    decoder.update_bits(ord("y") ^ 4, 8)
    for one in (decoder, code.decoder(code.parity(b"he}"), 24)):
        assert one.finish(code.parity(b"hey")) == [polycode.Correction(21, 2, 4)]


def test_convolutional_frames():
    code = Code(preset="ccsds-convolutional")
    frame = code.encode_bits(np.array([MARKER] * 2))
    assert frame.shape == (2, code.frame_bits(32)) and frame[1, :64].tolist() == SENT
    frame[1, [3, 4, 40]] ^= 1
    for found, errors in (code.decode_bits(frame), code.decode_soft(0.5 - frame)):
        assert found.tolist() == [MARKER] * 2 and errors.tolist() == [0, 3]
    assert code.decode_soft(9 - 18 * frame[1].astype(int), cost=True)[2] == 27
    assert (code.free_distance, code.constraint_length) == (10, 7)


def test_convolutional_streams_go_on_after_a_pickle():
    code, rng = Code(preset="dvb-s-3-4"), np.random.default_rng(1)
    message = rng.integers(2, size=3000)

    def through(stream, items):
        pieces = []
        for piece in np.array_split(items, 17):
            pieces.append(stream.update(piece))
            stream = pickle.loads(pickle.dumps(stream))
        return np.concatenate([*pieces, stream.finish()])

    sent = through(code.encoder(), message)
    assert np.array_equal(sent, code.encode_bits(message))
    noisy = 1 - 2.0 * sent + rng.normal(0, 0.4, len(sent))
    assert np.any((noisy < 0) != sent) and np.array_equal(
        through(code.decoder(scale=32), noisy)[:3000], message
    )


@pytest.mark.parametrize(
    "preset", polycode.presets(), ids=lambda preset: preset["name"]
)
def test_every_preset_is_a_code(preset):
    assert preset["name"] in repr(Code(preset=preset["name"]))


def test_threads_and_processes_share_a_code():
    messages = [random.Random(seed).randbytes(5000) for seed in range(8)]
    expected = [RS.protect(message) for message in messages]
    with ThreadPoolExecutor(4) as threads:
        assert [
            packets
            for packets, _ in threads.map(
                RS.repair, (b"?" + one[1:] for one in expected)
            )
        ] == expected
    with multiprocessing.get_context("spawn").Pool(2) as processes:
        assert processes.map(RS.protect, messages) == expected
        with pytest.raises(Uncorrectable):
            processes.apply(RS.correct, (messages[0][:223], bytes(32)))
    assert {pickle.loads(pickle.dumps(RS)), Code(**RS.options)} == {RS} and RS != QR


def test_numpy_is_optional():
    program = """
import sys; sys.modules["numpy"] = None
import polycode
code = polycode.Code(family="rs", m=8, n=9, k=5)
blocks = [b"hello", b"world"]
data, _, errors = code.correct([b"jello", b"?????"], code.parity(blocks))
assert data == [b"hello", b"?????"] and list(errors) == [1, -1]
assert code.parity(memoryview(b"helloworld").cast("B", (2, 5))).tobytes() == b"".join(code.parity(blocks))
"""
    subprocess.run([sys.executable, "-P", "-c", program], check=True)
