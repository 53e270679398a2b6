"""What the figure of a linkage shows. `Linkage._poses()` gives it, one `Pose` for each crank angle.

Every coordinate, length and angle is a SymPy expression that `values(...)` turns into SI, with angles in
radians, anticlockwise from +x. Every label is LaTeX maths. Points are referred to by name.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

XY: TypeAlias = tuple[Any, Any]

# pivot: a hinge on a hatched support. hinge: a small open circle. slider: a block along its guide, with a
# hinge. block: the same along a slot. point: a dot on a link. contact: a dot where a wheel meets its track.
JointKind: TypeAlias = Literal["pivot", "hinge", "slider", "block", "point", "contact"]


@dataclass(frozen=True, eq=False)
class Joint:
    """A named point. `heading` is the direction in which a slider or a block slides."""

    label: str
    kind: JointKind
    position: XY
    velocity: XY
    acceleration: XY
    heading: Any = None


@dataclass(frozen=True, eq=False)
class Bar:
    """A rod or a crank, with the symbol of its length beside it. A `slotted` one carries a block."""

    start: str
    end: str
    label: str | None = None
    slotted: bool = False


@dataclass(frozen=True, eq=False)
class Yoke:
    """A slot through the block `pin`, square to the guide of `slider`, and a labelled stem to that point.

    The slot lets the block go `reach` from the guide, each way.
    """

    slider: str
    pin: str
    reach: Any
    label: str | None = None


@dataclass(frozen=True, eq=False)
class Plate:
    """A shaded triangle that joins a point to the rod from which it stands off."""

    corners: tuple[str, str, str]


@dataclass(frozen=True, eq=False)
class Disc:
    """A shaded disc or wheel, under the bars, with its radius labelled.

    A wheel has a hatched straight track, tangent to it at the point `contact`.
    """

    centre: str
    radius: Any
    label: str | None = None
    contact: str | None = None


@dataclass(frozen=True, eq=False)
class Guide:
    """A short hatched guide on either side of a slider, along its heading.

    With a `centre` it is an arc about that point, with a labelled radius from there to the slider.
    """

    slider: str
    centre: XY | None = None
    label: str | None = None


@dataclass(frozen=True, eq=False)
class AngleMark:
    """An arc at a point from the direction `start` through the signed `sweep`, which ends on a link.

    The arm along `start` is a thin reference line, unless a link lies there.
    """

    vertex: str
    start: Any
    sweep: Any
    label: str


@dataclass(frozen=True, eq=False)
class Span:
    """A thin labelled line between two points of one link, such as from a wheel's centre to its pin."""

    start: str
    end: str
    label: str


@dataclass(frozen=True, eq=False)
class Offset:
    """A dimension for a point's coordinate: from x = 0 or y = 0 to the point. It may be zero or negative."""

    point: str
    axis: Literal["x", "y"]
    label: str


@dataclass(frozen=True, eq=False)
class Turning:
    """A curved arrow about `centre`, across the link that runs to `end`. It is not to scale.

    It points anticlockwise if `sense` is 1 and clockwise if it is -1, whatever the datum's own sign.
    """

    centre: str
    end: str
    sense: int
    label: str


@dataclass(frozen=True, eq=False)
class Push:
    """A straight arrow at a point for a given velocity or acceleration, not to scale.

    A point may have one of each, in the same direction.
    """

    point: str
    direction: Any
    label: str
    kind: Literal["velocity", "acceleration"]


@dataclass(frozen=True, eq=False)
class Pose:
    """The mechanism at one instant. Its figure also has small x and y axes for the positive directions.

    Of several poses, a sheet shows the first whose `angle` the asked answers need (`values.needs`).
    """

    angle: Any | None
    joints: Mapping[str, Joint]
    bars: tuple[Bar, ...]
    yokes: tuple[Yoke, ...]
    plates: tuple[Plate, ...]
    discs: tuple[Disc, ...]
    guides: tuple[Guide, ...]
    angles: tuple[AngleMark, ...]
    spans: tuple[Span, ...]
    offsets: tuple[Offset, ...]
    turnings: tuple[Turning, ...]
    pushes: tuple[Push, ...]
