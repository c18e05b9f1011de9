"""A stress, safety factor, life or least diameter along the shaft, for diagrams."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.analytic._strength.loaded_sections import PLAIN
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.verify.strength.sampling import Positions, Route, ShaftSampler
from shaftcheck.verify.strength.tensor_route import severity_by_tensor


@dataclass(frozen=True)
class ValuesAlong:
    """Values at ascending positions; at a jump, two share a position.

    A value is infinite where nothing limits it, and NaN where an input or a Kt is lacking.
    """

    x: Floats
    values: Floats
    name: str = ""
    """The notch's name; empty for the plain shaft and for a sharp step."""


def profiles(
    sampler: ShaftSampler, measures: Sequence[Measure], route: Route, count: int
) -> list[list[ValuesAlong]]:
    """For each measure, the profile of the plain shaft, then that of each notch and sharp step."""
    stations = sampler.stations
    grid = np.setdiff1d(np.linspace(0, stations[-1], count), stations)

    def along(start: float, end: float, raiser: int) -> Positions:
        x, left = np.array([start, end]), np.array([True, False])
        if start < end:
            lefts = stations[(start < stations) & (stations <= end)]
            others = np.append(stations, grid)
            x = np.append(lefts, others[(start <= others) & (others < end)])
            left = np.arange(len(x)) < len(lefts)
        order = np.argsort(x, kind="stable")
        return Positions.of(x[order], left[order], raiser)

    def over_zone(index: int) -> Positions:
        """A stress raiser's zone. A hub's seat is a plain shaft between the hub's edges."""
        raiser = sampler.raisers[index]
        zone = along(*raiser.zone, index)
        if not raiser.at_ends:
            return zone
        edges = np.isin(zone.x, raiser.zone)
        return replace(zone, raiser=np.where(edges, index, PLAIN))

    parts = [along(0.0, stations[-1], PLAIN), *map(over_zone, range(len(sampler.raisers)))]
    severities = _severities(sampler, measures, route, parts[0].joined(*parts[1:]))
    ends = np.cumsum([len(part.x) for part in parts[:-1]])
    names = ["", *(raiser.name for raiser in sampler.raisers)]
    return [
        list(map(ValuesAlong, (p.x for p in parts), np.split(measure.value(each), ends), names))
        for measure, each in zip(measures, severities, strict=True)
    ]


def _severities(
    sampler: ShaftSampler, measures: Sequence[Measure], route: Route, positions: Positions
) -> Iterator[Floats]:
    sections = sampler.sections(positions, route)
    if route == "handbook":
        sections = sampler.with_chart_kt(sections)
    stressed = None
    for measure in measures:
        closed_form = np.asarray(measure.severity(sections))
        if route == "handbook" or measure.one_route:
            yield closed_form
        else:
            stressed = stressed or sampler.stressed(positions, sections)
            yield np.where(np.isnan(closed_form), np.nan, severity_by_tensor(measure, stressed))
