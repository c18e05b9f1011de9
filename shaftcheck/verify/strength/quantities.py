"""Turns both routes' results at the cross-sections into quantities with their cross-checks."""

from collections.abc import Iterator
from functools import partial
from math import isfinite, isnan

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.analytic._strength.loaded_sections import LoadedSections
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.analytic.working import Working
from shaftcheck.cases.quantities import STATIC_CRITERIA
from shaftcheck.verify.deferred import Deferred
from shaftcheck.verify.quantity import UNSAFE_GAP, Check, Quantity
from shaftcheck.verify.strength.section_results import Groups, SectionResults

BY_CHARTS = "kt-charts"
"""The method of the estimate that the handbook gives with its own Kt."""
SAME_KT = "same-kt"
"""The method of the cross-check that follows it: the handbook's formula with the computed Kt."""

_NO_CHART = "no chart covers this notch, so its Kt has one route only"
_LONE = "a lone section's loads and Kt are given, so its two routes differ in the formulas only"


def section_quantities(
    results: SectionResults, measure: Measure, with_extreme: bool, with_places: bool = True
) -> Iterator[Deferred]:
    """A measure at each named place and at its worst, wherever its inputs are all there."""
    found = results.severities(measure)
    severity = found.closed_form
    unknown = np.isnan(severity)
    if unknown.all():
        return
    parts = [(results.groups(measure), results.names)] if with_places and results.names else []
    if with_extreme and measure.extreme and (everywhere := _everywhere(results, severity)):
        parts.append((everywhere, [measure.extreme]))
    for groups, subjects in parts:
        known = subjects
        if unknown.any():
            lacking = np.logical_or.reduceat(unknown[groups.members], groups.starts).tolist()
            known = [s for s, lacks in zip(subjects, lacking, strict=True) if not lacks]
        write = partial(_quantities, results, measure, groups, subjects)
        yield Deferred(list(map(measure.name, known)), write, lambda: found.surely_agree)


def governing_sections(results: SectionResults, measure: Measure) -> list[int]:
    """For each named place, the index of the cross-section that decides a measure."""
    if not results.names:
        return []
    severity = results.severities(measure).result
    return list(_worst(results, measure, severity, results.groups(measure))[0].tolist())


def governing_section(results: SectionResults, measure: Measure, subject: str) -> int:
    """The index of the cross-section that decides a quantity, or that lacks an input for it."""
    severity = results.severities(measure).result
    if subject in results.names:
        return governing_sections(results, measure)[results.names.index(subject)]
    everywhere = _everywhere(results, severity) or Groups.of([[0]])
    return int(everywhere.worst(abs(severity))[0][0])


def _everywhere(results: SectionResults, severity: Floats) -> Groups | None:
    """All cross-sections but those of unknown Kt and lone ones of unknown size, as one group.

    One of unknown strength stays in, so that no extreme is given without it.
    """
    members = (~(np.isnan(severity) & results.may_be_unrated)).nonzero()[0]
    return Groups(members, np.zeros(1, dtype=np.intp)) if len(members) else None


def _worst(
    results: SectionResults, measure: Measure, severity: Floats, groups: Groups
) -> tuple[Indices, Floats]:
    """The cross-section that counts in each group, and its severity.

    For a measure with no worse direction, such as the endurance limit, the smallest one counts.
    """
    if measure.extreme:
        picks, greatest = groups.worst(abs(severity))
        return picks, np.copysign(greatest, severity[picks])
    thinness = 1 / np.nan_to_num(results.sections.diameter, nan=1.0)
    picks, _ = groups.worst(np.where(np.isnan(severity), np.nan, thinness))
    return picks, severity[picks]


def _quantities(
    results: SectionResults, measure: Measure, groups: Groups, subjects: list[str]
) -> Iterator[Quantity]:
    """One quantity for each group, but for those that lack an input."""
    found = results.severities(measure)
    picks, severity = _worst(results, measure, found.result, groups)
    values, errors = measure.value(severity), found.error[picks]
    if measure.extreme == "min":
        errors = errors * np.where(np.isinf(values), 0.0, values) ** 2
    checks: list[tuple[Check, ...]] = [() for _ in subjects]
    if results.cross_checked:
        checks = _cross_checks(results, measure, groups, picks, severity)
    uncharted = np.isnan(found.by_charts[picks])
    method = measure.one_route.method if measure.one_route else results.methods[0]
    columns = picks, values, errors, results.positions.x[picks], uncharted
    rows = zip(subjects, checks, *(column.tolist() for column in columns), strict=True)
    for subject, its_checks, pick, value, error, x, has_no_chart in rows:
        if isnan(value):
            continue
        notes = _where(results, measure, pick) if subject == measure.extreme else []
        if has_no_chart:
            notes.append(_NO_CHART)
        if measure.one_route:
            notes.append(measure.one_route.note)
        elif not (results.on_shaft or len(its_checks) > 1):
            notes.append(_LONE)
        at = x if results.on_shaft else None
        explain = partial(_working, measure, results.sections, pick)
        name, note = measure.name(subject), "; ".join(notes)
        yield Quantity(name, value, method, error, its_checks, at, note, explain)


def _cross_checks(
    results: SectionResults, measure: Measure, groups: Groups, picks: Indices, severity: Floats
) -> list[tuple[Check, ...]]:
    """For each group: the estimate by the charts where their Kt differs, then the closed form."""
    estimates = _chart_estimates(results, measure, groups, picks, severity)
    if measure.one_route:
        return [(estimate,) if estimate else () for estimate in estimates]
    found = results.severities(measure)
    theirs, closed_form = _worst(results, measure, found.closed_form, groups)
    allowed = np.maximum(found.error[picks], found.error[theirs])
    same_sign = found.closed_form[picks] * np.sign(severity) >= -allowed
    holds = same_sign & (abs(abs(closed_form) - abs(severity)) <= allowed)
    columns = theirs, measure.value(closed_form), measure.value(severity), holds
    checks: list[tuple[Check, ...]] = []
    for estimate, index, value, ours, agrees in zip(
        estimates, *(column.tolist() for column in columns), strict=True
    ):
        method = SAME_KT if estimate else results.methods[1]
        explain = partial(_working, measure, results.sections, index)
        check = Check(method, value, "equal", agrees, _gap(value, ours), explain=explain)
        checks.append((estimate, check) if estimate else (check,))
    return checks


def _chart_estimates(
    results: SectionResults, measure: Measure, groups: Groups, picks: Indices, severity: Floats
) -> list[Check | None]:
    """For each group, the handbook's value with the charts' Kt, if that is another Kt."""
    estimates: list[Check | None] = [None] * len(picks)
    if not (differs := _kt_differs(results, measure)).any():
        return estimates
    found = results.severities(measure)
    uncharted = np.isnan(found.by_charts)
    theirs, by_charts = _worst(results, measure, np.where(uncharted, 0.0, found.by_charts), groups)
    allowed = np.maximum(found.error[picks], found.error[theirs])
    unsafe = severity - by_charts > np.maximum(allowed, UNSAFE_GAP * severity)
    values, ours = measure.value(by_charts).tolist(), measure.value(severity).tolist()
    for k in np.flatnonzero((differs[picks] | differs[theirs]) & ~uncharted[picks]).tolist():
        explain = partial(_working, measure, results.by_charts, int(theirs[k]))
        gap = _gap(values[k], ours[k])
        estimates[k] = Check(
            BY_CHARTS, values[k], "estimate", True, gap, bool(unsafe[k]), explain=explain
        )
    return estimates


def _kt_differs(results: SectionResults, measure: Measure) -> Flags:
    """Whether the measure depends on a Kt that the charts give otherwise, at each cross-section."""
    s = results.sections
    static = measure.over_whole_notch and measure.part in STATIC_CRITERIA
    brittle = s.material.brittle > 0
    depends = (measure.uses_kf & (np.isnan(s.fixed_kf) | brittle)) | (static & brittle)
    depends |= measure.uses_kt
    return np.asarray((depends & (s.kt != results.by_charts.kt)).any(0))


def _gap(second: float, value: float) -> float | None:
    if second == value:
        return 0.0
    return (second - value) / abs(value) if value and isfinite(second + value) else None


def _where(results: SectionResults, measure: Measure, pick: int) -> list[str]:
    """Notes on an extreme: the stress raiser that it lies at, and whether it is only a bound."""
    raiser, severity = results.raiser(pick), results.severities(measure).result
    if raiser and not results.on_shaft:
        return [raiser.label]
    notes = [f"at {raiser.label}"] if raiser and severity[pick] else []
    if np.isnan(severity).any():
        bound = "at most this" if measure.extreme == "min" else "at least this"
        notes.append(f"{bound}, as a loaded notch of unknown Kt is not rated")
    return notes


def _working(measure: Measure, sections: LoadedSections, index: int) -> Working:
    return measure.working(sections.take(index))
