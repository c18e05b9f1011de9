"""Rendering in a worker process, because VTK may abort where there is no OpenGL to be had."""

import sys
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from shaftcheck.cases.errors import CaseError, Fault
from shaftcheck.report.tasks import Task, TaskQueue
from shaftcheck.report.views.scene import Camera, Scene, ScenePart
from shaftcheck.report.workers import WorkerError

Pixels = NDArray[np.uint8]

STILL_WIDTH = 2200
"""A picture's width in pixels: about twice that shown, so as to smooth the edges."""
ANIMATION = 1500, 24
"""A GIF's width in pixels, and its count of frames."""

_MEND = "Install EGL or OSMesa (on Debian or Ubuntu: libegl1 and libgl1-mesa-dri, or libosmesa6)."


class CannotRender(CaseError):
    """This machine cannot render 3D."""


@dataclass(frozen=True)
class RenderJob:
    """A scene to render, at a width in pixels."""

    scene: Scene
    width: int
    frames: int = 1
    """The count of frames, spread evenly through one turn of a whirl."""


def start_rendering(queue: TaskQueue, job: RenderJob) -> Task[list[Pixels]]:
    """Start to render in the background. `rendered` gives the frames."""
    return queue.add("Rendering in 3D", partial(frames_of, job), 0.6 * job.frames, "worker")


def rendered(queue: TaskQueue, task: Task[list[Pixels]]) -> list[Pixels]:
    """The frames of a job that has been started. Raises `CannotRender` if there are none."""
    try:
        return queue.result(task)
    except WorkerError as error:
        cause = "3D cannot be rendered here" + (f" ({error})" if str(error) else "")
        mend = _MEND if sys.platform == "linux" else "It needs OpenGL 3.2."
        raise CannotRender(Fault("", cause, mend)) from None


def render(job: RenderJob) -> list[Pixels]:
    """The frames of one job."""
    with TaskQueue() as queue:
        return rendered(queue, start_rendering(queue, job))


@cache
def ensure_rendering() -> None:
    """Raise `CannotRender` unless this process may safely make a plotter."""
    render(trial_job())


def trial_job() -> RenderJob:
    """A tiny picture of one triangle."""
    corners = np.eye(3)
    camera = Camera.facing(corners, np.ones(3), corners[1])
    triangle = ScenePart(corners, np.array([[0, 1, 2]]), corners[0])
    return RenderJob(Scene((triangle,), camera, "trial", "plasma", 1.0, ()), 32)


def frames_of(job: RenderJob) -> list[Pixels]:
    """Render a job in this process, which must be a worker."""
    from shaftcheck.report.views.off_screen import frames_at

    phases = np.linspace(0, 2 * np.pi, job.frames, endpoint=False)
    frames = frames_at(job.scene, job.scene.camera.pixels(job.width), phases)
    if not np.ptp(frames[0]):
        raise RuntimeError("the picture is blank")
    return frames
