"""Where a strength rating should be doubted, as warnings for the user."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from math import isclose

import numpy as np

from shaftcheck._prose import format_list, format_number, format_percent
from shaftcheck.analytic._constants import constants
from shaftcheck.analytic._strength.catalogue import MEASURES, SIZING_RULES
from shaftcheck.analytic._strength.loads import BENDING, TENSION
from shaftcheck.analytic._strength.materials import is_steel
from shaftcheck.analytic._strength.stress_raisers import StressRaiser
from shaftcheck.analytic._strength.twist import TWIST
from shaftcheck.analytic.kt import net_share
from shaftcheck.analytic.life import LOW_CYCLE
from shaftcheck.cases.case import WHEEL_TABLES, Case
from shaftcheck.cases.derived.torques import stated_torques
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.cases.model.notches import Joint
from shaftcheck.cases.model.sections import Section
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.verify.deferred import QuantityTable
from shaftcheck.verify.request import Danger
from shaftcheck.verify.strength.assumptions import is_rated_for_fatigue
from shaftcheck.verify.strength.scope import design_criteria
from shaftcheck.verify.strength.section_results import SectionResults

_FATES = {
    "von_mises": "the material yields",
    "rankine": "the material breaks",
    "first_yield": "the most stressed fibre yields at the first load",
}
"""What a safety factor below 1 means, where it is not a limited life."""


def rating_warnings(case: Case, results: SectionResults, found: QuantityTable) -> Iterator[str]:
    """The warnings on the quantities `found` on these cross-sections."""
    if _is_judged(found):
        yield from _unrated_notches(case, results)
        yield from _failures(case, results, found)
        yield from _undersized(case, results, found)
        yield from modelling_warnings(case, results)
        yield from _brittle_without_kt(results)
    if results.on_shaft and found.gives("safety"):
        yield from _large_holes(case)
    if is_rated_for_fatigue(results):
        yield from _beyond_fits(case, results)
        yield from () if results.on_shaft else _partly_notched(results)
    s = results.sections
    compressed = (s.peak[TENSION] < 0).any()
    if compressed and not s.column_length and found.gives("min_diameter", "asme_code"):
        yield "The ASME size leaves out column action. Add column_length to [design]."


def modelling_warnings(case: Case, results: SectionResults) -> Iterator[str]:
    """What the case may have left out, by whichever criterion it is judged."""
    yield from _unreversed_bending(case, results)
    yield from _plain_seats(case) if results.on_shaft and case.has_diameters else ()


def warns_of_sharp_steps(results: SectionResults, found: QuantityTable) -> bool:
    """Whether `rating_warnings` tells of a loaded sharp step."""
    return any(each.entry is None for each in _unrated_raisers(results)) and _is_judged(found)


def _is_judged(found: QuantityTable) -> bool:
    return any(found.gives(family) for family in ("safety", "life", "min_diameter"))


def _some(labels: Iterable[str]) -> str:
    return format_list(labels, most=3)


def _unrated_raisers(results: SectionResults) -> list[StressRaiser]:
    """The notches and sharp steps that are loaded, and whose Kt is unknown."""
    s = results.sections
    return [results.raisers[k] for k in np.unique(s.raiser_index[s.lacks_kt])]


def _unrated_notches(case: Case, results: SectionResults) -> Iterator[str]:
    """Warnings on sharp steps, notches of unknown Kt, and steps in the bore."""
    s, raisers = results.sections, _unrated_raisers(results)
    what = "static and fatigue" if s.material.brittle[s.lacks_kt].any() else "fatigue"
    bound = f"The {what} factors leave that out, so the shaft may be much weaker than they say."
    harmless = what == "fatigue" and not s.amplitude.any()
    if harmless:
        bound = "A ductile shaft bears that under a steady load, but not if the load varies."

    def graded(warning: str, places: str) -> str:
        return warning if harmless else Danger(warning, f"the {what} factors leave out {places}")

    if steps := [case.show(r.at, Kind.LENGTH) for r in raisers if r.entry is None]:
        estimate = _with_tight_fillets(case, results)
        yield graded(
            f"A sharp step is loaded at {_some(steps)}, and has no finite Kt. {bound}{estimate}"
            " Add a [[shoulder]] with its radius.",
            "a sharp step" if len(steps) == 1 else f"{len(steps)} sharp steps",
        )
    if joints := _some(raiser.label for raiser in raisers if isinstance(raiser.entry, Joint)):
        cause = f"Kf is unknown at {joints}: the tests are for steel of a known ultimate strength."
        yield graded(f"{cause} {bound} Give kf_bending and the like.", joints)
    if notches := _some(r.label for r in raisers if r.entry and not isinstance(r.entry, Joint)):
        yield graded(f"Kt is unknown at {notches}. {bound} Give kt_bending and the like.", notches)
    inner = _some(
        case.show(x, Kind.LENGTH)
        for x, (left, right) in zip(case.edges[1:], pairwise(case.segments), strict=False)
        if not isclose(left.bores[1], right.bore, rel_tol=1e-6)
        and s.amplitude[:, results.positions.x == x].any()
    )
    if inner:
        yield f"The bore steps at {inner}. Its inner corner is a notch that is not rated."


def _with_tight_fillets(case: Case, results: SectionResults) -> str:
    """A sentence on the safety factor that the sharp steps would have with the tightest fillet."""
    sharp = [k for k, raiser in enumerate(results.raisers) if raiser.entry is None]
    steps = results.sections.take(np.flatnonzero(np.isin(results.positions.raiser, sharp)))
    tight = [[constants("fatigue")["tight_fillet"][loading]] for loading in LOADINGS]
    measure = MEASURES["safety", design_criteria(case, results)[-1]]
    utilisation = measure.severity(replace(steps, kt=np.broadcast_to(tight, steps.kt.shape))).max()
    if not (utilisation > 0 and (measure.uses_kf or steps.material.brittle.any())):
        return ""
    factor = format_number(1 / utilisation, 2)
    return f" A tight fillet (r/d = 0.02) would give about {factor} by {measure.part}."


def _failures(case: Case, results: SectionResults, found: QuantityTable) -> Iterator[str]:
    """Safety factors below 1 that no limit judges, and failures that the charts would pass."""
    criteria, factor = design_criteria(case, results), case.design.factor
    watched = (*criteria, "first_yield") if len(criteria) > 1 else criteria
    for subject in ["min"] if results.on_shaft else results.names:
        for criterion in watched:
            if (quantity := found.get(f"safety.{subject}.{criterion}")) is None:
                continue
            limited = factor is not None and criterion in criteria
            told = f"{quantity.name} is {quantity.value:.3g}"
            if quantity.value < 1 and not limited:
                yield f"{told}: {_FATES.get(criterion, 'the life is limited')}."
            for check in quantity.checks:
                if limited and check.unsafe and quantity.value < (factor or 0.0) <= check.value:
                    yield f"{told}; the handbook's Kt gives {check.value:.3g}, and would pass it."
        if (life := found.get(f"life.{subject}")) and life.value < LOW_CYCLE:
            yield f"{life.name} is below 1000 cycles, where stress is only a rough guide to life."


def _undersized(case: Case, results: SectionResults, found: QuantityTable) -> Iterator[str]:
    """Diameters below what a sizing rule asks. No safety factor would show that."""
    diameters = results.sections.diameter
    for rule in (rule for rule in SIZING_RULES if found.gives(rule.family, rule.part)):
        if rule is TWIST and _twist_is_allowed(case, results):
            continue
        least = results.severities(rule).result
        shortfall = np.nan_to_num(least / diameters)
        if shortfall[index := int(shortfall.argmax())] > 1 + 1e-9:
            raiser, x = results.raiser(index), results.positions.x[index]
            where = raiser.label if raiser else case.show(x, Kind.LENGTH)
            actual, asked = (case.show(size[index], Kind.LENGTH) for size in (diameters, least))
            yield Danger(
                f"The diameter at {where} is {actual}, but {rule.part} asks {asked}.",
                f"the diameter at {where} is less than {rule.part} asks",
            )


def _twist_is_allowed(case: Case, results: SectionResults) -> bool:
    """Whether a shaft keeps to its twist as it is: thick segments may make up for thin ones."""
    if (diagram := results.sections.torque_diagram) is None or not case.has_diameters:
        return False
    a = np.array([case.section_at(x, "right").diameter for x in diagram.edges[:-1]])
    b = np.array([case.section_at(x, "left").diameter for x in diagram.edges[1:]])
    polar_moment = np.pi / 32 * 3 * (a * b) ** 3 / (a**2 + a * b + b**2)  # a cone's harmonic mean
    twists, _ = replace(diagram, rigidity=diagram.rigidity * polar_moment).worst(diagram.edges)
    return bool(twists.max() <= (case.design.twist_rate or 0.0) * diagram.window)


def _brittle_without_kt(results: SectionResults) -> Iterator[str]:
    """Notches in a brittle material at which Kf stands in for an unknown Kt."""
    labels = _some(
        raiser.label
        for raiser in results.raisers
        if raiser.entry and raiser.cross_section.material.brittle
        if any(
            kt == kf and not raiser.entry.given_kt(loading)
            for kt, kf, loading in zip(raiser.kt, raiser.fixed_kf, LOADINGS, strict=True)
        )
    )
    if labels:
        yield (
            f"Only Kf is known at {labels}, and stands in for Kt. A brittle material bears all of"
            " Kt under a steady load, which may be far more: give kt_bending and the like."
        )


def _large_holes(case: Case) -> Iterator[str]:
    """Cross holes that take away much of a ductile section, whose static factors have no Kt."""
    for hole in case.holes:
        full = hole.nominal_section(case)
        left = net_share("bending", full.diameter, hole.diameter)
        if left < 0.8 and not full.material.brittle:
            yield (
                f"The static factors take the full section at {hole.label}, which leaves"
                f" about {format_percent(max(left, 0))} of it in bending. Judge it by first_yield."
            )


def _unreversed_bending(case: Case, results: SectionResults) -> Iterator[str]:
    """Bending that is taken as steady, though the case suggests that the part turns."""
    if results.on_shaft:
        if case.drives and not case.operation.turning:
            yield (
                "With no speed the shaft is taken to stand still, so its bending is not reversed."
                " If it turns, add speed to [operation]."
            )
        return
    unreversed = _some(
        f'section "{section.name}"'
        for section in case.sections
        if section.rotating is None and not case.rotates(section)
        if section.stated_bending.min != -section.stated_bending.max
    )
    if unreversed and case.operation.turning:
        yield (
            f"The case has a speed, but the bending of {unreversed} is taken as typed, and"
            " not as reversed by each turn. Set rotating = true there if it turns under that"
            " moment, or false if not."
        )


def _plain_seats(case: Case) -> Iterator[str]:
    """Wheels that pass torque into the shaft where the case gives no notch that could carry it."""
    twisted = {at for state in case.states for at, torque in stated_torques(case, state) if torque}
    joints = [zone for notch in case.notches if (zone := notch.torque_zone(case))]
    plain = []
    for where, wheel in case.labelled(*WHEEL_TABLES):
        reach = (wheel.width or 0.0) / 2
        joined = any(a - reach <= wheel.at <= b + reach for a, b in joints)
        if wheel.at in twisted and not (joined or wheel.integral):
            plain.append(where)
    if plain:
        yield (
            f"Torque enters or leaves through a plain seat at {_some(plain)}. It needs a key, a"
            " spline or a fit, which about halves the fatigue strength there: add a [[keyseat]],"
            " a [[spline]] or a [[press_fit]]."
        )


def _beyond_fits(case: Case, results: SectionResults) -> Iterator[str]:
    """Sizes and materials that lie outside the range of an empirical fit."""
    data, s = constants("fatigue"), results.sections
    smallest, largest = (1e-3 * size for size in data["size"]["range"])
    sizes = s.diameter[(s.material.needs_size_factor > 0) & s.amplitude.any(0)]
    if ((sizes < smallest) | (sizes > largest)).any():
        ends = " to ".join(case.show(size, Kind.LENGTH, 3) for size in (smallest, largest))
        yield f"The size factor is known from {ends}, and is estimated beyond. See size_factor."
    softest, hardest = (1e6 * strength for strength in data["neuber"]["torsion"]["range"])
    guessed = _some(
        raiser.label
        for raiser in results.raisers
        if raiser.entry and raiser.radius and raiser.entry.given_q("bending") is None
        if not all(raiser.known_kf[BENDING:])
        if (Sut := raiser.cross_section.material.ultimate_strength)
        if not (is_steel(raiser.cross_section.material) and softest <= Sut <= hardest)
    )
    if guessed:
        yield (
            f"The fit for notch sensitivity does not cover the material at {guessed}, so q"
            " is taken on the safe side. Give q_bending and q_torsion if you know them."
        )
    weakest, strongest = (1e6 * strength for strength in constants("joints")["strengths"])
    if untested := _some(
        raiser.label
        for raiser in results.raisers
        if any(kf and kf.working for kf in raiser.known_kf)
        if not weakest <= (raiser.cross_section.material.ultimate_strength or 0.0) <= strongest
    ):
        ends = " to ".join(case.show(each, Kind.STRESS, 3) for each in (weakest, strongest))
        yield f"Kf at {untested} is extrapolated: the tests span Sut = {ends}. See kf_bending."
    last = 1e6 * data["fraction"]["range"][1]
    if case.fatigue.strength_fraction is None and (s.material.ultimate > last).any():
        highest = case.show(last, Kind.STRESS)
        yield f"The strength at 1000 cycles is known up to Sut = {highest}. See strength_fraction."


def _partly_notched(results: SectionResults) -> Iterator[str]:
    """Lone sections that have a notch, but no Kt for one of the loads that meet it."""
    for index, raiser in enumerate(results.raisers):
        if not isinstance(entry := raiser.entry, Section) or entry.large_diameter:
            continue
        given = [entry.given_kt(loading) or entry.given_kf(loading) for loading in LOADINGS]
        acting = map(any, results.sections.peak[:, :, index])
        lacking = [
            f"kt_{k}" for k, kt, on in zip(LOADINGS, given, acting, strict=True) if on and not kt
        ]
        if lacking and (raiser.keyway or raiser.radius or any((kt or 1) > 1 for kt in given)):
            yield f"There is a notch at {raiser.label}, but no {' or '.join(lacking)}: 1 is taken."
