"""One visitor's scene: read from the URL once, changed only through this module, and mirrored back to the URL."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from dashboard.compute import stages
from dashboard.scene import formats
from dashboard.scene.settings import Scene
from dashboard.scene.sources import Source


@dataclass
class _Visit:
    """
    Attributes:
        problems: for each group of controls whose entry was refused, why. The scene is still the last good one.
        kept: the last source of each kind, so that a look at the catalogue does not lose a drawing.
        unsent: the widgets that were given a value since a run last finished. An interrupted run may not have told
            the browser, and Streamlit tells it only once.
        link: the parameters of the link, until the first run has ended.
    """

    scene: Scene
    problems: dict[str, Exception] = field(default_factory=dict)
    kept: dict[str, Source] = field(default_factory=dict)
    unsent: set[str] = field(default_factory=set)
    link: set[str] = field(default_factory=set)


def _visit() -> _Visit:
    if "visit" not in st.session_state:
        opened, problems = formats.from_query(st.query_params.to_dict())
        try:
            stages.sample(opened.settings)  # A formula can leave [0, 1] between the points where it was checked.
        except ValueError as error:
            opened, problems = Scene(), [*problems, str(error)]
        st.session_state.visit = _Visit(opened, {"link": ValueError(" ".join(problems))} if problems else {})
        st.session_state.visit.link = set(st.query_params)
    return st.session_state.visit


def scene() -> Scene:
    return _visit().scene


def opened_with(name: str) -> bool:
    """Whether this is the visit's first run, and its link had this parameter."""
    return name in _visit().link


def show(new: Scene) -> None:
    """Replace the whole scene, and drop the entries that were refused."""
    _visit().problems.clear()
    _set(new)


def look(**changes: Any) -> None:
    """Change fields of the scene other than its settings."""
    _set(replace(scene(), **changes))


def amend(part: str, **changes: Any) -> None:
    """Change fields of one page's part of the scene, such as "learning"."""
    look(**{part: replace(getattr(scene(), part), **changes)})


def change(group: str = "settings", **changes: Any) -> None:
    """Change fields of the settings. If they are refused, `problem(group)` says why."""
    _attempt(group, lambda: replace(scene(), settings=replace(scene().settings, **changes)))


def choose(build: Callable[[], Source]) -> None:
    """Change the graphon, and start again from the Δ of least risk. If it is refused, `problem("source")` says why."""
    _attempt("source", lambda: replace(scene(), settings=replace(scene().settings, source=build()), delta="risk"))


def kept(kind: str) -> Source | None:
    source = scene().settings.source
    return source if source.kind == kind else _visit().kept.get(kind)


def problem(group: str) -> Exception | None:
    return _visit().problems.get(group)


def report(group: str, lead: str = "") -> None:
    if error := problem(group):
        st.error(plain(f"{lead} {error}".strip()), icon=":material/error:")


def bound(key: str, value: object, group: str = "") -> str:
    """The key for a widget that shows `value`. While its group's entry stands refused, it keeps what was typed."""
    if key not in st.session_state or (st.session_state[key] != value and not problem(group)):
        st.session_state[key] = value
        _visit().unsent.add(key)
    elif key in _visit().unsent:
        st.session_state[key] = st.session_state[key]
    return key


def finish() -> None:
    """The run has reached its end."""
    _visit().unsent.clear()
    _visit().link.clear()


def mirror() -> None:
    """Write the scene to the address bar. A link that could not be read stays there until the scene changes."""
    query = formats.to_query(scene())
    if not problem("link") and st.query_params.to_dict() != query:
        st.query_params.from_dict(query)


def plain(text: str) -> str:
    """Text that Streamlit's Markdown will show as it is, with no link, image, icon or formula made of it."""
    # Links and icons are found after escapes are read, so those also need an invisible break.
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", re.sub(r"(?i)(?<=www)(?=\.)|(?<=[:@])(?=\S)", "\u2060", text))


def _attempt(group: str, build: Callable[[], Scene]) -> None:
    visit = _visit()
    try:
        new = build()
        stages.sample(new.settings)
    except ValueError as error:
        visit.problems[group] = error.with_traceback(None)
    else:
        visit.problems.pop(group, None)
        _set(new)


def _set(new: Scene) -> None:
    visit = _visit()
    visit.problems.pop("link", None)
    visit.kept[visit.scene.settings.source.kind] = visit.scene.settings.source
    visit.scene = new
