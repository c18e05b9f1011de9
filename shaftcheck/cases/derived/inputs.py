"""What each part of a check depends on, so that an edit elsewhere need not solve it again.

Each function names what its part does not read, and so a new table or key counts as an input until
it is listed here. A case on journal or rolling bearings has no such inputs: their seats hold more
than its tables say.
"""

from collections.abc import Hashable

from shaftcheck.cases.case import NOTCH_TABLES, WHEEL_TABLES, Case
from shaftcheck.cases.model.settings import Analysis
from shaftcheck.cases.model.wheels import Wheel

_JUDGING = ("title", "hand", "limits", "fatigue", "design", "din743", "sections")
_LOADS = ("forces", "moments", "torques", "distributed")
_PLACES = ("points", *NOTCH_TABLES)
_OF_OTHER_STUDIES = ("notches", "solid", "unbalance_stress")

_STATIC_TABLES = [key for key in Case.model_fields if key not in (*_JUDGING, "analysis")]
_STATIC_KEYS = [key for key in Analysis.model_fields if key not in (*_OF_OTHER_STUDIES, "preload")]
_ROTOR_TABLES = [key for key in _STATIC_TABLES if key not in (*_LOADS, *_PLACES, *WHEEL_TABLES)]
_ROTOR_KEYS = [key for key in Analysis.model_fields if key not in (*_OF_OTHER_STUDIES, "gravity")]
_SHAPE_TABLES = [
    key for key in _STATIC_TABLES if key not in (*_LOADS, *WHEEL_TABLES, "supports", "operation")
]
_WHEEL_KEYS = [*Wheel.model_fields, "rim_diameter"]


def static_inputs(case: Case) -> Hashable | None:
    """All that the static solution depends on."""
    if _has_seats(case):
        return None
    tables, keys = _values(case, _STATIC_TABLES), _values(case.analysis, _STATIC_KEYS)
    return tables, keys, given_diameters(case), _steps(case)


def rotor_inputs(case: Case) -> Hashable | None:
    """All that the shaft's vibration depends on. Loads count only where they are a preload."""
    if _has_seats(case):
        return None
    return (
        _values(case, _ROTOR_TABLES),
        _values(case.analysis, _ROTOR_KEYS),
        given_diameters(case),
        _steps(case),
        _wheels(case),
        bool(case.forces),  # a force may be a weight, which the advice on a lack of mass says
        static_inputs(case) if case.is_preloaded else None,
        (tuple(case.places.items()), case.notches) if case.unbalanced_wheels else None,
    )


def shape_inputs(case: Case) -> Hashable:
    """The shaft as it is made, with its materials and hubs: all that a notch depends on."""
    return _values(case, _SHAPE_TABLES), given_diameters(case), _wheels(case)


def given_diameters(case: Case) -> tuple[bool, ...]:
    """Which segments have a diameter. One with a stand-in equals one that is given that size."""
    return tuple(segment.has_diameter for segment in case.segments)


def _wheels(case: Case) -> Hashable:
    """The wheels as bodies, without their loads."""
    return tuple((type(wheel), *_values(wheel, _WHEEL_KEYS)) for wheel in case.wheels)


def _has_seats(case: Case) -> bool:
    return any(support.follows_load for support in case.supports)


def _steps(case: Case) -> Hashable:
    """The notches that shape the step zones, or the zones if they are not to be solved."""
    if not case.has_flexible_steps:
        return case.step_zones
    return tuple(notch for notch in case.notches if notch.axisymmetric)


def _values(entry: object, keys: list[str]) -> tuple[Hashable, ...]:
    return tuple(getattr(entry, key) for key in keys)
