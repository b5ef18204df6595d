"""The paper's experiments, each one click, filling in as their trials finish."""

from typing import Any

import streamlit as st

from dashboard import state
from dashboard.compute import stages
from dashboard.controls.sharing import download
from dashboard.downloads import csv_files
from dashboard.views.compare.job import Job
from sba.estimators import METHODS
from sba.experiments import EXPERIMENTS, FAIRNESS, Record, run, summarise

_EFFORTS = {"quick": "Quick", "paper": "The paper's 100 trials"}
_SETUP: dict[str, Any] = {"label_visibility": "collapsed", "persist_state": "session", "on_change": lambda: _ask()}


def experiments() -> None:
    chosen = st.session_state.get("experiment")
    with st.container(horizontal=True, gap="xsmall"):
        for name, experiment in EXPERIMENTS.items():
            kind: Any = "primary" if name == chosen else "secondary"
            st.button(experiment.title, icon=":material/play_arrow:", type=kind, on_click=_ask, args=[name])
    with st.container(horizontal=True, gap="small"):
        st.segmented_control(
            "Trials", _EFFORTS, default="quick", required=True, format_func=_EFFORTS.__getitem__, key="effort", **_SETUP
        )
        whose = ("The paper's graphon", "Mine")
        st.segmented_control("Graphon", whose, default=whose[0], required=True, key="whose", **_SETUP)
        titles = {method: about.title for method, about in METHODS.items()}
        st.multiselect(
            "More estimators",
            titles,
            format_func=titles.__getitem__,
            placeholder="Add estimators",
            key="more",
            **_SETUP,
        )
    if chosen is None:
        st.info("Choose an experiment. It is computed as you watch: the quick setting takes a few seconds.")
        st.caption(FAIRNESS)
        return
    basis = st.session_state["job-basis"]
    if basis is None or (basis != _basis() and st.session_state.effort == "quick"):  # A long run ends only if asked.
        _start(chosen)
    st.fragment(_results, run_every=0.6 if st.session_state.job.running else None)(st.session_state.job.running)


def on_own_graphon() -> bool:
    return st.session_state.get("whose") == "Mine"


def _basis() -> tuple[object, ...]:
    """What an experiment takes from the scene."""
    settings = state.scene().settings
    return settings.source if on_own_graphon() else None, settings.directed, settings.seed


def _ask(name: str | None = None) -> None:
    """Have the next run start the named experiment, or the last one again."""
    st.session_state.update({"experiment": name or st.session_state.get("experiment"), "job-basis": None})


def _start(name: str) -> None:
    memory, settings = st.session_state, state.scene().settings
    if "job" in memory:
        memory.job.stopped = True
    study = run(
        name,
        memory.effort,
        graphon=stages.graphon(settings.source) if on_own_graphon() else None,
        directed=settings.directed,
        methods=[*EXPERIMENTS[name].methods, *memory.more],
        rng=settings.seed,
    )
    memory.update({"job": Job(study), "job-basis": _basis()})


def _results(polling: bool) -> None:
    from dashboard.views.compare.chart import chart  # Plotly is slow to import, and nothing else needs it.

    job: Job = st.session_state.job
    job.watch()
    if polling != job.running:
        st.rerun()  # Only a run of the whole page starts or ends the polling.
    study, records = job.run, job.records[:]
    finished = len(records) * study.setting.trials // len(study)
    with st.container(horizontal=True, vertical_alignment="center"):
        word = "Running" if polling else "Stopped" if job.unfinished else "Ended" if job.problem else "Done"
        st.progress(len(records) / len(study), f"{word}: {finished} of {study.setting.trials} trials")
        error = st.segmented_control(
            "Error", ("MAE", "MSE"), default="MAE", required=True, key="error", label_visibility="collapsed"
        )
        label = "Go on" if job.stopped and job.unfinished else "Stop"
        st.button(label, key="stop", on_click=setattr, args=[job, "stopped", polling], disabled=not job.unfinished)
        download("Trials (CSV)", "experiment.csv", lambda: _csv(job))
    if job.problem:
        st.error(state.plain(f"The experiment could not go on. {job.problem}"), icon=":material/error:")
    points = summarise(records, "mae" if error == "MAE" else "mse")
    st.plotly_chart(chart(study, points, error), key="experiment-chart", height=350, config={"displaylogo": False})
    st.caption(_account(job))


def _account(job: Job) -> str:
    study, experiment = job.run, job.run.experiment
    if study.graphon is None:
        what = f"**{experiment.title}.** {experiment.explanation} SBA's Δ is fixed at {experiment.delta}."
    else:
        cut = ", cut into K × K blocks" * (experiment.varies == "K")
        what = f"**Error against {experiment.varies}.** On “{study.graphon.name}”{cut}. SBA chooses Δ by its risk."
    direction = "directed" if study.directed else "undirected"
    fairness = f"\n\n**A fair contest.** {FAIRNESS}" * experiment.fair
    old = "**The settings have changed: press the experiment to run it with them.** " * (
        st.session_state["job-basis"] != _basis()
    )
    return f"{old}{what} Graphs are {direction}, from seed {study.seed}; bands are 95 % confidence intervals.{fairness}"


def _csv(job: Job) -> bytes:
    study = job.run
    graphon = study.graphon.name if study.graphon else study.experiment.graphon or "random blocks"
    header = [study.experiment.axis if name == "x" else name for name in Record._fields]
    rows = [(*record, graphon, int(study.directed), study.seed) for record in job.records[:]]
    return csv_files.to_csv([*header, "graphon", "directed", "seed"], rows)
