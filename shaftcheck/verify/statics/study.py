"""The study of statics: what can be solved for a case, and what to tell the user about it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from shaftcheck._prose import format_list, format_percent
from shaftcheck.analytic import equilibrium
from shaftcheck.analytic._statics.free_body import ACTIONS, Action, free_body
from shaftcheck.analytic._statics.solution import HandbookStatics
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.stand_in_moduli import with_any_modulus
from shaftcheck.cases.derived.torques import role_of, stated_torques, torque_of, undecided_pulleys
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.rules.required import (
    NO_MODULUS,
    NO_SHEAR_MODULUS,
    missing_density,
    missing_modulus,
    missing_shaft,
    missing_shear_modulus,
)
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.statics.solver import BeamStatics, solve_statics, total_mass
from shaftcheck.verify.deferred import QuantityTable
from shaftcheck.verify.quantity import Quantity, cross_check
from shaftcheck.verify.request import EVERYTHING, Alternative, Danger, Findings, Request
from shaftcheck.verify.statics.along import quantities_along, readings_at, values_along
from shaftcheck.verify.statics.components import COMPONENTS
from shaftcheck.verify.statics.reactions import reaction_quantities, reaction_values
from shaftcheck.verify.statics.routes import TRUNCATION, HandbookStates, Routes

_REACTIONS = ("reaction", "reaction_moment")
_FORCE_FAMILIES = (*_REACTIONS, "shear", "moment", "torque", "axial")
_DISPLACEMENT_FAMILIES = ("deflection", "slope", "twist")
_SMALL_SLOPE = 0.1
"""At this slope, linear theory is about 1 % off."""


@dataclass(frozen=True, kw_only=True)
class Statics(Findings):
    """The static findings, with each route's solution for each load state."""

    case: Case | None = None
    given: Case | None = field(default=None, repr=False)
    """The case as it was given. `case` has stand-ins for any moduli that it lacks."""
    fe: dict[State, BeamStatics] = field(default_factory=dict)
    handbook: Mapping[State, HandbookStatics] = field(default_factory=dict)
    cross_checked: bool = True
    """False if only values are asked for. The handbook is then solved only if it is read."""
    elastic: bool = False
    """Whether the displacements are meaningful. If not, the forces are, and perhaps the twist."""

    def alternatives(self, name: str) -> Iterator[Alternative]:
        parts = QuantityName.parse(name)
        family, place, part = parts.family, parts.subject, parts.part
        if family == "reaction":
            for other in self.case.supports if self.case else ():
                if other.name != place:
                    value = self.quantities[str(replace(parts, subject=other.name))].value
                    reason = f"this is the reaction at the other support, {other.name}"
                    yield Alternative(value, "wrong", reason)
        planes = ("xy", "xz") if family in ("moment", "slope") else ("y", "z")
        found = [self.quantities.get(f"{family}.{place}.{plane}") for plane in planes]
        if not part and all(each and each.value for each in found):
            for plane, each in zip(("xy", "xz"), filter(None, found), strict=True):
                reason = f"one plane only was taken, {plane}: combine both as √(y² + z²)"
                yield Alternative(each.value, "wrong", reason)
        yield from self._other_sides_and_states(name, family, f".{part}" if part else "")

    def _other_sides_and_states(self, name: str, family: str, suffix: str) -> Iterator[Alternative]:
        """The values on the other side of a jump, and in the other load state."""
        quantity = self.quantities[name]
        component = next((c for c in COMPONENTS if (c.family, c.suffix) == (family, suffix)), None)
        if component is None or self.case is None or quantity.at is None:
            return
        readings = readings_at(Routes(self.case, self.fe, self.handbook), component, quantity.at)
        for (state, side), value in readings.items():
            if abs(readings[state, "left"] - readings[state, "right"]) > quantity.error:
                reason = f"this is the value just {side} of a jump, where the worse side counts"
                yield Alternative(value, "wrong", reason)
            elif len(self.fe) > 1:
                reason = f"this is the value at the {state} load, and the worse state counts"
                yield Alternative(value, "wrong", reason)


def study_statics(case: Case, request: Request = EVERYTHING) -> Statics:
    """Solve the statics by both routes. The solutions are kept even if no quantity is asked for."""
    if fault := missing_shaft(case):
        return Statics(
            omitted=dict.fromkeys((*_FORCE_FAMILIES, *_DISPLACEMENT_FAMILIES, "mass"), fault.mend)
        )
    quantities, omitted = _mass(case) if request.wants("mass") else ([], {})
    # One loaded body is enough, and that of torsion is the quickest to draw.
    bodies = (free_body(case, state, action) for state in case.states for action in ACTIONS[::-1])
    elastic = not missing_modulus(case)
    whirls = case.analysis.unbalance_stress and case.unbalanced_wheels
    pulses = case.excitations and case.operation.speed and case.has_diameters
    # A shaft that vibrates is rated even with no steady load.
    if not (whirls or pulses or any(body.loaded for body in bodies)):
        why = "Add a load, or gravity = true."
        if any(support.journal and support.journal.load for support in case.supports):
            why = f"A journal's load acts on its film alone, and not on the shaft. {why}"
        omitted |= dict.fromkeys((*_FORCE_FAMILIES, *_DISPLACEMENT_FAMILIES), why)
        return Statics(quantities={q.name: q for q in quantities}, omitted=omitted)
    lacking = {} if elastic else dict.fromkeys(_DISPLACEMENT_FAMILIES, NO_MODULUS.mend)
    if missing_shear_modulus(case):
        lacking["twist"] = NO_SHEAR_MODULUS.mend
    else:
        lacking.pop("twist", None)
    redundant = redundant_actions(case) if lacking else set()
    if mend := lacking.get(
        "deflection" if redundant - {"torsion"} else "twist" if redundant else ""
    ):
        why = f"The shaft is statically indeterminate. {mend}"
        omitted |= dict.fromkeys((*_FORCE_FAMILIES, *_DISPLACEMENT_FAMILIES), why)
        return Statics(quantities={q.name: q for q in quantities}, omitted=omitted)

    model = with_any_modulus(case)
    fe = {state: solve_statics(model, state) for state in reversed(case.states)}
    routes = Routes(model, fe, HandbookStates(model), not request.values_only)
    components = [
        component
        for component in COMPONENTS
        if request.wants(component.family) and component.family not in lacking
    ]
    if request.values_only:
        names = request.names or ()
        values = [*reaction_values(routes, names), *values_along(routes, components, names)]
        found = QuantityTable([*quantities, *values])
    else:
        reactions = reaction_quantities(routes) if request.wants(*_REACTIONS) else ()
        along = quantities_along(routes, components, request)
        found = QuantityTable([*quantities, *reactions, *along])
    return Statics(
        quantities=found,
        assumptions=tuple(_assumptions(case)),
        warnings=tuple(_warnings(case, found)),
        omitted=omitted | lacking,
        case=model,
        given=case,
        fe=routes.fe,
        handbook=routes.handbook,
        cross_checked=routes.cross_checked,
        elastic=elastic,
    )


def redundant_actions(case: Case) -> set[Action]:
    """The actions in which the shaft is loaded and statically indeterminate."""
    bodies = (free_body(case, state, action) for state in case.states for action in ACTIONS)
    return {body.action for body in bodies if body.loaded and body.redundancy}


def _mass(case: Case) -> tuple[list[Quantity], dict[str, str]]:
    """The total mass by both routes, or the reason why it is left out."""
    if fault := missing_density(case):
        return [], {"mass": fault.mend}
    mass, handbook = total_mass(case), equilibrium.mass(case)
    error = TRUNCATION * mass
    check = cross_check(
        "volumes", handbook.value, "equal", mass, error, explain=lambda: handbook.working
    )
    note = "" if case.analysis.shaft_mass else "the shaft itself is taken as massless"
    return [Quantity("mass", mass, "beam-fe", error, (check,), note=note)], {}


def _assumptions(case: Case) -> Iterator[str]:
    if len(case.states) > 1:
        yield "Loads fluctuate: each static value is the worse of the least and the greatest load."
    if roles := [
        f"{case.wheel_label(p)} as an {role_of(case, p)}" for p in undecided_pulleys(case)
    ]:
        yield f"Pulleys with no role are taken as the torques suggest: {format_list(roles)}."
    for drive in (drive for drive in case.drives if drive.balances):
        torque = case.show(torque_of(case, drive, "max"), Kind.MOMENT)
        label = f"{type(drive).__name__} {case.wheel_label(drive)}"
        yield f"{label} gives no torque or power, so it takes the {torque} that balances the rest."
    if any(gear.cone_angle and gear.normal_module for gear in case.gears):
        yield "A bevel gear's module or diametral pitch is taken as that at the middle of its face."
    for state in case.states:
        stated = [torque for _, torque in stated_torques(case, state)]
        if not case.torque_supports and abs(sum(stated)) > 1e-9 * sum(map(abs, stated)):
            gap = case.show(abs(sum(stated)), Kind.MOMENT, 3)
            yield (
                f"The torques in and out differ by {gap}, so the smaller total is scaled up to"
                " equal the larger."
            )
            break


def _warnings(case: Case, found: Mapping[str, Quantity]) -> Iterator[str]:
    """Warnings on what linear statics leave out: large slopes, second-order bending, coupling."""
    if (slope := found.get("slope.max")) and slope.value > _SMALL_SLOPE:
        yield Danger(
            f"The slope reaches {case.show(slope.value, Kind.SLOPE, 2)}. Both routes assume small "
            "displacements, so neither can be trusted here; check the loads and sizes.",
            "the shaft bends too far for linear theory",
        )
    if (axial := found.get("axial.max")) and (sag := found.get("deflection.max")):
        moment = found.get("moment.max")
        if moment and abs(axial.value) * sag.value > 0.05 * moment.value > 0:
            share = abs(axial.value) * sag.value / moment.value
            yield (
                "The axial force on the bent shaft changes the bending moment by some"
                f" {format_percent(share)}. Both routes leave that second-order effect out."
            )
    if coupled := [s.name for s in case.supports if s.stiffness_coupled and not s.journal]:
        yield f"The statics leave out the cross-coupled stiffness of {format_list(coupled)}."
