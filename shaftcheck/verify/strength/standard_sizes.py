"""The quantities `standard_diameter.*`: the next stock size above every least diameter."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from shaftcheck.analytic.sizing import standard_diameter
from shaftcheck.analytic.working import Step, Working
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.strength import SizeSeries
from shaftcheck.cases.quantities import FAMILIES, QuantityName
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.verify.deferred import Deferred
from shaftcheck.verify.quantity import Quantity


def size_series(case: Case) -> SizeSeries:
    """The series of standard diameters that the case names, or else the one of its units."""
    return case.design.standard_sizes or ("inch" if case.units == "us" else "metric")


def deciding_diameter(
    found: Mapping[str, Quantity], subject: str, criteria: Sequence[str]
) -> Quantity | None:
    """The greatest of a place's least diameters by these criteria; None if one is missing."""
    names = [f"min_diameter.{subject}.{criterion}" for criterion in criteria]
    if not (names and all(name in found for name in names)):
        return None
    return max((found[name] for name in names), key=lambda quantity: quantity.value)


def standard_sizes(
    case: Case, found: Mapping[str, Quantity], subjects: Sequence[str], criteria: Sequence[str]
) -> Iterator[Quantity | Deferred]:
    """The standard diameter of each place that has a least diameter by all these criteria."""
    write = partial(_rounded_sizes, case, found, subjects, criteria)
    if not (greatest := list(_rounded_sizes(case, found, ["max"], criteria))):
        yield from write()
        return
    # The series reaches the greatest diameter, and so every other.
    sized = [s for s in subjects if all(f"min_diameter.{s}.{c}" in found for c in criteria)]
    yield Deferred([f"standard_diameter.{subject}" for subject in sized], write, agree=True)
    yield from greatest


def _rounded_sizes(
    case: Case, found: Mapping[str, Quantity], subjects: Sequence[str], criteria: Sequence[str]
) -> Iterator[Quantity]:
    series = size_series(case)
    for subject in subjects:
        if (least := deciding_diameter(found, subject, criteria)) is None:
            continue
        if (size := standard_diameter(least.value, series) if least.value else 0.0) is None:
            continue
        note = "; ".join(filter(None, (f"{least.name}, rounded up", least.note)))
        name, explain = (
            f"standard_diameter.{subject}",
            partial(_working, found, least, size, series),
        )
        yield Quantity(name, size, "handbook", 0.0, (), least.at, note, explain)


def _working(
    found: Mapping[str, Quantity], least: Quantity, size: float, series: SizeSeries
) -> Working:
    """The steps from the deciding least diameter. A student may round up any other one too."""
    subject = QuantityName.parse(least.name).subject
    others = (found.get(f"min_diameter.{subject}.{c}") for c in FAMILIES["min_diameter"].parts)
    ways = tuple(_rounded_up(each, size, series) for each in others if each)
    heading = f"Least diameter, by {least.name}"
    return (
        Step(heading, "d_min", least.value, Kind.LENGTH, quantity=least.name),
        replace(_rounded_up(least, size, series), ways=ways),
    )


def _rounded_up(least: Quantity, size: float, series: SizeSeries) -> Step:
    """The step from a least diameter to the next standard size."""
    return Step(
        "Next standard size",
        "d",
        size,
        Kind.LENGTH,
        terms={"d_min": (least.value, Kind.LENGTH)},
        source=f"{series} series",
        links={"d_min": least.name},
        lookup=partial(standard_diameter, series=series),
    )
