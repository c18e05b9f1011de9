"""`shaftcheck notch`, and the pictures and pages that it writes."""

import json
import re
from pathlib import Path

import meshio
import numpy as np
import pytest
from pytest import approx

from shaftcheck import Case, Hole, Segment, check
from shaftcheck.report.plots.notches.charts import chart_figure
from shaftcheck.report.plots.notches.fields import stress_figure
from shaftcheck.report.terminal.kt_audit import write_audit
from shaftcheck.verify.notches import audit
from shaftcheck.verify.plot_data.close_ups import pictured_notch

SHOULDER = "notch shoulder --diameter 60mm --small 40mm --radius 4mm"


@pytest.fixture
def run(cli, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    return lambda line: cli(*line.split())


def test_a_shoulder_with_every_output(run):
    done = run(f"{SHOULDER} --convergence --plot s.svg --mesh m.png --field f.vtu --json k.json")
    assert (done.status, done.err) == (0, "")
    assert re.search(r"Kt +2\.114 +1\.800 +1\.380", done.out)
    assert "1.680 (-6.7 %) !" in done.out
    assert re.findall(r"^ +(\d) +\d+ ", done.out, re.MULTILINE) == list("2345")
    assert max(map(len, done.out.splitlines())) <= 80
    assert "Bending: Kt = 1.800" in Path("s.svg").read_text(encoding="utf-8")
    assert Path("m.png").read_bytes().startswith(b"\x89PNG")
    field, bending = meshio.read("f.vtu"), json.loads(Path("k.json").read_text("utf-8"))["bending"]
    peak = field.point_data["bending"].argmax()
    assert field.point_data["bending"][peak] == approx(bending["value"], rel=0.005)
    assert field.points[peak, :2] == approx(bending["position"], abs=4e-4)


def test_json_alone_on_standard_output_and_inches(run):
    groove = "notch groove --diameter 2.5{0} --depth 0.25{0} --radius 0.25{0}"
    inches, metres = (
        json.loads(run(f"{groove.format(unit)} --json -").out) for unit in ("in", "m")
    )
    assert inches["torsion"]["value"] == metres["torsion"]["value"]
    assert inches["torsion"]["position"][1] == approx(0.0254, rel=1e-4)
    assert "d = 2 in" in run(groove.format("in")).out


def test_a_flat_bar_with_an_elliptical_hole(run):
    done = run("notch hole --flat --diameter 1m --hole 1mm --length 0.5mm --plot h.png")
    assert re.search(r"Kt +4\.995", done.out)
    assert "than at the bar's edge" in done.out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("notch shoulder --diameter 60mm --small 40mm", "--radius: a shoulder needs it"),
        ("notch shoulder --diameter 60mm --small 40mm --radius 0", "singularity"),
        ("notch shoulder --diameter 60 --small 40mm --radius 1mm", "--diameter: .*no unit"),
        ("notch shoulder --diameter 40mm --small 60mm --radius 1mm", "there is no step"),
        (f"{SHOULDER} --bore 40mm", "leaves no wall"),
        (f"{SHOULDER} --depth 1mm", "--depth: a shoulder has none"),
        (f"{SHOULDER} --plot s.doc", "End the name in .png"),
        (f"{SHOULDER} --plot s.png --mesh s.png", "two outputs"),
        (f"{SHOULDER} --poisson-ratio nan", "--poisson-ratio"),
        (f"{SHOULDER} --poisson-ratio 0.5", "--poisson-ratio"),
        (f"{SHOULDER} --markdown a.md", "only the audit writes"),
        ("notch groove --diameter 40mm --bore 30mm --depth 5mm --radius 1mm", "through the wall"),
        ("notch hole --diameter 40mm --hole 8mm --chart c.png", "shoulders and grooves"),
        ("notch hole --diameter 40mm --hole 4mm --bore 39.999mm", "the limit is 8,000"),
        ("notch keyseat --diameter 40mm --length 50mm --flat", "no keyseat"),
        ("notch audit --diameter 4mm", "only --markdown"),
        ("notch audit --markdown a.txt", "End the name in .md"),
    ],
)
def test_refusals(run, line, words):
    done = run(line)
    assert (done.status, done.out, list(Path().iterdir())) == (2, "", [])
    assert re.search(words, " ".join(done.err.split()))


def test_a_hole_is_solved_with_progress_and_drawn_with_its_factors(monkeypatch):
    case = Case(
        analysis={"notches": "mesh"},
        segments=[Segment(length=0.3, diameter=0.04)],
        holes=[Hole(name="H", at=0.1, diameter=0.02)],
    )
    shares = []
    result = check(case, only="kt", progress=lambda task, share: shares.append(share))
    kt = result["kt.H.tension"]
    assert (kt.method, kt.at, kt.error < 0.02 * kt.value) == ("3d-fe", approx(0.1), True)
    assert len(shares) > 4
    assert shares == sorted(shares)
    field = pictured_notch(result, case.holes[0]).field()
    title = stress_figure(field, "metric").axes[0].get_title("left")
    assert title == f"Tension: Kt = {kt.value:.3f}"
    points, _, stress = field.surface(field.stress("tension"))
    assert stress.max() == approx(kt.value, rel=0.02)
    assert points.min(axis=0) == approx(-points.max(axis=0))


def test_a_chart_passes_through_its_solutions_and_shows_the_table(run, monkeypatch):
    for module in ("verify.notches.audit", "report.plots.notches.charts"):
        monkeypatch.setattr(f"shaftcheck.{module}.CHART_ROWS", (1.2,))
        monkeypatch.setattr(f"shaftcheck.{module}.CHART_COLUMNS", (0.1, 0.3))
    assert run("notch shoulder --chart c.pdf").status == 0
    assert Path("c.pdf").read_bytes().startswith(b"%PDF")
    solved = audit.chart("shoulder", 0.3, lambda task, share: None)
    curve, dots = chart_figure("shoulder", solved).axes[1].lines
    assert curve.get_xydata()[0] == approx([0.1, solved["shoulder", 1.2, 0.1]["bending"].value])
    assert np.interp(0.1, *dots.get_data()) == 1.62


def test_the_audit_counts_what_is_low(monkeypatch, tmp_path):
    """Table 6.4 at D/d 1.5 is 6.7 % low at r/d 0.1; the notch of r/d 0.3 is not deep enough."""
    entries = audit.printed_entries("shoulder", "bending")
    few = [e for e in entries if e.diameter_ratio == 1.5 and e.radius_ratio in (0.1, 0.3)]
    monkeypatch.setattr(
        audit, "printed_entries", lambda *table: few * (table == ("shoulder", "bending"))
    )
    write_audit(tmp_path / "audit.md", audit.audit(lambda task, share: None))
    page = (tmp_path / "audit.md").read_text(encoding="utf-8")
    assert "| Table 6.4, shoulder bending | 1 | 1 | -6.7 % | 1.5, 0.1 | -6.7 % |" in page
    assert (tmp_path / "audit.png").exists()
