"""An author's values as formulas, refusing those that cannot be what was meant."""

from __future__ import annotations

from typing import Any

import sympy

from generator.model.quantities import Quantity, as_formula
from grader.units import parse_unit

_KINDS = {
    "m": "a length",
    "rad": "an angle",
    "m/s": "a velocity",
    "m/s^2": "an acceleration",
    "rad/s": "an angular velocity",
    "rad/s^2": "an angular acceleration",
    "s": "a time",
}


def measured(value: Any, unit: str, argument: str) -> Any:
    """`unit` is the SI unit of what `argument` must be."""
    if not isinstance(value, int | float | sympy.Expr):
        raise ValueError(f"{argument} must be {_KINDS[unit]}: a given, a formula or a number, not {value!r}")
    formula = as_formula(value)
    for term in sympy.Add.make_args(formula):
        factor = term.as_coeff_Mul()[1]
        if isinstance(factor, Quantity) and parse_unit(factor.unit).dimension != parse_unit(unit).dimension:
            raise ValueError(f"{argument} must be {_KINDS[unit]}, but {factor} is in '{factor.unit}'")
        if unit == "rad" and term.is_Number and abs(term) > 2 * sympy.pi:
            raise ValueError(
                f"{argument} is in radians; for {float(term):g}°, write {float(term):g} * pi / 180"
            )
    return formula


def pair(values: Any, unit: str, argument: str) -> tuple[Any, Any]:
    if not isinstance(values, tuple | list) or len(values) != 2:
        raise ValueError(f"{argument} must be two values in brackets, such as (a, b), not {values}")
    return measured(values[0], unit, argument), measured(values[1], unit, argument)


def side(branch: int) -> int:
    if branch not in (1, -1):
        raise ValueError(f"branch must be 1 or -1, not {branch!r}")
    return int(branch)
