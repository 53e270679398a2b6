"""What an author uses to describe a planar linkage and to ask for its motion."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

from generator.mechanics.linkage import elements as el
from generator.mechanics.linkage import numerical
from generator.mechanics.linkage.approximations import Series, euler_step
from generator.mechanics.linkage.description import XY, Pose
from generator.mechanics.linkage.guides import Circle, Line, as_pair
from generator.mechanics.linkage.instant import Field, Instant, Mechanism, Position, Rate, Sliding
from generator.mechanics.linkage.naming import POINT_NAME
from generator.mechanics.linkage.poses import legibility
from generator.mechanics.linkage.readings import Construction
from generator.mechanics.linkage.second_ways import centre_position
from generator.mechanics.linkage.solver import Solver
from generator.mechanics.linkage.telling import Extra, asides_of
from generator.mechanics.linkage.vectors import QUARTER, forwards
from generator.model.evaluation import Values
from generator.model.narrative import Aside
from generator.model.problem import Answer, Model, Requirement
from generator.model.quantities import Given, Step, as_formula

Method = Literal["components", "instant centres"]
_RULER_TOLERANCE = "5%"


@dataclass(frozen=True)
class Point:
    """A named point of a linkage. Its results are steps, such as `B.velocity.x`."""

    name: str
    _solver: Solver
    _angle: Given | None = None

    def at(self, angle: Given) -> Point:
        """The same point at one of the crank's several angles."""
        return replace(self, _angle=angle)

    @property
    def position(self) -> Position:
        return self._solver.at(self._angle).positions[self.name]

    @property
    def velocity(self) -> Rate:
        return self._solver.moved(self._solver.at(self._angle)).velocity.rates[self.name]

    @property
    def acceleration(self) -> Rate:
        return self._solver.accelerated(self._solver.at(self._angle)).acceleration.rates[self.name]


class Linkage(Model):
    """A mechanism, built point by point, each from those before it.

    Angles run anticlockwise from +x. `method` is how the solution finds velocities, and `show` is what it
    adds: any of "instant centres", "projections" and "plans".
    """

    def __init__(
        self, method: Method = "components", show: Sequence[Extra] = ("instant centres", "plans")
    ) -> None:
        self._show = [show] if isinstance(show, str) else list(show)
        for word, allowed in ((method, Method), *((extra, Extra) for extra in self._show)):
            if word not in get_args(allowed):
                raise ValueError(f"'{word}' is not one of: {', '.join(get_args(allowed))}")
        self._mechanism = Mechanism(by_centres=method == "instant centres")
        self._solver = Solver(self._mechanism)

    def pivot(self, name: str, at: XY = (0, 0)) -> Point:
        """A fixed hinge."""
        return self._add(el.Pivot(name, as_pair(at)))

    def crank(
        self, name: str, *, about: Point, length: Any, angle: Any, speed: Any, acceleration: Any = 0
    ) -> Point:
        """The end of a driven link. A list of givens for `angle` solves the mechanism at each of them."""
        angles = tuple(map(as_formula, angle if isinstance(angle, list | tuple) else [angle]))
        if len(angles) != 1:
            if not angles or not all(isinstance(each, Given) for each in angles):
                raise ValueError(f"a list of angles for {name} must hold givens")
            if self._solver.instants or any(
                len(crank.angles) > 1 for crank in self._mechanism.all_of(el.Crank)
            ):
                raise ValueError("only one crank may have several angles, and before any result is asked")
        rates = as_formula(speed), as_formula(acceleration)
        return self._add(el.Crank(name, self._name(about), as_formula(length), angles, *rates))

    def driven_slider(
        self, name: str, *, at: XY = (0, 0), direction: Any = 0, velocity: Any, acceleration: Any = 0
    ) -> Point:
        """A point whose motion along a straight line is given."""
        return self._add(
            el.DrivenSlider(name, as_pair(at), *map(as_formula, (direction, velocity, acceleration)))
        )

    def slider(
        self,
        name: str,
        *,
        joined_to: Point,
        length: Any,
        guide: Line | Circle,
        angle: Any = None,
        branch: int = 1,
    ) -> Point:
        """A slider at the end of a rod. Either the guide's place is given, or the rod's `angle` is.

        `branch=1` puts it ahead of the rod's start along a straight guide, or on the left of the line from
        there to an arc's centre; -1 is the other assembly.
        """
        if not isinstance(guide, Line | Circle):
            raise ValueError(f"the guide of {name} must be horizontal(), vertical(), incline() or arc()")
        if ((guide.through if isinstance(guide, Line) else guide.centre) is None) == (angle is None):
            raise ValueError(f"give slider {name} either the rod's angle or the place of its guide")
        direction = None if angle is None else as_formula(angle)
        return self._add(
            el.Slider(name, self._name(joined_to), as_formula(length), guide, direction, _side(branch))
        )

    def hinge(
        self, name: str, *, joined_to: Sequence[Point], lengths: XY, angles: XY | None = None, branch: int = 1
    ) -> Point:
        """Where rods from two points meet: with `branch=1` on the left of the line from the first to the
        second, with -1 on its right. If the rods' `angles` at this instant are given, they decide."""
        directions = None if angles is None else as_pair(angles)
        return self._add(el.Hinge(name, self._names(joined_to), as_pair(lengths), directions, _side(branch)))

    def point(self, name: str, *, on: Sequence[Point], distance: Any, angle: Any = 0) -> Point:
        """A point of the link `on=(A, B)`, at `distance` from A and at `angle` to AB."""
        start, end = self._names(on)
        if not (self._mechanism.has_arm(start, end) or self._mechanism.has_arm(end, start)):
            raise ValueError(f"on=({start}, {end}) must name the two ends of one crank, rod or radius")
        return self._add(el.LinkPoint(name, (start, end), as_formula(distance), as_formula(angle)))

    def slotted_link(self, name: str, *, about: Point, through: Point, length: Any) -> Point:
        """The far end of a link that turns `about` one point, while a block at another slides along it."""
        pivot, pin = self._names((about, through))
        if any(slot.pin == pin for slot in self._mechanism.all_of(el.SlottedLink)):
            raise ValueError(f"{pin} already slides in a slotted link")
        return self._add(el.SlottedLink(name, pivot, pin, as_formula(length)))

    def wheel(self, contact: str, *, centre: Point, radius: Any, branch: int = 1) -> Point:
        """Makes a slider the centre of a wheel that rolls without slip, and gives its point of contact.

        The track is below a horizontal path and to the right of a vertical one; `branch=-1` turns it over.
        """
        slider = next(element for element in self._mechanism.elements if element.name == self._name(centre))
        path = slider.guide if isinstance(slider, el.Slider) else slider
        if not isinstance(path, Line | el.DrivenSlider):
            raise ValueError(
                f"a wheel's centre must be a slider on a straight guide, and {centre.name} is not"
            )
        towards = forwards(path.direction) - _side(branch) * QUARTER
        return self._add(el.Wheel(contact, centre.name, as_formula(radius), towards))

    def disc(self, centre: Point, rim: Point) -> None:
        """Draws the crank or rod from `centre` to `rim` as a disc."""
        ends = self._names((centre, rim))
        if not self._mechanism.has_arm(*ends):
            raise ValueError(f"no crank or rod runs from {centre.name} to {rim.name}")
        self._mechanism.discs.append(ends)

    def angular_velocity(self, first: Point, second: Point, *, at: Given | None = None) -> Any:
        now = self._solver.moved(self._solver.at(at))
        return self._turning(now, now.velocity, first, second)

    def angular_acceleration(self, first: Point, second: Point, *, at: Given | None = None) -> Any:
        now = self._solver.accelerated(self._solver.at(at))
        return self._turning(now, now.acceleration, first, second)

    def instant_centre(self, first: Point, second: Point, *, at: Given | None = None) -> Position:
        now = self._solver.moved(self._solver.at(at))
        link = now.link_through(*self._names((first, second)))
        return centre_position(now, now.arms[link.points[0], link.points[1]])

    def sliding(self, block: Point, *, at: Given | None = None) -> Sliding:
        """The motion of a block along its slotted link."""
        slidings = self._solver.accelerated(self._solver.at(at)).slidings
        if self._name(block) not in slidings:
            raise ValueError(f"{block.name} slides in no slotted link")
        return slidings[block.name]

    def drawn(self, point: Point, by: Construction, *, at: Given | None = None) -> Answer:
        """A magnitude to be measured off a construction, with a ruler's tolerance."""
        readings = self._solver.readings(self._solver.at(at)).of(by)
        if self._name(point) not in readings:
            raise ValueError(f"{point.name} is not among the points of the {by}: {', '.join(readings)}")
        return Answer(readings[point.name], tolerance=_RULER_TOLERANCE)

    def series(self, slider: Point, *, at: Given | None = None) -> Series:
        """The motion of a slider that a crank drives, with the second harmonic as the last."""
        return self._solver.series(self._name(slider))[self._solver.at(at).number]

    def euler_step(self, point: Point, interval: Any, *, at: Given | None = None) -> Position:
        """Where one forward Euler step of this duration puts the point."""
        return euler_step(self._solver.moved(self._solver.at(at)), self._name(point), as_formula(interval))

    def givens(self) -> list[Given]:
        return self._mechanism.givens()

    def requirements(self) -> list[Requirement]:
        instants = self._solver.placed()
        stated = [rule for now in instants for rule in (*now.requirements, *legibility(now))]
        return list(dict.fromkeys(stated))

    def asides(self) -> Iterator[Aside]:
        return asides_of(self._solver, self._show)

    def cross_check(self, values: Values) -> Mapping[Step, float]:
        return {step: value for now in self._solver.placed() for step, value in numerical.check(now, values)}

    def _poses(self) -> tuple[Pose, ...]:
        return self._solver.poses()

    def _add(self, element: el.Element) -> Point:
        if not isinstance(element.name, str) or not POINT_NAME.fullmatch(element.name):
            raise ValueError(f"{element.name!r} is no name for a point; use a capital and at most one digit")
        if any(other.name == element.name for other in self._mechanism.elements):
            raise ValueError(f"there is already a point {element.name}")
        self._mechanism.elements.append(element)
        return Point(element.name, self._solver)

    def _name(self, point: Point) -> str:
        if not isinstance(point, Point) or point._solver is not self._solver:
            raise ValueError(
                f"expected a point of this linkage, as pivot() or crank() gives it, not {point!r}"
            )
        return point.name

    def _names(self, points: Sequence[Point]) -> tuple[str, str]:
        if not isinstance(points, tuple | list) or len(points) != 2 or points[0] == points[1]:
            raise ValueError("expected two different points, such as (A, B)")
        return self._name(points[0]), self._name(points[1])

    def _turning(self, now: Instant, field: Field, first: Point, second: Point) -> Any:
        return now.link_through(*self._names((first, second))).rates[field.angular]


def _side(branch: int) -> int:
    if branch not in (1, -1):
        raise ValueError(f"branch must be 1 or -1, not {branch!r}")
    return branch
