"""The unit and the scale of a view, from the file's header, its dimensions and its title block."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose
from typing import Literal

from shaftcheck._prose import format_number
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawingSheet, DrawnDimension
from shaftcheck.importers.cad.dxf.views.title_block import format_ratio, written_scale
from shaftcheck.importers.cad.dxf.views.view import SideView
from shaftcheck.importers.cad.round_numbers import METRES

_MM, _INCH = METRES["mm"], METRES["in"]
_UNITS = {
    1: ("inches", _INCH),
    2: ("feet", 12 * _INCH),
    4: ("millimetres", _MM),
    5: ("centimetres", 0.01),
    6: ("metres", 1.0),
    9: ("thousandths of an inch", _INCH / 1000),
    13: ("micrometres", 1e-6),
    14: ("decimetres", 0.1),
}
"""By their codes in $INSUNITS."""
_NAMES = {metres: name for name, metres in _UNITS.values()}
_USUAL = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 25, 40, 50)
_COMMON_DIAMETERS = 3e-3, 0.3
_DIAMETERS = 2e-4, 2.0
_LONGEST = 50.0
"""What most shafts and what any shaft can have as its largest diameter and length, in metres."""

_CHECK = "Check one size against the part."
_HUNDREDFOLD = (
    "The dimensions show 100 times the sizes as drawn, which is taken for a slip in their style"
    " (DIMLFAC). The sizes are as drawn."
)
_UNIT_NOTE = re.compile(
    r"(?i)(?:dimensions?|units?|ma(?:ß|ss)e)\b[ :]*(?:are )?(?:in )?(mm|millimet|inch)"
)


@dataclass(frozen=True)
class Scale:
    """The true size of one unit of the drawing, and how it was found."""

    metres: float
    written: float | None
    """The number that a dimension shows for one unit of the drawing; None without dimensions."""
    unit: Literal["mm", "in"]
    notes: tuple[str, ...]

    def show(self, length: float) -> str:
        """A length in the drawing's units, at its true size."""
        true = length * self.metres / METRES[self.unit]
        return f"{format_number(round(true, 4), 5)} {self.unit}"


def measurements(view: SideView) -> list[tuple[DrawnDimension, float]]:
    """A view's dimensions with their sizes as drawn, but for those across a break."""
    lengths = [
        (each, end - start)
        for each, start, end in view.lengths
        if not any(start < a and b < end for a, b in view.breaks)
    ]
    return [*((each, drawn) for each, _, drawn in view.diameters), *lengths]


def agrees(dimension: DrawnDimension, drawn: float, written: float) -> bool:
    """Whether a dimension shows its size as drawn, within its rounding or a usual tolerance."""
    allowed = max(min(dimension.rounding, 0.02 * dimension.value), 2e-3 * dimension.value)
    return abs(dimension.value - written * drawn) <= 1.001 * allowed


def find_scale(view: SideView, sheets: Sequence[DrawingSheet], unit_code: int) -> Scale:
    """The scale of a view. Its dimensions decide; without any, the title block does."""
    declared = _UNITS[unit_code][1] if unit_code in _UNITS else None
    stated, written = _stated_unit(view, sheets), _written_ratio(view)
    shown_in = None
    if written is None:
        ratio, notes = written_scale(view.sheet, declared if declared == _INCH else stated or _MM)
    elif isclose(written, 100):  # as in the default style of ezdxf: metres, shown as centimetres
        ratio, notes = 1.0, [_HUNDREDFOLD]
    else:
        shown_in = _other_unit(written, declared, stated) if declared else None
        ratio = written * shown_in / declared if shown_in and declared else written
        notes = [] if isclose(ratio, 1) else [_scale_note(view, ratio)]
    unit, on_unit = _unit(view, ratio, declared, None if shown_in else stated)
    in_inches = (shown_in or unit) in (_INCH, 12 * _INCH, _INCH / 1000)
    return Scale(ratio * unit, written, "in" if in_inches else "mm", (*on_unit, *notes))


def _scale_note(view: SideView, ratio: float) -> str:
    note = f"By its dimensions the view is drawn at {format_ratio(ratio)}, which is allowed for."
    return note if view.diameters else f"{note} None of them is a diameter: check one."


def _unit(
    view: SideView, ratio: float, declared: float | None, stated: float | None
) -> tuple[float, list[str]]:
    """The unit of the drawing, with a note if the file and the sheet leave it in doubt."""
    named = [unit for unit in dict.fromkeys((declared, stated)) if unit]
    possible = [unit for unit in named if _is_possible(view, ratio * unit)]
    likeliest = _likeliest_unit(view, ratio)
    if len(named) == len(possible) == 1:
        diameter = 2 * view.silhouette.radius * ratio * named[0]
        if named[0] == likeliest or _COMMON_DIAMETERS[0] <= diameter <= _COMMON_DIAMETERS[1]:
            return named[0], []
        size = f"{format_number(diameter / _MM)} mm"
        return named[0], [
            f"In {_NAMES[named[0]]}, as the file says, the diameter is {size}. {_CHECK}"
        ]
    unit = likeliest if likeliest in possible or not possible else possible[0]
    if len(named) == 2:
        cause = f"The file's unit is {_NAMES[named[0]]}, but the sheet says {_NAMES[named[1]]}"
    elif named:
        cause = f"In {_NAMES[named[0]]}, as the file says, the shaft would have an absurd size"
    else:
        cause = "The file names no unit"
    return unit, [f"{cause}: {_NAMES[unit]} are ASSUMED. {_CHECK}"]


def _written_ratio(view: SideView) -> float | None:
    """The number shown over the size drawn, as most of the dimensions have it."""
    measured = measurements(view)[:200]
    ratios = [each.value / drawn for each, drawn in measured if drawn]
    if not ratios:
        return None
    usual = [
        unit * scale**power
        for unit in (1, 100, 1000, 25.4, 1 / 25.4)
        for scale in _USUAL
        for power in (1, -1)
    ]
    snapped = (u for ratio in ratios for u in sorted(usual, key=lambda u: abs(u / ratio - 1))[:1])

    def support(ratio: float) -> int:
        return sum(agrees(each, drawn, ratio) for each, drawn in measured)

    best = max([1.0, *snapped], key=support)
    # One dimension at an odd ratio is more likely typed over than a sign of an odd scale.
    odd = max(ratios, key=support)
    return odd if support(odd) > max(support(best), 1) else best


def _other_unit(written: float, declared: float, stated: float | None) -> float | None:
    """The unit that the dimensions are written in, if the file is drawn in another."""
    for unit in (stated or _MM, _MM, _INCH):
        scale = written * unit / declared
        is_usual = any(isclose(max(scale, 1 / scale), usual, rel_tol=1e-4) for usual in _USUAL)
        is_plain = any(isclose(max(written, 1 / written), usual, rel_tol=1e-4) for usual in _USUAL)
        if unit != declared and (isclose(scale, 1) or (is_usual and not is_plain)):
            return unit
    return None


def _stated_unit(view: SideView, sheets: Sequence[DrawingSheet]) -> float | None:
    """The unit that the dimensions name, or else a note such as "All dimensions in mm"."""
    named = {each.unit for each, _ in measurements(view) if each.unit}
    texts = (lettering.text for sheet in sheets for lettering in sheet.letterings)
    noted = {found[1][0].lower() for text in texts if (found := _UNIT_NOTE.search(text))}
    initials = {unit[0] for unit in named} or noted
    return {"m": _MM, "i": _INCH}[initials.pop()] if len(initials) == 1 else None


def _is_possible(view: SideView, metres: float) -> bool:
    """Whether a view is the size of a shaft, if one unit of the drawing is this long."""
    diameter, length = 2 * view.silhouette.radius * metres, view.silhouette.length * metres
    return _DIAMETERS[0] <= diameter <= _DIAMETERS[1] and length <= _LONGEST


def _likeliest_unit(view: SideView, ratio: float) -> float:
    """Millimetres, unless the shaft would then be thinner than 5 mm."""
    diameter = 2 * view.silhouette.radius * ratio
    return _MM if diameter >= 5 else _INCH if diameter >= 0.24 else 1.0
