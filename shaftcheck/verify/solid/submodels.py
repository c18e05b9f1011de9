"""The peak stresses of keyseats and holes, and of their close neighbours, from their submodels."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from shaftcheck._prose import format_list
from shaftcheck._typing import Progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.model.notches import Hole, Keyseat, Notch
from shaftcheck.cases.static_solution import StaticSolution
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.solid.shaft.model import stations
from shaftcheck.fem.solid.stresses import MEASURES
from shaftcheck.fem.solid.submodels.field import SubmodelField, SubmodelPeak
from shaftcheck.fem.solid.submodels.problem import placed_problem
from shaftcheck.fem.solid.submodels.unit_stresses import unit_stresses
from shaftcheck.meshes.mesh import MeshError
from shaftcheck.meshes.shaft import band_half_length
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.solid.neighbours import close_to, notches_3d

METHOD = "submodel-fe"

_BEYOND = 0.5
"""The diameters of shaft beyond a close neighbour that are taken in, for that one's own sake."""
_LOADED_SHARE = 0.7
"""The share of a band's length that takes nearly all of its load."""


@dataclass(frozen=True, eq=False)
class LocalPeak:
    """A notch's peak stress, with the submodel and the load state that give it."""

    peak: SubmodelPeak
    field: SubmodelField
    state: State
    owner: str
    """The name of the keyseat or hole whose submodel it is."""


@dataclass(eq=False)
class Submodels:
    """Solved submodels. Everything is filed under the names of notches."""

    case: Case
    statics: Mapping[State, StaticSolution]
    fields: dict[str, dict[State, SubmodelField]] = field(default_factory=dict)
    """The field of each keyseat and hole, in each load state."""
    peaks: dict[str, dict[str, LocalPeak]] = field(default_factory=dict)
    """For those and their close neighbours, the peak of each of the `MEASURES`."""
    refused: dict[str, str] = field(default_factory=dict)
    """Why each keyseat or hole that has no field could not be solved."""

    def solve(self, notches: Sequence[Keyseat | Hole], progress: Progress) -> None:
        """Solve these notches. One that cannot be solved has its reason in `refused`."""
        for done, notch in enumerate(notches):

            def tell(share: float, done: int = done, label: str = notch.label) -> None:
                progress(f"Solving {label} in its shaft", (done + share) / len(notches))

            close = close_to(self.case, notch)
            beyond = _BEYOND * notch.nominal_section(self.case).diameter
            reach = [x + np.sign(x - notch.at) * beyond for n in close for x in n.extent(self.case)]
            try:
                placed = placed_problem(self.case, notch, stations(self.case), reach)
                units = unit_stresses(placed.problem, tell)
            except MeshError as error:
                self.refused[notch.name] = f"The {notch.label} is not solved in 3D: {error}"
                continue
            self.fields[notch.name] = {
                state: SubmodelField(placed, units, placed.wrenches(solution))
                for state, solution in self.statics.items()
            }
            for each in (notch, *close):
                self._read_peaks(each, notch.name)

    def _read_peaks(self, notch: Notch, owner: str) -> None:
        """File a notch's peaks in one submodel, unless another has given it higher ones."""
        peaks = self.peaks.setdefault(notch.name, {})
        # The thin wall under a seat can be stressed most on its inside.
        surfaces = ["neighbour"] if notch.axisymmetric else ["notch", "bore"]
        for part, measure in MEASURES.items():
            for state, solved in self.fields[owner].items():
                peak = solved.peak(measure, surfaces, notch.extent(self.case))
                if part not in peaks or peak.value > peaks[part].peak.value:
                    peaks[part] = LocalPeak(peak, solved, state, owner)

    def quantities(self) -> Iterator[Quantity]:
        """The stresses of each notch that a submodel gives."""
        for name, peaks in self.peaks.items():
            for part, local in peaks.items():
                whose = "" if local.owner == name else f"with {local.owner} "
                value, error, at = local.peak.value, local.peak.error, float(local.peak.point[0])
                note = f"in 3D, {whose}at its worst angle"
                yield Quantity(
                    f"solid.stress.{name}.{part}", value, METHOD, error, at=at, note=note
                )

    def assumptions(self) -> Iterator[str]:
        """Sentences on what these submodels take for granted."""
        if not self.fields:
            return
        case, solved = self.case, [n for n in notches_3d(self.case) if n.name in self.fields]
        yield (
            f"The solid model solves {format_list(self.fields)} in 3D with the shoulders and"
            " grooves nearby, under the beam's internal loads and at the worst angle to them. The"
            " pressure of a key, pin or hub is left out, and deflections are the uncut shaft's."
        )
        if entering := [n.name for n in solved if self._is_loaded_at_its_ends(n)]:
            yield (
                f"A load or support is spread over the edge of {format_list(entering)}, so only"
                " part of it passes there in the solid model, while Kt is applied to the whole."
            )
        for notch in solved:
            placed = next(iter(self.fields[notch.name].values())).placed
            around = placed.problem.around
            added = placed.diameter * max(around.left.added, around.right.added)
            if added > 0.005 * placed.diameter:
                yield (
                    f"In 3D, the shaft's end beside {notch.name} is lengthened by"
                    f" {case.show(added, Kind.LENGTH, 2)}, to leave a wall that can be meshed."
                )

    def _is_loaded_at_its_ends(self, notch: Notch) -> bool:
        """Whether the band of some load or support covers an end of this notch."""
        return any(
            abs(x - end) < _LOADED_SHARE * band_half_length(self.case, x)
            for x in stations(self.case)
            if 0 < x < self.case.length
            for end in notch.extent(self.case)
        )
