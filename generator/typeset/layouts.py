"""The Jinja2 layouts, built in or the instructor's own."""

from __future__ import annotations

import traceback
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2

from generator.maths.parsing import FormulaError
from generator.typeset.arrangement import TEXT_WIDTH
from generator.typeset.markup import Markup, Source
from generator.typeset.stamps import repeated
from grader.core.errors import InputError, did_you_mean
from grader.core.numbers import format_number
from grader.core.units import unit_latex
from templates.compiled import CompiledLayouts

_BUILT_IN = Path(str(files("templates")))
_COMPILED = CompiledLayouts()


class Templates:
    """Values go between << and >>, statements between <% and %>: braces belong to the markup."""

    def __init__(self, markup: Markup, overrides: Path | None) -> None:
        self._suffix = f".{markup.suffix}.j2"
        built_in = _BUILT_IN / markup.folder
        folders = [overrides, overrides / markup.folder] if overrides else []
        found = [path for folder in folders for path in sorted(folder.glob(f"*.{markup.suffix}*"))]
        # A file without .j2 is a slip only if it is named after a template.
        self.own = [path for path in found if path.suffix == ".j2" or (built_in / f"{path.name}.j2").exists()]
        _check(overrides, self.own, built_in)
        self._environment = jinja2.Environment(
            *("<%", "%>", "<<", ">>", "<#", "#>"),
            loader=jinja2.FileSystemLoader([*folders, built_in], encoding="utf-8-sig"),
            undefined=jinja2.StrictUndefined,
            # All languages share the compiled code, so no constant may be worked out into it.
            bytecode_cache=_COMPILED,
            optimized=False,
            finalize=jinja2.pass_context(
                lambda _, value: markup.text(value) if type(value) is str else value
            ),
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._environment.globals.update(say=markup.say, language=markup.language, source=Source)
        self._environment.filters.update(
            prose=markup.prose,
            maths=markup.maths,
            table=markup.table,
            repeated=lambda source, width=TEXT_WIDTH: repeated(source, width, markup.language),
            ruled_table=markup.ruled_table,
            unit=lambda unit: markup.maths(unit_latex(unit, markup.language)),
            number=lambda value: _as_number(value, markup.decimal_mark),
            points=markup.points,
        )

    def render(self, name: str, /, **values: Any) -> Source:
        try:
            return Source(self._environment.get_template(name + self._suffix).render(values))
        except Exception as error:
            if place := self._own_place(error):
                raise InputError(
                    f"{place}: this template cannot be used ({error}). Correct it, or move it away to "
                    "get the built-in one."
                ) from error
            raise

    def _own_place(self, error: Exception) -> str:
        if isinstance(error, InputError | FormulaError):
            return ""
        frames = reversed(traceback.extract_tb(error.__traceback__))
        frame = next((frame for frame in frames if Path(frame.filename) in self.own), None)
        return f"{frame.filename}, line {frame.lineno}" if frame else ""


def _as_number(value: float | str, mark: str) -> str:
    """The printed key passes every right answer through here, and some are letters."""
    return value if isinstance(value, str) else format_number(value, mark=mark)


def _check(overrides: Path | None, own: list[Path], built_in: Path) -> None:
    if overrides and not overrides.is_dir():
        raise InputError(f"{overrides}: this folder of templates does not exist. Correct `templates`.")
    names = sorted(path.name for path in built_in.iterdir())
    for path in own:
        if path.name not in names:
            raise InputError(f"{path}: no built-in template has this name. {did_you_mean(path.name, names)}")
        try:
            path.read_text(encoding="utf-8")
        except (OSError, UnicodeDecodeError) as error:
            raise InputError(
                f"{path}: cannot read this template ({error}). Save it as UTF-8 text."
            ) from error
