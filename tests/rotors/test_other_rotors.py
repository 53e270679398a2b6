"""Rotors that are not in the bank."""

import itertools
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import sympy
from numpy.linalg import norm

from generator.jobs.starters import STARTERS
from generator.model.evaluation import Batch
from generator.model.quantities import in_givens
from mechexam import Given, Rotor
from tests.rotors import reference as ref
from tests.rotors.reference import G, X, Y, Z
from tests.support import seeded_variants

SAMPLES = Path(__file__).parent / "samples"


def starter(d):
    body = ref.of_mass(d.m, ref.strips(0, d.w, 0, d.h), ref.hole(ref.cylinder(d.p * X + d.q * Y, d.r, 0, Z)))
    lower, upper = ref.reactions(body, Y, (0, d.l), d.n)
    geometry = {"xG": ref.centre(body) @ X, "Jxy": ref.product(body, X, Y)}
    return geometry | {"FA": norm(lower), "FB": norm(upper), "Ek": ref.inertia(body, Y) * d.n**2 / 2}


def mixed(d):
    hole = ref.hole(ref.cylinder(d.a * (X + Y / 2), d.r, 0, Z))
    axis = np.cos(d.alpha) * Y - np.sin(d.alpha) * X
    body = ref.whole(
        ref.of_mass(d.m, ref.strips(0, 2 * d.a, 0, d.a), hole),
        ref.of_mass(d.m / 2, ref.wire(d.a * Y, d.a * (2 * Y - X))),
        ref.of_mass(d.m, ref.cylinder(d.r * X + 3 * d.a * Y, d.a, 0, axis)),
        ref.point(d.m / 4, d.a * (X + 2 * Y)),
    )
    bearings = (-d.a, d.s)
    return {
        "yG": ref.centre(body) @ Y,
        "Jy": ref.inertia(body, Y),
        "static": ref.reactions(body, Y, bearings, 0, gravity=-G * X)[0] @ X,
        "dynamic": ref.reactions(body, Y, bearings, d.n)[1] @ X,
        "whole": ref.reactions(body, Y, bearings, d.n, gravity=-G * X)[0] @ X,
        "Ek": ref.inertia(body, Y) * d.n**2 / 2,
    }


def overhung(d):
    body = ref.whole(ref.arm(d.m, d.r, d.phi, 2 * d.h), ref.point(2 * d.m, d.r * Y + 3 * d.h * Z))
    time, forces = ref.time_until(body, Z, (0, d.h), d.T, 0, d.S)
    rate = d.T / ref.inertia(body, Z)
    return {
        "t": time,
        "FB": norm(forces[1]),
        "XA": ref.reactions(body, Z, (0, d.h), rate * d.t1, rate, -G * Z)[0] @ X,
        "YB": ref.reactions(body, Z, (0, d.h), rate * d.t1, rate)[1] @ Y,
        "ZA": 3 * d.m * G,
        "Lz": d.T * d.t1,
        "Ek": d.T * rate * time**2 / 2,
    }


def thrust(d):
    body = ref.of_mass(d.m, ref.wire(d.h / 4 * Y, d.h / 4 * Y - d.a * X, d.h / 2 * Y - 2 * d.a * X))
    time, forces = ref.time_until(body, Y, (d.h, 0), d.T, 0, d.S)
    return {"t": time, "FA": d.S, "ZB": forces[1] @ Z, "xP": ref.inertia(body, Y) / d.m / ref.centre(body)[0]}


def drilled(d):
    cap = ref.strips(0, d.a, d.h, lambda x: d.h + d.e * (1 - (x / d.a) ** 2))
    solid = ref.whole(ref.strips(-d.a, d.a, 0, d.h), cap, ref.strips(d.a, d.a + d.e / 2, 0, d.h / 2))

    def build(r, y):
        return ref.whole(solid, ref.hole(ref.cylinder(d.a / 2 * X + y * Y, r, 0, Z)))

    r, y = ref.balance(build, Y, d.a / 4, d.h / 2)
    return {"r": r, "y": y, "Ek": ref.inertia(ref.of_mass(d.m, build(r, y)), Y) * d.w**2 / 2}


def planes(d):
    drum = ref.of_mass(d.M, ref.cylinder(0 * Z, d.r, d.a, np.cos(d.alpha) * Z - np.sin(d.alpha) * Y))
    body = ref.whole(drum, ref.arm(d.m, d.r, d.phi, d.a))
    near, far = ref.counterweights(body, (-d.a, 2 * d.a))
    axial = ref.inertia(body, Z) + near[0] * d.r + far[0] ** 2 / d.m
    return {"mA": near[0] / d.r, "phiA": near[1], "rB": far[0] / d.m, "phiB": far[1], "Jz": axial}


@pytest.mark.parametrize("method", [starter, mixed, overhung, thrust, drilled, planes])
def test_variants_agree_with_a_numerical_method(method):
    folder = STARTERS / "rotor" if method is starter else SAMPLES / method.__name__
    for data, answers in seeded_variants(folder, 30):
        assert answers == pytest.approx(method(SimpleNamespace(**data)), rel=1e-6), data


def test_the_starter_is_short():
    assert len((STARTERS / "rotor" / "problem.py").read_text(encoding="utf-8").splitlines()) <= 40


def _triangle(a, b):
    """From the origin to an edge, weighted by its signed area."""
    body = ref.strips(0, 1, 0, lambda u: 1 - u, (a, b))
    return body * (np.cross(a, b) @ Z, 1, 1, 1)


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.sweep(8)
def test_any_polygon_in_either_order_and_away_from_its_typical_shape(seed):
    random = np.random.default_rng(seed)
    count = 4 + seed % 5
    turns = (np.arange(count) + random.uniform(0.1, 0.9, count)) * 2 * np.pi / count * (-1) ** seed
    spokes = random.uniform(3, 9, count)[:, None] * np.column_stack([np.cos(turns), np.sin(turns)])
    corners = np.rint(2 * spokes + random.uniform(-9, 9, 2)).astype(int).tolist()
    shear = Given("shear", "m", -2, 2, textbook=0)
    rotor = Rotor("y")
    rotor.plate(3).polygon(*((x + shear * y, y) for x, y in corners))
    centre = rotor.centre_of_mass()
    results = (centre.x, centre.y, rotor.product_of_inertia("xy"), rotor.moment_of_inertia())
    for value in (0, -2, 1):
        path = [(x + value * y) * X + y * Y for x, y in [*corners, corners[0]]]
        body = ref.of_mass(3, *itertools.starmap(_triangle, itertools.pairwise(path)))
        expected = [*ref.centre(body)[:2], ref.product(body, X, Y), ref.inertia(body, Y)]
        batch = Batch.of_data({shear: value})
        assert [batch[step][0] for step in results] == pytest.approx(expected, abs=1e-8)


m, a, h = (Given(name, unit, 1, 5) for name, unit in (("m", "kg"), ("a", "m"), ("h", "m")))


@pytest.mark.parametrize(
    ("describe", "place", "axial"),
    [
        (lambda r: r.wire(m, (0, 0), (a, 0)), a / 2, m * a**2 / 3),
        (lambda r: r.plate(m).rectangle((0, 0), (-a, h)), -a / 2, m * a**2 / 3),
        (lambda r: r.plate(m).circle((a, 0), a), a, 5 * m * a**2 / 4),
        (lambda r: r.plate(m).polygon((0, 0), (a, 0), (0, h)), a / 3, m * a**2 / 6),
        (
            lambda r: r.plate(m).region(0, a, lower=0, upper=lambda x: sympy.sqrt(a**2 - x**2)),
            4 * a / (3 * sympy.pi),
            m * a**2 / 4,
        ),
        (
            lambda r: r.plate(m).region(0, a, lower=0, upper=lambda x: h * sympy.sin(sympy.pi * x / a)),
            a / 2,
            m * a**2 * (sympy.pi**2 - 4) / (2 * sympy.pi**2),
        ),
        (
            lambda r: r.plate(m).region(-a, 0, lower=0, upper=lambda x: h * sympy.sqrt(-x / a)),
            -3 * a / 5,
            3 * m * a**2 / 7,
        ),
        (
            lambda r: r.plate(m).region(-a, a, lower=0, upper=lambda x: sympy.sqrt(a**2 - x**2)),
            0,
            m * a**2 / 4,
        ),
        (lambda r: r.cylinder(m, centre=(0, 0), radius=a, height=h), 0, m * a**2 / 2),
        (lambda r: r.disc(m, centre=(0, 0), radius=a, tilt=sympy.pi / 2), 0, m * a**2 / 4),
    ],
)
def test_bodies_from_the_tables(describe, place, axial):
    rotor = Rotor("y")
    describe(rotor)
    assert sympy.simplify(in_givens(rotor.centre_of_mass().x) - place) == 0
    assert sympy.simplify(in_givens(rotor.moment_of_inertia()) - axial) == 0


def test_a_signed_unknown_takes_the_root_on_the_side_of_its_sketch():
    rotor = Rotor("y")
    x = rotor.unknown("A", "m", sketch=-a, positive=False)
    plate = rotor.plate(m)
    plate.rectangle((0, -h), (a, h))
    plate.rectangle((x, -h / 4), (0, h / 4))
    assert in_givens(rotor.balance(x)[0]) == -2 * a


def test_a_piece_of_an_ellipse_off_the_shaft():
    rotor = Rotor("y")
    rotor.plate(m).region(a, a + h / 2, lower=0, upper=lambda x: a + 2 * sympy.sqrt(h**2 - (x - a) ** 2))
    results = (rotor.centre_of_mass().y, rotor.product_of_inertia("xy"), rotor.moment_of_inertia())
    body = ref.of_mass(2, ref.strips(3, 5, 0, lambda x: 3 + 2 * np.sqrt(16 - (x - 3) ** 2)))
    expected = [ref.centre(body) @ Y, ref.product(body, X, Y), ref.inertia(body, Y)]
    batch = Batch.of_data({m: 2, a: 3, h: 4})
    assert [batch[step][0] for step in results] == pytest.approx(expected, rel=1e-6)
