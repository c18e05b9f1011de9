"""ROSS's shaft elements as segments and sleeves. Those that share a node are concentric layers."""

from collections import Counter
from typing import Any

from shaftcheck.cases.errors import input_error
from shaftcheck.importers.imported_case import ImportedCase
from shaftcheck.importers.layers import Layer, add_layers
from shaftcheck.importers.ross.elements import RossElement

_LEFT_OUT = {
    "axial_force": "An axial force on the shaft elements is left out: add it as a [[force]].",
    "torque": "A torque on the shaft elements is left out: add it as a [[torque]].",
    "alpha": "The shaft's own proportional damping alpha is left out.",
    "beta": "The shaft's own proportional damping beta is left out.",
}


def add_shaft(imported: ImportedCase, elements: list[RossElement]) -> dict[int, float]:
    """Add the shaft's segments and sleeves, and return the position of each node."""
    stacks: dict[int, list[Layer]] = {}
    for element in elements:
        stacks.setdefault(element.node, []).append(_layer(element))
    if not stacks or max(stacks) - min(stacks) + 1 != len(stacks):
        cause = "the shaft elements do not form one unbroken shaft"
        raise input_error("ShaftElement", cause, "Save each shaft as a rotor of its own.")
    analysis = _analysis(elements, imported)
    imported.tables = {"analysis": analysis} | imported.tables
    named = {f"ShaftElement at node {node}": layers for node, layers in sorted(stacks.items())}
    return dict(enumerate(add_layers(imported, named), start=min(stacks)))


def _layer(element: RossElement) -> Layer:
    """One shaft element as a layer."""
    if not isinstance(table := element.table.get("material"), dict):
        raise element.damaged("material")
    material = RossElement(f"{element.key} material", table)
    E, G, density = (material.number(key) for key in ("E", "G_s", "rho"))
    odl, idl = element.number("odl"), element.number("idl")
    outer, inner = (odl, element.number("odr", odl)), (idl, element.number("idr", idl))
    layer = Layer(element.number("L"), outer, inner, (E, G, density))
    if layer.rigidity <= 0:
        raise element.damaged("odl")
    return layer


def _analysis(elements: list[RossElement], imported: ImportedCase) -> dict[str, Any]:
    """The [analysis] table. ROSS sets its effects for each element, so the majority decides."""
    analysis = {}
    for theirs, ours in (("shear_effects", "shear_deformation"), ("rotary_inertia",) * 2):
        votes = Counter(bool(element.table.get(theirs, True)) for element in elements)
        analysis[ours] = votes[True] >= votes[False]
        if len(votes) > 1:
            imported.note(
                f"{theirs} differs between elements: the most common setting is used for all."
            )
    for element in elements:
        if bool(element.table.get("gyroscopic", True)) != analysis["rotary_inertia"]:
            imported.note(
                "The shaft's gyroscopic effect goes with rotary_inertia, unlike in the file."
            )
        if element.table.get("shear_method_calc", "cowper") != "cowper":
            imported.note("Cowper's shear factor is used in place of the file's.")
        for key in (key for key in _LEFT_OUT if element.number(key, 0.0)):
            imported.note(_LEFT_OUT[key])
    return analysis
