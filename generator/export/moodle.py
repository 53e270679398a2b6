"""Moodle XML: a category for each question, and in it a cloze question for each variant."""

from __future__ import annotations

import base64
import html
import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from markupsafe import Markup

from generator.export.dialects import HTML
from generator.export.items import Item, Source
from generator.export.layouts import Layouts
from generator.export.markup import Page, Pages
from generator.export.scoring import Range, ScoredBox, asked, decimal_text
from grader.errors import InputError
from grader.files.outputs import Outputs

_OPENING = b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
_CLOSING = b"</quiz>\n"
_LARGEST_MARK = 10_000  # Moodle's column for a question's mark has five digits before the point
_LONGEST_CATEGORY = 200
_CLOZE_SYNTAX = str.maketrans({character: f"&#{ord(character)};" for character in "{}~#\\$"})


def write_moodle(out: Outputs, source: Source, layouts: Layouts, max_bytes: int) -> list[str]:
    names = []
    for number, content in enumerate(_files(_questions(source, layouts), max_bytes), start=1):
        names.append(f"moodle-{number:02}.xml")
        out.path(names[-1]).write_bytes(content)
    return names


def weights(points: Sequence[Fraction]) -> list[int]:
    """Whole numbers in proportion to the points. With any other weight, Moodle shows the answer."""
    total = sum(points)
    if not total:
        return [1] * len(points)
    scale = Fraction(math.lcm(*(share.denominator for share in points)))
    if total * scale > _LARGEST_MARK:
        scale = Fraction(_LARGEST_MARK) / total
    return [round(share * scale) for share in points]


def marks(source: Source) -> dict[str, list[Fraction]]:
    """The mark that each question needs in the quiz; several if its problems differ in their points."""
    return {
        label: sorted({sum((answer.exact_points for answer in asked(form)), Fraction()) for form in forms})
        for label, forms in source.forms()
    }


def category_name(title: str) -> str:
    return " ".join(title.split())[:_LONGEST_CATEGORY].strip("/ ") or "mechexam"


def _questions(source: Source, layouts: Layouts) -> Iterator[tuple[str, bytes, bytes]]:
    """Each variant's question label, the XML that opens its category, and its own XML."""
    pages = Pages(layouts, HTML, "@@PLUGINFILE@@")
    xml = layouts.macros("moodle.xml.j2")
    exam = category_name(source.key.title).replace("/", "//")
    for item in source.items(raster=False):
        values = pages.values(item)
        points = [box.answer.exact_points for box in item.boxes]
        for box, weight in zip(item.boxes, weights(points), strict=True):
            values[f"box {box.answer.label}"] = _cloze(box, weight)
        text, solution = (_field(pages.page(item.text, name), values, item) for name in ("whole", "solution"))
        question = xml.question(f"{item.label} {item.code}", text, solution)
        yield item.label, xml.category(f"$course$/top/{exam}/{item.label}").encode(), question.encode()


def _field(page: Page, values: dict[str, str], item: Item) -> tuple[Markup, dict[str, Markup]]:
    """A text and its files: Moodle keeps the files of each field apart."""
    shown = (image for slot, image in item.images.items() if slot in page.slots)
    return page.fill(values), {image.name: Markup(base64.b64encode(image.data).decode()) for image in shown}


def _cloze(box: ScoredBox, weight: int) -> str:
    ranges = [f"={_range(box.right)}"]
    ranges += [f"%{round(100 * wrong.credit)}%{_range(wrong)}#{_feedback(wrong)}" for wrong in box.mistakes]
    # A box is as wide as its longest answer. This one earns nothing and makes all boxes equally wide.
    ranges.append(f"%0%{'0' * (box.right.figures + 6)}:0")
    return f"{{{weight}:NUMERICAL:{'~'.join(ranges)}}}"


def _range(accepted: Range) -> str:
    value = f"{accepted.value + 0.0:.{accepted.figures}g}".replace("e+", "e")
    return f"{value}:{decimal_text(accepted.half_width)}"


def _feedback(wrong: Range) -> str:
    """Moodle decodes entities once as it imports a box, and then shows the result as HTML."""
    once = HTML.text(" ".join(wrong.feedback.split()))
    return html.escape(once, quote=False).translate(_CLOZE_SYNTAX)


def _files(questions: Iterable[tuple[str, bytes, bytes]], max_bytes: int) -> Iterator[bytes]:
    """Every file names its categories again, so that the files import in any order."""
    room = max_bytes - len(_OPENING + _CLOSING)
    content, current = bytearray(), ""
    for label, category, question in questions:
        if len(category) + len(question) > room:
            raise InputError(
                f"{label}: one variant needs {max_bytes - room + len(category + question):,} bytes, "
                f"but the limit is {max_bytes:,}. Raise the limit, or give the problem a smaller picture."
            )
        if len(content) + len(category) * (label != current) + len(question) > room:
            yield _OPENING + content + _CLOSING
            content, current = bytearray(), ""
        content += category * (label != current) + question
        current = label
    yield _OPENING + content + _CLOSING
