"""axe-core on every page, in both themes. It comes with the test's own dependency, so nothing is fetched."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dashboard.downloads import course_file
from tests.browser.actions import settle


def violations(page):
    found = Axe().run(page).response["violations"]
    return [
        f"{rule['id']}: {node['html'][:200]} {node['failureSummary']}"
        for rule in found
        for node in rule["nodes"]
        if node["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("path", ["", "?present=1", "learn", "compare?n=50", "compare?compare=experiments", "data"])
def test_a_page_has_no_serious_violation(visit, path, theme):
    page = visit(path, color_scheme=theme)
    expect(page.get_by_test_id("stMain").locator("canvas:visible, .js-plotly-plot").first).to_be_visible()
    settle(page)
    assert not violations(page)


def test_the_graphon_dialog_has_none_and_axe_sees_inside_components(visit):
    page = visit("learn")
    page.get_by_role("button", name="My own graphon").click()
    page.get_by_role("button", name="Pick").click()
    expect(page.get_by_role("radio", name="Ring")).to_be_visible()
    assert not violations(page)
    page.reload()
    expect(page.get_by_test_id("stage")).to_be_visible()
    page.get_by_test_id("stage").evaluate("canvas => canvas.removeAttribute('aria-label')")
    assert [found.split(":")[0] for found in violations(page)] == ["role-img-alt"]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_answers_the_game_and_explore_in_the_course_file_have_none(visit, tmp_path, theme):
    (file := tmp_path / "course.html").write_text(course_file.write(), encoding="utf-8")
    for address, press in (("lesson=1&step=6", "over 8×"), ("lesson=5&step=5", "Reveal w"), ("lesson=3", "Explore")):
        page = visit(f"{file.as_uri()}#{address}", color_scheme=theme, reduced_motion="reduce")
        page.get_by_role("button", name=press).click()
        assert not violations(page)
