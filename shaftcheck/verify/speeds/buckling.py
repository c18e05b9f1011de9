"""The buckling factor as a quantity."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import inf

import numpy as np

from shaftcheck._prose import format_number
from shaftcheck.analytic._transfer.roots import Root
from shaftcheck.analytic._transfer.stations import station_model
from shaftcheck.analytic.euler_column import squash_load
from shaftcheck.analytic.sections import area
from shaftcheck.analytic.transfer_matrix import bracket, buckling_root
from shaftcheck.cases.case import Case
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.rules.required import missing_modulus
from shaftcheck.cases.rules.restraint import is_restrained
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.bearings import bearing_springs
from shaftcheck.fem.beam.rotor.buckling import buckling_factor
from shaftcheck.fem.beam.rotor.model import rotor_model
from shaftcheck.fem.threads import one_thread
from shaftcheck.verify.quantity import Quantity, cross_check
from shaftcheck.verify.request import Findings
from shaftcheck.verify.speeds import closed_forms
from shaftcheck.verify.speeds.frequencies import SENSES
from shaftcheck.verify.speeds.routes import METHOD, RotorRoutes

NAME = "buckling_factor"
ADD_COMPRESSION = "Add an axial force that compresses the shaft."


def study_buckling(routes: RotorRoutes) -> Findings:
    """The buckling factor in the worse load state, on the bearings at the running speed."""
    case = routes.case
    uncompressed = Findings(omitted={NAME: ADD_COMPRESSION})
    if not case.thrust_positions:
        return uncompressed
    if fault := missing_modulus(case):
        return Findings(omitted={NAME: fault.mend})
    if not is_restrained(case):
        return Findings(omitted={NAME: "Add supports that hold the shaft."})
    springs = bearing_springs(case, case.operation.speed or 0.0)
    solved = [
        (found, state)
        for state in case.states
        if (found := buckling_factor(routes.unloaded_fe.under_load(state), springs))
    ]
    if not solved:
        return uncompressed
    buckling, state = min(solved, key=lambda each: each[0].factor)
    factor, error = buckling.factor, buckling.error

    model = station_model(case, with_mass=False).under_load(state)
    root = buckling_root(model, [factor]) or Root(0.0, 0.0)
    explain = partial(bracket, root, 1, Kind.NUMBER)
    check = cross_check(
        "transfer-matrix", root.value, "equal", factor, error + root.error, explain=explain
    )
    checks = (check, *closed_forms.euler(model, factor, error))

    sections = [case.section_at(x, "right") for x in model.x[:-1]]
    squash = [
        squash_load(s.material.yield_strength or np.inf, area(s.diameter, s.bore)) for s in sections
    ]
    yields = bool((-factor * model.tension > squash).any())
    note = "elastic buckling; the shaft would yield in compression first" if yields else ""
    warnings = []
    if factor <= 1:
        warnings.append(f"The shaft buckles at {format_number(factor, 3)} times its axial loads.")
    elif factor < 3 and not case.analysis.preload:
        warnings.append(
            f"The axial loads are {100 / factor:.0f} % of the buckling load. They increase the"
            " bending and lower the critical speeds. Set preload = true in [analysis] to take them"
            " into the critical speeds."
        )
    quantity = Quantity(NAME, factor, METHOD, error, checks, note=note)
    return Findings(quantities={NAME: quantity}, warnings=tuple(warnings))


def preload_bound(case: Case, found: Mapping[str, Quantity], names: Sequence[str]) -> float:
    """The most that the axial force can move these undamped frequencies, as a share of each.

    If the shaft buckles at λ times that force, taken as a compression throughout, the force changes
    the strain energy of any shape by at most 1 / λ. So it does each ω², and ω moves less.
    """
    undamped = all(QuantityName.parse(name).family in SENSES for name in names)
    varying = any(support.varies_over or support.follows_load for support in case.supports)
    if varying or not (undamped and is_restrained(case)):
        return inf
    model = rotor_model(case).under_load("max")
    if NAME in found and (model.tension <= 0).all():
        return 1 / found[NAME].value
    compressed = replace(model, tension=-np.abs(model.tension))
    with one_thread():
        buckling = buckling_factor(compressed, bearing_springs(case, 0.0))
    return 1 / buckling.factor if buckling else inf
