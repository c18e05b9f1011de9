"""A DXF file as a machined part, and so as a case."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import floor, log10

from shaftcheck._prose import format_list
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.importers.cad.choice import choose_part
from shaftcheck.importers.cad.dxf.features.bores import take_bore
from shaftcheck.importers.cad.dxf.features.cross_sections import note_unexplained_circles
from shaftcheck.importers.cad.dxf.features.floors import take_floors
from shaftcheck.importers.cad.dxf.features.holes import take_holes
from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.features.remainder import name_remainder, note_steps_without_edges
from shaftcheck.importers.cad.dxf.features.slots import take_slots
from shaftcheck.importers.cad.dxf.features.threads import take_threads
from shaftcheck.importers.cad.dxf.sheets.document import load_document, refusing_damage
from shaftcheck.importers.cad.dxf.sheets.entities import read_sheets
from shaftcheck.importers.cad.dxf.strokes import Stroke, as_pair
from shaftcheck.importers.cad.dxf.views.finding import find_views
from shaftcheck.importers.cad.dxf.views.scale import Scale, find_scale
from shaftcheck.importers.cad.dxf.views.true_lengths import Ruler, measure
from shaftcheck.importers.cad.dxf.views.view import SideView
from shaftcheck.importers.cad.part import MachinedPart
from shaftcheck.importers.cad.recognition import part_to_case
from shaftcheck.importers.imported_case import ImportedCase


def read_drawing(data: bytes, part: int | None = None) -> ImportedCase:
    """The case of the round part in a drawing. Of several side views, `part` chooses one."""
    with refusing_damage():
        document = load_document(data)
        sheets = read_sheets(document)
    # ezdxf supplies a header, with a unit, to a file that has none.
    declares_unit = b"$INSUNITS" in data.replace(b"\x00", b"")
    unit_code = document.header.get("$INSUNITS", 0) if declares_unit else 0
    views = [view for sheet in sheets for view in find_views(sheet)]
    unread = sorted({what for sheet in sheets for what in sheet.unread})
    if not views:
        raise _no_round_part(unread)
    scales = [find_scale(view, sheets, unit_code) for view in views]
    index = choose_part(list(map(_description, views, scales)), part, "view")
    machined = _machined_part(views[index], scales[index])
    notes = [f"Not read: {format_list(unread)}."] if unread else []
    if len(views) > 1:
        notes.append("A keyseat, a hole or a bore that only another side view shows is not read.")
    return part_to_case(replace(machined, notes=(*machined.notes, *notes)))


def _no_round_part(unread: list[str]) -> CaseError:
    """The refusal of a drawing in which no view was found, with what was not read of it."""
    cause = "the drawing has no side view of a round part"
    if unread:
        cause += f" (not read: {format_list(unread)})"
    mend = (
        "Draw a closed outline, whole or half, with a centre line along its axis, on a layer that"
        " is not named for dimensions or the frame."
    )
    return input_error("", cause, mend)


def _description(view: SideView, scale: Scale) -> str:
    """A view as the list of choices has it."""
    shape = view.silhouette
    middle = shape.axis.on_sheet((shape.start + shape.end) / 2)
    kind = (
        "a partial view" if any(shape.open_ends) else "a broken view" if view.breaks else "a view"
    )
    layout = f' on the layout "{view.sheet.name}"' if view.sheet.name else ""
    return (
        f"{kind} {scale.show(shape.length)} long and {scale.show(2 * shape.radius)} in diameter,"
        f" at ({middle.real:.5g}, {middle.imag:.5g}){layout}"
    )


def _machined_part(view: SideView, scale: Scale) -> MachinedPart:
    """The part that one view shows."""
    ruler, on_sizes = measure(view, scale)
    interior = Interior(view, ruler)
    take_slots(interior)
    take_holes(interior)
    take_floors(interior)
    note_steps_without_edges(interior)
    threads = take_threads(interior)
    bore = take_bore(interior)
    name_remainder(interior)
    note_unexplained_circles(interior, bore, threads)
    return MachinedPart(
        origin="a DXF drawing",
        outer=_curves(interior.outline, ruler),
        unit=scale.unit,
        precision=ruler.size(_precision(view)),
        bore=_curves(bore, ruler),
        keyseats=tuple(sorted(interior.keyseats, key=lambda seat: seat.start)),
        holes=tuple(sorted(interior.holes, key=lambda hole: hole.at)),
        left_out=tuple(interior.left_out),
        notes=(*scale.notes, *_axis_notes(view), *on_sizes, *interior.notes),
    )


def _precision(view: SideView) -> float:
    """How far a length may be off, as some programs write six digits and some curves are fitted."""
    shape = view.silhouette
    farthest = max(abs(shape.axis.on_sheet(x)) for x in (shape.start, shape.end))
    digits = min(1.2e-5 * 10.0 ** floor(log10(farthest)), 2e-5 * shape.length)
    fitting = min(6 * max(stroke.error for stroke in shape.chain), shape.tolerance / 2)
    return max(digits, fitting, 2 * shape.scatter)


def _axis_notes(view: SideView) -> Iterator[str]:
    """What was assumed about the axis, and which end is which where that is not plain."""
    shape = view.silhouette
    if shape.is_half and not view.has_centre_line and not view.has_diameter_sign:
        yield (
            "The outline has no centre line: it is ASSUMED to be half of a solid shaft, with the"
            " axis along its straight side. If that side is a bore, draw the centre line."
        )
    elif not view.has_centre_line and not view.has_diameter_sign:
        yield "The view has no centre line and no diameter sign: the part is ASSUMED to be round."
    if abs(shape.axis.direction.imag) > 0.7:
        end = "lower" if shape.axis.direction.imag > 0 else "upper"
        yield f"Positions are from the {end} end of the view."


def _curves(chain: Sequence[Stroke], ruler: Ruler) -> tuple[Curve, ...]:
    """A chain of the view in metres from the left end."""

    def true(point: complex) -> complex:
        return complex(ruler.position(point.real), ruler.size(point.imag))

    strokes = (Stroke(true(s.start), true(s.end), s.turn) for s in chain if s.start != s.end)
    return tuple(
        Curve(as_pair(s.start), as_pair(s.end), as_pair(s.centre) if s.turn else None)
        for s in strokes
    )
