"""Figures beside their passages, equations side by side, and the pages that the whole bank takes."""

import itertools
import random
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pypdfium2
import pytest

from generator.documents.paper_builder import PaperBuilder
from generator.exam.exam import load_exam
from generator.exam.page_layout import PageLayout
from generator.jobs.build import variants_for
from generator.text.blocks import Equation, Figure, FilledQuestion, Filling, Heading, Paragraph
from generator.typeset.arrangement import TEXT_WIDTH
from generator.typeset.breaking import LINE, arrange, in_lines, lines_of
from generator.typeset.columns import GUTTER, plan_of
from generator.typeset.press import open_press
from generator.typeset.typst_markup import TypstMarkup
from tests.bank import RELEASED_PROBLEMS, exam_of
from tests.typeset import samples
from tests.typeset.engines import ENGINES

RELEASED = Path(__file__).parents[1] / "formats/fixtures/1/own-layout"
SENTENCE = Paragraph("The rod keeps its length, so both ends move equally fast along it.")
SHORT = Equation(("v", "r w", r"⟦0⟧ \cdot ⟦1⟧", "⟦2⟧"))


def question(blocks, widths):
    drawings = [samples.drawing(width) for width in widths]
    return FilledQuestion(replace(samples.text(), solution=tuple(blocks)), Filling(samples.NUMBERS, drawings))


def solutions(layout, papers, engine="typst"):
    """The document, and each paper's pages in it."""
    with open_press(layout, engine) as press:
        press.prepare(papers)
        compiled = press.compile(press.body(papers, "solution"))
        with press.pages(compiled, len(papers)) as pages:
            return pypdfium2.PdfDocument(compiled.pdf), list(pages.papers)


def test_any_plan_keeps_every_block_in_order_and_leaves_each_figure_its_room():
    chance, beside = random.Random(1), 0
    for _ in range(200):
        count = itertools.count()
        kinds = chance.choices([Heading("Part"), SENTENCE, SHORT, None], [1, 3, 5, 2], k=chance.randrange(25))
        blocks = [kind or Figure(next(count), "A plan.", "") for kind in kinds]
        widths = [chance.uniform(20, 170) for _ in range(next(count))]
        stretches = plan_of(question(blocks, widths), None).stretches
        order = [at for each in stretches for at in each.places]
        assert sorted(order) == list(range(len(blocks)))
        for is_figure in (True, False):
            alike = [at for at in order if isinstance(blocks[at], Figure) == is_figure]
            assert alike == sorted(alike)
        for places, width in (each for each in stretches if each.width < TEXT_WIDTH):
            (at,) = (at for at in places if isinstance(blocks[at], Figure))
            assert width + GUTTER + widths[blocks[at].index] <= TEXT_WIDTH
            assert not any(isinstance(block, Heading) for block in blocks[places[0] + 1 : at])
            assert places[-1] == len(blocks) - 1 or not isinstance(blocks[places[-1]], Heading)
            beside += 1
    assert beside > 50


@pytest.mark.parametrize("paper", ["a4", "letter"])
@pytest.mark.parametrize("engine", ENGINES)
def test_a_figure_stands_to_the_right_of_its_section(engine, paper):
    blocks = [Heading("Velocities"), Figure(0, "Caption", ""), *[SENTENCE, SHORT] * 3, Paragraph("Last")]
    document, _ = solutions(PageLayout("Test", paper=paper), [samples.paper(question(blocks, [70]))], engine)
    page = document[0].get_textpage()
    heading, caption, last = (
        page.get_charbox(page.search(word, match_case=True).get_next()[0])
        for word in ("Velocities", "Caption", "Last")
    )
    assert caption[0] > 0.65 * document[0].get_width()
    assert heading[1] > caption[1] > last[1]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_released_templates_lose_nothing_of_a_solution_in_columns(engine):
    blocks = [Heading("Velocities"), Figure(0, "Caption", ""), SENTENCE, SHORT, SHORT, Paragraph("Last")]
    layouts = (PageLayout("Test"), PageLayout("Test", templates=RELEASED))
    documents = [solutions(each, [samples.paper(question(blocks, [70]))], engine)[0] for each in layouts]
    today, released = (
        Counter(filter(str.isalnum, each[0].get_textpage().get_text_bounded())) for each in documents
    )
    assert today == released


def test_two_short_sections_have_their_high_figures_side_by_side():
    blocks = [
        Heading("Velocity"),
        Figure(0, "", ""),
        SHORT,
        Heading("Acceleration"),
        Figure(1, "", ""),
        SHORT,
    ]
    high = [replace(samples.drawing(75), height=80)] * 2
    both = replace(question(blocks, []), filling=Filling(samples.NUMBERS, high))
    assert plan_of(both, None).stretches == (((0, 2, 3, 5, 1, 4), TEXT_WIDTH),)


def test_equations_share_a_line_only_while_their_numbers_fit():
    (row,) = in_lines([SHORT, SHORT], LINE)
    assert [len(line) for line in lines_of(row, ["2"] * 3, LINE)] == [2]
    assert [len(line) for line in lines_of(row, ["(-1234.56789)"] * 3, LINE)] == [1, 1]


def test_component_equations_pair_with_each_other():
    vector, x, y = (Equation((left, "b")) for left in (r"\vec a", r"x:\quad a", r"y:\quad a"))
    assert in_lines([vector, x, y], LINE) == [vector, replace(x, followers=(y,))]


def test_a_narrow_column_breaks_between_listed_equations_and_keeps_a_number_with_its_equation():
    listed = arrange(Equation((r"a = b + c,\quad d = e + f,\quad g = h + k",)), (), 17).rows
    assert [row.count("=") for row in listed] == [2, 1] and "g = h + k" in listed[1]
    numbered = arrange(Equation((r"a + b + c + d + e = 0 \qquad (6)",)), (), 13).rows
    assert len(numbered) == 2 and r"= 0 \qquad (6)" in numbered[1]


@pytest.mark.parametrize(("points", "words"), [(1, "bod"), (21, "bod"), (11, "bod."), (1.5, "bod.")])
def test_serbian_writes_one_point_without_a_full_stop(points, words):
    markup = TypstMarkup("sr")
    assert markup.say("points", points=markup.points(points)).endswith(f' {words}";')


@pytest.fixture(scope="module")
def bank(tmp_path_factory):
    path = tmp_path_factory.mktemp("released") / "exam.toml"
    path.write_text(exam_of(RELEASED_PROBLEMS), encoding="utf-8")
    exam = load_exam(path)
    return exam, variants_for(exam, [], 3, [])


def empty_share(page):
    """Of the text block, at its foot."""
    picture = page.render(scale=0.4, grayscale=True).to_numpy()
    block = picture[round(len(picture) * 21 / 297) : round(len(picture) * 279 / 297)]
    return 1 - np.nonzero(block < 200)[0].max() / len(block)


@pytest.mark.parametrize(("length", "most"), [("full", 48), ("short", 20)])
@pytest.mark.sweep(1)
def test_the_released_problems_fit_their_pages_and_fill_them(bank, length, most):
    exam, variants = bank
    papers = PaperBuilder(exam.questions, "en", None, length).papers(variants)
    document, places = solutions(replace(exam.layout, solutions=length), papers)
    assert max(map(len, places)) <= most
    assert max(empty_share(document[page]) for pages in places for page in pages[:-1]) < 0.4
