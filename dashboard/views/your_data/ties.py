"""Likely missing ties, and how far to trust them."""

from functools import partial

import streamlit as st

from dashboard.components.text_table import plain_table
from dashboard.controls.sharing import download
from dashboard.downloads.csv_files import to_csv
from dashboard.views.your_data.answer import Answer
from sba.estimators.ties import Trial, likely_ties

MOST_FOR_AUTO = 2500
_LISTED, _SAVED = 25, 1000


def show(answer: Answer) -> None:
    graphs, names = answer.graphs, answer.data.names
    if graphs.n > MOST_FOR_AUTO:
        st.markdown(
            f"This page guesses missing ties for up to {MOST_FOR_AUTO:,} vertices. Use `sba.estimate` in Python."
        )
        return
    likely = answer.awaited("Guessing missing ties", partial(likely_ties, graphs, _SAVED, 0))
    if likely is None:
        return
    header = ("From", "To") if graphs.directed else ("Vertex", "Vertex")
    rows = [
        (names[i], names[j], chance, "no tie" if graphs.trials[i, j] else "not observed")
        for (i, j), chance in zip(likely.pairs.tolist(), likely.chances.round(4).tolist(), strict=True)
    ]
    left, right = st.columns(2, gap="large")
    with left:
        where = " in any graph" * (graphs.m > 1)
        st.markdown(
            f"These pairs have no tie{where}, yet *Auto*, our own estimator, gives them the highest chance of "
            "one. They do not depend on the slider."
        )
        st.markdown(trust(likely.trial))
        saved = partial(to_csv, ["source", "target", "chance", "in the data"], rows)
        download(f"The first {len(rows):,} pairs (CSV)", "missing-ties.csv", saved)
    with right:
        listed = [(a, b, f"{chance:.2g}", seen) for a, b, chance, seen in rows[:_LISTED]]
        plain_table("missing-ties", (*header, "Chance", "In the data"), listed, "24rem")


def trust(trial: Trial) -> str:
    luck = f"{trial.by_luck:.0f}" if trial.by_luck >= 1 else "less than one"
    return (
        f"**How far to trust them.** As a test, {trial.hidden:,} real ties were hidden and as many guesses made. "
        f"**{trial.found:,.0f} were right ({trial.found / trial.hidden:.0%})**, where blind guessing would get {luck}. "
        f"A hidden tie outranked an untied pair {trial.auc:.0%} of the time (held-out AUC {trial.auc:.2f}; blind "
        "guessing gives 0.50)."
    )
