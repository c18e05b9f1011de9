"""The walk through a document's layouts and blocks that gathers its sheets."""

from cmath import exp
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import pairwise
from math import radians
from typing import Any

from ezdxf.document import Drawing
from ezdxf.math import Matrix44, Vec3
from ezdxf.path import from_hatch

from shaftcheck._files import printable
from shaftcheck.cases.errors import input_error
from shaftcheck.importers.cad.dxf.sheets import limits
from shaftcheck.importers.cad.dxf.sheets.dimensions import read_dimension, readable, text_of
from shaftcheck.importers.cad.dxf.sheets.entity_curves import CURVES, CurveReader, project
from shaftcheck.importers.cad.dxf.sheets.facets import join_polyline
from shaftcheck.importers.cad.dxf.sheets.line_styles import is_symbol, line_style
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawingSheet, Lettering
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke, corners

_PLANES = (
    Matrix44(),
    Matrix44.ucs((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    Matrix44.ucs((0, 0, 1), (1, 0, 0), (0, 1, 0)),
)
"""The views onto the xy, the xz and the yz plane, in any of which a sketch may be exported."""
_UNREAD = {
    **dict.fromkeys(("3DSOLID", "BODY", "MESH", "3DFACE", "SURFACE"), "3D bodies"),
    **dict.fromkeys(("IMAGE", "PDFUNDERLAY", "OLE2FRAME"), "pictures"),
    "REGION": "regions",
    "ACAD_PROXY_ENTITY": "objects of add-on programs",
}


@dataclass(frozen=True)
class _Placement:
    """Where a block is put, and what its entities inherit from its reference."""

    matrix: Matrix44
    layer: str = "0"
    line_type: str = "CONTINUOUS"
    blocks: tuple[str, ...] = ()
    in_symbol: bool = False


def read_sheets(document: Drawing) -> list[DrawingSheet]:
    """Model space and then each layout, with whatever is frozen, off or invisible left out."""
    walk = _Walk(document)
    for plane in _PLANES:
        model = walk.sheet("", document.modelspace(), plane)
        if not _is_edge_on(model.strokes):
            break
    names = document.layouts.names_in_taborder()[1:]
    return [model, *(walk.sheet(name, document.layouts.get(name), _PLANES[0]) for name in names)]


def _is_edge_on(strokes: list[Stroke]) -> bool:
    """Whether all the strokes lie on one level or upright line, as a sketch does from its side."""
    if not strokes:
        return False
    low, high = corners(strokes)
    return min((high - low).real, (high - low).imag) <= 1e-9 * abs(high - low)


class _Walk:
    """Gathers sheets from one document, within the limits."""

    def __init__(self, document: Drawing) -> None:
        self._document = document
        self._layers = {layer.dxf.name.lower(): layer for layer in document.layers}
        self._style = cache(partial(line_style, document))
        self._curves = CurveReader()
        self._count = 0

    def sheet(self, name: str, entities: Iterable[Any], plane: Matrix44) -> DrawingSheet:
        """The sheet that some entities draw, seen square to a plane."""
        sheet = DrawingSheet(name)
        for entity in entities:
            self._add(sheet, entity, _Placement(plane))
        return sheet

    def _spend(self, count: int) -> None:
        """Count entities towards the limit."""
        self._count += count
        if self._count > limits.ENTITIES:
            raise limits.too_large("entities once its blocks are expanded", limits.ENTITIES)

    def _add(self, sheet: DrawingSheet, entity: Any, parent: _Placement) -> None:
        """Add whatever one entity draws to the sheet."""
        self._spend(1)
        kind, dxf, matrix = entity.dxftype(), entity.dxf, parent.matrix
        if kind in _UNREAD:
            sheet.unread.add(_UNREAD[kind])
        if not dxf.is_supported("linetype") or dxf.invisible:
            return
        name = parent.layer if dxf.layer == "0" else dxf.layer
        layer = self._layers.get(name.lower())
        # A block on a layer that is merely off still shows its entities on other layers.
        if layer and (layer.is_frozen() or (layer.is_off() and kind != "INSERT")):
            sheet.unread.add(f'the frozen or off layer "{printable(name)}"')
            return
        inherited = {"BYLAYER": layer.dxf.linetype if layer else "", "BYBLOCK": parent.line_type}
        line_type = inherited.get(dxf.linetype.upper(), dxf.linetype)
        if kind in CURVES:
            style = LineStyle.ANNOTATION if parent.in_symbol else self._style(line_type, name)
            strokes = [s for s in self._curves.strokes(entity, matrix, style) if s.start != s.end]
            self._spend(max(len(strokes) - 1, 0))
            sheet.strokes += join_polyline(strokes) if "POLYLINE" in kind else strokes
            sheet.triangles += _tapered_segments(entity, strokes)
        elif kind == "INSERT":
            self._insert(sheet, entity, replace(parent, layer=name, line_type=line_type))
        elif kind in ("TEXT", "MTEXT", "ATTRIB"):
            sheet.letterings.append(_lettering(entity, matrix))
        elif kind == "DIMENSION" and (dimension := read_dimension(entity, matrix)):
            sheet.dimensions.append(dimension)
        elif kind in ("SOLID", "TRACE"):
            sheet.triangles.append(tuple({project(matrix, v) for v in entity.wcs_vertices()}))
        elif kind == "HATCH":
            self._hatch(sheet, entity, matrix)

    def _insert(self, sheet: DrawingSheet, reference: Any, parent: _Placement) -> None:
        """Add the entities of a block, once for each place at which a reference puts it."""
        name = reference.dxf.name
        block, quoted = self._document.blocks.get(name), f'"{printable(name)}"'
        if block is None or block.block is None:
            sheet.unread.add(f"the block {quoted}, which the file does not define")
            return
        if block.block.is_xref or block.block.is_xref_overlay:
            sheet.unread.add(f"the external reference {quoted}, which is never followed")
            return
        if name.lower() in parent.blocks:
            cause = f"the block {quoted} contains itself"
            raise input_error("", cause, "Audit the drawing in the CAD program, and save it again.")
        if len(parent.blocks) >= limits.BLOCK_DEPTH:
            raise limits.too_large("blocks one inside the other", limits.BLOCK_DEPTH)
        self._spend(reference.mcount - 1)
        for attribute in reference.attribs:
            self._add(sheet, attribute, parent)
        blocks, in_symbol = (*parent.blocks, name.lower()), parent.in_symbol or is_symbol(name)
        for copy in reference.multi_insert() if reference.mcount > 1 else [reference]:
            matrix = copy.matrix44() @ parent.matrix
            placement = replace(parent, matrix=matrix, blocks=blocks, in_symbol=in_symbol)
            for entity in block:
                self._add(sheet, entity, placement)

    def _hatch(self, sheet: DrawingSheet, hatch: Any, matrix: Matrix44) -> None:
        """Add a hatched area by its boundary. A filled triangle may be an arrowhead instead."""
        boundary = []
        for path in from_hatch(hatch):
            self._spend(len(path) // 4)
            points = [project(matrix, point) for point in path.flattening(1e12, segments=4)]
            boundary += [Stroke(a, b) for a, b in pairwise([*points, *points[:1]]) if a != b]
        if len(boundary) == 3 and hatch.dxf.solid_fill:
            sheet.triangles.append(tuple(side.start for side in boundary))
        elif boundary:
            sheet.hatches.append(boundary)


def _tapered_segments(entity: Any, strokes: list[Stroke]) -> list[tuple[complex, ...]]:
    """The arrowheads that a polyline draws by narrowing to a point."""
    if entity.dxftype() != "LWPOLYLINE" or not entity.has_width:
        return []
    triangles: list[tuple[complex, ...]] = []
    for (start, end), stroke in zip(entity.get_points("se"), strokes, strict=False):
        if bool(start) != bool(end):
            tip, base = stroke.ends if end else stroke.reversed().ends
            triangles.append((tip, base + (tip - base) * 0.15j, base - (tip - base) * 0.15j))
    return triangles


def _lettering(entity: Any, matrix: Matrix44) -> Lettering:
    """A text, with its middle estimated from its anchor and its number of letters."""
    dxf, text = entity.dxf, readable(text_of(entity))
    if entity.dxftype() == "MTEXT":
        row, column = divmod(dxf.attachment_point - 1, 3)
        height, anchor, angle = dxf.char_height, dxf.insert, entity.get_rotation()
    else:
        row, column = 2, dxf.halign if dxf.halign < 3 else 1
        aligned = (dxf.halign or dxf.valign) and dxf.hasattr("align_point")
        anchor = entity.ocs().to_wcs(dxf.align_point if aligned else dxf.insert)
        height, angle = dxf.height, dxf.rotation
    shift = height * complex(0.4 * len(text) * (1 - column), (row - 1) / 2)
    shift *= exp(1j * radians(angle))
    scale = abs(project(matrix, (0, 1, 0)) - project(matrix, (0, 0, 0)))
    return Lettering(text, project(matrix, anchor + Vec3(shift.real, shift.imag)), height * scale)
