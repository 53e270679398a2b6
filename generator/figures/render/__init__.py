"""A drawing in each output format. `decimal_mark` is "." or ","."""

from generator.figures.render.png import to_pngs
from generator.figures.render.svg import to_svg
from generator.figures.render.tikz import TIKZ_PREAMBLE, to_tikz
from generator.figures.render.typst_markup import TYPST_PRELUDE, to_typst

__all__ = ["TIKZ_PREAMBLE", "TYPST_PRELUDE", "to_pngs", "to_svg", "to_tikz", "to_typst"]
