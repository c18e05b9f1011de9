"""Which diagrams a result has, and the label and colour of each of their lines."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.analytic._strength.catalogue import MEASURES
from shaftcheck.cases.quantities import DIN743_PROOFS, FAMILIES
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.verify.along import (
    SampledQuantity,
    diagram_positions,
    proved_samples,
    rated_samples,
    static_samples,
)
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.result import Result, studies_of

Topic = Literal["forces", "displacements", "strength"]

_STATIC: dict[str, tuple[str, Topic]] = {
    "shear": ("Shear force", "forces"),
    "moment": ("Bending moment", "forces"),
    "torque": ("Torque", "forces"),
    "axial": ("Axial force", "forces"),
    "slope": ("Slope", "displacements"),
    "deflection": ("Deflection", "displacements"),
    "twist": ("Twist", "displacements"),
}
_PLANE_COLOURS = {"": 0, "y": 0, "xy": 0, "z": 1, "xz": 1, "resultant": 2}
_STRESS_COLOURS = {"bending": 0, "torsion": 1, "axial": 3, "von_mises": 2}


@dataclass(frozen=True, kw_only=True)
class DiagramLine(SampledQuantity):
    """One line of a diagram: a quantity by both routes, with its label in the legend."""

    label: str
    colour: int
    """The index of its colour among those of the diagram."""


@dataclass(frozen=True)
class ShaftDiagram:
    """One panel along the shaft, such as the bending-moment diagram."""

    title: str
    topic: Topic
    kind: Kind
    x: Floats
    """Ascending, and the same for all of a result's diagrams. At a jump, two values share an x."""
    lines: tuple[DiagramLine, ...]
    extreme: tuple[float, float] | None
    """The greatest or least value and its position, which are written above the panel."""
    extreme_name: str = ""
    """The name of the quantity that `extreme` is."""
    required: float | None = None
    """The safety factor that is asked for."""


def diagrams_of(result: Result, topics: Collection[Topic] = get_args(Topic)) -> list[ShaftDiagram]:
    """A result's diagrams on these topics, without those that are zero throughout."""
    studies = studies_of(result)
    if not studies.statics.fe:
        return []
    x = diagram_positions(studies)
    diagrams = list(_static_diagrams(result, x, topics))
    if "strength" in topics and result.case.has_diameters:
        diagrams += _strength_diagrams(result, x)
    return diagrams


def _static_diagrams(
    result: Result, x: Floats, topics: Collection[Topic]
) -> Iterator[ShaftDiagram]:
    """The diagrams of the internal loads and the displacements."""
    families = [family for family, (_, topic) in _STATIC.items() if topic in topics]
    for family, samples in static_samples(studies_of(result), families, x).items():
        if samples:
            title, topic = _STATIC[family]
            lines = tuple(_line(each, each.plane, _PLANE_COLOURS[each.plane]) for each in samples)
            extreme = result.get(f"{family}.max")
            yield ShaftDiagram(title, topic, FAMILIES[family].kind, x, lines, *_placed(extreme))


def _strength_diagrams(result: Result, x: Floats) -> Iterator[ShaftDiagram]:
    """The diagrams of the nominal stresses and of the safety factors that count."""
    studies = studies_of(result)
    criteria = studies.strength.criteria

    def lines(family: str, colours: dict[str, int]) -> Iterator[DiagramLine]:
        measures = [MEASURES[family, part] for part in colours]
        samples = rated_samples(studies, measures)
        return map(_line, samples, (each.title for each in measures), colours.values())

    if stresses := tuple(line for line in lines("stress", _STRESS_COLOURS) if line.fe.any()):
        extreme = result.get("stress.max.von_mises")
        yield ShaftDiagram(
            "Nominal stress", "strength", Kind.STRESS, x, stresses, *_placed(extreme)
        )
    every = lines("safety", {name: k for k, name in enumerate(criteria)})
    required = result.case.design.factor
    yield from _safety_diagram("Safety factor", x, every, _least(result, criteria), required)
    if settings := result.case.din743:
        proofs = (_line(s, proof, k) for k, (proof, s) in enumerate(proved_samples(studies)))
        least = _least(result, DIN743_PROOFS)
        yield from _safety_diagram("Safety by DIN 743", x, proofs, least, settings.min_safety)


def _safety_diagram(
    title: str,
    x: Floats,
    lines: Iterable[DiagramLine],
    least: Quantity | None,
    required: float | None,
) -> Iterator[ShaftDiagram]:
    """The diagram of these safety factors, if any is finite."""
    if factors := tuple(line for line in lines if np.isfinite(line.fe).any()):
        yield ShaftDiagram(title, "strength", Kind.NUMBER, x, factors, *_placed(least), required)


def _least(result: Result, criteria: Iterable[str]) -> Quantity | None:
    """The shaft's least safety factor by any of these criteria."""
    factors = (result.get(f"safety.min.{name}") for name in criteria)
    return min(filter(None, factors), key=lambda quantity: quantity.value, default=None)


def _placed(extreme: Quantity | None) -> tuple[tuple[float, float] | None, str]:
    if extreme is None or extreme.at is None:
        return None, ""
    return (extreme.value, extreme.at), extreme.name


def _line(sample: SampledQuantity, label: str, colour: int) -> DiagramLine:
    return DiagramLine(**vars(sample), label=label, colour=colour)
