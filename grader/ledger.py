"""What became of every row of the submissions, and what the instructor should be told."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Fate: TypeAlias = Literal["marked", "repeated", "without answers", "reported"]


@dataclass(slots=True)
class Ledger:
    file: str
    fates: dict[int, Fate] = field(default_factory=dict)  # by row number
    remarks: list[str] = field(default_factory=list)

    def settle(self, rows: Iterable[int], fate: Fate) -> None:
        self.fates.update(dict.fromkeys(rows, fate))

    def remark(self, text: str, rows: Sequence[int] = ()) -> None:
        if rows:
            text = f"{self.file}, {'rows' if len(rows) > 1 else 'row'} {some(sorted(rows))}: {text}"
        self.remarks.append(text)

    def report(self, rows: Sequence[int], text: str) -> None:
        """These rows cannot be marked as they stand."""
        self.settle(rows, "reported")
        self.remark(text, rows)

    def tally(self) -> dict[Fate, int]:
        return dict(Counter(self.fates.values()).most_common())


def some(items: Sequence[object], most: int = 6) -> str:
    """The first few, and how many more there are."""
    shown = ", ".join(map(str, items[:most]))
    return f"{shown} and {len(items) - most} more" if len(items) > most else shown


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def quoted(text: str, most: int = 60) -> str:
    """A user's text for a message: short, on one line, and with nothing that steers a terminal."""
    shown = "".join(character if character.isprintable() else " " for character in text[:most])
    return f"'{shown}…'" if len(text) > most else f"'{shown}'"
