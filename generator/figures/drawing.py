"""A finished figure: shapes and labels, in millimetres on paper with y upwards.

A point is a complex number, x + yj.
"""

from __future__ import annotations

from dataclasses import dataclass

from generator.figures.collisions import find_collisions
from generator.figures.shapes import Label, Shape


@dataclass(frozen=True)
class Drawing:
    """`corner` is the lower left one. Shapes are painted in order, and the labels over them."""

    corner: complex
    width: float
    height: float
    shapes: tuple[Shape, ...]
    labels: tuple[Label, ...]

    @property
    def collisions(self) -> list[str]:
        """Describes each label that touches a line or another label, going by the finished shapes alone."""
        return find_collisions(self.shapes, self.labels)
