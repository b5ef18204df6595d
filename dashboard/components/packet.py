"""Numbers for the browser as compact binary. `web/packet.js` reads it."""

import json
from dataclasses import dataclass, field
from typing import Any

from sba.arrays import Array


@dataclass(frozen=True, eq=False)
class Packet:
    """Facts that JSON can hold, and named arrays of uint8, uint16, uint32, float32 or float64, which arrive flat."""

    facts: dict[str, Any]
    arrays: dict[str, Array] = field(default_factory=dict)

    def __or__(self, other: "Packet") -> "Packet":
        return Packet(self.facts | other.facts, self.arrays | other.arrays)

    def encode(self, **more_facts: Any) -> bytes:
        """The header's length in four bytes, the header, and then the arrays, all little-endian."""
        layout = [(name, array.dtype.name, array.size) for name, array in self.arrays.items()]
        header = json.dumps([self.facts | more_facts, layout], allow_nan=False, ensure_ascii=False).encode()
        parts = [array.astype(array.dtype.newbyteorder("<"), copy=False).tobytes() for array in self.arrays.values()]
        return b"".join([len(header).to_bytes(4, "little"), header, *parts])
