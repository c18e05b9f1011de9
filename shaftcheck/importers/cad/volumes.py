"""The check of an imported case by its volume."""

from collections.abc import Sequence
from math import pi

import numpy as np

from shaftcheck._prose import format_percent
from shaftcheck.cases.case import Case
from shaftcheck.cases.geometry.outline import inner_curves, outer_curves
from shaftcheck.cases.model.notches import Hole, Keyseat
from shaftcheck.importers.cad.chains import swept_volume
from shaftcheck.importers.cad.part import MachinedPart, Omission
from shaftcheck.importers.cad.round_numbers import RoundNumbers

_TOLERANCE = 1e-3
"""The share of the volume that is allowed for the CAD kernel's quadrature and for run-outs."""
_NOTABLE = 0.02
_ACROSS = (np.arange(400) + 0.5) / 400
"""The midpoints of strips across half a keyseat or a hole."""


def volume_note(
    case: Case, part: MachinedPart, omissions: Sequence[Omission], numbers: RoundNumbers
) -> tuple[bool, str]:
    """Whether the case has the part's volume, but for what was left out, and a note on it."""
    own = swept_volume(outer_curves(case)) - swept_volume(inner_curves(case))
    if part.volume is None:
        true, source = swept_volume(part.outer) - swept_volume(part.bore), "the drawn outline's"
    else:
        true, source = part.volume, "the solid's"
        own -= sum(_seat_volume(case, seat) for seat in case.keyseats)
        own -= sum(_hole_volume(case, hole) for hole in case.holes)
    share = own / true - 1
    difference = format_percent(round(share, 5), signed=True)
    volumes = f"{numbers.show_volume(own)} against {source} {numbers.show_volume(true)}"
    figures = f"the case has {volumes} ({difference})"
    rounding = 2 * numbers.precision / min(segment.diameter for segment in case.segments)
    if abs(own - true) > (_TOLERANCE + rounding) * true + sum(each.room for each in omissions):
        return False, (
            f"The volume check FAILS: {figures}, and what is left out does not explain that."
            " Compare every size with the drawing before you use this case."
        )
    if abs(share) > _NOTABLE:
        return True, (
            f"Volume check: {figures}. What is left out can explain that, but the shaft's mass is"
            " off by as much."
        )
    return True, f"The volume check holds: {figures}."


def _seat_volume(case: Case, keyseat: Keyseat) -> float:
    """The volume that is milled away for a keyseat; for a sled runner, that at full depth."""
    seat = keyseat.shape(case)
    R, half = seat.diameter / 2, seat.width / 2
    y = half * _ACROSS
    height = np.sqrt(R**2 - y**2) - (R - seat.depth)
    ends = 2 * (half - np.sqrt(half**2 - y**2)) if keyseat.type == "profile" else 0.0
    fillets = (1 - pi / 4) * (keyseat.radius or 0.0) ** 2 * 2 * (seat.length + seat.width / 2)
    return keyseat.count * (seat.width * float(np.mean(height * (seat.length - ends))) - fillets)


def _hole_volume(case: Case, hole: Hole) -> float:
    """The volume that is drilled away for a cross hole."""
    section, a = case.section_at(hole.at), hole.diameter / 2
    y = a * _ACROSS
    outer, inner = (
        np.sqrt(np.maximum(d**2 / 4 - y**2, 0)) for d in (section.diameter, section.bore)
    )
    return 8 * a * float(np.mean(np.sqrt(a**2 - y**2) * (outer - inner)))
