"""A valid case under other loads or settings, without going over its geometry again."""

from typing import Any

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.rules import GEOMETRY_RULES, case_faults

_SAME_GEOMETRY = {"analysis", "forces", "hand", "limits"}


def variant_of(case: Case, **changes: Any) -> Case:
    """What `case.replace` gives, and sooner. A check solves a dozen such variants.

    The changes must be entries and tuples of them, and any new force must lie on the shaft.
    """
    if not changes.keys() <= _SAME_GEOMETRY:
        return case.replace(**changes)
    values = {key: getattr(case, key) for key in Case.model_fields} | changes
    variant = Case.model_construct(case.model_fields_set | changes.keys(), **values)
    if faults := list(case_faults(variant, passed_over=GEOMETRY_RULES)):
        raise CaseError(*faults)
    return variant
