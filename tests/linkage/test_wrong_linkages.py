"""Wrong descriptions and impossible data get a clear message."""

import re
from types import SimpleNamespace

import pytest

import mechexam
from mechexam import Linkage, arc, horizontal, incline
from tests.linkage.samples import G


@pytest.fixture
def m():
    rig = Linkage()
    origin, C = rig.pivot("O"), rig.pivot("C", at=(G.d, 0))
    A = rig.crank("A", about=origin, length=G.r, angle=G.phi, speed=G.n)
    B = rig.slider("B", joined_to=A, length=G.L, guide=horizontal(y=0))
    return SimpleNamespace(rig=rig, O=origin, C=C, A=A, B=B)


def crank(m, **changes):
    return m.rig.crank("D", **{"about": m.C, "length": G.b, "angle": G.psi, "speed": G.omega} | changes)


def slider(m, **changes):
    return m.rig.slider("D", **{"joined_to": m.A, "length": G.b, "guide": horizontal(y=0)} | changes)


def yoke(m, name="D", **changes):
    return m.rig.yoke(name, **{"through": m.A, "length": G.b, "guide": horizontal(y=0)} | changes)


WRONG = {
    "is not one of: components, instant centres": lambda m: Linkage(method="energy"),
    "'plan' is not one of": lambda m: Linkage(show="plan"),
    "no name for a point": lambda m: m.rig.pivot("pivot"),
    "already a point A": lambda m: m.rig.pivot("A"),
    "at must be two values": lambda m: m.rig.pivot("D", at=G.d),
    "length must be a length, but phi is in 'deg'": lambda m: crank(m, length=G.phi),
    "speed must be an angular velocity, but u is in 'm/s'": lambda m: crank(m, speed=-G.u),
    "not '200 mm'": lambda m: crank(m, length="200 mm"),
    "for 30°, write 30 * pi / 180": lambda m: crank(m, angle=30),
    "for 90°": lambda m: incline(G.alpha + 90),
    "must hold different givens": lambda m: crank(m, angle=[G.psi, G.psi]),
    "expected a point of this linkage": lambda m: crank(m, about="O"),
    "as pivot() or crank() gives it": lambda m: crank(m, about=Linkage().pivot("O")),
    "say at which crank angle": lambda m: crank(m, angle=[G.psi, G.alpha]).velocity,
    "has only one position": lambda m: m.B.at(G.phi).velocity,
    "either the rod's angle or the place of its guide": lambda m: slider(m, angle=G.alpha),
    "give slider D either": lambda m: slider(m, guide=horizontal()),
    "must be horizontal(), vertical()": lambda m: slider(m, guide=horizontal),
    "branch must be 1 or -1": lambda m: slider(m, branch="left"),
    "D cannot move": lambda m: slider(m, joined_to=m.O),
    "only pivots hold it": lambda m: m.rig.hinge("D", joined_to=(m.O, m.C), lengths=(G.L, G.R)),
    "two different points": lambda m: m.rig.hinge("D", joined_to=(m.A, m.A), lengths=(G.L, G.R)),
    "AD has a length above zero": lambda m: slider(m, length=-1).position,
    "AD is not at a dead centre": lambda m: slider(m, guide=mechexam.vertical(), angle=0).velocity,
    "must be straight and placed": lambda m: yoke(m, guide=horizontal()),
    "the guide of the yoke D": lambda m: yoke(m, guide=arc(G.R, centre=(0, 0))),
    "E cannot move": lambda m: yoke(m, "E", through=m.O),
    "A already slides": lambda m: (yoke(m), yoke(m, "E")),
    "the yoke D has a length above zero": lambda m: yoke(m, length=-1).position,
    "give an arc either": lambda m: arc(G.R),
    "two ends of one crank, rod or radius": lambda m: m.rig.point("D", on=(m.O, m.B), distance=G.b),
    "a slider on a straight guide": lambda m: m.rig.wheel("K", centre=m.A, radius=G.e),
    "no crank or rod runs from O to B": lambda m: m.rig.disc(m.O, m.B),
    "O and B are not two points of one link": lambda m: m.rig.angular_velocity(m.O, m.B),
    "slides in no slotted link": lambda m: m.rig.sliding(m.A),
    "no construction 'plan'": lambda m: m.rig.drawn(m.B, "plan"),
    "O is not among the points": lambda m: m.rig.drawn(m.O, "velocity plan"),
    "a series needs A to be a slider": lambda m: m.rig.series(m.A),
    "describe the whole linkage before": lambda m: (m.B.velocity, slider(m)),
}


@pytest.mark.parametrize("message", WRONG)
def test_a_wrong_description(m, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        WRONG[message](m)


@pytest.mark.parametrize(
    ("problem", "data", "reason"),
    [
        ("rolling-wheel", "L=0.5", "the rod AB reaches its guide"),
        ("sliding-rod", "theta=0", "the rod AB is not at a dead centre"),
        ("crank-rod-disc", "beta=0", "the rod AB is not at a dead centre"),
        ("slotted-link", "h=1200", "the rod BD reaches its guide"),
    ],
)
def test_impossible_data(work, problem, data, reason):
    assert reason in work.refused("solve", problem, data)


def test_an_error_names_the_authors_line(work):
    work.ok("new", "mine")
    work.edit("mine/problem.py", "length=L,", "length=phi,")
    lines = (work.folder / "mine/problem.py").read_text(encoding="utf-8").splitlines()
    number = next(number for number, line in enumerate(lines, 1) if "length=phi" in line)
    assert f"line {number}: length must be a length" in work.refused("solve", "mine")
