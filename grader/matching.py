"""Whose answers each row holds, and to which variant. What is in doubt is reported, never guessed."""

import difflib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from grader import codes
from grader.directory import Directory, Found, completed
from grader.entries import Entry, codes_in
from grader.errors import InputError
from grader.key import Key, Student, Variant
from grader.layouts import Entries
from grader.ledger import Ledger, quoted, some
from grader.results import Cell
from grader.roster import any_id


@dataclass(frozen=True, slots=True)
class Attempt:
    entry: Entry
    variants: Mapping[str, Variant]  # by question label; empty if there is nothing to mark against
    doubt: str = ""  # why a person must look before it counts


@dataclass(slots=True)
class Candidate:
    """A student and all that was handed in under that name, earliest first."""

    student: Student
    entries: list[Entry] = field(default_factory=list)
    attempts: list[Attempt] = field(default_factory=list)


def match(read: Entries, key: Key, directory: Directory, ledger: Ledger) -> list[Candidate]:
    """Every student of the class, in its order, then any newcomers."""
    sheets = _Sheets(key)
    _check_same_exam(read.entries, sheets, ledger)
    candidates = _Register(directory, sheets, ledger).sort(read)
    for candidate in candidates:
        entries = list(_assembled(candidate.entries)) if read.row_per_answer else candidate.entries
        entries = [entry for entry in entries if entry.is_handed_in or entry.presence == "unfinished"]
        if all(entry.started for entry in entries):
            entries.sort(key=lambda entry: str(entry.started))
        candidate.attempts = [sheets.attempt(entry, candidate.student) for entry in entries]
    _hold_incomplete(candidates, key)
    return candidates


class _Sheets:
    """The key's variants, by code and by owner."""

    def __init__(self, key: Key) -> None:
        self.by_code = {variant.code: variant for variant in key.variants}
        self.own = {variant.student.id: variant for variant in key.variants if variant.student}

    def attempt(self, entry: Entry, student: Student) -> Attempt:
        if entry.fault:
            return Attempt(entry, {}, entry.fault)
        own = self.own.get(student.id)
        doubt = next(filter(None, (self._doubt_about(code, entry, student) for code in entry.codes)), "")
        if entry.codes and not doubt:
            variants = [self.by_code[code] for code in entry.codes]
        else:
            variants = [own] if own else []
        by_question = {label: variant for variant in variants for label in variant.parts}
        if len(by_question) < sum(len(variant.parts) for variant in variants):
            return Attempt(entry, {}, f"the codes {some(entry.codes)} are for the same question. Keep one")
        if not variants:
            doubt = doubt or "there is no variant code. Copy it from the sheet"
        elif entry.presence == "absent":
            doubt = doubt or "the status says absent, yet there are answers. Clear one or the other"
        return Attempt(entry, by_question, doubt)

    def _doubt_about(self, code: str, entry: Entry, student: Student) -> str:
        if code not in self.by_code:
            return f"{self.unknown(code)}. Correct it from the sheet"
        owner = self.by_code[code].student
        if owner is None or owner.id == student.id or entry.presence == "confirmed":
            return ""
        own = f", not {self.own[student.id].code}" if student.id in self.own else ""
        return (
            f"the ID and the code disagree: the row has {code}, the sheet of {quoted(owner.id)}{own}. "
            "Correct one, or if the student really had that sheet write 'confirmed' under status"
        )

    def unknown(self, code: str) -> str:
        if codes.is_code(code):
            return f"the code {code} is not in this key; it may be another exam's"
        # One slip leaves either end of a code whole, which spares comparing with a whole large class.
        alike = [known for known in self.by_code if known[:2] == code[:2] or known[-2:] == code[-2:]]
        near = difflib.get_close_matches(code[:20], alike, n=2, cutoff=0.65)
        return f"the code {quoted(code)} is mistyped" + (f" (nearest: {', '.join(near)})" if near else "")


def _check_same_exam(entries: Sequence[Entry], sheets: _Sheets, ledger: Ledger) -> None:
    written = [code for entry in entries for code in entry.codes if codes.is_code(code)]
    foreign = [code for code in written if code not in sheets.by_code]
    if len(foreign) * 2 > len(written):
        raise InputError(
            f"{ledger.file}: these submissions belong to another exam; the key has no variant "
            f"{some(sorted(set(foreign)), most=3)}. Give --key the key.json built with these sheets."
        )


class _Register:
    """Sorts rows to students."""

    def __init__(self, directory: Directory, sheets: _Sheets, ledger: Ledger) -> None:
        self.directory, self.sheets, self.ledger = directory, sheets, ledger
        self.candidates = {student.id.casefold(): Candidate(student) for student in directory.students}
        self.inexact: dict[str, dict[str, None]] = {"digits": {}, "name": {}}

    def sort(self, read: Entries) -> list[Candidate]:
        strays = [
            entry for entry in map(self._with_code_in_place, read.entries) if not self._place(entry, read)
        ]
        if read.row_per_answer:  # a newcomer's code may stand in a later row
            strays = [entry for entry in strays if not self._place(entry, read)]
        for entry in strays:
            self._report(entry)
        if strays and not any(candidate.entries for candidate in self.candidates.values()):
            raise InputError(
                f"No row fits this key. {self.ledger.remarks[-len(strays)]} Is --key this exam's?"
            )
        if found := list(self.inexact["digits"]):
            self.ledger.remark(
                f"IDs that lost zeros or signs were taken for the one student they fit: {some(found)}."
            )
        if found := list(self.inexact["name"]):
            self.ledger.remark(f"Found by name alone, so check them: {some(found, most=20)}.")
        return list(self.candidates.values())

    def _with_code_in_place(self, entry: Entry) -> Entry:
        """The only identifying column may hold codes under the title `student`."""
        written = () if entry.codes else tuple(codes_in(entry.who.id))
        if written and written[0] in self.sheets.by_code and not self.directory.find(entry.who).student:
            return replace(entry, codes=written, who=entry.who.model_copy(update={"id": ""}))
        return entry

    def _place(self, entry: Entry, read: Entries) -> bool:
        """Whether the row is settled: given to a student, or an unused sheet."""
        found = self.directory.find(entry.who)
        owner = self._owner(entry)
        if found.doubt:
            return False
        if owner and (found.student is None or found.by == "name") and not entry.who.id:
            # An address or a name that the key does not know says nothing against the code.
            found = Found(found.student or owner)
        if found.student is None:
            if not entry.is_handed_in and not entry.who.id and entry.presence != "unfinished":
                return True
            return self._place_newcomer(entry, owner, read)
        if found.by:
            self.inexact[found.by][
                f"{quoted(entry.who.id or entry.who.name)} for {quoted(found.student.id)}"
            ] = None
        self._add(found.student, entry)
        return True

    def _owner(self, entry: Entry) -> Student | None:
        variants = (self.sheets.by_code.get(code) for code in entry.codes)
        return next((variant.student for variant in variants if variant and variant.student), None)

    def _place_newcomer(self, entry: Entry, owner: Student | None, read: Entries) -> bool:
        identifier = any_id(entry.who) or entry.who.name
        is_new = identifier.casefold() not in self.candidates
        is_open_class = not self.directory.students
        has_code = any(code in self.sheets.by_code for code in entry.codes)
        if is_new and not (identifier and is_open_class):
            if not has_code or (owner and entry.presence != "confirmed"):
                return False
            if not identifier:
                identifier = self._name_for_anonymous(entry, read)
            elif not is_open_class:
                text = f"{quoted(identifier)} is not on the roster, and is graded by the code."
                self.ledger.remark(text + self.directory.nearest(entry.who), entry.rows)
        self._add(entry.who.model_copy(update={"id": identifier}), entry)
        return True

    def _name_for_anonymous(self, entry: Entry, read: Entries) -> str:
        """Several students may share a code, so such rows are never taken for repeated attempts."""
        code = " ".join(entry.codes)
        is_taken = code.casefold() in self.candidates and not read.row_per_answer
        return f"{code} row {entry.rows[0]}" if is_taken else code

    def _add(self, student: Student, entry: Entry) -> None:
        candidate = self.candidates.setdefault(student.id.casefold(), Candidate(student))
        candidate.student = completed(candidate.student, entry.who)
        candidate.entries.append(entry)

    def _report(self, entry: Entry) -> None:
        who = any_id(entry.who) or entry.who.name
        cause = self.directory.find(entry.who).doubt or (
            f"there is no student {quoted(who)}" if who else "it has no ID"
        )
        if owner := self._owner(entry):
            cause += f", while its code is that of {quoted(owner.id)}"
            if entry.is_handed_in:  # so that the owner does not pass for absent
                self._add(
                    owner,
                    Entry(
                        entry.rows, owner, (), {}, fault="the ID in this row is not the sheet's. Correct it"
                    ),
                )
        elif not entry.codes:
            cause += ", and no variant code"
        elif unknown := [code for code in entry.codes if code not in self.sheets.by_code]:
            cause += f", and {self.sheets.unknown(unknown[0])}"
        self.ledger.report(
            entry.rows, f"not marked: {cause}. Correct the row.{self.directory.nearest(entry.who)}"
        )


def _assembled(singles: Sequence[Entry]) -> Iterator[Entry]:
    """Rows of one answer each, as whole attempts: an answer given again makes a later attempt."""
    rounds: list[list[Entry]] = []
    seen: dict[str, int] = {}
    for single in singles:
        label = next(iter(single.cells), "")
        number = seen[label] = seen.get(label, -1) + 1 if label else 0
        if number == len(rounds):
            rounds.append([])
        rounds[number].append(single)
    current: dict[str | int, Entry] = {}
    for changes in rounds:
        current |= {next(iter(single.cells), single.rows[0]): single for single in changes}
        yield _joined(list(current.values()), singles)


def _joined(singles: Sequence[Entry], all_rows: Sequence[Entry]) -> Entry:
    cells: dict[str, Cell] = {label: cell for single in singles for label, cell in single.cells.items()}
    written = [code for single in singles for code in single.codes] or [
        code for row in all_rows for code in row.codes
    ]
    return Entry(
        rows=tuple(sorted(single.rows[0] for single in singles)),
        who=singles[0].who,
        codes=tuple(dict.fromkeys(written)),
        cells=cells,
        presence=next((single.presence for single in singles if single.presence), ""),
        fault=next((f"in row {single.rows[0]}, {single.fault}" for single in singles if single.fault), ""),
    )


def _hold_incomplete(candidates: Sequence[Candidate], key: Key) -> None:
    """Where each question has its own code, a missing code must not shrink that student's maximum."""
    asked = {
        label for candidate in candidates for attempt in candidate.attempts for label in attempt.variants
    }
    labels = {q.label: {a.label for form in q.forms.values() for a in form.answers} for q in key.questions}
    for candidate in candidates:
        for index, attempt in enumerate(candidate.attempts):
            filled = {label for label, cell in attempt.entry.cells.items() if cell.text}
            missing = [q for q in labels if q not in attempt.variants and (q in asked or filled & labels[q])]
            if missing and not attempt.doubt:
                doubt = f"there is no variant code for {some(missing)}. Add it"
                candidate.attempts[index] = replace(attempt, doubt=doubt)
