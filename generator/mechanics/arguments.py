"""An author's values as formulas, refusing those that cannot be what was meant."""

from __future__ import annotations

import itertools
import math
import numbers
from fractions import Fraction
from typing import Any

import sympy

from generator.model.quantities import as_formula
from grader.units import conversion, parse_unit

_TRIGONOMETRIC = (sympy.sin, sympy.cos, sympy.tan)
_KINDS = {
    "m": "a length",
    "rad": "an angle",
    "m/s": "a velocity",
    "m/s^2": "an acceleration",
    "rad/s": "an angular velocity",
    "rad/s^2": "an angular acceleration",
    "s": "a time",
    "kg": "a mass",
    "kg*m^2": "a moment of inertia",
    "N": "a force",
    "N*m": "a torque",
    "": "a pure number",
}


def measured(value: Any, unit: str, argument: str) -> Any:
    """`unit` is the SI unit of what `argument` must be."""
    check_kind(value, unit, argument)
    return as_formula(value)


def check_kind(value: Any, unit: str, argument: str) -> None:
    """A term that is a plain number is taken to be in `unit`. A symbol counts by its own `unit`."""
    must = f"{argument} must be {_KINDS.get(unit, f'in {unit}')}"
    if isinstance(value, bool) or not isinstance(value, numbers.Real | sympy.Expr):
        raise ValueError(f"{must}: a given, a formula or a number, not {value!r}")
    formula = sympy.sympify(value, strict=True)
    for function in formula.atoms(*_TRIGONOMETRIC):
        check_radians(function.args[0], f"the angle of {function} in {argument}")
    if unit == "rad":
        check_radians(formula, argument)
    for term in sympy.Add.make_args(formula):
        if term.free_symbols and all(hasattr(symbol, "unit") for symbol in term.free_symbols):
            _check_term(term, unit, must)


def check_radians(angle: Any, argument: str, largest: float = math.tau) -> None:
    """A plain number above `largest` was meant as degrees."""
    for term in sympy.Add.make_args(angle):
        if term.is_Number and abs(number := float(term)) > largest:
            raise ValueError(f"{argument} is in radians; for {number:g}°, write {number:g} * pi / 180")


def _check_term(term: Any, unit: str, must: str) -> None:
    number, factor = term.as_coeff_Mul()
    own = parse_unit(factor.unit if factor.is_Symbol else "")
    allowed = [unit]
    # A plain factor may carry the unit, as in 0.3 * sin(alpha), or a share of it, as in m * 0.15**2.
    if (abs(number) != 1 and not own.is_angular) or factor.has(*_TRIGONOMETRIC):
        allowed += ["", "kg", "m^2"] if unit == "kg*m^2" else [""]
    fits = _dimensions(factor) <= {parse_unit(each).dimension for each in allowed}
    if not fits or (unit == "" and own.is_angular):
        why = f"{factor} is in '{factor.unit}'" if factor.is_Symbol else f"{term} has other units"
        hint = "; a factor that has a unit must be a Constant" if number.is_Float else ""
        raise ValueError(f"{must}, but {why}{hint}")
    if unit == "rad/s" and term.is_Symbol and conversion(own, parse_unit(unit)) != own.factor:
        raise ValueError(f"{must}, but '{factor.unit}' counts turns; use 'rpm', or write 2 * pi * {factor}")


def _dimensions(node: Any) -> set[tuple[Any, ...]]:
    """Several if it adds unlike terms. A plain number in a sum is like the other terms."""
    if node.is_Symbol:
        return {parse_unit(node.unit).dimension}
    parts = [_dimensions(part) for part in node.args if part.free_symbols]
    if node.is_Mul:
        return {tuple(map(sum, zip(*choice, strict=True))) for choice in itertools.product(*parts)}
    if node.is_Pow and node.exp.is_Number:
        power = Fraction(float(node.exp)).limit_denominator(100)
        return {tuple(power * exponent for exponent in dimension) for dimension in parts[0]}
    if isinstance(node, (sympy.Add, sympy.Abs, sympy.Min, sympy.Max, sympy.Mod, sympy.UnevaluatedExpr)):
        return set().union(*parts)
    return {parse_unit("").dimension}


def pair(values: Any, unit: str, argument: str) -> tuple[Any, Any]:
    if not isinstance(values, tuple | list) or len(values) != 2:
        raise ValueError(f"{argument} must be two values in brackets, such as (a, b), not {values}")
    return measured(values[0], unit, argument), measured(values[1], unit, argument)


def side(branch: int) -> int:
    if branch not in (1, -1):
        raise ValueError(f"branch must be 1 or -1, not {branch!r}")
    return int(branch)
