"""The codecs of the table, and their targets."""

from dataclasses import dataclass
from typing import NamedTuple


class Figures(NamedTuple):
    """Bytes, then mean instructions, and the most of any decoding."""

    flash: int
    ram: int
    stack: int
    encode: int
    one_error: int
    t_errors: int
    most: int = 1 << 30


@dataclass(frozen=True)
class Code:
    title: str
    options: dict[str, str | int]
    shape: str
    n: int
    k: int
    t: int
    symbols: bool = False
    ebn0: float = 0
    """The noise in which soft decisions are measured, in dB."""

    @property
    def calls(self) -> tuple[str, ...]:
        return {
            "words": ("encode", "decode"),
            "frames": ("encode_frame", "decode_frame"),
            "soft": ("encode_frame", "decode_soft"),
            "bits": ("encode_bits", "decode_soft_bits"),
            "blocks": ("parity", "correct"),
            "counted": ("parity", "correct"),
            "parity": ("parity",),
        }[self.shape]


class Row(NamedTuple):
    code: Code
    budget: int | None
    """None stands for the plan for size."""
    target: Figures | None = None

    @property
    def title(self) -> str:
        plan = f"`table_budget = {self.budget}`" if self.budget else "size"
        return f"{self.code.title}, {plan}"

    @property
    def options(self) -> dict[str, str | int]:
        goal = {"table_budget": self.budget} if self.budget else {"optimize": "size"}
        return {**self.code.options, **goal, "calls": ",".join(self.code.calls)}

    @property
    def flags(self) -> list[str]:
        return [f"--{k.replace('_', '-')}={v}" for k, v in self.options.items()]


GOLAY = Code("Golay (24, 12)", {"preset": "golay24"}, "words", 24, 12, 3)
POCSAG = Code("POCSAG", {"preset": "pocsag"}, "words", 32, 21, 2)
HAMMING = {"family": "hamming", "m": 7, "k": 64, "extended": "true"}
SECDED = Code("SECDED (72, 64)", HAMMING, "frames", 72, 64, 1)
LINES = Code("NAND Hamming", {"preset": "nand-hamming-256"}, "blocks", 2070, 2048, 1)
NAND = Code("NAND BCH-8", {"preset": "nand-bch8"}, "blocks", 4200, 4096, 8)
RS = Code("RS (255, 223)", {"preset": "ccsds-255-223"}, "blocks", 255, 223, 16, True)

ROWS = [
    Row(GOLAY, None, Figures(536, 0, 64, 120, 300, 400)),
    Row(POCSAG, None, Figures(640, 0, 64, 120, 400, 500)),
    Row(SECDED, None, Figures(640, 0, 64, 250, 300, 300)),
    Row(LINES, None, Figures(640, 0, 96, 3600, 5500, 5500)),
    Row(NAND, None, Figures(2560, 0, 384, 20000, 60000, 250000)),
    Row(NAND, 5120, Figures(8192, 0, 384, 9300, 40000, 200000)),
    Row(NAND, 51200, Figures(57344, 0, 768, 6200, 8000, 30000)),
    Row(RS, None, Figures(2320, 0, 400, 61000, 80000, 190000)),
    Row(RS, 10240, Figures(13312, 0, 512, 8000, 16000, 70000)),
]


def soft(title: str, n: int, k: int, ebn0: float, **options: str | int) -> Row:
    return Row(Code(title, options, "soft", n, k, 0, ebn0=ebn0), None)


SOFT_ROWS = [
    soft("Golay (24, 12)", 24, 12, 4, preset="golay24"),
    soft("POCSAG", 32, 21, 4, preset="pocsag"),
    soft("BCH (63, 16)", 63, 16, 2.5, family="bch", m=6, t=11),
    soft("BCH (127, 64)", 127, 64, 3, family="bch", m=7, t=10),
    soft("BCH (1023, 943)", 1023, 943, 5.5, family="bch", m=10, t=8),
]

# The most instructions that the macro's Rust may take, for each one of the C.
RUST_RATIO = 1.25
