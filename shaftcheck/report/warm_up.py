"""Small pictures that a worker makes while it waits, so that its first real ones cost no more.

The first figure of a process loads fonts and encoders, and its first scene starts OpenGL.
"""

from importlib import import_module

_PLOTS = ("diagrams", "notches.fields", "speeds.export")


def drawing() -> None:
    """Load the report's plots, and draw a figure in both formats."""
    from shaftcheck.report.html.images import embedded
    from shaftcheck.report.plots.style import new_figure

    for name in _PLOTS:
        import_module(f"shaftcheck.report.plots.{name}")
    for vector in (True, False):
        with new_figure(0.4, 0.2, arranged=False) as figure:
            figure.text(0, 0, "Kt")
            figure.text(0, 0, "Kt", weight="bold")
        embedded(figure, "", vector=vector)


def rendering() -> None:
    """Render a triangle. Where there is no OpenGL this may abort the worker, as a scene would."""
    from shaftcheck.report.views.render_process import frames_of, trial_job

    frames_of(trial_job())
