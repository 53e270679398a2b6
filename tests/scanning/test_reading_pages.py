"""Finding a page in a picture, and noticing what a person must see."""

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

from benchmarks.paper import DEVICES, photographed
from grader.scanning.network import CHARACTERS
from grader.scanning.page_map import around
from grader.scanning.spelling_out import spell_out
from tests.scanning.desk import EXAM, Desk, build_exam


def texts(page):
    return {label: read.text for label, read in page.answers.items()}


def assert_reads_rightly(desk, image, sheet=0):
    (page,) = desk.read(image)
    assert texts(page) == {label: desk.right(sheet, label) for label in desk.key.labels}


def cover(hand, rect, colour="white"):
    x, y, width, height = (hand.scale * each for each in around([rect], 1))
    ImageDraw.Draw(hand.page).rectangle((x, y, x + width, y + height), colour)


@pytest.mark.parametrize("device", DEVICES)
def test_a_page_is_read_from_any_device(desk, device):
    assert_reads_rightly(desk, DEVICES[device](desk.filled(0).page, np.random.default_rng(3)))


@pytest.mark.parametrize("lost", [[0], [0, 1], [0, 2], [1, 2], [0, 2, 3]])
@pytest.mark.sweep(2)
def test_the_frames_make_up_for_lost_codes(desk, lost):
    hand = desk.filled(0)
    for corner in lost:
        cover(hand, desk.layout.codes[corner])
    assert_reads_rightly(desk, photographed(hand.page, np.random.default_rng(4), 2000))


@pytest.mark.parametrize("turn", [0, 90, 37])
def test_a_mirrored_page_is_read_at_any_angle(desk, turn):
    image = ImageOps.mirror(desk.filled(0).page).rotate(
        turn, Image.Resampling.BILINEAR, True, fillcolor="grey"
    )
    assert_reads_rightly(desk, image)


def side_by_side(*pages):
    both = Image.new("RGB", (sum(page.width for page in pages), pages[0].height))
    for place, page in enumerate(pages):
        both.paste(page, (place * pages[0].width, 0))
    return both


def test_two_answer_pages_in_one_picture_are_both_read(desk):
    pages = desk.read(side_by_side(desk.filled(0).page, desk.filled(1).page))
    assert {page.code.variant: page.answers["Q1a"].text for page in pages} == {
        desk.key.variants[sheet].code: desk.right(sheet, "Q1a") for sheet in (0, 1)
    }


def test_the_edge_of_the_next_page_on_the_pile_is_ignored(desk):
    edge = desk.filled(1).page.crop((0, 0, 220, 2000))
    assert_reads_rightly(desk, side_by_side(desk.filled(0).page, edge))


def test_what_cannot_be_read_says_why(desk):
    page = desk.filled(0).page
    pictures = {
        "several students": side_by_side(desk.page(0, 2), desk.page(1, 2)),
        "same code": side_by_side(page, page),
        "cut off": page.crop((0, 0, page.width, page.height // 3)),
        "no code": page.crop((0, 400, page.width, 1200)),
    }
    for why, picture in pictures.items():
        (read,) = desk.read(picture)
        assert read.fate == "unreadable" and why in read.why and read.picture and not read.answers
    assert (
        desk.read(DEVICES["scan, 150 dpi"](Image.new("RGB", page.size, "white"), np.random.default_rng(1)))[
            0
        ].fate
        == "blank"
    )


def moved(cells, right=0, down=0):
    return [(x + right, y + down, width, height) for x, y, width, height in cells]


def faintly(hand, field):
    hand.colour = (205, 205, 205)
    hand.answer(field, "17")


MISHAPS = {
    "struck out": lambda hand, f: (hand.answer(f, "14.7"), hand.strike_out(f.cells[:4])),
    "struck out and corrected": lambda hand, f: (
        hand.answer(f, "14.7"),
        hand.strike_out(f.cells[:4]),
        hand.answer(f, "15.2", in_spare=True),
    ),
    "only in the spare": lambda hand, f: hand.answer(f, "15.2", in_spare=True),
    "crossed digit": lambda hand, f: (hand.answer(f, "25.3"), hand.draw("00 99 / 90 09", f.cells[1])),
    "a letter": lambda hand, f: (
        hand.answer(f, "2"),
        hand.draw("01 91 / 30 29 / 70 69", around(f.cells[1:2], -1.5)),
    ),
    "a gap": lambda hand, f: hand.answer(f, "25 3"),
    "two marks": lambda hand, f: hand.answer(f, "2.5.3"),
    "a minus before the comb": lambda hand, f: hand.write(moved(f.cells, -6.5), "-25.3"),
    "runs on past the comb": lambda hand, f: hand.write(moved(f.cells, 45), "25.3"),
    "between the rows": lambda hand, f: hand.write(moved(f.cells, 0, -6), "25.3"),
    "covered": lambda hand, f: (hand.answer(f, "25.3"), cover(hand, around(f.cells[2:4]))),
}


@pytest.mark.parametrize("device", ["scan, 150 dpi", "photo, 1600 pixels"])
@pytest.mark.sweep(1)
def test_no_mishap_passes_for_an_answer(desk, device):
    mishaps, labels = list(MISHAPS.items()), ("Q1a", "Q1c")
    for start in range(0, len(mishaps), 2):
        hand = desk.hand(0, seed=start)
        for label, (_, mishap) in zip(labels, mishaps[start:], strict=False):
            mishap(hand, desk.field(label))
        (page,) = desk.read(DEVICES[device](hand.page, np.random.default_rng(start)))
        assert [
            n for at, (n, _) in zip(labels, mishaps[start:], strict=False) if not page.answers[at].doubt
        ] == []
        assert page.answers["Q2a"].text == ""


def test_a_correction_is_proposed_and_faint_writing_is_no_blank(desk):
    hand = desk.hand(0)
    MISHAPS["struck out and corrected"](hand, desk.field("Q1a"))
    hand.write(moved(desk.field("Q2a").cells, 20, 40), "42")
    faintly(hand, desk.field("Q1b"))
    (page,) = desk.read(hand.page)
    read = texts(page)
    assert (read["Q1a"], read["Q1c"], read["Q2a"]) == ("15.2?", "", "?") and read["Q1b"]


def test_ticks(desk):
    hand, field = desk.hand(0), desk.field("Q2a")
    hand.answer(field, "A")
    hand.draw("05 39! 90", around(field.cells[1:2], 0.5))
    cover(hand, around(field.cells[3:], -1), "black")
    read = desk.read(hand.page)[0].answers["Q2a"]
    assert (read.text, list(read.others)) == ("ABD", ["AB"])


def test_an_expression_is_left_to_a_person_and_its_wide_box_bends_no_comb(work):
    question = '[[question]]\nproblem = "stone"\n'
    in_letters = 'symbols = { v = "v0", h = "h" }\nask = ["H", "t"]\ndata = { alpha = 30 }\n'
    desk = Desk(build_exam(work.folder, EXAM.partition("[[")[0] + question + in_letters + question))
    hand, fields = desk.hand(0), desk.layout.pages[0]
    hand.write(moved([around(fields["Q1a"].cells)], -50), "7")
    hand.answer(fields["Q2a"], "-1.5032")
    (page,) = desk.read(photographed(hand.page, np.random.default_rng(1), 2000))
    assert [fields[at].shape for at in ("Q1a", "Q1b")] == ["line", "comb"]
    assert list(texts(page).values()) == ["?", "", "-1.5032", "", ""]


def chances(*cells):
    rows = np.zeros((len(cells), len(CHARACTERS)), np.float32)
    for row, cell in zip(rows, cells, strict=True):
        for character, chance in ({cell: 1} if isinstance(cell, str) else cell).items():
            row[CHARACTERS.index(character)] = chance
    return rows


def test_the_other_readings_of_a_comb():
    read = spell_out(chances(" ", {" ": 0.8, "-": 0.2}, {"1": 0.75, "7": 0.25}, ".", "5", " "))
    assert (read.text, read.others) == ("1.5", {"7.5": 0.2, "-1.5": 0.15, "-7.5": 0.05})
    assert read.rivals[0][0] == "7"
    slanting = spell_out(chances("2", "/", "3"))
    assert (slanting.text, list(slanting.others)) == ("213", ["2/3"])
    assert spell_out(chances("2", {"?": 0.9, "3": 0.1})).text == "23?"
    assert spell_out(chances("2", "?")).text == "2??"
    smudged = spell_out(chances("2", {"?": 0.75, "3": 0.25}))
    assert smudged.text == "23" and len(smudged.others) == 9 and sum(smudged.others.values()) > 0.35
