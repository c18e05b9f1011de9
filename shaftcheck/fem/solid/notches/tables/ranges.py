"""The shapes that each table of Kt covers, as the points of a unit cube.

Lengths are in diameters. Each ratio is stretched so that log Kt is nearly straight along it.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from shaftcheck._typing import Flags, Floats
from shaftcheck.cases.model.notches import HoleShape, KeyseatShape, Shape
from shaftcheck.meshes.notch_3d.keyseat import LONGEST_SIDE


@dataclass(frozen=True)
class RatioRange:
    """The range of one ratio, over which a coordinate goes from 0 to 1 as this power of it."""

    name: str
    least: float
    greatest: float
    power: float = 1.0
    """0 stands for the logarithm."""
    weight: float = 1.0
    """How much a step along this ratio counts in the distance between two shapes."""

    def coordinate(self, ratio: float) -> float:
        ratios = np.array([self.least, self.greatest, ratio])
        low, high, own = ratios**self.power if self.power else np.log(ratios)
        return float((own - low) / (high - low))

    def ratio(self, coordinate: float) -> float:
        if not self.power:
            return float(self.least * (self.greatest / self.least) ** coordinate)
        low, high = self.least**self.power, self.greatest**self.power
        return float((low + coordinate * (high - low)) ** (1 / self.power))


_POISSON = RatioRange("Poisson's ratio", 0.24, 0.36, weight=0.1)


class TableRange(ABC):
    """The range of one table. Poisson's ratio is the last of its `ratios`."""

    name: ClassVar[str]
    shape_type: ClassVar[type[Shape]]
    ratios: ClassVar[tuple[RatioRange, ...]]
    smoothing: ClassVar[float]
    """The spline's. Like the weights, it is chosen to miss least at shapes that are left out."""

    @abstractmethod
    def ratios_of(self, shape: Shape) -> tuple[float, ...] | None:
        """A shape's ratios, or None for a shape of another table."""

    @abstractmethod
    def shape_of(self, *ratios: float) -> Shape:
        """The shape that has these ratios."""

    @abstractmethod
    def corner(self, shape: Shape) -> tuple[float, float, float]:
        """The x, y and z of the notch's edges, to which the position of a peak is proportional."""

    @abstractmethod
    def zones(self, shape: Shape, points: Floats) -> dict[str, Flags]:
        """The points of the notch's surface by zones, each of which has a peak of its own.

        Kt has a kink where one peak overtakes another, so each is interpolated by itself.
        """

    @property
    def weights(self) -> Floats:
        return np.array([each.weight for each in self.ratios])

    def point_of(self, shape: Shape, nu: float) -> Floats | None:
        """A shape's point in the unit cube, or None if it lies outside."""
        ratios = self.ratios_of(shape)
        if ratios is None:
            return None
        pairs = list(zip(self.ratios, (*ratios, nu), strict=True))
        if any(not r.least * (1 - 1e-6) <= value <= r.greatest * (1 + 1e-6) for r, value in pairs):
            return None
        return np.array([each.coordinate(value) for each, value in pairs])

    def shape_at(self, point: Floats) -> tuple[Shape, float]:
        """The shape and the Poisson's ratio at a point of the unit cube."""
        *ratios, nu = (each.ratio(float(c)) for each, c in zip(self.ratios, point, strict=True))
        return self.shape_of(*ratios), nu


class KeyseatRange(TableRange):
    """Keyseats in solid bars and tubes, with every size of DIN 6885 and ANSI B17.1."""

    name = "keyseats"
    shape_type = KeyseatShape
    smoothing = 1e-2
    ratios = (
        RatioRange("width / diameter", 0.175, 0.405, 0),
        RatioRange("depth / width", 0.3, 0.64, 0, weight=1.5),
        RatioRange("floor radius / diameter", 0.003, 0.03, 0),
        RatioRange("(length - width) / diameter", 0.2, 2 * LONGEST_SIDE, -0.5),
        RatioRange("bore / (diameter - 2 depth)", 0.0, 0.75, 3, weight=0.6),
        _POISSON,
    )

    def ratios_of(self, shape: Shape) -> tuple[float, ...] | None:
        if not isinstance(shape, KeyseatShape):
            return None
        side = min(shape.length - shape.width, 2 * LONGEST_SIDE)
        hollowness = shape.bore / (1 - 2 * shape.depth)
        return shape.width, shape.depth / shape.width, shape.radius, side, hollowness

    def shape_of(self, *ratios: float) -> Shape:
        width, steepness, radius, side, hollowness = ratios
        depth = steepness * width
        return KeyseatShape(1.0, width + side, width, depth, radius, hollowness * (1 - 2 * depth))

    def corner(self, shape: Shape) -> tuple[float, float, float]:
        assert isinstance(shape, KeyseatShape)
        reach = min(shape.length / 2, shape.width / 2 + LONGEST_SIDE)
        return reach, 0.5 - shape.depth + shape.radius / 8, shape.width / 2

    def zones(self, shape: Shape, points: Floats) -> dict[str, Flags]:
        assert isinstance(shape, KeyseatShape)
        (x, y, _), (reach, _, half) = points.T, self.corner(shape)
        lip = y > 0.5 - shape.depth + (shape.radius + shape.wall) / 2
        end = x > reach - half / 2
        return {"side": ~lip & ~end, "end": ~lip & end, "lip": lip}


class SolidHoleRange(TableRange):
    """Cross holes through solid bars."""

    name = "holes-in-bars"
    shape_type = HoleShape
    smoothing = 1e-7
    ratios: ClassVar[tuple[RatioRange, ...]] = (
        RatioRange("hole / diameter", 0.02, 0.5, 0.5),
        _POISSON,
    )

    def ratios_of(self, shape: Shape) -> tuple[float, ...] | None:
        return (shape.hole,) if isinstance(shape, HoleShape) and not shape.bore else None

    def shape_of(self, *ratios: float) -> Shape:
        return HoleShape(1.0, *ratios)

    def corner(self, shape: Shape) -> tuple[float, float, float]:
        assert isinstance(shape, HoleShape)
        return shape.hole / 2, (1 - shape.hole**2) ** 0.5 / 2, shape.hole / 2

    def zones(self, shape: Shape, points: Floats) -> dict[str, Flags]:
        assert isinstance(shape, HoleShape)
        outer = np.hypot(*points.T[1:]) > (1 + shape.bore) / 4
        return {"outer": outer, "inner": ~outer} if shape.bore else {"outer": outer}


class TubeHoleRange(SolidHoleRange):
    """Cross holes through tubes, which have a second edge in the bore."""

    name = "holes-in-tubes"
    smoothing = 1e-5
    ratios = (
        RatioRange("hole / bore", 0.06, 0.6, 0.5),
        RatioRange("bore / diameter", 0.2, 0.85, 2),
        _POISSON,
    )

    def ratios_of(self, shape: Shape) -> tuple[float, ...] | None:
        if isinstance(shape, HoleShape) and shape.bore:
            return shape.hole / shape.bore, shape.bore
        return None

    def shape_of(self, *ratios: float) -> Shape:
        share, bore = ratios
        return HoleShape(1.0, share * bore, bore)


RANGES = {each.name: each for each in (KeyseatRange(), SolidHoleRange(), TubeHoleRange())}
