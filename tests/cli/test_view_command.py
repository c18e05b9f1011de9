import numpy as np
import pytest
from matplotlib import colormaps
from PIL import Image, ImageSequence

from shaftcheck.cli import view

CASE = """
title = "$5 [bold] <shaft>"
material = { youngs_modulus = "207 GPa", density = "7850 kg/m^3" }
segment = [{ length = "500 mm", diameter = "40 mm" }]
support = [{ name = "A", at = 0 }, { name = "B", at = "500 mm" }]
force = [{ at = "250 mm", y = "-1 kN" }]
"""


@pytest.fixture
def case(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "c.toml").write_text(CASE)
    return tmp_path / "c.toml"


def test_a_picture_and_the_fields_are_written_with_no_display(cli, case, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    run = cli("view", case, "--field", "deflection", "--output", "f.png", "--output", "f.vtu")
    assert (run.status, run.err.split()) == (0, ["Wrote", "f.png", "Wrote", "f.vtu"])
    assert b'Name="displacement_m"' in case.with_name("f.vtu").read_bytes()
    with Image.open("f.png") as picture:
        shaft = np.asarray(picture.convert("RGB"), float)[: picture.height * 3 // 5] / 255

    def place_of(share):
        """Where along the picture the colour map's hue at this share is found."""
        colour = np.array(colormaps["viridis"](share)[:3])
        likeness = shaft @ colour / np.linalg.norm(colour) / (np.linalg.norm(shaft, axis=2) + 1e-9)
        return np.nonzero(likeness > 0.999)[1] / picture.width

    assert abs(np.median(place_of(1.0)) - 0.5) < 0.05
    assert abs(place_of(0.0) - 0.5).min() > 0.35


def test_a_whirl_is_a_gif_that_loops(cli, case, monkeypatch):
    monkeypatch.setattr("shaftcheck.report.views.output.ANIMATION", (1500, 4))
    assert cli("view", case, "--mode", 2, "--output", "w.gif").status == 0
    with Image.open("w.gif") as film:
        frames = {frame.convert("RGB").tobytes() for frame in ImageSequence.Iterator(film)}
        assert (len(frames), film.info["loop"]) == (4, 0)


def test_with_a_display_a_window_opens(cli, case, monkeypatch):
    shown = []
    monkeypatch.setattr(view, "_has_display", lambda: True)
    monkeypatch.setattr("pyvista.OFF_SCREEN", True)
    monkeypatch.setattr("pyvista.Plotter.show", lambda self, title: shown.append(title))
    assert cli("view", case, "--mode", 1).status == 0
    assert shown == ["$5 [bold] <shaft>"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("", "no display"),
        ("--output c.toml", "the input file itself"),
        ("--output f.png --output f.png", "two outputs"),
        ("--output f.jpg", "not written in this format"),
        ("--output f.gif", "a GIF shows a whirling mode"),
        ("--output f.vtu --mode 1", "static fields"),
        ("--output f.png --field von_mise", 'Did you mean "von_mises"'),
        ("--output f.png --scale nan", "not a valid scale"),
        ("--output f.png --mode 0", "no mode 0"),
        ("--output f.png --mode 1 --solid", "Leave out solid"),
        ("--output f.png --notch N", 'no "N"'),
        ("--output f.png --notch N --field deflection", "undeformed notch"),
    ],
)
def test_refusals_write_nothing(cli, case, monkeypatch, arguments, words):
    monkeypatch.setattr(view, "_has_display", lambda: False)
    run = cli("view", case, *arguments.split())
    assert run.status == 2
    assert words in " ".join(run.err.split())
    assert [(file.name, file.read_text()) for file in case.parent.iterdir()] == [("c.toml", CASE)]


def test_an_unloaded_shaft_has_no_field(cli, case):
    case.write_text(CASE.partition("force")[0])
    run = cli("view", case, "--output", "f.png")
    assert run.status == 2
    assert "no static field" in run.err
