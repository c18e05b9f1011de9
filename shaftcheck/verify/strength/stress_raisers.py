"""The stress raisers of a case, with the Kt that the notch study found for them."""

from collections.abc import Collection
from math import isnan, nan
from typing import TYPE_CHECKING, Any

from shaftcheck._memo import Memo
from shaftcheck.analytic._strength.catalogue import MEASURES
from shaftcheck.analytic._strength.stress_raisers import (
    StressRaiser,
    known_notch_factors,
    notch_sensitivities,
)
from shaftcheck.cases.case import SAME_POSITION, Case
from shaftcheck.cases.derived.inputs import shape_inputs
from shaftcheck.cases.derived.torques import torque_entries
from shaftcheck.cases.geometry.outline import sharp_steps
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.materials import Material
from shaftcheck.cases.model.notches import Notch, Shape
from shaftcheck.cases.model.sections import Section
from shaftcheck.cases.model.shaft import CrossSection
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.verify.request import Request

if TYPE_CHECKING:
    from shaftcheck.verify.notches import Notches

NOTCH_FAMILIES = ("kf", "notch_sensitivity")
"""The families of the factors that follow a notch's Kt."""

_LAST: Memo[tuple["Notches", list[StressRaiser]]] = Memo(1)


def factors_needed(case: Case, request: Request) -> Collection[str]:
    """The `kt.*` quantities that the requested ones are worked from."""
    brittle = any(material.brittle for material in (*case.materials, case.material))
    rated = any(
        request.wants(measure.name("*"))
        for measure in MEASURES.values()
        if measure.uses_kf or measure.uses_kt or (brittle and measure.over_whole_notch)
    )
    rated = rated or (request.wants("standard_diameter") and case.design.factor is not None)
    if not (rated or request.wants(*NOTCH_FAMILIES)):
        return []
    whole_kt = brittle or request.wants("peak_stress")
    acting = {
        "tension": bool(case.thrust_positions),
        "bending": True,
        "torsion": bool(torque_entries(case) or case.excitations),
    }
    notched = [section for section in case.sections if section.large_diameter]
    entries: list[Notch | Section] = [*case.notches, *notched]
    return [
        f"kt.{entry.name}.{loading}"
        for entry in entries
        for loading in LOADINGS
        if entry.given_kt(loading) is None and (whole_kt or entry.given_kf(loading) is None)
        if (rated and (acting[loading] or entry in notched))
        or request.wants(*(f"{family}.{entry.name}.{loading}" for family in NOTCH_FAMILIES))
    ]


def shaft_raisers(case: Case, notches: "Notches") -> list[StressRaiser]:
    """The notches of the shaft, and then its sharp steps, whose Kt is unknown.

    The variants of a case mostly have the same ones, with the very same `notches`.
    """
    # The answer holds on to `notches`, so that no other object can take its id.
    inputs = id(notches), shape_inputs(case)
    return list(_LAST.recall(inputs, lambda: (notches, _shaft_raisers(case, notches)))[1])


def _shaft_raisers(case: Case, notches: "Notches") -> list[StressRaiser]:
    return [_of_notch(case, notch, notches) for notch in case.notches] + [
        StressRaiser(
            label=f"the sharp step at {case.show(x, Kind.LENGTH)}",
            at=x,
            zone=(x, x),
            extent=(x, x),
            cross_section=case.section_at(x),
            side="left" if case.section_at(x) == case.section_at(x, "left") else "right",
        )
        for x in sharp_steps(case)
    ]


def section_raiser(case: Case, section: Section, notches: "Notches") -> StressRaiser:
    """A lone section as a stress raiser. With no `large_diameter`, a Kt that it lacks is 1."""
    radius = section.notch_radius or 0.0
    return StressRaiser(
        label=f'section "{section.name}"',
        entry=section,
        name=section.name,
        cross_section=CrossSection(section.diameter or nan, section.bore, case.material),
        radius=radius,
        q=notch_sensitivities(section, radius, case.material),
        full_diameter=section.large_diameter if section.notch == "groove" else None,
        keyway=section.keyway,
        **_factors(section, None, case.material, notches, plain=not section.large_diameter),
    )


def _of_notch(case: Case, notch: Notch, notches: "Notches") -> StressRaiser:
    nominal, radius = notch.nominal_section(case), notch.sensitivity_radius(case)
    (start, end), full = notch.peak_zone(case), case.section_at(notch.at).diameter
    return StressRaiser(
        label=notch.label,
        entry=notch,
        name=notch.name,
        at=notch.at,
        zone=(_snapped(case, start), _snapped(case, end)),
        at_ends=notch.peaks_at_ends,
        extent=notch.extent(case),
        cross_section=nominal,
        radius=radius,
        q=notch_sensitivities(notch, radius, nominal.material),
        full_diameter=full if full > nominal.diameter else None,
        keyway=notch.holds_key,
        **_factors(notch, notch.shape(case), nominal.material, notches),
    )


def _factors(
    entry: Notch | Section,
    shape: Shape | None,
    material: Material,
    notches: "Notches",
    plain: bool = False,
) -> dict[str, Any]:
    """The fields of a stress raiser that hold Kt and a known Kf.

    Where Kt is unknown, a known Kf stands in for it; failing that, it is 1 if the bar is `plain`.
    """
    known = known_notch_factors(entry, shape, material)
    rows = []
    for loading, kf in zip(LOADINGS, known, strict=True):
        kt, error, by_charts = _kt(entry, loading, notches)
        stand_in = kf.value if kf else 1.0 if plain else nan
        kt, by_charts = (stand_in if isnan(each) else each for each in (kt, by_charts))
        rows.append((kt, error, by_charts))
    columns = zip(("kt", "kt_error", "chart_kt"), zip(*rows, strict=True), strict=True)
    return dict(columns) | {"known_kf": known}


def _snapped(case: Case, x: float) -> float:
    """The end of a notch, kept from passing a step or the end of the shaft by round-off."""
    nearest = min(case.edges, key=lambda edge: abs(edge - x))
    if abs(nearest - x) <= SAME_POSITION * case.length:
        return nearest
    return min(max(x, 0.0), case.length)


def _kt(notch: Notch | Section, loading: Loading, notches: "Notches") -> tuple[float, float, float]:
    """Kt, its error, and the charts' Kt. No notch is taken to strengthen the shaft."""
    if given := notch.given_kt(loading):
        return given, 0.0, given
    found = notches.quantities.get(f"kt.{notch.name}.{loading}")
    if found is None:
        return nan, 0.0, nan
    by_charts = notches.handbook_kt(notch.name, loading)
    return max(found.value, 1.0), found.error, nan if by_charts is None else max(by_charts, 1.0)
