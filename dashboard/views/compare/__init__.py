"""The two parts of the Compare page."""
