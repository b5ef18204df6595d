"""From the graphs of many files to one `GraphData`: vertices matched by name, and weights turned into edges."""
