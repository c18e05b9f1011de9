"""A STEP file's text: checked for damage, read for its unit, and made safe for the CAD kernel.

The kernel would open any other file that a STEP file names. So it gets a copy in an empty folder,
in which no string has anything but letters, digits and spaces.
"""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.reading.decoding import decode
from shaftcheck.cases.reading.size_limits import keep_within

MOST_FACES = 20_000
"""In the whole file."""

_HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
"""
_STRING_OR_COMMENT = re.compile(r"'((?:[^']++|'')*+)'|/\*.*?(?:\*/|\Z)")
_PLAIN = re.compile(r"[A-Za-z0-9_ ]{0,60}")
_STAND_IN = re.compile(r"string_(\d+)_")
_ESCAPE = re.compile(r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\|\\X\\([0-9A-F]{2})")
_FOREIGN = re.compile(r"[^-+\w #=(),.;$*'\"!&@<>]", re.ASCII)
_ENTITY = re.compile(r" *#(\d+) *=(.*)")
_REFERENCE = re.compile(r"#(\d+)")
_GEOMETRY = re.compile(
    r"BREP|_SHELL|_FACE\b|FACE_\w*BOUND|EDGE|VERTEX|AXIS|_SURFACE\b|CIRCLE|B_SPLINE|UNIT_ASSIGNED"
    r"|SURFACE_CURVE|SEAM_CURVE"
    r"|CONVERSION_BASED|LENGTH_MEASURE_WITH|TRANSFORMATION|SHAPE_REPRESENTATION *\("
)
_INNER_TORUS = re.compile(r"^ *DEGENERATE_(TOROIDAL_SURFACE *\([^,]*,[^,]*,) *(.*), *\.F\. *\)")
_FACETED_SHAPE = re.compile(r"^ *TESSELLATED_(SHAPE_REPRESENTATION *\([^,]*,) *\([^)]*\)")
_AGAIN = "Export it again."


@dataclass(frozen=True)
class StepText:
    """What the kernel is given, and what it would not tell."""

    safe: str
    strings: list[str]
    """The strings that were taken out."""
    unit: Literal["mm", "in"] | None
    """Whether the file's lengths are metric or in inches or feet; None if it does not say."""
    solid_count: int
    """How many solids are defined. An assembly may place each several times."""
    names_other_files: bool
    has_facets: bool

    def restored(self, name: str) -> str:
        """A name from the kernel as the file has it."""
        return _STAND_IN.sub(lambda found: _unescaped(self.strings[int(found[1])]), name)


def read_text(data: bytes) -> StepText:
    """The data section of a STEP file. Refuses one that is cut short or has entities missing."""
    strings: list[str] = []

    def harmless(found: re.Match[str]) -> str:
        """A blank for a comment, and a numbered stand-in for a string that is not plain."""
        if found[1] is None:
            return " "
        if _PLAIN.fullmatch(found[1]) and not _STAND_IN.search(found[1]):
            return found[0]
        strings.append(found[1])
        return f"'string_{len(strings) - 1}_'"

    text = re.sub(r"[\r\n]", "", _decoded(data)).replace("\t", " ").replace("\xa0", " ")
    start = re.search(r"ENDSEC *;(?: |/\*.{0,500}?\*/)*+DATA *(?:\([^;]{0,500})?;", text)
    body = _STRING_OR_COMMENT.sub(harmless, text[start.end() :] if start else "")
    body, ended, _ = body.rpartition("ENDSEC")
    if not ended:
        raise input_error("", "this STEP file is cut short or damaged", f"Copy it anew. {_AGAIN}")
    entities = _entities(body)
    faces = len(re.findall(r"(?:ADVANCED_FACE|FACE_SURFACE) *\(", body))
    keep_within(faces, MOST_FACES, "faces", "Export the shaft alone.")
    lines = "".join(f"#{number}={_for_kernel(text)};\n" for number, text in entities.items())
    return StepText(
        f"{_HEADER}{lines}ENDSEC;\nEND-ISO-10303-21;\n",
        strings,
        _unit(entities),
        len(re.findall(r"(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS) *\( *'", body)),
        "DOCUMENT_FILE" in body or "EXTERNAL_IDENTIFICATION" in body,
        any(map(_FACETED_SHAPE.match, entities.values())),
    )


def _decoded(data: bytes) -> str:
    """The file as text. Only names can be in a code page, so a wrong one does no harm."""
    with suppress(CaseError):
        return decode(data)
    return data.decode("latin-1")


def _entities(body: str) -> dict[int, str]:
    """Each entity's text by its number."""
    entities: dict[int, str] = {}
    for statement in filter(str.strip, body.split(";")):
        found = _ENTITY.fullmatch(statement)
        balanced = statement.count("(") == statement.count(")") and statement.count("=") == 1
        if not found or not balanced or len(found[1]) > 18 or _FOREIGN.search(statement):
            last = f"after entity #{next(reversed(entities))}" if entities else "at its start"
            raise input_error("", f"this STEP file is damaged {last}", _AGAIN)
        if entities.setdefault(int(found[1]), found[2]) != found[2]:
            raise input_error("", f"this STEP file is damaged: it has #{found[1]} twice", _AGAIN)
    for number, entity in entities.items():
        for other in _REFERENCE.findall(entity):
            if (len(other) > 18 or int(other) not in entities) and _GEOMETRY.search(entity):
                cause = (
                    f"this STEP file is damaged: #{number} needs #{other[:18]}, which is missing"
                )
                raise input_error("", cause, _AGAIN)
    return entities


def _for_kernel(entity: str) -> str:
    """An entity in a form that the kernel reads rightly.

    A crowned segment is the inner part of a torus that crosses its own axis. The kernel takes the
    outer part instead, unless the major radius is written as negative. A shape of facets, which
    AP242 allows beside the exact one, can crash the kernel, so it is emptied.
    """
    return _FACETED_SHAPE.sub(r"\1()", _INNER_TORUS.sub(r"\1-\2)", entity))


def _unit(entities: dict[int, str]) -> Literal["mm", "in"] | None:
    """The kind of unit that most of the file's shapes are measured in."""
    units = [
        entities[int(number)].upper()
        for entity in entities.values()
        if "GLOBAL_UNIT_ASSIGNED_CONTEXT" in entity
        for number in _REFERENCE.findall(entity)
    ]
    inches = [
        bool(re.search("'(IN|FOOT|FEET|FT)", unit)) for unit in units if "LENGTH_UNIT" in unit
    ]
    if not inches:
        return None
    return "in" if 2 * sum(inches) > len(inches) else "mm"


def _unescaped(string: str) -> str:
    """A STEP string with its escapes for other alphabets read."""

    def letters(found: re.Match[str]) -> str:
        return bytes.fromhex(found[1] or f"00{found[2]}").decode("utf-16-be", errors="replace")

    return _ESCAPE.sub(letters, string).replace("''", "'")
