"""The bending stress from the whirl at the running speed, and its place in the strength check.

An elliptic whirl is a forward and a backward circle. The forward one turns with the shaft, so the
metal feels it as a steady moment. The backward one it feels as alternating, twice in each turn.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from shaftcheck._prose import format_percent
from shaftcheck._typing import Floats
from shaftcheck.analytic._strength.loads import BENDING
from shaftcheck.analytic._transfer.damped import forced_orbits
from shaftcheck.analytic.sections import section_modulus
from shaftcheck.analytic.working import Working, WorkingBuilder
from shaftcheck.cases.case import Case, Side
from shaftcheck.cases.model.shaft import CrossSection
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.bent_shaft import BentShaft
from shaftcheck.fem.beam.rotor.response import unbalance_orbits
from shaftcheck.fem.beam.sections import sections_at
from shaftcheck.verify.added_loads import AddedLoads
from shaftcheck.verify.quantity import Quantity, cross_check
from shaftcheck.verify.request import Findings
from shaftcheck.verify.speeds.routes import METHOD, RotorRoutes

FAMILY = "unbalance_stress"

_SIDES: tuple[Side, Side] = ("left", "right")
_OVERSAMPLING = 6.0
"""The mesh resolves this multiple of the speed, since a moment converges slower than an orbit."""
_BESIDE = 1e-10
"""How far left of a station, as a share of the length, the handbook reads its left side."""
_HANDBOOK_ERROR = 1e-7
_IN_STRENGTH = (
    "The bending moment from unbalance at the running speed is added to that of the loads by its"
    " size: as steady where it whirls forward, and as alternating where it whirls backward."
)


@dataclass(frozen=True)
class _Spot:
    """One side of a position, with the cross-section that the stress is taken on."""

    x: float
    side: Side
    section: CrossSection

    @property
    def fe_modulus(self) -> float:
        """I / c, which is A (D² + d²) / 8 D."""
        D, d = self.section.diameter, self.section.bore
        return float(np.pi * (D - d) * (D + d) * (D * D + d * d) / (32 * D))


def study_unbalance_stress(routes: RotorRoutes, speed: float) -> Findings:
    """The stress at each place and at its greatest, and the moments for the strength study."""
    case = routes.case
    found = unbalance_orbits(routes.fe, np.array([speed]), np.zeros(0), _OVERSAMPLING)
    shaft = found.bent
    error = shaft.truncation_error + float(found.force_errors[0]) * case.length
    peak = _plain_peak(case, shaft)
    x = [*case.places.values(), peak.x]
    fe = {side: dict(zip(x, shaft.moments(np.array(x), side).T, strict=True)) for side in _SIDES}

    def stress(spot: _Spot) -> float:
        return float(fe[spot.side][spot.x].sum()) / spot.fe_modulus

    spots = {name: max(_both_sides(case, name), key=stress) for name in case.places}
    spots["max"] = max((*spots.values(), peak), key=stress)
    read = np.array([_read_at(case, np.array(s.x), s.side) for s in spots.values()])
    handbook = _handbook_moments(routes, speed, read, "right")
    both = error + _HANDBOOK_ERROR * float(handbook.max())
    quantities = {}
    for (place, spot), moments in zip(spots.items(), handbook.T.tolist(), strict=True):
        name, value, Z = f"{FAMILY}.{place}", stress(spot), spot.fe_modulus
        second = sum(moments) / section_modulus(spot.section.diameter, spot.section.bore)
        if max(value, second) <= both / Z:
            value = second = 0.0
        explain = partial(_working, name, spot.section, *moments)
        check = cross_check("transfer-matrix", second, "equal", value, both / Z, explain=explain)
        note = _note(fe[spot.side][spot.x], error) if value else ""
        quantities[name] = Quantity(name, value, METHOD, error / Z, (check,), spot.x, note)
    added = AddedLoads(
        lambda x, side: _as_bending(shaft.moments(x, side)),
        lambda x, side: _as_bending(_handbook_moments(routes, speed, x, side)),
        (0.0, both, 0.0),
        _IN_STRENGTH,
    )
    return Findings(quantities=quantities, added_loads=(added,))


def _both_sides(case: Case, place: str) -> Iterator[_Spot]:
    """The two sides of a place. A notch has its nominal cross-section on both."""
    x, notch = case.places[place], next((n for n in case.notches if n.name == place), None)
    for side in _SIDES:
        yield _Spot(x, side, notch.nominal_section(case) if notch else case.section_at(x, side))


def _plain_peak(case: Case, shaft: BentShaft) -> _Spot:
    """Where the stress in the plain shaft is greatest, by closing in within every element."""
    nodes = shaft.elements.mesh.nodes
    left, rows = nodes[:-1, None], np.arange(len(nodes) - 1)
    start, end = nodes[:-1], nodes[1:]
    for _ in range(4):
        x = np.linspace(start, end, 13, axis=1)
        sides = [shaft.moments(x.ravel(), side).sum(axis=0).reshape(x.shape) for side in _SIDES]
        sections = sections_at(case, x, within=left)
        stress = np.where(x > left, *sides) * sections.diameter / sections.second_moment
        best = stress.argmax(axis=1)
        start, end = x[rows, np.maximum(best - 1, 0)], x[rows, np.minimum(best + 1, 12)]
    row = int(stress[rows, best].argmax())
    at = float(x[row, best[row]])
    side: Side = "left" if at > nodes[row] else "right"
    return _Spot(at, side, case.section_at(at, side))


def _read_at(case: Case, x: Floats, side: Side) -> Floats:
    """The positions, within the shaft, just right of which the moments are those of this side."""
    beside = _BESIDE * case.length
    return np.asarray(np.clip(x - beside if side == "left" else x, 0.0, case.length - beside))


def _handbook_moments(routes: RotorRoutes, speed: float, x: Floats, side: Side) -> Floats:
    """The forward and the backward moment by transfer matrices, of the shape (2, n)."""
    places = {str(i): at for i, at in enumerate(_read_at(routes.case, x, side).tolist())}
    return np.array(list(forced_orbits(routes.handbook, speed, places).moments.values())).T


def _as_bending(moments: Floats) -> Floats:
    """The forward and the backward moment as the mean and the amplitude of `AddedLoads`."""
    loads = np.zeros((2, 3, moments.shape[1]))
    loads[:, BENDING] = moments
    return loads


def _note(moments: Floats, error: float) -> str:
    """How much of the stress alternates, as the turning shaft feels it."""
    if moments[1] <= error:
        return "steady in the turning shaft"
    return f"{format_percent(moments[1] / moments.sum(), 3)} of it alternates in the turning shaft"


def _working(name: str, section: CrossSection, forward: float, backward: float) -> Working:
    builder, Z = WorkingBuilder(), section_modulus(section.diameter, section.bore)
    builder.define(Kind.LENGTH, D=section.diameter, d=section.bore)
    backward = backward if backward > _HANDBOOK_ERROR * forward else 0.0
    builder.add("Moment of the forward whirl, which is steady", "M_f", forward, Kind.MOMENT)
    builder.add("Moment of the backward whirl, which alternates", "M_b", backward, Kind.MOMENT)
    formula = "32 * (M_f + M_b) " + (
        "* D / (pi * (D**4 - d**4))" if section.bore else "/ (pi * D**3)"
    )
    stress = (forward + backward) / Z
    builder.add("Peak bending stress", "sigma", stress, Kind.STRESS, formula, quantity=name)
    return builder.working
