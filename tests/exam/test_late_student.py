"""Building again typesets only what has changed, and gives what a build into an empty folder gives."""

import json
import shutil

import numpy as np
import pytest

from generator.typeset import reuse
from generator.typeset.volumes import Volume
from tests.typeset.engines import ENGINES
from tests.typeset.samples import page_texts
from tests.typeset.test_pages import greys
from tests.workspace import STONE

HEADER = "student,name,room,seat,language\n"
CLASS = ["S0,Sample A,1,4,", "S1,Sample B,1,2,", "S2,Sample C,2,1,", "S3,Sample D,1,9,", "S4,Sample E,,,"]
EVERYONE = {f"S{number}" for number in range(5)}
SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 3"><rect width="{}" height="2"/></svg>'


@pytest.fixture
def build(work, monkeypatch):
    """Builds the exam, and gives the IDs of those whose papers were typeset."""
    work.exam(top='roster = "roster.csv"\ntemplates = "own"\nlogo = "logo.svg"\ncourse = "Statics"')
    work.write("roster.csv", HEADER + "\n".join(CLASS))
    work.write("logo.svg", SQUARE.format(1))
    work.write("stone/sketch.svg", SQUARE.format(2))
    work.write("stone/problem.py", STONE.replace("Problem(answers", 'Problem(picture="sketch.svg", answers'))
    (work.folder / "own").mkdir()
    submit, typeset = Volume.submit, set()

    def spy(volume, pool, batch):
        typeset.update(paper.student.id for paper in batch)
        return submit(volume, pool, batch)

    def build(*options):
        typeset.clear()
        work.ok("build", "exam.toml", *options)
        return set(typeset)

    monkeypatch.setattr(Volume, "submit", spy)
    return build


def pixels(pdf):
    """In squares of 4 pt, since a rule in a stamp may be rounded to the next row of pixels."""
    for grey in greys(pdf, 2):
        rows, columns = (side // 8 for side in grey.shape)
        yield grey[: rows * 8, : columns * 8].reshape(rows, 8, columns, 8).mean(axis=(1, 3))


def assert_as_if_fresh(work, *options):
    shutil.rmtree(work.folder / "fresh", ignore_errors=True)
    work.write("fresh/key.json", (work.folder / "exam/key.json").read_text(encoding="utf-8"))
    work.ok("build", "exam.toml", "-o", "fresh", *options)
    again, fresh = work.snapshot("exam"), work.snapshot("fresh")
    assert {name for name in again if ".old-" not in name} == fresh.keys()
    for name in fresh:
        if name.endswith(".tex"):
            assert again[name] == fresh[name]
        elif name.endswith(".pdf") and "pictures" not in name:
            assert page_texts(again[name]) == page_texts(fresh[name])
            for one, other in zip(pixels(again[name]), pixels(fresh[name]), strict=True):
                assert np.abs(one - other).max() < 70


@pytest.mark.parametrize("engine", ENGINES)
def test_only_the_late_student_is_typeset_and_takes_a_seat_among_the_others(work, build, engine):
    options = ("--split", "--engine", engine)
    assert build(*options) == EVERYONE
    work.write("roster.csv", HEADER + "\n".join([*CLASS, "L1,Sample Late,1,3,"]))
    assert build(*options) == {"L1"}
    assert_as_if_fresh(work, *options)
    assert "Sample Late" in page_texts(work.folder / "exam/sheets.pdf")[2]
    assert build(*options) == set()


def test_a_student_who_comes_last_is_added_to_the_end_of_the_earlier_files(work, build):
    build("--split")
    earlier = (work.folder / "exam/solutions.pdf").read_bytes()
    for late in (["L1,Sample Late,,,"], ["L1,Sample Late,,,", "L2,Sample Later,,,"]):
        work.write("roster.csv", HEADER + "\n".join([*CLASS, *late]))
        assert build("--split") == {late[-1][:2]}
    assert (work.folder / "exam/solutions.pdf").read_bytes().startswith(earlier)
    assert_as_if_fresh(work, "--split")


def test_a_changed_row_is_typeset_again_and_one_who_left_is_gone(work, build):
    build()
    rows = ["S0,Sample Renamed,1,4,", "S1,Sample B,3,2,", "S2,Sample C,2,1,", "S4,Sample E,,,"]
    work.write("roster.csv", HEADER + "\n".join(rows))
    assert build() == {"S0", "S1"}
    assert_as_if_fresh(work)


def test_sheets_stay_equally_long_when_the_longest_comes_and_goes(work, build):
    work.write(
        "stone/pl.md", (work.folder / "stone/en.md").read_text().replace("A stone", "Kamień.\n\n" * 120)
    )
    build()
    short = len(page_texts(work.folder / "exam/sheets.pdf"))
    work.write("roster.csv", HEADER + "\n".join([*CLASS, "L1,Sample Late,1,3,pl"]))
    assert build() == {"L1"}
    assert len(page_texts(work.folder / "exam/sheets.pdf")) / 6 > short / 5
    assert_as_if_fresh(work)
    work.write("roster.csv", HEADER + "\n".join(CLASS))
    assert build() == set()
    assert len(page_texts(work.folder / "exam/sheets.pdf")) == short
    assert_as_if_fresh(work)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("stone/problem.py", '"m/s")\nt =', '"m/s")  # upwards\nt ='),
        ("stone/en.md", "is thrown", "is hurled"),
        ("stone/sketch.svg", 'width="2"', 'width="7"'),
        ("logo.svg", 'width="1"', 'width="7"'),
        ("exam.toml", "Statics", "Dynamics"),
        ("exam.toml", "seed", 'paper = "letter"\nseed'),
        ("exam.toml", "seed", 'solutions = "short"\nseed'),
    ],
)
@pytest.mark.sweep(3)
def test_a_change_to_what_all_share_is_noticed(work, build, name, old, new):
    build()
    work.edit(name, old, new)
    assert build() == EVERYONE
    assert_as_if_fresh(work)


def test_a_template_is_noticed_and_so_is_what_it_includes(work, build):
    build()
    work.write(
        "own/solution.typ.j2", '<% extends "paper.typ.j2" %><% block front %><% include "x" %><% endblock %>'
    )
    work.write("own/x", "First motto")
    assert (build(), build()) == (EVERYONE, set())
    work.write("own/x", "Second motto")
    assert build() == EVERYONE
    assert "Second motto" in page_texts(work.folder / "exam/solutions.pdf")[0]


@pytest.mark.parametrize("engine", ENGINES[1:])
def test_another_engine_is_noticed(build, engine):
    build()
    assert build("--engine", engine) == EVERYONE


def test_another_release_is_noticed_and_force_starts_afresh(work, build, monkeypatch):
    build()
    assert build("--force") == EVERYONE
    monkeypatch.setattr(reuse.metadata, "version", lambda package: "99")
    assert build() == EVERYONE
    program = work.write("program/generator/typeset/reuse.py", "one")
    monkeypatch.setattr(reuse, "__file__", str(program))
    assert (build(), build()) == (EVERYONE, set())
    program.write_text("two")
    assert build() == EVERYONE


def moved_pages(content):
    seal, record = json.loads(content)
    next(iter(record["papers"].values()))[2][0] += 1
    return json.dumps([seal, record]).encode()


@pytest.mark.parametrize(
    ("name", "spoil"),
    [
        ("sheets.pdf", lambda content: content[:-99]),
        ("solutions.pdf", lambda content: content + b"% a note in the margin\n"),
        ("solutions.tex", lambda content: content.replace(b"Sample A", b"Sample Z")),
        ("sheets.pdf", None),
        (reuse.RECORD, lambda content: content[:50]),
        (reuse.RECORD, lambda content: b"[" * 100_000),
        (reuse.RECORD, lambda content: b"7"),
        (reuse.RECORD, moved_pages),
    ],
)
@pytest.mark.sweep(3)
def test_nothing_is_taken_from_files_that_were_touched(work, build, name, spoil):
    build()
    path = work.folder / "exam" / name
    path.write_bytes(spoil(path.read_bytes())) if spoil else path.unlink()
    assert (build(), build()) == (EVERYONE, set())


def test_a_warning_is_given_again(work, build):
    work.write(
        "own/solution.typ.j2",
        '<% extends "paper.typ.j2" %><% block front %>#text(font: "Nil")[x]<% endblock %>',
    )
    for _ in range(2):
        assert "unknown font" in work.ok("build", "exam.toml").err
