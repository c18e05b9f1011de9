"""What must hold between the entries of a case."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any

from shaftcheck.cases.case import DRIVE_TABLES, POSITIONED, Case
from shaftcheck.cases.errors import Fault
from shaftcheck.cases.rules import balance, bearings, names, positions, required, restraint, train
from shaftcheck.cases.rules.mountings import journal_faults
from shaftcheck.cases.rules.notches import notch_faults
from shaftcheck.cases.rules.partial_case import partial_case
from shaftcheck.cases.rules.unsized import unsized_faults

__all__ = ["GEOMETRY_RULES", "case_faults", "partial_case_faults"]

_Rule = Callable[[Case], Iterator[Fault]]

_DRIVES = ("operation", "torques", *DRIVE_TABLES)
_TRAIN = ("inertias", "couplings", "meshes", "duplicates")
_RULES: dict[_Rule, tuple[str, ...]] = {
    positions.body_faults: ("segments", "sections", "inertias"),
    positions.position_faults: ("length",),
    positions.wheel_faults: ("segments",),
    names.duplicate_faults: (),
    names.quantity_name_faults: ("names",),
    required.material_faults: ("segments", "material", "analysis"),
    required.speed_faults: ("operation",),
    restraint.coincidence_faults: (),
    restraint.mechanism_faults: ("length", "supports"),
    balance.torque_faults: ("supports", "forces", *_DRIVES),
    balance.thrust_faults: ("supports", "forces", *_DRIVES),
    bearings.life_faults: ("operation",),
    bearings.facing_faults: (),
    journal_faults: ("segments", "positions"),
    train.train_faults: ("segments", "discs", *DRIVE_TABLES, *_TRAIN),
    unsized_faults: ("segments",),
    notch_faults: ("segments", "positions"),
}
"""Each rule, with the parts of a case that must be valid for it to raise no false alarm."""

GEOMETRY_RULES = (positions.position_faults, positions.wheel_faults, notch_faults)
"""The rules that hold whatever the loads and the settings of the analysis are."""


def case_faults(
    case: Case, invalid: frozenset[str] = frozenset(), passed_over: Collection[_Rule] = ()
) -> Iterator[Fault]:
    """Every fault between entries. Rules that need an `invalid` part are passed over too."""
    for rule, needs in _RULES.items():
        if invalid.isdisjoint(needs) and rule not in passed_over:
            for fault in rule(case):
                invalid |= {"positions"} if rule is positions.position_faults else set()
                invalid |= {"duplicates"} if rule is names.duplicate_faults else set()
                yield fault


def partial_case_faults(given: Mapping[str, Any], from_file: bool) -> Iterator[Fault]:
    """The faults between the valid entries of a faulty case, so that all are told at once."""
    case, invalid = partial_case(given, from_file)
    return case_faults(
        case, invalid | ({"names"} if invalid & {*POSITIONED, "sections", "couplings"} else set())
    )
