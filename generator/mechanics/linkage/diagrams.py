"""The subjects of a solution's diagrams. Expressions and labels are as in `description`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from generator.mechanics.linkage.description import XY, Pose


@dataclass(frozen=True, eq=False)
class Centre:
    """A link's instant centre, with dashed rays to `points` and a curved arrow in the sense of `omega`.

    `omega_label` names the magnitude, since the arrow gives the sense.
    It may lie very far off, or have no finite position, when the link is close to translation.
    """

    label: str
    position: XY
    points: tuple[str, ...]
    omega: Any
    omega_label: str


@dataclass(frozen=True, eq=False)
class InstantCentres:
    """The bare mechanism with its centres, and the velocity of each point in `velocities` (name, label)
    as an arrow at that point. The arrows are in proportion to each other."""

    pose: Pose
    centres: tuple[Centre, ...]
    velocities: tuple[tuple[str, str], ...]


@dataclass(frozen=True, eq=False)
class RotatedVelocities:
    """The bare mechanism, with lengths and velocities each to a stated round scale, true on paper.

    Each of `velocities` (name, label) is drawn at its point, and again turned by 90°, all in one sense,
    with the tip named by the point's label and a prime. For each (known, found) in `rods`, a dashed
    parallel to the rod joins the two tips, and a dashed normal to its path runs through `found`.
    """

    pose: Pose
    velocities: tuple[tuple[str, str], ...]
    rods: tuple[tuple[str, str], ...]


@dataclass(frozen=True, eq=False)
class PlanArrow:
    """`absolute` starts at the pole and is bold; `relative` is thinner. One of no length is left out."""

    tail: XY
    head: XY
    label: str
    role: Literal["absolute", "relative"]


@dataclass(frozen=True, eq=False)
class Plan:
    """A velocity or acceleration plan to a stated round scale, true on paper, with a scale bar.

    `nodes` are labelled dots, of which the first is the pole at (0, 0). `images` are thin dashed lines.
    """

    unit: Literal["m/s", "m/s^2"]
    nodes: tuple[tuple[str, XY], ...]
    arrows: tuple[PlanArrow, ...]
    images: tuple[tuple[XY, XY], ...] = ()


@dataclass(frozen=True, eq=False)
class Curve:
    """`marks` are its values at the plot's marked angles, in the same order."""

    label: str
    unit: str
    expression: Any
    marks: tuple[Any, ...]


@dataclass(frozen=True, eq=False)
class TurnPlot:
    """Curves one above another against the crank angle from 0° to 360°, by `values.sweep(angle, ...)`.

    Each angle in `marks` has a thin labelled vertical line, with a dot on each curve. Where the crank
    cannot turn fully, a curve has gaps.
    """

    angle: Any
    angle_label: str
    curves: tuple[Curve, ...]
    marks: tuple[tuple[Any, str], ...]
