"""The check for copying on whole classes of 300: a quick part of `benchmarks/copying.py`."""

import functools
from dataclasses import replace

import pytest

from benchmarks.copying import HABITS, PAPERS, build_key, class_with_copiers, honest_class, listed
from grader.copying.search import find_copying
from grader.marking.verdicts import mark_class

SEED = 7
EXAMS = ["3 answers, rotor", "often round", "8 shared sheets"]
ROUND_GUESSES = ["all guess 1, 2, 3, 4, 5, 10", "signs and halves", "one or two figures"]


@pytest.fixture(scope="module")
def key_of(tmp_path_factory):
    return functools.cache(lambda exam: build_key(PAPERS[exam], SEED, tmp_path_factory.mktemp("exam")))


@pytest.mark.parametrize(
    ("exam", "habits"),
    [(EXAMS[0], HABITS), (EXAMS[1], ROUND_GUESSES), (EXAMS[2], ["one or two figures", "the same slip"])],
    ids=EXAMS,
)
@pytest.mark.sweep(1)
def test_honest_students_are_not_listed_and_their_odds_are_true(key_of, exam, habits):
    key, chances = key_of(exam), []
    for habit in habits:
        class_ = honest_class(key, habit, SEED)
        found = [fit.chance for fit in find_copying(key, class_, mark_class(key, class_), limit=0.01)]
        assert sum(chance <= 1 / 300 for chance in found) <= 1, habit
        chances += found
    for level in (1e-2, 1e-3, 1e-4):
        assert sum(chance <= level for chance in chances) <= level * 300 * len(habits)


@pytest.mark.parametrize("neighbour", ["good", "weak"])
def test_nine_copiers_in_ten_are_found(key_of, neighbour):
    found = []
    for key in map(key_of, EXAMS):
        class_, copiers = class_with_copiers(key, neighbour, SEED)
        names = listed(key, class_)
        assert len(names - copiers) <= 1
        found += (copier in names for copier in copiers)
    assert sum(found) >= 0.9 * len(found)


def test_it_does_not_rest_on_the_verdict_carried(key_of):
    key = key_of("often round")
    class_, copiers = class_with_copiers(key, "good", SEED)
    marks = [
        [replace(mark, verdict="wrong") if mark.verdict == "carried" else mark for mark in own]
        for own in mark_class(key, class_)
    ]
    names = {fit.student.id for fit in find_copying(key, class_, marks)}
    assert len(names - copiers) <= 1
    assert len(names & copiers) >= 18


def test_asking_about_some_students_finds_what_the_whole_search_finds_of_them(key_of):
    key = key_of("often round")
    class_, _ = class_with_copiers(key, "weak", SEED)
    marks, among = mark_class(key, class_), range(0, len(class_), 2)
    asked = {class_[place].student for place in among}
    expected = [fit for fit in find_copying(key, class_, marks) if fit.student in asked]
    assert expected
    assert find_copying(key, class_, marks, among=among) == expected
