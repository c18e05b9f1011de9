"""The textbook methods, and the slips, by which a hand value for a frequency may have come."""

from collections.abc import Iterator
from math import inf

from shaftcheck.analytic import dunkerley, jeffcott, rayleigh
from shaftcheck.analytic._transfer.flexibility import flexibilities, textbook_form
from shaftcheck.analytic._transfer.stations import station_model
from shaftcheck.analytic.transfer_matrix import lateral_roots
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import planes_alike
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.fem.beam.rotor.modes import natural_frequencies, synchronous_modes
from shaftcheck.verify.request import Alternative
from shaftcheck.verify.speeds import lumped
from shaftcheck.verify.speeds.routes import RotorRoutes

_UNREVERSED = "Rayleigh's method with the weights on overhangs or alternate spans not reversed"


def alternatives_for(case: Case, name: str, value: float) -> Iterator[Alternative]:
    """The other values that a hand calculation of this quantity may have reached."""
    parts = QuantityName.parse(name)
    routes = RotorRoutes(case)
    found: list[Alternative] = []
    if name in ("natural_frequency.1", "critical_speed.1"):
        found += (*_textbook(case), *lumped.lateral(case))
    if name == "torsional_frequency.1":
        found += lumped.torsional(case)
    if parts.mode and parts.family in ("critical_speed", "backward_critical_speed"):
        found += _other_whirl(routes, parts.mode, backward=parts.family != "critical_speed")
    if parts.family == "response":
        found += _single_mass(routes, parts.subject)
        found.append(Alternative(2 * value, "wrong", "peak to peak was taken for the amplitude"))
    return (each for each in found if 0 < each.value < inf)


def _textbook(case: Case) -> Iterator[Alternative]:
    """The first frequency by the textbook methods, without and with the shaft's own mass."""
    for shaft_mass in (False, True) if case.analysis.shaft_mass else (False,):
        try:
            slender = textbook_form(case, shaft_mass=shaft_mass)
            shaft = flexibilities(slender)[0]
        except CaseError:  # the shaft is free to move
            return
        form = "for a slender shaft" + (" with its mass" if shaft_mass else " without mass")
        by_dunkerley = dunkerley.frequency(shaft)
        yield Alternative(rayleigh.frequency(shaft), "approximate", f"Rayleigh's method {form}")
        yield Alternative(by_dunkerley, "approximate", f"Dunkerley's method {form}")
        reason = "√(g / δ) with the greatest static deflection"
        yield Alternative(rayleigh.from_greatest_deflection(shaft), "approximate", reason)
        if rayleigh.reverses_weights(shaft):
            for value in rayleigh.unreversed(shaft):
                yield Alternative(value, "wrong", _UNREVERSED)
        if not shaft_mass:
            wheels_alone = by_dunkerley
        elif case.wheels:
            for bare in lateral_roots(station_model(slender.replace(discs=())), 0, 1):
                reason = "Dunkerley's method with the bare shaft's own frequency"
                value = dunkerley.combined(wheels_alone, bare.value)
                yield Alternative(value, "approximate", reason)


def _other_whirl(routes: RotorRoutes, number: int, backward: bool) -> Iterator[Alternative]:
    """The same mode at rest, and in the opposite direction of whirl."""
    for mode in natural_frequencies(routes.fe, number)[number - 1 :]:
        reason = "the natural frequency at rest, with no gyroscopic effect"
        yield Alternative(mode.frequency, "approximate", reason)
    if planes_alike(routes.case):
        for mode in synchronous_modes(routes.fe, number, backward=not backward)[number - 1 :]:
            yield Alternative(
                mode.frequency, "wrong", f"this is the {mode.direction} critical speed"
            )


def _single_mass(routes: RotorRoutes, place: str) -> Iterator[Alternative]:
    """The orbit of the wheel at a place, as if it were Jeffcott's single mass."""
    speed = routes.case.operation.speed or 0.0
    for body in (b for b in routes.handbook.bodies if b.name == place and b.mass and b.unbalance):
        for mode in synchronous_modes(routes.fe, 1):
            if mode.frequency != speed:
                orbit = jeffcott.whirl_amplitude(
                    eccentricity=body.unbalance / body.mass,
                    speed=speed,
                    critical_speed=mode.frequency,
                )
                yield Alternative(orbit.value, "approximate", "Jeffcott's single undamped mass")
                reason = "this is the orbit of the centre of mass, and not of the shaft's centre"
                yield Alternative(orbit.value * (mode.frequency / speed) ** 2, "wrong", reason)
