"""The supports' forces and moments on the shaft."""

from collections.abc import Collection, Iterator
from functools import partial
from math import hypot

from shaftcheck.analytic._statics import explain
from shaftcheck.analytic._statics.free_body import Action
from shaftcheck.analytic.working import Working
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.statics.routes import TIE, Routes, compared

# For each suffix: the vector's axes, the field whose error applies, and the actions behind it.
_Parts = dict[str, tuple[tuple[int, ...], str, tuple[Action, ...]]]
_FORCE: _Parts = {
    "": ((1, 2), "shear", ("y", "z")),
    ".x": ((0,), "axial", ("x",)),
    ".y": ((1,), "shear", ("y",)),
    ".z": ((2,), "shear", ("z",)),
}
_MOMENT: _Parts = {
    "": ((1, 2), "moment", ("y", "z")),
    ".x": ((0,), "torque", ("torsion",)),
    ".y": ((1,), "moment", ("z",)),
    ".z": ((2,), "moment", ("y",)),
}
_FAMILIES = (("reaction", "force", _FORCE), ("reaction_moment", "moment", _MOMENT))


def reaction_quantities(routes: Routes) -> Iterator[Quantity]:
    """Each support's reactions by both routes, in the load state where each is greatest."""
    for family, vector, parts in _FAMILIES:
        every = [getattr(r, vector) for s in routes.fe.values() for r in s.reactions.values()]
        for suffix, (axes, field, actions) in parts.items():
            peak = max((abs(each[axis]) for each in every for axis in axes), default=0.0)
            errors = routes.noise(field), routes.error(field, peak)
            method = routes.force_method(actions)
            for support in routes.case.supports:
                state, fe = _in_worse_state(routes, support.name, vector, axes)
                reaction = routes.handbook[state].reactions[support.name]
                yield compared(
                    f"{family}.{support.name}{suffix}",
                    (fe, _part(getattr(reaction, vector), axes)),
                    errors,
                    method,
                    partial(_working, routes, state, support.name, actions, vector == "moment"),
                    support.at,
                    state,
                )


def reaction_values(routes: Routes, names: Collection[str]) -> Iterator[Quantity]:
    """The named ones of `reaction_quantities`, by finite elements alone."""
    for family, vector, parts in _FAMILIES:
        for suffix, (axes, field, _) in parts.items():
            for support in routes.case.supports:
                if (name := f"{family}.{support.name}{suffix}") in names:
                    _, value = _in_worse_state(routes, support.name, vector, axes)
                    noise = routes.noise(field)
                    yield Quantity(name, value if abs(value) > noise else 0.0, "beam-fe", noise)


def _in_worse_state(
    routes: Routes, support: str, vector: str, axes: tuple[int, ...]
) -> tuple[State, float]:
    """The state in which the finite elements give the greater reaction, and that reaction."""
    values = {
        state: _part(getattr(solution.reactions[support], vector), axes)
        for state, solution in routes.fe.items()
    }
    greatest = max(map(abs, values.values()))
    return next(each for each in values.items() if abs(each[1]) >= TIE * greatest)


def _part(vector: tuple[float, float, float], axes: tuple[int, ...]) -> float:
    """One signed component of a vector, or the magnitude of two."""
    return vector[axes[0]] if len(axes) == 1 else hypot(*(vector[axis] for axis in axes))


def _working(
    routes: Routes, state: State, name: str, actions: tuple[Action, ...], moment: bool
) -> Working:
    parts = routes.handbook[state].parts
    planes = [explain.reaction(parts[a], name, moment and a != "torsion") for a in actions]
    return routes.working(state, Kind.MOMENT if moment else Kind.FORCE, planes)
