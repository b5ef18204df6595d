"""Time in GEXF: when each vertex, edge and value exists, and the moments at which a dynamic graph is looked at."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError
from sba.readers.base.numerals import number
from sba.readers.base.waves import bin_of, bin_titles, is_date, seconds_of, too_many_bins
from sba.readers.base.wording import quoted
from sba.readers.formats.xml_tree import Element

_ENDLESS = ("", "inf", "-inf", "infinity", "-infinity")


class Spell(NamedTuple):
    """A stretch of time as it was written. An empty bound is no bound, and an open one is not part of the spell."""

    start: str
    end: str
    line: int
    open_start: bool = False
    open_end: bool = False


class Moments(NamedTuple):
    """The stretches of time that each give a graph: instants, or bins if there is a `width`."""

    titles: list[str]
    places: NDArray
    width: float | None
    time_of: dict[str, float]

    def during(self, spells: Sequence[Spell]) -> NDArray:
        """Which moments meet one of the spells. What has no spell always exists."""
        found = np.full(len(self.places), not spells)
        for spell in spells:
            start, end = self.time_of.get(spell.start, -math.inf), self.time_of.get(spell.end, math.inf)
            first, last = (start, end) if self.width is None else bin_of(np.array([start, end]), self.width)
            after = self.places > first if spell.open_start and self.width is None else self.places >= first
            stops_short = spell.open_end and math.isclose(last * (self.width or 1), end)
            found |= after & (self.places < last if stops_short else self.places <= last)
        return found


def spells_of(element: Element) -> list[Spell]:
    """From an element's spells, or else from its own attributes, in any version of the format."""
    inner = [*element.find("spells", "spell"), *element.find("slices", "slice")]
    spells = []
    for owner in inner or [element]:
        given, line = owner.attributes, owner.line
        stamps = [*re.findall(r"[^\s,<>\[\]]+", given.get("timestamps", "")), given.get("timestamp", "").strip()]
        spells += [Spell(stamp, stamp, line) for stamp in stamps if stamp]
        for left, start, end, right in re.findall(r"([\[(])([^,;]*),([^,;\])]*)([\])])", given.get("intervals", "")):
            spells.append(Spell(_bound(start), _bound(end), line, left == "(", right == ")"))
        (start, open_start), (end, open_end) = _side(given, "start"), _side(given, "end")
        if start or end:
            spells.append(Spell(start, end, line, open_start, open_end))
    return spells


def _bound(word: str) -> str:
    return "" if word.strip().lower() in _ENDLESS else word.strip()


def _side(given: dict[str, str], side: str) -> tuple[str, bool]:
    """`endopen` holds a time that is left out, though some programs write “true” there, beside `end`."""
    opened = given.get(f"{side}open", "false")
    is_flag = opened.lower() in ("true", "false")
    return _bound(given.get(side, "" if is_flag else opened)), opened.lower() != "false"


def moments(spells: Iterable[Spell], file: str, context: Context) -> Moments:
    """Each bin of `bin_width`, or else each time at which something starts."""
    spells = list(spells)
    line_of = {word: spell.line for spell in spells for word in (spell.start, spell.end) if word}
    words = list(line_of)
    if is_date(words[0]):
        times = seconds_of(words, np.array(list(line_of.values())), file, context)
    else:
        times = np.array([number(word) for word in words])
    if not np.isfinite(times).all():
        wrong = words[int(np.isfinite(times).argmin())]
        raise ReadError(f"{quoted(wrong)} is not a time.", file, line_of[wrong])
    time_of = dict(zip(words, times.tolist(), strict=True))
    if (width := context.bin_width) is not None:
        first, last = bin_of(np.array([times.min(), times.max()]), width)
        if not last - first < context.limits.graphs:
            raise too_many_bins(file, context)
        bins = np.arange(first, last + 1)
        found = Moments(bin_titles(bins, width, words[0], file, context), bins, width, time_of)
        used = np.logical_or.reduce([found.during([spell]) for spell in {spell._replace(line=0) for spell in spells}])
        return found._replace(titles=np.array(found.titles)[used].tolist(), places=bins[used])

    chosen = {time_of[spell.start]: spell.start for spell in spells if spell.start and not spell.open_start}
    context.check_counts(file, graphs=len(chosen))
    # A spell that holds no start, because its own is open or missing, would be in no graph.
    for spell in {spell._replace(line=0): None for spell in spells if spell.open_start or not spell.start}:
        if not Moments([], np.array(list(chosen)), None, time_of).during([spell]).any():
            if spell.end and not spell.open_end:
                chosen[time_of[spell.end]] = spell.end
            else:
                bound, towards = (spell.start, math.inf) if spell.start else (spell.end, -math.inf)
                chosen[math.nextafter(time_of[bound], towards)] = f"{'after' if spell.start else 'before'} {bound}"
            context.check_counts(file, graphs=len(chosen))
    return Moments([f"start {chosen[time]}" for time in sorted(chosen)], np.array(sorted(chosen)), None, time_of)
