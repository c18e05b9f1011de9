"""The step zones of a shaft, from the strain energy that the solid holds around each face.

Within reach of a face, the beam with its zones holds the same energy as the solid under a moment,
a shear force, a torque and an axial force. Faces within reach of each other are solved together,
so the two steps of a short collar interact.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.polynomial.legendre import leggauss

from shaftcheck._memo import Memo
from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.inputs import given_diameters
from shaftcheck.cases.derived.step_zones import StepZone, StepZones
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.geometry.profile import Profile, profile
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.solid.steps.energy import GridPiece
from shaftcheck.fem.solid.steps.grid import grid_lines
from shaftcheck.fem.solid.steps.sides import (
    REACH,
    Face,
    FaceSide,
    face_sides,
    flexibilities,
    plain_sections,
)
from shaftcheck.fem.threads import one_thread

_GROUP = 6
"""The count of faces at which a row of close ones is divided, to keep each grid small."""
_STIFFEST = 0.2
"""The least flexibility of a zone, as a share of that of the shaft beyond it."""
_POINTS, _WEIGHTS = leggauss(6)

_BENDING, _SHEAR, _LEVER = 0, 1, 4
"""Indices of a length's five flexibilities: the four of a `StepZone`, and ∫ (x - face) / EI dx."""
_FACE, _ZONE_END, _REACH_END = range(3)
"""The three positions of a side, between two of which `_plain` integrates."""

_SHAFTS: Memo[StepZones] = Memo(32)
_PIECES: Memo[tuple[Floats, Floats, Floats]] = Memo(64)


def step_zones(case: Case) -> StepZones:
    """The case's zones. A shaft is solved once, whatever its loads, supports and speed."""
    notches = tuple(notch for notch in case.notches if notch.axisymmetric)
    wheels = tuple((w.at, w.width, w.rim_diameter) for w in case.wheels if w.integral)
    inputs = case.segments, given_diameters(case), case.materials, notches, wheels
    return _SHAFTS.recall(inputs, lambda: solve_step_zones(case))


def solve_step_zones(case: Case, fineness: float = 1.0) -> StepZones:
    """The zones of every face of the shaft. `fineness` refines the grid, for tests."""
    shape = profile(case)
    if not (faces := face_sides(case, shape)):
        return StepZones()
    positions, zones = [left.face for left, _ in faces], list[StepZone]()
    with one_thread():
        for group in _groups(faces):
            solid = _solid_flexibilities(case, shape, group, positions, fineness)
            zones += _matching_zones(case, group, solid)
    gaps = np.reshape([0.0, *(x for zone in zones for x in zone[:2]), case.length], (-1, 2))
    beyond = [faces[0][0].beyond, *(right.beyond for _, right in faces)]
    zones += [
        StepZone(*span, *factors.tolist())
        for span, factors in zip(gaps[::2].tolist(), beyond, strict=True)
        if span[0] < span[1] and np.abs(factors - 1).max() > 1e-9
    ]
    return StepZones(tuple(sorted(zones)))


def _groups(faces: Sequence[Face]) -> Iterator[list[Face]]:
    """The faces in runs that are each solved on one grid."""
    group = [faces[0]]
    for (_, before), face in pairwise(faces):
        apart = before.reach_end < face[0].reach_end
        zone = max(abs(side.zone_end - side.face) for each in group for side in each)
        if apart or (len(group) >= _GROUP and face[0].face - group[0][0].face > 10 * zone):
            yield group
            group = []
        group.append(face)
    yield group


def _solid_flexibilities(
    case: Case, shape: Profile, group: Sequence[Face], positions: Sequence[float], fineness: float
) -> Floats:
    """The solid's five flexibilities within reach of each face, a row to each side.

    That in shear is under a force whose line of action is the face, so it includes some bending.
    """
    sides = [side for face in group for side in face]
    ends = sides[0].reach_end, sides[-1].reach_end
    margins = REACH * shape.radii(ends)[1]
    start, end = max(ends[0] - margins[0], 0.0), min(ends[1] + margins[1], case.length)
    skin = 0.02 * min(
        *margins, end - start
    )  # thin columns at the ends, so that a cone is loaded in full
    marks = [start, start + skin, end - skin, end, *(side.reach_end for side in sides)]
    x, r = grid_lines(shape, marks, [x for x in positions if start < x < end], fineness)
    middles = (x[:-1] + x[1:]) / 2
    material = plain_sections(case, middles)
    piece = GridPiece(shape, x, r, material.E, material.G, material.nu)
    try:
        bending, torsion, tension = _PIECES.recall(
            piece.inputs, lambda: (piece.bending(), piece.torsion(), piece.tension())
        )
    except np.linalg.LinAlgError:
        raise _too_thin(case, sides[0].face) from None
    rows = []
    for side in sides:
        own = (middles - side.face) * (middles - side.reach_end) < 0
        about_face = np.array([[1.0, 0.0], [start - side.face, 1.0]])
        (turn, lever), (_, shift) = about_face @ bending[own].sum(axis=0) @ about_face.T
        rows.append([turn, shift, torsion[own].sum(), tension[own].sum(), lever])
        if min(rows[-1][:_LEVER]) <= 0:
            raise _too_thin(case, side.face)
    return np.array(rows)


def _too_thin(case: Case, x: float) -> CaseError:
    cause = f"a wall or a segment near {case.show(x, Kind.LENGTH)} is too thin to solve as a solid"
    return input_error("analysis step_flexibility", cause, "Thicken it, or set the key to false.")


def _matching_zones(case: Case, group: Sequence[Face], solid: Floats) -> Iterator[StepZone]:
    """The zones with which the beam has the solid's flexibilities around each face."""
    sides = _with_room(case, [side for face in group for side in face], solid)
    plain, needed = _plain(case, sides, _FACE, _ZONE_END), _needed(case, sides, solid)
    least = _STIFFEST * np.array([side.beyond for side in sides]) * plain[:, :4]
    arms = plain[:, _LEVER] / plain[:, _BENDING]
    needed[:, _BENDING] = _centred(needed[:, _BENDING], needed[:, _LEVER], arms, least[:, _BENDING])
    needed[:, _SHEAR] -= needed[:, _BENDING] / plain[:, _BENDING] * plain[:, -1]
    factors = np.maximum(needed[:, :4], least) / plain[:, :4]
    for side, own in zip(sides, factors.tolist(), strict=True):
        yield StepZone(*sorted((side.face, side.zone_end)), *own)


def _centred(turns: Floats, levers: Floats, arms: Floats, least: Floats) -> Floats:
    """The zones' bending flexibilities, moved across each face until their centroid is the solid's.

    What one face cannot take, since a zone would become too stiff, is passed on to its neighbours.
    """
    turns, unmatched = np.maximum(turns, least), 0.0
    missing = levers - turns * arms
    lefts = range(0, len(turns), 2)
    for left in (*lefts, *reversed(lefts)):
        right = left + 1
        unmatched += missing[left] + missing[right]
        missing[left] = missing[right] = 0.0
        span = arms[right] - arms[left]
        moved = np.clip(unmatched / span, least[right] - turns[right], turns[left] - least[left])
        turns[left], turns[right] = turns[left] - moved, turns[right] + moved
        unmatched -= moved * span
    return turns


def _with_room(case: Case, sides: Sequence[FaceSide], solid: Floats) -> list[FaceSide]:
    """The sides, each with a zone as long as its reach if a short one could not be stiff enough."""
    beyond, plain = np.array([side.beyond for side in sides]), _plain(case, sides, _FACE, _ZONE_END)
    has_room = (_needed(case, sides, solid)[:, :4] > _STIFFEST * beyond * plain[:, :4]).all(axis=1)
    means = solid[:, :4] / _plain(case, sides, _FACE, _REACH_END)[:, :4]
    stiffer = np.minimum(beyond, means)
    return [
        side if room else replace(side, zone_end=side.reach_end, beyond=factors)
        for side, room, factors in zip(sides, np.ravel(has_room), stiffer, strict=True)
    ]


def _needed(case: Case, sides: Sequence[FaceSide], solid: Floats) -> Floats:
    """The solid's five flexibilities, less those of the beam between each zone and its reach."""
    rest = _plain(case, sides, _ZONE_END, _REACH_END)
    rest *= np.array([side.beyond for side in sides])[:, [0, 1, 2, 3, _BENDING, _BENDING]]
    rest[:, _SHEAR] += rest[:, -1]
    return solid - rest[:, :-1]


def _plain(case: Case, sides: Sequence[FaceSide], start: int, end: int) -> Floats:
    """The plain beam's five flexibilities, then ∫ (x - face)² / EI dx: a row to each side."""
    marks = np.array([(side.face, side.zone_end, side.reach_end) for side in sides]).T[..., None]
    first, last = marks[start], marks[end]
    x = first + (last - first) * (_POINTS + 1) / 2
    weighted = flexibilities(plain_sections(case, x)) * _WEIGHTS * abs(last - first) / 2
    bending, arm = weighted[_BENDING], x - marks[_FACE]
    return np.asarray(np.array([*weighted, arm * bending, arm**2 * bending]).sum(axis=2).T)
