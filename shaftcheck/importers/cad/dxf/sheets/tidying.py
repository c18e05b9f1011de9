"""A sheet made ready for the search for views."""

from dataclasses import replace

import numpy as np

from shaftcheck.importers.cad.dxf.sheets.circles import find_circles
from shaftcheck.importers.cad.dxf.sheets.dashes import join_dashes
from shaftcheck.importers.cad.dxf.sheets.exploded import take_exploded_dimensions
from shaftcheck.importers.cad.dxf.sheets.facets import join_facets
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawingSheet
from shaftcheck.importers.cad.dxf.strokes import Stroke, grid_cell


def drawn_size(sheet: DrawingSheet) -> float:
    """The size of what is drawn, which a stray line far from the rest does not change."""
    points = np.array([end for stroke in sheet.strokes for end in stroke.ends])
    low, high = np.percentile([points.real, points.imag], [3, 97], axis=1, method="nearest")
    longest = max(stroke.length for stroke in sheet.strokes)
    return min(float(np.hypot(*(high - low))) or longest, 3 * longest)


def tidied(sheet: DrawingSheet, gap: float) -> DrawingSheet:
    """A copy without duplicates, facets and dashes, with its circles and loose dimensions found."""
    strokes = join_facets(_without_duplicates(sheet.strokes, gap / 1000), gap / 100)
    copy = replace(
        sheet, strokes=join_dashes(strokes, gap), dimensions=list(sheet.dimensions), gap=gap
    )
    take_exploded_dimensions(copy)
    copy.circles = find_circles(copy.strokes, gap)
    return copy


def _without_duplicates(strokes: list[Stroke], grain: float) -> list[Stroke]:
    """The strokes, with those that are drawn twice kept once and mere dots left out."""
    unique: dict[object, Stroke] = {}
    for stroke in strokes:
        if abs(stroke.end - stroke.start) > grain:
            points = frozenset(grid_cell(point, grain) for point in (*stroke.ends, stroke.middle))
            unique.setdefault((points, stroke.style), stroke)
    return list(unique.values())
