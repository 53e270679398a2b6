"""A Moodle quiz of exported questions: students answer it, and the teacher downloads the responses."""

import csv
import re
from dataclasses import dataclass, field

from lxml import html

import mechexam
from tests.export.readers import CLOZE, read_moodle

WORDS = {
    "en": "Last name|First name|Email address|Status|Started|Completed|Duration|Grade|"
    "Question|Response|Right answer|part|Finished|In progress",
    "pl": "Nazwisko|Imię|E-mail|Stan|Rozpoczęto|Zakończono|Czas wykonania|Ocena|"
    "Pytanie|Odpowiedź|Poprawna odpowiedź|część|Ukończone|W toku",
}


def rightly(box):
    return f"{box.key:.4g}"


@dataclass
class Attempt:
    student: str
    questions: list
    typed: list  # for each question, the text in each box
    finished: bool


@dataclass
class Quiz:
    """`marks` are those that the teacher sets, by question label."""

    folder: object
    marks: dict
    language: str = "en"
    attempts: list = field(default_factory=list)

    def __post_init__(self):
        questions = read_moodle(self.folder)
        self._pools = [[one for one in questions if one.label == label] for label in self.marks]

    def attempt(self, student, answer=rightly, finished=True):
        """`answer` gives what is typed in a box. Returns Moodle's grade."""
        drawn = [pool[(len(self.attempts) + n) % len(pool)] for n, pool in enumerate(self._pools)]
        typed = [[answer(box) for box in question.boxes] for question in drawn]
        self.attempts.append(Attempt(student, drawn, typed, finished))
        return self._grade(self.attempts[-1])

    def graded(self, path, with_text=True, **options):
        """Each student's result from `grade`."""
        self._download(path, with_text)
        results = mechexam.grade(path, key=self.folder / "key.json", **options).results
        return {result.student.removesuffix("@example.invalid"): result for result in results}

    def _grade(self, attempt):
        total = 0
        for question, texts in zip(attempt.questions, attempt.typed, strict=True):
            weights = sum(box.weight for box in question.boxes)
            for box, text in zip(question.boxes, texts, strict=True):
                total += self.marks[question.label] * box.weight / weights * box.credit(self._read(text))
        return total

    def _read(self, text):
        """A comma is the decimal mark only in some languages. What follows a number is ignored."""
        comma = "" if "." in text or self.language == "en" else "."
        number = re.match(r"[-+]?\d+\.?\d*(e[-+]?\d+)?", text.replace(" ", "").replace(",", comma))
        return float(number[0]) if number else float("nan")

    def _download(self, path, with_text):
        *titles, grade, question, response, right, part, finished, begun = WORDS[self.language].split("|")

        def number(value):
            return f"{value:.2f}".replace(".", "." if self.language == "en" else ",")

        def parts(texts):
            return "; ".join(f"{part} {n}: {text}" for n, text in enumerate(texts, start=1)).strip()

        shown = slice(0 if with_text else 1, 3)
        header = [*titles, f"{grade}/{number(sum(self.marks.values()))}"]
        header += [f"{t} {n + 1}" for n in range(len(self.marks)) for t in (question, response, right)[shown]]
        rows = [header, ["Sample", "Absent", "absent@example.invalid"] + ["-"] * (len(header) - 3)]
        for minute, attempt in enumerate(self.attempts):
            when = f"21 December 2026  9:{minute:02} AM"
            state = [finished, when, when, "1 sec", number(self._grade(attempt))]
            row = ["Sample", attempt.student, f"{attempt.student}@example.invalid"]
            row += state if attempt.finished else [begun, when, "-", "-", "-"]
            for one, texts in zip(attempt.questions, attempt.typed, strict=True):
                answered = parts(texts) if attempt.finished else "-"
                row += (_summary(one), answered, parts(box.key for box in one.boxes))[shown]
            rows.append(row)
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows(rows)


def _summary(question):
    """As the report gives a question's text: bold in capitals, a figure as its description."""
    tree = html.fragment_fromstring(CLOZE.sub("_____", question.text), create_parent=True)
    for bold in tree.iter("strong"):
        bold.text = (bold.text or "").upper()
    for image in tree.iter("img"):
        image.text = f"[{image.get('alt')}]"
    return tree.text_content().replace("\n", "      ")
