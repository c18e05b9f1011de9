"""The keys of `[analysis]` and `[operation]` that have no effect."""

from collections.abc import Iterator

from shaftcheck.analytic._strength.loads import BENDING, TENSION
from shaftcheck.cases.case import DRIVE_TABLES
from shaftcheck.cases.derived.rotor import is_damped, planes_alike
from shaftcheck.cases.geometry.profile import faces
from shaftcheck.verify.steps import has_elastic_steps
from shaftcheck.verify.unused_inputs.facts import NO_SHAFT, NO_THRUST, Facts
from shaftcheck.verify.unused_inputs.unused import Given, Reason, Unused

_NO_NOTCH = Reason("the shaft has no notch with a Kt", "Add a [[shoulder]], or another notch.")
_NO_STEP = Reason("the shaft has no step, groove or integral wheel", "Add a [[segment]].")
_NO_MASS = Reason("nothing has weight", "Give the shaft its density, or add a [[disc]].")
_MASSLESS = Reason("the shaft is massless", "Set shaft_mass = true.")
_NOTHING_TURNS = Reason(
    "there is no shaft, and no section's bending is reversed by it",
    "Add a [[segment]], or give a section's bending as one value.",
)
_EITHER_WAY = Reason(
    "only power, belts given by their tensions, and cross-coupled bearings depend on it",
    "A torque is always about +x: give it as a power.",
)


def unused(facts: Facts) -> Iterator[Unused]:
    """The settings that have nothing to act on."""
    yield from _analysis(facts)
    yield from _operation(facts)


def _analysis(facts: Facts) -> Iterator[Unused]:
    case = facts.case
    analysis = Given("analysis", case.analysis)
    notched = any(section.large_diameter for section in case.sections)
    if not case.segments:
        for_train = ("modes", "damping_ratio") if case.inertias else ()
        acting = (*for_train, "notches") if notched else for_train
        keys = (key for key in type(case.analysis).model_fields if key not in acting)
        yield from analysis.unused(NO_SHAFT, *keys)
        return
    if not facts.elastic:
        yield from analysis.unused(facts.not_elastic, "shear_deformation", "solid")
    elif not (facts.vibrates or facts.gives("deflection") or facts.gives("stiffness")):
        yield from analysis.unused(facts.no_frequency, "shear_deformation")
    if not has_elastic_steps(case):
        stepped = not case.has_diameters or faces(case)
        yield from analysis.unused(facts.not_elastic if stepped else _NO_STEP, "step_flexibility")
    elif not facts.deforms:
        yield from analysis.unused(facts.no_frequency, "step_flexibility")
    if not facts.vibrates:
        yield from analysis.unused(facts.no_frequency, "rotary_inertia", "preload")
        if not facts.gives("torsional_frequency"):
            yield from analysis.unused(facts.no_frequency, "modes")
    if not (case.analysis.shaft_mass or case.sleeves):
        yield from analysis.unused(_MASSLESS, "rotary_inertia")
        if not any(map(case.has_mass, case.wheels)):
            yield from analysis.unused(_NO_MASS, "gravity", serious=True)
    if not facts.gives("unbalance_stress"):
        reason = facts.lacking("unbalance_stress", "no stress from unbalance is found")
        yield from analysis.unused(reason, "unbalance_stress", serious=bool(case.unbalanced_wheels))
    if not facts.bears(TENSION):
        yield from analysis.unused(NO_THRUST, "preload")
    if not (case.has_meshed_notches or notched):
        yield from analysis.unused(_NO_NOTCH, "notches")


def _operation(facts: Facts) -> Iterator[Unused]:
    case = facts.case
    operation = Given("operation", case.operation)
    if case.has_train and facts.gives("torsional_frequency"):  # the margins need every speed
        return
    if not case.segments:
        reversed_by_speed = any(
            each.stated_bending
            and not each.stated_bending.fluctuates
            and "rotating" not in each.model_fields_set
            for each in case.sections
        )
        yield from operation.unused(NO_SHAFT, "direction")
        if not (reversed_by_speed or any(each.power for each in case.sections)):
            yield from operation.all_unused(_NOTHING_TURNS)
        elif case.operation.speed:
            yield from operation.unused(NO_SHAFT, "min_speed", "max_speed")
        return
    if not _sense_acts(facts):
        yield from operation.unused(_EITHER_WAY, "direction")
    if facts.vibrates:
        return
    drives = [entry for _, entry in case.labelled("torques", *DRIVE_TABLES)]
    tabulated = any(support.varies_over for support in case.supports)
    if not (facts.bears(BENDING) or tabulated or any(drive.power for drive in drives)):
        yield from operation.all_unused(facts.no_frequency)
    elif case.operation.speed:
        yield from operation.unused(facts.no_frequency, "min_speed", "max_speed", serious=True)


def _sense_acts(facts: Facts) -> bool:
    """Whether the sense of the spin sets the sign of a torque, or the way a bearing pushes."""
    case = facts.case
    powered = any(entry.power for _, entry in case.labelled("torques", *DRIVE_TABLES))
    belted = any(pulley.by_tensions and pulley.loaded for pulley in case.pulleys)
    coupled = any(support.cross_coupled for support in case.supports)
    phased = len({wheel.phase for wheel in case.unbalanced_wheels}) > 1
    uneven = is_damped(case) or not planes_alike(case)
    return powered or belted or (facts.vibrates and (coupled or (phased and uneven)))
