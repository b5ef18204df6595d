import re

import pytest
from playwright.sync_api import expect

from dashboard.views.learn import LESSONS
from tests.browser.actions import board_pixels, choose, dragging, figures, go_to, settle


@pytest.mark.parametrize("number", LESSONS)
def test_a_lesson_can_be_walked(visit, number):
    lesson, page = LESSONS[number], visit("learn?graphon=ring")
    page.get_by_test_id("stMain").get_by_role("radio", name=lesson.tab).click()
    expect(page.get_by_text(lesson.title)).to_be_visible()
    settle(page)
    page.get_by_role("button", name="Try “").click()
    expect(page).to_have_url(re.compile(f"graphon={lesson.example.key}&"))
    settle(page)

    board, frame = page.get_by_test_id("board"), page.get_by_test_id("frame")
    expect(board.locator("canvas").last).to_be_in_viewport(ratio=1)
    before, label = board_pixels(page), frame.inner_text()
    with dragging(page, board.locator("input[type=range]"), [0.5], [0.85]):
        expect(frame).not_to_have_text(label)
        assert board_pixels(page) != before

    expect(page.get_by_role("button", name="Check")).to_be_disabled()
    choose(page, lesson.options[0])
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_test_id("stPopoverBody")).to_contain_text(re.compile(r"(Yes|The answer is): .*\d"))


def test_the_replay_steps_both_ways_and_ends_at_explores_fit(visit):
    page = visit("?graphon=planted&n=120&delta=0.22&lesson=4")
    k = figures(page)["block-count"]
    go_to(page, "Learn")
    frame = page.get_by_test_id("frame")
    for button, label in (("Step", "Pivot 1"), ("Step", "Block 1"), ("Back", "Pivot 1"), ("Play", f"Done: K = {k}")):
        page.get_by_role("button", name=button, exact=True).click()
        expect(frame).to_have_text(label)


def test_more_graphs_bring_the_estimated_distances_nearer(visit):
    page = visit("learn?lesson=3")
    choose(page, "All pairs")
    text = page.get_by_test_id("frame-text")
    expect(text).to_contain_text("misses d by")
    before = text.inner_text()
    choose(page, "2T = 40")
    expect(text).not_to_have_text(before)
    few, many = (float(re.search(r"misses d by (\S+)", each)[1]) for each in (before, text.inner_text()))
    assert many < 0.7 * few
