"""A case's tables under their proper keys, and the way back to the keys as they were typed."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from shaftcheck.cases.case import Case
from shaftcheck.cases.model.hand_and_limits import flattened
from shaftcheck.cases.model.introspection import TableKey, folded, table_keys
from shaftcheck.cases.reading.toml_syntax import parse_toml
from shaftcheck.workbench.document.spans import KeyPath

BY_QUANTITY = {"hand": ("value", "tolerance"), "limits": ("min", "max")}
"""The tables whose keys are names of quantities, with the keys that each of those may hold."""


@dataclass(frozen=True)
class TypedCase:
    """What a text says, valid as a case or not."""

    tables: dict[str, Any]
    """Under the proper keys, with each shorthand written out. Unknown keys stay as they are."""
    typed_paths: dict[KeyPath, KeyPath]
    """For each path into `tables`, the path in the text."""

    def get(self, path: KeyPath) -> Any:
        """The value at a path, or None."""
        return value_at(self.tables, path) if path in self.typed_paths else None

    def known_part(self, path: KeyPath) -> KeyPath:
        """The longest beginning of a path that the text has."""
        return next(path[:n] for n in range(len(path), -1, -1) if path[:n] in self.typed_paths)

    def entries(self, table: str) -> list[dict[str, Any]]:
        """The entries of a table that repeats. One that is no table counts as empty."""
        listed = self.tables.get(table)
        return [e if isinstance(e, dict) else {} for e in listed] if type(listed) is list else []


@lru_cache(maxsize=4)
def typed_case(text: str) -> TypedCase:
    """What a text says. Raises `CaseError` if it is not TOML."""
    paths: dict[KeyPath, KeyPath] = {(): ()}

    def table(given: dict[str, Any], model: Any, path: KeyPath) -> dict[str, Any]:
        known = {name: key for key in table_keys(model).values() for name in (key.key, key.field)}
        values = {}
        for word, each in given.items():
            key = known.get(folded(word))
            name = key.key if key and key.key not in values else word
            paths[*path, name] = (*paths[path], word)
            values[name] = value(each, key, (*path, name)) if key else each
        return values

    def value(given: Any, key: TableKey, path: KeyPath) -> Any:
        if key.key in BY_QUANTITY and isinstance(given, dict):
            stated = dict(flattened(given, BY_QUANTITY[key.key]))
            for name, typed in _dotted_names(given, paths[path]):
                if name in stated:
                    paths[*path, name] = typed
            return stated
        if key.repeated and isinstance(given, list | dict):
            lone = isinstance(given, dict)
            entries = []
            for index, entry in enumerate([given] if lone else given):
                paths[*path, index] = paths[path] if lone else (*paths[path], index)
                entries.append(
                    table(entry, key.table, (*path, index)) if isinstance(entry, dict) else entry
                )
            return entries
        if key.table and isinstance(given, str) and not key.repeated:
            if isinstance(expanded := key.table._expand(given), dict):
                paths.update({(*path, name): paths[path] for name in expanded})
            return expanded
        return table(given, key.table, path) if key.table and isinstance(given, dict) else given

    return TypedCase(table(parse_toml(text), Case, ()), paths)


def value_at(tables: Any, path: KeyPath) -> Any:
    """The value that a path leads to."""
    for step in path:
        tables = tables[step]
    return tables


def _dotted_names(
    table: dict[str, Any], path: KeyPath, before: str = ""
) -> Iterator[tuple[str, KeyPath]]:
    """Each key in nested tables as a dotted name, with its path."""
    for key, value in table.items():
        name = before + ".".join(word.strip() for word in key.split("."))
        yield name, (*path, key)
        if isinstance(value, dict):
            yield from _dotted_names(value, (*path, key), f"{name}.")
