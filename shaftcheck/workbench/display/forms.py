"""The form of every table, from the same annotations as the case's schema, and what it sends."""

import re
from decimal import Decimal
from functools import cache
from typing import Any

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.model.din743 import Din743Steel, listed_steels
from shaftcheck.cases.model.fields import Fluctuating, Interference, Tabulated
from shaftcheck.cases.model.introspection import TableKey, table_keys
from shaftcheck.cases.model.materials import Material, built_in_materials
from shaftcheck.cases.quantities import family_of
from shaftcheck.cases.units.kinds import Kind, UnitSystem
from shaftcheck.cases.units.numbers import plain_text, read_number
from shaftcheck.cases.units.parse import how_to_write, read_unit
from shaftcheck.workbench.document.palette import STARTING_VALUES
from shaftcheck.workbench.document.positions import unit_of
from shaftcheck.workbench.document.spans import KeyPath
from shaftcheck.workbench.document.spelling import BY_QUANTITY

Form = dict[str, Any]

_SYSTEMS: tuple[UnitSystem, ...] = ("metric", "us")
_SHORT_FORM = 8
"""A form with no more keys than this shows them all at once."""
_USUAL_KEYS = {
    "support": ("type", "bearing", "stiffness", "thrust", "holds_torque"),
    "gear": ("power", "helix_angle", "pressure_angle", "mesh_angle", "width"),
    "pulley": ("power", "belt_angle"),
    "sprocket": ("power", "chain_angle"),
    "disc": ("diameter", "width", "unbalance"),
    "groove": ("width",),
    "keyseat": ("width", "depth", "radius"),
    "press_fit": ("hub_diameter", "interference", "friction"),
    "section": ("torque", "axial"),
    "material": ("youngs_modulus", "density", "yield_strength", "ultimate_strength"),
    "analysis": ("gravity", "shear_deformation", "step_flexibility", "notches", "solid"),
    "fatigue": ("surface", "reliability", "criterion"),
    "design": ("factor", "bearing_life"),
}
"""The keys that a longer form shows unfolded, beside the required ones and the starting values."""
_TOML_NUMBER = re.compile(r"-?(0|[1-9]\d{0,17})(\.\d+)?", re.ASCII)


@cache
def case_form() -> Form:
    """The fields of the top level, each table among them with its own."""
    return _table(Case, "")


def _table(model: Any, name: str) -> Form:
    keys = table_keys(model)
    usual = ["name", "at", "start", "end", *STARTING_VALUES.get(name, ())]
    usual += _USUAL_KEYS.get(name, ())
    fields = [_field(model, key) for key in keys.values()]
    for field in fields:
        short = len(keys) <= _SHORT_FORM and field["type"] != "table"
        field["usual"] = short or field["required"] or field["key"] in usual
    if len(keys) > _SHORT_FORM and model is not Case:
        fields.sort(key=lambda f: usual.index(f["key"]) if f["key"] in usual else len(usual))
    return {"about": (model.__doc__ or "").partition("\n")[0].replace("`", ""), "fields": fields}


def _field(model: Any, key: TableKey) -> Form:
    """One key: the type of its input, its choices, and what stands in it while it is empty."""
    info = model.model_fields[key.field]
    field: Form = {"key": key.key, "type": _type(key), "required": info.is_required()}
    if key.key in BY_QUANTITY:
        return field | {"parts": BY_QUANTITY[key.key]}
    if key.table:
        return field | _table(key.table, key.key)
    default = info.default if isinstance(info.default, str | int | float) else None
    field["blank"] = dict.fromkeys(_SYSTEMS, "" if default is None else str(default).lower())
    if (model, key.key) == (Case, "units"):  # by default, those that the sizes are typed in
        field["blank"] = {units: units for units in _SYSTEMS}
    if measured := key.measured:
        kind, stand_in = measured.kind, (model.__name__, key.key) == ("Segment", "diameter")
        field["help"] = how_to_write(kind)
        field["blank"] = {
            units: kind.show(float(default), units)
            if default and not stand_in
            else kind.unit(units)
            for units in _SYSTEMS
        }
        if isinstance(measured, Fluctuating):
            by_mean = [] if isinstance(measured, Interference) else [["mean", "alternating"]]
            field["pairs"] = [["min", "max"], *by_mean]
    elif key.choices or bool in key.parts:
        field["choices"] = list(key.choices) or [True, False]
    elif key.key == "name" and issubclass(model, Material | Din743Steel):
        field["listed"] = list(listed_steels() if model is Din743Steel else built_in_materials())
    return field


def _type(key: TableKey) -> str:
    if key.key in BY_QUANTITY:
        return "quantities"
    if key.table:
        return "entries" if key.repeated else "table"
    if isinstance(key.measured, Fluctuating):
        return "load"
    if isinstance(key.measured, Tabulated) or tuple in key.parts:
        return "list"
    return "choice" if key.choices or bool in key.parts else "text"


def entered_value(path: KeyPath, entered: Any, old: Any, units: UnitSystem) -> Any:
    """What was entered in a field, as the file is to have it. None stands for no value.

    A bare number takes the unit that the field had, or else the one that it showed while empty.
    """
    if isinstance(entered, dict):
        parts = {
            part: entered_value((*path, part), each, _part(old, part), units)
            for part, each in entered.items()
        }
        parts = {part: each for part, each in parts.items() if each is not None}
        return parts["value"] if list(parts) == ["value"] else parts or None
    if isinstance(entered, list):
        values = (entered_value(path, each, _part(old, ""), units) for each in entered)
        kept = [each for each in values if each is not None]
        return kept[0] if len(kept) == 1 else kept or None
    if not isinstance(entered, str):
        return entered
    if not (entered := entered.strip()) or (kind := _kind(path)) is None:
        return entered or None
    if kind in (Kind.NUMBER, Kind.CYCLES):
        return Decimal(entered) if _TOML_NUMBER.fullmatch(entered) else entered
    if _is_bare(entered) and kind is not Kind.TEMPERATURE:
        had = unit_of(old)
        return f"{entered} {had if had and _is_unit(had, kind) else kind.unit(units)}"
    return entered


def _part(old: Any, part: str) -> Any:
    """One of the values that a field had, for its unit."""
    if isinstance(old, dict):
        return old.get(part) or next(iter(old.values()), None)
    return old[0] if isinstance(old, list) and old else old


def _is_bare(entered: str) -> bool:
    try:
        number = read_number(plain_text(entered))
    except CaseError:
        return False
    return number is not None and not number.rest


def _is_unit(text: str, kind: Kind) -> bool:
    try:
        return bool(read_unit(text, kind))
    except CaseError:
        return False


def _kind(path: KeyPath) -> Kind | None:
    """The kind of quantity that the key at a path holds, or None if it holds text."""
    if path[0] in BY_QUANTITY:
        return Kind.NUMBER if path[2:] == ("tolerance",) else family_of(str(path[1])).kind
    model: Any = Case
    for word in (step for step in path if isinstance(step, str)):
        if (key := table_keys(model).get(word)) is None:
            raise input_error(word, "it is not a known key", "Remove it.")
        if not (model := key.table):
            return key.measured.kind if key.measured else Kind.NUMBER if int in key.parts else None
    return None
