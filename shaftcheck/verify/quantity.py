"""A computed quantity, and the cross-checks that it carries."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from math import isclose
from typing import Any, Literal

from shaftcheck._display import notebook_html
from shaftcheck.analytic.working import Working, WorkingLines
from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.quantities import family_of
from shaftcheck.cases.units.kinds import Kind, UnitSystem
from shaftcheck.cases.units.parse import read_quantity

Relation = Literal["equal", "upper bound", "lower bound", "estimate"]
"""What a cross-check promises about its own value, against the quantity's."""


UNSAFE_GAP = 0.01
"""An estimate must flatter the design by more than this share to be flagged as unsafe."""


@dataclass(frozen=True)
class Check:
    """A cross-check: a second value for a quantity, from the other route. Values are in SI."""

    method: str
    value: float
    relation: Relation
    holds: bool
    """Whether the value keeps the promise of its `relation`, within the stated errors."""
    gap: float | None
    """This value's excess over the quantity's, as a share of it; None if the quantity is zero."""
    unsafe: bool = False
    """Whether an estimate errs to the side that flatters the design."""
    note: str = ""
    explain: Callable[[], Working] = field(default=tuple, repr=False, compare=False)
    units: UnitSystem = field(default="metric", repr=False, compare=False)
    """The system of units in which its working shows itself."""

    @property
    def working(self) -> Working:
        """The handbook's steps to this value."""
        return WorkingLines(self.explain(), self.units)

    def __getstate__(self) -> dict[str, Any]:
        return _picklable(self)


@dataclass(frozen=True, repr=False)
class Quantity:
    """A named result in SI, with its cross-checks.

    Only a life, a safety factor or an instability speed is infinite.
    """

    name: str
    value: float
    method: str
    error: float
    """An estimate of the numerical error, in the value's unit."""
    checks: tuple[Check, ...] = ()
    at: float | None = None
    """Its position along the shaft."""
    note: str = ""
    """A whirl direction, a governing place, or why no second route covers it."""
    explain: Callable[[], Working] = field(default=tuple, repr=False, compare=False)
    units: UnitSystem = field(default="metric", repr=False, compare=False)
    """The system of units in which it shows itself."""

    def __post_init__(self) -> None:
        if self.units != "metric":
            checks = tuple(replace(check, units=self.units) for check in self.checks)
            object.__setattr__(self, "checks", checks)

    def __repr__(self) -> str:
        place = "" if self.at is None else f" at {Kind.LENGTH.show(self.at, self.units)}"
        value = self.kind.show(self.value, self.units)
        method = "empirical: one route" if self.method == "empirical" else f"by {self.method}"
        return f"<Quantity {self.name} = {value}{place}, {method}>"

    def _repr_html_(self) -> str:
        return notebook_html(self)

    def __float__(self) -> float:
        return float(self.value)

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else str(self)

    def __getstate__(self) -> dict[str, Any]:
        return _picklable(self)

    def to(self, unit: str) -> float:
        """The value in another unit, such as "Hz", "mm" or "lbf*in".

        Any unit that a case file takes for this kind of quantity will do.
        """
        entry = f'{self.name} to "{unit}"'
        try:
            one = read_quantity(f"1 {unit}", self.kind)
        except CaseError as error:
            raise error.under(entry) from None
        if not isclose(one.value, one.unit_size):
            raise input_error(entry, "there is a number in it", "Give the unit alone.")
        return self.value / one.unit_size

    @property
    def kind(self) -> Kind:
        """The kind of physical quantity, such as a length or a stress."""
        return family_of(self.name).kind

    @property
    def unit(self) -> str:
        """The SI unit of `value`."""
        return self.kind.si

    @property
    def working(self) -> Working:
        """The steps to this value, where a handbook formula gave it."""
        return WorkingLines(self.explain(), self.units)


class WorkingOnRequest(ABC):
    """A working that can be pickled as it is, and is worked out only when it is read."""

    @abstractmethod
    def __call__(self) -> Working: ...


def _picklable(explained: Check | Quantity) -> dict[str, Any]:
    """The fields for pickle, with the working written out in place of the solver that gives it."""
    if isinstance(explained.explain, WorkingOnRequest):
        return vars(explained)
    return vars(explained) | {"explain": partial(tuple, explained.working)}


def is_by_elements(quantity: Quantity) -> bool:
    """Whether finite elements gave a quantity, directly or through a table of their solutions."""
    return quantity.method.endswith(("-fe", "-fe-table"))


def cross_check(
    method: str,
    value: float,
    relation: Relation,
    against: float,
    error: float = 0.0,
    *,
    unsafe: Literal["above", "below"] | None = None,
    note: str = "",
    explain: Callable[[], Working] = tuple,
) -> Check:
    """A cross-check of the value `against`, judged on what its `relation` promises.

    `error` is the stated error of both routes together. `unsafe` is the side on which an estimate
    flatters the design; it is flagged once it lies there by more than the error and `UNSAFE_GAP`.
    """
    excess = 0.0 if value == against else float(value - against)
    holds = {
        "equal": abs(excess) <= error,
        "upper bound": excess >= -error,
        "lower bound": excess <= error,
        "estimate": True,
    }[relation]
    margin = max(error, UNSAFE_GAP * abs(against))
    flatters = {"above": excess > margin, "below": excess < -margin, None: False}[unsafe]
    gap = excess / abs(against) if against else None if excess else 0.0
    return Check(method, float(value), relation, bool(holds), gap, bool(flatters), note, explain)
