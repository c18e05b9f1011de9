"""Which notches are close enough to interact, and which submodels a request needs."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from shaftcheck.cases.case import Case
from shaftcheck.cases.model.notches import Hole, Keyseat, Notch
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.verify.request import Request


def close_pairs(case: Case) -> Iterator[tuple[str, str]]:
    """Pairs of notches or steps closer than twice their sizes together, and than a diameter."""
    if not case.notches:
        return
    spans = [(*n.extent(case), size, n.name) for n in case.notches if (size := n.disturbance(case))]
    plain_steps = set(case.steps) - {notch.at for notch in case.notches if notch.at_step}
    spans += [
        (x, x, _step_height(case, x), f"the step at {case.show(x, Kind.LENGTH)}")
        for x in plain_steps
    ]
    for (_, end, size, name), (start, _, next_size, other) in pairwise(sorted(spans)):
        if start - end < min(2 * (size + next_size), case.section_at(end).diameter):
            yield name, other


def notches_3d(case: Case) -> list[Keyseat | Hole]:
    """The notches that each have a submodel, from left to right."""
    return sorted([*case.keyseats, *case.holes], key=lambda notch: notch.at)


def never_solved(case: Case) -> list[Notch]:
    """The notches that are in no solid model, as press fits and splines are."""
    return [n for n in case.notches if not (n.axisymmetric or isinstance(n, Keyseat | Hole))]


def close_to(case: Case, notch: Notch) -> list[Notch]:
    """The shoulders and grooves that are close enough to interact with this notch."""
    names = {name for pair in close_pairs(case) if notch.name in pair for name in pair}
    return [other for other in case.notches if other.axisymmetric and other.name in names]


def wanted_submodels(case: Case, request: Request) -> list[Keyseat | Hole]:
    """The notches whose submodels bear on some stress that is asked for."""
    if not (case.analysis.solid and request.wants("solid.stress")):
        return []
    return [
        notch
        for notch in notches_3d(case)
        if request.wants(
            "solid.stress.max", *(f"solid.stress.{n.name}" for n in (notch, *close_to(case, notch)))
        )
    ]


def with_cross_checks(case: Case, request: Request) -> Request:
    """The request, with the stresses from Kt that stand beside those of its submodels."""
    if request.names is None or request.values_only:
        return request
    notches = [n for own in wanted_submodels(case, request) for n in (own, *close_to(case, own))]
    names = (*request.names, *(f"peak_stress.{notch.name}" for notch in notches))
    return replace(request, names=names) if notches else request


def _step_height(case: Case, x: float) -> float:
    return abs(case.section_at(x, "left").diameter - case.section_at(x, "right").diameter) / 2
