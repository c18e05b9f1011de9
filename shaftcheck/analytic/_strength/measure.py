"""What a strength result consists of: its closed form, its working and the inputs that it needs."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shaftcheck.analytic import sizing
from shaftcheck.analytic._constants import Values
from shaftcheck.analytic._strength import needs
from shaftcheck.analytic._strength.loaded_sections import LoadedSections
from shaftcheck.analytic._strength.needs import Need
from shaftcheck.analytic.working import Iteration, Working, WorkingBuilder
from shaftcheck.cases.quantities import FAMILIES
from shaftcheck.cases.units.kinds import Kind

Formula = Callable[[LoadedSections], Values]
"""A closed form that gives a value for each cross-section."""

NEGLIGIBLE = 1e-150
"""A utilisation or a damage below this is none: the safety factor or the life is infinite."""

_LAST_STEP = 1e-11
"""The step that ends the search for a diameter. The error that it leaves is far smaller."""

_OF_THE_TRIAL_SIZE = (
    *("stress", "peak_stress", "fatigue_stress", "safety"),
    *("area", "second_moment", "polar_moment", "section_modulus"),
)
"""The families whose values at a least diameter are not those of the shaft as it is drawn."""


@dataclass(frozen=True)
class OneRoute:
    """The `method` and the `note` of a result for which no second route can exist."""

    method: str
    note: str


EMPIRICAL = OneRoute("empirical", "empirical, so it has one route only")


@dataclass(frozen=True, kw_only=True, eq=False)
class Measure:
    """One result that every cross-section has: the quantities `<family>.<place>.<part>`."""

    family: str
    part: str = ""
    title: str
    """The part, as it is spoken."""
    severity: Formula
    """The result in a form that grows as the cross-section is worse off, and is 0 with no load.

    That is the utilisation for a safety factor, the damage of one cycle for a life, and else the
    value itself. Only an axial stress has a sign, and then its magnitude counts.
    """
    write: Callable[[WorkingBuilder, LoadedSections], None]
    """Writes the working for a single cross-section, ending in the result."""
    needs: tuple[Need, ...] = ()
    over_whole_notch: bool = False
    """Whether a place on a notch gets the notch's worst value, and not that at its own position."""
    uses_kf: bool = False
    uses_kt: bool = False
    """Whether the result has all of Kt, whatever the material."""
    one_route: OneRoute | None = None
    """None if `fem.strength` finds the result too."""
    tie_break: Formula | None = None
    """Tells the worst cross-section among those whose severity is 0. It lies below 1e9."""

    def name(self, subject: str) -> str:
        """The name of the quantity at one place."""
        start = f"{self.family}.{subject}" if subject else self.family
        return f"{start}.{self.part}" if self.part else start

    @cached_property
    def extreme(self) -> str | None:
        """The word for the worst value along the shaft: "max", "min", or None if it has none."""
        return FAMILIES[self.family].extreme

    @property
    def needs_loads(self) -> bool:
        """Whether the result is a load or a size, which stresses alone do not give."""
        return FAMILIES[self.family].kind in (Kind.MOMENT, Kind.LENGTH)

    def value(self, severity: Values) -> Values:
        """The result that a severity stands for."""
        if self.extreme != "min":
            return severity
        harmless = severity < NEGLIGIBLE
        return np.where(harmless, np.inf, 1 / np.where(harmless, 1.0, severity))

    def trace(self, s: LoadedSections) -> Values:
        """A negligible addition to the severity that carries the tie-break."""
        return 1e-50 * NEGLIGIBLE * self.tie_break(s) if self.tie_break else 0.0

    def working(self, section: LoadedSections) -> Working:
        """The handbook's steps to the result at a single cross-section."""
        builder = WorkingBuilder()
        self.write(builder, section)
        return builder.working

    def what_to_add(self, section: LoadedSections) -> str:
        """The first input that a single cross-section lacks for this result, as advice."""
        needed = (needs.loads, *self.needs) if self.needs_loads else self.needs
        return next(filter(None, (need(section) for need in needed)), "")


@dataclass(frozen=True, kw_only=True, eq=False)
class Criterion:
    """A criterion of static or fatigue failure. It gives a safety factor and a least diameter."""

    name: str
    title: str
    utilisation: Formula
    """The load over the load at failure: the reciprocal of the safety factor."""
    write: Callable[[WorkingBuilder, LoadedSections], str]
    """Writes the working up to the safety factor, and returns the formula for that."""
    needs: tuple[Need, ...]
    uses_kf: bool = False
    one_route: OneRoute | None = None
    """None if `fem.strength.envelopes` has the criterion's envelope."""

    @cached_property
    def safety_factor(self) -> Measure:
        """The quantities `safety.<place>.<name>`."""
        return self._measure("safety", self.utilisation, self._write_factor, needs.diameter)

    @cached_property
    def least_diameter(self) -> Measure:
        """The quantities `min_diameter.<place>.<name>`, at which the design factor is just met."""
        return self._measure("min_diameter", self._size, self._write_size, needs.design_factor)

    def _measure(
        self,
        family: str,
        severity: Formula,
        write: Callable[[WorkingBuilder, LoadedSections], None],
        need: Need,
    ) -> Measure:
        return Measure(
            family=family,
            part=self.name,
            title=self.title,
            severity=severity,
            write=write,
            needs=(need, *self.needs),
            over_whole_notch=True,
            uses_kf=self.uses_kf,
            one_route=self.one_route,
        )

    def _write_factor(self, builder: WorkingBuilder, s: LoadedSections) -> None:
        formula = self.write(builder, s)
        factor = self.safety_factor.value(self.utilisation(s))
        builder.add("Safety factor", "n", factor, Kind.NUMBER, formula)

    def _size(self, s: LoadedSections) -> Values:
        factor = s.design.factor or np.nan
        return iterate_diameter(s, lambda trial: factor * self.utilisation(trial))

    def _write_size(self, builder: WorkingBuilder, s: LoadedSections) -> None:
        reason = "at which the safety factor is the design factor"
        write_iterated_diameter(builder, s.with_diameter(self._size(s)), self._write_factor, reason)


def iterate_diameter(s: LoadedSections, utilisation: Formula) -> Values:
    """The diameter of each cross-section at which a utilisation is 1."""
    if (unknown := np.isnan(s.diameter)).any():
        s = s.with_diameter(np.where(unknown, 0.05 + 2 * s.fixed_bore, s.diameter))
    resized = s.with_diameter if s.fixed_bore.any() else s.scaled_to

    def at(diameter: Values) -> Values:
        return utilisation(s if diameter is s.diameter else resized(diameter))

    return sizing.least_diameter(at, s.diameter, s.fixed_bore, _LAST_STEP)


def write_iterated_diameter(
    builder: WorkingBuilder,
    sized: LoadedSections,
    write_proof: Callable[[WorkingBuilder, LoadedSections], None],
    reason: str,
    goal: str = "n",
) -> None:
    """Write a least diameter that was found by iteration, with the proof that it just holds.

    `goal` is the formula, in the symbols of the proof, whose value the iteration aims at.
    """
    if sized.diameter <= sized.fixed_bore:
        reason = "nothing loads it"
    else:
        builder.add("Diameter, by iteration", "d", sized.diameter, Kind.LENGTH)
        write_proof(builder, sized)
    builder.add("Least diameter", "d_min", sized.diameter, Kind.LENGTH, source=reason)
    if sized.diameter > sized.fixed_bore:
        bore = {"k": -1} if sized.fixed_bore else {"d_i": 1}
        builder.iterated(Iteration(goal, {"d": 1, "d_mm": 1, **bore}), _OF_THE_TRIAL_SIZE)
