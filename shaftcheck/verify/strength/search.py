"""The positions on a shaft among which every extreme is found.

Where the cross-section is constant and no load is distributed, the moment is linear and every
result is convex, so it is worst at an end of the span. Other spans are scanned with the closed
forms, and each peak that shows between their ends is closed in on. Both routes are then read at
these positions.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.analytic._strength.loaded_sections import PLAIN, LoadedSections
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.verify.strength.sampling import Positions, ShaftSampler

# The points next to the ends tell a peak at an end from one just inside it.
_SCAN = np.sort(np.append((1 - np.cos(np.linspace(0, np.pi, 13))) / 2, [1e-6, 1 - 1e-6]))
_ZOOM = np.linspace(0, 1, 33)
_ROUNDS = 2


@dataclass(frozen=True)
class _Brackets:
    """Lengths of shaft that each hold one peak, with the stress raiser that acts there."""

    start: Floats
    end: Floats
    raiser: Indices

    def grid(self, shares: Floats) -> Floats:
        return np.multiply.outer(self.start, 1 - shares) + np.multiply.outer(self.end, shares)

    def positions(self, shares: Floats) -> Positions:
        return Positions.of(self.grid(shares), shares > 0.5, self.raiser[:, None])

    def some(self, chosen: Flags) -> "_Brackets":
        return _Brackets(self.start[chosen], self.end[chosen], self.raiser[chosen])


def candidates(sampler: ShaftSampler, measures: Sequence[Measure]) -> Positions:
    """The positions at which a measure may be worst.

    Stress raisers come before the plain shaft, so that they are named where both are as bad.
    """
    spans = _spans(sampler)
    thin = [(r.at, k) for k, r in enumerate(sampler.raisers) if r.zone[0] == r.zone[1]]
    x, raiser = np.array([x for x, _ in thin]), np.array([k for _, k in thin], dtype=np.intp)
    positions = Positions.of(x[:, None], np.array([True, False]), raiser[:, None])
    positions = positions.joined(*_hub_edges(sampler), spans.positions(np.array([0.0, 1.0])))
    curved = spans.some(_curved(sampler, spans))
    if not len(curved.start):
        return positions
    return positions.joined(*_peaks(sampler, curved, [m for m in measures if m.extreme]))


def _hub_edges(sampler: ShaftSampler) -> Iterator[Positions]:
    """Both ends of each stress raiser that acts only there. Beyond a seat's end, it does not."""
    ends = {0.0, *sampler.case.steps, sampler.case.length}
    for k, raiser in enumerate(sampler.raisers):
        for x, inward in zip(raiser.zone, (False, True), strict=True) if raiser.at_ends else ():
            yield Positions.of(np.array(x), np.array([inward] if x in ends else [True, False]), k)


def _spans(sampler: ShaftSampler) -> _Brackets:
    """The spans between stations: in each stress raiser's zone, then along the plain shaft."""
    stations = sampler.stations
    zones = [(0, 0) if r.at_ends else np.searchsorted(stations, r.zone) for r in sampler.raisers]
    runs = [*(np.arange(*zone) for zone in zones), np.arange(len(stations) - 1)]
    first = np.concatenate(runs)
    raiser = np.repeat([*range(len(zones)), PLAIN], [len(run) for run in runs])
    return _Brackets(stations[first], stations[first + 1], raiser)


def _curved(sampler: ShaftSampler, spans: _Brackets) -> Flags:
    """Whether each span can have a peak between its ends."""
    case = sampler.case
    convex = case.fatigue.mean_stress == "goodman" and not case.fatigue.duty
    if sampler.added or (len(case.states) > 1 and (case.analysis.gravity or not convex)):
        return np.full(len(spans.start), True)
    tapered = np.array([segment.tapered for segment in case.segments])
    curved: Flags = tapered[sampler.segments(Positions.of(spans.start, False, PLAIN))]
    for load in case.distributed:
        curved |= (spans.start < load.end) & (spans.end > load.start)
    if case.analysis.gravity:  # one state, so all else being even, a peak is one of the moment
        moments = sampler.bending_moments(spans.positions(_SCAN)).reshape(len(curved), -1)
        curved |= _summits(moments).any(axis=1)
    return curved


def _summits(size: Floats) -> Flags:
    """Which of the inner points of each row are peaks."""
    before, here, after = size[:, :-2], size[:, 1:-1], size[:, 2:]
    return (here >= np.maximum(before, after)) & (here > np.minimum(before, after) * (1 + 1e-12))


def _peaks(sampler: ShaftSampler, spans: _Brackets, measures: Sequence[Measure]) -> list[Positions]:
    """The peaks of each measure within the spans, by a scan and then two finer ones."""
    x, sections = spans.grid(_SCAN), sampler.sections(spans.positions(_SCAN), "fe")
    peaks: dict[Measure, _Brackets] = {}
    for measure in measures:
        row, column = np.nonzero(_summits(_size(measure, sections).reshape(x.shape)))
        if len(row):
            peaks[measure] = _Brackets(x[row, column], x[row, column + 2], spans.raiser[row])

    found: dict[Measure, Positions] = {}
    for _ in range(_ROUNDS if peaks else 0):
        first, *others = (brackets.positions(_ZOOM) for brackets in peaks.values())
        sections, offset = sampler.sections(first.joined(*others), "fe"), 0
        for measure, brackets in peaks.items():
            x = brackets.grid(_ZOOM)
            size = _size(measure, sections.take(slice(offset, offset + x.size)))
            peaks[measure], found[measure] = _narrowed(brackets, x, size.reshape(x.shape))
            offset += x.size
    return list(found.values())


def _size(measure: Measure, sections: LoadedSections) -> Floats:
    return np.asarray(abs(measure.severity(sections)) + measure.trace(sections))


def _narrowed(brackets: _Brackets, x: Floats, size: Floats) -> tuple[_Brackets, Positions]:
    """Closer brackets around each scan's best point, and two estimates of the peak.

    Those are the best point itself, and the top of the parabola through it and its neighbours.
    """
    rows, best = np.arange(len(x)), np.clip(size.argmax(1), 1, x.shape[1] - 2)
    before, here, after = (size[rows, best + shift] for shift in (-1, 0, 1))
    start, middle, end = (x[rows, best + shift] for shift in (-1, 0, 1))
    bend = 2 * here - before - after
    shift = np.divide(after - before, 2 * bend, out=np.zeros_like(bend), where=bend > 0)
    top = middle + np.clip(shift, -0.99, 0.99) * (end - start) / 2
    positions = Positions.of(np.array([middle, top]), False, brackets.raiser)
    return _Brackets(start, end, brackets.raiser), positions
