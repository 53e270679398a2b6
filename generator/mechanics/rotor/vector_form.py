"""The second way to the dynamic reactions: mass moment vectors and the rotator."""

from __future__ import annotations

from typing import Any

import sympy

from generator.mechanics.rotor.bodies import Bearing
from generator.mechanics.rotor.description import Description
from generator.mechanics.rotor.frame import ALONG, INERTIA, Frame
from generator.mechanics.rotor.inertia import Inertia
from generator.mechanics.rotor.loads import TRANSVERSE
from generator.model.narrative import Item, Message, Title
from generator.model.notation import latex
from generator.model.quantities import Step


def second_way(
    rotor: Description, inertia: Inertia, speed: Any, acceleration: Any, weight: bool
) -> list[Item]:
    shaft = rotor.frame.unit_vector(ALONG)
    rate = sympy.sqrt(acceleration**2 + speed**4)
    rotator = Step("rotator", rate, "1/s^2", symbol=r"|\vec{R}|")
    first, second = rotor.bearings
    items: list[Item] = [
        Title(Message("rotor.vector_form")),
        Message("rotor.mass_moment_vector"),
        rf"\vec{{J}} = \int \vec{{\rho}} \times ({shaft} \times \vec{{\rho}})\,\mathrm{{d}}m"
        rf" = {inertia.axial.latex}\,{shaft} + \vec{{D}}",
        Message("rotor.rotator"),
        rf"\vec{{u}} = \frac{{\vec{{D}}}}{{|\vec{{D}}|}}, \quad \vec{{w}} = {shaft} \times \vec{{u}},"
        r" \quad \vec{R} = \dot{\omega}\,\vec{u} + \omega^2\,\vec{w}",
        rotator,
        *_about(rotor.frame, inertia, first, second, rotator),
        *_about(rotor.frame, inertia, second, first, rotator),
    ]
    return [*items, Message("rotor.vector_plus_weight" if weight else "rotor.vector_agrees")]


def _about(frame: Frame, inertia: Inertia, pole: Bearing, bearing: Bearing, rotator: Step) -> list[Item]:
    shaft, span = frame.unit_vector(ALONG), bearing.at - pole.at
    parts = {axis: -inertia.product_about(axis, pole.at) for axis in TRANSVERSE}
    name, force = rf"\vec{{D}}_{{{pole.name}}}", rf"\vec{{F}}_{{{bearing.name}}}^{{\,d}}"
    length = sympy.sqrt(sum(part**2 for part in parts.values()))
    size = Step(f"D{pole.name}", length, INERTIA, symbol=f"|{name}|")
    lever = latex(span) if span.is_Symbol else f"({latex(span)})"
    return [
        Message("rotor.vector_pole", pole=f"${pole.name}$", point=f"${bearing.name}$"),
        f"{name} = {_written(parts, frame)}",
        rf"{lever}\,{shaft} \times {force} = |{name}|\,\vec{{R}}",
        size,
        Step(f"F{bearing.name}_vector", size * rotator / abs(span), "N", symbol=f"|{force}|"),
    ]


def _written(parts: dict[int, Any], frame: Frame) -> str:
    terms = [
        (f"({latex(part)})" if part.is_Add else latex(part)) + rf"\,{frame.unit_vector(axis)}"
        for axis, part in parts.items()
        if part != 0
    ]
    return " + ".join(terms).replace("+ -", "- ") or r"\vec{0}"
