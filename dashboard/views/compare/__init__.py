"""The Compare page: the estimators side by side, and the paper's experiments."""
