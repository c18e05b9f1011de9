"""STEP files with the habits that other CAD programs have, in millimetres."""

import re
from math import pi

import numpy as np
import pytest
from pytest import approx

from shaftcheck import CaseError
from shaftcheck.importers import import_file
from shaftcheck.meshes import gmsh_solids
from tests.importers.exporting import Exporter, without_seams
from tests.importers.test_step import read
from tests.importers.workshop import fillet, workshop

STEPPED = [(0, 0), (0, 10), (50, 10), (50, 15), (90, 15), (90, 0)]


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (path := tmp_path / "shaft.stp").write_text(text, newline="")
        return path

    return save


@pytest.mark.parametrize(
    "habits", [{"halves": True, "negative_tori": True}, {"halves": False, "in_degrees": True}]
)
def test_faces_in_halves_or_without_seams(saved, habits):
    outside = (0, 14), (1, 15), *fillet(30, 15, 1, -1), (30, 20), (70, 20), (100, 17)
    outline = [(0, 0), *outside, (100, 4), (60, 4), (57.6, 0)]
    found, notes = read(saved(Exporter(**habits).text(outline)))
    assert found["segments"] == [30, 30, 0, 0, 30, 40, 0, 0, 10, 40, 0, 8, 30, 40, 34, 8]
    assert found["shoulders"] == [30, 1, 0, 0]
    assert "a drill point, from 57.6 mm to 60 mm" in notes


def test_a_crowned_segment_is_the_inner_part_of_its_torus(saved):
    outline = [(0, 0), (0, 10), (5, 10), [10, 11], (15, 10), (60, 10), (60, 0)]
    text = Exporter(halves=True).text(outline)
    found, notes = read(saved(text))
    assert max(found["segments"][1::4]) == approx(22)
    assert "an arc of R13 mm, from 5 mm to 15 mm" in notes


def test_a_keyseat_and_a_hole_where_a_seam_would_be(saved, tmp_path):
    with workshop() as shop:
        shop.turn((0, 20), (120, 20))
        shop.keyseat(60, 100, 12, 15)
        shop.drill(20, 6)
        text = shop.save(tmp_path / "seams.step").read_text()
    found, _ = read(saved(without_seams(text)))
    assert (found["keyseats"][:4], found["holes"]) == ([80, 40, 12, 5], [20, 6])


def with_facets(text):
    """A file with a second shape of triangles, which AP242 allows beside the exact one."""
    text = text.replace("\r\n", "")
    context, shape = (re.search(rf"(#\d+)=\(?{kind}", text)[1] for kind in ("GEOM", "ADVANCED_B"))
    facets = f"""#900=COORDINATES_LIST('',4,((0.,0.,0.),(9.,0.,0.),(0.,9.,0.),(0.,0.,9.)));
        #901=TRIANGULATED_FACE('',#900,4,(),$,(1,2,3,4),((1,3,2),(1,2,4),(2,3,4),(1,4,3)));
        #902=TESSELLATED_SOLID('',(#901),$);
        #903=TESSELLATED_SHAPE_REPRESENTATION('',(#902),{context});
        #904=SHAPE_REPRESENTATION_RELATIONSHIP('','',{shape},#903);"""
    return text.replace("ENDSEC;END", f"{facets}ENDSEC;END")


def test_facets_beside_the_exact_solid_are_passed_over(saved):
    found, _ = read(saved(with_facets(Exporter(halves=False).text(STEPPED))))
    assert found["segments"] == [50, 20, 0, 0, 40, 30, 0, 0]


def test_facets_alone_are_refused(saved):
    text = with_facets(Exporter(halves=False).text(STEPPED))
    text = re.sub(r"MANIFOLD_SOLID_BREP[^;]*", "CARTESIAN_POINT('',(0.,0.,0.))", text)
    with pytest.raises(CaseError, match="only facets"):
        import_file(saved(text))


def test_a_face_that_the_kernel_leaves_bare_is_meshed(saved, monkeypatch):
    triangles = gmsh_solids._triangles

    def bare_cone(gmsh, faces):
        found = triangles(gmsh, faces)
        if len(faces) > 1:
            (cone,) = (tag for tag in faces if 0.01 < np.ptp(found[tag][..., 0]) < 0.03)
            found[cone] = found[cone][:0]
        return found

    monkeypatch.setattr(gmsh_solids, "_triangles", bare_cone)
    outline = [(0, 0), (0, 10), (60, 10), (60, 6), (40, 3), (40, 0)]
    found, notes = read(saved(Exporter(halves=False).text(outline)))
    assert found["segments"] == [40, 20, 0, 0, 20, 20, 0, 6]
    assert f"the solid's {pi * (6 - 0.42):.6g} cm³" in notes
