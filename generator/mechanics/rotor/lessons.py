"""What the solution says about mass geometry: the table of parts, and the rule behind each moment."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from generator.mechanics.rotor.bodies import Sheet
from generator.mechanics.rotor.description import Description, PartsView
from generator.mechanics.rotor.frame import ACROSS, ALONG, AXIAL, Moment, indexed
from generator.mechanics.rotor.integrals import curve_names
from generator.mechanics.rotor.ledger import Ledger
from generator.mechanics.rotor.pieces import Piece
from generator.model.narrative import Diagram, Item, Message, ValueTable
from generator.model.notation import latex
from generator.model.quantities import Step


def introduce_parts(ledger: Ledger, rotor: Description) -> None:
    """Opens the section on mass geometry."""
    stage = ledger.writer.begin("geometry")
    regions = [piece.region for piece in ledger.owner if piece.region]
    tabled = [piece for piece in ledger.owner if ledger.is_tabled(piece) and not piece.region]
    lead: list[Item] = []
    lower, upper = curve_names(ledger.frame.shaft)
    for region in regions:
        lead.append(Message("rotor.strips", lower=f"${lower}$", upper=f"${upper}$"))
        lead.append(rf"{lower} = {latex(region.lower)}, \quad {upper} = {latex(region.upper)}")
    if flat := [piece for piece in tabled if isinstance(ledger.owner[piece], Sheet)]:
        negative = any(piece.cut for piece in flat)
        lead += [Message("rotor.parts_cut" if negative else "rotor.parts"), _table(ledger, flat, "A", r"m^2")]
    if rods := [piece for piece in tabled if piece.kind == "rod"]:
        lead += [Message("rotor.rods"), _table(ledger, rods, "m", "kg")]
    if lead:
        caption = Message("rotor.caption_parts" if tabled else "rotor.caption_strip")
        lead.append(Diagram(PartsView(rotor, tuple(ledger.owner)), caption))
    stage.lead = tuple(lead)
    for plate in ledger.plates:
        ledger.area(plate)


def _table(ledger: Ledger, pieces: Sequence[Piece], size: str, unit: str) -> ValueTable:
    """Each quantity as a formula and then, unless it is still unknown, as a number."""
    titles = [f"{size}_{{i}}", *(f"{ledger.frame.letters[axis]}_{{Gi}}" for axis in (ACROSS, ALONG))]
    quantities = [(ledger.size(piece), *ledger.centre(piece)[ACROSS:]) for piece in pieces]
    rows: list[list[Any]] = [
        [str(ledger.number(piece)), Message(f"rotor.{piece.kind}"), *(_formula(cell) for cell in cells)]
        for piece, cells in zip(pieces, quantities, strict=True)
    ]
    header: list[Any] = ["i", Message("rotor.part"), *titles]
    if any(isinstance(cell, Step) for cells in quantities for cell in cells):
        header += [rf"{title}\ [\mathrm{{{of}}}]" for title, of in zip(titles, (unit, "m", "m"), strict=True)]
        for row, cells in zip(rows, quantities, strict=True):
            row += [cell if isinstance(cell, Step) else "0" if cell == 0 else "" for cell in cells]
    return ValueTable(header, rows)


def _formula(cell: Any) -> str:
    return latex(cell.formula if isinstance(cell, Step) else cell.factor(fraction=True))


def explain(ledger: Ledger, moment: Moment) -> list[Item]:
    """The definition of a moment, and the way in which it is found for these parts."""
    of_area = ledger.is_one_plate
    function = ledger.frame.integrand_latex(moment, ledger.is_flat)
    over_area, over_mass = (rf"\int {function}\,\mathrm{{d}}{element}" for element in "Am")
    area_symbol, mass_symbol = (ledger.naming(moment, kind)[2] for kind in (True, False))
    if len(moment) == 1:
        if not of_area:
            return [Message("rotor.static_mass"), f"{mass_symbol} = {over_mass}"]
        by_parts = rf" = \sum A_{{i}}\,{function}_{{Gi}}" * (len(ledger.owner) > 1)
        return [Message("rotor.static_area"), f"{area_symbol} = {over_area}{by_parts}"]
    name = "axial" if moment == AXIAL else "product"
    definition = f"{mass_symbol} = {over_mass}"
    if of_area:
        density = rf"\frac{{{latex(ledger.plates[0].mass)}}}{{A}}"
        definition += rf" = {density} {over_area} = {density}\,{area_symbol}"
    items: list[Item] = [Message(f"rotor.{name}"), definition]
    if ledger.plates and not of_area:
        items.append(Message("rotor.density", area=f"${area_symbol}$"))
    return items + _theorem(ledger, moment, name)


def _theorem(ledger: Ledger, moment: Moment, name: str) -> list[Item]:
    shifted = [
        piece
        for piece in ledger.owner
        if piece.spread and all(piece.centre[axis] != 0 for axis in moment or (ACROSS,))
    ]
    if not shifted:
        return []
    of_area = all(isinstance(ledger.owner[piece], Sheet) for piece in shifted)
    index = "i" * (len(ledger.owner) > 1)
    symbol = ledger.naming(moment, of_area)[2]
    places = [f"{letter}_{{G{index}}}" for letter in ledger.frame.subscript(moment or (ACROSS,))]
    lever = r"\,".join(places) + "^2" * (moment == AXIAL)
    own = indexed(rf"\overline{{{symbol[0]}}}{symbol[1:]}", index)
    size = indexed("A" if of_area else "m", index)
    return [Message(f"rotor.shift_{name}"), rf"{indexed(symbol, index)} = {own} + {size}\,{lever}"]
