"""What the problems of this folder added to the model: its refusals, and how its solutions read."""

import numpy as np
import pytest
import sympy

from generator.documents.paper_builder import papers_of
from generator.mechanics.derivation.unknowns import typical, typical_batch
from generator.model.evaluation import Batch, Values
from generator.model.notation import latex
from generator.model.quantities import needed_for
from generator.problems.bank import load_problem
from mechexam import Plane, Problem
from tests.statics.courses import F, a, b, h, q
from tests.statics.unseen.test_unseen import FOLDER, problem_of


def solution_of(name):
    source = load_problem(FOLDER / name)
    data = {key: given.textbook or given.grid.values[0] for key, given in source.problem.givens.items()}
    return repr(papers_of(source, None, [data], "en")[0].questions[0])


def cantilever():
    plane = Plane()
    A, C, B = plane.points(A=(0, 0), C=(a, 0), B=(a + b, 0))
    plane.clamp(A)
    return plane, plane.bar(A, B), (A, C, B)


@pytest.mark.parametrize(
    "law", [lambda t: t**3, lambda t: sympy.sqrt(t), lambda t: sympy.sin(sympy.pi * t), lambda t: 2 - t**2]
)
@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.sweep(3)
def test_a_load_by_any_law_from_either_end(law, way):
    plane, beam, (A, C, B) = cantilever()
    beam.distributed(lambda x: q * law(x / (a + b)), between=(A, B)[::way])
    steps = {"MA": plane.reaction(A).moment, "MC": beam.section(C).moment, "VC": beam.section(C).shear}
    problem = Problem(plane, answers=steps)
    length, near, t = typical(a + b), typical(a), sympy.Symbol("t")
    x = (np.arange(200_000) + 0.5) / 200_000 * length
    bits = typical(q) * sympy.lambdify(t, law(t))(x[::way] / length) * length / len(x)
    expected = bits @ x, -bits @ np.maximum(x - near, 0), bits @ (x > near)
    assert list(map(typical, steps.values())) == pytest.approx(expected, rel=1e-4)
    checked = plane.cross_check(Values(typical_batch(problem.givens.values())))
    assert [checked[step] for step in steps.values()] == pytest.approx(list(map(typical, steps.values())))


@pytest.mark.parametrize(
    ("law", "words"),
    [
        (lambda x: q * a / x, "must be finite"),
        (lambda x: q * x, "the intensity must be in N/m"),
        (lambda x: q * (1 - 2 * x / (a + b)), "adds up to no force"),
        (lambda x: q * sympy.exp(-(x**2) / a**2), "no integral"),
        (lambda x: q * x**2 / a**2, "no greatest value"),
    ],
)
def test_a_law_that_cannot_be_worked_is_refused(law, words):
    _, beam, _ = cantilever()
    with pytest.raises(ValueError, match=words):
        beam.distributed(law)
        beam.greatest_moment()


@pytest.mark.parametrize(("level", "side", "words"), [(-h, "above", "not all below"), (h, "left", "'above'")])
def test_a_liquid_must_wet_its_face(level, side, words):
    plane, beam, _ = cantilever()
    with pytest.raises(ValueError, match=words):
        beam.pressure(1000, surface=plane.point("S", (0, level)), side=side, width=1)


def test_a_liquid_beneath_a_face_lifts_it():
    plane, beam, (A, _, _) = cantilever()
    beam.pressure(1000, surface=plane.point("S", (0, h)), side="below", width=2)
    assert typical(plane.reaction(A).y) == pytest.approx(-2 * 9810 * typical(h * (a + b)))


def test_an_allowable_load_is_refused_beside_a_fixed_one():
    plane, beam, (A, C, B) = cantilever()
    P = plane.unknown("P", "kN")
    beam.force(P, at=B)
    beam.force(F, at=C)
    with pytest.raises(ValueError, match="every load to be a multiple of P"):
        plane.allowable(P, {A: 5 * F})


def test_the_friction_that_acts_is_refused_where_sliding_changes_the_forces():
    plane = Plane()
    A, B = plane.points(A=(0, 0), B=(a, h))
    plane.bar(A, B, weight=F)
    plane.contact(A, friction=0.4)
    plane.contact(B, slope="up")
    with pytest.raises(ValueError, match="the forces change once it slides"):
        plane.friction_force(A, kinetic=0.3)


def test_many_equations_are_numbered_and_referred_to():
    text = solution_of("complex-truss")
    assert "qquad (6)" in text and "From equation $(1)$:" in text


def test_a_free_body_is_named_on_returning_to_it():
    assert "Body $ABC$:" in solution_of("toggle-clamp")


def test_a_sketched_length_stays_out_of_the_working():
    (asked,) = problem_of("wall-hoist").answers.values()
    assert r"\ell" not in {each.latex for each in needed_for([asked.step])}


def test_a_cube_root_is_one_root():
    assert latex(problem_of("retaining-wall").answers["h"].step.shown).count("sqrt") == 1


def test_a_depth_that_is_found_must_lie_within_its_wall():
    problem = problem_of("retaining-wall")
    data = {"b": 0.8, "H": [3, 1.5], "m": 5760, "rho": 1760, "w": 1}
    batch = Batch.of_data({problem.givens[key]: np.ones(2) * value for key, value in data.items()})
    assert np.all([batch.holds(each.condition) for each in problem.requirements], axis=0).tolist() == [
        True,
        False,
    ]
