"""The Learn page, with a module for each lesson."""

from dashboard.views.learn import algorithm, choosing, consistency, convergence, distance, relabelling

LESSONS = dict(enumerate((m.LESSON for m in (convergence, relabelling, distance, algorithm, choosing, consistency)), 1))
