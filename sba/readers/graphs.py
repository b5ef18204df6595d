"""`read_graphs`: recognise each file, read it, and put the graphs together."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from sba.readers.base.context import Context
from sba.readers.base.decoding import decode
from sba.readers.base.errors import NotAGraphError, ReadError
from sba.readers.base.layer import Layer
from sba.readers.base.options import ReadOptions
from sba.readers.base.sources import Input, Source, gather, is_zip
from sba.readers.base.wording import listing, made_unique, quoted
from sba.readers.combine.graph_data import GraphData
from sba.readers.combine.stack import assemble
from sba.readers.combine.vertices import matchable
from sba.readers.formats.gml import read_gml
from sba.readers.formats.matlab import read_mat
from sba.readers.formats.matrix_market import read_market
from sba.readers.formats.numpy_files import read_npy, read_npz
from sba.readers.formats.pajek import read_pajek
from sba.readers.formats.ucinet import read_dl
from sba.readers.formats.xml_graphs import read_xml
from sba.readers.tables.from_sheets import read_sheets
from sba.readers.tables.from_text import read_delimited
from sba.readers.tables.layout import read_table

EXTENSIONS = (
    *("csv", "tsv", "txt", "dat", "edges", "edgelist", "ncol", "sif", "adjlist", "xlsx"),
    *("npy", "npz", "mat", "mtx", "graphml", "gexf", "xml", "gml", "net", "paj", "dl"),
    *("zip", "gz", "bz2", "xz", "tar", "tgz"),
)

_OPENINGS: list[tuple[re.Pattern[str], Callable[[str, str, Context], list[Layer]]]] = [
    (re.compile(r"\s*<(\?xml|!|(\w+:)?(graphml|gexf)\b)", re.IGNORECASE), read_xml),
    (re.compile(r"\s*%%?MatrixMarket", re.IGNORECASE), read_market),
    (re.compile(r"(?s:.*?)^[ \t]*\*[ \t]*(vertices|network)\b", re.IGNORECASE | re.MULTILINE), read_pajek),
    (
        re.compile(r"(?ms:.*?^)[ \t]*dl\b[\s,:]*(n[rcm]?\b[=\s]+\d|format\b|title\b)", re.IGNORECASE),
        read_dl,
    ),
    (re.compile(r"(?s:.*?)^[ \t]*graph\s*\[", re.MULTILINE), read_gml),
]
_PROMISED = {".graphml": read_xml, ".gexf": read_xml, ".gml": read_gml, ".paj": read_pajek, ".dl": read_dl}
_REFUSED = {
    (".pkl", ".pickle", ".gpickle", ".pt", ".joblib"): "Pickles are never loaded. Save the graph as GraphML or .npy.",
    (".xls", ".xlsb", ".ods", ".numbers"): "This kind of spreadsheet cannot be read. Save it as .xlsx or CSV.",
    (".rds", ".rda", ".rdata"): "R's own files cannot be read. Use write.csv, or igraph's write_graph.",
    (".##h", ".##d"): "UCINET's binary files cannot be read. Export the data as DL.",
    (
        ".json",
        ".dot",
        ".gv",
        ".gephi",
        ".gdf",
        ".tgf",
        ".vna",
        ".lgl",
        ".parquet",
        ".h5",
        ".sav",
        ".dta",
        ".7z",
        ".rar",
    ): ("This format cannot be read. Use CSV, GraphML or GEXF, or a zip of them."),
}


def read_graphs(paths: Input | Iterable[Input], options: ReadOptions | None = None, **overrides: Any) -> GraphData:
    """Read graphs on a shared set of vertices from files, in natural file order (2 before 10).

    Args:
        paths: A file, a folder or a `(filename, bytes)` pair, or several. Archives are unpacked in memory.
        options: All options as one value.
        **overrides: Any field of `ReadOptions`, by keyword.

    Raises:
        ReadError: Naming the file, the line, the cause and the option that settles it.

    >>> data = read_graphs(("waves.csv", b"from,to,wave\\nann,bo,1\\nbo,cy,1\\nann,cy,2\\n"))
    >>> data.graphs.shape, data.names, data.edge_counts
    ((2, 3, 3), ['ann', 'bo', 'cy'], [2, 1])
    """
    context = Context(replace(options or ReadOptions(), **overrides))
    found: list[tuple[list[Layer], bool]] = []
    passed_over: list[ReadError] = []
    count = 0
    for source in gather(paths, context):
        for layers, bundled in _read_source(source, passed_over, context):
            found.append((layers, bundled))
            count += len(layers)
            context.check_counts(None, graphs=count)
    layers = _without_attribute_tables(found, passed_over, context)
    titles = dict(zip(layers, _titles(layers), strict=True))
    if layers:
        layers = matchable(_selected(titles, context), context)
    if not layers:
        failures = context.errors or passed_over
        raise failures[0] if failures else ReadError("There is no graph in the files given.")
    return assemble(layers, [titles[layer] for layer in layers], list(titles.values()), context)


def _read_source(source: Source, passed_over: list[ReadError], context: Context) -> Iterator[tuple[list[Layer], bool]]:
    """The graphs of a file, or of each sheet of a workbook, and whether that came bundled with others."""
    parts: list[Callable[[], list[Layer]]] = [partial(_read_file, source, context)]
    if is_zip(source.content) and source.extension != ".npz" and _refusal(source) is None:
        try:
            parts = [partial(read_table, table, context) for table in read_sheets(source, context)]
            if not parts:
                raise ReadError("There is no data in the workbook.", source.name)
        except ReadError as error:
            context.fail(error)
            return
    bundled = source.bundled or len(parts) > 1
    for read in parts:
        try:
            yield read(), bundled
        except ReadError as error:
            if bundled and isinstance(error, NotAGraphError):
                context.leave_out(error.file or source.name, error.cause)
                passed_over.append(error)
            else:
                context.fail(error)


def _refusal(source: Source) -> str | None:
    return next((advice for extensions, advice in _REFUSED.items() if source.extension in extensions), None)


def _read_file(source: Source, context: Context) -> list[Layer]:
    """Go by what the file holds, and by its extension only when that does not tell."""
    content = source.content
    if advice := _refusal(source):
        raise NotAGraphError(advice, source.name)
    if content.startswith(b"\x93NUMPY") or source.extension == ".npy":
        return read_npy(source, context)
    if source.extension == ".npz":
        return read_npz(source, context)
    if b"\x00" in content[:200] and (content.startswith(b"MATLAB") or (source.extension == ".mat" and content[0] < 32)):
        return read_mat(source, context)
    if source.extension in (".zip", ".xlsx") or content.startswith(b"MATLAB 5"):
        raise ReadError(f"The file is damaged, locked by a password, or not really {source.extension}.", source.name)
    text = decode(source, context)
    reader = next((reader for opening, reader in _OPENINGS if opening.match(text, 0, 20_000)), None)
    if reader := reader or _PROMISED.get(source.extension):
        return reader(source.name, text, context)
    if source.extension == ".mtx":
        raise ReadError("The “%%MatrixMarket” banner is missing.", source.name, 1)
    layout = "neighbours" if source.extension == ".adjlist" else None
    return read_table(read_delimited(source.name, text, context), context, layout)


def _without_attribute_tables(
    found: list[tuple[list[Layer], bool]], passed_over: list[ReadError], context: Context
) -> list[Layer]:
    """Judge each doubtful table by the company that it keeps."""
    sizes = {layer.size for layers, _ in found for layer in layers if layer.lists_vertices}
    for layers, _ in found:
        if layers[0].table_rows in sizes and layers[0].doubt is None and layers[0].size < layers[0].table_rows / 2:
            layers[0].doubt = "It has one row for each vertex of the other files, like a table of attributes."
    sure = [layers[0] for layers, _ in found if layers[0].doubt is None]
    known = {name for layer in sure for name in layer.labels}
    kept = []
    for layers, bundled in found:
        first = layers[0]
        like_the_others = first.table_rows not in sizes and any(
            not layer.lists_vertices and len(layer.columns) == len(first.columns) for layer in sure
        )
        insisted = context.options.layout is not None and not (bundled and sure)
        if first.doubt is None or insisted or (like_the_others and known.issuperset(first.labels) and not bundled):
            kept += layers
            continue
        error = NotAGraphError(
            f"{first.doubt} If it lists edges or neighbours, set `layout`.", first.file, option="layout"
        )
        if bundled:
            context.leave_out(first.file, f"{first.doubt} If it is an edge list, give it as a file of its own.")
            passed_over.append(error)
        else:
            context.fail(error)
    return kept


def _titles(layers: list[Layer]) -> list[str]:
    files = Counter(layer.file for layer in layers)
    short = {file: file.rpartition("/")[2] for file in files}
    if len(set(short.values())) < len(files):
        short = {file: file for file in files}
    seen: Counter[str] = Counter()
    titles = []
    for layer in layers:
        seen[layer.file] += 1
        part = layer.part or (str(seen[layer.file]) if files[layer.file] > 1 else "")
        alone = len(files) == 1 and part and not part.isdigit()
        titles.append(part if alone else f"{short[layer.file]}: {part}" if part else short[layer.file])
    return made_unique(titles)


def _selected(titles: dict[Layer, str], context: Context) -> list[Layer]:
    layers, names = list(titles), list(titles.values())
    if context.options.select is None:
        return layers
    chosen = []
    for choice in context.options.select:
        if choice not in (names if isinstance(choice, str) else range(len(names))):
            cause = f"`select` asks for {quoted(choice)}, but the graphs are {listing(map(quoted, names), 10)}."
            raise ReadError(cause, option="select")
        chosen.append(layers[names.index(choice) if isinstance(choice, str) else choice])
    chosen = list(dict.fromkeys(chosen))
    if len(chosen) < len(layers):
        context.note(f"Kept {len(chosen)} of the {len(layers)} graphs (`select`).")
    return chosen
