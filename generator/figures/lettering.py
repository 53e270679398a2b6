r"""Reads a label's LaTeX, and knows how much room it takes in 10 pt Computer Modern.

A label may hold Latin and Greek letters, digits, signs, brackets, primes, subscripts and superscripts,
`\vec`, `\dot`, `\ddot`, `\bar`, `\mathrm`, `^\circ`, and the spaces `\,` `\;` `\ ` and `\quad`.
"""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator
from typing import NamedTuple

from generator.figures.shapes import Box, Label

EM = 10 * 25.4 / 72
SCRIPT_SIZE = 0.7
ACCENTS = ("vec", "dot", "ddot", "bar")


def _table(text: str) -> dict[str, float]:
    return {entry[0]: int(entry[1:]) / 100 for entry in text.split()}


# Each character with its width in hundredths of an em.
_ITALIC = _table(
    "a53 b44 c46 d54 e47 f58 g50 h58 i34 j42 k54 l30 m88 n60 o50 p52 q48 r46 s47 t36 u57 v50 w72 x57 y52 "
    "z50 A75 B78 C79 D83 E79 F78 G79 H91 I52 J66 K92 L68 M107 N91 O77 P78 Q79 R78 S67 T73 U79 V80 W108 "
    "X88 Y79 Z75 α64 β60 γ57 δ48 ε47 ϵ41 ζ50 η52 θ48 ϑ59 ι35 κ58 λ58 μ60 ν55 ξ47 π60 ρ53 σ60 τ54 υ55 φ65 "
    "ϕ60 χ63 ψ66 ω63 ℓ42"
)
_UPRIGHT = _table(
    "a50 b56 c44 d56 e44 f31 g50 h56 i28 j31 k53 l28 m83 n56 o50 p56 q53 r39 s39 t39 u56 v53 w72 x53 y53 "
    "z44 A75 B71 C72 D76 E68 F65 G78 H75 I36 J51 K78 L62 M92 N75 O78 P68 Q78 R74 S56 T72 U75 V75 W103 X75 "
    "Y75 Z61 050 150 250 350 450 550 650 750 850 950 Γ62 Δ83 Θ78 Λ69 Ξ67 Π75 Σ72 Φ72 Ψ78 Ω72 +78 −78 ±78 "
    "×78 ·28 =78 ≡78 <78 >78 ≈77 ⊥78 ∥50 →100 :28 ∞100 .28 ,28 /50 (39 )39 [28 ]28 |28 °44 ′31 *50"
)
# How far a subscript tucks in under a leaning letter.
_OVERHANG = _table("C7 F14 H8 I8 J10 K7 M10 N11 P14 S6 T15 U11 V22 W14 X5 Y21 Z7 f9 τ10")
_NAMES = (
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu "
    "νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ℓell ΓGamma ΔDelta ΘTheta "
    "ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ±pm ×times ·cdot ≡equiv ≈approx ⊥perp ∥parallel →to ∞infty "
    "′prime *ast °circ"
)
_CHARACTERS = {f"\\{entry[1:]}": entry[0] for entry in _NAMES.split()} | {"-": "−", "'": "′"}
_SPACES = {r"\,": 1 / 6, r"\;": 5 / 18, "\\ ": 1 / 3, r"\quad": 1.0}
_FUNCTIONS = (r"\sin", r"\cos", r"\tan", r"\max", r"\min")
_ROOM_AROUND = dict.fromkeys("=≡<>≈⊥∥→:", 5 / 18) | dict.fromkeys("+−±×·", 4 / 18)
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")

_LOW = "acegmnopqrsuvwxyzαγεϵηικμνπρστυφχω.,=∞"
_DESCENDING = "fgjpqyQβγζημξρφϕχψ,./()[]|∥"


class Atom(NamedTuple):
    """A character with all that is attached to it. `space` follows it, in ems."""

    character: str
    italic: bool
    accent: str = ""
    below: tuple[Atom, ...] = ()
    above: tuple[Atom, ...] = ()
    space: float = 0.0


class Glyph(NamedTuple):
    """A character in its place. Lengths are millimetres from the left end of the label's baseline."""

    atom: Atom
    x: float
    y: float
    size: float
    width: float
    top: float  # of the character, under its accent


@functools.lru_cache(maxsize=4096)
def parse(text: str) -> tuple[Atom, ...]:
    try:
        first, *rest = _row(iter(_TOKEN.findall(re.sub(r"\^(\\circ|\{\\circ\})", "°", text))), upright=False)
    except (KeyError, IndexError, StopIteration, ValueError) as error:
        raise ValueError(
            f"a figure cannot show the label {text}: keep to letters, digits, signs, subscripts, "
            r"superscripts, \vec, \dot, \ddot, \bar and \mathrm"
        ) from error
    return (first, *rest)


def _row(tokens: Iterator[str], upright: bool) -> tuple[Atom, ...]:
    atoms: list[Atom] = []
    for token in tokens:
        if token == "}":
            break
        if token == "_":
            atoms[-1] = atoms[-1]._replace(below=_item(next(tokens), tokens, upright))
        elif token in "^'":
            raised = _item(next(tokens) if token == "^" else token, tokens, upright)
            atoms[-1] = atoms[-1]._replace(above=atoms[-1].above + raised)
        elif token in _SPACES:
            atoms = atoms or [Atom("", False)]
            atoms[-1] = atoms[-1]._replace(space=atoms[-1].space + _SPACES[token])
        else:
            if token in _FUNCTIONS and atoms:
                atoms[-1] = atoms[-1]._replace(space=max(atoms[-1].space, _SPACES[r"\,"]))
            atoms += _item(token, tokens, upright)
    return tuple(atoms)


def _item(token: str, tokens: Iterator[str], upright: bool) -> tuple[Atom, ...]:
    if token == "{":
        return _row(tokens, upright)
    if token in (r"\mathrm", r"\text"):
        return _item(next(tokens), tokens, upright=True)
    if token[1:] in ACCENTS:
        first, *rest = _item(next(tokens), tokens, upright)
        return (first._replace(accent=token[1:]), *rest)
    if token in _FUNCTIONS:
        return _row(iter([*token[1:], r"\,"]), upright=True)
    character = _CHARACTERS.get(token, token)
    if character not in _ITALIC and character not in _UPRIGHT:
        raise KeyError(token)
    return (Atom(character, character in _ITALIC and not (upright and character in _UPRIGHT)),)


def room_around(atoms: tuple[Atom, ...], index: int) -> float:
    """The space on each side of a sign, in ems, where it stands between two things."""
    if index == 0 or (atoms[index].character in "+−±" and atoms[index - 1].character in "=(≈"):
        return 0.0
    return _ROOM_AROUND.get(atoms[index].character, 0.0)


def _set(atoms: tuple[Atom, ...], x: float, y: float, size: float, placed: list[Glyph]) -> float:
    """Appends a row's glyphs, and says where it ends."""
    script = size < EM
    for index, atom in enumerate(atoms):
        room = 0.0 if script else room_around(atoms, index) * size
        # Small type is cut wider.
        width = (_ITALIC if atom.italic else _UPRIGHT).get(atom.character, 0) * size * (1.15 if script else 1)
        top = 0.45 if atom.character in _LOW else 0.75 if atom.character in "/()[]|∥" else 0.7
        placed.append(Glyph(atom, x + room, y, size, width, y + top * size))
        x += room + width
        if atom.below or atom.above:
            small = max(size * SCRIPT_SIZE, EM / 2)
            lift = 0.5 if atom.accent and top > 0.5 else 0.38
            tuck = _OVERHANG.get(atom.character, 0) * size * atom.italic
            ends = (
                _set(atom.below, x - tuck, y - (0.27 if atom.above else 0.25) * size, small, placed),
                _set(atom.above, x, y + lift * size, small, placed),
            )
            x = max(ends) + 0.05 * size
        x += room + atom.space * size
    return x


@functools.lru_cache(maxsize=4096)
def glyphs(text: str) -> tuple[Glyph, ...]:
    placed: list[Glyph] = []
    _set(parse(text), 0.0, 0.0, EM, placed)
    return tuple(placed)


@functools.lru_cache(maxsize=4096)
def extent(text: str) -> tuple[float, float, float]:
    """Width, and the lowest and highest level of the ink above the baseline."""
    placed = glyphs(text)
    return (
        max(glyph.x + glyph.width + (0.1 * EM if glyph.atom.accent == "vec" else 0) for glyph in placed),
        min(
            glyph.y - (0.24 if glyph.atom.character in _DESCENDING else 0.02) * glyph.size for glyph in placed
        ),
        max(glyph.top + (0.28 * glyph.size if glyph.atom.accent else 0) for glyph in placed),
    )


def box_of(label: Label) -> Box:
    width, bottom, top = extent(label.text)
    x, y = label.at.real, label.at.imag
    return x, y + bottom, x + width, y + top
