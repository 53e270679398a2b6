"""The round numbers from which a datum is drawn."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

MAX_VALUES = 100_000


@dataclass(frozen=True)
class Grid:
    """Each value is the float nearest to the decimal number that gets printed."""

    values: tuple[float, ...]

    def __str__(self) -> str:
        steps = {f"{high - low:.9g}" for low, high in itertools.pairwise(self.values)}
        if len(self.values) > 3 and len(steps) == 1:
            return f"{self.values[0]:g} to {self.values[-1]:g} by {steps.pop()}"
        return ", ".join(f"{value:g}" for value in self.values)

    @classmethod
    def spanning(cls, low: float, high: float, step: float) -> Grid:
        first, last, stride = (Decimal(repr(float(number))) for number in (low, high, step))
        if stride <= 0:
            raise ValueError(f"the step must be above zero, not {step:g}")
        if last < first:
            raise ValueError(f"the range from {low:g} to {high:g} is empty; put the smaller end first")
        count = int((last - first) / stride) + 1
        if count > MAX_VALUES:
            raise ValueError(f"the range has more than {MAX_VALUES:,} values; use a larger step")
        return cls(tuple(float(first + index * stride) for index in range(count)))

    @classmethod
    def of(cls, choices: Sequence[float]) -> Grid:
        if not choices:
            raise ValueError("the list of values is empty")
        return cls(tuple(sorted({float(choice) for choice in choices})))
