import re

import pytest

from generator.mechanics.planar.generic import SKETCHED
from generator.model.evaluation import Batch, Values
from generator.model.narrative import Diagram, Message, Title
from generator.model.quantities import needed_for
from mechexam import Problem, System, g
from templates.catalogue import message
from tests.systems.samples import SAMPLES, M, alpha, as_problem, m1, m2, mu, r


@pytest.fixture(scope="module", params=SAMPLES)
def sample(request):
    return request.param


@pytest.fixture(scope="module", params=["energy", "dalembert"])
def solved(request, sample):
    system, known = sample(request.param)
    problem = as_problem(system, known)
    values = Values(Batch.of_data({given: given.textbook for given in problem.givens.values()}))
    return problem, known, values


def items_of(problem):
    steps = problem.steps
    told = [item for step in steps for item in (step.meaning, *step.why)]
    told += [item for step in steps if step.stage for item in (step.stage.title, *step.stage.lead)]
    return told + [item for aside in problem.asides for item in aside.items]


@pytest.mark.sweep(9)
def test_closed_forms(solved):
    _, known, values = solved
    for step, formula in known.items():
        assert values(step) == pytest.approx(values(formula), rel=1e-10)


def test_cross_check_covers_and_confirms_the_answers(solved):
    problem, known, values = solved
    checked = problem.model.cross_check(values)
    assert known.keys() <= checked.keys()
    for step, value in checked.items():
        assert values(step) == pytest.approx(value, abs=1e-9)


def test_every_other_route_holds_and_rests_on_no_length_of_the_figure(solved):
    problem, _, values = solved
    zeros = [zero for law in problem.model.laws(set(problem.steps)) for zero in law.zeros]
    assert zeros
    assert [values(zero) for zero in zeros] == pytest.approx([0] * len(zeros), abs=1e-9)
    assert not any(each.name.startswith(SKETCHED) for each in needed_for([*zeros, *problem.steps]))


def test_every_sentence_exists_and_no_symbol_is_used_twice(solved):
    problem, _, _ = solved
    for item in items_of(problem):
        text = item.text if isinstance(item, Title) else item.caption if isinstance(item, Diagram) else item
        if isinstance(text, Message):
            assert "{{" not in message("en", text.key, **text.values)
    for mistake in problem.mistakes:
        assert message("en", f"mistakes.{mistake}")
    symbols = [quantity.latex for quantity in needed_for(problem.steps)]
    assert len(symbols) == len(set(symbols))


def wedge(**prism):
    system = System()
    return system, system.prism("P", left=alpha, right=alpha, **prism)


def test_each_freedom_needs_a_coordinate():
    system, P = wedge(mass=M)
    s = system.coordinate("s", system.block("A", mass=m1, on=P.left), "down")
    with pytest.raises(ValueError, match=re.escape("2 degree(s) of freedom but 1")):
        system.acceleration(s)


def test_coordinates_must_be_independent():
    system, P = wedge(mass=M)
    A, C = system.block("A", mass=m1, on=P.left), system.block("C", mass=m2, on=P.right)
    system.rope(A, over=system.pulley("B", mass=m1, radius=r), to=C)
    system.coordinate("s", A, "down")
    with pytest.raises(ValueError, match="tied together"):
        system.acceleration(system.coordinate("y", C, "down"))


def test_friction_needs_the_direction_of_motion():
    system, P = wedge()
    s = system.coordinate("s", system.block("A", mass=m1, on=P.left, friction=mu), "down")
    with pytest.raises(ValueError, match=re.escape("system.starts(A")):
        system.acceleration(s)


def test_a_solved_system_cannot_grow():
    system, P = wedge()
    system.acceleration(system.coordinate("s", system.block("A", mass=m1, on=P.left), "down"))
    with pytest.raises(ValueError, match="already solved"):
        system.block("C", mass=m2, on=P.right)


@pytest.mark.parametrize(
    ("slip", "complaint"),
    [
        (lambda system, P, A, B: system.coordinate("s", A, "clockwise"), "write one of down, up"),
        (lambda system, P, A, B: system.coordinate("x", P, "right"), "P is fixed"),
        (lambda system, P, A, B: system.block("A", mass=m2, on=P.right), "two bodies are called"),
        (lambda system, P, A, B: system.block("C", mass=m2, on=P), "on=prism.left"),
        (lambda system, P, A, B: A.rim, "wound only on a disc"),
        (lambda system, P, A, B: system.rope(A, to=system.block("C", mass=m2, on=P.right)), "over a pulley"),
        (lambda system, P, A, B: system.rope(A, over=B, to=system.weight("C", mass=m2)), "cannot hang"),
        (
            lambda system, P, A, B: system.rope(A, over=B, to=system.block("C", mass=1, on=P.left)),
            "same side",
        ),
        (lambda system, P, A, B: system.normal_force(A), "pulley B has no rope"),
        (lambda system, P, A, B: system.tension(A, B), "no straight piece"),
        (lambda system, P, A, B: system.axle_force(A), "not a pulley"),
    ],
)
def test_an_authors_slip_is_named(slip, complaint):
    system, P = wedge()
    A, B = system.block("A", mass=m1, on=P.left), system.pulley("B", mass=m1, radius=r)
    with pytest.raises(ValueError, match=complaint):
        slip(system, P, A, B)


@pytest.mark.parametrize(
    ("slip", "complaint"),
    [
        (lambda system, P: System().prism("P", left=30), "left is in radians; for 30°"),
        (lambda system, P: System().prism("P", right=r), "right must be an angle"),
        (lambda system, P: System().prism("P", left=alpha, mass=r), "mass must be a mass"),
        (lambda system, P: System().prism("P", left=alpha, mass=M, friction=r), "friction must be a pure"),
        (lambda system, P: system.block("A", mass=m1 * g, on=P.left), "mass must be a mass"),
        (lambda system, P: system.block("A", mass=m1, on=P.left, friction=alpha), "friction must be a pure"),
        (lambda system, P: system.disc("A", mass=m1, radius=m1, on=P.left), "radius must be a length"),
        (lambda system, P: system.disc("A", mass=1, radius=r, on=P.left, rolling_resistance=mu), "a length"),
        (lambda system, P: system.pulley("B", mass=M, radius=r, inertia=M * r), "a moment of inertia"),
        (lambda system, P: system.pulley("B", mass=M, radius=r, inertia=M), "a moment of inertia"),
        (lambda system, P: system.weight("C", mass="m2"), "mass must be a mass"),
    ],
)
def test_an_argument_of_the_wrong_kind_is_refused(slip, complaint):
    with pytest.raises(ValueError, match=complaint):
        slip(*wedge())


@pytest.mark.parametrize("method", ["energy", "dalembert"])
def test_a_hanging_weight_gives_its_own_tension_even_under_a_mistake(method):
    system = System(method)
    face = system.prism("P", left=alpha).left
    A = system.disc("A", mass=m1, radius=r, on=face, inertia=m1 * 0.1**2, rolling_resistance=0.004)
    B, C = system.pulley("B", mass=M, radius=r), system.weight("C", mass=m2)
    system.rope(A.rim, over=B, to=C)
    system.starts(C, "down")
    a = system.acceleration(system.coordinate("y", C, "down"))
    problem = Problem(system, answers={"a": a, "S1": system.tension(A, B), "S2": system.tension(B, C)})
    assert (system.tension(B, C).formula - m2 * (g - a)).expand() == 0
    assert problem.builds_on("S2") == ["a"]
    assert system.tension(B, C).slips.keys() == {"tension_is_weight", "rope_speed"}
    assert message("en", a.meaning.key, **a.meaning.values) == "acceleration of weight $C$"
