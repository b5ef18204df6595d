"""A folder for each page, whole. Its `page.py` lays the page out, and no page imports another."""
