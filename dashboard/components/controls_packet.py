"""What the controls are told: the scene's fields, its graphon in the forms that can be edited, and the limits."""

import hashlib
from functools import cache

import numpy as np

import sba
from dashboard.components.packet import Packet
from dashboard.compute import stages
from dashboard.compute.cache import cached
from dashboard.scene import formats
from dashboard.scene import settings as limits
from dashboard.scene.settings import Scene, Settings
from dashboard.scene.sources import DRAWING_LEVELS, MOST_BLOCKS, Drawing, Source, Table
from dashboard.scene.tracing import traced_table
from sba.arrays import Array
from sba.formula import FUNCTIONS, LONGEST_FORMULA

PICTURE_SIDE = 240  # A multiple of the drawing's side, so that its cells come out square.
_THUMBNAIL_SIDE = 36


def of_scene(scene: Scene) -> Packet:
    source, fields = formats.all_fields(scene)
    told = {"source": source, "fields": fields, "subject": subject(scene.settings)}
    return _of_source(scene.settings.source) | Packet(told)


def subject(*values: object) -> str:
    """A short name that differs whenever the values do."""
    return hashlib.blake2b(repr(values).encode(), digest_size=8).hexdigest()


def picture_of_w(settings: Settings) -> Packet:
    """The w that is sampled, on an even grid."""
    return _picture_of_w(Settings(settings.source, directed=settings.directed))


@cache
def choices() -> Packet:
    """What is the same in every scene."""
    catalogue = [
        {
            "key": key,
            "name": family.name,
            "teaches": family.teaches,
            "parameters": {name: parameter._asdict() for name, parameter in family.parameters.items()},
        }
        for key, family in sba.families.items()
    ]
    facts = {
        "catalogue": catalogue,
        "vertices": [limits.FEWEST_VERTICES, limits.MOST_VERTICES],
        "graphs": limits.MOST_GRAPHS,
        "missing": limits.MOST_MISSING,
        "persistence": limits.MOST_PERSISTENCE,
        "seed": limits.MOST_SEED,
        "cells": limits.MOST_CELLS,
        "sizeLimit": limits.SIZE_LIMIT,
        "blocks": MOST_BLOCKS,
        "levels": DRAWING_LEVELS,
        "formulaHelp": f"In u and v, up to {LONGEST_FORMULA} characters. Functions: {', '.join(FUNCTIONS)}.",
    }
    thumbnails = np.array([_levels(w, _THUMBNAIL_SIDE) for w in sba.catalogue.values()])
    return Packet({"choices": facts}, {"thumbnails": thumbnails})


@cached
def _of_source(source: Source) -> Packet:
    w = stages.graphon(source)
    drawing = source if isinstance(source, Drawing) else Drawing.traced(w)
    table, exact = (source, True) if isinstance(source, Table) else traced_table(w)
    about = {"name": w.name, "smooth": drawing.smooth, "table": vars(table), "blocky": exact}
    return Packet({"about": about}, {"cells": np.frombuffer(drawing.cells, np.uint8)})


@cached
def _picture_of_w(settings: Settings) -> Packet:
    symmetrised = not (settings.directed or stages.graphon(settings.source).symmetric)
    return Packet({"symmetrised": symmetrised}, {"w": _levels(stages.sampled_graphon(settings), PICTURE_SIDE)})


def _levels(w: sba.Graphon, side: int) -> Array:
    return np.rint(255 * w.grid(side)).astype(np.uint8)
