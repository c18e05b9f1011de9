"""The chapter on vibration and buckling: natural frequencies, critical speeds and response."""

from collections.abc import Iterator
from math import inf, isclose
from typing import TYPE_CHECKING

from shaftcheck._prose import format_number, format_percent
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.content.chapter import Chapter, Plot
from shaftcheck.report.content.key_figures import KeyFigure, key_figure, limit_tone
from shaftcheck.report.formatting import value_text
from shaftcheck.report.tables import ReportTable, Tone
from shaftcheck.verify.result import Result, studies_of
from shaftcheck.verify.speeds.margins import margin_of, separation_of
from shaftcheck.verify.speeds.onset import NEAR

if TYPE_CHECKING:
    from shaftcheck.report.plots.speeds.export import Exhibit

_REMOTE_BUCKLING = 50
"""A greater buckling factor is of no concern."""
_WIDE_MARGIN = 1.0
"""Beyond this separation margin, the first critical speed says all that is needed."""
_FAR_ABOVE = 3
"""From this multiple of the running speed on, a critical speed's margin is given as a multiple."""
_MOST_MODE_SHAPES = 4


def _headlines(result: Result) -> Iterator[str]:
    yield from ("natural_frequency.1", "critical_speed.1", "separation_margin", "response.max")
    yield "unbalance_stress.max"
    if "instability_speed" in result:
        ratios = [name for name in result if QuantityName.parse(name).family == "damping_ratio"]
        yield from sorted(ratios, key=lambda name: result[name].value)[:1]
        yield "instability_speed"
    yield from ("torsional_frequency.1", "buckling_factor")


def _minor(result: Result) -> Iterator[str]:
    """The headlines on buckling and resonance while far off, and a stress that is not rated."""
    if not result.case.analysis.unbalance_stress:
        yield "unbalance_stress.max"
    if _exceeds(result, "buckling_factor", _REMOTE_BUCKLING):
        yield "buckling_factor"
    if _exceeds(result, "separation_margin", _WIDE_MARGIN):
        yield from ("natural_frequency.1", "separation_margin")
        yield from () if result.case.has_train else ("torsional_frequency.1",)


def _exceeds(result: Result, name: str, bound: float) -> bool:
    return name in result and result[name].value > bound


def _key_figures(result: Result) -> Iterator[KeyFigure]:
    """The critical speed or natural frequency that matters most, and buckling if it is near."""
    case = result.case
    if "separation_margin" in result and case.operation.range:
        yield _nearest_critical_speed(result, case.operation.range)
    elif case.supports and "critical_speed.1" in result:
        label = "First critical speed"
        detail = "" if case.operation.range else "no running speed is given"
        yield from key_figure(result, "critical_speed.1", label, detail, governs=True)
    else:
        label, detail = "First natural frequency", "lateral, at rest"
        yield from key_figure(result, "natural_frequency.1", label, detail, governs=True)
    yield from _onset(result)
    if not _exceeds(result, "buckling_factor", _REMOTE_BUCKLING):
        yield from key_figure(result, "buckling_factor", "Buckling factor")


def _onset(result: Result) -> Iterator[KeyFigure]:
    """The speed at which the rotor becomes unstable, if there is one."""
    if (onset := result.get("instability_speed")) is not None and onset.value < inf:
        top, speed = result.case.top_speed, value_text(result.case, onset.value, Kind.SPEED)
        near: Tone = "doubt" if onset.value <= (1 + NEAR) * top else ""
        tone = "bad" if onset.value <= top else limit_tone(result, onset.name) or near
        yield KeyFigure(onset.name, "Onset of instability", speed, onset.note, tone, governs=True)


def _nearest_critical_speed(result: Result, running: tuple[float, float]) -> KeyFigure:
    """The nearest critical speed with its margin; the margin alone if that speed is not listed."""
    case, margin = result.case, result["separation_margin"]
    share, tone = format_percent(margin.value, 3), limit_tone(result, margin.name)
    speeds = (q for q in result.values() if QuantityName.parse(q.name).family == "critical_speed")
    matching = (q for q in speeds if isclose(margin_of(q.value, running), margin.value))
    if (nearest := next(matching, None)) is None:
        label = "Margin to the nearest critical speed"
        return KeyFigure(margin.name, label, share, margin.note, tone or "doubt", governs=True)
    side, end = ("above", running[1]) if nearest.value > running[1] else ("below", running[0])
    detail = f"a margin of {share} {side} {value_text(case, end, Kind.SPEED)}"
    if end and (times := nearest.value / end) >= _FAR_ABOVE:
        detail = f"{format_number(times, 3)} times {value_text(case, end, Kind.SPEED)}"
    clear = separation_of(nearest.value, inf, running).met
    return KeyFigure(
        nearest.name,
        "Nearest critical speed",
        value_text(case, nearest.value, Kind.SPEED),
        detail if margin.value else "no margin: the shaft runs at this speed",
        tone or limit_tone(result, nearest.name) or ("" if clear else "doubt"),
        governs=True,
    )


def _pictures(result: Result) -> Iterator[Plot | ReportTable | str]:
    """The mode shapes and, if the shaft turns, the diagrams over speed with their tables."""
    from shaftcheck.report.content.speeds import peak_table, resonance_table
    from shaftcheck.report.plots.speeds.export import shape_exhibits, sweep_exhibits
    from shaftcheck.verify.speeds.speed_sweep import sweep_speeds

    case, modes = result.case, studies_of(result).speeds.modes
    shapes = shape_exhibits(case, modes, _MOST_MODE_SHAPES)
    yield from map(exhibit_plot, shapes)
    if not (shapes and case.operation.turning):
        return
    try:
        sweep = sweep_speeds(case, modes, onset=result.get("instability_speed"))
    except CaseError as error:
        yield f"The diagrams over speed are left out: {error}"
        return
    yield from map(exhibit_plot, sweep_exhibits(sweep))
    yield from (resonance_table(sweep), peak_table(sweep))


def exhibit_plot(exhibit: "Exhibit") -> Plot:
    """A plot of `shaftcheck speeds` as one of the report."""
    return Plot.in_inches(exhibit.caption, exhibit.figure)


CHAPTER = Chapter("Vibration", _headlines, _minor, _key_figures, pictures=_pictures)
