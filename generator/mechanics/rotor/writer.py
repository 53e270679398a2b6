"""Makes each step once, in the current section of the solution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from generator.model.narrative import Item, Message, Stage
from generator.model.quantities import Step
from grader.key import Sense


class Writer:
    def __init__(self) -> None:
        self.stage: Stage | None = None
        self.steps: dict[str, Step] = {}

    def begin(self, title: str, *lead: Item) -> Stage:
        self.stage = Stage(Message(f"rotor.{title}"), *lead)
        return self.stage

    def step(
        self,
        name: str,
        formula: Any,
        unit: str,
        symbol: str,
        *,
        why: Sequence[Item] = (),
        slips: Mapping[str, Any] | None = None,
        meaning: Message | None = None,
        sense: Sense | None = None,
    ) -> Step:
        if name not in self.steps:
            self.steps[name] = Step(
                name,
                formula,
                unit,
                symbol=symbol,
                stage=self.stage,
                why=why,
                slips={mistake: wrong for mistake, wrong in (slips or {}).items() if wrong != formula},
                meaning=meaning,
                sense=sense,
            )
        return self.steps[name]


def unless_zero(step: Step) -> Any:
    """So that later formulas drop the terms that vanish."""
    return sympy.S.Zero if step.formula == 0 else step


def equation(left: Any, right: Any = 0) -> Any:
    return sympy.Eq(left, right, evaluate=False)


def in_order(*terms: Any) -> Any:
    """A sum that is printed as it is written here."""
    kept = [term for term in terms if term != 0]
    return sympy.Add(*kept, evaluate=False) if kept else sympy.S.Zero
