"""The strain-displacement relations of each kind of solid model. One assembly serves them all.

Each gives the six strains (xx, yy, zz, yz, zx, xy; engineering shears) as sums of the gradients
of its DOFs. In a body of revolution y stands for the radius and z for the hoop direction, and the
third "gradient" is the DOF over the radius.

        r, y                      u_x = W cos nθ
        |  ___________            u_r = U cos nθ
        | |___________|           u_θ = V sin nθ   (V itself in torsion)
        +-------------- x
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from shaftcheck._typing import Floats

XX, YY, ZZ, YZ, ZX, XY = range(6)
TENSOR = np.array([[XX, XY, ZX], [XY, YY, YZ], [ZX, YZ, ZZ]])
"""The index among the six components of each entry of a symmetric tensor."""

DILATATION = np.outer([1.0, 1, 1, 0, 0, 0], [1.0, 1, 1, 0, 0, 0])
DISTORTION = np.diag([2.0, 2, 2, 1, 1, 1])
"""Hooke's law is λ DILATATION + μ DISTORTION."""

_DX, _DY, _DZ = range(3)
_OVER_R = 2


@dataclass(frozen=True, eq=False)
class Kinematics:
    """A strain-displacement operator. `strains` has the shape (strain, DOF, gradient)."""

    strains: Floats
    axisymmetric: bool = False
    on_axis: tuple[int, ...] = ()
    """The DOFs that vanish on the axis of a body of revolution."""

    @property
    def dofs_per_node(self) -> int:
        return int(self.strains.shape[1])


def _table(dofs: int, gradients: int, *terms: tuple[int, float, int, int]) -> Floats:
    """A strain-displacement operator from terms of (strain, factor, DOF, gradient)."""
    table = np.zeros((6, dofs, gradients))
    for strain, factor, dof, gradient in terms:
        table[strain, dof, gradient] += factor
    return table


_IN_PLANE = ((XX, 1, 0, _DX), (YY, 1, 1, _DY), (XY, 1, 0, _DY), (XY, 1, 1, _DX))

SOLID_3D = Kinematics(_table(3, 3, *((TENSOR[i, j], 1, i, j) for i in range(3) for j in range(3))))
"""3D elasticity, with the DOFs u_x, u_y and u_z."""

TENSION = Kinematics(_table(2, 3, *_IN_PLANE, (ZZ, 1, 1, _OVER_R)), axisymmetric=True, on_axis=(1,))
"""The harmonic n = 0 of tension, with the DOFs W and U."""

TORSION = Kinematics(
    _table(1, 3, (ZX, 1, 0, _DX), (YZ, 1, 0, _DY), (YZ, -1, 0, _OVER_R)),
    axisymmetric=True,
    on_axis=(0,),
)
"""The harmonic n = 0 of torsion, with the DOF V."""

SHIFT_AND_DISTORTION = np.array([[1.0, 0, 0], [0, 1, 1], [0, -1, 1]])
"""(W, U, V) from (W, A, B): A shifts a ring sideways and B distorts it."""


@cache
def harmonic(n: int) -> Kinematics:
    """Any harmonic, with the DOFs W, A and B. Shears yz and zx go with sin nθ, the rest cos nθ."""
    table = _table(
        3,
        3,
        *_IN_PLANE,
        *((ZZ, 1, 1, _OVER_R), (ZZ, n, 2, _OVER_R)),
        *((YZ, 1, 2, _DY), (YZ, -1, 2, _OVER_R), (YZ, -n, 1, _OVER_R)),
        *((ZX, 1, 2, _DX), (ZX, -n, 0, _OVER_R)),
    )
    on_axis = {0: (1, 2), 1: (0, 2)}.get(n, (0, 1, 2))
    return Kinematics(np.einsum("eus,uv->evs", table, SHIFT_AND_DISTORTION), True, on_axis)


BENDING = harmonic(1)
"""The harmonic n = 1 of bending and of transverse shear."""

WARPING = Kinematics(_table(1, 2, (ZX, 1, 0, _DX), (YZ, 1, 0, _DY)))
"""The warping of a cross-section in the xy plane, with the DOF u_z."""


def shear_pattern(r: Floats, radius: float | Floats, bore: float | Floats) -> Floats:
    """Saint-Venant's shear stress in a bent tube, on (W, A, B). It leaves the surfaces free."""
    r = np.clip(r, np.maximum(bore, 1e-9 * radius), radius)
    level, hollow = radius**2 + bore**2, (radius * bore / r) ** 2
    radial, around = level - r**2 - hollow, -(level - r**2 / 3 + hollow)
    return np.asarray(np.stack([0 * r, radial, around], axis=-1) @ SHIFT_AND_DISTORTION)


def plane_stress(nu: float) -> Kinematics:
    """Plane stress, with the DOFs u_x and u_y. The plate thins so that its faces stay free."""
    thinning = -nu / (1 - nu)
    return Kinematics(_table(2, 2, *_IN_PLANE, (ZZ, thinning, 0, _DX), (ZZ, thinning, 1, _DY)))


@dataclass(frozen=True, eq=False)
class ElasticConstants:
    """The shear modulus and Poisson's ratio: one value, or one for each cell."""

    G: float | Floats
    nu: float | Floats
    torsion_G: float | Floats | None = None
    """A shear modulus for torsion alone, which no other harmonic is coupled to."""

    def shear_modulus(self, kinematics: Kinematics) -> float | Floats:
        return self.torsion_G if kinematics is TORSION and self.torsion_G is not None else self.G

    @property
    def lame(self) -> float | Floats:
        """Lamé's first constant, λ."""
        return 2 * self.G * self.nu / (1 - 2 * self.nu)
