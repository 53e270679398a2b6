"""Reads one typed answer as a number in the unit of its box. What is unreadable is not yet wrong."""

import contextlib
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from grader.answers.arithmetic import Convention, Unreadable, calculate, tokens_of
from grader.answers.spelling import respellings, tidy
from grader.results import Cell
from grader.unit_symbols import Terms
from grader.units import conversion, parse_unit, readings, unit_text
from templates.catalogue import decimal_mark

MAX_LENGTH = 200

# By the language's decimal mark: a decimal that cannot be taken for thousands.
_PLAIN = {
    mark: re.compile(rf"-?(?![1-9]\d{{0,2}}[{doubtful}]\d{{3}}$)\d{{1,15}}(?:[.,]\d{{1,20}})?", re.ASCII)
    for mark, doubtful in ((".", ","), (",", ".,"))
}
_BLANK = re.compile(r"[-/\\?_. ]*|n/a", re.IGNORECASE)
_MONTH = (
    "(?:jan|feb|mar|apr|ma[yj]|jun|jul|a[uv]g|sep|o[ck]t|nov|dec|sty|lut|kwi|cze|lip|sie|wrz|paź|lis|gru"
    r"|јан|феб|мар|апр|мај|јун|јул|авг|сеп|окт|нов|дец)[^\W\d]*\.?"
)
_DATE = re.compile(
    rf"""(?: \d\d?([-/])\d\d?\1(?:19|20)?\d\d | \d\d?\.\ ?\d\d?\.\ ?(?:\d\d){{1,2}}\.?
        | \d{{4}}([-/.])\d\d\2\d\d
        | \d\d?[-./\ ]+{_MONTH}(?:[-./\ ]+\d+)? | {_MONTH}[-./\ ]+\d+ ) (?:[\ T]\d\d?:[\d:]+)?
        | \d\d?:\d\d:\d\d""",
    re.VERBOSE | re.IGNORECASE,
)
_FORMULA_ERROR = re.compile(r"[^\W\d]{3,}:5\d\d")  # LibreOffice's Err:509, in any language
_LEAD_IN = re.compile(
    r"(?:(?:q?\d+ ?)?[a-z]\) |[^\W\d]\w* ?: ?)?"
    r"(?:~ ?|(?:approx(?:imately)?|about|cca|ca|ok(?:o|oło|oli|rog)?|pribl(?:ižno)?|око|приближно)\b\.? ?)?",
    re.IGNORECASE,
)
_NAME = re.compile(r"[^\W\d][\w']*(?:\([\w.,=° ]*\))?(?:\^\d)?")
_NOT_THE_ANSWER = re.compile(r"- ?[^\W\d]|[^\W\d](?:_\w+)?\^2")  # v² = 22 does not give v
_ACCELERATION = parse_unit("m/s^2").dimension
_MOST_UNIT_TOKENS = 3  # the unit (1/s) begins with three tokens that could be arithmetic
_AGREEMENT = 0.05  # between the sides of 7/18 = 0.39


class Reading(NamedTuple):
    value: float | None  # in the box's unit; None if the typed unit measures something else
    number: float  # as it stood before the typed unit
    others: tuple[float, ...] = ()  # values that the same text has by other conventions


def read_answer(cell: Cell, unit: str, language: str) -> Reading | None:
    """The value of a cell, or None for a blank one. Raises Unreadable."""
    if cell.is_date:
        raise Unreadable("date")
    if cell.number is not None:
        if not math.isfinite(cell.number):
            raise Unreadable("no_value")
        return Reading(cell.number, cell.number)
    text = cell.text.strip()
    if len(text) > MAX_LENGTH:
        raise Unreadable("too_long")
    # Most answers are a plain decimal, perhaps with the printed unit, and need none of the work below.
    bare = text.removesuffix(" " + unit_text(unit, language))
    if _PLAIN[decimal_mark(language)].fullmatch(bare):
        value = float(bare.replace(",", "."))
        return Reading(value, value)
    text = tidy(text)
    if _BLANK.fullmatch(text):
        return None
    if _DATE.fullmatch(text):
        raise Unreadable("date")
    if _FORMULA_ERROR.fullmatch(text):
        raise Unreadable("no_value")
    return _last_side(text, unit, language)


def _last_side(text: str, unit: str, language: str) -> Reading:
    """Read `v = 7/18 = 0.389`. Each side before the last is made of names or has the same value."""
    *earlier, last = (side.strip() for side in text.split("="))
    if len(earlier) == 1 and _NAME.fullmatch(last) and re.match(r"-? ?\d", earlier[0]) and last != "pi":
        earlier, last = [], earlier[0]
    if len(earlier) == 1 and _NOT_THE_ANSWER.fullmatch(earlier[0]):
        raise Unreadable("text")
    reading = _with_respellings(last, unit, language)
    for side in earlier:
        if not re.search(r"[\d;<>!]", _NAME.sub("", side)):
            continue
        try:
            before = _quantity(side, unit, language)
        except Unreadable as error:
            raise Unreadable("several") from error
        pairs = ((before.number, reading.number), (before.value, reading.value))
        if not any(
            a is not None and b is not None and math.isclose(a, b, rel_tol=_AGREEMENT) for a, b in pairs
        ):
            raise Unreadable("several")
    return reading


def _with_respellings(text: str, unit: str, language: str) -> Reading:
    reading = _quantity(text, unit, language)
    others = list(reading.others)
    for other in respellings(text):
        with contextlib.suppress(Unreadable):
            if (value := _quantity(other, unit, language).value) is not None:
                others.append(value)
    return reading._replace(others=tuple(others))


def _quantity(text: str, unit: str, language: str) -> Reading:
    text = _LEAD_IN.sub("", text, count=1)
    if text.endswith(".") and not text.endswith(".."):
        text = text[:-1]
    arithmetic, typed_unit = _split(text)
    numbers = _values(arithmetic, language)
    factors = _factors(typed_unit, unit) if typed_unit else [1.0]
    values = list(dict.fromkeys(number * factor for number in numbers for factor in factors))
    if not all(map(math.isfinite, values)):
        raise Unreadable("no_value")
    return Reading(values[0] if values else None, numbers[0], tuple(values[1:]))


def _split(text: str) -> tuple[list[str], str]:
    """The tokens of the number, and the unit after it."""
    tokens = list(tokens_of(text))
    words = [token.text for token in tokens]
    if not words[-1]:
        return words[:-1], ""
    for end in reversed(range(max(1, len(tokens) - 1 - _MOST_UNIT_TOKENS), len(tokens))):
        is_lone_one = end > 1 and words[end - 1] == "1" and words[end - 2][-1] not in "+-*/^("
        if words[end - 1] in ("*", "/", "(") or (is_lone_one and words[end] == "/"):
            continue
        rest = text[tokens[end].start :].removeprefix("*").strip()
        if rest and (readings(rest) or readings(rest, any_case=True)):
            return words[:end], rest
    if len(tokens) == 1:
        raise Unreadable("text")
    raise Unreadable("several" if re.search(r"[;, ]\D*\d", words[-1]) else "unit")


def _values(tokens: Sequence[str], language: str) -> list[float]:
    """The value as the sheet's language reads it, then as others might have meant it."""
    usual, *unusual = (",", "") if decimal_mark(language) == "." else ("", ".", ",")
    values = [calculate(tokens, Convention(usual))]
    conventions = [Convention(mark) for mark in unusual]
    for convention in [*conventions, Convention(usual, tight=True)] if "/" in tokens else conventions:
        with contextlib.suppress(Unreadable):
            values.append(calculate(tokens, convention))
    return values


def _factors(typed_unit: str, unit: str) -> list[float]:
    """What takes each fitting reading of the typed unit to the box's; none if it is of another kind."""
    target = parse_unit(unit)
    as_typed = readings(typed_unit)
    if len(typed_unit) == 1 and as_typed and as_typed[0].terms == (("rev", 1),):
        raise Unreadable("unit")  # the O of 3O is more likely a zero than a turn
    for candidates in (as_typed, readings(typed_unit, any_case=True)):
        factors = [factor for source in candidates if (factor := conversion(source, target)) is not None]
        if factors:
            return _with_turns(factors, candidates[0].terms, unit)
    # 0.5 g may well be half the acceleration of gravity.
    if not as_typed or (typed_unit == "g" and target.dimension == _ACCELERATION):
        raise Unreadable("unit")
    return []


def _with_turns(factors: list[float], terms: Terms, unit: str) -> list[float]:
    """Beside a box in rpm, 1/s may count turns as well as radians."""
    return [*factors, factors[0] * math.tau] if unit == "rpm" and terms == (("s", -1),) else factors
