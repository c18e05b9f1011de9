"""The quantities along the shaft: at each named place, and where each is greatest."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from math import copysign

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.analytic._statics import explain
from shaftcheck.analytic.working import Working
from shaftcheck.cases.case import Side
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.quantities import FAMILIES, QuantityName
from shaftcheck.cases.static_solution import StaticSolution
from shaftcheck.fem.beam.statics.solver import BeamStatics
from shaftcheck.verify.deferred import Deferred
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.request import Request
from shaftcheck.verify.statics.components import DISPLACEMENTS, Component
from shaftcheck.verify.statics.routes import TIE, Routes, compared, surely_agree

_SIDES: tuple[Side, ...] = ("left", "right")


def quantities_along(
    routes: Routes, components: Sequence[Component], request: Request
) -> Iterator[Deferred]:
    """Each component at every named place and at its maximum, by both routes.

    The handbook is also read at every station, so that a peak which the elements miss would show.
    """
    if not components:
        return
    places = routes.case.places
    peaks = {
        component: [_peak(solution, component) for solution in routes.fe.values()]
        for component in components
        if request.wants(f"{component.family}.max")
    }
    stations = [solution.stations for solution in routes.fe.values()] if peaks else []
    x = np.unique(np.concatenate([[0.0, *places.values()], *peaks.values(), *stations]))
    moving = any(component.field in DISPLACEMENTS for component in components)
    fe_fields = _sample(list(routes.fe.values()), x, moving)
    handbook_fields = _sample(list(routes.handbook.values()), x, moving)
    columns = dict(zip(places, np.searchsorted(x, list(places.values())).tolist(), strict=True))

    for component in components:
        fe = component.of(fe_fields[component.field])
        handbook = component.of(handbook_fields[component.field])
        size = np.abs(fe)
        greatest, wanted = size.max(0), dict(columns)
        if component in peaks:
            candidates = np.searchsorted(x, peaks[component])
            wanted["max"] = int(candidates[greatest[candidates].argmax()])
        column = np.array(list(wanted.values()), dtype=np.intp)
        row = (size >= TIE * greatest).argmax(0)[column]
        first, second = fe[row, column].tolist(), handbook[row, column].tolist()
        if component in peaks:
            second[-1] = copysign(np.abs(handbook).max(), second[-1])
        peak = float(np.abs(fe_fields[component.field]).max())
        errors = routes.noise(component.field), routes.error(component.field, peak)
        names = [f"{component.family}.{place}{component.suffix}" for place in wanted]
        values = list(zip(first, second, strict=True))
        at = x[column]
        for part in (slice(len(places)), slice(len(places), None)):  # a verdict reads only the peak
            found = names[part], values[part], errors, at[part], row[part]
            write = partial(_written, routes, component, *found)
            yield Deferred(names[part], write, surely_agree(values[part], errors))


def _written(
    routes: Routes,
    component: Component,
    names: Sequence[str],
    values: Sequence[tuple[float, float]],
    errors: tuple[float, float],
    x: Floats,
    rows: Indices,
) -> Iterator[Quantity]:
    """A component's quantities, from both routes' values in these rows of `_sample`."""
    readings = [(state, side) for state in routes.fe for side in _SIDES]
    displaces = component.field in DISPLACEMENTS
    method = "castigliano" if displaces else routes.force_method(component.actions)
    for name, pair, at, row in zip(names, values, x.tolist(), rows.tolist(), strict=True):
        state, side = readings[row]
        explain = partial(_working, routes, component, state, at, side)
        yield compared(name, pair, errors, method, explain, at, state)


def values_along(
    routes: Routes, components: Sequence[Component], names: Collection[str]
) -> Iterator[Quantity]:
    """The named ones of `quantities_along`, by finite elements alone."""
    solutions, places = list(routes.fe.values()), routes.case.places
    subjects = {QuantityName.parse(name).subject for name in names}
    asked = [
        (name, each, [places[place]] if place != "max" else [_peak(s, each) for s in solutions])
        for place in (*places, "max")
        if place in subjects
        for each in components
        if (name := f"{each.family}.{place}{each.suffix}") in names
    ]
    if not asked:
        return
    x = np.unique(np.concatenate([positions for _, _, positions in asked]))
    fields = _sample(solutions, x, any(each.field in DISPLACEMENTS for _, each, _ in asked))
    for name, component, positions in asked:
        readings = component.of(fields[component.field])[:, np.searchsorted(x, positions)]
        column = int(np.abs(readings).max(0).argmax())
        size, noise = np.abs(readings[:, column]), routes.noise(component.field)
        value = float(readings[np.argmax(size >= TIE * size.max()), column])
        yield Quantity(name, value if abs(value) > noise else 0.0, "beam-fe", noise)


def readings_at(routes: Routes, component: Component, x: float) -> dict[tuple[State, Side], float]:
    """The finite-element values at x, in each state and on each side."""
    fields = _sample(list(routes.fe.values()), np.array([x]), component.field in DISPLACEMENTS)
    keys = [(state, side) for state in routes.fe for side in _SIDES]
    return dict(zip(keys, component.of(fields[component.field])[:, 0].tolist(), strict=True))


def _peak(solution: BeamStatics, component: Component) -> float:
    """The position at which a component of the finite-element solution is greatest."""
    field = getattr(solution, component.field)
    return float((field if component.plane is None else field[component.plane]).peak().at)


def _sample(solutions: Sequence[StaticSolution], x: Floats, moving: bool) -> dict[str, Floats]:
    """Each field with the shape ([planes,] states and sides, positions)."""
    rows = []
    for solution in solutions:
        displacements = vars(solution.displacements(x)) if moving else {}
        rows += [vars(solution.loads(x, side)) | displacements for side in _SIDES]
    return {field: np.array([row[field] for row in rows]).swapaxes(0, -2) for field in rows[0]}


def _working(routes: Routes, component: Component, state: State, x: float, side: Side) -> Working:
    """The handbook's steps to a component's value at x."""
    solution = routes.handbook[state]
    planes = [
        explain.movement(solution, action, x, couple=component.field == "slope")
        if component.field in DISPLACEMENTS
        else explain.cut(solution.parts[action], x, side, moment=component.field == "moment")
        for action in component.actions
    ]
    return routes.working(state, FAMILIES[component.family].kind, planes)
