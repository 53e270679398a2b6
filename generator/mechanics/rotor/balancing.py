"""Finds the unknowns for which no bearing has a dynamic reaction."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import sympy

from generator.mechanics.rotor.bodies import PointMass
from generator.mechanics.rotor.description import BalancedView, Description, PolygonsView
from generator.mechanics.rotor.elimination import isolate, pick
from generator.mechanics.rotor.frame import ACROSS, ALONG, OUT, Moment
from generator.mechanics.rotor.ledger import Ledger
from generator.mechanics.rotor.lessons import explain
from generator.mechanics.rotor.unknowns import Unknown, unknowns_in
from generator.mechanics.rotor.writer import equation, in_order
from generator.model.narrative import Aside, Diagram, Item, Message
from generator.model.notation import latex
from generator.model.problem import Requirement
from generator.model.quantities import Sense, Step, in_givens

_VANISHING: tuple[Moment, ...] = ((OUT,), (ACROSS,), (OUT, ALONG), (ACROSS, ALONG))


class Balancing:
    """A mass at an unknown angle is found through the two components of the unbalance that it cancels."""

    def __init__(self, rotor: Description, ledger: Ledger) -> None:
        self._rotor, self._ledger, self._writer = rotor, ledger, ledger.writer
        self._found: dict[Unknown, Step] = {}
        self._swinging = {
            body: [
                Unknown.make(f"U{body.name}{axis}", "kg*m", 0, f"U_{{{body.name}{axis}}}", False)
                for axis in "xy"
            ]
            for body in rotor.bodies
            if isinstance(body, PointMass) and isinstance(body.angle, Unknown)
        }
        self.requirements: list[Requirement] = []

    def solve(self) -> dict[Unknown, Step]:
        conditions = {moment: self._condition(moment) for moment in _VANISHING}
        conditions = {moment: condition for moment, condition in conditions.items() if condition != 0}
        self._writer.begin("balancing", *self._lead(conditions))
        self._eliminate([self._in_components(condition) for condition in conditions.values()])
        for body in self._swinging:
            self._place(body)
        unknowns = unknowns_in(*self._rotor.expressions)
        if missing := [unknown.label for unknown in unknowns if unknown not in self._found]:
            raise ValueError(f"the conditions of balance do not settle {', '.join(missing)}; give it a value")
        return {unknown: self._found[unknown] for unknown in unknowns}

    def aside(self) -> Aside:
        items: list[Item] = [*self._found.values()]
        items.append(Diagram(BalancedView(self._rotor), Message("rotor.caption_balanced")))
        if self._swinging and all(isinstance(body, PointMass) for body in self._rotor.bodies):
            items.append(Message("rotor.polygons"))
            items.append(Diagram(PolygonsView(self._rotor), Message("rotor.caption_polygons")))
        if self._ledger.is_one_plate:
            items.append(Message("rotor.no_percussion"))
        return Aside(list(self._found.values()), *items)

    def _condition(self, moment: Moment) -> Any:
        ledger = self._ledger
        self._writer.preface(*explain(ledger, moment))
        if not ledger.is_one_plate:
            whole = ledger.summed(ledger.mass_terms(moment), *ledger.naming(moment, of_area=False))
        else:
            whole = ledger.plate_moment(ledger.plates[0], moment)
        known, unknown = whole.as_independent(Unknown, as_Add=True)
        return known + (unknown if self._swinging else sympy.factor(unknown))

    def _lead(self, conditions: dict[Moment, Any]) -> list[Item]:
        of_area = self._ledger.is_one_plate
        lead: list[Item] = [Message("rotor.balance_area" if of_area else "rotor.balance_mass")]
        for moment, condition in conditions.items():
            written = latex(in_order(*condition.as_independent(Unknown, as_Add=True)))
            lead.append(f"{self._ledger.naming(moment, of_area)[2]} = {written} = 0")
        if self._swinging:
            lead.append(Message("rotor.cancelled"))
        for body, components in self._swinging.items():
            pairs = zip(components, body.position, strict=False)
            lead.append(
                r", \quad ".join(f"{latex(part)} = {latex(-body.mass * place)}" for part, place in pairs)
            )
        return lead

    def _in_components(self, condition: Any) -> Any:
        for body, (first, second) in self._swinging.items():
            size = body.mass * body.at[0]
            condition = condition.xreplace(
                {sympy.cos(body.angle): -first / size, sympy.sin(body.angle): -second / size}
            )
        return condition

    def _eliminate(self, conditions: list[Any]) -> None:
        while unknowns_in(*conditions):
            chosen = pick(conditions)
            (unknown,) = unknowns_in(chosen.equation)
            why: list[Item] = []
            if chosen.removed is not None:
                why = [
                    Message("rotor.eliminate", unknown=f"${chosen.removed.name}$"),
                    equation(chosen.equation),
                ]
            elif self._found:
                why = [Message("rotor.next_unknown", unknown=f"${unknown.name}$")]
            self._settle(unknown, isolate(chosen.equation, unknown), why)
            del conditions[chosen.used]
            conditions = [condition.xreplace(self._found) for condition in conditions]
        if any(sympy.simplify(in_givens(condition)) != 0 for condition in conditions):
            raise ValueError(
                "the unknowns are too few to balance this rotor; let another dimension be unknown"
            )

    def _place(self, body: PointMass) -> None:
        assert isinstance(body.angle, Unknown)
        size = (body.mass * body.at[0]).xreplace(self._found)
        if len(unknowns_in(size)) != 1 or any(part not in self._found for part in self._swinging[body]):
            raise ValueError(
                f"{body.name} has an unknown angle, so exactly one of its mass and its radius must be unknown"
            )
        first, second = (self._found[part] for part in self._swinging[body])
        why = [Message("rotor.counterweight", point=f"${body.name}$")]
        length = sympy.sqrt(first**2 + second**2)
        slips = {"added_components": abs(first) + abs(second)}
        unbalance = self._writer.step(
            f"U{body.name}", length, "kg*m", f"U_{{{body.name}}}", why=why, slips=slips
        )
        (unknown,) = unknowns_in(size)
        self._settle(unknown, isolate(size - unbalance, unknown), ())
        direction = sympy.atan2(second, first)
        slips = {"same_side": sympy.Mod(direction, 2 * sympy.pi)}
        self._settle(body.angle, sympy.pi + direction, [Message("rotor.opposite")], slips)

    def _settle(self, unknown: Unknown, root: Any, why: Sequence[Item], slips: Any = None) -> None:
        is_angle = unknown.unit in ("deg", "rad")
        sense: Sense | None = None if unknown.is_positive else "anticlockwise" if is_angle else "signed"
        meaning = Message("rotor.means_unknown")
        step = self._writer.step(
            unknown.label,
            root,
            unknown.unit,
            unknown.name,
            why=why,
            slips=slips,
            meaning=meaning,
            sense=sense,
        )
        self._found[unknown] = step
        radicands = [power.base for power in root.atoms(sympy.Pow) if not power.exp.is_Integer]
        for radicand in sorted(radicands, key=str):
            if not radicand.is_nonnegative:
                self.requirements.append(Requirement(radicand >= 0, "the rotor can be balanced"))
        if unknown.is_positive:
            self.requirements.append(
                Requirement(step > 0, f"the rotor can be balanced with {unknown.label} > 0")
            )
