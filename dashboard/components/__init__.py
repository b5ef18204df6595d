"""The Python side of each browser component in `web/`, and the packet of numbers that it is sent."""
