"""The check of a shaft whose diameters are still to be found.

Its forces are solved at a stand-in size, on which a determinate shaft's do not depend. Of what the
studies of the shaft then find, only the families that are listed here are let through, so a new
quantity is left out until it is known to need no diameter. The strength study is told of no
stand-in, and leaves out for itself what it cannot find.
"""

from dataclasses import replace
from typing import TypeVar

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.quantities import JOURNAL_FAMILIES, QuantityName
from shaftcheck.cases.rules.required import NO_DIAMETER
from shaftcheck.verify.request import Findings
from shaftcheck.verify.statics.study import redundant_actions

_FOR_ANY_SIZE = (
    *("reaction", "reaction_moment", "shear", "moment", "torque", "axial"),
    *("tooth_force", "belt_tension"),
    *JOURNAL_FAMILIES,
    *("bearing_load", "bearing_life", "bearing_safety", "required_rating"),
)
_DISPLACEMENTS = ("deflection", "slope", "twist")

_Study = TypeVar("_Study", bound=Findings)


def refuse_if_indeterminate(case: Case) -> None:
    """Refuse a shaft with no diameter whose forces depend on its stiffness."""
    if redundant_actions(case):
        cause = "the shaft is statically indeterminate, so its forces depend on its diameters"
        raise input_error("segment diameter", cause, "Give every segment a trial diameter.")


def for_any_size(case: Case, study: _Study) -> _Study:
    """A study's findings without those that rest on a stand-in diameter."""
    lone = {section.name for section in case.sections}
    kept, omitted = {}, dict(study.omitted)
    for name, quantity in study.quantities.items():
        parsed = QuantityName.parse(name)
        if parsed.family in _FOR_ANY_SIZE or parsed.subject in lone:
            kept[name] = quantity
        else:
            omitted[parsed.family] = NO_DIAMETER.mend
    omitted |= {name: NO_DIAMETER.mend for name in omitted if name in _DISPLACEMENTS}
    return replace(study, quantities=kept, omitted=omitted)
