"""The neutral form of an exported question, which each writer wraps in its own format."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from generator.documents.blocks import Figure, Picture, Question, QuestionText
from generator.export.images import Image, drawn, loaded
from generator.export.scoring import ScoredBox, asked, score
from grader.errors import InputError
from grader.key import Form, Key, Variant
from grader.key import Question as KeyQuestion
from templates.catalogue import decimal_mark

_BATCH = 100


@dataclass(frozen=True)
class Item:
    """One variant of one question. `boxes` are in the order of `text.boxes`."""

    label: str  # Q1
    code: str
    text: QuestionText
    numbers: Sequence[str]
    images: dict[str, Image]  # by `image_slot`
    boxes: tuple[ScoredBox, ...]


@dataclass(frozen=True)
class Source:
    key: Key
    questions: Callable[[str, Sequence[Variant]], list[Question]]
    progress: Callable[[int], None]

    def forms(self) -> Iterator[tuple[str, list[Form]]]:
        """Each question's label and the forms that its variants take, unless it is withdrawn."""
        for question in self.key.questions:
            problems = {variant.parts[question.label].problem for variant in self._variants(question)}
            if problems:
                yield question.label, [form for name, form in question.forms.items() if name in problems]

    def items(self, *, raster: bool) -> Iterator[Item]:
        """Question by question. With `raster`, no image is SVG."""
        load = functools.cache(functools.partial(loaded, raster=raster))
        for question in self.key.questions:
            label, variants = question.label, self._variants(question)
            for start in range(0, len(variants), _BATCH):
                batch = variants[start : start + _BATCH]
                filled = self.questions(label, batch)
                drawings = [one.filling.drawings[index] for one in filled for index in _figures(one.text)]
                figures = iter(drawn(drawings, decimal_mark(self.key.language), raster=raster))
                for variant, one in zip(batch, filled, strict=True):
                    images = {f"figure {index}": next(figures) for index in _figures(one.text)}
                    images |= {image_slot(picture): load(picture.path) for picture in _pictures(one.text)}
                    part = variant.parts[label]
                    boxes = score(self.key, question.forms[part.problem], part, one.text.language)
                    yield Item(label, variant.code, one.text, one.filling.numbers, images, boxes)
                self.progress(len(batch))

    def check_answers_match(self, remedy: str) -> None:
        """Where answers are drawn one by one, every problem of a question must fill the same places."""
        for label, forms in self.forms():
            if len({tuple((a.label, a.exact_points) for a in asked(form)) for form in forms}) > 1:
                raise InputError(
                    f"{label}: its problems differ in their number of answers or their points, and here each "
                    f"answer is drawn on its own. Make them alike with `ask` and `points`, or {remedy}."
                )

    def _variants(self, question: KeyQuestion) -> list[Variant]:
        posed = {problem for problem, form in question.forms.items() if asked(form)}
        parts = ((variant, variant.parts.get(question.label)) for variant in self.key.variants)
        return [variant for variant, part in parts if part and part.problem in posed]


def image_slot(block: Figure | Picture) -> str:
    return (
        f"figure {block.index}" if isinstance(block, Figure) else f"picture {block.path.absolute().as_uri()}"
    )


def _figures(text: QuestionText) -> list[int]:
    return sorted({block.index for block in _blocks(text) if isinstance(block, Figure)})


def _pictures(text: QuestionText) -> list[Picture]:
    return [block for block in _blocks(text) if isinstance(block, Picture)]


def _blocks(text: QuestionText) -> tuple[object, ...]:
    return (*text.statement, text.figure, *text.solution)
