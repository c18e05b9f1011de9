"""Each support, load, wheel and notch of a case in a few words, as the drawing labels it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from math import degrees, isfinite
from typing import Literal

from shaftcheck.analytic._wheels import rigid_bodies
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.torques import torque_of
from shaftcheck.cases.model.base import Entry
from shaftcheck.cases.model.drives import Drive
from shaftcheck.cases.model.fields import Load
from shaftcheck.cases.model.loads import Torque
from shaftcheck.cases.model.supports import Support
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.formatting import number_text, unit_text, value_text


@dataclass(frozen=True)
class Feature:
    """A support, load, wheel, notch or point, in the words that label it."""

    at: float
    name: str | None
    noun: str
    facts: tuple[str, ...] = ()
    """Its sizes and loads as text. Lengths among them bear no unit."""
    group: Literal["support", "load", "wheel", "notch", "point"] = "load"
    further: tuple[str, ...] = ()
    """Facts that a table has room for, and a drawing has not."""
    entry: Entry = field(kw_only=True, repr=False, compare=False)
    """The entry of the case that it stands for."""


def features(case: Case) -> list[Feature]:
    """Every feature of the case, from left to right."""
    found = [*(_support(case, support) for support in case.supports), *_wheels(case)]
    found += [*_loads(case), *_notches(case)]
    found += [Feature(p.at, p.name, "point", group="point", entry=p) for p in case.points]
    return sorted(found, key=lambda feature: feature.at)


def _support(case: Case, support: Support) -> Feature:
    """A support with its coefficients at the running speed, and what it holds."""
    speed = case.operation.speed or 0.0
    (ky, _), (_, kz) = support.stiffness_at(speed)
    (cy, _), (_, cz) = support.damping_at(speed)
    sizes = [
        *_by_plane("k", ky, kz, Kind.STIFFNESS),
        *_by_plane("c", cy, cz, Kind.DAMPING),
        *_mounting(support),
        ("tilt stiffness", support.tilt_stiffness, Kind.TILT_STIFFNESS),
        ("offset y", support.offset_y, Kind.LENGTH),
        ("offset z", support.offset_z, Kind.LENGTH),
    ]
    further = [f"{n} {value_text(case, v, kind)}" for n, v, kind in sizes if v and isfinite(v)]
    remarks = {
        support.bearing or "": support.bearing is not None,
        "rigid": not (isfinite(ky) or isfinite(kz) or support.follows_load or support.housing),
        "cross-coupled": support.cross_coupled,
        "varies with speed": bool(support.varies_over),
        "takes thrust": support in case.thrust_supports,
        "holds torque": support in case.torque_supports,
    }
    further += [remark for remark, true in remarks.items() if true]
    noun = "clamp" if support.type == "clamped" else "journal" if support.journal else "bearing"
    if rolling := support.rolling:
        further.append(f"{rolling.elements} {'balls' if rolling.element_diameter else 'rollers'}")
    if support.journal and support.journal.grooves:
        further.append("two grooves")
    facts: tuple[str, ...] = (
        (f"pushes {support.thrust_direction}",) if support.thrust_direction else ()
    )
    facts += ("on a housing",) if support.housing else ()
    return Feature(support.at, support.name, noun, facts, "support", tuple(further), entry=support)


def _mounting(support: Support) -> Iterator[tuple[str, float, Kind]]:
    """The sizes of a support's journal bearing, and the values of its housing."""
    if journal := support.journal:
        yield "length", journal.length, Kind.LENGTH
        yield "clearance", journal.clearance, Kind.LENGTH
        yield "viscosity", journal.viscosity, Kind.VISCOSITY
    if housing := support.housing:
        yield from _by_plane("housing m", *housing.masses, Kind.MASS)
        yield from _by_plane("housing k", *housing.springs, Kind.STIFFNESS)
        yield from _by_plane("housing c", *housing.dampers, Kind.DAMPING)


def _by_plane(symbol: str, y: float, z: float, kind: Kind) -> list[tuple[str, float, Kind]]:
    return [(symbol, y, kind)] if y == z else [(f"{symbol}y", y, kind), (f"{symbol}z", z, kind)]


def _wheels(case: Case) -> Iterator[Feature]:
    """Each wheel with its diameter, mass, torque and inertias."""
    for wheel, body in zip(case.wheels, rigid_bodies(case), strict=True):
        facts = [f"⌀{_length(case, wheel.rim_diameter)}"] if wheel.rim_diameter else []
        facts += [value_text(case, body.mass, Kind.MASS, 3)] if body.mass else []
        facts += _torque(case, wheel) if isinstance(wheel, Drive) else ()
        sizes = (
            ("polar inertia", body.polar_inertia, Kind.INERTIA),
            ("diametral inertia", body.diametral_inertia, Kind.INERTIA),
            ("unbalance", body.unbalance, Kind.UNBALANCE),
        )
        further = tuple(f"{name} {value_text(case, v, kind)}" for name, v, kind in sizes if v)
        noun = type(wheel).__name__.lower()
        yield Feature(wheel.at, wheel.name, noun, tuple(facts), "wheel", further, entry=wheel)


def _loads(case: Case) -> Iterator[Feature]:
    """Each force, couple, torque and distributed load with its components."""
    for force in case.forces:
        facts = _components(case, Kind.FORCE, Fx=force.x, Fy=force.y, Fz=force.z)
        if force.radius:
            facts += (f"at R{_length(case, force.radius)}, {degrees(force.angle):.4g}°",)
        yield Feature(force.at, force.name, "force", facts, entry=force)
    for couple in case.moments:
        facts = _components(case, Kind.MOMENT, My=couple.y, Mz=couple.z)
        yield Feature(couple.at, couple.name, "couple", facts, entry=couple)
    for torque in case.torques:
        yield Feature(torque.at, torque.name, "torque", _torque(case, torque), entry=torque)
    for load in case.distributed:
        planes = zip("yz", load.ends, strict=True)
        facts = tuple(f"w{axis} {_ramp(case, ends)}" for axis, ends in planes if any(ends))
        span = (f"from {_length(case, load.start)} to {_length(case, load.end)}",)
        middle = (load.start + load.end) / 2
        yield Feature(middle, load.name, "distributed", facts, "load", span, entry=load)


def _ramp(case: Case, ends: tuple[Load, Load]) -> str:
    """A line load's intensity at its two ends, or once if they are equal."""
    sizes = dict.fromkeys(load_text(case, end, Kind.LINE_LOAD) for end in ends)
    return f"{' → '.join(sizes)} {unit_text(case, Kind.LINE_LOAD)}"


def _notches(case: Case) -> Iterator[Feature]:
    for notch in case.notches:
        drawn, *further = notch.dimensions(case, partial(_length, case))
        yield Feature(
            notch.at, notch.name, notch.noun, (drawn,), "notch", tuple(further), entry=notch
        )


def _length(case: Case, *sizes: float) -> str:
    return "×".join(number_text(case, size, Kind.LENGTH) for size in sizes)


def _torque(case: Case, entry: Torque | Drive) -> tuple[str, ...]:
    torque = Load(torque_of(case, entry, "min"), torque_of(case, entry, "max"))
    return _components(case, Kind.MOMENT, T=torque)


def _components(case: Case, kind: Kind, **loads: Load) -> tuple[str, ...]:
    unit = unit_text(case, kind)
    return tuple(f"{name} {load_text(case, v, kind)} {unit}" for name, v in loads.items() if v)


def load_text(case: Case, load: Load, kind: Kind) -> str:
    """A load as text, from its least value to its greatest, without the unit."""
    return " … ".join(dict.fromkeys(number_text(case, v, kind) for v in (load.min, load.max)))
