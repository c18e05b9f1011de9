"""What the page may ask of a session. Each command may give back the path of an entry to select."""

from collections.abc import Callable
from typing import Any

from shaftcheck.cases.examples import example_text
from shaftcheck.cases.reading.decoding import clean_lines
from shaftcheck.workbench.display.forms import entered_value
from shaftcheck.workbench.document import edits, positions
from shaftcheck.workbench.document.history import merged
from shaftcheck.workbench.document.palette import with_new_entry
from shaftcheck.workbench.document.positions import Pointer
from shaftcheck.workbench.document.spans import KeyPath
from shaftcheck.workbench.document.spelling import typed_case
from shaftcheck.workbench.session import Session

_BARE_SHAFT = """\
title = "New shaft"

[material]
name = "AISI 1045 CD"

[[segment]]
length = "{}"
diameter = "{}"
"""
_BARE_SIZES = {"metric": ("400 mm", "40 mm"), "us": ("16 in", "1.5 in")}


def type_text(session: Session, base: str, text: str, gesture: str) -> None:
    """Take what was typed into the text pane, which had `base` before. Other edits are kept."""
    text = clean_lines(text)
    if (both := merged(base, text, session.document.text)) is None:
        session.notify("The same words were changed elsewhere meanwhile. Undo brings that back.")
    session.document.replace(text if both is None else both, "" if both is None else gesture)


def set_field(session: Session, path: KeyPath, value: Any) -> None:
    """Take what was entered in a field. An empty field has no key in the text."""
    text, path = session.document.text, tuple(path)
    value = entered_value(path, value, typed_case(text).get(path), session.reading.units)
    if value is None:
        text = edits.remove(text, path)
    elif path[0] == "segment" and path[2:] == ("length",):
        alone = edits.set_value(text, path, value)
        if (text := positions.with_length(text, int(path[1]), value)) != alone:
            session.notify("What lies beyond this segment has moved with it.")
    else:
        text = edits.set_value(text, path, value)
    session.document.replace(text)


def add(session: Session, table: KeyPath, to: dict[str, float] | None = None) -> KeyPath:
    """Add an entry from the palette."""
    text, path = with_new_entry(session.document.text, tuple(table), Pointer(**to) if to else None)
    session.document.replace(text)
    return path


def remove(session: Session, path: KeyPath) -> None:
    """Remove an entry, a table or a key."""
    if len(path) == 2 and path[0] == "segment":
        session.document.change(lambda text: positions.without_segment(text, int(path[1])))
    else:
        session.document.change(lambda text: edits.remove(text, tuple(path)))


def drag(session: Session, path: KeyPath, to: dict[str, float], gesture: str) -> None:
    """Move something along the shaft."""
    pointer = Pointer(**to)
    session.document.change(lambda text: positions.dragged(text, tuple(path), pointer), gesture)


def start(session: Session, example: str = "", units: str = "metric") -> None:
    """Start anew from an example, or from a bare shaft in these units."""
    text = example_text(example) if example else _BARE_SHAFT.format(*_BARE_SIZES[units])
    start_from(session, text, [])


def start_from(session: Session, text: str, notes: list[str]) -> None:
    """Put another case in place of this one, which Undo brings back."""
    if text != session.document.text:
        session.document.replace(text)
        session.forget_results()
    session.notes = notes


COMMANDS: dict[str, Callable[..., KeyPath | None]] = {
    "type": type_text,
    "set": set_field,
    "add": add,
    "remove": remove,
    "drag": drag,
    "start": start,
    "undo": lambda session: session.document.undo(),
    "redo": lambda session: session.document.redo(),
    "save": Session.save,
    "resolve": Session.resolve_conflict,
    "dismiss": lambda session: session.notes.clear(),
}
