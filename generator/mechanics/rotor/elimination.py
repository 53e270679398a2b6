"""Solves the conditions of balance one unknown at a time, in the order that a person would."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple

import sympy

from generator.mechanics.rotor.unknowns import Unknown, typical, unknowns_in


class Pick(NamedTuple):
    """`equation` has one unknown. It is the condition `used`, less a multiple of another if `removed`."""

    equation: Any
    used: int
    removed: Unknown | None


def pick(conditions: Sequence[Any]) -> Pick:
    for index, condition in enumerate(conditions):
        if len(unknowns_in(condition)) == 1:
            return Pick(condition, index, None)
    for (_, first), (index, second) in itertools.combinations(enumerate(conditions), 2):
        for unknown in unknowns_in(first):
            multiple = sympy.cancel(second.diff(unknown) / first.diff(unknown))
            rest = sympy.cancel(second - multiple * first)
            if not multiple.has(unknown) and len(left := unknowns_in(rest)) == 1:
                return Pick(
                    sympy.collect(sympy.expand(sympy.numer(rest)), left, sympy.factor), index, unknown
                )
    names = ", ".join(unknown.label for unknown in unknowns_in(*conditions))
    raise ValueError(f"the conditions of balance cannot be solved for {names} one at a time; fix one of them")


def isolate(equation: Any, unknown: Unknown) -> Any:
    """The root that describes a body: of two, the one nearer to the sketch."""
    is_plain = equation.is_polynomial(unknown)
    numerator = equation if is_plain else sympy.numer(sympy.together(equation))
    if not numerator.is_polynomial(unknown):
        raise ValueError(f"the condition of balance is no polynomial in {unknown.label}")
    powers = {power: factor for (power,), factor in sympy.Poly(numerator, unknown).terms()}
    lowest = min(powers)
    powers = {power - lowest: factor for power, factor in powers.items()}
    degree = max(powers)
    if len(powers) == 2:
        return sympy.root(_quotient(-powers[0], powers[degree]), degree)
    if degree != 2:
        raise ValueError(f"the condition of balance is of degree {degree} in {unknown.label}")
    a, b, c = (sympy.factor(powers[power]) for power in (2, 1, 0))
    roots = [(-b + sign * sympy.sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1)]
    return min(
        roots, key=lambda root: (unknown.is_positive and typical(root) <= 0, abs(typical(root - unknown)))
    )


def _quotient(top: Any, bottom: Any) -> Any:
    """As one fraction or as a sum of a few, whichever is shorter."""
    shares: dict[Any, Any] = {}
    for term in sympy.Add.make_args(sympy.expand(top)):
        moments = frozenset(symbol for symbol in term.free_symbols if symbol.name.endswith("_known"))
        shares[moments] = shares.get(moments, 0) + term
    apart = sympy.Add(*(sympy.factor(share / bottom) for share in shares.values()))
    return min(apart, sympy.factor(top / bottom), key=sympy.count_ops)
