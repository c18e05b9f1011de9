"""The fields of submodels, as they are set into the pictures and files of the whole shaft."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.model.notches import Notch
from shaftcheck.fem.meridian import STRESSES, FieldName
from shaftcheck.verify.result import Result, studies_of
from shaftcheck.verify.solid.neighbours import close_to, notches_3d

if TYPE_CHECKING:
    from shaftcheck.verify.solid.submodels import LocalPeak, Submodels

_MARGIN = 0.3
"""The diameters of shaft that are shown from a submodel, beyond its notches."""


@dataclass(frozen=True, eq=False)
class Inset:
    """A length of shaft whose stress is a submodel's, in the angle and load state of one peak.

    Points and stresses are in the frame in which its keyseat or hole opens toward +y.
    """

    notches: tuple[str, ...]
    """The keyseat or hole, and its close neighbours. The picture's surface is finer around them."""
    span: tuple[float, float]
    local: "LocalPeak"
    submodels: "Submodels"

    @property
    def _turned_over(self) -> bool:
        """Whether half a turn, which leaves the notch as it is, brings the peak toward +y."""
        return self.local.field.placed.problem.around.through and self.local.peak.point[1] < 0

    @property
    def angle(self) -> float:
        """The angle of the notch on the shaft, from +y toward +z."""
        return self.local.peak.angle + (np.pi if self._turned_over else 0.0)

    @property
    def peak_point(self) -> Floats:
        point = self.local.peak.point
        return point * [1, -1, -1] if self._turned_over else point

    def surface(self, field: FieldName) -> tuple[Floats, Indices, Floats]:
        """The submodel's whole surface: its points, its triangles, and the field at its points."""
        solved = self.local.field
        return solved.points, solved.triangles, STRESSES[field](solved.stresses.at(self.angle))

    def volume(self) -> tuple[Floats, Indices, dict[State, Floats]]:
        """The submodel's nodes, its straight tetrahedra, and the six stresses in each state."""
        states = self.submodels.fields[self.local.owner]
        stresses = {state: each.nodal_stresses().at(self.angle) for state, each in states.items()}
        return *self.local.field.volume(), stresses

    def stress(self, field: FieldName, points: Floats) -> Floats:
        """The field at rows of (x, y, z), from the few nearest points that the submodel has."""
        from scipy.spatial import KDTree

        (outside, _, on_surface), solved = self.surface(field), self.local.field
        inside = STRESSES[field](solved.nodal_stresses().at(self.angle))
        distances, nearest = KDTree(np.vstack([outside, solved.volume()[0]])).query(points, 4)
        weights = np.maximum(distances, 1e-6 * solved.placed.diameter) ** -2.0
        values = np.append(on_surface, inside)[nearest]
        return np.asarray((weights * values).sum(axis=1) / weights.sum(axis=1))


def insets(result: Result, field: FieldName) -> tuple[Inset, ...]:
    """Each solved keyseat and hole from left to right, at the greatest peak in its submodel."""
    submodels = studies_of(result).solid.submodels
    return tuple(_insets(submodels, field)) if submodels and field in STRESSES else ()


def notch_inset(result: Result, notch: Notch, field: FieldName) -> Inset | None:
    """The submodel that gives a notch's stress, at that notch's peak; None if none does."""
    submodels = studies_of(result).solid.submodels
    if not submodels or notch.name not in submodels.peaks:
        return None
    local = submodels.peaks[notch.name][field]
    return Inset((local.owner, notch.name), local.field.placed.span, local, submodels)


def _insets(submodels: "Submodels", field: FieldName) -> Iterator[Inset]:
    case = submodels.case
    notches = [notch for notch in notches_3d(case) if notch.name in submodels.fields]
    groups = [
        [n for n in (own, *close_to(case, own)) if submodels.peaks[n.name][field].owner == own.name]
        for own in notches
    ]
    extents = [np.array([notch.extent(case) for notch in group]) for group in groups]
    for k, group in enumerate(groups):
        peaks = (submodels.peaks[notch.name][field] for notch in group)
        local = max(peaks, key=lambda each: each.peak.value)
        placed, first, last = local.field.placed, extents[k].min(), extents[k].max()
        start = max(first - _MARGIN * placed.diameter, placed.span[0])
        end = min(last + _MARGIN * placed.diameter, placed.span[1])
        if k:
            start = max(start, (extents[k - 1].max() + first) / 2)
        if k + 1 < len(groups):
            end = min(end, (last + extents[k + 1].min()) / 2)
        yield Inset(tuple(n.name for n in group), (float(start), float(end)), local, submodels)
