"""How far the critical speeds lie from the operating range, and whether that is far enough."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from shaftcheck._prose import format_list, format_number, format_percent
from shaftcheck.analytic._transfer.equations import LateralEquation
from shaftcheck.analytic._transfer.roots import count_below
from shaftcheck.analytic.separation import actual_margin, required_margin
from shaftcheck.analytic.working import Working
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import planes_alike
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.campbell import (
    MOST_LINES,
    Campbell,
    campbell_up_to,
    unbalance_excites,
)
from shaftcheck.fem.beam.rotor.modes import Mode, synchronous_modes
from shaftcheck.verify.quantity import Quantity, cross_check
from shaftcheck.verify.request import Danger
from shaftcheck.verify.speeds.frequencies import softest_part
from shaftcheck.verify.speeds.routes import METHOD, RotorRoutes

NAME = "separation_margin"
_MOST_MODES = 50
_RESONANT = 0.05
"""Within this margin of a critical speed, unbalance is amplified about tenfold or more."""

Range = tuple[float, float]
"""The least and the greatest operating speed."""


@dataclass(frozen=True)
class Separation:
    """A resonance's margin from the operating range, as a share of the range's nearer end."""

    speed: float
    amplification: float
    """The amplification factor, which is infinite without damping."""
    margin: float
    """Zero inside the range."""
    required: float
    """The margin that API 684 asks for."""

    @property
    def met(self) -> bool:
        return self.margin >= self.required


def margin_of(speed: float, operating: Range) -> float:
    """A speed's distance from the operating range, as a share of its nearer end; zero inside it."""
    low, high = operating
    return speed / high - 1 if speed > high else 1 - speed / low if speed < low else 0.0


def separation_of(speed: float, amplification: float, operating: Range) -> Separation:
    """A resonance's margin, beside the one that its amplification factor calls for."""
    required = required_margin(amplification, above=speed > operating[1])
    return Separation(speed, amplification, margin_of(speed, operating), required)


def critical_speeds_past(routes: RotorRoutes, top: float, count: int) -> tuple[Mode, ...]:
    """At least `count` critical speeds, and if possible all up to the first above `top`."""
    while True:
        modes = synchronous_modes(routes.fe, count)
        if len(modes) < count or modes[-1].frequency > top or count >= _MOST_MODES:
            return modes
        count = max(2 * count, 6) if count < 20 else _MOST_MODES


def includes_nearest(routes: RotorRoutes, modes: Sequence[Mode], operating: Range) -> bool:
    """Whether these modes are sure to include the critical speed nearest to the range."""
    if modes and modes[-1].frequency >= operating[0]:
        return True
    below = count_below(LateralEquation(routes.handbook, 1), 2 * operating[1])
    return below is not None and below <= len(modes)


def margin_quantity(criticals: Sequence[Quantity], operating: Range) -> Quantity:
    """The least margin of any critical speed, beside that of the handbook's critical speeds."""
    nearest = min(criticals, key=lambda critical: margin_of(critical.value, operating))
    value, end = margin_of(nearest.value, operating), operating[nearest.value >= operating[0]]
    roots = (critical.checks[0].value for critical in criticals)
    handbook = min(actual_margin(root, *operating).value for root in roots)
    error = nearest.error / end

    def explain() -> Working:
        return actual_margin(nearest.value, *operating).working

    both = error + 1e-7 * nearest.value / end
    check = cross_check("transfer-matrix", handbook, "equal", value, both)
    note = f"{nearest.name} is {_side(nearest.value, operating)} the operating range"
    return Quantity(NAME, value, METHOD, error, (check,), note=note, explain=explain)


def damped_diagram(routes: RotorRoutes, modes: Sequence[Mode], operating: Range) -> Campbell | None:
    """A Campbell diagram around the operating range; None if it would need too many modes."""
    low, high = operating
    below = sum(mode.frequency < 1.3 * high for mode in modes)
    if (count := 2 + below * (2 if planes_alike(routes.case) else 1)) > MOST_LINES:
        return None
    speeds = np.union1d(np.linspace(0.8 * low, 1.3 * high, 13 if low > high / 2 else 25), operating)
    return campbell_up_to(routes.fe, speeds, count)[0]


def undamped_warnings(case: Case, modes: Sequence[Mode], operating: Range) -> Iterator[str]:
    """Warnings on critical speeds too near the range. With no damping the widest margins apply."""
    separations = [separation_of(mode.frequency, inf, operating) for mode in modes]
    near = [(number, each) for number, each in enumerate(separations, 1) if not each.met]
    nearest = dict(sorted(near, key=lambda pair: pair[1].margin)[:2])
    for number, each in nearest.items():
        line = f"Critical speed {number}, {_describe_position(case, each, operating)}"
        if each.margin:
            line += f"; a lightly damped rotor needs {format_percent(each.required)}"
        line += f".{_advice(case, modes[number - 1])}"
        yield _with_severity(case, each, line, nearest.values())
    if len(near) > 2:
        yield f"In all, {len(near)} critical speeds are in or near the operating range."


def damped_warnings(diagram: Campbell, modes: Sequence[Mode], operating: Range) -> Iterator[str]:
    """Warnings on damped resonances that are nearer to the range than API 684 allows."""
    case, (low, high) = diagram.case, operating
    excited = (c for c in diagram.crossings() if unbalance_excites(case, c))
    separations = (separation_of(c.speed, c.amplification, operating) for c in excited)
    missed = [each for each in separations if not each.met]
    nearest = sorted(missed, key=lambda each: each.margin)[:3]
    for each in nearest:
        factor = format_number(each.amplification, 3) if each.amplification < inf else "unbounded"
        warning = (
            f"A damped critical speed, {_describe_position(case, each, operating)}. Its"
            f" amplification factor is {factor}, for which API 684 asks for a margin of"
            f" {format_percent(each.required, 3)}."
            + _advice(case, min(modes, key=lambda mode: abs(mode.frequency - each.speed)))
        )
        yield _with_severity(case, each, warning, nearest)
    inside = [mode.frequency for mode in modes if low <= mode.frequency <= high]
    if inside and not missed:
        damping = "damping" if case.analysis.damping_ratio else "the bearings' damping"
        yield (
            f"An undamped critical speed, {case.show(inside[0], Kind.SPEED)}, is inside the"
            f" operating range. Only {damping} makes that acceptable to API 684."
        )


def _with_severity(
    case: Case, separation: Separation, warning: str, told: Iterable[Separation]
) -> str:
    """The warning on a critical speed, as a danger if the rotor runs at or next to it.

    Those of the `told` speeds that are alike in this share one clause of the closing sentence.
    """
    if separation.margin >= _RESONANT:
        return warning
    alike = (s for s in told if s.margin < _RESONANT and bool(s.margin) == bool(separation.margin))
    speeds = dict.fromkeys(case.show(speed, Kind.SPEED) for speed in sorted(s.speed for s in alike))
    where, noun = "near" if separation.margin else "at", "speeds" if len(speeds) > 1 else "speed"
    return Danger(warning, f"the rotor runs {where} its critical {noun} of {format_list(speeds)}")


def _advice(case: Case, mode: Mode) -> str:
    """A sentence on which part to stiffen, or nothing."""
    softest = softest_part(case, mode)
    return f" In that mode, {softest}." if softest else ""


def _side(speed: float, operating: Range) -> str:
    return "above" if speed > operating[1] else "below" if speed < operating[0] else "inside"


def _describe_position(case: Case, separation: Separation, operating: Range) -> str:
    """A resonance's speed, and where it lies relative to the operating range, in words."""
    what = "the running speed" if operating[0] == operating[1] else "the operating range"
    gap = f"only {format_percent(separation.margin, 3)} " if separation.margin else ""
    side = _side(separation.speed, operating)
    return f"{case.show(separation.speed, Kind.SPEED)}, is {gap}{side} {what}"
