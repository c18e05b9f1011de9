"""A solid in a STEP file as a case."""

from dataclasses import replace

from shaftcheck.cases.errors import input_error
from shaftcheck.importers.cad.choice import choose_part
from shaftcheck.importers.cad.recognition import part_to_case
from shaftcheck.importers.cad.round_numbers import RoundNumbers
from shaftcheck.importers.cad.step.solid import describe, machined_part
from shaftcheck.importers.cad.step.text import StepText, read_text
from shaftcheck.importers.imported_case import ImportedCase
from shaftcheck.meshes.gmsh_solids import SampledSolid, sample_solids

_UNNAMED = ("Shapes", "COMPOUND", "SOLID", "Open CASCADE", "=>")
"""How the names begin that the kernel makes up."""
_LONGEST_NAME = 60


def read_step(data: bytes, part: int | None) -> ImportedCase:
    """The case for a STEP file's only solid, or for the one that `part` counts to from 1."""
    text = read_text(data)
    solids = sample_solids(text.safe, part)
    readable = sum(not (solid and solid.sewn) for solid in solids)
    if readable < text.solid_count:
        cause = (
            f"this STEP file is damaged: {readable} of its {text.solid_count} solids can be read"
        )
        raise input_error("", cause, "Export it again.")
    if not solids and text.names_other_files:
        cause = "this assembly has its solids in other files, which are not opened"
        raise input_error("", cause, "Import the shaft's own file.")
    if not solids and text.has_facets:
        cause = "this STEP file has only facets, which do not give exact sizes"
        raise input_error("", cause, "Export the shaft with exact surfaces.")
    if not solids:
        cause = "this STEP file has no solid, nor surfaces that enclose one"
        raise input_error("", cause, "Export the shaft as a solid body.")
    listing = len(solids) > 1 and all(solids)
    labels = [_label(solid, text) if listing and solid else "" for solid in solids]
    solid = solids[choose_part(labels, part, "solid")]
    assert solid is not None
    found = machined_part(solid, text.unit or "mm")
    notes = []
    if len(solids) > 1:
        name = _name(solid, text)
        notes.append(f"This is solid {part} of {len(solids)}{f', {name}' if name else ''}.")
    if text.unit is None:
        notes.append("The file states no unit, so millimetres are ASSUMED: check the sizes.")
    if solid.sewn:
        notes.append("The file has surfaces and no solid. They were joined into one.")
    return part_to_case(replace(found, notes=(*notes, *found.notes)))


def _name(solid: SampledSolid, text: StepText) -> str:
    """A solid's last name in the file's tree of assemblies, in quotes; or nothing."""
    names = [text.restored(name.partition(" & ")[0]).strip() for name in solid.name.split("/")]
    given = [name for name in names if name.strip("0123456789") and not name.startswith(_UNNAMED)]
    return f'"{given[-1][:_LONGEST_NAME]}"' if given else ""


def _label(solid: SampledSolid, text: StepText) -> str:
    size = describe(solid, RoundNumbers(text.unit or "mm", 1e-6))
    return ", ".join(filter(None, [_name(solid, text), size]))
