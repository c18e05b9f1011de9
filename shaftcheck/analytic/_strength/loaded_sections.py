"""Many loaded cross-sections at once, with all that their rating needs.

The last axis of every array runs over the cross-sections. What the case does not say is NaN, so a
result that depends on it is NaN too, and is left out.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.analytic import endurance, stresses
from shaftcheck.analytic._constants import Values
from shaftcheck.analytic._strength.loads import BENDING
from shaftcheck.analytic._strength.materials import MaterialProperties
from shaftcheck.analytic._strength.stress_raisers import StressRaiser
from shaftcheck.analytic._strength.torque_diagram import TorqueDiagram
from shaftcheck.analytic.fatigue import fatigue_notch_factor
from shaftcheck.analytic.life import SNCurve
from shaftcheck.cases.loadings import Loading
from shaftcheck.cases.model.materials import Material
from shaftcheck.cases.model.strength import Design, Fatigue

PLAIN = -1
"""Stands for the index of a stress raiser where there is none."""


@dataclass(frozen=True, kw_only=True)
class LoadedSections:
    """Cross-sections with their loads, notch factors and materials, and the stresses in them.

    `take(index)` gives a single cross-section, which is what a working is written for.
    """

    fatigue: Fatigue
    design: Design
    column_length: float | None
    raisers: Sequence[StressRaiser]
    materials: Sequence[Material]
    torque_diagram: TorqueDiagram | None = None
    """The shaft's, where a twist is allowed over a length of it."""
    size_factor: Callable[[Values], Values] = field(default_factory=lambda: endurance.size_factor)
    x: Floats
    raiser_index: Indices
    material_index: Indices
    diameter: Floats
    bore_ratio: Floats
    fixed_bore: Floats
    """As the diameter is changed, the bore keeps either its ratio or its size; the other is 0."""
    peak: Floats
    shear: Floats
    mean: Floats
    amplitude: Floats
    added: Floats
    """These five are the fields of `SectionLoads`."""
    twisting_torque: Floats
    """The constant torque that would twist the bar as the worst length that holds it is twisted."""
    by_stress: Flags
    """Whether the stresses are given. The loads are then those that cause them."""
    sizeless: Flags
    """Whether the stresses are given with no diameter. It and the loads are then mere stand-ins."""
    kt: Floats
    q: Floats
    fixed_kf: Floats
    """Kf where it is given or tested; NaN where it follows from Kt and q."""
    keyway: Flags
    properties: Floats
    """A row for each field of `MaterialProperties`."""

    def take(self, index: Indices | slice | int) -> Self:
        """Some of the cross-sections. With one integer, the arrays lose their last axis."""
        return replace(self, **{name: array[..., index] for name, array in self._arrays().items()})

    def joined(self, *others: Self) -> Self:
        """These cross-sections, followed by others of the same shaft."""
        columns: dict[str, Any] = {
            name: np.concatenate([getattr(each, name) for each in (self, *others)], axis=-1)
            for name in self._arrays()
        }
        return replace(self, **columns)

    def with_diameter(self, diameter: Floats) -> Self:
        """The same cross-sections at other diameters, with the loads, Kt and q held."""
        resized = object.__new__(type(self))  # sizing tries many, and `replace` is slow
        kept = {name: getattr(self, name) for name in _FOR_ANY_DIAMETER}
        vars(resized).update(kept, diameter=diameter)
        return resized

    def scaled_to(self, diameter: Floats) -> Self:
        """What `with_diameter` gives, and sooner, where no bore is fixed and no diameter is 0.

        The cross-sections then stay similar, so that their stresses follow by proportion.
        """
        scaled, ratio = self.with_diameter(diameter), self.diameter / diameter
        square = ratio * ratio
        per_load = self.stress_per_load * square
        per_load[BENDING:] *= ratio
        vars(scaled).update(stress_per_load=per_load, transverse=self.transverse * square)
        return scaled

    def with_kf(self, kf: Values) -> Self:
        """The same cross-sections with other fatigue notch factors, and Kt as it is."""
        return replace(self, fixed_kf=np.broadcast_to(kf, self.kt.shape))

    def with_loads_scaled(self, axial: float = 1, bending: float = 1, torque: float = 1) -> Self:
        """A single cross-section, with each of its loads times a factor."""
        factors = np.array([axial, bending, torque])
        return replace(
            self,
            peak=self.peak * factors[:, None],
            mean=self.mean * factors,
            amplitude=self.amplitude * factors,
            added=self.added * factors,
            twisting_torque=self.twisting_torque * torque,
        )

    def with_material(self, **changes: Values) -> Self:
        """The same cross-sections, with some properties of the material changed."""
        rows = np.broadcast_arrays(*self.material._replace(**changes))
        return replace(self, properties=np.array(rows))

    def _arrays(self) -> dict[str, Any]:
        found = ((each.name, getattr(self, each.name)) for each in fields(self))
        return {name: value for name, value in found if isinstance(value, np.ndarray)}

    @property
    def raiser(self) -> StressRaiser | None:
        """The stress raiser that acts at a single cross-section, if any does."""
        return None if self.raiser_index == PLAIN else self.raisers[int(self.raiser_index)]

    @property
    def material_entry(self) -> Material:
        """The material of a single cross-section, as the case gives it."""
        return self.materials[int(self.material_index)]

    @property
    def limit_loading(self) -> Loading:
        """The loading that the endurance limit of a single cross-section is corrected for."""
        return "tension" if self.material.limit_in_tension else "bending"

    @cached_property
    def material(self) -> MaterialProperties:
        return MaterialProperties(*self.properties)

    @property
    def bore(self) -> Floats:
        return self.fixed_bore + self.bore_ratio * self.diameter

    @cached_property
    def _is_hollow(self) -> bool:
        return bool(self.fixed_bore.any() or self.bore_ratio.any())

    @property
    def _any_bore(self) -> Values:
        """The bore, as a plain 0 if there is none, which halves the work of each formula."""
        return self.bore if self._is_hollow else 0.0

    @property
    def lacks_kt(self) -> Values:
        """Whether a load meets a notch whose Kt is unknown."""
        return np.isnan(self.kt).any(0)

    @cached_property
    def kf(self) -> Values:
        """The fatigue notch factor of each loading."""
        from_kt = fatigue_notch_factor(self.kt, self.q)
        return np.where(np.isnan(self.fixed_kf), from_kt, self.fixed_kf)

    @cached_property
    def _static_factors(self) -> Floats:
        return np.where(self.material.brittle, self.kt, 1.0)

    @cached_property
    def _mean_factors(self) -> Floats:
        return np.where(self.material.brittle, self.kt, self.kf)

    @cached_property
    def stress_per_load(self) -> Floats:
        """The nominal stress under a unit of each loading."""
        formulas = stresses.axial_stress, stresses.bending_stress, stresses.torsion_stress
        return np.array([formula(1.0, self.diameter, self._any_bore) for formula in formulas])

    @cached_property
    def nominal(self) -> Floats:
        """The nominal stress of each loading, of the shape (3, states, n)."""
        return self.peak * self.stress_per_load[:, None]

    @cached_property
    def transverse(self) -> Values:
        """The transverse shear stress at the neutral axis, in each state."""
        return stresses.transverse_shear_stress(self.shear, self.diameter, self._any_bore)

    @cached_property
    def fibre_stresses(self) -> tuple[Floats, Floats]:
        """The static normal and shear stress in the stretched, shortened and neutral fibre.

        A ductile material yields at a notch and sheds the peak. A brittle one bears all of Kt.
        """
        axial, bending, torsion = self.nominal * self._static_factors[:, None]
        return (
            np.array([axial + bending, axial - bending, axial]),
            np.array([torsion, torsion, torsion + self.transverse]),
        )

    @cached_property
    def alternating_stresses(self) -> tuple[Values, Values]:
        """The normal and the shear stress that alternate, with Kf."""
        axial, bending, torsion = self.kf * self.amplitude * self.stress_per_load
        return bending + axial / self.material.axial_factor, torsion

    def mean_stresses(self, with_kf: bool) -> tuple[Values, Values]:
        """The mean normal and shear stress. A compression counts as a tension, to be safe.

        A brittle material bears Kt on its mean stress, whether or not Kf is asked for.
        """
        factors = self._mean_factors if with_kf else self._static_factors
        axial, bending, torsion = factors * self.mean * self.stress_per_load
        return bending + axial, torsion

    @cached_property
    def cycle(self) -> tuple[Values, Values]:
        """The alternating and the mean von Mises stress."""
        parts = self.alternating_stresses, self.mean_stresses(self.fatigue.kf_on_mean)
        return stresses.von_mises_stress(*parts[0]), stresses.von_mises_stress(*parts[1])

    def endurance_limit_at(self, diameter: Floats) -> Values:
        """The fully corrected endurance limit that the cross-sections have at these diameters."""
        size = np.where(self.material.needs_size_factor, self.size_factor(diameter), 1.0)
        return self.material.limit_before_size * size

    @cached_property
    def endurance_limit(self) -> Values:
        return self.endurance_limit_at(self.diameter)

    @property
    def sn_curve(self) -> SNCurve:
        m = self.material
        return SNCurve(m.ultimate, self.endurance_limit, m.fraction, m.knee, m.has_limit)

    @cached_property
    def fatigue_strength(self) -> Values:
        """The endurance limit, or the strength at the design life if the case gives one."""
        cycles = self.fatigue.design_life
        return self.endurance_limit if cycles is None else self.sn_curve.strength(cycles)


_FOR_ANY_DIAMETER = (
    *(each.name for each in fields(LoadedSections)),
    *("material", "kf", "_static_factors", "_mean_factors", "_is_hollow"),
)
"""What `with_diameter` takes over."""
