"""The keys of `[fatigue]` that have no effect."""

from collections.abc import Iterator
from math import isinf

from shaftcheck.analytic._strength.loads import BENDING, TENSION, TORSION
from shaftcheck.cases.quantities import FATIGUE_CRITERIA
from shaftcheck.verify.unused_inputs.facts import NO_STRENGTH, NOT_RATED, Facts
from shaftcheck.verify.unused_inputs.unused import Given, Reason, Unused

_STEADY = Reason(
    "no stress alternates, and fatigue is then not judged",
    "Add speed to [operation] if the shaft turns, or give a load as { min, max }.",
    "no effect on the verdict",
)
_CORRECTED = Reason(
    "endurance_limit is taken as fully corrected", "Give specimen_limit in its place."
)
_POLISHED = Reason("a polished surface has a factor of 1 in both", "Name another surface.")
_NO_AXIAL = Reason("no axial stress alternates", "Give an axial force as { min, max }.")
_NO_TORSION = Reason(
    "it serves equivalent_stress only, where a torque alternates",
    "Give a torque as { min, max }, and yield_strength.",
)
_NO_MEAN = Reason("there is no mean stress", "It acts with a steady load.")
_NO_NOTCHED_MEAN = Reason(
    "no mean stress acts at a notch in a ductile material", "It acts with a steady load and a Kt."
)
_NO_LIFE = Reason("no life is found", "Add ultimate_strength, and a diameter to each section.")
_ENDLESS = Reason("every life is infinite", "It acts where a stress exceeds the endurance limit.")
_OVERRIDES = {
    "surface_factor": ("surface", "edition"),
    "reliability_factor": ("reliability",),
    "temperature_factor": ("temperature",),
}


def unused(facts: Facts) -> Iterator[Unused]:
    """The unused keys of `[fatigue]`: all of them, where fatigue is not judged."""
    case = facts.case
    given = Given("fatigue", case.fatigue)
    if not case.fatigue.model_fields_set:
        return
    serves_bearings = ("duty",) if facts.gives("bearing_load") else ()
    yield from (each for each in _unused(facts, given) if each.key not in serves_bearings)


def _unused(facts: Facts, given: Given) -> Iterator[Unused]:
    """The keys that do nothing for the shaft's own fatigue."""
    case = facts.case
    if not facts.alternates(TENSION, BENDING, TORSION):
        # The strength study itself warns of a gear or a pulley on a shaft with no speed.
        may_turn = facts.bears(BENDING) and not (case.operation.range or case.drives)
        yield from given.all_unused(_STEADY, serious=may_turn and facts.gives("safety"))
    elif not any(facts.gives(each, *FATIGUE_CRITERIA) for each in ("safety", "min_diameter")):
        reason = NO_STRENGTH if facts.gives("stress") else NOT_RATED
        yield from given.all_unused(Reason(reason.cause, reason.mend, _STEADY.effect))
    else:
        yield from _displaced(facts, given)
        yield from _without_their_stress(facts, given)
        yield from _of_life(facts, given)


def _displaced(facts: Facts, given: Given) -> Iterator[Unused]:
    """The keys that serve to work out a value which the case gives directly."""
    fatigue = facts.case.fatigue
    if fatigue.endurance_limit is not None:
        yield from given.unused(_CORRECTED, "surface", "reliability", "temperature", serious=True)
        yield from given.unused(_CORRECTED, "edition", serious=fatigue.surface != "machined")
    for factor, keys in _OVERRIDES.items():
        if getattr(fatigue, factor) is not None:
            reason = Reason(f"{factor} is given", f"Leave out {factor} to have it worked out.")
            yield from given.unused(reason, *keys)
    if fatigue.surface == "polished":
        yield from given.unused(_POLISHED, "edition")


def _without_their_stress(facts: Facts, given: Given) -> Iterator[Unused]:
    """The keys that correct a kind of stress which does not occur."""
    if not facts.alternates(TENSION):
        yield from given.unused(_NO_AXIAL, "axial_factor")
    elif facts.case.fatigue.load_factor and not facts.alternates(BENDING, TORSION):
        reason = Reason("load_factor is given, and only an axial stress alternates", "Keep one.")
        yield from given.unused(reason, "axial_factor")
    by_khurmi = any(facts.gives(each, "equivalent_stress") for each in ("safety", "min_diameter"))
    if not (by_khurmi and facts.alternates(TORSION)):
        yield from given.unused(_NO_TORSION, "torsion_factor")
    if not any(s.mean.any() for s in facts.sections):
        yield from given.unused(_NO_MEAN, "kf_on_mean", "mean_stress")
    elif not any(
        ((s.mean > 0) & (s.kf > 1) & (s.material.brittle == 0)).any() for s in facts.sections
    ):
        yield from given.unused(_NO_NOTCHED_MEAN, "kf_on_mean")


def _of_life(facts: Facts, given: Given) -> Iterator[Unused]:
    """The keys that serve the life only, where none is found or every one is infinite."""
    found = facts.studies.quantities
    subjects = ("min", *facts.case.subjects["section"])
    lives = [name for subject in subjects if (name := f"life.{subject}") in found]
    curve = () if facts.case.fatigue.design_life else ("strength_fraction",)
    if not lives:
        yield from given.unused(_NO_LIFE, "mean_stress", "duty", *curve)
    elif all(isinf(found[name].value) for name in lives):
        yield from given.unused(_ENDLESS, *curve)
        reason = Reason(_ENDLESS.cause, _ENDLESS.mend, "no effect on the life")
        yield from given.unused(reason, "mean_stress")
