"""The elastic peak in a notch: each nominal stress times its Kt, combined at one point."""

from collections.abc import Callable

from shaftcheck.analytic import failure, stresses
from shaftcheck.analytic._constants import Values
from shaftcheck.analytic._strength import needs, steps
from shaftcheck.analytic._strength.loaded_sections import LoadedSections
from shaftcheck.analytic._strength.loads import TENSION
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.analytic.working import WorkingBuilder
from shaftcheck.cases.units.kinds import Kind


def _in_notch(s: LoadedSections) -> tuple[Values, Values]:
    """The normal and the shear stress with Kt in each state, where bending adds to tension."""
    axial, bending, torsion = abs(s.nominal) * s.kt[:, None]
    return axial + bending, torsion


def _peak_stress(
    part: str, title: str, combine: Callable[[Values, Values], Values], formula: str
) -> Measure:
    """A combination of the normal and the shear stress with Kt, in the worse state."""

    def write(builder: WorkingBuilder, s: LoadedSections) -> None:
        sigma, tau = _in_notch(s)
        values = combine(sigma, tau)
        state = int(values.argmax())
        rows = steps.acting_loads(s, state)
        steps.write_nominal_stresses(builder, s, state, rows)
        factors = steps.write_notch_factors(builder, s, rows, "K_t")
        terms = {row: factors[row] + steps.STRESS_SYMBOLS[row] for row in rows}
        if TENSION in terms:
            terms[TENSION] = f"{factors[TENSION]}abs(sigma_x)"
        steps.write_fibre_stresses(builder, "with Kt", sigma[state], tau[state], terms)
        builder.add(f"Peak {title} stress", "sigma_peak", values[state], Kind.STRESS, formula)

    return Measure(
        family="peak_stress",
        part=part,
        title=title,
        severity=lambda s: combine(*_in_notch(s)).max(0),
        write=write,
        needs=(needs.diameter, needs.kt),
        over_whole_notch=True,
        uses_kt=True,
    )


PEAK_STRESSES = (
    _peak_stress(
        "von_mises", "von Mises", stresses.von_mises_stress, "sqrt(sigma**2 + 3 * tau**2)"
    ),
    _peak_stress(
        "principal", "principal", failure.rankine, "sigma / 2 + sqrt(sigma**2 / 4 + tau**2)"
    ),
)
