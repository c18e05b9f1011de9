"""The notches that were found, as named entries that a case accepts."""

from collections import Counter
from collections.abc import Sequence
from math import pi, prod
from typing import Any

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.reading.reader import loads
from shaftcheck.cases.writing.toml_text import toml_text
from shaftcheck.importers.cad.chains import surface_radius
from shaftcheck.importers.cad.outline import FoundNotch, WorkedOutline
from shaftcheck.importers.cad.part import Omission

Tables = dict[str, Any]
_TABLES = ("shoulder", "groove", "keyseat", "hole")


def with_notches(plain: Tables, outline: WorkedOutline) -> tuple[Tables, Case]:
    """The tables with the outline's notches, and their case. One that is refused is left out."""
    edges = loads(toml_text(plain)).edges
    while True:
        tables, counts, labelled = dict(plain), Counter[str](), {}
        for notch in sorted(outline.notches, key=lambda n: (_TABLES.index(n.table), n.at)):
            counts[notch.table] += 1
            name = f"{notch.table}{counts[notch.table]}"
            entry = {"name": name} | _entry(notch, outline, edges)
            tables[notch.table] = [*tables.get(notch.table, []), entry]
            labelled[f'{notch.table} "{name}"'] = notch
        try:
            return tables, loads(toml_text(tables))
        except CaseError as error:
            refused = {n: f.cause for f in error.faults for n in labelled if f.entry.startswith(n)}
            if not refused:
                raise
        for label, cause in refused.items():
            outline.notches.remove(labelled[label])
            outline.omissions.append(_refused(labelled[label], cause, outline))


def _entry(notch: FoundNotch, outline: WorkedOutline, edges: Sequence[float]) -> Tables:
    """A notch's keys with round numbers. One at a step is put exactly on the step."""
    numbers = outline.numbers
    sizes = {key: numbers.clean(size) or size for key, size in notch.sizes.items()}
    at = notch.at if notch.table == "keyseat" else numbers.clean(notch.at)
    if notch.table == "shoulder" or notch.against:
        at = min(edges, key=lambda edge: abs(edge - at)) + notch.against * sizes.get("width", 0) / 2
    return {key: numbers.write(size) for key, size in ({"at": at} | sizes).items()} | notch.options


def _refused(notch: FoundNotch, cause: str, outline: WorkedOutline) -> Omission:
    """A notch that a case cannot hold, with its sizes and the reason."""
    sizes = ", ".join(f"{key} {outline.numbers.show(size)}" for key, size in notch.sizes.items())
    advice = f"A case cannot hold it: {cause.split(' at ')[0] if 'overlaps' in cause else cause}."
    measures = sorted(map(abs, notch.sizes.values()), reverse=True)
    radius = surface_radius(outline.chain, notch.at - measures[0], notch.at + measures[0])
    if notch.table == "keyseat":
        room = 2 * prod(measures[:3])
    else:
        room = (0.5 if notch.table == "hole" else 4) * pi * radius * measures[0] * min(measures[:2])
    what = f"a {notch.table} ({sizes})"
    return Omission(what, notch.at, notch.at, f"{advice} The stress there is not checked.", room)
