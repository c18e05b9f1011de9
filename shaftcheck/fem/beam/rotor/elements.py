"""Hierarchical elements whose unknowns are strains.

An element has the displacement of its left node, and Legendre series for its curvature and its
shear strain (or for its twist per length). Integration gives the rest:

    θ = θ₀ + ∫ κ dx         w = w₀ + ∫ (θ + γ) dx

The series are scaled so that strain energy is half the sum of their squared coefficients. There is
no stiffness matrix to lose digits in, however short the element, and no shear locking.

A vector has one block for each node: its displacement, then the strains of the element to its
right, which are zero at the last node. In bending, a block for each housing follows, whose first
two entries are its displacements along y and along z. Inertia is block diagonal.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from shaftcheck._typing import Flags, Floats
from shaftcheck.fem.beam.rotor.mesh import RotorMesh
from shaftcheck.fem.beam.rotor.model import properties


@dataclass(frozen=True)
class ElementMatrices:
    """The matrices of a mesh's elements.

    A node has d DOFs: (w, θ) in bending, and the angle of twist in torsion.
    """

    mesh: RotorMesh
    rigid_transfer: Floats
    """(elements, d, d): the right node's displacement, if the element moves as a rigid body."""
    strain_transfer: Floats
    """(elements, d, strains): what the element's strains add to that displacement."""
    series: tuple[Floats, ...]
    """For each strain, the matrices from its unknowns to its Legendre coefficients."""
    mass: Floats
    """(nodes and housings, block, block), as are `gyroscopic` and `geometric`."""
    gyroscopic: Floats
    geometric: Floats | None
    """The geometric stiffness, which the axial force adds; None if there is no such force."""

    @property
    def dofs_per_node(self) -> int:
        return int(self.rigid_transfer.shape[1])

    def truncation_error(self, vectors: Floats) -> Floats:
        """For each column, the strain energy in the two highest terms of every series, doubled.

        It measures what those terms added to the solution, and far exceeds what further terms could
        add.
        """
        squares: Floats = (vectors[self.highest_terms(len(vectors))] ** 2).sum(axis=0)
        return squares

    def highest_terms(self, rows: int) -> Flags:
        """Which of a vector's rows hold the two highest terms of a series."""
        term = np.arange(rows) % self.mass.shape[1] - self.dofs_per_node
        flags: Flags = (term >= 0) & (term % self.mesh.order >= self.mesh.order - 2)
        return flags

    def sample(self, vectors: Floats, x: Floats) -> Floats:
        """The deflection or twist at x, with the shape (planes, positions, columns)."""
        nodes, block, _ = self.mass.shape
        left = np.searchsorted(self.mesh.nodes, x, side="right") - 1
        index = np.minimum(left, len(self.mesh.nodes) - 2)
        h = self.mesh.lengths[index]
        share = (x - self.mesh.nodes[left]) / h
        terms = _legendre(self.mesh.order, share[:, None])
        series = [each[index] for each in self.series]
        if self.dofs_per_node == 1:
            rows = _twist(h, terms[1], series[0])
        else:
            rows = _deflection(h, share[:, None], terms, series)
        blocks = vectors.reshape(len(vectors) // (nodes * block), nodes, block, vectors.shape[1])
        return (rows @ blocks[:, left])[:, :, 0]


def bending_elements(mesh: RotorMesh) -> ElementMatrices:
    """The matrices for bending in one plane, with the wheels' inertia at their nodes."""
    case, h = mesh.model.case, mesh.lengths
    share, weights, terms = _quadrature(mesh.order)
    left, dx = mesh.nodes[:-1, None], np.outer(h, weights)
    along = properties(case, left + np.outer(h, share), left)
    rigidities = [along.bending, along.shear][: 1 + case.analysis.shear_deformation]
    series = [_unit_energy(terms[0], rigidity * dx) for rigidity in rigidities]
    deflection = _deflection(h, share, terms, series)
    rotation, slope = _rotation_and_slope(h, terms, series)
    end = np.stack([field[:, -1] for field in (deflection, rotation)], axis=1)

    rotary = _product(rotation, along.rotary * dx)
    mass, gyroscopic = _product(deflection, along.mass * dx) + rotary, 2 * rotary
    for body, node in zip(mesh.model.bodies, _body_nodes(mesh), strict=True):
        mass[node, 0, 0] += body.mass
        mass[node, 1, 1] += body.diametral_inertia
        gyroscopic[node, 1, 1] += body.polar_inertia
    tension = mesh.model.tension[mesh.span, None]
    geometric = _product(slope, tension * dx) if tension.any() else None
    if masses := [support.housing.masses for support in case.supports if support.housing]:
        more = np.zeros((len(masses), *mass.shape[1:]))
        gyroscopic = np.vstack([gyroscopic, more])
        geometric = None if geometric is None else np.vstack([geometric, more])
        more[:, [0, 1], [0, 1]] = masses
        mass = np.vstack([mass, more])
    return ElementMatrices(
        mesh, end[..., :2], end[..., 2:], tuple(series), mass, gyroscopic, geometric
    )


def torsion_elements(mesh: RotorMesh, *, axial: bool = False) -> ElementMatrices:
    """The matrices for torsion, with the wheels' polar inertia at their nodes.

    Those for `axial` motion are the same, with E A for G J and mass for polar inertia.
    """
    case, h = mesh.model.case, mesh.lengths
    share, weights, terms = _quadrature(mesh.order)
    left, dx = mesh.nodes[:-1, None], np.outer(h, weights)
    along = properties(case, left + np.outer(h, share), left)
    series = _unit_energy(terms[0], (along.axial if axial else along.torsion) * dx)
    twist = _twist(h, terms[1], series)
    inertia = _product(twist, (along.mass if axial else along.polar) * dx)
    for body, node in zip(mesh.model.bodies, _body_nodes(mesh), strict=True):
        inertia[node, 0, 0] += body.mass if axial else body.polar_inertia
    end = twist[:, -1:]
    return ElementMatrices(mesh, end[..., :1], end[..., 1:], (series,), inertia, 0 * inertia, None)


def _body_nodes(mesh: RotorMesh) -> list[int]:
    nodes: list[int] = np.searchsorted(mesh.nodes, [b.at for b in mesh.model.bodies]).tolist()
    return nodes


def _deflection(h: Floats, share: Floats, terms: Floats, series: list[Floats]) -> Floats:
    """The shape functions of the deflection, as (elements, points, block)."""
    _, once, twice = terms
    order, length = once.shape[-1], h[:, None, None]
    deflection = np.ones((len(h), share.shape[-1], 2 + order * len(series)))
    deflection[..., 1] = h[:, None] * share
    deflection[..., 2 : 2 + order] = length**2 * twice @ series[0]
    if len(series) == 2:
        deflection[..., 2 + order :] = length * once @ series[1]
    return deflection


def _rotation_and_slope(h: Floats, terms: Floats, series: list[Floats]) -> Floats:
    """The shape functions of the rotation and of the slope, as (2, elements, points, block)."""
    plain, once, _ = terms
    points, order = plain.shape
    fields = np.zeros((2, len(h), points, 2 + order * len(series)))
    fields[..., 1] = 1.0
    fields[..., 2 : 2 + order] = h[:, None, None] * once @ series[0]
    if len(series) == 2:
        fields[1, ..., 2 + order :] = plain @ series[1]
    return fields


def _twist(h: Floats, once: Floats, series: Floats) -> Floats:
    """The shape functions of the angle of twist, as (elements, points, block)."""
    strained = h[:, None, None] * once @ series
    return np.concatenate([np.ones_like(strained[..., :1]), strained], axis=-1)


def _unit_energy(terms: Floats, rigidity: Floats) -> Floats:
    """Gram-Schmidt on the Legendre terms, lowest first, with strain energy as the inner product."""
    stiffness, identity = (terms.T * rigidity[:, None]) @ terms, np.eye(terms.shape[1])
    scale = np.diagonal(stiffness, axis1=1, axis2=2)[:, None] ** -0.5
    if np.abs(scale.mT * stiffness * scale - identity).max() < 1e-14:  # as on every cylinder
        return np.asarray(scale * identity)
    return np.linalg.inv(np.linalg.cholesky(stiffness)).mT


def _product(field: Floats, weight: Floats) -> Floats:
    """∫ weight fieldᵀ field dx for each element, and a block of zeros for the last node."""
    blocks = np.zeros((len(field) + 1, field.shape[2], field.shape[2]))
    np.matmul(field.mT * weight[:, None], field, out=blocks[:-1])
    return blocks


@cache
def _quadrature(order: int) -> tuple[Floats, Floats, Floats]:
    """Gauss points on (0, 1), their weights, and the Legendre terms there.

    The rule is exact for a cone's mass. The element's right end follows as a point with no weight.
    """
    points, weights = legendre.leggauss(order + 3)
    share = np.append((points + 1) / 2, 1.0)
    return share, np.append(weights / 2, 0.0), _legendre(order, share)


def _legendre(order: int, share: Floats) -> Floats:
    """The Legendre terms on (0, 1), then integrated from 0 once and twice: (3, ..., order)."""
    values = legendre.legvander(2 * share - 1, order + 1)
    terms = (values.reshape(-1, order + 2) @ _integrals(order)).reshape(3, *share.shape, order)
    terms[1:, share == 0] = 0.0
    return terms


@cache
def _integrals(order: int) -> Floats:
    """The Legendre coefficients of each term, and of its first and second integrals."""
    table = np.zeros((3, order + 2, order))
    for times in range(3):
        table[times, : order + times] = legendre.legint(np.eye(order), times, lbnd=-1, scl=0.5)
    return table
