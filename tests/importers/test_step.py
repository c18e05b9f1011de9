"""STEP solids of known sizes, in millimetres, as cases."""

import re
from math import cos, pi, sin

import pytest
from pytest import approx

from shaftcheck import CaseError, import_case, loads
from shaftcheck.importers import import_file
from shaftcheck.importers.cad.choice import SeveralPartsError
from shaftcheck.importers.cad.step.text import read_text
from shaftcheck.meshes import gmsh_solids
from shaftcheck.meshes.gmsh_process import GmshProcess
from tests.importers.random_shafts import MM, make_random_shaft, sizes
from tests.importers.workshop import COUNTERSHAFT, workshop

STEPPED = (0, 15), (50, 15), (50, 20), (120, 20), (120, 15), (180, 15)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "shaft.dat"  # the name does not tell the format


@pytest.fixture(scope="module")
def stepped(tmp_path_factory):
    """The text of a shaft with two sharp steps."""
    with workshop() as shop:
        shop.turn(*STEPPED)
        return shop.save(tmp_path_factory.mktemp("step") / "stepped.step").read_text()


@pytest.fixture
def shop():
    with workshop() as shop:
        yield shop


def read(path, **options):
    """The sizes of a file's case in millimetres, and its notes as one text."""
    imported = import_file(path, **options)
    found, notes = sizes(loads(imported.text)), " ".join(imported.notes)
    assert "FAILS" not in notes
    return {table: [round(x / MM, 6) for x in values] for table, values in found.items()}, notes


@pytest.fixture
def finish(shop, tmp_path):
    return lambda dimension=3, **options: read(shop.save(tmp_path / "a.step", dimension), **options)


def test_the_countershaft_has_the_sizes_that_it_was_made_to():
    with pytest.warns(UserWarning, match="countershaft") as notes:
        case = import_case(COUNTERSHAFT)
    assert {k: [round(x / MM, 9) for x in v] for k, v in sizes(case).items()} == {
        "segments": [30, 30, 0, 0, 80, 40, 0, 0, 60, 50, 0, 0, 70, 30, 0, 0],
        "shoulders": [30, 1, 0, 0, 110, 2, 0, 0, 170, 1.5, 0, 0],
        "grooves": [40.925, 1.25, 0.2, 1.85],
        "keyseats": [75, 50, 12, 5, 0.3, 1 / MM],
        "holes": [220, 6],
    }
    assert "add a [material]" in str(notes[-1].message)


@pytest.mark.parametrize("seed", [0, 1, 5])
def test_a_random_shaft_in_a_random_pose_comes_back(tmp_path, seed):
    case = make_random_shaft(tmp_path / "a.step", seed)
    imported = import_file(tmp_path / "a.step")
    found = sizes(loads(imported.text))
    assert found == {table: approx(values, abs=1e-12) for table, values in sizes(case).items()}
    assert "The volume check holds" in imported.notes[-2]


def test_faces_in_nurbs_give_the_same_sizes_and_volume(shop, finish):
    shop.turn(*STEPPED)
    shop.drill(80, 6)
    shop.occ.convertToNURBS(shop.body)
    found, notes = finish()
    assert (found["segments"][1::4], found["holes"]) == ([30, 40, 30], [80, 6])
    assert "The volume check holds" in notes


def test_surfaces_of_revolution_of_splines_are_plain_cones_and_fillets(shop, finish):
    occ = shop.occ
    corners = (0, 0), (0, 15), (20, 15), (48, 15), (50, 15), (50, 17), (50, 20), (70, 19), (90, 18)
    at = [occ.addPoint(x, radius, 0) for x, radius in (*corners, (90, 0))]
    splines = [
        (0, 2, []),
        (1, 4, []),
        (3, 6, [1, 0.5**0.5, 1]),
        (5, 7, []),
        (6, 9, []),
        (8, 10, []),
    ]
    edges = [occ.addBSpline(at[a:b], degree=b - a - 1, weights=w) for a, b, w in splines]
    face = occ.addPlaneSurface([occ.addCurveLoop([*edges, occ.addLine(at[-1], at[0])])])
    occ.revolve([(2, face)], 0, 0, 0, 1, 0, 0, 2 * pi)
    found, _ = finish()
    assert (found["segments"], found["shoulders"]) == ([50, 30, 0, 0, 40, 40, 36, 0], [50, 2, 0, 0])


@pytest.mark.parametrize(("prefix", "scale"), [(".CENTI.", 10), ("$", 1000)])
def test_the_unit_of_the_file_is_honoured(stepped, path, prefix, scale):
    path.write_text(stepped.replace(".MILLI.", prefix))
    assert read(path)[0]["segments"][:2] == [50 * scale, 30 * scale]


def test_inches_stay_inches(stepped, path):
    inch = """( CONVERSION_BASED_UNIT ( 'INCH', #9001 ) LENGTH_UNIT ( ) NAMED_UNIT ( #9002 ) ) ;
        #9001 = LENGTH_MEASURE_WITH_UNIT ( LENGTH_MEASURE ( 0.0254 ), #9003 ) ;
        #9002 = DIMENSIONAL_EXPONENTS ( 1., 0., 0., 0., 0., 0., 0. ) ;
        #9003 = ( LENGTH_UNIT ( ) NAMED_UNIT ( * ) SI_UNIT ( $, .METRE. ) ) ;"""
    text = re.sub(r"\( LENGTH_UNIT\(\)[^;]*;", inch, stepped)
    path.write_text(text.replace("\n", "\r\n"), encoding="utf-16")
    assert import_file(path).tables["segment"][1] == {"length": "70 in", "diameter": "40 in"}


def test_keyseats_of_each_kind(shop, finish):
    shop.turn(*STEPPED)
    shop.keyseat(-10, 35, 8, 11)
    for degrees in (70, 190):
        run_out = [95 + 20 * sin(0.5), 35 - 20 * cos(0.5), -6], (115, 35, -6), (55, 35, -6)
        run_in = [75 - 20 * sin(0.5), 35 - 20 * cos(0.5), -6]
        shop.cut(shop.prism([(75, 15, -6), (95, 15, -6), *run_out, run_in], (0, 0, 12)), degrees)
    shop.cut(shop.cylinder((150, 18.5, -3), (0, 0, 6), 22))
    found, notes = finish()
    assert found["keyseats"] == [17.5, 35, 8, 4, 0, 1 / MM, 85, 20, 12, 5, 0, 2 / MM]
    assert "open or square end of a keyseat, at 0 mm" in notes
    assert "the run-out of a keyseat" in notes
    assert "120° between two keyseats" in notes
    assert "Woodruff keyseat 6 mm wide and 7.5 mm deep" in notes


def test_only_a_hole_right_through_the_axis_is_a_cross_hole(shop, finish):
    shop.turn(*STEPPED)
    shop.drill(20, 5, floor=-10)
    shop.drill(70, 6, degrees=40)
    shop.cut([(3, shop.occ.addCone(70, 16, 0, 0, 6, 0, 3, 9))], 40)
    shop.cut(shop.cylinder((150, -30, 5), (0, 60, 0), 4))
    found, notes = finish()
    assert found["holes"] == [70, 6]
    assert "a blind radial hole of ⌀5 mm, at 20 mm" in notes
    assert re.search("countersink.* at 70 mm", notes)
    assert "⌀4 mm that misses the axis, at 150 mm" in notes


def test_flats_and_teeth_are_named_with_the_diameter_that_stands_in(shop, finish):
    shop.turn(*STEPPED)
    shop.cut(shop.box(10, 25, 12, 60))
    shop.add(shop.teeth(65, 105, 9, 22, 28))
    for degrees in range(0, 360, 60):
        shop.cut(shop.box(125, 150, 13, 4), degrees)
        shop.cut(shop.box(160, 181, 12, 60), degrees)
    found, notes = finish()
    root = 44 * cos(0.3 * pi / 9)  # the middle of the chord between two teeth
    assert found["segments"][1::4] == approx([30, 40, root, 40, 30, 24], abs=0.03)
    assert found["keyseats"] == []
    assert "a flat (12 mm from the axis), from 10 mm to 25 mm" in notes
    assert "9 teeth, from 65 mm to 105 mm. The segment has the diameter of their roots" in notes
    assert "6 teeth, from 125 mm to 150 mm. The segment has the diameter of their tips" in notes
    assert "a hexagon (24 mm across flats), from 160 mm to 180 mm" in notes


def test_a_modelled_thread_keeps_its_crests(shop, finish):
    shop.turn((0, 10), (15, 10), (15, 15), (60, 15))
    occ, sections = shop.occ, []
    for i in range(13):
        groove, turn = [(-0.3, 8.5), (0.3, 8.5), (1.2, 10.4), (-1.2, 10.4)], pi * i / 6
        tags = [occ.addPoint(5 + 2.5 * i / 12 + x, r * cos(turn), r * sin(turn)) for x, r in groove]
        sections.append(occ.addWire([occ.addLine(tags[k - 1], tags[k]) for k in range(4)]))
    shop.cut(occ.addThruSections(sections, maxDegree=5), 17)
    found, notes = finish()
    assert found["segments"] == [15, 20, 0, 0, 45, 30, 0, 0]
    assert re.search(r"a thread, from 3\.99 mm to 8\.51 mm.*roots is about 17 mm", notes)


def test_a_slight_eccentric_is_not_taken_for_a_turned_diameter(shop, finish):
    shop.turn((0, 10), (100, 10))
    shop.add(shop.cylinder((40, 0.05, 0), (20, 0, 0), 30))
    found, notes = finish()
    assert found["segments"][1::4] == [20, 29.9, 20]
    assert "an eccentric, from 40 mm to 60 mm" in notes


def test_loose_surfaces_are_joined(shop, finish):
    shop.turn(*STEPPED)
    found, notes = finish(2)
    assert found["segments"][1::4] == [30, 40, 30]
    assert "joined" in notes


def test_a_crank_is_refused(shop, finish):
    shop.turn((0, 10), (40, 10))
    shop.add(shop.box(40, 50, -15, 30, 70))
    shop.add(shop.cylinder((50, 40, 0), (30, 0, 0), 20))
    with pytest.raises(CaseError, match="not round"):
        finish()


def test_several_solids_are_listed_and_one_is_chosen(shop, finish):
    shop.box(0, 10, 40, 10)
    shop.turn(*STEPPED)
    with pytest.raises(SeveralPartsError, match="--part N") as refusal:
        finish()
    block, shaft = refusal.value.parts
    assert block.description.startswith("not round, 10 cm³")
    assert shaft.description == "180 mm long, ⌀40 mm, near (90, 0, 0) mm"
    assert finish(part=shaft.number)[0]["segments"][::4] == [50, 70, 60]
    with pytest.raises(CaseError, match="not round"):
        finish(part=block.number)


@pytest.mark.parametrize(
    ("pattern", "damage", "cause"),
    [
        (r"(?s)#200 =.*", "", "cut short"),
        (r"#\d+ = CIRCLE[^;]*;", "", "is missing"),
        (r"CIRCLE\(", "CIRCLE((", "damaged after entity"),
        (r"(CLOSED_SHELL\('',\(#\d+),#\d+", r"\1", "damaged|enclose"),
        (r"(CYLINDRICAL_SURFACE\('',#\d+),20\.", r"\1,20.5", "damaged"),
    ],
)
def test_a_damaged_file_is_refused(stepped, path, pattern, damage, cause):
    path.write_text(re.sub(pattern, damage, stepped, count=1))
    with pytest.raises(CaseError, match=cause):
        import_file(path)


@pytest.mark.parametrize(
    ("name", "content", "part", "cause"),
    [
        ("a.csv", "Length (mm),Diameter (mm)\n10,5", 1, "no parts"),
        ("a.csv", "", "1", "no whole number"),
        ("a.stp", "", None, "no STEP file"),
        ("a.SLDPRT", "\x01\x02", None, "Export the shaft as STEP"),
    ],
)
def test_other_files_are_refused_in_their_own_terms(tmp_path, name, content, part, cause):
    (tmp_path / name).write_text(content)
    with pytest.raises(CaseError, match=cause):
        import_file(tmp_path / name, part=part)


def test_a_file_that_an_assembly_names_is_not_opened(stepped, path):
    other = path.with_name("other.step")
    other.write_text(stepped)
    text = f"""ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
        #1=APPLICATION_CONTEXT(''); #2=PRODUCT_CONTEXT('',#1,''); #3=PRODUCT('a','a','',(#2));
        #4=PRODUCT_DEFINITION_FORMATION('','',#3); #5=PRODUCT_DEFINITION_CONTEXT('',#1,'');
        #6=PRODUCT_DEFINITION('','',#4,#5); #7=DOCUMENT_TYPE('');
        #8=DOCUMENT_FILE('{other}','','',#7,'',$); #9=APPLIED_DOCUMENT_REFERENCE(#8,'',(#6));
        ENDSEC; END-ISO-10303-21;"""
    path.write_text(text)
    assert "other" not in read_text(text.encode()).safe
    with pytest.raises(CaseError, match="other files, which are not opened"):
        import_file(path)


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [("SECONDS", 0, "did not finish"), ("MOST_FACES", 6, "7 faces are more than the limit of 6")],
)
def test_a_limit_ends_in_a_refusal(stepped, path, monkeypatch, limit, value, cause):
    monkeypatch.setattr(gmsh_solids, limit, value)
    path.write_text(stepped)
    with pytest.raises(CaseError, match=cause):
        import_file(path)


def test_the_death_of_the_kernel_ends_in_a_refusal(stepped, path, monkeypatch):
    call = GmshProcess.call

    def dying(process, name, *arguments, **keywords):
        if name.endswith("importShapes"):
            process.kill()
        return call(process, name, *arguments, **keywords)

    monkeypatch.setattr(GmshProcess, "call", dying)
    path.write_text(stepped)
    with pytest.raises(CaseError, match="kernel cannot read"):
        import_file(path)
