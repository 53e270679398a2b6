"""What the problems from collections brought to the model, on other systems than theirs."""

import math
import random
from math import sqrt

import pytest
import sympy
from pytest import approx
from sympy import pi

from generator.figures.subjects import draw
from generator.mechanics.derivation.unknowns import typical_batch
from generator.model.evaluation import Values
from generator.model.narrative import Diagram, in_any_case
from mechexam import Plane, Problem
from tests.motion.moving import G, datum

m, M, r, l = datum("m", "kg", 2), datum("M", "kg", 6), datum("r", "m", 0.3), datum("l", "m", 1.5)
v, k, c = datum("v0", "m/s", 4), datum("k", "N/m", 200), datum("c", "N*s/m", 5)
alpha, mu, T = datum("alpha", "deg", 30), datum("mu", "", 0.4), datum("tau", "s", 3)
P, S, omega = datum("P", "N", 10), datum("S", "N*s", 3), datum("omega0", "rad/s", 40)


def confirm(plane, expected):
    """The data are admitted, both the key and the cross-check give these values, and all figures draw."""
    problem = Problem(plane, answers={f"q{place}": step for place, step in enumerate(expected)})
    batch = typical_batch([m, M, r, l, v, k, c, alpha, mu, T, P, S, omega])
    assert [str(each) for each in problem.requirements if not batch.holds(each.condition)[0]] == []
    values = Values(batch)
    assert [values(step) for step in expected] == approx(list(expected.values()), rel=1e-9, abs=1e-9)
    numerical = plane.cross_check(values)
    assert [numerical[step] for step in expected] == approx(list(expected.values()), rel=1e-5, abs=1e-6)
    told = [item for step in problem.steps for item in (*step.why, *getattr(step.stage, "lead", ()))]
    for subject in {plane, *(each.subject for each in in_any_case(told) if isinstance(each, Diagram))}:
        assert draw(subject, values).shapes


def wheel_on(plane, **track):
    wheel = plane.disc(plane.point("C", (0, 0)), r, mass=m)
    return wheel, plane.rolling(wheel, **track)


def pinned_rod(plane, end):
    O, A = plane.points(O=(0, 0), A=end)
    rod = plane.bar(O, A, mass=M)
    plane.pin(O)
    return O, A, rod


def rod_in_two_states(plane):
    O, _, rod = pinned_rod(plane, (l, 0))
    start = plane.start()
    low = start.after_turning(rod, pi / 2, "clockwise")
    return {start.reaction(O).y: 1.5 * G, start.acceleration(rod, "clockwise"): G, low.reaction(O).y: 15 * G}


def rod_on_a_torsion_spring(plane):
    O, _, rod = pinned_rod(plane, (l, 0))
    plane.torsion_spring(rod, at=O, stiffness=20, twist=0.2)
    later = plane.start().after_turning(rod, pi / 3, "clockwise")
    twist = 0.2 - math.pi / 3
    work = 4.5 * G * math.sin(math.pi / 3) + 10 * (0.04 - twist**2)
    return {
        later.angular_speed(rod): sqrt(2 * work / 4.5),
        later.acceleration(rod, "clockwise"): (2.25 * G + 20 * twist) / 4.5,
    }


def bullet_in_a_rod(plane):
    O, A, rod = pinned_rod(plane, (0, -l))
    bullet = plane.particle(plane.point("B", (-r, -l)), mass=m)
    struck = plane.start().moving(bullet, v, "right").after_impact(bullet, rod, at=A, stick=True)
    later = struck.after_turning(rod, pi / 12)
    cosine, sine = math.cos(math.pi / 12), math.sin(math.pi / 12)
    square, eps = (12 / 9) ** 2 - 15 * G * (1 - cosine) / 9, -7.5 * G * sine / 9
    return {
        struck.reaction(O).y: 8 * G + 7.5 * (12 / 9) ** 2,
        later.reaction(O).x: 7.5 * (eps * cosine - square * sine),
    }


def ladder(plane):
    A, B = plane.points(A=(l * sympy.sin(alpha), 0), B=(0, l * sympy.cos(alpha)))
    bar = plane.bar(A, B, mass=M)
    plane.roller(A)
    plane.roller(B, slope="down")
    later = plane.start().after_changing(bar, alpha, to=pi / 4)
    half = sqrt(0.5)
    return {later.reaction(B).x: 4.5 * G * half * (3 * half - sqrt(3))}


def ladder_on_a_spring(plane):
    """The spring's length and the force's direction hold the angle, and yet do not change with it."""
    O, A, B = plane.points(O=(0, 0), A=(l * sympy.sin(alpha), 0), B=(0, l * sympy.cos(alpha)))
    bar = plane.bar(A, B, mass=M)
    plane.roller(A)
    plane.roller(B, slope="down")
    spring = plane.spring(O, A, stiffness=k / 10, natural=l * sympy.sin(alpha))
    bar.force(P, at=A, angle=alpha)
    later = plane.start().after_changing(bar, alpha, to=pi / 4)
    pull, arm = 30 * (sqrt(0.5) - 0.5), 1.5 * sqrt(0.5)
    eps = (3 * G + 10 * sqrt(0.75) - pull) * arm / 4.5
    return {later.tension(spring): pull, later.acceleration(bar, "anticlockwise"): eps}


def pendulum(plane):
    O, A, B = plane.points(O=(0, 0), A=(l, 0), B=(0, -l))
    bob, cord = plane.particle(A, mass=m), plane.cable(O, A)
    low = plane.start().to(B)
    return {low.tension(cord): 6 * G, low.acceleration(bob): 2 * G}


def load_on_a_spring(plane):
    Q, A, W = plane.points(Q=(0, 0), A=(r, -l), W=(-r, -l))
    load, pulley = plane.particle(A, mass=M), plane.disc(Q, r, mass=m)
    K = plane.particle(W, mass=m)
    plane.pin(Q)
    rope = plane.rope(K, (pulley, "clockwise"), load)
    spring = plane.spring(plane.point("F", (-r, -2 * l)), W, stiffness=k, natural=l)
    later = plane.start().after_moving(load, r, "down")
    a = (4 * G - 60) / 9
    return {later.tension(rope, strand=2): 6 * (G - a), later.tension(spring): 60}


def pulled_spool(plane):
    wheel, floor = wheel_on(plane, friction=mu)
    plane.rope((wheel, "clockwise"), pull=P, angle="right")
    start = plane.start()
    moved, later = start.after_moving(wheel, r, "right"), start.after_time(wheel, T, "right")
    return {moved.speed(wheel): 2, later.speed(wheel): 20, moved.reaction(floor).friction: 10 / 3}


def growing_force(plane):
    wheel, _ = wheel_on(plane)
    wheel.force(P * plane.time / T, angle="right")
    return {plane.start().after_time(wheel, T, "right").acceleration(wheel, "right"): 10 / 3}


def rack(plane):
    C, A, B = plane.points(C=(0, 0), A=(-l, -r), B=(l, -r))
    gear, bar = plane.disc(C, r, mass=m), plane.bar(A, B, mass=M)
    plane.pin(C)
    plane.collar(A, slope=0, rigid=True)
    teeth = plane.mesh(gear, bar)
    bar.force(P, at=B, angle="right")
    later = plane.start().after_moving(bar, r, "right")
    return {later.speed(bar): sqrt(6 / 7), later.force(teeth): 10 / 7}


def cylinder_on_a_wedge(plane):
    A, B, D = plane.points(A=(0, 0), B=(4 * l, 0), D=(0, 4 * l * sympy.tan(alpha)))
    C = plane.point("C", D.shifted(l, r, slope=-alpha))
    wedge, wheel = plane.plate(A, B, D, mass=M), plane.disc(C, r, mass=m)
    plane.rest(wedge, along=(A, B))
    plane.rolling(wheel, slope=-alpha, on=wedge)
    later = plane.start().after_moving(wheel, l, -alpha, on=wedge)
    relative, share = G / (3 - 4 * 0.75 / 8), -2 * sqrt(0.75) / 8
    return {
        later.velocity(wedge): share * sqrt(3 * relative),
        later.acceleration(wedge, "right"): share * relative,
    }


def centre_of_percussion(plane):
    O, A, rod = pinned_rod(plane, (0, -l))
    struck = plane.start().after_impulse(rod, S, "right", at=A)
    return {struck.angular_velocity(rod): 1, struck.support_impulse(O): 1.5}


def impulse_that_just_lifts(plane):
    size = plane.unknown("S1", "N*s")
    _, A, rod = pinned_rod(plane, (0, -l))
    plane.start().after_impulse(rod, size, "right", at=A).after_turning(rod, pi / 2, speed=0)
    return {plane.find(size): 3 * sqrt(2 * G)}


def backspin(plane):
    wheel, _ = wheel_on(plane, friction=mu)
    rolls = plane.start().slipping(wheel, v, "right", spin=omega).after_slipping(wheel)
    return {rolls.velocity(wheel): -4 / 3, rolls.duration(): 16 / 3 / (0.4 * G)}


def topspin_up_a_slope(plane):
    s = plane.unknown("s", "m")
    wheel, _ = wheel_on(plane, slope=alpha, friction=mu)
    rolls = plane.start().slipping(wheel, v, alpha, spin=omega, sense="clockwise").after_slipping(wheel)
    rolls.after_moving(wheel, s, alpha, speed=0)
    grip = 0.4 * G * sqrt(0.75)
    time = 8 / (3 * grip - G / 2)
    return {rolls.duration(): time, plane.find(s): 1.5 * (12 - 2 * grip * time) ** 2 / G}


def braked_while_rolling(plane):
    wheel, floor = wheel_on(plane, friction=mu, kinetic=mu / 2)
    wheel.couple(9)
    x = plane.coordinate("x", wheel, "right", velocity=v)
    now = plane.instant(may_slip=floor)
    return {now.acceleration(x): -0.2 * G, now.acceleration(wheel, "anticlockwise"): (9 - 0.12 * G) / 0.09}


def drum_on_a_truck(plane):
    push = plane.unknown("F", "N")
    B, C = plane.points(B=(0, 0), C=(0, 1.5 * r))
    truck, drum = plane.block(B, width=plane.any_length(2), height=r, mass=M), plane.disc(C, r, mass=m)
    plane.rest(truck)
    bed = plane.rolling(drum, on=truck, friction=mu / 4)
    truck.force(push, angle="right")
    plane.coordinate("x", truck, "right", acceleration=6)
    plane.coordinate("s", drum, "left", on=truck)
    now = plane.instant(may_slip=bed)
    return {now.acceleration(drum, "right"): 0.1 * G, now.find(push): 36 + 0.2 * G}


def damper_at_a_rim(plane):
    wheel, _ = wheel_on(plane)
    top, W, V = plane.points(K=(0, r), W=(l, r), V=(-l, 0))
    plane.damper(top, W, damping=c)
    plane.spring(V, plane._description.points["C"], stiffness=k)
    return {plane.vibration(plane.coordinate("x", wheel, "right")).damping: 20}


def length_for_a_period(plane):
    length = plane.unknown("L", "m")
    _, _, rod = pinned_rod(plane, (0, -length))
    free = plane.vibration(plane.coordinate("phi", rod, "anticlockwise"), period=T).released(displacement=0.1)
    return {plane.find(length): 1.5 * G * (3 / math.tau) ** 2, free.at(T / 4).velocity: -0.1 * math.tau / 3}


def mass_and_damper_for_a_decay(plane):
    mass, damping = plane.unknown("m1", "kg"), plane.unknown("c1", "N*s/m")
    A, B, D = plane.points(A=(0, l), B=(0, 0), D=(0, -l))
    load = plane.particle(B, mass=mass)
    plane.spring(A, B, stiffness=k)
    plane.damper(B, D, damping=damping)
    motion = plane.vibration(plane.coordinate("x", load, "down"), omega=omega, damping_ratio=mu)
    free = motion.released(displacement=r, velocity=v)
    return {
        plane.find(mass): 0.125,
        plane.find(damping): 4,
        motion.critical_damping: 10,
        free.amplitude: math.hypot(0.3, 8.8 / (40 * sqrt(0.84))),
    }


SYSTEMS = [rod_in_two_states, rod_on_a_torsion_spring, bullet_in_a_rod, ladder, pendulum, load_on_a_spring]
SYSTEMS += [pulled_spool, growing_force, rack, cylinder_on_a_wedge, centre_of_percussion]
SYSTEMS += [impulse_that_just_lifts, backspin, topspin_up_a_slope, braked_while_rolling, drum_on_a_truck]
SYSTEMS += [ladder_on_a_spring, damper_at_a_rim, length_for_a_period, mass_and_damper_for_a_decay]


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.sweep(10)
def test_results_agree_with_formulas_by_hand(system):
    plane = Plane()
    confirm(plane, system(plane))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.sweep(2)
def test_a_random_train_keeps_its_energy(seed):
    """A load turns stepped wheels, of which the last lifts a pulley or hauls a roller up a slope."""
    pick, plane = random.Random(seed), Plane()
    load = plane.particle(plane.point("A", (-0.5, -2)), mass=100 * m)
    reduced, place, ratio, last = 200.0, 0.0, 2.0, None
    for number in range(2 + seed % 2):
        inner, mass, joint = pick.choice([0.2, 0.3, 0.4]), pick.randint(3, 9), ["mesh", "belt", "crossed"]
        joint = joint[(seed + number) % 3]
        place += 0 if last is None else last[1] + 0.5 if joint == "mesh" else 2
        O = plane.point(f"O{number}", (place, 0))
        wheel = plane.disc(O, 0.5, inner, mass=mass, gyration=0.35)
        plane.pin(O)
        if last is None:
            rope = plane.rope((wheel, 0.5), load)
        else:
            ends = last, (wheel, 0.5)
            plane.mesh(*ends) if joint == "mesh" else plane.belt(*ends, crossed=joint == "crossed")
            ratio *= last[1] / 0.5 * (1 if joint == "belt" else -1)
        reduced, last = reduced + mass * (0.35 * ratio) ** 2, (wheel, inner)
    side = 1 if ratio > 0 else -1
    if seed < 2:
        C, H = plane.points(C=(place + side * (inner + 0.25), -3), H=(place + side * (inner + 0.5), -1))
        plane.rope(last, plane.disc(C, 0.25, mass=M), H)
        travel = rise = abs(ratio) * inner / 2
    else:
        C = plane.point("C", O.polar(inner, alpha - side * pi / 2).polar(9, pi + alpha))
        plane.rolling(plane.disc(C, 0.25, mass=M), slope=alpha)
        plane.rope(C, (*last, "anticlockwise" if side > 0 else "clockwise"))
        travel, rise = abs(ratio) * inner, abs(ratio) * inner / 2
    later = plane.start().after_moving(load, r, "down")
    work, reduced = (200 - 6 * rise) * G * 0.3, reduced + 9 * travel**2
    # The last two come from the free bodies, so they show that those keep the energy too.
    expected = {later.kinetic_energy(): work, later.speed(load): sqrt(2 * work / reduced)}
    a = work / reduced / 0.3
    confirm(plane, expected | {later.acceleration(load, "down"): a, later.tension(rope): 200 * (G - a)})


@pytest.mark.parametrize("guide", ["cord", "track"])
def test_a_damper_is_never_left_out_of_a_stage(guide):
    plane = Plane()
    O, A, B, W = plane.points(O=(0, 0), A=(l, 0), B=(0, -l), W=(2 * l, -l))
    bob = plane.particle(A, mass=m)
    plane.cable(O, A) if guide == "cord" else plane.track(bob).arc(B, centre=O)
    plane.damper(W, A, damping=c)
    start = plane.start().moving(bob, v, "down")
    for ask in (lambda: start.to(B), lambda: (start.tension if guide == "cord" else start.normal_force)(bob)):
        with pytest.raises(ValueError, match="damper"):
            ask()


def test_a_damper_that_would_tilt_its_body_is_refused():
    plane = Plane()
    C, K, W, V = plane.points(C=(0, 0), K=(r / 2, 0), W=(r / 2, -l), V=(0, -l))
    block = plane.block(C, width=2 * r, height=r, mass=m)
    plane.damper(K, W, damping=c)
    plane.spring(V, C, stiffness=k)
    with pytest.raises(ValueError, match="can turn while"):
        plane.vibration(plane.coordinate("x", block, "up"))


def test_what_is_not_settled_is_refused():
    plane = Plane()
    wheel, _ = wheel_on(plane, friction=mu)
    start = plane.start()
    with pytest.raises(ValueError, match="add that stage first"):
        start.acceleration(wheel)
    with pytest.raises(ValueError, match="start it with slipping"):
        start.after_slipping(wheel)
    with pytest.raises(ValueError, match="after_slipping"):
        start.duration()
    with pytest.raises(ValueError, match="already moving in another way"):
        start.slipping(wheel, v, "right").after_moving(wheel, l, "right")
    plane = Plane()
    _, _, rod = pinned_rod(plane, (0, -plane.unknown("L", "m")))
    with pytest.raises(ValueError, match="one unknown for each result"):
        plane.vibration(plane.coordinate("phi", rod, "clockwise"))


def test_a_base_recoils_only_on_a_smooth_floor():
    plane = Plane()
    A, B, D, K = plane.points(A=(0, 0), B=(l, 0), D=(0, l), K=(l / 3, 2 * l / 3))
    wedge, load = plane.plate(A, B, D, mass=M), plane.particle(K, mass=m)
    plane.rest(wedge, along=(A, B), friction=mu)
    plane.contact(K, slope=-pi / 4, on=wedge)
    with pytest.raises(ValueError, match="smooth floor"):
        plane.start().after_moving(load, r, -pi / 4, on=wedge)
