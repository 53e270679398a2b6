"""Finding the formulas of a question that do not typeset."""

from collections.abc import Iterable, Iterator

import typst

from generator.documents.blocks import (
    SLOT,
    Block,
    BulletList,
    Equation,
    Figure,
    Heading,
    Paragraph,
    Question,
    QuestionText,
    Table,
)
from generator.documents.inline import leaves, parse_inline
from generator.documents.papers import Layout
from generator.typeset.arrangement import TEXT_WIDTH
from generator.typeset.breaking import arrange
from generator.typeset.composer import Composer
from generator.typeset.maths import FormulaError
from generator.typeset.pictures import picture_name, pictures_in
from generator.typeset.typst_engine import compile_typst
from generator.typeset.typst_markup import TypstMarkup
from grader.errors import InputError

_TOO_WIDE = "it is wider than the page, and has no place to break"
_NARROW = f'#let narrow(body) = context if measure(body).width > {TEXT_WIDTH}mm {{ panic("{_TOO_WIDE}") }} else {{ body }}'


def typesetting_faults(question: Question) -> list[str]:
    """A sentence for each formula that cannot be converted or compiled, or is wider than the page."""
    text, numbers = question.text, question.filling.numbers
    markup = TypstMarkup(text.language)
    faults = list(_picture_faults(text))
    sources: dict[str, str] = {}
    for formula in dict.fromkeys(_formulas(text)):
        shown = SLOT.sub(
            lambda slot: numbers[int(slot[1])],
            formula if isinstance(formula, str) else " = ".join(formula.sides),
        )
        try:
            if isinstance(formula, str):
                source = markup.maths(formula)
            else:
                source = markup.equation(arrange(formula, numbers)._replace(too_wide=False))
            sources[shown] = markup.with_numbers(source, numbers)
        except FormulaError as error:
            faults.append(str(error))
    style = Composer(TypstMarkup, Layout("", text.language)).style
    return faults + _compile_faults(f"{style}\n{_NARROW}\n", list(sources.items()))


def _compile_faults(style: str, formulas: list[tuple[str, str]]) -> list[str]:
    """All at once, and then by halves if that fails."""
    try:
        compile_typst(style + "\n\n".join(f"#narrow[{source}]" for _, source in formulas))
    except typst.TypstError as error:
        if half := len(formulas) // 2:
            return _compile_faults(style, formulas[:half]) + _compile_faults(style, formulas[half:])
        return [
            f"${formulas[0][0]}$ cannot be typeset: {_TOO_WIDE if _TOO_WIDE in error.message else error.message}"
        ]
    return []


def _picture_faults(text: QuestionText) -> Iterator[str]:
    for picture in pictures_in(text):
        try:
            picture_name(picture)
        except InputError as error:
            yield str(error)


def _formulas(text: QuestionText) -> Iterator[str | Equation]:
    blocks = [*text.statement, *filter(None, [text.figure]), *text.solution]
    prose = [text.title, *_prose(blocks), *(group.instruction for group in text.groups)]
    prose += [part for box in text.boxes for part in (box.meaning, box.sense)]
    yield from (leaf.content for part in prose for leaf in leaves(parse_inline(part)) if leaf.kind == "maths")
    yield from (part for datum in text.data for part in (datum.symbol, datum.value))
    yield from (box.symbol for box in text.boxes)
    yield from (block for block in blocks if isinstance(block, Equation))


def _prose(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        match block:
            case Heading(text) | Paragraph(text) | Figure(caption=text):
                yield text
            case BulletList(items):
                yield from items
            case Table(header, rows):
                yield from (cell for row in (header, *rows) for cell in row)
