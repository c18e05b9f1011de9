"""Every handbook value of Kt for one notch, the most trusted first."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial, singledispatch
from math import pi

from shaftcheck.analytic import kt_fits, kt_tables
from shaftcheck.analytic._constants import constants
from shaftcheck.analytic.kt_ranges import DoesNotApply, require
from shaftcheck.analytic.working import Step, Worked, Working
from shaftcheck.cases.loadings import Loading
from shaftcheck.cases.model.notches import (
    AxisymmetricShape,
    GrooveShape,
    HoleShape,
    KeyseatShape,
    Shape,
    ShoulderShape,
    UndercutShape,
)
from shaftcheck.cases.units.kinds import Kind

__all__: list[str] = []

TITLES = {
    "tipton": "Tipton's fit",
    "peterson": "Peterson's fit",
    "din-743": "DIN 743",
    "khurmi": "Khurmi's table",
}
THICK_WALLED = 0.7
"""The greatest bore over diameter at which a solid bar's Kt still serves a shoulder or groove."""

_NET_SHARE = {"tension": 4, "bending": 16 / 3, "torsion": 8 / 3}
"""A hole takes this times hole / (π d) from the cross-section's area or section modulus."""

Sources = Mapping[str, Callable[[], Worked]]
"""Charts and fits by their names in `TITLES`, each ready to be read for one notch."""


@dataclass(frozen=True)
class ChartKt:
    """The Kt of one chart or fit: a value, or else in `note` why the source does not apply."""

    method: str
    value: float | None
    note: str = ""
    working: Working = ()


_remembered = lru_cache(maxsize=256)
"""A notch's charts are read once, however often the rest of its case is edited."""


@singledispatch
def chart_values(shape: Shape, loading: Loading) -> tuple[ChartKt, ...]:
    """What each chart or fit says of this notch, with Kt on the shape's nominal cross-section.

    Each type of shape registers its own sources below, the most trusted first.
    """
    return ()


@chart_values.register(ShoulderShape)
@_remembered
def _shoulder(shape: ShoulderShape, loading: Loading) -> tuple[ChartKt, ...]:
    def caveat() -> str:
        if shape.large_bore > shape.bore:
            raise DoesNotApply("the bore widens under the step")
        plain = "for a shoulder down to the undercut's root"
        notes = [plain if isinstance(shape, UndercutShape) else "", _bore_caveat(shape)]
        return ", ".join(filter(None, notes))

    tipton = partial(kt_fits.tipton_kt, loading, shape.large, shape.diameter, shape.radius)
    return _read({"tipton": tipton} | _axisymmetric_sources("shoulder", shape, loading), caveat)


@chart_values.register(GrooveShape)
@_remembered
def _groove(shape: GrooveShape, loading: Loading) -> tuple[ChartKt, ...]:
    def caveat() -> str:
        floor = "for a U-groove" if shape.flat > 1e-3 * shape.radius else ""
        return ", ".join(filter(None, [floor, _bore_caveat(shape)]))

    return _read(_axisymmetric_sources("groove", shape, loading), caveat)


@chart_values.register(HoleShape)
@_remembered
def _hole(shape: HoleShape, loading: Loading) -> tuple[ChartKt, ...]:
    def caveat() -> str:
        _require_solid(shape.bore)
        return "restated on the full section"

    sizes = loading, shape.diameter, shape.hole
    sources = {
        "din-743": lambda: _on_full_section(kt_fits.din_hole_kt(*sizes), *sizes),
        "khurmi": lambda: _on_full_section(kt_tables.khurmi_hole_kt("hole", *sizes), *sizes),
    }
    return _read(sources, caveat)


@chart_values.register(KeyseatShape)
@_remembered
def _keyseat(shape: KeyseatShape, loading: Loading) -> tuple[ChartKt, ...]:
    def caveat() -> str:
        _require_solid(shape.bore)
        ranges = constants("kt_fits")["peterson"]["keyseat"]
        require("width/d", shape.width / shape.diameter, ranges["widths"])
        require("depth/d", shape.depth / shape.diameter, ranges["depths"])
        return "for a seat d/4 wide and d/8 deep"

    peterson = partial(kt_fits.peterson_keyseat_kt, loading, shape.diameter, shape.radius)
    return _read({"peterson": peterson}, caveat)


def with_ratio(charts: tuple[ChartKt, ...], ratio: float) -> tuple[ChartKt, ...]:
    """The charts' values for a notch whose Kt is this tested ratio times the charted one's."""

    def scaled(chart: ChartKt) -> ChartKt:
        if chart.value is None or ratio == 1:
            return chart
        kt, terms = ratio * chart.value, {"K_t": (chart.value, Kind.NUMBER)}
        step = Step("With the tested ratio", "K_tr", kt, Kind.NUMBER, f"{ratio:.12g} * K_t", terms)
        return replace(chart, value=kt, working=(*chart.working, step))

    return tuple(map(scaled, charts))


def flat_bar_values(shape: Shape, loading: Loading) -> tuple[ChartKt, ...]:
    """What the handbook says of a flat bar with this outline: it covers a round hole in tension."""
    if not isinstance(shape, HoleShape) or loading != "tension":
        return ()
    sizes = shape.diameter, shape.hole
    sources = {
        "peterson": partial(kt_fits.peterson_plate_kt, *sizes),
        "khurmi": partial(kt_tables.khurmi_hole_kt, "plate_hole", loading, *sizes),
    }
    return _read(sources)


def net_share(loading: Loading, diameter: float, hole: float) -> float:
    """The net section's area or modulus over the full one's, as the handbooks take it."""
    return 1 - _NET_SHARE[loading] * hole / (pi * diameter)


def _read(sources: Sources, caveat: Callable[[], str] = str) -> tuple[ChartKt, ...]:
    """Each source's value. `caveat` says how the charted notch differs from this one.

    It raises `DoesNotApply` where the two differ too much, as a source does outside its range.
    """
    found = []
    for method, source in sources.items():
        try:
            note, worked = caveat(), source()
            found.append(ChartKt(method, worked.value, note, worked.working))
        except DoesNotApply as reason:
            found.append(ChartKt(method, None, str(reason)))
    return tuple(found)


def _axisymmetric_sources(
    notch: kt_fits.ChartedNotch, shape: AxisymmetricShape, loading: Loading
) -> dict[str, Callable[[], Worked]]:
    given = notch, loading, shape.large, shape.diameter, shape.radius
    return {
        "peterson": partial(kt_fits.peterson_kt, *given),
        "din-743": partial(kt_fits.din_kt, *given),
        "khurmi": partial(kt_tables.khurmi_kt, *given),
    }


def _bore_caveat(shape: AxisymmetricShape) -> str:
    require("bore/d", shape.bore / shape.diameter, (0, THICK_WALLED))
    return "for a solid bar" if shape.bore else ""


def _require_solid(bore: float) -> None:
    if bore:
        raise DoesNotApply("it is for solid bars")


def _on_full_section(net: Worked, loading: Loading, diameter: float, hole: float) -> Worked:
    """A cross hole's Kt on the net section, restated on the full one."""
    kt = net.value / net_share(loading, diameter, hole)
    share = {"tension": "4", "bending": "16 / 3", "torsion": "8 / 3"}[loading]
    formula = f"K_t / (1 - {share} * d_h / (pi * d))"
    terms = {
        "K_t": (net.value, Kind.NUMBER),
        "d_h": (hole, Kind.LENGTH),
        "d": (diameter, Kind.LENGTH),
    }
    step = Step("On the full section", "K_tg", kt, Kind.NUMBER, formula, terms)
    return Worked(kt, (*net.working, step))
