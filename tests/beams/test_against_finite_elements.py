"""Seeded random beams and frames against anaStruct, a finite-element solver that is not ours."""

import cmath
import itertools
import random

import numpy as np
import pytest
import sympy
from anastruct import SystemElements

from generator.model.evaluation import Batch, Values
from mechexam import Given, Plane, Problem

SHAPES = {  # the direction of each stretch, in degrees
    "beam": [0, 0, 0, 0],
    "rafter": [25, 25, 25],
    "portal": [90, 0, 0, -90],
    "gable": [90, 30, -30, -90],
    "crank": [0, 90, 180],
}
CASES = [
    ("beam", "simple"),
    ("beam", "overhang"),
    ("beam", "gerber"),
    ("beam", "clamp"),
    ("rafter", "simple"),
    ("rafter", "overhang"),
    ("portal", "simple"),
    ("portal", "three hinges"),
    ("gable", "three hinges"),
    ("gable", "clamp"),
    ("crank", "clamp"),
]
PIECES = 6  # elements to a stretch


class RandomFrame:
    """One description, which is handed to both solvers."""

    def __init__(self, shape, supports, seed):
        self.chance, self.supports, self.givens = random.Random(f"{shape} {supports} {seed}"), supports, []
        chance, self.angles = self.chance, SHAPES[shape]
        count = len(self.angles)
        self.lengths = [self.given("m", 1.5, 4) for _ in self.angles]
        self.hinge = 2 if supports in ("gerber", "three hinges") else None
        self.forces = [
            (node, self.given("kN", 2, 20), chance.choice([-90, 0, -60, 135]))
            for node in chance.sample(range(1, count + 1), 2)
        ]
        free = [node for node in range(1, count) if node != self.hinge]
        self.couple = chance.choice(free), self.given("kN*m", -9, 9)
        self.spreads = []
        for stretch in chance.sample(range(count), 2):
            high, low = self.given("kN/m", 6, 14), self.given("kN/m", 1, 5)
            heights = chance.choice([(high, high), (0, high), (high, 0), (low, high), (high, -low)])
            self.spreads.append((stretch, heights, chance.choice([-90, self.angles[stretch] - 90])))
        self.weight = self.given("kN", 2, 9) if not self.hinge and chance.random() < 0.5 else None

    def given(self, unit, low, high):
        self.givens.append(Given(f"p{len(self.givens)}", unit, low, high, step=0.5))
        return self.givens[-1]

    def held(self):
        last = len(self.angles)
        return {
            "simple": {0: "pin", last: "roller"},
            "overhang": {0: "pin", last - 1: "roller"},
            "gerber": {0: "pin", 1: "roller", last: "roller"},
            "clamp": {0: "clamp"},
            "three hinges": {0: "pin", last: "pin"},
        }[self.supports]

    def ours(self):
        plane, radians = Plane(), sympy.pi / 180
        points = [plane.point("A", (0, 0))]
        for name, length, angle in zip("BCDE", self.lengths, self.angles, strict=False):
            points.append(plane.point(name, points[-1].polar(length, angle * radians)))
        paths = [points[: self.hinge + 1], points[self.hinge :]] if self.hinge else [points]
        bars = [plane.bar(*path, weight=self.weight, below="right") for path in paths]
        owners = [bars[bool(self.hinge and stretch >= self.hinge)] for stretch in range(len(self.angles))]
        if self.hinge:
            plane.hinge(points[self.hinge])
        for node, kind in self.held().items():
            getattr(plane, kind)(points[node])
        for node, size, angle in self.forces:
            plane.force(size, at=points[node], angle=angle * radians)
        owners[self.couple[0]].couple(self.couple[1], at=points[self.couple[0]])
        for stretch, heights, angle in self.spreads:
            ends = points[stretch], points[stretch + 1]
            owners[stretch].distributed(heights, between=ends, angle=angle * radians)
        inside = [
            plane.point(f"S{n}", points[n].polar(self.lengths[n] / 3, self.angles[n] * radians))
            for n in range(len(owners))
        ]
        answers = {"M": plane.greatest_moment(), "V": plane.greatest_shear()}
        for n in self.chance.sample(range(len(owners)), 2):
            for piece, cut in (
                (0, owners[n].section(points[n], points[n + 1])),
                (PIECES // 3, owners[n].section(inside[n])),
            ):
                element = n * PIECES + piece
                answers |= {f"N{element}": cut.normal, f"V{element}": cut.shear, f"M{element}": cut.moment}
        return Problem(plane, answers=answers)

    def theirs(self, values):
        """N, V and M at the start and at the end of each element."""
        ways = [cmath.rect(1, np.radians(angle)) for angle in self.angles]
        legs = [way * values(length) / PIECES for way, length in zip(ways, self.lengths, strict=True)]
        nodes = np.cumsum([0, *np.repeat(legs, PIECES)])
        frame = SystemElements(EA=1e6, EI=1e5)
        for element, (start, end) in enumerate(itertools.pairwise(nodes)):
            frame.add_element([[start.real, start.imag], [end.real, end.imag]])
            if self.hinge and element == self.hinge * PIECES:
                frame.add_internal_hinge(self.node_id(frame, start))
        for node, kind in self.held().items():
            add = {"pin": "hinged", "roller": "roll", "clamp": "fixed"}[kind]
            getattr(frame, f"add_support_{add}")(self.node_id(frame, nodes[node * PIECES]))
        # Each element's load goes to its ends by the lever rule, which is exact for a determinate frame.
        spread = np.zeros((len(nodes) - 1, 2), dtype=complex)
        if self.weight:
            spread -= 1j * values(self.weight) / np.abs(np.diff(nodes)).sum()
        for stretch, heights, angle in self.spreads:
            levels = np.linspace(*(values(sympy.S(each)) for each in heights), PIECES + 1)
            own = np.array(list(itertools.pairwise(levels))) * cmath.rect(1, np.radians(angle))
            spread[stretch * PIECES : (stretch + 1) * PIECES] += own
        shares = spread @ [[2, 1], [1, 2]] * np.abs(np.diff(nodes))[:, None] / 6
        loads = np.append(shares[:, 0], 0) + np.append(0, shares[:, 1])
        for node, size, angle in self.forces:
            loads[node * PIECES] += cmath.rect(values(size), np.radians(angle))
        for place, load in zip(nodes, loads, strict=True):
            frame.point_load(self.node_id(frame, place), Fx=load.real, Fy=load.imag)
        frame.moment_load(self.node_id(frame, nodes[self.couple[0] * PIECES]), Tz=values(self.couple[1]))
        frame.solve()
        found = np.zeros((len(shares), 2, 3))
        for index, end in itertools.product(range(len(shares)), (0, 1)):
            node = frame.element_map[index + 1].node_map[self.node_id(frame, nodes[index + end])]
            sign = 1 if end == 0 else -1
            force = sign * (complex(node.Fx, -node.Fy) - shares[index, end]) / ways[index // PIECES]
            found[index, end] = -force.real, force.imag, -sign * node.Tz
        return found, np.abs(np.diff(nodes))

    @staticmethod
    def node_id(frame, place):
        nodes = frame.node_map.values()
        return min(nodes, key=lambda node: abs(complex(node.vertex.x, node.vertex.y) - place)).id


def between_the_ends(found, lengths):
    """M and V all along: in an element, M is the cubic with those values and slopes at its ends."""
    moments, shears = [], []
    for (start, end), length in zip(found, lengths, strict=True):
        rows = [[1, 0, 0, 0], [0, 1, 0, 0], [1, 1, 1, 1], [0, 1, 2, 3]]
        cubic = np.polynomial.Polynomial(
            np.linalg.solve(rows, [start[2], start[1] * length, end[2], end[1] * length])
        )
        shares = np.linspace(0, 1, 2001)
        moments.append(cubic(shares))
        shears.append(cubic.deriv()(shares) / length)
    return np.array(moments), np.array(shears)


def compare(shape, supports, seed):
    frame = RandomFrame(shape, supports, seed)
    problem = frame.ours()
    batch = Batch.of_data({given: frame.chance.choices(given.grid.values, k=3) for given in frame.givens})
    for index in range(batch.size):
        values = Values(batch, index)
        found, lengths = frame.theirs(values)
        moments, shears = between_the_ends(found, lengths)
        expected = {"M": np.abs(moments).max(), "V": np.abs(shears).max()}
        checked = problem.model.cross_check(values)
        for name, asked in problem.answers.items():
            theirs = expected[name] if name in expected else found[int(name[1:]), 0, "NVM".index(name[0])]
            close = pytest.approx(theirs, abs=1e-6 * np.abs(found).max())
            assert (values(asked.step), values(asked.step.shown), checked[asked.step]) == (close,) * 3, name


@pytest.mark.parametrize(("shape", "supports"), CASES)
@pytest.mark.sweep(4)
def test_sections_and_extremes_agree_with_finite_elements(shape, supports):
    compare(shape, supports, seed=0)
