"""How the shaft is modelled, and how fast it runs."""

from collections.abc import Iterator
from itertools import combinations
from typing import Annotated, Literal

from pydantic import Field

from shaftcheck.cases.errors import Fault
from shaftcheck.cases.model.base import Entry
from shaftcheck.cases.model.fields import Measured, Speed
from shaftcheck.cases.reading import size_limits
from shaftcheck.cases.units.kinds import Kind

_MOST_DAMPING = 0.9


class Analysis(Entry):
    """The effects that both routes take into account."""

    shear_deformation: bool = True
    rotary_inertia: bool = True
    shaft_mass: bool = True
    gravity: bool = False
    modes: Annotated[int, Field(ge=1, le=size_limits.MODES)] = 6
    preload: bool = False
    notches: Literal["fe", "handbook", "mesh"] = "fe"
    """Whence Kt: finite elements, with their tables where one applies; charts; or no table."""
    solid: bool = False
    damping_ratio: Annotated[float, Measured(Kind.NUMBER, "not negative")] = 0.0
    """The damping of every mode, as a share of critical damping, beside that of any dampers."""
    step_flexibility: bool = False
    """Whether steps, grooves and integral wheels are as flexible as the solid finds them."""
    unbalance_stress: bool = False
    """Whether the bending stress from unbalance joins the strength and fatigue check."""

    def _faults(self) -> Iterator[Fault]:
        if self.damping_ratio > _MOST_DAMPING:
            cause = f"it is a share of critical damping, and at most {_MOST_DAMPING}"
            yield Fault("damping_ratio", cause, 'For two per cent, write 0.02 or "2 %".')


class Operation(Entry):
    """The running speed, or the range of speeds, and the sense of the spin."""

    speed: Speed | None = None
    min_speed: Speed | None = None
    max_speed: Speed | None = None
    direction: Literal["+x", "-x"] = "+x"

    @property
    def sense(self) -> float:
        """1 if the spin is right-handed about +x, and -1 if it is about -x."""
        return 1.0 if self.direction == "+x" else -1.0

    @property
    def range(self) -> tuple[float, float] | None:
        """The least and the greatest of the speeds that are given."""
        given = [s for s in (self.speed, self.min_speed, self.max_speed) if s is not None]
        return (min(given), max(given)) if given else None

    @property
    def turning(self) -> bool:
        """Whether the shaft turns, so that loads fixed in space give reversed bending."""
        return bool(self.speed or self.min_speed or self.max_speed)

    def _faults(self) -> Iterator[Fault]:
        given = [
            key for key in ("min_speed", "speed", "max_speed") if getattr(self, key) is not None
        ]
        for lower, upper in combinations(given, 2):
            if getattr(self, lower) > getattr(self, upper) * (1 + 1e-9):
                yield Fault(lower, f"it is above {upper}", "Check both values and their units.")
                return
