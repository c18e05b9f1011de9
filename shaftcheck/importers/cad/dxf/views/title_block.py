"""The scale that is written on a sheet, which counts only for a view that has no dimensions."""

import re
from statistics import median

from shaftcheck._prose import format_number
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawingSheet, Lettering
from shaftcheck.importers.cad.dxf.strokes import corners

_PAPERS = (297, 420, 594, 841, 1189, 279.4, 431.8, 558.8, 863.6, 1117.6)
"""The long sides of the ISO and ANSI sheets, in millimetres."""

_SCALE_WORD = re.compile(
    r"(?i)scale|ma(?:ß|ss)stab|[ée]chelle|escala|scala|schaal|масштаб|比例|尺度|^M\b"
)
_RATIO = re.compile(r"(?<![\d:.,])(\d{1,2}(?:[.,]\d+)?) ?: ?(\d{1,2}(?:[.,]\d+)?)(?![\d:])")
_OTHER_VIEW = re.compile(r"(?i)detail|section|view|schnitt|einzelheit|\b([A-Z]) ?- ?\1\b|\(")
_UNCONFIRMED = "No dimension confirms that: check one size against the part."


def written_scale(sheet: DrawingSheet, unit: float) -> tuple[float, list[str]]:
    """The true size over the size drawn, with a note unless the sheet says 1:1 or nothing."""
    ratio = _lowest_ratio(sheet)
    if ratio is None:
        return 1.0, _unlabelled_note(sheet)
    if ratio == 1:
        return 1.0, []
    says = f"The title block says {format_ratio(ratio)}"
    if _has_scaled_frame(sheet, unit, ratio):
        assumed = "but the frame is scaled to suit, so the view is ASSUMED to be at full size"
        return 1.0, [f"{says}, {assumed}. {_UNCONFIRMED}"]
    return ratio, [f"{says}, so the view is ASSUMED to be drawn at that scale. {_UNCONFIRMED}"]


def format_ratio(ratio: float) -> str:
    """The true size over the size drawn, as "1:2" or "5:1"."""
    return f"1:{format_number(ratio)}" if ratio > 1 else f"{format_number(1 / ratio)}:1"


def _unlabelled_note(sheet: DrawingSheet) -> list[str]:
    """A note on a ratio that stands alone, and may be a taper's or the sheet's scale."""
    ratios = (each.text for each in sheet.letterings if _RATIO.fullmatch(each.text))
    return [
        f'The text "{text}" is not labelled as a scale, so the view is ASSUMED to be at full size.'
        f" {_UNCONFIRMED}"
        for text in sorted(set(ratios) - {"1:1"})[:1]
    ]


def _lowest_ratio(sheet: DrawingSheet) -> float | None:
    """The lowest ratio on the sheet that stands by a word for scale, and so is no taper's."""
    labels = [each for each in sheet.letterings if _SCALE_WORD.search(each.text)][:50]

    def is_labelled(text: Lettering) -> bool:
        return any(abs(text.at - e.at) <= 10 * max(text.height, e.height) for e in labels)

    found = [
        (each.at.imag, [float(number.replace(",", ".")) for number in ratio.groups()])
        for each in sheet.letterings
        if (ratio := _RATIO.search(each.text)) and is_labelled(each)
        if not _OTHER_VIEW.search(each.text)
    ]
    drawn, true = min(found)[1] if found else (0.0, 0.0)
    return true / drawn if drawn and true else None


def _has_scaled_frame(sheet: DrawingSheet, unit: float, ratio: float) -> bool:
    """Whether the frame is a sheet of paper times the scale, as round a part drawn at full size."""
    low, high = corners(sheet.strokes)
    side = 1e3 * unit * max((high - low).real, (high - low).imag)
    as_drawn, scaled = (any(-0.5 < p - s < 31 for p in _PAPERS) for s in (side, side / ratio))
    if as_drawn and scaled:  # A3 at 1:2 is as large as A1, so the lettering has to tell
        height = 1e3 * unit * median(each.height for each in sheet.letterings)
        return height > 4.5 if ratio > 1 else height < 1.8
    return scaled
