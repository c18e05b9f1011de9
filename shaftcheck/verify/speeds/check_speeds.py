"""A check of the dynamic quantities alone, together with the behaviour over speed."""

from dataclasses import replace
from functools import partial
from math import inf

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.quantities import JOURNAL_FAMILIES
from shaftcheck.fem.beam.rotor.buckling import whirling_model
from shaftcheck.verify.check import check
from shaftcheck.verify.result import Remarks, Result, dangers_of, studies_of
from shaftcheck.verify.speeds.onset import NEAR
from shaftcheck.verify.speeds.speed_sweep import SpeedSweep, sweep_speeds, sweep_warnings
from shaftcheck.verify.speeds.stability import instability_onset, instability_warning
from shaftcheck.verify.speeds.study import FAMILIES
from shaftcheck.verify.train.speed_sweep import TrainSweep, sweep_train
from shaftcheck.verify.train.torques import FAMILY as VIBRATORY_TORQUE


def check_speeds(
    case: Case, orders: tuple[float, ...], top: float | None, *, with_map: bool
) -> tuple[Result, SpeedSweep | None, TrainSweep | None]:
    """The check with the sweep's warnings added, the rotor's sweep, and the drive train's.

    A check would only leave out a rotor that cannot be solved. This refuses it, unless there is a
    train to show.
    """
    result = check(case, only=(*FAMILIES, *JOURNAL_FAMILIES, VIBRATORY_TORQUE))
    case, found = result.case, studies_of(result).train
    train = sweep_train(found.basis, orders, top) if found and found.basis else None
    try:
        whirling_model(case)
    except CaseError:
        if not train:
            raise
        return result, None, train
    modes, onset = studies_of(result).speeds.modes, result.get("instability_speed")
    sweep = sweep_speeds(case, modes, orders, top, with_map=with_map, onset=onset)
    return _with_warnings(result, sweep), sweep, train


def _with_warnings(result: Result, sweep: SpeedSweep) -> Result:
    """The result with the sweep's warnings, and with an instability far above the range."""
    case, speeds = result.case, studies_of(result).speeds
    shown = list(instability_onset(sweep.diagram))
    if sweep.onset is not None and (exact := sweep.onset.value) < inf:
        told = case.top_speed and exact <= (1 + NEAR) * case.top_speed
        shown = [] if told else [replace(each, speed=exact) for each in shown]
    old = instability_warning(case, speeds.instabilities)
    new = instability_warning(case, (*shown, *speeds.instabilities))
    warnings = (line for line in result.warnings if line not in old)
    clauses = (each for each in dangers_of(result) if all(each != d.clause for d in old))
    lines = (*map(str, new), *warnings, *sweep_warnings(sweep))
    dangers = (*(danger.clause for danger in new), *clauses)
    return replace(result, _find_remarks=partial(Remarks, lines, dangers))
