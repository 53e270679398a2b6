"""An engine ready to turn papers into source, and source into pages."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, TypeAlias

import typst

from generator.documents.blocks import Picture, QuestionText
from generator.documents.papers import Layout, Paper
from generator.typeset import latex_engine
from generator.typeset.binding import Compiled, Pages
from generator.typeset.composer import Composer, Kind
from generator.typeset.latex_markup import LatexMarkup
from generator.typeset.letters import LetterWatch
from generator.typeset.pictures import copy_pictures, pictures_in
from generator.typeset.stamps import stamped
from generator.typeset.typst_engine import compile_typst
from generator.typeset.typst_markup import TypstMarkup
from grader.errors import InputError

Engine: TypeAlias = Literal["typst", "latex"]


@contextmanager
def open_press(layout: Layout, engine: Engine = "typst") -> Iterator[Press]:
    with tempfile.TemporaryDirectory(prefix="mechexam-") as folder:
        press = Press(layout, engine, Path(folder))
        yield press
        press.letters.warn()


class Press:
    def __init__(self, layout: Layout, engine: Engine, root: Path) -> None:
        self.root = root
        self.engine = engine
        self._program = latex_engine.find_program() if engine == "latex" else ""
        self.typst = Composer(TypstMarkup, layout)
        self.latex = Composer(LatexMarkup, layout)
        self.latex_head, self.latex_tail = latex_engine.frame(self.latex.style)
        copy_pictures([Picture(layout.logo, "")] if layout.logo else [], root)
        self.letters = LetterWatch(layout)
        self._seen: set[QuestionText] = set()

    def prepare(self, papers: Sequence[Paper]) -> None:
        """Call this before the papers are compiled."""
        for paper in papers:
            self.letters.note_student(paper.student)
            for question in paper.questions:
                if question.text not in self._seen:
                    self._seen.add(question.text)
                    copy_pictures(pictures_in(question.text), self.root)

    def body(self, papers: Sequence[Paper], kind: Kind, engine: Engine | None = None) -> str:
        composer = self.latex if (engine or self.engine) == "latex" else self.typst
        return "".join(composer.paper(paper, kind, index) + "\n\n" for index, paper in enumerate(papers))

    def compile(self, body: str) -> Compiled:
        """Safe to call from several threads."""
        if self.engine == "typst":
            return Compiled(self.compile_typst(body))
        source = self.latex_head + body + self.latex_tail
        try:
            compiled, missing = latex_engine.compile_latex(self._program, source, self.root)
        except latex_engine.LatexError as error:
            raise _failure("LaTeX", str(error), self.latex) from error
        self.letters.missing.update(missing)
        return compiled

    def compile_typst(self, body: str) -> bytes:
        self.letters.note_typst(body)
        try:
            if not self.typst.own_templates:  # which may set styles that a stamp would not get
                body = stamped(self.typst.style, body, self.root)
            return bytes(compile_typst(f"{self.typst.style}\n{body}", self.root))
        except typst.TypstError as error:
            raise _failure("Typst", error.message, self.typst) from error

    def pages(self, compiled: Compiled, count: int) -> Pages:
        pages = Pages(compiled)
        if len(pages.papers) != count:
            composer = self.latex if self.engine == "latex" else self.typst
            raise _failure("The engine", "each sheet and solution must stand in one `paper`", composer)
        return pages


def _failure(engine: str, cause: str, composer: Composer) -> InputError:
    if composer.own_templates:
        return InputError(
            f"{', '.join(map(str, composer.own_templates))}: {engine} cannot typeset with your templates "
            f"({cause}). Correct them, or move them away to get the built-in ones."
        )
    return InputError(
        f"{engine} cannot typeset the exam ({cause}). Run `mechexam check` on its problems to find the "
        "formula or picture at fault."
    )
