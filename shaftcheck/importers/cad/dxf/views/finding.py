"""The side views of round parts on a sheet."""

from collections.abc import Iterator

from shaftcheck.importers.cad.dxf.sheets import limits
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawingSheet
from shaftcheck.importers.cad.dxf.sheets.tidying import drawn_size, tidied
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke
from shaftcheck.importers.cad.dxf.views.axes import axes_beside, directions, edge_axes, mirror_axes
from shaftcheck.importers.cad.dxf.views.breaks import join_broken_views
from shaftcheck.importers.cad.dxf.views.figures import closed_figures, open_figures, size_of
from shaftcheck.importers.cad.dxf.views.roundness import is_frame, is_round
from shaftcheck.importers.cad.dxf.views.silhouettes import silhouettes
from shaftcheck.importers.cad.dxf.views.view import SideView

_GAP = 1e-3
_MOST_FIGURES = 40
_MOST_CENTRE_LINES = 200
_SMALLEST = 0.08
"""The size of a view, at least, as a share of the largest view's."""


def find_views(sheet: DrawingSheet) -> list[SideView]:
    """The views that show a round part from the side, longest first.

    Gaps are closed up to a share of the sheet's size, and less if the views turn out to be small.
    """
    if not sheet.strokes:
        return []
    gap = _GAP * drawn_size(sheet)
    views = _views(tidied(sheet, gap))
    finer = 2 * _GAP * views[0].silhouette.length if views else gap / 5
    return _views(tidied(sheet, finer)) if finer < gap / 1.5 else views


def _views(sheet: DrawingSheet) -> list[SideView]:
    """The views on a tidied sheet: from closed figures, or else from open half outlines."""
    arcs = {arc for circle in sheet.circles for arc in circle.arcs}
    kept = (LineStyle.VISIBLE, LineStyle.CHAIN)
    strokes = [s for s in sheet.strokes if s.style in kept and s not in arcs]
    figures = _within_limit(closed_figures(strokes, sheet.gap))
    found = [view for figure in figures for view in _best_views(figure, sheet)]
    views = [view for view in join_broken_views(_outermost(found)) if is_round(view, figures)]
    if not views:
        loose = _within_limit(open_figures(strokes, sheet.gap))
        found += [view for figure in loose for view in _halves(figure, sheet)]
        views = [view for view in found if view.silhouette.is_half and is_round(view, figures)]
    certain = [view for view in views if view.has_centre_line or not view.silhouette.is_half]
    views = _outermost(certain or views)
    sizes = [max(view.silhouette.length, 2 * view.silhouette.radius) for view in views]
    return [view for view, size in zip(views, sizes, strict=True) if size > _SMALLEST * max(sizes)]


def _within_limit(figures: list[list[Stroke]]) -> list[list[Stroke]]:
    """The largest figures. Refuses one that has too many strokes."""
    large = [figure for figure in figures if size_of(figure) > size_of(figures[0]) / 100]
    if any(len(figure) > limits.VIEW_STROKES for figure in large):
        raise limits.too_large("lines and arcs in one view", limits.VIEW_STROKES)
    return large[:_MOST_FIGURES]


def _best_views(figure: list[Stroke], sheet: DrawingSheet) -> list[SideView]:
    """The views along the likeliest axis of a figure: several, if a line joins them."""
    choices = []
    longest = sorted(sheet.strokes, key=lambda stroke: -stroke.length)[:_MOST_CENTRE_LINES]
    for direction in directions(figure):
        whole = [(axis, False) for axis in mirror_axes(figure, direction, sheet.gap)]
        beside = axes_beside(figure, direction, _centre_lines(longest, figure, sheet), sheet.gap)
        halves = [(axis, True) for axis in (*beside, *edge_axes(figure, direction, sheet.gap))]
        for axis, is_half in (*whole, *halves):
            if found := silhouettes(figure, axis, sheet.gap, is_half):
                choices.append([SideView(sheet, silhouette) for silhouette in found])
    return max(choices, key=lambda views: max(map(_likelihood, views)), default=[])


def _centre_lines(strokes: list[Stroke], figure: list[Stroke], sheet: DrawingSheet) -> list[Stroke]:
    """Chain lines, and on a sheet that has none the continuous lines that may stand for them."""
    chains = [stroke for stroke in strokes if stroke.style is LineStyle.CHAIN]
    length = size_of(figure)
    return chains or [
        s for s in strokes if s.style is LineStyle.VISIBLE and s.length < 1.5 * length
    ]


def _halves(figure: list[Stroke], sheet: DrawingSheet) -> Iterator[SideView]:
    """The half outlines that a figure makes with the line between its two ends."""
    for direction in directions(figure):
        for axis in edge_axes(figure, direction, sheet.gap):
            for silhouette in silhouettes(figure, axis, sheet.gap, is_half=True):
                if not any(silhouette.open_ends):
                    yield SideView(sheet, silhouette)


def _likelihood(view: SideView) -> tuple[bool, bool, bool, bool, float]:
    """A key by which the likeliest reading of a figure comes last."""
    shape = view.silhouette
    marked = view.has_centre_line or view.has_diameter_sign
    is_whole = not shape.is_half
    is_long = shape.length >= (2 if is_whole else 1) * shape.radius
    even = shape.length - sum(end - start for start, end in (*shape.uneven, *shape.overdrawn))
    return marked, marked and is_whole, is_long, is_whole, even


def _outermost(views: list[SideView]) -> list[SideView]:
    """The views, longest first, without those inside another, as a keyseat or a second half is."""
    kept: list[SideView] = []
    order = sorted(views, key=lambda v: (-round(v.silhouette.length / v.gap), v.silhouette.is_half))
    for view in order:
        if not any(_lies_in(view, other) for other in kept):
            kept.append(view)
    return kept


def _lies_in(view: SideView, other: SideView) -> bool:
    """Whether a view lies inside another, or is a half that borrows the other's centre line."""
    if is_frame(other):
        return False
    shape = view.silhouette
    middle = other.silhouette.axis.point(shape.axis.on_sheet((shape.start + shape.end) / 2))
    return other.holds(middle)
