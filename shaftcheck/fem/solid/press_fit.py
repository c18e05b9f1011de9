"""A hub on its shaft, as two bodies of revolution in contact without friction.

             ____________
            |    hub     |
    ________|____________|________
   |            shaft             |
   +------------------------------+-- x

Each body's flexibility between the nodes that touch comes from its own elements. The contact
forces are those that close the interference without pulling anywhere.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.model.materials import Material
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.condensation import dofs_of
from shaftcheck.fem.solid.kinematics import TENSION, ZZ, ElasticConstants
from shaftcheck.fem.solid.quadrature import on_faces
from shaftcheck.fem.solid.stresses import von_mises
from shaftcheck.fem.threads import one_thread
from shaftcheck.meshes.grids import graded, grid_mesh
from shaftcheck.meshes.mesh import SolidMesh

EDGE_BAND = 0.05
"""The width over which the pressure at a hub's edge is averaged, as a share of the diameter."""

_BEYOND = 1.5
"""How many diameters of the shaft are modelled beyond the hub. More would add nothing."""
_GROWTH = 3.0
"""The growth from cell to cell, away from the edge of a hub."""


@dataclass(frozen=True)
class ValueWithError:
    """A result, and the change in it that the last rise in the elements' order made."""

    value: float
    error: float

    def times(self, factor: float) -> "ValueWithError":
        return ValueWithError(factor * self.value, factor * self.error)


@dataclass(frozen=True)
class HubOnShaft:
    """The sizes and materials of a fit."""

    diameter: float
    bore: float
    hub_diameter: float
    hub: Material
    shaft: Material


@dataclass(frozen=True, eq=False)
class _ContactBody:
    """One of the two bodies, in diameters and with the shaft's modulus as 1."""

    body: ElasticBody
    touching: Indices
    """The nodes of the contact, from left to right."""
    influence: Floats
    """The displacements under an outward force at each of them, as (node, DOF, force)."""

    @property
    def flexibility(self) -> Floats:
        return np.asarray(self.influence[self.touching, 1])

    def stress(self, forces: Floats) -> Floats:
        """The six stresses at each node, under outward forces."""
        return self.body.nodal_stress(TENSION, self.influence @ forces)


@lru_cache(maxsize=64)
@one_thread()
def flush_fit(fit: HubOnShaft) -> dict[str, ValueWithError]:
    """For a hub as long as its shaft: the "pressure", and the stress in the "hub" and "shaft".

    Each is per unit of interference. A stress is von Mises's, or the hoop stress if brittle.
    """
    bore, rim = fit.bore / fit.diameter / 2, fit.hub_diameter / fit.diameter / 2
    inner = _by_ratio(bore, 0.5) if bore else np.array([0.0, 0.5])
    x = np.array([0.0, 0.1])

    def solve(order: int) -> dict[str, float]:
        shaft, hub, forces = _in_contact(fit, (x, inner), (x, _by_ratio(0.5, rim)), order)
        found = {"pressure": float(forces.sum() / (0.5 * x[-1]))}
        for name, stress in (("hub", hub.stress(forces)), ("shaft", shaft.stress(-forces))):
            sizes = abs(stress[:, ZZ]) if getattr(fit, name).brittle else von_mises(stress)
            found[name] = float(sizes.max())
        return found

    return _estimates(fit, solve(4), solve(6))


@lru_cache(maxsize=64)
@one_thread()
def real_fit(
    fit: HubOnShaft, length: float, beyond: tuple[float, float]
) -> dict[str, ValueWithError]:
    """The "mean" and the "edge" pressure per unit of interference, where the shaft runs on.

    `beyond` is how far it does so, to the left and to the right. The pressure at an edge is then
    singular, so it is averaged over `EDGE_BAND`, or over half the hub if that is less.
    """
    bore, rim = fit.bore / fit.diameter / 2, fit.hub_diameter / fit.diameter / 2
    L, band = length / fit.diameter, min(EDGE_BAND, length / fit.diameter / 2)
    first = min(band, 0.5 - bore, rim - 0.5) / 100
    half = np.union1d(graded(band, first, _GROWTH), graded(L / 2, band, 1.6)[2:])
    under = np.concatenate([half, L - half[-2::-1]])
    left, right = (graded(min(each / fit.diameter, _BEYOND), first, _GROWTH) for each in beyond)
    along = np.concatenate([-left[:0:-1], under, L + right[1:]])
    inner = np.append(bore, 0.5 - graded(0.5 - bore, first, _GROWTH)[-2::-1])
    outer = 0.5 + graded(rim - 0.5, first, _GROWTH)

    def solve(order: int) -> dict[str, float]:
        _, hub, forces = _in_contact(fit, (along, inner), (under, outer), order)
        edges = (_band_pressure(hub, forces, start, start + band) for start in (0.0, L - band))
        return {"mean": float(forces.sum() / (0.5 * L)), "edge": max(edges)}

    return _estimates(fit, solve(2), solve(3))


def _by_ratio(inner: float, outer: float) -> Floats:
    """Radii through a wall, each at most a quarter more than the last."""
    return np.geomspace(inner, outer, int(np.ceil(np.log(outer / inner) / np.log(1.25))) + 1)


def _estimates(
    fit: HubOnShaft, coarse: dict[str, float], fine: dict[str, float]
) -> dict[str, ValueWithError]:
    """The finer results in SI. Round-off grows as a wall thins."""
    thinnest = min(fit.diameter - fit.bore, fit.hub_diameter - fit.diameter) / fit.diameter
    floor, scale = 1e-9 / min(thinnest, 1.0) ** 2, fit.shaft.E / fit.diameter
    return {
        name: ValueWithError(value, abs(value - coarse[name]) + floor * value).times(scale)
        for name, value in fine.items()
    }


def _in_contact(
    fit: HubOnShaft, inner: tuple[Floats, Floats], outer: tuple[Floats, Floats], order: int
) -> tuple[_ContactBody, _ContactBody, Floats]:
    """The shaft and the hub on these grids, and their contact forces over one radian."""
    length, modulus = outer[0][-1], fit.hub.E / fit.shaft.E
    shaft = _contact_body(grid_mesh(*inner).at_order(order), "outer", length, 1.0, fit.shaft.nu)
    hub = _contact_body(grid_mesh(*outer).at_order(order), "bore", length, modulus, fit.hub.nu)
    return shaft, hub, _contact_forces(shaft.flexibility + hub.flexibility, 0.5)


def _contact_body(
    mesh: SolidMesh, face: str, length: float, modulus: float, nu: float
) -> _ContactBody:
    """A body whose `face` touches the other from x = 0 to `length`."""
    body = ElasticBody(mesh, ElasticConstants(modulus / (2 + 2 * nu), nu), axisymmetric=True)
    nodes = mesh.nodes(face)
    nodes = nodes[np.argsort(mesh.points[nodes, 0])]
    touching = nodes[abs(mesh.points[nodes, 0] - length / 2) <= length * (0.5 + 1e-12)]
    dofs = dofs_of(mesh.cells, 2)
    rows, columns = np.broadcast_arrays(dofs[:, :, None], dofs[:, None, :])
    matrices = body.cell_stiffness(TENSION)
    stiffness = coo_array((matrices.ravel(), (rows.ravel(), columns.ravel()))).tocsc()
    free = np.flatnonzero(~body.fixed_dofs(TENSION, (int(touching[0]), [0])).ravel())
    loads = np.zeros((2 * len(mesh.points), len(touching)))
    loads[2 * touching + 1, np.arange(len(touching))] = 1.0
    factors = splu(stiffness[free][:, free], "MMD_AT_PLUS_A", diag_pivot_thresh=0.0)
    influence = np.zeros_like(loads)
    influence[free] = factors.solve(loads[free])
    return _ContactBody(body, touching, influence.reshape(len(mesh.points), 2, -1))


def _contact_forces(flexibility: Floats, overlap: float) -> Floats:
    """The forces that close a radial overlap. Where one would pull, the bodies part instead."""
    gaps = np.full(len(flexibility), overlap)
    forces: Floats = np.linalg.solve(flexibility, gaps)
    if forces.min() < 0:
        from scipy.optimize import nnls

        root = np.linalg.cholesky(flexibility)
        forces = nnls(root.T, np.linalg.solve(root, gaps), maxiter=30 * len(gaps))[0]
    return forces


def _band_pressure(hub: _ContactBody, forces: Floats, start: float, end: float) -> float:
    """The mean pressure between two cell edges. A node on either shares its force by area."""
    mesh = hub.body.mesh
    faces = on_faces(mesh, True, mesh.faces("bore"))
    x = faces.points[..., :1]
    inside, whole = (
        faces.load(each * np.ones_like(x))[hub.touching, 0] for each in ((start < x) & (x < end), 1)
    )
    return float(forces @ (inside / whole) / inside.sum())
