"""Turns an exam's variants into papers, a batch at a time."""

from collections.abc import Sequence

from generator.documents.blocks import Question
from generator.documents.papers import Paper
from generator.documents.script import Script
from generator.exam.questions import ExamQuestion, Posed
from grader.key import Variant


class Binder:
    def __init__(self, questions: Sequence[ExamQuestion], language: str) -> None:
        self._questions = {question.label: question for question in questions}
        self._language = language
        self._scripts: dict[tuple[Posed, str], Script] = {}

    def papers(self, variants: Sequence[Variant]) -> list[Paper]:
        columns = [self.questions(label, variants) for label in self._questions]
        return [
            Paper(
                variant.code, variant.student, self._language_of(variant), [q for q in row if q.text.groups]
            )
            for variant, *row in zip(variants, *columns, strict=True)
        ]

    def questions(self, label: str, variants: Sequence[Variant]) -> list[Question]:
        alike: dict[tuple[Posed, str], list[Variant]] = {}
        for variant in variants:
            posed = self._questions[label].form(variant.parts[label].problem)
            alike.setdefault((posed, self._language_of(variant)), []).append(variant)
        filled: dict[str, Question] = {}
        for kind, group in alike.items():
            if kind not in self._scripts:
                self._scripts[kind] = Script(*kind)
            questions = self._scripts[kind].fill([variant.parts[label].data for variant in group])
            filled |= zip((variant.code for variant in group), questions, strict=True)
        return [filled[variant.code] for variant in variants]

    def _language_of(self, variant: Variant) -> str:
        return (variant.student and variant.student.language) or self._language
