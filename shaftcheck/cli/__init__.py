"""Arguments and exit status. Each command loads what it needs only when it runs."""

from importlib import import_module
from typing import Annotated

import typer

from shaftcheck._own_faults import own_faults_refused
from shaftcheck._version import __version__
from shaftcheck.cases.errors import CaseError
from shaftcheck.cli.streams import spell_what_cannot_be_printed

_COMMANDS = {
    "check": "check",
    "edit": "edit",
    "new": "new",
    "examples": "examples",
    "materials": "materials",
    "speeds": "speeds",
    "notch": "notch",
    "view": "view",
    "sweep": "sweep",
    "import": "importing",
    "schema": "schema",
    "verify": "verify",
}

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
for _name, _module in _COMMANDS.items():
    app.command(_name)(import_module(f"{__name__}.{_module}").command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"shaftcheck {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Solve a shaft by finite elements and by the handbook, and judge your hand values.

    Exit status: 0 all is well; 1 a hand value is wrong, the routes disagree or a limit is missed;
    2 the input is refused.
    """


def main(arguments: list[str] | None = None) -> int:
    """Run a command and return its exit status."""
    spell_what_cannot_be_printed()
    try:
        with own_faults_refused():
            app(arguments, prog_name="shaftcheck")
    except CaseError as error:
        from shaftcheck.report.terminal.input_errors import print_refusal

        print_refusal(error)
        return 2
    except SystemExit as stop:
        return int(stop.code or 0)
    return 0
