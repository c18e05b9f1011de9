"""The check of a view against its dimensions, and the lengths that a shortened view leaves out."""

from dataclasses import dataclass

import numpy as np

from shaftcheck._files import printable
from shaftcheck._prose import format_count, format_list
from shaftcheck.cases.errors import input_error
from shaftcheck.importers.cad.dxf.views.gaps import end_at_gap
from shaftcheck.importers.cad.dxf.views.scale import Scale, agrees, measurements
from shaftcheck.importers.cad.dxf.views.view import SideView
from shaftcheck.importers.cad.round_numbers import METRES

_REDRAW = "Draw the view to scale, or correct the dimension."


@dataclass(frozen=True)
class Ruler:
    """Turns positions in a view into metres from the left end of the shaft."""

    scale: Scale
    start: float
    insertions: tuple[tuple[float, float], ...]
    """Positions, each with the length that the view leaves out there."""

    def _along(self, x: float) -> float:
        return x - self.start + sum(length for at, length in self.insertions if at < x)

    def position(self, x: float) -> float:
        return self._along(x) * self.scale.metres

    def size(self, length: float) -> float:
        return length * self.scale.metres

    def show(self, x: float) -> str:
        """A position as a note has it."""
        return self.scale.show(self._along(x))


def measure(view: SideView, scale: Scale) -> tuple[Ruler, list[str]]:
    """The ruler of a view, and notes on what its dimensions confirm.

    Refuses a view whose sizes can be neither trusted nor worked out from the dimensions.
    """
    as_drawn = Ruler(scale, view.silhouette.start, ())
    shape = view.silhouette
    if any(shape.open_ends):
        end = as_drawn.show(shape.start if shape.open_ends[0] else shape.end)
        cause = f"the outline has no end face at {end}, so it shows only a part of the shaft"
        raise input_error("", cause, "Close the outline, or export a view of the whole shaft.")
    if (x := end_at_gap(view)) is not None:
        cause = f"the outline has a gap near {as_drawn.show(x)}, and goes on beyond it"
        raise input_error("", cause, "Join its lines there.")
    written = scale.written or 1.0
    for each, x, drawn in view.diameters:
        if not agrees(each, drawn, written):
            cause = (
                f'the dimension "{printable(each.text)}" near {as_drawn.show(x)} is on a diameter'
                f" that is drawn as {scale.show(drawn)}"
            )
            raise input_error("", cause, _REDRAW)
    ruler = Ruler(scale, view.silhouette.start, _insertions(view, as_drawn))
    notes = [
        f"The view is not to scale along its length: {scale.show(abs(length))} is"
        f" {'added to' if length > 0 else 'taken from'} the segment of diameter"
        f" {scale.show(2 * view.radius_at(at))} near {as_drawn.show(at)}, to suit the dimensions."
        " Check the positions of the features on that segment."
        for at, length in ruler.insertions
    ]
    return ruler, [*notes, _confirmation(view, scale)]


def _confirmation(view: SideView, scale: Scale) -> str:
    """What the dimensions and the volume can and cannot confirm."""
    count = sum(agrees(each, drawn, scale.written or 1.0) for each, drawn in measurements(view))
    checked = "No dimension confirms the sizes"
    if count:
        checked = f"The outline is in proportion to {format_count(count, 'dimension')}"
    return (
        f"{checked}. A drawing has no volume of its own, so the volume check cannot show a wrong"
        " scale, or a bore or a cut that the view does not show."
    )


def _insertions(view: SideView, as_drawn: Ruler) -> tuple[tuple[float, float], ...]:
    """The lengths that make every dimension along the view true, if only one choice does."""
    scale = as_drawn.scale
    written = scale.written or scale.metres / METRES[scale.unit]
    wrong = [(e, a, b) for e, a, b in view.lengths if not agrees(e, b - a, written)]
    if not wrong and not view.breaks:
        return ()
    right = [(a, b) for e, a, b in view.lengths if agrees(e, b - a, written)]
    places = [(start + end) / 2 for start, end in view.breaks] or [
        x
        for x in (line.middle.real for line in view.silhouette.cylinders)
        if any(a < x < b for _, a, b in wrong) and not any(a < x < b for a, b in right)
    ]
    alone = [found for x in places[:50] if (found := _solved(view, [x], written))]
    if len(alone) == 1 and not view.breaks:
        return alone[0]
    if found := _solved(view, places, written):
        return tuple((x, length) for x, length in found if abs(length) > view.gap)
    if view.breaks:
        where = format_list(as_drawn.show(x) for x in places)
        cause = (
            f"the view is broken near {where}, and its dimensions do not give the length left out"
        )
        raise input_error(
            "", cause, "Export the view unbroken, or add a dimension across each break."
        )
    each, start, end = wrong[0]
    cause = (
        f'the dimension "{printable(each.text)}" from {as_drawn.show(start)} to'
        f" {as_drawn.show(end)} disagrees with the outline, and the others do not tell which"
        " segment is not to scale"
    )
    raise input_error("", cause, _REDRAW)


def _solved(view: SideView, places: list[float], written: float) -> tuple[tuple[float, float], ...]:
    """The length to add at each place; nothing unless the dimensions settle them all and agree."""
    spans = np.array([[a < x < b for x in places] for _, a, b in view.lengths], dtype=float)
    missing = np.array([each.value / written - (b - a) for each, a, b in view.lengths])
    if not spans.size or np.linalg.matrix_rank(spans) < len(places):
        return ()
    lengths = np.linalg.lstsq(spans, missing)[0]
    mended = zip(view.lengths, spans @ lengths, strict=True)
    fits = all(agrees(each, b - a + added, written) for (each, a, b), added in mended)
    found = tuple(zip(places, lengths.tolist(), strict=True))
    return found if fits and all(_has_room(view, x, length) for x, length in found) else ()


def _has_room(view: SideView, x: float, length: float) -> bool:
    """Whether the cylinder at x keeps some length when this much is added to it."""
    cylinders = (line for line in view.silhouette.cylinders if line.left < x < line.right)
    return any(line.length + length > view.gap for line in cylinders)
