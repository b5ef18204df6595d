"""Ordering and phrasing of names in notes and messages."""

import re
from collections.abc import Iterable

_DIGITS = re.compile(r"([0-9]+)")


def natural_key(text: str) -> tuple[list[tuple[int, str]], str]:
    """A sort key that puts `wave2` before `Wave10`."""
    parts = _DIGITS.split(text.casefold())
    return [(len(part.lstrip("0")), part.lstrip("0")) if odd % 2 else (0, part) for odd, part in enumerate(parts)], text


def quoted(text: object) -> str:
    words = str(text)
    return f"“{words}”" if len(words) <= 60 else f"“{words[:57]}…”"


def listing(items: Iterable[object], most: int = 5) -> str:
    words = [str(item) for item in items]
    if len(words) > most:
        return f"{', '.join(words[:most])} and {len(words) - most:,} more"
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def on_lines(lines: Iterable[int]) -> str:
    numbers = list(lines)
    return f"{'line' if len(numbers) == 1 else 'lines'} {listing(numbers)}"


def made_unique(names: Iterable[str]) -> list[str]:
    """The names, with " (2)", " (3)", ... after those that came before."""
    copies: dict[str, int] = {}
    for name in names:
        candidate = name
        while candidate in copies:
            copies[name] += 1
            candidate = f"{name} ({copies[name]})"
        copies[candidate] = 1
    return list(copies)
