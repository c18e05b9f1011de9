"""The numbers that dimensions show, from DIMENSION entities and from their text."""

import re
from cmath import exp
from math import radians
from typing import Any

from ezdxf.math import Matrix44
from ezdxf.tools.text import plain_mtext, plain_text

from shaftcheck.importers.cad.dxf.sheets.entity_curves import project
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawnDimension

_ROTATED, _ALIGNED, _DIAMETER = 0, 1, 3
_SIZE = re.compile(
    r"""[(\[]?\s*(?:\d+\s*[xX×]\s*(?=[Ø]))?(?P<sign>[ØM])?\s*
    (?:(?:(?P<whole>\d+)[ -])?(?P<over>\d+)/(?P<under>[1-9]\d*)|(?P<number>\d*[.,]\d+|\d+))
    \s*(?P<unit>mm\b|in\b|"|″|'')?(?P<rest>.*)""",
    re.VERBOSE | re.DOTALL,
)
_NO_LENGTH = re.compile(r"\s*(?:[°%:'=]|[xX×]|-\s*\d+\s*UN)")
_TOLERANCE = re.compile(r"\\S(?:[^;^]*\^[^;]*|\s*[-+][^;]*);")


def readable(text: str) -> str:
    """A text without its formatting codes, and with one sign for a diameter."""
    text = re.sub(r"(?i)\\f[^;]*gdt[^;]*;n", "Ø", text[:2000])
    text = re.sub(r"(?i)\\U\+([0-9a-f]{4})", lambda code: chr(int(code[1], 16)), text)
    text = _TOLERANCE.sub(" ±", text).replace("\\S", " \\S")
    plain = plain_text(str(plain_mtext(text)).replace("\n", " "))
    return re.sub("[⌀∅øΦφФ]|<MOD-DIAM>|Ã˜", "Ø", plain).strip()


def dimension_with(
    text: str, first: complex, second: complex, direction: complex
) -> DrawnDimension | None:
    """The dimension that shows this text; None if the text is no length, as "2 × 45°" is none."""
    size = _SIZE.match(text[:80])
    if size is None or (size["sign"] != "M" and _NO_LENGTH.match(size["rest"])):
        return None
    if size["number"]:
        number = size["number"].replace(",", ".")
        value, rounding = float(number), 0.5 * 10.0 ** -len(number.partition(".")[2])
    elif int(size["over"]) > int(size["under"]):
        return None
    else:
        value, rounding = int(size["whole"] or 0) + int(size["over"]) / int(size["under"]), 1 / 64
    unit = size["unit"] and ("mm" if size["unit"] == "mm" else "in")
    is_diameter = bool(size["sign"])
    found = DrawnDimension(first, second, direction, text, value, rounding, is_diameter, unit)
    return found if value and found.drawn else None


def read_dimension(entity: Any, matrix: Matrix44) -> DrawnDimension | None:
    """A linear or diameter DIMENSION entity; None for any other."""
    dxf, kind = entity.dxf, entity.dimtype
    if kind not in (_ROTATED, _ALIGNED, _DIAMETER):
        return None
    names = ("defpoint", "defpoint4") if kind == _DIAMETER else ("defpoint2", "defpoint3")
    first, second = (dxf.get(name) for name in names)
    if first is None or second is None or first.isclose(second):
        return None
    along = (second - first).normalize()
    # FreeCAD leaves out the angle of an upright dimension in R12.
    if kind == _ROTATED and (dxf.hasattr("angle") or abs(along.x) > 1e-6):
        turned = exp(1j * radians(dxf.get("angle", 0.0)))
        along = entity.ocs().to_wcs((turned.real, turned.imag, 0))
    direction = project(matrix, along) - project(matrix, (0, 0, 0))
    if not direction:
        return None
    text = _shown_text(entity, abs((second - first).dot(along)))
    if kind == _DIAMETER and text[:1].isdigit() and "Ø" not in text:
        text = f"Ø{text}"
    points = project(matrix, first), project(matrix, second)
    return dimension_with(text, *points, direction / abs(direction))


def _shown_text(entity: Any, measured: float) -> str:
    """A dimension's text: as it was typed, or as its block shows it, or as its style would."""
    typed = entity.dxf.get("text", "") or "<>"
    if "<>" not in typed:
        return readable(typed)
    style = entity.override()
    value = measured * abs(style.get("dimlfac", 1.0) or 1.0)
    block = entity.get_geometry_block() if entity.dxf.hasattr("geometry") else None
    texts = [readable(text_of(e)) for e in block or () if e.dxftype() in ("TEXT", "MTEXT")]
    if len(texts) == 1 and _SIZE.match(texts[0][:80]):
        return texts[0]
    suffix = style.get("dimpost", "") or ""
    pattern = suffix if "<>" in suffix else f"<>{suffix}"
    sign = "Ø" if "Ø" in texts and typed == "<>" else ""
    return sign + readable(typed.replace("<>", pattern.replace("<>", f"{value:.4f}")))


def text_of(entity: Any) -> str:
    """The raw text of a TEXT, ATTRIB or MTEXT entity."""
    return str(entity.text if entity.dxftype() == "MTEXT" else entity.dxf.get("text", ""))
