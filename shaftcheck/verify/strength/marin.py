"""The quantities `marin.*`: the corrections of the endurance limit, which have one route."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from math import isnan

from shaftcheck.analytic._strength.fatigue_strength import ENDURANCE_LIMIT, worked_endurance_limit
from shaftcheck.analytic._strength.measure import EMPIRICAL
from shaftcheck.analytic.working import Step
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.quantities import MARIN_FACTORS
from shaftcheck.verify.deferred import Deferred
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.strength.quantities import governing_sections
from shaftcheck.verify.strength.section_results import SectionResults

_PARTS = dict(zip(("k_a", "k_b", "k_c", "k_d", "k_e"), MARIN_FACTORS, strict=True))


def marin_factors(results: SectionResults) -> Iterator[Deferred]:
    """Marin's factors at each named place whose endurance limit is estimated."""
    s = results.sections
    parts: dict[tuple[bool, bool, bytes], list[str]] = {}
    for name, index in zip(
        results.names, governing_sections(results, ENDURANCE_LIMIT), strict=True
    ):
        alike = (isnan(s.diameter[index]), s.sizeless[index], s.properties[:, index].tobytes())
        if alike not in parts:
            parts[alike] = list(_lines(results, index))
        names = [f"marin.{name}.{part}" for part in parts[alike]]
        yield Deferred(names, partial(_quantities, results, index, names), agree=True)


def _quantities(results: SectionResults, index: int, names: list[str]) -> Iterator[Quantity]:
    at = float(results.sections.x[index]) if results.on_shaft else None
    for name, step in zip(names, _lines(results, index).values(), strict=True):
        explain = partial(tuple, (step,))
        yield Quantity(name, step.value, EMPIRICAL.method, 0.0, (), at, EMPIRICAL.note, explain)


def _lines(results: SectionResults, index: int) -> dict[str, Step]:
    """The line of each factor at one cross-section. The size factor may need its diameter."""
    s, found = results.sections.take(index), {}
    with suppress(CaseError):
        steps = (line for line in worked_endurance_limit(s).working if isinstance(line, Step))
        found = {_PARTS[step.symbol]: step for step in steps if step.symbol in _PARTS}
    if isnan(s.diameter) and s.material.needs_size_factor:
        found.pop("size", None)
    return found
