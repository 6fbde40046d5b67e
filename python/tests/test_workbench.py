"""The facts, the commands and the manual."""

import ctypes
import doctest
import importlib.metadata
import random
import re
import subprocess
import sysconfig
from pathlib import Path

import numpy as np
import polycode
import pytest
from polycode import Code

ROOT = Path(__file__).parents[2]


def test_the_facts_are_attributes():
    code = Code(g=0xC75, n=23)
    assert (code.n, code.k, code.t, code.distance, code.perfect) == (23, 12, 3, 7, True)
    assert (
        "distance" in dir(code)
        and repr(code) == "<Code(g='0xc75', n=23): (23, 12), t = 3>"
    )
    assert code.inspect(show=["weights"])["weights"][7:9] == [253, 506]


def test_options_are_python_values():
    rows = [
        [1, 0, 0, 0, 1, 0, 1],
        [0, 1, 0, 0, 1, 1, 1],
        [0, 0, 1, 0, 1, 1, 0],
        [0, 0, 0, 1, 0, 1, 1],
    ]
    for options in [
        {"g": 0b1011, "n": np.int8(7), "t": None},
        {"g": [3, 1, 0]},
        {"g": "x^3 + x + 1", "extended": False},
        {"matrix": np.array(rows, float)},
        {"matrix": np.array(rows, bool)},
        {"parity_masks": [0b1101, 0b0111, 0b1110], "k": 4},
    ]:
        assert Code(**options).encode(0b1101) == 0b1101001, options


def test_the_generated_c_is_the_same_code(tmp_path):
    code = Code(family="rs", m=8, n=40, k=30)
    paths = code.generate(lang="c", name="rs", out=tmp_path, optimize="size")
    assert paths == [str(tmp_path / "rs.h"), str(tmp_path / "rs.c")]
    subprocess.run(
        ["cc", "-shared", "-fPIC", "-ors.so", "rs.c"], cwd=tmp_path, check=True
    )
    parity = ctypes.create_string_buffer(10)
    assert (
        ctypes.CDLL(tmp_path / "rs.so").rs_parity(b"hello", ctypes.c_size_t(5), parity)
        == 0
    )
    assert parity.raw == code.parity(b"hello")
    with pytest.warns(UserWarning, match="try_encode"):
        Code(preset="golay24").generate(
            "c", out=tmp_path, calls=["encode", "try_encode"]
        )


def test_identify(tmp_path):
    rng, pocsag, rs = (
        random.Random(1),
        Code(preset="pocsag"),
        Code(family="rs", m=8, n=20, k=12),
    )
    words = pocsag.encode([rng.getrandbits(21) for _ in range(60)])
    lines = [f"{word:032b}" for word in words]
    (tmp_path / "words").write_text("\n".join(lines))
    for samples in (
        words,
        np.array(words),
        lines,
        np.array([list(map(int, line)) for line in lines]),
        tmp_path / "words",
    ):
        assert polycode.identify(samples)["preset"] == "pocsag"
    found = polycode.identify([rs.protect(rng.randbytes(12)) for _ in range(40)])
    assert Code(**found["options"]).parity(b"hello") == rs.parity(b"hello")
    doubt = polycode.identify(words[:2])
    assert doubt["options"] is None and "too few" in doubt["message"]


def test_simulate():
    found = polycode.simulate(Code(g="1011", n=7), p=[0.05, 0.1], words=20000)
    for point in found["points"]:
        p = point["p"]
        assert point["theory"] == pytest.approx(1 - (1 - p) ** 7 - 7 * p * (1 - p) ** 6)
        assert point["word"]["rate"] == pytest.approx(point["theory"], rel=0.15)
    found = polycode.simulate(
        preset="golay24",
        soft=True,
        ebn0=2,
        words=100,
        compare=[Code(g="x^3 + x + 1"), "pocsag"],
    )
    assert len(found["compared"]) == 2
    with pytest.warns(UserWarning, match="applies to generated.*\nhelp") as caught:
        polycode.simulate(preset="golay24", p=0.1, words=10, optimize="size")
    assert caught[0].filename == __file__


def test_presets():
    assert [preset["options"]["n"] for preset in polycode.presets("Golay23")] == [
        23,
        23,
    ]
    assert polycode.presets("no such thing") == []


def test_the_command_is_installed():
    def run(*arguments):
        done = subprocess.run(
            [Path(sysconfig.get_path("scripts"), "polycode"), *arguments],
            capture_output=True,
            text=True,
            check=False,
        )
        return done.returncode, done.stdout

    assert run("--version") == (
        0,
        f"polycode {importlib.metadata.version('polycode')}\n",
    )
    assert run("decode", "--preset", "golay24", "1" * 4 + "0" * 20) == (
        1,
        "uncorrectable\n",
    )
    assert run("decode", "--nonsense") == (2, "")


def test_the_docstrings():
    examples = [
        doctest.DocTestParser().get_doctest(one.__doc__, {"Code": Code}, "", None, 0)
        for one in (polycode, Code)
    ]
    assert all(
        doctest.DocTestRunner().run(example) == (0, len(example.examples)) != (0, 0)
        for example in examples
    )


@pytest.mark.parametrize("page", ["README.md", "python/README.md", "docs/python.md"])
def test_the_manual(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})  # noqa: S102
