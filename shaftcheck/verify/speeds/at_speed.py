"""What the rotor does at its running speed: damped whirl, and the response to unbalance."""

from dataclasses import replace
from functools import partial

import numpy as np

from shaftcheck._memo import Memo
from shaftcheck._prose import format_number
from shaftcheck.analytic._transfer.damped import forced_orbits, nearest_roots
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.inputs import rotor_inputs
from shaftcheck.cases.derived.rotor import is_damped
from shaftcheck.cases.rules.required import ADD_SPEED, ADD_UNBALANCE
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.response import SteadyOrbits, major_axis, unbalance_orbits
from shaftcheck.fem.beam.rotor.whirl import whirl
from shaftcheck.verify.quantity import Check, Quantity, cross_check
from shaftcheck.verify.request import Findings
from shaftcheck.verify.speeds import closed_forms, unbalance_stress
from shaftcheck.verify.speeds.frequencies import whirl_words
from shaftcheck.verify.speeds.routes import METHOD, RotorRoutes
from shaftcheck.verify.speeds.stability import Instability

WHIRLS = ("whirl_frequency", "damping_ratio")
RESPONSES = ("response", "bearing_force", unbalance_stress.FAMILY)

_RESONANT = (
    "At an undamped critical speed the response has no bound: add damping, or change the speed."
)
_ADD_DAMPING = "Nothing is damped: add damping to a support, or damping_ratio to [analysis]."
_HANDBOOK_ERROR = 1e-7
_UNCOUNTED = "it confirms frequency and damping, but does not count the damped modes below"
_SOLVED: Memo[Findings] = Memo(4)


def study_whirl(routes: RotorRoutes, count: int) -> tuple[Findings, tuple[Instability, ...]]:
    """The lowest modes' whirl frequencies and damping ratios, and the instability if any grows."""
    case, speed = routes.case, routes.case.operation.speed
    if speed is None:
        return Findings(omitted=dict.fromkeys(WHIRLS, ADD_SPEED)), ()
    found = whirl(routes.fe, np.array([speed]), count)
    if not found.roots.size:
        why = "No mode vibrates: add mass that can move."
        return Findings(omitted=dict.fromkeys(WHIRLS, why)), ()
    roots, errors = found.roots[0], found.errors[0].tolist()
    handbook = nearest_roots(routes.handbook, speed, roots)
    quantities, ratios, unstable = {}, {}, []
    for i, root in enumerate(roots.tolist()):
        name, error = f"whirl_frequency.{i + 1}", errors[i] + _HANDBOOK_ERROR * abs(root)
        note, ratio = whirl_words(found.directions[0, i]), -root.real / abs(root)
        if is_damped(case):
            note += f", damping ratio {format_number(round(ratio, 9), 3)}"
            damping = _damping_ratio(i + 1, root, errors[i], complex(handbook[i]))
            ratios[damping.name] = damping
        if is_damped(case) and root.real > errors[i]:
            unstable.append(root.imag)
        check = _root_check(complex(handbook[i]), root, error)
        quantities[name] = Quantity(name, root.imag, METHOD, errors[i], (check,), note=note)
    instabilities = (Instability(speed, tuple(unstable)),) if unstable else ()
    omitted = {} if is_damped(case) else {"damping_ratio": _ADD_DAMPING}
    return Findings(quantities=quantities | ratios, omitted=omitted), instabilities


def _damping_ratio(number: int, root: complex, error: float, handbook: complex) -> Quantity:
    """A mode's damping ratio, -Re λ / |λ|, which is zero if it is within round-off of that."""
    value, second = (-each.real / abs(each) for each in (root, handbook))
    error /= abs(root)
    if max(abs(value), abs(second)) <= 1e-3 * error:
        value = second = 0.0
    both = error + _HANDBOOK_ERROR
    check = cross_check("transfer-matrix", second, "equal", value, both, note=_UNCOUNTED)
    note = "the mode grows" if value < -error else ""
    return Quantity(f"damping_ratio.{number}", value, METHOD, error, (check,), note=note)


def _root_check(handbook: complex, root: complex, error: float) -> Check:
    """The cross-check of a whirl frequency. It holds only if the damping agrees as well."""
    check = cross_check(
        "transfer-matrix", handbook.imag, "equal", root.imag, error, note=_UNCOUNTED
    )
    if abs(handbook.real - root.real) <= error:
        return check
    ratio = format_number(-handbook.real / abs(handbook), 3)
    return replace(check, holds=False, note=f"its damping ratio is {ratio}")


def study_response(routes: RotorRoutes, with_stress: bool) -> Findings:
    """The orbits, the supports' forces and perhaps the stresses, under the wheels' unbalance."""
    case, speed = routes.case, routes.case.operation.speed
    if not case.unbalanced_wheels:
        return Findings(omitted=dict.fromkeys(RESPONSES, ADD_UNBALANCE))
    if not speed:
        return Findings(omitted=dict.fromkeys(RESPONSES, ADD_SPEED))
    rotor = rotor_inputs(case)
    if with_stress and not routes.cross_checked:  # the check itself has solved just this
        routes = replace(routes, cross_checked=True)
    solve = partial(_response_at, routes, speed, with_stress)
    return _SOLVED.recall(rotor and (rotor, with_stress, routes.cross_checked), solve)


def _response_at(routes: RotorRoutes, speed: float, with_stress: bool) -> Findings:
    case = routes.case
    found = unbalance_orbits(routes.fe, np.array([speed]), np.array(list(case.places.values())))
    if found.resonant[0]:
        return Findings(omitted=dict.fromkeys(RESPONSES, _RESONANT))
    stresses = unbalance_stress.study_unbalance_stress(routes, speed) if with_stress else Findings()
    return Findings(
        quantities={**{q.name: q for q in _responses(routes, speed, found)}, **stresses.quantities},
        assumptions=_grade_assumption(case),
        added_loads=stresses.added_loads,
    )


def _responses(routes: RotorRoutes, speed: float, found: SteadyOrbits) -> list[Quantity]:
    """The orbit at each place and at its widest, and then each support's force."""
    case = routes.case
    places = case.places | {"max": found.widest[0]}
    amplitudes = [*major_axis(found.orbits)[:, 0].tolist(), found.widest[1]]
    orbit_error, force_error = float(found.orbit_errors[0]), float(found.force_errors[0])
    quantities = [
        Quantity(f"response.{place}", amplitude, METHOD, orbit_error, at=at)
        for (place, at), amplitude in zip(places.items(), amplitudes, strict=True)
    ]
    quantities += [
        Quantity(f"bearing_force.{s.name}", force, METHOD, force_error, at=s.at)
        for s, force in zip(case.supports, major_axis(found.forces)[:, 0].tolist(), strict=True)
    ]
    if not routes.cross_checked:
        return quantities

    def checked(q: Quantity, second: float) -> Quantity:
        check = cross_check("transfer-matrix", second, "equal", q.value, 2 * q.error)
        others = closed_forms.jeffcott_orbit(routes, q.name, q.value, 2 * q.error)
        return replace(q, checks=(check, *others))

    handbook = forced_orbits(routes.handbook, speed, places)
    seconds = [handbook.at_places[place] for place in places]
    seconds += [handbook.bearing_forces[support.name] for support in case.supports]
    return list(map(checked, quantities, seconds))


def _grade_assumption(case: Case) -> tuple[str, ...]:
    """A line on how a balance grade is applied, if any wheel has one."""
    if not any(wheel.balance_grade for wheel in case.wheels):
        return ()
    speed = case.show(case.top_speed, Kind.SPEED)
    return (f"A balance grade applies to its wheel's own mass, at {speed}.",)
