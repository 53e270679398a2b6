"""The small arithmetic form in which a key stores its steps, and its evaluator.

A formula is a number, a name, or a list `[operator, operand, ...]`. Being plain data, it can run no code.
A condition comes to 1 or 0, or has no value, and `["if", condition, value, ...]` takes the first that holds.
"""

import functools
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Formula: TypeAlias = float | str | list[Any]
Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]

MAX_DEPTH = 100
# Below this share of its operands a result is rounding noise. Making it zero gives cos 90° and
# 0.3 - 0.1 - 0.2 the same value on every machine.
_NOISE = 1e-13
# Round data often make both sides of an inequality equal. That must not depend on the last bit.
_TIE = 1e-9


def _denoised(value: Array, scale: Array) -> Array:
    return np.where(np.abs(value) < _NOISE * scale, 0.0, value)


def _sum(*terms: Array) -> Array:
    return _denoised(functools.reduce(np.add, terms), functools.reduce(np.add, map(np.abs, terms)))


def _sin(angle: Array) -> Array:
    return _denoised(np.sin(angle), np.abs(angle))


def _cos(angle: Array) -> Array:
    return _denoised(np.cos(angle), np.abs(angle))


def _compare(signs: str, left: Array, right: Array) -> Array:
    gap, tie = left - right, _TIE * np.minimum(np.abs(left), np.abs(right))
    outcomes = {"<": gap < -tie, ">": gap > tie, "=": np.abs(gap) <= tie}
    is_met = functools.reduce(np.logical_or, (outcomes[sign] for sign in signs))
    return np.where(np.isnan(gap), np.nan, is_met)


def _joined(decisive: float, *conditions: Array) -> Array:
    """One decisive part settles it, even if another has no value."""
    parts = np.array(np.broadcast_arrays(*conditions))
    return np.where((parts == decisive).any(axis=0), decisive, parts.min(axis=0))


def _first_that_holds(*branches: Array) -> Array:
    result = np.asarray(np.nan)
    for condition, value in zip(branches[-2::-2], branches[::-2], strict=True):
        result = np.where(condition == 1, value, np.where(condition == 0, result, np.nan))
    return result


# operator: (function, number of operands, or None for any)
OPERATORS: dict[str, tuple[Callable[..., Array], int | None]] = {
    "+": (_sum, None),
    "*": (lambda *factors: functools.reduce(np.multiply, factors), None),
    "^": (np.power, 2),
    "sin": (_sin, 1),
    "cos": (_cos, 1),
    "tan": (lambda angle: _sin(angle) / _cos(angle), 1),
    "asin": (np.arcsin, 1),
    "acos": (np.arccos, 1),
    "atan": (np.arctan, 1),
    "atan2": (np.arctan2, 2),
    "sinh": (np.sinh, 1),
    "cosh": (np.cosh, 1),
    "tanh": (np.tanh, 1),
    "exp": (np.exp, 1),
    "log": (np.log, 1),
    "abs": (np.abs, 1),
    "sign": (np.sign, 1),
    "mod": (np.mod, 2),
    "min": (lambda *values: functools.reduce(np.minimum, values), None),
    "max": (lambda *values: functools.reduce(np.maximum, values), None),
    "if": (_first_that_holds, None),
    "and": (functools.partial(_joined, 0.0), None),
    "or": (functools.partial(_joined, 1.0), None),
    "!=": (functools.partial(_compare, "<>"), 2),
    **{signs: (functools.partial(_compare, signs), 2) for signs in ("<", "<=", "==", ">=", ">")},
}


def evaluate(formula: Formula, value_of: Callable[[str], Array]) -> Array:
    """Evaluate for whole arrays at once. Where the formula has no value, the result is not finite."""
    with np.errstate(all="ignore"):
        return np.asarray(_walk(formula, value_of), dtype=np.float64)


def _walk(node: Formula | Array, value_of: Callable[[str], Array]) -> Any:
    if isinstance(node, str):
        return value_of(node)
    if isinstance(node, list):
        return OPERATORS[node[0]][0](*[_walk(part, value_of) for part in node[1:]])
    return node if isinstance(node, np.ndarray) else np.float64(node)  # an array is a part worked out before


def names_in(formula: object, depth: int = 0) -> Iterator[str]:
    """The names that a formula uses. Raises ValueError if it is not a formula."""
    if isinstance(formula, str):
        yield formula
    elif isinstance(formula, list) and len(formula) > 1 and depth < MAX_DEPTH:
        operator, *operands = formula
        if not isinstance(operator, str) or operator not in OPERATORS:
            raise ValueError(f"unknown operator {operator!r}")
        if OPERATORS[operator][1] not in (None, len(operands)) or (operator == "if" and len(operands) % 2):
            raise ValueError(f"wrong number of operands for {operator!r}")
        for operand in operands:
            yield from names_in(operand, depth + 1)
    elif not isinstance(formula, int | float):
        raise ValueError("not a formula")
