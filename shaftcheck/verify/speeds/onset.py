"""The speed at which the rotor becomes unstable, by both routes."""

from collections.abc import Iterator
from math import inf, isfinite

import numpy as np

from shaftcheck._prose import format_number, format_percent
from shaftcheck.analytic._transfer.damped import nearest_roots
from shaftcheck.analytic.working import Table
from shaftcheck.cases.case import Case
from shaftcheck.cases.rules.required import ADD_SPEED
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.modes import natural_frequencies
from shaftcheck.fem.beam.rotor.onset import ALMOST_AT_REST, Onset, find_onset
from shaftcheck.verify.quantity import Check, Quantity, cross_check
from shaftcheck.verify.request import Danger, Findings
from shaftcheck.verify.speeds.frequencies import whirl_words
from shaftcheck.verify.speeds.routes import METHOD, RotorRoutes
from shaftcheck.verify.speeds.stability import Instability, how_to_stabilise

NAME = "instability_speed"
NEAR = 0.2
"""An onset within this share above the top speed is a danger."""

_REACH = 4.0
"""The search ends at this multiple of the top speed, or on journals of the first frequency."""
_STEP = 1e-4
_HANDBOOK_ERROR = 1e-6
_PASSIVE = "no support is cross-coupled, so nothing feeds the whirl"
_CONFIRMS = "it confirms this mode's onset, but does not seek a lower one"


def study_onset(routes: RotorRoutes) -> tuple[Findings, tuple[Instability, ...]]:
    """The instability speed, and the instability if the rotor must run at or through it."""
    case = routes.case
    claimed = list(claimed_speeds(case))
    if not any(support.cross_coupled for support in case.supports):
        named = {NAME: Quantity(NAME, inf, METHOD, 0.0, note=_PASSIVE)} if claimed else {}
        omitted = {} if claimed else {NAME: f"The rotor is always stable: {_PASSIVE}."}
        return Findings(quantities=named, omitted=omitted), ()
    at_rest = natural_frequencies(routes.fe, 1) if any(s.journal for s in case.supports) else ()
    if not (scale := max([case.top_speed, *(mode.frequency for mode in at_rest)])):
        return Findings(omitted={NAME: ADD_SPEED}), ()
    listed = (speed for support in case.supports for speed in support.speeds)
    ceiling = max([_REACH * scale, *listed, *(1.5 * speed for speed in claimed)])
    onset, reached = find_onset(routes.fe, 1.5 * (case.top_speed or scale), ceiling)
    if onset is None:
        note = f"no mode grows up to {case.show(reached, Kind.SPEED, 3)}, by finite elements alone"
        return Findings(quantities={NAME: Quantity(NAME, inf, METHOD, 0.0, note=note)}), ()

    note = f"{whirl_words(onset.direction)} at {case.show(onset.root.imag, Kind.FREQUENCY)}"
    if onset.speed:
        note += f", whirl ratio {format_number(onset.root.imag / onset.speed, 3)}"
    quantity = Quantity(NAME, onset.speed, METHOD, onset.error, (_check(routes, onset),), note=note)
    findings = Findings(quantities={NAME: quantity}, warnings=tuple(_just_above(case, onset)))
    within = onset.speed <= case.top_speed
    return findings, (Instability(onset.speed, (onset.root.imag,), True),) if within else ()


def claimed_speeds(case: Case) -> Iterator[float]:
    """The speeds that a hand value or a limit states for the onset."""
    yield from (hand.value for hand in case.hand if hand.name == NAME)
    bounds = (end for limit in case.limits if limit.name == NAME for end in (limit.min, limit.max))
    yield from (end for end in bounds if end is not None and isfinite(end))


def _check(routes: RotorRoutes, onset: Onset) -> Check:
    """The speed at which the same root of the transfer matrices crosses the imaginary axis."""

    def root_at(speed: float) -> complex:
        return complex(nearest_roots(routes.handbook, speed, np.array([onset.root]))[0])

    if not onset.speed:
        root = root_at(max(onset.error, ALMOST_AT_REST))
        trials, value = [(onset.error, root)], 0.0 if root.real > 0 else inf
    else:
        trials = [(speed, root_at(speed)) for speed in onset.speed * (1 + _STEP * np.r_[-1, 1])]
        (low, below), (high, above) = trials
        value = low + (high - low) * below.real / (below.real - above.real)
        if low < value < high:  # once more, for a table of coefficients may have a corner here
            growth = root_at(value).real
            end, beyond = (low, below) if growth > 0 else (high, above)
            value += (end - value) * growth / (growth - beyond.real)
    columns = (("Speed", Kind.SPEED), ("Whirl", Kind.FREQUENCY), ("Damping ratio", Kind.NUMBER))
    rows = tuple((float(speed), root.imag, -root.real / abs(root)) for speed, root in trials)
    table = Table("The mode's root next to the onset", columns, rows)
    error = onset.error + _HANDBOOK_ERROR * onset.speed
    return cross_check(
        "transfer-matrix",
        value,
        "equal",
        onset.speed,
        error,
        note=_CONFIRMS,
        explain=lambda: (table,),
    )


def _just_above(case: Case, onset: Onset) -> Iterator[Danger]:
    """The warning on an onset that is not far above the top speed."""
    top = case.top_speed
    if top < onset.speed <= (1 + NEAR) * top:
        gap = format_percent(onset.speed / top - 1, 2)
        clause = (
            f"the rotor becomes unstable at {case.show(onset.speed, Kind.SPEED)}, only {gap} above"
            " its top speed"
        )
        yield Danger(f"{clause[0].upper()}{clause[1:]}. {how_to_stabilise(case)}", clause)
