"""A figure as the bytes of a small SVG or WebP file."""

import re
from functools import lru_cache
from io import BytesIO, StringIO
from typing import Any, cast

from matplotlib import rc_context
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.backends.backend_svg import FigureCanvasSVG, RendererSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import text_to_path
from PIL import Image as Pillow
from PIL import WebPImagePlugin  # noqa: F401  # or else Pillow loads all its formats to find it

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


class _MeasuringOnce(RendererBase):
    """A renderer that measures each text and each font once, in whichever figure it stands."""

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        return self._in_pixels(*_measured(s, prop.copy(), ismath))

    def _get_font_height_metrics(self, prop: FontProperties) -> tuple[float, float, float]:
        """Matplotlib looks a font up for every text, unless its renderer has this method."""
        return self._in_pixels(*_heights(prop.copy()))

    def _in_pixels(self, a: float, b: float, c: float) -> tuple[float, float, float]:
        scale = cast("float", self.points_to_pixels(1.0))
        return scale * a, scale * b, scale * c


class _SvgRenderer(_MeasuringOnce, RendererSVG):
    """The renderer of vector images."""


class _PixelRenderer(_MeasuringOnce, RendererAgg):
    """The renderer of pixel images. Its measures are those of text without hinting."""


@lru_cache(256)
def _heights(font: FontProperties) -> tuple[float, float, float]:
    """A font's ascent, descent and gap between lines, in points."""
    face = get_font(findfont(font))
    table, unit = face.get_sfnt_table("OS/2"), font.get_size_in_points() / face.units_per_EM
    assert table is not None, "the house style's font has this table"
    sizes: dict[str, Any] = dict(table)
    ascent, descent, gap = (sizes[f"sTypo{name}"] for name in ("Ascender", "Descender", "LineGap"))
    return unit * ascent, -unit * descent, unit * gap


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


class _PixelCanvas(FigureCanvasAgg):
    """A canvas with one renderer for the layout and the drawing."""

    def __init__(self, figure: Figure) -> None:
        super().__init__(figure)
        figure.set_dpi(_DPI)
        self._renderer = _PixelRenderer(*self.get_width_height(), _DPI)  # type: ignore[no-untyped-call]

    def get_renderer(self) -> _PixelRenderer:
        return self._renderer


def _webp(figure: Figure) -> bytes:
    canvas, file = _PixelCanvas(figure), BytesIO()
    with rc_context({"text.hinting": "no_hinting"}):  # slow, and lost when a browser scales it
        pixels, size = canvas.print_to_buffer()  # type: ignore[no-untyped-call]
    picture = Pillow.frombuffer("RGBX", size, pixels, "raw", "RGBX", 0, 1)
    picture.save(file, "WEBP", quality=86, method=2)
    return file.getvalue()
