"""Cross-sections, sleeves and the division of tapers, for both kinds of beam element."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.step_zones import PLAIN_BEAM, FlexibilityFactors
from shaftcheck.cases.model.shaft import Sleeve

_TAPER = 0.25
"""The most that diameter, bore or wall may change between stations, as a share of its size."""
_NO_SOFTENING = PLAIN_BEAM.right_of(0.0)


@dataclass(frozen=True)
class Sections:
    """Round cross-sections and their materials, as arrays of one shape.

    A material constant that the case lacks is zero.
    """

    diameter: Floats
    bore: Floats
    E: Floats
    G: Floats
    nu: Floats
    density: Floats
    softening: FlexibilityFactors = _NO_SOFTENING
    """What the step zones divide the rigidities by."""

    @cached_property
    def area(self) -> Floats:
        return np.pi / 4 * (self.diameter - self.bore) * (self.diameter + self.bore)

    @property
    def second_moment(self) -> Floats:
        return self.area * (self.diameter**2 + self.bore**2) / 16

    @property
    def polar_moment(self) -> Floats:
        return 2 * self.second_moment

    @property
    def shear_factor(self) -> Floats:
        """The shear coefficient κ of a hollow circle, by Cowper (1966)."""
        m = self.bore / self.diameter
        hollow = (m / (1 + m**2)) ** 2
        return 6 * (1 + self.nu) / (7 + 6 * self.nu + (20 + 12 * self.nu) * hollow)

    @property
    def bending_rigidity(self) -> Floats:
        return self.E * self.second_moment / self.softening.bending

    @property
    def shear_rigidity(self) -> Floats:
        return self.shear_factor * self.G * self.area / self.softening.shear

    @property
    def torsional_rigidity(self) -> Floats:
        return self.G * self.polar_moment / self.softening.torsion

    @property
    def axial_rigidity(self) -> Floats:
        return self.E * self.area / self.softening.tension


def sections_at(case: Case, x: ArrayLike, within: ArrayLike | None = None) -> Sections:
    """The cross-sections at x. On a step, the position `within` picks the segment."""
    x = np.asarray(x, dtype=float)
    edges = np.array(case.edges)
    index = edges[1:-1].searchsorted(x if within is None else within, side="right")
    index = index + np.zeros(x.shape, dtype=np.intp)
    table = np.array(
        [
            (s.length, *s.diameters, *s.bores, *moduli, m.nu, m.density or 0.0)
            for s, m in zip(case.segments, case.materials, strict=True)
            for moduli in [(m.E, m.G) if m.youngs_modulus else (0.0, 0.0)]
        ]
    )
    length, D0, D1, d0, d1, E, G, nu, density = table.T.take(index, axis=1)
    share = np.minimum(np.maximum((x - edges[index]) / length, 0), 1)
    return Sections(D0 + (D1 - D0) * share, d0 + (d1 - d0) * share, E, G, nu, density)


def beam_sections(case: Case, x: Floats, within: Floats) -> Sections:
    """The cross-sections of elements that start at `within`, with the case's step zones."""
    sections = sections_at(case, x, within)
    zones = case.step_zones
    return replace(sections, softening=zones.right_of(within)) if zones else sections


def sleeve_mass(sleeve: Sleeve) -> float:
    """A sleeve's mass per length."""
    return sleeve.density * np.pi / 4 * (sleeve.diameter**2 - sleeve.bore**2)


def split_tapers(case: Case, stations: Floats) -> Floats:
    """The stations, with more on tapers until a polynomial of low degree follows 1 / E I."""
    if not any(segment.tapered for segment in case.segments):
        return stations
    while True:
        x = np.column_stack([stations[:-1], stations[1:]])
        sections = sections_at(case, x, within=x[:, :1])
        wall = sections.diameter - sections.bore
        steep = np.ptp(wall, axis=1) > _TAPER * wall.min(axis=1)
        for size in (sections.diameter, sections.bore):
            steep |= np.ptp(size, axis=1) > _TAPER * sections.diameter.min(axis=1)
        finer = np.union1d(stations, x[steep].mean(axis=1))
        if len(finer) == len(stations):
            return stations
        stations = finer
