"""The known name that an unknown one was meant to be.

A user follows a suggestion, and a look-alike of another meaning gives a valid case for another
shaft. So only a misspelling or a listed synonym is suggested; otherwise the choices are listed.
"""

import re
import tomllib
from collections.abc import Collection
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

_LONGEST = 200
"""No name has more characters than this."""
_SHORTEST = 4
"""A word of fewer letters is a symbol, as q, kt or yz, and every letter of it counts."""
_LONG_WORD = 8
"""From this many letters on, a word may have two typos."""


def intended(name: str, known: Collection[str]) -> str | None:
    """The one known name that `name` misspells or is a synonym of, if there is just one.

    >>> intended("belt_angel", ["belt_angle"]), intended("wrap_angle", ["belt_angle"])
    ('belt_angle', None)
    """
    if len(name) > _LONGEST:
        return None
    typed = name.split(".")
    for matches in (_is_respelt, _is_synonym, _is_misspelt):
        found = [
            choice
            for choice in known
            if len(parts := choice.split(".")) == len(typed)
            and all(_is_respelt(*pair) or matches(*pair) for pair in zip(typed, parts, strict=True))
        ]
        if found:
            return found[0] if len(found) == 1 else None
    return None


def listing(name: str, known: Collection[str], most: int = 40) -> str:
    """A sentence that lists the choices. Of too many, it keeps those that look most like `name`."""
    if not known:
        return "There is none to choose from."
    if len(known) <= most:
        return f"Choose from {', '.join(known)}."
    alike = get_close_matches(name[:_LONGEST], list(known), n=min(most, 12), cutoff=0)
    return f"Choose from {', '.join(choice for choice in known if choice in alike)} and others."


@lru_cache(maxsize=4096)
def _words(name: str) -> tuple[str, ...]:
    """The words of a name. The minus of an axis, as in "-x", counts as one."""
    return tuple(re.findall(r"^-(?=\w$)|[^\s_-]+", re.sub("['’]", "", name.lower())))


def _is_respelt(typed: str, known: str) -> bool:
    """Whether two names differ only in letter case, spaces, hyphens and underscores."""
    return "".join(_words(typed)) == "".join(_words(known))


def _is_synonym(typed: str, known: str) -> bool:
    """Whether a name is a listed synonym of another, or has its words in another order."""
    words, theirs = _words(typed), _words(known)
    if "_".join(words) in _tables()["names"].get("_".join(theirs), ()):
        return True
    words = tuple(word if word in theirs else _our_words().get(word, word) for word in words)
    in_any_order = all(word.isalpha() for word in words)
    return words == theirs or (in_any_order and sorted(words) == sorted(theirs))


@cache
def _our_words() -> dict[str, str]:
    """Our word for each listed synonym."""
    return {other: word for word, others in _tables()["words"].items() for other in others}


def _is_misspelt(typed: str, known: str) -> bool:
    """Whether each word of a name is that of another, but for a typing error."""
    words, theirs = _words(typed), _words(known)
    return len(words) == len(theirs) and all(map(_is_typo, words, theirs))


@lru_cache(maxsize=4096)
def _is_typo(typed: str, known: str) -> bool:
    """Whether one word is the other, but for a typing error."""
    if typed == known:
        return True
    if len(known) < _SHORTEST or typed in _tables()["other_meanings"].split():
        return False
    if _undoubled(typed) == _undoubled(known):
        return True
    if not (typed.isalpha() and known.isalpha()):
        return False  # A grade or a numbered place: one character makes it another.
    if typed in (f"{known}s", f"{known}es", known[:-1]):
        return True
    typos = _edit_distance(typed, known)
    if typos == 1 and sorted(typed) == sorted(known):
        return True
    # Another first or last letter tends to make another word: height and weight, gearA and gearB.
    same_ends = (typed[0], typed[-1]) == (known[0], known[-1])
    return same_ends and typos <= (2 if min(len(typed), len(known)) >= _LONG_WORD else 1)


def _undoubled(word: str) -> str:
    return re.sub(r"([a-z])\1+", r"\1", word)


def _edit_distance(first: str, second: str) -> int:
    """The fewest letters to add, drop, change or swap with a neighbour."""
    rows = [list(range(len(second) + 1))]
    for i, a in enumerate(first, 1):
        row = [i]
        for j, b in enumerate(second, 1):
            row.append(min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (a != b)))
            if i > 1 and j > 1 and (a, b) == (second[j - 2], first[i - 2]):
                row[-1] = min(row[-1], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]


@cache
def _tables() -> dict[str, Any]:
    text = files("shaftcheck.cases").joinpath("data/synonyms.toml").read_text(encoding="utf-8")
    return tomllib.loads(text)
