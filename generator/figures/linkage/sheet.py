"""A linkage's figure for the sheet: to scale, with what is given and nothing that is asked."""

from __future__ import annotations

import cmath
import math

from generator.figures.drawing import Drawing
from generator.figures.geometry import dot, unit
from generator.figures.linkage.mechanism import GUIDE_REACH, Mechanism, point_of
from generator.figures.sketch import Sketch
from generator.figures.subjects import draw
from generator.mechanics.linkage.description import AngleMark, Bar, Offset, Push, Turning
from generator.mechanics.linkage.linkage import Linkage
from generator.model.evaluation import Values

_LONG_LINK = 15.0  # millimetres: room for an angle's arc and a curved arrow across the link


@draw.register
def draw_linkage(linkage: Linkage, values: Values) -> Drawing:
    poses = linkage._poses()
    pose = next((pose for pose in poses if pose.angle is None or values.needs(pose.angle)), poses[0])
    mechanism = Mechanism(pose, values)
    extent = mechanism.extent() + [_foot(mechanism, offset) for offset in pose.offsets]
    return Sketch.fit(lambda sketch: _Figure(sketch, mechanism).paint(), extent, margin=9)


def _foot(mechanism: Mechanism, offset: Offset) -> complex:
    """The point of an axis from which an offset is measured."""
    point = mechanism.at[offset.point]
    return complex(point.real, 0) if offset.axis == "y" else complex(0, point.imag)


class _Figure:
    def __init__(self, sketch: Sketch, mechanism: Mechanism) -> None:
        self.sketch, self.mechanism = sketch, mechanism
        self.pose, self.at, self.values = mechanism.pose, mechanism.at, mechanism.values
        self._arcs: dict[str, float] = {}  # the radius of the outermost arc at a joint

    def paint(self) -> None:
        self.mechanism.paint(self.sketch)
        for mark in self.pose.angles:
            self._angle(mark)
        for turning in self.pose.turnings:
            self._turning(turning)
        for push in self.pose.pushes:
            self._push(push)
        for offset in self.pose.offsets:
            self._offset(offset)
        for bar in self.pose.bars:
            self._length(bar)
        for span in self.pose.spans:
            start, end = self.at[span.start], self.at[span.end]
            self.sketch.line(start, end, pen="thin")
            self.sketch.label_line(span.label, start, end)
            self.mechanism.occupy(span.start, end - start)
            self.mechanism.occupy(span.end, start - end)
        self._radii()
        self.mechanism.name_joints(self.sketch)
        self.sketch.axes_aside()

    def _link_towards(self, name: str, direction: complex) -> float | None:
        """The length on paper of a bar that leaves a joint in this direction."""
        for bar in self.pose.bars:
            if name in (bar.start, bar.end):
                link = self.at[bar.start] + self.at[bar.end] - 2 * self.at[name]
                if dot(unit(link), direction) > 1 - 1e-9:
                    return abs(link) * self.sketch.scale
        return None

    def _angle(self, mark: AngleMark) -> None:
        start, sweep = self.values(mark.start), self.values(mark.sweep)
        arm, end = cmath.rect(1, start), cmath.rect(1, start + sweep)
        link = self._link_towards(mark.vertex, end) or 20.0
        if self.pose.joints[mark.vertex].kind == "slider":
            least = GUIDE_REACH + 3.5
        else:
            least = 7.0 if abs(sweep) > 1.6 else 5.0
        # A narrow angle needs a wide arc to hold its label.
        radius = max(
            min(max(7.0, 5 / max(abs(sweep), 0.35)), 0.6 * link), least, self._arcs.get(mark.vertex, 0) + 2
        )
        self._arcs[mark.vertex] = radius
        vertex = self.at[mark.vertex]
        self.sketch.angle(
            vertex, start, sweep, mark.label, radius, arm=not self._link_towards(mark.vertex, arm)
        )
        if radius > link - 1:
            self.sketch.line(vertex, vertex + end * self.sketch.mm(radius + 1.5), pen="thin")
        self.mechanism.occupy(mark.vertex, arm)
        if abs(sweep) < 2:
            self.mechanism.occupy(mark.vertex, cmath.rect(1, start + sweep / 2))

    def _turning(self, turning: Turning) -> None:
        centre = self.at[turning.centre]
        link = (self.at[turning.end] - centre) * self.sketch.scale
        inner = self._arcs.get(turning.centre, 4.0)
        if abs(link) > max(_LONG_LINK, inner + 7):
            radius, towards = max(0.7 * abs(link), inner + 4) if inner > 4 else 0.4 * abs(link), link
            # Mostly on the side where the angle's label is not.
            towards *= cmath.rect(1, turning.sense * 1.5 / radius)
        else:
            radius, towards = max(inner + 2.5, 8.0), self.mechanism.free_side(turning.centre)
        self.sketch.turn(centre, turning.label, turning.sense, towards, radius, sweep=9 / radius)

    def _push(self, push: Push) -> None:
        """An acceleration's arrow is thinner, and stands beside that of the velocity."""
        joint, at = self.pose.joints[push.point], self.at[push.point]
        direction = cmath.rect(1, self.values(push.direction))
        gap = 3.6 if joint.kind == "slider" else 0.0
        shared = sum(other.point == push.point for other in self.pose.pushes) > 1
        blocked = self.mechanism.crowding(push.point, direction) > 0.97
        if (shared and push.kind == "acceleration") or (blocked and not shared):
            side = min(
                direction * 1j, direction * -1j, key=lambda way: self.mechanism.crowding(push.point, way)
            )
            at, gap = at + side * self.sketch.mm(gap + 2.4), -3.0
            self.mechanism.occupy(push.point, side)
        else:
            self.mechanism.occupy(push.point, direction)
        pen = "thick" if push.kind == "velocity" else "medium"
        self.sketch.vector(at, direction, push.label, 9.5, pen, gap)

    def _offset(self, offset: Offset) -> None:
        point, foot = self.at[offset.point], _foot(self.mechanism, offset)
        along = 1 if offset.axis == "y" else 1j
        outwards = along * math.copysign(1, dot(along, point - self.mechanism.middle))
        beyond = outwards * self.sketch.mm(GUIDE_REACH + 3)
        on_axis = [
            dot(along, other) * along for other in self.at.values() if abs(dot(along * 1j, other)) < 1e-9
        ]
        origin = min(on_axis, key=lambda other: abs(other - foot), default=foot)
        self.sketch.line(origin, foot + beyond + outwards * self.sketch.mm(1.2), pen="chain")
        if abs(point - foot) > self.sketch.mm(0.05):
            self.sketch.line(point, point + beyond + outwards * self.sketch.mm(1.2), pen="hair")
            ends = (foot + beyond, point + beyond)
            self.sketch.dimension(
                *(ends if dot((ends[1] - ends[0]) * 1j, outwards) > 0 else ends[::-1]), offset.label, 0
            )

    def _length(self, bar: Bar) -> None:
        """A bar that carries points gets a dimension line, lest its label be taken for a part's."""
        if not bar.label:
            return
        start, end = self.at[bar.start], self.at[bar.end]
        left = unit(end - start) * 1j
        outside = math.copysign(1, dot(left, (start + end) / 2 - self.mechanism.middle + 1e-9j))
        if carried := self.mechanism.carried_by(bar):
            self.sketch.dimension(start, end, bar.label, 6.5 * outside)
            for name in (bar.start, *carried, bar.end):
                self.mechanism.occupy(name, left * outside)
        else:
            self.sketch.label_line(bar.label, start, end, left * outside)

    def _radii(self) -> None:
        for disc in self.pose.discs:
            if disc.label:
                centre, radius = self.at[disc.centre], self.values(disc.radius)
                for name, point in self.at.items():
                    if name != disc.centre and abs(point - centre) < 1.02 * radius:
                        self.mechanism.occupy(disc.centre, point - centre)
                side = self.mechanism.free_side(disc.centre)
                self.sketch.radius(centre, centre + radius * side, disc.label)
                self.mechanism.occupy(disc.centre, side)
        for guide in self.pose.guides:
            if guide.centre and guide.label:
                self._guide_radius(guide.slider, point_of(guide.centre, self.values), guide.label)

    def _guide_radius(self, slider: str, centre: complex, label: str) -> None:
        """A long radius is shown only in part, without its centre."""
        at = self.at[slider]
        inwards = unit(centre - at) * self.sketch.mm(1)
        if abs(centre - at) < self.sketch.mm(24):
            self.sketch.dot(centre)
        else:
            centre = at + 16 * inwards
            self.sketch.line(centre, centre + 5 * inwards, pen="dashed")
        self.sketch.radius(centre, at + 0.85 * inwards, label)
        self.mechanism.occupy(slider, inwards)
