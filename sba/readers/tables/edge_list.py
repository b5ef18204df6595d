"""Edge lists in tables: plain, layered, timed, or as lists of neighbours."""

import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.errors import NotAGraphError, ReadError
from sba.readers.base.layer import Layer, Pairs
from sba.readers.base.numerals import MISSING_WORDS
from sba.readers.base.waves import group_values, is_date
from sba.readers.base.wording import counted, listing, natural_key, on_lines, quoted
from sba.readers.tables.cells import EMPTY, Table
from sba.readers.tables.column_roles import Roles, assign_roles, column_names, is_numeric, overlap, reason_to_doubt
from sba.readers.tables.from_text import split_fields
from sba.readers.tables.headings import MOST_COLUMNS, VERTEX_HEADING, WEIGHT_HEADING, named_ends, names_ends, plain

_WHOLE_AS_DECIMAL = re.compile(r"-?\d+\.0+|-?\d\.\d+[eE]\+\d+")
# NetworkX opens adjacency lists, and no other file, with the time of writing.
_NETWORKX_STAMP = re.compile(r"GMT \w{3} \w{3} ")
_NOMINATION = re.compile(r"(best)?(friend|nom|nomination|nominee|choice|alter|contact|neighbou?r|peer|advisor)\d+")
_FOOTER = re.compile(r"(grand )?totals?\b|sum$|\(?\d+ rows|.*:|(\S+ ){4}", re.IGNORECASE)


def read_edge_list(table: Table, context: Context) -> list[Layer]:
    konect = re.match(r"(sym|asym|bip)\s+\w+", table.comments[0]) if table.comments else None
    if konect and konect[1] == "bip":
        raise ReadError(
            "This is a two-mode (bipartite) network, whose two columns number different things.", table.file
        )
    if context.options.layout is None and any(map(_NETWORKX_STAMP.match, table.comments)):
        return read_neighbour_list(table, context)
    options = context.options
    if options.layout is options.source_column is None and options.header is not False and _is_nominations(table):
        return read_neighbour_list(table, context)
    if table.width > MOST_COLUMNS:
        cause = f"With {table.width:,} columns this is neither an edge list nor a square matrix. Check `layout`."
        raise ReadError(cause, table.file, int(table.lines[table.widths.argmax()]), "layout")
    table, headings = _split_header(table, context)
    table = _without_footer(table, context)
    width = len(headings) if headings else table.usual_width()
    if width < 2:
        raise NotAGraphError(
            "There is one column, and a graph needs two. Check `delimiter`.", table.file, None, "delimiter"
        )
    if not headings and ((table.widths == width).mean() < 0.6 or len(np.unique(table.widths)) > 3):
        kind = ReadError if table.is_weight[table.cells[table.cells != EMPTY]].mean() > 0.5 else NotAGraphError
        cause = "The rows differ in length. If each lists a vertex and its neighbours, set `layout`."
        raise kind(cause, table.file, int(table.lines[(table.widths != table.widths[0]).argmax()]), "layout")
    whole, table = table, table.between_columns(0, width)
    roles = assign_roles(table, headings, konect is not None, context)
    doubt = reason_to_doubt(table, headings, roles)
    try:
        whole.require_width(max(roles.used) + 1, width)
        layers = _layers(table, headings, roles, context)
    except ReadError as error:
        if doubt is None or context.options.layout is not None:
            raise
        raise NotAGraphError(
            f"{doubt} If it lists edges or neighbours, set `layout`.", table.file, option="layout"
        ) from error
    for layer in layers:
        layer.doubt = doubt
        layer.table_rows = None if roles.ends_are_named else table.height
    return layers


def read_neighbour_list(table: Table, context: Context) -> list[Layer]:
    """Rows of a vertex and then its neighbours."""
    header = context.options.header
    if header is None and (header := _heads_nominations(table)):
        context.note("The first row was read as a header (`header`).", table.file)
    table = _blank_missing(table.take(slice(1 if header else 0, None)), list(range(1, table.width)), context)
    if header:
        table = _without_fillers(table, context)
    if any(word.startswith("{") for word in table.words):
        raise ReadError("A multi-line adjacency list cannot be read. Write an edge list or GraphML.", table.file)
    if (table.cells[:, 0] == EMPTY).any():
        raise table.error(int((table.cells[:, 0] == EMPTY).argmax()), "This row does not start with a vertex.")
    names, position = _number_vertices(table, table.cells, context)
    rows, columns = np.nonzero(table.cells[:, 1:])
    pairs = Pairs.of(position[table.cells[rows, 0]], position[table.cells[rows, columns + 1]], np.ones(len(rows)))
    context.note("Each row was read as a vertex and its neighbours (`layout`).", table.file)
    return [Layer(table.file, pairs, len(names), names, lists_vertices=False)]


def _without_fillers(table: Table, context: Context) -> Table:
    """A survey fills unused choices with a code such as 0 or 99, which unlike a vertex has no row of its own."""
    rowless = ~np.isin(table.cells, table.cells[:, 0]) & (table.cells != EMPTY)
    codes = [code for code in context.options.missing_codes if not isinstance(code, str)]
    fillers = rowless & np.isin(table.numbers[table.cells], codes)
    if strangers := table.text(table.distinct(table.cells[rowless & ~fillers])):
        advice = "If that means no answer, add it to `missing_codes`."
        context.warn(f"Named, but with no row of their own: {listing(map(quoted, strangers))}. {advice}", table.file)
    return replace(table, cells=np.where(fillers, EMPTY, table.cells).astype(table.cells.dtype))


def _is_nominations(table: Table) -> bool:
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


def _split_header(table: Table, context: Context) -> tuple[Table, list[str] | None]:
    present = context.options.header
    if present is None:
        present = names_ends(table, 0) or _stands_apart(table)
        if not present and (headings := _commented_header(table)):
            return table, headings
        if present:
            context.note("The first row was read as a header (`header`).", table.file)
        elif not table.is_number(table.cells[0]).any():
            context.note("The first row was read as an edge, not as a header (`header`).", table.file)
    if not present:
        return table, None

    headings, body = table.row(0), table.take(slice(1, None))
    repeated = (body.cells == table.cells[0]).all(axis=1)
    if repeated.any():
        context.note(f"Skipped the header where it comes again, on {on_lines(body.lines[repeated])}.", table.file)
        body = body.take(~repeated)
    if body.height and body.usual_width() == len(headings) + 1 and len(body.distinct(body.cells[:, 0])) == body.height:
        headings = ["", *headings]
    if len(headings) > 2 and plain(headings[0]) in ("", "unnamed0"):
        context.note("The first column has no heading and was skipped as row numbers.", table.file)
        return body.between_columns(1, body.width), headings[1:]
    return body, headings


def _stands_apart(table: Table) -> bool:
    """Whether the first row is a header in words that we do not know: it differs in kind from the rows below."""
    if table.height < 2:
        return False
    first, body = table.cells[0, : table.widths[0]], table.take(slice(1, None))
    if first[0] == EMPTY and len(first) > 2 and len(body.distinct(body.cells[:, 0])) == body.height:
        return True
    if np.array_equal(table.numbers[first], np.arange(len(first))) and not table.is_number(body.cells[:, :2]).any():
        return True
    words = first[~table.is_weight[first]]
    if len(words) < 2 or table.is_number(first).any() or np.isin(body.cells, words).any():
        return False
    if any(is_date(word) for word in table.row(0)):
        return False
    for column, cell in enumerate(first):
        if not table.is_weight[cell] and (is_numeric(body, column) or is_date(body.words[body.cells[0, column]])):
            return True
    keys = [plain(word) for word in table.row(0)]
    if VERTEX_HEADING.fullmatch(keys[0]) or any(map(WEIGHT_HEADING.fullmatch, keys)):
        return True
    stem = keys[0][:-1]
    if len(stem) > 2 and stem == keys[1][:-1]:
        return not any(plain(word).startswith(stem) for word in body.text(body.cells[:50, :2].ravel()))
    # Where every other row has a vertex that recurs, a row of two strangers is a header.
    counts = np.bincount(body.cells[:, :2].ravel())
    recurs = counts[body.cells[:, :2]] > 1
    return body.height >= 10 and bool(recurs.any(axis=1).all() and recurs.mean() > 0.9)


def _commented_header(table: Table) -> list[str] | None:
    for comment in reversed(table.comments):
        for headings in (re.split(r"\s*[,;\t|]\s*", comment), split_fields(comment)):
            if len(headings) == table.usual_width() and named_ends(headings):
                return headings
    return None


def _without_footer(table: Table, context: Context) -> Table:
    end = table.height
    while end > 1:
        cells = table.cells[end - 1]
        alone = table.width < 2 or cells[1] == EMPTY
        if not (alone and _FOOTER.match(table.words[cells[0]])) or is_date(table.words[cells[0]]):
            break
        end -= 1
    if end < table.height:
        context.note(f"Skipped the footer on {on_lines(table.lines[end:])}.", table.file)
    return table.take(slice(end))


def _layers(table: Table, headings: list[str] | None, roles: Roles, context: Context) -> list[Layer]:
    columns = column_names(table, headings)
    _describe(table, columns, roles, context)
    table = _whole_number_names(_blank_missing(table, [roles.source, roles.target], context), roles, context)
    ends = table.cells[:, [roles.source, roles.target]]
    names, position = _number_vertices(table, ends, context)
    complete = (ends != EMPTY).all(axis=1)
    if not complete.all():
        where = on_lines(table.lines[~complete])
        context.note(f"No edge was read from {where}, where a vertex is blank; the other is kept.", table.file)
        table, ends = table.take(complete), ends[complete]
    if table.height >= 8 and overlap(table, roles.source, roles.target) == 0:
        context.warn("No vertex is in both columns: this may be a two-mode network, or the wrong `layout`.", table.file)

    pairs = Pairs.of(position[ends[:, 0]], position[ends[:, 1]], np.ones(table.height))
    directed, mutual = _declared_direction(table, headings)
    # Sensors record that two people met, in whichever order; messages with the time last have a sender.
    timed = roles.layer is not None and (roles.is_time or context.options.bin_width is not None)
    if directed is None and timed and roles.layer == 0 and not named_ends(headings or [], short=False):
        directed = context.options.directed or False
        if context.options.directed is None:
            context.note("Contacts were taken to have no direction (`directed`).", table.file)
    spare = [column for column in range(table.width) if column not in (roles.source, roles.target, roles.layer)]
    template = Layer(
        table.file,
        pairs,
        len(names),
        names,
        directed=directed,
        lists_vertices=False,
        attributes=_classes(table, roles, spare, position),
        weight_choices=[columns[column] for column in spare if is_numeric(table, column)],
        columns=columns,
    )
    layers = []
    weight_columns: list[int | None] = [*roles.waves] or [roles.weight]
    for column in weight_columns:
        weighted = pairs if column is None else pairs._replace(weights=table.weights_in(column).astype(float))
        for part, rows in _groups(table, roles, columns, context):
            entries = weighted.take(rows) if mutual is None else weighted.take(rows).with_reverse_of(mutual[rows])
            layers.append(replace(template, part=columns[column or 0] if roles.waves else part, entries=entries))
    return layers


def _describe(table: Table, columns: list[str], roles: Roles, context: Context) -> None:
    shown = [name if name.startswith("column ") else quoted(name) for name in columns]
    parts = [f"vertices in {shown[roles.source]} and {shown[roles.target]}"]
    if roles.weight is not None:
        parts.append(f"weights in {shown[roles.weight]}")
    if roles.layer is not None:
        timed = roles.is_time or context.options.bin_width is not None
        parts.append(f"{'times' if timed else 'a graph for each value'} in {shown[roles.layer]}")
    if roles.waves:
        parts.append(f"a graph in each of {listing(shown[column] for column in roles.waves)}")
    unused = [name for column, name in enumerate(shown) if column not in roles.used]
    rest = f" Not used for edges: {listing(unused)}." if unused else ""
    context.note(
        f"Read as an edge list with {', '.join(parts)} (`layout`, `weight`, `layer_column`).{rest}", table.file
    )


def _blank_missing(table: Table, columns: list[int], context: Context) -> Table:
    """Empty the vertex cells that hold a word declared missing. Numbers are left: 9 may be a code and a vertex."""
    declared = {code for code in context.options.missing_codes if isinstance(code, str)}
    codes = [code for code, word in enumerate(table.words) if word in declared] if declared else []
    if not codes:
        return table
    cells = table.cells.copy()
    cells[:, columns] = np.where(np.isin(cells[:, columns], codes), EMPTY, cells[:, columns])
    return replace(table, cells=cells)


def _whole_number_names(table: Table, roles: Roles, context: Context) -> Table:
    """Undo what NumPy and pandas do to a column of integers that they hold as floats."""
    words = list(table.words)
    for column in (roles.source, roles.target):
        codes = table.distinct(table.cells[:, column])
        codes = codes[codes != EMPTY]
        decimals = len(codes) and all(map(_WHOLE_AS_DECIMAL.fullmatch, table.text(codes)))
        if decimals and not (table.numbers[codes] % 1).any():
            for code in codes:
                words[code] = str(int(table.numbers[code]))
            context.note("Vertex numbers written as decimals, such as 1.0, were read as whole numbers.", table.file)
    return replace(table, words=words)


def _number_vertices(table: Table, cells: NDArray, context: Context) -> tuple[list[str], NDArray]:
    """The vertex names in natural order, and each word's position among them."""
    codes = table.distinct(cells)
    codes = codes[codes != EMPTY]
    words = table.text(codes)
    context.check_counts(table.file, vertices=len(set(words)))
    names = sorted(set(words), key=natural_key)
    if marks := [quoted(name) for name in names if name.lower() in MISSING_WORDS]:
        context.note(
            f"{listing(marks)} was read as the name of a vertex; `missing_codes` makes it a blank.", table.file
        )
    index = {name: number for number, name in enumerate(names)}
    position = np.zeros(len(table.words), np.int64)
    position[codes] = [index[word] for word in words]
    return names, position


def _declared_direction(table: Table, headings: list[str] | None) -> tuple[bool | None, NDArray | None]:
    """What Gephi's Type column or the comments of SNAP and KONECT say, and the undirected rows of a mixed list."""
    for column, heading in enumerate(headings or []):
        if plain(heading) in ("type", "direction") and table.height:
            codes = table.distinct(table.cells[:, column])
            kinds = {word.lower() for word in table.text(codes)}
            if kinds <= {"undirected", "mutual"}:
                return False, None
            if kinds <= {"directed", "undirected", "mutual"}:
                both_ways = [code for code in codes if table.words[code].lower() != "directed"]
                return True, np.isin(table.cells[:, column], both_ways)
    for comment in table.comments:
        if match := re.match(
            r"(?:(undirected)|directed) (?:graph|network)|(?:(sym)|asym)\s+\w+", comment, re.IGNORECASE
        ):
            return not (match[1] or match[2]), None
    return None, None


def _classes(table: Table, roles: Roles, spare: list[int], position: NDArray) -> dict[str, dict[int, str]]:
    """The `Ci Cj` of a `t i j Ci Cj` list: two last columns that give each vertex one value."""
    if len(spare) != 2 or spare[0] < roles.target or roles.weight in spare or overlap(table, *spare) == 0:
        return {}
    vertices = position[table.cells[:, [roles.source, roles.target]]].ravel()
    values = table.cells[:, spare].ravel()
    value_of = np.zeros(vertices.max() + 1, np.int64)
    value_of[vertices] = values
    if (value_of[vertices] != values).any():
        return {}
    return {"class": {vertex: word for vertex, word in enumerate(table.text(value_of)) if word}}


def _groups(table: Table, roles: Roles, columns: list[str], context: Context) -> list[tuple[str, NDArray]]:
    """The title and the rows of each graph."""
    if roles.layer is None or not table.height:
        return [("", np.arange(table.height))]
    cells = table.cells[:, roles.layer]
    codes, first, inverse = np.unique(cells, return_index=True, return_inverse=True)
    if codes[0] == EMPTY:
        raise table.error(first[0], f"This row has nothing in {quoted(columns[roles.layer])}.", "layer_column")
    words = table.text(codes)
    groups, titles = group_values(words, table.numbers[codes], table.lines[first], roles.is_time, table.file, context)
    if len(titles) > context.limits.graphs:
        cause = f"This makes {counted(len(titles), 'graph')}; the limit is {context.limits.graphs:,}. Check `layout`."
        raise ReadError(cause, table.file, option="layout")
    heading = "layer" if columns[roles.layer].startswith("column ") else columns[roles.layer]
    titles = [f"{heading} {title}" if title.isdigit() else title for title in titles]
    graph_of_row = groups[inverse]
    order = np.argsort(graph_of_row, kind="stable")
    return list(zip(titles, np.split(order, np.cumsum(np.bincount(graph_of_row))[:-1]), strict=True))
