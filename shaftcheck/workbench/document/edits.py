"""A key set, or an entry added or removed, in the spelling and the style that the text has."""

from collections.abc import Mapping
from typing import Any

from shaftcheck.cases.errors import input_error
from shaftcheck.cases.reading.toml_syntax import parse_toml, strict_toml
from shaftcheck.workbench.document import splices
from shaftcheck.workbench.document.spans import KeyPath, spans_of
from shaftcheck.workbench.document.spelling import BY_QUANTITY, typed_case, value_at


def set_value(text: str, path: KeyPath, value: Any) -> str:
    """The text with this value at a path, and with any tables that must be made to hold it."""
    text = strict_toml(text)
    typed = typed_case(text)
    known = typed.known_part(path)
    written, rest = typed.typed_paths[known], path[len(known) :]
    if not rest:
        return splices.replaced(text, written, value)
    if any(isinstance(step, int) for step in rest):
        raise input_error("", "that entry is no longer in the case", "Select another.")
    for key in reversed(rest[1:]):
        value = {key: value}
    if not isinstance(value_at(parse_toml(text), written), dict):  # a shorthand, or a fault
        given = typed.get(known)
        return splices.replaced(
            text, written, (given if isinstance(given, dict) else {}) | {rest[0]: value}
        )
    if not known and len(rest) > 1 and (rest[0] in BY_QUANTITY or not _is_inline(text)):
        return splices.with_table(text, str(rest[0]), value, repeats=False)
    return splices.with_key(text, (*written, rest[0]), value)


def remove(text: str, path: KeyPath) -> str:
    """The text without the value at a path, and without any table that this leaves empty."""
    text = strict_toml(text)
    typed = typed_case(text)
    if not path or path not in typed.typed_paths:
        return text
    while len(path) > 1 and isinstance(path[-2], str) and len(typed.get(path[:-1])) == 1:
        path = path[:-1]
    return splices.without(text, typed.typed_paths[path])


def add_entry(text: str, table: KeyPath, entry: Mapping[str, Any], index: int | None = None) -> str:
    """The text with one more entry in a table that repeats: by default, the last."""
    text = strict_toml(text)
    typed = typed_case(text)
    if not isinstance(entries := typed.get(table), list):
        if entries is None and len(table) == 1 and not _is_inline(text):
            return splices.with_table(text, str(table[0]), entry, repeats=True)
        return set_value(text, table, [entry])
    written = typed.typed_paths[table]
    if typed.typed_paths.get((*table, 0)) == written:
        text = splices.as_list(text, written)
    return splices.with_entry(text, written, len(entries) if index is None else index, entry)


def _is_inline(text: str) -> bool:
    """Whether the text writes its entries as `segment = [{ … }]`, and not as [[segment]]."""
    kinds = [span.kind for span in spans_of(text) if [*map(type, span.path)] == [str, int]]
    return kinds.count("item") > kinds.count("table")
