"""A module for each lesson. No step may use a word or a symbol that no step up to it has shown."""

from dashboard.course.lessons import algorithm, choosing, consistency, distance, relabelling, sampling

LESSONS = dict(enumerate((m.LESSON for m in (sampling, relabelling, distance, algorithm, choosing, consistency)), 1))
