"""From delimited text to a `Table`: comments, the delimiter and quotes."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, repeat
from operator import add

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError
from sba.readers.base.wording import counted, on_lines
from sba.readers.tables.cells import TOP, Table, build_table
from sba.readers.tables.headings import is_heading, named_ends, reads_as_prose, shape, split_fields

Rows = Iterator[tuple[int, list[str]]]

_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "vertical bars", " ": "white space"}
_MARKED = re.compile(r"""\s*(?!#N/A|#NAME\?|#[A-Z/0]+!)(#|%|//|"# )""")
_PLAIN_COMMENT = re.compile(r"""\s*"?(#+|%+|//)(\s|$)""")
_TRAILING_COMMENT = re.compile(r"\s#\s[^\"]*$")
_QUOTED = re.compile(r'"[^"]*"')
_DATE_THEN_TIME = re.compile(r"(?<!\S)(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}) (?=\d\d?:\d\d)")
_DECIMAL_COMMA = re.compile(r"[+-]?[\d.]+,\d+([eE][+-]?\d+)?")
_WITH_DICTIONARY = re.compile(r"([^\s,;]+)[\s,;]([^\s,;]+)[\s,;](\{.*\})\s*")
_DICTIONARY_ITEM = re.compile(r"""['"]([^'"]+)['"]: (?:np\.\w+\()?('[^']*'|"[^"]*"|[^,})]*)""")
_GAP = re.compile(r" {2,}")
# A code fence, or the rule below the header of a table in Markdown or from a database.
_DECORATION = re.compile(r"(?m)^(?:```\w*|(?=.*---)[-+|:= ]+)[ \t]*$")
_INSIDE = r'[^()\[\]{}\n\t"]'
_BRACKETED = re.compile(
    rf"(?!\{{[^{{}}\n:]*:)[(\[{{](?:{_INSIDE}|[(\[{{](?:{_INSIDE}|[(\[{{]{_INSIDE}*+[)\]}}])*+[)\]}}])*+[)\]}}]"
)
_SEPARATOR_INSIDE = re.compile(r"[(\[{][^()\[\]{}\n ,;|]*+[ ,;|]")
# Unicode keeps these code points for a program's own use, so no file holds them.
_DISGUISE = str.maketrans(" ,;|", "\ufdd0\ufdd1\ufdd2\ufdd3")
_REVEAL = {hidden: shown for shown, hidden in _DISGUISE.items()}


def read_delimited(file: str, text: str, context: Context) -> Table:
    context.heed("delimiter")
    if "```" in text or "---" in text:
        text = _DECORATION.sub("", text)
    lines = text.split("\n")
    delimiter = context.options.delimiter
    if hint := re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.IGNORECASE):
        delimiter, lines[0] = delimiter or hint[1], ""
    comments = _blank_comments(file, text, lines, context)
    if any(mark in text for mark in "([{") and _SEPARATOR_INSIDE.search(text):
        lines = _disguise_brackets("\n".join(lines)).split("\n")
    sample = _sample(lines)
    if sample and all(map(_WITH_DICTIONARY.fullmatch, sample)):
        return build_table(file, _dictionary_rows(file, lines), context, spelling=_REVEAL)
    if delimiter is None and _is_packed_matrix(sample, lines):
        digits = ((number, list(line.strip())) for number, line in enumerate(lines, 1) if line.strip())
        context.note("Each digit was read as one entry of a matrix.", file)
        return build_table(file, digits, context)
    if delimiter is None:
        delimiter = _guess_delimiter(sample)
        context.note(f"Fields are separated by {_NAMES[delimiter]} (`delimiter`).", file)
        if delimiter == " " and _is_aligned_by_spaces(sample):
            delimiter, lines = "\t", [_GAP.sub("\t", line.strip()) for line in lines]
        elif delimiter != " ":
            _align_header(lines, delimiter, sample)
    elif delimiter == "\t":
        _align_header(lines, delimiter, sample)
    if delimiter == " ":
        rows = _spaced_rows(file, lines, quotes='"' in text or "'" in text, times=":" in text)
    elif '"' in text:
        rows = _quoted_rows(file, lines, delimiter, context)
    else:
        rows = ((number, line.split(delimiter)) for number, line in enumerate(lines, 1) if line)
    return build_table(file, rows, context, delimiter, comments, _REVEAL)


def _disguise_brackets(text: str) -> str:
    """Hide the separators inside brackets, so that `(0, 1)` stays one name. A row that is all one bracket is opened."""
    text = _BRACKETED.sub(lambda match: match[0].translate(_DISGUISE), text)
    rows = [line.strip().removesuffix(",") for line in text.split("\n", 40)[:40] if line.strip()]
    if rows and all(_BRACKETED.fullmatch(row) for row in rows):
        return re.sub(r"(?m)^[ \t]*[(\[{](.*)[)\]}],?[ \t]*$", r"\1", text).translate(_REVEAL).replace("'", "")
    return text


def _align_header(lines: list[str], delimiter: str, sample: list[str]) -> None:
    """Give the table's delimiter to a first row that was typed with spaces, unless it reads as a title."""
    counts = Counter(line.rstrip(delimiter).count(delimiter) + 1 for line in sample[len(sample) // 2 :])
    width = max(counts, key=lambda count: (counts[count], count), default=0)
    for index, line in enumerate(lines[:TOP]):
        if line.count(delimiter) + 1 >= width or (delimiter in line and delimiter != "\t"):
            return
        ways = [re.split(r" {2,}|\t", line.strip()), re.split(r" *[,;\t|] *", line.strip()), split_fields(line)]
        for fields in (way for way in ways if len(way) > 1 and width - 1 <= len(way) <= width):
            below = [row.split(delimiter) for row in lines[index + 1 : index + 2 + max(200, width)] if row.strip()]
            names = {field.strip('" ') for row in below for field in row[:2]}
            recur = len(names.intersection(fields)) > len(fields) / 2 and not reads_as_prose(fields)
            alike = len(fields) == width > 2 and len(set(map(shape, fields))) == 1 and not reads_as_prose(fields)
            square = len(below) == width and not any(re.search(r"[a-z]{3}", "".join(row)) for row in below)
            headings = sum(map(is_heading, fields)) > (0 if alike else 1) and len(fields) == width
            if recur or named_ends(fields) or headings or (alike and square):
                lines[index] = delimiter.join(fields)
                return


def _is_aligned_by_spaces(sample: list[str]) -> bool:
    """Whether wide gaps part the columns, and single spaces only the words of a name."""
    rows = [_GAP.split(line.strip()) for line in sample]
    if len({len(row) for row in rows}) != 1 or len(rows[0]) < 2 or any('"' in line for line in sample):
        return False
    return all(any(re.search(r"[^\W\d] \w", row[column]) for row in rows) for column in (0, 1))


def _blank_comments(file: str, text: str, lines: list[str], context: Context) -> list[str]:
    """Empty the comment lines, so that the others keep their numbers, and return those above the data."""
    if context.options.comments is False or not any(mark in text for mark in ("#", "%", "//")):
        return []
    marked = [index for index, line in enumerate(lines) if _MARKED.match(line)]
    # Where #tags stand in later fields too they are names, and only "# " opens a comment.
    if context.options.comments is None and any(not _PLAIN_COMMENT.match(lines[index]) for index in marked):
        tag = re.compile(r"[,;\s|]\"?#(?!N/A|NAME\?|[A-Z/0]+!)\w")
        if any(tag.search(line.lstrip()) and not _PLAIN_COMMENT.match(line) for line in lines):
            marked = [index for index in marked if _PLAIN_COMMENT.match(lines[index])]
            context.note("Words that start with # were read as names, not comments (`comments`).", file)
    found = {index: lines[index] for index in marked}
    for index in marked:
        lines[index] = ""
    if marked:
        where = on_lines(index + 1 for index in marked)
        context.note(f"Skipped {counted(len(marked), 'comment')}, on {where} (`comments`).", file)
    if " # " in text or "\t# " in text:
        remarks = [index for index, line in enumerate(lines) if _ends_in_comment(line)]
        for index in remarks:
            lines[index] = _TRAILING_COMMENT.sub("", lines[index])
        if remarks:
            context.note(f"Skipped what follows # on {on_lines(index + 1 for index in remarks)} (`comments`).", file)
    # The first row may be a title, so the comments above the second count too.
    filled = (index for index, line in enumerate(lines) if line.strip(" \t,;"))
    second = next(islice(filled, 1, None), len(lines))
    return [line.strip().lstrip('"#%/ \t') for index, line in found.items() if index < second]


def _ends_in_comment(line: str) -> bool:
    match = _TRAILING_COMMENT.search(line) if "#" in line else None
    return match is not None and not re.search(r"[,;\t]\S", match[0][1:])


def _sample(lines: list[str]) -> list[str]:
    spread = lines[:40] + lines[40 :: max(1, len(lines) // 40)]
    return [line[:5000] for line in spread if line.strip()] or [line[:5000] for line in lines if line.strip()][:40]


def _is_packed_matrix(sample: list[str], lines: list[str]) -> bool:
    """Whether there are n lines of n digits, with nothing between them."""
    if not all(line.strip().isdecimal() for line in sample):
        return False
    lengths = [len(line.strip()) for line in lines if line.strip()]
    return len(lengths) > 2 and set(lengths) == {len(lengths)}


def _guess_delimiter(sample: list[str]) -> str:
    bare = [_QUOTED.sub("q", line) for line in sample]
    for delimiter in "\t;,|":
        holding = [line for line in bare if delimiter in (line.strip(" \t") or line)]
        if not holding or len(holding) < len(bare) / 2:
            continue
        if delimiter == "\t" and _tabs_are_spacing(holding):
            continue
        if delimiter == ";" and _semicolons_are_text(bare):
            continue
        if delimiter == "," and all(_commas_are_decimal(line) for line in holding[len(holding) // 2 :]):
            continue
        return delimiter
    return " "


def _tabs_are_spacing(lines: list[str]) -> bool:
    if all(re.search(r"[,;]\t", line) for line in lines):
        return True
    if any(re.search(r"(^|\t)[\d.]+ +[\d.]+( |\t|$)", line) for line in lines[1:] or lines):
        return True
    return len({line.count("\t") for line in lines}) > 1 and len({len(line.split()) for line in lines}) == 1


def _semicolons_are_text(lines: list[str]) -> bool:
    commas = {line.count(",") for line in lines}
    return len(commas) == 1 and commas != {0} and len({line.count(";") for line in lines}) > 1


def _commas_are_decimal(line: str) -> bool:
    fields = line.split()
    return len(fields) > 2 and all(_DECIMAL_COMMA.fullmatch(field) for field in fields if "," in field)


def _spaced_rows(file: str, lines: list[str], quotes: bool, times: bool) -> Rows:
    for number, line in enumerate(lines, 1):
        if times:
            line = _DATE_THEN_TIME.sub(r"\1T", line)
        if quotes and line.replace('\\"', "").count('"') % 2:
            raise ReadError("A quotation mark opens here and never closes.", file, number)
        if fields := split_fields(line) if quotes else line.split():
            yield number, fields


def _quoted_rows(file: str, lines: list[str], delimiter: str, context: Context) -> Rows:
    reader = csv.reader(map(add, lines, repeat("\n")), delimiter=delimiter, skipinitialspace=True)
    done, last = 0, len(lines)
    spanning = []
    try:
        for fields in reader:
            end = reader.line_num
            if end > done + 1 or (end == last and fields and fields[-1].endswith("\n")):
                if sum(line.count('"') for line in lines[done:end]) % 2:
                    raise ReadError("A quotation mark opens here and never closes.", file, done + 1)
                spanning.append(done + 1)
            if fields:
                yield done + 1, fields
            done = end
    except csv.Error as error:
        raise ReadError(f"A field cannot be read ({error}). Is a quotation mark unclosed?", file, done + 1) from error
    if spanning:
        context.note(f"A quoted field runs over several lines, from {on_lines(spanning)}.", file)


def _dictionary_rows(file: str, lines: list[str]) -> Rows:
    """NetworkX's default edge list, `a b {'weight': 2}`, as a table with a header."""
    edges = []
    for number, line in enumerate(lines, 1):
        if match := _WITH_DICTIONARY.fullmatch(line):
            items = {key: value.strip("'\"") for key, value in _DICTIONARY_ITEM.findall(match[3])}
            edges.append((number, match[1], match[2], items))
        elif line.strip():
            raise ReadError("This row is not two vertices and their {attributes}, as the others are.", file, number)
    keys = list(dict.fromkeys(key for *_, items in edges for key in items))
    yield 1, ["source", "target", *keys]
    for number, source, target, items in edges:
        yield number, [source, target, *(items.get(key, "1" if key == "weight" else "") for key in keys)]
