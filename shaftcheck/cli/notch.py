"""`shaftcheck notch`: Kt of one notch, a chart of Kt, or the audit of the handbook's tables."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from shaftcheck._own_faults import own_faults_refused
from shaftcheck.cases.errors import input_error

if TYPE_CHECKING:
    from shaftcheck.analytic.kt_fits import ChartedNotch
    from shaftcheck.cli.notch_outputs import NotchOutputs
    from shaftcheck.verify.notches.single_notch import SingleNotch, SingleNotchResult


class NotchChoice(StrEnum):
    """What the command is to study."""

    SHOULDER = "shoulder"
    GROOVE = "groove"
    HOLE = "hole"
    KEYSEAT = "keyseat"
    AUDIT = "audit"


def _size(meaning: str) -> Any:
    return Option(metavar="LENGTH", help=meaning)


def _file(meaning: str) -> Any:
    return Option(metavar="FILE", help=meaning)


def command(
    kind: Annotated[
        NotchChoice,
        Argument(case_sensitive=False, help="The notch, or the audit of the handbook's tables."),
    ],
    diameter: Annotated[str | None, _size("The bar's diameter; a shoulder's large one.")] = None,
    small: Annotated[str | None, _size("A shoulder's small diameter.")] = None,
    radius: Annotated[str | None, _size("The radius of the fillet or root.")] = None,
    depth: Annotated[str | None, _size("A groove's or keyseat's depth.")] = None,
    width: Annotated[str | None, _size("A groove's or keyseat's width.")] = None,
    length: Annotated[str | None, _size("A keyseat's or elliptical hole's length.")] = None,
    hole: Annotated[str | None, _size("A hole's diameter.")] = None,
    bore: Annotated[str | None, _size("A hollow bar's inner diameter.")] = None,
    poisson_ratio: Annotated[float, Option(metavar="NUMBER", help="From 0 to 0.49.")] = 0.3,
    flat: Annotated[bool, Option("--flat", help="A flat bar: diameters are widths.")] = False,
    convergence: Annotated[bool, Option("--convergence", help="Print Kt at each order.")] = False,
    plot: Annotated[Path | None, _file("Draw the stress as .png, .svg or .pdf.")] = None,
    mesh: Annotated[Path | None, _file("Draw the mesh, or write it as .msh or .vtu.")] = None,
    field: Annotated[Path | None, _file("Write the stress field as .vtu or .msh.")] = None,
    chart: Annotated[Path | None, _file("Draw Kt over r/d and D/d; needs no sizes.")] = None,
    json: Annotated[Path | None, _file("Write the factors as JSON; - is standard output.")] = None,
    markdown: Annotated[Path | None, _file("Write the audit as a page with a picture.")] = None,
) -> None:
    """Kt of one notch, or a chart of Kt, with no case file.

    For example: shaftcheck notch shoulder --diameter 60mm --small 40mm --radius 4mm
    """
    from shaftcheck.cli.notch_options import read_notch
    from shaftcheck.cli.notch_outputs import NotchOutputs

    sizes = {"diameter": diameter, "small": small, "radius": radius, "depth": depth}
    sizes |= {"width": width, "length": length, "hole": hole, "bore": bore}
    typed = {name: text for name, text in sizes.items() if text is not None}
    outputs = NotchOutputs(convergence, plot, mesh, field, chart, json)
    if not 0 <= poisson_ratio <= 0.49:
        raise input_error("--poisson-ratio", f"{poisson_ratio} is out of range", "Give 0 to 0.49.")
    with own_faults_refused():
        if kind is NotchChoice.AUDIT:
            if typed or flat or outputs != NotchOutputs() or poisson_ratio != 0.3:
                raise input_error(
                    "audit", "the audit takes only --markdown", "Leave the other options out."
                )
            _audit(markdown)
        elif markdown:
            raise input_error("--markdown", "only the audit writes Markdown", "Leave it out.")
        elif chart and outputs == NotchOutputs(chart=chart) and not (typed or flat):
            _chart(_charted(kind, flat), poisson_ratio, chart)
        else:
            _solve_single(kind, read_notch(kind.value, typed, poisson_ratio, flat), outputs)


def _solve_single(kind: NotchChoice, notch: "SingleNotch", outputs: "NotchOutputs") -> None:
    """Solve one notch, print its factors, and write the files that are asked for."""
    from shaftcheck.cli.notch_outputs import report_notch
    from shaftcheck.report.terminal.progress import progress_bar
    from shaftcheck.verify.notches.single_notch import study_single_notch

    charted = _charted(kind, notch.flat) if outputs.chart else None
    with progress_bar() as progress:
        result = study_single_notch(notch, progress, with_field=outputs.need_field)
    report_notch(result, outputs)
    if charted and outputs.chart:
        _chart(charted, notch.case.material.nu, outputs.chart, result)


def _charted(kind: NotchChoice, flat: bool) -> "ChartedNotch":
    """The notch as one that has a chart. Any other is refused."""
    if flat or kind not in (NotchChoice.SHOULDER, NotchChoice.GROOVE):
        cause = "charts are for shoulders and grooves in round bars"
        raise input_error("--chart", cause, "Leave it out.")
    return "shoulder" if kind is NotchChoice.SHOULDER else "groove"


def _chart(
    kind: "ChartedNotch", nu: float, path: Path, own: "SingleNotchResult | None" = None
) -> None:
    """Solve a grid of notches, and draw their chart of Kt."""
    from shaftcheck.cli.notch_outputs import write_chart
    from shaftcheck.report.terminal.progress import progress_bar
    from shaftcheck.verify.notches.audit import chart

    with progress_bar() as progress:
        grid = chart(kind, nu, progress)
    write_chart(kind, grid, path, own)


def _audit(page: Path | None) -> None:
    """Compare the handbook's tables and fits with elasticity, and write the page if asked."""
    from shaftcheck._files import check_suffix
    from shaftcheck.report.terminal.console import open_console
    from shaftcheck.report.terminal.kt_audit import print_audit, write_audit
    from shaftcheck.report.terminal.progress import progress_bar
    from shaftcheck.verify.notches.audit import audit

    if page:
        check_suffix(page, (".md",), "--markdown")
    with progress_bar() as progress:
        comparisons = audit(progress)
    print_audit(open_console(), comparisons)
    if page:
        write_audit(page, comparisons)
