"""The study of vibration, whirl and buckling that every check runs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from shaftcheck._memo import Memo
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.inputs import rotor_inputs, static_inputs
from shaftcheck.cases.derived.rotor import is_damped, planes_alike
from shaftcheck.cases.derived.stand_in_moduli import with_any_modulus
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.rules.required import (
    ADD_SPEED,
    missing_for_torsional_vibration,
    missing_for_vibration,
    missing_for_whirl,
    missing_modulus,
)
from shaftcheck.fem.beam.rotor.buckling import buckling_fault
from shaftcheck.fem.beam.rotor.modes import (
    Mode,
    axial_frequencies,
    natural_frequencies,
    synchronous_modes,
    torsional_frequencies,
)
from shaftcheck.fem.threads import one_thread
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.request import EVERYTHING, Alternative, Findings, Request
from shaftcheck.verify.speeds import at_speed, buckling, margins, onset
from shaftcheck.verify.speeds.alternatives import alternatives_for
from shaftcheck.verify.speeds.frequencies import (
    SENSES,
    axial_quantities,
    lateral_quantities,
    torsional_quantities,
)
from shaftcheck.verify.speeds.routes import RotorRoutes
from shaftcheck.verify.speeds.stability import Instability, instability_warning, instability_within

_TORSION, _AXIAL = "torsional_frequency", "axial_frequency"
_LATERAL = (*SENSES, *at_speed.WHIRLS, onset.NAME, margins.NAME, *at_speed.RESPONSES)
_STABILITY = ("damping_ratio", onset.NAME)
"""The families whose absence is explained only where they are named."""
FAMILIES = (*_LATERAL, _TORSION, _AXIAL, buckling.NAME)
_NO_MODE = "No mass is free to vibrate: add a [[disc]] away from the supports."
_NO_CRITICAL_SPEED = "No forward whirl frequency equals the speed of rotation, at any speed."
_PLANES_DIFFER = (
    "The supports differ along y and z, so unbalance excites backward whirl too, and critical_speed"
    " lists both kinds."
)
_SOLVED: Memo[tuple[Findings, ...]] = Memo(16)
_BUCKLING: Memo[Findings] = Memo(2)


@dataclass(frozen=True, kw_only=True)
class Speeds(Findings):
    """The findings on vibration and buckling, with the modes behind them."""

    case: Case | None = field(default=None, repr=False)
    modes: dict[str, tuple[Mode, ...]] = field(default_factory=dict, repr=False)
    """The undamped modes that were found, by family."""
    instabilities: tuple[Instability, ...] = ()
    """Where whirl grows: at the running speed, or within the operating range."""

    def alternatives(self, name: str) -> Iterator[Alternative]:
        if self.case is None or name not in self.quantities:
            return iter(())
        with one_thread():
            return alternatives_for(self.case, name, self.quantities[name].value)


def study_speeds(case: Case, request: Request = EVERYTHING) -> Speeds:
    """Solve the requested frequencies, responses and buckling factor by both routes."""
    if not (case.segments and request.wants(*FAMILIES)):
        return Speeds()
    # The separation margin is made from the critical speeds of both routes.
    routes = RotorRoutes(case, not request.values_only or request.wants(margins.NAME))
    with one_thread():
        parts = list(_vibration(routes, request))
        if request.wants(buckling.NAME):
            parts.append(_buckling(routes))
    solved = [part for part in parts if isinstance(part, Speeds)]
    instabilities = tuple(each for part in solved for each in part.instabilities)
    warnings = (line for part in parts for line in part.warnings)
    omitted = (each for part in parts for each in part.omitted.items())
    unasked = [name for name in _STABILITY if not request.names_family(case, name)]
    added = tuple(loads for part in parts for loads in part.added_loads)
    return Speeds(
        quantities={name: q for part in parts for name, q in part.quantities.items()},
        assumptions=tuple(line for part in parts for line in part.assumptions),
        warnings=(*warnings, *instability_warning(case, instabilities)),
        omitted={name: why for name, why in omitted if name not in unasked},
        added_loads=added if case.analysis.unbalance_stress else (),
        case=case,
        modes={family: modes for part in solved for family, modes in part.modes.items()},
        instabilities=instabilities,
    )


def _vibration(routes: RotorRoutes, request: Request) -> tuple[Findings, ...]:
    """All but buckling. A rotor is solved once, whatever its loads and its strength."""

    def solve() -> tuple[Findings, ...]:
        return (*_lateral(routes, request), *_torsion(routes, request), *_axial(routes, request))

    rotor, names = rotor_inputs(routes.case), request.names
    asked = None if names is None else frozenset(names), tuple(onset.claimed_speeds(routes.case))
    return _SOLVED.recall(rotor and (rotor, asked, routes.cross_checked), solve)


def _buckling(routes: RotorRoutes) -> Findings:
    statics = static_inputs(routes.case)
    inputs = statics and (statics, routes.case.analysis.preload)
    return _BUCKLING.recall(inputs, lambda: buckling.study_buckling(routes))


def _count(case: Case, request: Request, family: str) -> int:
    """How many of a family's modes are asked for."""
    numbers = range(case.analysis.modes, 0, -1)
    return next((number for number in numbers if request.wants(f"{family}.{number}")), 0)


def _series(
    family: str, modes: tuple[Mode, ...], quantities: Iterable[Quantity], if_none: str
) -> Speeds:
    """A family's modes and their quantities, or the reason why it has none."""
    found = {quantity.name: quantity for quantity in quantities}
    return Speeds(
        quantities=found, omitted={} if modes else {family: if_none}, modes={family: modes}
    )


def _torsion(routes: RotorRoutes, request: Request) -> Iterator[Findings]:
    """The shaft's torsional frequencies, unless they are those of a whole drive train."""
    if routes.case.inertias or not (count := _count(routes.case, request, _TORSION)):
        return
    if fault := missing_for_torsional_vibration(routes.case):
        yield Findings(omitted={_TORSION: fault.mend})
        return
    if missing_modulus(routes.case):
        routes = replace(routes, case=with_any_modulus(routes.case))
    modes = torsional_frequencies(routes.unloaded_fe, count)
    if_none = "Add polar_inertia to two wheels, or the shaft's own mass."
    yield _series(_TORSION, modes, torsional_quantities(routes, modes), if_none)


def _axial(routes: RotorRoutes, request: Request) -> Iterator[Findings]:
    """The axial frequencies."""
    if not (count := _count(routes.case, request, _AXIAL)):
        return
    if fault := missing_for_vibration(routes.case):
        yield Findings(omitted={_AXIAL: fault.mend})
        return
    modes = axial_frequencies(routes.unloaded_fe, count)
    if_none = "No mass is free to move along the axis: add a [[disc]], or the shaft's own mass."
    yield _series(_AXIAL, modes, axial_quantities(routes, modes), if_none)


def _lateral(routes: RotorRoutes, request: Request) -> Iterator[Findings]:
    """Every family of lateral vibration."""
    case = routes.case
    if not request.wants(*_LATERAL):
        return
    if fault := missing_for_whirl(case) or buckling_fault(routes.fe):
        yield Findings(omitted=dict.fromkeys(filter(request.wants, _LATERAL), fault.mend))
        return
    yield Findings(assumptions=tuple(_assumptions(case)))
    at_rest: tuple[Mode, ...] = ()
    if count := _count(case, request, family := "natural_frequency"):
        at_rest = natural_frequencies(routes.fe, count)
        yield _series(family, at_rest, lateral_quantities(routes, family, at_rest), _NO_MODE)
    yield from _critical_speeds(routes, request, _NO_CRITICAL_SPEED if at_rest else _NO_MODE)
    if count := _count(case, request, family := "backward_critical_speed"):
        modes = synchronous_modes(routes.fe, count, backward=True) if planes_alike(case) else ()
        if_none = _NO_MODE if planes_alike(case) else _PLANES_DIFFER
        yield _series(family, modes, lateral_quantities(routes, family, modes), if_none)
    yield from _at_running_speed(routes, request)


def _at_running_speed(routes: RotorRoutes, request: Request) -> Iterator[Findings]:
    """Damped whirl, stability and the response. Each is left out if its solver refuses."""
    try:
        if count := max(_count(routes.case, request, family) for family in at_speed.WHIRLS):
            findings, instabilities = at_speed.study_whirl(routes, count)
            yield findings
            yield Speeds(instabilities=instabilities)
    except CaseError as error:
        yield Findings(omitted=dict.fromkeys(at_speed.WHIRLS, str(error)))
    try:
        if request.wants(onset.NAME):
            findings, instabilities = onset.study_onset(routes)
            yield findings
            yield Speeds(instabilities=instabilities)
    except CaseError as error:
        yield Findings(omitted={onset.NAME: str(error)})
    try:
        if request.wants(*at_speed.RESPONSES):
            yield at_speed.study_response(routes, request.wants("unbalance_stress"))
    except CaseError as error:
        yield Findings(omitted=dict.fromkeys(at_speed.RESPONSES, str(error)))


def _critical_speeds(routes: RotorRoutes, request: Request, if_none: str) -> Iterator[Findings]:
    """The critical speeds, and the separation margin, which may need more than are listed."""
    case, family = routes.case, "critical_speed"
    count, operating = _count(case, request, family), case.operation.range
    if not (request.wants(margins.NAME) and case.top_speed):
        operating = None
        if request.wants(margins.NAME):
            yield Findings(omitted={margins.NAME: ADD_SPEED})
        if not count:
            return
    modes = margins.critical_speeds_past(routes, operating[1] if operating else 0.0, count or 2)
    # A sweep asks for single speeds, and has no use for estimates, which cannot fail.
    whole = request.covers(family)
    quantities = list(lateral_quantities(routes, family, modes, energy_methods=whole))
    listed = {quantity.name: quantity for quantity in quantities[:count]}
    omitted = {} if modes else {family: if_none}
    yield Speeds(quantities=listed, omitted=omitted, modes={family: modes[:count]})
    if not operating:
        return
    if not margins.includes_nearest(routes, modes, operating):
        why = (
            f"Critical speed {len(modes) + 1} and those above it were not found: there are too"
            " many, or their wavelengths are too short for the beam elements."
        )
        warning = f"{why} Some may lie inside the operating range."
        yield Findings(omitted={margins.NAME: why}, warnings=(warning,))
    elif not modes:
        yield Findings(omitted={margins.NAME: if_none})
    else:
        yield Findings(quantities={margins.NAME: margins.margin_quantity(quantities, operating)})
        yield _near_operating_range(routes, request, modes, operating)


def _near_operating_range(
    routes: RotorRoutes, request: Request, modes: tuple[Mode, ...], operating: margins.Range
) -> Speeds:
    """The warnings on critical speeds near the operating range, and any instability within it."""
    case, (low, high) = routes.case, operating
    # The damped modes are costly, so they decide only where whirl is asked for too.
    damped = is_damped(case) and request.wants("whirl_frequency")
    if not (diagram := margins.damped_diagram(routes, modes, operating) if damped else None):
        return Speeds(warnings=tuple(margins.undamped_warnings(case, modes, operating)))
    only_running_speed = low == high == case.operation.speed
    return Speeds(
        warnings=tuple(margins.damped_warnings(diagram, modes, operating)),
        instabilities=() if only_running_speed else tuple(instability_within(diagram, low, high)),
    )


def _assumptions(case: Case) -> Iterator[str]:
    if case.is_preloaded:
        greatest = " at their greatest" if len(case.states) > 1 else ""
        yield f"Lateral frequencies take in the axial loads{greatest}."
    if any(support.cross_coupled for support in case.supports):
        yield (
            "Natural frequencies and critical speeds leave out the bearings' cross-coupled terms;"
            " whirl frequencies and the response take them in."
        )
