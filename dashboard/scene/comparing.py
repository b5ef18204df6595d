"""What the Compare page shows."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Comparing:
    """Each field is a URL parameter of the same name."""
