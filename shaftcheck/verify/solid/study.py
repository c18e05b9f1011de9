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
from shaftcheck.verify.quantity import Quantity, cross_check
from shaftcheck.verify.request import Findings, Request

if TYPE_CHECKING:
    from shaftcheck.fem.solid.shaft.field import SolidField
    from shaftcheck.verify.solid.quantities import SolidQuantities

_STATIC = ("solid.deflection", "solid.twist", "solid.stress")
_LATERAL, _TORSIONAL = "solid.natural_frequency", "solid.torsional_frequency"
_CLOSE = 0.01
"""The beam is flagged as unsafe only beyond this share, which the spread of loads can explain."""
_ROUGH = 0.01
"""A main result whose error is more than this share of it earns a warning."""
_ISOTROPIC = 1e-3
"""The share by which G may differ from E / (2 (1 + ν)) without a remark."""


@dataclass(frozen=True, kw_only=True)
class Solid(Findings):
    """The solid model's findings, with the fields behind them."""

    fields: Mapping[State, "SolidField"] = field(default_factory=dict, repr=False)
    """The field under each load state, the one with the greater peak stress first."""
    modes: Mapping[str, "SolidField"] = field(default_factory=dict, repr=False)
    """The shape of each frequency, by its quantity's name, at an arbitrary scale."""


def study_solid(case: Case, request: Request, statics: Findings, speeds: Findings) -> Solid:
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
    families = list(filter(request.wants, (*_STATIC, _LATERAL, _TORSIONAL)))
    try:
        solved = SolidQuantities(case, [f for f in families if f not in omitted], request.progress)
    except MeshTooLarge as error:
        mend = f"{error.mend} Or set solid = false."
        raise input_error("analysis solid", error.cause, mend) from None
    except MeshError as error:
        why = f"The solid model is left out: {error}"
        return Solid(omitted={"solid": why}, warnings=(why,))
    beam = {**statics.quantities, **speeds.quantities}
    quantities = {q.name: _with_beam_check(q, beam) for q in solved.quantities}
    return Solid(
        quantities=quantities,
        assumptions=tuple(_assumptions(case, solved)),
        warnings=tuple(_warnings(case, quantities, solved)),
        omitted=omitted | solved.omitted,
        fields=solved.fields,
        modes=solved.modes,
    )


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


def _assumptions(case: Case, solved: "SolidQuantities") -> Iterator[str]:
    if not solved.quantities:
        return
    yield "In the solid model, each load and support is spread over up to 0.4 diameters of shaft."
    if left_out := [notch.name for notch in case.notches if not notch.axisymmetric]:
        yield f"The solid model is a body of revolution, so it leaves out {format_list(left_out)}."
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
        if name.endswith(headline) and q.error > _ROUGH * abs(q.value) > 0
    ]:
        yield f"The solid model gives less than the usual accuracy: {format_list(rough)}."
