"""Known answers for Kt: the harmonic, 3D, plane and warping solvers, and the handbook's fits."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from math import acos, log, sin

from shaftcheck.analytic import kt_fits, kt_tables
from shaftcheck.analytic.kt import chart_values
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.notches import (
    GrooveShape,
    HoleShape,
    KeyseatShape,
    Shape,
    ShoulderShape,
)
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.solid.notches import axisymmetric, plane
from shaftcheck.fem.solid.notches.convergence import NotchResponse
from shaftcheck.fem.solid.notches.notch_3d import lowest_order
from shaftcheck.fem.solid.notches.stress_concentration import refusing_mesh_errors, solve_shape
from shaftcheck.fem.solid.notches.tables import tabulated_factors
from shaftcheck.fem.solid.notches.warping import section_torsion
from shaftcheck.fem.solid.stresses import kt_stress
from shaftcheck.fem.threads import one_thread
from shaftcheck.meshes.bars import bar_with_cavity
from shaftcheck.meshes.plates import grooved_section
from shaftcheck.verify.known_answers.answer import (
    Circularity,
    KnownAnswer,
    Method,
    Source,
    Tolerance,
    Topic,
)

TOPIC = Topic("notches", "Notches and solids")

SHOULDER = ShoulderShape(1.0, 1.5, 0.1)
HOLE = HoleShape(1.0, 0.2)
KEYSEAT = KeyseatShape(1.0, 0.5, 0.25, 0.125, 0.04)
NGSOLVE: dict[Shape, tuple[float, float, float]] = {
    # In tension, bending and torsion; `python -m benchmarks.ngsolve_bars` gives them.
    SHOULDER: (2.117, 1.801, 1.381),
    HOLE: (3.523, 3.177, 1.977),
    KEYSEAT: (2.499, 2.038, 1.819),
}

_NAMES: dict[Shape, str] = {
    SHOULDER: "Shoulder, D/d 1.5 and r/d 0.1",
    HOLE: "Cross hole of d/5",
    KEYSEAT: "Keyseat d/4 wide and d/8 deep, r/d 0.04",
}
_SCRATCH = GrooveShape(1.0, 1.00004, 0.00002)
"""A semicircular groove so small that the bar is a half-space to it."""
_CAVITY = 0.005
"""The radius of a sphere on the axis, in diameters."""
_TIMOSHENKO = "Timoshenko and Goodier, Theory of Elasticity (second-hand)"
_LING = Source(
    "publication", "Maunsell's and Ling's semicircular notch in a half-plane (second-hand)"
)

_PROMISED = Tolerance(1e-3, "The solver promises 0.1 %.")
_SMALL_NOTCH = Tolerance(
    1e-3, "The solver promises 0.1 %, and the notch's finite size adds less than 0.02 %."
)
_PEER = Tolerance(3e-3, "The 3D model that it is set beside is good to about 0.3 %.")
_IN_3D = Tolerance(
    0.02,
    "The 3D solver promises 2 %. The keyseat stops at third order, the first step of the solution "
    "that users get, which takes twice as long.",
)
_TIPTON = Tolerance(
    0.015, "Tipton's fit is to finite elements, and keeps within about 1 % of them."
)
_OLD_CHART = Tolerance(
    0.05, "This is a fit to older charts: elsewhere it strays further, as the audit shows."
)
_FITTED = Tolerance(1e-3, "The notch's finite size moves the fit a little from its limit.")
_PRINTED = Tolerance(5e-4, "The figure is printed to four digits or fewer, and all must agree.")

_CHARTS_BESIDE_NGSOLVE: dict[tuple[Shape, Loading], dict[str, Tolerance]] = {
    (SHOULDER, "tension"): {"tipton": _TIPTON},
    (SHOULDER, "bending"): {"tipton": _TIPTON, "peterson": _OLD_CHART},
    (SHOULDER, "torsion"): {"peterson": _OLD_CHART},
    (HOLE, "bending"): {"din-743": _OLD_CHART, "khurmi": _OLD_CHART},
}


def _solver(name: str, compute: Callable[[], float], tolerance: Tolerance) -> Method:
    """A finite-element method, for which a mesh that cannot be made is a failure with a cause."""
    return Method(name, refusing_mesh_errors(name)(compute), tolerance)


def _chart(
    name: str,
    shape: Shape,
    loading: Loading,
    tolerance: Tolerance,
    circular: Circularity | None = None,
) -> Method:
    """One of the handbook's charts or fits, read for this shape."""

    def compute() -> float:
        return next(kt.value or 0.0 for kt in chart_values(shape, loading) if kt.method == name)

    return Method(name, compute, tolerance, circular)


def _table(shape: Shape, loading: Loading) -> Method:
    """The table of Kt, read for a shape in its range."""

    def compute() -> float:
        factors = tabulated_factors(shape, 0.3)
        return factors[loading].value if factors else 0.0

    return Method("3d-fe-table", compute, Tolerance(0.02, "A table promises 2 %."))


@cache
def _solved(shape: Shape) -> dict[Loading, float]:
    """Never from the cache on disk: the manual tests this machine's solver."""
    if shape == KEYSEAT:
        return _peaks(lowest_order(KEYSEAT, 0.3))
    return {loading: factor.value for loading, factor in solve_shape(shape, 0.3).factors.items()}


def _kt(shape: Shape, loading: Loading) -> float:
    return _solved(shape)[loading]


@cache
@one_thread()
def _cavity_peaks() -> dict[Loading, float]:
    return _peaks(axisymmetric.respond(bar_with_cavity(_CAVITY), 0.3, 0.5, 0.0))


def _cavity(loading: Loading) -> float:
    return _cavity_peaks()[loading] / (2 * _CAVITY if loading == "torsion" else 1)


def _peaks(found: Mapping[Loading, NotchResponse]) -> dict[Loading, float]:
    return {name: float(kt_stress(name, each.stress).max()) for name, each in found.items()}


def _small_notches() -> Iterator[KnownAnswer]:
    for loading in LOADINGS:
        source, expected = _LING, 3.065
        methods = [_solver("harmonic-fe", partial(_kt, _SCRATCH, loading), _SMALL_NOTCH)]
        if loading == "torsion":
            source, expected = Source("closed form", _TIMOSHENKO), 2.0
            methods.append(_chart("peterson", _SCRATCH, loading, _FITTED, "fitted to this value"))
        title = f"Small semicircular groove, {loading}"
        yield KnownAnswer(title, source, expected, Kind.NUMBER, methods)
    for loading, expected, formula in (
        (LOADINGS[0], 22.5 / 11, "Southwell and Goodier: (27 - 15ν) / (14 - 10ν)"),
        (LOADINGS[2], 1.25, "5/4 of the plain bar's shear at the cavity's radius"),
    ):
        yield KnownAnswer(
            f"Small spherical cavity on the axis, {loading}",
            Source("closed form", formula),
            expected,
            Kind.NUMBER,
            [_solver("harmonic-fe", partial(_cavity, loading), _SMALL_NOTCH)],
        )


def _beside_ngsolve() -> Iterator[KnownAnswer]:
    for shape, values in NGSOLVE.items():
        solver, tolerance = ("3d-fe", _IN_3D) if shape.mesh == "3d" else ("harmonic-fe", _PEER)
        for loading, expected in zip(LOADINGS, values, strict=True):
            charts = _CHARTS_BESIDE_NGSOLVE.get((shape, loading), {})
            yield KnownAnswer(
                f"{_NAMES[shape]}, {loading}",
                Source("another program", "NGSolve, fourth order, on the whole bar in 3D"),
                expected,
                Kind.NUMBER,
                [
                    _solver(solver, partial(_kt, shape, loading), tolerance),
                    *([_table(shape, loading)] if shape == HOLE else []),
                    *(_chart(name, shape, loading, allowed) for name, allowed in charts.items()),
                ],
            )


def _flat_bars() -> Iterator[KnownAnswer]:
    def holed(along: float) -> float:
        return plane.holed_bar(1.0, 1e-4, 1e-4 * along).factors["tension"].value

    def edged() -> float:
        return plane.notched_strip(_SCRATCH).factors["tension"].value

    fit = partial(kt_fits.peterson_plate_kt, 1.0, 1e-4)
    yield KnownAnswer(
        "Small hole in a plate",
        Source("closed form", "Kirsch"),
        3.0,
        Kind.NUMBER,
        [
            _solver("plane stress", partial(holed, 1.0), _SMALL_NOTCH),
            Method("peterson", fit, _FITTED, "fitted to this value"),
        ],
    )
    yield KnownAnswer(
        "Small elliptical hole, 4 to 1 across the load",
        Source("closed form", "Inglis: 1 + 2a/b"),
        9.0,
        Kind.NUMBER,
        [_solver("plane stress", partial(holed, 0.25), _SMALL_NOTCH)],
    )
    yield KnownAnswer(
        "Small semicircular edge notch",
        _LING,
        3.065,
        Kind.NUMBER,
        [_solver("plane stress", edged, _SMALL_NOTCH)],
    )
    a, b = 1.0, 3.0
    N = (b**2 - a**2) ** 2 - (2 * a * b * log(b / a)) ** 2
    yield KnownAnswer(
        "Curved bar in pure bending, radii 1 to 3",
        Source("closed form", f"Golovin, in {_TIMOSHENKO}"),
        4 / N * (2 * b**2 * log(b / a) - b**2 + a**2) * (b - a) ** 2 / 6,
        Kind.NUMBER,
        [_solver("plane stress", lambda: plane.curved_bar_factor(a, b).value, _PROMISED)],
    )


def _circular_keyway() -> Iterator[KnownAnswer]:
    """A shaft of radius 1, and a keyway of radius b centred on its surface."""
    b = 0.2
    t = acos(b / 2)
    J = (sin(4 * t) + 8 * sin(2 * t) + 12 * t) / 12 - b**2 * (sin(2 * t) + 2 * t)
    J += 8 / 3 * b**3 * sin(t) - b**4 * t / 2
    solved = cache(lambda: section_torsion(grooved_section(2.0, b)))
    for what, expected, compute in (
        ("torsion constant", J, lambda: solved().constant),
        ("peak shear", (2 - b) / J, lambda: solved().peak_shear),
    ):
        yield KnownAnswer(
            f"Shaft with a circular keyway, {what}",
            Source("closed form", f"Weber, in {_TIMOSHENKO}"),
            expected,
            Kind.NUMBER,
            [_solver("warping elements", compute, _PROMISED)],
        )


def _worked_examples() -> Iterator[KnownAnswer]:
    for loading, expected in zip(LOADINGS[1:], (1.557, 1.283), strict=True):
        yield KnownAnswer(
            f"Shoulder from 42 to 50, radius 5, {loading}",
            Source("publication", "a worked example of DIN 743-2 (second-hand)"),
            expected,
            Kind.NUMBER,
            [_chart("din-743", ShoulderShape(42, 50, 5), loading, _PRINTED)],
        )
    keyseat = KeyseatShape(1.0, 1.0, 0.25, 0.125, 0.02)
    from_chart = Tolerance(0.05, "The figure is read from the chart that the fit was made to.")
    yield KnownAnswer(
        "End-milled keyseat, r/d 0.02, bending",
        Source("publication", "Shigley's first estimates of Kt (second-hand, from lecture notes)"),
        2.14,
        Kind.NUMBER,
        [_chart("peterson", keyseat, "bending", from_chart, "fitted to this value")],
    )
    khurmi = Source("publication", f"{kt_tables.BOOK}, example 6.2")
    yield KnownAnswer(
        "Shoulder from 25 to 50, radius 5, tension",
        khurmi,
        1.64,
        Kind.NUMBER,
        [_chart("khurmi", ShoulderShape(25, 50, 5), "tension", _PRINTED, "reads the table back")],
    )
    table = partial(kt_tables.khurmi_hole_kt, "plate_hole", "tension", 60, 12)
    yield KnownAnswer(
        "Plate 60 wide with a hole of 12",
        khurmi,
        2.5,
        Kind.NUMBER,
        [Method("khurmi", table, _PRINTED, "reads the table back")],
    )


KNOWN_ANSWERS = (
    *_small_notches(),
    *_beside_ngsolve(),
    *_flat_bars(),
    *_circular_keyway(),
    *_worked_examples(),
)
