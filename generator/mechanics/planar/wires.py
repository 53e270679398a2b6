"""A bar as a line: its centre of gravity, and the side of it that counts as below."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import sympy
from sympy import Expr

from generator.mechanics.derivation.amounts import with_unit, without_units
from generator.mechanics.derivation.unknowns import unknowns_in
from generator.mechanics.derivation.vectors import Vector, cartesian
from generator.mechanics.derivation.writer import subscript
from generator.mechanics.planar.generic import are_parallel, generic, generic_point
from generator.mechanics.planar.places import Location, PlanePoint, span
from generator.mechanics.planar.working import say
from generator.model.notation import as_written
from generator.model.quantities import Step


def wire_centre(path: Sequence[PlanePoint]) -> Location:
    """Of a uniform bar. For a bent one it is worked out in steps."""
    first, legs = path[0], list(itertools.pairwise(path))
    ways = [generic_point(span(*leg)) for leg in legs]
    if not all(ways):
        raise ValueError("two points of the bar are at the same place")
    if all(are_parallel(way, ways[0]) for way in ways):
        return first.moved(
            Vector(*((size / 2, angle) for size, angle in (path[-1].position - first.position).terms))
        )
    lengths = [with_unit(_length(*leg), "m") for leg in legs]
    name = subscript("".join(point.name for point in path if not point.name.startswith("_")))
    why, place = (say("bent_centre", body=name, point=subscript(first.name)),), []
    for axis, letter in enumerate("xy"):
        middles = (
            with_unit((span(first, start)[axis] + span(first, end)[axis]) / 2, "m") for start, end in legs
        )
        shown = as_written(*(length * middle for length, middle in zip(lengths, middles, strict=True)))
        shown = sympy.Mul(shown, 1 / sympy.Add(*lengths))
        formula = without_units(shown).doit()
        if not unknowns_in(formula) and generic(formula) != 0:
            formula = Step(
                f"{letter}_{name}", formula, "m", symbol=f"{letter}_{{{name}}}", why=why, by_solver=True
            )
            formula.shown = shown
        place.append(formula)
    return first.moved(cartesian(*place))


def underside(path: Sequence[PlanePoint], below: str | None) -> int:
    """Unless the author says, it is that of a beam, the inside of a frame, and the right of a post."""
    if below not in (None, "right", "left"):
        raise ValueError(f"below must be 'right' or 'left', as seen along the bar, not {below!r}")
    run = path[-1].usual - path[0].usual
    is_forwards = (run.real if abs(run.real) > 1e-9 * abs(run) else run.imag) >= 0
    return 1 if below == "right" or (below is None and is_forwards) else -1


def _length(start: Location, end: Location) -> Expr:
    run, rise = span(start, end)
    if end.base is start and len(terms := end.offset.terms) == 1:
        return sympy.Abs(terms[0][0])
    return sympy.sqrt(run**2 + rise**2)
