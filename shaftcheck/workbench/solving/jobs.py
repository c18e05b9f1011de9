"""What a worker does. A job takes a progress callback first, and gives text back."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from shaftcheck._own_faults import own_faults_refused
from shaftcheck._typing import Progress, no_progress
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.examples import example_text
from shaftcheck.cases.reading.reader import loads
from shaftcheck.report.viewer import viewer_data
from shaftcheck.report.viewer.data import offering_data
from shaftcheck.verify.check import check
from shaftcheck.verify.result import Result
from shaftcheck.workbench.display import diagrams, results
from shaftcheck.workbench.solving.stages import BEAM_FAMILIES

_VIEWS: dict[str, Callable[..., Any]] = {
    "overview": results.overview,
    "readings": diagrams.readings,
    "margins": results.margins,
    "quantities": results.quantities,
    "working": results.working,
    "campbell": diagrams.campbell_diagram,
    "viewer": viewer_data,
    "offering": offering_data,
}
_last: dict[str, Result] = {}
"""The last text that was solved, with its result."""


def view(progress: Progress, text: str, name: str, *arguments: str) -> str:
    """One view of a case's result, as JSON."""
    return _compact(_VIEWS[name](_solved(text, progress), *arguments))


def preview(progress: Progress, text: str) -> str:
    """The part of the overview that needs no notch and no solid to be meshed, as JSON."""
    return _compact(results.preview(check(loads(text), only=BEAM_FAMILIES, progress=progress)))


def report(progress: Progress, text: str) -> str:
    """The calculation report of a case."""
    from shaftcheck.report.html.page import report_html

    return report_html(_solved(text, progress))


def result_json(progress: Progress, text: str) -> str:
    """The JSON of a case, as `shaftcheck check --json` writes it."""
    from shaftcheck.report.json_ import json_text

    return json_text(_solved(text, progress).to_dict())


def imported(progress: Progress, name: str, data: bytes, part: int | None) -> str:
    """An uploaded file as JSON: a case's text with the import's notes, or parts to choose from."""
    from shaftcheck.importers import import_file
    from shaftcheck.importers.cad.choice import SeveralPartsError

    with TemporaryDirectory() as folder:
        (path := Path(folder, name)).write_bytes(data)
        try:
            case = import_file(path, part=part)
        except SeveralPartsError as error:
            return json.dumps({"parts": [[each.number, each.description] for each in error.parts]})
        except CaseError as error:
            faults = (replace(f, entry=f.entry.replace(str(path), name)) for f in error.faults)
            raise CaseError(*faults) from None
    return json.dumps({"text": case.text, "notes": case.notes})


def warm_up() -> None:
    """Check a small case, so that the modules and tables of a check are loaded."""
    text = example_text("starter") + '\n[analysis]\nnotches = "handbook"\n'
    with suppress(CaseError), own_faults_refused():  # a job will tell of it
        view(no_progress, text, "overview")


def _compact(data: Any) -> str:
    return json.dumps(data, allow_nan=False, separators=(",", ":"))


def _solved(text: str, progress: Progress) -> Result:
    if text not in _last:
        result = check(loads(text), progress=progress)
        _last.clear()
        _last[text] = result
    return _last[text]
