"""Where everything stands in one variant, and how large it is drawn."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence

from generator.figures.drawing import Drawing
from generator.figures.geometry import Edge, Ring, area_of, bounds, edges_of, encloses, unit
from generator.figures.kit.plates import outline
from generator.figures.kit.sketch import Sketch
from generator.figures.lettering import extent
from generator.figures.planar.plan import FigurePlan
from generator.figures.planar.reader import PlaneReader
from generator.mechanics.derivation.trial_values import TrialValues
from generator.mechanics.planar.elements import Rope, Solid
from generator.mechanics.sections.numerical import edge_points
from generator.model.evaluation import Values

_CHORDS = 48
_SIDES = (1 + 0j, -1 + 0j, 1j, -1j)
_MARGIN = 22.0  # millimetres that symbols and dimensions usually add to the width or the height
_ROOMY, _LEAST_RADIUS = 9.0, 4.0  # millimetres for a dimension and a disc, if the figure may grow that far
_APART, _LEAST_SIDE, _LEAST_STRUT = 8.0, 12.0, 13.0  # likewise for points on a bar, a block and a strut
_WIDEST_DISC, _WIDEST_PULLEY, _LONGEST_STRUT = 14.0, 9.0, 38.0
_WIDEST_GEAR, _WIDEST_TRACK = 18.0, 36.0
_NAMED_BLOCK = 22.0
_MEASURED, _UNMEASURED = {"block": 36.0, "plate": 44.0}, {"block": 24.0, "plate": 42.0, "whole": 56.0}


def room_for(label: str) -> float:
    """The millimetres that a dimension should have."""
    return max(_ROOMY, extent(label)[0] + 2.5) if label else 0.0


def _without_repeats(ring: Ring) -> Ring:
    """An edge may have no length in some variants."""
    return [start for start, end in edges_of(ring) if abs(end - start) > 1e-9] or ring


class PlaneScene:
    def __init__(self, plan: FigurePlan, values: Values) -> None:
        self.plan, self.showing, self.plane = plan, plan.showing, plan.showing.plane
        self.read = read = PlaneReader(values)
        self.is_close_up = False
        self.shifts: dict[Solid, list[complex]] = {}  # to a body's later positions, as far as its ground runs
        self.nodes = [read.at(place) for place in plan.skeleton.places]
        self.loose = {self.nodes[node] for node in plan.joints.loose}  # on no rigid body
        self.rings = {
            body: self._rings(body) for body in self.showing.bodies if body.form in ("block", "plate")
        }
        self.has_prism = any(body.noun == "prism" for body in self.rings)
        self.circles = [(self.nodes[node], read(radius)) for node, radius in plan.skeleton.circles]
        self.legs = [
            leg
            for body in self.showing.bodies
            if body.form == "bar"
            for leg in itertools.pairwise(self.path(body))
        ]
        self.extent = [*self.nodes, *(at for rings in self.rings.values() for ring in rings for at in ring)]
        self.extent += [centre + radius * side for centre, radius in self.circles for side in _SIDES]
        self.strands = {rope: self._strands(rope) for rope in self.showing.ropes}
        self.extent += [end for strands in self.strands.values() for _, end in strands]
        left, bottom, right, top = bounds(self.extent)
        self.middle = complex(left + right, bottom + top) / 2
        self.size = max(right - left, top - bottom)

    def close_in(self) -> None:
        """Leaves out most of a fixed ring round one wheel, so that the gears within it are drawn larger."""
        read, rings = self.read, self.plane.fixed_circles()
        wheels = [each.body for mesh in self.plane.meshes for each in mesh.wheels]
        if len(rings) == 1 and wheels.count(None) == 1 and not self.rings and not self.strands:
            ring = read.at(rings[0][0].centre), read(rings[0][0].radius)
            if ring in self.circles and ring[1] == max(radius for _, radius in self.circles):
                self.is_close_up = True
                self.circles.remove(ring)
                self.extent = [
                    *self.nodes,
                    *(at + radius * side for at, radius in self.circles for side in _SIDES),
                ]

    def path(self, bar: Solid) -> list[complex]:
        points = [at for at, _ in itertools.groupby(map(self.read.at, self.showing.path(bar)))]
        return points if len(points) > 1 else [points[0], points[0] + 1e-6]

    def rim_at(self, at: complex) -> float:
        """The radius of the widest circle about it, or 0."""
        return max((radius for centre, radius in self.circles if centre == at), default=0.0)

    def covers(self, point: complex) -> bool:
        """Whether it is within a block, a plate or a disc."""
        discs = ((body.outline[0], radius) for body in self.showing.bodies for radius in body.radii)
        if any(abs(point - self.read.at(centre)) < self.read(radius) for centre, radius in discs):
            return True
        return any(
            encloses([edge for ring in rings for edge in edges_of(ring)], point)
            for rings in self.rings.values()
        )

    def fit(
        self,
        paint: Callable[[Sketch], None],
        room: tuple[float, float],
        most: tuple[float, float],
        beyond: Iterable[complex] = (),
        needs: Iterable[tuple[float, float]] = (),
        modestly: bool = True,
    ) -> Drawing:
        """About as large as the `room`, but up to the `most` if its dimensions would be cramped.

        `beyond` are further points that it must hold, and `needs` further lengths with their millimetres.
        """
        left, bottom, right, top = bounds((*self.extent, *beyond))
        spans = (right - left, top - bottom)
        needs = [
            *needs,
            *((abs(self.read(mark.formula)), room_for(mark.labels[0])) for mark in self.plan.lengths),
        ]
        bars = (line.nodes for line in self.plan.skeleton.straights if line.kind == "bar")
        struts = (line.nodes for line in self.plan.skeleton.straights if line.kind == "strut")
        needs += [(abs(self.nodes[nodes[-1]] - self.nodes[nodes[0]]), _LEAST_STRUT) for nodes in struts]
        needs += [
            (abs(self.nodes[end] - self.nodes[start]), _APART)
            for nodes in bars
            for start, end in itertools.pairwise(nodes)
        ]
        blocks = (rings[0] for body, rings in self.rings.items() if body.form == "block")
        needs += [(abs(end - start), _LEAST_SIDE) for ring in blocks for start, end in edges_of(ring)]
        needs += [(radius, _LEAST_RADIUS) for _, radius in self.circles]
        roomy = max((size / length for length, size in needs if length > 1e-9), default=0.0)

        bulks = self._bulks() if modestly else ()
        modest = min((size / length for length, size in bulks if length > 1e-9), default=math.inf)

        def scale_for(margins: Sequence[float]) -> float:
            usual, largest = (
                min(
                    max(side - margin, 0.55 * side) / max(span, 1e-9)
                    for side, margin, span in zip(sides, margins, spans, strict=True)
                )
                for sides in (room, most)
            )
            return (
                min(max(min(usual, modest), min(roomy, 1.5 * modest)), largest) if max(spans) > 1e-9 else 1.0
            )

        scale = scale_for((_MARGIN, _MARGIN))
        for _ in range(3):
            paint(sketch := Sketch(scale))
            east, west, north, south = (sketch.obstacles.furthest(side) for side in _SIDES)
            sizes = (east + west + 3, north + south + 3)
            better = scale_for([size - span * scale for size, span in zip(sizes, spans, strict=True)])
            if 0.93 < better / scale < 1.15 and sizes[0] <= most[0] + 1:
                break
            scale = better
        return sketch.finish()

    def _bulks(self) -> Iterator[tuple[float, float]]:
        """Lengths, each with the millimetres beyond which it looks clumsy."""
        measured = {self.nodes[node] for node, *_ in self.plan.radii}
        widest = _WIDEST_DISC
        if self.showing.bodies is self.plane.bodies and self.plane.coordinates:
            widest = _WIDEST_TRACK if self.plane.fixed_circles() else _WIDEST_GEAR
        yield from ((radius, widest if at in measured else _WIDEST_PULLEY) for at, radius in self.circles)
        if self.has_prism:
            return  # it is the scene of all the others
        for body, rings in self.rings.items():
            longest = max(abs(end - start) for start, end in edges_of(rings[0]))
            yield from [(longest, _NAMED_BLOCK)] * bool(body.noun)
            yield longest, (_MEASURED if self.plan.lengths else _UNMEASURED)[body.form]
            if not self.plan.lengths:
                yield math.sqrt(abs(area_of(rings[0]))), _UNMEASURED["block"]
        if self.showing.struts and not any(body.turns for body in self.showing.bodies):
            ends = (
                [self.read.at(end) for end in strut.ends]
                for strut in self.showing.struts
                if strut.kind == "bar"
            )
            yield from ((abs(end - start), _LONGEST_STRUT) for start, end in ends)
        if not self.plan.lengths:
            yield self.size, _UNMEASURED["whole"]

    def _strands(self, rope: Rope) -> list[Edge]:
        """A free end stops soon after it is clear of its drum."""
        strands = [(self.read.at(run.start), self.read.at(run.end)) for run in rope.strands]
        if rope.pull is not None:
            (start, end), centre = strands[-1], self.read.at(rope.stops[-1].centre)
            rim = max((radius for at, radius in self.circles if at == centre), default=0.0)
            clear = math.sqrt(max(rim**2 - abs(start - centre) ** 2, 0.0)) + 0.25 * rim
            strands[-1] = start, start + unit(end - start) * (clear or abs(end - start) / 2)
        return strands

    def _rings(self, body: Solid) -> list[Ring]:
        if not body.shapes:
            return [_without_repeats([self.read.at(corner) for corner in body.outline])]
        read = TrialValues(self.read.values, {})
        solids, cuts = (
            [edge_points(shape, read, _CHORDS).tolist() for shape in body.shapes if shape.cut == cut]
            for cut in (False, True)
        )
        return outline(solids, cuts)
