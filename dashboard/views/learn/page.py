"""The Learn page: the course, one step at a time."""

from dashboard import state
from dashboard.controls.heading import heading
from dashboard.views.learn.own_graphon import choose_graphon
from dashboard.views.learn.showing import show_course

if state.scene().learning.step is None:
    # A link from before there were steps, or one written by hand, means the graphon that it names.
    state.amend(
        "learning", step=1, own=state.scene().learning.own or any(map(state.opened_with, ("graphon", "formula")))
    )
    state.mirror()
heading("How to estimate a graphon")
if show_course():
    choose_graphon()
