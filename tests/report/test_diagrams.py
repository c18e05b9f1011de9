import csv
import sys
from importlib.resources import files
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from PIL import Image
from pytest import approx

from shaftcheck import CaseError, check, load
from shaftcheck.report import plot_diagrams, write_diagrams
from shaftcheck.report.plots.diagrams.lines import diagrams_of
from shaftcheck.report.plots.diagrams.panels import stack
from shaftcheck.report.plots.drawing import lay_out
from shaftcheck.report.plots.drawing.canvas import PAGE, PHONE
from tests.report import specimens as s
from tests.report.legibility import faults


def table(result, folder):
    write_diagrams(result, folder / "d.csv")
    with (folder / "d.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def column(rows, name):
    return np.array([float(row[name]) for row in rows])


@pytest.mark.parametrize("width", [PAGE, PHONE], ids=["page", "phone"])
@pytest.mark.parametrize("specimen", [s.inches, s.slender, s.busy])
def test_no_label_is_cut_off_or_covered(specimen, width):
    result = s.solved(specimen)
    assert faults(stack(lay_out(result.case, width), diagrams_of(result), "Title")) == []


@pytest.mark.parametrize("route", ["", " handbook"])
def test_the_table_holds_the_closed_form(route, tmp_path):
    rows = table(s.solved(s.simple), tmp_path)
    x = column(rows, "x (mm)") / 1000
    moment = np.minimum(600 * x, 400 * (1 - x))
    stress = moment / (np.pi * 0.04**3 / 32) / 1e6
    assert column(rows, f"moment.xy{route} (N*m)") == approx(moment, abs=1e-6)
    assert column(rows, f"stress.bending{route} (MPa)") == approx(stress, abs=1e-6)
    at_the_load = [row for row in rows if row["place"] == "P"]
    assert column(at_the_load, f"shear.y{route} (N)") == approx([600, -400])


def test_the_table_is_in_the_units_of_the_case_and_ends_with_its_notches(tmp_path):
    result = s.solved(s.inches)
    rows = table(result, tmp_path)
    shoulder = next(row for row in rows if row["place"] == "I")
    assert float(shoulder["x (in)"]) == 7.5
    assert float(shoulder["moment (lbf*in)"]) == approx(3651, abs=0.5)  # Shigley, Example 7-2
    notch = next(row for row in rows if row["place"] == "I (notch)")
    assert float(notch["safety.goodman"]) == approx(result["safety.I.goodman"].value)
    assert {row["safety.goodman"] for row in rows if row["place"] == "sharp step"} == {""}


def test_a_name_that_looks_like_a_formula_stays_text(tmp_path):
    places = {row["place"] for row in table(s.solved(s.awkward), tmp_path)}
    assert f"'{s.AWKWARD}" in places


def test_lines_are_finite_elements_and_marks_the_handbook():
    result = s.solved(s.inches)
    diagram = next(each for each in diagrams_of(result) if each.title == "Safety factor")
    fatigue = diagram.lines[-1]
    fatigue.handbook[:] = 7.0
    line, marks = stack(lay_out(result.case), [diagram]).axes[1].lines[-7:-5]
    assert (line.get_label(), marks.get_linestyle()) == ("Goodman", "None")
    assert min(line.get_ydata()) == approx(fatigue.fe.min())
    assert set(marks.get_ydata()) == {7.0}


def test_the_diagrams_lie_on_the_x_axis_of_the_drawing():
    drawing, *panels = plot_diagrams(s.solved(s.simple)).axes
    body = next(patch for patch in drawing.patches if patch.get_zorder() == 3)
    x = drawing.transData.transform(body.get_xy())[:, 0]
    titles = ["Shear force", "Bending moment", "Slope", "Deflection", "Nominal stress"]
    assert [panel.get_label() for panel in panels] == [*titles, "Safety factor"]
    for panel in panels:
        assert panel.transData.transform([(0, 1), (1000, 1)])[:, 0] == approx([x.min(), x.max()])


def test_pictures_keep_the_title_and_owe_nothing_to_global_settings(tmp_path, monkeypatch):
    result = check(s.awkward().replace(title="<b>$5 & $6</b> 軸"))
    theirs = {"figure.facecolor": "black", "savefig.bbox": "tight", "text.usetex": True}
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)  # importing it now fails
    monkeypatch.delattr(matplotlib, "pyplot", raising=False)
    with matplotlib.rc_context(theirs):
        before = list(dict.items(matplotlib.rcParams))  # a lookup of "backend" would import pyplot
        write_diagrams(result, tmp_path / "d.svg")
        write_diagrams(result, tmp_path / "d.PNG")
        assert list(dict.items(matplotlib.rcParams)) == before
    assert "<b>$5 & $6</b> 軸" in ElementTree.parse(tmp_path / "d.svg").getroot().itertext()
    with Image.open(tmp_path / "d.PNG") as picture:
        assert (picture.width, picture.getpixel((0, 0))[:3]) == (1152, (255, 255, 255))


@pytest.mark.parametrize(
    ("specimen", "name", "cause"),
    [
        (s.simple, "d.docx", "not written in this format"),
        (s.unloaded, "d.csv", "no diagrams"),
        (s.lone_section, "d.png", "no diagrams"),
    ],
)
def test_refusals_leave_no_file(specimen, name, cause, tmp_path):
    with pytest.raises(CaseError, match=cause):
        write_diagrams(s.solved(specimen), tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_the_factors_of_din_743_have_a_panel_that_reaches_their_least():
    result = check(load(files("shaftcheck.cases") / "examples" / "din-743.toml"))
    diagrams = diagrams_of(result, ["strength"])
    proved = diagrams[-1]
    assert (proved.title, proved.required) == ("Safety by DIN 743", 1.2)
    assert [line.label for line in proved.lines] == ["fatigue", "yield"]
    for line in proved.lines:
        least = min(*line.fe, *(notch.fe for notch in line.notches))
        assert least == approx(result[f"safety.min.din743_{line.label}"].value)
        assert np.isnan(line.handbook).all()
    assert faults(stack(lay_out(result.case, PHONE, lettered=False), diagrams)) == []
