"""Normal forces: those on which friction rests, and those that keep a particle on its path."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import sympy
from sympy import Expr

from generator.mechanics.derivation.amounts import without_units
from generator.mechanics.derivation.equations import Relation
from generator.mechanics.derivation.unknowns import Unknown, unknowns_in
from generator.mechanics.derivation.writer import subscript
from generator.mechanics.planar.elements import Action, AppliedForce, Connection, Rope, Solid, Strut
from generator.mechanics.planar.figure_spec import FreeBodyView
from generator.mechanics.planar.generic import are_parallel
from generator.mechanics.planar.places import Direction, Location
from generator.mechanics.planar.signs import generic_sign, is_zero
from generator.mechanics.planar.states.book import tell
from generator.mechanics.planar.states.closed_forms import solved, tidy
from generator.mechanics.planar.states.mechanism import pin_of, refuse_dampers, stays_on_rim
from generator.mechanics.planar.states.scenery import TrackPiece, spot
from generator.mechanics.planar.states.setting import StateSetting
from generator.mechanics.planar.states.snapshot import (
    ZERO,
    BodyPose,
    Glide,
    Hold,
    Rub,
    SystemState,
    along,
    cosine,
)
from generator.mechanics.planar.terms import force_terms, moment_terms
from generator.mechanics.planar.working import lettered
from generator.model.narrative import Diagram, Stage


def weight_on(setting: StateSetting, bodies: Sequence[Solid]) -> Expr:
    loads = (load for body in bodies for load in setting.loads_on(body))
    return sympy.Add(*(each.size for each in loads if isinstance(each, AppliedForce) and each.is_weight))


def pulled_from(setting: StateSetting, body: Solid) -> Iterator[tuple[Action, Location]]:
    """The springs and the ropes of given tension on a particle, each with its fixed far end."""
    refuse_dampers(setting.actions_on([body]))
    for action in setting.actions_on([body]):
        source = action.source
        if isinstance(source, Strut) and not setting.is_constraint(action):
            yield action, source.ends[action.at is source.ends[0]]
        elif isinstance(source, Rope) and not setting.is_constraint(action):
            run = next(each for each in source.strands if action.at in (each.start, each.end))
            yield action, run.end if action.at is run.start else run.start


def forces_along(
    setting: StateSetting, poses: Mapping[Solid, BodyPose], bodies: Sequence[Solid], way: Direction
) -> list[Expr]:
    """The applied forces on a particle and its riders."""
    loads = (load for body in bodies for load in setting.loads_on(body))
    terms = [each.size * cosine(each.direction, way) for each in loads if isinstance(each, AppliedForce)]
    for action, far in pulled_from(setting, bodies[0]):
        offset = far.position - poses[bodies[0]].centre.position
        length, size, source = sympy.sqrt(offset.xy[0] ** 2 + offset.xy[1] ** 2), action.size, action.source
        if isinstance(source, Strut) and source.stiffness is not None:
            size = source.stiffness * (length - natural_length(source))
        terms.append(size * along(offset, way) / length)
    return [term for term in terms if term != 0]


def natural_length(spring: Strut) -> Expr:
    if spring.natural is None:
        raise ValueError(f"the work of the spring {spring.name} needs its length, as in natural=l0")
    return spring.natural


def pressed(setting: StateSetting, bodies: Sequence[Solid], hold: Hold, piece: TrackPiece) -> Expr:
    """By a straight piece of track."""
    for _, far in pulled_from(setting, bodies[0]):
        if not are_parallel(spot(far) - spot(piece.start), spot(piece.end) - spot(piece.start)):
            raise ValueError(
                f"the normal force on {bodies[0].name} changes, so friction's work cannot be found"
            )
    loads = (load for body in bodies for load in setting.loads_on(body))
    terms = (
        each.size * cosine(each.direction, hold.normal) for each in loads if isinstance(each, AppliedForce)
    )
    return tidy(-sympy.Add(*terms))


class Rubbing:
    """The rough contacts of a mechanism. Each normal force is found once for each sense of sliding."""

    def __init__(self, setting: StateSetting) -> None:
        self._setting = setting
        self._normals: dict[tuple[Connection, int, int], Expr] = {}

    def rubs(self, state: SystemState, glides: Mapping[Solid, Glide]) -> tuple[Rub, ...]:
        setting, rubs = self._setting, []
        carriers = [body for body in glides if body not in state.riders]
        frictions = [each for each in setting.actions_on(carriers) if setting.is_friction(each)]
        for contact in dict.fromkeys(each.source for each in frictions):
            assert isinstance(contact, Connection) and contact.friction is not None
            own = [each for each in frictions if each.source is contact]
            slide = sympy.trigsimp(sympy.Add(*(self._slide(glides, each) for each in own)))
            if is_zero(slide):
                raise ValueError(
                    f"nothing slides at {contact.at}, so its friction is not known; leave it out"
                )
            sense = generic_sign(slide)
            carried = state.with_riders(own[0].body)
            key = contact, sense, len(carried)
            if key not in self._normals:
                self._normals[key] = self._normal(state, glides, contact, sense)
            normal = self._normals[key]
            setting.demand(normal, f"the contact at {contact.at} pushes")
            weight = weight_on(setting, carried) if not contact.other else ZERO
            name = "" if contact.at.name[0] == "_" else subscript(contact.at)
            rubs.append(Rub(name, contact.friction, normal, sense * slide, weight, contact, sense))
        return tuple(rubs)

    def _slide(self, glides: Mapping[Solid, Glide], friction: Action) -> Expr:
        body, glide = friction.body, glides[friction.body]
        assert friction.direction and body.centre
        is_spinning = body.form == "disc" and glide.size == 0 and stays_on_rim(friction.source)
        if glide.turn != 0 and not is_spinning:
            raise ValueError(f"{body.name} both turns and slides, so its friction is not constant")
        return along(BodyPose(body.centre).velocity(glide, friction.at), friction.direction)

    def _normal(
        self, state: SystemState, glides: Mapping[Solid, Glide], contact: Connection, sense: int
    ) -> Expr:
        """From an equation in which no acceleration and no other unknown force has a part."""
        setting, working = self._setting, self._setting.working
        assert contact.normal and contact.friction is not None
        push = next(each for each in setting.structure.actions_of(contact)).size
        if not isinstance(push, Unknown):
            return push

        def acting(body: Solid, sign: int) -> list[Action]:
            def sliding(action: Action) -> Action:
                assert action.direction
                size = contact.friction * push
                way = -action.direction if sign > 0 else action.direction
                return replace(action, size=size, direction=way, label=lettered(size))

            own = setting.actions_on([body])
            riding = [
                each for each in state.riders if state.riders[each] is body and each not in setting.passengers
            ]
            weights = [each for each in setting.actions_on(riding) if isinstance(each.source, AppliedForce)]
            return [
                sliding(each) if each.source is contact and setting.is_friction(each) else each
                for each in own
            ] + weights

        def terms(body: Solid, pin: Location | None, sign: int) -> list[Expr]:
            assert contact.normal
            axis = working.angle(contact.normal)
            parts = (
                moment_terms(working, each, pin) if pin else force_terms(working, each, axis)
                for each in acting(body, sign)
            )
            return [without_units(term) for part in parts for term in part]

        for body in dict.fromkeys(each.body for each in setting.structure.actions_of(contact)):
            glide = glides[body]
            is_level = glide.size == 0 or (not glide.pivot and is_zero(cosine(glide.way, contact.normal)))
            pin = None if glide.moves else pin_of(setting, body)
            slanting = (
                each
                for each in setting.actions_on([body])
                if isinstance(each.source, Strut | Rope) and glide.moves
            )
            if not is_level or any(
                each.direction and not is_zero(cosine(each.direction, contact.normal)) for each in slanting
            ):
                continue
            own = terms(body, pin, sense)
            if [each for each in unknowns_in(*own) if each in setting.structure.roles] != [push]:
                continue
            if not pin and not any(each is not push for each in unknowns_in(*own)) and len(own) == 2:
                return solved(push, [sympy.Add(*own)])
            return self._stated(contact, body, pin, acting(body, sense), own, terms(body, pin, -sense))
        raise ValueError(
            f"the normal force at {contact.at} depends on the acceleration or on the position, "
            "so friction's work cannot be found"
        )

    def _stated(
        self,
        contact: Connection,
        body: Solid,
        pin: Location | None,
        actions: Sequence[Action],
        terms: Sequence[Expr],
        reversed_: Sequence[Expr],
    ) -> Expr:
        setting = self._setting
        push = setting.structure.actions_of(contact)[0].size
        if setting.book.holds(push):
            raise ValueError(
                f"the normal force at {contact.at} is not the same in all stages; use two problems"
            )
        name = subscript(body.name)
        view = FreeBodyView(setting.plane, (body,), tuple(actions))
        diagram = Diagram(view, tell("free_body", body=name), essential=True, schematic=True)
        reason = (
            tell("normal_moments", body=name, point=subscript(pin))
            if pin
            else tell("normal_forces", body=name)
        )
        relation = Relation(terms, reason=[reason], slips={"friction_sense": sympy.Add(*reversed_)})
        setting.book.expect(push, setting.structure.role(push).meaning, "magnitude")
        setting.book.state(Stage(tell("normal_title"), diagram), relation)
        return push
