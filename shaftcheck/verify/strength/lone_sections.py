"""The `[[section]]` entries of a case, as cross-sections for both routes."""

from dataclasses import replace
from functools import partial
from math import nan
from typing import TYPE_CHECKING

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.analytic import stresses
from shaftcheck.analytic._strength.loaded_sections import LoadedSections
from shaftcheck.analytic._strength.loads import TORSION, SectionLoads, alternating_loading
from shaftcheck.analytic._strength.materials import material_properties
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.sections import Section
from shaftcheck.fem.strength.forces import InternalForces
from shaftcheck.verify.strength.sampling import Positions
from shaftcheck.verify.strength.section_results import Groups, SectionResults
from shaftcheck.verify.strength.stress_raisers import section_raiser
from shaftcheck.verify.strength.tensor_route import stressed_sections

if TYPE_CHECKING:
    from shaftcheck.verify.notches import Notches

_ANY_DIAMETER = 1.0
"""Carries stresses that are given with no diameter. No result that depends on it is shown."""


def rate_lone_sections(case: Case, notches: "Notches") -> SectionResults:
    """The lone sections of a case. Their loads are given, so only a computed Kt has an error."""
    entries, every = case.sections, np.arange(len(case.sections))
    by_stress = np.array([entry.stated_stresses is not None for entry in entries])
    stated = np.array([entry.diameter or nan for entry in entries])
    sizeless = by_stress & np.isnan(stated)
    diameters = np.where(sizeless, _ANY_DIAMETER, stated)
    ratios = [s.bore_ratio or (s.bore / s.diameter if s.diameter else 0.0) for s in entries]

    given = [_loads(case, *each) for each in zip(entries, diameters, ratios, strict=True)]
    in_one_plane = np.moveaxis(np.array(given), 0, -1)
    vectors = np.stack([in_one_plane, np.zeros_like(in_one_plane)], axis=1)
    turning, noise = np.array([case.rotates(entry) for entry in entries]), np.zeros(len(vectors))
    loads = SectionLoads.of(vectors, turning, noise)

    raisers = [section_raiser(case, entry, notches) for entry in entries]

    def factors(name: str) -> Floats:
        return np.array([getattr(raiser, name) for raiser in raisers]).T

    def known_if_idle(kt: Floats) -> Floats:
        return np.where(np.isnan(kt) & ~loads.peak.any(axis=1), 1.0, kt)

    properties = [
        material_properties(case.material, case.fatigue, case.design, loading)
        for loading in map(alternating_loading, loads.amplitude.T)
    ]
    for k in np.flatnonzero(sizeless):
        properties[k] = properties[k]._replace(needs_size_factor=False)
    sections = LoadedSections(
        fatigue=case.fatigue,
        design=case.design,
        column_length=case.design.column_length,
        raisers=raisers,
        materials=[case.material],
        x=np.full(len(entries), nan),
        raiser_index=every,
        material_index=np.zeros_like(every),
        diameter=diameters,
        bore_ratio=np.array(ratios),
        fixed_bore=np.where(np.isnan(diameters), [entry.bore for entry in entries], 0.0),
        **vars(loads),
        twisting_torque=loads.peak[TORSION].max(0),
        by_stress=by_stress,
        sizeless=sizeless,
        kt=known_if_idle(factors("kt")),
        q=factors("q"),
        fixed_kf=factors("fixed_kf"),
        keyway=np.array([entry.keyway for entry in entries]),
        properties=np.array(properties).T,
    )
    return SectionResults(
        on_shaft=False,
        positions=Positions.of(np.array(nan), False, every),
        find_stressed=partial(stressed_sections, sections, InternalForces(vectors, turning, noise)),
        sections=sections,
        by_charts=replace(sections, kt=known_if_idle(factors("chart_kt"))),
        perturbed=replace(sections, kt=sections.kt + factors("kt_error")),
        methods=("stress-tensor", "closed-form"),
        names=[entry.name for entry in entries],
        at_place=Groups(every, every),
        on_notch=Groups(every, every),
    )


def _loads(case: Case, section: Section, diameter: float, bore_ratio: float) -> Floats:
    """The least and the greatest axial force, moment, torque and shear force of one section."""
    if section.stated_stresses is None:
        torque = section.torque_at(case.operation.speed)
        loads = section.axial, section.bending, torque, section.shear
        return np.array([(load.min, load.max) for load in loads])
    formulas = stresses.axial_stress, stresses.bending_stress, stresses.torsion_stress
    causes = [
        np.array([stress.min, stress.max]) / formula(1.0, diameter, bore_ratio * diameter)
        for stress, formula in zip(section.stated_stresses, formulas, strict=True)
    ]
    return np.array([*causes, np.zeros(2)])
