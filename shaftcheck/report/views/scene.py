"""A 3D picture as plain arrays, which can be handed to another process to render."""

from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from shaftcheck._typing import Floats

PartKind = Literal["shaft", "wheel", "support", "load", "outline"]
"""What a part of a scene shows. A hub counts as a wheel, and an outline is any set of lines."""

_FLATTEST, _TALLEST = 0.16, 0.62
"""The bounds on a picture's height over its width."""
_ROOM = 1.06


@dataclass(frozen=True, eq=False)
class ScenePart:
    """One surface or set of lines in a scene."""

    points: Floats
    cells: NDArray[np.integer]
    """Triangles, or lines of two points."""
    values: Floats | None = None
    """The field at each point, in the colour bar's unit. With none, the part has its `colour`."""
    whirl: Floats | None = None
    """(2, point, 3): the point moves by these times the cosine and the sine of the phase."""
    opacity: float = 1.0
    colour: str = "#9aa5b1"
    kind: PartKind = "shaft"
    undeformed: Floats | None = None
    """Each point's position on the unloaded shaft, in metres and at the true diameters."""
    shift: Floats | None = None
    """How far the static deformation, as drawn, has moved each point."""
    lift: Floats | None = None
    """How far all points are moved toward the camera, so that lines show on their surface."""
    name: str | None = None

    def at(self, phase: float) -> Floats:
        """The part's points at this phase of a whirl."""
        if self.whirl is None:
            return self.points
        return np.asarray(self.points + np.tensordot([np.cos(phase), np.sin(phase)], self.whirl, 1))


@dataclass(frozen=True, eq=False)
class Camera:
    """A parallel projection."""

    focus: Floats
    axes: Floats
    """Unit rows: to the picture's right, to its top, and toward the viewer."""
    width: float
    height: float

    @classmethod
    def facing(cls, points: Floats, toward: Floats, up: Floats) -> Self:
        """The view of all these points from the direction `toward`."""
        right = np.cross(up, toward)
        axes = np.array([right, np.cross(toward, right), toward])
        axes /= np.linalg.norm(axes, axis=1, keepdims=True)
        seen = points @ axes.T
        low, high = seen.min(0), seen.max(0)
        width, height, _ = (_ROOM * (high - low)).tolist()
        height = max(height + 0.02 * width, _FLATTEST * width)
        return cls((low + high) / 2 @ axes, axes, max(width, height / _TALLEST), height)

    def project(self, point: Floats) -> tuple[float, float]:
        """A point's position in the picture, as shares of its size from the lower left corner."""
        x, y, _ = self.axes @ (point - self.focus)
        return 0.5 + x / self.width, 0.5 + y / self.height

    def pixels(self, width: int) -> tuple[int, int]:
        """The size in pixels of a picture of this width."""
        return width, round(width * self.height / self.width)

    def half_height(self, size: tuple[int, int]) -> float:
        """Half the height that a window of this size in pixels spans to show the whole view."""
        return max(self.height, self.width * size[1] / size[0]) / 2


@dataclass(frozen=True, eq=False)
class Scene:
    """The parts of a 3D picture, with its camera, colour bar and labels."""

    parts: tuple[ScenePart, ...]
    camera: Camera
    legend: str
    """The colour bar's heading, with its unit."""
    colours: str
    top: float
    """The value at the top of the colour bar, which starts from zero."""
    remarks: tuple[str, ...]
    """The model and the deformation scale. They may name notches, and so hold the user's text."""
    heading: str = ""
    peak: tuple[Floats | None, str] | None = None
    """Where the greatest value is, if that is in sight, and its label."""
    names: tuple[tuple[Floats, str], ...] = ()
    clipped: bool = False
    """Whether some values pass the colour bar's top."""
    scale: float = 0.0
    """The factor on the static deformation as drawn."""
    scale_remark: str = ""
    """The one of `remarks` that states `scale`, for a viewer with its own scale to leave out."""
    twisted: bool = False
    """Whether the shaft twists, which is not drawn."""
    marked: int | None = None
    """The number of the first part's point at the peak, even where that is out of sight."""

    @property
    def eye(self) -> Floats:
        """A position for the viewer that is well clear of all the parts."""
        distance = 3 * max(np.ptp(part.points, axis=0).max() for part in self.parts)
        return np.asarray(self.camera.focus + distance * self.camera.axes[2])

    @property
    def moves(self) -> bool:
        return any(part.whirl is not None for part in self.parts)
