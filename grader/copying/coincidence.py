"""How likely it is that wrong answers fit some other variant of a question by chance."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from grader.formula import Array

_MOST_PAIRS = 200_000
_NEIGHBOURS = 5
_CLOSEST = 0.05  # of the tolerance: a value typed to four figures cannot show a closer fit
_SPARSEST = 0.3  # no range of answers is so wide that 1 % of a value holds less than 0.3 % of them


class Coincidence:
    """The right answers of one question's variants: a row for each answer, a column for each variant."""

    def __init__(self, labels: Sequence[str], codes: Sequence[str], values: Array, widths: Array) -> None:
        self._labels = labels
        self._column = {code: column for column, code in enumerate(codes)}
        self._values = values
        first, second = _pairs(values.shape[1])
        with np.errstate(all="ignore"):
            self._gaps = np.abs(values[:, first] - values[:, second]) / widths[:, first]
        self._near_pairs: dict[tuple[int, ...], Array] = {}

    def chance(
        self, labels: Sequence[str], typed: Array, widths: Array, closeness: float, fitted: str
    ) -> float:
        """The chance that a variant besides `fitted` is within `closeness` tolerances of all of `typed`.

        Answers of one question rise and fall together, so the product of their single chances is too
        small. How often whole variants agree with each other sets a floor under it.
        """
        rows = [self._labels.index(label) for label in labels]
        closeness = max(closeness, _CLOSEST)
        reach = closeness * widths
        gaps = np.abs(np.delete(self._values[rows], self._column[fitted], axis=1) - typed[:, None])
        singly = np.maximum([*map(_share_near, gaps, reach)], _SPARSEST * reach / np.abs(typed))
        together = (gaps <= reach[:, None]).all(axis=0).sum() / max(1, gaps.shape[1])
        return min(1.0, max(float(np.prod(np.minimum(singly, 1))), together, self._agreeing(rows, closeness)))

    def _agreeing(self, rows: Sequence[int], closeness: float) -> float:
        """The share of pairs of variants that agree as closely in all these answers."""
        if tuple(rows) not in self._near_pairs:
            widest = self._gaps[rows].max(axis=0)
            self._near_pairs[tuple(rows)] = widest[widest <= 1]
        near = self._near_pairs[tuple(rows)]
        return max(int((near <= closeness).sum()), len(near) * closeness) / max(1, self._gaps.shape[1])


def least_chance(relative_widths: Sequence[float], closeness: float) -> float:
    """A quick floor under `Coincidence.chance`."""
    return math.prod(min(1.0, _SPARSEST * max(closeness, _CLOSEST) * width) for width in relative_widths)


def _share_near(gaps: Array, reach: float) -> float:
    """The share of variants within `reach`, judged from the nearest few when hardly any are."""
    known = gaps[~np.isnan(gaps)]
    if not len(known):
        return 0.0
    count = max(int((known <= reach).sum()), min(_NEIGHBOURS, len(known)))
    furthest = float(np.partition(known, count - 1)[count - 1])
    return count / len(gaps) * (reach / furthest if furthest > reach else 1.0)


def _pairs(count: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Each variant with the next few. Variants are drawn independently, so these are as good as any."""
    shifts = np.arange(1, min(count // 2, _MOST_PAIRS // max(1, count)) + 1)
    first = np.tile(np.arange(count), len(shifts))
    return first, (first + np.repeat(shifts, count)) % max(1, count)
