"""The model's formulas as labels. One that is too intricate for a label is empty."""

from __future__ import annotations

import functools
from typing import Any

from generator.figures.scales import plain
from generator.figures.system.bodies import inline
from generator.model.quantities import in_givens


def rounded(number: float) -> str:
    """To four figures, as a solution gives it."""
    return plain(float(f"{number:.4g}"))


@functools.lru_cache(maxsize=1000)
def _with_unit(value: Any, unit: str) -> str:
    value = in_givens(value)
    return rf"{rounded(float(value))}\,\mathrm{{{unit}}}" if value.is_number else inline(value)


def length_label(size: Any) -> str:
    return _with_unit(size, "m")


def mass_label(mass: Any) -> str:
    return _with_unit(mass, "kg")


def angle_label(angle: Any) -> str:
    return inline(angle, angle=True)


def as_factor(label: str) -> str:
    """In brackets unless it can stand in a product as it is."""
    return f"({label})" if any(sign in label for sign in ("+", "-", "/", r"\,\mathrm")) else label
