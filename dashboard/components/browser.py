"""Turns the ES modules in `web/` into Streamlit components. There is no build step."""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

WEB = Path(__file__).parents[1] / "web"
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(\.[\w./-]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:function|const|class) (\w+))", re.MULTILINE)


@cache
def read(name: str) -> str:
    return (WEB / name).read_text(encoding="utf-8")


@cache
def link(entry: str) -> str:
    """One script from a module and all that it imports, because a component and an exported page each take just one.

    Every imported module keeps a scope of its own. It may use `import { a, b } from "./relative.js"` and named exports.
    """
    names: dict[Path, str] = {}
    scopes: list[str] = []

    def body(path: Path) -> str:
        text = path.read_text(encoding="utf-8")
        return _IMPORT.sub(lambda found: f"const {found[1]} = {scope((path.parent / found[2]).resolve())};", text)

    def scope(path: Path) -> str:
        if path not in names:
            text = body(path)
            names[path] = f"module{len(names)}"
            exported = ", ".join(_EXPORT.findall(text))
            scopes.append(f"const {names[path]} = (() => {{\n{_EXPORT.sub('', text)}return {{ {exported} }};\n}})();\n")
        return names[path]

    main = body(WEB / entry)
    return "".join(scopes) + main


def styles(name: str) -> str:
    """A folder's `style.css`, with the sheets that it imports in place."""
    return _with_parts(WEB / name / "style.css", r'@import "(.*)";')


def layout(name: str) -> str:
    """A folder's `layout.html`, with each `<!-- include file -->` in place."""
    return _with_parts(WEB / name / "layout.html", r"<!-- include (\S*) -->")


@cache
def _with_parts(path: Path, pattern: str) -> str:
    return re.sub(pattern, lambda found: _with_parts(path.parent / found[1], pattern), path.read_text(encoding="utf-8"))


def component(name: str) -> Callable[..., Any]:
    """The component whose `component.js`, `layout.html` and `style.css` are in `web/<name>/`."""
    return st.components.v2.component(
        f"graphon_sba_{name}", html=layout(name), css=styles(name), js=link(f"{name}/component.js")
    )


def status(name: str = "page") -> DeltaGenerator:
    """The place for a page's spinner. It floats, so that nothing moves when the spinner comes and goes."""
    return st.container(key=f"working-{name}")


def dress_page(present: bool, query: str) -> None:
    """Add our styles and our one script to Streamlit's own page. A percent-encoded `query` goes in the address."""
    names = ["style", "learn", "your_data", *["present"] * present]
    css = "".join(read(f"page/{name}.css") for name in names)
    with st.container(key="script"):
        if present:
            st.container(key="presenting").text("")  # For a page's styles to look for.
        # The browser fetches the code behind st.html later than Markdown's, and the page would jump.
        st.markdown(f"<style>{css}</style>", unsafe_allow_html=True)
        script = read("page/history.js") + (f'history.replaceState({{}}, "", "?{query}");' if query else "")
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
