"""The undamped frequencies and critical speeds as quantities, each beside its handbook values."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import inf

import numpy as np

from shaftcheck._prose import format_list, format_percent
from shaftcheck.analytic import dunkerley, holzer, rayleigh
from shaftcheck.analytic._train.axial import as_rod, axial_roots, axial_table
from shaftcheck.analytic._transfer.roots import Root
from shaftcheck.analytic.transfer_matrix import bracket, lateral_roots
from shaftcheck.analytic.working import Working
from shaftcheck.cases.case import Case
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.modes import Mode
from shaftcheck.verify.quantity import Check, Quantity, Relation, cross_check
from shaftcheck.verify.speeds import closed_forms
from shaftcheck.verify.speeds.routes import METHOD, RotorRoutes

SENSES = {"natural_frequency": 0, "critical_speed": 1, "backward_critical_speed": -1}
"""The spin divided by the whirl frequency, in each lateral family."""

_QUADRATURE = 1e-7
"""The relative error of the sums in Rayleigh's and Dunkerley's methods."""
_NO_SAG = "no weight deflects the shaft and its wheels only tilt, so Rayleigh's method has no value"
_WHIRLS = {"planar": "in one plane", "mixed": "mixed whirl"}


def lateral_quantities(
    routes: RotorRoutes, family: str, modes: Sequence[Mode], *, energy_methods: bool = True
) -> Iterator[Quantity]:
    """A lateral family's quantities. The first gets Rayleigh's and Dunkerley's values too."""
    if not routes.cross_checked:
        yield from _unchecked(family, modes)
        return
    sense, case = SENSES[family], routes.case
    kind = Kind.SPEED if sense else Kind.FREQUENCY
    roots = lateral_roots(routes.handbook, sense, len(modes), [mode.frequency for mode in modes])
    for number, mode in enumerate(modes, 1):
        root = _root(roots, number)
        checks = [_equal("transfer-matrix", root, mode, partial(bracket, root, number, kind))]
        checks += closed_forms.lateral(routes, number, mode)
        note = whirl_words(mode.direction) if mode.direction else _plane(mode)
        if number == 1 and sense >= 0:
            checks += _energy_methods(routes, mode, bounds=not sense) if energy_methods else ()
            methods = {check.method for check in checks}
            why = _NO_SAG if "dunkerley" in methods and "rayleigh" not in methods else ""
            note = "; ".join(filter(None, [note, softest_part(case, mode), why]))
        name = f"{family}.{number}"
        yield Quantity(name, mode.frequency, METHOD, mode.error, tuple(checks), note=note)


def torsional_quantities(routes: RotorRoutes, modes: Sequence[Mode]) -> Iterator[Quantity]:
    """The torsional frequencies, beside those of Holzer's method."""
    if not routes.cross_checked:
        yield from _unchecked("torsional_frequency", modes)
        return
    roots = holzer.roots(routes.unloaded_handbook, len(modes), [mode.frequency for mode in modes])
    for number, mode in enumerate(modes, 1):
        root = _root(roots, number)
        check = _equal("holzer", root, mode, partial(holzer.table, routes.case, root.value))
        checks = (check, *closed_forms.torsional(routes, number, mode))
        yield Quantity(f"torsional_frequency.{number}", mode.frequency, METHOD, mode.error, checks)


def axial_quantities(routes: RotorRoutes, modes: Sequence[Mode]) -> Iterator[Quantity]:
    """The axial frequencies, beside those of Holzer's method."""
    if not routes.cross_checked:
        yield from _unchecked("axial_frequency", modes)
        return
    rod = as_rod(routes.unloaded_handbook)
    roots = axial_roots(rod, len(modes), [mode.frequency for mode in modes])
    held = format_list(support.name for support in routes.case.locating_supports)
    note = f"held rigidly at {held}" if held else "free at both ends"
    for number, mode in enumerate(modes, 1):
        root = _root(roots, number)
        check = _equal("holzer", root, mode, partial(axial_table, rod, root.value))
        checks = (check, *closed_forms.axial(rod, number, mode))
        name = f"axial_frequency.{number}"
        yield Quantity(name, mode.frequency, METHOD, mode.error, checks, note=note)


def whirl_words(direction: str) -> str:
    """A direction of whirl as it stands in a note, such as "forward whirl"."""
    return _WHIRLS.get(direction, f"{direction} whirl")


def energy_shares(case: Case, mode: Mode) -> list[tuple[str, float]]:
    """Each segment's and each support's share of a mode's strain energy, the greatest first."""
    names = [f"segment {number}" for number in range(1, len(case.segments) + 1)]
    names += [f"support {support.name}" for support in case.supports]
    shares = [*mode.segment_energy.tolist(), *mode.support_energy.tolist()]
    return sorted(zip(names, shares, strict=True), key=lambda part: -round(part[1], 9))


def softest_part(case: Case, mode: Mode) -> str:
    """A clause on what to stiffen, or nothing if one part holds all the energy."""
    name, share = energy_shares(case, mode)[0]
    return f"{name} holds {format_percent(share)} of the strain energy" if share < 1 - 1e-9 else ""


def _unchecked(family: str, modes: Sequence[Mode]) -> Iterator[Quantity]:
    for number, mode in enumerate(modes, 1):
        yield Quantity(f"{family}.{number}", mode.frequency, METHOD, mode.error)


def _root(roots: Sequence[Root], number: int) -> Root:
    """The handbook's root of this number; zero, which cannot agree, if it finds no such mode."""
    return roots[number - 1] if number <= len(roots) else Root(0.0, 0.0)


def _equal(method: str, root: Root, mode: Mode, explain: Callable[[], Working]) -> Check:
    error = mode.error + root.error
    note = "" if root.value else "it finds no such mode"
    return cross_check(
        method, root.value, "equal", mode.frequency, error, note=note, explain=explain
    )


def _plane(mode: Mode) -> str:
    """The direction in which a mode at rest vibrates, in words; empty if the planes are alike."""
    if mode.planes == 1:
        return ""
    y, z = np.abs(mode.shape).max(axis=1)
    return "in either plane" if min(y, z) > 1e-3 else f"along {'y' if y > z else 'z'}"


def _energy_methods(routes: RotorRoutes, mode: Mode, bounds: bool) -> Iterator[Check]:
    """Rayleigh's and Dunkerley's values: bounds on a frequency at rest, or else estimates."""
    if not routes.flexibilities:
        return
    for name, method in (("rayleigh", rayleigh), ("dunkerley", dunkerley)):
        value, shaft = min(
            ((method.frequency(shaft), shaft) for shaft in routes.flexibilities),
            key=lambda plane: plane[0],
        )
        if value < inf:
            bound: Relation = "upper bound" if method is rayleigh else "lower bound"
            error = mode.error + _QUADRATURE * value
            relation = bound if bounds else "estimate"
            explain = partial(method.working, shaft)
            yield cross_check(name, value, relation, mode.frequency, error, explain=explain)
