"""The fields behind a result, for 3D views and pictures: of the beam, the solid, or one notch."""

from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Floats, Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.fields import State
from shaftcheck.cases.model.notches import Notch
from shaftcheck.cases.rules.required import NO_DIAMETER
from shaftcheck.fem.beam.meridian import beam_meridian
from shaftcheck.fem.meridian import STRESSES, FieldName, FieldPeak, MeridianField, to_cartesian
from shaftcheck.fem.solid.notches.fields import NotchField
from shaftcheck.fem.solid.stresses import nominal_von_mises
from shaftcheck.verify.check import check
from shaftcheck.verify.plot_data.insets import Inset, insets
from shaftcheck.verify.plot_data.peak import GoverningPeak, governing_peak
from shaftcheck.verify.result import Result, studies_of
from shaftcheck.verify.solid.neighbours import close_to, notches_3d

_BEAM_PEAKS = ("stress.max.von_mises", "stress.max.principal", "deflection.max")
"""The beam's field has points where these quantities are."""
_NOTCH_PEAKS = ("peak_stress.max.von_mises", "peak_stress.max.principal")
_NOMINAL_PARTS: dict[Loading, str] = {
    "tension": "axial",
    "bending": "bending",
    "torsion": "torsion",
}
_CORNER = 0.1
"""How far a sharp corner's stress reaches along the shaft, in diameters."""


@dataclass(frozen=True, eq=False)
class ViewedField:
    """The whole shaft's field in one load state, with its own peak and the governing one."""

    meridian: MeridianField
    solid: bool
    """Whether the field is the solid model's, and not the beam's."""
    state: State
    peak: FieldPeak
    """The greatest value on `meridian`."""
    governing: GoverningPeak
    """The greatest value on the shaft as it is made, whichever model gives that."""
    jumps: Floats
    """The positions at which the field may jump."""
    singular: float | None = None
    """Where a sharp corner has a higher stress, which only reflects the mesh. Peaks avoid it."""
    insets: tuple[Inset, ...] = ()

    @property
    def top(self) -> float:
        """The greatest value that the colours stand for."""
        return max(self.peak.value, self.governing.in_solid if self.insets else 0.0)

    def values(self, field: FieldName, points: Floats, turned: float = 0.0) -> Floats:
        """The field at rows of (x, y, z) in the notches' frame, whose y lies at angle `turned`."""
        rings, nodes, angles = self.meridian.through(to_cartesian(points, turned))
        values = rings.values(field, nodes, angles)
        for inset in self.insets if field != "deflection" else ():
            within = (inset.span[0] <= points[:, 0]) & (points[:, 0] <= inset.span[1])
            values[within] = inset.stress(field, points[within])
        return values


@dataclass(frozen=True)
class LoadedNotch:
    """A 3D notch's field, with the loading that stresses it most on its shaft."""

    field: NotchField
    loading: Loading


def with_beam_fields(
    subject: Case | Result, progress: Progress | None = None, field: FieldName = "von_mises"
) -> Result:
    """A result that holds the beam's static solution: the given one if it does, or a new one."""
    return _with_quantities(subject, (*_BEAM_PEAKS, *_notch_peaks(subject, field)), progress)


def with_solid_fields(
    subject: Case | Result, progress: Progress | None = None, field: FieldName | None = "von_mises"
) -> Result:
    """A result that holds the solid model's static solution, and the notches' peaks of `field`."""
    peaks = _notch_peaks(subject, field)
    solved = isinstance(subject, Result) and studies_of(subject).solid.fields
    if isinstance(subject, Result) and solved and all(name in subject for name in peaks):
        return subject
    case = subject if isinstance(subject, Case) else subject.case
    # The stress at one plain place brings the whole field, and needs no submodel.
    plain = [place for place in case.places if place not in {n.name for n in case.notches}]
    stress = "solid.stress" if field in STRESSES or not plain else f"solid.stress.{plain[0]}"
    return _with_quantities(subject, (stress, *peaks), progress, solid=True)


def has_submodel(case: Case, notch: Notch) -> bool:
    """Whether the solid model would take this notch's stress from a submodel."""
    return any(notch in (own, *close_to(case, own)) for own in notches_3d(case))


def with_submodel(subject: Case | Result, name: str, progress: Progress | None = None) -> Result:
    """A result with the submodel of this notch, or its nominal stresses if that is refused."""
    nominal = (f"stress.{name}.{part}" for part in _NOMINAL_PARTS.values())
    names = f"solid.stress.{name}.von_mises", *nominal
    return _with_quantities(subject, names, progress, solid=True)


def _notch_peaks(subject: Case | Result, field: FieldName | None) -> tuple[str, ...]:
    """The names of the greatest stresses with Kt, if the shaft has notches and the field is one."""
    case = subject if isinstance(subject, Case) else subject.case
    return _NOTCH_PEAKS if case.notches and field in STRESSES else ()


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
    case, studies = result.case, studies_of(result)
    meridians = meridian_fields(result, solid)
    if field == "deflection" and not studies.statics.elastic:
        raise input_error("", "there is no deflection to show", studies.why_not("deflection"))
    state, peak = _worse_state(meridians, field)
    singular, governing = None, GoverningPeak(peak.value, peak.x, "solid" if solid else "nominal")
    if field != "deflection":
        local = None
        if studies.solid.fields:
            local, singular = _solid_peak(result, field, (state, peak) if solid else None)
        peak = local if solid and local else peak
        governing = governing_peak(result, field, peak, local)
    splines = [spline.extent(case) for spline in case.splines]
    jumps = np.append(studies.statics.fe[state].stations, splines)
    set_in = insets(result, field) if solid else ()
    jumps = np.append(jumps, [inset.span for inset in set_in])
    return ViewedField(meridians[state], solid, state, peak, governing, jumps, singular, set_in)


def _worse_state(
    meridians: dict[State, MeridianField], field: FieldName
) -> tuple[State, FieldPeak]:
    """The state in which a field's peak is greater, and that peak."""
    peaks = ((state, meridian.peak(field)) for state, meridian in meridians.items())
    return max(peaks, key=lambda each: (each[1].value, each[0] == "max"))


def _solid_peak(
    result: Result, field: FieldName, known: tuple[State, FieldPeak] | None
) -> tuple[FieldPeak, float | None]:
    """The solid model's peak. If that is at a sharp corner: the peak elsewhere, and the corner."""
    case, meridians = result.case, meridian_fields(result, solid=True)
    state, peak = known or _worse_state(meridians, field)
    if "solid.stress.max" not in result.omitted:
        return peak, None
    filleted = {notch.at for notch in case.notches if notch.at_step}
    corners = np.array([peak.x, *(x for x in case.edges[1:-1] if x not in filleted)])
    reach = _CORNER * np.array([case.section_at(x).diameter for x in corners])
    clear = (abs(meridians[state].points[:, :1] - corners) > reach).all(axis=1)
    if not clear.any():
        raise input_error("", "sharp corners govern the stress everywhere", "Give them radii.")
    return meridians[state].peak(field, clear), peak.x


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
