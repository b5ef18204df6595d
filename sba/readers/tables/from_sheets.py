"""From an xlsx workbook to one `Table` for each sheet."""

import datetime
import io
import unicodedata
import warnings
from collections.abc import Iterator
from typing import Any

from sba.readers.base.context import Context
from sba.readers.base.errors import library_errors
from sba.readers.base.sources import Source, open_zip
from sba.readers.base.wording import counted, on_lines
from sba.readers.tables.cells import Table, build_table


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
            table = build_table(name, _rows(sheet, name, context), context)
            if table.height:
                # A sheet does not store the empty cells that end a row, so no row is short.
                table.widths[:] = table.width
                tables.append(table)
        book.close()
    return tables


def _rows(sheet: Any, name: str, context: Context) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()
    comments = []
    visited = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        visited += len(cells) + 10
        context.check_cells(visited, name)
        fields = [_text(cell) for cell in cells]
        while fields and not fields[-1]:
            fields.pop()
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
