"""Diagrams stacked beneath a drawing, on its x axis."""

from collections.abc import Sequence
from math import isnan

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator, FuncFormatter, LogLocator, MaxNLocator, NullLocator

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.formatting import in_units, number_text, unit_text, value_text, with_unit
from shaftcheck.report.plots.diagrams.lines import DiagramLine, ShaftDiagram
from shaftcheck.report.plots.drawing import Drawing
from shaftcheck.report.plots.drawing.canvas import EDGE, LEFT, PAGE, strip
from shaftcheck.report.plots.lettering import shortened
from shaftcheck.report.plots.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    SERIES,
    literal,
    new_figure,
)

_COLOURS = (BLUE, GREEN, INK, SERIES[3])
_PANEL, _HEAD, _FOOT, _TITLE, _ROW = 84.0, 34.0, 48.0, 22.0, 12.0
_MARKS = 20
_SMALL = 7.5
_HANDBOOK = {"marker": "o", "markersize": 3.4, "markerfacecolor": "none", "markeredgewidth": 0.7}
_SAFETY_RANGE = 30
"""Safety factors are shown up to this multiple of the least."""


def stack(drawing: Drawing, diagrams: Sequence[ShaftDiagram], title: str = "") -> Figure:
    """A figure of the drawing, with a panel for each diagram beneath it."""
    case, width = drawing.canvas.case, drawing.canvas.width
    narrow = width < PAGE
    top, head, key = _TITLE * bool(title), _HEAD + _ROW * narrow, _legend(diagrams)
    foot = _FOOT + _ROW * (narrow and len(key) > 3)
    height = top + drawing.height + len(diagrams) * (head + _PANEL) + foot
    with new_figure(width / 72, height / 72, arranged=False) as figure:
        if title:
            text = literal(shortened(title, 11 * 1.15, width - LEFT - EDGE))
            figure.text(LEFT / width, 1 - 15 / height, text, size=11, weight="bold")
        drawing.draw(figure, top)
        top += drawing.height
        for index, diagram in enumerate(diagrams):
            axes = strip(figure, top + head + index * (head + _PANEL), _PANEL, LEFT, EDGE)
            axes.set_xlim(*_lengths(case, np.array(drawing.canvas.limits)))
            _panel(axes, case, diagram, narrow)
            _headings(axes, case, diagram, narrow)
            axes.tick_params(labelbottom=index == len(diagrams) - 1, labelsize=8, length=2.5)
        axes.set_xlabel(f"x ({unit_text(case, Kind.LENGTH)})")
        columns = 3 if narrow else len(key)
        figure.legend(handles=key, loc="lower center", ncols=columns, fontsize=_SMALL, borderpad=0)
    return figure


def _lengths(case: Case, x: Floats | float) -> Floats:
    return in_units(np.asarray(x), Kind.LENGTH, case.units)


def _panel(axes: Axes, case: Case, diagram: ShaftDiagram, narrow: bool) -> None:
    """Draw one diagram: finite elements as lines, and the handbook as marks."""
    safety = diagram.kind is Kind.NUMBER
    x = _lengths(case, diagram.x)
    marked = np.searchsorted(x, np.linspace(0, x[-1], _MARKS // (1 + narrow) + 1) * (1 - 1e-12))
    jumps = np.flatnonzero(np.diff(x) == 0)
    coarse = np.unique(np.r_[0 : len(x) : 4, jumps, jumps + 1, len(x) - 1])
    axes.set_label(diagram.title)
    ceiling = _safety_scale(axes, diagram) if safety else np.inf
    for line in diagram.lines:
        fe, handbook = (in_units(v, diagram.kind, case.units) for v in (line.fe, line.handbook))
        colour, values = _COLOURS[line.colour], np.minimum(fe, 10 * ceiling)
        label = "" if line.least_load else line.label
        dashes, width = ((3, 2), 0.8) if line.least_load else ((), 1.3)
        axes.plot(x, values, color=colour, linewidth=width, dashes=dashes, label=label)
        if not (safety or line.least_load):
            axes.fill_between(x[coarse], values[coarse], color=colour, alpha=0.07, linewidth=0)
        _marks(axes, x[marked], handbook[marked])
        if safety or line.name == "stress.von_mises":
            _notches(axes, case, line, diagram.kind)
    if not safety:
        axes.axhline(0, color=GREY, linewidth=0.6, zorder=1.8)
        axes.margins(y=0.1)
        axes.yaxis.set_major_locator(MaxNLocator(5, steps=(1, 2, 2.5, 5, 10), min_n_ticks=3))
    ticks = MaxNLocator(5 if narrow else 9, steps=(1, 2, 2.5, 5, 10)).tick_values(*axes.get_xlim())
    axes.xaxis.set_major_locator(FixedLocator([t for t in ticks if 0 <= t <= x[-1] * (1 + 1e-9)]))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: _tick(case, value)))


def _tick(case: Case, value: float) -> str:
    """A tick's label, short enough for the margin."""
    text = number_text(case, value)
    return text if len(text) <= 7 else f"{value:.3g}".replace("-", "−")


def _marks(axes: Axes, x: Floats, values: Floats) -> None:
    axes.plot(x, values, linestyle="", color=ORANGE, zorder=3, **_HANDBOOK)  # type: ignore[arg-type]


def _notches(axes: Axes, case: Case, line: DiagramLine, kind: Kind) -> None:
    """Mark each notch at its worst by a diamond, or by a dotted line if its Kt is unknown."""
    known = [notch for notch in line.notches if not isnan(notch.fe)]
    x, fe, handbook = np.reshape([(n.at, n.fe, n.handbook) for n in known], (-1, 3)).T
    colour = _COLOURS[line.colour]
    fe, handbook = in_units(np.array([fe, handbook]), kind, case.units)
    axes.plot(_lengths(case, x), fe, "D", markersize=3.6, color=colour, zorder=2.5)
    _marks(axes, _lengths(case, x), handbook)
    for notch in line.notches:
        if isnan(notch.fe):
            at = float(_lengths(case, notch.at))
            axes.axvline(at, color=SERIES[3], linewidth=0.9, linestyle=":")


def _safety_scale(axes: Axes, diagram: ShaftDiagram) -> float:
    """Set a logarithmic scale about the least factor, draw the required one, and return the top."""
    values = [v for c in diagram.lines for v in (*c.fe, *(notch.fe for notch in c.notches))]
    least, required = float(np.nanmin(values)), diagram.required or 1.0
    floor, ceiling = 0.7 * min(least, required), _SAFETY_RANGE * least
    if least > _SAFETY_RANGE * required:
        floor = 0.5 * least
    ceiling = max(ceiling, 1.5 * required)
    axes.set(yscale="log", ylim=(max(floor, 1e-6 * ceiling), ceiling))
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if ceiling < 150 * floor else (1,)))
    axes.yaxis.set_minor_locator(NullLocator())
    if floor < required:
        label = f"required {required:g}" if diagram.required else "failure"
        axes.axhline(required, color="#b3261e", linewidth=0.8, dashes=(6, 2), label=label)
    return ceiling


def _headings(axes: Axes, case: Case, diagram: ShaftDiagram, narrow: bool) -> None:
    """Write a panel's title, its extreme value and the names of its lines."""
    unit, named = unit_text(case, diagram.kind), bool(axes.get_legend_handles_labels()[0])
    rise = 15 if named else 5
    title = with_unit(diagram.title, unit)
    axes.set_title(title, size=9, y=1, pad=rise + _ROW * narrow)
    if diagram.extreme:
        word = "least" if diagram.kind is Kind.NUMBER else "greatest"
        if any(isnan(notch.fe) for line in diagram.lines for notch in line.notches):
            word += " known"
        value, x = diagram.extreme
        at = value_text(case, x, Kind.LENGTH)
        text = f"{word} {value_text(case, value, diagram.kind)} at {at}"
        end, side = ((0, 1), "left") if narrow else ((1, 1), "right")
        axes.annotate(text, end, (0, rise), "axes fraction", "offset points", ha=side, size=8)
    if named:
        spacing = {"borderpad": 0, "borderaxespad": 0.3, "handlelength": 1.4, "handletextpad": 0.4}
        spacing["columnspacing"] = 0.8 if narrow else 1.4
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=5, fontsize=_SMALL, **spacing)


def _legend(diagrams: Sequence[ShaftDiagram]) -> list[Line2D]:
    """The legend under the panels, of the kinds of line and mark that are used."""
    lines = [line for diagram in diagrams for line in diagram.lines]
    notches = [notch for line in lines for notch in line.notches]
    key = [
        Line2D([], [], color=INK, linewidth=1.3, label="finite elements"),
        Line2D([], [], linestyle="", color=ORANGE, label="handbook", **_HANDBOOK),  # type: ignore[arg-type]
    ]
    if any(line.least_load for line in lines):
        key.append(Line2D([], [], color=INK, linewidth=0.8, dashes=(3, 2), label="least load"))
    if notches:
        diamond = Line2D([], [], linestyle="", marker="D", markersize=3.6, label="notch or step")
        diamond.set_color(INK)
        key.append(diamond)
    if gapped := [line for line in lines if any(isnan(notch.fe) for notch in line.notches)]:
        label = "not rated" if np.isnan(gapped[0].handbook).all() else "Kt unknown"
        key.append(Line2D([], [], color=SERIES[3], linestyle=":", label=label))
    return key
