"""The Learn page. Its lessons are in `dashboard.course`."""
