"""A case changed as a hand calculation might change it, on purpose or by a slip."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from shaftcheck._prose import format_list
from shaftcheck.cases.case import WHEEL_TABLES, Case
from shaftcheck.cases.model.materials import Material
from shaftcheck.cases.model.supports import Support
from shaftcheck.cases.model.wheels import Wheel
from shaftcheck.cases.rules.variants import variant_of
from shaftcheck.verify.steps import CONE_RULE, can_take_cones, with_cones

Change = Callable[[Case], Case]


@dataclass(frozen=True)
class Variant:
    """Changes to a case, and a clause that names them."""

    reason: str
    changes: tuple[Change, ...]

    def of(self, case: Case) -> Case:
        case = variant_of(case, hand=(), limits=())
        for change in self.changes:
            case = change(case)
        return case


def simplifications(case: Case, dynamic: bool, but: str = "") -> Iterator[list[Variant]]:
    """The simpler models of a case: those that leave out one effect, then two, and so on.

    `but` names a key of `[analysis]` that stays on.
    """
    analysis = case.analysis
    removable = {key: on and key != but for key, on in vars(analysis).items()}
    elastic = any(
        s.stiffness or s.stiffness_y or s.stiffness_z or s.follows_load or s.housing
        for s in case.supports
    )
    spinning = any(map(case.has_rotary_inertia, case.wheels))
    effects: list[tuple[bool, str, Change]] = [
        (
            removable["shear_deformation"],
            "shear deformation left out",
            _set(shear_deformation=False),
        ),
        (elastic, "rigid bearings", _rigid_bearings),
        (
            removable["shaft_mass"] and (dynamic or analysis.gravity),
            "a massless shaft",
            _set(shaft_mass=False),
        ),
        (removable["gravity"] and not dynamic, "all weights left out", _set(gravity=False)),
        (
            dynamic and removable["rotary_inertia"] and analysis.shaft_mass,
            "the shaft's rotary inertia left out",
            _set(rotary_inertia=False),
        ),
        (dynamic and spinning, "discs as point masses, with no gyroscopic effect", _point_masses),
        (dynamic and removable["preload"], "the axial preload left out", _set(preload=False)),
        (
            case.has_flexible_steps and but != "step_flexibility",
            "the steps' flexibility left out",
            _set(step_flexibility=False),
        ),
    ]
    present = [(reason, change) for applies, reason, change in effects if applies]
    for count in range(1, len(present) + 1):
        yield [
            Variant(f"the model with {format_list(reasons, most=len(present))}", changes)
            for reasons, changes in (zip(*s, strict=True) for s in combinations(present, count))
        ]


def cone_rule(case: Case, name: str) -> Iterator[Variant]:
    """The 45-degree rule at the steps, with and without shear, if it can move this quantity."""
    if can_take_cones(case, name):
        yield Variant(f"the {CONE_RULE} at the steps", (with_cones,))
        if case.analysis.shear_deformation:
            reason = f"the {CONE_RULE} at the steps, with shear deformation left out"
            yield Variant(reason, (_set(shear_deformation=False), with_cones))


def scaled_sections(factor: float) -> Change:
    """Every diameter and bore times a factor."""

    def change(case: Case) -> Case:
        keys = ("diameter", "bore", "end_diameter", "end_bore")
        segments = [s.replace(**_scaled(s, keys, factor)) for s in case.segments]
        return case.without_notches(segments=segments)

    return change


def scaled_moduli(factor: float) -> Change:
    """Every modulus times a factor, which is the same as every second moment."""

    def stiffened(material: Material) -> Material:
        return material.replace(**_scaled(material, ("youngs_modulus", "shear_modulus"), factor))

    def change(case: Case) -> Case:
        pairs = zip(case.segments, case.materials, strict=True)
        return case.replace(segments=[s.replace(material=stiffened(m)) for s, m in pairs])

    return change


def scaled_wheels(factor: float) -> Change:
    """Every wheel's mass times a factor."""
    return lambda case: _each_wheel(case, lambda wheel: _scaled(wheel, ("mass", "weight"), factor))


def _scaled(entry: object, keys: tuple[str, ...], factor: float) -> dict[str, float]:
    return {key: factor * getattr(entry, key) for key in keys if getattr(entry, key)}


def _set(**settings: bool) -> Change:
    return lambda case: variant_of(case, analysis=case.analysis.replace(**settings))


def _rigid_bearings(case: Case) -> Case:
    """The case with each elastic support made rigid. All its other keys stay as they are."""

    def rigid(support: Support) -> Support:
        (along_y, _), (_, along_z) = support.stiffness_at(0.0)
        if not (along_y or along_z):
            return support  # it only damps, or holds against tilt or thrust
        given = support.model_fields_set
        elastic = ("stiffness", "damping", "speeds", "journal", "rolling", "housing")
        kept = (key for key in given if not key.startswith(elastic))
        return Support(**{key: getattr(support, key) for key in kept})

    return case.replace(supports=[rigid(support) for support in case.supports])


def _point_masses(case: Case) -> Case:
    return _each_wheel(
        case,
        lambda wheel: {"polar_inertia": 0.0, "diametral_inertia": 0.0, "radius_of_gyration": None},
    )


def _each_wheel(case: Case, changes: Callable[[Wheel], dict[str, Any]]) -> Case:
    tables = {table: getattr(case, table) for table in WHEEL_TABLES}
    return case.replace(**{t: [w.replace(**changes(w)) for w in ws] for t, ws in tables.items()})
