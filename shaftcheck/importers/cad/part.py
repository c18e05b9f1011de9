"""A shaft as a CAD file shows it, before its features are recognised.

Lengths are in metres, and x runs from the left end of the shaft.
"""

from dataclasses import dataclass
from typing import Literal

from shaftcheck.cases.geometry.curves import Curve


@dataclass(frozen=True)
class MilledSeat:
    """A keyseat, from `start` to `end`: over both round ends, or a sled runner's at full depth."""

    start: float
    end: float
    width: float
    depth: float
    """From the uncut surface to the floor."""
    radius: float | None = None
    """The radius of the floor's fillet; None if the corner is sharp or is not shown."""
    count: Literal[1, 2] = 1
    type: Literal["profile", "sled runner"] = "profile"


@dataclass(frozen=True)
class DrilledHole:
    """A cross hole right through the shaft, square to its axis."""

    at: float
    diameter: float


@dataclass(frozen=True)
class Omission:
    """A feature that a case cannot describe, from `start` to `end`."""

    what: str
    """The feature as a sentence names it, such as "a flat" or "24 teeth"."""
    start: float
    end: float
    advice: str = ""
    """Whole sentences on what stands in for the feature, or on what the user can add."""
    room: float = 0.0
    """The most volume that the feature can add or take away, for the check on the volume."""


@dataclass(frozen=True)
class MachinedPart:
    """A turned body, with what was milled and drilled into it."""

    origin: str
    """What the part was read from, such as "a STEP solid"."""
    outer: tuple[Curve, ...]
    """The outer surface as one chain from x = 0 to the right end, without the two end faces.

    It has the faces of steps, and every chamfer, fillet and groove as drawn. Neighbours that lie on
    one line or one circle need not be joined.
    """
    unit: Literal["mm", "in"]
    """The unit that the case is written in: inches for a file in inches or feet."""
    precision: float
    """How far a measured length may be moved to make it a round number."""
    bore: tuple[Curve, ...] = ()
    """The inner surface as such a chain, along the axis where the shaft is solid; or nothing."""
    keyseats: tuple[MilledSeat, ...] = ()
    holes: tuple[DrilledHole, ...] = ()
    left_out: tuple[Omission, ...] = ()
    volume: float | None = None
    """The volume of the solid, if it was measured independently of the outline."""
    notes: tuple[str, ...] = ()
    """Sentences on how the file was read, which the case passes on."""

    @property
    def length(self) -> float:
        return self.outer[-1].end[0]
