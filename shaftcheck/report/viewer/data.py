"""A result's scenes as the data that `<shaft-viewer>` shows. Lengths are in the case's unit."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np

from shaftcheck._typing import Floats, Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.formatting import unit_text
from shaftcheck.report.viewer.packing import ArrayStore
from shaftcheck.report.viewer.subjects import Subject, key_of, subjects_of
from shaftcheck.report.views.request import View
from shaftcheck.report.views.scene import Scene, ScenePart
from shaftcheck.verify.result import Result

Json = dict[str, Any]

_POINT_BITS, _MOTION_BITS, _VALUE_BITS = (22, 16, 16), 14, 15
_COLOUR_STOPS = 52


def viewer_data(
    source: Case | Result, view: View | None = None, progress: Progress = no_progress
) -> Json:
    """Every field and the first whirling modes of a shaft, as data for JSON.

    `view` is the first state. What a result lacks is solved, and what the case cannot give is left
    out with its reason. Raises `CaseError` only for what `view` asks for by name.
    """
    case, view = source if isinstance(source, Case) else source.case, view or View()
    subjects, reasons = subjects_of(source, view, progress)
    packer = _ScenePacker(Kind.LENGTH.size(case.units))
    diameter = max(max(each.diameters) for each in case.segments) if subjects else 0.0
    return {
        "diameter": diameter / packer.length_unit,
        "lengthUnit": unit_text(case, Kind.LENGTH),
        "first": {"subject": key_of(view), "cut": view.cut, "scale": view.scale},
        "subjects": [packer.subject(subject) for subject in subjects],
        "missing": reasons,
        "colours": {s.whole.colours: _colour_stops(s.whole.colours) for s in subjects},
        "arrays": packer.store.arrays,
    }


@dataclass
class _ScenePacker:
    """Turns scenes into data. A point is where it lies at rest, with up to two motions."""

    length_unit: float
    store: ArrayStore = field(default_factory=ArrayStore)

    def subject(self, subject: Subject) -> Json:
        still, still_cut = subject.at_rest or (subject.whole, subject.whole)
        return {
            "key": subject.key,
            "label": subject.label,
            "detail": subject.detail,
            "unit": subject.unit,
            "widening": subject.widening,
            "origin": subject.origin / self.length_unit,
            "whole": self._scene(subject.whole, still),
            "cut": subject.cut and self._scene(subject.cut, still_cut),
        }

    def _scene(self, scene: Scene, still: Scene) -> Json:
        """A scene, with the motion by which it differs from the same scene at rest."""
        camera = scene.camera
        remarks = [remark for remark in scene.remarks if remark in still.remarks]
        parts = zip(scene.parts, still.parts, strict=True)
        names = zip(scene.names, still.names, strict=True)
        return {
            "parts": [self._part(part, rest.points) for part, rest in parts if len(part.cells)],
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
            "remarks": [*remarks, "Twist is not drawn."] if scene.scale else remarks,
            "peak": scene.peak and self._label(scene.peak[1], _peak(scene), _peak(still)),
            "names": [self._label(name, at, rest) for (at, name), (rest, _) in names],
        }

    def _part(self, part: ScenePart, rest: Floats) -> Json:
        add = self.store.add_floats
        motions = [part.points - rest] if part.whirl is None else list(part.whirl)
        return {
            "kind": part.kind,
            "colour": part.colour,
            "opacity": part.opacity,
            "corners": part.cells.shape[1],
            "cells": self.store.add_cells(part.cells),
            "points": add(rest / self.length_unit, _POINT_BITS),
            "motions": [
                add(np.broadcast_to(motion, rest.shape) / self.length_unit, _MOTION_BITS)
                for motion in motions
            ],
            "values": None if part.values is None else add(part.values, _VALUE_BITS),
        }

    def _label(self, text: str, point: Floats, rest: Floats) -> Json:
        return {"text": text, "point": self._lengths(rest), "motion": self._lengths(point - rest)}

    def _lengths(self, lengths: Floats) -> list[float]:
        return [float(f"{length:.7g}") for length in lengths / self.length_unit]


def _peak(scene: Scene) -> Floats:
    """Where a scene's peak is, even if the scene's own camera cannot see it."""
    if scene.peak and scene.peak[0] is not None:
        return scene.peak[0]
    points, values = next((p.points, p.values) for p in scene.parts if p.values is not None)
    return np.asarray(points[abs(values - scene.top).argmin()])


@cache
def _colour_stops(name: str) -> list[str]:
    """A colour map as evenly spaced colours."""
    from matplotlib import colormaps
    from matplotlib.colors import to_hex

    return [to_hex(colour) for colour in colormaps[name](np.linspace(0, 1, _COLOUR_STOPS))]
