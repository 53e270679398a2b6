"""`check` catches each kind of planted fault, and an author's error points to the author's line."""

import re

import pytest

import mechexam
from generator.checks.extremes import extremes_first
from generator.exam.questions import pose_alone
from generator.problems.bank import load_problem
from generator.variants.parts import trial_of

MODEL, WORDS = "stone/problem.py", "stone/en.md"
CROSS_CHECK = (
    'cross_check=lambda v0, alpha, h: {"H": h + (v0 * __import__("math").sin(alpha)) ** 2 / 19.62}, require='
)


def check(work, name="stone"):
    return work.run("check", name, "--variants", 30)


def test_a_sound_problem_passes_with_its_figures(work):
    work.stone()
    work.edit(MODEL, "require=", CROSS_CHECK)
    run = check(work)
    assert run.status == 0
    assert "are not such that v0**2 > g*h" in run.out and "1 of 3 answers (not t, x)" in run.out
    assert re.search(r"\n +t +[\d.]+ to [\d.]+ s", run.out)


def test_distinct_data_sets_are_counted(work):
    work.stone()
    work.edit(MODEL, "15, 75,", "15, 24,")
    expected = 10 * sum((v / 2) ** 2 > 9.81 * h / 10 for v in range(10, 61) for h in range(5, 41))
    assert mechexam.check("stone", variants=5)[0].distinct == expected


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        (MODEL, "vy / g", "vy * g", "problem.py, line 10: step t is declared in 's'"),
        (MODEL, "vy / g", "vy / 9.81", "must be a Constant, as g is"),
        (MODEL, "h + vy * t / 2", "h + vy / 2", "mixes a term"),
        (MODEL, "cos(alpha)", "cos(h)", "needs a pure number"),
        (MODEL, "v0**2 > g * h", "v0**2 > 1000 * g * h", "no data set"),
        (MODEL, "textbook=100", "textbook=100000", "textbook's data are refused"),
        (
            MODEL,
            "require=",
            'mistakes={"twice": {t: 2 * t}}, require=',
            "nothing describes the mistake 'twice'",
        ),
        (
            WORDS,
            "## Answers",
            "## Steps\n- Hh.after: So.\n\n## Answers",
            "'Hh' is not among the model's steps",
        ),
        (WORDS, "- H:", "- Hh:", "en.md, line 7: 'Hh' is not among the model's answers. Did you mean 'H'?"),
        (WORDS, "$h$", "{{height}}", "en.md, line 3: {{height}} names nothing"),
        (WORDS, "$h$", "{{H}}", "{{H}} names nothing that can stand here"),
        (WORDS, "$h$", r"$\frac{h$", r"\frac{h"),
        (WORDS, "$h$", r"$\nosuchthing$", r"en.md, line 3: $\nosuchthing$"),
    ],
)
def test_a_planted_fault(work, file, old, new, expected):
    work.stone()
    work.edit(file, old, new)
    run = check(work)
    assert run.status == 1
    assert expected in run.out.partition("FAULT")[2]


def test_a_wrong_formula_comes_with_data_that_reproduce_it(work):
    work.stone()
    work.edit(MODEL, "require=", CROSS_CHECK)
    work.edit(MODEL, "vy * t / 2", "vy * t / 3")
    run = check(work)
    wrong, data = re.search(r"H is ([\d.]+) .* for (.*) \(", run.out).groups()
    assert run.status == 1 and f"= {wrong} m" in work.ok("solve", "stone", *data.split()).out


def test_gaps_in_a_translation(work):
    work.stone()
    work.write("stone/pl.md", "# Kamień\n\nRzut z wysokości $h_0$.\n\n## Answers\n- t: czas\n")
    run = check(work)
    assert run.status == 1
    assert "missing translation in pl: answers: H, answers: x" in run.out and "no $h_0$" in run.out


def test_labels_with_no_room(work):
    work.ok("new", "rig")
    crowd = "".join(
        f'rig.point("{name}", on=(A, B), distance=L / 2 + {number} * r / 99)\n'
        for number, name in enumerate("CDEFGHJK", 1)
    )
    work.edit("rig/problem.py", "\nproblem = ", f"{crowd}\nproblem = ")
    run = work.run("check", "rig", "--variants", 4)
    assert run.status == 1 and re.search(r"colliding labels in \d+ of 5 variants; .* for \w+=", run.out)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("vy / g", "vy / gg", "line 10: NameError"),
        ("vy / g", "vy / / g", "line 10: invalid syntax"),
        ('"cm"', '"cubit"', "line 7: 'cubit' is not a known unit"),
        ("5, 30", "30, 5", "line 5: the range from 30 to 5 is empty"),
        ("vy / g", 'vy / __import__("sympy").Symbol("k")', "line 10: vy/k uses k"),
        ("vy / g", '__import__("sympy").gamma(vy)', "line 10: a step cannot hold"),
        ('"t": t', '"t": 2 * t', "line 14: answer t has no unit"),
        (
            "cos(alpha)",
            "sin(90 - alpha)",
            "line 12: a plain angle is in radians; for 90°, write 90 * pi / 180",
        ),
        ("cos(alpha)", "cos(30)", "line 12: a plain angle is in radians"),
        ("v0**2 > g * h", "alpha < 45", "line 14: a plain angle is in radians"),
        ("v0**2 > g * h", "h < 300", "for h = 300 cm, write 3"),
        ("v0**2 > g * h", "1 < h < 3", "each inequality by itself"),
        ("from sympy import", "from math import", "from sympy, not from math"),
        ("vy / g", "vy^2 / g", "Write a power with **"),
        ("require=", 'mistakes={"twice": {"t": 2 * t}}, require=', "without quotes"),
        ('Step("x"', 'Step("vy"', "lines 9 and 12 are both v_{y}"),
        ("problem = ", "task = ", "defines no problem"),
        ("require=", 'picture="stone.png", require=', "'stone.png' is not in"),
    ],
)
def test_an_authors_error(work, old, new, expected):
    work.stone()
    work.edit(MODEL, old, new)
    message = work.refused("preview", "stone")
    assert "problem.py" in message and expected in message


@pytest.mark.parametrize(
    ("new", "expected"),
    [("$h", "not closed"), (r"\(h\)", "between dollar signs"), ("![a stone](stone.png)", "picture=")],
)
def test_markup_that_would_be_printed_raw(work, new, expected):
    work.stone()
    work.edit(WORDS, r"$h$ with the speed $v_0$, at $\alpha$", new)
    message = work.refused("preview", "stone")
    assert "en.md, line 3: " in message and expected in message


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("    rig,\n", "", "Problem(rig, answers"),
        ("M.velocity.magnitude", "M.velocity", "take .x, .y or .magnitude"),
    ],
)
def test_a_slip_with_a_models_results(work, old, new, expected):
    work.ok("new", "rig")
    work.edit("rig/problem.py", old, new)
    assert expected in work.refused("solve", "rig")


def test_the_remedy_for_a_negative_plain_angle_keeps_its_sign(work):
    work.ok("new", "rig")
    work.edit("rig/problem.py", "angle=phi", "angle=-30")
    assert "write -30 * pi / 180" in work.refused("solve", "rig")


def test_a_model_may_have_plain_sizes(work):
    work.ok("new", "rig")
    work.edit("rig/problem.py", "length=r,", "length=0.12,")
    assert check(work, "rig").status == 0


def test_a_wrong_dimension_draws_a_warning_without_check(work):
    work.exam()
    work.edit(MODEL, "vy / g", "vy * g")
    for command in (["solve", "stone"], ["build", "exam.toml", "--key-only"]):
        assert "line 10: step t is declared in 's'" in work.ok(*command).err


@pytest.mark.parametrize("kind", ["linkage", "rotor", "statics", "dynamics", "formula"])
@pytest.mark.sweep(2)
def test_a_new_problem_works_in_every_command(work, kind):
    work.exam('problem = "my problem"', students=3)
    work.ok("new", "my problem", "--kind", kind)
    assert "already exists" in work.refused("new", "my problem")
    for command in ("list", "solve", "preview"):
        work.ok(command, "my problem")
    assert check(work, "my problem").status == 0
    work.ok("export", "exam.toml", "--to", "qti21", "--variants", 2)
    work.ok("build", "exam.toml")
    work.ok("grade", work.answer_rightly())
    assert {row["percent"] for row in work.rows("exam/graded/grades.csv")} == {"100"}


def test_an_edited_problem_is_solved_again(work):
    work.stone()
    before = mechexam.solve("stone").answers["t"]
    work.edit(MODEL, "vy / g", "2 * vy / g")
    assert mechexam.solve("stone").answers["t"] == pytest.approx(2 * before)


def test_the_extreme_variants_are_drawn_first(work):
    work.stone()
    posed = pose_alone(load_problem("stone")).forms[0]
    rows = [{"v0": v0, "alpha": 30, "h": 100} for v0 in (15, 16, 30, 17, 10)]
    order = extremes_first(posed.problem, trial_of(posed, rows).exact)
    assert [rows[place]["v0"] for place in order] == [15, 10, 30, 16, 17]


def test_a_cross_check_that_runs_out_of_time_has_tried_the_extremes_and_says_so(work, monkeypatch):
    monkeypatch.setattr("generator.jobs.check._CROSS_CHECK_SECONDS", 0.0)
    work.stone()
    work.edit(
        MODEL,
        "require=",
        CROSS_CHECK.replace("/ 19.62", "/ 19.62 + (v0 * __import__('math').sin(alpha) > 26)"),
    )
    run = work.run("check", "stone", "--variants", 200)
    assert "the cross-check had time for 20 variants" in run.out
    assert run.status == 1 and "but the cross-check gives" in run.out
