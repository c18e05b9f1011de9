"""Each fault at its field and its line, and the lines that each entry takes up."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import Any

from shaftcheck.cases.errors import CaseError, Fault, line_of, unknown_key_of
from shaftcheck.cases.reading.toml_syntax import strict_toml
from shaftcheck.cases.reading.validation_errors import label
from shaftcheck.workbench.document.spans import KeyPath, spans_of, spans_under
from shaftcheck.workbench.document.spelling import BY_QUANTITY, TypedCase, typed_case


def located(text: str, faults: Iterable[Fault]) -> list[dict[str, Any]]:
    """The faults, each with the path of its field and the number of its line, where it has them."""
    try:
        typed = typed_case(text)
    except CaseError:
        return [_fault_data(fault, (), line_of(fault)) for fault in faults]
    text, paths = strict_toml(text), dict(_entry_names(typed))
    found = []
    for fault in faults:
        path = _path(fault, paths)
        known = typed.known_part(path)
        spans = spans_under(text, typed.typed_paths[known]) if known else []
        line = text.count("\n", 0, spans[0].start) + 1 if spans else None
        found.append(_fault_data(fault, path, line))
    return found


def entry_lines(text: str) -> list[tuple[KeyPath, int, int]]:
    """The first and the last line of each entry, each table, and each key of the top level."""
    typed, text = typed_case(text), strict_toml(text)
    breaks = [k for k, character in enumerate(text) if character == "\n"]
    spans = {span.path: span for span in spans_of(text)}
    return [
        (path, bisect_left(breaks, span.start) + 1, bisect_left(breaks, span.end) + 1)
        for path, written in typed.typed_paths.items()
        if [*map(type, path)] in ([str], [str, int]) and (span := spans.get(written))
    ]


def _fault_data(fault: Fault, path: KeyPath, line: int | None) -> dict[str, Any]:
    words = {"entry": fault.entry, "cause": fault.cause, "mend": fault.mend}
    return words | {"path": path, "line": line}


def _entry_names(typed: TypedCase) -> Iterator[tuple[str, KeyPath]]:
    """Each path of the text, under every name by which a fault may give it as its entry."""
    names: dict[KeyPath, list[str]] = {(): [""]}
    for path in typed.typed_paths:
        if path:
            before, last, value = names[path[:-1]], path[-1], typed.get(path)
            if isinstance(last, int):
                own = value.get("name") if isinstance(value, dict) else None
                names[path] = [label(b, last, each) for b in before for each in (own, None)]
            else:
                word = f'"{last}"' if len(path) == 2 and path[0] in BY_QUANTITY else last
                names[path] = [f"{each} {word}".strip() for each in before]
        yield from ((name, path) for name in names[path])
        if path and path[0] in BY_QUANTITY:  # a valid name is given back in its proper letter case
            yield from ((name.casefold(), path) for name in names[path])


def _path(fault: Fault, paths: dict[str, KeyPath]) -> KeyPath:
    """The path that a fault's entry names. Its last keys may be ones that the text lacks."""
    name, lacking = fault.entry, list[str]()
    while (path := paths.get(name, paths.get(name.casefold()))) is None:
        name, _, word = name.rpartition(" ")
        lacking.insert(0, word)
    if (key := unknown_key_of(fault)) is not None:
        return (*path, key)
    return (*path, *lacking) if all(word.isidentifier() for word in lacking) else path
