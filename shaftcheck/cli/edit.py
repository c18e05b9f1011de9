"""`shaftcheck edit`: the workbench."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

from typer import Argument, Option


def command(
    case: Annotated[
        Path | None,
        Argument(metavar="[CASE]", help="A case file. A new one is made at the first save."),
    ] = None,
    port: Annotated[
        int, Option(metavar="N", min=0, max=65535, help="The port; by default, any that is free.")
    ] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Edit a case in the browser, with results that follow each edit."""
    from shaftcheck.report.terminal.console import tell
    from shaftcheck.workbench.web.server import serve

    with suppress(KeyboardInterrupt):
        if serve(case, port, open_browser=not no_browser):
            tell("The last edits were not saved.", "yellow")
