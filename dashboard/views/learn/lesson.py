"""What every lesson consists of."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from dashboard.scene.settings import Scene
from dashboard.scene.sources import Pick


class Outcome(NamedTuple):
    """A lesson worked out on one sample: its packed board, which of its options is right, and why."""

    board: bytes
    right: int
    why: str


@dataclass(frozen=True)
class Lesson:
    """
    Attributes:
        tab: a word or two for the selector.
        example: a graphon that shows the point well.
        work: shows the lesson's own controls, if it has any, and computes the rest.
    """

    tab: str
    title: str
    text: str
    formula: str
    question: str
    options: tuple[str, ...]
    example: Pick
    work: Callable[[Scene], Outcome]
