from pathlib import Path

import openpyxl
import pypdfium2
import pytest
from PIL import Image

import mechexam
from generator.jobs.gallery import shipped_figure
from generator.problems.bank import bank_folder, problem_ids

STONE = 'problem = "stone"\n'
CHOICE = "text = 'Why?'\nright = ['a']\nwrong = ['b']\n"


def text_of(outcome):
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(outcome.files[0]))


def test_an_exam_is_summed_up(work):
    work.write("pool.toml", f"[[question]]\n{CHOICE}" * 2)
    work.exam(
        'file = "pool.toml"\ndraw = 2', 'problem = "crank-slider"\npoints = 6', STONE + 'withdrawn = "drop"'
    )
    before = work.snapshot(".")
    exam = mechexam.read_exam("exam.toml")
    assert [(q.label, q.index, q.points) for q in exam.questions] == [
        ("Q1", 0, 1),
        ("Q2", 0, 1),
        ("Q3", 1, 6),
        ("Q4", 2, 0),
    ]
    assert [(a.label, a.unit) for a in exam.questions[3].answers["stone"][:2]] == [("Q4a", "s"), ("Q4b", "m")]
    assert (exam.points, exam.minutes) == (8, mechexam.list_problems("crank-slider")[0].minutes)
    assert (len(exam.students), exam.faults, exam.issued, exam.needs) == (5, [], False, None)
    assert work.snapshot(".") == before


@pytest.mark.parametrize(
    ("lines", "setting"),
    [
        (STONE + 'data = { h = "3 kg" }', ("data", "h")),
        (STONE + "data = { v0 = 1, h = 400 }", ()),
        (STONE + 'ask = ["y"]', ("ask",)),
        (STONE + "points = -1", ("points",)),
        (STONE + "points = 1\nanswers.t.points = 2", ("points",)),
        (STONE + 'tolerance = "much"', ("tolerance",)),
        (STONE + 'answers.H.tolerance = "1 kg"', ("answers", "H", "tolerance")),
        (STONE + "answers.H = { choices = 4, penalty = 9 }", ("answers", "H", "penalty")),
        (STONE + "rubric = { '$x' = 1 }", ("rubric",)),
        (STONE + "symbols = true\nmultiples = { h = 'x' }", ("multiples",)),
        ('problem = "nothing"', ("problem",)),
        ("text = '$x'\npoints = 1", ("text",)),
        (CHOICE + 'picture = "no.png"', ("picture",)),
        (CHOICE + 'space = "far"', ("space",)),
    ],
)
def test_a_fault_names_its_setting(work, lines, setting):
    work.exam(CHOICE, lines)
    exam = mechexam.read_exam("exam.toml")
    assert [fault.setting for fault in exam.faults] == [("question", 1, *setting)]
    assert exam.faults[0].message in work.refused("build", "exam.toml", "--key-only")
    assert exam.version == mechexam.read_settings("exam.toml").version and exam.settings["seed"] == 7


def test_every_fault_is_listed(work):
    work.exam('problem = "x"', STONE, CHOICE, top='logo = "no.png"\ntolerance = "?"\n[scale]\nA = 5')
    exam = mechexam.read_exam("exam.toml")
    settings = [("logo",), ("question", 0, "problem"), ("tolerance",), ("scale",), ("roster",)]
    assert [fault.setting for fault in exam.faults] == settings
    assert [question.label for question in exam.questions] == ["Q3"]
    for text, setting in [('title = "T"\nseed = 1', ("question",)), ("title = ", ())]:
        assert [fault.setting for fault in mechexam.read_exam(work.write("e.toml", text)).faults] == [setting]


@pytest.mark.parametrize(
    ("file", "old", "new", "needs", "why"),
    [
        ("exam.toml", "seed = 7", "seed = 7 # same", None, ""),
        ("exam.toml", "Test", "Final", "build", "title"),
        ("roster.csv", "S4,Sample S4", "S9,Late", "build", "No sheet yet: Late"),
        ("exam.toml", '"stone"', '"stone"\npoints = 9', "rekey", "Q1a (t) has other points"),
        ("stone/problem.py", "vy / g", "2 * vy / g", "rekey", "another right value"),
        ("exam.toml", "seed = 7", "seed = 8", "force", "The seed was 7"),
    ],
)
def test_it_foretells_what_build_does(work, file, old, new, needs, why):
    work.exam()
    work.build_key()
    work.edit(file, old, new)
    exam = mechexam.read_exam("exam.toml")
    assert (exam.issued, exam.needs) == (True, needs) and why in " ".join(exam.changes)
    assert any("S4" in warning for warning in exam.warnings) == (file == "roster.csv")
    built = work.run("build", "exam.toml", "--key-only")
    assert (built.status == 0, "mechexam rekey" in built.err) == (needs in (None, "build"), needs == "rekey")


@pytest.mark.parametrize(
    ("top", "lines", "setting"),
    [
        ('roster = "../roster.csv"', CHOICE, ("roster",)),
        ('roster = "link/roster.csv"', CHOICE, ("roster",)),
        ('roster = "a\\u0000"', CHOICE, ("roster",)),
        ("logo = '..\\logo.png'", CHOICE, ("logo",)),
        ('templates = "linked"', CHOICE, ("templates",)),
        ("", 'problem = ["crank-slider", "../stone"]', ("question", 0, "problem")),
        ("", 'problem = "linked/problem.py"', ("question", 0, "problem")),
        ("", CHOICE + 'picture = "../logo.png"', ("question", 0, "picture")),
        ("", 'file = "../pool.toml"', ("question", 0, "file")),
        ("", 'file = "pool.toml"', ("question", 0, "file")),
    ],
)
def test_nothing_outside_the_folder_is_opened(work, top, lines, setting):
    work.write("stone/problem.py", "open('ran', 'w')")
    work.write("in/pool.toml", f'[[question]]\n{CHOICE}picture = "../logo.png"')
    work.write("in/linked/en.md", "")
    work.write("in/exam.toml", f'title = "T"\nseed = 1\n{top}\n[[question]]\n{lines}')
    Path("in/link").symlink_to(work.folder)
    Path("in/linked/problem.py").symlink_to(work.folder / "stone/problem.py")
    (fault,) = mechexam.read_exam("in/exam.toml", within="in").faults
    assert fault.setting == setting and "leads out of the folder" in fault.message
    assert not Path("ran").exists()


def test_no_text_of_an_exam_reads_a_file_or_runs(work):
    secret = work.write("secret.txt", "CLASSIFIED")
    texts = [
        f'#read("{secret}")',
        "<< 6 * 7 >> {{ 6 * 7 }} <% include 'x' %>",
        r'$\text{#read("secret.txt")}$',
    ]
    questions = [f"text = '''{text} '''\npoints = 1" for text in texts]
    work.exam(*questions, top=f"variants = 1\ninstructions = '''{texts[0]} {texts[1]}'''")
    assert mechexam.read_exam("exam.toml", within=".").faults == []
    printed = text_of(mechexam.preview("exam.toml", variants=1, only="sheet"))
    assert "CLASSIFIED" not in printed and printed.count("{{ 6 * 7 }}") == 2
    for lines in [
        r"text = '$\input{secret.txt}$'" + "\npoints = 1",
        "text = '![a](secret.txt)'\npoints = 1",
        STONE + "data = { h = \"open('ran', 'w')\" }",
        STONE + "symbols = true\nmultiples = { h = \"open('ran', 'w')\" }",
    ]:
        assert mechexam.read_exam(work.exam(lines)).faults and not Path("ran").exists()


@pytest.mark.parametrize("link", ["red.png", "/red.png", "../red.png", "{}/red.png"])
def test_an_svg_picture_brings_in_no_other_file(work, link):
    Image.new("RGB", (9, 9), "red").save("red.png")
    image = f'<image href="{link.format(work.folder)}" width="9" height="9"/>'
    work.write("in/logo.svg", f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{image}</svg>')
    path = work.write("in/e.toml", f'title = "T"\nseed = 1\nlogo = "logo.svg"\n[[question]]\n{CHOICE}')
    with pytest.raises(mechexam.InputError, match="logo"):
        mechexam.preview(path)


def test_a_preview_of_an_exam_issues_nothing_and_follows_its_problems(work):
    work.exam(STONE, CHOICE, top="scan = true")
    sheet = text_of(mechexam.preview("exam.toml", variants=1, only="sheet"))
    assert "A thrown stone" in sheet and "Why?" in sheet and not Path("exam").exists()
    work.edit("stone/en.md", "thrown stone", "thrown ball")
    solution = text_of(mechexam.preview("exam.toml", variants=1, only="solution"))
    assert "A thrown ball" in solution and "olution" in solution and "olution" not in sheet


def test_a_class_list_tells_how_it_was_read(work):
    text = "Nazwisko;Imię;Numer indeksu;Role;Grupa\nŻółć;Łucja;1;Student;A\nNowak;Jan;2;Teacher;A\n"
    read = mechexam.read_roster(work.write("class.csv", text, "cp1250"), language="pl")
    assert [(each.id, each.name) for each in read.students] == [("1", "Łucja Żółć")]
    assert [kind for _, kind in read.columns] == ["last_name", "first_name", "student", "role", None]
    assert (read.encoding, read.left_out) == ("windows-1250", 1) and "Jan Nowak" in read.warnings[0]


def test_the_banks_figures_ship_and_others_are_drawn(work):
    assert [each for each in problem_ids() if not shipped_figure(bank_folder() / each)] == [], "make index"
    work.stone()
    for name in ("problem.py", "en.md"):
        work.write(f"mine/{name}", (bank_folder() / "crank-slider" / name).read_text(encoding="utf-8"))
    assert mechexam.figure("stone") is None
    assert mechexam.figure("mine").startswith("<svg") and mechexam.figure("crank-slider").endswith("</svg>")


def test_too_few_data_sets_are_told_beforehand_and_once_by_build(work):
    ranges = STONE + 'data = { v0 = [10, 11, 12], alpha = 30, h = "1 m" }'
    work.exam(ranges, students=3)
    assert mechexam.read_exam("exam.toml").warnings == []
    work.exam(ranges, students=4)
    work.edit("exam.toml", "seed = 7", "seed = 7\nspares = 2")
    (warning,) = mechexam.read_exam("exam.toml").warnings
    assert "only 3 fair data sets for 6 variants" in warning
    assert work.ok("build", "exam.toml", "--key-only").err == f"warning: {warning}\n"


@pytest.mark.parametrize("top", ["", "variants = 9", 'roster = "gone.csv"'])
def test_for_an_lms_the_class_is_left_out(work, top):
    work.exam(STONE + 'data = { v0 = [10, 11, 12], alpha = 30, h = "1 m" }', top=top)
    on_paper, for_lms = mechexam.read_exam("exam.toml"), mechexam.read_exam("exam.toml", for_lms=True)
    assert on_paper.faults or on_paper.warnings
    assert (for_lms.faults, for_lms.warnings, for_lms.unnamed, for_lms.points) == ([], [], 0, 3)
    assert work.ok("export", "exam.toml", "--to", "moodle", "--variants", 2).err == ""


def test_equal_multiples_are_free_marks(work):
    work.exam('problem = "yo-yo"\nsymbols = true')
    (warning,) = mechexam.read_exam("exam.toml").warnings
    assert "Q1b from Q1a (always). " in warning and warning in work.ok("build", "exam.toml", "--key-only").err
    assert all(
        (values := variant.parts["Q1"].values)["Q1a"] == pytest.approx(values["Q1b"])
        for variant in work.key().variants
    )


@pytest.mark.parametrize("written", ["100-200", "100 – 200 cm", "1..2", "1 m - 2 m", "100 to 200 by 5"])
def test_a_range_in_other_words_is_told_how_to_write_one(work, written):
    (fault,) = mechexam.read_exam(work.exam(STONE + f'data = {{ h = "{written}" }}')).faults
    assert "write a range like { from" in fault.message
    assert not mechexam.read_exam(work.exam(STONE + 'data = { h = ["1e-3 km", "15e-1 m"] }')).faults


def test_each_change_is_one_sentence(work):
    work.exam(STONE + 'ask = ["t"]')
    work.build_key()
    work.edit("exam.toml", '["t"]', '["t"]\npoints = 4\ntolerance = "3%"\ndata = { h = 100 }')
    assert mechexam.read_exam("exam.toml").changes == [
        "Q1 has other ranges of data or a rewritten list of answers; issued variants keep theirs.",
        "Q1a (t) has other points and has another tolerance.",
    ]


@pytest.mark.parametrize(
    ("link", "is_refused"),
    [
        ('href="own.png"', False),
        ('href="data:image/png;base64,AAAA"', False),
        ('href="../red.png"', True),
        ('href="linked.png"', True),
        ('xlink:href="/linked.png"', True),
        ('href="&#108;inked.png"', True),
        ('href="file://up/red.png"', True),
    ],
)
@pytest.mark.parametrize("use", ['logo = "a.svg"\n[[question]]\n', '[[question]]\npicture = "a.svg"\n'])
def test_what_an_svg_links_to_stays_within_the_folder(work, link, is_refused, use):
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    work.write("in/a.svg", f'<svg {spaces}><a href="../x"><image {link} width="9" height="9"/></a></svg>')
    for name in ("red.png", "in/own.png"):
        Image.new("RGB", (9, 9), "red").save(name)
    Path("in/linked.png").symlink_to(work.folder / "red.png")
    Path("in/up").symlink_to(work.folder)
    path = work.write("in/e.toml", f'title = "T"\nseed = 1\nvariants = 1\n{use}{CHOICE}')
    faults = mechexam.read_exam(path, within="in").faults
    assert ["leads out of the folder" in fault.message for fault in faults] == [True] * is_refused


def test_a_student_is_added_and_all_else_stays(work):
    text = "Nazwisko;Imię;Numer indeksu;Grupa\r\nŻółć;Łucja;01;A\r\n"
    Path("class.csv").write_bytes(text.encode("cp1250"))
    book = openpyxl.Workbook()
    for line in text.splitlines():
        book.active.append(line.split(";"))
    book.save("class.xlsx")
    late = {"student": "002", "first_name": "Michał", "last_name": "Kot"}
    for name in ("class.csv", "class.xlsx"):
        before = Path(name).read_bytes()
        for wrong, field in [
            ({"student": "01"}, "student"),
            ({"student": " "}, "student"),
            ({"room": "1"}, "room"),
        ]:
            with pytest.raises(mechexam.InputError) as refusal:
                mechexam.add_student(name, late | wrong, language="pl")
            assert refusal.value.field == field and Path(name).read_bytes() == before
        students = mechexam.add_student(name, late, language="pl").students
        assert [(each.id, each.name) for each in students] == [("01", "Łucja Żółć"), ("002", "Michał Kot")]
    assert Path("class.csv").read_bytes() == f"{text}Kot;Michał;002;\r\n".encode("cp1250")
    assert [*openpyxl.load_workbook("class.xlsx").active.values][2] == ("Kot", "Michał", "002", None)
