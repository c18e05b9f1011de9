"""What is drawn in model space or on one layout, in the drawing's own units."""

from dataclasses import dataclass, field

from shaftcheck.importers.cad.dxf.strokes import Stroke


@dataclass(frozen=True)
class Lettering:
    """A text without its formatting, and roughly its middle."""

    text: str
    at: complex
    height: float


@dataclass(frozen=True)
class DrawnDimension:
    """A dimension between two points, measured along a unit vector, and the number it shows."""

    first: complex
    second: complex
    direction: complex
    text: str
    value: float
    rounding: float
    """Half of the last digit shown."""
    is_diameter: bool
    unit: str | None = None

    @property
    def drawn(self) -> float:
        """The distance as it is drawn."""
        return abs(((self.second - self.first) / self.direction).real)


@dataclass(frozen=True)
class DrawnCircle:
    """A circle, or most of one, and the arcs that it is drawn with."""

    centre: complex
    radius: float
    arcs: tuple[Stroke, ...]


@dataclass
class DrawingSheet:
    """The content of model space or of one layout, with its blocks expanded."""

    name: str
    strokes: list[Stroke] = field(default_factory=list)
    circles: list[DrawnCircle] = field(default_factory=list)
    dimensions: list[DrawnDimension] = field(default_factory=list)
    letterings: list[Lettering] = field(default_factory=list)
    hatches: list[list[Stroke]] = field(default_factory=list)
    """The boundary of each hatched area, with its islands."""
    triangles: list[tuple[complex, ...]] = field(default_factory=list)
    """The corners of filled triangles, which may be arrowheads."""
    unread: set[str] = field(default_factory=set)
    """What was passed over, each as a sentence names it."""
    gap: float = 0.0
    """The widest gap that still joins two lines."""
