"""The Jinja2 templates of the exported files, built in or the instructor's own."""

from __future__ import annotations

import functools
import tomllib
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined
from jinja2.debug import rewrite_traceback_stack
from markupsafe import Markup

import templates
from generator.export.dialects import xml_text
from generator.maths.parsing import FormulaError
from grader.core.errors import InputError, log
from grader.core.scoring import decimal_text
from templates.compiled import CompiledLayouts

_BUILT_IN = Path(templates.__file__).parent / "lms"
_COMPILED = CompiledLayouts()
_SHORT = 100  # characters
_SIGNS_OF_KINDS = {  # which an instructor's copy from an earlier release lacks
    "question.html.j2": "box.layout",
    "moodle.xml.j2": "macro multichoice",
    "moodle_backup.xml.j2": "macro multichoice",
    "canvas.xml.j2": "macro choice",
    "qti21.xml.j2": "choiceInteraction",
}


def _as_markup(value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    text = str(value)
    return _short_markup(text) if len(text) < _SHORT else Markup(xml_text(text))


@functools.lru_cache(maxsize=4096)
def _short_markup(text: str) -> Markup:
    return Markup(xml_text(text))


def _elements(**contents: object) -> Markup:
    """`<name>content</name>` for each. A backup has a hundred of these for every question."""
    elements = [
        f"<{name}>{content if type(content) is int else _as_markup(content)!s}</{name}>"
        for name, content in contents.items()
    ]
    return Markup("".join(elements))


class Layouts:
    def __init__(self, folders: Sequence[Path]) -> None:
        self._loader = loader = FileSystemLoader(folders, encoding="utf-8-sig")
        self._for_other_kinds = functools.cache(self._knowing_other_kinds)
        self._environment = Environment(
            loader=ChoiceLoader([PrefixLoader({"built-in": FileSystemLoader(_BUILT_IN)}), loader]),
            undefined=StrictUndefined,
            bytecode_cache=_COMPILED,
            finalize=_as_markup,
            autoescape=True,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._environment.globals["tags"] = _elements
        self._environment.filters["decimal"] = decimal_text
        self._environment.tests["a"] = lambda block, kind: type(block).__name__ == kind
        # An instructor's copy from an earlier release lacks the newer styles.
        self.styles: dict[str, str] = tomllib.loads((_BUILT_IN / "styles.toml").read_text(encoding="utf-8"))
        self.styles |= tomllib.loads(loader.get_source(self._environment, "styles.toml")[0])

    def mentions(self, name: str, word: str) -> bool:
        return word in self._loader.get_source(self._environment, name)[0]

    def macros(self, name: str, **context: object) -> Any:
        return self._environment.get_template(name).make_module(context)

    def kind_macros(self, name: str, **context: object) -> Any:
        """For a question that has a choice or an essay."""
        return self.macros(self._for_other_kinds(name), **context)

    def _knowing_other_kinds(self, name: str) -> str:
        if self.mentions(name, _SIGNS_OF_KINDS[name]):
            return name
        log.warning("Your %s knows no choices or essays, so the built-in one is used for those.", name)
        return f"built-in/{name}"


@contextmanager
def open_layouts(overrides: Path | None) -> Iterator[Layouts]:
    """A file in `overrides`, or in its `lms` folder, stands in for the built-in one of the same name."""
    folders = [overrides, overrides / "lms"] if overrides else []
    candidates = (folder / path.name for folder in folders for path in _BUILT_IN.iterdir())
    own = sorted(path for path in candidates if path.is_file())
    try:
        yield Layouts([*folders, _BUILT_IN])
    except FormulaError as error:
        raise InputError(f"{error}. Correct it in the problem's wording.") from error
    except Exception as error:
        if not own or isinstance(error, InputError | OSError):
            raise
        stack = traceback.extract_tb(rewrite_traceback_stack().__traceback__)
        frames = [frame for frame in stack if Path(frame.filename) in own]
        place = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else " or ".join(map(str, own))
        raise InputError(f"{place}: this template fails ({error}). Correct or remove it.") from error
