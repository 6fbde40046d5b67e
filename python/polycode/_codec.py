"""An engine with the options that made it, which are all that a pickle needs."""

from typing import Any

from . import _native, _options
from ._rows import Item


class Codec:
    def __init__(self, options: dict[str, Any]) -> None:
        self.options = options
        texts = [(name, _options.text(value)) for name, value in options.items()]
        self.texts, self.native = frozenset(texts), _native.Codec(texts)
        self.item: Item = "H" if self.native.wide else "B"

    def __reduce__(self) -> tuple[Any, ...]:
        return Codec, (self.options,)
