"""The Learn page: the course, one step at a time."""

from dashboard.controls.heading import heading
from dashboard.views.learn.own_graphon import choose_graphon
from dashboard.views.learn.showing import show_course

heading("How to estimate a graphon")
if show_course():
    choose_graphon()
