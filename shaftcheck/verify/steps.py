"""Step flexibility in a check: the 45-degree rule beside it, and what the user should know."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import hypot
from typing import TypeVar

from shaftcheck._prose import format_list
from shaftcheck.analytic import castigliano, holzer
from shaftcheck.analytic._cone_rule import cone_zones
from shaftcheck.analytic._statics.explain import zone_table
from shaftcheck.analytic._transfer.stations import lateral_model, station_model
from shaftcheck.analytic.transfer_matrix import lateral_roots
from shaftcheck.analytic.working import Working
from shaftcheck.cases.case import Case
from shaftcheck.cases.geometry.profile import faces
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.rules.required import missing_modulus, missing_shear_modulus
from shaftcheck.verify.deferred import QuantityTable
from shaftcheck.verify.quantity import Quantity, cross_check
from shaftcheck.verify.request import Findings

CONE_RULE = "45-degree rule"
_ESTIMATED = ("deflection.max", "twist.max", "natural_frequency.1", "torsional_frequency.1")
_ELASTIC_FAMILIES = (
    *("deflection", "slope", "twist", "natural_frequency", "critical_speed"),
    *("torsional_frequency", "axial_frequency"),
)

AnyFindings = TypeVar("AnyFindings", bound=Findings)


def has_elastic_steps(case: Case) -> bool:
    """Whether the shaft has a step, a groove or an integral wheel, and some modulus."""
    elastic = not (missing_modulus(case) and missing_shear_modulus(case))
    return bool(case.segments and case.has_diameters and elastic and faces(case))


def can_take_cones(case: Case, name: str) -> bool:
    """Whether the 45-degree rule has a step to act on, and can move the quantity of this name."""
    parsed = QuantityName.parse(name)
    moved = parsed.family in _ELASTIC_FAMILIES and not parsed.solid
    return moved and not missing_modulus(case) and bool(faces(case))


def with_cones(case: Case) -> Case:
    """The case with the 45-degree rule at its steps."""
    return case.with_step_zones(cone_zones(case))


def with_cone_estimates(case: Case, findings: AnyFindings) -> AnyFindings:
    """The findings with the 45-degree rule beside the main results, if the steps are flexible."""
    if not case.has_flexible_steps:
        return findings
    found, estimated = findings.quantities, []
    names = [name for name in _ESTIMATED if name in found and found[name].value]
    if not (names and can_take_cones(case, names[0])):
        return findings
    cones = with_cones(case)
    for quantity in (found[name] for name in names):
        for value in _handbook_values(cones, quantity)[:1]:
            explain = partial(_working, cones)
            check = cross_check(CONE_RULE, value, "estimate", quantity.value, explain=explain)
            estimated.append(replace(quantity, checks=(*quantity.checks, check)))
    return replace(findings, quantities=QuantityTable([found, *estimated]))


def _handbook_values(cones: Case, quantity: Quantity) -> list[float]:
    """One of `_ESTIMATED` by the handbook: the worst first, and none if it finds no such mode."""
    if quantity.name == "natural_frequency.1":
        return [root.value for root in lateral_roots(lateral_model(cones), 0, 1, [quantity.value])]
    if quantity.name == "torsional_frequency.1":
        return [root.value for root in holzer.roots(station_model(cones), 1, [quantity.value])]
    moved = [castigliano.solve(cones, s).displacements(quantity.at or 0.0) for s in cones.states]
    if quantity.name == "twist.max":
        return sorted((float(each.twist[0]) for each in moved), key=abs, reverse=True)
    return [max(hypot(*each.deflection[:, 0]) for each in moved)]


def _working(cones: Case) -> Working:
    return (zone_table(cones, "The cones of the 45-degree rule, in slices"),)


def assumptions(case: Case) -> Iterator[str]:
    """The lines on step flexibility, if it is on and there is a step."""
    if not (case.has_flexible_steps and has_elastic_steps(case)):
        return
    yield "Both routes take the flexibility of steps and grooves from the same solid elements."
    if integral := [case.wheel_label(wheel) for wheel in case.wheels if wheel.integral]:
        yield (
            f"An integral wheel ({format_list(integral)}) stiffens the shaft as a full ring of the"
            " shaft's material. Stresses are the bare shaft's, and its faces are no notches."
        )
        if case.analysis.solid:
            yield "The solid model leaves out the stiffness of integral wheels."
