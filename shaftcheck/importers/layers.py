"""Concentric layers of a rotor model as the segments and sleeves of a case."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import accumulate, combinations
from math import isclose, sqrt

from shaftcheck.cases.errors import input_error
from shaftcheck.importers.imported_case import ImportedCase, millimetres, with_unit

_NEGLIGIBLE_STIFFNESS = 1e-4
"""A layer with less than this share of the bending stiffness is mass alone."""

Ends = tuple[float, float]
MaterialConstants = tuple[float, float, float]
"""A material's E, G and density."""


@dataclass(frozen=True)
class Layer:
    """A tube or a solid bar, with its diameters at the left and the right end."""

    length: float
    outer: Ends
    inner: Ends
    material: MaterialConstants | None
    """None where the file gives none. The whole shaft is then of one material."""

    @property
    def rigidity(self) -> float:
        """A measure in proportion to the bending stiffness EI at mid-length."""
        modulus = self.material[0] if self.material else 1.0
        return modulus * (sum(self.outer) ** 4 - sum(self.inner) ** 4)

    @property
    def straight(self) -> bool:
        return self.outer[0] == self.outer[1] and self.inner[0] == self.inner[1]


def add_layers(imported: ImportedCase, stacks: dict[str, list[Layer]]) -> list[float]:
    """Add named stacks of layers from left to right, and return the positions of their ends."""
    cores: list[Layer] = []
    sleeves: list[tuple[float, Layer]] = []
    ends = [0.0, *accumulate(layers[0].length for layers in stacks.values())]
    for start, (name, layers) in zip(ends, stacks.items(), strict=False):
        if not all(isclose(layer.length, layers[0].length, rel_tol=1e-6) for layer in layers):
            raise input_error(name, "its layers differ in length", "Give them the same length.")
        if any(_overlap(*pair) for pair in combinations(layers, 2)):
            imported.note(
                f"The layers of {name} overlap, and each adds its whole mass and stiffness."
            )
        core, *others = _combined(layers, name, imported)
        sleeves += [(start, layer) for layer in others]
        if cores and core.straight and replace(cores[-1], length=core.length) == core:
            core = replace(core, length=cores.pop().length + core.length)
        cores.append(core)

    ((usual, _),) = Counter(core.material for core in cores).most_common(1)
    imported.tables = {"material": _material(usual)} | imported.tables
    for core in cores:
        imported.add(
            "segment",
            length=millimetres(core.length),
            diameter=millimetres(core.outer[0]),
            bore=millimetres(core.inner[0]) if core.inner[0] else None,
            end_diameter=millimetres(core.outer[1]) if len(set(core.outer)) > 1 else None,
            end_bore=millimetres(core.inner[1]) if len(set(core.inner)) > 1 else None,
            material=None if core.material == usual else _material(core.material),
        )
    for start, layer in sleeves:
        if layer.material and layer.material[2]:
            _add_sleeve(imported, start, layer, layer.material[2])
    return ends


def _add_sleeve(imported: ImportedCase, start: float, layer: Layer, density: float) -> None:
    """Add a layer as a sleeve. A conical one becomes the straight one of the same mass."""
    if not layer.straight:
        imported.note("A conical sleeve is taken as a straight one of the same mass.")
    outer, inner = (sqrt((a * a + a * b + b * b) / 3) for a, b in (layer.outer, layer.inner))
    imported.add(
        "sleeve",
        start=millimetres(start),
        end=millimetres(start + layer.length),
        diameter=millimetres(outer),
        bore=millimetres(inner),
        density=with_unit(density, "kg/m^3"),
    )


def _overlap(first: Layer, second: Layer) -> bool:
    inner, outer = (
        max(sum(first.inner), sum(second.inner)),
        min(sum(first.outer), sum(second.outer)),
    )
    return inner < outer * (1 - 1e-6)


def _touch(outer: Ends, inner: Ends) -> bool:
    return all(isclose(a, b, rel_tol=1e-9) for a, b in zip(outer, inner, strict=True))


def _combined(layers: list[Layer], name: str, imported: ImportedCase) -> list[Layer]:
    """The layer that carries the stiffness of them all, then those that add their mass."""
    joined: list[Layer] = []
    for layer in sorted(layers, key=lambda layer: sum(layer.inner)):
        for index, below in enumerate(joined):
            if below.material == layer.material and _touch(below.outer, layer.inner):
                joined[index] = replace(below, outer=layer.outer)
                imported.note(
                    "Touching layers of one material are one cross-section, shearing as a whole."
                )
                break
        else:
            joined.append(layer)
    core, *sleeves = sorted(joined, key=lambda layer: -layer.rigidity)
    if not sleeves:
        return [core]
    if core.material is None:
        cause = "its layers do not join into one cross-section, and their material is not given"
        raise input_error(name, cause, "Add the block of materials.")
    added = sum(layer.rigidity for layer in sleeves)
    if added > _NEGLIGIBLE_STIFFNESS * core.rigidity:
        imported.note(
            "Where layers of different materials share the load, the stiffest has its moduli "
            "raised to carry it all. Stresses there are not those of the real layers."
        )
        scale = 1 + added / core.rigidity
        E, G, density = core.material
        core = replace(core, material=(scale * E, scale * G, density))
    return [core, *sleeves]


def _material(constants: MaterialConstants | None) -> dict[str, str]:
    """The keys of a [material] table."""
    if constants is None:
        return {}
    E, G, density = constants
    return {
        "youngs_modulus": with_unit(E / 1e9, "GPa"),
        "shear_modulus": with_unit(G / 1e9, "GPa"),
        "density": with_unit(density, "kg/m^3"),
    }
