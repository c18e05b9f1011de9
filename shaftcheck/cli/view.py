"""`shaftcheck view`: the deformed shaft in 3D."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

from typer import Argument, Option

from shaftcheck.cases.errors import input_error
from shaftcheck.cli.output import announce_files

if TYPE_CHECKING:
    from shaftcheck.fem.meridian import FieldName


def command(
    case: Annotated[Path, Argument(metavar="CASE", help="A case file.")],
    field: Annotated[
        str, Option(metavar="NAME", help="Colour by von_mises, principal or deflection.")
    ] = "von_mises",
    solid: Annotated[
        bool, Option("--solid", help="Solve the solid model, with the true peaks at fillets.")
    ] = False,
    cut: Annotated[bool, Option("--cut", help="Cut a quarter away.")] = False,
    notch: Annotated[str | None, Option(metavar="NAME", help="Show one notch close up.")] = None,
    mode: Annotated[
        int | None, Option(metavar="N", help="Show the whirl at the Nth critical speed.")
    ] = None,
    scale: Annotated[
        float | None,
        Option(metavar="FACTOR", help="Multiply the deformation; by default, enough to see it."),
    ] = None,
    output: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Write .html, .png, .gif or .vtu, and open no window."),
    ] = None,
) -> None:
    """See the deformed shaft in 3D, in a window, a page or a file."""
    if not output or any(path.suffix.lower() in (".png", ".gif") for path in output):
        from shaftcheck.report.workers import start_early

        start_early(drawing=False)
    from shaftcheck._files import keep_inputs
    from shaftcheck.cases.reading.reader import load
    from shaftcheck.report.terminal.progress import progress_bar
    from shaftcheck.report.views.output import Viewing, check_format
    from shaftcheck.report.views.request import View

    view = View(cast("FieldName", field), solid, cut, notch, mode, scale)
    keep_inputs(output or (), [case])
    for path in output or ():
        check_format(view, path)
    shaft = load(case)
    if not (output or _has_display()):
        mend = "Add --output FILE.html or FILE.png."
        raise input_error("", "there is no display for a window", mend)
    with progress_bar() as progress:
        viewing = Viewing(view, view.solved(shaft, progress), progress)
        for path in output or ():
            viewing.write(path)
        plotter = None if output else viewing.plotter()
    announce_files(*output or ())
    if plotter is not None:
        plotter.show(title=plotter.title)


def _has_display() -> bool:
    """Whether a window can open. On Linux VTK needs X11, under Wayland too."""
    return sys.platform in ("win32", "darwin") or bool(os.environ.get("DISPLAY"))
