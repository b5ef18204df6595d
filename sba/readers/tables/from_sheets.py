"""From an xlsx workbook to one `Table` for each sheet."""

import datetime
import io
import re
import unicodedata
import warnings
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from sba.readers.base.context import Context
from sba.readers.base.errors import library_errors
from sba.readers.base.sources import Source, open_zip
from sba.readers.base.wording import counted, listing, on_lines
from sba.readers.tables.cells import Table, build_table
from sba.readers.tables.headings import is_heading

# openpyxl's fast reader reports neither of these, so they are looked up in the sheet's XML.
_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):\1([0-9]{1,7})"')
_FORMULA = re.compile(
    rb"<(?:\w+:)?c\b([^<>]*)>\s*<(?:\w+:)?f\b[^<>]*?(?:/>|>[^<]*</(?:\w+:)?f>)\s*(?=(.{0,40}))", re.DOTALL
)


def read_sheets(source: Source, context: Context) -> list[Table]:
    """The sheets that are visible and hold something. With several, each is named `file [sheet]`."""
    import openpyxl

    context.spend_bytes(sum(entry.file_size for entry in open_zip(source.name, source.content).infolist()), source.name)
    tables = []
    with library_errors(source.name, "xlsx workbook"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")
        book = openpyxl.load_workbook(io.BytesIO(source.content), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            name = source.name if len(book.worksheets) == 1 else f"{source.name} [{sheet.title}]"
            if sheet.sheet_state != "visible":
                context.leave_out(name, "The sheet is hidden.")
                continue
            with sheet._get_source() as stream, context.reading(name):
                xml = stream.read()
                table = build_table(name, _rows(sheet, _merged_down(xml), name, context), context)
            if cells := _uncalculated(xml):
                caveat = (
                    f"The formulas in {listing(cells, 3)} have no stored value, so those cells read as empty. Open "
                    "the workbook in a spreadsheet program and save it again."
                )
                table = replace(table, caveat=caveat)
            if table.height or table.caveat:
                # A sheet does not store the empty cells that end a row, so no row is short.
                table.widths[:] = table.width
                tables.append(table)
        book.close()
    return tables


def _uncalculated(xml: bytes) -> list[str]:
    """The cells with a formula and no result, as programs other than spreadsheets write them."""
    if not re.search(rb"[<:]f[ >]", xml):
        return []
    return [
        place[1].decode() if (place := re.search(rb'\br="(\w+)"', attributes)) else "a cell"
        for attributes, after in _FORMULA.findall(xml)
        if not re.match(rb"<(\w+:)?v\b" if b't="str"' in attributes else rb"<(\w+:)?v\b[^>/]*>[^<]", after)
    ]


def _merged_down(xml: bytes) -> dict[int, list[tuple[int, int]]]:
    """For each row in which cells are merged with those below: their columns from 0, and their last rows."""
    from openpyxl.utils import column_index_from_string

    merged: dict[int, list[tuple[int, int]]] = {}
    for letters, first, last in _MERGED_DOWN.findall(xml):
        merged.setdefault(int(first), []).append((column_index_from_string(letters.decode()) - 1, int(last)))
    return merged


def _rows(
    sheet: Any, merged: dict[int, list[tuple[int, int]]], name: str, context: Context
) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()
    comments = []
    visited = 0
    carried: dict[int, tuple[int, str]] = {}
    for number, cells in enumerate(sheet.iter_rows(), 1):
        visited += len(cells) + 10
        context.check_cells(visited, name)
        fields = [_text(cell) for cell in cells]
        while fields and not fields[-1]:
            fields.pop()
        carried = {column: (last, word) for column, (last, word) in carried.items() if number <= last}
        for column, (_, word) in carried.items() if fields else ():
            fields += [""] * (column + 1 - len(fields))
            fields[column] = word
        for column, last in merged.get(number, ()):
            # A heading that is merged over the two rows of a header is not a value to repeat.
            if column < len(fields) and not is_heading(fields[column]):
                carried[column] = last, fields[column]
        if len(fields) == 1 and fields[0].startswith(("# ", "% ")) and context.options.comments is not False:
            comments.append(number)
        elif fields:
            yield number, fields
    if comments:
        context.note(f"Skipped {counted(len(comments), 'comment')}, on {on_lines(comments)} (`comments`).", name)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, int | float) and not isinstance(value, bool) and float(value).is_integer():
        # The format 000 shows the number 7 as 007, and that is the name its author sees.
        padded = set(cell.number_format or "") == {"0"}
        return str(int(value)).zfill(len(cell.number_format) if padded else 0)
    return unicodedata.normalize("NFC", str(value))
