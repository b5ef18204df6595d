"""The first rows of a table, and what each column was taken for."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Preview:
    """
    Attributes:
        file: The name that `per_file` knows the table by.
        layout: "matrix", "edges", "neighbours" or "vertices"; None if it could not be told.
        roles: A key of `ROLES` for each column of the file; None if it could not be told.
        header: Whether the first of `rows` holds headings.
        rows: The first rows below any title, as text.
    """

    file: str
    layout: str | None
    roles: list[str | None]
    header: bool
    rows: list[list[str]]
