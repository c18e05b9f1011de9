"""A machined part as a case, whatever file it came from. Sizes are in millimetres."""

from dataclasses import replace
from math import pi
from random import Random

import pytest
from pytest import approx

from shaftcheck import CaseError, loads
from shaftcheck.cases.geometry.curves import Curve, fillet, lines
from shaftcheck.cases.geometry.outline import inner_curves, outer_curves
from shaftcheck.importers.cad.part import DrilledHole, MachinedPart, MilledSeat, Omission
from shaftcheck.importers.cad.recognition import part_to_case
from shaftcheck.importers.cad.round_numbers import RoundNumbers
from tests.importers.random_shafts import MM, random_case, sizes


def drawn(*corners):
    return tuple(lines(*((x * MM, radius * MM) for x, radius in corners)))


def recognised(outer, **more):
    """The sizes of a part's case in millimetres, and its notes as one text."""
    imported = part_to_case(MachinedPart("a test", tuple(outer), "mm", 2e-7, **more))
    found = sizes(loads(imported.text))
    return {k: [round(x / MM, 6) for x in v] for k, v in found.items()}, " ".join(imported.notes)


BAR = drawn((0, 15), (100, 15))


@pytest.mark.parametrize("seed", range(25))
def test_the_outline_of_a_case_gives_that_case_again(seed):
    case = random_case(Random(seed)).replace(keyseats=(), holes=())
    part = MachinedPart("a test", tuple(outer_curves(case)), "mm", 2e-7, tuple(inner_curves(case)))
    found = sizes(loads(part_to_case(part).text))
    assert found == {table: approx(values, abs=1e-12) for table, values in sizes(case).items()}


@pytest.mark.parametrize(
    ("unit", "measured", "written"),
    [
        ("mm", 24.95004, "24.95 mm"),
        ("mm", 1.5875, "1.5875 mm"),
        ("in", 30.1625, "1.1875 in"),
        ("in", 1.190625, "0.046875 in"),
        ("in", 25.3873, "0.9995 in"),
    ],
)
def test_numbers_are_cleaned_no_further_than_the_precision(unit, measured, written):
    numbers = RoundNumbers(unit, 2e-7)
    assert numbers.write(numbers.clean(measured * MM)) == written


def test_chamfers_are_dropped_and_named_but_a_cone_is_kept():
    outer = drawn((0, 13), (2, 15), (40, 15), (40, 19), (41, 20), (70, 20), (100, 12))
    found, notes = recognised(outer)
    assert found["segments"] == [40, 30, 0, 0, 30, 40, 0, 0, 30, 40, 24, 0]
    assert "an end chamfer, from 0 mm to 2 mm" in notes
    assert "a chamfer, from 40 mm to 41 mm" in notes
    assert "No fillet at 40 mm" in notes


def test_a_chamfer_that_runs_into_the_fillet_leaves_the_step_where_it_was():
    arc = fillet(50 * MM, 30 * MM, 15 * MM, 2 * MM)[-1]
    x, radius = (each / MM for each in arc.along(0.2))
    before = drawn((0, 17.5), (x - 17.5 + radius, 17.5), (x, radius))
    outer = [*before, replace(arc, start=arc.along(0.2)), *drawn((52, 15), (100, 15))]
    found, notes = recognised(outer)
    assert found["shoulders"] == [50, 2, 0, 0]
    assert "the slope of a step's face" in notes


def test_a_sharp_groove_gets_a_radius_and_says_so():
    found, notes = recognised(drawn((0, 15), (20, 15), (20, 14), (22, 14), (22, 15), (90, 15)))
    assert found["grooves"] == [21, 1, 0.1, 2]
    assert "0.1 mm is ASSUMED" in notes


def test_a_relief_groove_lies_against_its_step_on_either_hand():
    left = (0, 15), (27, 15), (27, 14), (30, 14), (30, 20)
    found, notes = recognised(drawn(*left, *((100 - x, r) for x, r in reversed(left))))
    assert found["segments"][::4] == [30, 40, 30]
    assert found["grooves"][::4] == [28.5, 71.5]
    assert "No fillet" not in notes


def test_a_long_neck_is_a_segment():
    found, _ = recognised(drawn((0, 20), (30, 20), (30, 15), (60, 15), (60, 20), (90, 20)))
    assert (found["segments"][1::4], found["grooves"]) == ([40, 30, 40], [])


def test_a_thread_drawn_as_rings_keeps_its_crests():
    rings = [(5 + i, 9 if i % 2 else 10) for i in range(13)]
    found, notes = recognised(drawn((0, 10), *rings, (60, 10)))
    assert (found["segments"], found["grooves"]) == ([60, 20, 0, 0], [])
    assert "thread or a row of 6 V grooves, from 5 mm to 17 mm" in notes


def test_a_blind_bore_loses_its_point_and_a_centre_hole_is_left_out():
    bore = drawn((0, 6), (1, 5), (40, 5), (43, 0), (92, 0), (93, 2), (96, 2), (100, 4.25))
    found, notes = recognised(BAR, bore=bore)
    assert found["segments"] == [40, 30, 0, 10, 60, 30, 0, 0]
    assert "a drill point, from 40 mm to 43 mm" in notes
    assert "a centre hole, from 92 mm to 100 mm" in notes


def test_a_rim_over_a_recess_does_not_count_as_shaft():
    outer = drawn((0, 15), (50, 15), (50, 40), (40, 40), (40, 50), (60, 50), (60, 15), (90, 15))
    found, notes = recognised(outer)
    assert found["segments"] == [50, 30, 0, 0, 10, 100, 0, 0, 30, 30, 0, 0]
    assert "overhangs a recess, from 40 mm to 50 mm" in notes


def test_a_bore_through_the_outside_is_refused():
    with pytest.raises(CaseError, match="breaks through"):
        recognised(BAR, bore=drawn((0, 16), (100, 16)))


def test_a_keyseat_stops_at_a_fillet_and_a_hole_in_it_is_named():
    step = fillet(50 * MM, 15 * MM, 20 * MM, 2 * MM)
    outer = [Curve((0, 15 * MM), step[0].start), *step, *drawn((50, 20), (90, 20))]
    seat, hole = MilledSeat(10 * MM, 55 * MM, 8 * MM, 4 * MM), DrilledHole(30 * MM, 3 * MM)
    found, notes = recognised(outer, keyseats=(seat,), holes=(hole,))
    assert (found["keyseats"][:4], found["holes"]) == ([29, 38, 8, 4], [])
    assert "part of a keyseat, from 48 mm to 55 mm" in notes
    assert "a hole (diameter 3 mm), at 30 mm" in notes


@pytest.mark.parametrize(
    ("diameter", "room", "verdict"),
    [(30, 0, "check holds"), (29.9, 0, "check FAILS"), (29, 1e-6, "FAILS"), (29, 5e-6, "explain")],
)
def test_the_volume_check_allows_only_for_what_is_left_out(diameter, room, verdict):
    flat = Omission("a flat", 0, 20 * MM, room=room)
    _, notes = recognised(BAR, volume=pi / 4 * diameter**2 * 100 * MM**3, left_out=(flat,))
    assert verdict in notes
    assert notes.startswith("The volume check FAILS") == ("FAILS" in verdict)
