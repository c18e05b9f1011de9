"""Every strength result of a cross-section, read from its stress tensors."""

from collections.abc import Callable
from functools import partial

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.fem.strength import envelopes, sizing
from shaftcheck.fem.strength.forces import FORCE, MOMENT, NEUTRAL_FIBRE, OUTER_FIBRES, TORQUE
from shaftcheck.fem.strength.roots import scale_to_envelope
from shaftcheck.fem.strength.sections import StressedSections
from shaftcheck.fem.strength.tensor import StressTensor


def utilisation(s: StressedSections, criterion: str, near: Floats | float = 1.0) -> Floats:
    """The reciprocal of the scale on the loads at which the stress meets a criterion's envelope.

    The search starts at the utilisation `near`.
    """
    envelope, power = envelopes.ENVELOPES[criterion]
    return 1 / scale_to_envelope(partial(envelope, s), np.ones_like(s.wall) / near, power)


def least_diameter(s: StressedSections, criterion: str) -> Floats:
    """The diameter at which the loads times the design factor meet a criterion's envelope."""
    envelope, power = envelopes.ENVELOPES[criterion]
    factor = np.asarray(s.given.design.factor or np.nan)
    return 2 * s.sized(lambda trial: envelope(trial, factor), 3 * power).ring.radius


def damage(s: StressedSections) -> Floats:
    """The reciprocal of the life: the damage of one cycle, averaged over the duty cycle."""
    fatigue, amplitude, mean = s.given.fatigue, s.alternating.von_mises, s.mean.von_mises
    loads = np.array([[part.load] for part in fatigue.duty] or [[1.0]])
    damages = s.curve.damage(loads * amplitude, loads * mean, fatigue.mean_stress)
    shares = [part.share for part in fatigue.duty] or [1.0]
    return np.asarray(np.average(damages, axis=0, weights=shares))


def _stress_of_one_force(s: StressedSections, row: int) -> Floats:
    """The stress of the state in which it is larger, with its sign. A tie goes to tension."""
    states = s.given.forces.resultants[row] * s.ring.unit_stresses[row]
    sizes = np.where(states < 0, -states, states * (1 + 1e-9))
    return np.asarray(np.where(sizes[0] > sizes[-1], states[0], states[-1]))


def _greatest(values: Floats, fibres: slice = OUTER_FIBRES) -> Floats:
    """The greatest over some fibres and both states."""
    return np.asarray(values[fibres].max(axis=(0, 1)))


def _equivalent_load(
    s: StressedSections, row: int, read: Callable[[StressTensor], Floats]
) -> Floats:
    """The moment or torque that alone gives the same reading as both together, at any size."""
    bar = StressedSections(s.given, np.ones_like(s.wall))
    together, alone = s.given.forces.in_fibres.copy(), np.zeros((4, 1))
    together[FORCE], alone[row] = 0.0, 1.0
    return _greatest(read(bar.tensor(together[:, :1]))) / read(bar.tensor(alone))


RESULTS: dict[tuple[str, str], Callable[[StressedSections], Floats]] = {
    ("stress", "axial"): partial(_stress_of_one_force, row=FORCE),
    ("stress", "bending"): partial(_stress_of_one_force, row=MOMENT),
    ("stress", "torsion"): partial(_stress_of_one_force, row=TORQUE),
    ("stress", "principal"): lambda s: _greatest(abs(s.nominal.principal).max(0)),
    ("stress", "max_shear"): lambda s: _greatest(s.nominal.greatest_shear),
    ("stress", "von_mises"): lambda s: _greatest(s.nominal.von_mises),
    ("stress", "neutral_axis"): lambda s: _greatest(s.nominal.von_mises, NEUTRAL_FIBRE),
    ("peak_stress", "von_mises"): lambda s: _greatest(s.notched.von_mises),
    ("peak_stress", "principal"): lambda s: _greatest(abs(s.notched.principal).max(0)),
    ("equivalent_moment", ""): lambda s: _equivalent_load(s, MOMENT, lambda t: t.principal[-1]),
    ("equivalent_torque", ""): lambda s: _equivalent_load(s, TORQUE, lambda t: t.greatest_shear),
    ("fatigue_stress", "alternating"): lambda s: s.alternating.von_mises,
    ("fatigue_stress", "mean"): lambda s: s.mean.von_mises,
    ("life", ""): damage,
    ("min_diameter", "asme_code"): sizing.diameter_by_asme_code,
    ("min_diameter", "twist"): sizing.diameter_for_twist,
    **{("safety", name): partial(utilisation, criterion=name) for name in envelopes.ENVELOPES},
    **{
        ("min_diameter", name): partial(least_diameter, criterion=name)
        for name in envelopes.ENVELOPES
    },
}
"""By family and part. A safety factor and a life are given as their reciprocals."""
