"""What stands beneath a construction that is measured with a ruler."""

from __future__ import annotations

from collections.abc import Iterable

from generator.figures.lettering import extent
from generator.figures.scales import scale_bars
from generator.figures.sketch import Sketch

_LINE = 120.0  # millimetres


def add_legend(sketch: Sketch, measured: Iterable[tuple[str, float]], *scales: tuple[float, str]) -> None:
    """The centimetres that a ruler should read on each named arrow, and a bar for each scale."""
    readings, place = Sketch(), 0j
    for label, centimetres in measured:
        text = rf"{label} : {centimetres:.2f}\,\mathrm{{cm}}"
        if place.real + extent(text)[0] > _LINE:
            place = (place.imag - 5) * 1j
        readings.text(text, place)
        place += extent(text)[0] + 7
    if place:
        sketch.inset(readings.finish(), beneath=True)
    sketch.inset(scale_bars(*scales), beneath=True)
