"""The order of a working: each hand value after those that it may have been worked from."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

from shaftcheck.cases.quantities import QuantityName
from shaftcheck.verify.quantity import Quantity

_STAGES = (
    *("mass", "torque", "tooth_force", "belt_tension", "reaction", "reaction_moment"),
    *("axial", "shear", "moment", "equivalent_torque", "equivalent_moment"),
    *("area", "second_moment", "polar_moment", "section_modulus", "stress"),
    *("kt", "peak_stress", "notch_sensitivity", "kf"),
    *("fatigue_stress", "marin", "endurance_limit", "din743"),
    *("safety", "life", "min_diameter", "standard_diameter", "key_stress"),
    *("influence", "stiffness", "deflection", "slope", "twist", "natural_frequency"),
)
"""The usual order of the families, for values that do not depend on each other. Others go last."""


def stage(quantity: Quantity) -> tuple[int, str, bool, bool]:
    """How early a quantity usually comes: planes before resultants, places before extremes."""
    name = QuantityName.parse(quantity.name)
    family = _STAGES.index(name.family) if name.family in _STAGES else len(_STAGES)
    return family, name.family, name.is_extreme, not name.part


def in_order(sources: Mapping[str, Collection[str]], rank: Callable[[str], Any]) -> list[str]:
    """The names, each after its sources. `rank` decides the rest, and where a circle starts."""
    behind = {name: set(direct) for name, direct in sources.items()}
    for middle in behind:
        for earlier in (each for each in behind.values() if middle in each):
            earlier |= behind[middle]
    waiting, done = sorted(sources, key=rank), []
    while waiting:
        ready = (n for n in waiting if all(n in behind[m] for m in behind[n] if m in waiting))
        done.append(next(ready))
        waiting.remove(done[-1])
    return done
