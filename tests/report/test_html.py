"""What the report says. Its pictures are left out here, and seen in `test_browser`."""

import html
import re

import pytest

from shaftcheck import Analysis, CaseError, Design, Force, Operation, Point, check
from shaftcheck.report import write_report
from shaftcheck.report.content.kt import notch_table
from shaftcheck.report.content.statics import free_body_table
from shaftcheck.report.content.summary import key_figures
from shaftcheck.report.html import page, working
from shaftcheck.report.html.pictures import Pictures
from tests.report import specimens as s

SLENDER = Analysis(shear_deformation=False, rotary_inertia=False, modes=2)
FIRST = 4840
"""The simple shaft's critical speed in rpm: 30 π (d / 4) √(E / ρ) / L²."""


@pytest.fixture
def text_of(monkeypatch):
    monkeypatch.setattr(page, "pictures_of", lambda *_: Pictures([], [], [], []))

    def text(result):
        body = page.report_html(result).partition("<main>")[2].replace("<wbr>", "")
        return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())

    return text


def figure(result, label):
    return next(each for each in key_figures(result) if label in each.label)


def test_the_conclusion_comes_first_with_verdicts_and_warnings(text_of):
    result = s.solved(s.inches)
    conclusion = text_of(result).partition("2 The shaft")[0]
    assert conclusion.startswith("1 Conclusion Failed")
    assert "wrong moment.J : yours 432 lbf·in , result 4316 lbf·in About 10 times" in conclusion
    assert result.warnings
    assert all(warning in conclusion for warning in result.warnings)


def test_the_governing_factor_is_given_with_its_place():
    """450 MPa over 240 N m on a 40 mm bar is 11.78."""
    result = check(s.simple(design=Design(factor=12)))
    found = figure(result, "safety factor")
    assert (found.value, found.tone) == ("11.8", "bad")
    assert found.detail == "von Mises, at 400 mm (P); 12 is required"


def test_a_factor_that_leaves_out_a_sharp_step_is_only_a_bound():
    found = figure(s.solved(s.inches), "safety factor")
    assert (found.value[:8], found.tone) == ("at most ", "doubt")
    assert 'shoulder "I", 7.5 in' in found.detail


@pytest.mark.parametrize(
    ("rpm", "detail", "tone"),
    [
        (FIRST / 2, "a margin of 100 % above 2420 rpm", ""),
        (FIRST / 20, "20 times 242 rpm", ""),
        (4400, "a margin of 9.99 % above 4400 rpm", "doubt"),
        (2 * FIRST, "a margin of 50 % below 9680 rpm", ""),
    ],
)
def test_the_nearest_critical_speed_has_its_margin(rpm, detail, tone):
    result = check(s.simple(analysis=SLENDER, operation=Operation(speed=f"{rpm} rpm")))
    found = figure(result, "Nearest critical speed")
    assert (found.value, found.detail, found.tone) == (f"{FIRST} rpm", detail, tone)


def test_the_margin_is_not_taken_from_too_few_modes():
    """The third critical speed is nine times the first, and only one is asked for."""
    speed = Operation(speed=f"{9 * FIRST / 1.02} rpm")
    result = check(s.simple(analysis=SLENDER.replace(modes=1), operation=speed))
    found = figure(result, "critical speed")
    assert "1.99 %" in found.value + found.detail
    assert found.tone == "doubt"


def test_the_free_body_table_balances():
    table = free_body_table(s.solved(s.simple))
    assert [[c.text for c in row] for row in table.without_empty_columns().texts(typeset=True)] == [
        ["0", "reaction at A", "600"],
        ["400", "P", "−1000"],
        ["1000", "reaction at B", "400"],
    ]


def test_the_working_has_formula_numbers_value_and_source(text_of):
    shown = text_of(s.solved(s.simple)).partition(" Working ")[2]
    assert "= 32 M π d 3 = 32 × 240 N·m π × ( 40 mm ) 3 = 38.2 MPa" in shown
    assert "Castigliano's second theorem" in shown


def test_every_hand_value_has_its_working_and_every_link_a_target(text_of):
    result = s.solved(s.inches)
    markup = page.report_html(result)
    assert set(re.findall('href="#([^"]+)"', markup)) <= set(re.findall('id="([^"]+)"', markup))
    shown = text_of(result).partition(" Working ")[2]
    assert (
        shown.index("moment.I = 3651")
        < shown.index("moment.J = 4316")
        < shown.index("reaction.A =")
    )


def test_working_that_has_no_room_is_named(text_of, monkeypatch):
    monkeypatch.setattr(working, "_MOST_BYTES", 1)
    assert "no room for the working of reaction.B, " in text_of(s.solved(s.simple))


def test_a_notch_has_each_chart_beside_its_factor():
    result = s.solved(s.inches)
    table = notch_table(result, result.case.shoulders[0])
    methods = ["Tipton's fit", "Peterson's fit", "DIN 743", "Khurmi's table"]
    assert [row[0].value for row in table.rows] == methods
    assert table.rows[0][2].value == f"{result['kt.I.bending'].value:#.4g}"


def test_hundreds_of_places_leave_the_page_small(text_of):
    points = [Point(name=f"p{k}", at=k / 150) for k in range(150)]
    assert len(page.report_html(check(s.simple(points=points))).encode()) < 600_000


@pytest.mark.parametrize(
    ("case", "sections"),
    [
        (s.lone_section(), "conclusion shaft checks working basis"),
        (s.unloaded(), "conclusion shaft checks working vibration basis"),
        (
            s.simple(material={}, forces=[Force(at=0.5, y=0)]),
            "conclusion shaft checks basis",
        ),
    ],
    ids=["section", "free", "bare"],
)
def test_sections_with_nothing_to_show_are_left_out(case, sections, tmp_path):
    write_report(check(case), tmp_path / "r.html")
    markup = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert re.findall('<section id="([a-z]+)"', markup) == sections.split()


def test_a_report_that_fails_leaves_the_old_one(tmp_path, monkeypatch):
    old = tmp_path / "r.html"
    old.write_text("old")
    monkeypatch.setattr(page, "pictures_of", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        write_report(s.solved(s.lone_section), old)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("r.html", "old")]


def test_a_path_that_cannot_be_written_is_refused(tmp_path):
    with pytest.raises(CaseError, match="not a plain file"):
        write_report(s.solved(s.lone_section), tmp_path)
