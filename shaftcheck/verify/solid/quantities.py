"""The solid model's quantities. Each is solved at two orders, and their gap gives its error."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from math import isfinite

import numpy as np

from shaftcheck._typing import Floats, Progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.meridian import Harmonics, peak_stress
from shaftcheck.fem.solid.quadrature import at_points
from shaftcheck.fem.solid.shaft.field import SolidField
from shaftcheck.fem.solid.shaft.model import SolidShaft, stations
from shaftcheck.fem.solid.shaft.modes import at_higher_order, bending_modes, torsional_modes
from shaftcheck.fem.solid.shaft.statics import SolidStatics, solve_solid_statics
from shaftcheck.fem.solid.stresses import MEASURES
from shaftcheck.fem.threads import one_thread
from shaftcheck.meshes.mesh import MeshError
from shaftcheck.meshes.shaft import shaft_mesh
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.solid.neighbours import notches_3d

METHOD = "solid-fe"

_MARGIN = 3.0
"""The error over the gap between two orders. Sharp corners converge slowly enough to need it."""
_BETWEEN_NODES = 1e-3
"""The share of a peak stress that can hide between the nodes at which it is sought."""
_MANY_CELLS = 5000
"""Beyond this many cells, the orders are 3 and 4 in place of 4 and 5."""

_ZOOMS = (17, 17)
"""The counts of cross-sections that are read in each closer look around a greatest motion."""

Reading = Callable[[Floats], Floats]
"""Takes one component from rows of a cross-section's motions."""

_MOTIONS: dict[tuple[str, str], Reading] = {
    ("deflection", ""): lambda motions: np.hypot(motions[:, 2], motions[:, 3]),
    ("deflection", ".x"): lambda motions: motions[:, 0],
    ("deflection", ".y"): lambda motions: motions[:, 2],
    ("deflection", ".z"): lambda motions: motions[:, 3],
    ("twist", ""): lambda motions: motions[:, 1],
}


class SolidQuantities:
    """The solid model's quantities of these families, which are solved on construction.

    The stresses of the notches that `apart` names come from submodels, and are no part of the peak.
    """

    @one_thread()
    def __init__(
        self, case: Case, families: Collection[str], progress: Progress, apart: Collection[str] = ()
    ) -> None:
        self._apart = [notch for notch in case.notches if notch.name in apart]
        self.quantities: list[Quantity] = []
        self.omitted: dict[str, str] = {}
        self.fields: dict[State, SolidField] = {}
        self.modes: dict[str, SolidField] = {}
        if not families:
            return
        tell = partial(progress, "Solving the shaft as a solid")
        tell(0.0)
        self._case, self._meshed = case, shaft_mesh(case, stations(case))
        top = 4 if len(self._meshed.mesh.cells) > _MANY_CELLS else 5
        self._shafts = [SolidShaft(case, self._meshed, order) for order in (top - 1, top)]
        if any("frequency" not in family for family in families):
            solved = {s: [solve_solid_statics(m, s) for m in self._shafts] for s in case.states}
            tell(0.4)
            self.quantities += self._motions(solved)
            if "solid.stress" in families:
                self.quantities += self._stresses(solved)
        for share, family in ((0.6, "solid.natural_frequency"), (0.9, "solid.torsional_frequency")):
            if family in families:
                tell(share)
                self.quantities += self._frequencies(family)
        for quantity in self.quantities:
            if not isfinite(quantity.value + quantity.error):
                mend = "Check the sizes and units of the moduli, dimensions and loads."
                raise MeshError(f"it gives no finite value of {quantity.name}", mend)

    def _frequencies(self, family: str) -> Iterator[Quantity]:
        """The bending or the torsional frequencies, whose mode shapes go to `modes`."""
        lateral = "natural" in family
        solve = bending_modes if lateral else torsional_modes
        coarse = solve(self._shafts[0], self._case.analysis.modes)
        fine = at_higher_order(coarse, *self._shafts)
        if not fine:
            self.omitted[family] = "Add a disc with inertia, or set shaft_mass = true."
        for number, (rough, mode) in enumerate(zip(coarse, fine, strict=False), 1):
            name = f"{family}.{number}"
            self.modes[name] = mode.field(self._shafts[-1])
            yield Quantity(name, mode.frequency, METHOD, _error(rough.frequency, mode.frequency))

    def _motions(self, solved: dict[State, list[SolidStatics]]) -> Iterator[Quantity]:
        """The deflections and twists at each place and at their greatest, in the worse state."""
        case = self._case
        marks = np.union1d(np.linspace(0, case.length, 41), stations(case))
        states = [
            (
                pair,
                pair[1].motions(marks.tolist()),
                [s.motions([*case.places.values()]) for s in pair],
            )
            for pair in solved.values()
        ]
        for (family, part), read in _MOTIONS.items():
            noise = 1e-9 * max(np.abs(read(marked)).max() for _, marked, _ in states)
            rows = []  # by state and place: the lower order's value, the value, and x
            for pair, marked, placed in states:
                x = _position_of_greatest(pair[1], read, marks, np.abs(read(marked)))
                values = [
                    read(np.vstack([p, s.motions([x])])) for p, s in zip(placed, pair, strict=True)
                ]
                rows.append(np.column_stack([*values, [*case.places.values(), x]]).tolist())
            for place, *options in zip((*case.places, "max"), *rows, strict=True):
                rough, value, x = max(options, key=lambda option: abs(option[1]))
                value, error = value * (abs(value) > noise), _error(rough, value) + float(noise)
                yield Quantity(f"solid.{family}.{place}{part}", value + 0.0, METHOD, error, at=x)

    def _stresses(self, solved: dict[State, list[SolidStatics]]) -> Iterator[Quantity]:
        """The peak stresses at each place and overall, but for any at a sharp corner."""
        case = self._case
        pairs = {state: [each.field() for each in pair] for state, pair in solved.items()}
        ranked = list(pairs)
        if len(ranked) > 1:
            ranked.sort(key=lambda state: -pairs[state][1].peak.value)
        self.fields = {state: pairs[state][1] for state in ranked}
        left_out = {notch.name for notch in case.notches if not notch.axisymmetric}
        for place in ("max", *(place for place in case.places if place not in left_out)):
            zones = [[self._zone(field, place) for field in pair] for pair in pairs.values()]
            found = []
            for part, measure in MEASURES.items():
                peaks = [[peak_stress(measure, *zone) for zone in pair] for pair in zones]
                rough, peak = max(peaks, key=lambda pair: pair[1].value)
                x, radius, size = self._meshed.singular.T
                if peak.value and (np.hypot(x - peak.x, radius - peak.radius) < 2 * size).any():
                    self.omitted[f"solid.stress.{place}"] = (
                        f"The stress at the sharp corner at {case.show(peak.x, Kind.LENGTH)} has "
                        "no finite value: give the corner a radius."
                    )
                    break
                error = _error(rough.value, peak.value) + _BETWEEN_NODES * peak.value
                note = "local stress, which the beam does not give"
                if place == "max" and len(size):
                    note += "; sharp corners are not resolved"
                if cut := [n.name for n in notches_3d(case) if _lies_in(peak.x, n.extent(case))]:
                    note += f"; without {cut[0]}"
                name = f"solid.stress.{place}.{part}"
                found.append(Quantity(name, peak.value, METHOD, error, at=peak.x, note=note))
            else:
                yield from found

    def _zone(self, field: SolidField, place: str) -> tuple[Floats, Harmonics]:
        """The points that a place stands for, a notch's or a cross-section's, with stresses."""
        case, mesh, meridian = self._case, field.body.mesh, field.meridian
        if place == "max":
            x, kept = meridian.points[:, 0], np.full(len(meridian.points), True)
            for apart in (each for each in self._apart if each.axisymmetric):
                (start, end), margin = apart.extent(case), apart.root_radius(case) / 2
                kept &= (x < start - margin) | (end + margin < x)
            return meridian.points[kept], meridian.stresses[kept]
        if notch := next((n for n in case.notches if n.name == place), None):
            (start, end), nodes = notch.extent(case), mesh.nodes("notch")
            x, near = meridian.points[nodes, 0], 1e-9 * case.length
            nodes = nodes[(start - near <= x) & (x <= end + near)]
            return meridian.points[nodes], meridian.stresses[nodes]
        radius, bore = self._shafts[-1].radii(np.array(case.places[place]))
        points = np.column_stack([np.full(21, case.places[place]), np.linspace(bore, radius, 21)])
        where = at_points(mesh, True, points)
        return points, Harmonics(np.array([where.of(t)[:, 0] for t in meridian.stresses.terms]))


def _lies_in(x: float, span: tuple[float, float]) -> bool:
    return span[0] < x < span[1]


def _position_of_greatest(
    solution: SolidStatics, read: Reading, marks: Floats, sizes: Floats
) -> float:
    """The position at which a motion is greatest in size, from its sizes at these marks."""
    x, greatest = float(marks[sizes.argmax()]), sizes.max()
    for count in _ZOOMS if greatest else ():
        best = int(sizes.argmax())
        marks = np.linspace(marks[max(best - 1, 0)], marks[min(best + 1, len(marks) - 1)], count)
        sizes = np.abs(read(solution.motions(marks.tolist())))
        if sizes.max() > greatest * (1 + 1e-7):
            x, greatest = float(marks[sizes.argmax()]), sizes.max()
    return x


def _error(rough: float, value: float) -> float:
    """The error of a value, from its gap to the `rough` value of the order below."""
    return _MARGIN * abs(value - rough) + 1e-6 * abs(value)
