"""What a student does on a page."""

from playwright.sync_api import expect

from relwidgets.exercises.questions import Numeric
from relwidgets.exercises.registry import EXERCISES

_DRAWN = (
    "(e) => [...e.querySelectorAll('.cartesianlayer, .rw-diagram')].map((n) => n.innerHTML).join()"
)


def drawn(explorer):
    return explorer.evaluate(_DRAWN)


def wait_for_redraw(explorer, before):
    arguments = [explorer.element_handle(), before]
    explorer.page.wait_for_function(
        f"([e, was]) => ({_DRAWN})(e) !== was", arg=arguments, polling=30
    )


def move_a_slider(explorer):
    """Send the first slider to its far end from the keyboard, and see the figure follow."""
    slider = explorer.get_by_role("slider").first
    slider.scroll_into_view_if_needed()
    expect(explorer.locator(".trace, .rw-diagram svg").first).to_be_attached()
    before = drawn(explorer)
    at_end = slider.input_value() == slider.get_attribute("max")
    slider.press("Home" if at_end else "End")
    wait_for_redraw(explorer, before)
    expect(explorer.locator(".rw-error")).to_be_empty()


def answer(exercise, text):
    box = exercise.get_by_role("textbox")
    box.fill(text)
    box.press("Enter")


def solve(exercise):
    problem = EXERCISES.find(exercise.get_attribute("data-name")).draw(0)
    if isinstance(problem.question, Numeric):
        answer(exercise, repr(float(problem.question.answer)))
    else:
        exercise.get_by_role("radio").nth(problem.options.index(problem.question.right)).check()
        exercise.get_by_role("button", name="Check").click()
    expect(exercise.locator(".rw-reply")).to_contain_text("Right.")
