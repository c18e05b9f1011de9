"""The shaft cut into strips, over each of which Gauss's rule gives the energy integrals."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.analytic import sections
from shaftcheck.analytic._statics.diagram import ShearMomentDiagram
from shaftcheck.analytic._statics.free_body import Action
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.step_zones import FlexibilityFactors


@dataclass(frozen=True)
class StrainIntegrals:
    """The integrals of strain over each strip, with s the distance from its left end."""

    rotation: Floats
    """∫ M / EI ds"""
    rotation_moment: Floats
    """∫ s M / EI ds"""
    shear_displacement: Floats
    """∫ V / κGA ds; in tension and torsion the same with EA or GJ."""


@dataclass(frozen=True)
class Strips:
    """The strips' Gauss points, of the shape (strips, points), with the cross-section at each."""

    cuts: Floats
    """The positions at which the strips begin and end."""
    segment: Indices
    s: Floats
    weight: Floats
    diameter: Floats
    bore: Floats
    elastic: Floats
    """E, G and ν of each strip."""
    with_shear: bool
    factors: FlexibilityFactors
    """What the step zones multiply each strip's compliances by, as columns."""

    def compliances(self, action: Action) -> tuple[Floats, Floats]:
        """The weighted compliance against M and against V at each point."""
        E, G, _ = self.elastic[:, :, None]
        sizes, factors, ds = (self.diameter, self.bore), self.factors, self.weight
        if action == "x":
            return 0 * ds, factors.tension * ds / (E * sections.area(*sizes))
        if action == "torsion":
            return 0 * ds, factors.torsion * ds / (G * sections.polar_moment(*sizes))
        return self._in_bending

    @cached_property
    def _in_bending(self) -> tuple[Floats, Floats]:
        E, G, nu = self.elastic[:, :, None]
        sizes, factors, ds = (self.diameter, self.bore), self.factors, self.weight
        shear = sections.shear_coefficient(*sizes, nu) * G * sections.area(*sizes)
        bending = E * sections.second_moment(*sizes)
        return factors.bending * ds / bending, self.with_shear * factors.shear * ds / shear

    def strain(self, action: Action, diagram: ShearMomentDiagram) -> StrainIntegrals:
        """The integrals of the strain that a shear and moment diagram causes."""
        k = np.searchsorted(diagram.stations, self.cuts[:-1], "right")[:, None] - 1
        V, M = diagram.past(k, (self.cuts[:-1, None] - diagram.stations[k]) + self.s)
        bending, shear = self.compliances(action)
        return StrainIntegrals(
            (M * bending).sum(1), (self.s * M * bending).sum(1), (V * shear).sum(1)
        )


def cut_into_strips(case: Case, stations: Floats, with_shear: bool) -> Strips:
    """The strips between these stations, with their Gauss points.

    Three points are exact on a straight segment. Tapers are halved until ten reach round-off.
    """
    table = np.array([(*s.diameters, *s.bores, s.length) for s in case.segments])
    edges = np.array(case.edges)

    def sizes(segment: Indices, past_edge: Floats) -> tuple[Floats, Floats]:
        D0, D1, d0, d1, length = table[segment].T[:, :, None]
        share = np.minimum(past_edge / length, 1)
        return D0 + (D1 - D0) * share, d0 + (d1 - d0) * share

    cuts = np.union1d(stations, case.step_zones.edges)
    tapered = any(each.tapered for each in case.segments)
    while True:
        segment = np.searchsorted(edges, cuts[:-1], "right") - 1
        if not tapered:
            break
        ends = np.column_stack([cuts[:-1], cuts[1:]])
        D, d = sizes(segment, ends - edges[segment, None])
        steep = (D.max(1) > 1.25 * D.min(1)) | ((D - d).max(1) > 1.25 * (D - d).min(1))
        finer = np.union1d(cuts, ends[steep].mean(1))
        if len(finer) == len(cuts):
            break
        cuts = finer

    xi, weights = _gauss(10 if tapered else 3)
    lengths = np.diff(cuts)[:, None]
    s = lengths * (xi + 1) / 2
    D, d = sizes(segment, (cuts[:-1] - edges[segment])[:, None] + s)
    elastic = np.array([(m.E, m.G, m.nu) for m in case.materials])[segment].T
    factors = case.step_zones.right_of(cuts[:-1, None])
    return Strips(cuts, segment, s, lengths * weights / 2, D, d, elastic, with_shear, factors)


@cache
def _gauss(points: int) -> tuple[Floats, Floats]:
    return np.polynomial.legendre.leggauss(points)
