"""UCINET DL files: full and half matrices, edge lists and node lists, one graph or a stack."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError
from sba.readers.base.layer import Layer, Pairs
from sba.readers.base.numerals import parse_weight
from sba.readers.base.wording import quoted

Rows = list[tuple[int, list[str]]]

_FORMATS = {
    "fullmatrix": "full",
    "fm": "full",
    "upperhalf": "upper",
    "uh": "upper",
    "lowerhalf": "lower",
    "lh": "lower",
    "edgelist1": "edges",
    "edgelist": "edges",
    "el1": "edges",
    "nodelist1": "nodes",
    "nodelist": "nodes",
    "nl1": "nodes",
}
_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
_LIST = re.compile(
    r"(?<!\S)(?:(row|col|column|level|matrix)\s+)?labels\s*:|(?<!\S)data\s*:|^[ \t]*data[ \t]*$",
    re.IGNORECASE | re.MULTILINE,
)
_EMBEDDED = re.compile(r"\b(?:(row|col|column)\s+)?(?:labels\s*[=:]?\s*)?embedded\b:?", re.IGNORECASE)
_SETTING = re.compile(r"\b(n|nr|nc|nm|format|diagonal)\b\s*(?:=\s*|\s)([\w-]+)", re.IGNORECASE)
OPENING = re.compile(r"(?ms:.*?^)[ \t]*(dl)\b[\s,:]*(n[rcm]?\b[=\s]+\d|format\b|title\b)", re.IGNORECASE)
# A title is quoted, or runs to the end of its line. It is on the next line if its own has nothing more.
_TITLE = re.compile(
    r"""\btitle\b[ \t]*([=:])?[ \t]*(?:\n(?![ \t]*(?:\w+[ \t]*=|(?:\w+ )?labels\b|data\b)))?(?:"[^"]*"|[^\n]*)""",
    re.IGNORECASE,
)


@dataclass
class Header:
    size: int = 0
    count: int = 1
    form: str = "full"
    diagonal: bool = True
    embedded: set[str] = field(default_factory=set)
    labels: dict[str, list[str]] = field(default_factory=dict)


class _Spelling:
    """Labels ignore case, and keep the spelling that came first. Those of one list are different, however alike."""

    def __init__(self, listed: list[str] | None) -> None:
        self._first: dict[str, str] = {}
        self._exact: set[str] = set()
        self.all(listed or [])

    def __call__(self, label: str) -> str:
        return label if label in self._exact else self._first.setdefault(label.casefold(), label)

    def all(self, labels: list[str]) -> list[str]:
        if not self._exact:
            self._exact.update(labels)
            self._first = {label.casefold(): label for label in reversed(labels)}
        return [self(label) for label in labels]


def read_dl(file: str, text: str, context: Context) -> list[Layer]:
    text = re.sub(r"(?m)^[ \t]*[#%] .*$", "", text)
    text = _without_title(text)
    header, start = _header(file, text, context)
    first_line = text.count("\n", 0, start) + 1
    rows = [
        (line, words) for line, content in enumerate(text[start:].split("\n"), first_line) if (words := _words(content))
    ]
    reader = _read_lists if header.form in ("edges", "nodes") else _read_matrices
    layers = reader(file, header, rows, first_line, context)
    titles = header.labels.get("level", [])
    for index, layer in enumerate(layers):
        layer.part = titles[index] if len(titles) == len(layers) else str(index + 1) if len(layers) > 1 else ""
    return layers


def _without_title(text: str) -> str:
    """Blank what is above the DL line, and the title: their words are not settings. Lines keep their numbers."""
    if opening := OPENING.match(text, 0, 20_000):
        text = "\n" * text.count("\n", 0, opening.start(1)) + text[opening.start(1) :]
    title = _TITLE.search(text, 0, 200_000)
    if title is None:
        return text
    lists = [mark[0].strip().lower() for mark in _LIST.finditer(text, 0, title.start())]
    if any(mark.startswith("data") for mark in lists) or (lists and not title[1]):
        return text
    before, after = text[: title.start()], text[title.end() :]
    head = before + after[: mark.start() if (mark := _LIST.search(after)) else 0]
    if not re.search(r"\bnr?\b[=\s]+\d", head, re.IGNORECASE) and (late := re.search(r"(?i)\bnr?\s*=", title[0])):
        return before + title[0][late.start() :] + after
    return before + "\n" * title[0].count("\n") + after


def _words(content: str) -> list[str]:
    if '"' not in content:
        return content.replace(",", " ").split()
    return [within.strip() or bare for within, bare in _WORD.findall(content)]


def _header(file: str, text: str, context: Context) -> tuple[Header, int]:
    """The header, and where the data start."""
    end = next((mark for mark in _LIST.finditer(text) if mark[0].strip().lower().startswith("data")), None)
    if end is None:
        raise ReadError("There is no “DATA:” line.", file, text.rstrip().count("\n") + 1)
    header = Header()
    head = text[: end.start()]
    for match in _EMBEDDED.finditer(head):
        header.embedded |= {match[1].lower()[:3]} if match[1] else {"row", "col"}
    head = _EMBEDDED.sub(lambda match: "\n" * match[0].count("\n"), head)
    marks = list(_LIST.finditer(head))
    settings_text = head[: marks[0].start()] if marks else head
    for mark, stop in zip(marks, [*(mark.start() for mark in marks[1:]), len(head)], strict=False):
        body = head[mark.end() : stop]
        if late := re.search(r"\b(format|diagonal|nm)\s*=", body, re.IGNORECASE):
            body, settings_text = body[: late.start()], f"{settings_text} {body[late.start() :]}"
        kind = {"col": "col", "column": "col", "matrix": "level"}.get(
            (mark[1] or "").lower(), (mark[1] or "all").lower()
        )
        header.labels[kind] = _words(body)
        header.labels[f"{kind} lines"] = [line.strip().strip('"') for line in body.split("\n") if line.strip()]

    settings = {key.lower(): value.lower() for key, value in _SETTING.findall(settings_text)}
    line = text.count("\n", 0, len(text) - len(text.lstrip())) + 1
    sizes = {settings[key] for key in ("n", "nr", "nc") if key in settings}
    form = settings.get("format", "fullmatrix")
    if len(sizes) > 1 or form.endswith("2"):
        raise ReadError("This is a two-mode table, not a graph on one set of vertices.", file, line)
    if not sizes or not all(re.fullmatch("0*[1-9][0-9]{0,17}", word) for word in (*sizes, settings.get("nm", "1"))):
        raise ReadError(
            "The header must give the number of vertices as in “N=20”, and of matrices as in “NM=2”.", file, line
        )
    if form not in _FORMATS:
        raise ReadError(f"The DL format {quoted(form)} cannot be read. Export it as a full matrix.", file, line)
    header.size, header.count, header.form = int(sizes.pop()), int(settings.get("nm", "1")), _FORMATS[form]
    header.diagonal = settings.get("diagonal", "present") not in ("absent", "no")
    context.check_counts(file, header.size, header.count, line)
    for kind in ("all", "row", "col", "level"):
        # UCINET writes one label a line and does not quote those with spaces.
        wanted = header.count if kind == "level" else header.size
        if len(by_line := header.labels.pop(f"{kind} lines", [])) == wanted != len(header.labels.get(kind, [])):
            header.labels[kind] = by_line
        if (
            kind != "level"
            and kind in header.labels
            and not len(set(header.labels[kind])) == len(header.labels[kind]) == wanted
        ):
            raise ReadError(f"N is {wanted}, but the labels are not {wanted} different names.", file, line)
    return header, end.end()


def _listed_names(header: Header) -> list[str] | None:
    return header.labels.get("all") or header.labels.get("row") or header.labels.get("col")


def _read_matrices(file: str, header: Header, rows: Rows, first_line: int, context: Context) -> list[Layer]:
    size = header.size
    gap = int(not header.diagonal)
    values = size * (size - gap) if header.form == "full" else size * (size + 1) // 2 - gap * size
    expected = header.count * (values + size * len(header.embedded))
    context.reserve_matrices(file, size, header.count, first_line)
    rows = [(line, words) for line, words in rows if words != ["!"]]
    if (found := sum(len(words) for _, words in rows)) != expected:
        raise ReadError(
            f"The header promises {expected:,} values and labels, but there are {found:,}.",
            file,
            _odd_line(rows, first_line),
        )
    stream: Iterator[tuple[int, str]] = ((line, word) for line, words in rows for word in words)
    known: dict[str, float] = {}
    spell = _Spelling(_listed_names(header))
    layers = []
    for _ in range(header.count):
        columns = [next(stream)[1] for _ in range(size)] if "col" in header.embedded else header.labels.get("col")
        names = []
        matrix = np.zeros((size, size))
        for row in range(size):
            if "row" in header.embedded:
                names.append(next(stream)[1])
            for column in range(row if header.form == "upper" else 0, row + 1 if header.form == "lower" else size):
                if header.diagonal or column != row:
                    line, word = next(stream)
                    if word not in known:
                        known[word] = parse_weight(word, file, line, context)
                    matrix[row, column] = known[word]
        if header.form != "full":
            matrix = matrix + matrix.T - np.diag(np.nan_to_num(matrix.diagonal()))
        labels = names or _listed_names(header) or columns
        labels, columns = (spell.all(given) if given else None for given in (labels, columns))
        if labels and (len(set(labels)) < size or (columns and set(columns) != set(labels))):
            raise ReadError("Rows and columns must carry the same labels, each once.", file, first_line)
        if labels and columns and columns != labels:
            position = {name: index for index, name in enumerate(columns)}
            matrix = matrix[:, [position[name] for name in labels]]
        layers.append(Layer(file, matrix, size, labels, directed=None if header.form == "full" else False))
    return layers


def _odd_line(rows: Rows, first_line: int) -> int:
    """The one row whose length differs from that of all the others, or else the last."""
    if not rows:
        return first_line
    lengths = np.array([len(words) for _, words in rows])
    odd = np.flatnonzero(lengths != np.bincount(lengths).argmax())
    return rows[odd[0] if len(odd) == 1 else -1][0]


def _read_lists(file: str, header: Header, rows: Rows, first_line: int, context: Context) -> list[Layer]:
    listed = _listed_names(header)
    position = {name: index for index, name in enumerate(listed or [])}

    spell = _Spelling(listed)

    def vertex(word: str, line: int) -> int:
        if not header.embedded and word.isdecimal() and len(word) < 10 and 1 <= int(word) <= header.size:
            return int(word) - 1
        if (word := spell(word)) not in position:
            if not header.embedded:
                raise ReadError(f"{quoted(word)} is not a vertex number from 1 to {header.size}.", file, line)
            if len(position) == header.size:
                raise ReadError(f"{quoted(word)} is one vertex more than N = {header.size}.", file, line)
            position[word] = len(position)
        return position[word]

    blocks: list[list[tuple[int, int, float]]] = [[]]
    for line, words in rows:
        if words == ["!"]:
            blocks.append([])
        elif header.form == "nodes":
            source = vertex(words[0], line)
            blocks[-1] += [(source, vertex(word, line), 1.0) for word in words[1:]]
        elif len(words) > 3:
            raise ReadError("A row of an edge list has two vertices and at most one weight.", file, line)
        elif len(words) == 1:
            vertex(words[0], line)
        else:
            weight = parse_weight(words[2], file, line, context) if words[2:] else 1.0
            blocks[-1].append((vertex(words[0], line), vertex(words[1], line), weight))
    if len(blocks) == header.count + 1 and not blocks[-1]:
        blocks.pop()
    if len(blocks) != header.count:
        raise ReadError(
            f"NM is {header.count}, but “!” parts the data into {len(blocks)}.",
            file,
            rows[-1][0] if rows else first_line,
        )
    names = list(position) or None
    if names and len(names) < header.size:
        context.note(f"N is {header.size} but only {len(names)} vertices are named; the others were left out.", file)
    size = len(names) if names else header.size
    return [Layer(file, Pairs.of(*np.array(block, float).reshape(-1, 3).T), size, names) for block in blocks]
