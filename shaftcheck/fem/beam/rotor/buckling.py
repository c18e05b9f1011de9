"""The multiple of the axial loads at which the shaft buckles: K φ = -λ Kg φ.

The axial force works on the slope of the centre line, shear included, as in Engesser's theory.
"""

from dataclasses import dataclass

from shaftcheck._prose import format_number
from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import tabulated_speeds
from shaftcheck.cases.errors import Fault
from shaftcheck.cases.rules.required import missing_for_whirl, refuse_if
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.bearings import bearing_springs, distinct_planes
from shaftcheck.fem.beam.rotor.eigensolver import lowest_modes
from shaftcheck.fem.beam.rotor.elements import bending_elements
from shaftcheck.fem.beam.rotor.flexibility import FlexibilitySolver
from shaftcheck.fem.beam.rotor.mesh import RotorMesh, bending_wave_numbers, first_guess
from shaftcheck.fem.beam.rotor.model import RotorModel, rotor_model
from shaftcheck.fem.beam.rotor.modes import ModalSolution, converged
from shaftcheck.fem.bearings.seating import seated


@dataclass(frozen=True)
class Buckling:
    """A buckling factor, with a bound on its numerical error."""

    factor: float
    error: float

    @property
    def buckles(self) -> bool:
        """Whether the axial loads as they stand may buckle the shaft."""
        return self.factor <= 1 + self.error


def buckling_factor(model: RotorModel, springs: Floats) -> Buckling | None:
    """The buckling factor of a restrained, loaded shaft on these springs; None if it has none."""
    compressed = model.tension < 0
    if not compressed.any():
        return None
    supports = model.case.supports
    springs = distinct_planes(model.case, springs)

    def solve(mesh: RotorMesh) -> ModalSolution:
        elements = bending_elements(mesh)
        assert elements.geometric is not None
        softening = -elements.geometric
        solver = FlexibilitySolver(elements, [support.at for support in supports], springs)
        return solver, lowest_modes(solver, lambda u: solver.multiply(softening, u), 1)

    def waves(factor: float) -> Floats:
        return bending_wave_numbers(model, 0.0, 0.0, factor)

    _, pairs = converged(model, solve, waves, first_guess(model, waves, len(supports)))
    if not len(pairs.values):
        return None
    factor, error = float(pairs.values[0]), float(pairs.values[0] * pairs.errors[0])
    # Where the force reaches κ G A, ever shorter waves buckle in pure shear.
    limit = float((model.ends.shear.min(axis=1)[compressed] / -model.tension[compressed]).min())
    if factor > 0.99 * limit:
        factor = min(factor, limit)
        error = factor - 0.99 * limit
    return Buckling(factor, error)


def buckling_fault(model: RotorModel) -> Fault | None:
    """The fault of a shaft that its preload buckles, on its bearings at any speed."""
    case = model.case
    for speed in tabulated_speeds(case) if case.is_preloaded else ():
        buckling = buckling_factor(model, bearing_springs(case, speed))
        if buckling and buckling.buckles:
            mend = f"The shaft buckles at {format_number(buckling.factor, 3)} times its axial loads"
            mend += f", at {case.show(speed, Kind.SPEED)}." if speed else "."
            return Fault("force", "the shaft has no straight shape to vibrate about", mend)
    return None


def whirling_model(case: Case) -> RotorModel:
    """The model for lateral vibration, with its bearings seated and with any preload.

    Refuses a case that cannot vibrate.
    """
    refuse_if(missing_for_whirl(case))
    model = rotor_model(seated(case))
    model = model.under_load("max") if case.is_preloaded else model
    refuse_if(buckling_fault(model))
    return model
