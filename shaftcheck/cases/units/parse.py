"""Text such as "75 mm" to an SI float, read as the kind of quantity that its key expects."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from math import isclose, pi
from typing import Any

from shaftcheck._prose import format_number
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.units.kinds import RPM, STANDARD_GRAVITY, Kind
from shaftcheck.cases.units.numbers import plain_text, read_number
from shaftcheck.cases.units.symbols import Dimension, Unit, meanings

_LONGEST = 100
_FLOAT_PRECISION = 1e-15
"""A number that is typed to a smaller share of itself than this counts as not rounded."""
_PLAIN: Dimension = (0, 0, 0, 0)
_PER_TIME: Dimension = (0, 0, -1, 0)
_GRAVITY = Unit(STANDARD_GRAVITY, (1, 0, -2, 0))
_DIAMETER_SIGN = re.compile("^[Øø⌀∅Φφϕ] ?")
_SCALES = {
    "k": (1.0, 0.0),
    "kelvin": (1.0, 0.0),
    "c": (1.0, 273.15),
    "celsius": (1.0, 273.15),
    "f": (5 / 9, 459.67),
    "fahrenheit": (5 / 9, 459.67),
}
"""Of temperature: the size of a degree, and how many lie between absolute zero and 0."""


@dataclass(frozen=True)
class ParsedValue:
    """A value in SI, with how it was typed."""

    value: float
    """In SI."""
    unit_size: float
    """The typed unit in SI."""
    last_digit: float
    """One unit of the last typed digit, in SI. Zero for a number that was not rounded."""
    us: bool = False
    """Whether its unit is a US customary one."""
    marked_diameter: bool = False
    """Whether it starts with a diameter sign."""
    text: str = ""
    """A text that reads as this same value, unit and last digit."""


@lru_cache(maxsize=2048)
def read_quantity(text: str, kind: Kind) -> ParsedValue:
    """Read a number and its unit as a quantity of this kind."""
    if len(text) > _LONGEST:
        raise input_error("", f'"{text[:20]}…" is too long for a value', how_to_write(kind))
    text = plain_text(text)
    bare = _DIAMETER_SIGN.sub("", text) if kind is Kind.LENGTH else text
    if (typed := read_number(bare)) is None:
        cause = f'"{text}" does not start with a finite number' if text else "it is empty"
        raise input_error("", cause, how_to_write(kind))
    all_digits = typed.last_digit < _FLOAT_PRECISION * (abs(typed.number) or 1.0)
    last_digit = 0.0 if all_digits else typed.last_digit
    if kind.si == "K":
        scale = re.sub(r"^(°|deg(rees?)?)[ _]?", "", typed.rest.lower())
        if scale not in _SCALES:
            raise input_error("", f'"{text}" has no unit of temperature', how_to_write(kind))
        size, zero = _SCALES[scale]
        value = (typed.number + zero) * size if kind is Kind.TEMPERATURE else typed.number * size
        return ParsedValue(value, size, last_digit * size, zero > 400, text=text)
    if typed.rest:
        unit = read_unit(typed.rest, kind)
    elif typed.number and kind not in (Kind.NUMBER, Kind.CYCLES):
        raise input_error("", f"{text} has no unit", how_to_write(kind, text))
    else:
        unit = Unit(1.0, _PLAIN)
    size = unit.size
    # Dividing by 1000 rounds as a person would expect; multiplying by 0.001 does not.
    exact = size < 1 and isclose(1 / size, round(1 / size), rel_tol=1e-15)
    value = typed.number / round(1 / size) if exact else typed.number * size
    return ParsedValue(value, size, last_digit * size, unit.us, bare != text, text)


def read_pint(quantity: Any, kind: Kind) -> ParsedValue:
    """A Pint quantity, through its units' names: Pint itself would take 1 Hz for 1 rad/s."""
    try:
        number = float(quantity.magnitude)
    except (TypeError, ValueError):
        raise input_error("", "it is not a single value", how_to_write(kind)) from None
    if kind.si == "K":
        return read_quantity(f"{number!r} {quantity.units:D}", kind)
    if not (powers := dict(quantity.unit_items())):
        return read_quantity(repr(number), kind)
    names = {"revolutions_per_minute": "rpm", "revolutions_per_second": "rps"}
    names |= {"force_pound": "lbf", "force_ounce": "ozf", "force_kilogram": "kgf"}
    names |= {"pound_force_per_square_inch": "psi", "kip_per_square_inch": "ksi"}
    names |= {
        f"{prefix}pound_force_per_square_inch": f"{prefix[0]}psi" for prefix in ("kilo", "mega")
    }
    unit = " ".join(f"{names.get(name, name)}^{power:g}" for name, power in powers.items())
    return read_quantity(unrounded_text(number, unit.replace("^1", "")), kind)


def unrounded_text(number: float, unit: str) -> str:
    """A number with all the digits of a float, which reads back as one that was not rounded."""
    return f"{number:#.17g} {unit}".rstrip()


def how_to_write(kind: Kind, number: str = "12") -> str:
    """A sentence that shows how to write a value of this kind."""
    if kind is Kind.NUMBER:
        return "Write a plain number."
    units = dict.fromkeys((kind.unit("metric"), kind.unit("us")))
    if kind is Kind.TEMPERATURE:
        units = dict.fromkeys(("°C", "°F"))
    forms = " or ".join(f'"{number} {unit}"' for unit in units)
    return f"Write {_with_article(kind.noun)} with its unit, as {forms}."


@lru_cache(maxsize=512)
def read_unit(text: str, kind: Kind) -> Unit:
    """The one unit of this kind that the text can be. Letter case counts only where it must."""
    if kind is Kind.CYCLES and text.lower() in ("cycles", "cycle", "rev", "revolutions"):
        return Unit(1.0, _PLAIN)
    if kind is Kind.VISCOSITY:  # elsewhere "mPa" is a mistyped MPa
        text = re.sub(r"(?i)^mPa\W*s$", "cP", text)
    for any_case in (False, True):
        found = meanings(text, any_case=any_case)
        if fitting := [unit for each in found if (unit := _as_kind(each, kind, text))]:
            sizes = sorted(unit.size for unit in fitting)
            if not isclose(sizes[0], sizes[-1]):
                low, high = (f"{format_number(size)} {kind.si}" for size in (sizes[0], sizes[-1]))
                cause = f'"{text}" is ambiguous: it may be {low} or {high}'
                raise input_error("", cause, "Write it with its capitals, as MN or mN.")
            return fitting[0]
    raise _wrong_unit(text, kind, meanings(text) or found)


def _as_kind(unit: Unit, kind: Kind, text: str) -> Unit | None:
    """A unit as one of this kind, or None if it cannot be one."""
    wanted = _dimension(kind)
    if unit.dimension == wanted or (kind is Kind.SLOPE and unit.dimension == _PLAIN):
        return unit
    if kind is Kind.DENSITY and (mass := unit * _GRAVITY**-1).dimension == wanted:
        return mass  # a unit weight
    if kind.si == "rad/s" and unit.dimension == _PER_TIME:
        if isclose(unit.size, 1 / 60):
            return Unit(RPM, wanted)
        cause = f'"{text}" is ambiguous: it may count radians, or turns of {2 * pi:.4g} radians'
        raise input_error("", cause, 'Write "rad/s" or "Hz".')
    return None


def _wrong_unit(text: str, kind: Kind, found: list[Unit]) -> Exception:
    """The error for a unit that is unknown, or of another kind."""
    if re.match(r"[-+*/^(x×]* ?[\d(]", text):
        cause = f'"{text}" follows the number, and arithmetic is not evaluated'
        return input_error("", cause, how_to_write(kind))
    dimensions = [unit.dimension for unit in found]
    other = next((each for each in Kind if _dimension(each) in dimensions), None)
    if other is None:
        return input_error("", f'"{text}" is not a known unit of {kind.noun}', how_to_write(kind))
    cause = f'"{text}" is a unit of {other.noun}, and {_with_article(kind.noun)} is needed'
    if "kg" in text.lower() and (found[0] * _GRAVITY).dimension == _dimension(kind):
        return input_error("", cause, 'Write "kgf" for the weight of a kilogram.')
    if (other, kind) == (Kind.FORCE, Kind.MASS):
        return input_error("", cause, "Give it as weight, or write a mass in kg or lb.")
    return input_error("", cause, how_to_write(kind))


@cache
def _dimension(kind: Kind) -> Dimension:
    if kind is Kind.CYCLES or kind.si == "K":
        return ()
    return _PLAIN if kind is Kind.NUMBER else meanings(kind.si)[0].dimension


def _with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"
