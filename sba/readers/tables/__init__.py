"""Cells from text or from a sheet, and what they mean: a matrix, an edge list or lists of neighbours."""
