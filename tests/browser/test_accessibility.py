"""axe-core on every page, in both themes. It comes with the test's own dependency, so nothing is fetched."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dashboard.downloads import course_file
from tests.browser.actions import settle

# Markup that Streamlit writes and gives us no way to change: each rule, and the elements that break it.
STREAMLITS: dict[str, str] = {}


def violations(page):
    found = Axe().run(page).response["violations"]
    return [
        f"{rule['id']}: {node['html'][:200]} {node['failureSummary']}"
        for rule in found
        for node in rule["nodes"]
        if node["impact"] in ("serious", "critical") and STREAMLITS.get(rule["id"], "\0") not in node["html"]
    ]


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("path", ["", "?present=1", "learn", "compare?n=50", "data"])
def test_a_page_has_no_serious_violation(visit, path, theme):
    page = visit(path, color_scheme=theme)
    expect(page.get_by_test_id("stMain").locator("canvas:visible").first).to_be_visible()
    settle(page)
    assert not violations(page)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_answers_the_game_and_explore_in_the_course_file_have_none(visit, tmp_path, theme):
    (file := tmp_path / "course.html").write_text(course_file.write(), encoding="utf-8")
    for address, press in (("lesson=1&step=6", "over 8×"), ("lesson=5&step=5", "Reveal w"), ("lesson=3", "Explore")):
        page = visit(f"{file.as_uri()}#{address}", color_scheme=theme, reduced_motion="reduce")
        page.get_by_role("button", name=press).click()
        assert not violations(page)
