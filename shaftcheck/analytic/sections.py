"""Properties of solid and hollow round sections. Each takes floats or arrays, in SI."""

from math import pi
from typing import TypeVar

from shaftcheck._typing import Floats

__all__ = ["area", "frustum_volume", "polar_moment", "second_moment", "shear_coefficient"]

Sizes = TypeVar("Sizes", float, Floats)


def area(diameter: Sizes, bore: Sizes | float = 0.0) -> Sizes:
    """The area, A = π (D² - d²) / 4.

    >>> round(area(0.05) * 1e6, 1)
    1963.5
    """
    return pi * (diameter**2 - bore**2) / 4


def second_moment(diameter: Sizes, bore: Sizes | float = 0.0) -> Sizes:
    """The second moment of area, I = π (D⁴ - d⁴) / 64, for bending.

    >>> round(second_moment(0.05) * 1e12)
    306796
    """
    return pi / 64 * _fourth_powers_apart(diameter, bore)


def polar_moment(diameter: Sizes, bore: Sizes | float = 0.0) -> Sizes:
    """The polar moment of area, J = π (D⁴ - d⁴) / 32, for torsion.

    >>> round(polar_moment(0.05) * 1e12)
    613592
    """
    return pi / 32 * _fourth_powers_apart(diameter, bore)


def _fourth_powers_apart(diameter: Sizes, bore: Sizes | float) -> Sizes:
    """D⁴ - d⁴, from squares, which arrays give several times sooner than fourth powers."""
    outer, inner = diameter * diameter, bore * bore
    return (outer - inner) * (outer + inner)


def section_modulus(diameter: Sizes, bore: Sizes | float = 0.0) -> Sizes:
    """The section modulus in bending, Z = π (D⁴ - d⁴) / 32 D.

    >>> round(section_modulus(0.05) * 1e9)
    12272
    """
    return pi * (diameter**4 - bore**4) / (32 * diameter)


def shear_coefficient(diameter: Sizes, bore: Sizes | float, poisson_ratio: Sizes | float) -> Sizes:
    """The shear coefficient κ of a Timoshenko beam of hollow round section.

    κ = 6 (1 + ν)(1 + m²)² / [(7 + 6ν)(1 + m²)² + (20 + 12ν) m²], with m = d / D.

    Cowper, "The shear coefficient in Timoshenko's beam theory" (1966).

    >>> round(shear_coefficient(1.0, 0.0, 0.3), 3)
    0.886
    """
    nu, m = poisson_ratio, bore / diameter
    ring = (1 + m**2) ** 2
    return 6 * (1 + nu) * ring / ((7 + 6 * nu) * ring + (20 + 12 * nu) * m**2)


def frustum_volume(length: float, diameter: float, end_diameter: float) -> float:
    """The volume of a truncated cone, V = π L (D₁² + D₁ D₂ + D₂²) / 12.

    >>> round(frustum_volume(3.0, 2.0, 0.0), 4)
    3.1416
    """
    return pi * length * (diameter**2 + diameter * end_diameter + end_diameter**2) / 12
