"""The rotor over a range of speeds: what `shaftcheck speeds` and the report show.

The curves are by finite elements alone.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import inf

from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import planes_alike
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.buckling import whirling_model
from shaftcheck.fem.beam.rotor.campbell import (
    MOST_LINES,
    Campbell,
    Crossing,
    refined_campbell,
    unbalance_excites,
)
from shaftcheck.fem.beam.rotor.critical_speeds import SpeedMap, speed_map
from shaftcheck.fem.beam.rotor.modes import Mode
from shaftcheck.fem.beam.rotor.response import MOST_WAVES, waves_along
from shaftcheck.fem.beam.rotor.unbalance import (
    ResponsePeak,
    UnbalanceResponse,
    bounded_peaks,
    refined_response,
    undamped_speeds,
)
from shaftcheck.fem.threads import one_thread
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.speeds.margins import Separation, separation_of

ModesByFamily = Mapping[str, tuple[Mode, ...]]
"""The undamped modes that a check found."""

_MAP_MODES = 4


@dataclass(frozen=True)
class Resonance:
    """A speed at which an excitation of some order meets a lateral mode."""

    order: float
    crossing: Crossing
    separation: Separation | None
    """Its margin from the operating range, if there is one and unbalance excites the mode."""


@dataclass(frozen=True)
class SpeedSweep:
    """A rotor solved from rest to its `top` speed."""

    case: Case
    modes: ModesByFamily
    orders: tuple[float, ...]
    """The excitations, as multiples of the speed."""
    top: float
    diagram: Campbell
    resonances: tuple[Resonance, ...]
    """By order, and then by speed."""
    response: UnbalanceResponse | None
    """None if nothing is out of balance, or if `too_many_waves`."""
    too_many_waves: bool
    """Whether the shaft is too many bending wavelengths long for the response at `top`."""
    undamped: tuple[float, ...]
    """The speeds at which nothing bounds the response."""
    peaks: tuple[tuple[str, ResponsePeak], ...]
    """The bounded peaks of the response, each with its place."""
    speed_map: SpeedMap | None
    onset: Quantity | None = None
    """The check's instability speed, if the rotor could have one."""

    @property
    def torsional(self) -> tuple[float, ...]:
        """The torsional frequencies."""
        return tuple(mode.frequency for mode in self.modes.get("torsional_frequency", ()))


def sweep_speeds(
    case: Case,
    modes: ModesByFamily,
    orders: tuple[float, ...] = (1.0,),
    top: float | None = None,
    *,
    with_map: bool = False,
    onset: Quantity | None = None,
) -> SpeedSweep:
    """Solve the Campbell diagram, the unbalance response and, if asked, the critical-speed map."""
    top = top or _top_speed(case, modes, onset)
    with one_thread():
        model = whirling_model(case)
        case = model.case
        diagram = refined_campbell(model, top, {1.0, *orders})
        excited = [each for each in diagram.crossings() if unbalance_excites(case, each)]
        too_many_waves = waves_along(model, top) > MOST_WAVES
        responds = case.unbalanced_wheels and not too_many_waves
        response = refined_response(model, top, excited) if responds else None
        chart = speed_map(model, min(case.analysis.modes, _MAP_MODES)) if with_map else None
    undamped = undamped_speeds(excited)
    return SpeedSweep(
        case=case,
        modes=modes,
        orders=orders,
        top=top,
        diagram=diagram,
        resonances=tuple(
            _resonance(case, n, each) for n in orders for each in diagram.crossings(n)
        ),
        response=response,
        too_many_waves=too_many_waves,
        undamped=undamped,
        peaks=tuple(bounded_peaks(response, undamped)) if response else (),
        speed_map=chart,
        onset=onset,
    )


def sweep_warnings(sweep: SpeedSweep) -> Iterator[str]:
    """The warnings on modes that the diagram lacks, and on torsional resonance."""
    case, diagram = sweep.case, sweep.diagram
    excitation = max(sweep.orders) * diagram.speeds[:, None]
    followed = max(MOST_LINES, case.analysis.modes)
    if (diagram.frequencies <= excitation).sum(axis=1).max() >= followed:
        yield (
            f"The Campbell diagram follows the lowest {followed} modes only, and the excitation"
            " meets more. Raise modes in [analysis], or stop at a lower speed."
        )
    low, high = case.operation.range or (inf, inf)
    for order in sweep.orders:
        for number, frequency in enumerate(sweep.torsional, 1):
            if 0.9 * low <= frequency / order <= 1.1 * high:
                yield (
                    f"A torque that pulses at {order:g}× the speed meets torsional frequency"
                    f" {number} at {case.show(frequency / order, Kind.SPEED)}, within 10 % of"
                    " the operating range."
                )


def _top_speed(case: Case, modes: ModesByFamily, onset: Quantity | None) -> float:
    """A speed past the operating range, the first critical speed or two, and any onset."""
    lowest = modes.get("critical_speed") or modes.get("natural_frequency", ())
    shown = (1 if case.top_speed else 2) * (1 if planes_alike(case) else 2)
    speeds = [1.5 * case.top_speed, *(1.25 * mode.frequency for mode in lowest[:shown])]
    speeds += [1.2 * onset.value] if onset is not None and onset.value < inf else []
    return max(speeds) or 1000.0


def _resonance(case: Case, order: float, crossing: Crossing) -> Resonance:
    operating = case.operation.range if case.operation.turning else None
    if operating and order == 1 and unbalance_excites(case, crossing):
        separation = separation_of(crossing.speed, crossing.amplification, operating)
        return Resonance(order, crossing, separation)
    return Resonance(order, crossing, None)
