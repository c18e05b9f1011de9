"""What a 3D view is to show, and which of `verify`'s results that takes."""

from dataclasses import dataclass
from math import isfinite
from typing import get_args

from shaftcheck._typing import Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error, suggestion
from shaftcheck.cases.model.notches import Notch
from shaftcheck.cases.reading import size_limits
from shaftcheck.cases.rules.required import NO_SHAFT
from shaftcheck.fem.meridian import FieldName
from shaftcheck.report.views import closeup, static, whirl
from shaftcheck.report.views.scene import Scene
from shaftcheck.verify.plot_data import fields
from shaftcheck.verify.plot_data.insets import notch_inset
from shaftcheck.verify.result import Result


@dataclass(frozen=True)
class View:
    """The options of a 3D view, as `plot_3d` takes them. Contradictory ones are refused."""

    field: FieldName = "von_mises"
    solid: bool = False
    cut: bool = False
    notch: str | None = None
    mode: int | None = None
    scale: float | None = None

    def __post_init__(self) -> None:
        if self.field not in get_args(FieldName):
            cause = f'"{self.field}" is not a field that can be shown'
            raise input_error("field", cause, suggestion(self.field, get_args(FieldName)))
        if self.scale is not None and not (isfinite(self.scale) and self.scale >= 0):
            raise input_error(
                "scale", f"{self.scale} is not a valid scale", "Give 0 or more; 1 is true size."
            )
        if self.mode is not None and not 1 <= self.mode <= size_limits.MODES:
            mend = f"Count from 1 to {size_limits.MODES}."
            raise input_error("mode", f"there is no mode {self.mode}", mend)
        if self.mode and (self.solid or self.cut or self.notch or self.scale is not None):
            mend = "Leave out solid, cut, notch and scale."
            raise input_error(
                "mode", "a whirl is shown on the whole beam, at an arbitrary size", mend
            )
        if self.notch is not None and (self.scale or self.cut or self.field == "deflection"):
            cause = "a close-up shows stress on the undeformed notch"
            raise input_error("notch", cause, "Leave out scale and cut, and choose a stress.")

    def solved(self, subject: Case | Result, progress: Progress | None = None) -> Result:
        """The result itself if it holds what this view needs, or else a new one that does."""
        case = subject if isinstance(subject, Case) else subject.case
        if not case.segments:
            raise input_error("", "there is no shaft to show", NO_SHAFT.mend)
        if self.mode is not None:
            return fields.with_mode(subject, self.mode, progress)
        notch = self._notch(case)
        if notch and (self.solid or case.analysis.solid) and fields.has_submodel(case, notch):
            return fields.with_submodel(subject, notch.name, progress)
        if notch and not notch.axisymmetric:
            return fields.with_notch_loads(subject, notch.name, progress)
        if self.is_solid(case):
            return fields.with_solid_fields(subject, progress, None if notch else self.field)
        return fields.with_beam_fields(subject, progress, self.field)

    def is_solid(self, case: Case) -> bool:
        """Whether the view shows the solid model, and not the beam."""
        return self.notch is not None or self.solid or case.analysis.solid

    def scene(self, result: Result, progress: Progress = no_progress) -> Scene:
        """The view's scene, from a result that `solved` gave."""
        case = result.case
        if self.mode is not None:
            return whirl.whirl_scene(result, self.mode)
        notch = self._notch(case)
        if notch and (inset := notch_inset(result, notch, self.field)):
            return closeup.submodel_scene(case, notch, inset, self.field)
        if notch and not notch.axisymmetric:
            loaded = fields.loaded_notch(result, notch, progress)
            return closeup.notch_3d_scene(case, notch, loaded, self.field)
        viewed = fields.worst_field(result, self.field, self.is_solid(case))
        if notch:
            return closeup.axisymmetric_scene(case, viewed, self.field, notch)
        return static.shaft_scene(case, viewed, self.field, self.cut, self.scale)

    def _notch(self, case: Case) -> Notch | None:
        notches = {notch.name: notch for notch in case.notches}
        if self.notch is not None and self.notch not in notches:
            raise input_error(
                "notch", f'there is no "{self.notch}"', suggestion(self.notch, notches)
            )
        return notches.get(self.notch or "")
