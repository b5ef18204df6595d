import io
import zipfile

import numpy as np
import pytest

from sba.readers import read_graphs


@pytest.fixture(scope="session")
def read():
    """Read one file's text or bytes."""

    def read_one(content, name="graph.txt", **options):
        return read_graphs((name, content.encode() if isinstance(content, str) else content), **options)

    return read_one


@pytest.fixture(scope="session")
def arcs():
    """The entries of one graph, as pairs of names."""
    return lambda data, index=0: {(data.names[i], data.names[j]) for i, j in np.argwhere(data.graphs[index])}


@pytest.fixture(scope="session")
def saved():
    """The bytes that a library writes to the stream that it is given."""

    def run(write):
        stream = io.BytesIO()
        write(stream)
        return stream.getvalue()

    return run


@pytest.fixture(scope="session")
def zipped(saved):
    def write(stream, members):
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(name, content)

    return lambda members: saved(lambda stream: write(stream, members))


@pytest.fixture(scope="session")
def workbook(saved):
    """The bytes of an xlsx file with a sheet for each list of rows. `merged` are ranges of the first."""
    import openpyxl

    def write(*sheets, merged=()):
        book = openpyxl.Workbook()
        for number, rows in enumerate(sheets):
            sheet = book.create_sheet() if number else book.active
            for row in rows:
                sheet.append([None if cell == "" else cell for cell in row])
        for cells in merged:
            book.active.merge_cells(cells)
        return saved(book.save)

    return write
