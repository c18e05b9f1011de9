"""The governing stress of a result, notch included, for a picture to mark."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import isnan, nan
from typing import Literal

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
    vibration: bool = False
    """Whether the value takes in loads from vibration, which no field has."""
    unrated: tuple[Notch, ...] = ()
    """The loaded notches whose Kt is unknown, and whose stress may therefore be greater."""
    in_solid: float = 0.0
    """The greatest value that any solid model has, which is `value` if that is where it lies."""


def governing_peak(
    result: Result, field: FieldName, nominal: FieldPeak, solid: FieldPeak | None
) -> GoverningPeak:
    """The greatest stress: a solid model's wherever there is one, and else the beam's with Kt.

    `solid` is the peak of the whole shaft's solid model, if that was solved. `nominal` is the peak
    of the beam's field, which serves a result that has rated no cross-section.
    """
    studies = studies_of(result)
    found, covered, unrated = [], set(), {}
    in_3d = studies.solid.submodels.peaks if studies.solid.submodels else {}
    if solid and not ((own := _notch_at(result, solid)) and own.name in in_3d):
        found.append(GoverningPeak(solid.value, solid.x, "solid", own))
    for notch in result.case.notches:
        if local := studies.quantities.get(f"solid.stress.{notch.name}.{field}"):
            at = notch.at if local.at is None else local.at
            found.append(GoverningPeak(local.value, at, "solid", notch))
        if local or (solid and notch.axisymmetric):
            covered.add(notch.name)
    in_solid = max((each.value for each in found), default=0.0)
    vibration = bool(studies.added_loads)
    for value, x, at_notch in _rated(result, field):
        if at_notch.name in covered if at_notch else solid:
            continue
        if not isnan(value):
            basis = _basis(at_notch) if at_notch else "nominal"
            found.append(GoverningPeak(value, x, basis, at_notch, vibration))
        elif at_notch:
            unrated[at_notch.name] = at_notch
    found = found or [GoverningPeak(nominal.value, nominal.x, "nominal")]
    greatest = max(each.value for each in found)
    first = next(each for each in found if each.value >= greatest * (1 - 1e-12))
    return replace(first, unrated=tuple(unrated.values()), in_solid=in_solid)


def _rated(result: Result, field: FieldName) -> Iterator[tuple[float, float, Notch | None]]:
    """The beam's stress with Kt at each rated cross-section, with its position and its notch.

    It is NaN where Kt is unknown, and at every notch of a result that was not asked for it.
    """
    notches, strength = result.case.notches, studies_of(result).strength
    measure = MEASURES["peak_stress" if notches else "stress", field]
    if measure.name("max") not in strength.quantities:
        yield from ((nan, notch.at, notch) for notch in notches)
        return
    rated = strength.results[0]
    values, positions = rated.severities(measure).result.tolist(), rated.positions.x.tolist()
    for index, (value, x) in enumerate(zip(values, positions, strict=True)):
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
