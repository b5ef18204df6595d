"""The Streamlit app. `docs/architecture.md` shows its folders, and the one way in which they import each other."""
