"""What an end mill cuts, for the meshes of a keyseat in a plain bar and in its own shaft."""

from math import ceil, pi

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.meshes.gmsh_session import Gmsh
from shaftcheck.meshes.notch_3d.keyseat_fillet import FilletZone


def floor_rise(half: float, radius: float, offset: Floats) -> Floats:
    """The height of the floor fillet above the floor, at these distances from the centre line."""
    into_fillet = np.clip(offset - (half - radius), 0.0, radius)
    return np.asarray(radius - np.sqrt(radius**2 - into_fillet**2))


def swept(
    gmsh: Gmsh, profile: list[Curve], side: float, travel: float, sense: int = 1
) -> list[tuple[int, int]]:
    """The solids that a profile in (z, y) sweeps round one end of a seat, and along its side.

    The round end begins at x = `sense` times `side`, and the straight part runs back by `travel`.
    """
    occ, x = gmsh.model.occ, sense * side
    tags = [occ.addPoint(x, *curve.start[::-1]) for curve in profile]
    curves = [
        occ.addCircleArc(start, occ.addPoint(x, *curve.centre[::-1]), end)
        if curve.centre
        else occ.addLine(start, end)
        for curve, start, end in zip(profile, tags, [*tags[1:], tags[0]], strict=True)
    ]
    face = [(2, occ.addPlaneSurface([occ.addCurveLoop(curves)]))]
    parts = occ.extrude(occ.copy(face), -sense * travel, 0, 0) if travel else []
    parts += occ.revolve(face, x, 0, 0, 0, sense, 0, pi / 2)
    return [part for part in parts if part[0] == 3]


def is_swept_from(gmsh: Gmsh, surface: int, zone: FilletZone, curves: list[Curve]) -> bool:
    """Whether each corner of a surface is at an end of one of these curves."""
    tags = gmsh.model.getBoundary([(2, surface)], combined=False, recursive=True)
    corners = zone.unrolled(np.array([gmsh.model.getValue(0, tag, []) for _, tag in tags]))[:, :2]
    ends = np.array([curves[0].start, *(curve.end for curve in curves)])
    gaps = np.linalg.norm(corners[:, None] - ends, axis=2).min(axis=1)
    return bool(gaps.max() < 1e-4 * zone.reach)


def rule_strips(
    gmsh: Gmsh, strips: list[int], zone: FilletZone, size: float, along_side: int, growth: float
) -> None:
    """Make each strip one cell wide, with its stations level with those of every other.

    Cells have this `size` round an end. From there to the seat's middle there are `along_side` of
    them, each `growth` times as long as the last.
    """
    mesher = gmsh.model.mesh
    round_end = max(ceil(zone.half * pi / 2 / size), 4)
    for strip in strips:
        for curve in gmsh.model.getAdjacencies(2, strip)[1]:
            bounds = np.ravel(gmsh.model.getParametrizationBounds(1, curve))
            points = np.reshape(gmsh.model.getValue(1, curve, bounds), (2, 3))
            first, last = np.abs(zone.unrolled(points)[:, 2])
            if abs(last - first) < 1e-5 * zone.half:
                mesher.setTransfiniteCurve(curve, 2)
            elif (first + last) / 2 > zone.side:
                mesher.setTransfiniteCurve(curve, round_end + 1)
            else:
                ratio = growth if first > last else 1 / growth
                mesher.setTransfiniteCurve(curve, along_side + 1, "Progression", ratio)
        mesher.setTransfiniteSurface(strip)
