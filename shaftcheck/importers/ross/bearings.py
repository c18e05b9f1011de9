"""ROSS's bearings and seals as supports."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator

from shaftcheck._typing import Floats
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.units.kinds import RPM
from shaftcheck.importers.imported_case import ImportedCase, millimetres, with_unit
from shaftcheck.importers.ross.elements import RossElement

_TERMS = {"y": ("yy", 1), "yz": ("yx", -1), "zy": ("xy", -1), "z": ("xx", 1)}
"""Our suffix, in the order of a 2 by 2 matrix, with ROSS's and the sign between them."""


@dataclass(frozen=True)
class _CoefficientTable:
    """A bearing's stiffness and damping matrices over speed, in our axes."""

    speeds: Floats
    values: Floats
    """By speed; then stiffness and damping; then the 2 by 2 matrix."""

    def at(self, speeds: Floats) -> Floats:
        """The values at other speeds, by linear interpolation."""
        columns = self.values.reshape(len(self.speeds), -1).T
        return np.array([np.interp(speeds, self.speeds, c) for c in columns]).T.reshape(-1, 2, 2, 2)


def add_supports(
    imported: ImportedCase,
    elements: list[RossElement],
    masses: list[RossElement],
    nodes: dict[int, float],
    names: set[str],
    speed: float,
) -> None:
    """Add each bearing and seal on the shaft as a support, with any housing.

    `masses` are those off the shaft, which belong to housings. `speed` is the rated one.
    """
    on_shaft = sorted((each for each in elements if each.node in nodes), key=lambda e: e.node)
    linked = {e.key: e.number("n_link") for e in on_shaft if e.table.get("n_link") is not None}
    below = [each for each in elements if each.node not in nodes]
    for element in on_shaft:
        keys: dict[str, Any] = _keys(_coefficients(element, imported), element, imported)
        if (link := linked.get(element.key)) is not None:
            springs, carried = ([e for e in each if e.node == link] for each in (below, masses))
            sharing = list(linked.values()).count(link)
            keys["housing"] = _housing(imported, element, springs, carried, sharing, speed)
        imported.add(
            "support", name=element.name(names), at=millimetres(nodes[element.node]), **keys
        )
    for element in (each for each in (*below, *masses) if each.node not in linked.values()):
        imported.note(f"{element.key} is neither on the shaft nor in a housing, and is left out.")


def _coefficients(element: RossElement, imported: ImportedCase) -> _CoefficientTable:
    """A bearing's coefficients for synchronous whirl, extended down to 0 rpm."""
    axes = [element.array(key) for key in ("speed", "frequency") if element.table.get(key)]
    speeds = axes[0] if axes else np.zeros(1)
    if any(axis.ndim > 1 or np.any(np.diff(axis) <= 0) for axis in axes):
        raise element.damaged("speed")

    def synchronous(key: str) -> Floats:
        if key[1:] == "yy" and element.table.get(key) is None:
            key = key[0] + "xx"
        values = element.array(key, 0.0)
        if len(axes) == 2 and values.shape == (len(speeds), len(axes[1])):
            imported.note(
                "Coefficients over both speed and frequency are taken where the two meet."
            )
            return np.array(
                [np.interp(s, axes[1], row) for s, row in zip(speeds, values, strict=True)]
            )
        if values.shape not in ((1,), speeds.shape):
            raise element.damaged(key)
        return np.broadcast_to(values, speeds.shape)

    if any(element.array(f"m{term}", 0.0).any() for term, _ in _TERMS.values()):
        imported.note(f"The mass coefficients of {element.key} are left out.")
    if element.array("kzz", 0.0).any() or element.array("czz", 0.0).any():
        imported.note(
            "Axial bearing coefficients are left out: the first support holds the thrust."
        )
    if element.kind.startswith("Magnetic"):
        imported.note(f"{element.key} is taken by its saved coefficients, not by its controller.")
    rows = [[sign * synchronous(kind + term) for term, sign in _TERMS.values()] for kind in "kc"]
    values = np.moveaxis(np.array(rows), -1, 0).reshape(-1, 2, 2, 2)
    if np.all(values == values[0]):
        return _CoefficientTable(np.zeros(1), values[:1])
    imported.note(
        "Coefficients are interpolated linearly over speed, and held level above the last. "
        "Those at 0 rpm are extrapolated from the first slope, as ROSS 3 does."
    )
    if speeds[0] > 0:
        slope = PchipInterpolator(speeds, values)(speeds[0], 1)
        if element.table.get("interpolation") == "linear":
            slope = (values[1] - values[0]) / (speeds[1] - speeds[0])
        at_rest = values[0] - speeds[0] * slope
        if np.any((np.diagonal(at_rest, 0, 1, 2) < 0) & (np.diagonal(values[0], 0, 1, 2) > 0)):
            imported.note(f"{element.key} would extrapolate below zero: it keeps its first values.")
            return _CoefficientTable(speeds, values)
        return _CoefficientTable(np.append(0.0, speeds), np.concatenate([[at_rest], values]))
    return _CoefficientTable(speeds, values)


def _housing(
    imported: ImportedCase,
    bearing: RossElement,
    springs: list[RossElement],
    masses: list[RossElement],
    sharing: int,
    speed: float,
) -> dict[str, str]:
    """The keys of a bearing's housing, which `sharing` bearings have in common."""
    mend = "Replace the link by a bearing to the ground."
    if not springs or any(each.table.get("n_link") is not None for each in springs):
        cause = "it is linked to something other than a housing on the ground"
        raise input_error(bearing.key, cause, mend)
    tables = [_coefficients(each, imported) for each in springs]
    values = np.sum([each.at(np.array([speed]))[0] for each in tables], axis=0)
    stiffness, damping = np.diagonal(values, axis1=1, axis2=2)
    if stiffness.min() <= 0:
        raise input_error(bearing.key, "its housing has no stiffness", mend)
    if any(len(each.speeds) > 1 for each in tables) or values[:, [0, 1], [1, 0]].any():
        imported.note(
            f"The housing of {bearing.key} keeps only its direct coefficients at the rated speed, "
            "so stability may differ from ROSS's."
        )
    if damping.min() < 0:
        imported.note(f"The negative damping of the housing of {bearing.key} is taken as zero.")
    if sharing > 1:
        imported.note(
            f"{bearing.key} shares its housing. It gets a housing of its own, with an equal part "
            "of the mass, stiffness and damping, so modes and stability may differ from ROSS's."
        )
    mass = np.array([sum(each.mass_along(axis) for each in masses) for axis in "yx"], dtype=float)
    keys: dict[str, str] = {}
    for noun, unit, pair in (
        ("mass", "kg", mass),
        ("stiffness", "N/m", stiffness),
        ("damping", "N*s/m", damping),
    ):
        y, z = (pair / sharing).tolist()
        given = {noun: y} if y == z else {f"{noun}_y": y, f"{noun}_z": z}
        keys |= {key: with_unit(value, unit) for key, value in given.items() if value > 0}
    return keys


def _keys(
    found: _CoefficientTable, element: RossElement, imported: ImportedCase
) -> dict[str, str | list[str]]:
    """The keys of a [[support]] that has these coefficients."""
    columns: dict[str, tuple[Floats, str]] = {}
    if len(found.speeds) > 1:
        columns["speeds"] = found.speeds / RPM, "rpm"
    for index, (noun, unit) in enumerate((("stiffness", "N/m"), ("damping", "N*s/m"))):
        y, yz, zy, z = found.values[:, index].reshape(-1, 4).T
        if min(y.min(), z.min()) < 0:
            imported.note(f"The negative direct {noun} of {element.key} is taken as zero.")
        direct = {"": y} if np.array_equal(y, z) else {"_y": y, "_z": z}
        terms = {key: np.maximum(values, 0.0) for key, values in direct.items()}
        for suffix, values in (terms | {"_yz": yz, "_zy": zy}).items():
            if values.any() or (noun == "stiffness" and suffix in direct):
                columns[noun + suffix] = values, unit
    texts = {key: [with_unit(v, unit) for v in values] for key, (values, unit) in columns.items()}
    return {key: each if len(set(each)) > 1 else each[0] for key, each in texts.items()}
