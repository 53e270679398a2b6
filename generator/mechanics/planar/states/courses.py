"""The way of one particle to a point: along its track, or on its cord past any pegs."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

import sympy
from sympy import Expr

from generator.mechanics.derivation.vectors import QUARTER
from generator.mechanics.derivation.writer import subscript
from generator.mechanics.planar.carriers import share_along
from generator.mechanics.planar.elements import Rope, Solid, Strut
from generator.mechanics.planar.generic import NOISE, cross, generic
from generator.mechanics.planar.places import Direction, Location, PlanePoint
from generator.mechanics.planar.signs import generic_size
from generator.mechanics.planar.states.pressing import pressed, weight_on
from generator.mechanics.planar.states.scenery import TrackPiece, aim, side_of, spot
from generator.mechanics.planar.states.setting import StateSetting
from generator.mechanics.planar.states.snapshot import (
    ONE,
    BodyPose,
    Excursion,
    Glide,
    Hold,
    Rub,
    SystemState,
    along,
)


def bearing(way: Direction) -> Expr:
    return way.angle + (sympy.atan2(way.slope[1], way.slope[0]) if way.slope else 0)


def anchor_of(setting: StateSetting, body: Solid) -> tuple[PlanePoint, bool] | None:
    """Where the one cord or strut that holds a particle is fixed, and whether it is a cord."""
    held = [each for each in setting.actions_on([body]) if setting.is_constraint(each)]
    if body.turns or len(held) != 1 or held[0].by:
        return None
    source = held[0].source
    if isinstance(source, Strut):
        return source.ends[source.ends[0] in body.points], source.kind == "cable"
    if isinstance(source, Rope) and [stop.radius for stop in source.stops] == [0, 0]:
        return source.stops[source.stops[0].centre in body.points].centre, True
    return None


def is_led(setting: StateSetting, body: Solid) -> bool:
    return body in setting.scenery.tracks or anchor_of(setting, body) is not None


def piece_here(setting: StateSetting, state: SystemState, body: Solid, sense: int = 1) -> TrackPiece:
    """The one along which it goes on. On a cord, that is in this `sense`."""
    place = state.poses[body].centre
    if track := setting.scenery.tracks.get(body):
        own = [each for each in track._pieces[state.pieces.get(body, 0) :] if _share(each, place) is not None]
        if not own:
            raise ValueError(f"{body.name} is not on its track")
        return next((each for each in own if abs(spot(each.end) - spot(place)) > NOISE), own[0])
    pivot = _pivot(setting, state, body)
    for peg in _pegs(setting, pivot, place):
        if _ahead(pivot, place, peg, sense) == 0:
            pivot = peg
            break
    return TrackPiece(place, place, None, pivot, sense)


def hold_on(setting: StateSetting, body: Solid, piece: TrackPiece, place: Location) -> Hold:
    track, anchor = setting.scenery.tracks.get(body), anchor_of(setting, body)
    side = side_of(track) if track else piece.sense
    normal = piece.way_at(place).turned(side * QUARTER)
    radius = setting.distance(piece.centre, piece.start) if piece.centre else ONE
    hold = Hold(
        "guide", normal, piece.way_at(place), piece.centre, radius, side * piece.sense, piece.friction
    )
    if track:
        return hold if track._is_captive else replace(hold, kind="surface")
    return replace(hold, kind="cord") if anchor and anchor[1] else hold


def glide_on(setting: StateSetting, piece: TrackPiece, place: Location) -> Glide:
    if piece.centre is None:
        return Glide(ONE, piece.way_at(place))
    swing = piece.sense / setting.distance(piece.centre, piece.start)
    return Glide(ONE, piece.way_at(place), pivot=piece.centre, swing=swing)


def course_to(
    setting: StateSetting, state: SystemState, body: Solid, goal: PlanePoint, sense: int
) -> tuple[list[Excursion], SystemState]:
    """And the state in which it arrives, as yet with the earlier speeds."""
    if abs(spot(goal) - spot(state.poses[body].centre)) < NOISE:
        raise ValueError(f"{body.name} is at {goal} already")
    track = setting.scenery.tracks.get(body)
    if track and any(map(setting.is_constraint, setting.actions_on([body]))):
        raise ValueError(f"{body.name} has a track, so nothing else may hold it")
    stretches = list(
        _on_track(setting, state, body, goal) if track else _on_cord(setting, state, body, goal, sense)
    )
    passages = []
    for piece, start, end in stretches:
        passages.append(_passage(setting, state, body, piece, start, end))
        state = replace(state, poses=passages[-1].end)
    piece = stretches[-1][0]
    if track:
        state = replace(state, pieces={**state.pieces, body: track._pieces.index(piece)})
    elif piece.centre:
        state = replace(state, pivots={**state.pivots, body: piece.centre})
    return passages, replace(state, holds={body: hold_on(setting, body, piece, goal)}, reached=goal)


def _passage(
    setting: StateSetting, state: SystemState, body: Solid, piece: TrackPiece, start: Location, end: Location
) -> Excursion:
    glides = setting.carried({body: glide_on(setting, piece, start)}, state)
    hold, rubs = hold_on(setting, body, piece, start), []
    if piece.centre:
        turn = piece.sense * (bearing(piece.way_at(end)) - bearing(piece.way_at(start)))
        turn -= 2 * sympy.pi * math.floor(generic(turn) / math.tau - 1e-9)
        amount = turn * hold.radius
    else:
        amount = sympy.trigsimp(along(end.position - start.position, piece.way_at(start)))
    if piece.friction is not None:
        normal = pressed(setting, list(glides), hold, piece)
        size = generic_size(normal)
        setting.demand(size, f"{body.name} presses on the same side of its track")
        name = "".join(subscript(each) for each in (start, end) if str(each)[0] != "_")
        rubs.append(Rub(name, piece.friction, size, ONE, weight_on(setting, list(glides))))
    setting.demand(amount, f"{end} lies ahead of {start}")
    poses = {**state.poses, **dict.fromkeys(glides, BodyPose(end))}
    return Excursion(state.poses, poses, glides, amount, tuple(rubs), hold)


def _on_track(
    setting: StateSetting, state: SystemState, body: Solid, goal: PlanePoint
) -> Iterator[tuple[TrackPiece, Location, Location]]:
    track, place = setting.scenery.tracks[body], state.poses[body].centre
    pieces = track._pieces[track._pieces.index(piece_here(setting, state, body)) :]
    for piece, following in zip(pieces, [*pieces[1:], None], strict=True):
        share = _share(piece, goal)
        if share is not None and share > (_share(piece, place) or 0) * (piece is pieces[0]) + NOISE:
            if goal is not piece.end and not piece.centre:
                rest = along(piece.end.position - goal.position, piece.way_at(goal))
                if rest.free_symbols.isdisjoint(setting.plane.sketched):
                    setting.demand(rest + NOISE, f"{goal} comes before {piece.end}")
            yield piece, place, goal
            return
        yield piece, place, piece.end
        place = piece.end
        if following:
            bend = aim(following.way_at(place)) / aim(piece.way_at(place))
            if side_of(track) * bend.imag < -1e-6 and not track._is_captive:
                raise ValueError(f"{body.name} would fly off the edge at {place}; round it with an arc")
    raise ValueError(f"{goal} is not on the track ahead of {body.name}")


def _share(piece: TrackPiece, place: Location) -> float | None:
    """How far along the piece it lies."""
    if piece.centre is None:
        return share_along(place, piece.start, piece.end)
    start, centre, at = spot(piece.start), spot(piece.centre), spot(place)
    if abs(abs(at - centre) / abs(start - centre) - 1) > NOISE:
        return None
    whole = _ahead(piece.centre, piece.start, piece.end, piece.sense) or math.tau
    share = 1.0 if place is piece.end else _ahead(piece.centre, piece.start, place, piece.sense) / whole
    return share if share < 1 + NOISE else None


def _ahead(centre: Location, start: Location, end: Location, sense: int) -> float:
    """The angle from one to the other, less than a full turn."""
    angle = sense * cmath.phase((spot(end) - spot(centre)) / (spot(start) - spot(centre)))
    return 0.0 if abs(angle) < NOISE else angle % math.tau


def _pivot(setting: StateSetting, state: SystemState, body: Solid) -> PlanePoint:
    anchor = anchor_of(setting, body)
    assert anchor
    return state.pivots.get(body, anchor[0])


def _pegs(setting: StateSetting, pivot: PlanePoint, place: Location) -> list[PlanePoint]:
    """Those within the cord's reach."""
    reach = abs(spot(place) - spot(pivot))
    return [peg for peg in setting.scenery.pegs if NOISE < abs(spot(peg) - spot(pivot)) < reach - NOISE]


def _on_cord(
    setting: StateSetting, state: SystemState, body: Solid, goal: PlanePoint, sense: int
) -> Iterator[tuple[TrackPiece, Location, Location]]:
    pivot, place = _pivot(setting, state, body), state.poses[body].centre
    if pivot in setting.scenery.pegs and not state.freedoms_of(body):
        raise ValueError(f"the cord cannot be followed as it leaves the peg {pivot} again")
    while True:
        piece = TrackPiece(place, place, None, pivot, sense)
        pegs = {peg: _ahead(pivot, place, peg, sense) for peg in _pegs(setting, pivot, place)}
        peg = min(pegs, key=pegs.__getitem__, default=None)
        limit = pegs[peg] if peg else math.tau
        is_on_circle = abs(abs((spot(goal) - spot(pivot)) / (spot(place) - spot(pivot))) - 1) < NOISE
        if is_on_circle and _ahead(pivot, place, goal, sense) < limit + NOISE:
            yield piece, place, goal
            return
        if peg is None:
            raise ValueError(f"{body.name} does not pass {goal}: its cord keeps it on a circle about {pivot}")
        radius = setting.distance(pivot, place)
        setting.demand(radius - setting.distance(pivot, peg), f"the cord reaches the peg {peg}")
        if limit:
            caught = pivot.ahead(Direction.between(pivot, peg), radius)
            yield piece, place, caught
            place = caught
        pivot = peg


def swinging_sense(setting: StateSetting, state: SystemState, body: Solid, drive: complex) -> int:
    """That of a particle on a cord, if its velocity or the force on it points this way."""
    arm = spot(state.poses[body].centre) - spot(_pivot(setting, state, body))
    if abs(moment := cross(arm, drive)) <= NOISE * abs(arm * drive):
        raise ValueError(f"{body.name} is at rest and nothing moves it; give it a speed with moving()")
    return 1 if moment > 0 else -1
