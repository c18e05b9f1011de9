"""What a hand calculation may take in that the case leaves out.

Where a hand value matches the case with one of these put in, the case may be at fault and not the
sum, so each says which key to set.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import hypot, pi

from shaftcheck.cases.case import Case
from shaftcheck.cases.model.shaft import Sleeve
from shaftcheck.cases.model.wheels import Disc
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.units.kinds import STANDARD_GRAVITY
from shaftcheck.verify.effects import EFFECTS, STATIC_FAMILIES, WHIRL_FAMILIES
from shaftcheck.verify.hand.variants import Change, Variant

_FATIGUE_FAMILIES = ("safety", "life", "fatigue_stress", "min_diameter", "standard_diameter")
_WAVE_FAMILIES = ("torsional_frequency", "axial_frequency", "vibratory_torque")
_SWITCHES = {
    "shear_deformation": ("shear deformation", (*STATIC_FAMILIES, *WHIRL_FAMILIES)),
    "rotary_inertia": ("the shaft's rotary inertia", WHIRL_FAMILIES),
    "shaft_mass": (
        "the shaft's own mass",
        (*STATIC_FAMILIES, *WHIRL_FAMILIES, *_WAVE_FAMILIES, "mass"),
    ),
}
"""The keys of `[analysis]` that are on by default: what each stands for, and what it moves."""
_ANY_SPEED = 1.0
"""In rad/s. Any speed above zero reverses the bending."""


@dataclass(frozen=True)
class Addition(Variant):
    """A variant of the case with one effect put in."""

    advice: str
    key: str = ""
    """The key of `[analysis]` that it turns on, if any."""


def additions(case: Case, name: QuantityName) -> Iterator[Addition]:
    """The effects that this case leaves out, and that could move the quantity of this name."""
    family = "" if name.solid else name.family
    for effect in EFFECTS:
        moves = family in effect.families_of(case) and not effect.spares(case, str(name))
        if moves and effect.is_left_out(case):
            yield _switched_on(effect.key, effect.noun, effect.put_in)
    for key, (noun, families) in _SWITCHES.items():
        if family in families and case.segments and not getattr(case.analysis, key):
            yield _switched_on(key, noun, _setting(key))
    if family in WHIRL_FAMILIES and (masses := _loads_as_masses(case)):
        table = "a [[disc]] with that weight" if masses[0] else "a [[sleeve]]"
        yield Addition(
            "with the loads taken as carried weights",
            (lambda c: c.replace(discs=(*c.discs, *masses[0]), sleeves=(*c.sleeves, *masses[1])),),
            f"A load has no mass, so it changes no frequency: if it is a weight, give {table}",
        )
    if family in _FATIGUE_FAMILIES:
        yield from _turning(case)


def _switched_on(key: str, noun: str, change: Change) -> Addition:
    advice = f"The case leaves that out: to take it in, set {key} = true in [analysis]"
    return Addition(f"with {noun}", (change,), advice, key)


def _setting(key: str) -> Change:
    return lambda case: case.replace(analysis=case.analysis.replace(**{key: True}))


def _loads_as_masses(case: Case) -> tuple[list[Disc], list[Sleeve]] | None:
    """A point mass for each force across the shaft, and a thin rod for each distributed load."""
    discs = [
        Disc(at=force.at, weight=weight)
        for force in case.forces
        if (weight := hypot(force.y.max, force.z.max))
    ]
    rods, diameter = [], 1e-4 * case.length
    for load in case.distributed:
        y, z = ((start.max + end.max) / 2 for start, end in load.ends)
        if density := hypot(y, z) / STANDARD_GRAVITY / (pi * diameter**2 / 4):
            span = {"start": load.start, "end": load.end}
            rods.append(Sleeve(**span, diameter=diameter, bore=0.0, density=density))
    return (discs, rods) if discs or rods else None


def _turning(case: Case) -> Iterator[Addition]:
    reason = "with the bending reversed by each turn"
    if case.segments and not case.operation.turning:
        yield Addition(
            reason,
            (lambda c: c.replace(operation=c.operation.replace(speed=_ANY_SPEED)),),
            "The case stands still: if the shaft turns, add speed to [operation]",
        )
    if any(section.stated_bending and not case.rotates(section) for section in case.sections):
        yield Addition(
            reason,
            (lambda c: c.replace(sections=[s.replace(rotating=True) for s in c.sections]),),
            "The case takes it as typed: if the section turns, set rotating = true",
        )
