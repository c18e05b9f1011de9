"""The governing stress of a result, notch included, for a picture to mark."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shaftcheck.analytic._strength.catalogue import MEASURES
from shaftcheck.cases.model.notches import Joint, Notch
from shaftcheck.fem.meridian import FieldName, FieldPeak
from shaftcheck.verify.result import Result, studies_of

Basis = Literal["nominal", "Kt", "Kf", "solid"]
"""How a stress was found: by the beam alone, with a notch factor, or by a solid model."""


@dataclass(frozen=True)
class GoverningPeak:
    """The greatest value of a field on the shaft as it is made."""

    value: float
    x: float
    basis: Basis
    notch: Notch | None = None
    unrated: tuple[Notch, ...] = ()
    """The loaded notches whose Kt is unknown, and whose stress may therefore be greater."""


def governing_peak(
    result: Result, field: FieldName, nominal: FieldPeak | None, solid: FieldPeak | None
) -> GoverningPeak:
    """The greatest stress: a solid model's wherever there is one, and else the beam's with Kt.

    `solid` is the peak of the whole shaft's solid model, if that was solved; else `nominal` is the
    beam's.
    """
    case, quantities = result.case, studies_of(result).quantities
    found, unrated = [], []
    covered = {notch.name for notch in case.notches if solid and notch.axisymmetric}
    for notch in case.notches:
        local = quantities.get(f"solid.stress.{notch.name}.{field}")
        if local and not (notch.axisymmetric or isinstance(notch, Joint)):
            found.append(GoverningPeak(local.value, local.at or notch.at, "solid", notch))
            covered.add(notch.name)
    for value, x, at_notch in _with_kt(result, field):
        if at_notch and at_notch.name not in covered:
            if np.isnan(value):
                unrated.append(at_notch)
            else:
                found.append(GoverningPeak(value, x, _basis(at_notch), at_notch))
        elif not (at_notch or solid or np.isnan(value)):
            found.append(GoverningPeak(value, x, "nominal"))
    if solid:
        found.append(GoverningPeak(solid.value, solid.x, "solid", _notch_at(result, solid)))
    elif nominal and not found:
        found.append(GoverningPeak(nominal.value, nominal.x, "nominal"))
    greatest = max(each.value for each in found)
    first = next(each for each in found if each.value >= greatest * (1 - 1e-12))
    lacking = tuple({notch.name: notch for notch in unrated}.values())
    return GoverningPeak(first.value, first.x, first.basis, first.notch, lacking)


def _with_kt(result: Result, field: FieldName) -> Iterator[tuple[float, float, Notch | None]]:
    """The value of `peak_stress` at each rated cross-section, with its position and its notch.

    It is NaN where Kt is unknown, and at every notch of a result that was not asked for it.
    """
    strength = studies_of(result).strength
    if f"peak_stress.max.{field}" not in strength.quantities:
        yield from ((np.nan, notch.at, notch) for notch in result.case.notches)
        return
    rated = strength.results[0]
    values = rated.severities(MEASURES["peak_stress", field]).result.tolist()
    for index, (value, x) in enumerate(zip(values, rated.positions.x.tolist(), strict=True)):
        raiser = rated.raiser(index)
        yield value, x, raiser.entry if raiser and isinstance(raiser.entry, Notch) else None


def _basis(notch: Notch) -> Basis:
    """A press fit or spline has no Kt unless it is given one, and its tested Kf stands in."""
    return "Kf" if isinstance(notch, Joint) and not notch.has_given_kt else "Kt"


def _notch_at(result: Result, peak: FieldPeak) -> Notch | None:
    """The shoulder or groove on whose surface the solid model's peak lies, if any."""
    case = result.case
    for notch in (each for each in case.notches if each.axisymmetric):
        (start, end), near = notch.extent(case), notch.root_radius(case) / 2
        root = notch.nominal_section(case)
        if start - near <= peak.x <= end + near and 4 * peak.radius > root.diameter + root.bore:
            return notch
    return None
