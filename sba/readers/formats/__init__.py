"""A file for each format that describes itself, such as GraphML or Pajek, and the few steps that they share."""
