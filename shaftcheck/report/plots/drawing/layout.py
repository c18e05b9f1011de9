"""The drawing's parts from top to bottom: labels, shaft, dimensions and a note."""

from dataclasses import dataclass

from matplotlib.figure import Figure

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.rules.required import NO_SHAFT
from shaftcheck.report.plots.drawing import body, dimensions
from shaftcheck.report.plots.drawing.callouts import Callout, draw_callouts, place_callouts
from shaftcheck.report.plots.drawing.canvas import (
    EDGE,
    LEFT,
    LETTERS,
    LINE,
    PAGE,
    Canvas,
    Paper,
    letter,
    strip,
)
from shaftcheck.report.plots.drawing.dimensions import Dimension
from shaftcheck.report.plots.drawing.loads import ARROW, COMB, arm_height, arrow_foot, draw_loads
from shaftcheck.report.plots.lettering import text_width, wrapped
from shaftcheck.report.plots.style import NOTE, new_figure
from shaftcheck.verify.plot_data.drive_forces import drive_forces
from shaftcheck.verify.result import Result

_MARGIN = 4.0


@dataclass(frozen=True)
class Drawing:
    """A drawing that knows its height before there is a figure to hold it."""

    canvas: Canvas
    above: float
    below: float
    """How far the shaft's symbols reach above and below its axis."""
    callouts: tuple[Callout, ...] = ()
    diameters: tuple[Dimension, ...] = ()
    row: tuple[Dimension, ...] = ()
    note: tuple[str, ...] = ()

    @property
    def height(self) -> float:
        return self._top - self._bottom

    @property
    def _top(self) -> float:
        return self.above + LINE * max((each.top for each in self.callouts), default=0) + _MARGIN

    @property
    def _bottom(self) -> float:
        figures = [text_width(each.text, LETTERS) + dimensions.JOG + 9 for each in self.row]
        return -(self.below + max(figures, default=0) + LINE * len(self.note) + _MARGIN)

    def figure(self) -> Figure:
        """The drawing in a figure of its own."""
        with new_figure(self.canvas.width / 72, self.height / 72, arranged=False) as figure:
            self.draw(figure)
        return figure

    def draw(self, figure: Figure, top: float = 0.0) -> None:
        """Draw across a figure's width, from `top` points below its upper edge."""
        canvas, axes = self.canvas, strip(figure, top, self.height, kind=Paper)
        axes.set(xlim=(0, canvas.width), ylim=(self._bottom, self._top), label="drawing")
        axes.set_axis_off()
        body.draw_sleeves(axes, canvas)
        for wheel in canvas.case.wheels:
            body.draw_wheel(axes, canvas, wheel)
        body.draw_body(axes, canvas)
        for support in canvas.case.supports:
            body.draw_support(axes, canvas, support)
        draw_loads(axes, canvas)
        draw_callouts(axes, canvas, self.callouts, self.above)
        dimensions.draw_diameters(axes, canvas, self.diameters)
        if self.row:
            dimensions.draw_row(axes, canvas, self.row, -self.below)
        for index, line in enumerate(reversed(self.note)):
            y = self._bottom + _MARGIN + index * LINE
            letter(axes, canvas.width / 2, y, line, NOTE, ha="center", size=LETTERS - 0.5)


def lay_out(
    case: Case, width: float = PAGE, left: float = LEFT, *, lettered: bool = True
) -> Drawing:
    """The whole drawing, or without lettering the shaft alone, to head a diagram."""
    canvas = Canvas.of(case, width, left)
    rims = [canvas.thickest + 9 * bool(case.sleeves), *(body.reach(canvas, w) for w in case.wheels)]
    supported = [canvas.surface(support.at) + body.SUPPORT_HEIGHT for support in case.supports]
    arms = [(force, arm_height(canvas, force)) for force in case.forces]
    feet = [arrow_foot(canvas, force.at, height) for force, height in arms if force.y]
    above = [*(foot + ARROW for foot in feet), *(height + 4 for _, height in arms)]
    supported += [*(-foot for foot in feet), *(4 - height for _, height in arms)]
    above += [canvas.surface(load.at) + ARROW for load in case.moments if load.y]
    above += [canvas.surface(at) + ARROW for at, (_, y, _) in drive_forces(case) if y]
    above += [canvas.surface(s.at) + 12 for s in case.supports if s.type == "clamped"]
    if case.distributed:
        above.append(canvas.thickest + COMB + 1)
    reach = max(12.0, *rims, *above) + _MARGIN, max(12.0, *rims, *supported) + 2 * _MARGIN
    if not lettered:
        return Drawing(canvas, *reach)
    callouts, in_full = place_callouts(canvas)
    inside, row, complete = dimensions.place_dimensions(canvas)
    note = wrapped(_note(canvas, crowded=not (in_full and complete)), LETTERS - 0.5, width - 16)
    return Drawing(canvas, *reach, tuple(callouts), tuple(inside), tuple(row), tuple(note))


def plot_shaft(subject: Case | Result) -> Figure:
    """The shaft to scale, with its dimensions, notches, bearings, wheels and loads.

    A drive train with no shaft gets its sketch.
    """
    case = subject if isinstance(subject, Case) else subject.case
    if case.inertias and not case.segments:
        from shaftcheck.report.plots.train.sketch import train_figure

        return train_figure(case)
    if not case.segments:
        raise input_error("", "there is no shaft to draw", NO_SHAFT.mend)
    return shaft_figure(case)


def shaft_figure(case: Case, width: float = PAGE) -> Figure:
    """The drawing alone, which needs no margin for a diagram's scale."""
    return lay_out(case, width, EDGE).figure()


def _note(canvas: Canvas, crowded: bool) -> str:
    """The note under the drawing, on its scale, units and conventions."""
    case = canvas.case
    scale = f"Diameters drawn ×{canvas.widening}." if canvas.widening > 1 else "To scale."
    scale = scale if case.has_diameters else "⌀ ? is still to be found, and is not to scale."
    unit = "inches" if case.units == "us" else "mm"
    sentences = [scale, f"Lengths in {unit}, from the left end.", "y is up, z toward you."]
    sentences += dict.fromkeys(filter(None, (n.drawing_note() for n in reversed(case.notches))))
    if case.operation.direction == "-x":
        sentences.append("The spin is about -x.")
    if crowded:
        sentences.append("Some labels are left out for want of room.")
    return " ".join(sentences)
