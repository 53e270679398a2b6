"""Reading the multiples that an exam file lists."""

from __future__ import annotations

import math
import re

from generator.model.grid import Grid, range_entries

_DECIMAL = r"\d{1,15}(?:[.,]\d{1,15})?"
_MULTIPLE = re.compile(
    rf"(-?)(?=[\d√s])({_DECIMAL})?\*?(?:(?:√|sqrt)(?:\((\d{{1,6}})\)|(\d{{1,6}})))?(?:/({_DECIMAL}))?",
    re.ASCII,
)


def written_multiples(written: object) -> list[float]:
    """One, a list or a range, as an exam file has them. Raises ValueError."""
    if not isinstance(written, dict):
        return list(
            Grid.of([_one(each) for each in (written if isinstance(written, list) else [written])]).values
        )
    low, high, step = map(_one, range_entries(written, "like { from = 1, to = 4, step = 0.5 }"))
    # Counted in steps, so that thirds stay exact.
    return (
        [low + count * step for count in Grid.spanning(0, (high - low) / step + 1e-9, 1).values]
        if (step > 0 and high >= low)
        else list(Grid.spanning(low, high, step).values)
    )


def _one(written: object) -> float:
    if isinstance(written, int | float) and not isinstance(written, bool) and abs(written) < 1e15:
        return float(written)
    if found := _MULTIPLE.fullmatch(str(written).replace(" ", "").replace("−", "-")):
        times, root, below = (
            float(each.replace(",", ".")) if each else 1.0
            for each in (found[2], found[3] or found[4], found[5])
        )
        if below:
            return (-1 if found[1] else 1) * times * math.sqrt(root) / below
    raise ValueError(f'{written!r} is not a multiple; write it without letters, like 2, "3/2" or "sqrt(3)/2"')
