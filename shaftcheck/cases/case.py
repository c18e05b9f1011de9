"""The case: everything that is known about one shaft, frozen and in SI."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from itertools import accumulate, pairwise
from math import isclose
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, PlainValidator

from shaftcheck import _step_solver
from shaftcheck._display import notebook_html
from shaftcheck.cases.derived.torques import balancing_roles
from shaftcheck.cases.errors import CaseError, Fault
from shaftcheck.cases.model.base import Entry
from shaftcheck.cases.model.din743 import Din743
from shaftcheck.cases.model.drives import Gear, Pulley, Sprocket
from shaftcheck.cases.model.fields import Load, State
from shaftcheck.cases.model.hand_and_limits import HandValue, Limit, read_hand, read_limits
from shaftcheck.cases.model.introspection import TableKey, table_keys
from shaftcheck.cases.model.loads import Distributed, Force, Moment, Torque
from shaftcheck.cases.model.materials import Material
from shaftcheck.cases.model.mountings import Seat
from shaftcheck.cases.model.notches import (
    Groove,
    Hole,
    Joint,
    Keyseat,
    Notch,
    PressFit,
    Shoulder,
    Spline,
)
from shaftcheck.cases.model.sections import Section
from shaftcheck.cases.model.settings import Analysis, Operation
from shaftcheck.cases.model.shaft import CrossSection, Point, Segment, Sleeve
from shaftcheck.cases.model.strength import Design, Fatigue
from shaftcheck.cases.model.supports import Support
from shaftcheck.cases.model.train import Coupling, Excitation, GearMesh, Inertia
from shaftcheck.cases.model.wheels import Disc, RigidBody, Wheel
from shaftcheck.cases.quantities import Subject, proper_name
from shaftcheck.cases.reading import size_limits
from shaftcheck.cases.reading.validation_errors import label
from shaftcheck.cases.units.kinds import Kind, UnitSystem

if TYPE_CHECKING:
    from shaftcheck.cases.derived.step_zones import StepZones

Side = Literal["left", "right"]
"""Which side of a position is meant, where a value jumps there."""

SAME_POSITION = 1e-9
"""Positions closer than this share of the shaft's length are one position."""

POSITION_KEYS = ("at", "start", "end")
"""The keys that hold a position along the shaft."""


class Case(Entry):
    """A shaft with its supports and loads, and the user's hand values and limits."""

    title: str = ""
    format: Literal[1] = 1
    units: UnitSystem = "metric"
    material: Material = Field(default_factory=Material)
    analysis: Analysis = Field(default_factory=Analysis)
    operation: Operation = Field(default_factory=Operation)
    segments: tuple[Segment, ...] = Field(default=(), validation_alias="segment")
    sleeves: tuple[Sleeve, ...] = Field(default=(), validation_alias="sleeve")
    supports: tuple[Support, ...] = Field(default=(), validation_alias="support")
    forces: tuple[Force, ...] = Field(default=(), validation_alias="force")
    moments: tuple[Moment, ...] = Field(default=(), validation_alias="moment")
    torques: tuple[Torque, ...] = Field(default=(), validation_alias="torque")
    distributed: tuple[Distributed, ...] = ()
    discs: tuple[Disc, ...] = Field(default=(), validation_alias="disc")
    gears: tuple[Gear, ...] = Field(default=(), validation_alias="gear")
    pulleys: tuple[Pulley, ...] = Field(default=(), validation_alias="pulley")
    points: tuple[Point, ...] = Field(default=(), validation_alias="point")
    shoulders: tuple[Shoulder, ...] = Field(default=(), validation_alias="shoulder")
    grooves: tuple[Groove, ...] = Field(default=(), validation_alias="groove")
    keyseats: tuple[Keyseat, ...] = Field(default=(), validation_alias="keyseat")
    holes: tuple[Hole, ...] = Field(default=(), validation_alias="hole")
    press_fits: tuple[PressFit, ...] = Field(default=(), validation_alias="press_fit")
    splines: tuple[Spline, ...] = Field(default=(), validation_alias="spline")
    sections: tuple[Section, ...] = Field(default=(), validation_alias="section")
    inertias: tuple[Inertia, ...] = Field(default=(), validation_alias="inertia")
    couplings: tuple[Coupling, ...] = Field(default=(), validation_alias="coupling")
    meshes: tuple[GearMesh, ...] = Field(default=(), validation_alias="mesh")
    excitations: tuple[Excitation, ...] = Field(default=(), validation_alias="excitation")
    fatigue: Fatigue = Field(default_factory=Fatigue)
    design: Design = Field(default_factory=Design)
    din743: Din743 | None = None
    limits: Annotated[tuple[Limit, ...], PlainValidator(read_limits)] = ()
    hand: Annotated[tuple[HandValue, ...], PlainValidator(read_hand)] = ()
    sprockets: tuple[Sprocket, ...] = Field(default=(), validation_alias="sprocket")

    @cached_property
    def source(self) -> str:
        """The text of the file that the case was read from; empty if it was built or changed."""
        return ""

    @cached_property
    def is_seated(self) -> bool:
        """Whether the journal and rolling bearings have been solved for this very case."""
        return False

    def with_seats(self, seats: Mapping[str, Seat]) -> "Case":
        """An equal case whose supports hold these seats, by name, and no others."""
        case, supports = self.model_copy(), tuple(s.model_copy() for s in self.supports)
        for support in supports:
            support._derive(seat=seats.get(support.name))
        case._derive(supports=supports, is_seated=bool(seats))
        return case

    def journal_diameter(self, support: Support) -> float:
        """The diameter of a support's journal: as given, or else the shaft's."""
        given = support.journal.diameter if support.journal else None
        return given or self.section_at(support.at).diameter

    @cached_property
    def edges(self) -> tuple[float, ...]:
        """Where the segments begin and end, from 0 to the shaft's length."""
        return (0.0, *accumulate(segment.length for segment in self.segments))

    @property
    def length(self) -> float:
        return self.edges[-1]

    @property
    def greatest_diameter(self) -> float:
        """The shaft's greatest outer diameter; 0 if there is no shaft."""
        return max((max(segment.diameters) for segment in self.segments), default=0.0)

    @property
    def has_diameters(self) -> bool:
        """Whether every segment has a diameter. If not, the shaft can only be sized."""
        return all(segment.has_diameter for segment in self.segments)

    @cached_property
    def materials(self) -> tuple[Material, ...]:
        """Each segment's material."""
        return tuple(segment.material or self.material for segment in self.segments)

    @property
    def notches(self) -> tuple[Notch, ...]:
        """The notches of every type."""
        return tuple(notch for table in NOTCH_TABLES for notch in getattr(self, table))

    @property
    def has_meshed_notches(self) -> bool:
        """Whether there is any notch whose Kt finite elements can find."""
        return any(not isinstance(notch, Joint) for notch in self.notches)

    def without_notches(self, **changes: Any) -> "Case":
        """A copy with no notches, and with these other values changed as by `replace`."""
        return self.replace(**dict.fromkeys(NOTCH_TABLES, ()), **changes)

    @cached_property
    def steps(self) -> tuple[float, ...]:
        """The positions at which the outer diameter jumps."""
        return tuple(
            x
            for x, (left, right) in zip(self.edges[1:], pairwise(self.segments), strict=False)
            if left.has_diameter and right.has_diameter
            if not isclose(left.diameters[1], right.diameter, rel_tol=1e-6)
        )

    @property
    def has_flexible_steps(self) -> bool:
        """Whether step flexibility is on: by its key, or else by an integral wheel."""
        if "step_flexibility" in self.analysis.model_fields_set:
            return self.analysis.step_flexibility
        return any(wheel.integral for wheel in self.wheels)

    @cached_property
    def step_zones(self) -> "StepZones":
        """Where the shaft's flexibility is not plain beam theory's. Both routes take these."""
        from shaftcheck.cases.derived.step_zones import PLAIN_BEAM

        return _step_solver.solve(self) if self.segments and self.has_flexible_steps else PLAIN_BEAM

    def with_step_zones(self, zones: "StepZones") -> "Case":
        """A copy with these zones. Any further change to the copy leaves a plain beam."""
        plain = self.replace(analysis=self.analysis.replace(step_flexibility=False))
        plain._derive(step_zones=zones)
        return plain

    @cached_property
    def places(self) -> dict[str, float]:
        """The position of everything that has a name and an `at`, from left to right."""
        entries = (entry for table in POSITIONED for entry in getattr(self, table))
        named = [(e.name, e.at) for e in entries if hasattr(e, "at") and e.name]
        return dict(sorted(named, key=lambda place: place[1]))

    @cached_property
    def subjects(self) -> Mapping[Subject, Collection[str]]:
        """What may follow a family's name in the name of a quantity."""
        return {
            "support": [support.name for support in self.supports],
            "place": self.places,
            "section": [*self.places, *(section.name for section in self.sections)],
            "place or coupling": [*self.places, *(c.name for c in self.couplings if c.name)],
            "notch": [*(n.name for n in self.notches), *(s.name for s in self.sections)],
            "gear": [gear.name for gear in self.gears if gear.name],
            "pulley": [each.name for each in (*self.pulleys, *self.sprockets) if each.name],
            "mode": [str(number + 1) for number in range(2 * size_limits.MODES)],
        }

    def labelled(self, *tables: str) -> Iterator[tuple[str, Any]]:
        """The entries of these tables, each with the words by which messages name it."""
        for key in _keys_of(tables):
            for index, entry in enumerate(getattr(self, key.field)):
                yield label(key.key, index, getattr(entry, "name", None)), entry

    @property
    def wheels(self) -> tuple[Wheel, ...]:
        """The discs, then the gears, the pulleys and the sprockets."""
        return (*self.discs, *self.drives)

    @property
    def drives(self) -> tuple[Gear | Pulley | Sprocket, ...]:
        """The wheels that carry torque: the gears, then the pulleys and the sprockets."""
        return (*self.gears, *self.pulleys, *self.sprockets)

    def wheel_label(self, wheel: Wheel | RigidBody) -> str:
        """A wheel's name, or its position if it has none."""
        return wheel.name or self.show(wheel.at, Kind.LENGTH)

    def has_mass(self, wheel: Wheel) -> bool:
        """Whether a wheel has mass, either given or from its size and the shaft's density."""
        if wheel.given_mass is None and wheel.width:
            return bool(self.section_at(wheel.at).material.density)
        return bool(wheel.given_mass)

    def has_rotary_inertia(self, wheel: Wheel) -> bool:
        """Whether a wheel has a polar or a diametral inertia, either given or from its size."""
        given = (wheel.polar_inertia, wheel.diametral_inertia)
        sized = bool(wheel.width or wheel.radius_of_gyration)
        return any(given) or (None in given and sized and self.has_mass(wheel))

    @property
    def unbalanced_wheels(self) -> tuple[Wheel, ...]:
        """The wheels with an unbalance, either given or from a grade or an eccentricity."""
        return tuple(
            w
            for w in self.wheels
            if w.unbalance or ((w.balance_grade or w.eccentricity) and self.has_mass(w))
        )

    @property
    def has_train(self) -> bool:
        """Whether the case has a drive train: bodies off the shaft, or pulsating torques."""
        return bool(self.inertias or self.excitations)

    @property
    def links(self) -> tuple[Coupling | GearMesh, ...]:
        """The drive train's couplings, then its gear meshes."""
        return (*self.couplings, *self.meshes)

    @property
    def top_speed(self) -> float:
        """The greatest operating speed; zero if the case gives no speed."""
        return (self.operation.range or (0.0, 0.0))[1]

    @property
    def thrust_positions(self) -> list[float]:
        """Where axial loads act: at forces along x, at gears, and at bearings that induce one."""
        induced = [s.at for s in self.supports if s.induced_thrust]
        return (
            induced
            + [f.at for f in self.forces if f.x]
            + [g.at for g in self.gears if g.has_thrust]
        )

    @property
    def is_preloaded(self) -> bool:
        """Whether an axial force acts on the lateral frequencies."""
        return self.analysis.preload and bool(self.thrust_positions)

    @property
    def thrust_supports(self) -> tuple[Support, ...]:
        """The supports that hold the shaft both ways along x.

        They are those marked `thrust`. If none is, and none is one-way, it is the first without
        `thrust = false`.
        """
        marked = tuple(s for s in self.supports if s.thrust and not s.thrust_direction)
        if self.one_way_supports:
            return marked
        return marked or tuple(s for s in self.supports if s.thrust is None)[:1]

    @property
    def one_way_supports(self) -> tuple[Support, ...]:
        """The supports that can push the shaft along x in one direction only."""
        return tuple(s for s in self.supports if s.thrust_direction)

    @property
    def locating_supports(self) -> tuple[Support, ...]:
        """The supports that hold a small axial vibration. One-way bearings stay in contact."""
        return (*self.thrust_supports, *self.one_way_supports)

    @property
    def torque_supports(self) -> tuple[Support, ...]:
        """The supports that hold torque: as `holds_torque` says, or else the clamped ones."""
        return tuple(
            s
            for s in self.supports
            if s.holds_torque or (s.holds_torque is None and s.type == "clamped")
        )

    @cached_property
    def states(self) -> tuple[State, ...]:
        """The load states to solve: both if any load on the shaft fluctuates."""
        tables = (table for table in POSITIONED if table not in NOTCH_TABLES)
        entries = (entry for table in tables for entry in getattr(self, table))
        loads = (v for entry in entries for v in vars(entry).values() if isinstance(v, Load))
        return ("min", "max") if any(load.fluctuates for load in loads) else ("max",)

    def rotates(self, section: Section) -> bool:
        """Whether each turn reverses a lone section's bending.

        Unless the section says, it does where the case has a speed but no shaft, and the bending
        moment is one value.
        """
        if section.rotating is not None:
            return section.rotating
        return self.operation.turning and not (self.segments or section.stated_bending.fluctuates)

    def section_at(self, x: float, side: Side | None = None) -> CrossSection:
        """The cross-section at x. At a step, the smaller one unless a side is named."""
        edges, last = self.edges, len(self.segments)
        left, right = bisect_left(edges, x, 1, last) - 1, bisect_right(edges, x, 1, last) - 1
        if side or left == right:
            return self._section_of(right if side == "right" else left, x)
        return min(self._section_of(left, x), self._section_of(right, x), key=lambda s: s.diameter)

    def _section_of(self, index: int, x: float) -> CrossSection:
        """The cross-section that one segment has at x."""
        if straight := self._straight_sections[index]:
            return straight
        segment = self.segments[index]
        share = (x - self.edges[index]) / segment.length
        (D0, D1), (d0, d1) = segment.diameters, segment.bores
        return CrossSection(D0 + (D1 - D0) * share, d0 + (d1 - d0) * share, self.materials[index])

    @cached_property
    def _straight_sections(self) -> tuple[CrossSection | None, ...]:
        """The one cross-section of each segment; None for a cone."""
        return tuple(
            None if segment.tapered else CrossSection(segment.diameter, segment.bore, material)
            for segment, material in zip(self.segments, self.materials, strict=True)
        )

    @property
    def gaps(self) -> list[int]:
        """The indices of the edges at which one segment lies wholly within the other's bore."""
        return [
            index
            for index, (left, right) in enumerate(pairwise(self.segments), start=1)
            if max(left.bores[1], right.bore) >= min(left.diameters[1], right.diameter)
        ]

    @cached_property
    def role_choices(self) -> list[tuple[float, ...]]:
        """The signs, positive for an input, with which the undecided pulleys balance the shaft."""
        return balancing_roles(self)

    def show(self, value: float, kind: Kind, digits: int = 4) -> str:
        """An SI value in the case's own units."""
        return kind.show(value, self.units, digits)

    def _repr_html_(self) -> str:
        return notebook_html(self)

    def _settle(self, given: Mapping[str, Any]) -> None:
        if "units" not in self.model_fields_set:
            typed = [s.typed_in for s in self.segments] or [s.typed_in for s in self.sections]
            self._derive(units="us" if 2 * typed.count("us") > len(typed) else "metric")
            self.model_fields_set.add("units")
        if not self.has_diameters:
            given_sizes = [max(s.diameters) for s in self.segments if s.has_diameter]
            stand_in = max(given_sizes, default=self.length / 20)
            self._derive(segments=tuple(s.with_stand_in(stand_in) for s in self.segments))
        self._merge_positions()
        self._derive(couplings=tuple(each.of_material(self.material) for each in self.couplings))

        def properly_named(stated: Any) -> Any:
            with suppress(CaseError):
                return replace(stated, name=proper_name(stated.name, self.subjects))
            return stated

        self._derive(
            hand=tuple(map(properly_named, self.hand)),
            limits=tuple(map(properly_named, self.limits)),
        )

    def _merge_positions(self) -> None:
        """Give positions that nearly coincide, or nearly meet a step, the very same float."""
        known = list(self.edges)
        reach = SAME_POSITION * self.length

        def snap(x: float) -> float:
            index = bisect_left(known, x)
            nearest = min(known[max(index - 1, 0) : index + 1], key=lambda k: abs(k - x))
            if abs(nearest - x) <= reach:
                return nearest
            known.insert(index, x)
            return x

        def snapped(entry: Any) -> Any:
            given = {k: v for k, v in vars(entry).items() if k in POSITION_KEYS}
            moved = {key: snap(x) for key, x in given.items()}
            return entry if moved == given else entry.model_copy(update=moved)

        self._derive(**{table: tuple(map(snapped, getattr(self, table))) for table in POSITIONED})

    def _faults(self) -> Iterator[Fault]:
        from shaftcheck.cases.rules import case_faults

        return case_faults(self)

    @classmethod
    def _further_faults(cls, given: Mapping[str, Any], from_file: bool) -> Iterator[Fault]:
        from shaftcheck.cases.rules import partial_case_faults

        return partial_case_faults(given, from_file)


@cache
def _keys_of(tables: tuple[str, ...]) -> tuple[TableKey, ...]:
    """The keys of these fields of `Case`, in the order of the fields."""
    return tuple(key for key in table_keys(Case).values() if key.field in tables)


NOTCH_TABLES = tuple(
    key.field for key in table_keys(Case).values() if key.table and issubclass(key.table, Notch)
)
"""The fields of `Case` that hold notches."""

DRIVE_TABLES = ("gears", "pulleys", "sprockets")
WHEEL_TABLES = ("discs", *DRIVE_TABLES)
"""The fields of `Case` that hold drives, and those that hold wheels of any type."""

POSITIONED = (
    "supports",
    "forces",
    "moments",
    "torques",
    *WHEEL_TABLES,
    "points",
    *NOTCH_TABLES,
    "distributed",
    "sleeves",
)
"""The fields of `Case` whose entries have a position on the shaft."""
