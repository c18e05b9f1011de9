"""The report's pictures, drawn by this process and its workers together."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from shaftcheck._typing import Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.cases.model.notches import Notch, Shape
from shaftcheck.report.content.chapter import Chapter, Plot
from shaftcheck.report.content.chapters import chapters_of
from shaftcheck.report.content.kt import notch_table
from shaftcheck.report.html.close_ups import start_close_up
from shaftcheck.report.html.images import Image, start_plot
from shaftcheck.report.tables import ReportTable
from shaftcheck.report.tasks import TaskQueue
from shaftcheck.report.views.closeup import submodel_scene
from shaftcheck.report.views.render_process import (
    STILL_WIDTH,
    CannotRender,
    RenderJob,
    rendered,
    start_rendering,
)
from shaftcheck.report.views.scene import Scene
from shaftcheck.report.views.static import shaft_scene
from shaftcheck.verify.plot_data.close_ups import pictured_notch
from shaftcheck.verify.plot_data.fields import worst_field
from shaftcheck.verify.plot_data.insets import notch_inset
from shaftcheck.verify.result import Result, studies_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Picture = Image | str
"""An image, or the note that stands in its place."""

_MOST_CLOSE_UPS = 10
_LOADS = "Loads point the way they act: ⊙ along +z, ⊗ along −z. A double arrow is a moment."
_ONE_SEAT = (
    "The picture and its Kt are those of one profile keyseat. The results take that Kt times the"
    " tested ratio for this kind of seat."
)


@dataclass(frozen=True)
class CloseUp:
    """A notch in the report: the picture of its stress field, and its Kt by each method."""

    title: str
    at: float
    picture: Picture | None
    table: ReportTable | None
    """None if an earlier notch of the same shape has the same table."""


@dataclass(frozen=True)
class Pictures:
    """All that is drawn for a report."""

    drawing: list[Image]
    chapters: list[tuple[Chapter, list[Picture | ReportTable]]]
    """Each chapter that has something to show, with its tables and pictures."""
    fields: list[Picture]
    """The deformed shaft in 3D."""
    notches: list[CloseUp]


def pictures_of(
    result: Result, progress: Progress = no_progress, meanwhile: Callable[[], object] = tuple
) -> Pictures:
    """Draw all the pictures of a result's report.

    All are started before any is waited for: each `start_` function gives one that waits.
    `meanwhile` is other work for this process, to be done while the workers are busy.
    """
    with TaskQueue(progress) as queue:
        start_fields = _start_scenes(queue, result)
        notches = list(_start_close_ups(queue, result))
        drawing = [start_plot(queue, plot, "the shaft") for plot in _drawings(result)]
        chapters = [(c, list(_start_blocks(queue, c, result))) for c in chapters_of(result)]
        meanwhile()
        fields = start_fields()
        return Pictures(
            [image() for image in drawing],
            [(each, [block() for block in blocks]) for each, blocks in chapters if blocks],
            [picture() for picture in fields],
            [notch() for notch in notches],
        )


def _drawings(result: Result) -> Iterator[Plot]:
    """The drawing of the shaft, and the sketch of its drive train."""
    case = result.case
    if case.segments:
        yield Plot(_LOADS if studies_of(result).statics.fe else "", partial(_shaft_figure, case))
    if case.inertias:
        from shaftcheck.report.plots.train.sketch import train_figure

        caption = "The train, with each mesh's factor on the speed, and the orders that pulse."
        yield Plot.in_inches(caption, partial(train_figure, case))


def _shaft_figure(case: Case, width: float) -> "Figure":
    """The shaft's drawing, which a worker can start on while this process loads matplotlib."""
    from shaftcheck.report.plots.drawing import shaft_figure

    return shaft_figure(case, width)


def _start_scenes(queue: TaskQueue, result: Result) -> Callable[[], list[Callable[[], Picture]]]:
    """Start to render the 3D scenes. The function that waits for them starts their lettering."""
    started = [
        (caption, scene, start_rendering(queue, RenderJob(scene, STILL_WIDTH)))
        for caption, scene in _scenes(result)
    ]

    def start_lettering() -> Iterator[Callable[[], Picture]]:
        from shaftcheck.report.views.annotate import annotated_figure

        for caption, scene, task in started:
            try:
                (pixels,) = rendered(queue, task)
            except CannotRender as error:
                yield partial(str, f"The pictures of the deformed shaft are left out: {error}")
                return
            draw = partial(annotated_figure, scene, pixels, headed=False)
            yield start_plot(queue, Plot(caption, draw), "the deformed shaft", vector=False)

    return lambda: list(start_lettering())


def _scenes(result: Result) -> Iterator[tuple[str, Scene]]:
    """The 3D scenes of the stressed shaft, each with its caption."""
    studies, case = studies_of(result), result.case
    if not (studies.statics.fe and case.has_diameters):
        return
    hollow = any(any(segment.bores) for segment in case.segments)
    vibrates = any(study.added_loads for study in studies.all)
    without = ", without that from vibration, which the ratings take in" if vibrates else ""
    models = {f"The beam's nominal stress{without}.": False}
    if studies.solid.fields:
        models["The solid model's stress, with its peaks in the notches that it has."] = True
    for caption, solid in models.items():
        viewed = worst_field(result, "von_mises", solid)
        if case.notches:
            caption += " The mark is at the governing stress, notch included."
        if case.keyseats or case.holes:
            caption += " Keyseats and holes face you, and are rated in their worst orientation."
        if viewed.peak.value:
            yield caption, shaft_scene(case, viewed, "von_mises", cut=solid and hollow)
    for notch in (*case.keyseats, *case.holes):
        if (inset := notch_inset(result, notch, "von_mises")) and inset.local.peak.value:
            caption = f"The {notch.label} in 3D, with the shaft around it and under its loads."
            yield caption, submodel_scene(case, notch, inset, "von_mises")


def _start_blocks(
    queue: TaskQueue, chapter: Chapter, result: Result
) -> Iterator[Callable[[], Picture | ReportTable]]:
    """A chapter's tables, and then its plots as images."""
    for block in filter(None, (*chapter.tables(result), *chapter.pictures(result))):
        if isinstance(block, Plot):
            yield start_plot(queue, block, f'the chapter "{chapter.title}"')
        else:
            yield partial(_at_hand, block)


def _at_hand(block: str | ReportTable) -> str | ReportTable:
    """A note or a table, which needs no waiting for."""
    return block


def _start_close_ups(queue: TaskQueue, result: Result) -> Iterator[Callable[[], CloseUp]]:
    """The notches from left to right. Those of one shape share a picture."""
    shapes = studies_of(result).notches.shapes
    firsts: dict[Shape, tuple[CloseUp, Callable[[], Image | None]]] = {}
    for notch in sorted(result.case.notches, key=lambda notch: notch.at):
        if not (table := notch_table(result, notch)):
            continue
        shape, bare = shapes[notch.name], CloseUp(notch.label, notch.at, None, table)
        pictured = None if shape in firsts else pictured_notch(result, notch)
        if pictured and len(firsts) >= _MOST_CLOSE_UPS:
            note = "There is no room for its picture: shaftcheck view --notch shows it."
            yield partial(replace, bare, picture=note)
            continue
        if pictured:
            firsts[shape] = bare, start_close_up(queue, pictured)
        yield partial(_with_picture, notch, bare, *firsts.get(shape, (bare, lambda: None)))


def _with_picture(
    notch: Notch, bare: CloseUp, first: CloseUp, image: Callable[[], Image | None]
) -> CloseUp:
    """A notch with its picture, or with a note that points to the `first` one of its shape."""
    if (picture := image()) is None:
        return bare
    if bare is first:
        if any(notch.kt_ratio(loading) != 1 for loading in LOADINGS):
            picture = replace(picture, caption=f"{_ONE_SEAT} {picture.caption}".strip())
        return replace(bare, picture=picture)
    repeated = bare.table and first.table and bare.table.rows == first.table.rows
    note = f"It has the same shape as {first.title}."
    return replace(bare, picture=note, table=None if repeated else bare.table)
