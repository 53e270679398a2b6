"""Brings the many ways to type the same arithmetic down to one."""

import re
import unicodedata

from grader.numbers import spell_out_powers

_NO_BREAK = "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{FIGURE SPACE}"
_SAME_AS = {"-": "−–—‐‑‒―﹣", "*": "·⋅∙•×✕∗", "/": "÷⁄∕", "=": "≈≅≃≐", "'": "’′´", "°": "º˚", ",": "‚"}
_SYMBOLS = str.maketrans(
    {other: plain for plain, others in _SAME_AS.items() for other in others}
    | {"π": " pi ", "√": " sqrt ", "″": '"'}
)
_BRACKETS = str.maketrans("[]{}", "()()")
_BRACED = r"(\{(?:[^{}]|\{[^{}]*\})*\})"
_LATEX = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"^\$+(.+?)\$+$|^\\\((.+)\\\)$", r"\1\2"),
        (r"\{,\}", ","),
        (r"\\(?:mathrm|text)\{([^{}]*)\}|\\[,;! ]|\\left|\\right", r" \1"),
        (r"\\(?:cdot|times)", "*"),
        (r"\^\{?\\circ\}?", "°"),
        (r"\\approx", "="),
        (r"\\(pi|sqrt|sin|cos|tan)", r" \1 "),
        (rf"\\[dt]?frac{_BRACED}{_BRACED}", r"(\1/\2)"),
    )
]
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\*\*", "^"),
        (r"(?<=[\d)]) ?[xх] ?(?=[\d(])", "*"),
        (r"(\* ?10)(-\d\d?)(?![\d.,])", r"\1^\2"),  # a raised exponent, flattened by pasting
        (r"(?<=\d) ?[oо]$", "°"),
        (r"(?<=\d) ?[eе] ?([-+]?) ?(?=\d)", r"e\1"),
        (r"(?<![\d.,/^*])(\d+) (\d\d?/\d\d?)(?![\d.,/^])", r"(\1+\2)"),  # 1 1/2
        (r"(?<![\d.,])(\d+) ?° ?(\d\d?(?:[.,]\d+)?) ?'$", r"(\1+\2/60)°"),
        (r"""(?<![\d.,])(\d+) ?° ?(\d\d?) ?' ?(\d\d?(?:[.,]\d+)?) ?(?:"|'')$""", r"(\1+\2/60+\3/3600)°"),
    )
]


def tidy(text: str) -> str:
    """ASCII signs and digits, `^` for powers, single spaces and nothing invisible."""
    if not text.isascii():
        text = _plain_characters(text)
    if "\\" in text or "$" in text:
        for pattern, replacement in _LATEX:
            text = pattern.sub(replacement, text)
    # A leading apostrophe is how a spreadsheet is told to keep text as it is.
    text = " ".join(text.translate(_BRACKETS).split()).removeprefix("'")
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text


def _plain_characters(text: str) -> str:
    text = "".join(character for character in text if unicodedata.category(character) != "Cf")
    # A no-break space may stand anywhere, even inside a number, but the 1 of 1/s is not one of its digits.
    text = re.sub(rf"[{_NO_BREAK}](?=\d/)", " ", text)
    text = re.sub(f"[{_NO_BREAK}]", "", text)
    text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", spell_out_powers(text))
    text = re.sub("[₀-₉]+", r"_\g<0>", text)
    return unicodedata.normalize("NFKC", text.translate(_SYMBOLS)).translate(_SYMBOLS)
