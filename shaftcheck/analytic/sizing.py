"""The least diameter for strength or for stiffness, and the standard size above it. All in SI."""

from collections.abc import Callable
from math import ceil, pi

import numpy as np

from shaftcheck.analytic._constants import Values, constants
from shaftcheck.analytic.stresses import (
    axial_stress,
    bending_stress,
    max_shear_stress,
    torsion_stress,
)
from shaftcheck.cases.model.strength import ColumnEnds, SizeSeries
from shaftcheck.cases.units.kinds import INCH

__all__ = [
    "allowed_gear_deflection",
    "allowed_slope",
    "asme_allowable_shear",
    "asme_shear_stress",
    "column_factor",
    "diameter_for_twist",
    "least_diameter",
    "standard_diameter",
    "stiffness_scale",
]

LONG_COLUMN = 115.0
"""The slenderness at which the ASME code passes to Euler's formula."""

KEYWAY_FACTOR = 0.75
"""The share of the allowable shear that the ASME code leaves at a keyway."""


def least_diameter(
    utilisation: Callable[[Values], Values],
    guess: Values = 0.05,
    bore: Values = 0.0,
    tolerance: float = 1e-13,
) -> Values:
    """The diameter at which a utilisation that falls with the diameter reaches 1.

    Whatever depends on the diameter, such as the size factor, is iterated with it. On logarithmic
    axes of utilisation and wall the curve is nearly straight, so the secant method needs few steps.
    With no load, the answer is the bore. The tolerance is a share of the wall.

    >>> print(f"{least_diameter(lambda d: torsion_stress(45670, d) / 78e6) * 1e3:.1f} mm")
    143.9 mm
    """
    first = utilisation(guess)
    loaded = first > 0

    def excess(log_wall: Values) -> Values:
        return np.log(np.where(loaded, utilisation(bore + np.exp(log_wall)), 1.0))

    x, y = np.log(guess - bore), np.log(np.where(loaded, first, 1.0))
    thinnest = np.log(1e-12 * np.maximum(bore, 1e-12))
    slope: Values = 3.0
    for _ in range(60):
        step = np.maximum(y / slope, thinnest - x)
        x = x + step
        if not (abs(step) > tolerance).any():
            break
        before, y = y, excess(x)
        moved = abs(step) > 1e-9
        secant = (before - y) / np.where(moved, step, 1.0)
        slope = np.where(moved, np.minimum(np.maximum(secant, 0.1), 5), slope)
    return (bore + np.where(loaded, np.exp(x), first))[()]


def asme_allowable_shear(yield_strength: Values, ultimate: Values, keyway: bool = False) -> Values:
    """The ASME code's allowable shear: the lesser of 0.30 Sy and 0.18 Sut, 25 % less at a keyway.

    For commercial shafting of no stated grade the code allows 55 MPa, or 40 MPa at a keyway.

    >>> print(asme_allowable_shear(400e6, 600e6, keyway=True) / 1e6)
    81.0
    """
    return np.minimum(0.30 * yield_strength, 0.18 * ultimate) * (KEYWAY_FACTOR if keyway else 1.0)


def column_factor(
    slenderness: Values, yield_strength: Values, modulus: Values, ends: ColumnEnds = "bearings"
) -> Values:
    """The ASME code's column factor α, from the slenderness λ: length over radius of gyration.

    α = 1 / (1 - 0.0044 λ) up to λ = 115, and Sy λ² / (π² n E) above. The second is never let fall
    below 1, which would make a column stronger than a block.

    >>> print(f"{column_factor(50.0, 300e6, 207e9):.3f} {column_factor(200.0, 300e6, 207e9):.3f}")
    1.282 3.671
    """
    n = constants("sizing")["column_ends"][ends]
    short = 1 / (1 - 0.0044 * np.minimum(slenderness, LONG_COLUMN))
    long = np.maximum(yield_strength * slenderness**2 / (pi**2 * n * modulus), 1.0)
    return np.where(slenderness <= LONG_COLUMN, short, long)[()]


def asme_shear_stress(
    moment: Values, torque: Values, axial: Values, diameter: Values, bore: Values = 0.0
) -> Values:
    """The stress that the ASME code limits, from Cm M, Ct T and α F: each with its factor.

    τ = 16 √[(Cm M + α F d (1 + k²) / 8)² + (Ct T)²] / (π d³ (1 - k⁴)), with k = bore / d.

    >>> print(f"{asme_shear_stress(2.0 * 1029, 1.5 * 600, 0.0, 0.06588) / 1e6:.1f} MPa")
    40.0 MPa
    """
    normal = bending_stress(abs(moment), diameter, bore) + axial_stress(abs(axial), diameter, bore)
    return max_shear_stress(normal, torsion_stress(torque, diameter, bore))


def diameter_for_twist(
    torque: Values, length: Values, shear_modulus: Values, twist: Values, bore_ratio: Values = 0.0
) -> Values:
    """The diameter for an allowable twist, d = [32 T L / (π G θ (1 - k⁴))]^(1/4).

    >>> print(f"{diameter_for_twist(1000, 1.0, 80e9, 0.01) * 1e3:.1f} mm")
    59.7 mm
    """
    return (32 * abs(torque) * length / (pi * shear_modulus * twist * (1 - bore_ratio**4))) ** 0.25


def stiffness_scale(found: Values, allowed: Values) -> Values:
    """The factor on every diameter that brings a deflection, slope or twist to what is allowed.

    It is the fourth root of their ratio for a slender, weightless shaft on rigid bearings.

    >>> stiffness_scale(0.016, 0.001)
    2.0
    """
    return abs(found / allowed) ** 0.25


def standard_diameter(diameter: float, series: SizeSeries = "metric") -> float | None:
    """The least standard size that is no smaller, or None beyond the end of the series.

    >>> round(standard_diameter(0.06588), 3), round(standard_diameter(0.06588, "bearing"), 3)
    (0.066, 0.07)
    """
    table = constants("sizing")["sizes"][series]
    size, start = diameter / table["unit"] * (1 - 1e-12), 0.0
    for end, step in table["rows"]:
        if size <= end:
            return float((start + step * max(ceil((size - start) / step), 1)) * table["unit"])
        start = end
    return None


def allowed_slope(element: str) -> tuple[float, float]:
    """The usual range of slope limits for a kind of bearing, or an "uncrowned spur gear".

    >>> allowed_slope("deep-groove ball")
    (0.001, 0.003)
    """
    strictest, most_lenient = constants("sizing")["slope"][element]
    return strictest, most_lenient


def allowed_gear_deflection(module: float) -> float | None:
    """The usual limit on deflection at a spur gear; None for teeth finer than the table's.

    >>> print(f"{allowed_gear_deflection(0.004) * 1e3:.3f} mm")
    0.254 mm
    """
    pitch = round(INCH / module, 6)
    rows = constants("sizing")["gear"]["deflection"]
    return next((inches * INCH for finest, inches in rows if pitch <= finest), None)
