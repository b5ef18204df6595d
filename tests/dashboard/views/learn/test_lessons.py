"""The lessons' answers, through Streamlit's own test runner. `tests/browser` looks at their pictures."""

import pytest
from streamlit.testing.v1 import AppTest

import sba
from benchmarks.harness import APP
from dashboard.scene import formats
from dashboard.scene.settings import Scene, Settings
from dashboard.scene.sources import Drawing, Pick
from dashboard.views.learn import LESSONS

AWKWARD = {
    "constant": Pick.of("constant"),
    "empty": Drawing(bytes(3600), smooth=False),
    "half": Pick.of("half"),
    "drawing": Drawing.traced(sba.catalogue["senders-receivers"]),
}


def learn(scene):
    app = AppTest.from_file(APP.parent / "views/learn/page.py", default_timeout=300)
    app.query_params.update(formats.to_query(scene))
    assert not app.run().exception
    return app


def verdict(app, number, guess):
    assert not app.button_group(f"guess-{number}").set_value(guess).run().exception
    (text,) = [part.value for part in app.markdown if part.value.startswith(("**Yes", "**Not this time"))]
    return text


@pytest.mark.parametrize(
    ("number", "key", "answer"),
    [
        (1, None, "2 to 8×"),
        (2, None, "squared"),
        (2, "constant", "none"),
        (3, None, "it rises"),
        (3, "half", "it stays"),
        (4, None, "15 to 50 %"),
        (4, "constant", "over 50 %"),
        (5, None, "least risk"),
        (6, None, "allowed"),
    ],
)
def test_the_answer_comes_from_the_sample(number, key, answer):
    lesson = LESSONS[number]
    app = learn(Scene(Settings(Pick.of(key) if key else lesson.example), lesson=number))
    wrong = next(option for option in lesson.options if option != answer)
    assert verdict(app, number, wrong).startswith(f"**Not this time. The answer is: {answer}.")
    assert verdict(app, number, answer).startswith(f"**Yes: {answer}.")


@pytest.mark.parametrize("number", LESSONS)
@pytest.mark.parametrize("name", AWKWARD)
def test_every_lesson_has_an_answer_on_awkward_graphons_with_ten_vertices(name, number):
    app = learn(Scene(Settings(AWKWARD[name], 10, directed=name != "drawing", missing=0.3), lesson=number))
    assert not {"nan", "inf"} & set(verdict(app, number, LESSONS[number].options[0]).replace(".", " ").split())
    if number == 3:
        (views,) = [group for group in app.button_group if group.label == "Show"]
        assert not views.set_value("All pairs").run().exception
