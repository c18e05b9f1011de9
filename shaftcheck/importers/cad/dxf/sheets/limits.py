"""The limits of a drawing, which keep a refusal quick."""

from shaftcheck.cases.errors import CaseError, input_error

ENTITIES = 50_000
"""In the file, and again once its blocks are expanded and its curves are cut into strokes."""
BLOCK_DEPTH = 32
CURVE_POINTS = 500_000
"""Worked out along all the splines, ellipses and arcs."""
CONTACTS = 500_000
"""Between the end of one stroke and another stroke."""
VIEW_STROKES = 3_000
COORDINATE = 1e12


def too_large(what: str, most: int) -> CaseError:
    """The error for a drawing that has more than `most` of something."""
    cause = f"the drawing has more than the limit of {most:,} {what}"
    return input_error("", cause, "Save the view of the shaft as a DXF file of its own.")
