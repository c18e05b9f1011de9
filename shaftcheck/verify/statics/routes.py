"""Both routes' solutions, and how a pair of their values becomes one quantity."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import hypot

from shaftcheck.analytic import castigliano
from shaftcheck.analytic._statics.drive_loads import drive_working
from shaftcheck.analytic._statics.free_body import Action
from shaftcheck.analytic._statics.solution import HandbookStatics
from shaftcheck.analytic.working import Step, Worked, Working
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.statics.solver import BeamStatics
from shaftcheck.verify.quantity import Quantity, cross_check

TRUNCATION = 1e-11
"""The share of a field's peak allowed for interpolation and quadrature, which reach about 1e-14."""

TIE = 1 - 1e-9
"""Values whose ratio is above this are tied. The first counts, so round-off picks no sign."""


_SYMBOLS = {Kind.FORCE: "F", Kind.MOMENT: "M", Kind.LENGTH: "delta", Kind.SLOPE: "theta"}


class HandbookStates(Mapping[State, HandbookStatics]):
    """The handbook's static solution in each load state, which is solved when it is first read."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._solved: dict[State, HandbookStatics] = {}

    def __getitem__(self, state: State) -> HandbookStatics:
        if state not in self._case.states:
            raise KeyError(state)
        if state not in self._solved:
            self._solved[state] = castigliano.solve(self._case, state)
        return self._solved[state]

    def __iter__(self) -> Iterator[State]:
        return reversed(self._case.states)

    def __len__(self) -> int:
        return len(self._case.states)


@dataclass(frozen=True)
class Routes:
    """The static solution of each route, in each load state."""

    case: Case
    fe: dict[State, BeamStatics]
    handbook: Mapping[State, HandbookStatics]
    cross_checked: bool = True
    """Whether the handbook is read. If not, the errors are those of the finite elements alone."""

    def noise(self, field: str) -> float:
        """The finite elements' round-off in a field, below which a value is taken as zero."""
        return max(solution.errors[field] for solution in self.fe.values())

    def error(self, field: str, peak: float) -> float:
        """The numerical error of both routes together."""
        solutions = self.handbook.values() if self.cross_checked else ()
        handbook = max((solution.errors[field] for solution in solutions), default=0.0)
        return self.noise(field) + handbook + TRUNCATION * peak

    def force_method(self, actions: Sequence[Action]) -> str:
        """How the handbook finds the forces of these actions."""
        bodies = (s.parts[action].body for s in self.handbook.values() for action in actions)
        redundant = any(body.loaded and body.redundancy for body in bodies)
        return "castigliano" if redundant else "equilibrium"

    def working(self, state: State, kind: Kind, planes: Sequence[Worked]) -> Working:
        """The drives' forces, each plane's steps, and their resultant if there are two."""
        working = drive_working(self.case, state)
        working += tuple(step for plane in planes for step in plane.working)
        if len(planes) == 2 and planes[0].working and planes[1].working:
            y, z = (plane.value for plane in planes)
            a = _SYMBOLS[kind]
            terms = {f"{a}_y": (y, kind), f"{a}_z": (z, kind)}
            formula = f"sqrt({a}_y**2 + {a}_z**2)"
            ends = [plane.working[-1] for plane in planes]
            links = {s: e.quantity for s, e in zip(terms, ends, strict=True) if isinstance(e, Step)}
            title = "Both planes together"
            working += (Step(title, a, hypot(y, z), kind, formula, terms, links=links),)
        return working


def surely_agree(values: Iterable[tuple[float, float]], errors: tuple[float, float]) -> bool:
    """Whether each pair of values will pass as `compared`, even if the first is taken as zero."""
    noise, error = errors
    return all(abs(fe - handbook) <= error - noise for fe, handbook in values)


def compared(
    name: str,
    values: tuple[float, float],
    errors: tuple[float, float],
    method: str,
    explain: Callable[[], Working],
    at: float,
    state: State,
) -> Quantity:
    """A quantity with its cross-check.

    `values` are those of the finite elements and the handbook. `errors` are `Routes.noise` and
    `Routes.error`.
    """
    (fe, handbook), (noise, error) = values, errors
    if abs(fe) <= noise:
        fe, handbook = 0.0, 0.0 if abs(handbook) <= error else handbook
    check = cross_check(method, handbook, "equal", fe, error, explain=explain)
    note = "at the least load" if state == "min" else ""
    return Quantity(name, fe, "beam-fe", error, (check,), at, note)
