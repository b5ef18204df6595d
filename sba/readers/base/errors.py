"""What goes wrong while reading, in words fit to show to the person who chose the file."""

from collections.abc import Iterator
from contextlib import contextmanager


class ReadError(ValueError):
    """A file cannot be read. `option` is the field of `ReadOptions` that settles it, when one does."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None, option: str | None = None):
        super().__init__(cause, file, line, option)
        self.cause = cause
        self.file = file
        self.line = line
        self.option = option

    def __str__(self) -> str:
        if self.file is None:
            return self.cause
        return f"{self.file}, line {self.line}: {self.cause}" if self.line else f"{self.file}: {self.cause}"


class NotAGraphError(ReadError):
    """The file is sound but holds something else. Inside a folder or an archive that is a note, not a failure."""


class NoRowsError(NotAGraphError):
    """The file is a header and no more. It was probably meant as a graph, so leaving it out gets a warning."""

    @classmethod
    def of(cls, file: str) -> "NoRowsError":
        return cls("There is only a header, with no rows below it, so this is not a graph.", file, None, "header")


class LimitError(ReadError):
    """The input is larger than `Limits` allows."""


@contextmanager
def library_errors(file: str, kind: str) -> Iterator[None]:
    """Turn whatever another library raises on a damaged file into a `ReadError`; they promise no one type."""
    try:
        yield
    except ReadError:
        raise
    except Exception as error:
        detail = (str(error) or type(error).__name__).partition("\n")[0][:200].rstrip(".")
        raise ReadError(f"This is not a readable {kind} ({detail}).", file) from error
