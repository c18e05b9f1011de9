"""The scales of a finished figure, drawn as matplotlib draws them in a fraction of the time.

Matplotlib builds five artists for each tick, and measures every label three times for each drawing
and each pass of a layout. That is about half the cost of a plot. A `QuickScale` lets an axis's
first tick stand for all of them, so the figure's ticks can no longer be changed one by one.
"""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox

_ROUNDING = 1e-10
"""The share of an axis's length by which a tick may lie beyond its end."""


def quicken_scales(figure: Figure) -> None:
    """Replace each plain axis of a figure that is about to be drawn by a `QuickScale`."""
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            if axes.axison and axes.name == "rectilinear" and _is_plain(axis):
                axes.add_artist(QuickScale(axes, axis))
                axis.set_visible(False)


def _is_plain(axis: Axis) -> bool:
    """Whether an axis shows, with no minor ticks and no offset."""
    formatter = axis.get_major_formatter()
    formatter.format_ticks(list(axis.get_majorticklocs()))
    return axis.get_visible() and not (formatter.get_offset() or len(axis.get_minorticklocs()))


class QuickScale(Artist):
    """The grid, ticks, tick labels and label of one axis."""

    def __init__(self, axes: Axes, axis: Axis) -> None:
        super().__init__()
        self.set(zorder=axis.get_zorder(), clip_on=False)
        self._owner, self._axis = axes, axis
        self._along = 0 if axis is axes.xaxis else 1
        self._tick: Any = axis.majorTicks[0]
        self._labels: list[Text] = [
            text for text in (self._tick.label1, self._tick.label2) if text.get_visible()
        ]
        self._boxes: dict[tuple[Text, str, float], Bbox] = {}
        """Each tick label's extent about the point on the axis that it belongs to."""
        self._known_ticks: dict[tuple[float, ...], dict[float, str]] = {}
        self._known_reaches: dict[tuple[float, ...], Bbox] = {}
        """These two are kept for each `_placing` that a layout tries."""

    def draw(self, renderer: RendererBase) -> None:
        ticks, tick = self._ticks(), self._tick
        places = np.array(list(ticks))
        across = np.tile([0.0, 1.0, np.nan], len(places))
        for line, points in (
            (tick.gridline, (places.repeat(3), across)),
            (tick.tick1line, (places, np.zeros(len(places)))),
            (tick.tick2line, (places, np.ones(len(places)))),
        ):
            if ticks and line.get_visible():
                line.set_data(*points[:: 1 - 2 * self._along])
                line.draw(renderer)
        for text in self._labels:
            for place, label in ticks.items():
                self._put(text, place, label).draw(renderer)
        if self._axis.label.get_text():
            self._placed_label(renderer).draw(renderer)

    def get_tightbbox(self, renderer: RendererBase | None = None) -> Bbox:
        """The room that a layout must leave. The label's length may overhang, as matplotlib's."""
        boxes = [self._reach(renderer)]
        if self._axis.label.get_text():
            corners = self._placed_label(renderer).get_window_extent(renderer).get_points().copy()
            corners[:, self._along] = corners[:, self._along].mean()
            boxes.append(Bbox(corners))
        return Bbox.union(boxes)

    def _placing(self) -> tuple[float, ...]:
        """All that may yet change and move the ticks: the frame, the limits and the resolution."""
        owner = self._owner
        return *owner.bbox.bounds, *self._axis.get_view_interval(), owner.figure.dpi

    def _ticks(self) -> dict[float, str]:
        """The label of each tick that is within the axis's limits."""
        if (placing := self._placing()) not in self._known_ticks:
            self._known_ticks[placing] = self._located_ticks()
        return self._known_ticks[placing]

    def _located_ticks(self) -> dict[float, str]:
        axis = self._axis
        places = axis.get_majorticklocs()
        labels = axis.get_major_formatter().format_ticks(list(places))
        scale = axis.get_transform()
        (low, high), scaled = (
            np.sort(scale.transform(axis.get_view_interval())),
            scale.transform(places),
        )
        within = np.abs(scaled - (low + high) / 2) <= (0.5 + _ROUNDING) * (high - low)
        return {place: label for place, label, k in zip(places, labels, within, strict=True) if k}

    def _put(self, text: Text, place: float, label: str) -> Text:
        """Make the one text into the label of the tick at this place."""
        (text.set_y if self._along else text.set_x)(place)
        text.set_text(label)
        return text

    def _reach(self, renderer: RendererBase | None) -> Bbox:
        """The extent of the axes with this scale's ticks and their labels."""
        if (placing := self._placing()) not in self._known_reaches:
            self._known_reaches[placing] = self._measured_reach(renderer)
        return self._known_reaches[placing]

    def _measured_reach(self, renderer: RendererBase | None) -> Bbox:
        frame, ticks, tick = self._owner.bbox.get_points().copy(), self._ticks(), self._tick
        length = tick.get_tick_padding() * self._owner.figure.dpi / 72 if ticks else 0.0
        sides = -tick.tick1line.get_visible(), tick.tick2line.get_visible()
        frame[:, 1 - self._along] += length * np.array(sides)
        corners = [frame]
        for text in self._labels:
            for place, label in ticks.items():
                point = text.get_transform().transform(self._put(text, place, label).get_position())
                if (key := (text, label, self._owner.figure.dpi)) not in self._boxes:
                    self._boxes[key] = text.get_window_extent(renderer).translated(*-point)
                corners.append(self._boxes[key].get_points() + point)
        every = np.vstack(corners)
        return Bbox([every.min(axis=0), every.max(axis=0)])

    def _placed_label(self, renderer: RendererBase | None) -> Text:
        """The axis's label beside its tick labels. Those of stacked panels are put in line."""
        axis, owner = self._axis, self._owner
        stacked = owner.get_shared_x_axes().get_siblings(owner) if self._along else [owner]
        reach = Bbox.union(
            [
                scale._reach(renderer)
                for axes in stacked
                for scale in axes.artists
                if isinstance(scale, QuickScale) and scale._along == self._along
            ]
        )
        far = axis.get_label_position() in ("top", "right")
        pad = axis.labelpad * owner.figure.dpi / 72
        edge = reach.get_points()[int(far), 1 - self._along] + (pad if far else -pad)
        (axis.label.set_x if self._along else axis.label.set_y)(edge)
        return axis.label
