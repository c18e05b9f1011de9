"""Numbers, units and percentages as a report shows them.

Values arrive in SI and leave in the case's units. A terminal gets plain ASCII, as "-1.2e-5 N*m";
a page or a figure gets it typeset, as "−1.2×10⁻⁵ N·m".
"""

import re
from math import isfinite, isinf
from typing import Protocol, overload

from shaftcheck._prose import format_number, format_percent
from shaftcheck._typing import Floats
from shaftcheck.analytic.kt import TITLES
from shaftcheck.cases.units.kinds import Kind, UnitSystem

_CSV_DIGITS = 12
"""Enough for any use, and few enough to give 70 mm and not 70.00000000000001."""
_NO_GAP = 5e-6
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SURNAMES = {"castigliano", "dunkerley", "euler", "holzer", "jeffcott", "ocvirk", "rayleigh"}
_METHODS = TITLES | {
    "3d-fe": "3D elements",
    "3d-fe-table": "table of 3D elements",
    "asme-code": "ASME code",
    "beam-fe": "beam elements",
    "film-fe": "film elements",
    "train-fe": "train elements",
    "axisymmetric-fe": "axisymmetric elements",
    "lame": "Lamé",
    "iso-286": "ISO 286",
    "harmonic-fe": "harmonic elements",
    "kt-charts": "Kt from charts",
    "same-kt": "the same Kt",
    "solid-fe": "solid elements",
    "submodel-fe": "3D submodel",
    "kt-times-nominal": "Kt times nominal",
    "transfer-matrix": "transfer matrices",
}


class HasUnits(Protocol):
    """Whatever knows the system of units that it is shown in: a case, a quantity or a working."""

    @property
    def units(self) -> UnitSystem: ...


@overload
def in_units(value: float, kind: Kind, units: UnitSystem) -> float: ...
@overload
def in_units(value: Floats, kind: Kind, units: UnitSystem) -> Floats: ...
def in_units(value: float | Floats, kind: Kind, units: UnitSystem) -> float | Floats:
    """An SI value or array in the unit that is shown for its kind."""
    return value / kind.size(units)


def csv_number(value: float, kind: Kind, units: UnitSystem) -> float | None:
    """An SI value for a spreadsheet's cell, or None if it is unknown or unbounded."""
    if not isfinite(value):
        return None
    return float(f"{in_units(value, kind, units):.{_CSV_DIGITS}g}") + 0.0


def with_unit(name: str, unit: str) -> str:
    """The heading of a column or an axis, as "x (mm)"."""
    return f"{name} ({unit})" if unit else name


def typeset_unit(unit: str) -> str:
    """A unit with dots and raised powers, as "kg·m²"."""
    unit = re.sub(r"^u(?=m$|in$)", "μ", unit.replace("*", "·"))
    return re.sub(r"\^(\d)", lambda power: power[1].translate(_RAISED), unit)


def typeset_number(number: float, digits: int = 4) -> str:
    """A number with a true minus sign and a raised exponent, as "−1.2×10⁻⁵"."""
    if isinf(number):
        return "∞" if number > 0 else "−∞"
    mantissa, _, exponent = format_number(number, digits).partition("e")
    power = f"×10{exponent.translate(_RAISED)}" if exponent else ""
    return typeset_signs(mantissa) + power


def typeset_signs(text: str) -> str:
    """Text with a true minus sign before each negative number."""
    return re.sub(r"(?<!\w)-(?=\d)", "−", text)


def unit_text(case: HasUnits, kind: Kind) -> str:
    """The typeset unit in which a case shows this kind of quantity."""
    return typeset_unit(kind.unit(case.units))


def number_text(case: HasUnits, value: float, kind: Kind = Kind.NUMBER, digits: int = 4) -> str:
    """An SI value typeset in the case's units, without the unit."""
    return typeset_number(in_units(value, kind, case.units), digits)


def value_text(case: HasUnits, value: float, kind: Kind, digits: int = 4) -> str:
    """An SI value typeset in the case's units, with the unit."""
    if isinf(value):
        return "infinite"
    return f"{number_text(case, value, kind, digits)} {unit_text(case, kind)}".strip()


def percent_text(share: float, decimals: int = 0, *, signed: bool = False) -> str:
    """A share as a percentage with a fixed number of decimals, as a column needs: "26.0 %"."""
    return f"{share:{'+' if signed else ''}.{decimals}%}".replace("%", " %")


def gap_text(gap: float | None) -> str:
    """The gap between two values as a signed percentage. One of mere round-off reads "0 %"."""
    if gap is None:
        return ""
    if abs(gap) < _NO_GAP:
        return "0 %"
    return format_percent(gap, signed=True) if abs(gap) < 0.1 else percent_text(gap, signed=True)


def method_name(method: str) -> str:
    """The method of a quantity or a cross-check in words, as "beam elements" for "beam-fe"."""
    if method in _SURNAMES:
        return method.title()
    return _METHODS.get(method, method.replace("-", " "))


def sentence(text: str) -> str:
    """A clause as a sentence. A quantity's name at its start keeps its small letter."""
    if not text:
        return ""
    start = text[0] if re.match(r"\w+(_|\.\w)", text) else text[0].upper()
    return f"{start}{text[1:].removesuffix('.')}."
