"""A key figure: one of the few values that a reviewer asks for first."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.formatting import value_text
from shaftcheck.report.tables import Tone
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.result import Result


@dataclass(frozen=True)
class KeyFigure:
    """One card at the head of the HTML report, as text."""

    name: str
    """The name of its quantity."""
    label: str
    value: str
    detail: str
    """The small print under the value."""
    tone: Tone = ""
    governs: bool = False
    """Whether it can decide the design, and so stands among the first."""


def key_figure(
    result: Result, name: str, label: str, detail: str | None = None, *, governs: bool = False
) -> Iterator[KeyFigure]:
    """The key figure of a quantity, or none if that is missing, zero or infinite.

    The `detail` says by default where the quantity arises.
    """
    if name in result and 0 < abs((quantity := result[name]).value) < inf:
        value = value_text(result.case, quantity.value, quantity.kind)
        if detail is None:
            detail = place_text(result, quantity)
            if QuantityName.parse(name).part == "von_mises":
                detail = f"von Mises, {detail}" if detail else "von Mises"
        yield KeyFigure(name, label, value, detail, limit_tone(result, name), governs)


def limit_tone(result: Result, name: str) -> Tone:
    """The tone of a quantity: bad if it misses a limit."""
    return "bad" if any(limit.name == name and not limit.met for limit in result.limits) else ""


def place_text(result: Result, quantity: Quantity) -> str:
    """The notch, lone section or position that a quantity belongs to, as "at 400 mm (P)"."""
    name = QuantityName.parse(quantity.name)
    if name.family == "kt":
        return f"at {name.subject}"
    if quantity.at is None:
        lone = any(section.name == name.subject for section in result.case.sections)
        return f"in section {name.subject}" if lone else ""
    names = [place for place, at in result.case.places.items() if at == quantity.at]
    at = f"at {value_text(result.case, quantity.at, Kind.LENGTH)}"
    return f"{at} ({', '.join(names)})" if names else at
