"""Telling a STEP file from others, and advice for CAD files that cannot be read."""

import re
from os import PathLike
from pathlib import Path

from shaftcheck.cases.errors import input_error

_STEP_START = re.compile(rb"(?:[^!-~]|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL | re.IGNORECASE)
_OTHER_FORMATS = (
    ".3dm .3mf .asm .brep .catpart .catproduct .f3d .fcstd .iam .iges .igs .ipt .jt .obj .par .prt"
    " .sat .sldasm .sldprt .stl .stpx .x_b .x_t"
)


def is_step(data: bytes) -> bool:
    """Whether a file starts as a STEP file does, in any encoding."""
    return bool(_STEP_START.match(data[:20_000].replace(b"\x00", b"")))


def refuse_if_named_as_cad(path: str | PathLike[str]) -> None:
    """Refuse a file that no reader could make sense of in CAD's terms, if its name suggests CAD."""
    suffix = Path(path).suffix.lower()
    if suffix in (".step", ".stp", ".stpz", ".p21"):
        cause = "this is no STEP file: it does not begin with ISO-10303-21"
        raise input_error(str(path), cause, "Unpack it if it is compressed, or export it again.")
    if suffix in (".dxf", ".dwg"):
        cause = "this is no DXF file" if suffix == ".dxf" else "DWG files are not read"
        raise input_error(str(path), cause, "Save the drawing as DXF in the CAD program.")
    if suffix in _OTHER_FORMATS.split():
        raise input_error(str(path), "this CAD format is not read", "Export the shaft as STEP.")
