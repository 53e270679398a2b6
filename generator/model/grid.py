"""The round numbers from which a datum is drawn."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from grader.core.errors import did_you_mean

MAX_VALUES = 100_000
_RANGE_KEYS = ("from", "to", "step")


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


def range_entries(written: Mapping[str, object], how_to: str) -> list[object]:
    """The from, to and step of a range in an exam file. Raises ValueError, which says `how_to` write one."""
    for key in written:
        if key not in _RANGE_KEYS:
            raise ValueError(f"a range has no key '{key}'. {did_you_mean(key, _RANGE_KEYS)}")
    if len(written) < len(_RANGE_KEYS):
        raise ValueError(f"write a range with all three keys, {how_to}")
    return [written[key] for key in _RANGE_KEYS]
