"""The viewer's data: what it offers for a case, and how the command's options reach the page."""

import json
import re
import sys

import pytest

from shaftcheck import CaseError, Material, Section, dumps
from shaftcheck.report import write_3d
from shaftcheck.report.viewer import viewer_data
from shaftcheck.report.views.request import View
from tests.report import specimens as s

WEIGHTLESS = Material(youngs_modulus=207e9)
MODES = ["mode 1", "mode 2", "mode 3"]


def keys(data):
    return [offering["key"] for offering in data["offerings"]]


def data_in(path):
    return json.loads(re.search(r'id="data">(.*?)</script>', path.read_text("utf-8"))[1])


@pytest.mark.parametrize(
    ("tables", "offered", "mend"),
    [
        ({"material": Material()}, ["von_mises", "principal"], "Add youngs_modulus"),
        ({"forces": [], "material": WEIGHTLESS}, ["shape"], "Add density"),
    ],
)
def test_a_case_shows_what_it_has_and_says_what_it_lacks(tables, offered, mend):
    data = viewer_data(s.simple(**tables))
    assert keys(data) == offered
    assert mend in " ".join(data["missing"])


@pytest.mark.parametrize(
    ("view", "words"), [(View(mode=1), "Add density"), (View(cut=True), "Add a load")]
)
def test_what_is_asked_for_by_name_is_shown_or_refused(view, words):
    with pytest.raises(CaseError, match=words):
        viewer_data(s.simple(forces=[], material=WEIGHTLESS), view)


def test_with_no_shaft_the_data_says_so_and_no_page_is_written(tmp_path):
    case = s.simple(segments=[], supports=[], forces=[], sections=[Section(name="S", diameter=1)])
    assert viewer_data(case)["missing"] == ["There is no shaft to show. Add a [[segment]]."]
    (tmp_path / "f.html").write_text("earlier")
    with pytest.raises(CaseError, match="no shaft"):
        write_3d(case, tmp_path / "f.html")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


def test_an_unloaded_shaft_shows_its_first_modes_and_the_one_asked_for(tmp_path):
    write_3d(s.simple(forces=[]), tmp_path / "f.html", mode=5)
    data = data_in(tmp_path / "f.html")
    assert (keys(data), data["first"]["offering"]) == ([*MODES, "mode 5"], "mode 5")
    assert "Add a load" in data["missing"][0]


def test_the_command_writes_a_page_without_vtk(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyvista", None)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "c.toml").write_text(dumps(s.simple(material=WEIGHTLESS)))
    options = ("--field", "deflection", "--cut", "--scale", 25, "--output", "f.html")
    assert cli("view", "c.toml", *options).status == 0
    first = data_in(tmp_path / "f.html")["first"]
    assert first == {"offering": "deflection", "cut": True, "scale": 25}
