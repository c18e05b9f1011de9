"""A rotor saved by ROSS 2 or 3, as TOML or JSON: bare SI numbers, one table for each element.

ROSS's axis is z and its y points up. So its z is our x, its y is ours, and its x is our -z.
"""

import json
import tomllib

from shaftcheck.cases.errors import input_error
from shaftcheck.cases.units.kinds import RPM
from shaftcheck.importers.imported_case import ImportedCase, millimetres, with_unit
from shaftcheck.importers.ross.bearings import add_supports
from shaftcheck.importers.ross.damping import add_damping
from shaftcheck.importers.ross.elements import RossElement, note_element_keys, note_rotor_keys
from shaftcheck.importers.ross.shaft import add_shaft

_SPEEDS = {"min_w": "min_speed", "rated_w": "speed", "max_w": "max_speed"}


def read(text: str) -> ImportedCase:
    """The case of a ROSS file's text."""
    try:
        data = json.loads(text) if text.lstrip().startswith("{") else tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise input_error(
            "", f"the ROSS file is damaged ({error})", "Save it again from ROSS."
        ) from None
    elements = [RossElement(key, table) for key, table in data.items() if isinstance(table, dict)]
    imported = ImportedCase("a ROSS rotor, whose x, y and z are -z, y and x here")
    by_role: dict[str, list[RossElement]] = {"shaft": [], "mass": [], "bearing": []}
    parameters = RossElement("parameters", {})
    for element in elements:
        if element.key == "parameters":
            parameters = element
            given = {ours: element.number(key, 0.0) for key, ours in _SPEEDS.items()}
            imported.tables["operation"] = {
                k: with_unit(v / RPM, "rpm") for k, v in given.items() if v
            }
        elif element.kind == "CouplingElement":
            cause = "a flexible coupling divides the rotor, and one shaft is modelled here"
            raise input_error(element.key, cause, "Save each side of it as a rotor of its own.")
        elif element.kind.startswith("ShaftElement"):
            by_role["shaft"].append(element)
        elif "kxx" in element.table:
            by_role["bearing"].append(element)
        elif "n" in element.table and ("m" in element.table or "mx" in element.table):
            by_role["mass"].append(element)
        else:
            imported.note(f"{element.key} is not supported, and is left out.")

    note_rotor_keys(imported, data)
    for role, members in by_role.items():
        note_element_keys(imported, members, role)
    nodes = add_shaft(imported, by_role["shaft"])
    names: set[str] = set()
    housed = [element for element in by_role["mass"] if element.node not in nodes]
    add_supports(
        imported, by_role["bearing"], housed, nodes, names, parameters.number("rated_w", 0)
    )
    for element in sorted(by_role["mass"], key=lambda each: each.node):
        if element.node in nodes:
            _add_disc(imported, element, nodes, names)
    add_damping(imported, parameters, by_role["shaft"])
    return imported


def _add_disc(
    imported: ImportedCase, element: RossElement, nodes: dict[int, float], names: set[str]
) -> None:
    """Add a disc, gear or point mass as a disc."""
    mass = element.mass_along("y")
    if element.number("mx", mass) != mass:
        imported.note(
            f"{element.key} has different masses in x and y: that in y is taken for both."
        )
    if element.number("mz", mass) != mass:
        imported.note(f"The axial mass mz of {element.key} is left out: that in y is taken for it.")
    if element.kind.startswith("Gear"):
        imported.note(f"{element.key} is taken as a disc: its mesh is left out.")
    imported.add(
        "disc",
        name=element.name(names),
        at=millimetres(nodes[element.node]),
        mass=with_unit(mass, "kg"),
        polar_inertia=with_unit(element.number("Ip", 0.0), "kg*m^2"),
        diametral_inertia=with_unit(element.number("Id", 0.0), "kg*m^2"),
    )
