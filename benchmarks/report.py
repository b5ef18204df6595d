"""Results as Markdown, ready for the docs."""

import os
import platform
from collections.abc import Iterable, Sequence
from importlib.metadata import version


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    lines = [header, ["---"] * len(header), *rows]
    print(f"### {title}\n", *(f"| {' | '.join(line)} |" for line in lines), "", sep="\n", flush=True)


def at_most(value: float, target: float, unit: str = "") -> str:
    return f"{value:.3g}{unit} ({'target' if value <= target else '**misses**'} ≤ {target:g})"


def at_least(value: float, target: float, unit: str = "") -> str:
    return f"{value:.3g}{unit} ({'target' if value >= target else '**misses**'} ≥ {target:g})"


def machine() -> str:
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "streamlit", "plotly"))
    system = f"{platform.system()} {platform.machine()}"
    return f"{os.cpu_count()} cores, {system}, Python {platform.python_version()}, {libraries}"
