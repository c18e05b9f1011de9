"""Where each table, key and list item stands in a TOML text.

Neither tomllib nor tomlkit tells this. A document that has been through tomlkit also has its
[[entries]] gathered by table, and loses the comment that follows an entry when that is removed.
"""

import re
import tomllib
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

KeyPath = tuple[str | int, ...]
"""The keys and list indices that lead to a value, as ("segment", 2, "diameter")."""

_STRING = r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""
_LONG_STRING = r'''"""(?:[^\\]|\\[\s\S])*?"{3,5}|''' + r"'''[\s\S]*?'{3,5}"
_WORD = re.compile(rf"{_STRING}|[\w-]+")
_KEY = re.compile(rf"(?:[ \t.]*+(?:{_WORD.pattern}))++[ \t]*+")
_PLAIN_VALUE = re.compile(rf"{_LONG_STRING}|{_STRING}|[^,\]}}#\n]*[^,\]}}#\s]")
_FILLER = re.compile(r"(?:[\s,=]|#[^\n]*)*+")


@dataclass(frozen=True)
class TextSpan:
    """A stretch of the text: a [header] with its keys, a `key = value` pair, or a list's item."""

    path: KeyPath
    kind: Literal["table", "pair", "inline pair", "item"]
    start: int
    value_start: int
    """Where the value begins; in a table, where its header ends."""
    end: int


@lru_cache(maxsize=4)
def spans_of(text: str) -> tuple[TextSpan, ...]:
    """The spans of a text that is valid TOML, in order. The first is the top-level table's."""
    return tuple(sorted(_SpanReader(text).read(), key=lambda s: (s.start, len(s.path))))


def spans_under(text: str, path: KeyPath) -> list[TextSpan]:
    """The outermost spans that together hold the value at this path."""
    found: list[TextSpan] = []
    for span in spans_of(text):
        if span.path[: len(path)] == path and not (found and span.end <= found[-1].end):
            found.append(span)
    return found


def line_start(text: str, position: int) -> int:
    """Where the line of this position begins."""
    return text.rfind("\n", 0, position) + 1


def line_end(text: str, position: int) -> int:
    """Where the line of this position ends, before its line break."""
    return end if (end := text.find("\n", position)) >= 0 else len(text)


class _SpanReader:
    """One pass over a text, which is known to be valid."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._at = 0
        self._spans: list[TextSpan] = []
        self._entries: Counter[KeyPath] = Counter()

    def read(self) -> list[TextSpan]:
        self._table((), 0)
        while self._next():
            start = self._at
            self._table(self._header(), start)
        return self._spans

    def _next(self) -> str:
        """Pass over spaces, comments and separators, and look at the character after them."""
        self._take(_FILLER)
        return self._text[self._at : self._at + 1]

    def _take(self, pattern: re.Pattern[str]) -> str:
        match = pattern.match(self._text, self._at)
        assert match is not None
        self._at = match.end()
        return match[0]

    def _key(self) -> list[str]:
        words = _WORD.findall(self._take(_KEY))
        return [tomllib.loads(f"k={word}")["k"] if word[0] in "\"'" else word for word in words]

    def _header(self) -> KeyPath:
        """The path of the table that a header opens, with the index of each entry on the way."""
        brackets = 2 if self._text.startswith("[[", self._at) else 1
        self._at += brackets
        words = self._key()
        self._at += brackets
        path: KeyPath = ()
        for count, word in enumerate(words, 1):
            path += (word,)
            if brackets == 2 and count == len(words):
                self._entries[path] += 1
            if path in self._entries:
                path += (self._entries[path] - 1,)
        return path

    def _table(self, path: KeyPath, start: int) -> None:
        header_end = end = self._at
        while self._next() not in ("[", ""):
            self._pair(path, "pair")
            end = self._at
        self._spans.append(TextSpan(path, "table", start, header_end, end))

    def _pair(self, table: KeyPath, kind: Literal["pair", "inline pair"]) -> None:
        start, path = self._at, (*table, *self._key())
        self._next()
        value_start = self._at
        self._value(path)
        self._spans.append(TextSpan(path, kind, start, value_start, self._at))

    def _value(self, path: KeyPath) -> None:
        if (opening := self._next()) not in "[{":
            self._take(_PLAIN_VALUE)
            return
        self._at += 1
        index = 0
        while self._next() not in "]}":
            if opening == "{":
                self._pair(path, "inline pair")
            else:
                start = self._at
                self._value((*path, index))
                self._spans.append(TextSpan((*path, index), "item", start, start, self._at))
                index += 1
        self._at += 1
