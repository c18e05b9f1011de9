"""The three factors of a notch, from nothing, beside a fourth-order 3D model in NGSolve."""

import os
from collections.abc import Iterator
from functools import partial
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np

from benchmarks import ngsolve_bars
from benchmarks.timing import Row, best_time, seconds
from shaftcheck import Case, Hole, Keyseat, Segment, Shoulder, stress_concentration

LARGE, SMALL, RADIUS = 0.060, 0.040, 0.004
_SIZES = (0.2, 0.14, 0.1, 0.07)
"""Of NGSolve's cells on the fillet, in diameters. It is timed on the first that is good enough."""


def _uncached(case: Case) -> tuple[np.ndarray, float]:
    """The factors and the greatest stated error. Meshing and the error estimate are included."""
    with TemporaryDirectory() as empty, patch.dict(os.environ, SHAFTCHECK_CACHE=empty):
        kt = stress_concentration(case, "N")
    factors = kt.tension, kt.bending, kt.torsion
    return np.array([f.value for f in factors]), max(f.error / f.value for f in factors)


def _shoulder() -> Row:
    case = Case(
        segments=[Segment(length=0.24, diameter=LARGE), Segment(length=0.24, diameter=SMALL)],
        shoulders=[Shoulder(name="N", at=0.24, radius=RADIUS)],
    )
    ours, (factors, error) = best_time(partial(_uncached, case), 7)
    for size in _SIZES:
        bar = ngsolve_bars.shoulder(LARGE / SMALL, RADIUS / SMALL, size)
        peer, (theirs, count) = best_time(
            partial(ngsolve_bars.factors, bar, ngsolve_bars.meridian), 1
        )
        if (gap := np.abs(theirs / factors - 1).max()) <= 0.003:
            break
    return Row(
        "Three factors of a shoulder from 60 to 40 mm, radius 4 mm, uncached",
        seconds(ours),
        f"NGSolve, whole bar in 3D, order 4, {count:,} unknowns, all cores: {seconds(peer)}",
        f"{peer / ours:.0f}× faster",
        "30×",
        peer / ours >= 30 and gap <= 0.003 and error <= 0.001,
        f"within {100 * gap:.2f} %; our stated error {100 * error:.2f} %",
    )


def _keyseat() -> Row:
    """The floor radius is a generous d/25, which keeps NGSolve's free mesh small."""
    ratios = {"length": 0.5, "width": 0.25, "depth": 0.125, "radius": 0.04}
    seat = Keyseat(name="N", at=0.15, **{key: SMALL * ratio for key, ratio in ratios.items()})
    case = Case(segments=[Segment(length=0.3, diameter=SMALL)], keyseats=[seat])
    ours, (factors, error) = best_time(partial(_uncached, case), 2)
    bar = ngsolve_bars.keyseat(*ratios.values(), size=0.04)
    peer, (theirs, count) = best_time(partial(ngsolve_bars.factors, bar, ngsolve_bars.quarters), 1)
    gap = np.abs(theirs / factors - 1).max()
    return Row(
        "Three factors of a keyseat of 10 × 5 × 20 mm in a 40 mm bar, floor radius 1.6 mm",
        seconds(ours),
        f"NGSolve, whole bar in 3D, order 4, {count:,} unknowns, all cores: {seconds(peer)}",
        f"{peer / ours:.0f}× faster",
        "answers within 2 %",
        gap <= 0.02,
        f"within {100 * gap:.2f} %; our stated error {100 * error:.2f} %",
    )


def run() -> Iterator[Row]:
    yield _shoulder()
    yield _keyseat()
    bar = [Segment(length=0.3, diameter=SMALL)]
    for job, notch in (
        ("a cross hole of 8 mm", {"holes": [Hole(name="N", at=0.15, diameter=0.008)]}),
        ("a standard keyseat", {"keyseats": [Keyseat(name="N", at=0.15, length=0.05)]}),
    ):
        time, (_, error) = best_time(partial(_uncached, Case(segments=bar, **notch)), 1)
        title, stated = (
            f"Three factors of {job} in a 40 mm bar",
            f"stated error {100 * error:.1f} %",
        )
        yield Row(title, seconds(time), "", stated, "30 s, 2 %", time <= 30 and error <= 0.02)
