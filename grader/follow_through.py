"""What a later answer comes to when a student's own earlier answers take the place of those steps."""

import functools
import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.formula import OPERATORS, Array, Formula
from grader.key import Answer, Chain
from grader.steps import ancestors, origin
from grader.units import parse_unit

_MOST_COMBINATIONS = 64
_SWAMPED = 1e-3  # a term whose share of a sum shrinks by this factor no longer takes part in it

Flags = NDArray[np.bool_]


class Attempt(NamedTuple):
    """One student's work on one question. Values are by answer label, in the answers' units."""

    data: Mapping[str, float]
    wrong: Mapping[str, float]
    right: Mapping[str, float]


class Outcome(NamedTuple):
    used: tuple[str, ...]  # labels of the wrong answers put in
    value: float  # in the later answer's unit
    is_trivial: bool  # a zero or a one has done away with some of the work
    is_swamped: bool  # a huge or tiny value has left some term of a sum no part to play


class _Node(NamedTuple):
    values: Array  # row 0 by the key, row 1 with the student's answers; a column for each trial
    trivial: Flags
    swamped: Flags
    typed_one: Flags  # the student's answer is ±1 in its own unit


class FollowThrough:
    """The follow-through of one form's answers, for a whole class at once."""

    def __init__(self, chain: Chain, answers: Sequence[Answer]) -> None:
        self._chain = chain
        self._answers = answers
        self._ancestors = ancestors(chain)

    def in_order(self) -> list[Answer]:
        """The answers, each after all those on which it builds."""
        place = list(self._chain.steps).index
        return sorted(self._answers, key=lambda a: (place(origin(self._chain, a.name)[0]), place(a.name)))

    def _sources(self, answer: Answer) -> list[Answer]:
        """The other answers on which this one builds."""
        before = self._ancestors[answer.name]
        own = origin(self._chain, answer.name)[0]
        return [
            other
            for other in self._answers
            if other.name in before or (origin(self._chain, other.name)[0] in before - {own})
        ]

    def outcomes(self, answer: Answer, attempts: Sequence[Attempt]) -> list[list[Outcome]]:
        """For each attempt, where each choice among its wrong answers leads, the smallest choice first."""
        sources = self._sources(answer)
        labels = [source.label for source in sources]
        trials = [
            (index, used, values)
            for index, attempt in enumerate(attempts)
            for used, values in _choices(attempt, labels)
        ]
        found: list[list[Outcome]] = [[] for _ in attempts]
        if trials:
            typed = [(s, np.array([values.get(s.label, np.nan) for *_, values in trials])) for s in sources]
            node = self._run(answer, [attempts[index].data for index, *_ in trials], typed)
            results = (node.values[1] / parse_unit(answer.unit).factor).tolist()
            flags = zip(results, node.trivial.tolist(), node.swamped.tolist(), strict=True)
            for (index, used, _), outcome in zip(trials, flags, strict=True):
                found[index].append(Outcome(used, *outcome))
        return found

    def _run(
        self, answer: Answer, data: Sequence[Mapping[str, float]], typed: Sequence[tuple[Answer, Array]]
    ) -> _Node:
        chain, needed = self._chain, self._ancestors[answer.name] | {answer.name}
        nodes = {
            name: _constant(np.array([row[name] for row in data]) * parse_unit(unit).factor)
            for name, unit in chain.givens.items()
            if name in needed
        }
        with np.errstate(all="ignore"):
            for name in filter(needed.__contains__, chain.steps):
                nodes[name] = _evaluate(chain.steps[name], nodes, len(data))
                for source, values in typed:
                    step, sign = origin(chain, source.name)
                    if step == name:
                        nodes[name] = _replaced(nodes[name], sign * values, parse_unit(source.unit).factor)
        return nodes[answer.name]


def _choices(attempt: Attempt, labels: Sequence[str]) -> Iterator[tuple[tuple[str, ...], dict[str, float]]]:
    """A student may have gone on from some wrong answers only, and from right ones as rounded or not."""
    wrong = tuple(label for label in labels if label in attempt.wrong)
    if not wrong:
        return
    rounded = {label: attempt.right[label] for label in labels if label in attempt.right}
    some = (used for size in range(1, len(wrong)) for used in itertools.combinations(wrong, size))
    for used in (*itertools.islice(some, _MOST_COMBINATIONS - 1), wrong):
        values = {label: attempt.wrong[label] for label in used}
        yield used, values
        if rounded:
            yield used, values | rounded


def _constant(values: Array) -> _Node:
    never = np.zeros(len(values), dtype=np.bool_)
    return _Node(np.stack([values, values]), never, never, never)


def _replaced(node: _Node, typed: Array, factor: float) -> _Node:
    kept = np.isnan(typed)
    values = np.stack([node.values[0], np.where(kept, node.values[1], typed * factor)])
    typed_one = _is_one(typed) & ~_is_one(values[0] / factor)
    return _Node(values, np.where(kept, node.trivial, _became(values == 0)), node.swamped & kept, typed_one)


def _evaluate(formula: Formula, nodes: Mapping[str, _Node], trials: int) -> _Node:
    if isinstance(formula, str):
        return nodes[formula]
    if not isinstance(formula, list):
        return _constant(np.full(trials, float(formula)))
    operator, operands = formula[0], [_evaluate(part, nodes, trials) for part in formula[1:]]
    values = OPERATORS[operator][0](*(operand.values for operand in operands))
    trivial = [_became(values == 0), *(operand.trivial for operand in operands)]
    swamped = [operand.swamped for operand in operands]
    if operator in ("*", "^"):
        trivial += [_became(_is_one(operand.values)) | operand.typed_one for operand in operands]
    if operator == "+":
        sizes = np.abs([operand.values for operand in operands])
        shares = sizes / sizes.sum(axis=0)
        swamped.append((shares[:, 1] < _SWAMPED * shares[:, 0]).any(axis=0))
    either = functools.partial(functools.reduce, np.logical_or)
    return _Node(values, either(trivial), either(swamped), np.zeros(trials, dtype=np.bool_))


def _is_one(values: Array) -> Flags:
    return np.asarray(np.abs(np.abs(values) - 1) < 1e-9)


def _became(holds: Flags) -> Flags:
    """True where something holds with the student's answers and not with the key's."""
    return np.asarray(holds[1] & ~holds[0])
