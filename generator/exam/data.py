"""The values and ranges that an instructor writes in place of a problem's own."""

import math
import re
from collections.abc import Mapping
from typing import Any

from generator.exam.faults import at
from generator.model.grid import Grid, range_entries
from generator.model.problem import Problem
from generator.model.quantities import Given
from grader.core.errors import log
from grader.core.units import conversion, parse_unit

TEXTBOOK = "textbook"
_AMOUNT = re.compile(r"\s*([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*")
# Such as 100-200, 1..5 or 2 m to 3 m; but 1e-3 and 5 s-1 are single values.
_LIKE_A_RANGE = re.compile(r"\s*[-+−]?[\d.,]*\d(\s*(-|–|—|−|\.\.+|…|:)|\s*\S*\s+(-|–|—|to)\s)\s*[-+−]?\d")
_HOW_TO_RANGE = "like { from = 20, to = 300, step = 10 }"
_FAR_OFF = 20  # times the problem's own range


def amount(written: object, unit: str) -> float:
    """A number, or text such as "0.2 m", in `unit`. Raises ValueError."""
    found = _AMOUNT.fullmatch(str(written).replace("−", "-"))
    if not found or not math.isfinite(number := float(found[1].replace(",", "."))):
        raise ValueError(f'{written!r} is not a number; write it like 20 or "{f"20 {unit}".strip()}"')
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", found[1]):
        raise ValueError(f"the comma in {written!r} can be read two ways; use a decimal point, or none")
    if not found[2]:
        return number
    target = parse_unit(unit)
    source = parse_unit(found[2], like=target)
    factor = conversion(source, target)
    if factor is None or (not any(target.dimension) and source.is_angular != target.is_angular):
        raise ValueError(
            f"{written!r} has the wrong unit; this is {f'in {unit}' if unit else 'a pure number'}"
        )
    converted, printed = float(f"{number * factor:.12g}"), float(f"{number * factor:.6g}")
    if converted != printed and float(f"{converted:.10g}") != converted:
        log.warning(
            "%s is no round number in %s; it is printed and used as %g %s.", written, unit, printed, unit
        )
        return printed
    return converted


def grids_for(problem: Problem, setting: Mapping[str, Any] | str) -> dict[Given, Grid]:
    """Each datum's values, under a question's `data`. Names that the problem lacks are passed over."""
    grids = {}
    for name, given in problem.givens.items():
        try:
            written = setting if isinstance(setting, str) else setting.get(name)
            grids[given] = given.grid if written is None else _grid(given, written)
            _warn_if_far_off(given, grids[given])
        except ValueError as error:
            raise at(ValueError(f"data {name}: {error}"), "data", name) from error
    return grids


def _warn_if_far_off(given: Given, grid: Grid) -> None:
    """Most likely a bare number was meant in another unit."""
    usual = [abs(value) for value in (*given.grid.values, given.textbook) if value]
    size = max(map(abs, grid.values))
    if given.unit and usual and size and not min(usual) / _FAR_OFF < size < max(usual) * _FAR_OFF:
        log.warning(
            "%s is read as %s %s, far from the usual %s. If you meant another unit, write it.",
            *(given.name, grid, given.unit, given.grid),
        )


def _grid(given: Given, written: object) -> Grid:
    if written == TEXTBOOK:
        if given.textbook is None:
            raise ValueError("the problem gives no textbook value for it")
        return Grid.of([given.textbook])
    if not isinstance(written, dict):
        values = written if isinstance(written, list) else [written]
        if span := next((one for one in values if _LIKE_A_RANGE.match(str(one))), None):
            raise ValueError(f"{span!r} is not one value; write a range {_HOW_TO_RANGE}")
        return Grid.of([amount(one, given.unit) for one in values])
    return Grid.spanning(*(amount(one, given.unit) for one in range_entries(written, _HOW_TO_RANGE)))
