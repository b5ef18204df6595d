"""The Learn page: one lesson at a time, on the chosen graphon."""

import streamlit as st

from dashboard import controls, state
from dashboard.components import board, browser
from dashboard.compute import stages
from dashboard.controls.heading import heading
from dashboard.views.learn import LESSONS

controls.sidebar()
heading()
scene = state.scene()
lesson = LESSONS[scene.lesson]
st.segmented_control(
    "Lesson",
    LESSONS,
    format_func=lambda number: f"{number}&nbsp;{LESSONS[number].tab}",
    required=True,
    key=state.bound("lesson", scene.lesson),
    on_change=lambda: state.look(lesson=st.session_state.lesson),
    label_visibility="collapsed",
    width="stretch",
)
left, right = st.container(key="lesson-text").columns([7, 5])
with left.container(gap="xsmall"):
    st.markdown(f"**{lesson.title}** {'' if scene.present else lesson.text}")
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"${lesson.formula}$", width="stretch")
        st.button(
            f"Try “{stages.graphon(lesson.example).name}”",
            on_click=state.choose,
            args=[lambda: lesson.example],
            disabled=scene.settings.source == lesson.example,
        )
with right.container(border=True, key="question", gap="xsmall"):
    st.markdown(f"**Predict, then try.** {lesson.question}")
    answers = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    guess = answers.pills(
        "Your guess", lesson.options, key=f"guess-{scene.lesson}", persist_state="session", label_visibility="collapsed"
    )
    check = answers.popover("Check", disabled=guess is None)

with browser.status().spinner("Working out this lesson…", show_time=True):
    outcome = lesson.work(scene)
board.show(f"lesson-{scene.lesson}", outcome.board)
if guess is not None:
    truth = lesson.options[outcome.right]
    verdict = "Yes:" if guess == truth else "Not this time. The answer is:"
    check.markdown(f"**{verdict} {truth}.** {outcome.why}", width=380)
