"""Tables in which each row is a vertex and then its neighbours, as in a survey of nominations."""

import re
from dataclasses import replace

import numpy as np

from sba.readers.base.context import Context
from sba.readers.base.errors import NoRowsError, ReadError
from sba.readers.base.layer import Layer, Pairs
from sba.readers.base.wording import listing, quoted
from sba.readers.tables.cells import EMPTY, Table
from sba.readers.tables.headings import plain
from sba.readers.tables.roles import record
from sba.readers.tables.vertex_names import blank_missing, number_vertices

# NetworkX opens adjacency lists, and no other file, with the time of writing.
_NETWORKX_STAMP = re.compile(r"GMT \w{3} \w{3} ")
_NOMINATION = re.compile(r"(best)?(friend|nom|nomination|nominee|choice|alter|contact|neighbou?r|peer|advisor)\d+")


def read_neighbour_list(table: Table, context: Context) -> list[Layer]:
    """Rows of a vertex and then its neighbours."""
    header = context.options.header
    whole, beside = table, table.with_role("attribute")
    own = (table.with_role("name") or [column for column in range(table.width) if column not in beside] or [0])[0]
    if own or beside:
        table = table.take_columns([own, *(column for column in range(table.width) if column not in (own, *beside))])
    if header is None and (header := _heads_nominations(table)):
        context.note("The first row was read as a header (`header`).", table.file)
    roles = dict.fromkeys(table.origin.tolist(), "neighbour") | {int(table.origin[0]): "name"}
    record(table, context, "neighbours", roles, int(table.lines[0]) if header else None)
    if header and table.height == 1:
        raise NoRowsError.of(table.file)
    table = blank_missing(table.take(slice(1 if header else 0, None)), list(range(1, table.width)), context)
    if header:
        table = _without_fillers(table, context)
    if any(word.startswith("{") for word in table.words):
        raise ReadError("A multi-line adjacency list cannot be read. Write an edge list or GraphML.", table.file)
    if (table.cells[:, 0] == EMPTY).any():
        raise table.error(int((table.cells[:, 0] == EMPTY).argmax()), "This row does not start with a vertex.")
    names, position = number_vertices(table, table.cells, context)
    rows, columns = np.nonzero(table.cells[:, 1:])
    pairs = Pairs.of(position[table.cells[rows, 0]], position[table.cells[rows, columns + 1]], np.ones(len(rows)))
    context.note("Each row was read as a vertex and its neighbours (`layout`).", table.file)
    attributes = {}
    for column in beside:
        words = whole.text(whole.cells[:, column])
        values = zip(position[table.cells[:, 0]].tolist(), words[bool(header) :], strict=True)
        heading = (header and words[0]) or f"column {whole.origin[column] + 1}"
        attributes[heading] = {vertex: word for vertex, word in values if word}
    return [Layer(table.file, pairs, len(names), names, lists_vertices=False, attributes=attributes)]


def _without_fillers(table: Table, context: Context) -> Table:
    """A survey fills unused choices with a code such as 0 or 99, which unlike a vertex has no row of its own."""
    rowless = ~np.isin(table.cells, table.cells[:, 0]) & (table.cells != EMPTY)
    codes = [code for code in context.options.missing_codes if not isinstance(code, str)]
    fillers = rowless & np.isin(table.numbers[table.cells], codes)
    if strangers := table.text(table.distinct(table.cells[rowless & ~fillers])):
        advice = "If that means no answer, add it to `missing_codes`."
        context.warn(f"Named, but with no row of their own: {listing(map(quoted, strangers))}. {advice}", table.file)
    return replace(table, cells=np.where(fillers, EMPTY, table.cells).astype(table.cells.dtype))


def is_from_networkx(table: Table) -> bool:
    return any(map(_NETWORKX_STAMP.match, table.comments))


def is_nominations(table: Table) -> bool:
    """Whether it is a survey's `name, friend1, friend2, ...`: a row for each vertex, and others of them beside it."""
    headings = [plain(heading) for heading in table.row(0)]
    if len(headings) < 3 or not all(_NOMINATION.fullmatch(heading) for heading in headings[1:]):
        return False
    own, chosen = table.cells[1:, 0], table.cells[1:, 1:]
    return len(table.distinct(own)) == len(own) and np.isin(chosen, own).sum() > np.count_nonzero(chosen) / 3


def _heads_nominations(table: Table) -> bool:
    """Whether the first row is like `id, friend1, friend2`: as wide as any, and of words that never recur."""
    first = table.cells[0]
    apart = table.height > 1 and first[1:].all() and not np.isin(table.cells[1:], first[first != EMPTY]).any()
    return bool(apart and not table.is_number(first).any())
