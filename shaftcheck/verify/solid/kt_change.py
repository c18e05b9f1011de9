"""What a notch's surroundings do to its Kt: its submodel beside the notch alone."""

from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.notches import Notch
from shaftcheck.fem.solid.notches.stress_concentration import stress_concentration
from shaftcheck.verify.solid.submodels import Submodels

_ACTING = 0.1
"""A loading counts at a notch if it makes this share of the peak stress."""


@dataclass(frozen=True)
class KtChange:
    """How a notch's surroundings change its stress from that of the notch alone, as shares."""

    peak: float
    """The change in Kt times the nominal stress, with all loadings together."""
    loading: Loading
    """Of the loadings that count, the one whose Kt rises most."""
    kt: float
    """The change in that Kt."""
    error: float
    """The error in the change of that Kt."""


def kt_change(submodels: Submodels, notch: Notch) -> KtChange | None:
    """What its surroundings do to a notch; None if it has no Kt alone to compare with."""
    case, solved = submodels.case, submodels.peaks[notch.name]["von_mises"].field
    try:
        factors = stress_concentration(case, notch.name)
    except CaseError:
        return None
    section, surface = notch.nominal_section(case), "neighbour" if notch.axisymmetric else "notch"
    where = section.diameter, section.bore, surface, notch.extent(case)
    alone = [factors[loading] for loading in LOADINGS]
    here = [solved.factor(loading, *where) for loading in LOADINGS]
    before, after = np.array([each.value for each in alone]), np.array([f.value for f in here])
    nominal = _nominal_stresses(submodels, notch)
    peak_before, peak_after = (
        np.hypot(kt[:2] @ nominal[:2], kt[2] * nominal[2]).max() for kt in (before, after)
    )
    acting = before * nominal.max(axis=1) >= _ACTING * peak_before
    k = int(np.where(acting, after / before, 0.0).argmax())
    error = float(np.hypot(here[k].error, alone[k].error) / before[k])
    change = float(peak_after / peak_before - 1)
    return KtChange(change, LOADINGS[k], float(after[k] / before[k] - 1), error)


def _nominal_stresses(submodels: Submodels, notch: Notch) -> Floats:
    """The nominal von Mises stress of each loading along a notch; if unloaded, of bending."""
    section = notch.nominal_section(submodels.case)
    D, d, x = section.diameter, section.bore, np.linspace(*notch.peak_zone(submodels.case), 5)
    area, modulus = np.pi * (D**2 - d**2) / 4, np.pi * (D**4 - d**4) / (32 * D)
    cuts = [
        each.loads(x, side) for each in submodels.statics.values() for side in ("left", "right")
    ]
    nominal = np.hstack([(abs(c.axial), np.hypot(*c.moment), abs(c.torque)) for c in cuts])
    nominal /= [[area], [modulus], [2 * modulus / np.sqrt(3)]]
    return nominal if nominal.any() else np.array([[0.0], [1.0], [0.0]])
