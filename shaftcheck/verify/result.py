"""The result of a check: its quantities, verdicts, limits and closing sentence."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

from shaftcheck._display import notebook_html
from shaftcheck._prose import format_count
from shaftcheck._version import __version__
from shaftcheck.cases.case import Case
from shaftcheck.verify import as_data
from shaftcheck.verify.along import AlongShaft, along_shaft
from shaftcheck.verify.deferred import QuantityTable, StudyQuantities
from shaftcheck.verify.hand.verdicts import Verdict
from shaftcheck.verify.limits import LimitCheck
from shaftcheck.verify.quantity import Check, Quantity
from shaftcheck.verify.recall import RecalledStudies
from shaftcheck.verify.sensitivities import Sensitivity
from shaftcheck.verify.studies import Studies, why_missing


class Remarks(NamedTuple):
    """What a check warns of."""

    warnings: tuple[str, ...]
    dangers: tuple[str, ...]
    """The clauses that the closing sentence ends with."""


@dataclass(frozen=True, eq=False, repr=False)
class Result(Mapping[str, Quantity]):
    """A check's quantities by name, with its verdicts, limits and warnings. It can be pickled."""

    case: Case
    hand: Mapping[str, Verdict]
    limits: tuple[LimitCheck, ...]
    _studies: Studies | RecalledStudies
    _find_remarks: Callable[[], Remarks]
    _find_assumptions: Callable[[], Iterable[str]]
    _find_sensitivities: Callable[[], Iterable[Sensitivity]]
    _only: Collection[str] | None = None

    def __getitem__(self, name: str) -> Quantity:
        if name not in self._quantities:
            raise KeyError(f"{name}: {self.why_missing(name)}")
        quantity, units = self._quantities[name], self.case.units
        if units == "metric":
            return quantity
        if name not in self._in_own_units:
            self._in_own_units[name] = replace(quantity, units=units)
        return self._in_own_units[name]

    def __contains__(self, name: object) -> bool:
        return name in self._quantities

    def __iter__(self) -> Iterator[str]:
        return iter(self._quantities)

    def __len__(self) -> int:
        return len(self._quantities)

    def __bool__(self) -> bool:
        return bool(self._quantities)

    def __repr__(self) -> str:
        return f"<Result of {self.case.title!r}: {self.conclusion}>"

    def _repr_html_(self) -> str:
        return notebook_html(self)

    def __getstate__(self) -> dict[str, Any]:
        state = {each.name: getattr(self, each.name) for each in fields(self)}
        if isinstance(self._studies, Studies):
            state["_studies"] = RecalledStudies.of(self.case, self._only, self._studies)
        state["_find_remarks"] = partial(Remarks, *self._remarks)
        state["_find_assumptions"] = partial(tuple, self.assumptions)
        state["_find_sensitivities"] = partial(tuple, self.sensitivities)
        return state

    @cached_property
    def _remarks(self) -> Remarks:
        return self._find_remarks()

    @property
    def warnings(self) -> tuple[str, ...]:
        """Whatever could change a decision, as sentences, with the gravest first."""
        return self._remarks.warnings

    @cached_property
    def assumptions(self) -> tuple[str, ...]:
        """What the check takes for granted, as sentences."""
        return tuple(dict.fromkeys(self._find_assumptions()))

    @cached_property
    def sensitivities(self) -> tuple[Sensitivity, ...]:
        """How far each effect that the case leaves to its default would move the main results."""
        return tuple(self._find_sensitivities())

    @property
    def _quantities(self) -> Mapping[str, Quantity]:
        return self._studies.quantities

    @cached_property
    def _in_own_units(self) -> dict[str, Quantity]:
        """The quantities that have been read, set to show themselves in the case's units."""
        return {}

    @property
    def omitted(self) -> Mapping[str, str]:
        """For each family of quantities that is left out: what to add."""
        return self._studies.omitted

    def why_missing(self, name: str) -> str:
        """Why the result has no quantity of this name, and what to add or to write instead."""
        return why_missing(self.case, self, self.omitted, name)

    def along(self, name: str) -> AlongShaft:
        """A diagram as the arrays `x`, `value` and `handbook`, in SI.

        The name is a quantity's without its place: "moment", "deflection.y", "safety.goodman".
        Where loads fluctuate, the worse state counts. A notch has its own values, which are NaN
        where its Kt is unknown.
        """
        return along_shaft(studies_of(self), name)

    def rows(self) -> list[dict[str, Any]]:
        """One flat dict for each quantity, in SI, as `pandas.DataFrame` takes them."""
        return [as_data.quantity_row(q, self.hand.get(name)) for name, q in self.items()]

    def to_dict(self) -> dict[str, Any]:
        """The data of the JSON output, in SI."""
        return {
            "format": as_data.FORMAT,
            "version": __version__,
            "title": self.case.title,
            "passed": self.passed,
            "conclusion": self.conclusion,
            "quantities": {name: as_data.quantity_data(q) for name, q in self.items()},
            "hand": {name: as_data.verdict_data(each) for name, each in self.hand.items()},
            "limits": [as_data.limit_data(limit) for limit in self.limits],
            "sensitivities": [as_data.sensitivity_data(each) for each in self.sensitivities],
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
            "omitted": dict(self.omitted),
        }

    @cached_property
    def disagreements(self) -> tuple[tuple[Quantity, Check], ...]:
        """The cross-checks that do not hold."""
        given = self._quantities
        table = given.table if isinstance(given, StudyQuantities) else QuantityTable([given])
        found = (self[name] for name in table.disagreeing())
        return tuple((q, check) for q in found for check in q.checks if not check.holds)

    @property
    def passed(self) -> bool:
        """Whether no hand value is wrong, the routes agree, and every limit is met."""
        wrong = any(verdict.verdict == "wrong" for verdict in self.hand.values())
        return not (wrong or self.disagreements) and all(limit.met for limit in self.limits)

    @property
    def conclusion(self) -> str:
        """The outcome in one sentence."""
        clauses = [*self._on_routes(), *self._on_hand(), *self._on_limits()]
        if self.warnings:
            clauses.append(format_count(len(self.warnings), "warning"))
        outcome = f"{'Passed' if self.passed else 'Failed'}: {'; '.join(clauses)}"
        if dangers := dangers_of(self):
            outcome += f"; {'but' if self.passed else 'and'} {', and '.join(dangers)}"
        return f"{outcome}."

    def _on_routes(self) -> Iterator[str]:
        if self.disagreements:
            yield f"the routes disagree on {format_count(len(self.disagreements), 'cross-check')}"
        elif any(check.relation != "estimate" for q in self.values() for check in q.checks):
            yield "the routes agree"
        elif any(quantity.checks for quantity in self.values()):
            yield "the second route gives estimates only"
        else:
            yield "one route only" if self else "nothing could be solved"

    def _on_hand(self) -> Iterator[str]:
        verdicts = [verdict.verdict for verdict in self.hand.values()]
        counts = [(verdicts.count(word), word) for word in ("wrong", "approximate", "right")]
        if verdicts:
            yield "hand values " + ", ".join(f"{n} {word}" for n, word in counts if n)
        wrong = [verdict for verdict in self.hand.values() if verdict.verdict == "wrong"]
        if mistakes := [verdict.name for verdict in wrong if not verdict.carried]:
            spoilt = {mistakes[0]}
            for verdict in (each for each in wrong if each.carried):
                if {each.name for each in wrong} & set(verdict.follows) <= spoilt:
                    spoilt.add(verdict.name)
            clause = f"the {'first' if len(mistakes) > 1 else 'one'} mistake is in {mistakes[0]}"
            if count := len(spoilt) - 1:
                clause += f", and {count} only {'follows' if count == 1 else 'follow'} from it"
            yield clause

    def _on_limits(self) -> Iterator[str]:
        if missed := sum(not limit.met for limit in self.limits):
            yield f"{format_count(missed, 'limit')} missed"
        elif self.limits:
            yield f"{format_count(len(self.limits), 'limit')} met"


def dangers_of(result: Result) -> tuple[str, ...]:
    """A clause for each reason, beside a missed limit, why the shaft may not hold."""
    return result._remarks.dangers


def studies_of(result: Result) -> Studies:
    """The solutions behind a result, for drawing them. They are not part of the public API."""
    studies = result._studies
    return studies if isinstance(studies, Studies) else studies.solved
