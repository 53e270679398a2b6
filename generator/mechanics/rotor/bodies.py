"""What a rotor is made of, as its author describes it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import sympy

from generator.mechanics.rotor.frame import ACROSS, Frame, Vector
from generator.mechanics.rotor.unknowns import Unknown, exact, sketched, typical
from generator.model.quantities import as_formula

# In the plane of the figure: across the shaft, then along it.
Point: TypeAlias = tuple[Any, Any]


def as_point(value: Any, argument: str) -> Point:
    if not isinstance(value, Sequence) or len(value) != 2:
        raise ValueError(f"{value!r} is no point; write (distance from the shaft, place along the shaft)")
    across, along = (exact(each, "m", f"each coordinate of {argument}") for each in value)
    return across, along


def in_space(point: Point) -> Vector:
    return (sympy.S.Zero, *point)


def as_path(points: Sequence[Any], least: int, what: str) -> tuple[Point, ...]:
    path = tuple(as_point(point, what) for point in points)
    if len(set(path)) < least:
        raise ValueError(f"{what} needs at least {least} different points")
    return path


@dataclass(frozen=True, eq=False)
class Polygon:
    corners: tuple[Point, ...]
    cut: bool

    @property
    def edges(self) -> list[tuple[Point, Point]]:
        return list(zip(self.corners, (*self.corners[1:], self.corners[0]), strict=True))

    @property
    def signed_area(self) -> Any:
        """Positive if the corners run anticlockwise."""
        return sympy.expand(sum((start[0] + end[0]) * (end[1] - start[1]) for start, end in self.edges) / 2)

    @property
    def expressions(self) -> list[Any]:
        return [coordinate for corner in self.corners for coordinate in corner]


@dataclass(frozen=True, eq=False)
class Circle:
    centre: Point
    radius: Any
    cut: bool

    @property
    def expressions(self) -> list[Any]:
        return [*self.centre, self.radius]


@dataclass(frozen=True, eq=False)
class Region:
    """Between two curves, which are expressions in `variable`, the distance from the shaft."""

    variable: Any
    start: Any
    end: Any
    lower: Any
    upper: Any
    cut: bool

    @property
    def corners(self) -> tuple[Point, ...]:
        ends = [
            (self.start, self.lower),
            (self.end, self.lower),
            (self.end, self.upper),
            (self.start, self.upper),
        ]
        return tuple(dict.fromkeys((at, sympy.expand(curve.subs(self.variable, at))) for at, curve in ends))

    @property
    def expressions(self) -> list[Any]:
        middle = {self.variable: (self.start + self.end) / 2}
        ends = (coordinate for corner in self.corners for coordinate in corner)
        return [*ends, self.lower.xreplace(middle), self.upper.xreplace(middle)]


Shape: TypeAlias = Polygon | Circle | Region


class Plate:
    """A thin uniform plate in the plane of the figure. Its mass is what is left after the cuts."""

    def __init__(self, frame: Frame, shapes: list[Shape], check_open: Callable[[], None]) -> None:
        self._frame, self._shapes, self._check_open = frame, shapes, check_open

    def polygon(self, *corners: Any, cut: bool = False) -> None:
        polygon = Polygon(tuple(dict.fromkeys(as_path(corners, 3, "a polygon"))), cut)
        if polygon.signed_area == 0:
            raise ValueError("the polygon has no area; give its corners in order round its edge")
        self._add(polygon)

    def rectangle(self, corner: Any, opposite: Any, *, cut: bool = False) -> None:
        (left, low), (right, high) = as_point(corner, "corner"), as_point(opposite, "opposite")
        if left == right or low == high:
            raise ValueError("the rectangle has no area; give two opposite corners")
        self.polygon((left, low), (right, low), (right, high), (left, high), cut=cut)

    def circle(self, centre: Any, radius: Any, *, cut: bool = False) -> None:
        self._add(Circle(as_point(centre, "centre"), exact(radius, "m", "radius"), cut))

    def region(self, start: Any, end: Any, *, lower: Any, upper: Any, cut: bool = False) -> None:
        """From `start` to `end` across the shaft. A curve is a function of that coordinate, or a constant."""
        variable = sympy.Symbol(self._frame.letters[ACROSS], real=True)
        start, end = sorted((exact(start, "m", "start"), exact(end, "m", "end")), key=typical)
        middle = (start + end) / 2
        curves = [_curve(lower, variable, middle, "lower"), _curve(upper, variable, middle, "upper")]
        region = Region(variable, start, end, curves[0], curves[1], cut)
        if typical(region.expressions[-1] - region.expressions[-2]) <= 0:
            raise ValueError("the region's upper curve must lie above its lower curve")
        self._add(region)

    def _add(self, shape: Shape) -> None:
        self._check_open()
        self._shapes.append(shape)


def _curve(curve: Any, variable: Any, inside: Any, argument: str) -> Any:
    height = sympy.sympify(curve(variable) if callable(curve) and not hasattr(curve, "atoms") else curve)
    if inside.is_number and height.has(variable):
        # Between ends that are plain numbers, a curve's own numbers may stand for lengths too.
        as_formula(sketched(height.xreplace({variable: inside})))
    else:
        place = Unknown.make(variable.name, "m", sketched(inside), None, positive=False)
        exact(height.xreplace({variable: place}), "m", argument)
    return sympy.nsimplify(height, rational=True) if height.has(sympy.Float) else height


@dataclass(frozen=True, eq=False)
class Sheet:
    """What a `Plate` has been given."""

    mass: Any
    shapes: list[Shape]

    @property
    def expressions(self) -> list[Any]:
        return [self.mass, *(expression for shape in self.shapes for expression in shape.expressions)]


@dataclass(frozen=True, eq=False)
class Wire:
    """A thin rod, straight between the points of its path."""

    mass: Any
    path: tuple[Point, ...]

    @property
    def expressions(self) -> list[Any]:
        return [self.mass, *(coordinate for point in self.path for coordinate in point)]


@dataclass(frozen=True, eq=False)
class Cylinder:
    """Solid, and a disc if it has no height. A positive `tilt` turns its axis from ALONG towards -ACROSS."""

    mass: Any
    centre: Point
    radius: Any
    height: Any
    tilt: Any

    @property
    def expressions(self) -> list[Any]:
        return [self.mass, *self.centre, self.radius, self.height, self.tilt]


@dataclass(frozen=True, eq=False)
class PointMass:
    """On a light arm. With an `angle` it is turned about the shaft from OUT towards ACROSS."""

    name: str
    mass: Any
    at: Point
    angle: Any | None

    @property
    def position(self) -> Vector:
        if self.angle is None:
            return in_space(self.at)
        return (self.at[0] * sympy.cos(self.angle), self.at[0] * sympy.sin(self.angle), self.at[1])

    @property
    def expressions(self) -> list[Any]:
        return [self.mass, *self.at, *([] if self.angle is None else [self.angle])]


Body: TypeAlias = Sheet | Wire | Cylinder | PointMass


@dataclass(frozen=True, eq=False)
class Bearing:
    """`at` is its place along the shaft. The first bearing of a rotor also takes the axial load."""

    name: str
    at: Any
