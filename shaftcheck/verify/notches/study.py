"""The study of notches: each one's Kt by finite elements, with the handbook's beside it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import cast

from shaftcheck._memo import Memo
from shaftcheck.analytic._strength.schools import keyway_factors, stress_ratio
from shaftcheck.analytic.kt import TITLES, ChartKt, chart_values, net_share, with_ratio
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.inputs import shape_inputs
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.notches import (
    AxisymmetricShape,
    GrooveShape,
    HoleShape,
    Joint,
    KeyseatShape,
    Notch,
    Shape,
    ShoulderShape,
)
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.fem.solid.notches.factors import ComputedKt
from shaftcheck.fem.solid.notches.stress_concentration import (
    StressConcentration,
    cached_factors,
    kt_inputs,
    placed_on_shaft,
)
from shaftcheck.meshes.mesh import MeshError
from shaftcheck.verify.notches import warnings
from shaftcheck.verify.notches.notched_bars import notched_bar
from shaftcheck.verify.quantity import Check, Quantity, cross_check
from shaftcheck.verify.request import EVERYTHING, Alternative, Findings, Request

NO_KT = "A fit or spline has no Kt, but a tested Kf: see kf."

_FEW = 4
"""Up to this many axisymmetric notches are solved too quickly to need a progress bar."""
_MISTAKEN_FOR: dict[type[Shape], type[AxisymmetricShape]] = {
    ShoulderShape: GrooveShape,
    GrooveShape: ShoulderShape,
}
"""The notch whose chart is easily read in place of each one's own."""
_SOLVED: Memo["Notches"] = Memo(2)


@dataclass(frozen=True, kw_only=True)
class Notches(Findings):
    """The findings on Kt, with the shapes and factors behind them by the notches' names."""

    shapes: Mapping[str, Shape] = field(default_factory=dict)
    solved: Mapping[str, StressConcentration] = field(default_factory=dict)
    """The factors that finite elements gave."""
    handbook: Mapping[tuple[str, Loading], tuple[ChartKt, ...]] = field(default_factory=dict)
    failed: tuple[str, ...] = ()
    """The shaft's notches that could not be meshed, which the next check tries again."""

    def handbook_kt(self, name: str, loading: Loading) -> float | None:
        """A notch's Kt from the most trusted chart or fit that applies."""
        return next((r.value for r in self.handbook.get((name, loading), ()) if r.value), None)

    def with_lone(self, bar: "Notches") -> "Notches":
        """These findings, and those on a lone section's bar, which have no place on the shaft."""
        placeless = {name: replace(q, at=None) for name, q in bar.quantities.items()}
        return replace(
            self,
            quantities={**self.quantities, **placeless},
            assumptions=self.assumptions + bar.assumptions,
            warnings=self.warnings + bar.warnings,
            omitted={**self.omitted, **bar.omitted},
            shapes={**self.shapes, **bar.shapes},
            handbook={**self.handbook, **bar.handbook},
        )

    def alternatives(self, name: str) -> Iterator[Alternative]:
        """The values that the wrong cross-section, loading or chart would give."""
        parsed = QuantityName.parse(name)
        notch, loading = parsed.subject, cast("Loading", parsed.part)
        shape, kt = self.shapes[notch], self.quantities[name].value
        known = {TITLES[r.method]: r.value for r in self.handbook[notch, loading] if r.value}
        if isinstance(shape, HoleShape) and not shape.bore:
            share = net_share(loading, shape.diameter, shape.hole)
            for title, value in (known | {"Kt": kt}).items():
                reason = f"{title} on the net section, where the result is on the full one"
                yield Alternative(share * value, "approximate", reason)
        if isinstance(shape, GrooveShape):
            ratio = stress_ratio(loading, shape.diameter, shape.large, shape.bore)
            for title, value in (known | {"Kt": kt}).items():
                reason = f"{title} on the full diameter, where the result is on the groove's root"
                yield Alternative(ratio * value, "approximate", reason)
        if isinstance(shape, KeyseatShape):
            for source, value in keyway_factors("kt", loading):
                yield Alternative(value, "approximate", f"{source}, from a table")
        for other in LOADINGS:
            if other != loading and (found := self.quantities.get(f"kt.{notch}.{other}")):
                charted = (chart.value for chart in self.handbook[notch, other])
                for value in filter(None, (found.value, *charted)):
                    yield Alternative(value, "wrong", f"this is the factor for {other}")
        if isinstance(shape, AxisymmetricShape) and (mistaken := _MISTAKEN_FOR.get(type(shape))):
            for chart in chart_values(mistaken(shape.diameter, shape.large, shape.radius), loading):
                if chart.method == "khurmi" and chart.value:
                    reason = f"the chart for a {mistaken.kind} was read"
                    yield Alternative(chart.value, "wrong", reason)


def study_notches(case: Case, request: Request = EVERYTHING) -> Notches:
    """Kt of each notch that is asked for, on the shaft and at the lone sections."""
    names = None if request.names is None else frozenset(request.names)
    inputs = shape_inputs(case), case.analysis, names
    found = _SOLVED.recall(inputs, partial(_on_shaft, case, request), lambda kept: not kept.failed)
    claimed = [*(hand.name for hand in case.hand), *(limit.name for limit in case.limits)]
    for section in (each for each in case.sections if request.wants(f"kt.{each.name}")):
        if section.large_diameter:
            found = found.with_lone(_on_shaft(notched_bar(case, section), request))
        elif Request(claimed).wants(f"kt.{section.name}"):
            why = "Add large_diameter and notch_radius to the section."
            found = found.with_lone(Notches(omitted={f"kt.{section.name}": why}))
    return found


def _on_shaft(case: Case, request: Request) -> Notches:
    """Kt of the shaft's notches. A notch that cannot be meshed takes the handbook's."""
    if not (case.segments and request.wants("kt")):
        return Notches()
    wanted = [notch for notch in case.notches if request.wants(f"kt.{notch.name}")]
    shapes = {notch.name: notch.shape(case) for notch in wanted}
    handbook = {
        (n.name, each): with_ratio(chart_values(shapes[n.name], each), n.kt_ratio(each))
        for n in wanted
        for each in LOADINGS
    }
    meshed = [notch for notch in wanted if shapes[notch.name].mesh]
    solved, failed = _solve(case, [] if case.analysis.notches == "handbook" else meshed, request)
    quantities, omitted = {}, {}
    for notch in wanted:
        for loading in LOADINGS:
            name, sources = f"kt.{notch.name}.{loading}", handbook[notch.name, loading]
            if notch.name in solved:
                factor = solved[notch.name][loading]
                found = _computed(name, _method(shapes[notch.name], factor), factor, sources)
                if (ratio := notch.kt_ratio(loading)) != 1:
                    note = f"the solved Kt times a tested ratio of {ratio:.3g}; {found.note}"
                    found = replace(found, note=note)
                quantities[name] = found
            elif any(source.value for source in sources):
                quantities[name] = _charted(name, notch.at, sources)
            elif isinstance(notch, Joint):
                omitted[f"kt.{notch.name}"] = NO_KT
            else:
                solvable = shapes[notch.name].mesh and notch.name not in failed
                remedy = ', or set notches = "fe"' if solvable else ""
                omitted[name] = f"Give kt_{loading}{remedy}: {_none_applies(sources)}."
    return Notches(
        quantities=quantities,
        assumptions=tuple(warnings.assumptions(case, wanted)),
        warnings=tuple(warnings.warnings(case, shapes, quantities, failed)),
        omitted=omitted,
        shapes=shapes,
        solved=solved,
        handbook=handbook,
        failed=tuple(failed),
    )


def _solve(
    case: Case, notches: list[Notch], request: Request
) -> tuple[dict[str, StressConcentration], dict[str, MeshError]]:
    """Each notch's factors, or else its mesh's error. Notches of one shape are solved once."""
    alike: dict[tuple[Shape, float], list[Notch]] = {}
    for notch in notches:
        alike.setdefault(kt_inputs(case, notch), []).append(notch)
    solved: dict[str, StressConcentration] = {}
    failed: dict[str, MeshError] = {}
    for done, ((shape, nu), group) in enumerate(alike.items()):

        def progress(share: float, done: int = done, shape: Shape = shape) -> None:
            if shape.mesh == "3d" or len(alike) > _FEW:
                first = list(alike.values())[done][0]
                request.progress(f"Solving {first.label}", (done + share) / len(alike))

        try:
            factors = _tabulated(case, shape, nu) or cached_factors(shape, nu, progress)
            solved |= {notch.name: placed_on_shaft(case, notch, factors) for notch in group}
        except MeshError as error:
            failed |= {notch.name: error for notch in group}
    return solved, failed


def _tabulated(case: Case, shape: Shape, nu: float) -> Mapping[Loading, ComputedKt] | None:
    """A 3D notch's factors from a table, if one holds its shape and the case allows that."""
    if shape.mesh != "3d" or case.analysis.notches == "mesh":
        return None
    from shaftcheck.fem.solid.notches.tables import tabulated_factors

    return tabulated_factors(shape, nu)


def _method(shape: Shape, factor: ComputedKt) -> str:
    """The name of the method that gave a factor by finite elements."""
    if shape.mesh != "3d":
        return "harmonic-fe"
    return "3d-fe" if factor.levels else "3d-fe-table"


def _computed(name: str, method: str, factor: ComputedKt, sources: tuple[ChartKt, ...]) -> Quantity:
    """The quantity of a Kt from finite elements, with the charts as its cross-checks."""
    checks = _estimates(sources, factor.value, factor.error)
    note = f"{factor.von_mises:.4g} by von Mises stress"
    note += "" if checks else f"; {_none_applies(sources)}"
    return Quantity(name, factor.value, method, factor.error, checks, factor.position[0], note)


def _charted(name: str, at: float, sources: tuple[ChartKt, ...]) -> Quantity:
    """The quantity of a Kt from the most trusted chart, with the others as its cross-checks."""
    first, *others = (source for source in sources if source.value)
    assert first.value is not None
    checks = _estimates(tuple(others), first.value, 0.0, flagged=False)
    explain = partial(tuple, first.working)
    return Quantity(name, first.value, first.method, 0.0, checks, at, first.note, explain)


def _estimates(
    sources: tuple[ChartKt, ...], against: float, error: float, flagged: bool = True
) -> tuple[Check, ...]:
    """A cross-check for each chart that applies. If `flagged`, a low one counts as unsafe."""
    return tuple(
        cross_check(
            source.method,
            source.value,
            "estimate",
            against,
            error,
            unsafe="below" if flagged else None,
            note=source.note,
            explain=partial(tuple, source.working),
        )
        for source in sources
        if source.value
    )


def _none_applies(sources: tuple[ChartKt, ...]) -> str:
    reasons = "; ".join(f"{TITLES[source.method]}: {source.note}" for source in sources)
    return f"no chart or fit applies ({reasons})" if reasons else "there is no chart or fit for it"
