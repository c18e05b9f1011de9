"""Changes to a TOML text that leave every other character as it is. tomlkit writes what is new."""

import re
import tomllib
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import tomlkit

from shaftcheck.workbench.document.spans import (
    KeyPath,
    TextSpan,
    line_end,
    line_start,
    spans_of,
    spans_under,
)

_COMMA_AFTER = re.compile(r"[ \t]*,[ \t]*")
_COMMA_BELOW = re.compile(r"(?:\s|#[^\n]*)*+,")
_COMMA_BEFORE = re.compile(r",[ \t]*\Z")


def replaced(text: str, path: KeyPath, value: Any) -> str:
    """The text with another value at a path that it has."""
    first, *others = spans_under(text, path)
    if first.path == path and first.kind != "table" and not others:
        return _spliced(text, first.value_start, first.end, _written(value))
    return with_key(without(text, path), path, value)


def with_key(text: str, path: KeyPath, value: Any) -> str:
    """The text with a new key, after the others of the nearest table that is written out."""
    tables = (s for s in spans_of(text) if s.path == path[: len(s.path)] and s.path != path)
    table = max(tables, key=lambda span: len(span.path))
    pair = _pair(path[len(table.path) :], value)
    if table.kind != "table":
        body = text[table.value_start + 1 : table.end - 1]
        if not body.strip():
            return _spliced(text, table.value_start, table.end, f"{{ {pair} }}")
        end = table.value_start + 1 + len(body.rstrip())
        return _spliced(text, end, end, f", {pair}")
    if not table.end:  # the first key of the top level goes under the opening comments
        head = re.match(r"(?:#.*\n)*", text)
        start = head.end() if head else 0
        return _spliced(text, start, start, f"{pair}\n" + ("\n" if text[start:][:1] == "[" else ""))
    end = line_end(text, table.end)
    return _spliced(text, end, end, f"\n{_indent(text, table.end)}{pair}")


def with_table(text: str, key: str, keys: Mapping[str, Any], *, repeats: bool) -> str:
    """The text with a new [table], or the first [[entry]] of one, at its end."""
    before = f"{text.rstrip()}\n\n" if text.strip() else ""
    return f"{before}{_block((key,), keys, repeats=repeats)}\n"


def with_entry(text: str, path: KeyPath, index: int, entry: Mapping[str, Any]) -> str:
    """The text with an entry put into a list of tables, after the one before this index."""
    holder = spans_under(text, path)[0]
    before = spans_under(text, (*path, index - 1))
    if holder.kind == "table":
        end = line_end(text, before[-1].end)
        return _spliced(text, end, end, f"\n\n{_block(path, entry, repeats=True)}")
    if not before:
        return _spliced(text, holder.value_start + 1, holder.value_start + 1, _written(entry))
    item = before[0]
    if text[line_start(text, item.start) : item.start].strip():
        return _spliced(text, item.end, item.end, f", {_written(entry)}")
    line, end = f"\n{_indent(text, item.start)}{_written(entry)}", line_end(text, item.end)
    if re.fullmatch(r"\s*,\s*(#.*)?", text[item.end : end]):
        return _spliced(text, end, end, f"{line},")
    return _spliced(text, item.end, item.end, f",{line}")


def as_list(text: str, path: KeyPath) -> str:
    """The text with a lone table turned into a list of that one entry."""
    span = spans_under(text, path)[0]
    if span.path != path:  # it is made of dotted keys
        table: Any = tomllib.loads(text, parse_float=Decimal)
        for key in path:
            table = table[key]
        return replaced(text, path, [table])
    start, end = span.value_start, span.end
    if span.kind == "table":
        start, end = span.start, span.value_start
    return _spliced(text, start, end, f"[{text[start:end]}]")


def without(text: str, path: KeyPath) -> str:
    """The text without the value at a path. Comments on lines of their own stay."""
    for span in reversed(spans_under(text, path)):
        text = _without_lines(text, span) if span.kind in ("table", "pair") else _cut(text, span)
    return text


def _without_lines(text: str, span: TextSpan) -> str:
    start, end = line_start(text, span.start), line_end(text, span.end) + 1
    if span.kind == "pair":
        return _spliced(text, start, end, "")
    if comments := re.findall(r"(?m)^[ \t]*#.*\n", text[start:end]):
        return _spliced(text, start, end, "".join(comments))
    if text[end : end + 1] == "\n":
        return _spliced(text, start, end + 1, "")
    return (
        text[:start].rstrip("\n") + "\n"
        if start and end >= len(text)
        else text[:start] + text[end:]
    )


def _cut(text: str, span: TextSpan) -> str:
    """Cut an item out of a list or an inline table, with its comma, and its line if that is all."""
    start, end, line = span.start, span.end, line_start(text, span.start)
    if comma := _COMMA_AFTER.match(text, end):
        end = comma.end()
    elif comma := _COMMA_BEFORE.search(text, line, start):
        start = comma.start()
    elif comma := _COMMA_BELOW.match(text, end):
        text = _spliced(text, comma.end() - 1, comma.end(), " ")
    rest = line_end(text, end)
    if re.fullmatch(r"\s*(#.*)?", text[line:start] + text[end:rest]):
        start, end = line, rest + 1
    return _spliced(text, start, end, "")


def _spliced(text: str, start: int, end: int, new: str) -> str:
    return f"{text[:start]}{new}{text[end:]}"


def _indent(text: str, position: int) -> str:
    line = text[line_start(text, position) : position]
    return line[: len(line) - len(line.lstrip())]


def _block(path: KeyPath, keys: Mapping[str, Any], *, repeats: bool) -> str:
    header = f"[[{_dotted(path)}]]" if repeats else f"[{_dotted(path)}]"
    return "\n".join([header, *(_pair((key,), value) for key, value in keys.items())])


def _pair(keys: KeyPath, value: Any) -> str:
    return f"{_dotted(keys)} = {_written(value)}"


def _dotted(path: KeyPath) -> str:
    return ".".join(tomlkit.key(key).as_string() for key in path if isinstance(key, str))


def _written(value: Any) -> str:
    """A value on one line. A `Decimal` keeps its digits, which count in a hand value."""
    if isinstance(value, Mapping):
        pairs = ", ".join(_pair((key,), each) for key, each in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]"
    if isinstance(value, str):
        value = re.sub(r"[\x00-\x1f\x7f\ufeff]", " ", value)
    return str(value) if isinstance(value, Decimal) else str(tomlkit.item(value).as_string())
