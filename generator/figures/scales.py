"""Round scales for drawings that are measured with a ruler."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable

from generator.figures.drawing import Drawing
from generator.figures.geometry import bounds
from generator.figures.sketch import Sketch
from grader.units import unit_latex

_ROUND = (1, 2, 2.5, 5, 10)
_BAR = 4  # centimetres: long enough to show that a printer has shrunk the page


def round_up(least: float) -> float:
    """The first of ..., 1, 2, 2.5, 5, 10, 20, ... that is at least this; 1 for nothing."""
    if not least > 0:
        return 1.0
    power = 10.0 ** math.floor(math.log10(least))
    return next(number * power for number in _ROUND if number * power >= least * (1 - 1e-9))


def per_centimetre(points: Iterable[complex], room: tuple[float, float]) -> float:
    """The finest round scale at which the points fit a room given in millimetres."""
    left, bottom, right, top = bounds(points)
    return round_up(10 * max((right - left) / room[0], (top - bottom) / room[1]))


def plain(number: float) -> str:
    """A round number as a label."""
    digits, _, exponent = f"{number + 0.0:.6g}".partition("e")
    return rf"{digits} \cdot 10^{{{int(exponent)}}}" if exponent else digits


@functools.lru_cache(maxsize=256)
def scale_bars(*scales: tuple[float, str]) -> Drawing:
    """A graduated bar for each scale, given as what a centimetre stands for and its unit."""
    sketch = Sketch()
    for row, (amount, unit) in enumerate(scales):
        start, name = -8.5j * row, unit_latex(unit, "en")
        sketch.scale_bar(start, rf"1\,\mathrm{{cm}} : {plain(amount)}\,{name}", _BAR)
        for centimetres in range(0, _BAR + 1, 2):
            sketch.text(plain(amount * centimetres), start + 10 * centimetres - 4.3j, align=0.5)
    return sketch.finish()
