"""The fields behind a result, for 3D views and pictures: of the beam, the solid, or one notch."""

from dataclasses import dataclass, replace

import numpy as np

from shaftcheck._typing import Floats, Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.model.notches import Notch
from shaftcheck.cases.rules.required import NO_DIAMETER
from shaftcheck.fem.beam.meridian import bare_meridian, beam_meridian
from shaftcheck.fem.meridian import FieldName, FieldPeak, MeridianField
from shaftcheck.fem.solid.notches.fields import NotchField
from shaftcheck.fem.solid.stresses import nominal_von_mises
from shaftcheck.verify.check import check
from shaftcheck.verify.result import Result, studies_of

_BEAM_PEAKS = ("stress.max.von_mises", "stress.max.principal", "deflection.max")
"""The beam's field has points where these quantities are."""
_NOMINAL_PARTS: dict[Loading, str] = {
    "tension": "axial",
    "bending": "bending",
    "torsion": "torsion",
}
_CORNER = 0.1
"""How far a sharp corner's stress reaches along the shaft, in diameters."""


@dataclass(frozen=True)
class ViewedField:
    """The whole shaft's field in one load state, with its peak."""

    meridian: MeridianField
    solid: bool
    """Whether the field is the solid model's, and not the beam's."""
    state: State
    peak: FieldPeak
    singular: float | None = None
    """Where a sharp corner has a higher stress, which only reflects the mesh. `peak` avoids it."""


@dataclass(frozen=True)
class LoadedNotch:
    """A 3D notch's field, with the loading that stresses it most on its shaft."""

    field: NotchField
    loading: Loading


def with_beam_fields(subject: Case | Result, progress: Progress | None = None) -> Result:
    """A result that holds the beam's static solution: the given one if it does, or a new one."""
    return _with_quantities(subject, _BEAM_PEAKS, progress)


def with_solid_fields(subject: Case | Result, progress: Progress | None = None) -> Result:
    """A result that holds the solid model's static solution."""
    if isinstance(subject, Result) and studies_of(subject).solid.fields:
        return subject
    return _with_quantities(subject, ("solid.stress.max.von_mises",), progress, solid=True)


def with_notch_loads(subject: Case | Result, name: str, progress: Progress | None = None) -> Result:
    """A result that holds the nominal stresses at the notch of this name."""
    names = tuple(f"stress.{name}.{part}" for part in _NOMINAL_PARTS.values())
    return _with_quantities(subject, names, progress)


def with_mode(subject: Case | Result, number: int, progress: Progress | None = None) -> Result:
    """A result that holds the mode of this critical speed, if the shaft has one."""
    case = subject if isinstance(subject, Case) else subject.case
    modes = max(case.analysis.modes, number)
    return _with_quantities(subject, (f"critical_speed.{number}",), progress, modes=modes)


def _with_quantities(
    subject: Case | Result, names: tuple[str, ...], progress: Progress | None, **analysis: object
) -> Result:
    if isinstance(subject, Result) and all(name in subject for name in names):
        return subject
    case = subject if isinstance(subject, Case) else subject.case
    changed = case.replace(analysis=case.analysis.replace(**analysis))
    return check(changed, only=list(names), progress=progress)


def unloaded_meridian(case: Case, positions: Floats) -> MeridianField:
    """The shaft's shape with no field on it, and with points at these positions too."""
    return bare_meridian(case, positions)


def meridian_fields(result: Result, solid: bool) -> dict[State, MeridianField]:
    """The beam's or the solid's field in each load state, all on the same points."""
    studies = studies_of(result)
    statics = studies.statics
    if not result.case.has_diameters:
        raise input_error("", "there is no stress to show", NO_DIAMETER.mend)
    if not statics.fe:
        mend = result.omitted.get("moment", "Add a load.")
        raise input_error("", "there is no static field to show", mend)
    if not solid:
        marks = np.array([result[name].at or 0.0 for name in _BEAM_PEAKS if name in result])
        return {
            state: beam_meridian(result.case, solution, marks, statics.elastic)
            for state, solution in statics.fe.items()
        }
    if not studies.solid.fields:
        mend = studies.why_not("solid.stress") or " ".join(studies.solid.warnings)
        raise input_error("", "the solid model gave no field", mend)
    return {state: field.meridian for state, field in studies.solid.fields.items()}


def worst_field(result: Result, field: FieldName, solid: bool) -> ViewedField:
    """The beam's or the solid's field in the load state where its peak is greatest."""
    meridians, studies = meridian_fields(result, solid), studies_of(result)
    if field == "deflection" and not studies.statics.elastic:
        raise input_error("", "there is no deflection to show", studies.why_not("deflection"))
    every = (ViewedField(m, solid, state, m.peak(field)) for state, m in meridians.items())
    worst = max(every, key=lambda viewed: (viewed.peak.value, viewed.state == "max"))
    if solid and field != "deflection" and "solid.stress.max" in result.omitted:
        return _clear_of_corners(result.case, worst, field)
    return worst


def _clear_of_corners(case: Case, viewed: ViewedField, field: FieldName) -> ViewedField:
    """The field with its peak sought away from sharp corners, where stress is singular."""
    meridian, corner = viewed.meridian, viewed.peak.x
    filleted = {notch.at for notch in case.notches if notch.at_step}
    corners = np.array([corner, *(x for x in case.edges[1:-1] if x not in filleted)])
    reach = _CORNER * np.array([case.section_at(x).diameter for x in corners])
    clear = (abs(meridian.points[:, :1] - corners) > reach).all(axis=1)
    if not clear.any():
        raise input_error("", "sharp corners govern the stress everywhere", "Give them radii.")
    return replace(viewed, peak=meridian.peak(field, clear), singular=corner)


def loaded_notch(result: Result, notch: Notch, progress: Progress = no_progress) -> LoadedNotch:
    """Solve a 3D notch alone in a long bar. One that bears no load counts as bent."""
    from shaftcheck.fem.solid.notches.solve_fields import notch_field

    field = notch_field(result.case, notch.name, progress)
    return LoadedNotch(field, chief_loading(result, notch, field))


def chief_loading(result: Result, notch: Notch, field: NotchField) -> Loading:
    """The loading that gives the greatest von Mises stress in a notch; bending, if they tie."""

    def peak(loading: Loading) -> tuple[float, bool]:
        nominal = result.get(f"stress.{notch.name}.{_NOMINAL_PARTS[loading]}")
        size = abs(nominal.value) * nominal_von_mises(loading) if nominal else 0.0
        return size * field.factors[loading].von_mises, loading == "bending"

    return max(LOADINGS, key=peak)
