"""What a linkage's worked solution shows besides its steps."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Literal

from generator.mechanics.linkage.approximations import guide_axis
from generator.mechanics.linkage.closed_forms import closed_forms
from generator.mechanics.linkage.naming import say
from generator.mechanics.linkage.plans import Planner
from generator.mechanics.linkage.second_ways import instant_centres, projections
from generator.mechanics.linkage.solver import Solver
from generator.mechanics.linkage.survey import survey
from generator.model.narrative import Aside, Title

Extra = Literal["instant centres", "projections", "plans"]


def asides_of(solver: Solver, show: Collection[str]) -> Iterator[Aside]:
    instants = solver.placed()
    for now in [now for now in instants if now.velocity.unknowns]:
        pose = solver.pose(now)
        if "instant centres" in show and now.mechanism.by_centres:
            yield from instant_centres(now, pose)
        yield from closed_forms(now, now.velocity)
        yield from closed_forms(now, now.acceleration)
        if "instant centres" in show and not now.mechanism.by_centres:
            yield from instant_centres(now, pose)
        if "projections" in show:
            yield from projections(now)
        for field in (now.velocity, now.acceleration) if "plans" in show else ():
            title = Title(say(f"{field.noun}_plan"))
            yield Aside(field.unknowns, title, *Planner(now, field).items)
    for point in instants[0].dyads if len(instants) > 1 else ():
        if axis := guide_axis(instants[0], point):
            solved = [solver.accelerated(now) for now in instants]
            yield survey(solved, point, axis, solver.expansions.get(point, ()))
