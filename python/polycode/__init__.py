"""Error-correcting codes: Reed-Solomon, BCH, Golay, Hamming, convolutional, and any binary linear code.

>>> import polycode
>>> rs = polycode.Code(family="rs", m=8, n=15, k=11)
>>> parity = rs.parity(b"hello world")
>>> data, parity, errors = rs.correct(b"jello wurld", parity)
>>> data, errors
(b'hello world', 2)
"""

from . import _native
from ._code import Code, Outcome, Shape
from ._rows import Uncorrectable
from ._streams import BitDecoder, BitEncoder, Correction, Decoder, Encoder
from ._workbench import identify, presets, simulate

__all__ = [
    "BitDecoder",
    "BitEncoder",
    "Code",
    "Correction",
    "Decoder",
    "Encoder",
    "Outcome",
    "Shape",
    "Uncorrectable",
    "identify",
    "presets",
    "simulate",
]
__version__: str = _native.version()

# Tracebacks and pickles then have the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
