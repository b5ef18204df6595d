"""Formats that are known and not read, each with what to do instead."""

import re

from sba.readers.base.sources import Source

_DOT = "This is Graphviz's DOT format, which cannot be read. Convert it with gv2gml, or save it as GraphML."
_METIS = (
    "This is a METIS graph file, which cannot be read: its lines list neighbours without saying whose they are. Save "
    "it as an edge list or MatrixMarket. If it is an edge list after all, set `layout`."
)
_BY_EXTENSION = {
    ".pkl .pickle .gpickle .pt .joblib": "Pickles are never loaded. Save the graph as GraphML or .npy.",
    ".xls .xlsb .ods .numbers": "This kind of spreadsheet cannot be read. Save it as .xlsx or CSV.",
    ".rds .rda .rdata": "R's own files cannot be read. Use write.csv, or igraph's write_graph.",
    ".##h .##d": "UCINET's binary files cannot be read. Export the data as DL.",
    ".dot .gv": _DOT,
    ".gephi .gdf .tgf .vna .lgl .parquet .h5 .sav .dta .7z .rar": (
        "This format cannot be read. Use CSV, GraphML or GEXF, or a zip of them."
    ),
}
_DOT_OPENING = re.compile(
    r'(?:\s|(?:#|//)[^\n]*+|/\*.*?\*/)*+(strict\s+)?(di)?graph(\s+(\w+|"[^"]*"))?\s*\{', re.IGNORECASE | re.DOTALL
)
_METIS_HEADER = re.compile(
    r"(?:\s|%[^\n]*+)*+(\d{1,9})[ \t]+(\d{1,12})(?:[ \t]+([01]{1,3})(?:[ \t]+(\d\d?))?)?[ \t]*\n"
)


def refusal_by_name(source: Source) -> str | None:
    return next((advice for ends, advice in _BY_EXTENSION.items() if source.extension in ends.split()), None)


def refusal_by_content(source: Source, text: str, may_be_metis: bool) -> str | None:
    if _DOT_OPENING.match(text, 0, 20_000):
        return _DOT
    return (
        _METIS
        if may_be_metis and (source.extension == ".metis" or _is_metis(text, source.extension == ".graph"))
        else None
    )


def _is_metis(text: str, called_so: bool) -> bool:
    """After `n m [format]` come n lines, and line i lists j just when line j lists i."""
    header = _METIS_HEADER.match(text, 0, 20_000)
    if header is None or not 0 < (size := int(header[1])) <= text.count("\n") <= 2 * size + text.count("%") + 10:
        return False
    rows = [line.split() for line in text[header.end() :].split("\n") if not line.startswith("%")]
    if any(rows[size:]):
        return False
    if called_so and len({len(row) for row in rows[:size]}) > 1:
        return True
    has_size, has_weights, weighted = (digit == "1" for digit in (header[3] or "").zfill(3))
    skip = has_size + has_weights * int(header[4] or 1)
    arcs = {(str(vertex), other) for vertex, row in enumerate(rows, 1) for other in row[skip :: 1 + weighted]}
    return len(arcs) == 2 * int(header[2]) > 0 and all(arc[::-1] in arcs for arc in arcs)
