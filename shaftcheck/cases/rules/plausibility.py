"""Warnings on values that can be solved, but are more likely mistakes than meant."""

from collections.abc import Iterator

from shaftcheck.cases.case import DRIVE_TABLES, WHEEL_TABLES, Case
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.cases.model.base import Entry
from shaftcheck.cases.model.materials import listed_material
from shaftcheck.cases.model.shaft import Segment
from shaftcheck.cases.rules.mountings import journal_warnings
from shaftcheck.cases.units.kinds import Kind

_USUAL = {
    "youngs_modulus": (1e9, 1.2e12, Kind.MODULUS),
    "shear_modulus": (3e8, 5e11, Kind.MODULUS),
    "density": (300.0, 23e3, Kind.DENSITY),
    "yield_strength": (1e7, 4e9, Kind.STRESS),
    "ultimate_strength": (1e7, 5e9, Kind.STRESS),
    "endurance_limit": (5e6, 2e9, Kind.STRESS),
    "allowable_shear": (2e6, 2e9, Kind.STRESS),
    "diameter": (2e-4, 5.0, Kind.LENGTH),
    "end_diameter": (2e-4, 5.0, Kind.LENGTH),
    "pitch_diameter": (1e-3, 15.0, Kind.LENGTH),
    "module": (5e-5, 0.1, Kind.LENGTH),
    "friction": (0.02, 1.5, Kind.NUMBER),
    "wrap_angle": (0.3, 40.0, Kind.ANGLE),
    "eccentricity": (0.0, 0.5, Kind.LENGTH),
    "radius_of_gyration": (1e-4, 7.5, Kind.LENGTH),
    "radius": (5e-6, 5.0, Kind.LENGTH),
    "speed": (0.0, 6e4, Kind.SPEED),
    "max_speed": (0.0, 6e4, Kind.SPEED),
}
"""Usual ranges in SI, from plastics and watch arbors to tungsten and turbine rotors."""

_TABLES = ("segments", "sections", *WHEEL_TABLES, "forces", "shoulders", "grooves")
_STUBBY, _SLENDER = 2.0, 2e4
"""The shaft's length over its diameter."""
_LEAST_RIM = 0.7
"""A drive's diameter over its seat's. A pinion that is cut in the shaft may be somewhat below 1."""
_GREATEST_FACTOR = 8.0
"""Above this, a given Kt or Kf has more likely lost its decimal point."""


def plausibility_warnings(case: Case) -> Iterator[str]:
    """A warning for each unusual value or proportion in a case."""
    entries: list[tuple[str, Entry | None]] = [
        (key, getattr(case, key)) for key in ("material", "operation", "fatigue", "design")
    ]
    entries += case.labelled(*_TABLES)
    entries += [(f"{where} material", s.material) for where, s in case.labelled("segments")]
    told = set()
    for where, entry in entries:
        if isinstance(entry, Segment) and not entry.has_diameter:
            continue
        for key, (low, high, kind) in _USUAL.items():
            value = vars(entry).get(key) if entry else None
            if value and not low <= value <= high and (key, value) not in told:
                told.add((key, value))
                shown = case.show(value, kind)
                size = "low" if value < low else "high"
                yield f"{where} {key}: {shown} is unusually {size}. Check its unit."
    yield from _notch_factors(case)
    yield from _proportions(case)
    yield from _wheel_sizes(case)
    yield from _section_sizes(case)
    yield from journal_warnings(case)
    for where, support in case.labelled("supports"):
        elastic = support.rolling or support.stiffness + support.stiffness_y + support.stiffness_z
        if support.damping and not elastic:
            yield f"{where} is rigid, so its damping does nothing. Give it a stiffness."


def _notch_factors(case: Case) -> Iterator[str]:
    """A warning for each given factor that is far beyond those of a shaft's notches."""
    entries = [(notch.label, notch) for notch in case.notches]
    for where, entry in (*entries, *case.labelled("sections")):
        for key in (f"{factor}_{loading}" for factor in ("kt", "kf") for loading in LOADINGS):
            if (value := getattr(entry, key)) and value > _GREATEST_FACTOR:
                yield f"{where} {key}: {value:g} is unusually high. Check its decimal point."


def _proportions(case: Case) -> Iterator[str]:
    """Warnings on segments that do not touch, and on a very long or very short shaft."""
    if not (case.segments and case.has_diameters):
        return
    for index in case.gaps:
        yield (
            f"Segments {index} and {index + 1} do not touch: one lies within the other's bore. "
            "They are taken as joined by a rigid web."
        )
    ratio = case.length / case.greatest_diameter
    if ratio > _SLENDER:
        yield f"The shaft is {ratio:,.0f} diameters long. Check the units of its lengths."
    elif ratio < _STUBBY and case.supports:
        yield (
            "The shaft is shorter than two diameters, so beam theory gives its deflections and "
            "frequencies only roughly. Check the units of its lengths."
        )


def _wheel_sizes(case: Case) -> Iterator[str]:
    """A warning for each gear, pulley or sprocket that is much smaller than the shaft under it."""
    for where, drive in case.labelled(*DRIVE_TABLES) if case.has_diameters else ():
        seat = case.section_at(drive.at).diameter
        if drive.rim_diameter < _LEAST_RIM * seat:
            rim, shaft = (case.show(size, Kind.LENGTH) for size in (drive.rim_diameter, seat))
            yield f"{where} has a diameter of {rim}, on a shaft of {shaft}. Check both sizes."


def _section_sizes(case: Case) -> Iterator[str]:
    """A warning for each listed strength that is used above the diameter it holds for."""
    widest: dict[str, float] = {}
    pairs = zip(case.materials, case.segments, strict=True)
    sizes = [(m, max(s.diameters)) for m, s in pairs if s.has_diameter]
    for material, size in sizes + [(case.material, s.diameter or 0.0) for s in case.sections]:
        if (
            material.name
            and not {"yield_strength", "ultimate_strength"} <= material.model_fields_set
        ):
            widest[material.name] = max(size, widest.get(material.name, 0.0))
    for name, size in widest.items():
        if (most := listed_material(name).up_to) and size > most * (1 + 1e-9):
            yield (
                f"The listed strengths of {name} hold up to {case.show(most, Kind.LENGTH)}, and "
                f"this shaft is {case.show(size, Kind.LENGTH)} thick. Thicker bars are weaker: "
                "give your bar's yield_strength and ultimate_strength."
            )
