"""`shaftcheck import`."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from shaftcheck.cli.output import announce_files, as_file


def command(
    file: Annotated[
        Path,
        Argument(
            metavar="FILE", help="STEP, DXF, a spreadsheet (CSV, xlsx, xls, ods) or a ROSS rotor."
        ),
    ],
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="CASE", help="The case file; standard output if none."),
    ] = None,
    force: Annotated[bool, Option("--force", help="Write over CASE if it exists.")] = False,
    part: Annotated[
        int | None,
        Option("--part", metavar="N", help="Which solid or view, if the CAD file has several."),
    ] = None,
) -> None:
    """Turn a CAD file, a spreadsheet or a ROSS rotor into a case."""
    from shaftcheck._files import keep_inputs, write_case
    from shaftcheck.importers import import_file
    from shaftcheck.report.terminal.console import tell

    keep_inputs([output], [file])
    imported = import_file(file, part=part)
    if case_file := as_file(output):
        write_case(case_file, imported.text, force=force)
        announce_files(case_file)
    else:
        sys.stdout.write(imported.text)
    for note in imported.notes:
        tell(f"- {note}", "yellow")
