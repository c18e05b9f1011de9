"""Stiffnesses and influence coefficients, at places and between them.

The pairs of places grow with the square of their number. So all pairs are given only among a few
places, and any other pair where a hand value, a limit or `only` names it.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from math import inf

from shaftcheck._memo import Memo
from shaftcheck.analytic._statics.unit_loads import UnitLoadMethod
from shaftcheck.analytic.working import Table, Working, WorkingBuilder
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.inputs import rotor_inputs
from shaftcheck.cases.derived.rotor import planes_alike
from shaftcheck.cases.derived.stand_in_moduli import with_any_modulus
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.rules.required import missing_modulus, missing_shear_modulus
from shaftcheck.cases.rules.restraint import is_restrained
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.statics.unit_loads import UnitLoadModel
from shaftcheck.verify.intermediates.compared import both_routes
from shaftcheck.verify.intermediates.sections import rings
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.request import Alternative, Findings, Request
from shaftcheck.verify.statics.routes import TRUNCATION

FAMILIES = ("stiffness", "influence", "torsional_stiffness")

_MOST_PAIRED = 8
"""The most places among which every pair is given unasked."""
_MOST_ALONE = 60
"""The most places at which the stiffness is given unasked."""
_NAME_IT = "There are too many places to list them all: name it in [hand], [limits] or only."
_RIGID = "A rigid support holds the shaft there: give the support a stiffness."
_TOO_STIFF = "The deflection there is lost in round-off: take a place further from the supports."
_NOT_LINEAR = "A journal or rolling bearing is no linear spring: give its support a stiffness."
_FREE = "The shaft is free to move: support it at two places, or clamp it."
_NO_LENGTH = "The two places coincide: name two that lie apart."

_SOLVED: Memo[Findings] = Memo(4)

Pair = tuple[str, str]


@dataclass(frozen=True)
class _FlexibilityRoutes:
    """Both routes' models of a case, with a unit load at each of some places."""

    case: Case
    index: dict[str, int]

    @cached_property
    def fe(self) -> UnitLoadModel:
        return UnitLoadModel.at(self.case, self.handbook.positions)

    @cached_property
    def handbook(self) -> UnitLoadMethod:
        return UnitLoadMethod(self.case, [self.case.places[place] for place in self.index])


def study_flexibility(case: Case, request: Request) -> Findings:
    """The stiffnesses and influence coefficients that are asked for, or why there are none."""
    if not request.wants(*FAMILIES):
        return Findings()
    rotor, asked = rotor_inputs(case), tuple(n for f in FAMILIES for n in _named(case, request, f))
    inputs = rotor, tuple(case.places.items()), case.notches, asked, *map(request.covers, FAMILIES)
    return _SOLVED.recall(rotor and inputs, partial(_flexibility, case, request))


def _flexibility(case: Case, request: Request) -> Findings:
    omitted: dict[str, str] = {}
    places = case.places
    held = {s.at for s in case.supports if s.static_stiffness(0.0)[0] == inf}
    moving = [place for place, x in places.items() if x not in held]
    pairs: dict[str, list[Pair]] = {family: [] for family in FAMILIES}
    if (fault := missing_modulus(case)) or not is_restrained(case):
        omitted |= dict.fromkeys(("stiffness", "influence"), fault.mend if fault else _FREE)
    elif any(support.follows_load for support in case.supports):
        omitted |= dict.fromkeys(("stiffness", "influence"), _NOT_LINEAR)
    else:
        pairs["influence"] = _pairs(case, request, "influence", moving, omitted)
        named = {name.subject for name in _named(case, request, "stiffness")}
        few = len(moving) <= _MOST_ALONE and request.covers("stiffness")
        pairs["stiffness"] = [(place, place) for place in moving if few or place in named]
        omitted |= {f"stiffness.{place}": _RIGID for place, x in places.items() if x in held}
        omitted |= {"stiffness": _NAME_IT} if len(moving) > _MOST_ALONE else {}
    if fault := missing_shear_modulus(case):
        omitted["torsional_stiffness"] = fault.mend
    else:
        asked = _pairs(case, request, family := "torsional_stiffness", places, omitted)
        pairs[family] = [(a, b) for a, b in asked if places[a] != places[b]]
        named_pairs = ((n.subject, n.part) for n in _named(case, request, family) if n.part)
        omitted |= {
            f"{family}.{a}.{b}": _NO_LENGTH for a, b in named_pairs if places[a] == places[b]
        }

    needed = {place for listed in pairs.values() for pair in listed for place in pair}
    if not needed:
        return Findings(omitted=omitted)
    index = {place: i for i, place in enumerate(filter(needed.__contains__, places))}
    routes = _FlexibilityRoutes(with_any_modulus(case), index)
    found = [
        *_bending(routes, pairs["stiffness"], pairs["influence"], held),
        *_torsion(routes, pairs["torsional_stiffness"]),
    ]
    quantities = {quantity.name: quantity for quantity in found}
    stiffnesses = (f"stiffness.{place}" for place, _ in pairs["stiffness"])
    omitted |= {name: _TOO_STIFF for name in stiffnesses if name not in quantities}
    return Findings(quantities=quantities, omitted=omitted)


def _named(case: Case, request: Request, family: str) -> list[QuantityName]:
    """The names in a family that `only` gives, and those of the hand values and limits."""
    claimed = [each.name for each in case.hand] + [each.name for each in case.limits]
    names = [*(request.names or ()), *filter(request.covers, claimed)]
    return [n for n in map(QuantityName.parse, names) if n.family == family and n.subject]


def _pairs(
    case: Case, request: Request, family: str, places: Collection[str], omitted: dict[str, str]
) -> list[Pair]:
    """The pairs to give: among all these places if few, or else the wheels; and those named."""
    pairs: list[Pair] = []
    if request.covers(family):
        if len(listed := places) > _MOST_PAIRED:
            omitted[family] = _NAME_IT
            listed = [wheel.name for wheel in case.wheels if wheel.name and wheel.name in places]
        pairs += product(listed, listed) if len(listed) <= _MOST_PAIRED else ()
    for name in _named(case, request, family):
        pairs += product([name.subject], [name.part] if name.part else places)
    return list(dict.fromkeys(pairs))


def _bending(
    routes: _FlexibilityRoutes, alone: list[Pair], pairs: list[Pair], held: Collection[float]
) -> Iterator[Quantity]:
    """The stiffness at each place that stands `alone`, and the coefficient of each pair."""
    if not (alone or pairs):
        return
    (fe, fe_error), (handbook, error) = routes.fe.influence(), routes.handbook.influence()
    error = float(error + fe_error + TRUNCATION * fe.max())
    places, note = routes.case.places, "" if planes_alike(routes.case) else "along y"
    for place, _ in alone:
        a, b = (
            float(matrix[routes.index[place], routes.index[place]]) for matrix in (fe, handbook)
        )
        if min(a, b) > error:
            yield both_routes(
                f"stiffness.{place}",
                (1 / a, 1 / b),
                "castigliano",
                partial(_stiffness_working, routes.handbook, place, b),
                error=error / (a * b),
                at=places[place],
                note=note,
            )
    for first, second in pairs:
        name, where = f"influence.{first}.{second}", (routes.index[first], routes.index[second])
        still = places[first] in held or places[second] in held or abs(fe[where]) <= fe_error
        b = float(handbook[where])
        values = (0.0, 0.0 if abs(b) <= error else b) if still else (float(fe[where]), b)
        explain = partial(_influence_working, routes.handbook, name, values[1])
        yield both_routes(name, values, "castigliano", explain, error=error, note=note)


def _influence_working(method: UnitLoadMethod, name: str, value: float) -> Working:
    return (method.influence_step(name, value),)


def _stiffness_working(method: UnitLoadMethod, place: str, influence: float) -> Working:
    builder = WorkingBuilder()
    builder.extend(_influence_working(method, f"influence.{place}.{place}", influence))
    name = f"stiffness.{place}"
    builder.add("Stiffness", "k", 1 / influence, Kind.STIFFNESS, "1 / a_ij", quantity=name)
    return builder.working


def _torsion(routes: _FlexibilityRoutes, pairs: list[Pair]) -> Iterator[Quantity]:
    """The torque per twist of the shaft between each pair of places."""
    for first, second in pairs:
        name, i, j = (
            f"torsional_stiffness.{first}.{second}",
            routes.index[first],
            routes.index[second],
        )
        values = 1 / routes.fe.twist_between(i, j), 1 / routes.handbook.twist_between(i, j)
        yield both_routes(name, values, "castigliano", partial(_torsion_working, routes, name))


def _torsion_working(routes: _FlexibilityRoutes, name: str) -> Working:
    case, parsed = routes.case, QuantityName.parse(name)
    ends = parsed.subject, parsed.part
    middle = case.section_at(sum(case.places[end] for end in ends) / 2)
    alike = (end for end in ends if rings(case)[end] == (middle.diameter, middle.bore))
    polar = next((f"polar_moment.{end}" for end in alike), "")
    return routes.handbook.torsion_working(
        routes.index[ends[0]], routes.index[ends[1]], name, polar
    )


def springs_in_parallel(stiffness: Quantity) -> Iterator[Alternative]:
    """The slip of adding up the segments' torsional stiffnesses, if there are several."""
    for line in stiffness.checks[0].working:
        if isinstance(line, Table):
            reason = "the segments' stiffnesses were added, and in series their reciprocals add"
            yield Alternative(sum(float(row[-1]) for row in line.rows), "wrong", reason)
