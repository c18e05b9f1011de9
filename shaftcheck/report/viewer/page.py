"""The viewer as one page, which holds all that it needs and may request nothing."""

import json
import re
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from jinja2.utils import htmlsafe_json_dumps

from shaftcheck._typing import Progress, no_progress
from shaftcheck._version import __version__
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.rules.required import NO_DIAMETER, NO_SHAFT
from shaftcheck.report.viewer.data import viewer_data
from shaftcheck.report.views.request import View
from shaftcheck.verify.result import Result

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(.+)";\n', re.MULTILINE)
_START = """
document.querySelector("shaft-viewer").show(JSON.parse(document.getElementById("data").text));
"""


def viewer_page(
    source: Case | Result, view: View | None = None, progress: Progress = no_progress
) -> str:
    """The text of one HTML file that shows `viewer_data` of the same arguments."""
    case = source if isinstance(source, Case) else source.case
    data = viewer_data(source, view, progress)
    if not data["offerings"]:
        raise input_error(
            "", "there is no shaft to show", (NO_DIAMETER if case.segments else NO_SHAFT).mend
        )
    script, style = viewer_script() + _START, viewer_style() + _text("page.css")
    environment = Environment(autoescape=True, undefined=StrictUndefined)
    return environment.from_string(_text("page.html")).render(
        title=case.title or "Shaft",
        version=__version__,
        data=htmlsafe_json_dumps(data, json.dumps, separators=(",", ":"), allow_nan=False),
        script=script,
        style=style,
        script_hash=_hash(script),
        style_hash=_hash(style),
    )


def viewer_script() -> str:
    """viewer.js and the modules that it imports, as the text of one module."""
    modules: dict[str, str] = {}

    def add(name: str) -> None:
        text = _text(name)
        for imported in _IMPORT.findall(text):
            add(imported)
        modules[name] = re.sub(r"(?m)^export ", "", _IMPORT.sub("", text))

    add("viewer.js")
    return "\n".join(modules.values())


def viewer_style() -> str:
    """The text of viewer.css."""
    return _text("viewer.css")


def _text(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    """The name by which a Content-Security-Policy allows an inline script or style sheet."""
    return "sha256-" + b64encode(sha256(text.encode()).digest()).decode("ascii")
