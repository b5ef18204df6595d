"""What `read_graphs` returns."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.errors import ReadError
from sba.readers.base.preview import Preview


@dataclass(frozen=True, eq=False, repr=False)
class GraphData:
    """m graphs on the same n vertices, and an account of how they were read.

    Attributes:
        graphs: (m, n, n) zeros and ones; zero where unobserved. Loops stay on the diagonal.
        observed: A mask of the same shape, or None when every pair of distinct vertices is observed.
        names: The n vertex names; "1" to "n" when the files give none.
        directed: False means that every graph, and its mask, is symmetric.
        titles: A distinct title for each graph.
        edge_counts: Edges in each graph, without loops: ordered pairs if directed, else unordered.
        missing_counts: Unobserved pairs in each graph, counted in the same way.
        attributes: Attribute name → a text, or None, for each vertex.
        rule: The sentence that says how weights became edges.
        weight_choices: The columns and edge attributes that the `weight` option can name.
        weight_values: The distinct weights off the diagonal, or None when there are more than 20.
        weight_range: The least and greatest weight, or None when there is none.
        columns: The columns and edge attributes that the `*_column` options can name.
        available: The titles of all graphs found, before `select`.
        notes: Each guess with the option that overrides it, and all that was skipped.
        warnings: Those notes that suggest the result is not what was meant.
        errors: The files that failed under `on_error="skip"`.
        tables: The first rows of each text file and sheet, with the role that each column was given.
        bin_width: The width that was given, or proposed under `bin_width="auto"`.
    """

    graphs: NDArray[np.uint8]
    observed: NDArray[np.bool_] | None
    names: list[str]
    directed: bool
    titles: list[str]
    edge_counts: list[int]
    missing_counts: list[int]
    attributes: dict[str, list[str | None]]
    rule: str
    weight_choices: list[str]
    weight_values: list[float] | None
    weight_range: tuple[float, float] | None
    columns: list[str]
    available: list[str]
    notes: list[str]
    warnings: list[str]
    errors: list[ReadError]
    tables: list[Preview] = field(default_factory=list)
    bin_width: float | None = None

    def __repr__(self) -> str:
        return (
            f"GraphData({len(self.graphs)} {'directed' if self.directed else 'undirected'} graphs on "
            f"{len(self.names)} vertices, edge_counts={self.edge_counts}, {len(self.notes)} notes, "
            f"{len(self.errors)} errors)"
        )
