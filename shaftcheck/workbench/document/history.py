"""The case's text, with undo and redo."""

import re
from collections import deque
from collections.abc import Callable
from difflib import SequenceMatcher

from shaftcheck.cases.reading import size_limits

_MOST_UNDONE = 300


class Document:
    """The one text that the forms, the drawing and the text pane of every tab act on."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._past: deque[str] = deque(maxlen=_MOST_UNDONE)
        self._future: list[str] = []
        self._gesture = ""

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def replace(self, text: str, gesture: str = "") -> None:
        """Take a new text. The steps of one gesture, such as a drag, are undone together."""
        size_limits.keep_within(len(text), size_limits.FILE_BYTES, "characters")
        if text != self.text:
            if not self._continues(gesture):
                self._past.append(self.text)
            self.text, self._gesture = text, gesture
            self._future.clear()

    def change(self, edit: Callable[[str], str], gesture: str = "") -> None:
        """Apply an edit. Within a gesture, it applies to the text from before that gesture."""
        self.replace(edit(self._past[-1] if self._continues(gesture) else self.text), gesture)

    def undo(self) -> None:
        if self._past:
            self._future.append(self.text)
            self.text, self._gesture = self._past.pop(), ""

    def redo(self) -> None:
        if self._future:
            self._past.append(self.text)
            self.text, self._gesture = self._future.pop(), ""

    def _continues(self, gesture: str) -> bool:
        return bool(gesture) and gesture == self._gesture


def merged(base: str, ours: str, theirs: str) -> str | None:
    """A text with the changes of two others that began as `base`. None if they clash."""
    if theirs in (base, ours):
        return ours
    for unit in (r".*\n|.+", r"\w+|\W"):  # by lines, and failing that by words
        old, *new = (re.findall(unit, text) for text in (base, ours, theirs))
        changes = {
            (start, end, "".join(each[first:last]))
            for each in new
            for tag, start, end, first, last in SequenceMatcher(None, old, each).get_opcodes()
            if tag != "equal"
        }
        pieces, done = [], 0
        for start, end, text in sorted(changes):
            if start < done:
                break
            pieces += [*old[done:start], text]
            done = end
        else:
            return "".join([*pieces, *old[done:]])
    return None
