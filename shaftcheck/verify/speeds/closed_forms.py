"""The closed forms as cross-checks, on the cases that they fit."""

from collections.abc import Iterator
from math import inf
from typing import Any

import numpy as np

from shaftcheck.analytic import disc_torsion, euler_column, jeffcott, uniform_shaft
from shaftcheck.analytic._train.axial import masses_on_a_spring
from shaftcheck.analytic._transfer.stations import StationModel
from shaftcheck.analytic.sections import area, second_moment
from shaftcheck.analytic.working import Step, Worked
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import is_damped
from shaftcheck.cases.model.shaft import CrossSection
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.modes import Mode
from shaftcheck.verify.quantity import Check, cross_check
from shaftcheck.verify.speeds.routes import RotorRoutes


def lateral(routes: RotorRoutes, number: int, mode: Mode) -> Iterator[Check]:
    """The cross-check of a lateral frequency, if the shaft is bare, uniform and slender."""
    case, analysis = routes.case, routes.case.analysis
    if analysis.shear_deformation or analysis.rotary_inertia or routes.case.is_preloaded:
        return
    if _bare(case) and (section := _uniform(case)) and (ends := _ends(case)):
        worked = uniform_shaft.lateral_frequency(
            ends,
            length=case.length,
            youngs_modulus=section.material.E,
            second_moment=second_moment(section.diameter, section.bore),
            area=area(section.diameter, section.bore),
            density=section.material.rho,
            mode=number,
        )
        yield _equal("closed-form", worked, mode.frequency, mode.error)


def torsional(routes: RotorRoutes, number: int, mode: Mode) -> Iterator[Check]:
    """The cross-check of a torsional frequency, for a bare uniform shaft or one or two discs."""
    case, model = routes.case, routes.unloaded_handbook
    fixed = {support.at for support in case.torque_supports}
    if _bare(case) and fixed <= {0.0, case.length} and (section := _uniform(case)):
        ends: Any = ("free-free", "fixed-free", "fixed-fixed")[len(fixed)]
        G, rho = section.material.G, section.material.rho
        worked = uniform_shaft.torsional_frequency(
            ends, length=case.length, shear_modulus=G, density=rho, mode=number
        )
        yield _equal("closed-form", worked, mode.frequency, mode.error)
    wheels = np.flatnonzero(model.wheels[2]).tolist()
    stations = [*wheels, *model.station(list(fixed)).tolist()]
    if len(stations) == 2 and not (model.ends.polar_inertia.any() or model.conical.any()):
        stiffness = model.torsional_stiffness(min(stations), max(stations))
        inertias = model.wheels[2, wheels].tolist()
        formula: Any = disc_torsion.one_disc if fixed else disc_torsion.two_discs
        yield _equal("closed-form", formula(stiffness, *inertias), mode.frequency, mode.error)


def axial(rod: StationModel, number: int, mode: Mode) -> Iterator[Check]:
    """The cross-check of an axial frequency, for a bare uniform shaft or one or two masses."""
    case = rod.case
    fixed = {support.at for support in case.locating_supports}
    if _bare(case) and fixed <= {0.0, case.length} and (section := _uniform(case)):
        ends: Any = ("free-free", "fixed-free", "fixed-fixed")[len(fixed)]
        E, rho = section.material.E, section.material.rho
        worked = uniform_shaft.axial_frequency(
            ends, length=case.length, youngs_modulus=E, density=rho, mode=number
        )
        yield _equal("closed-form", worked, mode.frequency, mode.error)
    elif worked_masses := masses_on_a_spring(rod):
        yield _equal("closed-form", worked_masses, mode.frequency, mode.error)


def euler(model: StationModel, factor: float, error: float) -> Iterator[Check]:
    """The cross-check of the buckling factor, for a uniform column under one force.

    It is an estimate where shear deformation counts.
    """
    case, force = model.case, -float(model.tension[0])
    section, ends = _uniform(case), _ends(case)
    if not section or not ends or ends.startswith("free") or np.ptp(model.tension) > 1e-12 * force:
        return
    I = second_moment(section.diameter, section.bore)
    load = euler_column.critical_load(
        ends, length=case.length, youngs_modulus=section.material.E, second_moment=I
    )
    terms = {"P": (load.value, Kind.FORCE), "F": (force, Kind.FORCE)}
    step = Step("Buckling factor", "n", load.value / force, Kind.NUMBER, "P / F", terms)
    yield cross_check(
        "euler",
        step.value,
        "estimate" if case.analysis.shear_deformation else "equal",
        factor,
        error + 1e-12 * factor,
        unsafe="above",
        explain=lambda: (*load.working, step),
    )


def jeffcott_orbit(
    routes: RotorRoutes, name: str, amplitude: float, error: float
) -> Iterator[Check]:
    """The cross-check of the orbit of a single point mass on a massless, undamped shaft."""
    case = routes.case
    if len(case.wheels) != 1 or is_damped(case) or any(support.speeds for support in case.supports):
        return
    body = routes.handbook.bodies[0]
    if name != f"response.{body.name}" or body.polar_inertia or body.diametral_inertia:
        return
    if len(routes.flexibilities) != 1 or (shaft := routes.flexibilities[0]).shaft_inertia.any():
        return
    if body.mass and (flexibility := float(shaft.between([body.at])[0, 0])):
        worked = jeffcott.whirl_amplitude(
            eccentricity=body.unbalance / body.mass,
            speed=case.operation.speed or 0.0,
            critical_speed=jeffcott.resonant_speed(body.mass, flexibility),
        )
        yield _equal("jeffcott", worked, amplitude, error)


def _equal(method: str, worked: Worked, against: float, error: float) -> Check:
    error += 1e-12 * against
    return cross_check(
        method, worked.value, "equal", against, error, explain=lambda: worked.working
    )


def _bare(case: Case) -> bool:
    """Whether the shaft has its own mass, and carries nothing."""
    return case.analysis.shaft_mass and not (case.wheels or case.sleeves)


def _uniform(case: Case) -> CrossSection | None:
    """The shaft's one cross-section, if it has only one."""
    section = case.section_at(0.0)
    alike = (
        s.diameters == (section.diameter,) * 2
        and s.bores == (section.bore,) * 2
        and m == section.material
        for s, m in zip(case.segments, case.materials, strict=True)
    )
    return section if all(alike) and not case.step_zones else None


def _ends(case: Case) -> Any:
    """The end conditions, as "clamped-free", if any supports are rigid and at the ends; or None."""
    ends = {0.0: "free", case.length: "free"}
    for support in case.supports:
        yy, zz = support.stiffness_to_ground(0.0)
        elastic = support.journal or min(yy, zz) < inf
        if ends.get(support.at) != "free" or elastic or 0 < support.tilt < inf:
            return None
        ends[support.at] = support.type
    return "-".join(sorted(ends.values()))
