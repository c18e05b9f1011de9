"""The effects that a case may leave out of its model, each with the key that puts it in.

One table serves two ends: `sensitivities` finds what leaving an effect out costs, and `hand` tries
hand values with it put in. A new effect is one more row of `EFFECTS`.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from math import inf

from shaftcheck.cases.case import Case
from shaftcheck.cases.geometry.profile import faces
from shaftcheck.cases.quantities import BEARING_FAMILIES, JOURNAL_FAMILIES, QuantityName
from shaftcheck.cases.rules.variants import variant_of
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.speeds.buckling import preload_bound
from shaftcheck.verify.steps import has_elastic_steps

_STRENGTH_FAMILIES = (
    *("stress", "safety", "equivalent_moment", "equivalent_torque", "fatigue_stress", "life"),
    *("peak_stress", "min_diameter", "standard_diameter", "din743"),
)
_FORCE_FAMILIES = ("reaction", "reaction_moment", "shear", "moment")
STATIC_FAMILIES = (
    *(*_FORCE_FAMILIES, "deflection", "slope", "stiffness_scale"),
    *_STRENGTH_FAMILIES,
    *BEARING_FAMILIES,
    *JOURNAL_FAMILIES,
)
"""The families that a load across the shaft moves."""
WHIRL_FAMILIES = (
    *("natural_frequency", "critical_speed", "backward_critical_speed", "whirl_frequency"),
    *("separation_margin", "response", "bearing_force", "damping_ratio", "instability_speed"),
    "unbalance_stress",
)
"""The families that the shaft's lateral stiffness and mass move."""
BAR_FAMILIES = ("twist", "torsional_frequency", "axial_frequency", "vibratory_torque")
"""The families that the shaft's torsional and axial stiffness move."""
_STIFFNESS_FAMILIES = ("stiffness", "influence", "torsional_stiffness", "buckling_factor")
_MOST_FACES = 40


@dataclass(frozen=True)
class Effect:
    """A physical effect that is off until a key of `[analysis]` turns it on."""

    key: str
    noun: str
    """What acts once the key is true, as "the weight of the shaft and its wheels"."""
    families: tuple[str, ...]
    """The families of quantities that it can move."""
    could_act: Callable[[Case], bool]
    """Whether the case has anything for the effect to act on."""
    put_in: Callable[[Case], Case]
    """The case with the effect turned on."""
    is_costly: bool = False
    """Whether only a whole check tries it, and not one that asks for a few quantities."""
    through_bearings: tuple[str, ...] = ()
    """The families that it also moves where a bearing's stiffness follows from its load."""
    too_costly: Callable[[Case], str] = lambda case: ""
    """Gives the sentence on why this case is too large to try it on unasked, or else nothing."""
    spares: Callable[[Case, str], bool] = lambda case, name: False
    """Whether it is sure to leave a quantity of its families as it is, in this case."""
    bound: Callable[[Case, Mapping[str, Quantity], Sequence[str]], float] = lambda *_: inf
    """The most that it can move the named ones of a check's quantities, as a share of each."""

    def families_of(self, case: Case) -> tuple[str, ...]:
        """The families of quantities that the effect can move in this case."""
        follows = any(support.follows_load for support in case.supports)
        return (*self.families, *self.through_bearings) if follows else self.families

    def moves(self, case: Case, name: str) -> bool:
        """Whether the effect can change the beam model's quantity of this name."""
        parsed = QuantityName.parse(name)
        return parsed.family in self.families_of(case) and not parsed.solid

    def is_left_out(self, case: Case) -> bool:
        """Whether the effect is off in this case, though it could act."""
        return bool(case.segments) and not self.is_on(case) and self.could_act(case)

    def is_on(self, case: Case) -> bool:
        """Whether the effect is on. An integral wheel turns step flexibility on by itself."""
        return case.has_flexible_steps if self is STEPS else bool(getattr(case.analysis, self.key))

    def is_chosen(self, case: Case) -> bool:
        """Whether the case names the key, to turn it on or off."""
        return self.key in case.analysis.model_fields_set


def _shaft_has_weight(case: Case) -> bool:
    has_mass = case.analysis.shaft_mass and case.has_diameters
    return has_mass and all(m.density is not None for m in case.materials)


def _has_weight(case: Case) -> bool:
    carried = any(map(case.has_mass, case.wheels)) or any(s.density for s in case.sleeves)
    return carried or _shaft_has_weight(case)


def _with_settings(case: Case, **settings: bool) -> Case:
    return variant_of(case, analysis=case.analysis.replace(**settings))


def _with_gravity(case: Case) -> Case:
    """Gravity on. With no density, only what the shaft carries has weight."""
    return _with_settings(case, gravity=True, shaft_mass=_shaft_has_weight(case))


def is_free_of_stiffness(case: Case, name: str) -> bool:
    """Whether a quantity follows from equilibrium alone, as a determinate shaft's stresses do."""
    parsed, supports = QuantityName.parse(name), case.supports
    if parsed.solid or parsed.family not in (*_FORCE_FAMILIES, *_STRENGTH_FAMILIES):
        return False
    in_bending = len(supports) + sum(bool(support.tilt) for support in supports)
    along_axis = max(len(case.torque_supports), len(case.locating_supports))
    vibrates = case.analysis.unbalance_stress or case.excitations
    follows = any(support.follows_load for support in supports)
    return in_bending <= 2 and along_axis <= 1 and not (vibrates or follows)


def _too_many_steps(case: Case) -> str:
    if (count := len(faces(case))) <= _MOST_FACES:
        return ""
    return (
        f"The flexibility of the shaft's {count} steps is left out, and they are too many"
        " to try unasked: step_flexibility = true takes it in."
    )


STEPS = Effect(
    "step_flexibility",
    "the flexibility of its steps",
    (*STATIC_FAMILIES, *WHIRL_FAMILIES, *BAR_FAMILIES, *_STIFFNESS_FAMILIES),
    has_elastic_steps,
    partial(_with_settings, step_flexibility=True),
    is_costly=True,
    too_costly=_too_many_steps,
    spares=is_free_of_stiffness,
)

EFFECTS = (
    Effect(
        "gravity",
        "the weight of the shaft and what it carries",
        STATIC_FAMILIES,
        _has_weight,
        _with_gravity,
        through_bearings=WHIRL_FAMILIES,
    ),
    Effect(
        "preload",
        "the axial force's effect on the frequencies",
        WHIRL_FAMILIES,
        lambda case: bool(case.thrust_positions),
        partial(_with_settings, preload=True),
        bound=preload_bound,
    ),
    STEPS,
    Effect(
        "unbalance_stress",
        "the stress from unbalance",
        _STRENGTH_FAMILIES,
        lambda case: bool(case.unbalanced_wheels and case.operation.speed),
        partial(_with_settings, unbalance_stress=True),
    ),
)
