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


def is_date(word: str) -> bool:
    patterns = (_ISO, _YEAR_FIRST, _YEAR_LAST, _TIME_OF_DAY)
    return any(pattern.fullmatch(word) for pattern in patterns) or _with_named_month(word) is not None


def group_values(
    words: Sequence[str], numbers: NDArray, lines: NDArray, is_time: bool, file: str, context: Context
) -> tuple[NDArray, list[str]]:
    """For the distinct values of a layer column: the graph that each belongs to, and each graph's title.

    `numbers` holds the number that each word spells, or NaN, and `lines` a line on which it stands.
    """
    width = context.options.bin_width
    dates = is_date(words[0])
    if width is not None and math.isinf(width):
        return np.zeros(len(words), int), [""]
    if not dates and np.isnan(numbers).any():
        if is_time or (width is not None and not np.isnan(numbers).all()):
            wrong = int(np.isnan(numbers).argmax())
            cause = f"{quoted(words[wrong])} is not a time. If this column holds none, set `layout`."
            raise ReadError(cause, file, int(lines[wrong]), "layout")
        order = sorted(range(len(words)), key=lambda index: natural_key(words[index]))
        return np.argsort(order), [words[index] for index in order]

    instants = _seconds(words, lines, file, context) if dates else numbers
    if width is None:
        if is_time:
            span = f"{np.ptp(instants):,.10g}{' seconds' if dates else ''}"
            raise ReadError(
                f"This is a contact list, with {counted(len(words), 'distinct time')} spanning {span}. Set "
                "`bin_width` to the time that one graph covers (86400 for a day, if times are seconds).",
                file,
                option="bin_width",
            )
        _, first, groups = np.unique(instants, return_index=True, return_inverse=True)
        return groups, [words[index] for index in first]

    # The small push keeps 0.3 in the bin that starts at 3 × 0.1.
    with np.errstate(over="ignore"):
        bins, groups = np.unique(np.floor(instants / width + 1e-9), return_inverse=True)
    if len(bins) > context.limits.graphs or not np.isfinite(bins).all():
        cause = f"This `bin_width` makes more graphs than the limit of {context.limits.graphs:,}. Widen it."
        raise ReadError(cause, file, option="bin_width")
    context.note(f"Each graph covers {width:,.10g}{' seconds' if dates else ''} of time (`bin_width`).", file)
    if empty := int(bins[-1] - bins[0]) + 1 - len(bins):
        context.note(f"Left out {counted(empty, 'bin')} with no contact.", file)
    if dates and not _TIME_OF_DAY.fullmatch(words[0]) and width < 1e9 and bins[0] * width > -6e10:
        starts = (_EPOCH + datetime.timedelta(seconds=start) for start in bins * width)
        return groups, [start.isoformat(" ").removesuffix(" 00:00:00") for start in starts]
    return groups, [f"t = {start:.12g} to {start + width:.12g}" for start in bins * width]


def _seconds(words: Sequence[str], lines: NDArray, file: str, context: Context) -> NDArray:
    """Seconds since 1970 on the clock as written, so that a bin of a day is a local day."""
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
