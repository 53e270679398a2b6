"""The bank's rotors against their textbook values, a numerical method and known closed forms."""

from types import SimpleNamespace

import numpy as np
import pytest
import sympy
from numpy.linalg import norm

from generator.model.evaluation import Batch
from generator.model.quantities import in_givens
from generator.problems.bank import load_problem
from tests.rotors import reference as ref
from tests.rotors.reference import X, Y, Z
from tests.support import MistakenBatch, seeded_variants, textbook_answers

TEXTBOOK = {
    "spin-up-plate": {"Jz": 0.1666667, "Jyz": 0.25, "eps": 6, "t_max": 2.278096, "FA": 15.74025},
    "tilted-cylinder": {"Jyz": -0.1172743, "YB": 0.05863714, "YO": -0.05863714},
    "eccentric-disc": {"Lz": 0.75, "FO": 0.25, "FB": 0.25},
    "notched-plate": {
        "xG": 0.7777778,
        "Jxy": 1.555556,
        "FO": 0.3888889,
        "FA": 0.3888889,
        "xP": 1.071429,
        "yP": 2,
    },
    "cutout-plate": {"b": 0.6666667, "c": 1.5, "Ek": 0.3518519},
    "parabolic-plate": {"xM": 1.6, "yM": 1.09375, "Ly": 3.345714, "Ek": 1.672857},
    "bracket-plate": {"c": 0.6666667, "b": 0.2291667, "Ek": 0.3240741},
}


def spin_up_plate(d):
    body = ref.of_mass(d.m, ref.strips(0, d.a, lambda y: d.h * y / d.a, d.h, (Y, Z)))
    time, forces = ref.time_until(body, Z, (0, d.l), d.M0, 1, d.S0 / 2)
    axial = ref.inertia(body, Z)
    return {
        "Jz": axial,
        "Jyz": ref.product(body, Y, Z),
        "eps": d.M0 / axial,
        "t_max": time,
        "FA": norm(forces[0]),
    }


def tilted_cylinder(d):
    body = ref.of_mass(d.m, ref.cylinder(d.l / 2 * Z, d.r, d.H, np.cos(d.alpha) * Z - np.sin(d.alpha) * Y))
    lower, upper = ref.reactions(body, Z, (0, d.l), d.omega)
    return {"Jyz": ref.product(body, Y, Z), "YB": upper @ Y, "YO": lower @ Y}


def eccentric_disc(d):
    body = ref.of_mass(d.m, ref.cylinder(d.e * Y + d.s * Z, d.r, 0, Z))
    lower, upper = ref.reactions(body, Z, (0, d.l), d.omega)
    return {"Lz": ref.inertia(body, Z) * d.omega, "FO": norm(lower), "FB": norm(upper)}


def notched_plate(d):
    below = ref.strips(d.p, d.w, 0, lambda x: d.q * (d.w - x) / (d.w - d.p))
    above = ref.strips(d.p, d.w, lambda x: d.q + (d.h - d.q) * (x - d.p) / (d.w - d.p), d.h)
    body = ref.of_mass(d.m, ref.strips(0, d.p, 0, d.h), below, above)
    lower, upper = ref.reactions(body, Y, (0, d.h), d.omega)
    # A blow spares the bearings if it acts along the resultant of the particles' momenta.
    momenta = body[:, 0] * body[:, 1]
    across, along, _ = momenta @ body[:, 1:] / momenta.sum()
    geometry = {"xG": ref.centre(body) @ X, "Jxy": ref.product(body, X, Y), "xP": across, "yP": along}
    return geometry | {"FO": norm(lower), "FA": norm(upper)}


def energy(body, speed):
    return ref.inertia(body, Y) * speed**2 / 2


def cutout_plate(d):
    triangle = ref.strips(0, d.d, lambda x: d.h * x / d.d, d.h)

    def build(b, c):
        return ref.whole(triangle, ref.strips(-b, 0, 0, d.h), ref.strips(-d.w, -b, c, d.h))

    b, c = ref.balance(build, Y, d.w / 3, 0.75 * d.h)
    return {"b": b, "c": c, "Ek": energy(ref.of_mass(d.m, build(b, c)), d.omega)}


def parabolic_plate(d):
    edges = (lambda x: d.h1 * np.sqrt(x / d.a), lambda x: np.interp(x, (0, d.a), (d.h2, d.h1)))
    plate = ref.of_mass(d.m, ref.strips(0, d.a, *edges))

    def build(x, y):
        return ref.whole(plate, ref.point(d.mM, y * Y - x * X))

    x, y = ref.balance(build, Y, d.a, d.h1)
    return {"xM": x, "yM": y, "Ly": ref.inertia(build(x, y), Y) * d.omega, "Ek": energy(build(x, y), d.omega)}


def bracket_plate(d):
    plate = ref.of_mass(d.m, ref.strips(0, d.a, 0, lambda x: np.interp(x, (0, d.a), (d.h1, d.h2))))

    def build(c, b):
        arm = -d.k * c * X
        return ref.whole(
            plate, ref.of_mass(d.mb, ref.wire(b * Y, b * Y + arm, (b + c) * Y + arm, (b + c) * Y))
        )

    c, b = ref.balance(build, Y, d.a, d.h2)
    return {"c": c, "b": b, "Ek": energy(build(c, b), d.omega)}


def two_plane_balancing(d):
    arms = [(d.m1, d.r1, d.phi1, d.z1), (d.m2, d.r2, d.phi2, d.z2), (d.m3, d.r3, d.phi3, d.z3)]
    near, far = ref.counterweights(ref.whole(*(ref.arm(*arm) for arm in arms)), (0, d.l))
    return {"mA": near[0] / d.R, "phiA": near[1], "mB": far[0] / d.R, "phiB": far[1]}


METHODS = {
    method.__name__.replace("_", "-"): method
    for method in (
        spin_up_plate,
        tilted_cylinder,
        eccentric_disc,
        notched_plate,
        cutout_plate,
        parabolic_plate,
        bracket_plate,
        two_plane_balancing,
    )
}


@pytest.mark.parametrize("name", TEXTBOOK)
def test_textbook_values(name):
    assert textbook_answers(name) == pytest.approx(TEXTBOOK[name], rel=1e-6)


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.sweep(3)
def test_variants_agree_with_a_numerical_method(name):
    for data, answers in seeded_variants(name):
        assert answers == pytest.approx(METHODS[name](SimpleNamespace(**data)), rel=1e-6), data


@pytest.mark.parametrize(
    ("name", "answer", "known"),
    [
        ("spin-up-plate", "Jz", "m*a**2/6"),
        ("spin-up-plate", "Jyz", "m*a*h/4"),
        ("spin-up-plate", "eps", "6*M0/(m*a**2)"),
        ("tilted-cylinder", "Jyz", "m*(3*r**2 - H**2)*sin(2*alpha)/24"),
        ("tilted-cylinder", "YB", "m*omega**2*(H**2 - 3*r**2)*sin(2*alpha)/(24*l)"),
        ("eccentric-disc", "Lz", "m*(r**2/2 + e**2)*omega"),
        ("eccentric-disc", "FB", "m*e*omega**2*s/l"),
        ("notched-plate", "xG", "(w**2 + w*p + p**2)/(3*(w + p))"),
        ("cutout-plate", "c", "3*h*(2*w**2 - d**2)/(2*(3*w**2 - d**2))"),
        ("parabolic-plate", "xM", "m*a*(5*h2 - 2*h1)/(5*mM*(3*h2 - h1))"),
        ("bracket-plate", "c", "m*a*(h1 + 2*h2)*(2*k + 1)/(3*mb*k*(k + 1)*(h1 + h2))"),
    ],
)
def test_closed_forms(name, answer, known):
    problem = load_problem(name).problem
    difference = in_givens(problem.answers[answer].step) - sympy.sympify(known, locals=dict(problem.givens))
    assert sympy.factor(sympy.expand_trig(difference)) == 0


def test_a_cut_exists_only_for_a_narrow_triangle():
    problem = load_problem("cutout-plate").problem
    widths = np.arange(5.0, 300.0)
    data = {given: np.full(len(widths), 100.0) for given in problem.givens.values()}
    batch = Batch.of_data(data | {problem.givens["d"]: widths})
    possible = np.all([batch.holds(rule.condition) for rule in problem.requirements if not rule.soft], axis=0)
    assert possible.tolist() == (widths**2 < 1.5 * 100**2).tolist()


def test_drawn_cylinders_are_clear_of_their_bearings():
    for data, _ in seeded_variants("tilted-cylinder"):
        assert data["H"] * np.cos(data["alpha"]) + 2 * data["r"] * np.sin(data["alpha"]) < data["l"]


@pytest.mark.parametrize(
    ("name", "answer", "earlier"),
    [
        ("spin-up-plate", "eps", {"Jz"}),
        ("spin-up-plate", "FA", {"Jz", "Jyz", "eps", "t_max"}),
        ("tilted-cylinder", "YO", {"Jyz", "YB"}),
        ("notched-plate", "FO", {"xG", "Jxy"}),
        ("notched-plate", "yP", {"xG", "Jxy"}),
        ("cutout-plate", "Ek", {"b", "c"}),
        ("parabolic-plate", "Ek", {"xM", "Ly"}),
        ("bracket-plate", "b", {"c"}),
        ("two-plane-balancing", "mB", set()),
        ("two-plane-balancing", "phiA", {"mB", "phiB"}),
    ],
)
def test_answers_build_on_each_other_in_the_taught_order(name, answer, earlier):
    assert set(load_problem(name).problem.builds_on(answer)) == earlier


@pytest.mark.parametrize(
    ("name", "mistake", "answer", "wrong"),
    [
        ("spin-up-plate", "own_moment", "Jz", 1 / 9),
        ("spin-up-plate", "no_weight", "t_max", (4 * (50**2 - 1.5**2) ** 0.5) ** 0.5 / 6),
        ("spin-up-plate", "no_tangential", "t_max", (4 * (50 - 9.81 / 3)) ** 0.5 / 6),
        ("tilted-cylinder", "thin_rod", "Jyz", (1 / 8 - 1 / 3) * 3**0.5 / 4),
        ("eccentric-disc", "parallel_axis", "Lz", 0.5),
        ("eccentric-disc", "own_moment", "Lz", 0.25),
        ("notched-plate", "blow_at_centre", "xP", 7 / 9),
        ("cutout-plate", "cut_added", "Ek", (16 / 3 + 4 / 3 + 104 / 27) / 8 / 2),
        ("parabolic-plate", "no_counterweight", "Ly", 3.345714 - 1.6**2),
        ("parabolic-plate", "no_half", "Ek", 3.345714),
    ],
)
def test_a_known_mistake_gives_what_the_student_would_get(name, mistake, answer, wrong):
    problem = load_problem(name).problem
    known = Batch.of_data({given: given.textbook for given in problem.givens.values()}).known
    value = MistakenBatch(known, problem.mistakes[mistake])[problem.answers[answer].step]
    assert value[0] == pytest.approx(wrong, rel=1e-6)


def test_counterweights_on_the_wrong_side_keep_their_masses():
    problem = load_problem("two-plane-balancing").problem
    right = Batch.of_data({given: given.textbook for given in problem.givens.values()})
    wrong = MistakenBatch(right.known, problem.mistakes["same_side"])
    gaps = {name: abs(wrong[each.step][0] - right[each.step][0]) for name, each in problem.answers.items()}
    assert gaps == pytest.approx({"mA": 0, "mB": 0, "phiA": np.pi, "phiB": np.pi})
