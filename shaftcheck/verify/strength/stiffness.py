"""The limits that bearings and gears set on slope and deflection, and the size that meets them."""

from collections.abc import Iterator
from functools import cache, partial
from math import nan

from shaftcheck.analytic import sizing
from shaftcheck.analytic.working import Step, Working
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.model.hand_and_limits import Limit
from shaftcheck.cases.model.shaft import Point
from shaftcheck.cases.quantities import QuantityName, family_of
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.verify.deferred import Deferred
from shaftcheck.verify.hand.variants import scaled_sections
from shaftcheck.verify.quantity import Quantity, cross_check
from shaftcheck.verify.request import Request, Requirement
from shaftcheck.verify.statics import study_statics

_TOLERANCE = 1e-5
_WIDEST = 30.0
"""No scale beyond this, or its reciprocal, is tried."""


def usual_requirements(case: Case) -> Iterator[Requirement]:
    """The usual limits at bearings and gears, but for quantities that `[limits]` names itself."""
    own = {limit.name for limit in case.limits}
    for name, most, origin in _usual_limits(case):
        if name not in own:
            yield Requirement(Limit(name, max=most), origin)


def _usual_limits(case: Case) -> Iterator[tuple[str, float, str]]:
    """Each quantity, the strict end of its usual range, and what sets it."""
    for support in case.supports:
        if support.bearing:
            strictest, _ = sizing.allowed_slope(support.bearing)
            article = "an" if support.bearing.startswith("a") else "a"
            yield f"slope.{support.name}", strictest, f"{article} {support.bearing} bearing"
    for gear in case.gears:
        if not (gear.name and gear.teeth) or gear.has_thrust:
            continue
        if not gear.crowned:
            strictest, _ = sizing.allowed_slope("uncrowned spur gear")
            yield f"slope.{gear.name}", strictest, "an uncrowned spur gear"
        if most := sizing.allowed_gear_deflection(gear.pitch_diameter / gear.teeth):
            yield f"deflection.{gear.name}", most, "a spur gear of this pitch"


def _limits_stiffness(name: QuantityName) -> bool:
    return name.family in ("deflection", "slope", "twist") and not name.solid


def stiffness_scale(case: Case) -> Deferred:
    """The quantity `stiffness_scale`, which is sought when it is read.

    Its cross-check is an estimate, so no verdict rests on it.
    """
    return Deferred(["stiffness_scale"], partial(_least_scale, case), agree=True, certain=False)


def _least_scale(case: Case) -> Iterator[Quantity]:
    """The factor on every diameter and bore at which the tightest limit is just met.

    The shaft is solved anew at each trial, so shear, its own weight and its bearings all count.
    There is none if the limits do not depend on the size, or if no size meets them.
    """
    limits = [
        limit
        for limit in (*case.limits, *(each.limit for each in usual_requirements(case)))
        if limit.max and _limits_stiffness(QuantityName.parse(limit.name))
    ]
    if not limits:
        return
    points = [*case.points, *(Point(name=notch.name, at=notch.at) for notch in case.notches)]
    names = [limit.name for limit in limits]
    bare = case.without_notches(hand=(), limits=(), points=points)

    @cache
    def tightest(scale: float) -> tuple[float, Quantity, Limit]:
        """The greatest utilisation of a limit at one scale, with its quantity and the limit."""
        if not 1 / _WIDEST < scale < _WIDEST:
            raise input_error("", "no size meets the limits")
        request = Request(names, values_only=scale != 1)  # the rule starts from the handbook
        found = study_statics(scaled_sections(scale)(bare), request).quantities
        pairs = [(found[limit.name], limit) for limit in limits]
        return max(((abs(q.value / (m.max or nan)), q, m) for q, m in pairs), key=lambda t: t[0])

    try:
        scale = float(sizing.least_diameter(lambda s: tightest(float(s))[0], 1.0, 0.0, _TOLERANCE))
        share, _, governing = tightest(scale)
    except CaseError:
        return
    if abs(share - 1) > 100 * _TOLERANCE:
        return

    _, quantity, limit = tightest(1.0)
    found, kind = abs(quantity.checks[0].value), family_of(limit.name).kind
    terms = {"y": (found, kind), "y_all": (abs(limit.max or nan), kind)}
    rule = sizing.stiffness_scale(found, limit.max)
    title = f"Scale on every diameter, for {limit.name}"
    working: Working = (Step(title, "s", rule, Kind.NUMBER, "(y / y_all)**(1 / 4)", terms),)
    error = _TOLERANCE * scale
    check = cross_check(
        "fourth-root", rule, "estimate", scale, error, unsafe="below", explain=lambda: working
    )
    note = f"on every diameter and bore; {governing.name} governs"
    if case.has_flexible_steps and any(notch.axisymmetric for notch in case.notches):
        note += "; the steps are taken as sharp, and grooves are left out"
    yield Quantity("stiffness_scale", scale, "beam-fe", error, (check,), note=note)
