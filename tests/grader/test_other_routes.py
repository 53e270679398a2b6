"""Follow-through by routes that the worked solution does not take."""

import functools
import json
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from benchmarks.follow_through import key_for, other_routes_carried
from benchmarks.student_routes import ROUTES, sheet_of, worked
from generator.exam.questions import pose_alone
from generator.jobs.standalone import drawn_data
from generator.problems.bank import load_problem
from generator.variants.keys import chain_of
from grader.core.key import Chain, KeyLaw, Routes, Student, read_key
from grader.marking.route_plans import right_values
from grader.marking.verdicts import mark_class
from tests.bank import tried_in_depth
from tests.grader.sample_keys import chain_key, submission
from tests.linkage import samples

ROTORS = sorted(path.parent for path in (Path(__file__).parents[1] / "rotors/samples").glob("*/problem.py"))


@pytest.fixture(scope="module")
def key_of(tmp_path_factory):
    return functools.cache(lambda problem: key_for(problem, 11, tmp_path_factory.mktemp("key"), 30))


def marked(key, sheets, **details):
    typed = [{label: f"{v:.4g}" if isinstance(v, float) else v for label, v in s.items()} for s in sheets]
    pairs = zip(key.variants, typed, strict=True)
    return mark_class(key, [replace(submission(*pair, Student(id="1")), **details) for pair in pairs])


def slipped(key, route, **slips):
    ((problem, _),) = key.questions[0].forms.items()
    route = next(each for each in ROUTES[problem] if each.__name__ == route)
    return marked(key, [sheet_of(key, each, worked(key, each, route, slips)) for each in key.variants])


def verdicts(marks, name):
    return Counter(mark.verdict for own in marks for mark in own if mark.answer.name == name)


def assert_laws_hold(problem, data):
    chain = chain_of(problem)
    right = right_values(chain, data)
    for law in chain.routes.laws:
        for zero in law.zeros:
            terms = zero[1:] if isinstance(zero, list) and zero[0] == "+" else [zero]
            assert (np.abs(right[zero]) <= 1e-9 * (1 + sum(np.abs(right[term]) for term in terms))).all(), (
                zero
            )
    return chain.routes


@pytest.mark.parametrize("name", [*tried_in_depth(), *ROTORS], ids=lambda name: Path(name).name)
def test_every_stored_equation_holds(name):
    source = load_problem(name)
    routes = assert_laws_hold(source.problem, drawn_data(pose_alone(source), 20))
    assert routes.laws or name in ROTORS
    assert len(routes.model_dump_json()) < 40_000


@pytest.mark.parametrize("method", ["components", "instant centres"])
@pytest.mark.parametrize("name", ["six-bar", "slope, behind", "arc, left", "slot on a carriage"])
def test_the_laws_of_other_linkages_hold(name, method):
    problem, _ = samples.solved(name, method)
    assert assert_laws_hold(problem, [{name: given.textbook for name, given in problem.givens.items()}]).laws


@pytest.mark.parametrize("problem", ROUTES)
@pytest.mark.sweep(7)
def test_the_simulated_routes_are_sound_and_a_slip_on_them_is_carried(key_of, problem):
    key = key_of(problem)
    for route in ROUTES[problem]:
        variant = key.variants[0]
        sheet = sheet_of(key, variant, worked(key, variant, route, {}))
        assert sheet == pytest.approx(variant.parts["Q1"].values, rel=0.01)
    assert other_routes_carried(key, 11).share >= (0.6 if len(key.labels) == 2 else 0.85)


def test_a_midpoints_acceleration_as_half_of_the_ends_is_carried(key_of):
    marks = slipped(key_of("sliding-rod"), "by_centre_and_midpoint", aB=1.3)
    assert verdicts(marks, "aC") == {"carried": 30} and "carried" not in verdicts(marks, "aB")
    assert "own Q1d by another route" in marks[0][5].note


def test_a_key_without_routes_marks_by_the_worked_solution_alone(key_of):
    key = key_of("sliding-rod")
    bare = {name: chain.model_copy(update={"routes": None}) for name, chain in key.chains.items()}
    marks = slipped(key.model_copy(update={"chains": bare}), "by_centre_and_midpoint", aB=1.3)
    assert "carried" not in verdicts(marks, "aC")


@pytest.mark.parametrize(
    ("route", "slip"), [("from_the_block_over_the_pulley", "S1"), ("from_the_disc_over_the_pulley", "S2")]
)
def test_a_tension_from_the_other_free_body_is_carried(key_of, route, slip):
    marks = slipped(key_of("wedge-pulley-friction"), route, **{slip: 1.3})
    assert verdicts(marks, "S2") == {"carried": 30}  # of two that follow from each other, the first pays
    assert {sum(not mark.points for mark in own) for own in marks} == {1}


def test_balancing_the_other_plane_first_costs_only_the_answer_with_the_slip(key_of):
    marks = slipped(key_of("two-plane-balancing"), "near_plane_first", mA=1.3)
    # An answer of exactly 1 is taken for a guess.
    lost = [sum(not mark.points for mark in own) for own in marks if own[0].value != 1]
    assert set(lost) == {1} and len(lost) >= 29


def doubled_and_tripled(b, c):
    chain = Chain(
        givens={"a": ""},
        steps={"b": ["*", 2, "a"], "c": ["*", 3, "a"], "d": ["*", 5, "a"]},
        routes=Routes(laws=[KeyLaw(zeros=[["+", ["*", 3, "b"], ["*", -2, "c"]]], unknowns=["b", "c"])]),
    )
    key = chain_key(chain, {"a": 70}, {"b": (140, ""), "c": (210, ""), "d": (350, "")}, {"carried": 1})
    return [mark.verdict for mark in marked(key, [{"Q1a": b, "Q1b": c, "Q1c": "350"}])[0][:2]]


@pytest.mark.parametrize(
    ("b", "c", "verdict"),
    [
        ("612.4", "918.6", "carried"),
        ("612.4", "925.1", "review"),
        ("612.4", "950", "wrong"),
        ("1", "1.5", "wrong"),
    ],
)
def test_another_route_must_be_met_as_closely_as_a_calculation(b, c, verdict):
    assert doubled_and_tripled(b, c) == ["wrong", verdict]


def test_a_law_in_unknown_names_is_refused():
    with pytest.raises(ValueError, match="a law uses =c"):
        Chain(givens={}, steps={"b": 1}, routes=Routes(laws=[KeyLaw(zeros=["=c"], unknowns=["b"])]))


def test_build_keeps_a_key_without_routes_and_rekey_adds_them(work):
    work.exam('problem = "sliding-rod"')
    whole = work.build_key()
    path = next(Path().rglob("key.json"))
    stored = json.loads(path.read_text(encoding="utf-8"))
    del stored["chains"]["sliding-rod"]["routes"]
    path.write_text(json.dumps(stored), encoding="utf-8")
    assert work.build_key().chains["sliding-rod"].routes is None
    work.ok("rekey", "exam.toml")
    assert read_key(path) == whole


@pytest.mark.parametrize(
    ("points", "expected"),
    [(None, ["review", "review"]), (0, ["carried", "carried"]), (1, ["wrong", "carried"])],
)
def test_an_unread_answer_pays_for_the_slip_that_later_ones_agree_on(key_of, points, expected):
    key = key_of("sliding-rod")
    right = key.variants[0].parts["Q1"].values
    sheet = {"Q1a": "see paper", "Q1b": right["Q1b"] * 1.2**2, "Q1c": right["Q1c"] * 1.2}
    decided = (
        {}
        if points is None
        else {"Q1a": points * key.questions[0].forms["sliding-rod"].answers[0].exact_points}
    )
    (marks,) = marked(key.model_copy(update={"variants": key.variants[:1]}), [sheet], decided=decided)
    assert [marks[2].verdict, marks[1].verdict] == expected
    assert points is not None or marks[1].waits_for == marks[2].waits_for == ("Q1a",)
