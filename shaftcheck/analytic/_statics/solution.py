"""The handbook's static solution of a whole shaft."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise, product
from math import hypot

import numpy as np
from numpy.typing import ArrayLike

from shaftcheck._memo import Memo
from shaftcheck._typing import Floats
from shaftcheck.analytic._statics.dummy_loads import DummyLoads, dummy_loads
from shaftcheck.analytic._statics.free_body import ACTIONS, Action, Restraint, free_body
from shaftcheck.analytic._statics.least_work import SolvedFreeBody, solve_free_body
from shaftcheck.analytic._statics.opposed_pair import with_induced_thrust
from shaftcheck.analytic._statics.strips import Strips, cut_into_strips
from shaftcheck.cases.case import Case, Side
from shaftcheck.cases.derived.inputs import static_inputs
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.model.supports import Support
from shaftcheck.cases.rules.required import missing_shaft, refuse_if
from shaftcheck.cases.static_solution import Displacements, InternalLoads, Reaction

_DUMMIES_AT_ONCE = 64
_ROUND_OFF = 4e-15
_SOLVED: Memo["HandbookStatics"] = Memo(2)


@dataclass(frozen=True)
class HandbookStatics:
    """The handbook's `StaticSolution`: loads by equilibrium, displacements by Castigliano."""

    case: Case
    state: State
    with_shear: bool
    stations: Floats
    parts: dict[Action, SolvedFreeBody]

    @cached_property
    def reactions(self) -> dict[str, Reaction]:
        """Each support's reaction, gathered from the four actions."""
        found = {
            (restraint.name, action, restraint.couple): size
            for action, part in self.parts.items()
            for restraint, size in part.reactions.items()
        }
        found |= {(name, "x", False): F.value for name, F in self.parts["x"].body.induced.items()}

        def reaction(name: str) -> Reaction:
            x, y, z, torque = (found.get((name, a, False), 0.0) for a in ("x", "y", "z", "torsion"))
            xy, xz = (found.get((name, a, True), 0.0) for a in ("y", "z"))
            return Reaction((x, y, z), (torque, -xz, xy))

        return {support.name: reaction(support.name) for support in self.case.supports}

    @cached_property
    def errors(self) -> dict[str, float]:
        """The round-off in each field: that of the largest sums, magnified by least work."""
        strips, length = self.strips(self.stations), self.case.length
        force, displacement = {}, {}
        for action, part in self.parts.items():
            loads = [*part.body.points, *(r.acting(R) for r, R in part.reactions.items())]
            size = sum(abs(p.force) + abs(p.couple) / length for p in loads)
            size += sum((abs(q.q0) + abs(q.q1)) * (q.end - q.start) for q in part.body.distributed)
            bending, shear = strips.compliances(action)
            own = length**2 * bending.sum() + shear.sum()
            size += sum(abs(r.offset) for r in part.reactions) / own
            force[action] = (
                _ROUND_OFF * size * (part.least_work.condition if part.least_work else 1)
            )
            unit, _ = self.dummy_loads(action, np.array([0.0, length]), False)
            lever = np.abs(unit.reactions).max()
            springs = sum(r.compliance / (length**2 if r.couple else 1) for r in part.primary)
            displacement[action] = force[action] * (own + lever * (shear.sum() + springs))
        shear_error, deflection_error = (
            force["y"] + force["z"],
            displacement["y"] + displacement["z"],
        )
        supports = self.case.supports
        if induced := sum(support.induced_thrust for support in supports):
            from_radial = induced * shear_error * _close_support_factor(supports, length)
            force["x"] += from_radial
            displacement["x"] += from_radial * strips.compliances("x")[1].sum()
        return {
            "axial": force["x"],
            "torque": force["torsion"],
            "shear": shear_error * _close_support_factor(supports, length),
            "moment": shear_error
            * length
            * _close_support_factor([s for s in supports if s.tilt], length),
            "stretch": displacement["x"],
            "twist": displacement["torsion"],
            "deflection": deflection_error,
            "slope": deflection_error / length,
        }

    def loads(self, x: ArrayLike, side: Side = "right") -> InternalLoads:
        (Vy, My), (Vz, Mz), (N, _), (T, _) = (self.parts[a].diagram.at(x, side) for a in ACTIONS)
        return InternalLoads(-N, -T, np.array([Vy, Vz]), np.array([My, Mz]))

    def displacements(self, x: ArrayLike) -> Displacements:
        at = np.clip(np.atleast_1d(np.asarray(x, dtype=float)), 0, self.case.length)
        strips = self.strips(at)
        (y, xy), (z, xz) = (self._movements(a, at, (False, True), strips) for a in ACTIONS[:2])
        (stretch,), (twist,) = (self._movements(a, at, (False,), strips) for a in ACTIONS[2:])
        return Displacements(stretch, twist, np.array([y, z]), np.array([xy, xz]))

    def strips(self, x: Floats) -> Strips:
        """The shaft in strips that also end at each x, where a dummy load will act."""
        return cut_into_strips(self.case, np.union1d(self.stations, x), self.with_shear)

    def dummy_loads(self, action: Action, x: Floats, couple: bool) -> tuple[DummyLoads, Floats]:
        """The dummy loads at x, and how far the supports' own movement carries each."""
        part = self.parts[action]
        from_left_end = action == "torsion" or not part.primary
        pair = (Restraint("", 0.0),) if from_left_end else part.primary
        unit = dummy_loads(pair, x, couple)
        moved = [part.settlement(pair[0]), part.settlement(pair[-1])]
        return unit, -(moved @ unit.reactions)

    def _movements(
        self, action: Action, x: Floats, couples: Sequence[bool], strips: Strips
    ) -> Floats:
        """By Castigliano's theorem, a row of displacements or of rotations at x for each flag."""
        movements = np.zeros((len(couples), len(x)))
        if self.parts[action].body.loaded:
            strain = strips.strain(action, self.parts[action].diagram)
            for row, start in product(range(len(couples)), range(0, len(x), _DUMMIES_AT_ONCE)):
                some = slice(start, start + _DUMMIES_AT_ONCE)
                unit, carried = self.dummy_loads(action, x[some], couples[row])
                movements[row, some] = np.add(*unit.shares(strips.cuts, strain)).sum(1) + carried
        return movements


def _close_support_factor(supports: Sequence[Support], length: float) -> float:
    """The factor by which the shortest span between supports magnifies round-off in reactions."""
    spans = (end - start for start, end in pairwise(sorted({s.at for s in supports})))
    return length / min([length, *spans])


def solve_shaft(case: Case, state: State, with_shear: bool | None) -> HandbookStatics:
    """Solve one load state. `with_shear` counts shear energy; if it is None, the case decides."""
    refuse_if(missing_shaft(case))
    with_shear = case.analysis.shear_deformation if with_shear is None else with_shear
    inputs = static_inputs(case)
    solve = partial(_solved, case, state, with_shear)
    return _SOLVED.recall(inputs and (inputs, state, with_shear), solve)


def _solved(case: Case, state: State, with_shear: bool) -> HandbookStatics:
    bodies = [free_body(case, state, action) for action in ACTIONS]
    marks = [load.at for body in bodies for load in body.points]
    marks += [x for body in bodies for load in body.distributed for x in (load.start, load.end)]
    stations = np.unique([*case.edges, *marks, *(s.at for s in case.supports)])
    redundant = any(body.redundancy and (body.loaded or case.one_way_supports) for body in bodies)
    strips = cut_into_strips(case, stations, with_shear) if redundant else None
    parts = {body.action: solve_free_body(body, stations, strips) for body in bodies}
    if case.one_way_supports:
        reactions = HandbookStatics(case, state, with_shear, stations, parts).reactions
        radial = {name: hypot(*reaction.force[1:]) for name, reaction in reactions.items()}
        along = with_induced_thrust(case, parts["x"].body, radial)
        parts["x"] = solve_free_body(along, stations, strips)
    return HandbookStatics(case, state, with_shear, stations, parts)
