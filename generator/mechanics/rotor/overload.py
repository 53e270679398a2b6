"""The time at which the force in a bearing reaches a given size during a spin-up."""

from __future__ import annotations

from typing import Any

import sympy

from generator.mechanics.rotor import loads
from generator.mechanics.rotor.bodies import Bearing
from generator.mechanics.rotor.description import Description
from generator.mechanics.rotor.frame import ACROSS, ALONG, indexed
from generator.mechanics.rotor.inertia import Inertia
from generator.mechanics.rotor.loads import TRANSVERSE, Load
from generator.mechanics.rotor.motion import Motion
from generator.mechanics.rotor.reactions import Reactions, force_symbol
from generator.mechanics.rotor.writer import Writer
from generator.model.narrative import Message
from generator.model.notation import latex
from generator.model.problem import Requirement
from generator.model.quantities import Step, in_givens


class Overload:
    """The force is a steady part plus a part that grows with the square of the speed."""

    def __init__(
        self, rotor: Description, inertia: Inertia, motion: Motion, reactions: Reactions, writer: Writer
    ) -> None:
        self._rotor, self._inertia, self._motion = rotor, inertia, motion
        self._reactions, self._writer = reactions, writer
        self.times: dict[tuple[Bearing, Any], Step] = {}
        self.requirements: list[Requirement] = []

    def time_until(self, bearing: Bearing, limit: Any) -> Step:
        self._reactions.check(bearing)
        if self._rotor.frame.horizontal:
            raise ValueError("on a horizontal shaft the force swings with each turn; make the shaft vertical")
        if (bearing, limit) not in self.times:
            acceleration = self._motion.acceleration
            self._reactions.open("whole")
            index = str(len(self.times) + 1) if self.times else ""
            names = {"point": f"${bearing.name}$", "limit": f"${latex(limit)}$"}
            self.times[bearing, limit] = self._writer.step(
                f"t{index}",
                self._speed(bearing, limit, index, Message("rotor.limit", **names)) / acceleration,
                "s",
                indexed("t", index) + "^{*}",
                why=[Message("rotor.time_from_speed")],
                meaning=Message("rotor.means_time", **names),
            )
        return self.times[bearing, limit]

    def _speed(self, bearing: Bearing, limit: Any, index: str, plan: Message) -> Step:
        pole = self._rotor.other_bearing(bearing)
        span = bearing.at - pole.at
        out, across = (loads.moment(self._rotor, self._inertia, axis, pole.at) for axis in TRANSVERSE)
        if out.centrifugal == 0 and across.centrifugal == 0:
            raise ValueError(f"the force in {bearing.name} does not grow with the speed")
        axial = loads.force(self._rotor, self._inertia, ALONG).weight
        left = limit**2 - (axial**2 if bearing is self._rotor.bearings[0] else 0)
        steady = sum(
            (load.tangential * self._motion.acceleration + load.weight) ** 2 for load in (out, across)
        )
        reason = f"the force in {bearing.name} starts below {limit}"
        self.requirements.append(Requirement(steady < left * span**2, reason))
        if out.centrifugal != 0:
            why, slips = [plan, Message("rotor.speed_from_quadratic")], {}
            squared = _root(out, across, left * span**2 - steady)
        else:
            size = sympy.sqrt(left - self._reactions.steady_component(bearing) ** 2)
            symbol = force_symbol(self._rotor.frame.letters[ACROSS], bearing, "whole", index) + "^{*}"
            against = -_sign(across.centrifugal / span) * size
            radial = self._writer.step(f"radial_limit{index}", against, "N", symbol, why=[plan])
            squared = sympy.Mul(-1, radial * span + across.weight, 1 / across.centrifugal)
            why = [Message("rotor.speed_from_moment", point=f"${pole.name}$")]
            slips = {"no_weight": sympy.sqrt(-radial * span / across.centrifugal), "unsquared": squared}
        symbol = indexed(r"\omega", index) + "^{*}"
        return self._writer.step(
            f"omega_limit{index}", sympy.sqrt(squared), "rad/s", symbol, why=why, slips=slips
        )


def _root(out: Load, across: Load, reserve: Any) -> Any:
    """The tangential share is square to the centrifugal one, so only the weight's adds to it."""
    shared = out.centrifugal * out.weight + across.centrifugal * across.weight
    size = out.centrifugal**2 + across.centrifugal**2
    return (sympy.sqrt(shared**2 + size * reserve) - shared) / size


def _sign(expression: Any) -> Any:
    """A plain number where it is the same for all data."""
    sign = sympy.sign(sympy.factor(in_givens(expression)))
    return sign if sign.is_number else sympy.sign(expression)
