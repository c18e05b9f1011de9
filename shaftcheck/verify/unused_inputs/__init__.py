"""Keys that a case gives and that change nothing in it, each with the reason.

The rules read what the studies found, and solve nothing, so they need a full check. A key that
enters the calculation without governing it, or that repeats its default, is not told.
"""

from collections.abc import Iterator

from shaftcheck.cases.case import Case
from shaftcheck.verify.studies import Studies
from shaftcheck.verify.unused_inputs import (
    bearings,
    design,
    din743,
    fatigue,
    fits,
    materials,
    mountings,
    notches,
    parts,
    settings,
    train,
)
from shaftcheck.verify.unused_inputs.facts import Facts
from shaftcheck.verify.unused_inputs.unused import Unused, sentences


def unused_inputs(case: Case, studies: Studies) -> tuple[list[str], list[str]]:
    """The lines on keys that have no effect: where that could change a decision, and where not."""
    unused = list(_all_unused(case, studies))
    warnings = sentences(each for each in unused if each.serious)
    return list(warnings), list(sentences(each for each in unused if not each.serious))


def _all_unused(case: Case, studies: Studies) -> Iterator[Unused]:
    """Each key once, with the first reason that applies to it."""
    facts = Facts(case, studies)
    told = set(din743.served(facts))
    for rules in (
        train,
        settings,
        materials,
        parts,
        mountings,
        bearings,
        fits,
        notches,
        fatigue,
        design,
        din743,
    ):
        for each in rules.unused(facts):
            if (each.where, each.key) not in told:
                told.add((each.where, each.key))
                yield each
