"""What the headings of a segment table mean."""

import re
from dataclasses import dataclass

from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.cases.units.parse import read_unit

KINDS = dict.fromkeys(
    ("length", "diameter", "bore", "end_diameter", "end_bore", "start", "end"), Kind.LENGTH
) | {"youngs_modulus": Kind.MODULUS, "shear_modulus": Kind.MODULUS, "density": Kind.DENSITY}

_DIAMETER = r"(diameter|diam|dia|d|ø|⌀|∅|durchmesser|diamètre|диаметр|直[径徑])"
_OUTER = (
    rf"((outer|outside|external|shaft|au(ß|ss)en|наружный|внешний) ?)?{_DIAMETER}"
    r"( ?(o|a|out|outer|наружный|внешний|вала))?|o ?d|[外轴軸][径徑]"
)
_INNER = (
    rf"(inner|inside|internal|innen|bore|внутренний) ?{_DIAMETER}|i ?d|bore|bohrung|отверстие"
    rf"|{_DIAMETER} ?(i|in|inner|внутренний|отверстия)|[内內孔穴][径徑]"
)
_HEADINGS = {
    "length": r"((segment|section|element) )?(length|len|l|länge|laenge|longueur|длина( участка)?"
    r"|长度|長度|長さ)",
    "diameter": rf"((start|left) )?({_OUTER})( (start|left))?",
    "bore": rf"((start|left) )?({_INNER})( (start|left))?",
    "end_diameter": rf"(end|right) ({_OUTER})|({_OUTER}) (end|right)",
    "end_bore": rf"(end|right) ({_INNER})|({_INNER}) (end|right)",
    "start": r"(x )?(start|from)( x| position)?",
    "end": r"(x )?(end|to)( x| position)?",
    "material": r"material|werkstoff|matériau|материал|材料|材质|材質",
    "youngs_modulus": r"e|young'?s modulus|elastic modulus|modulus( of elasticity)?|e modul",
    "shear_modulus": r"g|shear modulus",
    "density": r"density|rho|ρ|dichte|плотность|密度",
}
_UNITS = {"мм": "mm", "см": "cm", "м": "m", "МПа": "MPa", "ГПа": "GPa"}
_UNITS |= {
    "кг/м3": "kg/m^3",
    "кг/м^3": "kg/m^3",
    "毫米": "mm",
    "厘米": "cm",
    "米": "m",
    "ミリ": "mm",
}
_SYMBOL = r"( [a-z]{1,2})?"
_BRACKETED = re.compile(r"(.*?) ?[(\[](?:in (?=\S))?(.*)[)\]]")
_PARTING = re.compile(r" in (?=\S)| ?[,/] ?|[ _]")


@dataclass(frozen=True)
class SegmentColumn:
    """A column of a segment table: the key that it holds, and its unit if the heading has one."""

    key: str
    unit: str


def read_heading(heading: str) -> SegmentColumn | None:
    """The key and unit of "Length (mm)", "OD [in]", "length_mm" or "L / mm"."""
    if len(heading) > 80:
        return None
    if bracketed := _BRACKETED.fullmatch(heading):
        key = _key(bracketed[1], "") or _key(bracketed[1], _SYMBOL)
        return SegmentColumn(key, unit_symbol(bracketed[2])) if key else None
    # The longest name first. A last "in" is inches, not "inner".
    splits = [(heading[: cut.start()], heading[cut.end() :]) for cut in _PARTING.finditer(heading)]
    if not re.search(r"(?i)[ _]in$", heading):
        splits.append((heading, ""))
    for name, unit in ((name, unit_symbol(unit)) for name, unit in reversed(splits)):
        if (key := _key(name, "")) and (not unit or (key in KINDS and is_unit(unit, KINDS[key]))):
            return SegmentColumn(key, unit)
    return None


def unit_symbol(text: str) -> str:
    """The international symbol for a unit in Russian, Chinese or Japanese. Other text is kept."""
    return _UNITS.get(text, text)


def is_unit(text: str, kind: Kind) -> bool:
    """Whether a text is a unit of this kind."""
    try:
        return bool(text) and read_unit(text, kind) is not None
    except CaseError:
        return False


def _key(name: str, tail: str) -> str | None:
    """The key that a heading's name stands for. `tail` is a pattern that may follow the name."""
    words = " ".join(re.sub(r"[_.\-:,]", " ", name.lower()).split())
    found = (key for key, form in _HEADINGS.items() if re.fullmatch(f"(?:{form}){tail}", words))
    return next(found, None)
