"""A worked solution: the steps that the asked answers need, each as formula, numbers and result."""

from __future__ import annotations

import functools
import math
import re
from collections.abc import Callable, Sequence
from typing import Any

import sympy

from generator.documents.comparisons import compared
from generator.exam.questions import QuestionForm
from generator.model.branches import Branching
from generator.model.essentials import EssentialEquation, is_essential
from generator.model.narrative import (
    Aside,
    Diagram,
    Equality,
    Gloss,
    InNumbers,
    Item,
    Message,
    Number,
    Stage,
    Title,
    ValueTable,
    When,
)
from generator.model.notation import latex, latex_sides, latex_with_numbers
from generator.model.quantities import Given, Quantity, Reading, Step
from generator.model.retelling import Retelling
from generator.problems.phrases import Phrases
from generator.text.blocks import Block, Equation, Figure, Heading, Paragraph, Table
from generator.text.plain import plain
from generator.text.slots import Slots
from generator.text.wording import AFTER
from generator.text.working_units import WorkingUnits, holds_in_any_units
from grader.core.units import parse_unit, unit_latex

_UNIT_OF_COLUMN = re.compile(r"\\[ ,;]\s*\[[^][]*\](?=\$$)")


class SolutionWriter:
    """`add_drawing` takes a diagram's subject and whether it is schematic, and gives the drawing's index."""

    def __init__(
        self,
        posed: QuestionForm,
        phrases: Phrases,
        slots: Slots,
        add_drawing: Callable[[object, bool], int],
        case: Branching,
    ) -> None:
        self._case = case
        self._posed = posed
        self._phrases = phrases
        self._slots = slots
        self._add_drawing = add_drawing
        self._answers = {posed.asked(answer).step: answer for answer in posed.live_answers}
        self._names = {asked.step: name for name, asked in posed.problem.answers.items()}
        self._blocks: list[Block] = []
        self._shown: set[Step | Stage | Diagram] = set()
        self._kept: set[str] = set()
        self._titled: Stage | None = None
        self._told: list[tuple[Item, ...]] = []
        self._said: set[tuple[Block, ...]] = set()
        self._retold: dict[Step, Any] = {}
        self._compared: set[sympy.Basic] = set()

    def write(self, asides: Sequence[Aside]) -> tuple[Block, ...]:
        self._retold = {each.step: each.formula for each in asides if isinstance(each, Retelling)}
        needed = self._case.needed(self._answers)
        self._state_task()
        self._convert_data([quantity for quantity in needed if isinstance(quantity, Given)])
        steps = self._case.steps(self._answers)
        placed = _place_asides(asides, steps)
        for step in steps:
            self._work_out(step)
            for aside in placed.get(step, ()):
                self._tell(aside.items)
        return tuple(self._blocks)

    def _state_task(self) -> None:
        """On a sheet the boxes ask the question, and a solution has none."""
        answers = self._posed.live_answers
        meanings = [self._phrases.meaning(answer.name).removesuffix(".") for answer in answers]
        wanted = []
        for answer, meaning in zip(answers, meanings, strict=True):
            words = [meaning] if meaning else []
            if not meaning or meanings.count(meaning) > 1:
                words.append(f"${self._phrases.maths(answer.symbol)}$")
            letter = answer.label.removeprefix(self._posed.label)
            asked = f"({letter})\N{NO-BREAK SPACE}" * bool(letter) + ", ".join(words)
            goes_without_saying = answer.sense == "signed" or f"${answer.sense}$" in meaning
            if answer.sense and not goes_without_saying:
                asked += f" ({self._phrases.standard(f'sense.{answer.sense}')})"
            wanted.append(asked)
        if wanted:
            self._blocks.append(
                Paragraph(f"**{self._phrases.standard('solution.find')}** {'; '.join(wanted)}.")
            )

    def _convert_data(self, givens: Sequence[Given]) -> None:
        units = self._slots.units
        conversions = [
            f"${given.latex} = {self._slots.amount(given, units.like(given.unit))}$"
            for given in givens
            if units.is_si and given.unit not in ("deg", "rpm", units.like(given.unit))
        ]
        if conversions and self._slots.has_units:
            self._tell([Message("solution.si", conversions="; ".join(conversions))])

    def _tell(self, items: Sequence[Item]) -> None:
        for item in self._case.told(items):
            if isinstance(item, Step):
                for step in self._case.steps([item]):
                    self._work_out(step)
            elif isinstance(item, Title) and self._block(item) == self._last_heading():
                continue
            elif isinstance(item, Message):
                self._say_once(self._phrases.tell(item))
            elif not isinstance(item, Diagram) or item not in self._shown:
                self._shown.update([item] if isinstance(item, Diagram) else [])
                self._blocks.append(self._block(item))

    def _last_heading(self) -> Block | None:
        return next((block for block in reversed(self._blocks) if isinstance(block, Heading)), None)

    def _say_once(self, passage: tuple[Block, ...]) -> None:
        """But words that end in a colon belong to what follows them."""
        leads_in = any(isinstance(block, Paragraph) and block.text.endswith(":") for block in passage)
        if leads_in or passage not in self._said:
            self._said.add(passage)
            self._blocks += passage

    def _block(self, item: Any) -> Block:
        if isinstance(item, Title):
            return Heading(self._phrases.say(item.text))
        if isinstance(item, Diagram):
            caption = self._phrases.say(item.caption)
            alt = self._phrases.without_numbers().say(item.caption)
            return Figure(self._add_drawing(item.subject, item.schematic), caption, plain(alt))
        if isinstance(item, ValueTable):
            tabulated = (cell for row in item.rows for cell in row if isinstance(cell, Step))
            self._shown.update(step for step in tabulated if step not in self._answers)
            rows = tuple(tuple(map(self._cell, row)) for row in item.rows)
            return Table(tuple(map(self._column_title, item.header)), rows)
        if isinstance(item, Equality):
            return Equation(tuple(map(self._phrases.maths, latex_sides(item))))
        if isinstance(item, InNumbers):
            item = "".join(part if isinstance(part, str) else self._factor(part) for part in item.parts)
        written = item if isinstance(item, str) else latex(item)
        return Equation(_split_at_equals(self._phrases.maths(written)))

    def _factor(self, number: Number) -> str:
        return self._slots.number(number.expression, self._slots.units.like(number.unit), "operand")

    def _column_title(self, cell: Any) -> str:
        if not self._slots.has_units:
            return _UNIT_OF_COLUMN.sub("", self._cell(cell.latex if isinstance(cell, Quantity) else cell))
        if not isinstance(cell, Quantity):
            return self._cell(cell)
        symbol = self._phrases.maths(cell.latex)
        unit = "" if cell.unit == "deg" else unit_latex(self._slots.unit_of(cell), self._phrases.language)
        return rf"${symbol}\ [{unit}]$" if unit else f"${symbol}$"

    def _cell(self, cell: Any) -> str:
        if isinstance(cell, Message):
            return self._phrases.say(cell)
        if isinstance(cell, Number):
            return f"${self._slots.number(cell.expression, cell.unit)}$"
        if isinstance(cell, Quantity):
            return f"${self._slots.number(cell, self._slots.unit_of(cell))}$"
        written = cell if isinstance(cell, str) else latex(cell)
        return f"${self._phrases.maths(written)}$" if written else ""

    def _work_out(self, step: Step) -> None:
        for used in self._case.steps([step]):
            if used not in self._shown and used.serial > step.serial:
                self._work_out(used)
        if step.stage and step.stage not in self._shown:
            self._shown.add(step.stage)
            self._titled = step.stage if step.stage.title else self._titled
            self._tell([Title(step.stage.title), *step.stage.lead] if step.stage.title else step.stage.lead)
        if step in self._shown:
            return
        self._shown.add(step)
        if step.stage and step.stage.recall and step.stage is not self._titled:
            self._titled = step.stage
            self._tell([step.stage.recall])
        self._explain(step)
        if step.why not in self._told:  # steps may share one reason, as the components of a vector do
            self._told.append(step.why)
            self._tell(step.why)
        self._give_grounds(step)
        answer = self._answers.get(step)
        remarks = list(self._case.told(step.remark))
        *sides, result = self._sides(step)
        result += "".join(
            rf"\ \text{{({self._phrases.say(each)})}}" for each in remarks if isinstance(each, Gloss)
        )
        self._blocks.append(
            Equation((*sides, result), answer.label[len(self._posed.label) :] if answer else "")
        )
        self._tell([each for each in remarks if not isinstance(each, Gloss)])
        self._explain(step, AFTER)

    def _give_grounds(self, step: Step) -> None:
        """The comparisons that chose its branch, unless it has words of its own for each case."""
        grounds = [ground for ground in self._case.grounds(step.shown) if ground not in self._compared]
        if grounds and not any(isinstance(item, When) for item in step.why):
            self._compared.update(grounds)
            lines = [EssentialEquation(compared(ground, step, self._slots)) for ground in grounds]
            self._tell([Message("solution.case"), *lines])

    def _keep_older_words(self, step: Step) -> None:
        """What an author wrote on a step that is no longer taken stands before the answer that it led to."""
        for name in self._posed.problem.passed_over(self._names[step]) if step in self._names else ():
            if name not in self._kept and (own := self._phrases.wording.entries.get(("steps", name))):
                self._kept.add(name)
                self._blocks += self._phrases.blocks(own, self._phrases.for_solution)

    def _explain(self, step: Step, place: str = "") -> None:
        if place != AFTER:
            self._keep_older_words(step)
        entries, name = self._phrases.wording.entries, self._names.get(step) or str(step.name)
        if own := entries.get(("steps", name + place)) or entries.get(("steps", step.name + place)):
            self._blocks += self._phrases.blocks(own, self._phrases.for_solution)

    def _sides(self, step: Step) -> tuple[str, ...]:
        answer = self._answers.get(step)
        in_degrees = step.unit == "deg"
        sides = [*map(self._phrases.maths, (answer.symbol if answer else step.latex, step.latex))]
        shown = self._case.resolved(self._retold.get(step, step.shown))
        units = self._slots.units if holds_in_any_units(step) else WorkingUnits()
        is_calculated = not isinstance(step, Reading) and not shown.is_Number
        forms = [*self._case.via(step), *[shown] * is_calculated]
        sides += (
            self._phrases.maths(form if isinstance(form, str) else latex(form, in_degrees)) for form in forms
        )
        if is_calculated and shown.free_symbols and _takes_arithmetic(shown, self._slots.has_units):
            put_in = functools.partial(self._slots.put_in, units)
            sides.append(self._phrases.maths(latex_with_numbers(shown, put_in, in_degrees)))
        results = ["deg" if in_degrees else units.like(step.unit)]
        if answer:  # alone, if it is the working unit by another name
            is_converted = not math.isclose(parse_unit(results[0]).factor, parse_unit(answer.unit).factor)
            results = [*results * (units.is_si or is_converted), answer.unit]
        return tuple(dict.fromkeys([*sides, *(self._slots.amount(step, unit) for unit in results)]))


class ShortSolutionWriter(SolutionWriter):
    """The needed steps and what is essential to them, with no prose, no tables and no second way."""

    def _tell(self, items: Sequence[Item]) -> None:
        super()._tell(list(filter(is_essential, self._case.told(items))))

    def _state_task(self) -> None:
        """It is read beside the sheet."""

    def _explain(self, step: Step, place: str = "") -> None:
        """The author's own words are prose too."""


def _takes_arithmetic(formula: Any, has_units: bool) -> bool:
    """Putting a number into `x`, `-x` or `|x|` would only repeat the result."""
    formula = formula.args[0] if isinstance(formula, sympy.Abs) else formula
    symbol = -formula if formula.is_Mul and len(formula.args) == 2 and formula.args[0] == -1 else formula
    return not symbol.is_Symbol or (has_units and isinstance(symbol, Given) and symbol.unit == "rpm")


def _place_asides(asides: Sequence[Aside], steps: Sequence[Step]) -> dict[Step, list[Aside]]:
    """By the step after which they come."""
    placed: dict[Step, list[Aside]] = {}
    for aside in (each for each in asides if not each.serving.isdisjoint(steps)):
        if places := [index for index, step in enumerate(steps) if step in aside.after]:
            last = places[-1]
            while last + 1 < len(steps) and steps[last].stage and steps[last + 1].stage is steps[last].stage:
                last += 1
            placed.setdefault(steps[last], []).append(aside)
    return placed


def _split_at_equals(equation: str) -> tuple[str, ...]:
    """Of an equation in LaTeX: only at the outermost level, and not where several equations share a line."""
    if "quad" in equation or r"\Rightarrow" in equation:
        return (equation,)
    sides = [""]
    for piece in equation.split(" = "):
        last = sides[-1]
        is_closed = last.count("{") == last.count("}") and last.count("(") == last.count(")")
        if last and is_closed:
            sides.append(piece)
        else:
            sides[-1] = f"{last} = {piece}" if last else piece
    return tuple(sides)
