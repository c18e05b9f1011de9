"""The assumptions and warnings on a case's notches, in as few lines as will say them."""

from collections.abc import Iterator, Mapping, Sequence

from shaftcheck._prose import format_list, format_percent
from shaftcheck.analytic.kt import TITLES, chart_values
from shaftcheck.cases.case import Case
from shaftcheck.cases.geometry.outline import sharp_steps
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.cases.model.notches import Joint, Notch, Shape
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.solid.notches.stress_concentration import tolerance
from shaftcheck.meshes.mesh import MeshError
from shaftcheck.verify.quantity import Quantity

_LOW = -0.05
"""A handbook value this far below elasticity earns a warning, beside its flag."""


def assumptions(case: Case, notches: Sequence[Notch]) -> Iterator[str]:
    """Sentences on what the Kt of these notches takes for granted."""
    for notch_type in dict.fromkeys(type(notch) for notch in notches):
        yield from notch_type.assumptions(case, [n for n in notches if type(n) is notch_type])
    if unmeshed := [notch.name for notch in notches if _by_charts_alone(notch.shape(case))]:
        yield f"Kt of {format_list(unmeshed)} is the handbook's alone: no mesh can check it."
    notches = [notch for notch in notches if not isinstance(notch, Joint)]
    if tapered := [notch.name for notch in notches if notch.taper(case)]:
        yield f"Kt of {format_list(tapered)} is that of a straight bar: the taper is left out."
    if mixed := [notch.name for notch in notches if _has_two_materials(case, notch)]:
        yield f"Kt of {format_list(mixed)} is for one material: the joint of two there is left out."
    if stepped := [notch.name for notch in notches if _bore_left_out(case, notch)]:
        yield f"Kt of {format_list(stepped)} is for a plain bore: its change nearby is left out."


def warnings(
    case: Case,
    shapes: Mapping[str, Shape],
    quantities: Mapping[str, Quantity],
    failed: Mapping[str, MeshError],
) -> Iterator[str]:
    """Warnings of notches that could not be meshed, or whose Kt is rough."""
    for cause in dict.fromkeys(map(str, failed.values())):
        names = [name for name, error in failed.items() if str(error) == cause]
        charted = any(f"kt.{name}.{each}" in quantities for name in names for each in LOADINGS)
        outcome = "is the handbook's, not from finite elements" if charted else "is left out"
        yield f"Kt of {format_list(names)} {outcome}: {cause}"
    if rough := [
        f"{name} within {format_percent(q.error / q.value)}"
        for name, q in quantities.items()
        if q.error > tolerance(shapes[QuantityName.parse(name).subject]) * q.value
    ]:
        yield f"The finest mesh gives less than the usual accuracy: {format_list(rough)}."


def sharp_step_warning(case: Case) -> Iterator[str]:
    """A warning if any step in diameter has no fillet."""
    if sharp := sharp_steps(case):
        where = format_list(case.show(x, Kind.LENGTH) for x in sharp)
        subject = f"The step at {where} is" if len(sharp) == 1 else f"The steps at {where} are"
        yield f"{subject} sharp, with no finite Kt. Add a [[shoulder]] with the fillet's radius."


def low_charts(quantities: Mapping[str, Quantity]) -> Iterator[str]:
    """A warning if a chart or fit is well below elasticity, for a case that asks only for Kt.

    On a loaded shaft the rating uses the computed Kt, and warns if a chart's would pass it wrongly.
    """
    low = [
        (check.gap, check.method, name)
        for name, quantity in quantities.items()
        for check in quantity.checks
        if check.unsafe and check.gap and check.gap < _LOW
    ]
    if low:
        gap, method, name = min(low)
        others = f", the worst of {len(low)} values that are over 5 % low" if len(low) > 1 else ""
        yield (
            f"{TITLES[method]} is {format_percent(-gap)} below the finite-element Kt for {name}"
            f"{others}. That is on the unsafe side."
        )


def _by_charts_alone(shape: Shape) -> bool:
    return not shape.mesh and any(chart_values(shape, loading) for loading in LOADINGS)


def _edges_near(case: Case, notch: Notch) -> list[float]:
    """The ends of segments that lie within half a diameter of a notch."""
    (start, end), reach = notch.extent(case), case.section_at(notch.at).diameter / 2
    return [x for x in case.edges[1:-1] if start - reach < x < end + reach]


def _has_two_materials(case: Case, notch: Notch) -> bool:
    """Whether the elastic constants change near a notch."""
    sides = [
        (case.section_at(x, "left"), case.section_at(x, "right")) for x in _edges_near(case, notch)
    ]
    return any(
        (a.material.youngs_modulus, a.material.nu) != (b.material.youngs_modulus, b.material.nu)
        for a, b in sides
    )


def _bore_left_out(case: Case, notch: Notch) -> bool:
    """Whether the bore changes near a notch, other than at a shoulder's own step."""
    own = notch.at if notch.at_step else None
    return any(
        abs(case.section_at(x, "left").bore - case.section_at(x, "right").bore)
        > 1e-6 * case.section_at(x).diameter
        for x in _edges_near(case, notch)
        if x != own
    )
