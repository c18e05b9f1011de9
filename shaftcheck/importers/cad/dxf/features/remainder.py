"""Whatever is inside or on the outline and is not understood, named with its position."""

from shaftcheck._prose import format_list
from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke
from shaftcheck.importers.cad.grouping import merged_spans

_ADVICE = "Look there for a flat, a pocket, a hole, or a break that shortens the view."


def name_remainder(interior: Interior) -> None:
    """Add an omission for each group of strokes that no feature has taken."""
    view, gap = interior.view, interior.gap
    for line in interior.chain_lines:
        near_surface = abs(line.middle.imag) > 0.6 * interior.radius_at(line.middle.real)
        if line.is_level(interior.tolerance) and near_surface:
            advice = "The segment has the outer diameter, which is too stiff and strong for teeth."
            interior.omit("what a chain line marks, such as teeth", line.left, line.right, advice)
    for start, end in interior.uneven:
        advice = "The two sides of the outline differ there, and the outer one is taken as round."
        interior.omit("a cut in one side", start, end, advice)
    for start, end in view.silhouette.overdrawn:
        advice = "It is taken for a symbol; if it is a key or a cam, allow for it."
        interior.omit("something that stands on the outline", start, end, advice)
    unknown = [
        stroke
        for stroke in interior.strokes
        if not _is_edge(interior, stroke) and not _is_break_line(interior, stroke)
    ]
    for style, what in ((LineStyle.VISIBLE, "lines"), (LineStyle.HIDDEN, "hidden lines")):
        spans = ((stroke.left, stroke.right) for stroke in unknown if stroke.style is style)
        for start, end in merged_spans(spans, 2 * gap):
            interior.omit(
                f"{what} inside the outline that were not understood", start, end, _ADVICE
            )


def note_steps_without_edges(interior: Interior) -> None:
    """Note the steps that lack the line across which the others have, as two flats would."""
    gap, shape = interior.gap, interior.view.silhouette
    visible = [line for line in interior.uprights if line.style is LineStyle.VISIBLE]
    edges = [line.left for line in visible if line.distance(line.left) <= gap]
    steps = [s for s in interior.outline if s.is_upright(interior.tolerance) and s.length > gap]
    bare = [step for step in steps if all(abs(step.left - x) > gap for x in edges)]
    has_edges = any(
        shape.start + gap < line.left < shape.end - gap and interior.view.is_station(line.left)
        for line in visible
        if line.length > interior.radius_at(line.left)
    )
    if bare and has_edges and not shape.is_half:
        places = format_list((interior.ruler.show(step.left) for step in bare), 10)
        interior.notes.append(
            f"No edge runs across the shaft at {places}, unlike at its other corners. The lower"
            " side is ASSUMED to be round: if it has two flats or keyseats, its diameter is wrong."
        )


def _is_edge(interior: Interior, stroke: Stroke) -> bool:
    """Whether a stroke is the line across the shaft at a corner of its outline."""
    return stroke.is_upright(interior.tolerance) and interior.view.is_station(stroke.middle.real)


def _is_break_line(interior: Interior, stroke: Stroke) -> bool:
    """Whether a stroke is the edge of a break, or of a broken-out section."""
    if stroke.freehand and interior.hatching.is_near(stroke.middle.real, 10 * interior.gap):
        return True
    reach = interior.radius_at(stroke.middle.real) * 0.7
    return any(
        a - reach < stroke.left and stroke.right < b + reach for a, b in interior.view.breaks
    )
