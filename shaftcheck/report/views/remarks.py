"""What a picture of the loaded shaft says: its peak's label, its models and its scales."""

from collections.abc import Iterator
from math import degrees

from shaftcheck._prose import format_list
from shaftcheck.cases.case import Case
from shaftcheck.cases.geometry.outline import sharp_steps
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.meridian import FieldName
from shaftcheck.report.formatting import number_text, value_text
from shaftcheck.report.views.machine.fitting import Setting
from shaftcheck.verify.plot_data.fields import ViewedField

_BASES = {"nominal": "", "Kt": ", with Kt", "Kf": ", with Kf", "solid": ""}


def peak_label(case: Case, viewed: ViewedField, kind: Kind) -> str:
    """The label of the marked peak: its value, its notch and its position."""
    peak = viewed.governing
    words = "greatest" if viewed.singular is None else "away from corners,"
    where = value_text(case, peak.x, Kind.LENGTH)
    if peak.notch:
        where = f"{peak.notch.label}, {where}"
    basis = ", in the solid" if peak.basis == "solid" and not viewed.solid else _BASES[peak.basis]
    return f"{words} {value_text(case, peak.value, kind)} at {where}{basis}"


def angle_text(angle: float) -> str:
    """An angle around the shaft, in whole degrees from 0 to 359."""
    return f"{round(degrees(angle)) % 360}° from y toward z"


def model_remarks(case: Case, viewed: ViewedField, field: FieldName) -> Iterator[str]:
    """Which model gave the colours, what they leave out, and how the marked peak differs."""
    if field == "deflection":
        yield "Solid model." if viewed.solid else "Beam model."
    else:
        yield from _solid_remarks(case, viewed) if viewed.solid else _beam_remarks(case, viewed)
        peak = viewed.governing
        if peak.value > 1.001 * viewed.top:
            more = ["the notch" if peak.notch else "", "vibration" if peak.vibration else ""]
            included = format_list(filter(None, more)) or "local effects"
            yield f"The marked peak includes {included}, and lies beyond the colour bar."
        if unrated := dict.fromkeys(f"a {notch.noun}" for notch in peak.unrated):
            yield f"Kt is unknown at {format_list(unrated)}, where the stress may be greater."
    yield from state_remarks(case, viewed.state)


def state_remarks(case: Case, state: State) -> Iterator[str]:
    """A remark on which load state is shown, if there are two."""
    if len(case.states) > 1:
        yield f"At the {'greatest' if state == 'max' else 'least'} load."


def deformation_remark(case: Case, scale: float, twisted: bool) -> str:
    """The remark on how the deformation is scaled."""
    twist = ", twist not drawn" if twisted else ""
    return f"Deformation ×{number_text(case, scale)}{twist}." if scale else "Undeformed."


def scale_remarks(setting: Setting) -> Iterator[str]:
    """Remarks on the diameters that are not drawn true to the length."""
    if setting.wide > 1:
        yield f"Diameters ×{setting.wide:g}."
    if setting.shrinkage < 0.98 * setting.wide:
        yield (
            "Wheels are drawn smaller."
            if setting.case.wheels
            else "Radii off the shaft are shortened."
        )


def _beam_remarks(case: Case, viewed: ViewedField) -> Iterator[str]:
    """What the beam's colours are, and what they leave out."""
    if case.notches:
        yield "The colours are the beam's nominal stress, without Kt."
    else:
        yield "Beam model: nominal stress, without Kt."
    if viewed.singular is not None:
        yield _singular(case, viewed.singular)
    elif case.notches and sharp_steps(case):
        yield "Sharp steps have no Kt."


def _solid_remarks(case: Case, viewed: ViewedField) -> Iterator[str]:
    solved = {name for inset in viewed.insets for name in inset.notches}
    others = [n for n in case.notches if not n.axisymmetric and n.name not in solved]
    if nouns := dict.fromkeys(f"{notch.noun}s" for notch in others):
        yield f"The colours are the solid model's, which has no {' or '.join(nouns)}."
    else:
        yield "Solid model."
    if viewed.insets:
        names = format_list(inset.notches[0] for inset in viewed.insets)
        yield f"The shaft around {names} is solved in 3D, with the notch at its worst angle."
    if viewed.singular is not None:
        yield _singular(case, viewed.singular)
    elif sharp_steps(case):
        yield "Sharp corners are not resolved."


def _singular(case: Case, x: float) -> str:
    corner = value_text(case, x, Kind.LENGTH)
    return f"The stress at the sharp corner at {corner} has no finite peak."
