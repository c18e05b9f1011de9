"""The keys of a material that have no effect."""

from collections.abc import Iterator
from dataclasses import replace

from shaftcheck.analytic._strength.loads import TORSION
from shaftcheck.cases.model.materials import Material
from shaftcheck.cases.rules import required
from shaftcheck.verify.unused_inputs.facts import (
    NO_DIAMETER,
    NO_LOAD,
    NO_SHAFT,
    NO_STRENGTH,
    NOT_RATED,
    Facts,
)
from shaftcheck.verify.unused_inputs.unused import Given, Reason, Unused

_REPLACED = Reason(
    "every segment has a material of its own, which replaces it whole",
    "Give these keys in the segments' materials.",
)
_DUCTILE = Reason("the material is not brittle", "Set brittle = true if it is.")
_MASSLESS = Reason("the shaft is massless", "Set shaft_mass = true in [analysis].")
_PARTLY_WEIGHED = Reason("another segment has no density", "Give every material a density.")
_NO_SHEAR = Reason(
    "nothing is twisted, and no shear deformation is found",
    "Add a torque, or set shear_deformation = true in [analysis].",
)
_NOT_FATIGUED = Reason("no endurance limit is estimated", "Add ultimate_strength.")


def unused(facts: Facts) -> Iterator[Unused]:
    """The unused keys of `[material]`, and of each segment's own material."""
    case = facts.case
    on_shaft = any(segment.material is None for segment in case.segments)
    in_train = any(coupling.length for coupling in case.couplings)
    if case.segments and not (on_shaft or case.sections or in_train):
        yield from Given("material", case.material).all_unused(_REPLACED)
    users = [("material", case.material, on_shaft)]
    users += [(f"{at} material", s.material, True) for at, s in case.labelled("segments")]
    for where, material, in_shaft in users:
        if material is not None:
            given = Given(where, material)
            hubs = facts.studies.fits.hubs.values() if facts.studies.fits else ()
            pressed = any(hub.shaft == material for hub in hubs)
            if not (pressed or (where == "material" and in_train)):
                yield from _moduli(facts, given, material, in_shaft)
            yield from _density(facts, given, in_shaft)
            if not pressed:
                yield from _strengths(facts, given, material)
            elif not material.brittle:
                yield from given.unused(_DUCTILE, "compressive_strength")


def _moduli(facts: Facts, given: Given, material: Material, in_shaft: bool) -> Iterator[Unused]:
    """The elastic constants, where no deflection, twist, frequency or strain depends on them."""
    case = facts.case
    sized_for_twist = facts.gives("min_diameter", "twist")
    column = facts.gives("min_diameter", "asme_code") and case.design.column_length is not None
    by_strain = facts.gives("safety", "haigh") or facts.gives("min_diameter", "haigh")
    by_solid = (
        case.has_meshed_notches or any(s.large_diameter for s in case.sections)
    ) and case.analysis.notches != "handbook"
    ratio_acts = by_solid or (by_strain and facts.sheared)
    twists = facts.gives("torsional_frequency") or facts.bears(TORSION)
    bends = facts.vibrates or facts.gives("deflection")
    if not in_shaft:
        reason = NO_SHAFT
    elif not facts.elastic:
        if twists and required.missing_shear_modulus(case) is None:
            if not (material.youngs_modulus or ratio_acts):
                yield from given.unused(facts.not_elastic, "poisson_ratio")
            return
        reason = facts.not_elastic
    elif not (bends or twists):
        reason = facts.no_frequency
    elif twists or case.analysis.shear_deformation or case.analysis.solid:
        return
    else:
        reason = _NO_SHEAR
    if in_shaft and facts.gives("torsional_stiffness"):
        effect = "no effect on any result but the stiffnesses"
    else:
        effect = reason.effect
    sets_ratio = ratio_acts and material.youngs_modulus and material.shear_modulus
    if sized_for_twist or sets_ratio:
        return
    bending_too, reason = reason is not _NO_SHEAR, replace(reason, effect=effect)
    if bending_too and not column:
        yield from given.unused(reason, "youngs_modulus")
    yield from given.unused(reason, "shear_modulus")
    if not ratio_acts:
        yield from given.unused(reason, "poisson_ratio")


def _density(facts: Facts, given: Given, in_shaft: bool) -> Iterator[Unused]:
    """The density, where neither the shaft nor a wheel takes its mass from it."""
    case = facts.case
    if not in_shaft:
        yield from given.unused(NO_SHAFT, "density")
    elif any(wheel.width and wheel.given_mass is None for wheel in case.wheels):
        return
    elif not case.analysis.shaft_mass:
        yield from given.unused(_MASSLESS, "density")
    elif not case.has_diameters:
        yield from given.unused(NO_DIAMETER, "density")
    elif not facts.gives("mass"):
        yield from given.unused(_PARTLY_WEIGHED, "density")


def _strengths(facts: Facts, given: Given, material: Material) -> Iterator[Unused]:
    """The strengths and what qualifies them, where nothing is rated against them."""
    strong = material.yield_strength or material.ultimate_strength
    if not material.brittle:
        yield from given.unused(_DUCTILE, "compressive_strength")
    elif not material.ultimate_strength:
        yield from given.unused(NO_STRENGTH, "compressive_strength")
    if not facts.loaded:
        yield from given.unused(NO_LOAD, "yield_strength", "compressive_strength")
        if material.family:  # With none, a brittle material is taken for cast iron.
            yield from given.unused(NO_LOAD, "brittle")
    if not (facts.case.segments or facts.gives("stress") or facts.gives("min_diameter")):
        empirical = any(map(facts.gives, ("kf", "notch_sensitivity", "marin")))
        for_q = () if empirical else ("name", "family", "ultimate_strength", "brittle")
        yield from given.unused(NOT_RATED, "yield_strength", "compressive_strength", *for_q)
    if not (strong or facts.gives("kf")):
        yield from given.unused(NO_STRENGTH, "brittle")
    fatigue = facts.case.fatigue
    if not (material.ultimate_strength or fatigue.endurance_limit or fatigue.specimen_limit):
        yield from given.unused(_NOT_FATIGUED, "family")
