"""Cross-sections under load, and the stress tensors in their fibres."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shaftcheck._typing import Flags, Floats
from shaftcheck.cases.model.strength import Design, Fatigue
from shaftcheck.fem.strength.forces import (
    FORCE,
    MOMENT,
    OUTER_FIBRES,
    SHEAR_FORCE,
    TORQUE,
    InternalForces,
)
from shaftcheck.fem.strength.ring import Ring
from shaftcheck.fem.strength.roots import scale_to_envelope
from shaftcheck.fem.strength.sn_curve import StressLifeCurve
from shaftcheck.fem.strength.tensor import StressTensor


@dataclass(frozen=True, kw_only=True)
class StrengthInputs:
    """All that is given about n cross-sections but their size. What is unknown is NaN."""

    forces: InternalForces
    fatigue: Fatigue
    design: Design
    bore_ratio: Floats
    fixed_bore: Floats
    """As the size is changed, the bore keeps either its ratio or its size; the other is 0."""
    kt: Floats
    kf: Floats
    """For tension, bending and torsion, each of the shape (3, n)."""
    brittle: Flags
    yield_strength: Floats
    ultimate_strength: Floats
    compression_ratio: Floats
    """The compressive over the tensile strength."""
    poisson_ratio: Floats
    shear_modulus: Floats
    endurance_limit: Callable[[Floats], Floats]
    """As a function of the diameter."""
    axial_factor: Floats
    """The endurance limit in tension, over the one that `endurance_limit` gives."""
    fraction: Floats
    knee: Floats
    has_limit: Flags
    """These three are the constants of a `StressLifeCurve`."""
    allowable_shear: Floats
    column_length: float
    column_factor: Callable[[Floats], Floats]
    """The ASME code's factor on a compressive force, as a function of the slenderness."""
    long_column: float
    """The slenderness at which that factor jumps."""
    mean_twist_rate: Callable[[], Floats] | None = None
    """Over the worst length around each, at an outer radius of 1; None if its own torque counts."""

    @cached_property
    def static_strength(self) -> Floats:
        """The tension at which a ductile material yields, or a brittle one breaks."""
        return np.where(self.brittle, self.ultimate_strength, self.yield_strength)

    @cached_property
    def static_forces(self) -> Floats:
        """The forces on each fibre, with Kt where the material cannot shed a peak by yielding."""
        return _raised(self.forces.in_fibres, np.where(self.brittle, self.kt, 1.0))

    @cached_property
    def peak_forces(self) -> Floats:
        """The forces on the outer fibres, with Kf."""
        return _raised(self.forces.in_fibres[:, OUTER_FIBRES], self.kf)

    @cached_property
    def alternating_forces(self) -> Floats:
        """The amplitudes with Kf, the axial one referred to the endurance limit in bending."""
        forces = _raised(self.forces.cycle[0], self.kf)
        forces[FORCE] /= self.axial_factor
        return forces

    @cached_property
    def mean_forces(self) -> dict[bool, Floats]:
        """The means, by whether Kf is put on them. A brittle material has Kt on them either way."""
        means = self.forces.cycle[1]
        return {
            with_kf: _raised(means, np.where(self.brittle, self.kt, factors))
            for with_kf, factors in ((True, self.kf), (False, np.ones_like(self.kf)))
        }


def _raised(forces: Floats, factors: Floats) -> Floats:
    """Internal forces times the notch factors of the first three. The shear force has none."""
    raised = forces.copy()
    for row in (FORCE, MOMENT, TORQUE):
        raised[row] *= factors[row]
    return raised


@dataclass(frozen=True)
class StressedSections:
    """Cross-sections of given wall thicknesses, with the stress tensors that their loads cause."""

    given: StrengthInputs
    wall: Floats
    """Half the difference of the diameter and the bore."""

    @cached_property
    def ring(self) -> Ring:
        k = self.given.bore_ratio
        return Ring(self.given.fixed_bore / 2 + self.wall * k / (1 - k), self.wall)

    def tensor(self, forces: Floats) -> StressTensor:
        """The stress under internal forces of the shape (4, ..., n)."""
        unit = self.ring.unit_stresses
        return StressTensor.on_surface(
            forces[FORCE] * unit[FORCE] + forces[MOMENT] * unit[MOMENT],
            forces[TORQUE] * unit[TORQUE] + forces[SHEAR_FORCE] * unit[SHEAR_FORCE],
        )

    @cached_property
    def nominal(self) -> StressTensor:
        """The stress with no notch factor, for each fibre, state and cross-section."""
        return self.tensor(self.given.forces.in_fibres)

    @cached_property
    def static(self) -> StressTensor:
        """The stress that the static theories judge, for each fibre, state and cross-section."""
        return self.tensor(self.given.static_forces) if self.given.brittle.any() else self.nominal

    @cached_property
    def notched(self) -> StressTensor:
        """The stress with Kt, for each outer fibre, state and cross-section."""
        return self.tensor(_raised(self.given.forces.in_fibres[:, OUTER_FIBRES], self.given.kt))

    @cached_property
    def peak(self) -> StressTensor:
        """The stress with Kf, for each outer fibre, state and cross-section."""
        return self.tensor(self.given.peak_forces)

    @cached_property
    def alternating(self) -> StressTensor:
        """The amplitude of the stress, with that of every load taken to peak in one fibre."""
        return self.tensor(self.given.alternating_forces)

    @cached_property
    def mean(self) -> StressTensor:
        """The mean stress in that fibre. A compression counts as a tension, to be safe."""
        return self.tensor(self.given.mean_forces[self.given.fatigue.kf_on_mean])

    @cached_property
    def endurance_limit(self) -> Floats:
        return self.given.endurance_limit(2 * self.ring.radius)

    @cached_property
    def curve(self) -> StressLifeCurve:
        g = self.given
        return StressLifeCurve(
            g.ultimate_strength, g.fraction, self.endurance_limit, g.knee, g.has_limit
        )

    @cached_property
    def fatigue_strength(self) -> Floats:
        """The endurance limit, or the strength at the design life if the case gives one."""
        cycles = self.given.fatigue.design_life
        return self.endurance_limit if cycles is None else self.curve.strength(cycles)

    def sized(
        self, envelope: Callable[["StressedSections"], Floats], power: float = 3.0
    ) -> "StressedSections":
        """The cross-sections with the walls at which a function of them, falling with size, is 1.

        `power` guesses how fast it falls. A cross-section on which it is 0 gets no wall.
        """
        start = np.where(np.isnan(self.wall), 0.02, self.wall)
        thinness = scale_to_envelope(
            lambda x: envelope(StressedSections(self.given, 1 / x)), 1 / start, power
        )
        return StressedSections(self.given, 1 / thinness)
