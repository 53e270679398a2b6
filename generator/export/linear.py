"""Maths as plain text, for the feedback on a box, where Moodle typesets nothing."""

from __future__ import annotations

import functools
import re
from xml.etree.ElementTree import Element

from generator.typeset.maths import is_function_name, parse

_MATHS = re.compile(r"(?<!\\)\$(.+?)(?<!\\)\$")
_PATTERNS = {"msub": "{}_{}", "msup": "{}^{}", "msubsup": "{}_{}^{}", "mfrac": "({}/{})", "msqrt": "√{}"}


@functools.lru_cache(maxsize=1024)
def without_latex(text: str) -> str:
    return _MATHS.sub(lambda maths: " ".join(_linear(parse(maths[1])).split()), text)


def _linear(node: Element) -> str:
    if is_function_name(node):
        return f" {node.text} "
    parts = [_linear(child).strip() if node.tag in _PATTERNS else _linear(child) for child in node]
    if node.tag in _PATTERNS:
        return _PATTERNS[node.tag].format(*(part if part.isalnum() else f"({part})" for part in parts))
    return (node.text or "") + "".join(parts)
