"""Measured lengths as the numbers that the designer typed."""

from dataclasses import dataclass
from math import ceil, floor, log10

from shaftcheck.importers.imported_case import with_unit

METRES = {"mm": 1e-3, "in": 0.0254}
"""The size of each unit that a case from CAD may be written in."""
_MOST_DECIMALS = 7
_SHOWN_DECIMALS = {"mm": 2, "in": 4}
_FINEST_FRACTION = 64


@dataclass(frozen=True)
class RoundNumbers:
    """Rounds and writes lengths, which are in metres, in one unit and to one precision."""

    unit: str
    precision: float

    def clean(self, length: float) -> float:
        """The length with the fewest decimals within the precision, or a nearer 64th of an inch."""
        scale = METRES[self.unit]
        value, reach = length / scale, self.precision / scale
        for decimals in range(_MOST_DECIMALS + 1):
            if abs((rounded := round(value, decimals)) - value) <= reach:
                break
        fraction = round(value * _FINEST_FRACTION) / _FINEST_FRACTION
        if self.unit == "in" and decimals > 2 and abs(fraction - value) < abs(rounded - value):
            return fraction * scale
        return rounded * scale

    def up(self, length: float) -> float:
        """The next length that `show` writes in full, at or above this one."""
        step = METRES[self.unit] / 10.0 ** _SHOWN_DECIMALS[self.unit]
        return ceil(length / step - 1e-6) * step

    def down(self, length: float) -> float:
        """The next length that `show` writes in full, at or below this one."""
        return -self.up(-length)

    def one_digit(self, length: float) -> float:
        """A length rounded down to one significant digit, for a size that is assumed."""
        step = METRES[self.unit] * 10.0 ** floor(log10(length / METRES[self.unit]) + 1e-6)
        return floor(length / step + 1e-4) * step

    def write(self, length: float) -> str:
        """A length as a case file has it, with digits enough for a position to stay on its step."""
        return with_unit(round(length / METRES[self.unit], 10), self.unit, 12)

    def show(self, length: float) -> str:
        """A length as a note has it."""
        value = round(length / METRES[self.unit], _SHOWN_DECIMALS[self.unit])
        return with_unit(value, self.unit)

    def show_span(self, start: float, end: float) -> str:
        """A position or a stretch of the shaft, as "at 5 mm" or "from 5 mm to 20 mm"."""
        first, last = self.show(start), self.show(end)
        return f"at {first}" if first == last else f"from {first} to {last}"

    def show_volume(self, volume: float) -> str:
        """A volume in cubic centimetres or inches."""
        side, unit = (0.01, "cm³") if self.unit == "mm" else (METRES["in"], "in³")
        return with_unit(volume / side**3, unit, 6)
