"""A sheet made ready for the search for views."""

from dataclasses import replace

import numpy as np

from shaftcheck.importers.cad.dxf.sheets.dashes import join_dashes
from shaftcheck.importers.cad.dxf.sheets.exploded import take_exploded_dimensions
from shaftcheck.importers.cad.dxf.sheets.fitting import join_facets, without_duplicates
from shaftcheck.importers.cad.dxf.sheets.rings import find_rings
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawingSheet


def drawn_size(sheet: DrawingSheet) -> float:
    """The size of what is drawn, which a stray line far from the rest does not change."""
    points = np.array([end for stroke in sheet.strokes for end in stroke.ends])
    low, high = np.percentile([points.real, points.imag], [3, 97], axis=1, method="nearest")
    longest = max(stroke.length for stroke in sheet.strokes)
    return min(float(np.hypot(*(high - low))) or longest, 3 * longest)


def tidied(sheet: DrawingSheet, gap: float) -> DrawingSheet:
    """A copy without duplicates, facets and dashes, with its circles and loose dimensions found."""
    strokes = join_facets(without_duplicates(sheet.strokes, gap / 1000), gap / 100)
    copy = replace(
        sheet, strokes=join_dashes(strokes, gap), dimensions=list(sheet.dimensions), gap=gap
    )
    take_exploded_dimensions(copy)
    copy.rings = find_rings(copy.strokes, gap)
    return copy
