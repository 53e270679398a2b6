"""The room that a label is thought to take, against the ink that Typst puts down."""

import pytest
import typst

from generator.figures.drawing import Drawing
from generator.figures.lettering import box_of, extent
from generator.figures.render import TYPST_PRELUDE, to_typst
from generator.figures.shapes import Label

LABELS = [
    *"ABCMOPWJQfgjlpxy",
    *(rf"\{name}" for name in ("alpha", "beta", "varphi", "omega", "theta", "delta", "mu", "Omega")),
    "A'",
    "b''",
    "m_A g",
    "a_{BA}^{n}",
    "h_1",
    "Y_B",
    "N_A",
    "T_C",
    "F_{O}",
    "x_{B/A}",
    r"\varphi_1",
    r"\varepsilon_{AB}",
    r"\omega_{\mathrm{disc}}",
    r"\vec v_A",
    r"\vec{F}_B",
    r"\vec{a}_{BA}^{\,t}",
    r"\dot{x}",
    r"m_C \ddot{y}",
    r"\bar{x}",
    r"270^\circ",
    "-0.25",
    r"P_{AB} \to \infty",
    r"p \equiv o",
    r"r/\cos\alpha",
    r"2.5 \cdot 10^{-5}",
    r"[\mathrm{m/s^{2}}]",
    r"1\,\mathrm{cm} : 0.1\,\mathrm{m/s}",
]


def ink_outside(text, growths):
    """For each growth of the box (left, bottom, right, top), whether ink shows when white covers the box."""
    label = Label(text, 5 + 5j)
    drawing = to_typst(Drawing(0j, 45, 12, (), (label,)), ",")
    left, bottom, right, top = box_of(label)
    pages = [
        f"{drawing}#place(top + left, dx: {left - west}mm, dy: {12 - top - north}mm, rect(fill: white, "
        f"width: {right - left + west + east}mm, height: {top - bottom + south + north}mm))"
        for west, south, east, north in growths
    ]
    source = (
        TYPST_PRELUDE
        + "#set page(width: 45mm, height: 12mm, margin: 0pt)\n"
        + "#pagebreak()".join(["", *pages])
    )
    blank, *covered = typst.compile(source.encode(), format="png", ppi=250, ignore_system_fonts=True)
    return [page != blank for page in covered]


@pytest.mark.parametrize("text", LABELS)
def test_the_box_holds_the_ink_and_little_else(text):
    spare, cut = 0.3, -1.0  # millimetres; labels are placed 0.4 clear of lines
    cuts = [[cut if side == which else spare for side in range(4)] for which in range(4)]
    assert ink_outside(text, [[spare] * 4, *cuts]) == [False, True, True, True, True]


@pytest.mark.parametrize("text", [r"\frac{1}{2}", "_1", "x^", "ж", "#x", r"\input{a}", "", "{}"])
def test_what_a_figure_cannot_show_is_refused(text):
    with pytest.raises(ValueError, match="cannot show the label"):
        extent(text)
