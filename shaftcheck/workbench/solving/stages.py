"""Which edits are answered in two stages: the beam's results at once, and then the rest."""

from collections.abc import Hashable

from shaftcheck.cases.case import Case

BEAM_FAMILIES = (
    *("reaction", "shear", "moment", "torque", "axial", "slope", "deflection", "twist", "mass"),
    *("natural_frequency", "critical_speed", "separation_margin", "torsional_frequency"),
)
"""The families of the first stage. None of them depends on a Kt or on the solid model."""


class MeshedNotches:
    """The notches that earlier checks have solved, whose factors the cache therefore holds."""

    def __init__(self) -> None:
        self._known: set[Hashable] = set()

    def add(self, case: Case) -> None:
        """Note that this case has been checked in full."""
        self._known |= _meshed(case)

    def is_slow(self, case: Case) -> bool:
        """Whether a check of this shaft may have to mesh something."""
        return bool(case.segments) and (case.analysis.solid or not _meshed(case) <= self._known)


def moves_the_rotor(case: Case, before: Case | None) -> bool:
    """Whether a bearing or a wheel has moved, so that a check must find every mode anew."""

    def positions(of: Case) -> list[float]:
        return [support.at for support in of.supports] + [wheel.at for wheel in of.wheels]

    return before is not None and positions(case) != positions(before)


def _meshed(case: Case) -> set[Hashable]:
    """What the factors of each notch depend on, where finite elements give them."""
    if case.analysis.notches == "handbook" or not case.has_diameters:
        return set()
    return {
        (shape.in_diameters(), notch.nominal_section(case).material.nu, case.analysis.notches)
        for notch in case.notches
        if (shape := notch.shape(case)).mesh
    }
