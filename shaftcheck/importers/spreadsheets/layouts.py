"""The choice of the worksheet that holds the shaft, and of the reader for its layout."""

from shaftcheck.cases.errors import input_error
from shaftcheck.importers.imported_case import ImportedCase
from shaftcheck.importers.spreadsheets import segment_table, xltrc
from shaftcheck.importers.spreadsheets.header import find_header, has_header
from shaftcheck.importers.spreadsheets.worksheets import Worksheet


def read_worksheets(worksheets: list[Worksheet]) -> ImportedCase:
    """The shaft on the first visible worksheet that has one. Other worksheets are named."""
    shafts = [each for each in worksheets if xltrc.has_elements(each) or has_header(each)]
    if not shafts:
        mend = 'Head the columns "Length (mm)" and "Diameter (mm)", with one row for each segment.'
        raise input_error("", "no row has the headings of a length and a diameter", mend)
    chosen = next((each for each in shafts if not each.hidden), None)
    if chosen is None:
        cause = "it is hidden, so it may be out of date, and no visible worksheet has a shaft"
        raise input_error(
            f'worksheet "{shafts[0].name}"', cause, "Unhide it if it is the right one."
        )

    others = [each for each in worksheets if each is not chosen and each.name and each.rows]
    if xltrc.has_elements(chosen):
        # The discs on a worksheet that has a shaft of its own belong to that shaft.
        discs = xltrc.disc_worksheet([chosen, *(each for each in others if each not in shafts)])
        others = [each for each in others if each is not discs]
        imported = xltrc.read(chosen, discs)
    else:
        imported = segment_table.read(chosen, find_header(chosen))
    for other in others:
        if other.hidden:
            imported.note(f'Worksheet "{other.name}" is hidden, and is not read.')
        elif other in shafts:
            imported.note(
                f'Worksheet "{other.name}" has a segment table too, which is not read. The shaft '
                f'is that of "{chosen.name}": move another worksheet to the front to import it.'
            )
        else:
            imported.note(f'Worksheet "{other.name}" is not read.')
    return imported
