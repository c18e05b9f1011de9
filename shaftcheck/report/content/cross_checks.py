"""Quantities beside their cross-checks, and the words for what has only one route."""

from collections.abc import Iterator, Sequence

from shaftcheck.analytic._strength.measure import EMPIRICAL
from shaftcheck.cases.case import Case
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.formatting import gap_text, in_units
from shaftcheck.report.tables import Cell, ReportTable, Row, TableColumn
from shaftcheck.verify.quantity import Check, Quantity, is_by_elements
from shaftcheck.verify.strength.quantities import SAME_KT

_MANY_ESTIMATES = ("kt", "critical_speed")
"""The families in which, on one screen, the first cross-check stands for the others."""


def is_empirical(quantity: Quantity) -> bool:
    """Whether a quantity is a fit to tests, which no second route could confirm."""
    return quantity.method == EMPIRICAL.method


def one_route_text(quantity: Quantity) -> str:
    """What stands in place of the cross-check of a quantity that has none."""
    return "empirical: one route" if is_empirical(quantity) else "one route only"


def shows_position(quantity: Quantity) -> bool:
    """Whether a quantity is an extreme along the shaft, whose name does not tell where it is."""
    return quantity.at is not None and QuantityName.parse(quantity.name).is_extreme


def cross_check_table(case: Case, quantities: Sequence[Quantity], *, brief: bool) -> ReportTable:
    """Each quantity beside its cross-checks. A `brief` table leaves out some of those that hold.

    The headings name a route only if all the results in the column come from that route.
    """
    by_elements = [is_by_elements(quantity) for quantity in quantities]
    if not any(by_elements) and not any(quantity.checks for quantity in quantities):
        values = (
            (q.name, Cell(q.value, kind=q.kind), one_route_text(q) if is_empirical(q) else q.method)
            for q in quantities
        )
        columns = ("Quantity", TableColumn("Handbook", Kind.NUMBER), "Method")
        return ReportTable("", columns, values, case.units)
    routes = ("Finite el.", "Handbook") if all(by_elements) else ("Result", "Second route")
    numbers = (TableColumn(heading, Kind.NUMBER) for heading in (*routes, "Gap"))
    rows = (row for quantity in quantities for row in _rows(case, quantity, brief))
    return ReportTable("", ("Quantity", *numbers, "By"), rows, case.units)


def _rows(case: Case, quantity: Quantity, brief: bool) -> Iterator[Row]:
    """A row for each cross-check that is shown. The first has the quantity's name and value."""
    family, place = QuantityName.parse(quantity.name).family, ""
    # On one screen, the line about the governing safety factor gives the place already.
    if shows_position(quantity) and not (brief and family == "safety"):
        place = f"at {case.show(quantity.at or 0.0, Kind.LENGTH)}"
    own = Cell(quantity.name, remark=place), Cell(quantity.value, kind=quantity.kind)
    if not quantity.checks:
        yield *own, None, None, Cell(one_route_text(quantity), "quiet")
    for check in _telling_checks(quantity) if brief else quantity.checks:
        value = in_units(check.value, quantity.kind, case.units)
        yield *own, value, gap_text(check.gap), _method_cell(check)
        own = Cell(None), Cell(None)


def _telling_checks(quantity: Quantity) -> Sequence[Check]:
    """The cross-checks without those that hold and add little to the others."""
    if QuantityName.parse(quantity.name).family in _MANY_ESTIMATES:
        return [*quantity.checks[:1], *(c for c in quantity.checks[1:] if not c.holds)]
    return [c for c in quantity.checks if c.method != SAME_KT or not c.holds] or quantity.checks


def _method_cell(check: Check) -> Cell:
    if not check.holds:
        return Cell(f"{check.method}: DISAGREES", "bad")
    if check.unsafe:
        return Cell(f"{check.method}: unsafe", "doubt")
    return Cell(check.method, "quiet")
