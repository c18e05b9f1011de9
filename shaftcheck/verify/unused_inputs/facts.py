"""What a check found, as far as that decides whether a key acts."""

from dataclasses import dataclass
from functools import cached_property

from shaftcheck.analytic._strength.loaded_sections import LoadedSections
from shaftcheck.analytic._strength.loads import TORSION
from shaftcheck.cases.case import Case
from shaftcheck.cases.rules import required
from shaftcheck.verify.studies import Studies
from shaftcheck.verify.unused_inputs.unused import Reason

NO_SHAFT = Reason(required.NO_SHAFT.cause, required.NO_SHAFT.mend)
NO_LOAD = Reason("nothing is loaded", "Add a load.")
NOT_RATED = Reason("no section is rated or sized", "Add a diameter, or factor to [design].")
NO_THRUST = Reason("the shaft bears no axial force", "Add x to a [[force]].")
NO_MODULUS = Reason("the shaft has no modulus", required.NO_MODULUS.mend)
NO_DIAMETER = Reason("a segment has no diameter", required.NO_DIAMETER.mend)
NO_STRENGTH = Reason(
    "the material lacks a strength", "Add yield_strength and ultimate_strength, or a name."
)


@dataclass(frozen=True)
class Facts:
    """A case with its studies, and what they show about the loads and the results."""

    case: Case
    studies: Studies

    def gives(self, family: str, *parts: str) -> bool:
        """Whether any quantity of a family was found, with one of these parts if any are named."""
        return any(self.studies.quantities.table.gives(family, part) for part in parts or ("",))

    @cached_property
    def sections(self) -> list[LoadedSections]:
        """The rated cross-sections: those of the shaft, and the lone ones."""
        return [results.sections for results in self.studies.strength.results]

    @cached_property
    def loaded(self) -> bool:
        """Whether any cross-section bears a load."""
        return any(s.peak.any() or s.shear.any() for s in self.sections)

    def bears(self, row: int) -> bool:
        """Whether any cross-section bears one loading: tension, bending or torsion."""
        return any(s.peak[row].any() for s in self.sections)

    @property
    def sheared(self) -> bool:
        """Whether any cross-section bears a shear stress, from torque or from shear force."""
        return self.bears(TORSION) or any(s.shear.any() for s in self.sections)

    def alternates(self, *rows: int) -> bool:
        """Whether any of these loadings alternates anywhere."""
        return any(s.amplitude[row].any() for s in self.sections for row in rows)

    @cached_property
    def elastic(self) -> bool:
        """Whether there is a shaft with a modulus throughout."""
        return required.missing_modulus(self.case) is None

    @property
    def not_elastic(self) -> Reason:
        """The reason for a key that needs the shaft's stiffness."""
        return NO_MODULUS if self.case.has_diameters else NO_DIAMETER

    @property
    def vibrates(self) -> bool:
        """Whether lateral frequencies were found."""
        return self.gives("natural_frequency")

    @property
    def deforms(self) -> bool:
        """Whether any displacement or frequency was found."""
        families = ("deflection", "twist", "natural_frequency", "torsional_frequency", "stiffness")
        return any(map(self.gives, families))

    @property
    def relocated(self) -> bool:
        """Whether axial frequencies were found with other supports holding than the first."""
        return (
            self.gives("axial_frequency") and self.case.locating_supports != self.case.supports[:1]
        )

    def lacking(self, family: str, cause: str) -> Reason:
        """The lack of a family of quantities as a reason, with the mend that its study gave."""
        return Reason(cause, self.studies.why_not(family) or "Give the shaft a modulus and a mass.")

    @property
    def no_frequency(self) -> Reason:
        """The reason for a key that serves vibration only."""
        return self.lacking("natural_frequency", "no lateral frequency is found")
