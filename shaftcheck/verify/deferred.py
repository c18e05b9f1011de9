"""Quantities that are written out, and studies that are solved, only when they are read.

A check finds about a thousand quantities, and its verdict needs only to know whether their
cross-checks hold. A study can tell that from its arrays, so it hands over the names at once and the
`Quantity` objects on request. A study that nothing else rests on hands over only its families.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Generic, TypeVar

from shaftcheck.cases.quantities import QuantityName
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.request import Findings

_Study = TypeVar("_Study", bound=Findings, covariant=True)


@dataclass(frozen=True, eq=False)
class Deferred:
    """Some quantities by name, and the function that writes them out."""

    names: Sequence[str]
    write: Callable[[], Iterable[Quantity]]
    agree: bool | Callable[[], bool]
    """Whether all their cross-checks are sure to hold. If not, they are written out to see."""
    certain: bool = True
    """Whether each name is sure to have a quantity. If not, only writing them out can tell."""

    @cached_property
    def surely_agree(self) -> bool:
        return self.agree() if callable(self.agree) else self.agree

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        return {quantity.name: quantity for quantity in self.write()}


@dataclass(frozen=True, eq=False)
class Postponed(Generic[_Study]):
    """A study that is solved when it is first read. It sets no limit and adds no load."""

    families: Collection[str]
    """Every family of which the study may give a quantity."""
    solve: Callable[[], _Study]

    @cached_property
    def findings(self) -> _Study:
        return self.solve()


def findings_of(study: _Study | Postponed[_Study]) -> _Study:
    """A study's findings, which are solved now if they were postponed."""
    return study.findings if isinstance(study, Postponed) else study


def changed(
    study: _Study | Postponed[_Study], change: Callable[[_Study], _Study]
) -> _Study | Postponed[_Study]:
    """A study with a change to its findings, which waits if they do."""
    if isinstance(study, Postponed):
        return Postponed(study.families, lambda: change(study.findings))
    return change(study)


class QuantityTable(Mapping[str, Quantity]):
    """Quantities by name, in the order of their parts. A later one replaces one of its name."""

    def __init__(self, parts: Iterable[Quantity | Deferred | Mapping[str, Quantity]] = ()) -> None:
        self._entries: dict[str, Quantity | Deferred] = {}
        self._deferred: list[Deferred] = []
        self._written: dict[str, Quantity] = {}
        for part in parts:
            if isinstance(part, Deferred):
                self._entries |= dict.fromkeys(part.names, part)
                self._deferred.append(part)
            elif isinstance(part, QuantityTable):
                self._entries |= part._entries
                self._deferred += part._deferred
                self._written |= part._written
            else:
                written = {part.name: part} if isinstance(part, Quantity) else part
                self._entries |= written
                self._written |= written

    def __getitem__(self, name: str) -> Quantity:
        entry = self._entries[name]
        return entry.quantities[name] if isinstance(entry, Deferred) else entry

    def __contains__(self, name: object) -> bool:
        entry = self._entries.get(name) if isinstance(name, str) else None
        if isinstance(entry, Deferred):
            return entry.certain or name in entry.quantities
        return entry is not None

    def __iter__(self) -> Iterator[str]:
        return filter(self.__contains__, self._entries)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return any(True for _ in self)

    def gives(self, family: str, part: str = "") -> bool:
        """Whether any quantity is sure to be of a family, and of one part if that is named.

        Those of the solid model count as one family, "solid".
        """
        return (family, part) in self._kinds

    @cached_property
    def _kinds(self) -> frozenset[tuple[str, str]]:
        groups = [self._written, *(each.names for each in self._deferred if each.certain)]
        return frozenset().union(*(_kinds_of(tuple(names)) for names in groups))

    def disagreeing(self) -> Iterator[str]:
        """The names of the quantities that have a cross-check which does not hold."""
        unsure = (each.names for each in self._deferred if not each.surely_agree)
        in_doubt = set(self._written).union(*unsure)
        for name in filter(in_doubt.__contains__, self._entries):
            if name in self and not all(check.holds for check in self[name].checks):
                yield name


@lru_cache(maxsize=256)
def _kinds_of(names: tuple[str, ...]) -> frozenset[tuple[str, str]]:
    """The family of each name, alone and with its part."""
    parsed = map(QuantityName.parse, names)
    kinds = {("solid" if name.solid else name.family, name.part) for name in parsed}
    return frozenset(kinds | {(family, "") for family, _ in kinds})


class StudyQuantities(Mapping[str, Quantity]):
    """The quantities of several studies. A name solves only the studies that may give it."""

    def __init__(self, studies: Sequence[Findings | Postponed[Findings]]) -> None:
        self._studies = studies
        self._by_family: dict[str, list[Mapping[str, Quantity]]] = {}

    @cached_property
    def table(self) -> QuantityTable:
        """All the quantities, with every study solved."""
        return QuantityTable(findings_of(study).quantities for study in self._studies)

    def _holder(self, name: str) -> Mapping[str, Quantity]:
        """The quantities of the last study that has this name; none if no study has it."""
        if (family := QuantityName.parse(name).family) not in self._by_family:
            self._by_family[family] = [
                findings_of(study).quantities
                for study in reversed(self._studies)
                if not isinstance(study, Postponed) or family in study.families
            ]
        return next((found for found in self._by_family[family] if name in found), {})

    def _source(self, name: str) -> Mapping[str, Quantity]:
        return self.table if "table" in vars(self) else self._holder(name)

    def __getitem__(self, name: str) -> Quantity:
        return self._source(name)[name]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name in self._source(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self.table)

    def __len__(self) -> int:
        return len(self.table)

    def __bool__(self) -> bool:
        return bool(self.table)
