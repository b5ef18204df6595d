"""Refusing at once the work that cannot fit in memory."""

import os
from contextlib import suppress
from pathlib import Path

import numpy as np

_ALWAYS_FITS = 1 << 27
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class TooLargeError(ValueError, MemoryError):
    """The arrays asked for are larger than the memory."""


def require_memory(size: int, what: str, advice: str) -> None:
    """Raise unless `size` bytes can be held. Left to try, the system might swap for minutes or kill the process."""
    if size <= _ALWAYS_FITS:
        return
    total = _installed()
    if total is not None and size > total:
        raise TooLargeError(f"{what} would take {_shown(size)} of memory, but there is {_shown(total)}. {advice}")
    try:
        np.empty(size, np.uint8)  # Untouched pages cost nothing, but other limits refuse them.
    except (MemoryError, ValueError):
        raise TooLargeError(f"{what} would take {_shown(size)} of memory, which is not to be had. {advice}") from None


def _installed() -> int | None:
    limits = []
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for path in _CONTAINER_LIMITS:
        with suppress(ValueError, OSError):
            limits.append(int(Path(path).read_text()))
    return min((limit for limit in limits if limit > 0), default=None)


def _shown(size: int) -> str:
    return f"{size // 10**9:,} GB" if size >= 10**11 else f"{size / 1e9:.1f} GB"
