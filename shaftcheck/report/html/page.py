"""The HTML report: which quantities it lists and works out, and the order of its parts."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache, partial
from typing import Any

from jinja2 import Template

from shaftcheck._typing import Progress, no_progress
from shaftcheck._version import __version__
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.report.content.inputs import input_tables
from shaftcheck.report.content.summary import (
    chief_quantities,
    key_figures,
    limit_text,
    omitted_by_reason,
    outline,
)
from shaftcheck.report.html.pictures import Picture, Pictures, pictures_of
from shaftcheck.report.html.rendering import templates
from shaftcheck.report.html.working import PageWorking
from shaftcheck.report.tables import ReportTable
from shaftcheck.verify.result import Result, studies_of

_MOST_LISTED = 1200
"""The most quantities in the folded table of all the rest."""
_MOST_SOURCE = 200_000
"""The most characters of the case file."""
_MODE_FAMILIES = ("natural_frequency", "critical_speed", "torsional_frequency")
"""The families of which every mode is in the main table."""
_INCLUDED = ("working.html", "parts.css", "report.css")
"""The templates within the page's, which are compiled while the workers still draw."""


def report_html(result: Result, progress: Progress = no_progress) -> str:
    """The whole report as the text of one HTML file."""
    text = cache(partial(_page_without_pictures, result))
    pictures = pictures_of(result, progress, text)
    template, content = text()
    contents = list(_contents(result, pictures, has_working=bool(content["working"].blocks)))
    return template.render(content, pictures=pictures, contents=contents)


def _page_without_pictures(result: Result) -> tuple[Template, dict[str, Any]]:
    """The page's template, and all that fills it but the pictures. The long tables are written."""
    case, figures = result.case, key_figures(result)
    chief = chief_quantities(result, (figure.name for figure in figures))
    working = PageWorking(case, (result[name] for name in _worked(result, chief)))
    tabled = {*chief, *(n for n in result if QuantityName.parse(n).family in _MODE_FAMILIES)}
    rest = [quantity for name, quantity in result.items() if name not in tabled]
    listed = sorted(rest, key=lambda quantity: not quantity.value)[:_MOST_LISTED]
    environment = templates(case)
    for included in _INCLUDED:
        environment.get_template(included)
    parts: Any = environment.get_template("parts.html").module
    return environment.get_template("report.html"), {
        "case": case,
        "result": result,
        "outline": outline(result),
        "figures": figures,
        "limits": [(limit.met, limit_text(result, limit)) for limit in result.limits],
        "inputs": input_tables(case),
        "tabled": [quantity for name, quantity in result.items() if name in tabled],
        "rest": listed,
        "rest_table": parts.results(listed, working.blocks),
        "unlisted": len(rest) - len(listed),
        "checks": [check for quantity in result.values() for check in quantity.checks],
        "working": working,
        "omitted": omitted_by_reason(result),
        "source": case.source[:_MOST_SOURCE],
        "version": __version__,
    }


def _contents(
    result: Result, pictures: Pictures, *, has_working: bool
) -> Iterator[tuple[str, str, Sequence[Picture | ReportTable]]]:
    """The id and title of each part of the page that is not empty, with a chapter's blocks."""
    yield "conclusion", "Conclusion", ()
    if input_tables(result.case):
        without_shaft = "The train" if result.case.inertias else "The sections"
        yield "shaft", "The shaft" if result.case.segments else without_shaft, ()
    yield from ((c.anchor, c.title, blocks) for c, blocks in pictures.chapters if c.before_checks)
    if result:
        checked = any(quantity.checks for quantity in result.values())
        yield "checks", "Cross-checks" if checked else "Results", ()
    if has_working:
        yield "working", "Working", ()
    yield from ((c.anchor, c.title, b) for c, b in pictures.chapters if not c.before_checks)
    if pictures.fields or pictures.notches:
        yield "stress", "Stress fields", ()
    yield "basis", "Assumptions and input", ()


def _worked(result: Result, chief: Collection[str]) -> list[str]:
    """The names whose working is shown, hand values first. One notch's Kt stands for the rest."""
    factors = [name for name in chief if QuantityName.parse(name).family == "kt"]
    governing = result.get(studies_of(result).governing or "")

    def distance(name: str) -> float:
        return abs((result[name].at or 0.0) - (governing.at or 0.0)) if governing else 0.0

    passed_over = sorted(factors, key=distance)[1:]
    others = (name for name in result if name in chief and name not in passed_over)
    return list(dict.fromkeys([*result.hand, *others]))
