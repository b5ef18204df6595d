"""`read_groups`: a table of what is known about each vertex, matched to the vertices by name."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sba.readers.base.context import Context
from sba.readers.base.decoding import decode
from sba.readers.base.errors import ReadError
from sba.readers.base.options import ReadOptions
from sba.readers.base.sources import Input, Source, gather, is_zip
from sba.readers.base.wording import counted, listing, quoted
from sba.readers.tables.cells import Table
from sba.readers.tables.from_sheets import read_sheets
from sba.readers.tables.from_text import read_delimited
from sba.readers.tables.vertex_table import attribute_columns, has_header, headings_of, squared_up


@dataclass(frozen=True)
class Groups:
    """`columns` maps each heading to a text, or None, for each vertex; `matched` vertices have a row."""

    columns: dict[str, list[str | None]]
    matched: int
    notes: list[str]


def read_groups(source: Input, names: Sequence[str], options: ReadOptions | None = None, **overrides: Any) -> Groups:
    """Read a table of vertex attributes: delimited text, xlsx or a Pajek partition, with or without a header.

    The column that holds the vertex names is found by its contents. A table without one is matched by position,
    if it has exactly one row for each vertex. Of `ReadOptions`, `header`, `delimiter`, `encoding`, `comments`,
    `missing_codes` and `limits` apply, and `source_column` chooses the column of names ("none" for position).

    >>> read_groups(("classes.csv", b"name,class\\nbo,5B\\nann,5A\\n"), ["ann", "bo", "cy"]).columns
    {'class': ['5A', '5B', None]}
    """
    context = Context(replace(options or ReadOptions(), **{**overrides, "on_error": "raise"}))
    names = [str(name) for name in names]
    tables = [table.trimmed() for file in gather(source, context) for table in _tables(file, context)]
    tables = [table for table in tables if table.height]
    if not tables:
        raise ReadError("There is no table in the file.")
    wanted = set(names)
    table = max(
        tables, key=lambda table: len(wanted.intersection(table.words)) / (1 + table.height / max(1, len(names)))
    )
    if len(tables) > 1:
        context.note(f"Of {len(tables)} tables, this one fits the vertices best.", table.file)
    table = squared_up(table, wanted, context)
    key = _name_column(table, names, context)
    header = context.options.header
    if header is None:
        header = table.height == len(names) + 1 if key is None else has_header(table, key, wanted)
        context.note(f"The first row was read as {'a header' if header else 'data'} (`header`).", table.file)
    headings = headings_of(table, header)
    body = table.take(slice(int(header), None))
    rows = _by_position(body, names, context) if key is None else _by_name(body, key, headings[key], names, context)
    columns = {
        heading: [None if row is None else values[row] for row in rows]
        for heading, values in attribute_columns(body, headings, key, context).items()
    }
    if not columns:
        raise ReadError("There are names but no column of groups. Check `delimiter`.", table.file, option="delimiter")
    return Groups(columns, sum(row is not None for row in rows), context.notes())


def _tables(source: Source, context: Context) -> list[Table]:
    if is_zip(source.content):
        return read_sheets(source, context)
    text = decode(source, context)
    if text.lstrip()[:9].lower() == "*vertices":
        text = text.lstrip().partition("\n")[2]
    return [read_delimited(source.name, text, context)]


def _name_column(table: Table, names: list[str], context: Context) -> int | None:
    choice = context.options.source_column
    if choice == "none":
        return None
    if choice is not None:
        headings = [heading.casefold() for heading in table.row(0)]
        if str(choice).casefold() in headings:
            return headings.index(str(choice).casefold())
        if (position := str(choice).removeprefix("column ")) in map(str, range(1, table.width + 1)):
            return int(position) - 1
        raise ReadError(f"There is no column {quoted(choice)}.", table.file, option="source_column")
    wanted = set(names)
    found = [wanted.intersection(table.text(table.distinct(column))) for column in table.cells.T]
    best = max(range(table.width), key=lambda column: len(found[column]))
    # Codes such as 1, 2, 3 are also the names of numbered vertices, but they repeat and names do not.
    matching_rows = sum(word in wanted for word in table.text(table.cells[:, best]))
    if found[best] and (len(found[best]) > 0.8 * matching_rows or len(found[best]) > 0.8 * len(names)):
        return best
    first = table.cells[:, 0]
    has_names = table.width > 1 and table.height > 3 and len(table.distinct(first)) == table.height
    if has_names and not np.nan_to_num(table.numbers[first] % 1).any():
        cause = (
            f"No column holds the vertex names: the table has {listing(map(quoted, table.text(first[:3])))}, and the "
            f"graphs have {listing(map(quoted, names[:3]))}. To match rows by position, set `source_column` to “none”."
        )
        raise ReadError(cause, table.file, option="source_column")
    return None


def _by_position(body: Table, names: list[str], context: Context) -> list[int | None]:
    if body.height != len(names):
        raise ReadError(
            f"No column holds the vertex names, and {counted(body.height, 'row')} cannot be matched by position to "
            f"{counted(len(names), 'vertex', 'vertices')}.",
            body.file,
        )
    context.note("No column holds the vertex names, so rows were matched to vertices by position.", body.file)
    return list(range(body.height))


def _by_name(body: Table, key: int, heading: str, names: list[str], context: Context) -> list[int | None]:
    row_of: dict[str, int] = {}
    wanted = set(names)
    for row, name in enumerate(body.text(body.cells[:, key])):
        earlier = row_of.setdefault(name, row)
        if name in wanted and (body.cells[earlier] != body.cells[row]).any():
            raise body.error(row, f"{quoted(name)} has other values on line {body.lines[earlier]}.")
    context.note(f"Rows were matched to vertices by the names in {quoted(heading)} (`source_column`).", body.file)
    if absent := [name for name in names if name not in row_of]:
        context.note(
            f"There is no row for {counted(len(absent), 'vertex', 'vertices')}: {listing(map(quoted, absent))}.",
            body.file,
        )
    if extra := [name for name in row_of if name not in wanted]:
        context.note(
            f"Skipped {counted(len(extra), 'row')} naming no vertex: {listing(map(quoted, extra))}.", body.file
        )
    return [row_of.get(name) for name in names]
