"""A rotor's mass, centre of mass, products of inertia and moment of inertia."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import sympy

from generator.mechanics.rotor.frame import ACROSS, ALONG, AXIAL, OUT, Moment
from generator.mechanics.rotor.ledger import Ledger, Term, total
from generator.mechanics.rotor.lessons import explain
from generator.mechanics.rotor.writer import unless_zero
from generator.model.narrative import Message
from generator.model.quantities import Sense, Step


@dataclass(frozen=True)
class Inertia:
    """`centre` and `products` go by axis; a product pairs its axis with the shaft."""

    mass: Any
    centre: dict[int, Step]
    products: dict[int, Step]
    axial: Step

    def unbalance(self, axis: int) -> Any:
        return self.mass * unless_zero(self.centre[axis])

    def product_about(self, axis: int, pole: Any) -> Any:
        """With the coordinate along the shaft counted from `pole`."""
        return unless_zero(self.products[axis]) - self.unbalance(axis) * pole


def measure(ledger: Ledger) -> Inertia:
    masses = [ledger.solved(body.mass) for body in ledger.pieces]
    mass = masses[0] if len(masses) == 1 else ledger.writer.step("m_all", sum(masses), "kg", r"m_{\Sigma}")
    centre = {axis: _centre(ledger, axis, mass) for axis in (OUT, ACROSS, ALONG)}
    products = {axis: _second_moment(ledger, (axis, ALONG)) for axis in (OUT, ACROSS)}
    return Inertia(mass, centre, products, _second_moment(ledger, AXIAL))


def _centre(ledger: Ledger, axis: int, mass: Any) -> Step:
    letter = ledger.frame.letters[axis]
    if axis != ALONG and (ledger.found or (axis == OUT and ledger.is_one_plate)):
        place = sympy.S.Zero
    elif ledger.is_one_plate:
        ledger.writer.preface(*explain(ledger, (axis,)))
        area = ledger.area(ledger.plates[0])
        place = ledger.plate_moment(ledger.plates[0], (axis,)) / area
    elif len(ledger.owner) == 1:
        place = ledger.solids[0].centre[axis]
    else:
        ledger.writer.preface(*explain(ledger, (axis,)))
        place = ledger.summed(ledger.mass_terms((axis,)), *ledger.naming((axis,), of_area=False)) / mass
    meaning = Message("rotor.means_centre", axis=f"${letter}$")
    return ledger.writer.step(
        f"{letter}G", place, "m", f"{letter}_{{G}}", meaning=meaning, sense=along(letter)
    )


def _second_moment(ledger: Ledger, moment: Moment) -> Step:
    if moment != AXIAL and ledger.found:
        term = Term(sympy.S.Zero)
    else:
        ledger.writer.preface(*explain(ledger, moment))
        terms = ledger.mass_terms(moment)
        term = terms[0] if len(terms) == 1 else total(terms)
    name, unit, symbol = ledger.naming(moment, of_area=False)
    meaning = Message("rotor.means_axial" if moment == AXIAL else "rotor.means_product")
    sense: Sense | None = None if moment == AXIAL else "signed"
    return ledger.writer.step(
        name, term.formula, unit, symbol, slips=term.slips, meaning=meaning, sense=sense
    )


def along(letter: str) -> Sense:
    """The sense of a component along this axis."""
    senses: dict[str, Sense] = {"x": "x", "y": "y", "z": "z"}
    return senses[letter]
