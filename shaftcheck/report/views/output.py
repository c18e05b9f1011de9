"""A 3D view in a plotter, or in a file."""

from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from shaftcheck._files import check_suffix, write_text
from shaftcheck._typing import Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.fem.meridian import FieldName
from shaftcheck.report.tasks import TaskQueue
from shaftcheck.report.views import render_process
from shaftcheck.report.views.export import write_vtu
from shaftcheck.report.views.plotter import annotated_plotter
from shaftcheck.report.views.render_process import ANIMATION, STILL_WIDTH, RenderJob
from shaftcheck.report.views.request import View
from shaftcheck.report.views.scene import Scene
from shaftcheck.verify.plot_data.fields import meridian_fields
from shaftcheck.verify.plot_data.insets import insets
from shaftcheck.verify.result import Result, studies_of

if TYPE_CHECKING:
    import pyvista


def plot_3d(
    subject: Case | Result,
    field: FieldName = "von_mises",
    *,
    solid: bool = False,
    cut: bool = False,
    notch: str | None = None,
    mode: int | None = None,
    scale: float | None = None,
) -> "pyvista.Plotter":
    """The deformed shaft, coloured by "von_mises", "principal" or "deflection".

    `solid` takes the solid model for the beam's, `cut` takes a quarter away, and `scale` multiplies
    the deformation. `notch` names one to see close up; `mode` numbers a critical speed whose whirl
    to see. Whatever the view needs is solved. Raises `CaseError` where nothing can render 3D.
    """
    view = View(field, solid, cut, notch, mode, scale)
    return Viewing(view, view.solved(subject)).plotter()


def write_3d(
    subject: Case | Result,
    path: str | PathLike[str],
    field: FieldName = "von_mises",
    *,
    solid: bool = False,
    cut: bool = False,
    notch: str | None = None,
    mode: int | None = None,
    scale: float | None = None,
) -> None:
    """Write the view of `plot_3d` as .png, a whirl as .gif, or all the fields as .vtu.

    An .html file is one page on which to turn and probe the shaft, and opens with this view.
    """
    view = View(field, solid, cut, notch, mode, scale)
    check_format(view, path)
    Viewing(view, view.solved(subject)).write(path)


@dataclass(frozen=True)
class Viewing:
    """A view of a result. Its scene is made once, however many files are written."""

    view: View
    result: Result
    progress: Progress = no_progress

    @cached_property
    def scene(self) -> Scene:
        return self.view.scene(self.result, self.progress)

    def plotter(self) -> "pyvista.Plotter":
        """An interactive plotter of the view."""
        scene = self.scene
        render_process.ensure_rendering()
        return annotated_plotter(scene)

    def write(self, path: str | PathLike[str]) -> None:
        """Write the view as a picture, an animation, a page or a VTU file, by the name's suffix."""
        suffix, view, result = Path(path).suffix.lower(), self.view, self.result
        if suffix == ".html":
            from shaftcheck.report.viewer import viewer_page

            write_text(path, viewer_page(result, view, self.progress))
            return
        if suffix == ".vtu":
            meridians = meridian_fields(result, view.is_solid(result.case))
            set_in = insets(result, "von_mises") if view.is_solid(result.case) else ()
            write_vtu(meridians, path, studies_of(result).statics.elastic, set_in)
            return
        moving = suffix == ".gif"
        job = RenderJob(self.scene, *(ANIMATION if moving else (STILL_WIDTH,)))
        with TaskQueue(self.progress) as queue:
            task = render_process.start_rendering(queue, job)
            from shaftcheck.report.plots.style import save_figure
            from shaftcheck.report.views import annotate

            frames = render_process.rendered(queue, task)
        self.progress(f"Drawing {Path(path).name}", 0.7)
        if moving:
            annotate.write_animation(self.scene, frames, path)
        else:
            save_figure(annotate.annotated_figure(self.scene, frames[0]), path)


def check_format(view: View, path: str | PathLike[str]) -> None:
    """Raise `CaseError` unless a file of this name can hold the view."""
    suffix = check_suffix(path, (".png", ".gif", ".html", ".vtu"))
    if suffix == ".gif" and view.mode is None:
        raise input_error(str(path), "a GIF shows a whirling mode", "Give a mode, or write a .png.")
    if suffix == ".vtu" and (view.mode is not None or view.notch is not None):
        cause = "a VTU file holds the static fields of the whole shaft"
        raise input_error(str(path), cause, "Leave out the mode and the notch.")
