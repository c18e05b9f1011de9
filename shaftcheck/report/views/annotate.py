"""A rendered scene with its lettering, which matplotlib sets more sharply and safely than VTK."""

from collections.abc import Sequence
from itertools import product
from os import PathLike
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D
from PIL import Image

from shaftcheck._files import whole_file
from shaftcheck.report.plots.drawing.canvas import LETTERS, LINE, PAGE, arrow, letter, rule, strip
from shaftcheck.report.plots.lettering import one_line, shortened, text_width, wrapped
from shaftcheck.report.plots.style import GREY, INK, NOTE, house_style, new_figure
from shaftcheck.report.views.render_process import Pixels
from shaftcheck.report.views.scene import Scene

_HEAD, _NAMES, _BAR = 17.0, 14.0, 50.0
"""The heights in points of a line of heading, the first row of names, and the colour bar."""
_NAME_ROWS = 3
_ANIMATION_DPI = 110
_TURN = 1440
"""The milliseconds that one turn of a whirl takes."""


class _Name(NamedTuple):
    """A name below the picture, with the point in the picture that its leader runs to."""

    point: tuple[float, float]
    middle: float
    row: int
    text: str


class _Rendering(AxesImage):
    """A rendered picture that Pillow scales, in a tenth of the time that matplotlib takes."""

    def make_image(
        self, renderer: RendererBase, magnification: float = 1.0, unsampled: bool = False
    ) -> tuple[Pixels, float, float, Affine2D]:
        corners = np.rint(magnification * self.get_window_extent(renderer).get_points())
        width, height = (corners[1] - corners[0]).astype(int)
        whole = Image.fromarray(np.asarray(self.get_array()))
        scaled = whole.resize((width, height), Image.Resampling.HAMMING).convert("RGBA")
        x, y = corners[0] / magnification
        return np.array(scaled)[::-1], x, y, Affine2D()


def annotated_figure(
    scene: Scene, pixels: Pixels, width: float = PAGE, *, headed: bool = True
) -> Figure:
    """A rendered scene as a figure, with its heading, labels, axes and colour bar."""
    picture = width * pixels.shape[0] / pixels.shape[1]
    remarks = wrapped(one_line(" ".join(scene.remarks)), LETTERS, width - 16)
    titled = headed and bool(scene.heading)
    head = _HEAD * (titled + bool(scene.peak)) + 4
    names = _name_rows(scene, (width, picture))
    below = _NAMES + LINE * max((row for _, _, row, _ in names), default=0)
    foot = below + _BAR + LINE * len(remarks) + 4
    height = head + picture + foot
    with new_figure(width / 72, height / 72, arranged=False) as figure:
        axes = strip(figure, 0, height)
        axes.add_image(_Rendering(axes, extent=(0, width, 0, picture))).set_data(pixels)
        axes.set(xlim=(0, width), ylim=(-foot, picture + head))
        axes.set_axis_off()
        if titled:
            heading = shortened(scene.heading, 10 * 1.15, width - 16)
            letter(axes, 8, picture + head - 16, heading, size=10, weight="bold")
        _peak(axes, scene, (width, picture))
        _names(axes, names, pixels, (width, picture))
        _triad(axes, scene, (30, -below - 24))
        for index, line in enumerate(remarks):
            letter(axes, width / 2, -below - _BAR - 7 - LINE * index, line, NOTE, ha="center")

        margins = (0.22 * width,) * 2 if width >= PAGE else (72, 16)
        bar = strip(figure, head + picture + below + 16, 8, *margins)
        figure.colorbar(
            ScalarMappable(Normalize(0, scene.top or 1), colormaps[scene.colours]),
            bar,
            orientation="horizontal",
            ticks=MaxNLocator(6 if width >= PAGE else 4, steps=(1, 2, 2.5, 5, 10)),
            format="%g",
            extend="max" if scene.clipped else "neither",
        )
        bar.set_title(scene.legend, loc="center", size=8.5, weight="normal", pad=4)
        bar.tick_params(labelsize=8, length=2.5)
        bar.grid(False)
    return figure


def write_animation(scene: Scene, frames: Sequence[Pixels], path: str | PathLike[str]) -> None:
    """Write a GIF that loops. All frames share one palette, so that nothing flickers."""
    figure = annotated_figure(scene, frames[0])
    figure.set_dpi(_ANIMATION_DPI)
    canvas, stills = FigureCanvasAgg(figure), []
    for frame in frames:
        figure.axes[0].images[0].set_data(frame)
        with house_style():
            canvas.draw()  # type: ignore[no-untyped-call]
        stills.append(Image.fromarray(np.array(canvas.buffer_rgba())).convert("RGB"))  # type: ignore[no-untyped-call]
    palette = Image.fromarray(np.vstack([np.asarray(still) for still in stills[::6]])).quantize(
        255, Image.Quantize.MAXCOVERAGE, 3
    )
    first, *rest = (still.quantize(palette=palette, dither=Image.Dither.NONE) for still in stills)
    with whole_file(path) as draft:
        first.save(draft, save_all=True, append_images=rest, duration=_TURN // len(frames), loop=0)


def _peak(axes: Axes, scene: Scene, size: tuple[float, float]) -> None:
    """Label the greatest value, with a leader to it if it is in sight."""
    if scene.peak is None:
        return
    (point, text), (width, picture) = scene.peak, size
    text = shortened(text if point is not None else f"{text}, out of sight", 8.5, width - 16)
    if point is None:
        letter(axes, width / 2, picture + 8, text, size=8.5, ha="center")
        return
    half, (x, y) = text_width(text, 8.5) / 2, np.multiply(scene.camera.project(point), size)
    middle = min(max(x, half + 8), width - half - 8)
    letter(axes, middle, picture + 8, text, size=8.5, ha="center")
    rule(axes, [x, x], [picture + 4, y], INK, 0.6)
    axes.plot(x, y, "o", markersize=3.5, color=INK, markerfacecolor="white")


def _name_rows(scene: Scene, size: tuple[float, float]) -> list[_Name]:
    """The names that have room below the picture. One that is crowded goes a row further down.

    No leader runs through a name. Those that come first in the scene are placed first.
    """
    placed: list[_Name] = []
    spans: list[tuple[float, float]] = []
    for point, name in scene.names:
        (x, y), text = np.multiply(scene.camera.project(point), size), shortened(name, 8.5, 90)
        half = text_width(text, 8.5) / 2
        for row, shift in product(range(_NAME_ROWS), (0.0, half - 2, 2 - half)):
            middle = min(max(x + shift, half + 4), size[0] - half - 4)
            left, right = middle - half - 3, middle + half + 3
            if not any(
                (row == other.row and left < end and start < right)
                or (row > other.row and start < x < end)
                or (row < other.row and left < other.point[0] < right)
                for other, (start, end) in zip(placed, spans, strict=True)
            ):
                placed.append(_Name((x, y), middle, row, text))
                spans.append((left, right))
                break
    return placed


def _names(axes: Axes, names: list[_Name], pixels: Pixels, size: tuple[float, float]) -> None:
    """Write the names below the picture. Their leaders pass behind whatever is in the way."""
    width, picture = size
    heights = (np.arange(len(pixels)) + 0.5) / len(pixels) * picture
    for (x, y), middle, row, text in names:
        column = pixels[::-1, min(max(int(x / width * pixels.shape[1]), 0), pixels.shape[1] - 1)]
        free = np.r_[True, (column.min(axis=1) >= 250) & (heights < y - 1), False]
        ends = np.r_[
            -1 - LINE * row, heights[np.flatnonzero(np.diff(free)).clip(0, len(pixels) - 1)]
        ]
        for start, end in ends.reshape(-1, 2):
            rule(axes, [x, x], [start, end], GREY, 0.4)
        letter(axes, middle, -10 - LINE * row, text, size=8.5, ha="center")


def _triad(axes: Axes, scene: Scene, origin: tuple[float, float]) -> None:
    """Draw the directions of x, y and z."""
    for name, direction in zip("xyz", scene.camera.axes[:2].T, strict=True):
        if (length := float(np.hypot(*direction))) > 0.1:
            arrow(axes, origin, tuple(origin + 17 * direction), GREY, 0.5)
            x, y = origin + direction * (17 + 5 / length)
            letter(axes, x, y, name, GREY, ha="center", va="center")
