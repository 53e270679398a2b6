"""A question tried on many data sets at once: its answers done right, by hand, and with known mistakes."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from generator.exam.questions import Posed
from generator.model.evaluation import Batch, Mask
from generator.model.quantities import Given, Reading
from grader.formula import Array
from grader.key import Answer
from grader.tolerance import half_width
from grader.units import parse_unit

_HAND_FIGURES = 4
_SLIP_OF_UNIT = {"rpm": "rpm", "deg": "radians"}


class Trial:
    def __init__(self, posed: Posed, data: Mapping[Given, Array]) -> None:
        """`data` are as printed."""
        self.posed = posed
        self.data = data
        self.exact = Batch.of_data(data)

    def value(self, answer: Answer, batch: Batch | None = None) -> Array:
        """In the answer's unit."""
        with np.errstate(all="ignore"):
            return (batch or self.exact)[self.posed.asked(answer).step] / parse_unit(answer.unit).factor

    @functools.cached_property
    def by_hand(self) -> Batch:
        return Batch(self.exact.known, settle=_rounded)

    def mistakes(self) -> Iterator[tuple[str, Answer, Array, Mask]]:
        """For each mistake and answer that it bears on: the wrong values, and where they are distinct."""
        for mistake, (touched, batch) in self._done_wrong().items():
            for answer in self.posed.answers:
                needs_no_calculator = mistake == "radians" and isinstance(
                    self.posed.asked(answer).step, Reading
                )
                if needs_no_calculator or touched.isdisjoint(_rests_on(self.posed, answer.name)):
                    continue
                right, wrong = self.value(answer), self.value(answer, batch)
                with np.errstate(all="ignore"):
                    reach = half_width(answer.tolerance, right) + half_width(answer.tolerance, wrong)
                    yield mistake, answer, wrong, np.abs(wrong - right) > reach * (1 + 1e-6)

    def confusions(self) -> NDArray[np.intp]:
        """For each data set, how many wrong answers would pass for right."""
        count = np.zeros(self.exact.size, dtype=np.intp)
        for _, _, wrong, is_distinct in self.mistakes():
            count += np.isfinite(wrong) & ~is_distinct
        return count

    def _done_wrong(self) -> dict[str, tuple[set[Any], Batch]]:
        """For each mistake, the quantities that it changes and the chain with them changed."""
        taken_as_si: dict[str, dict[Any, Array]] = {}
        for given, printed in self.data.items():
            if parse_unit(given.unit).factor != 1:
                taken_as_si.setdefault(_SLIP_OF_UNIT.get(given.unit, "unconverted"), {})[given] = printed
        known = dict(self.exact.known)
        return {mistake: (set(raw), Batch(known | raw)) for mistake, raw in taken_as_si.items()} | {
            mistake: (set(swaps), Batch(known, swaps))
            for mistake, swaps in self.posed.problem.mistakes.items()
        }


@functools.lru_cache(maxsize=4096)
def _rests_on(posed: Posed, name: str) -> frozenset[Any]:
    return frozenset(posed.problem.needed([name]))


def _rounded(values: Array) -> Array:
    # The nudge sends a tie such as 0.12345 upwards, whichever way a machine has rounded its last bit.
    nudged = values * (1 + 1e-11)
    with np.errstate(all="ignore"):
        place = 10.0 ** (np.floor(np.log10(np.abs(nudged))) + 1 - _HAND_FIGURES)
        return np.where(values == 0, 0.0, np.round(nudged / place) * place)
