"""Putting compiled papers together into PDF files. PDFium allows one thread only."""

from __future__ import annotations

import io
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import pypdfium2


class Compiled(NamedTuple):
    """A batch of papers."""

    pdf: bytes
    papers: list[range] | None = None  # each one's pages; None if the bookmarks tell


class Pages:
    """A batch, open for copying pages from."""

    def __init__(self, compiled: Compiled) -> None:
        self.document = pypdfium2.PdfDocument(compiled.pdf)
        self.papers = compiled.papers or self._bookmarked()

    def _bookmarked(self) -> list[range]:
        count = len(self.document)
        starts = [mark.get_dest().get_index() for mark in self.document.get_toc()]
        return [range(start, end) for start, end in zip(starts, [*starts[1:], count], strict=False)]


class Binder:
    def __init__(self) -> None:
        self._document = pypdfium2.PdfDocument.new()
        self.papers: list[range] = []  # each one's pages, counted from 1

    def add(self, pages: Pages, papers: Iterable[range], *, duplex: bool = False) -> Binder:
        """With `duplex`, a blank page follows a paper that would leave the back of its last leaf free."""
        papers = list(papers)
        end = len(self._document)
        # One import for them all, since each import brings its own copy of the fonts.
        self._document.import_pages(pages.document, [page for paper in papers for page in paper])
        for paper in papers:
            self.papers.append(range(end + 1, end + 1 + len(paper)))
            end += len(paper)
            if duplex and len(paper) % 2:
                self._document.new_page(*pages.document.get_page_size(paper[-1]), index=end).close()
                end += 1
        return self

    def save(self, path: Path) -> None:
        # Through memory, since an error in PDFium's write callback, such as a full disk, would be lost.
        content = io.BytesIO()
        self._document.save(content)
        self._document.close()
        path.write_bytes(content.getbuffer())
