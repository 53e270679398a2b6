"""A problem's words in one language: `<language>.md` in its folder."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from generator.textfiles import read_text
from grader.errors import InputError, did_you_mean, log
from templates.catalogue import FALLBACK, derivation

LISTS = ("parts", "answers", "steps", "mistakes")
_ENTRY = re.compile(r"[-*]\s+`?([\w.-]+)`?\s*:\s*(.*)")
_MATHS_OR_CODE = re.compile(r"\\\$|`[^`]*`|\$\$.+?\$\$|\$.+?(?<!\\)\$", re.DOTALL)
_STRAY_MARKUP = {
    r"\$": r"a $ is not closed; write \$ for a dollar sign",
    r"\\[(\[a-zA-Z]": r"put LaTeX between dollar signs, as in $\alpha$",
    r"!\[.*\]\(": 'name a picture in problem.py, as in Problem(..., picture="figure.png")',
}
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)


@dataclass(frozen=True)
class Passage:
    text: str
    place: str  # file and line


@dataclass
class Wording:
    title: Passage
    statement: list[Passage] = field(default_factory=list)  # paragraphs, with their line breaks
    figure: str = ""
    entries: dict[tuple[str, str], Passage] = field(default_factory=dict)  # by list and id

    def text(self, section: str, name: str) -> str:
        passage = self.entries.get((section, name))
        return passage.text if passage else ""

    def passages(self) -> list[Passage]:
        return [self.title, *self.statement, *self.entries.values()]

    def lacks(self, original: Wording) -> list[str]:
        """What the original has that this translation does not."""
        missing = [
            f"{section}: {name}" for section, name in original.entries if (section, name) not in self.entries
        ]
        return missing + ["figure"] * bool(original.figure and not self.figure)


def read_wording(folder: Path, language: str) -> Wording:
    """What is not translated comes from the English file, with a warning."""
    original, wording = own_wording(folder, FALLBACK), own_wording(folder, language)
    if wording is None:
        if original is None:
            raise InputError(f"{folder}: the statement is missing. Write it in {language}.md.")
        log.warning("%s has no %s.md; its English wording is used.", folder.name, language)
        return original
    if original and (missing := wording.lacks(original)):
        log.warning("%s lacks %s; English is used.", folder / f"{language}.md", ", ".join(missing))
        wording.entries = original.entries | wording.entries
        wording.figure = wording.figure or original.figure
    return wording


def own_wording(folder: Path, language: str) -> Wording | None:
    path = folder / f"{language}.md"
    if path.is_file():
        return _parse(read_text(path, language), path)
    derived = derivation(language)
    source = own_wording(folder, derived[0]) if derived else None
    return _rewritten(source, derived[1]) if derived and source else None


def _rewritten(wording: Wording, rewrite: Callable[[str], str]) -> Wording:
    def passage(old: Passage) -> Passage:
        return Passage(rewrite(old.text), old.place)

    entries = {name: passage(entry) for name, entry in wording.entries.items()}
    return Wording(
        passage(wording.title), list(map(passage, wording.statement)), rewrite(wording.figure), entries
    )


def _parse(text: str, path: Path) -> Wording:
    text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    passages = _passages(text, path)
    if not passages or not passages[0].text.startswith("# "):
        raise InputError(
            f"{path}, line 1: start the file with the problem's title, as in '# A falling stone'."
        )
    wording = Wording(Passage(passages[0].text[2:].strip(), passages[0].place))
    section = ""
    for passage in passages:
        _check_markup(passage)
    for passage in passages[1:]:
        if passage.text.startswith("#"):
            section = passage.text.lstrip("# ").lower()
            if section not in ("figure", *LISTS):
                hint = did_you_mean(section, [name.title() for name in ("figure", *LISTS)])
                raise InputError(f"{passage.place}: there is no section '{passage.text}'. {hint}")
        elif not section:
            wording.statement.append(passage)
        elif section == "figure":
            wording.figure = " ".join([*wording.figure.split(), *passage.text.split()])
        else:
            _add_entry(wording, section, passage)
    if not wording.statement:
        raise InputError(f"{wording.title.place}: write the statement under the title.")
    return wording


def _check_markup(passage: Passage) -> None:
    """These would be printed as they stand."""
    prose = _MATHS_OR_CODE.sub("", passage.text)
    for pattern, remedy in _STRAY_MARKUP.items():
        if re.search(pattern, prose):
            raise InputError(f"{passage.place}: {remedy}.")


def _add_entry(wording: Wording, section: str, passage: Passage) -> None:
    entry = _ENTRY.fullmatch(" ".join(passage.text.split()))
    if not entry:
        raise InputError(f"{passage.place}: under {section.title()}, write each line as '- name: text'.")
    if (section, entry[1]) in wording.entries:
        raise InputError(f"{passage.place}: '{entry[1]}' is listed twice. Delete one.")
    wording.entries[section, entry[1]] = Passage(entry[2], passage.place)


def _passages(text: str, path: Path) -> list[Passage]:
    """Headings, paragraphs and list items, each with the line on which it starts."""
    passages: list[Passage] = []
    is_open = False
    for number, line in enumerate(text.split("\n"), start=1):
        in_display = is_open and passages[-1].text.count("$$") % 2
        starts_anew = line.startswith(("#", "- ", "* ")) and not in_display
        if line.strip() and is_open and not starts_anew:
            passages[-1] = Passage(f"{passages[-1].text}\n{line.strip()}", passages[-1].place)
        elif line.strip():
            passages.append(Passage(line.strip(), f"{path}, line {number}"))
        is_open = bool(line.strip()) and not line.startswith("#")
    return passages
