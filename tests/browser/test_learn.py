import re
from dataclasses import replace
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from dashboard.compute import stages
from dashboard.course.lessons import LESSONS
from dashboard.downloads import course_file
from dashboard.scene.settings import OPENING
from dashboard.scene.sources import Pick
from tests.browser.actions import dragging, figures, go_to, pixels, settle

STEPS = [step for lesson in LESSONS.values() for step in lesson.steps]
MISFITS = """course => {
    const box = (selector) => course.querySelector(selector).getBoundingClientRect();
    const stage = box("[data-testid=stage]");
    const sizes = [...course.querySelectorAll(".text, .task p, .caption")].map((p) => getComputedStyle(p).fontSize);
    const scroller = document.querySelector("[data-testid=stMain]") ?? document.documentElement;
    return {
        scrolls: scroller.scrollHeight > innerHeight || scroller.scrollWidth > innerWidth,
        covered: box(".task").bottom > box(".pager").top || box(".task").right > stage.left,
        small: Math.min(stage.width, stage.height) < 360,
        type: Math.min(...sizes.map(parseFloat)),
    };
}"""


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("course") / "course.html"
    path.write_text(course_file.write(), encoding="utf-8")
    return path


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def shows(page, step):
    expect(page.get_by_test_id("step")).to_have_text(step.title)
    expect(page.get_by_test_id("stage")).to_be_visible()


def pictures(page):
    return page.locator(".pictures canvas").evaluate_all("all => all.map(canvas => canvas.toDataURL())")


def walk(page, least_type):
    """Every step fits, its slider changes its pictures, and its question is answered in place."""
    for step in STEPS:
        shows(page, step)
        before, slider = pictures(page), page.locator(".dials input").first
        slider.press("Home" if slider.input_value() != "0" else "End")
        assert pictures(page) != before, step.title
        if page.locator(".choices button").count():
            expect(page.get_by_test_id("answer")).to_be_empty()
            page.locator(".choices button").first.press("Enter")
            expect(page.get_by_test_id("answer")).to_contain_text(re.compile("Right: |The answer: |Best"))
        found = page.locator(".course").evaluate(MISFITS)
        assert found.pop("type") >= least_type and not any(found.values()), (step.title, found)
        if step is not STEPS[-1]:
            button(page, "Next").press("Enter")
    expect(button(page, "Next")).to_be_disabled()


@pytest.mark.parametrize(("query", "least_type"), [("", 16), ("?present=1", 22)])
def test_the_whole_course_can_be_walked_by_keyboard(visit, query, least_type):
    walk(visit(f"learn{query}", reduced_motion="reduce"), least_type)


def test_the_step_and_its_sliders_are_in_the_link(visit):
    page = visit("learn?lesson=2", reduced_motion="reduce")
    shows(page, LESSONS[2].steps[0])
    page.keyboard.press("ArrowLeft")
    shows(page, LESSONS[1].steps[-1])
    for _ in range(1 + len(LESSONS[2].steps)):
        page.keyboard.press("ArrowRight")
    shows(page, LESSONS[3].steps[0])
    before = pixels(page, "stage")
    with dragging(page, page.locator(".dials input").last, [0.6], [0.98]):
        assert pixels(page, "stage") != before
    expect(page).to_have_url(re.compile("step=1&slider2=0.95&lesson=3"))
    with dragging(page, page.get_by_test_id("stage"), [0.5, 0.3], [0.5, 0.01]):
        pass
    expect(page).to_have_url(re.compile("slider=0.05&slider2=0.95"))

    again = visit(page.url)
    shows(again, LESSONS[3].steps[0])
    expect(again.locator(".dials b")).to_have_text(["0.05", "0.95"])
    expect(again.get_by_test_id("caption")).to_have_text(page.get_by_test_id("caption").inner_text())


def test_a_link_s_graphon_is_honoured_and_explore_s_waits_behind_a_click(visit):
    page = visit("learn?lesson=4&graphon=constant")
    expect(page.get_by_test_id("caption")).to_contain_text("takes 100 of the 100")

    page = visit("?lesson=4&graphon=constant")
    go_to(page, "Learn")
    expect(page.get_by_test_id("caption")).to_contain_text("takes 26 of the 100")
    button(page, "My own graphon…").click()
    button(page, "Use this graphon").click()
    expect(page.get_by_test_id("caption")).to_contain_text("takes 100 of the 100")
    expect(page).to_have_url(re.compile("own=1"))
    button(page, "Next").click()
    settle(page)
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_the_examples_stand_in_for_a_formula_that_fails_only_in_a_lesson(visit):
    page = visit("learn?" + urlencode({"lesson": 2, "n": 10, "formula": "0.5 + (|u - 0.0041667| < 0.00001)"}))
    expect(page.get_by_text(re.compile("The examples stand in for your graphon: w is 1.5"))).to_be_visible()
    shows(page, LESSONS[2].steps[0])


def test_on_a_phone_the_slider_and_next_stay_in_reach(visit):
    page = visit("learn?lesson=3", width=390, height=844, has_touch=True, is_mobile=True)
    shows(page, LESSONS[3].steps[0])
    for picture in page.locator(".pictures canvas").all():
        picture.scroll_into_view_if_needed()
        for control in (button(page, "Next"), *page.locator(".dials input").all()):
            expect(control).to_be_in_viewport(ratio=0.99)
    button(page, "Next").tap()
    shows(page, LESSONS[3].steps[1])
    expect(page.get_by_test_id("step")).to_be_in_viewport()


def test_a_new_vertex_moves_and_the_replay_steps_both_ways(visit, file):
    page = visit(f"{file.as_uri()}#lesson=1&step=4")
    button(page, "Add a vertex").click()
    stills = page.get_by_test_id("stage").evaluate(
        """async (canvas) => {
            const seen = new Set();
            for (let frame = 0; frame < 600 && seen.size < 3; frame++) {
                await new Promise(requestAnimationFrame);
                seen.add(canvas.toDataURL());
            }
            return seen.size;
        }"""
    )
    assert stills == 3
    page.goto(f"{file.as_uri()}#lesson=4&step=4")
    caption = page.get_by_test_id("caption")
    button(page, "Another pivot").click()
    expect(caption).to_contain_text("Pivot 3")
    page.locator(".dials input").first.press("ArrowLeft")
    expect(caption).to_contain_text("Pivot 2")
    button(page, "Play").click()
    expect(caption).to_contain_text("K = 4")


def test_the_game_locks_the_choice_and_goes_on_to_another_graphon(visit):
    page = visit("learn?lesson=5&step=5&slider=0.2")
    shows(page, LESSONS[5].steps[4])
    hidden = pictures(page)
    button(page, "Reveal w").click()
    expect(page.get_by_test_id("answer").locator("tbody th")).to_have_text(["You", "Paper's rule", "Risk", "Best"])
    expect(page.get_by_test_id("answer").locator("tbody td").first).to_have_text("0.20")
    expect(page.get_by_label("Your Δ", exact=True)).to_be_disabled()
    assert pictures(page)[1] != hidden[1]
    button(page, "Play again").click()
    expect(page.get_by_test_id("answer")).to_be_empty()
    expect(page).to_have_url(re.compile("slider2=2"))
    assert pictures(page)[1] != hidden[1]


def test_the_file_holds_the_course_and_explore_and_asks_for_nothing(visit, file):
    assert file.stat().st_size < 15e6
    page, requests = visit(file.as_uri(), reduced_motion="reduce"), []
    page.on("request", lambda request: requests.append(request.url))
    page.reload()
    walk(page, 16)

    button(page, "Explore").click()
    page.get_by_label("Graphon", exact=True).select_option("paper-blocks")
    k = stages.fit(replace(OPENING, settings=replace(OPENING.settings, source=Pick.of("paper-blocks")))).k
    expect(page.get_by_test_id("block-count")).to_have_text(str(k))
    with dragging(page, page.locator("#explore input[type=range][aria-label*='Δ']"), [0.4], [0.03]):
        assert int(figures(page)["block-count"]) > k
    button(page, "1 Sampling").click()
    shows(page, STEPS[0])
    assert requests == [file.as_uri()]
