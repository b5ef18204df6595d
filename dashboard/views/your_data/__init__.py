"""The Your data page. What a visitor uploads stays in their own session, never in the shared cache."""
