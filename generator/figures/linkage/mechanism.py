"""The bare mechanism, which the sheet's figure and the constructions all start from."""

from __future__ import annotations

import cmath
import itertools
import math

from generator.figures.geometry import bounds, cross, dot, unit
from generator.figures.sketch import Sketch
from generator.mechanics.linkage.description import XY, Bar, Disc, Guide, Pose
from generator.model.evaluation import Values

GUIDE_REACH = 6.0  # millimetres along a guide, each way from its slider

_SUPPORT_SIDES = (-1j, 1j, -1 + 0j, 1 + 0j)
_LABEL_GAPS = {"slider": 4.3, "block": 3.4, "point": 1.3}
_CAP = [cmath.rect(1, math.pi * (step / 6 - 0.5)) for step in range(7)]


def point_of(pair: XY, values: Values) -> complex:
    return complex(values(pair[0]), values(pair[1]))


class Mechanism:
    """A pose in numbers. It keeps track of the directions in which something leaves each joint, so that
    supports, arrows and names can keep out of the way."""

    def __init__(self, pose: Pose, values: Values) -> None:
        self.pose, self.values = pose, values
        self.at = {name: point_of(joint.position, values) for name, joint in pose.joints.items()}
        self.middle = sum(self.at.values()) / len(self.at)
        self._busy: dict[str, list[complex]] = {}

    def heading(self, name: str) -> complex:
        return cmath.rect(1, self.values(self.pose.joints[name].heading))

    def velocity(self, name: str) -> complex:
        return point_of(self.pose.joints[name].velocity, self.values)

    def extent(self) -> list[complex]:
        points = list(self.at.values())
        for disc in self.pose.discs:
            corner = self.values(disc.radius) * (1 + 1j)
            points += [self.at[disc.centre] - corner, self.at[disc.centre] + corner]
        return points

    def size(self) -> float:
        left, bottom, right, top = bounds(self.extent())
        return max(right - left, top - bottom)

    def carried_by(self, bar: Bar) -> list[str]:
        """The joints that lie on a bar, between its ends."""
        start, length = self.at[bar.start], self.at[bar.end] - self.at[bar.start]
        shares = ((name, (point - start) / (length or 1)) for name, point in self.at.items())
        return [name for name, share in shares if abs(share.imag) < 1e-6 and 1e-6 < share.real < 1 - 1e-6]

    def occupy(self, name: str, *directions: complex) -> None:
        self._busy[name] += [unit(direction) for direction in directions]

    def crowding(self, name: str, direction: complex) -> float:
        """The cosine of the angle to the nearest thing that leaves a joint."""
        return max([dot(direction, busy) for busy in self._busy[name]], default=-1.0)

    def free_side(self, name: str) -> complex:
        """The middle of the widest gap round a joint; of two alike, the upper."""
        angles = sorted(map(cmath.phase, self._busy[name]))
        if not angles:
            return unit(self.at[name] - self.middle)
        gaps = itertools.pairwise((*angles, angles[0] + math.tau))
        start, end = max(gaps, key=lambda gap: gap[1] - gap[0] + 0.1 * math.sin((gap[0] + gap[1]) / 2))
        return cmath.rect(1, (start + end) / 2)

    def paint(self, sketch: Sketch) -> None:
        self._note_links()
        for disc in self.pose.discs:
            self._disc(sketch, disc)
        for plate in self.pose.plates:
            sketch.polygon([self.at[corner] for corner in plate.corners])
        for guide in self.pose.guides:
            self._guide(sketch, guide)
        self._joints(sketch, "pivot")
        for bar in self.pose.bars:
            if bar.slotted:
                self._slotted(sketch, bar)
        self._joints(sketch, "slider", "block", "hinge", "point", "contact")
        for bar in self.pose.bars:
            if not bar.slotted:
                sketch.rod(self.at[bar.start], self.at[bar.end])

    def name_joints(self, sketch: Sketch) -> None:
        """Call it last, when all that leaves the joints is known."""
        for name, joint in self.pose.joints.items():
            side = self.free_side(name)
            if joint.kind in ("slider", "block"):
                normal = self.heading(name) * 1j
                side = min(normal, -normal, key=lambda way: self.crowding(name, way) - 0.3 * way.imag)
            sketch.label(joint.label, self.at[name], side, _LABEL_GAPS.get(joint.kind, 1.6))

    def _note_links(self) -> None:
        self._busy = {name: [] for name in self.at}
        edges = [(bar.start, bar.end) for bar in self.pose.bars]
        edges += [edge for plate in self.pose.plates for edge in itertools.combinations(plate.corners, 2)]
        for start, end in edges:
            self.occupy(start, self.at[end] - self.at[start])
            self.occupy(end, self.at[start] - self.at[end])
        for bar in self.pose.bars:
            for name in self.carried_by(bar):
                self.occupy(name, self.at[bar.start] - self.at[name], self.at[bar.end] - self.at[name])
        for disc in self.pose.discs:
            radius = self.values(disc.radius)
            for name, point in self.at.items():
                inwards = self.at[disc.centre] - point
                if abs(abs(inwards) - radius) < 0.02 * radius:
                    self.occupy(name, inwards, inwards * 1j, inwards * -1j)

    def _joints(self, sketch: Sketch, *kinds: str) -> None:
        for name, joint in self.pose.joints.items():
            if joint.kind not in kinds:
                continue
            at = self.at[name]
            if joint.kind == "pivot":
                side = min(_SUPPORT_SIDES, key=lambda way: max(self.crowding(name, way), 0.6))
                sketch.support(at, side)
                self.occupy(name, side * (1 + 0.8j), side * (1 - 0.8j))
            elif joint.kind == "slider":
                sketch.slider(at, self.heading(name))
            elif joint.kind == "block":
                sketch.block(at, self.heading(name), 5.6, 2.8, "shaded")
                sketch.pin(at)
            elif joint.kind == "hinge":
                sketch.pin(at)
            else:
                sketch.dot(at)

    def _disc(self, sketch: Sketch, disc: Disc) -> None:
        centre, radius = self.at[disc.centre], self.values(disc.radius)
        sketch.disc(centre, radius)
        if disc.contact:
            contact = self.at[disc.contact]
            reach = unit(contact - centre) * 1j * (radius + sketch.mm(3))
            sketch.ground(contact - reach, contact + reach, contact - centre)

    def _guide(self, sketch: Sketch, guide: Guide) -> None:
        at = self.at[guide.slider]
        if guide.centre is None:
            reach = self.heading(guide.slider) * sketch.mm(GUIDE_REACH)
            sketch.guide(at - reach, at + reach)
        else:
            centre = point_of(guide.centre, self.values)
            radius, angle = cmath.polar(at - centre)
            half = min(sketch.mm(1.7 * GUIDE_REACH) / radius, 1.2)
            sketch.circular_guide(centre, radius, angle - half, 2 * half)

    def _slotted(self, sketch: Sketch, bar: Bar) -> None:
        """A flat link whose slot is long enough for its blocks, even one beyond the link's named end."""
        start = self.at[bar.start]
        step = unit(self.at[bar.end] - start) * sketch.mm(1)
        reaches = [
            ((self.at[name] - start) / step).real
            for name, joint in self.pose.joints.items()
            if joint.kind == "block" and abs(cross(step, self.at[name] - start)) < 0.01 * abs(step) ** 2
        ]
        length = abs(self.at[bar.end] - start) / abs(step)
        slot = (
            min([7.0, *(reach - 4 for reach in reaches)]),
            max([length - 4, *(reach + 5 for reach in reaches)]),
        )
        body = (min(0, slot[0]), max(length, slot[1]))
        for (near, far), half_width, fill in ((body, 2.4, "light"), (slot, 1.4, "white")):
            outline = [far + half_width * way for way in _CAP] + [near - half_width * way for way in _CAP]
            sketch.polygon(
                [start + step * point for point in outline], "light" if fill == "light" else "white", "medium"
            )
