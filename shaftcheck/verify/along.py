"""A quantity along the shaft as arrays, by both routes."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.cases.errors import input_error, suggestion
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.quantities import DIN743_PROOFS, FAMILIES
from shaftcheck.cases.rules.required import NO_SHAFT
from shaftcheck.cases.static_solution import StaticSolution
from shaftcheck.verify.statics.components import COMPONENTS, DISPLACEMENTS, Component
from shaftcheck.verify.strength import ValuesAlong
from shaftcheck.verify.strength.profile import profiles
from shaftcheck.verify.studies import Studies

_POINTS = 401
_DIAGRAM_POINTS = 301
_RATED = ("stress", "safety", "equivalent_moment", "equivalent_torque", "fatigue_stress", "life")


class AlongShaft(NamedTuple):
    """Values in SI at ascending positions. At a jump, two values share a position."""

    x: Floats
    value: Floats
    """By finite elements."""
    handbook: Floats


@dataclass(frozen=True)
class NotchValue:
    """A notch or sharp step at its worst. A value is NaN where its Kt is unknown."""

    name: str
    at: float
    fe: float
    handbook: float


@dataclass(frozen=True)
class SampledQuantity:
    """A quantity of the plain shaft at the positions of the diagrams, by both routes."""

    name: str
    """The quantity's name without its place, as "moment.xy"."""
    fe: Floats
    handbook: Floats
    plane: str = ""
    """For a bending quantity: its plane or direction, or "resultant"."""
    least_load: bool = False
    notches: tuple[NotchValue, ...] = ()


def along_shaft(studies: Studies, name: str) -> AlongShaft:
    """The quantity of this name, which is written without its place: "moment", "safety.goodman"."""
    components = {component.family + component.suffix: component for component in COMPONENTS}
    if name not in (known := [*components, *_rated_names()]):
        raise input_error(f'along "{name}"', "it is no diagram's name", suggestion(name, known))
    family, _, part = name.partition(".")
    extreme = ".".join(filter(None, (family, FAMILIES[family].extreme, part)))
    if extreme not in studies.quantities:
        mend = studies.why_not(extreme) or f'Check the case with "{family}" in `only`.'
        raise input_error(f'along "{name}"', "this result does not have it", mend)
    if not studies.statics.fe:
        raise input_error(f'along "{name}"', "there is no loaded shaft", NO_SHAFT.mend)
    if name in components:
        return _static(studies, components[name], studies.quantities[extreme].at or 0.0)
    study = studies.din743 if studies.din743 and part in DIN743_PROOFS else studies.strength
    fe, handbook = (_joined(study.along(name, route)) for route in ("fe", "handbook"))
    return AlongShaft(fe[0], fe[1], handbook[1])


def _rated_names() -> Iterator[str]:
    for family in _RATED:
        yield from (f"{family}.{part}".rstrip(".") for part in FAMILIES[family].parts)
    sized = (part for part in FAMILIES["min_diameter"].parts if part not in DIN743_PROOFS)
    yield from (f"min_diameter.{part}" for part in sized)


def _static(studies: Studies, component: Component, peak: float) -> AlongShaft:
    """An internal load or a displacement, in the worse load state at each position."""
    statics = studies.statics
    x, field = _positions(statics.fe["max"].stations, _POINTS, peak), component.field
    fe, handbook = (
        np.array([component.of(_fields(each, [field], x)[field]) for each in route.values()])
        for route in (statics.fe, statics.handbook)
    )
    worse = np.abs(fe).argmax(axis=0), np.arange(len(x))
    return AlongShaft(x, fe[worse], handbook[worse])


def diagram_positions(studies: Studies) -> Floats:
    """The positions at which all the diagrams of a loaded shaft are sampled."""
    if stresses := studies.strength.along("stress.von_mises", count=_DIAGRAM_POINTS):
        return stresses[0].x
    return _positions(studies.statics.fe["max"].stations, _DIAGRAM_POINTS)


def static_samples(
    studies: Studies, families: Collection[str], x: Floats
) -> dict[str, list[SampledQuantity]]:
    """Internal loads or displacements, each in every load state and plane where it acts.

    With two planes, their resultant follows. What is within the numerical error reads as 0.
    """
    statics = studies.statics
    known = [family for family in families if statics.elastic or family not in DISPLACEMENTS]
    routes = [
        {state: _fields(solution, known, x) for state, solution in route.items()}
        for route in (statics.fe, statics.handbook)
    ]
    samples = {}
    for family in known:
        fe, handbook = ({s: np.atleast_2d(r[s][family]) for s in r} for r in routes)
        noise = max(solution.errors[family] for solution in statics.fe.values())
        samples[family] = _in_planes(family, fe, handbook, noise)
    return samples


def _in_planes(
    family: str, fe: Mapping[State, Floats], handbook: Mapping[State, Floats], noise: float
) -> list[SampledQuantity]:
    """The samples of one field, from its rows of planes in each load state."""
    planes = [c.suffix[1:] for c in COMPONENTS if c.field == family and c.plane is not None]
    size = np.max([abs(values).max(1) for values in fe.values()], 0)
    acting = np.flatnonzero(size > max(noise, 1e-12 * size.max()))
    samples = []
    for state in fe:
        ours, theirs = (np.where(abs(v) > noise, v, 0.0) for v in (fe[state], handbook[state]))
        least = state == "min"
        for k in acting:
            name, plane = (f"{family}.{planes[k]}", planes[k]) if planes else (family, "")
            samples.append(SampledQuantity(name, ours[k], theirs[k], plane, least))
        if len(acting) == 2:
            both = np.hypot(*ours), np.hypot(*theirs)
            samples.append(SampledQuantity(family, *both, "resultant", least))
    return samples


def rated_samples(studies: Studies, measures: Sequence[Measure]) -> list[SampledQuantity]:
    """Stresses or safety factors with each notch at its worst; none if strength is not rated."""
    sampler = studies.strength.sampler
    if not (sampler and sampler.statics.fe):
        return []
    routes = (profiles(sampler, measures, route, _DIAGRAM_POINTS) for route in ("fe", "handbook"))
    samples = []
    for measure, fe, handbook in zip(measures, *routes, strict=True):
        sense = -1 if measure.extreme == "min" else 1
        notches = tuple(_worst(*pair, sense) for pair in zip(fe[1:], handbook[1:], strict=True))
        plain = fe[0].values, handbook[0].values
        samples.append(SampledQuantity(measure.name(""), *plain, notches=notches))
    return samples


def proved_samples(studies: Studies) -> Iterator[tuple[str, SampledQuantity]]:
    """The shaft's safety factor by each proof of DIN 743, with the proof's name.

    The standard is the only route, so the handbook's values are NaN.
    """
    for part in DIN743_PROOFS:
        if studies.din743 and studies.din743.sampler and f"safety.min.{part}" in studies.quantities:
            name = f"safety.{part}"
            plain, *raisers = studies.din743.along(name, "fe", _DIAGRAM_POINTS)
            notches = tuple(replace(_worst(each, each, -1), handbook=np.nan) for each in raisers)
            unknown = np.full(len(plain.x), np.nan)
            sample = SampledQuantity(name, plain.values, unknown, notches=notches)
            yield part.removeprefix("din743_"), sample


def _worst(fe: ValuesAlong, handbook: ValuesAlong, sense: int) -> NotchValue:
    """A notch where its value is greatest in magnitude, or with a `sense` of -1 least."""
    k = int(np.argmax(abs(fe.values) * sense))
    return NotchValue(fe.name, float(fe.x[k]), float(fe.values[k]), float(handbook.values[k]))


def _positions(stations: Floats, count: int, *others: float) -> Floats:
    """Evenly spaced positions and these others, with each inner station once for each side."""
    x: Floats = np.union1d(np.append(stations, others), np.linspace(0, stations[-1], count))
    return np.sort(np.append(x, stations[1:-1]))


def _fields(solution: StaticSolution, names: Collection[str], x: Floats) -> dict[str, Floats]:
    """One route's fields at x. Of two equal positions, the first is read on its left."""
    fields = {}
    if moving := [name for name in names if name in DISPLACEMENTS]:
        displacements = solution.displacements(x)
        fields = {name: np.asarray(getattr(displacements, name)) for name in moving}
    if loads := [name for name in names if name not in DISPLACEMENTS]:
        left, right = solution.loads(x, "left"), solution.loads(x, "right")
        before_jump = np.append(x[:-1] == x[1:], False)
        fields |= {n: np.where(before_jump, getattr(left, n), getattr(right, n)) for n in loads}
    return fields


def _joined(parts: list[ValuesAlong]) -> tuple[Floats, Floats]:
    """The positions and values of the plain shaft, with each notch's own along its length."""
    plain, *notches = parts
    x, values = plain.x, plain.values
    for notch in notches:
        start, end = notch.x[0], notch.x[-1]
        before = np.searchsorted(x, start) + np.any(x == start)
        after = max(np.searchsorted(x, end, "right") - np.any(x == end), before - 1)
        x = np.concatenate([x[:before], notch.x, x[after:]])
        values = np.concatenate([values[:before], notch.values, values[after:]])
    return x, values
