"""Shear, moment, torque, slope, deflection, stress and safety along the shaft."""

from collections.abc import Iterator, Mapping
from functools import partial
from os import PathLike

from matplotlib.figure import Figure

from shaftcheck._files import DIAGRAM_SUFFIXES, check_suffix, write_csv
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.report.content.chapter import Plot
from shaftcheck.report.plots.diagrams.data import diagram_table
from shaftcheck.report.plots.diagrams.lines import ShaftDiagram, Topic, diagrams_of
from shaftcheck.report.plots.diagrams.panels import stack
from shaftcheck.report.plots.drawing import lay_out
from shaftcheck.report.plots.style import save_figure
from shaftcheck.verify.result import Result


def plot_diagrams(result: Result) -> Figure:
    """The drawing above its diagrams: finite elements as lines, and the handbook as marks."""
    diagrams = _required_diagrams(result)
    return stack(lay_out(result.case), diagrams, result.case.title)


def write_diagrams(result: Result, path: str | PathLike[str]) -> None:
    """Write the diagrams as a table (.csv) or as a picture (.svg, .png or .pdf)."""
    if check_suffix(path, DIAGRAM_SUFFIXES) == ".csv":
        write_csv(path, diagram_table(result.case, _required_diagrams(result)).csv_rows())
    else:
        save_figure(plot_diagrams(result), path)


def topic_plots(result: Result, captions: Mapping[Topic, str]) -> Iterator[Plot]:
    """The report's plot of each topic that has a caption: its diagrams under the shaft."""
    diagrams = diagrams_of(result, captions)
    for topic, caption in captions.items():
        if chosen := [diagram for diagram in diagrams if diagram.topic == topic]:
            yield Plot(caption, partial(_topic_figure, result.case, chosen))


def _topic_figure(case: Case, diagrams: list[ShaftDiagram], width: float) -> Figure:
    return stack(lay_out(case, width, lettered=False), diagrams)


def _required_diagrams(result: Result) -> list[ShaftDiagram]:
    """A result's diagrams. One that has none is refused."""
    if diagrams := diagrams_of(result):
        return diagrams
    raise input_error("", "this case has no diagrams", result.omitted.get("moment", "Add a load."))
