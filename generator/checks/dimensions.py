"""Whether each step's formula has the dimension of its unit."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, TypeAlias

import sympy

from generator.bank import MODEL_FILE, LoadedProblem
from generator.model.quantities import Quantity, Step
from grader.errors import log
from grader.units import parse_unit

Dimension: TypeAlias = tuple[Fraction, ...]

_BASES = ("kg", "m", "s", "K")
_NONE: Dimension = (Fraction(0),) * len(_BASES)
_KEEP_DIMENSION = (sympy.Add, sympy.Abs, sympy.Min, sympy.Max, sympy.Mod, sympy.UnevaluatedExpr)


def dimension_faults(source: LoadedProblem) -> Iterator[str]:
    """Of the author's own steps. A solver checks what it is given, which may be plain numbers."""
    for step in source.problem.steps:
        if step.line and (fault := dimension_fault(step)):
            has_decimals = step.formula.atoms(sympy.Float)
            hint = ". A number that has a unit must be a Constant, as g is" if has_decimals else ""
            yield f"{source.folder / MODEL_FILE}, line {step.line}: {fault}{hint}"


def warn_of_dimensions(source: LoadedProblem) -> None:
    for fault in dimension_faults(source):
        log.warning("%s.", fault)


def dimension_fault(step: Step) -> str | None:
    if step.formula.is_number:
        return None
    try:
        found = _dimension(step.formula)
    except ValueError as error:
        return f"step {step.name}: {error}"
    if found != _dimension(step):
        return f"step {step.name} is declared in '{step.unit}', but {step.formula} is {_named(found)}"
    return None


def _dimension(node: Any) -> Dimension:
    if isinstance(node, Quantity):
        return tuple(map(Fraction, parse_unit(node.unit).dimension))
    if node.is_number:
        return _NONE
    parts = [_dimension(part) for part in node.args if part != 0]
    if node.is_Mul:
        return tuple(sum(exponents, Fraction(0)) for exponents in zip(*parts, strict=True))
    if node.is_Pow and node.exp.is_Number:
        return tuple(exponent * Fraction(float(node.exp)).limit_denominator(100) for exponent in parts[0])
    if isinstance(node, (*_KEEP_DIMENSION, sympy.atan2)):
        if odd := [part for part in parts if part != parts[0]]:
            raise ValueError(f"{node} mixes a term {_named(parts[0])} with one {_named(odd[0])}")
        return _NONE if isinstance(node, sympy.atan2) else parts[0]
    if not isinstance(node, sympy.sign) and (odd := [part for part in parts if part != _NONE]):
        raise ValueError(f"{node} needs a pure number, not a quantity {_named(odd[0])}")
    return _NONE


def _named(dimension: Dimension) -> str:
    factors = [
        base + f"^{power}" * (power != 1) for base, power in zip(_BASES, dimension, strict=True) if power
    ]
    return f"in {'*'.join(factors)}" if factors else "without a unit"
