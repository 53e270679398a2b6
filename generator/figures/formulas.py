"""A model's expressions as labels."""

from __future__ import annotations

import functools
import re
from typing import Any

from generator.model.notation import latex, latex_with_numbers


@functools.lru_cache(maxsize=1000)
def inline(expression: Any, angle: bool = False) -> str:
    """LaTeX on one line, as a label needs it; empty for a formula too intricate to be a label."""
    if angle and expression.is_number:
        text = latex_with_numbers(expression, lambda quantity, place: "", degrees=True)
    else:
        top, bottom = expression.as_numer_denom()
        text = latex(top) if bottom == 1 else f"{_operand(top, top.is_Add)}/{_operand(bottom, bottom.args)}"
    return "" if re.search(r"\\(frac|sqrt|left|arc)", text) else text


def _operand(expression: Any, bracketed: object) -> str:
    return f"({latex(expression)})" if bracketed else latex(expression)
