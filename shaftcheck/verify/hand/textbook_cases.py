"""A case with its loads or constants as a hand calculation may take them, rightly or by a slip.

Each is solved like the case itself, so that a school or a slip is recognised in whatever follows
from it: a reaction, a moment, a stress or a diameter.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

from shaftcheck._typing import Floats
from shaftcheck.cases.case import WHEEL_TABLES, Case
from shaftcheck.cases.derived.torques import torque_of
from shaftcheck.cases.model.drives import Drive, Pulley, Sprocket
from shaftcheck.cases.model.fields import Load, State
from shaftcheck.cases.model.loads import Force
from shaftcheck.cases.model.supports import Support
from shaftcheck.cases.rules.variants import variant_of
from shaftcheck.cases.units.kinds import STANDARD_GRAVITY
from shaftcheck.fem.beam.statics.drives import (
    mesh_axes,
    strand_tensions,
    tooth_force,
    toward,
)

_Verdict = Literal["approximate", "wrong"]

NET_PULLS = {
    1.5: "a belt's pull taken as 1.5 times its net pull, as for a V-belt",
    2.0: "a belt's pull taken as 2 times its net pull, as for a flat belt",
}
"""Mott's rules for the force on the shaft, as multiples of 2 T / D."""

DIAMETER_FOR_RADIUS = "the torque was divided by the pitch diameter, and not by the radius"

_STEELS = (200e9, 210e9)
"""The other moduli that books give to "steel"."""
_ROUND_GRAVITY = 10.0
_STATES: tuple[State, ...] = ("min", "max")


@dataclass(frozen=True)
class TextbookCase:
    """A school or a slip, and how to build the case that has it."""

    verdict: _Verdict
    reason: str
    build: Callable[[], Case]


def textbook_cases(case: Case, *, loads: bool) -> Iterator[TextbookCase]:
    """The variants that bear on a case: those of its constants, and with `loads` of these too."""
    changes = [*_gears(case), *_belts(case), *_forces(case), *_weights(case)] if loads else []
    for verdict, reason, change in (*changes, *_clamps(case), *_constants(case)):
        yield TextbookCase(verdict, reason, partial(_changed, case, change))


_Change = Callable[[], dict[str, Any]]
_Listed = Iterator[tuple[_Verdict, str, _Change]]


def _changed(case: Case, change: _Change) -> Case:
    return variant_of(case, hand=(), limits=(), **change())


def _gears(case: Case) -> _Listed:
    """Parts of the tooth forces left out or reversed, each as factors on (Wa, Wr, Wt)."""
    gears = [gear for gear in case.gears if gear.loaded]
    if not gears:
        return

    def scaled(*factors: float, couple: bool = True) -> _Change:
        return partial(_scaled_tooth_forces, case, factors, couple)

    yield "approximate", "the gears' radial forces left out", scaled(1, 0, 1)
    yield "wrong", DIAMETER_FOR_RADIUS, scaled(0.5, 0.5, 0.5)
    yield (
        "wrong",
        "the tangential tooth forces were reversed, as by the other sense of rotation",
        scaled(1, 1, -1),
    )
    yield "wrong", "the radial tooth forces were taken away from the axis", scaled(1, -1, 1)
    if any(gear.has_thrust for gear in gears):
        yield "approximate", "the gears' axial forces left out", scaled(0, 1, 1)
        yield "approximate", "the tangential tooth forces alone", scaled(0, 0, 1)
        yield (
            "approximate",
            "the couple of the gears' thrust left out",
            scaled(1, 1, 1, couple=False),
        )
        yield (
            "wrong",
            "the gears' thrust was reversed, as by the other hand of helix or the other apex",
            scaled(-1, 1, 1),
        )
    if any(gear.helix_angle for gear in gears):
        yield (
            "wrong",
            "the rotation was reversed, and with it the tangential and axial tooth forces",
            scaled(-1, 1, -1),
        )


def _scaled_tooth_forces(case: Case, factors: tuple[float, ...], couple: bool) -> dict[str, Any]:
    """Forces that make up the difference to each gear's scaled tooth force."""
    extra = []
    for gear in case.gears:
        true = {state: tooth_force(gear, torque_of(case, gear, state)) for state in _STATES}
        extra.append(
            _force(gear, {s: (W * factors - W) @ mesh_axes(gear) for s, W in true.items()})
        )
        # Whatever thrust differs has its couple at the pitch circle, and none on the axis.
        arm: dict[str, Any] = {
            "at": gear.at,
            "radius": gear.pitch_diameter / 2,
            "angle": gear.mesh_angle,
        }
        least, most = (round(W[0] * ((factors[0] if couple else 0) - 1), 9) for W in true.values())
        extra += [Force(**arm, x=Load(least, most)), Force(at=gear.at, x=Load(-least, -most))]
    return {"forces": (*case.forces, *extra)}


def _belts(case: Case) -> _Listed:
    """The pull of belts and chains by rules of thumb, and by slips."""

    def pulling(wheels: tuple[Pulley | Sprocket, ...], tight: float, slack: float) -> _Change:
        return partial(_other_pulls, case, wheels, (tight, slack))

    if any(pulley.loaded for pulley in case.pulleys):
        for factor, rule in NET_PULLS.items():
            yield "approximate", rule, pulling(case.pulleys, factor, -factor)
        reason = "a belt's pull was taken as T1 - T2, and it is T1 + T2"
        if any(pulley.friction for pulley in case.pulleys):
            reason += ", or the wrap angle was put in degrees"
        yield "wrong", reason, pulling(case.pulleys, 1, -1)
        yield "wrong", "the slack strand's pull was left out", pulling(case.pulleys, 1, 0)
        yield "wrong", "the belts' pull was left out", pulling(case.pulleys, 0, 0)
    if any(pulley.groove_angle for pulley in case.pulleys):
        flat = partial(_each, case, "pulleys", lambda _: {"groove_angle": None})
        yield "wrong", "the wedging of the V-belt in its groove was left out", flat
    if any(sprocket.loaded for sprocket in case.sprockets):
        yield "wrong", DIAMETER_FOR_RADIUS, pulling(case.sprockets, 0.5, 0)


def _other_pulls(
    case: Case, wheels: tuple[Pulley | Sprocket, ...], factors: tuple[float, float]
) -> dict[str, Any]:
    """Forces that make up the difference to a pull with these factors on the two tensions."""
    extra = []
    for wheel in wheels:
        along = toward(wheel.belt_angle if isinstance(wheel, Pulley) else wheel.chain_angle)
        true = {state: strand_tensions(case, wheel, state) for state in _STATES}
        extra.append(_force(wheel, {s: (F @ factors - F.sum()) * along for s, F in true.items()}))
    return {"forces": (*case.forces, *extra)}


def _forces(case: Case) -> _Listed:
    """An axial force that acts off the axis, taken as if on it."""
    if any(force.x and force.radius for force in case.forces):

        def centred() -> dict[str, Any]:
            axial = [Force(at=force.at, x=force.x) for force in case.forces]
            return {"forces": (*axial, *(force.replace(x=0.0) for force in case.forces))}

        yield "wrong", "the couple of an axial force off the axis was left out", centred


def _weights(case: Case) -> _Listed:
    """The weights with g rounded to 10. The usual 9.81 is too near to tell apart."""
    if not (case.analysis.gravity and case.units == "metric"):
        return

    def heavier(entry: Any, key: str) -> dict[str, Any]:
        size = getattr(entry, key)
        return {key: size * _ROUND_GRAVITY / STANDARD_GRAVITY} if size else {}

    def change() -> dict[str, Any]:
        materials = [m.replace(**heavier(m, "density")) for m in case.materials]
        pairs = zip(case.segments, materials, strict=True)
        changes = {"segments": [segment.replace(material=m) for segment, m in pairs]}
        for table in WHEEL_TABLES:
            changes |= _each(case, table, partial(heavier, key="mass"))
        return changes | _each(case, "sleeves", partial(heavier, key="density"))

    yield "approximate", "weights with g = 10 m/s²", change


def _clamps(case: Case) -> _Listed:
    """The built-in ends of the textbooks, which all hold the shaft along its axis too."""

    def holding(support: Support) -> dict[str, Any]:
        return {"thrust": True} if support.type == "clamped" and support.thrust is None else {}

    if any(holding(support) and support not in case.thrust_supports for support in case.supports):
        reason = "every clamp holding the shaft along its axis, as with thrust = true on each"
        yield "approximate", reason, partial(_each, case, "supports", holding)


def _constants(case: Case) -> _Listed:
    """The other moduli that books take, where the case says no more than "steel"."""
    material = case.material
    if (
        material.name == "steel"
        and not {"youngs_modulus", "shear_modulus"} & material.model_fields_set
    ):
        for modulus in _STEELS:
            change: _Change = partial(dict, material=material.replace(youngs_modulus=modulus))
            yield "approximate", f"steel with E = {modulus / 1e9:.0f} GPa", change


def _each(case: Case, table: str, changes: Callable[[Any], dict[str, Any]]) -> dict[str, Any]:
    """One table of the case, with each entry changed."""
    return {table: [entry.replace(**changes(entry)) for entry in getattr(case, table)]}


def _force(drive: Drive, vectors: dict[State, Floats]) -> Force:
    """A force on the axis at a drive, from its vector in each state."""
    x, y, z = map(Load, vectors["min"].round(9).tolist(), vectors["max"].round(9).tolist())
    return Force(at=drive.at, x=x, y=y, z=z)
