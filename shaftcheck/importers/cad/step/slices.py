"""Cross-sections through the triangles of a solid, for where its surface is not turned."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import pi

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.importers.cad.step.faces import ShaftFace

_RAYS = 2048


def _crossings(faces: Iterable[ShaftFace], x: float) -> tuple[Floats, Floats, Floats]:
    """The starts and the ends of the lines in which a plane cuts faces, and the angles they span.

    The lines are in (y, z), and run anticlockwise round material.
    """
    cut = [face.triangles for face in faces if face.span[0] <= x < face.span[1]]
    triangles = np.vstack([np.zeros((0, 3, 3)), *cut])
    following = np.roll(triangles, -1, axis=1)
    here, there = triangles[..., 0] > x, following[..., 0] > x

    def through(sides: np.typing.NDArray[np.bool_]) -> Floats:
        a, b = triangles[sides], following[sides]
        return np.asarray((a + (b - a) * ((x - a[:, :1]) / (b[:, :1] - a[:, :1])))[:, 1:])

    a, b = through(here & ~there), through(there & ~here)
    return a, b, np.arctan2(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0], np.sum(a * b, axis=1))


def share_of_turn(faces: Iterable[ShaftFace], x: float) -> float:
    """How far round the axis these faces reach at x, as a share of a whole turn."""
    return float(np.abs(_crossings(faces, x)[2]).sum() / (2 * pi))


@dataclass(frozen=True)
class SolidSlice:
    """A cross-section, as the radii at which rays from the axis meet the surface."""

    outer: Floats
    """Where each ray last leaves the material; 0 for one that meets none."""
    inner: Floats
    """Where each ray first enters it; 0 for one that starts in it."""

    @classmethod
    def through(cls, faces: Iterable[ShaftFace], x: float) -> "SolidSlice":
        """The cross-section of a whole solid at x."""
        a, b, spans = _crossings(faces, x)
        step = 2 * pi / _RAYS
        low = np.arctan2(a[:, 1], a[:, 0]) + np.minimum(spans, 0) - step / 3
        first = np.ceil(low / step).astype(np.intp)
        counts = np.ceil((low + np.abs(spans)) / step).astype(np.intp) - first
        line = np.repeat(np.arange(len(a)), counts)
        ray = first[line] + np.arange(len(line)) - np.repeat(np.cumsum(counts) - counts, counts)
        angle, (y, z), (dy, dz) = (ray + 1 / 3) * step, a[line].T, (b - a)[line].T
        with np.errstate(divide="ignore", invalid="ignore"):
            radii = np.nan_to_num((y * dz - z * dy) / (np.cos(angle) * dz - np.sin(angle) * dy))
        leaving, ray = spans[line] > 0, ray % _RAYS
        outer, exits, entries = np.zeros(_RAYS), np.full(_RAYS, np.inf), np.full(_RAYS, np.inf)
        np.maximum.at(outer, ray[leaving], radii[leaving])
        np.minimum.at(exits, ray[leaving], radii[leaving])
        np.minimum.at(entries, ray[~leaving], radii[~leaving])
        return cls(outer, np.where(entries < exits, entries, 0.0))


def lobes(radii: Floats) -> int:
    """How many times radii rise through their middle value in one turn."""
    if np.ptp(radii) < 0.01 * radii.max():
        return 0
    high = radii > (radii.min() + radii.max()) / 2
    return int(np.sum(high & ~np.roll(high, 1)))
