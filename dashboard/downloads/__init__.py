"""The files that a visitor can take away: CSV, npz, a Python script and the offline page."""
