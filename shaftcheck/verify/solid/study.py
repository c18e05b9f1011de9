"""The study of the shaft as a solid: what it can answer, and what it assumes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TYPE_CHECKING

from shaftcheck._prose import format_list, format_percent
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import has_housing_mass
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.rules.required import missing_density, missing_modulus
from shaftcheck.meshes.mesh import MeshError, MeshTooLarge
from shaftcheck.verify.quantity import Check, Quantity, cross_check
from shaftcheck.verify.request import Findings, Request
from shaftcheck.verify.solid.neighbours import close_to, never_solved, notches_3d, wanted_submodels

if TYPE_CHECKING:
    from shaftcheck.fem.solid.shaft.field import SolidField
    from shaftcheck.verify.solid.quantities import SolidQuantities
    from shaftcheck.verify.solid.submodels import Submodels
    from shaftcheck.verify.statics import Statics

_STATIC = ("solid.deflection", "solid.twist", "solid.stress")
_LATERAL, _TORSIONAL = "solid.natural_frequency", "solid.torsional_frequency"
_CLOSE = 0.01
"""The beam is flagged as unsafe only beyond this share, which the spread of loads can explain."""
_ROUGH = 0.01
"""A main result whose error is more than this share of it earns a warning."""
_ROUGH_IN_3D = 0.05
"""The same for any notch's stress from a submodel."""
_ISOTROPIC = 1e-3
"""The share by which G may differ from E / (2 (1 + ν)) without a remark."""


@dataclass(frozen=True, kw_only=True)
class Solid(Findings):
    """The solid model's findings, with the fields behind them."""

    fields: Mapping[State, "SolidField"] = field(default_factory=dict, repr=False)
    """The field under each load state, the one with the greater peak stress first."""
    modes: Mapping[str, "SolidField"] = field(default_factory=dict, repr=False)
    """The shape of each frequency, by its quantity's name, at an arbitrary scale."""
    submodels: "Submodels | None" = field(default=None, repr=False)
    """The keyseats and holes in 3D, if any of their stresses was asked for."""


def study_solid(
    case: Case, request: Request, statics: "Statics", speeds: Findings, strength: Findings
) -> Solid:
    """Solve the shaft as a solid if the case asks for it. Raises `CaseError` if it is too large."""
    claimed = [value.name for value in case.hand] + [limit.name for limit in case.limits]
    if not case.analysis.solid:
        named = any(name.startswith("solid") for name in (*claimed, *(request.names or ())))
        return Solid(omitted={"solid": "Set solid = true in [analysis]."} if named else {})
    if not request.wants("solid"):
        return Solid()
    if fault := missing_modulus(case):
        return Solid(omitted={"solid": fault.mend})

    from shaftcheck.verify.solid.quantities import SolidQuantities

    omitted = dict(_unsolvable(case, statics))
    families = [
        f for f in (*_STATIC, _LATERAL, _TORSIONAL) if request.wants(f) and f not in omitted
    ]
    submodels = _submodels(case, request, statics) if "solid.stress" in families else None
    try:
        solved = SolidQuantities(
            case, families, request.progress, submodels.peaks if submodels else ()
        )
    except MeshTooLarge as error:
        mend = f"{error.mend} Or set solid = false."
        raise input_error("analysis solid", error.cause, mend) from None
    except MeshError as error:
        why = f"The solid model is left out: {error}"
        return Solid(omitted={"solid": why}, warnings=(why,))
    beam = {**statics.quantities, **speeds.quantities}
    quantities = {q.name: _with_beam_check(q, beam) for q in solved.quantities}
    if solved.fields:
        omitted |= _notches_left_out(case, submodels)
        quantities = _with_submodels(case, quantities, submodels, strength.quantities)
    return Solid(
        quantities=quantities,
        assumptions=tuple(_assumptions(case, solved, submodels)),
        warnings=(*_warnings(case, quantities, solved), *_warnings_in_3d(quantities, submodels)),
        omitted=omitted | solved.omitted,
        fields=solved.fields,
        modes=solved.modes,
        submodels=submodels,
    )


def _submodels(case: Case, request: Request, statics: "Statics") -> "Submodels | None":
    """The submodels that the request needs, solved; None if it needs none."""
    if not (notches := wanted_submodels(case, request)):
        return None
    from shaftcheck.verify.solid.submodels import Submodels

    submodels = Submodels(case, statics.fe)
    submodels.solve(notches, request.progress)
    return submodels


def _notches_left_out(case: Case, submodels: "Submodels | None") -> dict[str, str]:
    """Why the stress of each joint, and of each notch that was refused, is left out."""
    reasons = {n.name: f"The solid model has no {n.noun}s." for n in never_solved(case)}
    reasons |= submodels.refused if submodels else {}
    return {f"solid.stress.{name}": why for name, why in reasons.items()}


def _with_submodels(
    case: Case,
    revolved: Mapping[str, Quantity],
    submodels: "Submodels | None",
    from_kt: Mapping[str, Quantity],
) -> dict[str, Quantity]:
    """The quantities of the body of revolution, with the stresses that submodels know better.

    A stress that a submodel would bear on is dropped if that one was not asked for.
    """
    quantities = dict(revolved)
    for quantity in submodels.quantities() if submodels else ():
        name = QuantityName.parse(quantity.name)
        other = from_kt.get(str(replace(name, solid=False, family="peak_stress")))
        checks = _local_checks(quantity, other, revolved.get(quantity.name))
        quantities[quantity.name] = local = replace(quantity, checks=tuple(checks))
        greatest = quantities.get(str(replace(name, subject="max")))
        if greatest and local.value > greatest.value:
            note = f"at {name.subject}, {local.note}"
            quantities[greatest.name] = replace(local, name=greatest.name, note=note)
    tried = {*submodels.fields, *submodels.refused} if submodels else set()
    untried = [notch for notch in notches_3d(case) if notch.name not in tried]
    unknown = {name for n in untried for name in ("max", *(o.name for o in close_to(case, n)))}
    return {
        name: quantity
        for name, quantity in quantities.items()
        if (parsed := QuantityName.parse(name)).family != "stress" or parsed.subject not in unknown
    }


def _local_checks(
    local: Quantity, from_kt: Quantity | None, revolved: Quantity | None
) -> Iterator[Check]:
    """The estimates beside a submodel's stress: from Kt, and from the body of revolution."""
    for method, other, note in (
        ("kt-times-nominal", from_kt, "the notch alone, with the peaks of all loads at one point"),
        ("solid-fe", revolved, "without the keyseat or hole"),
    ):
        if other:
            error = local.error + other.error
            yield cross_check(
                method,
                other.value,
                "estimate",
                local.value,
                error,
                unsafe="below" if other is from_kt else None,
                note=note,
                explain=other.explain,
            )


def _warnings_in_3d(
    quantities: Mapping[str, Quantity], submodels: "Submodels | None"
) -> Iterator[str]:
    if not submodels:
        return
    if submodels.refused and "solid.stress.max.von_mises" in quantities:
        yield (
            f"solid.stress.max leaves out {format_list(submodels.refused)}, where the stress may be"
            f" higher. {' '.join(submodels.refused.values())}"
        )
    peaks = {name: each["von_mises"].peak for name, each in submodels.peaks.items()}
    if rough := [
        f"{name} within {format_percent(peak.error / peak.value)}"
        for name, peak in peaks.items()
        if peak.error > _ROUGH_IN_3D * peak.value > 0
    ]:
        yield f"In 3D, the solid model gives less than the usual accuracy: {format_list(rough)}."


def _unsolvable(case: Case, statics: Findings) -> Iterator[tuple[str, str]]:
    """The families that the case lacks an input for, each with what to add."""
    if why := statics.omitted.get("deflection"):
        yield from dict.fromkeys(_STATIC, why).items()
    if fault := missing_density(case):
        yield from dict.fromkeys((_LATERAL, _TORSIONAL), fault.mend).items()
    elif case.analysis.preload:
        yield _LATERAL, "The solid model takes no preload: set preload = false."
    elif has_housing_mass(case):
        yield _LATERAL, "The solid model takes no housing's mass: remove that mass."
    if case.inertias:
        yield (
            _TORSIONAL,
            "The solid model has no drive train: remove the train for the shaft's own.",
        )


def _with_beam_check(quantity: Quantity, beam: Mapping[str, Quantity]) -> Quantity:
    """A quantity with the beam's value as an estimate, which is unsafe if it is stiffer."""
    name = QuantityName.parse(quantity.name)
    other = beam.get(str(replace(name, solid=False)))
    if other is None or name.family == "stress":
        return quantity
    value, error = quantity.value, quantity.error + _CLOSE * abs(quantity.value)
    stiffer_is_higher = name.family.endswith("frequency") or value < 0
    check = cross_check(
        "beam-fe",
        other.value,
        "estimate",
        value,
        error,
        unsafe="above" if stiffer_is_higher else "below",
    )
    return replace(quantity, checks=(check,))


def _assumptions(
    case: Case, solved: "SolidQuantities", submodels: "Submodels | None"
) -> Iterator[str]:
    if not solved.quantities:
        return
    yield "In the solid model, each load and support is spread over up to 0.4 diameters of shaft."
    in_3d = submodels.fields if submodels else {}
    if left_out := [n.name for n in case.notches if not (n.axisymmetric or n.name in in_3d)]:
        yield f"The solid model is a body of revolution, so it leaves out {format_list(left_out)}."
    yield from submodels.assumptions() if submodels else ()
    if coupled := [s.name for s in case.supports if s.stiffness_coupled]:
        yield f"The solid model leaves out the cross-coupled stiffness of {format_list(coupled)}."
    gap = max(abs(m.E / (2 * (1 + m.nu)) / m.G - 1) for m in case.materials)
    if gap > _ISOTROPIC:
        yield (
            "The solid model twists with shear_modulus, and bends and stretches with "
            "youngs_modulus and poisson_ratio. Its transverse shear therefore has the modulus "
            f"E / (2 (1 + ν)), which is up to {format_percent(gap)} from shear_modulus."
        )
    if not (case.analysis.shear_deformation and case.analysis.rotary_inertia):
        yield "The solid model always has shear deformation and rotary inertia."


def _warnings(
    case: Case, quantities: Mapping[str, Quantity], solved: "SolidQuantities"
) -> Iterator[str]:
    if quantities and (
        close := [
            f"{a.name} with {b.name}"
            for a, b in pairwise(sorted(case.supports, key=lambda support: support.at))
            if 0 < b.at - a.at < case.section_at(a.at).diameter
        ]
    ):
        yield (
            f"Supports lie within a diameter of each other ({format_list(close)}), so the solid "
            "model's answers depend on how it spreads them."
        )
    if why := solved.omitted.get("solid.stress.max"):
        yield f"The solid model has no peak stress. {why}"
    headline = ("deflection.max", "twist.max", "stress.max.von_mises", "frequency.1")
    if rough := [
        f"{name} within {format_percent(q.error / abs(q.value))}"
        for name, q in quantities.items()
        if name.endswith(headline)
        and q.method == "solid-fe"
        and q.error > _ROUGH * abs(q.value) > 0
    ]:
        yield f"The solid model gives less than the usual accuracy: {format_list(rough)}."
