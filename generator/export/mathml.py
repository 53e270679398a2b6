"""LaTeX maths as MathML 2, the only kind that the QTI 2.1 schema allows."""

from __future__ import annotations

from html import escape
from xml.etree.ElementTree import Element

from generator.typeset.maths import is_function_name, parse, slot_of, space_width

_NAMESPACE = "http://www.w3.org/1998/Math/MathML"
_SCRIPTED = {"msub", "msup", "msubsup"}
_THIN_SPACE = '<mspace width="0.167em"/>'


def to_mathml(latex: str) -> str:
    """Slots stay, each to be replaced by one element."""
    return f'<math xmlns="{_NAMESPACE}">{_element(parse(latex))}</math>'


def _element(node: Element) -> str:
    if (slot := slot_of(node)) is not None:
        return f"⟦{slot}⟧"
    if node.tag == "mspace":
        return f'<mspace width="{space_width(node):g}em"/>'
    if is_function_name(node):
        return f"<mi>{node.text}</mi>"
    if node.text == "°":
        return '<mi mathvariant="normal">°</mi>'
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in node.items())
    inside = _row(node) if node.tag in ("mrow", "mstyle", "mtd") else "".join(map(_element, node))
    return f"<{node.tag}{attributes}>{escape(node.text or '', quote=False)}{inside}</{node.tag}>"


def _row(row: Element) -> str:
    """MathML, unlike TeX, leaves no room around the name of a function."""
    markup = ""
    for before, node, after in zip([None, *row], row, [*row[1:], None], strict=False):
        named = is_function_name(node[0] if node.tag in _SCRIPTED else node)
        gaps = [_THIN_SPACE * (named and side is not None and side.tag != "mo") for side in (before, after)]
        markup += _element(node).join(gaps)
    return markup
