"""Pictures of one notch: its mesh, its stress and its convergence."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import Normalize, to_rgba
from matplotlib.figure import Figure
from matplotlib.ticker import FixedFormatter, FixedLocator, MaxNLocator
from matplotlib.tri import Triangulation

from shaftcheck.cases.loadings import Loading
from shaftcheck.cases.units.kinds import Kind, UnitSystem
from shaftcheck.fem.solid.notches.factors import ComputedKt
from shaftcheck.fem.solid.notches.fields import NotchField
from shaftcheck.report.formatting import in_units
from shaftcheck.report.plots.drawing.canvas import strip
from shaftcheck.report.plots.notches.cutaway import PROJECTION, draw_cutaway
from shaftcheck.report.plots.style import INK, SERIES, STEEL, axis_label, new_figure

_COLOURS = "viridis"
_LEFT, _SIDE, _GAP, _RIGHT = 52.0, 112.0, 40.0, 50.4
_TOP, _LOWER_TOP, _LOWER_HEIGHT = 19.0, 173.0, 78.0
"""The layout of the stress figure, in points."""
_GROWN = 30.0
"""By how much a 3D close-up is larger, since it has no scales."""


def stress_figure(field: NotchField, system: UnitSystem) -> Figure:
    """For each load, a close-up coloured by stress with the peak ringed, and Kt's convergence."""
    factors, solid = field.factors, field.mesh.dimension == 3
    scale = Normalize(0, max(factor.value for factor in factors.values()))
    width = _LEFT + len(factors) * (_SIDE + _GAP) - _GAP + _RIGHT
    grown = _GROWN if solid else 0.0

    def panel(left: float, top: float, across: float, high: float) -> Axes:
        return strip(figure, top, high, left, width - left - across)

    with new_figure(width / 72, 4.1, arranged=False) as figure:
        lefts = _LEFT + (_SIDE + _GAP) * np.arange(len(factors))
        above = [panel(left - grown, _TOP, _SIDE + grown, _SIDE + grown) for left in lefts]
        below = [panel(left, _LOWER_TOP, _SIDE, _LOWER_HEIGHT) for left in lefts]
        for view, convergence, (loading, factor) in zip(above, below, factors.items(), strict=True):
            if solid:
                colours = colormaps[_COLOURS](scale(field.stress(loading)))
                close_up = factor.position, field.shape.close_up_reach
                draw_cutaway(view, field.mesh, colours, ("white", 0.45), close_up)
                peak = PROJECTION @ factor.position
            else:
                peak = in_units(np.array(factor.position), Kind.LENGTH, system)
                _close_up(view, field, loading, scale, system)
            view.plot(*peak, "o", markersize=7, color="#d7191c", fillstyle="none")
            view.set_title(_title(loading, factors))
            _convergence(convergence, factor, field.tabulated)
        below[0].set_ylabel("Kt")
        if not solid:
            above[0].set_ylabel(axis_label("y" if field.flat else "radius", Kind.LENGTH, system))
        bar = panel(width - _RIGHT + 8, _TOP, 7, _SIDE + grown)
        figure.colorbar(ScalarMappable(scale, _COLOURS), bar, label="stress over nominal")
        return figure


def mesh_figure(field: NotchField, system: UnitSystem) -> Figure:
    """A picture of the whole mesh, and of its part at the notch."""
    mesh = field.mesh
    with new_figure(7.2, 2.6) as figure:
        whole, close = figure.subplots(1, 2, width_ratios=(2.2, 1))
        for axes in (whole, close):
            if mesh.dimension == 3:
                steel = np.tile(to_rgba(STEEL), (len(mesh.points), 1))
                close_up = field.factors["tension"].position, field.shape.close_up_reach
                draw_cutaway(axes, mesh, steel, (INK, 0.9), close_up if axes is close else None)
                continue
            edges = in_units(mesh.points[mesh.outlines], Kind.LENGTH, system)
            axes.add_collection(PolyCollection(list(edges), fc=STEEL, ec=INK, lw=0.35))
            axes.autoscale_view()
            axes.set(aspect=1, xlabel=axis_label("x", Kind.LENGTH, system))
            axes.grid(False)
        if mesh.dimension == 2:
            _frame(close, field, "tension", system)
            whole.set_ylabel(axis_label("y" if field.flat else "radius", Kind.LENGTH, system))
        noun = "triangles" if mesh.dimension == 2 else "tetrahedra"
        whole.set_anchor("N")
        close.set_anchor("N")
        whole.set_title(f"{len(mesh.cells):,} curved {noun} of order {mesh.order}")
        close.set_title("At the notch")
        return figure


def _title(loading: Loading, factors: Mapping[Loading, ComputedKt]) -> str:
    return f"{loading.capitalize()}: Kt = {factors[loading].value:#.4g}"


def _convergence(axes: Axes, factor: ComputedKt, tabulated: bool) -> None:
    """Plot Kt at each order, over a band of its stated error. A table's Kt is a line."""
    levels, value = factor.levels, factor.value
    axes.axhspan(value - factor.error, value + factor.error, color=SERIES[0], alpha=0.2, lw=0)
    axes.plot([level.value for level in levels], "o-", color=SERIES[0], markersize=4)
    first = levels[0].cells
    orders = [f"{n.order}" if n.cells == first else f"{n.order}\nfiner" for n in levels]
    if tabulated:
        axes.axhline(value, color=SERIES[0], linewidth=0.8)
        for text, x, y in (("table", 0.03, value), ("picture", 0.55, levels[0].value)):
            side = "top" if y < value else "bottom"
            axes.text(x, y, text, size=8, va=side, transform=axes.get_yaxis_transform())
    axes.xaxis.set_major_locator(FixedLocator(range(len(levels))))
    axes.xaxis.set_major_formatter(FixedFormatter(orders))
    axes.set_xlabel("order of the elements")
    axes.margins(0.12, 0.25 if tabulated else 0.12)
    axes.tick_params("y", labelsize=8, length=2.5, pad=2)
    axes.yaxis.set_major_locator(MaxNLocator(4))
    axes.ticklabel_format(axis="y", useOffset=False)


def _close_up(
    axes: Axes, field: NotchField, loading: Loading, scale: Normalize, system: UnitSystem
) -> None:
    """Draw a plane mesh around its peak, coloured by stress."""
    mesh, points = field.mesh, in_units(field.mesh.points, Kind.LENGTH, system)
    top = float(scale.vmax or 1.0)
    stress, levels = np.minimum(field.stress(loading), top), np.linspace(0, top, 21)
    _frame(axes, field, loading, system)
    low, high = np.transpose([axes.get_xlim(), axes.get_ylim()])
    nodes = points[mesh.cells]
    seen = ((nodes.max(axis=1) >= low) & (nodes.min(axis=1) <= high)).all(axis=1)
    framed = replace(mesh, cells=mesh.cells[seen])
    triangles = Triangulation(points[:, 0], points[:, 1], framed.triangles)
    axes.tricontourf(triangles, stress, levels, cmap=_COLOURS, norm=scale)
    edges = list(points[framed.outlines])
    axes.add_collection(LineCollection(edges, colors="white", linewidths=0.25, alpha=0.5))
    axes.set(aspect=1, xlabel=axis_label("x", Kind.LENGTH, system))
    axes.grid(False)


def _frame(axes: Axes, field: NotchField, loading: Loading, system: UnitSystem) -> None:
    """Limit the axes to a square around the arc of the peak, most of it in the material."""
    notch, peak = field.mesh.points[field.mesh.nodes("notch")], field.factors[loading].position
    radius = getattr(field.shape, "radius", np.inf)
    arc = in_units(notch[np.abs(notch[:, 0] - peak[0]) <= 2 * radius], Kind.LENGTH, system)
    (x, y), half = (arc.min(axis=0) + arc.max(axis=0)) / 2, 1.1 * np.ptp(arc, axis=0).max()
    x, y = (x, y - 0.3 * half) if np.isfinite(radius) else (half, half)
    axes.set(xlim=(x - half, x + half), ylim=(y - half, y + half))
    axes.locator_params(nbins=4)
