"""Reynolds's equation for the oil film of a plain journal bearing, by biquadratic elements.

    ∂/∂θ (h³ ∂p/∂θ) + (D/L)² h³ ∂²p/∂ζ² = 6 ∂h/∂θ + 12 ∂h/∂τ,      h = 1 + ε cos θ,      p ≥ 0

The angle θ runs with the spin from the thickest film, ζ from the middle (0) to the edge (1), and τ
is the angle turned. The film h is in units of the clearance c, and p in units of μ Ω (R/c)².

         θ = 0                 r points from the bearing's centre to the journal's, and t is a
           |                   quarter turn on with the spin. The load lies behind r by the
           + ---> t            attitude angle.
           |
           r   θ = π

Where the film cavitates, both the pressure and its gradient vanish: the condition of Swift and
Stieber, found as an active set. The coefficients come from the equation perturbed about that film.
The short bearing has no flow around the journal, and its film ends at θ = π.
"""

from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from math import acos, atan2, cos, hypot, pi, radians, sin

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from shaftcheck._typing import Flags, Floats, Indices

_PAD = radians(160)
"""The arc of each pad between two axial grooves."""
_LONGEST_FILM = 1.45 * pi
"""No film that starts at θ = 0 reaches this far: that of an endless bearing ends at 1.43 π."""
_AROUND, _ALONG = 48, 4
"""The elements around an arc, and along half the length."""

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_VALUES = np.column_stack(
    [_POINTS * (_POINTS - 1) / 2, 1 - _POINTS**2, _POINTS * (_POINTS + 1) / 2]
)
_SLOPES = np.column_stack([_POINTS - 0.5, -2 * _POINTS, _POINTS + 0.5])
_VALUE_PAIRS, _SLOPE_PAIRS = (
    (N[:, :, None] * N[:, None]).reshape(-1, 9) for N in (_VALUES, _SLOPES)
)


@dataclass(frozen=True)
class FilmShape:
    """All that the dimensionless film depends on, besides the eccentricity."""

    slenderness: float
    """L / D."""
    grooved: bool = False
    """Whether there are two axial grooves, at right angles to the load."""
    short: bool = False


@dataclass(frozen=True)
class PressureField:
    """The pressure on one arc of the bearing."""

    angles: Floats
    """θ of each row of nodes."""
    pressure: Floats
    """(angles, nodes from the middle towards the edge)."""


@dataclass(frozen=True)
class Film:
    """The film at one eccentricity ratio.

    The matrices have x along the load and y across it, with the spin from x to y.
    """

    eccentricity: float
    sommerfeld: float
    """μ N L D (R/c)² / W, with N in turns per second."""
    attitude: float
    stiffness: Floats
    """K c / W."""
    damping: Floats
    """C c Ω / W."""
    arcs: tuple[PressureField, ...]


def solve_film(
    shape: FilmShape, eccentricity: float, *, refinement: int = 1, near: Film | None = None
) -> Film:
    """The film in equilibrium. One that is `near` it, on the same mesh, saves iterations."""
    attitude = acos(eccentricity) * (near.attitude / acos(near.eccentricity) if near else 1.0)
    arcs = near.arcs if near else ()
    for _ in range(30):
        solved = [
            _solve_arc(shape, eccentricity, ends, refinement, guess)
            for ends, guess in zip_longest(_arc_ends(shape, attitude), arcs)
        ]
        arcs, forces = tuple(arc for arc, _ in solved), np.sum([f for _, f in solved], axis=0)
        (radial, tangential), stiffness, damping = forces[:, 0], forces[:, 1:3], forces[:, 3:]
        load, found = hypot(radial, tangential), atan2(-tangential, radial)
        if not shape.grooved:  # the whole film turns with the line of centres
            stiffness[:, 1] = -tangential / eccentricity, radial / eccentricity
        if not shape.grooved or abs(found - attitude) < 1e-5:
            break
        turning = eccentricity * (radial * stiffness[1, 1] - tangential * stiffness[0, 1]) / load**2
        attitude += np.clip((found - attitude) / turning, -0.2, 0.2)
    turn = np.array([[cos(found), -sin(found)], [sin(found), cos(found)]])
    stiffness, damping = (turn @ each @ turn.T / load for each in (stiffness, damping))
    return Film(eccentricity, 1 / (pi * load), found, stiffness, damping, arcs)


def _arc_ends(shape: FilmShape, attitude: float) -> list[tuple[float, float]]:
    """The angles θ between which there may be a film."""
    if not shape.grooved:
        return [(0.0, pi if shape.short else _LONGEST_FILM)]
    return [(middle - _PAD / 2, middle + _PAD / 2) for middle in (pi - attitude, -attitude)]


class _QuadraticLine:
    """Three-node elements along a line. A factor is given at each one's Gauss `points`."""

    def __init__(self, corners: Floats) -> None:
        self._half = half = np.diff(corners)[:, None] / 2
        self.nodes = np.append(corners[:-1, None] + half * (0, 1), corners[-1])
        self.points = corners[:-1, None] + half * (1 + _POINTS)
        self._own = 2 * np.arange(len(half))[:, None] + np.arange(3)
        self._pairs = (len(self.nodes) * self._own[:, :, None] + self._own[:, None]).ravel()

    def matrices(self, factor: Floats | float) -> tuple[Floats, Floats]:
        """∫ factor N Nᵀ and ∫ factor N' N'ᵀ."""
        weights, size = factor * _WEIGHTS, len(self.nodes)
        parts = (weights * self._half) @ _VALUE_PAIRS, (weights / self._half) @ _SLOPE_PAIRS
        values, slopes = (_assembled(self._pairs, part) for part in parts)
        return values.reshape(size, size), slopes.reshape(size, size)

    def vector(self, factor: Floats | float) -> Floats:
        """∫ factor N."""
        return _assembled(self._own, (factor * _WEIGHTS * self._half) @ _VALUES)


def _assembled(places: Indices, parts: Floats) -> Floats:
    return np.asarray(np.bincount(places.ravel(), parts.ravel()), dtype=float)


@cache
def _along(count: int) -> tuple[Floats, Floats, Floats]:
    """∫ N Nᵀ, ∫ N' N'ᵀ and ∫ N from the middle to the edge, whose node has no pressure."""
    line = _QuadraticLine(1 - np.linspace(1.0, 0.0, count + 1) ** 1.5)
    overlap, leakage = line.matrices(1.0)
    return overlap[:-1, :-1], leakage[:-1, :-1], line.vector(1.0)[:-1]


def _solve_arc(
    shape: FilmShape,
    eccentricity: float,
    ends: tuple[float, float],
    refinement: int,
    guess: PressureField | None,
) -> tuple[PressureField, Floats]:
    """An arc's pressure, and its load along r and t: steady, then per unit of r, t, r' and t'."""
    around = _QuadraticLine(_crowded(ends, eccentricity, refinement * _AROUND))
    overlap, leakage, breadth = _along(1 if shape.short else refinement * _ALONG)
    cosine, sine = np.cos(around.points), np.sin(around.points)
    h = 1 + eccentricity * cosine

    def flow(conductance: Floats) -> list[tuple[Floats, Floats]]:
        """The flow matrix, as a sum of Kronecker products."""
        through, onward = around.matrices(conductance)
        axial = [(through, leakage / shape.slenderness**2)]
        return axial if shape.short else [*axial, (onward, overlap)]

    by_cosine, by_sine = (np.outer(around.vector(f), breadth) for f in (cosine, sine))
    terms, wedge = flow(h**3), 6 * eccentricity * by_sine
    band, wet = _banded(terms), np.ones(wedge.shape, dtype=bool)
    if shape.short:
        pressure = _solve_on(band, wet, wedge[None])[0]
    else:
        wet = guess.pressure > 0 if guess else wedge > 0
        pressure, wet = _cavitated(terms, band, wedge, wet)
    by_r, by_t = (_apply(flow(3 * h**2 * change), pressure) for change in (cosine, sine))
    sources = [6 * by_sine - by_r, -6 * by_cosine - by_t, -12 * by_cosine, -12 * by_sine]
    fields = np.concatenate([[pressure], _solve_on(band, wet, np.array(sources))])
    return PressureField(around.nodes, pressure), -np.einsum(
        "aij,bij->ab", [by_cosine, by_sine], fields
    )


def _crowded(ends: tuple[float, float], eccentricity: float, count: int) -> Floats:
    """The corners of elements between two angles, crowded where the film is thin."""
    ratio = ((1 + eccentricity) / (1 - eccentricity)) ** 0.4
    b = (ratio - 1) / (ratio + 1)

    def stretched(angle: Floats, b: float) -> Floats:
        return np.asarray(angle + 2 * np.arctan2(b * np.sin(angle), 1 - b * np.cos(angle)))

    first, last = stretched(np.array(ends), -b)
    return stretched(np.linspace(first, last, count + 1), b)


def _cavitated(
    terms: list[tuple[Floats, Floats]], band: Floats, wedge: Floats, wet: Flags
) -> tuple[Floats, Flags]:
    """The pressure that is nowhere negative, and the nodes that have any.

    A dry node joins the film if oil flows into it, and a wet one leaves if it is in tension.
    """
    tried = set()
    while True:
        wet[[0, -1]] = False
        tried.add(wet.tobytes())
        pressure = _solve_on(band, wet, wedge[None])[0]
        better = np.where(wet, pressure > 0, wedge > _apply(terms, pressure))
        better[[0, -1]] = False
        if better.tobytes() in tried:
            return pressure, wet
        wet = better


def _apply(terms: list[tuple[Floats, Floats]], pressure: Floats) -> Floats:
    return np.asarray(sum(around @ pressure @ along for around, along in terms))


def _banded(terms: list[tuple[Floats, Floats]]) -> Floats:
    """The lower band of a sum of Kronecker products."""
    rows, width = (len(matrix) for matrix in terms[0])
    band, across = np.zeros((2 * width + 5, rows, width)), np.zeros((len(terms), width + 4, width))
    across[:, 2:-2] = [along for _, along in terms]
    shifted = across[:, np.arange(5)[:, None] + np.arange(width), np.arange(width)]
    for i in range(3):
        diagonals = np.array([around.diagonal(-i) for around, _ in terms])
        band[i * width : i * width + 5, : rows - i] += diagonals.T @ shifted.swapaxes(0, 1)
    return band[2:].reshape(-1, rows * width)


def _solve_on(band: Floats, wet: Flags, sources: Floats) -> Floats:
    """The pressure under each source, with none at the dry nodes."""
    from scipy.linalg import solveh_banded

    free = wet.ravel()
    below = sliding_window_view(np.append(free, np.zeros(len(band) - 1, dtype=bool)), len(free))
    masked = band * (free & below)
    masked[0] = band[0]
    known = (sources * wet).reshape(len(sources), -1).T
    solved: Floats = solveh_banded(masked, known, lower=True, check_finite=False)
    return solved.T.reshape(sources.shape)
