"""What the page shows of a text before it is solved: its values, its faults and its drawing."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from shaftcheck._own_faults import own_faults_refused
from shaftcheck.cases.case import NOTCH_TABLES, POSITIONED, Case
from shaftcheck.cases.errors import CaseError, Fault
from shaftcheck.cases.reading.reader import loads
from shaftcheck.cases.rules import positions, required
from shaftcheck.cases.rules.notches import notch_faults
from shaftcheck.cases.rules.partial_case import partial_case
from shaftcheck.cases.rules.restraint import is_restrained
from shaftcheck.cases.units.kinds import UnitSystem
from shaftcheck.workbench.display.faults import entry_lines
from shaftcheck.workbench.display.sketch import Sketch, sketch
from shaftcheck.workbench.document.spans import KeyPath
from shaftcheck.workbench.document.spelling import typed_case

_NEEDED_TO_DRAW = (
    positions.body_faults,
    positions.position_faults,
    required.speed_faults,
    notch_faults,
)
"""The rules that a case must keep to be drawn. It may be out of balance, or lack its bearings."""
_UNLOADED = ("supports", "points", "sleeves", *NOTCH_TABLES)


@dataclass
class Reading:
    """A text as far as it can be read."""

    tables: dict[str, Any] | None = None
    """None if the text is not TOML."""
    lines: list[tuple[KeyPath, int, int]] = field(default_factory=list)
    faults: tuple[Fault, ...] = ()
    drawn: Case | None = None
    """The case, if it is valid or its faults leave it fit to draw."""
    sketch: Sketch | None = None
    units: UnitSystem = "metric"

    @property
    def is_blank(self) -> bool:
        """Whether nothing has been entered yet, which is no fault."""
        return self.tables == {}

    @property
    def next_steps(self) -> list[dict[str, str]]:
        """What a shaft still lacks for a check: the table to add to, and the words for that."""
        if (case := self.drawn) is None or not case.segments:
            return []
        loaded = any(getattr(case, table) for table in POSITIONED if table not in _UNLOADED)
        twisted_only = case.torques and not (case.supports or self.faults)
        lacks = {
            ("material", "Choose a material"): not any(m.model_fields_set for m in case.materials),
            ("support", "Add a bearing"): not (is_restrained(case) or twisted_only),
            ("force", "Add a load"): not (loaded or case.analysis.gravity or case.has_train),
        }
        return [{"table": table, "words": words} for (table, words), so in lacks.items() if so]


def read_text(text: str) -> Reading:
    """Read a text. Whatever is wrong with it is among the faults, and nothing is raised."""
    reading = Reading()
    try:
        with own_faults_refused():
            reading.tables, reading.lines = typed_case(text).tables, entry_lines(text)
            if not reading.is_blank:
                reading.drawn = loads(text)
    except CaseError as error:
        reading.faults = error.faults
    with suppress(CaseError), own_faults_refused():
        case, reading.drawn = reading.drawn, None
        if case is None and reading.tables:
            case, invalid = partial_case(reading.tables, from_file=True)
            reading.units = case.units
            if invalid or any(any(rule(case)) for rule in _NEEDED_TO_DRAW):
                return reading
        if case is not None:
            reading.sketch, reading.drawn, reading.units = sketch(case), case, case.units
    return reading
