"""Scalar measures of a stress whose six components lie along the last axis."""

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.loadings import Loading


def von_mises(stress: Floats) -> Floats:
    """The von Mises equivalent stress."""
    x, y, z = (stress[..., k] for k in range(3))
    normal = ((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2
    return np.asarray(np.sqrt(normal + 3 * (stress[..., 3:] ** 2 @ np.ones(3))))


def principal(stress: Floats) -> Floats:
    """The greatest magnitude of the principal stresses."""
    least, greatest = _extremes(stress)
    return np.maximum(greatest, -least)


def max_shear(stress: Floats) -> Floats:
    """The greatest shear stress: half the spread of the principal stresses."""
    least, greatest = _extremes(stress)
    return (greatest - least) / 2


MEASURES = {"von_mises": von_mises, "principal": principal, "max_shear": max_shear}
"""The measures of the solid model's stress, by the last word of their quantities' names."""


def kt_stress(loading: Loading, stress: Floats) -> Floats:
    """The stress that Kt is defined by: the greatest principal one, or in torsion the shear."""
    return max_shear(stress) if loading == "torsion" else principal(stress)


def nominal_von_mises(loading: Loading) -> float:
    """The von Mises stress of a plain bar whose nominal stress is 1: in torsion that is a shear."""
    return 3**0.5 if loading == "torsion" else 1.0


def _extremes(stress: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest principal stress, from the Lode angle."""
    x, y, z, yz, zx, xy = (stress[..., k] for k in range(6))
    mean, radius = (x + y + z) / 3, 2 / 3 * von_mises(stress)
    x, y, z = x - mean, y - mean, z - mean
    determinant = x * y * z + 2 * yz * zx * xy - x * yz**2 - y * zx**2 - z * xy**2
    cube = radius * radius**2
    cosine = 4 * determinant / np.where(cube > 0, cube, 1.0)
    lode = np.arccos(np.clip(cosine, -1, 1)) / 3
    return mean + radius * np.cos(lode + 2 * np.pi / 3), mean + radius * np.cos(lode)
