"""The rotor as the finite elements see it: spans with smooth properties, and rigid wheels."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

import numpy as np
from numpy.typing import ArrayLike

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.model.wheels import RigidBody
from shaftcheck.fem.beam.sections import beam_sections, sleeve_mass, split_tapers
from shaftcheck.fem.beam.statics.solver import solve_statics
from shaftcheck.fem.beam.wheels import rigid_bodies


@dataclass(frozen=True)
class ShaftProperties:
    """Rigidities and inertias per length, as arrays of one shape.

    An inertia that the analysis leaves out is zero, and such a rigidity is infinite.
    """

    bending: Floats
    """E I."""
    shear: Floats
    """κ G A."""
    torsion: Floats
    """G J."""
    axial: Floats
    """E A."""
    mass: Floats
    rotary: Floats
    """ρ I, about a diameter. Twice this gives the gyroscopic moment."""
    polar: Floats
    """ρ J, about the axis, for torsion."""

    @cached_property
    def inertia_ratios(self) -> tuple[Floats, Floats, Floats]:
        """ρ I / E I, ρ A / κ G A and √(ρ A / E I), which decide the wavelengths of bending."""
        return self.rotary / self.bending, self.mass / self.shear, np.sqrt(self.mass / self.bending)


@dataclass(frozen=True, eq=False)
class RotorModel:
    """A shaft divided into spans at every step, support, wheel and change of axial force."""

    case: Case
    stations: Floats
    tapered: bool
    ends: ShaftProperties
    """The properties at both ends of each span, with the shape (spans, 2)."""
    bodies: tuple[RigidBody, ...]
    """The wheels, in the order of `case.wheels`."""
    tension: Floats
    """The axial force in each span; zero unless the model is `under_load`."""

    @cached_property
    def lengths(self) -> Floats:
        return np.diff(self.stations)

    @cached_property
    def has_axial_force(self) -> bool:
        return bool(self.tension.any())

    def under_load(self, state: State) -> "RotorModel":
        """The model with the axial force of a load state, from the static solution."""
        statics = solve_statics(self.case, state)
        places = self.case.thrust_positions
        model = self if set(places) <= set(self.stations) else rotor_model(self.case, places)
        tension = statics.loads(model.stations[:-1], "right").axial
        scale = max(abs(reaction.force[0]) for reaction in statics.reactions.values())
        noise = 1e-12 * max(scale, np.abs(tension).max())
        return replace(model, tension=np.where(np.abs(tension) > noise, tension, 0.0))


def rotor_model(case: Case, extra: ArrayLike = ()) -> RotorModel:
    """The model of a case with no axial force, and with stations at `extra` as well."""
    marks = [*case.edges, *(s.at for s in case.supports), *(wheel.at for wheel in case.wheels)]
    marks += case.step_zones.edges
    marks += [x for sleeve in case.sleeves for x in (sleeve.start, sleeve.end)]
    stations = np.unique(np.concatenate([marks, np.asarray(extra, dtype=float)]))
    stations = split_tapers(case, stations)
    tapered = any(segment.tapered for segment in case.segments)
    ends = properties(case, np.column_stack([stations[:-1], stations[1:]]), stations[:-1, None])
    return RotorModel(
        case, stations, tapered, ends, rigid_bodies(case), np.zeros(len(stations) - 1)
    )


def properties(case: Case, x: Floats, left: Floats) -> ShaftProperties:
    """The properties at x, each row within the span or element that starts at `left`."""
    sections = beam_sections(case, x, within=left)
    area, second_moment = sections.area, sections.second_moment
    density = sections.density * case.analysis.shaft_mass
    mass, polar = density * area, 2 * density * second_moment
    for sleeve in case.sleeves:
        under = (sleeve.start <= left) & (left < sleeve.end)
        tube = sleeve_mass(sleeve)
        mass = mass + under * tube
        polar = polar + under * tube * (sleeve.diameter**2 + sleeve.bore**2) / 8
    shear = sections.shear_rigidity
    return ShaftProperties(
        bending=sections.bending_rigidity,
        shear=shear if case.analysis.shear_deformation else np.full_like(shear, inf),
        torsion=sections.torsional_rigidity,
        axial=sections.axial_rigidity,
        mass=mass,
        rotary=polar / 2 * case.analysis.rotary_inertia,
        polar=polar,
    )
