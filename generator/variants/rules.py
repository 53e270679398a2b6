"""What makes a data set possible and fair."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from generator.exam.questions import Posed
from generator.model.evaluation import Batch, Mask, compiled
from generator.model.quantities import Step
from generator.variants.trial import Trial
from grader.formula import Array, Formula, evaluate
from grader.key import Answer
from grader.tolerance import half_width

# An answer below this share of the terms that make it is the small difference of large numbers.
_CANCELLED = 0.02
# Hand rounding may use this share of the tolerance; the rest is for rounding the answer itself.
_HAND_SHARE = 0.5


@dataclass(frozen=True)
class Rule:
    """`text` completes "the data must be such that ..."."""

    text: str
    soft: bool
    passes: Callable[[Trial], Mask]


def rules_for(posed: Posed) -> list[Rule]:
    """The hard rules first."""
    rules = [
        Rule(str(requirement), requirement.soft, functools.partial(_meets, requirement.condition))
        for requirement in posed.problem.requirements
    ]
    rules.append(Rule("every step has a real, finite value", False, _is_solvable))
    for answer in posed.answers:
        by_hand = f"{answer.name} is within its tolerance when steps are rounded to 4 figures"
        rules.append(Rule(f"{answer.name} is not near zero", True, functools.partial(_is_sizeable, answer)))
        rules.append(Rule(by_hand, True, functools.partial(_survives_rounding, answer)))
    return sorted(rules, key=lambda rule: rule.soft)


def _meets(condition: Any, trial: Trial) -> Mask:
    return trial.exact.holds(condition)


def _is_solvable(trial: Trial) -> Mask:
    return functools.reduce(np.logical_and, (np.isfinite(trial.exact[each]) for each in trial.posed.needed))


def _is_sizeable(answer: Answer, trial: Trial) -> Mask:
    step = trial.posed.asked(answer).step
    # An earlier answer counts at its own size, or its cancellation would be blamed on all that follow.
    others = {asked.step for asked in trial.posed.problem.answers.values()} - {step}
    sizes = {other: np.abs(trial.exact[other]) for other in others.intersection(trial.posed.needed)}
    with np.errstate(all="ignore"):
        return np.abs(trial.exact[step]) > _CANCELLED * (1 + 1e-6) * _uncancelled(step, trial.exact, sizes)


def _uncancelled(quantity: Any, batch: Batch, found: dict[Any, Array]) -> Array:
    """How large the quantity would be if all the terms in it had one sign."""
    if not isinstance(quantity, Step):
        return np.abs(batch[quantity])
    formula, quantities = compiled(quantity.formula)

    def size(node: Formula) -> Any:
        if isinstance(node, str):
            return _uncancelled(quantities[node], batch, found)
        if isinstance(node, list) and node[0] in ("+", "*", "abs"):
            return functools.reduce(np.multiply if node[0] == "*" else np.add, map(size, node[1:]))
        if isinstance(node, list) and node[0] == "^" and isinstance(node[2], float) and node[2] > 0:
            return size(node[1]) ** node[2]
        return np.abs(evaluate(node, lambda name: batch[quantities[name]]))

    if quantity not in found:
        found[quantity] = size(formula)
    return found[quantity]


def _survives_rounding(answer: Answer, trial: Trial) -> Mask:
    right = trial.value(answer)
    with np.errstate(all="ignore"):
        error = np.abs(trial.value(answer, trial.by_hand) - right)
        return error <= _HAND_SHARE * (1 + 1e-6) * half_width(answer.tolerance, right)
