"""A moving system's inertia and loads, reduced to its coordinates."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import sympy
from sympy import Expr

from generator.mechanics.derivation.amounts import with_unit
from generator.mechanics.derivation.mistakes import Fallible
from generator.mechanics.derivation.unknowns import Unknown, unknowns_in
from generator.mechanics.derivation.writer import indexed, subscript
from generator.mechanics.planar.elements import Action, Connection, PlaneCoordinate, Solid, Strut
from generator.mechanics.planar.motion.constraints import tell, zero_of
from generator.mechanics.planar.motion.kinematics import PlaneKinematics
from generator.mechanics.planar.motion.masses import MassPart, mass_parts, own_inertia
from generator.mechanics.planar.motion.vectors import gathered, merged, offset, share_of
from generator.mechanics.planar.signs import generic_sign, is_nil, tidied
from generator.mechanics.planar.terms import product
from generator.mechanics.planar.working import lettered
from generator.model.narrative import Stage

_ZERO, _HALF = sympy.S.Zero, sympy.S.Half


class Kinetics:
    """One that is `like` another shares its moments of inertia. `senses` say which way a wheel slips."""

    def __init__(
        self,
        kinematics: PlaneKinematics,
        like: Kinetics | None = None,
        senses: Mapping[Connection, int] | None = None,
    ) -> None:
        self._senses = senses or {}
        self.kinematics, self.structure, self.tree = kinematics, kinematics.structure, kinematics.tree
        self.parts = mass_parts(self.structure)
        self._inertias: dict[object, Expr] = like._inertias if like else {}
        self.stage: Stage = like.stage if like else Stage(tell("inertia_title"))

    def inertia(self, part: MassPart) -> Expr:
        """About its centre: a datum or a step. Zero if it does not turn."""
        if self.tree.omega(part.body) == 0:
            return _ZERO
        if part.solid not in self._inertias:
            self._inertias[part.solid] = own_inertia(self.structure.working, part, self.stage)
        return self._inertias[part.solid]

    def adopt(self, body: Solid, central: Expr, pivoted: Expr | None) -> None:
        """Moments of inertia that are known already."""
        self._inertias[body] = central
        if pivoted is not None:
            self._inertias["pivot", body] = pivoted

    def is_pivoted(self, body: Solid) -> bool:
        """Whether it turns about a fixed point, which is then the anchor of its motion."""
        own = self.tree.bodies[body]
        return own.omega != 0 and not own.velocity.terms and not own.acceleration.terms

    def pivot_inertia(self, body: Solid) -> Expr:
        """About the anchor of its motion, with all that rides on it."""
        if (key := ("pivot", body)) not in self._inertias:
            working, anchor = self.structure.working, self.tree.bodies[body].anchor
            own = [part for part in self.parts if part.body is body]
            central = sympy.Add(*map(self.inertia, own))
            shifts = [
                product(
                    with_unit(part.mass, "kg"), with_unit(working.distance(anchor, part.centre), "m") ** 2
                )
                for part in own
                if offset(working, anchor, part.centre).terms
            ]
            total = sympy.Add(central, *shifts)
            if shifts and not unknowns_in(total):
                name = subscript(getattr(anchor, "name", body.name))
                total = working.step(
                    working.symbol(indexed("J", name)),
                    Fallible(
                        total, {"parallel_axis": central, "own_moment": total - central} if central else {}
                    ),
                    "kg*m^2",
                    stage=self.stage,
                    why=[tell("about_pivot", point=name)],
                    meaning=tell("inertia_about", body=subscript(body.name), point=name),
                    positive=True,
                )
            self._inertias[key] = total
        return self._inertias[key]

    def energy_terms(self, body: Solid) -> list[tuple[Expr, Expr]]:
        """Each mass or moment of inertia, with the square of its speed in the rates."""
        omega = self.tree.omega(body)
        if self.is_pivoted(body):
            return [(each, omega**2) for each in [self.pivot_inertia(body)] if each != 0]
        terms = []
        for part in (part for part in self.parts if part.body is body):
            ways = merged(self.tree.velocity(body, part.centre)).terms
            squares = [size**2 for size, _ in ways]
            for place, (size, angle) in enumerate(ways):
                squares += [2 * product(size, other, share_of(angle - way)) for other, way in ways[:place]]
            terms += [(part.mass, sympy.Add(*gathered(squares))), (self.inertia(part), omega**2)]
        return [(inertia, square) for inertia, square in terms if inertia != 0 and square != 0]

    def mass(self, first: PlaneCoordinate, second: PlaneCoordinate | None = None) -> Expr:
        """The reduced mass of a coordinate, or an entry of the mass matrix: T = ½ Σ mass(i, j) u_i u_j."""
        kinematics = self.kinematics
        speeds = kinematics.speeds[first], kinematics.speeds[second or first]
        return sympy.Add(
            *(
                product(
                    inertia, tidied(kinematics.in_coordinates(square).diff(speeds[0]).diff(speeds[1]) / 2)
                )
                for body in self.structure.bodies
                for inertia, square in self.energy_terms(body)
            )
        )

    @cached_property
    def kinetic_energy(self) -> Expr:
        """In the coordinates' speeds."""
        speeds = list(self.kinematics.speeds.items())
        return sympy.Add(
            *(
                product(_HALF if first is second else 1, self.mass(first, second), one, other)
                for place, (first, one) in enumerate(speeds)
                for second, other in speeds[place:]
            )
        )

    def acting(self, going: Mapping[PlaneCoordinate, Expr] | None = None) -> list[Action]:
        """Every action, with springs, dampers and resistances at their sizes.

        A damper's is in the rates' speeds, and a resistance in its contact's unknown normal force. That one
        opposes the motion in which the coordinates are `going` at these speeds: by default, all growing.
        """
        laws = {
            each.left[0]: each.right[0]
            for each in self.structure.relations
            if isinstance(each.left[0], Unknown) and len(each.right) == 1
        }
        changed: dict[Action, Action] = {}
        for action in self.structure.actions:
            source = action.source
            if action.size in laws:
                changed[action] = replace(action, size=laws[action.size], label=lettered(laws[action.size]))
            elif isinstance(source, Strut) and source.damping is not None:
                size = product(source.damping, self.kinematics.lengthening(source))
                way = action.direction
                if size.could_extract_minus_sign() and way:
                    size, way = -size, -way
                changed[action] = replace(action, size=size, direction=way, label=lettered(size))
        couples = []
        for contact, action, sense in self.resistances(going):
            own = self.structure.actions_of(contact)
            if action.direction is None:
                couples.append(replace(action, size=-sense * action.size))
                if action.by:
                    couples.append(replace(action, size=sense * action.size, body=action.by, by=action.body))
                continue
            coefficient = contact.rolling.kinetic if contact.rolling else contact.friction
            size = coefficient * own[0].size
            for each in (each for each in own if each.size == action.size and each.direction):
                way = each.direction and (-each.direction if sense > 0 else each.direction)
                changed[each] = replace(each, size=size, direction=way, label=lettered(size))
        return [*(changed.get(each, each) for each in self.structure.actions), *couples]

    def resistances(
        self, going: Mapping[PlaneCoordinate, Expr] | None = None
    ) -> Iterator[tuple[Connection, Action, int]]:
        """Each contact's sliding friction or couple of rolling resistance, and the sign of its `slip`."""
        kinematics = self.kinematics
        falling = self.structure.plane.falling
        start = {speed: sympy.S(-1 if each in falling else 1) for each, speed in kinematics.speeds.items()}
        speeds = {speed: (going or {}).get(each, start[speed]) for each, speed in kinematics.speeds.items()}
        for contact in self.structure.plane.connections:
            actions = self.structure.actions_of(contact)
            own = [each for each in actions if each.body is actions[0].body]
            found = []
            if contact.friction is not None and (not contact.rolling or contact in kinematics.slipping):
                found.append(own[1])
            if contact.rolling and contact.rolling.resistance is not None:
                size = contact.rolling.resistance * own[0].size
                found.append(replace(own[0], size=size, direction=None, label=lettered(size)))
            for action in found:
                if action.direction and contact in self._senses:
                    yield contact, action, self._senses[contact]
                    continue
                rate = kinematics.in_coordinates(self.slip(action))
                slips = (rate.xreplace(each) for each in (speeds, start))
                if (slip := next((each for each in slips if not is_nil(each)), None)) is None:
                    raise ValueError(
                        f"{action.body.name} does not move against its rough contact, so it is not clear "
                        "which way friction acts there; leave friction out, or hold the body by a pin"
                    )
                yield contact, action, generic_sign(slip)

    def slip(self, action: Action) -> Expr:
        """How fast its body moves along it relative to the other, in the rates' speeds."""
        return zero_of(self.kinematics.finder.across(action).speeds)

    def working_actions(self, going: Mapping[PlaneCoordinate, Expr] | None = None) -> list[Action]:
        """Those that do work: the reactions of ideal connections do none in sum."""
        groups: dict[object, list[Action]] = {}
        for action in self.acting(going):
            groups.setdefault((action.source, action.label), []).append(action)
        return [action for own in groups.values() if not is_nil(self.power(own)) for action in own]

    def power(self, actions: list[Action]) -> Expr:
        """In the coordinates' speeds."""
        terms = (each.size * term for each in actions for term in self.kinematics.power(each))
        return self.kinematics.in_coordinates(sympy.Add(*terms))

    def force(self, coordinate: PlaneCoordinate, actions: list[Action] | None = None) -> Expr:
        """The generalised force of these actions, or of all that do work."""
        kinematics = self.kinematics
        sums: dict[Expr, Expr] = {}
        for action in self.working_actions() if actions is None else actions:
            number, size = action.size.as_coeff_Mul()
            sums[size] = sums.get(size, _ZERO) + number * sympy.Add(*kinematics.power(action))
        terms = (
            product(kinematics.in_coordinates(k), kinematics.ratio(v, coordinate)) for k, v in sums.items()
        )
        return sympy.Add(*terms)
