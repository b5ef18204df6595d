"""The lessons of the Learn page, one module each."""

from dashboard.lessons import algorithm, choosing, consistency, convergence, distance, relabelling

LESSONS = dict(enumerate((m.LESSON for m in (convergence, relabelling, distance, algorithm, choosing, consistency)), 1))
