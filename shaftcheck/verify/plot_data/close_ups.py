"""The fields behind the report's close-ups of notches, which another process may work out."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.notches import Notch
from shaftcheck.fem.solid.notches import recent
from shaftcheck.fem.solid.notches.factors import ComputedKt
from shaftcheck.fem.solid.notches.fields import NotchField
from shaftcheck.fem.solid.notches.stress_concentration import cache_key, kt_inputs
from shaftcheck.verify.result import Result, studies_of


@dataclass(frozen=True)
class PicturedNotch:
    """A notch whose Kt is from finite elements, and so has a field to show."""

    case: Case
    notch: Notch
    factors: Mapping[Loading, ComputedKt]
    """The factors of its shape, before any tested ratio."""

    @property
    def key(self) -> str:
        """A text that holds all that the field and its factors depend on."""
        numbers = [f"{each.value:.7g} ± {each.error:.3g}" for each in self.factors.values()]
        return f"{self._shape_key} {self.notch.shape(self.case).diameter!r} {numbers}"

    @property
    def solved_here(self) -> bool:
        """Whether this process holds the notch's solution, which any other would have to repeat."""
        return recent.held(self._shape_key) is not None

    @property
    def _shape_key(self) -> str:
        return cache_key(*kt_inputs(self.case, self.notch))

    def field(self) -> NotchField | None:
        """The field, found as quickly as a picture allows; None if the notch cannot be meshed."""
        from shaftcheck.fem.solid.notches.solve_fields import quick_field

        try:
            return quick_field(self.case, self.notch.name, self.factors)
        except CaseError:  # the factors came from a table or the cache, and there is no gmsh
            return None


def pictured_notch(result: Result, notch: Notch) -> PicturedNotch | None:
    """What a notch's close-up is made from, if finite elements gave its Kt."""
    if (solved := studies_of(result).notches.solved.get(notch.name)) is None:
        return None
    factors = {each: _without_ratio(solved[each], notch.kt_ratio(each)) for each in LOADINGS}
    return PicturedNotch(result.case, notch, factors)


def _without_ratio(factor: ComputedKt, ratio: float) -> ComputedKt:
    value, error, von_mises = (x / ratio for x in (factor.value, factor.error, factor.von_mises))
    return replace(factor, value=value, error=error, von_mises=von_mises)
