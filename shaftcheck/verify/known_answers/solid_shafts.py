"""Known answers for the whole shaft as a solid, which the manual lists with the notches."""

from collections.abc import Callable, Iterator
from functools import cache
from math import pi, sqrt
from typing import Any

from shaftcheck.cases.errors import input_error
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.verify.known_answers import notches
from shaftcheck.verify.known_answers.answer import KnownAnswer, Method, Source, Tolerance
from shaftcheck.verify.known_answers.steel_shaft import CLAMP, EI, GJ, RHO, D, G, steel_shaft
from shaftcheck.verify.request import Findings, Request
from shaftcheck.verify.solid import Solid, study_solid
from shaftcheck.verify.statics import Statics

TOPIC = notches.TOPIC

STUBBY_SHAFT: dict[str, Any] = {
    "segments": [{"length": 1.5 * D, "diameter": 1.5 * D}, {"length": 1.5 * D, "diameter": D}],
    "shoulders": [{"name": "S", "at": 1.5 * D, "radius": D / 10}],
}
STUBBY_FREQUENCIES = (
    ("bending", "natural_frequency.1", 0.77377),
    ("torsional", "torsional_frequency.1", 1.01686),
)
"""In units of √(G/ρ) / d, as `python -m benchmarks.ngsolve_bars` prints them."""

_L = 8 * D
_MESH_ERROR = Tolerance(
    1e-5, "Beam theory is exact elasticity here, so only the mesh's small error is allowed."
)


def _solution(*families: str, **tables: Any) -> Callable[[], Solid]:
    """A solid's solution for these families, computed once for all the answers that read it."""
    free_bar: dict[str, Any] = {
        "analysis": {"solid": True, "modes": 2},
        "segments": [{"length": _L, "diameter": D}],
        "supports": [],
    }
    request = Request([f"solid.{family}" for family in families])
    return cache(
        lambda: study_solid(
            steel_shaft(**free_bar | tables), request, Statics(), Findings(), Findings()
        )
    )


def _as_solid(solution: Callable[[], Solid], name: str, tolerance: Tolerance) -> list[Method]:
    def compute() -> float:
        if why := solution().omitted.get("solid"):
            raise input_error("", why.removesuffix("."))
        return solution().quantities[f"solid.{name}"].value

    return [Method("solid-fe", compute, tolerance)]


def _plain_bars() -> Iterator[KnownAnswer]:
    M, T = 300.0, 400.0
    cantilever = _solution(
        "deflection",
        "stress",
        supports=CLAMP,
        moments=[{"name": "T", "at": _L, "z": M}],
        torques=[{"at": _L, "value": T}],
    )
    for what, name, formula, expected, kind in (
        ("tip deflection", "deflection.T.y", "M L² / 2EI", M * _L**2 / (2 * EI), Kind.LENGTH),
        ("twist", "twist.T", "T L / GJ", T * _L / GJ, Kind.ANGLE),
        (
            "peak von Mises stress, with no false peak at the clamp or the load",
            "stress.max.von_mises",
            "32 √(M² + 3T²/4) / πd³",
            32 * sqrt(M**2 + 0.75 * T**2) / (pi * D**3),
            Kind.STRESS,
        ),
    ):
        yield KnownAnswer(
            f"Cantilever under an end couple and a torque, {what}",
            Source("closed form", formula),
            expected,
            kind,
            _as_solid(cantilever, name, _MESH_ERROR),
        )
    yield KnownAnswer(
        "Free cylinder, first torsional frequency",
        Source("closed form", "Pochhammer: (π/L) √(G/ρ)"),
        pi / _L * sqrt(G / RHO),
        Kind.FREQUENCY,
        _as_solid(_solution("torsional_frequency"), "torsional_frequency.1", _MESH_ERROR),
    )


def _stepped_bar() -> Iterator[KnownAnswer]:
    stepped = _solution(
        "natural_frequency",
        "torsional_frequency",
        **STUBBY_SHAFT,
    )
    peer = Tolerance(1e-3, "The 3D model that it is set beside is good to about 0.1 %.")
    for what, name, expected in STUBBY_FREQUENCIES:
        yield KnownAnswer(
            f"Free stubby shaft with a shoulder, first {what} frequency",
            Source("another program", "NGSolve, fourth order, in 3D"),
            expected * sqrt(G / RHO) / D,
            Kind.FREQUENCY,
            _as_solid(stepped, name, peer),
        )


KNOWN_ANSWERS = (*_plain_bars(), *_stepped_bar())
