"""The Campbell diagram, the critical-speed map and the Bode plot."""

from collections.abc import Iterable, Mapping, Sequence
from math import inf

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator

from shaftcheck._prose import format_number
from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.units.kinds import RPM, Kind
from shaftcheck.fem.beam.rotor.campbell import Campbell, unbalance_excites
from shaftcheck.fem.beam.rotor.critical_speeds import SpeedMap
from shaftcheck.fem.beam.rotor.unbalance import UnbalanceResponse
from shaftcheck.report.formatting import in_units
from shaftcheck.report.plots.lettering import shortened, text_width
from shaftcheck.report.plots.style import (
    GREEN,
    GREY,
    INK,
    ORANGE,
    SERIES,
    axis_label,
    literal,
    new_figure,
)

WIDTH = 7.2
"""The usual width of a figure, in inches."""

_HZ = 2 * np.pi
_COLOURS = SERIES[:6]
_STYLES = {"forward": "-", "backward": "--", "mixed or planar": "-."}
_BAND = {"color": GREEN, "alpha": 0.14, "linewidth": 0, "label": "operating range"}
_MOST_CURVES = 6


def plot_campbell(diagram: Campbell, orders: Sequence[float] = (1,)) -> Figure:
    """Plot a Campbell diagram: whirl frequencies over speed, and a line for each excitation order.

    The damping ratios stand below if there is any damping.
    """
    return campbell_figure(diagram, orders, ())


def campbell_figure(
    diagram: Campbell, orders: Sequence[float], torsional: Iterable[float], width: float = WIDTH
) -> Figure:
    """The Campbell diagram, with a dotted line at each torsional frequency."""
    case, rows = diagram.case, np.argsort(diagram.speeds)
    speeds, top = diagram.speeds[rows] / RPM, float(diagram.speeds.max())
    crossings = [(order, each) for order in orders for each in diagram.crossings(order)]
    ceiling = frequency_ceiling(diagram, max(orders, default=1.0) * top)
    shown = np.flatnonzero((diagram.frequencies < ceiling).any(axis=0))
    damped = bool(np.nan_to_num(diagram.damping_ratios[:, shown]).any())
    sharing = 1 if len(shown) <= len(_COLOURS) else 2  # a backward and a forward line
    with new_figure(width, 6.0 if damped else 4.6) as figure:
        panels = speed_panels(figure, case, [5, 2][: 1 + damped], diagram.speeds)
        axes = panels[0]
        curves = diagram.frequencies[rows] / _HZ, 100 * diagram.damping_ratios[rows]
        for panel, values in zip(panels, curves, strict=False):
            for number, mode in enumerate(shown):
                colour = _COLOURS[number // sharing % len(_COLOURS)]
                _whirl_line(panel, speeds, values[:, mode], diagram.directions[rows, mode], colour)
        for order in orders:
            axes.plot([0, top / RPM], [0, order * top / _HZ], color=INK, linewidth=0.8)
            _label_line(axes, f"{order:g}×", top / RPM, order * top / _HZ)
        for order, each in crossings:
            face = INK if unbalance_excites(case, each) or order != 1 else "white"
            spot = each.speed / RPM, order * each.speed / _HZ
            axes.plot(*spot, "o", color=INK, markerfacecolor=face, markersize=4.5, zorder=5)
        for frequency in (f for f in torsional if f < ceiling):
            axes.axhline(frequency / _HZ, color=GREY, linestyle=":", label="torsion")
        axes.set(ylim=(0, ceiling / _HZ), ylabel="Whirl frequency (Hz)")
        add_title(figure, case, "Campbell diagram")
        if damped:
            panels[1].axhline(0, color=GREY, linewidth=0.8)
            panels[1].set_ylabel("Damping ratio (%)")
        kinds = set(map(_line_kind, diagram.directions[diagram.speeds > 0][:, shown].ravel()))
        keys = [Line2D([], [], color=GREY, ls=s, label=k) for k, s in _STYLES.items() if k in kinds]
        add_legend(figure, axes, keys)
    return figure


def stability_figure(diagram: Campbell, onset: float, width: float = WIDTH) -> Figure:
    """The damping ratios of the least damped modes over speed, with the onset of instability."""
    case, rows = diagram.case, np.argsort(diagram.speeds)
    speeds, ratios = diagram.speeds[rows] / RPM, 100 * diagram.damping_ratios[rows]
    frequencies = diagram.frequencies[rows]
    shown = np.argsort(np.nan_to_num(frequencies, nan=inf).min(axis=0))[: len(_COLOURS)]
    shown = np.union1d(shown, np.flatnonzero((ratios < 0).any(axis=0))[:2])
    reference = onset if onset <= diagram.speeds.max() else case.top_speed
    lowest = float(np.nan_to_num(ratios[:, shown]).min(initial=0.0))
    least = np.nan_to_num(ratios[:, shown], nan=inf).min(axis=0, initial=inf)
    highest = max(3 * float(np.sort(least)[:2].max(initial=0.0)), -2 * lowest, 5.0)
    peak = float(np.nan_to_num(ratios[:, (ratios < 0).any(axis=0)]).max(initial=0.0))
    highest = max(highest, min(1.1 * peak, 4 * highest))  # the growing mode whole, within reason
    with new_figure(width, 4.2) as figure:
        (axes,) = speed_panels(figure, case, [1], diagram.speeds)
        keys: list[Line2D] = []
        for number, mode in enumerate(shown):
            if least[number] < highest:
                colour, known = SERIES[len(keys)], np.isfinite(frequencies[:, mode])
                _whirl_line(axes, speeds, ratios[:, mode], diagram.directions[rows, mode], colour)
                at = np.interp(reference / RPM, speeds[known], frequencies[known, mode])
                keys.append(Line2D([], [], color=colour, label=case.show(at, Kind.FREQUENCY, 3)))
        bottom = min(1.2 * lowest, -0.15 * highest)
        axes.axhspan(bottom, 0, color=ORANGE, alpha=0.08, linewidth=0, label="unstable")
        axes.axhline(0, color=GREY, linewidth=0.8)
        if onset <= diagram.speeds.max():
            label = f"onset, {case.show(onset, Kind.SPEED)}"
            axes.plot(
                onset / RPM, 0, "o", color=INK, markersize=5, zorder=5, label=label, clip_on=False
            )
        axes.set(ylim=(bottom, highest), ylabel="Damping ratio (%)")
        add_title(figure, case, "Stability")
        kinds = set(map(_line_kind, diagram.directions[diagram.speeds > 0][:, shown].ravel()))
        keys += [
            Line2D([], [], color=GREY, ls=s, label=k) for k, s in _STYLES.items() if k in kinds
        ]
        add_legend(figure, axes, keys)
    return figure


def plot_response(response: UnbalanceResponse) -> Figure:
    """Plot the unbalance response as a Bode plot: orbits, phase and bearing forces over speed.

    If there are many places, the six that move most are drawn.
    """
    return response_figure(response)


def response_figure(response: UnbalanceResponse, width: float = WIDTH) -> Figure:
    """The Bode plot, at a given width in inches."""
    case, rows = response.case, np.argsort(response.speeds)
    rows = rows[response.speeds[rows] > 0]
    speeds = response.speeds[rows] / RPM
    moving = {p: a for p, a in response.amplitude.items() if (a > response.errors).any()}
    places, supports = _greatest(moving), _greatest(response.bearing_force)
    names = dict.fromkeys([*places, *supports])
    colours = {name: SERIES[i % len(SERIES)] for i, name in enumerate(names)}
    unit, size = ("mil", 25.4e-6) if case.units == "us" else ("µm", 1e-6)
    with new_figure(width, 6.4 if supports else 4.8) as figure:
        panels = speed_panels(figure, case, [3, 2, 2][: 2 + bool(supports)], response.speeds)
        for place in places:
            panels[0].plot(speeds, moving[place][rows] / size, color=colours[place], linewidth=1.3)
            lag = (np.degrees(response.phase[place][rows]) + 45) % 360 - 45
            wraps = np.flatnonzero(np.abs(np.diff(lag)) > 200) + 1
            broken = np.insert(speeds, wraps, np.nan), np.insert(lag, wraps, np.nan)
            panels[1].plot(*broken, color=colours[place], linewidth=1.3)
        for name in supports:
            force = in_units(response.bearing_force[name][rows], Kind.FORCE, case.units)
            panels[2].plot(speeds, force, color=colours[name], linewidth=1.3)
        log_axis(panels[0], f"Orbit, zero to peak ({unit})")
        panels[1].set(ylim=(-50, 320), yticks=range(0, 271, 90), ylabel="Phase lag (deg)")
        if supports:
            log_axis(panels[2], axis_label("Bearing force", Kind.FORCE, case.units))
        add_title(figure, case, "Unbalance response")
        keys = [Line2D([], [], color=c, label=_name(name)) for name, c in colours.items()]
        add_legend(figure, panels[0], keys)
    return figure


def map_figure(case: Case, found: SpeedMap, width: float = WIDTH) -> Figure:
    """The critical-speed map, with a dashed line for the case's own bearings.

    If all bearings are alike, each critical speed lies where that line meets its curve.
    """
    stiffness = in_units(found.stiffness, Kind.STIFFNESS, case.units)
    with new_figure(width) as figure:
        axes = figure.subplots()
        for number, speeds in enumerate(found.speeds.T, 1):
            axes.loglog(stiffness, speeds / RPM, label=f"critical speed {number}")
        _operating_range(axes, case, along_x=False)
        limits = axes.get_ylim()
        speeds = np.geomspace(*limits, 80)
        curves = [
            [support.direct_stiffness(speed * RPM)[plane] for speed in speeds]
            for support in case.supports
            for plane in (0, 1)
        ]
        for curve in {tuple(curve) for curve in curves if 0 < max(curve) < inf}:
            label = "this case's bearings"
            actual = in_units(np.array(curve), Kind.STIFFNESS, case.units)
            axes.plot(actual, speeds, "--", color=INK, linewidth=0.8, label=label)
        axes.set(xlim=stiffness[[0, -1]], ylim=limits, ylabel="Speed (rpm)")
        axes.set_xlabel(axis_label("Stiffness of each bearing", Kind.STIFFNESS, case.units))
        plain_log_ticks(axes)
        add_title(figure, case, "Critical-speed map")
        add_legend(figure, axes, [])
    return figure


def add_title(figure: Figure, case: Case, subject: str) -> None:
    """Title a figure with its subject and the case's title."""
    title = f"{subject}: {case.title}" if case.title else subject
    text = literal(shortened(title, 11.6, 70 * figure.get_figwidth()))
    figure.suptitle(text, x=0.01, ha="left", fontsize=10, fontweight="bold")


def _name(name: str) -> str:
    return literal(shortened(name, 9, 70))


def _line_kind(direction: str) -> str:
    return "mixed or planar" if direction in ("mixed", "planar") else direction


def _whirl_line(
    axes: Axes, speeds: Floats, values: Floats, directions: Iterable[str], colour: str
) -> None:
    """Draw one mode's line, with each stretch in the style of the whirl at its faster end."""
    kinds = np.array([_line_kind(direction) for direction in directions])
    for kind, style in _STYLES.items():
        ends = (kinds == kind) & (speeds > 0)
        ends[:-1] |= ends[1:].copy()
        if ends.any():
            line = np.where(ends, values, np.nan)
            marker = "o" if len(speeds) == 1 else ""
            axes.plot(speeds, line, linestyle=style, marker=marker, color=colour, linewidth=1.4)


def frequency_ceiling(diagram: Campbell, excitation: float) -> float:
    """The top of the frequency axis: above the excitation, the modes near it and the lowest two."""
    peaks = np.sort(np.nan_to_num(diagram.frequencies).max(axis=0))
    near = [*peaks[:2], *peaks[peaks < 1.6 * excitation]]
    return 1.08 * float(max([excitation, *near])) or 1.0


def _greatest(curves: Mapping[str, Floats]) -> list[str]:
    """The names of the curves with the highest peaks, in their given order."""
    kept = sorted(curves, key=lambda name: -curves[name].max())[:_MOST_CURVES]
    return [name for name in curves if name in kept and curves[name].any()]


def speed_panels(figure: Figure, case: Case, heights: list[int], speeds: Floats) -> list[Axes]:
    """Stacked panels over one speed axis, each with the operating range marked."""
    grid = figure.subplots(len(heights), sharex=True, height_ratios=heights, squeeze=False)
    panels: list[Axes] = list(grid[:, 0])
    for axes in panels:
        _operating_range(axes, case, along_x=True)
    low, high = float(speeds.min()), float(speeds.max())
    limits = (low if high / 20 < low < high else 0.0) / RPM, high / RPM or 1.0
    panels[-1].set(xlim=limits, xlabel="Speed (rpm)")
    figure.align_ylabels()
    return panels


def _operating_range(axes: Axes, case: Case, *, along_x: bool) -> None:
    """Shade the operating range, or mark a single running speed."""
    low, high = (speed / RPM for speed in case.operation.range or (0.0, 0.0))
    if low < high:
        (axes.axvspan if along_x else axes.axhspan)(low, high, **_BAND)  # type: ignore[arg-type]
    elif high:
        line = axes.axvline if along_x else axes.axhline
        line(high, color=GREEN, linewidth=4, alpha=0.3, label="running speed")


def log_axis(axes: Axes, label: str) -> None:
    """Give the y axis a log scale that leaves out the first decades of the rise from rest."""
    axes.set_ylabel(label)
    curves = [np.asarray(line.get_ydata()) for line in axes.lines]
    if curves := [curve for curve in curves if len(curve) > 2 and curve.any()]:
        highest = max(curve.max() for curve in curves)
        lowest = min(np.median(curve) for curve in curves) / 30
        axes.set(yscale="log", ylim=(max(lowest, 1e-6 * highest), 2 * highest))
        plain_log_ticks(axes)


def plain_log_ticks(axes: Axes) -> None:
    low, high = axes.get_ylim()
    if high < 1000 * low:
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: format_number(value, 3)))
    axes.minorticks_off()


def _label_line(axes: Axes, text: str, x: float, y: float) -> None:
    place = {"xytext": (4, 0), "textcoords": "offset points", "va": "center"}
    axes.annotate(text, (x, y), annotation_clip=False, **place)  # type: ignore[arg-type]


def add_legend(figure: Figure, axes: Axes, keys: list[Line2D]) -> None:
    """Put a legend under the figure, in as few rows as its width allows."""
    handles, labels = axes.get_legend_handles_labels()
    entries: list[tuple[str, Artist]] = [(str(key.get_label()), key) for key in keys]
    if entries := [*entries, *dict(zip(labels, handles, strict=True)).items()]:
        widest = max(text_width(text, 9) for text, _ in entries) + 45
        rows = -(-len(entries) // max(int(72 * figure.get_figwidth() / widest), 1))
        texts, marks = zip(*entries, strict=True)
        figure.legend(marks, texts, loc="outside lower center", ncols=-(-len(entries) // rows))
