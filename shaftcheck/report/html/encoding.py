"""A figure as the bytes of a small SVG or WebP file."""

import re
from functools import lru_cache
from io import BytesIO, StringIO
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_svg import FigureCanvasSVG, RendererSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from PIL import Image as Pillow

from shaftcheck.report.plots.quick_scales import quicken_scales
from shaftcheck.report.plots.style import house_style

_MOST_VECTOR = 220_000
"""A drawing that takes more bytes than this, such as a fine mesh, is kept as pixels."""
_DPI = 190
_COORDINATES = re.compile(rb'(?<=<path )d="[^"]*"|\bx="[-\d.]+" y="[-\d.]+"(?= style)')
_STYLES = re.compile(rb'(<(?:use|path) [^>]*?) style="([^"]*)"')
_FONTS = b"font-family: 'DejaVu Sans', Verdana, sans-serif"


def encoded(figure: Figure, *, vector: bool) -> tuple[str, bytes]:
    """A figure's image type and file. The figure is of no further use."""
    with house_style():
        quicken_scales(figure)
        if vector and len(data := _svg(figure)) <= _MOST_VECTOR:
            return "svg+xml", data
        return "webp", _webp(figure)


class _SvgRenderer(RendererSVG):
    """A renderer that measures each text once, in whichever figure it stands."""

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        return _measured(s, prop.copy(), ismath)


@lru_cache(4096)
def _measured(text: str, font: FontProperties, ismath: Any) -> tuple[float, float, float]:
    return text_to_path.get_text_width_height_descent(text, font, ismath)


class _SvgCanvas(FigureCanvasSVG):
    """A canvas with one renderer for the layout and the drawing, where `savefig` draws twice."""

    def __init__(self, figure: Figure, file: StringIO) -> None:
        super().__init__(figure)
        figure.set_dpi(72)
        width, height = 72 * figure.get_size_inches()
        options = {"image_dpi": _DPI, "metadata": {"Date": None, "Creator": None}}
        self._renderer = _SvgRenderer(width, height, file, **options)  # type: ignore[no-untyped-call]

    def get_renderer(self) -> _SvgRenderer:
        return self._renderer


def _svg(figure: Figure) -> bytes:
    file = StringIO()
    renderer = _SvgCanvas(figure, file).get_renderer()
    figure.draw(renderer)
    renderer.finalize()  # type: ignore[no-untyped-call]
    drawn = file.getvalue().encode()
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
