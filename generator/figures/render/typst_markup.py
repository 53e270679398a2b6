"""Typst markup. The shapes go in as one SVG image, which compiles much faster than Typst's own curves."""

from __future__ import annotations

import functools

from generator.figures.drawing import Drawing
from generator.figures.lettering import Atom, parse, room_around
from generator.figures.render.svg import opening, strokes

# With both text edges on the baseline and room to spare between lines, a label is placed by its baseline.
TYPST_PRELUDE = """\
#let drawing(width, height, shapes, ..labels) = box(width: width * 1mm, height: height * 1mm, {
  set text(size: 10pt, top-edge: "baseline", bottom-edge: "baseline")
  set par(leading: 10em)
  show math.equation: set text(font: "New Computer Modern Math", size: 10pt, weight: 400)
  place(top + left, image(bytes(shapes), format: "svg", width: 100%, height: 100%))
  for (x, y, body) in labels.pos().chunks(3) { place(top + left, dx: x * 1mm, dy: y * 1mm, body) }
})
"""

_ACCENTS = {"vec": "arrow", "dot": "dot", "ddot": "dot.double", "bar": "macron"}


def to_typst(drawing: Drawing, decimal_mark: str = ".") -> str:
    """`#drawing(...)`: a box of the drawing's true size, in a document that starts with `TYPST_PRELUDE`."""
    left, top = drawing.corner.real, drawing.corner.imag + drawing.height
    labels = [
        f",{at.real - left:.2f},{top - at.imag:.2f},${_maths(text, decimal_mark)}$"
        for text, at in drawing.labels
    ]
    shapes = f"{opening(drawing)}>{strokes(drawing)}</svg>"
    return f'#drawing({drawing.width:.2f},{drawing.height:.2f},"{shapes}"{"".join(labels)})'


@functools.lru_cache(maxsize=4096)
def _maths(text: str, decimal_mark: str) -> str:
    return _row(parse(text), decimal_mark)


def _row(atoms: tuple[Atom, ...], decimal_mark: str) -> str:
    return " ".join(
        _atom(atom, decimal_mark, spaced=room_around(atoms, index) > 0) for index, atom in enumerate(atoms)
    )


def _atom(atom: Atom, decimal_mark: str, spaced: bool) -> str:
    text = decimal_mark if atom.character == "." else atom.character
    if text.isalpha():
        text = text if atom.italic else f"upright({text})"
    elif text and not text.isdigit():
        kind = "normal" if not spaced else "binary" if text in "+−±×·" else "relation"
        text = f'class("{kind}",\\{text})'
    if atom.accent:
        text = f"{_ACCENTS[atom.accent]}({text})"
    for sign, script in (("_", atom.below), ("^", atom.above)):
        if script:
            text += f"{sign}({_row(script, decimal_mark)})"
    return f"{text} #h({atom.space:.2f}em)" if atom.space else text
