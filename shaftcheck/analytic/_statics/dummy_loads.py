"""Dummy loads: a unit force or couple, with the two reactions that hold it in equilibrium."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shaftcheck._typing import Floats
from shaftcheck.analytic._statics.free_body import Restraint
from shaftcheck.analytic._statics.strips import StrainIntegrals


def balancing_reactions(
    pair: Sequence[Restraint], at: Floats, force: ArrayLike, couple: ArrayLike
) -> Floats:
    """The reactions, of the shape (2, loads), with which a pair of restraints balances each load.

    The pair is two forces, or a force and a couple. In tension and torsion it is one force alone.
    """
    first, second = pair[0], pair[-1]
    F, C = np.asarray(force) * np.ones_like(at), np.asarray(couple)
    if len(pair) == 1:
        return np.array([-F, 0 * F])
    about_first = F * (at - first.at) + C
    if second.couple:
        return np.array([-F, -about_first])
    about_second = F * (at - second.at) + C
    span = second.at - first.at
    return np.array([about_second / span, -about_first / span])


@dataclass(frozen=True)
class DummyLoads:
    """Dummy loads, as arrays of the shape (3, sets): the unit load, then its two reactions."""

    at: Floats
    force: Floats
    couple: Floats

    @property
    def reactions(self) -> Floats:
        """The sizes of the two reactions of each dummy load."""
        return (self.force + self.couple)[1:]

    def diagrams(self, cuts: Floats) -> tuple[Floats, Floats]:
        """∂V/∂Q and ∂M/∂Q at the left end of each strip, of the shape (sets, strips).

        Each is summed on the side of the cut that has at most one load, so nothing cancels.
        """
        x = cuts[:-1]
        order = self.at.argsort(axis=0, kind="stable"), np.arange(self.at.shape[1])
        at, F, C = (each[order][..., None] for each in vars(self).values())
        early, late = (at[0] <= x) & (x < at[1]), (at[1] <= x) & (x < at[2])
        v = early * F[0] - late * F[2]
        return v, v * (x - np.where(early, at[0], at[2])) - early * C[0] + late * C[2]

    def shares(self, cuts: Floats, strain: StrainIntegrals) -> tuple[Floats, Floats]:
        """Each strip's share of ∫ M ∂M/∂Q / EI and of ∫ V ∂V/∂Q / κGA."""
        v, m = self.diagrams(cuts)
        return m * strain.rotation + v * strain.rotation_moment, v * strain.shear_displacement


def dummy_loads(pair: Sequence[Restraint], at: Floats, couple: bool) -> DummyLoads:
    """A unit force or couple at each position, balanced by a pair of restraints."""
    first, second = pair[0], pair[-1]
    one, none = np.ones(at.shape), np.zeros(at.shape)
    reactions = balancing_reactions(pair, at, float(not couple), float(couple))
    sizes = np.array([one, *reactions])
    couples = np.array([[couple], [first.couple], [second.couple]])
    positions = np.array([at, first.at + none, second.at + none])
    return DummyLoads(positions, sizes * ~couples, sizes * couples)
