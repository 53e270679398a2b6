"""All that an author has said about a rotor, and the diagrams of it that a solution may call for."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from generator.mechanics.rotor.bodies import Bearing, Body, PointMass
from generator.mechanics.rotor.frame import Frame
from generator.mechanics.rotor.pieces import Piece
from generator.mechanics.rotor.unknowns import Unknown
from generator.model.quantities import Step


@dataclass(eq=False)
class Description:
    """It has a constant `speed`, a `torque` that starts it, or neither. Balancing fills in `found`."""

    frame: Frame
    speed: Any | None
    torque: Any | None
    bodies: list[Body] = field(default_factory=list)
    bearings: list[Bearing] = field(default_factory=list)
    found: dict[Unknown, Step] = field(default_factory=dict)

    @property
    def expressions(self) -> list[Any]:
        drive = [value for value in (self.speed, self.torque) if value is not None]
        sizes = [expression for body in self.bodies for expression in body.expressions]
        return [*drive, *sizes, *(bearing.at for bearing in self.bearings)]

    @property
    def area_symbol(self) -> str:
        """A script letter where the plain one names a point."""
        names = [bearing.name for bearing in self.bearings]
        names += [body.name for body in self.bodies if isinstance(body, PointMass)]
        return r"\mathcal{A}" if "A" in names else "A"

    def other_bearing(self, bearing: Bearing) -> Bearing:
        return self.bearings[1 - self.bearings.index(bearing)]


@dataclass(frozen=True, eq=False)
class PartsView:
    """The numbered parts with their centroids, and a strip of each region."""

    rotor: Description
    pieces: tuple[Piece, ...]


@dataclass(frozen=True, eq=False)
class LoadsView:
    """The free-body diagram. Each reaction is its bearing, its axis and its symbol."""

    rotor: Description
    centre: tuple[Any, Any]
    reactions: tuple[tuple[Bearing, int, str], ...]
    inertial: bool
    weight: bool


@dataclass(frozen=True, eq=False)
class BalancedView:
    """To scale, with the dimensions that were found."""

    rotor: Description


@dataclass(frozen=True, eq=False)
class PolygonsView:
    """The closed polygons of the unbalances of point masses and of their moments."""

    rotor: Description


@dataclass(frozen=True, eq=False)
class PercussionView:
    rotor: Description
    centre: tuple[Any, Any]
    point: tuple[Any, Any]
