"""A submodel's stress under given loads, at any angle of its notch. This loads no solver.

The notch's angle runs from +y toward +z. Points and stresses are in the notch's own frame, in which
it opens toward +y, and there the stress is a + b cos(angle) + c sin(angle).
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.loadings import Loading
from shaftcheck.fem.meridian import Harmonics, StressMeasure
from shaftcheck.fem.solid.notches.factors import NEAR_PEAK
from shaftcheck.fem.solid.stresses import kt_stress
from shaftcheck.fem.solid.submodels.problem import PARITIES, PlacedProblem
from shaftcheck.fem.solid.submodels.unit_stresses import FACE_ORDER, SURFACES, UnitStresses
from shaftcheck.meshes.simplex import lattice, node_numbers, shape_functions, small_triangles

_SEARCH = shape_functions(FACE_ORDER, lattice(2, 12) / 12)[0]
"""The interpolation from a face's points to those at which a peak is sought."""
_EDGES = [
    *([(k, j) for j in range(4)] for k in range(4)),
    *([(0, 1), (2, 3), a, b] for a, b in pairwise([(0, 2), (0, 3), (1, 3), (1, 2), (0, 2)])),
]
_EIGHTHS = node_numbers(np.eye(4, dtype=np.intp)[np.array(_EDGES)].sum(axis=2), 2)
"""The eight small tetrahedra of a quadratic one. Each node is the middle of a pair of corners."""
_ERROR_FLOOR = 0.005
"""The share of a peak that no order can show: from the model's length, and the search's steps."""
_MOST_FACES = 150
"""The most faces that are searched finely."""


@dataclass(frozen=True, eq=False)
class SubmodelPeak:
    """The greatest value of a stress measure on some surface, over all angles of the notch."""

    value: float
    error: float
    point: Floats
    angle: float


@dataclass(frozen=True, eq=False)
class SubmodelField:
    """A whole submodel on its shaft, under one wrench on each band and one on its right end."""

    placed: PlacedProblem
    units: UnitStresses
    wrenches: Floats

    @cached_property
    def _mirrors(self) -> Floats:
        """The signs of x, y and z in each image of the meshed part."""
        signs = [(1, 1, 1), (1, 1, -1), (1, -1, 1), (1, -1, -1)]
        return np.array(signs[: 4 if self.placed.problem.around.through else 2], float)

    @cached_property
    def points(self) -> Floats:
        """The points of the surfaces, with x along the shaft."""
        return self._placed(self.units.points)

    @cached_property
    def stresses(self) -> Harmonics:
        """The stresses at `points`."""
        return self._combined(self.units.stress)

    @property
    def triangles(self) -> Indices:
        """Flat triangles through `points`."""
        own = self.units.faces[:, small_triangles(FACE_ORDER)].reshape(-1, 3)
        return self._in_each_image(own, len(self.units.points))

    def volume(self) -> tuple[Floats, Indices]:
        """The nodes of the whole body, and straight tetrahedra through them."""
        cells = self.units.cells[:, _EIGHTHS].reshape(-1, 4)
        return self._placed(self.units.nodes), self._in_each_image(cells, len(self.units.nodes))

    def nodal_stresses(self) -> Harmonics:
        """The stresses at the nodes of `volume`."""
        return self._combined(self.units.nodal_stress)

    def peak(
        self, measure: StressMeasure, surfaces: Collection[str], span: tuple[float, float]
    ) -> SubmodelPeak:
        """The peak on those parts of some of the `SURFACES` that lie within a span of shaft."""
        units = self.units
        own = units.faces[np.isin(units.surface, list(map(SURFACES.index, surfaces)))]
        x = self.points[own, 0].mean(axis=1)
        own = own[(span[0] <= x) & (x <= span[1])]
        faces = self._in_each_image(own, len(units.points))
        used, local = np.unique(faces, return_inverse=True)
        stresses = self.stresses[used]
        coarse = np.max([measure(stresses.at(a)) for a in np.radians(range(0, 360, 20))], axis=0)
        highest = coarse[local].max(axis=1)
        kept = np.argsort(-highest)[: min((highest >= 0.9 * highest.max()).sum(), _MOST_FACES)]

        def searched(terms: Floats, rows: Indices) -> Harmonics:
            return Harmonics((_SEARCH @ terms[:, rows[kept]]).reshape(3, -1, 6))

        fine = searched(self.stresses.terms, faces)
        angle = _worst_angle(measure, fine)
        change = searched(self._change.terms, self._in_each_image(own, units.change.shape[2]))
        values, rough = measure(fine.at(angle)), measure(fine.at(angle) - change.at(angle))
        value, point = values.max(), (_SEARCH @ self.points[faces[kept]]).reshape(-1, 3)
        error = np.abs(values - rough)[values >= NEAR_PEAK * value].max() + _ERROR_FLOOR * value
        return SubmodelPeak(float(value), float(error), point[values.argmax()], angle)

    def factor(
        self,
        loading: Loading,
        diameter: float,
        bore: float,
        surface: str,
        span: tuple[float, float],
    ) -> SubmodelPeak:
        """Kt under one load that runs right through, on the cross-section of this size."""
        d, b = diameter / self.placed.diameter, bore / self.placed.diameter
        modulus = np.pi * (d**4 - b**4) / (32 * d)
        component, size = {
            "tension": (0, np.pi * (d**2 - b**2) / 4),
            "bending": (5, modulus),
            "torsion": (3, 2 * modulus),
        }[loading]
        wrenches = np.zeros_like(self.wrenches)
        wrenches[-1, component] = size
        field = SubmodelField(self.placed, self.units, wrenches)
        return field.peak(lambda stress: kt_stress(loading, stress), [surface], span)

    @cached_property
    def _change(self) -> Harmonics:
        """What the last order changed `stresses` by, on the surfaces that can have a peak."""
        return self._combined(self.units.change)

    def _combined(self, unit: Floats) -> Harmonics:
        """The sum of the unit stresses under these wrenches, in each image of the meshed part."""
        Fx, Fy, Fz, Mx, My, Mz = self.wrenches.T
        none = np.zeros_like(Fx)
        terms = [
            (Fx, none, none, Mx, none, none),
            (none, Fy, Fz, none, My, Mz),
            (none, Fz, -Fy, none, Mz, -My),
        ]
        sizes = np.swapaxes(terms, 1, 2).astype(np.float32)
        stresses = unit.astype(np.float32, copy=False)

        def images() -> Iterator[Floats]:
            for _, y, z in self._mirrors:
                signs = np.where([y < 0, z < 0], PARITIES, 1).prod(axis=1).astype(np.float32)
                yield np.tensordot(sizes * signs, stresses, axes=2) * [1, 1, 1, y * z, z, y]

        return Harmonics(np.concatenate(list(images()), axis=1))

    def _placed(self, points: Floats) -> Floats:
        """Points of the meshed part, in each of its images on the shaft."""
        own = np.column_stack(
            [self.placed.on_shaft(points[:, 0]), self.placed.diameter * points[:, 1:]]
        )
        return np.asarray((self._mirrors[:, None] * own).reshape(-1, 3))

    def _in_each_image(self, rows: Indices, count: int) -> Indices:
        """Rows of point numbers, repeated for each image of this many points."""
        return np.vstack([rows + k * count for k in range(len(self._mirrors))])


def _worst_angle(measure: StressMeasure, stresses: Harmonics) -> float:
    """The angle at which a measure of these stresses is greatest, to half a degree."""
    angle = 0.0
    for step, reach, share in ((15.0, 180.0, 0.97), (3.0, 180.0, 0.998), (0.5, 3.0, 1.0)):
        angles = angle + np.radians(np.arange(-reach, reach, step))
        values = measure(stresses.at(angles[:, None]))
        angle, highest = float(angles[values.max(axis=1).argmax()]), values.max(axis=0)
        stresses = stresses[
            np.argsort(-highest)[: min((highest >= share * highest.max()).sum(), 1000)]
        ]
    return angle % (2 * np.pi)
