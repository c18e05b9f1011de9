"""The tables of a ROSS file: their values checked as they are read, and unknown keys named."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.importers.imported_case import ImportedCase

_LABELS = {"tag", "color", "scale_factor"}
_COEFFICIENTS = {kind + term for kind in "kcm" for term in ("xx", "xy", "yx", "yy", "zz")}
_KNOWN = {
    "file": {"ross_version", "_note"},
    "parameters": {"min_w", "rated_w", "max_w"}
    | {"alpha", "beta", "modal_damping_ratio", "default_damping_ratio"},
    "shaft": {"n", "L", "idl", "odl", "idr", "odr", "material", "axial_force", "torque"}
    | {"shear_effects", "rotary_inertia", "gyroscopic", "shear_method_calc", "alpha", "beta"},
    "material": {"name", "rho", "E", "G_s", "specific_heat", "thermal_conductivity"},
    "mass": {"n", "m", "mx", "my", "mz", "Id", "Ip"},
    "bearing": {"n", "n_link", "speed", "frequency", "interpolation", "seal_leakage"}
    | _COEFFICIENTS,
}
"""The keys that are read, or that change nothing. Any other key is named in a note."""


@dataclass(frozen=True)
class RossElement:
    """One table of a ROSS file."""

    key: str
    """`<Class>_<tag>`."""
    table: dict[str, Any]

    @property
    def kind(self) -> str:
        """The name of ROSS's class, such as "DiskElement"."""
        return self.key.partition("_")[0]

    @property
    def node(self) -> int:
        return int(self.number("n"))

    def array(self, key: str, default: float | None = None) -> NDArray[np.float64]:
        """A key's number or numbers, which must be finite."""
        given = self.table.get(key)
        try:
            values = np.array(default if given is None else given, dtype=float, ndmin=1)
        except (TypeError, ValueError, OverflowError):
            raise self.damaged(key) from None
        if not (values.size and np.all(np.abs(values) < 1e30)):
            raise self.damaged(key)
        return values

    def number(self, key: str, default: float | None = None) -> float:
        """A key's single number."""
        if (values := self.array(key, default)).size > 1:
            raise self.damaged(key)
        return float(values.item())

    def mass_along(self, axis: str) -> float:
        """The mass that moves along ROSS's "x" or "y"."""
        return self.number(f"m{axis}" if self.table.get(f"m{axis}") is not None else "m")

    def damaged(self, key: str) -> CaseError:
        """The error for a key that cannot be read."""
        cause = "it is missing, or not what ROSS writes"
        return input_error(f"{self.key} {key}", cause, "Save the rotor again from ROSS 2 or 3.")

    def name(self, taken: set[str]) -> str:
        """The element's tag as a name that is not yet `taken`. The name is added to that set."""
        tag = re.sub(r"[^\w-]+", "-", self.key.partition("_")[2] or self.kind).strip("-")[:50]
        name, count = tag, 1
        while name in taken or name.lower() in ("", "max", "min"):
            name, count = f"{tag}-{count + 1}", count + 1
        taken.add(name)
        return name


def note_rotor_keys(imported: ImportedCase, data: dict[str, Any]) -> None:
    """Name the unknown keys outside the elements."""
    loose = {key: value for key, value in data.items() if not isinstance(value, dict)}
    _note(imported, "the file", loose, "file")
    if isinstance(table := data.get("parameters"), dict):
        _note(imported, "parameters", table, "parameters")


def note_element_keys(imported: ImportedCase, elements: list[RossElement], role: str) -> None:
    """Name the unknown keys of the elements that are read as "shaft", "mass" or "bearing"."""
    for element in elements:
        _note(imported, element.kind, element.table, role)
        if role == "shaft" and isinstance(material := element.table.get("material"), dict):
            _note(imported, f"the material of {element.kind}", material, "material")


def _note(imported: ImportedCase, owner: str, table: dict[str, Any], role: str) -> None:
    known = _KNOWN[role] | _LABELS
    if unknown := sorted(k for k, value in table.items() if k not in known and value is not None):
        imported.note(f"These keys of {owner} are not read: {', '.join(unknown)}.")
