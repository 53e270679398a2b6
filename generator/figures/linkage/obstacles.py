"""Keeps track of what is on the paper, so that arcs, arrows and dimensions can choose the clearest place."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Callable, Iterable
from typing import TypeVar

from generator.figures.geometry import crosses

_Choice = TypeVar("_Choice")


class Obstacles:
    """Points are the model's. Each obstacle is a strip along a straight piece, `reach` millimetres wider
    all round, and costs its `weight` each time that it is touched."""

    def __init__(self, scale: float) -> None:
        self._scale = scale
        self._strips: list[tuple[complex, complex, float, float, float, object]] = []

    def add(self, *points: complex, reach: float = 0.8, weight: float = 1.0, owner: object = None) -> None:
        for start, end in itertools.pairwise(points):
            length = abs(end - start)
            into_frame = self._scale * (length / (end - start) if length else 1)
            self._strips.append((start, into_frame, length * self._scale, reach, weight, owner))

    def cost(self, *points: complex, ignoring: object = False) -> float:
        """Of a line through the points, leaving out what belongs to one owner."""
        total = 0.0
        pieces = list(itertools.pairwise(points))
        for origin, into_frame, length, reach, weight, owner in self._strips:
            if owner is not ignoring:
                box = (-reach, -reach, length + reach, reach)
                for start, end in pieces:
                    if crosses((start - origin) * into_frame, (end - origin) * into_frame, box):
                        total += weight
        return total

    def cost_of_label(self, centre: complex) -> float:
        """Of a single letter."""
        total = 0.0
        for origin, into_frame, length, reach, weight, _ in self._strips:
            point = (centre - origin) * into_frame
            if abs(point.imag) < reach + 1 and -reach - 1 < point.real < length + reach + 1:
                total += weight
        return total

    def arc(self, centre: complex, radius: float, start: float, sweep: float) -> list[complex]:
        """A few points along an arc of `radius` millimetres."""
        count = math.ceil(abs(sweep) / 0.8) or 1
        radius /= self._scale
        return [centre + cmath.rect(radius, start + sweep * index / count) for index in range(count + 1)]


def cheapest(choices: Iterable[tuple[float, _Choice]], cost: Callable[[_Choice], float]) -> _Choice:
    """Each choice comes with a handicap, which is added to its cost. The handicaps must not decrease."""
    remaining = iter(choices)
    least, best = next(remaining)
    least += cost(best)
    for handicap, choice in remaining:
        if handicap >= least:
            break
        if (total := handicap + cost(choice)) < least:
            least, best = total, choice
    return best
