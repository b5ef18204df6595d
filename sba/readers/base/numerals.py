"""Numbers, truth values and missing values as people write them."""

import math
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError
from sba.readers.base.wording import quoted

MISSING_WORDS = frozenset(["", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", ".", "?", "-", "#null!"])
_TRUTH = {"true": 1.0, "false": 0.0, "yes": 1.0, "no": 0.0, "wahr": 1.0, "falsch": 0.0, "vrai": 1.0, "faux": 0.0}
_PLAIN = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:[, '’\u00a0\u202f][0-9]{3})+(?:\.[0-9]*)?"),
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:[. '’\u00a0\u202f][0-9]{3})+(?:,[0-9]*)?"),
}
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_FULL_WIDTH = re.compile("\uff0d?[\uff10-\uff19]+(\uff0e[\uff10-\uff19]+)?")
_BOTH_MARKS = ".,"
_BATCH = 256


def number(word: str, decimal: str = ".") -> float:
    """The number that a word spells, or NaN."""
    if _PLAIN.fullmatch(word) and (decimal == "." or "." not in word):
        return float(word)
    word = word.replace("−", "-")
    if _GROUPED[decimal].fullmatch(word):
        word = re.sub(f"[^0-9+{decimal}-]", "", word)
    elif decimal == "," and "." in word:
        return math.nan
    word = word.replace(decimal, ".")
    return float(word) if _PLAIN.fullmatch(word) else math.nan


def weight_of(word: str, context: Context) -> float | None:
    """A weight from a word that is not a number: NaN if it means missing, None if it means nothing."""
    if word == "" and context.options.empty_is_zero:
        return 0.0
    if word.lower() in MISSING_WORDS or word in context.options.missing_codes:
        return math.nan
    return _TRUTH.get(word.lower())


def parse_weight(word: str, file: str, line: int | None, context: Context) -> float:
    """One weight in a format that has no columns to tell the decimal mark from."""
    value = number(word, "," if "," in word and context.options.decimal != "." else ".")
    weight = weight_of(word, context) if math.isnan(value) else value
    if weight is None:
        raise not_a_number(word, file, line)
    return weight


def not_a_number(word: str, file: str, line: int | None) -> ReadError:
    cause = f"{quoted(word)} is not a number. If it marks a missing value, add it to `missing_codes`."
    return ReadError(cause, file, line, "missing_codes")


def parse_words(words: Sequence[str], delimiter: str | None, file: str, context: Context) -> NDArray[np.float64]:
    """The number that each of a table's distinct words spells, or NaN."""
    decimal = "." if delimiter is None else context.options.decimal or _decimal_mark(words, delimiter, file, context)
    batches = (words[start : start + _BATCH] for start in range(0, len(words), _BATCH))
    numbers = np.concatenate([_parse_batch(batch, decimal) for batch in batches])
    if delimiter is None and context.options.decimal != ".":
        # A sheet writes its own numbers with a point, so one with a comma was typed as text.
        typed = [index for index, word in enumerate(words) if "," in word and not math.isnan(number(word, ","))]
        if typed and (context.options.decimal == "," or np.isnan(numbers[typed]).any()):
            pointed = [index for index, word in enumerate(words) if "." in word and not math.isnan(numbers[index])]
            # Nor does it end one in 0, so 5.000 was typed too, and its point marks thousands.
            grouped = [words[index] for index in pointed]
            if all(map(_EITHER_WAY.fullmatch, grouped)) and any(word.endswith("0") for word in grouped):
                typed += pointed
            numbers[typed] = [number(words[index], ",") for index in typed]
            context.note("Commas in numbers were read as decimal marks (`decimal`).", file)
    return numbers


def narrowed(word: str) -> str:
    """A number typed in the full-width digits of an East Asian keyboard, in ordinary ones."""
    return unicodedata.normalize("NFKC", word) if _FULL_WIDTH.fullmatch(word) else word


def _parse_batch(words: Sequence[str], decimal: str) -> NDArray[np.float64]:
    if decimal == _BOTH_MARKS:
        return np.array([number(word, "." if "." in word else ",") for word in words])
    # Among these characters `float` accepts just what `number` does, and is several times as fast.
    if not "".join(words).encode("ascii", "replace").translate(None, b"0123456789eE+-" + decimal.encode()):
        with suppress(ValueError):
            plain = words if decimal == "." else [word.replace(",", ".") for word in words]
            return np.fromiter(map(float, plain), float)
    return np.array([number(word, decimal) for word in words])


def _decimal_mark(words: Sequence[str], delimiter: str, file: str, context: Context) -> str:
    commas = (word for word in words if "," in word and not math.isnan(number(word, ",")))
    if (example := next(commas, None)) is None:
        return "."
    points = (word for word in words if "." in word and not math.isnan(number(word)))
    decimal_points = any(not _EITHER_WAY.fullmatch(word) for word in points)
    if any(not _EITHER_WAY.fullmatch(word) for word in chain([example], commas)):
        context.note("Commas in numbers were read as decimal marks (`decimal`).", file)
        return _BOTH_MARKS if decimal_points else ","
    if decimal_points:
        return "."
    decimal = "," if delimiter == ";" else "."
    if context.options.threshold is not None or context.options.edge_codes:
        cause = f"The comma in {quoted(example)} may mark decimals or thousands. Set `decimal`."
        raise ReadError(cause, file, option="decimal")
    context.note(f"{quoted(example)} was read as {number(example, decimal):g}; `decimal` changes that.", file)
    return decimal
