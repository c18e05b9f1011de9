"""A result's scenes as the data that `<shaft-viewer>` shows. Lengths are in the case's unit."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np

from shaftcheck._typing import Floats, Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.formatting import unit_text
from shaftcheck.report.viewer.offerings import Offering, key_of, offerings_of, one_offering
from shaftcheck.report.viewer.packing import ArrayStore
from shaftcheck.report.views.request import View
from shaftcheck.report.views.scene import Scene, ScenePart
from shaftcheck.verify.result import Result

Json = dict[str, Any]

_POINT_BITS, _SHIFT_BITS, _WHIRL_BITS, _VALUE_BITS = (22, 16, 16), 14, 12, 14
"""The bits that are kept of a point's x, y and z, of its two kinds of motion, and of its value."""
_COLOUR_STOPS = 52


def viewer_data(
    source: Case | Result, view: View | None = None, progress: Progress = no_progress
) -> Json:
    """Every field and the first whirling modes of a shaft, as data for JSON.

    `view` is the first state. What a result lacks is solved, and what the case cannot give is left
    out with its reason. Raises `CaseError` only for what `view` asks for by name.
    """
    case, view = source if isinstance(source, Case) else source.case, view or View()
    offerings, reasons = offerings_of(source, view, progress)
    return _packed(case, view, offerings, reasons)


def offering_data(result: Result, key: str) -> Json:
    """One field or mode alone, to show while `viewer_data` is being built. It may hold none."""
    offerings = [offering] if (offering := one_offering(result, key)) else []
    return _packed(result.case, View(), offerings, []) | {"partial": True}


def _packed(case: Case, view: View, offerings: list[Offering], reasons: list[str]) -> Json:
    packer = _ScenePacker(Kind.LENGTH.size(case.units))
    return {
        "diameter": case.greatest_diameter / packer.length_unit,
        "lengthUnit": unit_text(case, Kind.LENGTH),
        "first": {"offering": key_of(view), "cut": view.cut, "scale": view.scale},
        "offerings": [packer.offering(offering) for offering in offerings],
        "missing": reasons,
        "colours": {s.whole.colours: _colour_stops(s.whole.colours) for s in offerings},
        "arrays": packer.store.arrays,
    }


@dataclass
class _ScenePacker:
    """Turns scenes into data. A point is where it lies at rest, with up to two motions."""

    length_unit: float
    store: ArrayStore = field(default_factory=ArrayStore)

    def offering(self, offering: Offering) -> Json:
        """One button's data: its labels, and its scene whole and cut open."""
        return {
            "key": offering.key,
            "label": offering.label,
            "detail": offering.detail,
            "unit": offering.unit,
            "widening": offering.widening,
            "origin": offering.origin / self.length_unit,
            "whole": self._scene(offering.whole),
            "cut": offering.cut and self._scene(offering.cut),
        }

    def _scene(self, scene: Scene) -> Json:
        """A scene's parts, camera, colour bar and lettering."""
        camera = scene.camera
        return {
            "parts": [self._part(part) for part in scene.parts if len(part.cells)],
            "camera": {
                "focus": self._lengths(camera.focus),
                "axes": camera.axes.tolist(),
                "size": self._lengths(np.array([camera.width, camera.height])),
            },
            "legend": scene.legend,
            "colours": scene.colours,
            "top": scene.top,
            "clipped": scene.clipped,
            "scale": scene.scale,
            "whirls": scene.moves,
            "remarks": list(_remarks(scene)),
            "peak": self._peak(scene),
        }

    def _part(self, part: ScenePart) -> Json:
        """A surface or a set of lines, with the numbers of its arrays in the store."""
        add, unit = self.store.add_floats, self.length_unit
        rest = part.points - sum(moved for moved in (part.shift, part.lift) if moved is not None)
        motions = [] if part.shift is None else [add(part.shift / unit, _SHIFT_BITS)]
        if part.whirl is not None:
            whirl = np.broadcast_to(part.whirl, (2, *rest.shape))
            motions = [add(motion / unit, _WHIRL_BITS) for motion in whirl]
        return {
            "kind": part.kind,
            "name": part.name,
            "colour": part.colour,
            "opacity": part.opacity,
            "corners": part.cells.shape[1],
            "cells": self.store.add_cells(part.cells),
            "points": add(rest / unit, _POINT_BITS),
            "motions": motions,
            "values": None if part.values is None else add(part.values, _VALUE_BITS),
        }

    def _peak(self, scene: Scene) -> Json | None:
        """The peak's label and point, even where the scene's own camera cannot see that."""
        if scene.peak is None:
            return None
        (point, text), shaft, shift = scene.peak, scene.parts[0], np.zeros(3)
        if scene.marked is not None and shaft.shift is not None:
            point, shift = shaft.points[scene.marked], shaft.shift[scene.marked]
        if point is None:
            return None
        return {"text": text, "point": self._lengths(point - shift), "shift": self._lengths(shift)}

    def _lengths(self, lengths: Floats) -> list[float]:
        return [float(f"{length:.7g}") for length in lengths / self.length_unit]


def _remarks(scene: Scene) -> Iterator[str]:
    """A scene's remarks without the deformation's scale, which the slider states."""
    for remark in scene.remarks:
        if remark != scene.scale_remark:
            yield remark
        elif scene.twisted:
            yield "Twist is not drawn."


@cache
def _colour_stops(name: str) -> list[str]:
    """A colour map as evenly spaced colours."""
    from matplotlib import colormaps
    from matplotlib.colors import to_hex

    return [to_hex(colour) for colour in colormaps[name](np.linspace(0, 1, _COLOUR_STOPS))]
