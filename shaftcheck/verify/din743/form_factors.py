"""The Kt that stands beside a form factor of the standard, and whether the gap matters."""

from collections.abc import Mapping
from dataclasses import replace
from math import isfinite, nan

from shaftcheck.analytic._din743.proof import prove
from shaftcheck.analytic._din743.sheet import ROWS
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.verify.din743.places import ProvedPlace
from shaftcheck.verify.quantity import Quantity, is_by_elements

_MATTERS = 0.05
"""A safety factor that would fall by this share is worth a warning, unless it stays ample."""
_AMPLE = 2.0
"""As a multiple of `min_safety`."""


def computed_kt(
    place: ProvedPlace, loading: Loading, notches: Mapping[str, Quantity]
) -> Quantity | None:
    """The Kt that finite elements give for a place's notch, on the standard's nominal section."""
    kt = notches.get(f"kt.{place.raiser.name}.{loading}") if place.raiser else None
    if kt is None or not is_by_elements(kt):
        return None
    return replace(kt, value=kt.value * place.sheet.section.notch.net_share(loading))


def with_kt(place: ProvedPlace, notches: Mapping[str, Quantity]) -> ProvedPlace:
    """The place with the Kt beside each form factor: the entry's own, or the finite elements'."""
    sheet, entry, found = place.sheet, place.sheet.section.entry, {}
    for loading in LOADINGS:
        line = sheet.lines.get(ROWS["alpha"].symbol(loading))
        if not (line and line.formula and entry):
            continue
        if given := entry.given_kt(loading):
            found[loading] = given * sheet.section.notch.net_share(loading)
        elif computed := computed_kt(place, loading, notches):
            found[loading] = computed.value
    if not (found and isfinite(sheet.safety("fatigue"))):
        return place
    tension, bending, torsion = (found.get(loading, nan) for loading in LOADINGS)
    section = replace(sheet.section, form_factors=(tension, bending, torsion))
    safety = prove(sheet.service, section, sheet.loads).safety("fatigue")
    return replace(place, kt=found, safety_with_kt=safety)


def is_flattered(place: ProvedPlace) -> bool:
    """Whether the standard's form factors are low enough to matter."""
    safety, required = place.sheet.safety("fatigue"), place.sheet.service.settings.min_safety
    bar = min((1 - _MATTERS) * safety, _AMPLE * required)
    return place.safety_with_kt < required <= safety or place.safety_with_kt < bar
