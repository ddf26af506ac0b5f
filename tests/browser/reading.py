"""What a student does on a page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from relwidgets.exercises.questions import Numeric
from relwidgets.exercises.registry import EXERCISES

_DRAWN = (
    "(e) => [...e.querySelectorAll('.cartesianlayer, .rw-diagram')].map((n) => n.innerHTML).join()"
)


# Nothing sticks out of the page, and every figure has been drawn to the width of its place.
FITS = """() => document.documentElement.scrollWidth <= innerWidth
  && [...document.querySelectorAll(".rw-figure:not([hidden])")].every(
    (place) => Math.abs(place.querySelector(".main-svg")?.clientWidth - place.clientWidth) < 2)"""


def serious_violations(page, only=None, within=None):
    """What axe-core finds. It need not look at the thousands of glyphs of formulas and figures."""
    options = {"resultTypes": ["violations"]} | ({"runOnly": only} if only else {})
    context = {"include": within or "html", "exclude": "mjx-math, .main-svg"}
    return [
        (rule["id"], node["html"][:200], node["failureSummary"])
        for rule in Axe().run(page, context=context, options=options).response["violations"]
        for node in rule["nodes"]
        if rule["impact"] in ("serious", "critical")
    ]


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
