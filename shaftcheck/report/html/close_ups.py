"""The report's picture of a notch. It is the same under any load, so the disk cache keeps it."""

import json
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from shaftcheck._disk_cache import keep_bytes, recall_bytes, source_fingerprint
from shaftcheck._prose import format_list
from shaftcheck.fem.solid.notches.fields import NotchField
from shaftcheck.report.html.images import Image, embedded
from shaftcheck.report.tasks import TaskQueue
from shaftcheck.verify.plot_data.close_ups import PicturedNotch

_DRAWING, _SOLVING, _SOLVING_3D = 0.4, 0.4, 1.2
"""About how many seconds a close-up takes to draw, and its field to solve."""


def start_close_up(queue: TaskQueue, pictured: PicturedNotch) -> Callable[[], Image | None]:
    """Start on a notch's picture, and give a function that waits for it. None if it has no mesh."""
    key = f"close-up {source_fingerprint()} {pictured.case.units} {pictured.key}"
    if kept := recall_bytes(key):
        with suppress(TypeError, ValueError):
            return partial(Image, *json.loads(kept))
    notch, draw = pictured.notch, partial(_close_up, pictured, key)
    if pictured.solved_here:
        task = queue.add(f"Drawing {notch.label}", draw, _DRAWING, "here")
    else:
        seconds = _DRAWING + (_SOLVING if notch.axisymmetric else _SOLVING_3D)
        task = queue.add(f"Solving and drawing {notch.label}", draw, seconds)
    return partial(queue.result, task)


def _close_up(pictured: PicturedNotch, key: str) -> Image | None:
    """Draw a notch's picture, and store it in the cache under this key."""
    from shaftcheck.report.plots.notches.fields import stress_figure

    if not (field := pictured.field()):
        return None
    image = embedded(stress_figure(field, pictured.case.units), _caption(field), vector=False)
    keep_bytes(key, json.dumps([image.address, image.width, image.height, image.caption]).encode())
    return image


def _caption(field: NotchField) -> str:
    """Which numbers are the result's and which the picture's, if they are not the same."""
    if not field.quick:
        return ""
    own = [factor.levels[0] for factor in field.factors.values()]
    peaks = format_list(f"{level.value:#.3g}" for level in own)
    source = "from the table" if field.tabulated else "that of the highest order"
    return (
        f"Each Kt is {source}, and the band is its error. The colours are from one quick solution"
        f" with elements of order {own[0].order}, whose own peaks of {peaks} are used for nothing"
        " else."
    )
