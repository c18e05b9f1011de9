"""The cross-sections that are rated, both routes' results at each, and which a name stands for."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from math import nan
from typing import Self

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.analytic._strength.loaded_sections import PLAIN, LoadedSections
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.analytic._strength.stress_raisers import StressRaiser
from shaftcheck.cases.case import SAME_POSITION
from shaftcheck.fem.strength.sections import StressedSections
from shaftcheck.verify.statics.routes import Routes
from shaftcheck.verify.strength.sampling import Positions, ShaftSampler
from shaftcheck.verify.strength.search import candidates
from shaftcheck.verify.strength.tensor_route import severity_by_tensor

_ROUND_OFF = 1e-11
"""The share of a result that is allowed for round-off, and for the end of a root search."""


@dataclass(frozen=True)
class Groups:
    """Sets of cross-sections, by their indices, laid end to end."""

    members: Indices
    starts: Indices

    @classmethod
    def of(cls, sets: Sequence[Sequence[int]]) -> Self:
        members = np.array([index for each in sets for index in each], dtype=np.intp)
        return cls(members, np.cumsum([0, *map(len, sets)], dtype=np.intp)[:-1])

    def worst(self, score: Floats) -> tuple[Indices, Floats]:
        """For each set, the first member with the greatest score but for round-off, and the score.

        A NaN counts as the greatest.
        """
        scores = score[self.members]
        greatest = np.maximum.reduceat(scores, self.starts)
        bar = greatest[self._set_of_member] * (1 - 1e-12)
        order = np.where(scores < bar, len(scores), np.arange(len(scores)))
        order[np.isnan(bar) & ~np.isnan(scores)] = len(scores)
        return self.members[np.minimum.reduceat(order, self.starts)], greatest

    @cached_property
    def _set_of_member(self) -> Indices:
        return self.starts.searchsorted(np.arange(len(self.members)), side="right") - 1


@dataclass(frozen=True, eq=False)
class Severities:
    """One measure at every cross-section. Where an input is lacking it is NaN."""

    closed_form: Floats
    """By the handbook's formula and loads, with the same Kt."""
    find_result: Callable[[], Floats]
    find_variants: Callable[[], tuple[Floats, Floats]]
    """Gives `by_charts` and `error`, which only a quantity that is read has a use for."""

    @cached_property
    def result(self) -> Floats:
        """By the stress tensor, from the finite-element loads; or by the only route that there is.

        It is NaN just where `closed_form` is.
        """
        return self.find_result()

    @property
    def by_charts(self) -> Floats:
        """By the handbook's formula and loads, with the Kt of its charts."""
        return self._variants[0]

    @property
    def error(self) -> Floats:
        """The numerical error of both routes together."""
        return self._variants[1]

    @cached_property
    def surely_agree(self) -> bool:
        """Whether the routes differ by round-off alone everywhere, and so wherever it is worst."""
        result, closed_form = self.result, self.closed_form
        if result is closed_form:
            return True
        apart = abs(result - closed_form) > _ROUND_OFF / 2 * abs(closed_form)
        return not (apart | np.isinf(result) | np.isinf(closed_form)).any()

    @cached_property
    def _variants(self) -> tuple[Floats, Floats]:
        return self.find_variants()


@dataclass(frozen=True, kw_only=True, eq=False)
class SectionResults:
    """The rated cross-sections of a shaft, or the lone sections, as each route sees them."""

    on_shaft: bool
    positions: Positions
    find_stressed: Callable[[], StressedSections]
    sections: LoadedSections
    """For the handbook route: with its own loads, and the same Kt as `stressed`."""
    by_charts: LoadedSections
    """With the Kt of the handbook's charts."""
    perturbed: LoadedSections
    """With every load and Kt raised by its numerical error."""
    methods: tuple[str, str]
    """The names of the two routes, for a quantity and for its cross-check."""
    names: list[str]
    at_place: Groups
    """For each name, the cross-sections right at it."""
    on_notch: Groups
    """For each name, those and all cross-sections of the notches that it lies on."""
    cross_checked: bool = True
    """False if only values are asked for: each is then the closed form's, on `sections` alone."""
    _severities: dict[Measure, Severities] = field(default_factory=dict, repr=False)

    @cached_property
    def stressed(self) -> StressedSections:
        """The cross-sections for the stress-tensor route."""
        return self.find_stressed()

    @cached_property
    def may_be_unrated(self) -> Flags:
        """Whether each cross-section has an unknown Kt, or is a lone one of unknown size."""
        s = self.sections
        return np.asarray(s.lacks_kt | ((np.isnan(s.diameter) | s.sizeless) & (not self.on_shaft)))

    @property
    def raisers(self) -> Sequence[StressRaiser]:
        return self.sections.raisers

    def raiser(self, index: int) -> StressRaiser | None:
        """The stress raiser that acts at one cross-section, if any does."""
        return None if (k := self.positions.raiser[index]) == PLAIN else self.raisers[k]

    def groups(self, measure: Measure) -> Groups:
        """For each name, the cross-sections whose worst gives its value of this measure."""
        return self.on_notch if measure.over_whole_notch else self.at_place

    def severities(self, measure: Measure) -> Severities:
        """One measure at every cross-section, by each route."""
        if measure not in self._severities:
            self._severities[measure] = self._evaluate(measure)
        return self._severities[measure]

    def _evaluate(self, measure: Measure) -> Severities:
        closed_form = _by_formula(measure, self.sections)
        if measure.needs_loads:
            closed_form[self.sections.sizeless] = nan
        result = partial(self._result, measure, closed_form)
        return Severities(closed_form, result, partial(self._variants, measure, closed_form))

    def _result(self, measure: Measure, closed_form: Floats) -> Floats:
        """The severity by the stress tensor, or the closed form if there is no second route."""
        if not self.cross_checked or measure.one_route or np.isnan(closed_form).all():
            return closed_form
        by_tensor = severity_by_tensor(measure, self.stressed, closed_form)
        result: Floats = by_tensor + measure.trace(self.sections)
        # A search that fails must show as a disagreement, and not pass as a missing input.
        result[np.isnan(result)] = np.inf
        result[np.isnan(closed_form)] = nan
        return result

    def _variants(self, measure: Measure, closed_form: Floats) -> tuple[Floats, Floats]:
        """The closed form with the charts' Kt, and the error that perturbed inputs show."""
        by_charts = perturbed = closed_form
        if self.cross_checked:
            by_charts, perturbed = _by_formula(measure, self._variant_sections).reshape(2, -1)
        error = abs(perturbed - closed_form) + self._round_off * abs(closed_form)
        return by_charts, np.where(np.isnan(error), 0.0, error)

    @cached_property
    def _variant_sections(self) -> LoadedSections:
        """Both sets in one, so that each formula is called once."""
        return self.by_charts.joined(self.perturbed)

    @cached_property
    def _round_off(self) -> Floats:
        """The share allowed for round-off. The closed forms lose digits on a very thin wall."""
        return _ROUND_OFF * np.maximum(1.0, 1e-3 / (1 - self.sections.bore_ratio))


def _by_formula(measure: Measure, sections: LoadedSections) -> Floats:
    """A measure's severity by its closed form, with its tie-break."""
    severity = measure.severity(sections) + measure.trace(sections)
    return np.asarray(np.zeros(sections.diameter.shape) + severity)


def rate_shaft(sampler: ShaftSampler, measures: Sequence[Measure]) -> SectionResults:
    """The shaft's cross-sections at every named place, and wherever a measure may be worst."""
    case, statics = sampler.case, sampler.statics
    searched = candidates(sampler, measures)
    readings, shared = _readings_at_places(sampler, searched)
    at_place: list[list[int]] = []
    rows: list[tuple[float, bool, int]] = []
    for x, each in zip(case.places.values(), readings, strict=True):
        at_place.append([len(searched.x) + len(rows) + n for n in range(len(each))])
        rows += [(x, left, raiser) for left, raiser in each]
    positions = searched
    if rows:
        positions = searched.joined(Positions(*map(np.array, zip(*rows, strict=True))))
    checked = statics.cross_checked
    sections = sampler.sections(positions, "handbook" if checked else "fe")
    routes = Routes(case, statics.fe, statics.handbook if checked else {})
    return SectionResults(
        on_shaft=True,
        positions=positions,
        find_stressed=partial(sampler.stressed, positions, sections),
        sections=sections,
        by_charts=sampler.with_chart_kt(sections),
        perturbed=sampler.perturbed(sections),
        methods=("beam-fe", routes.force_method(("x", "y", "z", "torsion"))),
        names=list(case.places),
        at_place=Groups.of(at_place),
        on_notch=Groups.of([a + b for a, b in zip(at_place, shared, strict=True)]),
        cross_checked=checked,
    )


def _readings_at_places(
    sampler: ShaftSampler, searched: Positions
) -> tuple[list[list[tuple[bool, int]]], list[list[int]]]:
    """How each place is read, and which of the searched positions lie on the same notch.

    A reading is a side and a stress raiser. A place is read on both sides: under every stress
    raiser whose zone holds it, and as plain shaft.
    """
    at = list(sampler.case.places.values())
    reach = SAME_POSITION * sampler.case.length
    readings: list[list[tuple[bool, int]]] = [[] for _ in at]
    shared: list[list[int]] = [[] for _ in at]
    for k, raiser in enumerate(sampler.raisers):
        (start, end), own = raiser.zone, np.flatnonzero(searched.raiser == k).tolist()
        first, last = raiser.extent
        for p in range(bisect_left(at, first - reach), bisect_left(at, last + reach)):
            if at[p] in (start, end) if raiser.at_ends else start <= at[p] <= end:
                inside = {True: start < at[p], False: at[p] < end}
                readings[p] += [(left, k) for left, ok in inside.items() if ok or start == end]
            if at[p] == raiser.at or not raiser.keyway:
                shared[p] += own
    return [[*each, (True, PLAIN), (False, PLAIN)] for each in readings], shared
