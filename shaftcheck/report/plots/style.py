"""The look that all plots share. No global matplotlib setting is changed, and pyplot is unused."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from io import BytesIO
from os import PathLike
from typing import Any

import matplotlib.style
from cycler import cycler
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from shaftcheck._files import PICTURE_SUFFIXES, check_suffix, whole_file
from shaftcheck.cases.units.kinds import Kind, UnitSystem
from shaftcheck.report.formatting import typeset_unit, with_unit

INK = "#1f2933"
GREY = "#7b8794"
NOTE = "#5f6c7b"
"""The colour of small print, which needs more contrast than a grey line."""
STEEL = "#dde3ea"
BLUE = "#0072b2"
"""The colour of finite elements."""
ORANGE = "#d55e00"
"""The colour of the handbook."""
GREEN = "#009e73"
SERIES = (BLUE, ORANGE, GREEN, "#cc79a7", "#e69f00", "#56b4e9", INK, GREY)
"""Colours for several lines, which can be told apart with any colour vision."""

_EAST_ASIAN = ("Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")
_STYLE: dict[Any, Any] = {
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "axes.labelcolor": INK,
    "axes.prop_cycle": cycler(color=SERIES),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.titley": 1.0,  # or else every drawing measures the axes to find room for the title
    "axes.titleweight": "bold",
    "font.size": 9,
    "grid.color": "#e8ecf0",
    "legend.frameon": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "shaftcheck",
    "text.color": INK,
    "xtick.color": INK,
    "ytick.color": INK,
}


class _NotebookFigure(Figure):
    """A figure that shows itself in a notebook, as a plain one does only after pyplot is used."""

    def _repr_png_(self) -> bytes:
        file = BytesIO()
        with house_style():
            self.savefig(file, format="png", dpi=110)
        return file.getvalue()


@contextmanager
def new_figure(
    width: float = 7.2, height: float = 4.4, *, arranged: bool = True
) -> Iterator[Figure]:
    """A figure of this size in inches, with the house style in force inside the block.

    Unless it is `arranged`, its axes stay where they are put.
    """
    with house_style():
        yield _NotebookFigure(figsize=(width, height), layout="constrained" if arranged else None)


@contextmanager
def house_style() -> Iterator[None]:
    """A block in which our style replaces the user's, and a missing glyph gives no warning."""
    with matplotlib.style.context(["default", _STYLE, _fonts()]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


@cache
def _fonts() -> dict[str, Any]:
    installed = {font.name for font in fontManager.ttflist}
    fallbacks = [name for name in _EAST_ASIAN if name in installed]
    return {"font.family": ["DejaVu Sans", *fallbacks, "sans-serif"]}


def literal(text: str) -> str:
    """Users' text, safe from being typeset as mathematics."""
    return text.replace("$", r"\$")


def axis_label(name: str, kind: Kind, system: UnitSystem) -> str:
    """The label of an axis, with the unit that its kind is shown in."""
    return with_unit(name, typeset_unit(kind.unit(system)))


def save_figure(figure: Figure, path: str | PathLike[str]) -> None:
    """Write a figure as PNG, SVG or PDF, by the path's suffix."""
    check_suffix(path, PICTURE_SUFFIXES)
    with whole_file(path) as draft, house_style():
        figure.savefig(draft, dpi=160)
