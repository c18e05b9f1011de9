"""`shaftcheck check`: solve cases by both routes, and print or write the results."""

from pathlib import Path
from time import perf_counter
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from shaftcheck._own_faults import own_faults_refused
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cli.output import announce_files, as_file, open_terminal, write_output

if TYPE_CHECKING:
    from shaftcheck.report.batch import Outcome
    from shaftcheck.verify.result import Result


def command(
    cases: Annotated[list[Path], Argument(metavar="CASE...", help="One or more case files.")],
    everything: Annotated[bool, Option("--all", help="List every quantity and table.")] = False,
    explain: Annotated[
        list[str] | None, Option(metavar="NAME", help="Show the working behind a quantity.")
    ] = None,
    report: Annotated[
        Path | None, Option(metavar="FILE.html", help="Write the calculation report.")
    ] = None,
    diagrams: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Write the diagrams as .csv, .png, .svg or .pdf."),
    ] = None,
    json: Annotated[
        Path | None,
        Option(metavar="FILE", help="Write the result as JSON; - is standard output."),
    ] = None,
    junit: Annotated[
        Path | None, Option(metavar="FILE.xml", help="Write JUnit XML, a test for each case.")
    ] = None,
) -> None:
    """Solve a case twice, and judge its hand values and limits."""
    from shaftcheck._files import DIAGRAM_SUFFIXES, check_suffix, keep_inputs, write_text

    cases = list(dict.fromkeys(cases))
    several = len(cases) > 1
    if several and (report or diagrams or explain or everything):
        cause = "--all, --explain, --report and --diagrams are for one case"
        raise input_error("", cause, "Check the cases one at a time.")
    for path in diagrams or ():
        check_suffix(path, DIAGRAM_SUFFIXES, "--diagrams")
    keep_inputs([report, *(diagrams or ()), as_file(json), junit], cases)

    if report:
        from shaftcheck.report.workers import start_early

        start_early(drawing=True)  # before the solvers load, so that both processes load at once
    from shaftcheck.report import batch
    from shaftcheck.report.json_ import json_text
    from shaftcheck.report.terminal.input_errors import print_refusal

    console = open_terminal(json)
    outcomes = []
    for path in cases:
        outcomes.append(outcome := _check(path))
        if several:
            batch.print_outcome(console, outcome)
        if isinstance(outcome.result, CaseError):
            print_refusal(outcome.result, outcome.file)

    data = None
    if several:
        batch.print_summary(console, outcomes)
        data = batch.batch_data(outcomes) if json else None
    elif not isinstance(result := outcomes[0].result, CaseError):
        if not console.quiet:
            _print(result, everything, explain or [])
        _write_pictures(result, report, diagrams or [])
        data = result.to_dict() if json else None
    if data and json:
        write_output(json, json_text(data))
    if junit:
        write_text(junit, batch.junit_text(outcomes))
    raise Exit(max(outcome.status for outcome in outcomes))


def _check(path: Path) -> "Outcome":
    """Read and check one case file. A refusal is returned, so that other files still run."""
    from shaftcheck.cases.reading.reader import load
    from shaftcheck.report.batch import Outcome
    from shaftcheck.report.terminal.progress import progress_bar
    from shaftcheck.verify.check import check

    start = perf_counter()
    try:
        with own_faults_refused(), progress_bar() as progress:
            result = check(load(path), progress=progress)
            _ = result.conclusion  # solves what was put off, under the same guard and clock
    except CaseError as error:
        return Outcome(str(path), error, perf_counter() - start)
    return Outcome(str(path), result, perf_counter() - start)


def _print(result: "Result", everything: bool, names: list[str]) -> None:
    """Print the working of these quantities, and then the result or its closing sentence."""
    from shaftcheck.report.terminal import explanation
    from shaftcheck.report.terminal import result as terminal

    console = open_terminal()
    for name in names:
        explanation.check_explainable(result, name)
    for name in names:
        explanation.print_explanation(console, result, name)
        console.print()
    if names and not everything:
        terminal.print_conclusion(console, result)
    else:
        terminal.print_result(console, result, everything=everything)


def _write_pictures(result: "Result", report: Path | None, diagrams: list[Path]) -> None:
    """Write the diagrams and the report. Only these need matplotlib, so it loads here."""
    if diagrams:
        from shaftcheck.report.plots.diagrams import write_diagrams

        for path in diagrams:
            write_diagrams(result, path)
    if report:
        from shaftcheck._files import write_text
        from shaftcheck.report.terminal.progress import progress_bar

        with progress_bar() as progress:
            progress("Drawing the report", 0.0)
            from shaftcheck.report.html.page import report_html

            write_text(report, report_html(result, progress))
    announce_files(*diagrams, report)
