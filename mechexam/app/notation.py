"""Numbers, units, symbols and messages that the API gives as plain text, as a page shows them."""

import re

from markupsafe import Markup, escape

_PRINTED = {"*": "·", "^2": "²", "^3": "³", "^4": "⁴", "deg": "°"}


def printed_number(value: float) -> str:
    return f"{value:,.2f}".rstrip("0").rstrip(".").replace("-", "−")


def counted(count: float, noun: str, plural: str = "") -> str:
    return f"{printed_number(count)} {noun if count == 1 else plural or noun + 's'}"


def printed_unit(written: str) -> str:
    for plain, printed in _PRINTED.items():
        written = written.replace(plain, printed)
    return written


def without_keys(message: str) -> str:
    """A message names a setting in words, and then its key in brackets, for those who edit the file."""
    return re.sub(r"`([\w. ]+)`", r"\1", re.sub(r" \(`\w+`\)", "", message))


def with_subscripts(text: str) -> Markup:
    return Markup(re.sub(r"(?<=\w)_(\w+)", r"<sub>\1</sub>", str(escape(text))))
