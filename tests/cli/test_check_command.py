"""`shaftcheck check` from the outside."""

import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from shaftcheck.analytic import sections
from shaftcheck.cases.examples import example_text
from shaftcheck.fem.beam.sections import Sections

CASE = """
title = "Idler [bold]shaft[/] $1 <b> \\u001b[2J Ω"
material = { youngs_modulus = "200 GPa", density = "7800 kg/m^3", yield_strength = "300 MPa" }
segment = [{ length = "400 mm", diameter = "30 mm" }, { length = "200 mm", diameter = "30 mm" }]
support = [{ name = "A", at = "0 mm" }, { name = "B", at = "600 mm" }]
force = [{ name = "F", at = "200 mm", y = "-900 N" }]
[hand]
"reaction.A" = "600 N"
"""


@pytest.fixture
def case(tmp_path):
    def write(text=CASE, name="case.toml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_the_screen(cli, case):
    run = cli("check", case())
    lines = run.out.splitlines()
    assert (run.status, run.err) == (0, "")
    assert lines[0].startswith("Idler [bold]shaft[/] $1 <b>")
    assert "\x1b" not in run.out
    assert max(map(len, lines)) <= 80
    assert len(lines) <= 40
    assert any(line.split()[:4] == ["reaction.A", "600", "N", "600"] for line in lines)
    assert lines[-1] == "Passed: the routes agree; hand values 1 right."


def test_an_inch_case_is_shown_in_inches(cli, case):
    text = CASE.replace("00 mm", " in").replace('"0 mm', '"0 in').replace("30 mm", "1 in")
    text = text.replace('0 N"', '0 lbf"').replace("200 GPa", "30 Mpsi")
    out = cli("check", case(text)).out
    assert "1200 lbf*in" in out
    assert " mm" not in out


def test_json_alone_on_standard_output(cli, case):
    data = strict_json(cli("check", case(), "--json", "-").out)
    moment = data["quantities"]["moment.max"]
    assert (moment["value"], moment["at"]) == pytest.approx((120, 0.2))
    assert (moment["unit"], moment["method"]) == ("N*m", "beam-fe")
    assert moment["checks"][0]["method"] == "equilibrium"
    assert data["hand"]["reaction.A"]["verdict"] == "right"


def test_a_wrong_hand_value_or_a_missed_limit_fails(cli, case):
    wrong = cli("check", case(CASE + '"moment.F" = "12 N*m"'))
    assert (wrong.status, "10 times too small" in wrong.out) == (1, True)
    missed = cli("check", case(CASE + '[limits]\n"moment.max" = { max = "100 N*m" }'))
    assert (missed.status, "MISSED" in missed.out) == (1, True)


def test_a_perturbed_handbook_is_caught(cli, case, monkeypatch):
    true = sections.second_moment
    monkeypatch.setattr(sections, "second_moment", lambda *ring: true(*ring) * (1 + 1e-7))
    run = cli("check", case())
    assert run.status == 1
    assert "castigliano: DISAGREES" in " ".join(run.out.split())
    assert "Failed: the routes disagree" in run.out


def test_perturbed_finite_elements_change_the_verdict(cli, case, monkeypatch):
    path = case(CASE + '"slope.A" = "0.002515 rad"')  # F b (L² - b²) / 6EIL
    assert cli("check", path).status == 0
    true = Sections.second_moment.fget
    monkeypatch.setattr(Sections, "second_moment", property(lambda self: 1.2 * true(self)))
    run = cli("check", path, "--json", "-")
    data = strict_json(run.out)
    assert (run.status, data["hand"]["slope.A"]["verdict"]) == (1, "wrong")
    assert data["quantities"]["slope.A"]["checks"][0]["holds"] is False


def test_explain_shows_the_numbers_put_in(cli, case):
    out = cli("check", case(), "--explain", "reaction.A.y", "--explain", "deflection.F").out
    assert "(360 N*m) / (600 mm)" in out
    assert "each segment's share" in out
    run = cli("check", case(), "--explain", "deflecton.F")
    assert (run.status, 'Did you mean "deflection.F"' in run.err) == (2, True)


def test_all_lists_every_quantity(cli, case):
    names = strict_json(cli("check", case(), "--json", "-").out)["quantities"]
    words = set(cli("check", case(), "--all").out.split())
    assert set(names) <= words


def test_many_cases_carry_on_past_a_bad_one(cli, case, tmp_path):
    bad = case(CASE.replace('"30 mm"', "30"), "bad.toml")
    wrong = case(CASE + '"moment.F" = "12 N*m"', "wrong.toml")
    junit, results = tmp_path / "junit.xml", tmp_path / "all.json"
    run = cli("check", bad, wrong, case(), "--junit", junit, "--json", results)
    assert run.status == 2
    assert "3 cases: 1 passed, 1 failed, 1 refused." in run.out
    assert "unit" in run.err
    suite = ElementTree.parse(junit).find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert "moment.F is 120 N*m, not 12 N*m" in suite.find("testcase/failure").text
    cases = strict_json(results.read_text())["cases"]
    assert [each["passed"] for each in cases.values()] == [False, False, True]
    assert cli("check", wrong, case()).status == 1


def test_outputs_never_harm_other_files(cli, case, tmp_path):
    path, earlier = case(), tmp_path / "earlier.json"
    assert cli("check", path, "--json", path).status == 2
    assert path.read_text(encoding="utf-8") == CASE
    earlier.write_text("kept")
    assert cli("check", case("[[segment", "bad.toml"), "--json", earlier).status == 2
    assert earlier.read_text() == "kept"
    assert cli("check", path, "--json", earlier / "below.json").status == 2
    assert cli("check", path, "--json", tmp_path).status == 2


def test_our_own_fault_is_a_refusal(cli, case, monkeypatch):
    monkeypatch.delenv("SHAFTCHECK_DEBUG")
    monkeypatch.setattr(sections, "second_moment", None)
    run = cli("check", case())
    assert (run.status, run.out) == (2, "")
    assert "shaftcheck failed on this input (TypeError" in run.err


def test_a_beam_check_is_light_and_needs_no_utf8_console(case):
    heavy = ("gmsh", "meshio", "matplotlib", "pyvista", "pint", "jinja2", "scipy.optimize")
    script = (
        "import sys; from shaftcheck.cli import main; status = main(sys.argv[1:]);"
        f"sys.exit([name for name in {heavy} if name in sys.modules] or status)"
    )
    run = subprocess.run(
        [sys.executable, "-c", script, "check", case()],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    assert (run.returncode, run.stderr) == (0, b"")
    assert b"Passed" in run.stdout


def test_a_plain_beam_check_loads_nothing_of_the_studies_that_it_does_not_use(tmp_path):
    path = tmp_path / "plain.toml"
    path.write_text(example_text("countershaft").partition("[hand]")[0], encoding="utf-8")
    script = "import sys; from shaftcheck.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "check", path]
    loaded = subprocess.run(command, capture_output=True, encoding="utf-8").stdout.split()
    assert "shaftcheck.verify.statics" in loaded
    studies = ("bearings", "din743", "fits", "journals", "train")
    unused = {
        *(f"{package}.{study}" for package in ("verify", "report.content") for study in studies),
        *("analytic._din743", "analytic.bearings", "analytic.interference", "analytic.ocvirk"),
        *("fem.train", "fem.bearings.seats", "fem.bearings.reynolds", "verify.hand.marking"),
    }
    assert not {f"shaftcheck.{name}" for name in unused} & set(loaded)
    assert not {"scipy.sparse", "nicegui", "shaftcheck.workbench"} & set(loaded)


def test_help_loads_no_solver():
    script = "import sys; from shaftcheck.cli import main; main(['--help']); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "Exit status" in run.stdout
    assert not {"numpy", "pydantic", "scipy"} & set(run.stdout.split())


def test_an_everyday_shaft_fits_one_screen_with_the_governing_result_first(cli, tmp_path):
    path = tmp_path / "gearbox.toml"
    path.write_text(example_text("filleted-shaft").partition("[hand]")[0], encoding="utf-8")
    lines = cli("check", path).out.splitlines()
    assert len(lines) <= 40
    assert next(line for line in lines if "factor" in line).startswith("Least safety factor")
    assert next(line for line in lines if "kt-charts" in line).startswith("safety.min.goodman")
    assert not [line for line in lines if "tension" in line or "unsafe" in line]
