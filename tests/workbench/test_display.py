"""What the page is given: a field for every key, faults in their places, and true diagrams."""

import json
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import shaftcheck
from shaftcheck.cases.examples import example_names, example_text
from shaftcheck.cases.reading.schema import case_schema
from shaftcheck.workbench.display import diagrams, results
from shaftcheck.workbench.display.faults import located
from shaftcheck.workbench.display.forms import case_form, entered_value
from shaftcheck.workbench.display.reading import read_text
from shaftcheck.workbench.solving.stages import BEAM_FAMILIES, MeshedNotches, moves_the_rotor

BEAM = """\
material = "steel"
[[segment]]
length = "1 m"
diameter = "40 mm"
[[support]]
name = "left end"
at = "0 m"
[[support]]
name = "B"
at = "1 m"
[[force]]
name = "P"
at = "0.25 m"
y = "-1000 N"
[hand]
moment.P = "187.5 N*m"
"""
EVERY_KEY = (Path(__file__).parents[1] / "cases" / "every-key.toml").read_text(encoding="utf-8")


def schema_paths(schema, definitions, path=()):
    if name := schema.get("$ref", "").rpartition("/")[2]:
        others = {key: each for key, each in definitions.items() if key != name}
        yield from schema_paths(definitions.get(name, {}), others, path)
    for key, each in schema.get("properties", {}).items():
        yield (*path, key)
        yield from schema_paths(each, definitions, (*path, key))
    within = [*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")]
    for each in filter(None, within):
        yield from schema_paths(each, definitions, path)


def form_paths(form, path=()):
    for field in form.get("fields", ()):
        yield (own := (*path, field["key"]))
        yield from form_paths(field, own)
        for parts in (field.get("parts", ()), *field.get("pairs", ())):
            yield from ((*own, part) for part in parts)


def test_every_key_of_the_schema_has_a_field():
    schema = case_schema()
    keys = set(schema_paths(schema, schema["definitions"]))
    assert {
        ("support", "journal", "clearance"),
        ("segment", "material", "density"),
        ("force", "y", "alternating"),
        ("fatigue", "duty", "share"),
        ("limits", "max"),
    } <= keys
    assert set(form_paths(case_form())) == keys


@pytest.mark.parametrize(
    ("path", "entered", "old", "written"),
    [
        (("segment", 0, "length"), " 2 in ", "40 mm", "2 in"),
        (("segment", 0, "length"), "4,5", "3 cm", "4,5 cm"),
        (("segment", 0, "length"), "45", "3 kg", "45 mm"),
        (("segment", 0, "length"), "", "3 cm", None),
        (("support", 0, "name"), "12", None, "12"),
        (("gear", 0, "teeth"), "20", None, Decimal(20)),
        (("fatigue", "reliability"), "99 %", None, "99 %"),
        (("fatigue", "temperature"), "80", None, "80"),
        (("force", 0, "y"), {"min": "0", "max": "2"}, "1 kN", {"min": "0 kN", "max": "2 kN"}),
        (("support", 0, "speeds"), ["1 Hz", "", "5"], ["1 Hz"], ["1 Hz", "5 Hz"]),
        (("hand", "moment.P"), {"value": "12", "tolerance": ""}, None, "12 N*m"),
        (("hand", "kt.S.bending"), "2.10", None, Decimal("2.10")),
    ],
)
def test_what_is_entered_is_written_as_in_a_file(path, entered, old, written):
    assert repr(entered_value(path, entered, old, "metric")) == repr(written)


@pytest.mark.parametrize(
    ("old", "new", "path", "line"),
    [
        ('"40 mm"', '"40 kg"', ("segment", 0, "diameter"), 4),
        ('diameter = "40 mm"', 'Diameter = "40"', ("segment", 0, "diameter"), 4),
        ("diameter", "diamter", ("segment", 0, "diamter"), 4),
        ('"0 m"', '"2 m"', ("support", 0, "at"), 7),
        ('at = "0 m"', "", ("support", 0, "at"), 5),
        ('"0 m"', '"0 m"\nhousing = { mass = "1 N" }', ("support", 0, "housing", "mass"), 8),
        ('"B"', '"left end"', ("support", 1), 8),
        ('"steel"', '"stele"', ("material",), 1),
        ("187.5 N*m", "187.5 N", ("hand", "moment.P"), 16),
        ("moment.P", "moment.Q", ("hand", "moment.Q"), 16),
        ('y = "-1000 N"', "y = -1000 N", (), 14),
    ],
)
def test_a_fault_is_at_its_field_and_its_line(old, new, path, line):
    text = BEAM.replace(old, new)
    fault = located(text, read_text(text).faults)[0]
    assert (fault["path"][: max(len(path), 1)], fault["line"]) == (path, line)


@pytest.mark.parametrize("text", [EVERY_KEY, *map(example_text, example_names())], ids=len)
def test_every_example_is_drawn_with_all_that_it_carries(text):
    reading, case = read_text(text), shaftcheck.loads(text)
    assert (reading.faults, bool(reading.sketch)) == ((), bool(case.segments))
    items = json.loads(json.dumps(reading.sketch or {"items": []}, allow_nan=False))["items"]
    assert case.places.items() <= {(item["name"], item["at"]) for item in items}


def test_a_shaft_that_lacks_bearings_is_drawn_and_told_what_to_add():
    bare = read_text('[[segment]]\nlength = "1 m"\ndiameter = "40 mm"')
    assert bare.faults == ()
    assert [step["table"] for step in bare.next_steps] == ["material", "support", "force"]
    loaded = read_text(BEAM.replace('[[support]]\nname = "B"', '[[point]]\nname = "B"'))
    assert "mechanism" in loaded.faults[0].cause
    assert (len(loaded.sketch["items"]), loaded.next_steps[0]["table"]) == (3, "support")
    assert read_text(BEAM.replace('"0.25 m"', '"2 m"')).sketch is None


def test_the_moment_diagram_is_that_of_a_simple_beam_by_both_routes():
    overview = results.overview(result := shaftcheck.check(shaftcheck.loads(BEAM)))
    x = np.array(overview["diagrams"]["x"])
    panel = next(p for p in overview["diagrams"]["panels"] if p["title"] == "Bending moment")
    (line,) = panel["lines"]
    for route in ("fe", "handbook"):
        assert line[route] == approx(np.minimum(750 * x, 250 * (1 - x)), abs=1e-3)
    at_load = {"place": "P", "name": "moment.P.xy", "values": approx([187.5, 187.5])}
    assert at_load in diagrams.readings(result, line["name"])[line["name"]]
    assert [each["value"] for each in overview["reactions"]] == ["750 N", "250 N"]
    assert overview["hand"][0]["verdict"] == "right"


STEPPED = BEAM.replace(
    "[hand]",
    '[[segment]]\nlength = "0.1 m"\ndiameter = "30 mm"\n'
    '[[shoulder]]\nname = "S"\nat = "1 m"\nradius = "2 mm"\n[hand]',
)


def test_only_an_edit_that_may_need_a_mesh_is_slow():
    meshed, case = MeshedNotches(), shaftcheck.loads(STEPPED)
    assert meshed.is_slow(case)
    meshed.add(case)
    for old, new, slow in [
        ("-1000 N", "-2 kN", False),
        ('"2 mm"', '"3 mm"', True),
        ('"30 mm"', '"32 mm"', True),
        ("[hand]", "[analysis]\nsolid = true\n[hand]", True),
        ('"2 mm"', '"3 mm"\n[analysis]\nnotches = "handbook"', False),
    ]:
        assert meshed.is_slow(shaftcheck.loads(STEPPED.replace(old, new))) == slow, new


def test_the_first_stage_meshes_nothing_and_holds_no_verdict():
    case = shaftcheck.loads(f"{STEPPED}[analysis]\nsolid = true")
    result = shaftcheck.check(case, only=BEAM_FAMILIES)
    assert not [name for name in result if name.startswith(("kt", "safety", "solid"))]
    preview = results.preview(result)
    assert set(preview) == {"figures", "reactions", "diagrams"}
    assert [each["value"] for each in preview["reactions"]] == ["750 N", "250 N"]
    assert {panel["topic"] for panel in preview["diagrams"]["panels"]} == {
        "forces",
        "displacements",
    }


def test_a_moved_bearing_is_answered_in_two_stages_and_a_new_title_in_one():
    case = shaftcheck.loads(STEPPED)
    moved = case.replace(supports=[case.supports[0].replace(at=0.001), *case.supports[1:]])
    assert moves_the_rotor(moved, case)
    assert not moves_the_rotor(case.replace(title="Another"), case)
