"""How a rotor turns, and the energy and momentum that go with it."""

from __future__ import annotations

import functools
from typing import Any

import sympy

from generator.mechanics.rotor.description import Description
from generator.mechanics.rotor.frame import indexed
from generator.mechanics.rotor.inertia import Inertia
from generator.mechanics.rotor.writer import Writer, equation
from generator.model.narrative import Message
from generator.model.quantities import Step

OMEGA, EPSILON = sympy.Symbol(r"\omega"), sympy.Symbol(r"\varepsilon")


class Motion:
    """A `time` counts from the start of a spin-up, and is None at a constant speed."""

    def __init__(self, rotor: Description, inertia: Inertia, writer: Writer) -> None:
        self._rotor, self._inertia, self._writer = rotor, inertia, writer
        self._times: list[Any] = []
        self.energies: dict[Any, Step] = {}
        self.momenta: dict[Any, Step] = {}

    @functools.cached_property
    def acceleration(self) -> Step:
        if self._rotor.torque is None:
            raise ValueError("the rotor turns at a constant speed; give it torque=... for a spin-up")
        law = equation(self._inertia.axial * EPSILON, self._rotor.torque)
        self._writer.begin("spin_up", Message("rotor.torque_law"), law)
        formula, meaning = self._rotor.torque / self._inertia.axial, Message("rotor.means_acceleration")
        return self._writer.step("eps", formula, "rad/s^2", EPSILON.name, meaning=meaning)

    def index(self, time: Any) -> str:
        """Tells a second instant's symbols from the first's."""
        if (time is None) != (self._rotor.torque is None):
            raise ValueError("give a time for a rotor that a torque spins up, and none at a constant speed")
        if time not in self._times:
            self._times.append(time)
        return str(self._times.index(time) + 1) if time != self._times[0] else ""

    def speed(self, time: Any) -> Any:
        """Call it inside the section that needs it, after `prepare`."""
        index, steady = self.index(time), self._rotor.speed
        meaning = Message("rotor.means_speed")
        if time is not None:
            formula, why = self.acceleration * time, [Message("rotor.speed_at")]
        elif getattr(steady, "unit", "") == "rpm":
            formula, why = steady, [Message("rotor.from_rpm")]
        else:
            return steady
        return self._writer.step(
            f"omega{index}", formula, "rad/s", indexed(OMEGA.name, index), why=why, meaning=meaning
        )

    def prepare(self) -> Any:
        """The angular acceleration, zero included, with its section written before the caller's own."""
        return sympy.S.Zero if self._rotor.torque is None else self.acceleration

    def energy(self, time: Any) -> Step:
        if time not in self.energies:
            speed, axial = self._open("energy", time), self._inertia.axial
            slips = {"no_half": axial * speed**2, "unsquared": axial * speed / 2}
            self.energies[time] = self._result(
                "Ek", "E_{k}", axial * speed**2 / 2, "J", time, "energy", slips
            )
        return self.energies[time]

    def momentum(self, time: Any) -> Step:
        if time not in self.momenta:
            formula, shaft = self._inertia.axial * self._open("momentum", time), self._rotor.frame.shaft
            self.momenta[time] = self._result(
                f"L{shaft}", f"L_{{{shaft}}}", formula, "kg*m^2/s", time, "momentum", {}
            )
        return self.momenta[time]

    def _open(self, topic: str, time: Any) -> Any:
        self.prepare()
        self._writer.begin(topic)
        return self.speed(time)

    def _result(
        self, name: str, symbol: str, formula: Any, unit: str, time: Any, topic: str, slips: Any
    ) -> Step:
        index, why, meaning = (
            self.index(time),
            [Message(f"rotor.why_{topic}")],
            Message(f"rotor.means_{topic}"),
        )
        return self._writer.step(
            name + index, formula, unit, indexed(symbol, index), why=why, meaning=meaning, slips=slips
        )
