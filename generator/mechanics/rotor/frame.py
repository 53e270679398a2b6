"""The axes that turn with a rotor, and the moments of mass that are taken in them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

# A right-handed triple: towards the reader, across the shaft in the plane of the figure, along the shaft.
OUT, ACROSS, ALONG = range(3)
Vector: TypeAlias = tuple[Any, Any, Any]

# A moment is the integral of the product of these coordinates.
Moment: TypeAlias = tuple[int, ...]
AXIAL: Moment = ()  # stands for the squared distance from the shaft

INERTIA = "kg*m^2"


def integrand(moment: Moment, point: Sequence[Any]) -> Any:
    if moment == AXIAL:
        return point[OUT] ** 2 + point[ACROSS] ** 2
    return point[moment[0]] * (point[moment[1]] if len(moment) == 2 else 1)


def indexed(symbol: str, index: object) -> str:
    """LaTeX with one more subscript: `m_{b}` and 2 give `m_{b,2}`."""
    if index == "":
        return symbol
    base, _, subscript = symbol.partition("_")
    if subscript.startswith("{") and subscript.endswith("}"):
        subscript = subscript[1:-1]
    return f"{base}_{{{subscript},{index}}}" if subscript else f"{base}_{{{index}}}"


@dataclass(frozen=True)
class Frame:
    """`letters` names OUT, ACROSS and ALONG."""

    letters: str
    horizontal: bool

    @classmethod
    def about(cls, shaft: str, horizontal: bool) -> Frame:
        if shaft not in ("y", "z"):
            raise ValueError(f"the shaft is the axis 'y' or 'z', not {shaft!r}")
        return cls("zxy" if shaft == "y" else "xyz", horizontal)

    @property
    def shaft(self) -> str:
        return self.letters[ALONG]

    @property
    def up(self) -> int:
        return ACROSS if self.horizontal else ALONG

    def subscript(self, moment: Moment) -> str:
        return "".join(sorted(self.letters[axis] for axis in moment)) or self.shaft

    def integrand_latex(self, moment: Moment, flat: bool) -> str:
        if moment != AXIAL:
            return r"\,".join(self.subscript(moment))
        if flat:
            return f"{self.letters[ACROSS]}^2"
        return "({}^2 + {}^2)".format(*sorted(self.letters[:ALONG]))

    def unit_vector(self, axis: int) -> str:
        return rf"\vec{{{'ijk'['xyz'.index(self.letters[axis])]}}}"
