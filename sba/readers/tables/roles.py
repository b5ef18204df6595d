"""The roles that the user gives to columns, and the record of those that a table was read with."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError
from sba.readers.base.preview import Preview
from sba.readers.base.wording import quoted
from sba.readers.tables.cells import EMPTY, Table
from sba.readers.tables.headings import VERTEX_HEADING, named_ends, plain

_IMPLIES = {
    **dict.fromkeys(("source", "target", "weight", "layer", "time", "wave", "direction"), "edges"),
    "entries": "matrix",
    "neighbour": "neighbours",
}
_SINGLE = (("source",), ("target",), ("weight",), ("layer", "time"), ("direction",), ("name",))
_SHOWN_ROWS = 6


def with_given_roles(table: Table, context: Context) -> Table:
    """The table knowing the `roles` option, and without the columns to ignore."""
    if not context.options.roles or not table.height:
        return table
    context.heed("roles")
    if (row := _short_header(table)) is not None:
        table = table.with_corner(row)
    given = {_column(table, column): role for column, role in dict(context.options.roles).items()}
    for roles in _SINGLE:
        if sum(role in roles for role in given.values()) > 1:
            raise ReadError(
                f"Only one column can be the {' or '.join(roles)}. Check `roles`.", table.file, None, "roles"
            )
    if len({_IMPLIES[role] for role in given.values() if role in _IMPLIES}) > 1:
        raise ReadError("The `roles` belong to different kinds of table.", table.file, option="roles")
    kept = [column for column in range(table.width) if given.get(column) != "ignore"]
    return replace(table, given=given).take_columns(np.array(kept, int))


def implied_layout(table: Table) -> str | None:
    return next((_IMPLIES[role] for role in table.given.values() if role in _IMPLIES), None)


def lacks_corner(table: Table, row: int) -> bool:
    """Whether a row is a header as R writes it, with no heading above the names or numbers of the rows."""
    below = table.take(slice(row + 1, row + 200))
    if not below.height or table.widths[row] + 1 != below.widths.min() or table.cells[row, 0] == EMPTY:
        return False
    words = table.row(row)
    if VERTEX_HEADING.fullmatch(plain(words[0])) and not named_ends(words):
        return False
    return len(table.distinct(below.cells[:, 0])) == below.height


def _short_header(table: Table) -> int | None:
    row = int((table.widths >= table.usual_width() - 1).argmax())
    return row if lacks_corner(table, row) else None


def _column(table: Table, choice: str | int) -> int:
    if isinstance(choice, str):
        for row in range(len(table.top)):
            headings = [heading.casefold() for heading in table.row(row)]
            if choice.strip().casefold() in headings and not (row and choice.isdecimal()):
                return headings.index(choice.strip().casefold())
    if (numbered := re.fullmatch(r"(?:column )?([0-9]{1,6})", str(choice))) and 1 <= int(numbered[1]) <= table.width:
        return int(numbered[1]) - 1
    raise ReadError(f"`roles` names the column {quoted(choice)}, but there is none.", table.file, option="roles")


def record(
    table: Table, context: Context, layout: str | None, roles: Mapping[int, str], header_line: int | None = None
) -> None:
    """Keep the table's first rows for the user. `roles` are by position in the file, and the rest is ignored."""
    start = header_line or (table.lines[0] if table.height else 0)
    rows = [fields for line, fields in table.top if line >= start and any(fields)][:_SHOWN_ROWS]
    width = max([*map(len, rows), *(place + 1 for place in roles)], default=0)
    if header_line and len(rows) > 1 and len(rows[0]) == min(map(len, rows[1:])) - 1 and rows[0][0]:
        first = [row[0] for row in rows[1:]]
        if (
            len(set(first)) == len(first)
            and roles.get(0) != "source"
            and not VERTEX_HEADING.fullmatch(plain(rows[0][0]))
        ):
            rows[0] = ["", *rows[0]]
    otherwise = None if layout is None else "ignore"
    context.previews[table.file] = Preview(
        table.file,
        layout,
        [roles.get(place, table.given.get(place, otherwise)) for place in range(width)],
        header_line is not None,
        [row + [""] * (width - len(row)) for row in rows],
    )
