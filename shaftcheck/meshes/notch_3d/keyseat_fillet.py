"""The metal around a keyseat's floor fillet, meshed as a plane section swept along the seat.

The fillet is long and very thin, and needs cells to match, which a free mesher cannot make.

               |___
       seat    |    \\       The section, with the distance from the seat's centre line
      ________.'     |      to the right. The rim is a polygon around the sharp corner,
          |          |      and each of its sides joins one row of the other cells.
           \\________/
"""

from dataclasses import dataclass
from math import ceil, cos, log, pi, sin

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.geometry.curves import Curve, lines
from shaftcheck.meshes.mesh import SolidMesh, merged_cells
from shaftcheck.meshes.notch_3d.prisms import JOINT, layers
from shaftcheck.meshes.simplex import lattice

_SIDES = 6


@dataclass(frozen=True)
class FilletZone:
    """The strip of metal around a floor fillet, between the fillet and a polygonal rim.

    The seat's side runs from x = 0 to `side` at z = `half`, and then turns about its round end.
    In a mesh of the whole seat, it does the same toward -x.
    """

    side: float
    half: float
    floor: float
    radius: float
    reach: float
    """The distance from the corner that the fillet rounds off to the rim."""

    @property
    def fillet(self) -> Curve:
        """The fillet's arc, in (distance from the seat's centre line, y)."""
        half, floor, r = self.half, self.floor, self.radius
        return Curve((half - r, floor), (half, floor + r), (half - r, floor + r))

    @property
    def rim(self) -> list[Curve]:
        """The polygon at which the zone meets the free mesh, in the same plane."""
        half, floor, a = self.half, self.floor, self.reach
        turns = (1.5 * pi * k / _SIDES for k in range(1, _SIDES))
        between = ((half - a * cos(turn), floor - a * sin(turn)) for turn in turns)
        return lines((half - a, floor), *between, (half, floor + a))

    def unrolled(self, points: Floats) -> Floats:
        """Points in space as (distance from the centre line, y, distance along the seat's side)."""
        x, y, z = points.T
        beyond = np.maximum(np.abs(x) - self.side, 0.0)
        along = np.minimum(np.abs(x), self.side) + self.half * np.arctan2(beyond, z)
        return np.column_stack([np.hypot(beyond, z), y, np.copysign(along, x)])

    def joined(self, rest: SolidMesh, fineness: float) -> SolidMesh:
        """The whole bar, from a mesh of the rest whose "joint" lies along the rim."""
        order = rest.order
        section, rim = self._section(order, fineness)
        stations, shared, rim_ranks = self._read_joint(rest)
        count = len(stations) * len(section.points)
        numbers = len(rest.points) + np.arange(count).reshape(len(stations), -1)
        numbers[:, rim] = shared

        ranks = np.tile(np.arange(len(section.points)) + 2.0 * _SIDES, (len(rim_ranks), 1))
        ranks[:, rim] = rim_ranks
        zone = layers(section.cells, order, stations, numbers, ranks)

        (out, y), s = np.moveaxis(section.points[zone.under], 2, 0), zone.stations
        straight = s.clip(-self.side, self.side)
        turn = (s - straight) / self.half
        points = np.stack([straight + out * np.sin(turn), y, out * np.cos(turn)], 2)
        near = 1e-9 * self.half
        flags = {} if stations[0] else {"x": s < near}
        flags["z"] = np.abs(s) > stations[-1] - near
        flags["notch"] = np.isin(zone.under, section.nodes("notch"))
        return zone.joined(rest, points, flags)

    def _section(self, order: int, fineness: float) -> tuple[SolidMesh, Indices]:
        """Rings from the fillet out to the rim, and the nodes at the rim's corners."""
        arc, sides = self.fillet, np.arange(_SIDES)
        inner = np.array([arc.along(k / _SIDES) for k in range(_SIDES + 1)])
        first = min(0.4 * self.radius / self.reach, 0.25) / fineness
        rings = 1 + ceil(-log(first, 3.4 ** (1 / fineness)))
        shares = np.append(0.0, np.geomspace(first, 1.0, rings))[:, None, None]
        points = (inner + shares * (self._rim_corners - inner)).reshape(-1, 2)
        # Diagonals lean away from the toes, so that the straight angle at each is split in two.
        near = np.where(sides < _SIDES // 2, sides, sides + 1)
        a, b = (
            np.add.outer((_SIDES + 1) * np.arange(rings), k).ravel()
            for k in (near, 2 * sides + 1 - near)
        )
        out = _SIDES + 1
        corners = np.vstack(
            [np.column_stack([a, b, b + out]), np.column_stack([a, a + out, b + out])]
        )
        barycentric = lattice(2, order) / order
        nodes = barycentric @ points[corners]
        for cell, (start, end) in enumerate(corners[:_SIDES, :2]):
            # Szabó's blending carries the arc's bulge smoothly into the cell.
            t = np.clip((1 + barycentric[:, 1] - barycentric[:, 0]) / 2, 1e-6, 1 - 1e-6)
            curve = np.array([arc.along(share) for share in (start + t * (end - start)) / _SIDES])
            bulge = curve - np.outer(1 - t, points[start]) - np.outer(t, points[end])
            nodes[cell] += bulge * (barycentric[:, 0] * barycentric[:, 1] / (t * (1 - t)))[:, None]
        flats = len(a) + np.flatnonzero(np.isin(a % out, (0, _SIDES)))
        faces = np.column_stack([np.append(sides, flats), np.full(_SIDES + len(flats), 2)])
        section = merged_cells(corners, nodes, order, {"notch": faces})
        return section, np.asarray(self._from_rim(section.points).argmin(axis=0))

    @property
    def _rim_corners(self) -> Floats:
        return np.array([self.rim[0].start, *(curve.end for curve in self.rim)])

    def _from_rim(self, points: Floats) -> Floats:
        """The distance of each point from each corner of the rim."""
        return np.asarray(np.linalg.norm(points[:, None, :2] - self._rim_corners, axis=2))

    def _read_joint(self, rest: SolidMesh) -> tuple[Floats, Indices, Floats]:
        """How the free mesh lies along the rim, so that the swept prisms can match it.

        Returns the stations; the free mesh's node at each (station, rim corner); and for
        each layer, ranks of the rim's corners that split its prisms along the free mesh's
        diagonals.
        """
        cell, face = rest.faces(JOINT).T
        facets = rest.corners[cell][np.arange(4) != face[:, None]].reshape(-1, 3)
        barycentric = self.unrolled(rest.points[facets.ravel()])
        corner = self._from_rim(barycentric).argmin(axis=1).reshape(-1, 3)
        stations = np.unique(barycentric[corner.ravel() == 0, 2])
        station = np.abs(barycentric[:, 2:] - stations).argmin(axis=1).reshape(-1, 3)
        for mark in (0.0, self.side, self.side + self.half * pi / 2):
            for exact in (mark, -mark) if stations[0] < -self.half else (mark,):
                stations[np.abs(stations - exact).argmin()] = exact
        shared = np.zeros((len(stations), _SIDES + 1), np.intp)
        shared[station, corner] = facets
        # A diagonal runs from the lower rank at one station to the higher rank at the next.
        layer, strip = station.min(axis=1), corner.min(axis=1)
        offsets = (station - layer[:, None]) + (corner - strip[:, None])
        rises = np.zeros((len(stations) - 1, _SIDES + 1))
        rises[layer, strip + 1] = np.where(np.ptp(offsets, axis=1) == 2, 1.0, -1.0)
        return stations, shared, rises.cumsum(axis=1) + np.arange(_SIDES + 1) / (10 * _SIDES)
