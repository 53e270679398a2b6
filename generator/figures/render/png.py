"""PNG files, for systems that show no SVG."""

from __future__ import annotations

from collections.abc import Sequence

from generator.figures.drawing import Drawing
from generator.figures.render.typst_markup import TYPST_PRELUDE, to_typst

_PAGE = "#set page(width: auto, height: auto, margin: 0pt, fill: white)\n"


def to_pngs(
    drawings: Sequence[Drawing], decimal_mark: str = ".", pixels_per_inch: float = 130
) -> list[bytes]:
    """One for each drawing. A single call for many is much faster than many calls."""
    if not drawings:
        return []
    import typst

    pages = "\n#pagebreak()\n".join(to_typst(drawing, decimal_mark) for drawing in drawings)
    source = (TYPST_PRELUDE + _PAGE + pages).encode()
    made = typst.compile(source, format="png", ppi=pixels_per_inch, ignore_system_fonts=True)
    return made if isinstance(made, list) else [made]
