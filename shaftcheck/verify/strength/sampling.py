"""Reads the shaft's loaded cross-sections at any positions, for either route."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product
from typing import Literal, NamedTuple, Self

import numpy as np

from shaftcheck._memo import Memo
from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.analytic._strength.loaded_sections import PLAIN, LoadedSections
from shaftcheck.analytic._strength.loads import SHEAR, TORSION, SectionLoads, alternating_loading
from shaftcheck.analytic._strength.materials import MaterialProperties, material_properties
from shaftcheck.analytic._strength.stress_raisers import StressRaiser
from shaftcheck.analytic._strength.torque_diagram import TorqueDiagram
from shaftcheck.cases.case import Case, Side
from shaftcheck.cases.model.materials import Material
from shaftcheck.fem.strength.forces import InternalForces
from shaftcheck.fem.strength.sections import StressedSections
from shaftcheck.fem.strength.twist import TwistCurve, unit_rigidity
from shaftcheck.verify.added_loads import AddedLoads
from shaftcheck.verify.statics import Statics
from shaftcheck.verify.statics.routes import Routes
from shaftcheck.verify.strength.tensor_route import stressed_sections

Route = Literal["fe", "handbook"]

_FIELDS = ("axial", "moment", "torque", "shear")
_MARGIN = 10
"""How many times its numerical error is added to a load, to find the error of a result.

A load within its error of 0 is taken as 0. The diameter for so small a load, which goes with its
cube root, must still lie within the stated error of the diameter.
"""
_PROPERTIES: Memo[MaterialProperties] = Memo(8)


@dataclass(frozen=True)
class Positions:
    """Positions on the shaft, each with the side that is read and the stress raiser that acts."""

    x: Floats
    left: Flags
    raiser: Indices

    @classmethod
    def of(cls, x: Floats, left: Flags | bool, raiser: Indices | int) -> Self:
        """Positions from arrays that broadcast against each other."""
        return cls(*(array.ravel() for array in np.broadcast_arrays(x, left, raiser)))

    def joined(self, *others: Self) -> Self:
        """These positions, followed by others."""
        every = [(each.x, each.left, each.raiser) for each in (self, *others)]
        return type(self)(*map(np.concatenate, zip(*every, strict=True)))


class _RaiserColumns(NamedTuple):
    """Fields of the stress raisers as arrays, with a last entry for the plain shaft."""

    kt: Floats
    chart_kt: Floats
    q: Floats
    fixed_kf: Floats
    kt_error: Floats
    diameter_and_bore: Floats
    keyway: Flags
    at_ends: Flags
    reads_left: Flags
    reads_right: Flags


@dataclass(frozen=True)
class ShaftSampler:
    """A solved shaft with its stress raisers, from which cross-sections are read."""

    case: Case
    statics: Statics
    raisers: Sequence[StressRaiser]
    added: Sequence[AddedLoads] = ()

    @cached_property
    def stations(self) -> Floats:
        """The positions between which the loads and the cross-section are smooth."""
        own = [x for raiser in self.raisers for x in (*raiser.zone, raiser.at)]
        own += [wheel.at for wheel in self.case.wheels if self.added]
        solved = [solution.stations for solution in self.statics.fe.values()]
        return np.unique(np.concatenate([self.case.edges, own, *solved]))

    @cached_property
    def errors(self) -> Floats:
        """The numerical error of both routes together in axial force, moment, torque and shear."""
        if not self.statics.fe:
            return np.zeros(len(_FIELDS))
        routes = Routes(
            self.case, self.statics.fe, self.statics.handbook, self.statics.cross_checked
        )
        peaks = abs(self._coarse_loads).max(axis=(1, 2, 3))
        static = [routes.error(*pair) for pair in zip(_FIELDS, peaks, strict=True)]
        return np.asarray(np.sum([static, *((*each.errors, 0.0) for each in self.added)], axis=0))

    def segments(self, positions: Positions) -> Indices:
        """The index of the segment that each position lies in."""
        before = np.searchsorted(self._edges, positions.x, "left")
        after = np.searchsorted(self._edges, positions.x, "right")
        found = np.where(positions.left, before, after) - 1
        return np.asarray(np.minimum(np.maximum(found, 0), len(self._edges) - 2))

    def sections(self, positions: Positions, route: Route) -> LoadedSections:
        """The cross-sections for the closed forms, with one route's loads and the computed Kt."""
        case, columns, raiser = self.case, self._columns, positions.raiser
        loads = self._resolved(self._signed_loads(positions, route), self._added(positions, route))
        segment = self.segments(positions)
        share = (positions.x - self._edges[segment]) / np.diff(self._edges)[segment]
        first, last = self._sizes[..., segment]
        own_size = (raiser != PLAIN) & ~(columns.keyway | columns.at_ends)[raiser]
        plain = first + (last - first) * share
        diameter, bore = np.where(own_size, columns.diameter_and_bore[:, raiser], plain)
        material = np.where(own_size, len(case.segments) + raiser, segment)
        supports = [support.at for support in case.supports] or [0.0]
        never = np.zeros_like(positions.left)
        sections = LoadedSections(
            fatigue=case.fatigue,
            design=case.design,
            column_length=case.design.column_length or max(supports) - min(supports) or case.length,
            raisers=self.raisers,
            materials=self._materials,
            x=positions.x,
            raiser_index=raiser,
            material_index=material,
            diameter=np.where(self._has_diameter[segment], diameter, np.nan),
            bore_ratio=bore / diameter,
            fixed_bore=np.zeros_like(bore),
            **vars(loads),
            kt=np.where(loads.peak.any(axis=1), columns.kt[:, raiser], 1.0),
            q=columns.q[:, raiser],
            fixed_kf=columns.fixed_kf[:, raiser],
            twisting_torque=loads.peak[TORSION].max(0),
            by_stress=never,
            sizeless=never,
            keyway=columns.keyway[raiser],
            properties=self._properties[:, material],
        )
        return self._twisted_over_length(sections, route) if self._twist_window else sections

    def stressed(self, positions: Positions, sections: LoadedSections) -> StressedSections:
        """The same cross-sections for the stress-tensor route, with the finite-element loads."""
        vectors, turning = self._signed_loads(positions, "fe"), self.case.operation.turning
        rate = partial(self._mean_twist_rate, positions.x) if self._twist_window else None
        forces = InternalForces(vectors, turning, self.errors, self._added(positions, "fe"))
        return stressed_sections(sections, forces, rate)

    def bending_moments(self, positions: Positions) -> Floats:
        """The finite elements' resultant bending moment, in the state in which it is greater."""
        y, z = self._signed_loads(positions, "fe")[_FIELDS.index("moment")]
        return np.asarray(np.hypot(y, z).max(axis=0))

    def with_chart_kt(self, s: LoadedSections) -> LoadedSections:
        """The same cross-sections, with the Kt of the handbook's charts."""
        by_charts = self._columns.chart_kt[:, s.raiser_index]
        return replace(s, kt=np.where(s.peak.any(axis=1), by_charts, 1.0))

    def perturbed(self, s: LoadedSections) -> LoadedSections:
        """The same cross-sections, with every load and Kt raised by its numerical error."""
        extra = _MARGIN * self.errors
        return replace(
            s,
            peak=s.peak + np.where(s.peak < 0, -1, 1) * extra[:SHEAR, None, None],
            shear=s.shear + extra[SHEAR],
            mean=s.mean + extra[:SHEAR, None],
            amplitude=s.amplitude + extra[:SHEAR, None],
            twisting_torque=s.twisting_torque + extra[TORSION],
            kt=s.kt + self._columns.kt_error[:, s.raiser_index],
        )

    @cached_property
    def _twist_window(self) -> float:
        """The length that a twist is summed over; 0 if only the rate of twist is limited."""
        return min(self.case.design.twist_length or 0.0, self.case.length)

    def _spans(self, route: Route) -> tuple[Floats, Floats, Floats]:
        """The torques of each span between stations, its G, and its greatest bore ratio."""
        middles = Positions.of((self.stations[:-1] + self.stations[1:]) / 2, False, PLAIN)
        torque, segment = self._signed_loads(middles, route)[TORSION, 0], self.segments(middles)
        torque[abs(torque) <= self.errors[TORSION]] = 0.0
        bore_ratio = (self._sizes[:, 1] / self._sizes[:, 0]).max(0)[segment]
        return torque, MaterialProperties(*self._properties).shear_modulus[segment], bore_ratio

    def _twisted_over_length(self, s: LoadedSections, route: Route) -> LoadedSections:
        """The cross-sections, with the handbook's sum of the twist over the worst length."""
        torque, G, k = self._spans(route)
        diagram = TorqueDiagram(self.stations, torque, G * (1 - k**4), self._twist_window)
        own = s.material.shear_modulus * (1 - s.bore_ratio**4)
        mean = diagram.worst(s.x)[0] * own / diagram.window
        twisting = np.where(s.twisting_torque > 0, mean, 0.0)
        return replace(s, torque_diagram=diagram, twisting_torque=twisting)

    def _mean_twist_rate(self, x: Floats) -> Floats:
        torque, G, k = self._spans("fe")
        curve = TwistCurve(self.stations, torque / unit_rigidity(G, k))
        return curve.steepest(x, self._twist_window)

    def _resolved(self, vectors: Floats, added: Floats | None) -> SectionLoads:
        return SectionLoads.of(vectors, self.case.operation.turning, self.errors, added)

    def _sides(self, positions: Positions) -> dict[Side, Flags]:
        """Which of the positions are read from each side."""
        columns, raiser = self._columns, positions.raiser
        left = (positions.left | columns.reads_left[raiser]) & ~columns.reads_right[raiser]
        return {"left": left, "right": ~left}

    def _added(self, positions: Positions, route: Route) -> Floats | None:
        """One route's loads from vibration, of the shape (mean and amplitude, 3, n), if any."""
        if not self.added:
            return None
        parts = np.zeros((2, SHEAR, len(positions.x)))
        for each, (side, chosen) in product(self.added, self._sides(positions).items()):
            if chosen.any():
                along = each.fe if route == "fe" else each.handbook
                parts[..., chosen] += along(positions.x[chosen], side)
        return np.where(parts > self.errors[:SHEAR, None], parts, 0.0)

    def _signed_loads(self, positions: Positions, route: Route) -> Floats:
        """One route's internal loads, of the shape (4, 2 planes, states, n)."""
        solutions = self.statics.fe if route == "fe" else self.statics.handbook
        sides = self._sides(positions)
        vectors = np.zeros((len(_FIELDS), 2, len(self.case.states), len(positions.x)))
        for row, state in enumerate(self.case.states if solutions else ()):
            axial, moment, torque, shear = vectors[:, :, row]
            for side, chosen in sides.items():
                if chosen.any():
                    loads = solutions[state].loads(positions.x[chosen], side)
                    axial[0, chosen], torque[0, chosen] = loads.axial, loads.torque
                    moment[:, chosen], shear[:, chosen] = loads.moment, loads.shear
        return vectors

    @cached_property
    def _coarse(self) -> Positions:
        """Enough positions to know the loads' sizes: four inside each span fix a cubic."""
        starts, shares = self.stations[:-1, None], np.array([0.02, 0.3, 0.5, 0.98])
        x = starts + np.diff(self.stations)[:, None] * shares
        return Positions.of(x, False, PLAIN)

    @cached_property
    def _coarse_loads(self) -> Floats:
        return self._signed_loads(self._coarse, "fe")

    @cached_property
    def _edges(self) -> Floats:
        return np.array(self.case.edges)

    @cached_property
    def _has_diameter(self) -> Flags:
        return np.array([segment.has_diameter for segment in self.case.segments])

    @cached_property
    def _sizes(self) -> Floats:
        """The segments' sizes, of the shape (2 ends, diameter and bore, segments)."""
        return np.array([(segment.diameters, segment.bores) for segment in self.case.segments]).T

    @cached_property
    def _materials(self) -> list[Material]:
        """The material of each segment, and then that of each stress raiser."""
        return [*self.case.materials, *(each.cross_section.material for each in self.raisers)]

    @cached_property
    def _properties(self) -> Floats:
        """A column of properties for each of `_materials`."""
        loads = self._resolved(self._coarse_loads, self._added(self._coarse, "fe"))
        loading = alternating_loading(loads.amplitude)
        distinct = {id(material): material for material in self._materials}
        rules = self.case.fatigue, self.case.design, loading
        columns = {
            key: _PROPERTIES.recall((m, *rules), partial(material_properties, m, *rules))
            for key, m in distinct.items()
        }
        return np.array([columns[id(material)] for material in self._materials]).T

    @cached_property
    def _columns(self) -> _RaiserColumns:
        rows = [
            (r.kt, r.chart_kt, r.q, r.fixed_kf, r.kt_error,
             (r.cross_section.diameter, r.cross_section.bore), r.keyway, r.at_ends,
             r.side == "left", r.side == "right")
            for r in self.raisers
        ]  # fmt: skip
        ones, unknown = (1.0, 1.0, 1.0), (np.nan,) * 3
        rows.append(
            (ones, ones, ones, unknown, (0.0, 0.0, 0.0), (1.0, 0.0), False, False, False, False)
        )
        return _RaiserColumns(*(np.array(column).T for column in zip(*rows, strict=True)))
