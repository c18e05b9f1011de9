"""Figures as images that the page carries within itself.

Matplotlib loads with the first figure, so that workers are set to work before that.
"""

from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from shaftcheck.report.content.chapter import Plot
from shaftcheck.report.tasks import TaskQueue

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SECONDS, _OF_PIXELS, _NARROW = 0.2, 1.5, 0.8
"""About how long a plot takes to draw, and the factors on that for pixels and for a phone.

The quickest are drawn last, so that all processes finish together.
"""


@dataclass(frozen=True)
class Image:
    """A figure as a data address, with its size in CSS pixels."""

    address: str
    width: int
    height: int
    caption: str
    narrow: "Image | None" = None
    """The figure laid out for a phone. Without it, a phone scrolls the image sideways."""


def start_plot(
    queue: TaskQueue, plot: Plot, subject: str, *, vector: bool = True
) -> Callable[[], Image]:
    """Start to draw a plot for a page and for a phone, and give a function that waits for it."""
    seconds = _SECONDS if vector else _SECONDS * _OF_PIXELS
    page, phone = (
        queue.add(f"Drawing {subject}", partial(_drawn, plot, narrow, vector), share * seconds)
        for narrow, share in ((False, 1.0), (True, _NARROW))
    )
    return lambda: replace(queue.result(page), narrow=queue.result(phone))


def _drawn(plot: Plot, narrow: bool, vector: bool) -> Image:
    from shaftcheck.report.plots.drawing.canvas import PAGE, PHONE

    return embedded(plot.draw(PHONE if narrow else PAGE), plot.caption, vector=vector)


def embedded(figure: "Figure", caption: str, *, vector: bool = True) -> Image:
    """A figure as an image. In a `vector` one text stays text, and so shows in any script."""
    from shaftcheck.report.html.encoding import encoded

    kind, data = encoded(figure, vector=vector)
    width, height = (round(96 * inches) for inches in figure.get_size_inches())
    return Image(f"data:image/{kind};base64,{b64encode(data).decode()}", width, height, caption)
