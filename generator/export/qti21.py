"""QTI 2.1: an item for each variant, and a test that draws one variant of each question."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from generator.export.dialects import XHTML
from generator.export.items import Item, Source
from generator.export.layouts import Layouts
from generator.export.markup import Page, Pages
from generator.export.package import IMAGES, Resource, open_package
from generator.export.scoring import ScoredBox
from grader.outputs import Outputs

FILE = "qti21.zip"
_STYLE_SHEET = "mechexam.css"


def write_qti21(out: Outputs, source: Source, layouts: Layouts, *, single_answer: bool) -> None:
    if single_answer:
        source.check_answers_match("export without --single-answer")
    pages = Pages(layouts, XHTML, IMAGES)
    xml = layouts.macros("qti21.xml.j2", style_sheet=_STYLE_SHEET)
    exam = f"exam-{source.key.variants[0].code}"
    sections: dict[str, list[Resource]] = defaultdict(list)
    with open_package(out.path(FILE), layouts, f"manifest-{exam}", ("QTIv2.1 Package", "1.0.0")) as package:
        package.write(
            _STYLE_SHEET, (f".{name} {{{style}}}\n".encode() for name, style in layouts.styles.items())
        )
        for item in source.items(raster=single_answer):
            files = [_STYLE_SHEET, *dict.fromkeys(map(package.add_image, item.images.values()))]
            values = pages.values(item)
            solution = pages.page(item.text, "solution").fill(values)
            for label, page, boxes in _split(item, pages) if single_answer else _whole(item, pages):
                inputs = {f"box {box.answer.label}": xml.box(box, boxes) for box in boxes}
                name = f"{label}-{item.code}"
                resource = Resource(name, "imsqti_item_xmlv2p1", f"{name}.xml", files)
                package.add(
                    resource,
                    [xml.item(name, item.text.language, page.fill(values | inputs), boxes, solution)],
                )
                sections[label].append(resource)
        items = [resource.identifier for resource in package.resources]
        test = Resource(exam, "imsqti_test_xmlv2p1", "test.xml", dependencies=items)
        package.add(test, [xml.test(exam, source.key.title, sections)])


def _whole(item: Item, pages: Pages) -> Iterator[tuple[str, Page, tuple[ScoredBox, ...]]]:
    yield item.label, pages.page(item.text, "whole"), item.boxes


def _split(item: Item, pages: Pages) -> Iterator[tuple[str, Page, tuple[ScoredBox, ...]]]:
    """With no partial credit, which an importer of plain numeric questions could take for full credit."""
    for place, box in enumerate(item.boxes):
        yield box.answer.label, pages.page(item.text, "alone", place), (replace(box, mistakes=()),)
