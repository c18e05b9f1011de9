"""The scenes that the viewer offers: the fields, the whirling modes and a notch close up."""

from collections.abc import Iterator
from dataclasses import dataclass

from shaftcheck._typing import Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.meridian import FieldName
from shaftcheck.report.formatting import sentence, unit_text, value_text
from shaftcheck.report.views import scaling, static
from shaftcheck.report.views.request import View
from shaftcheck.report.views.scene import Scene
from shaftcheck.verify.plot_data.insets import notch_inset
from shaftcheck.verify.result import Result, studies_of

_MODES = 3
"""How many whirling modes are offered, besides one that is asked for."""
_LABELS: dict[FieldName, str] = {
    "von_mises": "von Mises",
    "principal": "Principal",
    "deflection": "Deflection",
}


@dataclass(frozen=True)
class Offering:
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
    origin: float = 0.0
    """The position along the shaft at which the scene's x is zero."""


def key_of(view: View) -> str:
    """The key of the offering that a view shows."""
    if view.mode is not None:
        return f"mode {view.mode}"
    return "notch" if view.notch is not None else view.field


def offerings_of(
    source: Case | Result, view: View, progress: Progress
) -> tuple[list[Offering], list[str]]:
    """All that a case has to show, and the reasons for what it has not.

    Raises `CaseError` if what `view` asks for by name cannot be shown.
    """
    case = source if isinstance(source, Case) else source.case
    notches = [_notch(source, view, progress)] if view.notch is not None else []
    fields, no_field = _until_refused(_fields(source, view, progress))
    modes, no_mode = _until_refused(_modes(source, view, progress))
    found = [*fields, *modes, *notches]
    refusal = no_mode if view.mode else no_field
    if refusal and view != View() and key_of(view) not in (offering.key for offering in found):
        raise refusal
    reasons = [f"{sentence(f.cause)} {f.mend}" for f in no_field.faults] if no_field else []
    if not (case.segments and case.has_diameters):
        return [], reasons
    if no_mode:
        reasons += [f"There is no whirl to show. {fault.mend}" for fault in no_mode.faults]
    return found or [_shape(case)], reasons


def one_offering(result: Result, key: str) -> Offering | None:
    """The field or the mode with this key, or None if the case cannot show it."""
    view = View()
    if key in _LABELS:
        offerings = _fields(result, view, no_progress, only=key)
    else:
        offerings = _modes(result, view, no_progress, only=key)
    return next(iter(_until_refused(offerings)[0]), None)


def _until_refused(offerings: Iterator[Offering]) -> tuple[list[Offering], CaseError | None]:
    """The offerings that come before a refusal, and the refusal if there is one."""
    found = []
    try:
        for offering in offerings:
            found.append(offering)
    except CaseError as refusal:
        return found, refusal
    return found, None


def _fields(
    source: Case | Result, view: View, progress: Progress, only: str = ""
) -> Iterator[Offering]:
    """The whole shaft, coloured by each field, or `only` by the one with this key."""
    shown = View(solid=view.solid)
    result = shown.solved(source, progress)
    case = result.case
    for field, label in _LABELS.items():
        if only not in ("", field):
            continue
        whole, cut = (View(field, view.solid, opened).scene(result) for opened in (False, True))
        unit = unit_text(case, static.FIELDS[field][1])
        if field != "deflection" and not shown.is_solid(case):
            unit += " nominal"
        yield Offering(field, label, "", unit, scaling.widening(case), whole, cut)


def _modes(
    source: Case | Result, view: View, progress: Progress, only: str = ""
) -> Iterator[Offering]:
    """The first few whirling modes, and the one that is asked for; or `only` one, by its key."""
    result = View(mode=max(view.mode or 0, _MODES)).solved(source, progress)
    modes = studies_of(result).speeds.modes.get("critical_speed", ())
    for number in sorted({view.mode or 1, *range(1, min(len(modes), _MODES) + 1)}):
        asked = View(mode=number)
        if only not in ("", key_of(asked)):
            continue
        scene = asked.scene(result)
        speed = value_text(result.case, modes[number - 1].frequency, Kind.SPEED)
        wide = scaling.widening(result.case)
        yield Offering(key_of(asked), f"Mode {number}", speed, "of the greatest orbit", wide, scene)


def _notch(source: Case | Result, view: View, progress: Progress) -> Offering:
    """The notch that is asked for, close up."""
    result = view.solved(source, progress)
    notch = next(each for each in result.case.notches if each.name == view.notch)
    label, stress = f"{notch.noun.capitalize()} {notch.name}", unit_text(result.case, Kind.STRESS)
    in_shaft = notch.axisymmetric or notch_inset(result, notch, view.field)
    unit, origin = (stress, 0.0) if in_shaft else ("times nominal", notch.at)
    return Offering(
        "notch", label, "close up", unit, 1.0, view.scene(result, progress), origin=origin
    )


def _shape(case: Case) -> Offering:
    """The bare shaft, for a case that has neither a load nor a mode."""
    return Offering("shape", "Shape", "", "", scaling.widening(case), static.bare_scene(case))
