"""Where a visitor is within a lesson."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Learning:
    """Each field is a URL parameter of the same name."""
