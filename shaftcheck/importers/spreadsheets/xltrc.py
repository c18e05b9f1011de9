"""A rotor model in XLTRC's layout: elements in concentric layers, materials and added masses.

Element n runs from station n to station n + 1. Its sub-elements lie end to end, and the layers of
one sub-element are concentric.
"""

from dataclasses import replace

from shaftcheck.cases.errors import input_error
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.importers.imported_case import ImportedCase, millimetres, with_unit
from shaftcheck.importers.layers import Layer, MaterialConstants, add_layers
from shaftcheck.importers.spreadsheets.worksheets import Worksheet
from shaftcheck.importers.spreadsheets.xltrc_blocks import (
    BlockLayout,
    BlockRow,
    key_rows,
    read_block,
)

_ELEMENTS = BlockLayout(
    required=("elemnum", "length", "od_left"),
    kinds=dict.fromkeys(("linenum", "elemnum", "selmnum", "laynum", "matnum"), Kind.NUMBER)
    | dict.fromkeys(("length", "od_left", "id_left", "od_right", "id_right"), Kind.LENGTH),
    neutral={"shear": ("1",), "axial": ("0",), "lstnno": None, "rstnno": None},
    synonyms={"odl": "od_left", "idl": "id_left", "odr": "od_right", "idr": "id_right"},
)
_MATERIALS = BlockLayout(
    required=("matno",),
    kinds={"matno": Kind.NUMBER, "rhoa": Kind.DENSITY, "ea": Kind.MODULUS, "ga": Kind.MODULUS},
    neutral={"shpfac": ("-1",), "axfac": ("0",), "color": None},
    synonyms={},
)
_SHAFTS = BlockLayout(
    required=("lineno",),
    kinds={"lineno": Kind.NUMBER},
    neutral=dict.fromkeys(("startx", "starty", "eta_h", "eta_v"), ("0",))
    | {"rottype": ("ratio",), "rotvalue": ("1",), "wh_sp": ("1",)},
    synonyms={},
)
_DISCS = BlockLayout(
    required=("addstn", "addwt"),
    kinds={"addstn": Kind.NUMBER, "addwt": Kind.MASS, "addip": Kind.INERTIA, "addit": Kind.INERTIA},
    neutral={},
    synonyms={},
)
_PLAIN_DISCS = replace(
    _DISCS,
    required=("addstn", "addwt", "addip"),
    synonyms=dict.fromkeys(("", "n", "stn", "station"), "addstn")
    | {"m": "addwt", "mass": "addwt", "ip": "addip", "it": "addit", "id": "addit"},
)
"""The added masses under the headings Mass, Ip and It, where the row of keys has been deleted."""


def has_elements(worksheet: Worksheet) -> bool:
    """Whether a worksheet has XLTRC's block of shaft elements."""
    return bool(key_rows(worksheet, _ELEMENTS))


def disc_worksheet(worksheets: list[Worksheet]) -> Worksheet | None:
    """The one visible worksheet that has added masses, if there is one."""
    found = [w for w in worksheets if not w.hidden and key_rows(w, _disc_layout(w))]
    if len(found) > 1:
        cause = f'it has added masses, and so has "{found[0].name}"'
        raise input_error(f'worksheet "{found[1].name}"', cause, "Hide or delete the wrong one.")
    return found[0] if found else None


def read(model: Worksheet, discs: Worksheet | None) -> ImportedCase:
    """The shaft of an XLTRC model, with the added masses as discs."""
    imported = ImportedCase("an XLTRC model")
    _rows(model, _SHAFTS, imported)  # only to name what it holds: the case has no place for it
    materials = _materials(_rows(model, _MATERIALS, imported))
    stacks = _stacks(_rows(model, _ELEMENTS, imported), materials)
    ends = add_layers(imported, {_name(*place): layers for place, layers in stacks.items()})
    stations = {max(stacks)[0] + 1: ends[-1]}
    for (element, _), start in zip(stacks, ends, strict=False):
        stations.setdefault(element, start)
    if len(stations) <= len(stacks):
        imported.note("The sub-elements of an element lie end to end between its two stations.")
    if discs is None:
        imported.note("No block of added masses is found, so the case has no discs.")
    else:
        _add_discs(imported, _rows(discs, _disc_layout(discs), imported), stations)
    if not materials:
        imported.note('Add [material] with a name such as "AISI 1045 CD", or with its constants.')
    imported.note("Bearings and loads are not read: add [[support]] and [[force]] entries.")
    return imported


def _disc_layout(worksheet: Worksheet) -> BlockLayout:
    return _DISCS if key_rows(worksheet, _DISCS) else _PLAIN_DISCS


def _rows(worksheet: Worksheet, layout: BlockLayout, imported: ImportedCase) -> list[BlockRow]:
    blocks = (_ELEMENTS, _MATERIALS, _SHAFTS, _disc_layout(worksheet))
    return read_block(worksheet, layout, imported, tuple(b for b in blocks if b is not layout))


def _name(element: int, part: int) -> str:
    return f"element {element}" if part == 1 else f"element {element} sub-element {part}"


def _materials(rows: list[BlockRow]) -> dict[int, BlockRow]:
    """The rows of the block of materials, by their number."""
    materials: dict[int, BlockRow] = {}
    for row in rows:
        if materials.setdefault(row.whole("matno"), row) is not row:
            raise input_error(
                f"{row.name} matno", "an earlier material has it too", "Renumber one."
            )
    return materials


def _constants(
    row: BlockRow, materials: dict[int, BlockRow], first: BlockRow
) -> MaterialConstants | None:
    """An element's material. None if the model gives no materials and uses only one."""
    if not materials and row.values.get("matnum") == first.values.get("matnum"):
        return None
    only = next(iter(materials)) if len(materials) == 1 else None
    if (number := row.whole("matnum", only)) not in materials:
        mend = "Add it to the block of materials, under matno, rhoa, ea and ga."
        raise input_error(f"{row.name} matnum", f"material {number} is not given", mend)
    material = materials[number]
    for key in ("ea", "ga", "rhoa"):
        if material[key] < 0:
            raise input_error(f"{material.name} {key}", "it is negative", "Correct it.")
    return material["ea"], material["ga"], material["rhoa"]


def _stacks(
    rows: list[BlockRow], materials: dict[int, BlockRow]
) -> dict[tuple[int, int], list[Layer]]:
    """The layers of each element and sub-element, from left to right."""
    if not rows:
        raise input_error("elemnum", "no rows follow the headings", "Add the elements.")
    stacks: dict[tuple[int, int], list[Layer]] = {}
    seen = set()
    for row in rows:
        if row.whole("linenum", 1) != rows[0].whole("linenum", 1):
            cause = "it starts a second shaft, and one shaft is modelled here"
            raise input_error(
                f"{row.name} linenum", cause, "Save each shaft as a model of its own."
            )
        place = row.whole("elemnum"), row.whole("selmnum", 1)
        if "laynum" in row.values and (place, row["laynum"]) in seen:
            cause = f"an earlier row is the same layer of {_name(*place)}"
            raise input_error(f"{row.name} laynum", cause, "Renumber one of them, or delete it.")
        seen.add((place, row.values.get("laynum")))
        stacks.setdefault(place, []).append(_layer(row, _constants(row, materials, rows[0])))
    elements = {element for element, _ in stacks}
    if gap := [n + 1 for n in sorted(elements)[:-1] if n + 1 not in elements]:
        raise input_error(
            "elemnum", f"element {gap[0]} is missing", "Number the elements in a row."
        )
    return dict(sorted(stacks.items()))


def _layer(row: BlockRow, material: MaterialConstants | None) -> Layer:
    """One row of the block of elements as a layer."""
    outer = row["od_left"], row.values.get("od_right", row["od_left"])
    bore = row.values.get("id_left", 0.0)
    inner = bore, row.values.get("id_right", bore)
    if row["length"] <= 0:
        raise input_error(f"{row.name} length", "it is not above zero", "Correct it.")
    for end, diameter, bore in zip(("left", "right"), outer, inner, strict=True):
        if not 0 <= bore <= diameter or diameter == 0 or outer == inner:
            cause = f"it must be larger than id_{end}, which must not be negative"
            raise input_error(f"{row.name} od_{end}", cause, "Correct one of them.")
    return Layer(row["length"], outer, inner, material)


def _add_discs(imported: ImportedCase, rows: list[BlockRow], stations: dict[int, float]) -> None:
    """Add each added mass as a disc at its station."""
    at_station: dict[int, int] = {}
    for row in rows:
        mass, polar, diametral = (row.values.get(k, 0.0) for k in ("addwt", "addip", "addit"))
        if not (mass or polar or diametral):
            continue
        if (station := row.whole("addstn")) not in stations:
            mend = f"Give a station from {min(stations)} to {max(stations)}."
            raise input_error(f"{row.name} addstn", f"the shaft has no station {station}", mend)
        count = at_station[station] = at_station.get(station, 0) + 1
        imported.add(
            "disc",
            name=f"station-{station}" if count == 1 else f"station-{station}-{count}",
            at=millimetres(stations[station]),
            mass=with_unit(mass, "kg"),
            polar_inertia=with_unit(polar, "kg*m^2"),
            diametral_inertia=with_unit(diametral, "kg*m^2"),
        )
