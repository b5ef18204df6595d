"""Layer and time values, grouped into graphs."""

import datetime
import math
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError
from sba.readers.base.wording import counted, natural_key, quoted

# With more distinct values than this, a column of times is a contact list and not a series of waves.
MOST_WAVES = 60

_CLOCK = r"(?:[T ,]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([AaPp][Mm])?)?"
_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d.*)?")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)" + _CLOCK)
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)" + _CLOCK)
_NAMED_MONTH = ("%d %b %Y", "%d-%b-%Y", "%d-%b-%y", "%d %B %Y", "%b %d, %Y", "%B %d, %Y")
_TIME_OF_DAY = re.compile(r"(\d{1,3}):(\d\d)(?::(\d\d(?:\.\d+)?))?")
_EPOCH = datetime.datetime(1970, 1, 1)
_DAY = 86_400
_SPANS: dict[float, str] = {
    60: "a minute",
    600: "ten minutes",
    3600: "an hour",
    3 * 3600: "three hours",
    _DAY: "a day",
    7 * _DAY: "a week",
    30 * _DAY: "30 days",
    91 * _DAY: "13 weeks",
    365 * _DAY: "365 days",
}
_MOST_PROPOSED = 10


def is_date(word: str) -> bool:
    patterns = (_ISO, _YEAR_FIRST, _YEAR_LAST, _TIME_OF_DAY)
    return any(pattern.fullmatch(word) for pattern in patterns) or _with_named_month(word) is not None


def group_values(
    words: Sequence[str], numbers: NDArray, lines: NDArray, is_time: bool, file: str, context: Context
) -> tuple[NDArray, list[str]]:
    """For the distinct values of a layer column: the graph that each belongs to, and each graph's title.

    `numbers` holds the number that each word spells, or NaN, and `lines` a line on which it stands.
    """
    width = context.bin_width
    dates = is_date(words[0])
    if width is not None and math.isinf(width):
        context.heed("bin_width")
        return np.zeros(len(words), int), [""]
    if not dates and np.isnan(numbers).any():
        if is_time or (width is not None and not np.isnan(numbers).all()):
            wrong = int(np.isnan(numbers).argmax())
            cause = f"{quoted(words[wrong])} is not a time. If this column holds none, set `layout`."
            raise ReadError(cause, file, int(lines[wrong]), "layout")
        order = sorted(range(len(words)), key=lambda index: natural_key(words[index]))
        return np.argsort(order), [words[index] for index in order]

    instants = seconds_of(words, lines, file, context) if dates else numbers
    if width is None and is_time:
        width = _proposed_width(instants, dates, file, context)
    if width is None:
        _, first, groups = np.unique(instants, return_index=True, return_inverse=True)
        return groups, [words[index] for index in first]

    bins, groups = np.unique(bin_of(instants, width), return_inverse=True)
    titles = bin_titles(bins, width, words[0], file, context)
    if empty := int(bins[-1] - bins[0]) + 1 - len(bins):
        context.note(f"Left out {counted(empty, 'bin')} with no contact.", file)
    return groups, titles


def bin_of(instants: NDArray, width: float) -> NDArray:
    # The small push keeps 0.3 in the bin that starts at 3 × 0.1.
    with np.errstate(over="ignore"):
        return np.floor(instants / width + 1e-9)


def too_many_bins(file: str, context: Context) -> ReadError:
    cause = f"This `bin_width` makes more graphs than the limit of {context.limits.graphs:,}. Widen it."
    return ReadError(cause, file, option="bin_width")


def bin_titles(bins: NDArray, width: float, example: str, file: str, context: Context) -> list[str]:
    """The title of each bin's graph. `example` is one of the times as it was written."""
    if len(bins) > context.limits.graphs or not np.isfinite(bins).all():
        raise too_many_bins(file, context)
    dates = is_date(example)
    context.heed("bin_width")
    if context.bin_width is not None:
        context.note(f"Each graph covers {width:,.10g}{' seconds' if dates else ''} of time (`bin_width`).", file)
    if dates and not _TIME_OF_DAY.fullmatch(example) and width < 1e9 and bins[0] * width > -6e10:
        starts = (_EPOCH + datetime.timedelta(seconds=start) for start in bins * width)
        return [start.isoformat(" ").removesuffix(" 00:00:00") for start in starts]
    return [f"t = {start:.12g} to {start + width:.12g}" for start in bins * width]


def _proposed_width(instants: NDArray, dates: bool, file: str, context: Context) -> float:
    """One width for all files. It is used if that was asked for, and otherwise offered in the refusal."""
    per_second = 1000 if not dates and instants.min() > 3e11 else 1
    width = context.proposed or _round_width(instants, per_second, dates)
    said = each = f"{width:,.10g}"
    if span := _SPANS.get(width / per_second):
        unit = "seconds" if per_second == 1 else "milliseconds"
        each = re.sub("^an? ", "", span) + ("" if dates else f", taking the times to be {unit}")
        said = f"{width:.0f} for {span}" + ("" if dates else f", if the times are {unit}")
    if not context.proposing:
        extent = f"{np.ptp(instants):,.10g}{' seconds' if dates else ''}"
        raise ReadError(
            f"This is a contact list, with {counted(len(instants), 'distinct time')} spanning {extent}. Set "
            f"`bin_width` to the time that one graph covers, such as {said}.",
            file,
            option="bin_width",
        )
    context.proposed = width
    context.warn(f"The edges have times, so one graph was made for each {each}. `bin_width` changes that.", file)
    return width


def _round_width(instants: NDArray, per_second: int, dates: bool) -> float:
    """A day if that gives a handful of graphs, or else the shortest round span that does."""
    extent = float(instants.max()) - float(instants.min())
    if not 1e-300 < extent < 1e300:
        return 1.0
    on_a_clock = dates or extent >= 3600 * per_second
    spans = [span * per_second for span in (_DAY, *_SPANS)] if on_a_clock else []
    power = 10.0 ** math.floor(math.log10(extent / _MOST_PROPOSED))
    widths = [*spans, *(factor * power for factor in (1, 2, 5, 10, 20))]
    fitting = (width for width in widths if 1 < len(np.unique(bin_of(instants, width))) <= _MOST_PROPOSED)
    return float(next(fitting, widths[-1]))


def seconds_of(words: Sequence[str], lines: NDArray, file: str, context: Context) -> NDArray:
    """Seconds since 1970 on the clock as written, so that a bin of a day is a local day."""
    context.heed("day_first")
    day_first = _day_comes_first(words, lines, file, context)
    seconds = np.empty(len(words))
    for index, word in enumerate(words):
        try:
            seconds[index] = (_moment(word, day_first) - _EPOCH).total_seconds()
        except ValueError:
            raise ReadError(f"{quoted(word)} is not a date like the others.", file, int(lines[index])) from None
    return seconds


def _day_comes_first(words: Sequence[str], lines: NDArray, file: str, context: Context) -> bool:
    if context.options.day_first is not None:
        return context.options.day_first
    matches = [(index, match) for index, word in enumerate(words) if (match := _YEAR_LAST.fullmatch(word))]
    if not matches or any(int(match[1]) > 12 or match[0][len(match[1])] == "." for _, match in matches):
        return True
    if any(int(match[2]) > 12 for _, match in matches):
        return False
    index = matches[0][0]
    cause = f"In {quoted(words[index])} the day or the month may come first. Set `day_first`."
    raise ReadError(cause, file, int(lines[index]), "day_first")


def _with_named_month(word: str) -> datetime.datetime | None:
    for pattern in _NAMED_MONTH:
        try:
            return datetime.datetime.strptime(word, pattern)
        except ValueError:
            continue
    return None


def _moment(word: str, day_first: bool) -> datetime.datetime:
    if _ISO.fullmatch(word) and not word.lower().endswith("m"):
        return datetime.datetime.fromisoformat(word.removesuffix(" UTC")).replace(tzinfo=None)
    if match := _TIME_OF_DAY.fullmatch(word):
        return _EPOCH + datetime.timedelta(hours=int(match[1]), minutes=int(match[2]), seconds=float(match[3] or 0))
    if match := _YEAR_FIRST.fullmatch(word):
        year, month, day = map(int, match.group(1, 2, 3))
    elif match := _YEAR_LAST.fullmatch(word):
        day, month, year = map(int, match.group(1, 2, 3) if day_first else match.group(2, 1, 3))
        year += 0 if year > 99 else 2000 if year < 69 else 1900
    elif moment := _with_named_month(word):
        return moment
    else:
        raise ValueError(word)
    hour = int(match[4] or 0)
    if match[7]:
        hour = hour % 12 + 12 * (match[7].lower() == "pm")
    return datetime.datetime(year, month, day, hour, int(match[5] or 0), int(float(match[6] or 0)))
