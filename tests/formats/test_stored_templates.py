"""A user's copy of any released template works beside today's other templates, and so do all the copies."""

import shutil
import zipfile
from pathlib import Path

import pytest

from tests.typeset.engines import needs
from tests.typeset.samples import page_texts

STORED = Path(__file__).parent / "fixtures/1/own-layout"


def exam_with(work, copies):
    for path in copies:
        (work.folder / "layout" / path.parent.name).mkdir(parents=True, exist_ok=True)
        shutil.copy(path, work.folder / "layout" / path.parent.name)
    work.exam(
        'problem = "stone"',
        'problem = "eccentric-disc"',
        top='roster = "roster.csv"\ntemplates = "layout"',
        students=1,
    )


def choices(kind):
    def choice(copies, name):
        # The first style loads the Cyrillic encoding whatever the text.
        cyrillic = any(path.name == "style.tex.j2" for path in copies)
        return pytest.param(copies, id=name, marks=[needs("pdflatex", cyrillic)] if kind == "latex" else [])

    files = sorted((STORED / kind).iterdir())
    return [choice(files, f"{kind}-all"), *(choice([path], path.name) for path in files)]


def assert_builds(work, copies, engine):
    exam_with(work, copies)
    work.ok("build", "exam.toml", "--engine", engine)
    sheets, solutions = (
        " ".join(page_texts(work.folder / f"exam/{name}.pdf")) for name in ("sheets", "solutions")
    )
    assert work.key().variants[0].code in sheets and "greatest height" in sheets
    assert "A thrown stone" in solutions
    assert ("Good luck, Sample S0!" in sheets) == any(path.name.startswith("sheet.") for path in copies)


@pytest.mark.parametrize("copies", choices("typst"))
def test_typst_templates(work, copies):
    assert_builds(work, copies, "typst")


@pytest.mark.parametrize("copies", choices("latex"))
@pytest.mark.sweep(1)
def test_latex_templates(work, copies):
    assert_builds(work, copies, "latex")


@pytest.mark.parametrize("copies", choices("lms"))
@pytest.mark.parametrize("to", ["moodle", "canvas", "qti21"])
def test_lms_templates(work, copies, to):
    exam_with(work, copies)
    work.ok("export", "exam.toml", "--to", to, "--variants", 1, "-o", "out")
    texts = [path.read_bytes() for path in (work.folder / "out").glob("*.xml")]
    for path in (work.folder / "out").glob("*.zip"):
        with zipfile.ZipFile(path) as archive:
            texts += map(archive.read, archive.namelist())
    assert b"greatest height" in b"".join(texts)
