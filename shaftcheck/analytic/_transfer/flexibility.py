"""A supported shaft's static flexibility in one plane, for Rayleigh's and Dunkerley's methods."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.analytic._transfer.equations import bending_units
from shaftcheck.analytic._transfer.field_matrices import gauss, self_weight_fields
from shaftcheck.analytic._transfer.mode_count import TransferMatrices, march
from shaftcheck.analytic._transfer.shooting import MultipleShooting
from shaftcheck.analytic._transfer.stations import StationModel, station_model
from shaftcheck.analytic._wheels import rigid_bodies
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import has_housing_mass
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.model.supports import Support
from shaftcheck.cases.model.wheels import Disc
from shaftcheck.cases.rules.mountings import unseated_fault
from shaftcheck.cases.rules.required import refuse_if
from shaftcheck.cases.units.kinds import STANDARD_GRAVITY

_POINTS = 5
"""Gauss points in each field: exact for the square of the curve under a cylinder's own weight."""


@dataclass(frozen=True)
class StaticFlexibility:
    """A shaft in one plane, with its own mass lumped at a station on each Gauss point."""

    model: StationModel
    springs: Floats
    """(stations, 2): the supports' direct and tilt stiffness."""
    shaft_inertia: Floats
    """(stations, 2): the shaft's own mass and rotary inertia that each station stands for."""

    @cached_property
    def inertia(self) -> Floats:
        """(stations, 2): the mass and rotary inertia at each station, wheels included."""
        return self.shaft_inertia + self.model.wheels[:2].T

    @cached_property
    def signs(self) -> Floats:
        """The sign of each station's weight: 1 in the first span, reversed past each support."""
        passed = np.cumsum(self.springs[:, 0] > 0)
        return np.where(passed % 2, 1.0, -1.0)

    @cached_property
    def static_curve(self) -> Floats:
        """(stations, 2): the deflection and slope under the weights, each with its sign."""
        return self.curve_for(self.signs)

    @cached_property
    def direct_influence(self) -> Floats:
        """(stations, 2): the deflection per force and slope per couple, each where it acts."""
        stiffness = np.where(self._rigid, 0.0, self.springs)[:, None]
        transfer = TransferMatrices(
            self._fields[:, None, :4, :4], self._rigid, stiffness, np.eye(2)
        )
        transfer = transfer.in_units(self._units[None])
        left, right = march(transfer)[1][:, 0], march(transfer.reversed())[0][::-1, 0]
        wronskian = right[:, :2].mT @ left[:, 2:] + right[:, 2:].mT @ left[:, :2]
        influence = left[:, :2] @ np.linalg.solve(wronskian, right[:, :2].mT)
        own: Floats = np.diagonal(influence, axis1=1, axis2=2) * self._units**2
        # Where the shaft is nearly a mechanism that loses digits, and unit loads are solved for.
        loose = np.flatnonzero(np.abs(np.linalg.det(wronskian)) < 1e-6)
        for stations in (loose[i : i + 100] for i in range(0, len(loose), 100)):
            for dof in (0, 1):
                own[stations, dof] = np.diag(self._under_unit_loads(stations, dof))
        return np.maximum(own, 0.0)

    def curve_for(self, signs: Floats) -> Floats:
        """(stations, 2): the deflection and slope under the weights, with these signs."""
        loads = np.zeros((len(signs), 2, 1))
        loads[:, 0, 0] = STANDARD_GRAVITY * signs * self.model.wheels[0]
        own_weight = self._fields[:, :4, 4:] * signs[:-1, None, None]
        return self._shooting.solve(loads, own_weight).motion[..., 0]

    def between(self, positions: list[float]) -> Floats:
        """The matrix of influence coefficients between these positions."""
        return self._under_unit_loads(self.model.station(positions), 0)

    def by_segment(self, values: Floats) -> Floats:
        """Values on the stations, summed over each segment."""
        return np.add.reduceat(values, self.model.station(self.model.case.edges[:-1]))

    def _under_unit_loads(self, stations: Indices, dof: int) -> Floats:
        loads = np.zeros((len(self.springs), 2, len(stations)))
        loads[stations, dof, np.arange(len(stations))] = 1.0
        return self._shooting.solve(loads).motion[:, dof].take(stations, axis=0)

    @cached_property
    def _rigid(self) -> Flags:
        return np.isinf(self.springs)

    @cached_property
    def _fields(self) -> Floats:
        return self_weight_fields(self.model, STANDARD_GRAVITY)

    @cached_property
    def _units(self) -> Floats:
        units: Floats = bending_units(self.model, np.zeros(1))[0]
        return units

    @cached_property
    def _shooting(self) -> MultipleShooting:
        stiffness = np.where(self._rigid, 0.0, self.springs)[..., None] * np.eye(2)
        return MultipleShooting(self._fields[:, :4, :4], stiffness, self._rigid, self._units)


def flexibilities(case: Case, coarse: StationModel | None = None) -> tuple[StaticFlexibility, ...]:
    """The shaft's static flexibility in each plane, or in one if the planes are alike."""
    if case.is_preloaded:
        raise input_error("analysis", "the method takes no axial preload", "Set preload = false.")
    refuse_if(unseated_fault(case))
    coarse = coarse or station_model(case)
    shares, weights = gauss(_POINTS)
    properties, dx = coarse.properties_at(shares), np.outer(coarse.lengths, weights)
    x = (coarse.x[:-1, None] + np.outer(coarse.lengths, shares))[properties.mass > 0]
    model = coarse.cut_at(x)
    shaft_inertia = np.zeros((len(model.x), 2))
    lumps = np.stack([properties.mass * dx, properties.rotary_inertia * dx], axis=-1)[
        properties.mass > 0
    ]
    np.add.at(shaft_inertia, model.station(x), lumps)
    springs = model.springs(0.0)
    for plane in springs:
        if np.count_nonzero(plane[:, 0]) + plane[:, 1].any() < 2:
            cause = "the supports do not hold the shaft, so it has no static deflection"
            raise input_error("support", cause, "Give two supports with stiffness, or clamp one.")
    planes = springs[:1] if np.array_equal(*springs) else springs
    return tuple(StaticFlexibility(model, plane, shaft_inertia) for plane in planes)


def vibrating_flexibilities(
    case: Case, coarse: StationModel | None = None
) -> tuple[StaticFlexibility, ...]:
    """The `flexibilities` for a frequency, which must hold all the mass that moves."""
    if has_housing_mass(case):
        cause = "the method takes no housing's mass"
        raise input_error("support", cause, "Use the transfer matrices, or remove that mass.")
    return flexibilities(case, coarse)


def textbook_form(case: Case, *, shaft_mass: bool = False) -> Case:
    """The case as the textbooks take it: a slender beam, rigid bearings and point masses."""
    slender = {"shear_deformation": False, "rotary_inertia": False, "preload": False}
    slender["step_flexibility"] = False
    places = {s.at: s for s in case.supports if s.tilt < inf and any(s.stiffness_at(0.0)[0])}
    places |= {s.at: s for s in case.supports if s.tilt == inf}
    return Case(
        units=case.units,
        material=case.material,
        analysis=case.analysis.replace(shaft_mass=shaft_mass, **slender),
        segments=case.segments,
        sleeves=case.sleeves if shaft_mass else (),
        supports=tuple(Support(name=s.name, at=s.at, type=s.type) for s in places.values()),
        discs=tuple(Disc(name=b.name, at=b.at, mass=b.mass) for b in rigid_bodies(case) if b.mass),
    )
