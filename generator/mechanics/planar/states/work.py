"""The work of each force along some passages, and kinetic energy, term by term."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import sympy
from sympy import Expr

from generator.mechanics.derivation.clock import TIME
from generator.mechanics.derivation.writer import subscript
from generator.mechanics.planar.elements import (
    Action,
    AppliedCouple,
    AppliedForce,
    Rope,
    Solid,
    Strut,
    TorsionSpring,
)
from generator.mechanics.planar.generic import generic
from generator.mechanics.planar.places import Direction, Location
from generator.mechanics.planar.signs import generic_size, is_zero
from generator.mechanics.planar.states.book import tell
from generator.mechanics.planar.states.closed_forms import tidy_or_zero
from generator.mechanics.planar.states.mechanism import refuse_dampers
from generator.mechanics.planar.states.pressing import natural_length
from generator.mechanics.planar.states.scenery import Buffer
from generator.mechanics.planar.states.setting import StateSetting, refuse_going_round
from generator.mechanics.planar.states.snapshot import (
    ZERO,
    BodyPose,
    Excursion,
    Glide,
    Mobility,
    along,
    cosine,
)
from generator.mechanics.planar.terms import product
from generator.mechanics.planar.working import lettered
from generator.model.narrative import Message
from generator.model.notation import as_written

HALF = sympy.S.Half
Poses = Mapping[Solid, BodyPose]


@dataclass(frozen=True)
class WorkTerm:
    name: Message
    value: Expr
    slips: Mapping[str, Expr] = field(default_factory=dict)


def kinetic_terms(setting: StateSetting, freedoms: Sequence[Mobility]) -> list[tuple[Expr, bool]]:
    """Each with whether it is that of turning about a moving or a fixed centre of mass."""
    terms = []
    for body in setting.bodies:
        own = [(each.glides[body], each.speed) for each in freedoms if body in each.glides]
        for (one, first), (other, second) in itertools.combinations_with_replacement(own, 2):
            share = (HALF if one is other else 1) * first * second
            if body.turns and one.pivot and len(own) == 1:
                terms.append((share * setting.inertia(body, one.pivot) * one.turn**2, one.size == 0))
                continue
            lean = 1 if one is other else cosine(one.way, other.way)
            terms.append((share * setting.masses[body] * one.size * other.size * lean, False))
            if one.turn != 0 and other.turn != 0:
                terms.append((share * setting.inertia(body) * one.turn * other.turn, True))
    return [(term, is_turning) for term, is_turning in terms if term != 0]


def kinetic_energy(setting: StateSetting, freedoms: Sequence[Mobility]) -> Expr:
    return sympy.Add(*(term for term, _ in kinetic_terms(setting, freedoms)))


def rim_rate(action: Action, glide: Glide) -> Expr:
    """The speed along a rope of the point at which it acts, in the position described."""
    assert action.direction and action.body.centre
    return along(BodyPose(action.body.centre).velocity(glide, action.at), action.direction)


class WorkSum:
    """One that `is_told` has tidy formulas. Any other holds at every share of its last passage."""

    def __init__(self, setting: StateSetting, passages: Sequence[Excursion], is_told: bool = True) -> None:
        self._setting, self._passages, self._is_told = setting, passages, is_told
        self._start, self._end = passages[0].start, passages[-1].end
        self._bodies = [
            body for body in passages[0].glides if any(each.glides[body].moves for each in passages)
        ]

    def terms(self) -> list[WorkTerm]:
        setting = self._setting
        refuse_dampers(setting.actions_on(self._bodies))
        loads = [(body, load) for body in self._bodies for load in setting.loads_on(body)]
        terms = [self._load(body, load) for body, load in loads]
        free = [each for each in setting.actions_on(self._bodies) if not setting.is_constraint(each)]
        for source in dict.fromkeys(each.source for each in free if not setting.is_friction(each)):
            if isinstance(source, Strut) and source.stiffness is not None:
                ends = (
                    self.length(poses, source.ends) - natural_length(source)
                    for poses in (self._start, self._end)
                )
                terms.append(self._spring(source.stiffness, *ends))
            elif isinstance(source, TorsionSpring):
                terms.append(
                    self._spring(
                        source.stiffness, *(self.twist(source, each) for each in (self._start, self._end))
                    )
                )
            elif isinstance(source, Strut | Rope):
                terms.append(self._pull(source, [each for each in free if each.source is source]))
            elif not isinstance(source, AppliedForce | AppliedCouple):
                raise ValueError(f"the work of a {type(source).__name__.lower()} cannot be found")
        for buffer in (each for each in setting.scenery.buffers if each.body in self._bodies):
            terms.append(
                self._spring(
                    buffer.stiffness, *(self._squeeze(buffer, each) for each in (self._start, self._end))
                )
            )
        terms += self._friction()
        if any(term.value.has(TIME) for term in terms):
            raise ValueError("a load that varies with time needs after_time()")
        return [term for term in terms if term.value != 0]

    def _tidy(self, size: Expr) -> Expr:
        return tidy_or_zero(size) if self._is_told else size

    def _times(self, size: Expr, shift: Expr) -> Expr:
        """With the sign of the whole in front."""
        shift = self._tidy(shift)
        if self._is_told and generic(shift) < 0:
            return product(sympy.S.NegativeOne, size, self._tidy(-shift))
        return product(size, shift)

    def _load(self, body: Solid, load: AppliedForce | AppliedCouple) -> WorkTerm:
        start, end = self._start[body], self._end[body]
        if isinstance(load, AppliedCouple):
            value = self._times(load.size, load.sense * (end.turn - start.turn))
            return WorkTerm(tell("couple", load=lettered(load.size)), value)
        if body.form == "disc" and end.turn != start.turn:
            refuse_going_round(load, body)
        shift = end.place(body, load.at).position - start.place(body, load.at).position
        value = self._times(load.size, along(shift, load.direction))
        if load.is_weight:
            return WorkTerm(tell("weight", load=lettered(load.size)), value, {"weight_work": ZERO})
        return WorkTerm(tell("force", load=lettered(load.size)), value)

    def _place(self, poses: Poses, point: Location) -> Location:
        holders: Mapping[Location, Solid] = self._setting.structure.holders  # type: ignore[assignment]
        body = holders.get(point) or next((each for each in self._bodies if point in each.points), None)
        return poses[body].place(body, point) if body else point

    def length(self, poses: Poses, ends: Sequence[Location]) -> Expr:
        start, end = (self._place(poses, each) for each in ends)
        if self._is_told:
            return self._setting.distance(start, end)
        run, rise = (end.position - start.position).xy
        return sympy.sqrt(run**2 + rise**2)

    def twist(self, spring: TorsionSpring, poses: Poses) -> Expr:
        if spring.twist is None:
            raise ValueError("the work of a torsion spring needs its twist=..., which may be 0")
        return spring.twist + poses[spring.body].turn - (poses[spring.other].turn if spring.other else 0)

    def _squeeze(self, buffer: Buffer, poses: Poses) -> Expr:
        way, place = Direction.between(buffer.base, buffer.tip), poses[buffer.body].centre
        depth = along(buffer.tip.position - place.position, way)
        is_in_line = is_zero(along(place.position - buffer.tip.position, way.turned(sympy.pi / 2)))
        if not is_in_line or (self._is_told and is_zero(depth)):
            return ZERO
        if not self._is_told:
            return (depth + sympy.Abs(depth, evaluate=False)) / 2
        name = buffer.body.name
        if generic(depth) < 0:
            self._setting.demand(-depth, f"{name} is clear of the buffer")
            return ZERO
        self._setting.demand(depth, f"{name} presses the buffer")
        length = self._setting.distance(buffer.base, buffer.tip)
        if length.free_symbols.isdisjoint(self._setting.plane.sketched):
            self._setting.demand(length - depth, "the buffer is not squeezed flat")
        return depth

    def _spring(self, stiffness: Expr, before: Expr, after: Expr) -> WorkTerm:
        if not self._is_told:
            return WorkTerm(tell("spring"), HALF * stiffness * (before**2 - after**2))
        first, last = (self._tidy(generic_size(each)) for each in (before, after))
        value = product(
            HALF,
            stiffness,
            as_written(first**2, -(last**2)) if first != 0 and last != 0 else first**2 - last**2,
        )
        slips = {"spring_half": 2 * value}
        if first != 0 and last != 0:
            sign = 1 if generic(first) > generic(last) else -1
            slips["spring_start"] = sign * HALF * stiffness * (after - before) ** 2
        return WorkTerm(tell("spring", load=lettered(stiffness)), value, slips)

    def _pull(self, source: Strut | Rope, actions: Sequence[Action]) -> WorkTerm:
        name, size = tell("force", load=lettered(actions[0].size)), actions[0].size
        if isinstance(source, Strut) or all(stop.radius == 0 for stop in source.stops):
            if isinstance(source, Strut):
                runs: list[Sequence[Location]] = [source.ends]
            else:
                runs = [(run.start, run.end) for run in source.strands[: len(source.stops) - 1]]
            shortening = sympy.Add(
                *(self.length(self._start, run) - self.length(self._end, run) for run in runs)
            )
            if isinstance(source, Rope):
                last = source.strands[-1]
                shift = (
                    self._place(self._end, last.start).position
                    - self._place(self._start, last.start).position
                )
                shortening += along(shift, last.direction)
            return WorkTerm(name, self._times(size, shortening))
        if len(self._passages) > 1 or not self._passages[0].is_steady:
            raise ValueError("a pulled rope that runs over a disc must keep its direction")
        passage = self._passages[0]
        rate = sympy.Add(*(rim_rate(each, passage.glides[each.body]) for each in actions))
        return WorkTerm(name, self._times(size, sympy.trigsimp(rate) * passage.amount))

    def _friction(self) -> Iterator[WorkTerm]:
        for passage in self._passages:
            for rub in passage.rubs:
                slide = self._tidy(rub.rate * passage.amount)
                value = product(-rub.coefficient, rub.normal, slide)
                slips = {"friction_work": ZERO}
                if rub.weight != 0:
                    slips["normal_is_weight"] = -rub.coefficient * rub.weight * slide
                name = tell(
                    "friction_at" if rub.name else "friction",
                    place=subscript(rub.name),
                    normal=lettered(rub.normal),
                )
                yield WorkTerm(name, value, slips)
