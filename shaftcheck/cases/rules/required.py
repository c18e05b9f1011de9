"""The inputs that a result or another entry needs: a shaft, a modulus, a density or a speed.

A case need not give them all. Each study asks the `missing_` function for what it needs, and passes
on the fault's mend, so that one lack is always put in the same words. The `_faults` functions are
rules: they refuse an entry that cannot be understood without such an input.
"""

from collections.abc import Iterator
from dataclasses import replace

from shaftcheck.cases.case import DRIVE_TABLES, WHEEL_TABLES, Case
from shaftcheck.cases.derived.rotor import has_housing_mass
from shaftcheck.cases.errors import CaseError, Fault
from shaftcheck.cases.model.materials import COMPRESSIBLE
from shaftcheck.cases.model.strength import fatigue_faults
from shaftcheck.cases.rules.restraint import is_restrained

NO_SHAFT = Fault("segment", "there is no shaft", "Add a [[segment]].")
NO_DIAMETER = Fault("segment", "there is no diameter", "Add diameter to every [[segment]].")
NO_MODULUS = Fault("material", "there is no modulus", "Add youngs_modulus, or a material's name.")
NO_SHEAR_MODULUS = replace(
    NO_MODULUS, mend="Add shear_modulus or youngs_modulus, or a material's name."
)
NO_DENSITY = Fault("material", "there is no density", "Add density, or a material's name.")
NO_MASS = Fault("disc", "nothing has mass", "Add a [[disc]], or the shaft's own mass.")
ADD_DENSITY_OR_MASSLESS = "Add density to [material], or set shaft_mass = false in [analysis]."
ADD_SPEED = "Add speed to [operation]."
ADD_HUB = "Add hub_diameter, interference and friction to the fit."
IDLE_FIT = "No torque or thrust enters at the fit: put one within its length."
ADD_UNBALANCE = "Add unbalance, eccentricity or balance_grade to a [[disc]]."

_FORCE_IS_NO_MASS = "A force has no mass: give a carried weight as a [[disc]]."


def missing_shaft(case: Case) -> Fault | None:
    """The fault of a case that has no shaft."""
    return None if case.segments else NO_SHAFT


def missing_modulus(case: Case) -> Fault | None:
    """What the case lacks for the shaft's stiffness: the shaft itself, or a modulus."""
    if not case.has_diameters:
        return NO_DIAMETER
    if not all(material.youngs_modulus for material in case.materials):
        return NO_MODULUS
    return missing_shaft(case)


def missing_shear_modulus(case: Case) -> Fault | None:
    """What the case lacks for the shaft's stiffness in torsion, for which either modulus serves."""
    if not case.has_diameters:
        return NO_DIAMETER
    if not all(material.youngs_modulus or material.shear_modulus for material in case.materials):
        return NO_SHEAR_MODULUS
    return missing_shaft(case)


def missing_density(case: Case) -> Fault | None:
    """What the case lacks for the shaft's own mass: the shaft itself, or a density."""
    if not case.has_diameters:
        return NO_DIAMETER
    if case.analysis.shaft_mass and any(material.density is None for material in case.materials):
        can_be_massless = any(case.has_mass(w) or case.has_rotary_inertia(w) for w in case.wheels)
        return replace(NO_DENSITY, mend=ADD_DENSITY_OR_MASSLESS) if can_be_massless else NO_DENSITY
    return missing_shaft(case)


def missing_for_vibration(case: Case) -> Fault | None:
    """What the case lacks for a lateral frequency: stiffness, or something with inertia."""
    return missing_modulus(case) or missing_for_torsional_vibration(case)


def missing_for_torsional_vibration(case: Case) -> Fault | None:
    """What the case lacks for a torsional frequency: stiffness, or something with inertia."""
    if fault := missing_shear_modulus(case) or missing_density(case):
        weightless = fault is NO_DENSITY and case.forces
        return replace(fault, mend=f"{fault.mend} {_FORCE_IS_NO_MASS}") if weightless else fault
    has_inertia = (
        (case.analysis.shaft_mass and any(material.density for material in case.materials))
        or any(case.has_mass(wheel) or case.has_rotary_inertia(wheel) for wheel in case.wheels)
        or any(sleeve.density for sleeve in case.sleeves)
        or has_housing_mass(case)
    )
    return None if has_inertia else NO_MASS


def missing_for_whirl(case: Case) -> Fault | None:
    """What the case lacks for lateral vibration, where a preloaded shaft needs supports too."""
    if fault := missing_for_vibration(case):
        return fault
    if case.is_preloaded and not is_restrained(case):
        mend = "Preload needs supports that hold the shaft: add one, or set preload = false."
        return Fault("analysis", "the preloaded shaft is free to move", mend)
    return None


def missing_for_train(case: Case) -> Fault | None:
    """What a drive train's shaft, if it has one, lacks for torsional vibration."""
    if not case.segments:
        return None
    if case.analysis.shaft_mass and any(material.density is None for material in case.materials):
        return missing_shear_modulus(case) or replace(NO_DENSITY, mend=ADD_DENSITY_OR_MASSLESS)
    return missing_shear_modulus(case)


def refuse_if(fault: Fault | None) -> None:
    """Refuse the case if one of the `missing_` functions has found a fault."""
    if fault:
        raise CaseError(fault)


def material_faults(case: Case) -> Iterator[Fault]:
    """Faults for entries that need a property which the material lacks."""
    analysis = case.analysis
    yield from fatigue_faults(case.fatigue, case.materials or [case.material])
    if analysis.gravity and analysis.shaft_mass and any(m.density is None for m in case.materials):
        mend = "Add density or a material's name, or set shaft_mass = false."
        yield Fault("analysis gravity", "the shaft's weight needs its density", mend)
    for where, wheel in case.labelled(*WHEEL_TABLES) if case.segments else ():
        from_size = wheel.width and wheel.given_mass is None
        if from_size and case.section_at(wheel.at).material.density is None:
            cause = "its mass follows from the shaft's density, which is missing"
            yield Fault(where, cause, NO_DENSITY.mend)
    solid = analysis.solid or (case.has_meshed_notches and analysis.notches != "handbook")
    if solid and any(material.nu > COMPRESSIBLE for material in case.materials):
        cause = f"a Poisson's ratio above {COMPRESSIBLE} is beyond the solid elements"
        yield Fault(
            "material", cause, "Check shear_modulus or poisson_ratio; metals have about 0.3."
        )


def speed_faults(case: Case) -> Iterator[Fault]:
    """Faults for a power or a balance grade in a case that has no speed."""
    for where, entry in case.labelled("torques", *DRIVE_TABLES, "sections"):
        if entry.power is not None and not case.operation.speed:
            mend = "Add speed to [operation], or give the torque."
            yield Fault(f"{where} power", "power gives a torque only at a speed above zero", mend)
    for where, wheel in case.labelled(*WHEEL_TABLES):
        if wheel.balance_grade and not case.operation.turning:
            mend = "Add speed to [operation], or give unbalance."
            yield Fault(
                f"{where} balance_grade", "a grade gives an unbalance only at a speed", mend
            )
