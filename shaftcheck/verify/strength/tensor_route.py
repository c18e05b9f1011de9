"""Hands the stress-tensor route its inputs.

It gets the signed loads, the sizes, the strengths and whatever is empirical. No stress, mean or
amplitude that the handbook route has worked out is passed on.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.analytic._strength import asme_code
from shaftcheck.analytic._strength.loaded_sections import LoadedSections
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.analytic.sizing import LONG_COLUMN
from shaftcheck.fem.strength.envelopes import ENVELOPES
from shaftcheck.fem.strength.forces import InternalForces
from shaftcheck.fem.strength.results import RESULTS, utilisation
from shaftcheck.fem.strength.sections import StrengthInputs, StressedSections


def stressed_sections(
    s: LoadedSections, forces: InternalForces, mean_twist_rate: Callable[[], Floats] | None = None
) -> StressedSections:
    """The same cross-sections for the stress-tensor route, under its own internal forces."""
    material = s.material
    given = StrengthInputs(
        forces=forces,
        fatigue=s.fatigue,
        design=s.design,
        bore_ratio=s.bore_ratio,
        fixed_bore=s.fixed_bore,
        kt=s.kt,
        kf=s.kf,
        brittle=material.brittle > 0,
        yield_strength=material.yield_strength,
        ultimate_strength=material.ultimate,
        compression_ratio=material.compression_ratio,
        poisson_ratio=material.poisson_ratio,
        shear_modulus=material.shear_modulus,
        endurance_limit=s.endurance_limit_at,
        axial_factor=material.axial_factor,
        fraction=material.fraction,
        knee=material.knee,
        has_limit=material.has_limit > 0,
        allowable_shear=asme_code.allowable_shear(s),
        column_length=s.column_length or 0.0,
        column_factor=partial(asme_code.column_factor, s),
        long_column=LONG_COLUMN,
        mean_twist_rate=mean_twist_rate,
    )
    return StressedSections(given, wall=(s.diameter - s.bore) / 2)


def severity_by_tensor(
    measure: Measure, sections: StressedSections, near: Floats | None = None
) -> Floats:
    """The stress-tensor route's counterpart of `measure.severity`.

    `near` only says where a search for a criterion's envelope starts; the envelope decides.
    """
    if near is not None and measure.family == "safety":
        return utilisation(sections, measure.part, np.where((near > 0) & (near < np.inf), near, 1))
    if near is not None and measure.family == "min_diameter" and measure.part in ENVELOPES:
        wall = (near * (1 - sections.given.bore_ratio) - sections.given.fixed_bore) / 2
        usable = (wall > 0) & (wall < np.inf)
        sections = StressedSections(sections.given, np.where(usable, wall, sections.wall))
    return RESULTS[measure.family, measure.part](sections)
