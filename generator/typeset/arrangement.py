"""Where a question's figure and data go on the page, which depends on their size in each variant."""

import math
from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from generator.documents.blocks import Figure, Paragraph, Question
from generator.typeset.maths import width_of

T = TypeVar("T")

TEXT_WIDTH = 174  # millimetres, as in the style templates
_EM = 3.7
_CELL_PADDING = 4.4
_GUTTER = 6
_PICTURE_WIDTH = 72
_WIDEST_BESIDE = 100
_LONGEST_BESIDE = 1400  # characters; a statement and the figure beside it must share a page


class Shape(NamedTuple):
    beside: bool  # the figure stands beside the statement, not under it
    data_columns: int


def shape_of(question: Question) -> Shape:
    text, filling = question.text, question.filling
    width = filling.drawings[text.figure.index].width if isinstance(text.figure, Figure) else _PICTURE_WIDTH
    paragraphs = [block for block in text.statement if isinstance(block, Paragraph)]
    beside = (
        text.figure is not None
        and width <= _WIDEST_BESIDE
        and len(paragraphs) == len(text.statement)
        and sum(len(paragraph.text) for paragraph in paragraphs) <= _LONGEST_BESIDE
    )
    room = TEXT_WIDTH - (width + _GUTTER) * beside
    cells = [
        _CELL_PADDING + _EM * max(width_of(part).given(filling.numbers) for part in (cell.symbol, cell.value))
        for cell in text.data
    ]
    fitting = (n for n in range(len(cells), 1, -1) if all(sum(row) <= room for row in balanced(cells, n)))
    return Shape(beside, next(fitting, 1))


def balanced(items: Sequence[T], most: int) -> list[Sequence[T]]:
    """The fewest rows of at most `most` items, about equally long."""
    if not items:
        return []
    length = math.ceil(len(items) / math.ceil(len(items) / most))
    return [items[start : start + length] for start in range(0, len(items), length)]
