"""Other ways to allow for a notch, and the slips in finding q and Kf."""

from collections.abc import Iterator
from dataclasses import replace
from math import isnan

import numpy as np

from shaftcheck.analytic._strength import schools
from shaftcheck.analytic._strength.loaded_sections import LoadedSections
from shaftcheck.analytic._strength.loads import BENDING, TORSION
from shaftcheck.analytic._strength.materials import is_steel
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.analytic._strength.stress_raisers import StressRaiser
from shaftcheck.analytic.fatigue import fatigue_notch_factor
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.verify.request import Alternative
from shaftcheck.verify.strength.alternatives.reworked import COMMON, RARE, Reworked

_KT_FOR_KF = "Kt was used for Kf, without the notch sensitivity"


def changed_notch(s: LoadedSections, measure: Measure) -> Iterator[Reworked]:
    """The cross-section with its notch factors left out, or found or applied in another way."""
    ones, raiser = np.ones(3), s.raiser
    if measure.uses_kf:
        yield Reworked(replace(s, kt=ones).with_kf(1.0), "wrong", "Kf was forgotten", COMMON)
        yield Reworked(s.with_kf(s.kt), "wrong", _KT_FOR_KF, COMMON)
        yield from _by_keyway_table(s) if s.keyway else ()
    elif measure.uses_kt:
        yield Reworked(replace(s, kt=ones), "wrong", "Kt was forgotten", COMMON)
        yield Reworked(replace(s, kt=s.kf), "approximate", "Kf was used for Kt")
    elif measure.over_whole_notch and s.material.brittle:
        reason = "Kt was forgotten, and a brittle material bears it all"
        yield Reworked(replace(s, kt=ones), "wrong", reason)
    elif measure.over_whole_notch:
        reason = "Kt applied, though the material is ductile"
        yield Reworked(s.with_material(brittle=1.0), "approximate", reason)
    elif measure.family == "stress":
        yield Reworked(s.with_loads_scaled(*s.kt), "wrong", "Kt was applied to a nominal stress")
        if raiser and raiser.full_diameter and not s.by_stress:
            full = np.asarray(raiser.full_diameter)
            beside = replace(s, diameter=full, bore_ratio=s.bore / full)
            reason = "the nominal stress on the full diameter, where the result is on the root"
            yield Reworked(beside, "approximate", reason)


def _by_keyway_table(s: LoadedSections) -> Iterator[Reworked]:
    in_torsion = dict(schools.keyway_factors("kf", "torsion"))
    for source, bending in schools.keyway_factors("kf", "bending"):
        tabulated = s.with_kf(np.array([bending, bending, in_torsion[source]]))
        yield Reworked(tabulated, "approximate", f"{source}, from a table", RARE)


def notch_alternatives(raiser: StressRaiser, name: QuantityName) -> Iterator[Alternative]:
    """The other ways to a notch's q or Kf, with the computed Kt and with the charts'."""
    row = [str(loading) for loading in LOADINGS].index(name.part)
    sensitivities = list(_other_sensitivities(raiser, row))
    if name.family == "notch_sensitivity":
        yield from sensitivities
        return
    if raiser.keyway:
        for source, kf in schools.keyway_factors("kf", LOADINGS[row]):
            yield Alternative(kf, "approximate", f"{source}, from a table")
    q, root = raiser.q[row], raiser.cross_section
    for kt in {kt for kt in (raiser.kt[row], raiser.chart_kt[row]) if not isnan(kt)}:
        yield Alternative(kt, "wrong", _KT_FOR_KF, weight=COMMON)
        if raiser.known_kf[row]:
            continue
        yield Alternative(q * kt, "wrong", "q Kt was taken for 1 + q (Kt - 1)")
        yield from (replace(q, value=fatigue_notch_factor(kt, q.value)) for q in sensitivities)
        if raiser.full_diameter and raiser.entry and not raiser.entry.given_kt(LOADINGS[row]):
            on_full = kt * schools.stress_ratio(
                LOADINGS[row], root.diameter, raiser.full_diameter, root.bore
            )
            reason = "a Kt on the full diameter, where the result is on the groove's root"
            yield Alternative(fatigue_notch_factor(on_full, q), "approximate", reason)


def _other_sensitivities(raiser: StressRaiser, row: int) -> Iterator[Alternative]:
    """The notch sensitivities that other rules give, where ours is from Neuber's length."""
    material, loading = raiser.cross_section.material, LOADINGS[row]
    estimated = raiser.entry and raiser.entry.given_q(loading) is None and raiser.radius
    if not (estimated and material.ultimate_strength and is_steel(material)):
        return
    q = schools.peterson_sensitivity(raiser.radius, material.ultimate_strength, loading)
    yield Alternative(q, "approximate", "Peterson's notch sensitivity, 1 / (1 + a / r)")
    if row == TORSION:
        yield Alternative(raiser.q[BENDING], "approximate", "the notch sensitivity for bending")
    elif raiser.q[TORSION] < 1:
        yield Alternative(raiser.q[TORSION], "wrong", "q was read for torsion", weight=RARE)
