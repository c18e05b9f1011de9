"""Figures as images that the page carries within itself."""

import re
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from io import BytesIO

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image as Pillow

from shaftcheck.report.content.chapter import Plot
from shaftcheck.report.plots.drawing.canvas import PAGE, PHONE
from shaftcheck.report.plots.style import house_style
from shaftcheck.report.tasks import TaskQueue

_MOST_VECTOR = 220_000
"""A drawing that takes more bytes than this, such as a fine mesh, is kept as pixels."""
_DPI = 190
_SECONDS = 0.2
"""About how long a plot takes to draw."""
_COORDINATES = re.compile(rb'(?<=<path )d="[^"]*"|\bx="[-\d.]+" y="[-\d.]+"(?= style)')
_STYLES = re.compile(rb'(<(?:use|path) [^>]*?) style="([^"]*)"')
_FONTS = b"font-family: 'DejaVu Sans', Verdana, sans-serif"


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
    wide, narrow = (
        queue.add(f"Drawing {subject}", partial(_drawn, plot, width, vector), _SECONDS)
        for width in (PAGE, PHONE)
    )
    return lambda: replace(queue.result(wide), narrow=queue.result(narrow))


def _drawn(plot: Plot, width: float, vector: bool) -> Image:
    return embedded(plot.draw(width), plot.caption, vector=vector)


def embedded(figure: Figure, caption: str, *, vector: bool = True) -> Image:
    """A figure as an image. In a `vector` one text stays text, and so shows in any script."""
    with house_style():
        data = _svg(figure) if vector else b""
        kind = "svg+xml"
        if not 0 < len(data) <= _MOST_VECTOR:
            kind, data = "webp", _webp(figure)
    width, height = (round(96 * inches) for inches in figure.get_size_inches())
    return Image(f"data:image/{kind};base64,{b64encode(data).decode()}", width, height, caption)


def _svg(figure: Figure) -> bytes:
    file = BytesIO()
    figure.savefig(file, format="svg", dpi=_DPI, metadata={"Date": None, "Creator": None})
    drawn = file.getvalue()
    drawn = re.sub(rb"font-family: 'DejaVu Sans'[^;\"]*", _FONTS, drawn[drawn.index(b"<svg") :])
    return _with_classes(_COORDINATES.sub(_rounded, re.sub(rb"\n +<", b"<", drawn)))


def _with_classes(drawn: bytes) -> bytes:
    """The SVG with each style of a mark or a line written once, as a class."""
    numbers: dict[bytes, int] = {}
    drawn = _STYLES.sub(
        lambda tag: b'%s class="s%d"' % (tag[1], numbers.setdefault(tag[2], len(numbers))), drawn
    )
    rules = b"".join(b".s%d{%s}" % (number, style) for style, number in numbers.items())
    return drawn.replace(b"</style>", rules + b"</style>", 1)


def _rounded(coordinates: re.Match[bytes]) -> bytes:
    """Coordinates cut to a hundredth of a point, which halves the size of the SVG."""
    return b" ".join(re.sub(rb"(\.\d\d)\d+", rb"\1", coordinates[0]).split())


def _webp(figure: Figure) -> bytes:
    canvas, file = FigureCanvasAgg(figure), BytesIO()
    figure.set_dpi(_DPI)
    pixels, size = canvas.print_to_buffer()  # type: ignore[no-untyped-call]
    picture = Pillow.frombuffer("RGBX", size, pixels, "raw", "RGBX", 0, 1)
    picture.save(file, "WEBP", quality=86, method=2)
    return file.getvalue()
