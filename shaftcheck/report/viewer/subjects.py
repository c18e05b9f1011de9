"""The scenes among which the viewer's user chooses: fields, a notch close up, and whirling modes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from shaftcheck._typing import Progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.meridian import FieldName
from shaftcheck.report.formatting import sentence, unit_text, value_text
from shaftcheck.report.views import scaling, static
from shaftcheck.report.views.request import View
from shaftcheck.report.views.scene import Scene
from shaftcheck.verify.result import Result, studies_of

_MODES = 3
"""How many whirling modes are offered, besides one that is asked for."""
_LABELS: dict[FieldName, str] = {
    "von_mises": "von Mises",
    "principal": "Principal",
    "deflection": "Deflection",
}


@dataclass(frozen=True)
class Subject:
    """What one of the viewer's buttons shows."""

    key: str
    label: str
    detail: str
    """The small print under the label."""
    unit: str
    """What follows the probe's value."""
    widening: float
    whole: Scene
    cut: Scene | None = None
    at_rest: tuple[Scene, Scene] | None = None
    """The whole and the cut scene without their deformation, where the user may scale that."""
    origin: float = 0.0
    """The position along the shaft at which the scene's x is zero."""


def key_of(view: View) -> str:
    """The key of the subject that a view shows."""
    if view.mode is not None:
        return f"mode {view.mode}"
    return "notch" if view.notch is not None else view.field


def subjects_of(
    source: Case | Result, view: View, progress: Progress
) -> tuple[list[Subject], list[str]]:
    """All that a case has to show, and the reasons for what it has not.

    Raises `CaseError` if what `view` asks for by name cannot be shown.
    """
    notches = [_notch(source, view, progress)] if view.notch is not None else []
    found: list[Subject] = []
    reasons = []
    for subjects in (_fields(source, view, progress), _modes(source, view, progress)):
        try:
            for subject in subjects:
                found.append(subject)  # noqa: PERF402 (those before a refusal are kept)
        except CaseError as refusal:
            reasons.append(refusal)
    found += notches
    if view != View() and key_of(view) not in (subject.key for subject in found):
        raise reasons[-1 if view.mode else 0]
    return found, list(
        dict.fromkeys(f"{sentence(f.cause)} {f.mend}" for r in reasons for f in r.faults)
    )


def _fields(source: Case | Result, view: View, progress: Progress) -> Iterator[Subject]:
    """The whole shaft, coloured by each field."""
    result = View(solid=view.solid).solved(source, progress)
    case = result.case
    for field, label in _LABELS.items():
        views = [View(field, view.solid, cut) for cut in (False, True)]
        whole, cut = (each.scene(result) for each in views)
        still, still_cut = (replace(each, scale=0.0).scene(result) for each in views)
        kind = static.FIELDS[field][1]
        unit = unit_text(case, kind)
        yield Subject(
            field, label, "", unit, scaling.widening(case), whole, cut, (still, still_cut)
        )


def _modes(source: Case | Result, view: View, progress: Progress) -> Iterator[Subject]:
    """The first few whirling modes, and the one that is asked for."""
    result = View(mode=max(view.mode or 0, _MODES)).solved(source, progress)
    modes = studies_of(result).speeds.modes.get("critical_speed", ())
    for number in sorted({view.mode or 1, *range(1, min(len(modes), _MODES) + 1)}):
        asked = View(mode=number)
        scene = asked.scene(result)
        speed = value_text(result.case, modes[number - 1].frequency, Kind.SPEED)
        wide = scaling.widening(result.case)
        yield Subject(key_of(asked), f"Mode {number}", speed, "of the greatest orbit", wide, scene)


def _notch(source: Case | Result, view: View, progress: Progress) -> Subject:
    """The notch that is asked for, close up."""
    result = view.solved(source, progress)
    notch = next(each for each in result.case.notches if each.name == view.notch)
    scene, field = view.scene(result, progress), _LABELS[view.field]
    if notch.axisymmetric:
        return Subject("notch", notch.name, field, unit_text(result.case, Kind.STRESS), 1.0, scene)
    return Subject("notch", notch.name, field, "times nominal", 1.0, scene, origin=notch.at)
