"""A grid of text cells, from a text file, a sheet or an array.

Each distinct word is stored and parsed once and the grid holds its index, so a million rows cost array operations.
"""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError
from sba.readers.base.numerals import narrowed, not_a_number, parse_words, weight_of
from sba.readers.base.wording import counted

EMPTY = 0
SPACES_IN_NAMES = "If names contain spaces, put them in quotes, or separate the columns by commas or tabs."
# Enough rows to spread the cost of a step, and too few to wake the garbage collector.
_BATCH = 128
# Titles, bands and the header lie within this many rows of the top.
TOP = 24


@dataclass(frozen=True, eq=False)
class Table:
    """`cells` index `words`, and the arrays that run beside it.

    Attributes:
        widths: How many fields each row had before it was padded.
        lines: Each row's line in the file.
        numbers: The number that each word spells, or NaN.
        weights: Each word as a weight: also 0 and 1 for truth values.
        is_weight: Whether the word is a number, a truth value or a mark for "missing".
        origin: Each column's position in the file.
        top: The line and the fields of the file's first rows, whatever has been cut from the table since.
        comments: The comment lines above the first row.
        delimiter: What separated the fields, if they came from text.
        given: The roles that the user gave, by a column's position in the file.
        caveat: What is amiss with the file, and may be the true cause if it cannot be read.
    """

    file: str
    cells: NDArray[np.int32]
    widths: NDArray
    lines: NDArray
    words: list[str]
    numbers: NDArray
    weights: NDArray
    is_weight: NDArray
    origin: NDArray
    top: Sequence[tuple[int, list[str]]] = ()
    comments: Sequence[str] = ()
    delimiter: str | None = None
    given: Mapping[int, str] = field(default_factory=dict)
    caveat: str = ""

    @property
    def height(self) -> int:
        return self.cells.shape[0]

    @property
    def width(self) -> int:
        return self.cells.shape[1]

    def text(self, cells: NDArray) -> list[str]:
        return [self.words[cell] for cell in cells.tolist()]

    def row(self, index: int) -> list[str]:
        return self.text(self.cells[index, : self.widths[index]])

    def is_number(self, cells: NDArray) -> NDArray:
        return (~np.isnan(self.numbers))[cells]

    def distinct(self, cells: NDArray) -> NDArray:
        """The distinct words among some cells, as indices."""
        seen = np.zeros(len(self.words), bool)
        seen[cells] = True
        return np.flatnonzero(seen)

    def take(self, rows: slice | NDArray) -> "Table":
        return replace(self, cells=self.cells[rows], widths=self.widths[rows], lines=self.lines[rows])

    def between_columns(self, start: int, stop: int) -> "Table":
        widths = np.clip(self.widths, start, stop) - start
        return replace(self, cells=self.cells[:, start:stop], widths=widths, origin=self.origin[start:stop])

    def take_columns(self, columns: Sequence[int] | NDArray) -> "Table":
        widths = np.searchsorted(np.sort(columns), self.widths)
        return replace(self, cells=self.cells[:, columns], widths=widths, origin=self.origin[columns])

    def with_role(self, *roles: str) -> list[int]:
        """The columns to which the user gave one of these roles."""
        return [column for column, place in enumerate(self.origin.tolist()) if self.given.get(place) in roles]

    def with_corner(self, row: int = 0) -> "Table":
        """With a header moved one column right, to where it belongs when R has left out the first heading."""
        cells, widths = self.cells.copy(), self.widths.copy()
        cells[row], widths[row] = np.roll(cells[row], 1), widths[row] + 1
        return replace(self, cells=cells, widths=widths)

    def trimmed(self) -> "Table":
        """Without blank rows, and without blank columns at either side."""
        filled = self.cells != EMPTY
        rows, columns = filled.any(axis=1), np.flatnonzero(filled.any(axis=0))
        table = self if rows.all() else self.take(rows)
        return table.between_columns(columns[0], columns[-1] + 1) if len(columns) else table

    def usual_width(self) -> int:
        """The commonest number of fields; of two as common, the greater."""
        counts = np.bincount(self.widths)
        return int(np.flatnonzero(counts == counts.max())[-1])

    def error(self, row: int, cause: str, option: str | None = None) -> ReadError:
        return ReadError(cause, self.file, int(self.lines[row]), option)

    def require_width(self, least: int, most: int) -> None:
        """Refuse a row that stops short of `least` fields or has something beyond `most`."""
        wrong = (self.widths < least) | (self.cells[:, most:] != EMPTY).any(axis=1)
        if wrong.any():
            row = int(wrong.argmax())
            cause = f"This row has {counted(self.widths[row], 'field')} where {most} are expected."
            spaced = self.delimiter == " " and self.widths[row] > most and not self.is_weight[self.cells[row]].all()
            raise self.error(row, f"{cause} {SPACES_IN_NAMES}" if spaced else cause)

    def weights_in(self, columns: int | slice) -> NDArray:
        cells = self.cells[:, columns]
        sound = self.is_weight[cells]
        if not sound.all():
            place = np.unravel_index(sound.argmin(), sound.shape)
            raise not_a_number(self.words[cells[place]], self.file, int(self.lines[place[0]]))
        # Half the memory for a large matrix of counts or codes.
        exact = bool((np.nan_to_num(np.abs(self.weights)) < 2**24).all()) and not np.nan_to_num(self.weights % 1).any()
        return (self.weights.astype(np.float32) if exact else self.weights)[cells]


def build_table(
    file: str,
    rows: Iterable[tuple[int, Sequence[str]]],
    context: Context,
    delimiter: str | None = None,
    comments: Sequence[str] = (),
    spelling: Mapping[int, int] | None = None,
) -> Table:
    """Make a table from (line number, fields) pairs. Without a delimiter the numbers are machine-written.

    `spelling` turns back the characters that were disguised so that the fields could be split.
    """
    import pyarrow  # It numbers millions of distinct words faster than a dict, but is slow to import.

    pieces = [pyarrow.array([""])]  # First, so that it is EMPTY.
    widths: list[int] = []
    lines: list[int] = []
    widest = 0
    remaining = iter(rows)
    while batch := list(itertools.islice(remaining, _BATCH)):
        batch_lines, fields = zip(*batch, strict=True)
        lines += batch_lines
        widths += map(len, fields)
        widest = max(widest, *widths[-len(batch) :])
        context.check_cells(widest * len(lines), file)
        try:
            pieces.append(pyarrow.array(list(itertools.chain.from_iterable(fields)), pyarrow.string()))
        except UnicodeEncodeError:
            raise ReadError("The text is not valid Unicode. Check `encoding`.", file, option="encoding") from None

    numbered = pyarrow.chunked_array(pieces).dictionary_encode().chunks
    codes = np.concatenate([piece.indices.to_numpy() for piece in numbered])[1:]
    written = numbered[-1].dictionary.to_numpy(zero_copy_only=False).tolist()
    words = list(map(str.strip, written))
    if not "".join(words).isascii():
        words = [narrowed(word.translate(spelling) if spelling else word) for word in words]
    if words != written:
        merged: dict[str, int] = {}
        codes = np.array([merged.setdefault(word, len(merged)) for word in words], np.int32)[codes]
        words = list(merged)
    row_widths = np.array(widths, np.int64)
    if len(codes) == widest * len(lines):
        cells = codes.reshape(len(lines), widest)
    else:
        cells = np.zeros((len(lines), widest), np.int32)
        cells[np.arange(widest) < row_widths[:, None]] = codes

    numbers = parse_words(words, delimiter, file, context)
    numbers[np.isinf(numbers)] = np.nan
    weights, is_weight = numbers.copy(), ~np.isnan(numbers)
    for position in np.flatnonzero(~is_weight).tolist():
        if (weight := weight_of(words[position], context)) is not None:
            weights[position], is_weight[position] = weight, True
    table = Table(file, cells, row_widths, np.array(lines), words, numbers, weights, is_weight, np.arange(widest))
    top = [(lines[row], table.row(row)) for row in range(min(TOP, table.height))]
    return replace(table, top=top, comments=comments, delimiter=delimiter)
