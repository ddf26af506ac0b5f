"""Every exercise, over many seeds."""

import functools
import math
import random
import re

import pytest

import relwidgets as rw
from relwidgets.exercises.questions import Numeric
from relwidgets.exercises.registry import EXERCISES
from tests.subjects import CHAPTERS, each, oracle, source

each_exercise = each(EXERCISES)


@functools.cache
def problems(name):
    subject = EXERCISES.find(name)
    return [subject.draw(seed) for seed in range(60)]


@each_exercise
def test_the_right_answer_passes_and_each_mistake_is_named(subject):
    for problem in problems(subject.name):
        question = problem.question
        if isinstance(question, Numeric):
            check_numeric(question, oracle("tests.exercises.oracles", subject)(**problem.givens))
        else:
            replies = [question.check(option) for option in problem.options]
            assert [reply.verdict for reply in replies].count("right") == 1
            assert len({problem.html(option.text) for option in problem.options}) == len(replies)
            assert len({reply.text for reply in replies}) == len(replies) >= 3


def check_numeric(question, right):
    assert question.answer == pytest.approx(right, rel=1e-6)
    assert question.check(f"{float(right)!r} {question.unit}").verdict == "right"
    near_one = question.kind == "probability" and right > 0.5
    rounded = 1 - float(f"{1 - right:.3g}") if near_one else float(f"{right:.3g}")
    if question.kind != "count":
        assert question.check(repr(rounded)).verdict == "right"
    assert question.kind != "probability" or 0 < right < 1
    assert question.slips
    for value, mistake in question.slips:
        assert math.isfinite(value)
        assert question.check(repr(float(value))) == ("wrong", mistake)


@each_exercise
def test_its_text_is_whole(subject):
    for problem in problems(subject.name)[:15]:
        question = problem.question
        texts = [question.text, question.hint, problem.solution()]
        texts += [slip.mistake for slip in getattr(question, "slips", [])]
        for page in map(problem.html, texts):
            assert len(page) > 20
            assert page.count("$") % 2 == 0
            assert page.count("{") == page.count("}")
            assert not re.search(r"@|\bnan\b|\de[-+]\d|[\x00-\x09\x0b-\x1f]", page), page
            assert "\\" not in re.sub(r"\$\$.+?\$\$|\$.+?\$", "", page, flags=re.S), page
        if isinstance(question, Numeric):
            assert "@answer" in question.solution


@each_exercise
def test_new_numbers_are_new_and_most_draws_are_fair(subject):
    drawn = problems(subject.name)
    assert subject.draw(7).givens == drawn[7].givens
    if isinstance(drawn[0].question, Numeric):
        assert len({problem.question.answer for problem in drawn}) >= 4
        assert math.prod(map(len, subject.givens.values())) >= 100, "too few for a class"
    chance = random.Random(0)
    draws = [{n: chance.choice(pool) for n, pool in subject.givens.items()} for _ in range(40)]
    assert sum(subject.function(**givens).is_fair() for givens in draws) >= 16


@each_exercise
def test_it_opens_and_stands_in_a_chapter(subject):
    assert subject.title in repr(getattr(rw.exercise, subject.name)(seed=3))
    assert subject.title
    assert any(f"rw.exercise.{subject.name}(" in source(chapter, "code") for chapter in CHAPTERS)
