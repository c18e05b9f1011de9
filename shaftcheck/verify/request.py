"""What each study of a case (statics, speeds, notches, strength, solid) hands back."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, Self

from shaftcheck._typing import Progress, no_progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.hand_and_limits import Limit
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.verify.added_loads import AddedLoads
from shaftcheck.verify.quantity import Quantity


@dataclass(frozen=True)
class Request:
    """The quantities that are asked for; None asks for all. A study may return more.

    Each name is a quantity's, or its first words: "kt", "kt.N" or "kt.N.bending".
    """

    names: Collection[str] | None = None
    progress: Progress = no_progress
    """Told what slow task is under way, and the share of it that is done."""
    values_only: bool = False
    """Whether only the values of these whole names are read, as for a variant of a case.

    A study may then leave out its cross-checks, its notes, and every other quantity.
    """

    def wants(self, *patterns: str) -> bool:
        """Whether some quantity under one of these patterns is asked for.

        A pattern is the first words of a name, where "*" stands for any one word: "kt.N",
        "safety.*.goodman".
        """
        if self.names is None:
            return bool(patterns)
        return any(self._matches(pattern, whole=False) for pattern in patterns)

    def covers(self, pattern: str) -> bool:
        """Whether every quantity under this pattern is asked for."""
        return self._matches(pattern, whole=True)

    def named(self, case: Case) -> list[QuantityName]:
        """What the request, the hand values and the limits name outright."""
        claimed = [hand.name for hand in case.hand] + [limit.name for limit in case.limits]
        return [QuantityName.parse(name) for name in (*claimed, *(self.names or ()))]

    def names_family(self, case: Case, *families: str) -> bool:
        """Whether the request, a hand value or a limit names any of these families outright."""
        return any(name.family in families for name in self.named(case))

    def _matches(self, pattern: str, *, whole: bool) -> bool:
        if self.names is None:
            return True
        words = pattern.split(".")
        return words[0] in self._by_first_word and any(
            all(word in (asked, "*") for asked, word in zip(name, words, strict=False))
            for name in self._by_first_word[words[0]]
            if not whole or len(name) <= len(words)
        )

    @cached_property
    def _by_first_word(self) -> dict[str, list[list[str]]]:
        """The words of each name, filed under its first word and under "*"."""
        filed: dict[str, list[list[str]]] = {}
        for words in (name.split(".") for name in self.names or ()):
            for first in (words[0], "*"):
                filed.setdefault(first, []).append(words)
        return filed


EVERYTHING = Request()


class Danger(str):
    """A warning so grave that the closing sentence names it too, in the words of `clause`."""

    clause: str

    def __new__(cls, warning: str, clause: str = "") -> Self:
        danger = super().__new__(cls, warning)
        danger.clause = clause
        return danger


@dataclass(frozen=True)
class Alternative:
    """A value that a hand calculation may have reached in place of the result."""

    value: float
    verdict: Literal["approximate", "wrong"]
    """A legitimate simpler method is approximate; a slip is wrong."""
    reason: str
    """A clause that names the method or slip, as "Kf was forgotten"."""
    advice: str = ""
    """What to change, if it may be the case that is at fault. It has no full stop."""
    weight: float = 1.0
    """How common it is: about 3 for what every class does, and 0.3 for a rarity."""


@dataclass(frozen=True)
class Requirement:
    """A limit on a quantity, and what sets it."""

    limit: Limit
    origin: str
    """As "[design] factor"."""


@dataclass(frozen=True, kw_only=True)
class Findings:
    """A study's quantities, and what the user should know about them.

    Sentences are in the case's own units. Each study extends this with its solutions.
    """

    quantities: Mapping[str, Quantity] = field(default_factory=dict)
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    omitted: Mapping[str, str] = field(default_factory=dict)
    """For a family, or any longer start of a name: why it is left out, and what to add."""
    requirements: tuple[Requirement, ...] = ()
    """Limits that the case sets outside `[limits]`."""
    added_loads: tuple[AddedLoads, ...] = ()
    """Internal loads from vibration, which the strength study adds to the static ones."""

    def alternatives(self, name: str) -> Iterator[Alternative]:
        """The simpler methods and slips that are peculiar to one of this study's quantities."""
        return iter(())
