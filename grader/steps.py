"""What the steps of a chain rest on."""

from grader.formula import names_in
from grader.key import Chain


def ancestors(chain: Chain) -> dict[str, frozenset[str]]:
    """For each given and each step, all the givens and steps that go into it."""
    found: dict[str, frozenset[str]] = dict.fromkeys(chain.givens, frozenset())
    for name, formula in chain.steps.items():
        direct = frozenset(names_in(formula))
        found[name] = direct.union(*(found[used] for used in direct))
    return found


def origin(chain: Chain, name: str) -> tuple[str, float]:
    """The earliest step that `name` merely renames, and the sign between them."""
    sign = 1.0
    while True:
        match chain.steps.get(name):
            case str(earlier) if earlier in chain.steps:
                name = earlier
            case ["*", -1, str(earlier)] if earlier in chain.steps:
                name, sign = earlier, -sign
            case _:
                return name, sign
