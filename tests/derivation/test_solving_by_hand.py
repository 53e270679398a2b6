"""The order in which unknowns are found, and the results against NumPy."""

from functools import partial

import numpy as np
import pytest
import sympy

from generator.mechanics.derivation.equations import Relation
from generator.mechanics.derivation.solving import next_move, sketched_root
from generator.mechanics.derivation.unknowns import Unknown
from generator.mechanics.derivation.writer import StepWriter
from generator.model.evaluation import Batch
from generator.model.narrative import Message
from generator.model.quantities import in_givens
from mechexam import Given
from tests.support import MistakenBatch

F, P = (Given(name, "N", 1, 9) for name in "FP")
a, L = (Given(name, "m", 1, 9) for name in "aL")
X, Y, Z, W = (Unknown.make(name, "N") for name in "XYZW")


def solve(relations, unknowns, **options):
    writer = StepWriter()
    makers = {each: partial(writer.step, each.label, unit="N", symbol=each.name) for each in unknowns}
    return writer, writer.solve(relations, makers, **options)


def order(writer):
    return "".join(step.name for step in writer.steps.values())


def test_a_beam_takes_moments_first_and_leaves_an_equation_for_a_check():
    why = Message("moments")
    forces, about_a = Relation([X, Y, -F]), Relation([Y * L, -F * a], reason=[why])
    about_b = Relation([-X * L, F * L, -F * a])
    writer, (near, far) = solve([forces, about_b, about_a], [X, Y])
    assert (order(writer), far.formula, far.why, near.formula) == ("YX", F * a / L, (why,), F - far)
    (check,) = (equation for equation, step in writer.equations().items() if step is None)
    assert check.has(near, L) and sympy.expand(in_givens(check.lhs - check.rhs)) == 0


def test_the_shortest_equation_comes_first_unless_an_order_is_named():
    relations = [Relation([X, F, P]), Relation([Y], [F])]
    assert order(solve(relations, [X, Y])[0]) == "YX"
    assert order(solve(relations, [X, Y], in_turn=True)[0]) == "XY"


def test_only_the_smallest_block_is_solved_simultaneously():
    three = [Relation([X, Y], [F]), Relation([Y, Z], [P]), Relation([Z, X], [F, P])]
    u, v = Unknown.make("u", "N"), Unknown.make("v", "N")
    two = [Relation([u, v, F, P, 2 * F]), Relation([u, -v, P, P, P])]
    assert next_move([*three, *two]).block == tuple(two)
    move = next_move([Relation([X, Y, Z, W]), *three])
    assert (move.block, move.removed, move.unknown) == (tuple(three), (X, Y), Z)
    assert next_move(three, largest=2) is None


def test_a_pair_may_lose_two_unknowns_at_once():
    move = next_move([Relation([X, Y, Z], [F]), Relation([X, Y, 2 * Z], [P])])
    assert (move.unknown, move.solution().right) == (Z, P - F)


@pytest.mark.parametrize(
    ("relations", "message"),
    [
        ([Relation([X, Y], [F])], "do not settle X, Y"),
        ([Relation([X, Y], [F]), Relation([2 * X, 2 * Y], [2 * F])], "do not settle X, Y"),
        ([Relation([X], [F])], "do not settle Y"),
        ([Relation([X**2], [F * P]), Relation([Y], [F])], "for X is not linear"),
    ],
)
def test_what_cannot_be_solved_is_refused(relations, message):
    with pytest.raises(ValueError, match=message):
        solve(relations, [X, Y])


def test_a_mistake_that_loses_the_unknown_leaves_no_slip():
    first = Relation([X, Y], [F]).mistaking("no_x", X).mistaking("no_force", F)
    _, (_, found) = solve([first, Relation([X, -Y], [P])], [X, Y])
    assert found.slips.keys() == {"no_force"}
    assert solve([Relation([X], [F]).mistaking("lost", X)], [X])[1][0].slips == {}


def sparse(random, size):
    while True:
        matrix = random.integers(-4, 5, (size, size)) * (random.random((size, size)) < 2.2 / size)
        if abs(np.linalg.det(matrix)) > 0.5:
            return matrix


@pytest.mark.parametrize("seed", range(42))
@pytest.mark.sweep(14)
def test_random_sparse_systems_agree_with_numpy_with_and_without_a_mistake(seed):
    random = np.random.default_rng(seed)
    size = 2 + seed % 6
    matrix, loads = sparse(random, size), random.integers(1, 6, (size, 2))
    unknowns = [Unknown.make(f"X{number}", "N") for number in range(size)]
    relations = [
        Relation([int(k) * x for k, x in zip(row, unknowns, strict=True) if k], [int(f) * F, int(p) * P])
        for row, (f, p) in zip(matrix, loads, strict=True)
    ]
    forgetful = seed % size
    relations[forgetful] = relations[forgetful].mistaking("no_load", relations[forgetful].right[1])
    writer, steps = solve(relations, unknowns, in_turn=seed % 3 == 0)

    batch, sides = Batch.of_data({F: 3, P: 7}), loads @ [3.0, 7.0]
    assert [batch[step][0] for step in steps] == pytest.approx(np.linalg.solve(matrix, sides))
    assert set(writer.equations().values()) == set(steps)
    assert all(batch[each.lhs][0] == pytest.approx(batch[each.rhs][0]) for each in writer.equations())

    sides[forgetful] -= 7 * loads[forgetful, 1]
    wrong = MistakenBatch(batch.known, {step: step.slips["no_load"] for step in steps if step.slips})
    assert [wrong[step][0] for step in steps] == pytest.approx(np.linalg.solve(matrix, sides))


@pytest.mark.parametrize("seed", range(10))
def test_a_shuffled_triangular_system_needs_no_elimination(seed):
    random = np.random.default_rng(seed)
    unknowns = [Unknown.make(f"X{number}", "N") for number in range(12)]
    pending = [
        Relation([own, *(earlier for earlier in unknowns[:place] if random.random() < 0.3)], [F])
        for place, own in enumerate(unknowns)
    ]
    random.shuffle(pending)
    for _ in unknowns:
        move = next_move(pending)
        assert len(move.block) == 1
        pending = [relation.given({move.unknown: P}) for relation in pending]
    assert next_move(pending) is None


@pytest.mark.parametrize(("sketch", "root"), [(a, 2 * a), (9 * a, 5 * a)])
def test_of_two_roots_the_one_nearer_to_the_sketch_is_taken(sketch, root):
    x = Unknown.make("x", "m", sketch=sketch, positive=True)
    assert sketched_root((x - 2 * a) * (x - 5 * a), x, sympy.div, "it") == root
