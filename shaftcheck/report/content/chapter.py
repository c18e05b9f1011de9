"""What one study adds to the output: its headlines, key figures, tables and plots."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Self

from shaftcheck.report.content.key_figures import KeyFigure
from shaftcheck.report.tables import ReportTable
from shaftcheck.verify.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_ALIKE = 6


@dataclass(frozen=True)
class Plot:
    """A plot of the HTML report. It is drawn twice: for a page, and for a phone."""

    caption: str
    draw: Callable[[float], "Figure"]
    """Draws the plot at a width in points. If it can be pickled, a worker process may draw it."""

    @classmethod
    def in_inches(cls, caption: str, draw: Callable[[float], "Figure"]) -> Self:
        """The plot of a function that takes its width in inches."""
        return cls(caption, partial(_at_points, draw))


def _at_points(draw: Callable[[float], "Figure"], width: float) -> "Figure":
    return draw(width / 72)


def _nothing(_: Result) -> tuple[()]:
    return ()


@dataclass(frozen=True)
class Chapter:
    """One study's part of the output. Each function gives nothing for a case without the study."""

    title: str
    """The heading of its tables and pictures in the HTML report."""
    headlines: Callable[[Result], Iterable[str]] = _nothing
    """The names of its main quantities. Those that a result lacks are passed over.

    They are on the terminal's one screen, and the report shows their cross-checks and working.
    """
    minor: Callable[[Result], Iterable[str]] = _nothing
    """The headlines that give way where a shaft's safety factors need room on the screen."""
    key_figures: Callable[[Result], Iterable[KeyFigure]] = _nothing
    """The cards at the head of the HTML report."""
    tables: Callable[[Result], Iterable[ReportTable]] = _nothing
    """The tables that `check --all` prints and the HTML report shows."""
    pictures: Callable[[Result], Iterable[Plot | ReportTable | str]] = _nothing
    """What only the HTML report shows: plots, their tables, and notes on any that are left out.

    Import matplotlib inside this function, so that the terminal never waits for it.
    """
    before_checks: bool = False
    """Whether it stands before the report's cross-checks and working, and not after them."""

    @property
    def anchor(self) -> str:
        """The chapter's id in the HTML report."""
        return "-".join(self.title.lower().split())


def greatest(result: Result, names: Iterable[str]) -> list[str]:
    """The few of these names that have the greatest values, in the order given."""
    found = [name for name in names if name in result]
    kept = sorted(found, key=lambda name: -result[name].value)[:_MOST_ALIKE]
    return [name for name in found if name in kept]
