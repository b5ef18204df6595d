"""Explore's studies of the parameters: the map, the spread and the pin."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Studying:
    """Each field is a URL parameter of the same name."""
