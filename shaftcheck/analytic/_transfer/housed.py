"""A bearing on a housing, as one dynamic stiffness at its station.

With the dynamic stiffness Z of the bearing and Z₀ of the housing, the shaft meets Z (Z + Z₀)⁻¹ Z₀.
That has a pole wherever the housing can vibrate while the shaft stands still. Such modes are added
to the count of Wittrick and Williams, and det(Z + Z₀) to the determinant, which clears the poles.
"""

from dataclasses import dataclass
from math import inf

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.analytic._transfer.field_matrices import Numbers
from shaftcheck.analytic._transfer.stations import StationModel
from shaftcheck.cases.derived.rotor import has_housing_mass
from shaftcheck.cases.model.supports import Support


@dataclass(frozen=True)
class HousingInertia:
    """What the housings' masses do to the undamped shaft, at several trial frequencies."""

    softening: Floats | float = 0.0
    """(stations, trials, planes): what they take from the springs in series."""
    modes_below: Indices | int = 0
    log_determinant: Floats | float = 0.0


@dataclass(frozen=True)
class SupportImpedance:
    """A support's dynamic stiffness along y and z, for several roots."""

    matrices: Numbers
    """(roots, 2, 2), and zero in a rigid direction."""
    rigid: Flags
    log_determinant: Numbers | float = 0.0


def housing_inertia(
    model: StationModel, frequencies: Floats, speeds: Floats, which: slice
) -> HousingInertia:
    """The housings' inertia in some planes, with the bearings taken at these speeds."""
    if not has_housing_mass(model.case):
        return HousingInertia()
    planes = range(2)[which]
    softening = np.zeros((len(model.x), len(frequencies), len(planes)))
    below, logs = np.zeros(len(frequencies), dtype=np.intp), np.zeros(len(frequencies))
    for support in model.case.supports:
        if not (housing := support.housing):
            continue
        for column, plane in enumerate(planes):
            if (ground := housing.springs[plane]) == inf:
                continue
            k = np.array([support.direct_stiffness(speed)[plane] for speed in speeds.tolist()])
            inertia = housing.masses[plane] * frequencies**2
            remaining = 1 - inertia / (k + ground)
            remaining = np.where(remaining, remaining, 1e-16)
            share = 1 - ground / (k + ground)
            softening[model.station(support.at), :, column] += share**2 * inertia / remaining
            below += remaining < 0
            logs += np.log(np.abs(remaining))
    return HousingInertia(softening, below, logs)


def support_impedance(
    support: Support, speed: float, roots: Numbers, accelerations: Numbers
) -> SupportImpedance:
    """A support under motion as exp(λ t). `accelerations` multiply a housing's mass."""
    stiffness, lam = np.array(support.stiffness_at(speed)), roots[:, None, None]
    solid = np.isinf(np.diag(stiffness))
    bearing = np.where(solid, 0.0, np.nan_to_num(stiffness) + lam * support.damping_at(speed))
    if not (housing := support.housing):
        return SupportImpedance(bearing, solid)
    grounded = np.isinf(housing.springs)
    own = np.outer(roots, housing.dampers) + np.outer(accelerations, housing.masses)
    # A rigid direction is written as the ratio 1 / 0, so that nothing is infinite.
    below = np.where(grounded, 1.0, own + np.where(grounded, 0.0, housing.springs))[:, None]
    bearing = bearing + np.diag(solid & ~grounded)
    together = below * np.diag(~solid | grounded) + ~grounded[:, None] * bearing
    matrices = bearing @ np.linalg.inv(together) * below
    return SupportImpedance(matrices, solid & grounded, np.log(np.linalg.det(together)))
