"""Pydantic's findings as faults in a user's words."""

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from shaftcheck.cases.errors import CaseError, Fault, suggestion
from shaftcheck.cases.model.fields import what_is
from shaftcheck.cases.model.introspection import TableKey
from shaftcheck.cases.units.parse import how_to_write


def label(key: str, index: int, name: object = None) -> str:
    """How messages name one of a table's entries: by its name, or by its number from 1."""
    return f'{key} "{name[:60]}"' if name and isinstance(name, str) else f"{key} {index + 1}"


def faults_of(
    error: ValidationError, keys: Mapping[str, TableKey], given: Mapping[str, Any]
) -> Iterator[Fault]:
    """The faults of one table. Those of the tables within it arrive already put in words."""
    for item in error.errors(include_url=False):
        first, *rest = item["loc"] or ("",)
        where, table_key = str(first), keys.get(str(first))
        if rest and isinstance(index := rest[0], int):
            where = label(where, index, _name(given.get(where), index))
        if isinstance(cause := item.get("ctx", {}).get("error"), CaseError):
            yield from cause.within(where).faults
        else:
            yield Fault(where, *_words(item, table_key))


def _name(entries: object, index: int) -> object:
    """The name that an entry was given, if any."""
    entry = entries[index] if isinstance(entries, list | tuple) else None
    if not isinstance(entry, Mapping):
        return None
    return next((value for key, value in entry.items() if str(key).lower() == "name"), None)


def _words(item: ErrorDetails, table_key: TableKey | None) -> tuple[str, str]:
    """The cause and the mend for one of Pydantic's errors."""
    kind, given = item["type"], what_is(item["input"])
    if table_key is None:
        return f"{given} stands where a table should", "Give its keys and values."
    if kind == "missing":
        how = f" {how_to_write(table_key.measured.kind)}" if table_key.measured else ""
        return "it is missing", f"Add it.{how}"
    if table_key.choices:
        return f"{given} is not a choice", suggestion(
            str(item["input"]), map(str, table_key.choices)
        )
    if table_key.table:
        header = f"[[{table_key.key}]]" if table_key.repeated else f"[{table_key.key}]"
        return f"{given} stands where a table should", f"Write {header}, and its keys below it."
    if bool in table_key.parts:
        return f"{given} is neither true nor false", "Write true or false."
    if str in table_key.parts:
        return f"{given} is not text", "Put it in quotes."
    bounds = item.get("ctx", {})
    if "le" in bounds:
        return f"{given} is more than the limit of {bounds['le']}", "Give that or less."
    return f"{given} is not a whole number from 1 up", "Give one."
