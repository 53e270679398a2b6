"""Forces in linkages against Lagrange's equation and a matrix of Newton's and Euler's."""

import pytest

from generator.figures.subjects import draw
from generator.mechanics.linkage import elements as el
from generator.model.evaluation import Values
from generator.model.quantities import needed_for
from mechexam import Linkage, Problem, horizontal, incline
from tests.linkage.samples import DATA, G, N, crank_of, solved, values_of
from tests.machines.loaded import LOADED, F, J, M, figures_of, loaded, m1, m2
from tests.support import MistakenBatch

ALL = values_of([*DATA.values(), m1, m2, J, F, M])


@pytest.mark.parametrize("method", ["power", "free bodies"])
@pytest.mark.parametrize("name", LOADED)
@pytest.mark.sweep(10)
def test_the_drive_is_lagranges_and_every_force_is_the_matrixs(name, method):
    problem, values, expected = loaded(name, method, show=["plans", "instant centres"])
    assert values(problem.answers["drive"].step) == pytest.approx(expected, rel=1e-4)
    checked = problem.model.cross_check(values)
    assert {asked.step for asked in problem.answers.values()} <= checked.keys()
    for step, value in checked.items():
        assert values(step) == pytest.approx(value, rel=1e-5, abs=1e-5), step
        assert values(step.shown) == pytest.approx(values(step), abs=1e-9), step
    laws = [zero for law in problem.model.laws(set(problem.steps)) for zero in law.zeros]
    in_forces = [zero for zero in laws if any(getattr(each, "unit", "") == "N" for each in zero.free_symbols)]
    assert in_forces and [values(zero) for zero in in_forces] == pytest.approx([0] * len(in_forces), abs=1e-8)
    meanings = {}
    for quantity in needed_for(problem.steps):
        assert meanings.setdefault(quantity.latex, values(quantity)) == pytest.approx(values(quantity))
    assert [fault for each in figures_of(problem) for fault in draw(each, values).collisions] == []


@pytest.mark.parametrize("method", ["power", "free bodies"])
@pytest.mark.parametrize("name", ["slope", "six-bar", "shaper"])
def test_forgetting_the_weights_is_solving_without_gravity(name, method):
    problem, values, _ = loaded(name, method)
    weightless, others, expected = loaded(name, method, gravity=False)
    mistaken = Values(MistakenBatch(values._batch.known, problem.mistakes["no_weight"]))
    assert mistaken(problem.answers["drive"].step) == pytest.approx(expected, rel=1e-4)
    for answer, asked in problem.answers.items():
        assert mistaken(asked.step) == pytest.approx(others(weightless.answers[answer].step))
    assert "no_weight" not in weightless.mistakes


@pytest.mark.parametrize(
    "name", ["press", "five-bar", "crank on a carriage", "slot on a carriage", "yoke on a slope"]
)
def test_a_linkage_of_the_kinematics_takes_masses_on_all_its_links(name):
    elements, rig = solved(name, "components")[0].model._mechanism.elements, Linkage()
    points = {element.name: rig._add(element) for element in elements}
    for element in elements:
        for start in () if isinstance(element, el.LinkPoint) else el.supports(element):
            rig.mass(m1, on=(points[start], points[element.name]))
    drivers = {el.Crank: rig.driving_torque, el.DrivenSlider: rig.driving_force}
    drives = [drivers[type(each)](points[each.name]) for each in elements if type(each) in drivers]
    checked = rig.cross_check(ALL)
    assert drives and checked.keys() >= {*drives}
    assert list(map(ALL, checked)) == pytest.approx(list(checked.values()), rel=1e-5, abs=1e-5)


def engine(mass=m1, inertia=J, angle=G.phi, speed=G.omega, **options):
    rig = Linkage(**options)
    A = rig.crank("A", about=rig.pivot("O"), length=G.r, angle=angle, speed=speed, acceleration=G.eps)
    B = rig.slider("B", joined_to=A, length=G.L, guide=horizontal(y=0))
    S = rig.mass(mass, on=(A, B), centre=rig.point("S", on=(A, B), distance=G.b), inertia=inertia)
    rig.force(F, at=B, angle="left")
    return rig, A, B, S


def test_the_mistakes_of_inertia_are_those_of_mistaken_models():
    def torque(mistake=None, **changes):
        rig, A, *_ = engine(gravity=False, **changes)
        problem = Problem(rig, answers={"T": rig.driving_torque(A, method="free bodies")})
        return MistakenBatch(ALL._batch.known, problem.mistakes.get(mistake, {}))[problem.answers["T"].step]

    static = torque(mass=0, inertia=0)
    assert torque() != pytest.approx(static)
    assert torque("no_inertia") == pytest.approx(static)
    assert torque("no_inertia_couple") == pytest.approx(torque(inertia=0))
    assert torque("inertia_sense") == pytest.approx(2 * static - torque())


def test_a_pin_acts_on_its_two_links_in_opposite_senses():
    rig, A, B, S = engine()
    on_slider, on_rod = rig.reaction(B), rig.reaction(B, on=(A, B))
    assert ALL(on_slider.x) == pytest.approx(50) and ALL(on_rod.x) == pytest.approx(-50)
    assert ALL(rig.inertia_force(S).y) == pytest.approx(-4 * ALL(S.acceleration.y))
    assert ALL(rig.inertia_couple(S)) == pytest.approx(-0.4 * ALL(rig.angular_acceleration(A, B)))


def test_each_of_several_angles_is_solved_as_if_it_were_alone():
    rig, A, *_ = engine(angle=[G.phi, G.psi])
    steps = [rig.driving_torque(A, at=angle) for angle in (G.phi, G.psi)]
    alone = [each.driving_torque(A) for each, A, *_ in (engine(angle=G.phi), engine(angle=G.psi))]
    assert list(map(ALL, steps)) == pytest.approx(list(map(ALL, alone)))
    assert steps[0].latex != steps[1].latex


def test_a_crank_that_starts_from_rest_is_solved_by_free_bodies():
    rig, A, *_ = engine(speed=0)
    step = rig.driving_torque(A)
    assert ALL(step) == pytest.approx(rig.cross_check(ALL)[step], rel=1e-5)
    with pytest.raises(ValueError, match="driver is at rest"):
        rig.driving_torque(A, method="power")


def test_the_motor_of_a_robots_forearm_reacts_on_its_upper_arm():
    rig = Linkage()
    A = rig.crank("A", about=rig.pivot("O"), length=G.r, angle=0, speed=0)
    B = rig.crank("B", about=A, length=G.b, angle=0, speed=0)
    rig.force(F, at=B)
    assert ALL(rig.driving_torque(B)) == pytest.approx(50 * N.b)
    assert ALL(rig.driving_torque(A)) == pytest.approx(50 * (N.r + N.b))


def test_a_wheel_that_is_pulled_up_a_slope_needs_half_as_much_again_for_its_turning():
    rig = Linkage()
    C = rig.driven_slider("C", direction=G.alpha, velocity=G.u, acceleration=G.w)
    rig.mass(m1, on=(C, rig.wheel("P", centre=C, radius=G.r)))
    for method in ("power", "free bodies"):
        assert ALL(rig.driving_force(C, method=method)) == pytest.approx(
            4 * (1.5 * N.w + 9.81 * 0.34202), 1e-5
        )
    assert ALL(rig.friction_force(C)) == pytest.approx(-2 * N.w)
    assert ALL(rig.guide_force(C)) == pytest.approx(4 * 9.81 * 0.93969, 1e-5)


def test_a_block_on_a_sloping_guide_moves_as_its_simulation_does():
    rig = Linkage()
    pivot = rig.pivot("O", at=(G.e, 0))
    A = rig.crank("A", about=pivot, length=G.c, angle=G.psi, speed=-G.n, acceleration=G.eps)
    B = rig.block("B", slot=(pivot, A), guide=incline(G.alpha, through=(0, G.b)))
    rig.mass(m1, on=rig.slider("D", joined_to=B, length=G.L, guide=horizontal(y=0)))
    problem = Problem(rig, answers={"T": rig.driving_torque(A), "aB": rig.drawn(B, "acceleration plan")})
    assert {"coriolis", "coriolis_factor"} <= problem.mistakes.keys()
    for step, value in rig.cross_check(ALL).items():
        assert ALL(step) == pytest.approx(value, rel=1e-5, abs=1e-5), step


REFUSALS = {
    "no forces yet": lambda rig, A, B, S: rig.reaction(A),
    "give the inertia about S too": lambda rig, A, B, S: rig.mass(m1, on=(A, B), centre=S),
    "point mass at B": lambda rig, A, B, S: rig.mass(m1, on=B, inertia=J),
    "must be a mass": lambda rig, A, B, S: rig.mass(F, on=B),
    "cannot be negative": lambda rig, A, B, S: rig.mass(-m1, on=B),
    "already a centre": lambda rig, A, B, S: (rig.mass(m1, on=B), rig.mass(m2, on=B)),
    "not the ends of one": lambda rig, A, B, S: rig.mass(m1, on=(S, B)),
    "A is no slider": lambda rig, A, B, S: (rig.mass(m1, on=A), rig.reaction(A)),
    "the link OA and the link AB; say": lambda rig, A, B, S: (rig.force(F, at=A), rig.reaction(A)),
    "S is not a point of the slider B": lambda rig, A, B, S: (rig.force(F, at=S, on=B), rig.requirements()),
    "one of right, up": lambda rig, A, B, S: rig.force(F, at=B, angle="west"),
    "name it with a Step": lambda rig, A, B, S: rig.force(F * (G.r / G.L) ** 0.5 / (1 + G.r / G.b), at=B),
    "sense must be": lambda rig, A, B, S: rig.couple(M, on=(A, B), sense="left"),
    "before asking": lambda rig, A, B, S: (B.velocity, rig.force(F, at=B)),
    "S is no joint": lambda rig, A, B, S: (rig.force(F, at=B), rig.reaction(S)),
    "not the end of a crank": lambda rig, A, B, S: (rig.force(F, at=B), rig.driving_torque(B)),
    "not a driven slider": lambda rig, A, B, S: (rig.force(F, at=B), rig.driving_force(B)),
    "not a light rod": lambda rig, A, B, S: (rig.force(F, at=S), rig.tension(A, B)),
    "a disc before": lambda rig, A, B, S: (rig.mass(m1, on=(A, B)), rig.disc(A, B)),
    "a fixed pivot and then": lambda rig, A, B, S: rig.block("D", slot=(A, B), guide=horizontal(y=G.e)),
}


@pytest.mark.parametrize("reason", REFUSALS)
def test_what_cannot_be_meant_is_refused_in_the_authors_terms(reason):
    rig = Linkage()
    A = crank_of(rig)
    B = rig.slider("B", joined_to=A, length=G.L, guide=horizontal(y=0))
    with pytest.raises(ValueError, match=reason):
        REFUSALS[reason](rig, A, B, rig.point("S", on=(A, B), distance=G.b))
