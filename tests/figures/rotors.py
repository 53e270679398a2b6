"""Rotors that are not in the bank, as authors might describe them."""
# ruff: noqa: E741

from sympy import cos, pi, sin, sqrt

from mechexam import Given, Problem, Rotor


def _data(**ranges):
    units = {"m": "kg", "alpha": "deg", "phi": "deg", "omega": "rad/s", "M": "N*m"}
    return [
        Given(name, units.get(name.rstrip("012"), "cm"), low, high) for name, (low, high) in ranges.items()
    ]


def _on_bearings(rotor, first, second):
    return rotor.bearing("A", at=first), rotor.bearing("B", at=second)


def drilled_plate():
    m, w, h, p, q, r, s, omega = _data(
        m=(2, 9), w=(40, 60), h=(50, 70), p=(18, 26), q=(20, 30), r=(6, 12), s=(10, 20), omega=(5, 20)
    )
    rotor = Rotor("y", speed=omega)
    _, far = _on_bearings(rotor, -s, h + s)
    plate = rotor.plate(m)
    plate.rectangle((0, 0), (w, h))
    plate.circle((p, q), r, cut=True)
    return Problem(rotor, answers={"FB": rotor.dynamic_reaction(far).magnitude})


def governor_arm():
    m1, m2, L, s, l, alpha, omega = _data(
        m1=(1, 4), m2=(2, 6), L=(40, 60), s=(15, 30), l=(90, 110), alpha=(25, 65), omega=(5, 20)
    )
    rotor = Rotor("z", speed=omega)
    _, far = _on_bearings(rotor, 0, l)
    tip = (L * sin(alpha), s + L * cos(alpha))
    rotor.wire(m1, (0, s), tip)
    rotor.point_mass("D", m2, at=tip)
    return Problem(rotor, answers={"FB": rotor.reaction(far).magnitude})


def overhung_discs():
    m1, m2, r1, r2, e, a, l, c, alpha, omega = _data(
        m1=(5, 9), m2=(2, 6), r1=(18, 26), r2=(12, 18), e=(1, 4), a=(25, 45), l=(70, 80), c=(22, 35),
        alpha=(8, 20), omega=(5, 20),
    )  # fmt: skip
    rotor = Rotor("z", speed=omega, horizontal=True)
    _, far = _on_bearings(rotor, 0, l)
    rotor.disc(m1, centre=(e, a), radius=r1)
    rotor.disc(m2, centre=(0, l + c), radius=r2, tilt=alpha)
    return Problem(rotor, answers={"FB": rotor.reaction(far).magnitude})


def hanging_drum():
    m, r, H, e, l, c, M0 = _data(
        m=(5, 9), r=(12, 20), H=(20, 30), e=(3, 6), l=(30, 45), c=(28, 40), M0=(1, 5)
    )
    rotor = Rotor("z", torque=M0)
    _, far = _on_bearings(rotor, 0, -l)
    rotor.cylinder(m, centre=(e, -l - c), radius=r, height=H)
    return Problem(rotor, answers={"FB": rotor.reaction(far, time=2).magnitude})


def arched_flag():
    m, a, h, f, l, omega = _data(m=(2, 9), a=(35, 50), h=(25, 40), f=(8, 15), l=(70, 80), omega=(5, 20))
    rotor = Rotor("y", speed=omega, horizontal=True)
    _, far = _on_bearings(rotor, -0.1, l)
    rotor.plate(m).region(0, a, lower=0, upper=lambda x: h + 4 * f * x * (a - x) / a**2)
    return Problem(rotor, answers={"FB": rotor.dynamic_reaction(far).magnitude})


def keyhole_plate():
    m, r, a, s, l, omega = _data(m=(2, 9), r=(15, 22), a=(4, 8), s=(30, 45), l=(75, 90), omega=(5, 20))
    rotor = Rotor("y", speed=omega)
    _, far = _on_bearings(rotor, 0, l)
    plate = rotor.plate(m)
    plate.circle((r, s), r)
    plate.polygon((r - a, s), (r, s - a), (r + a, s), (r, s + a), cut=True)
    return Problem(rotor, answers={"FB": rotor.dynamic_reaction(far).magnitude})


def two_cranks():
    m1, m2, r1, r2, a, phi, omega = _data(
        m1=(1, 4), m2=(2, 6), r1=(15, 25), r2=(15, 25), a=(20, 30), phi=(100, 260), omega=(5, 20)
    )
    rotor = Rotor("z", speed=omega)
    _, far = _on_bearings(rotor, 0, 3 * a)
    rotor.point_mass("1", m1, at=(r1, a), angle=pi / 6)
    rotor.point_mass("2", m2, at=(r2, 2 * a), angle=phi)
    return Problem(rotor, answers={"FB": rotor.dynamic_reaction(far).magnitude})


def horn_plate():
    m, m1, r, omega = _data(m=(2, 9), m1=(2, 4), r=(30, 50), omega=(5, 20))
    rotor = Rotor("y", speed=omega)
    _on_bearings(rotor, 0, r)
    rotor.plate(m).region(-r, 0, lower=lambda x: r * sqrt(-x / r) / 2, upper=r)
    d, b = rotor.unknown("d", "cm", sketch=r / 2), rotor.unknown("b", "cm", sketch=2 * r / 3)
    rotor.point_mass("K", m1, at=(d, b))
    return Problem(rotor, answers=dict(zip("db", rotor.balance(d, b), strict=True)))


ROTORS = [
    drilled_plate,
    governor_arm,
    overhung_discs,
    hanging_drum,
    arched_flag,
    keyhole_plate,
    two_cranks,
    horn_plate,
]
