"""Bores, keyseats, cross holes and threads, as draughtsmen and CAD programs show them."""

from math import acos, asin, pi, sqrt

import pytest

from tests.importers.dxf.draughting import Board, half_outline, mirrored, xy
from tests.importers.dxf.reading import Reading

WALL = [(6j, 0), *half_outline()[1:-1], (260 + 6j, 0), (6j, 0)]
BAR = [(40, 200)]


def bar(top=(), bottom=()):
    """A bar of 40 by 200, with these points between the ends of its upper and its lower side."""
    board = Board()
    for points in ([(20j, 0), *top, (200 + 20j, 0)], mirrored([(20j, 0), *bottom, (200 + 20j, 0)])):
        board.path(points)
    board.line(-20j, 20j)
    board.line(200 - 20j, 200 + 20j)
    board.line(-5, 205, kind="CENTER")
    return board


def notch(start, end, radius):
    return [
        (point, 0) for point in (start + 20j, start + 1j * radius, end + 1j * radius, end + 20j)
    ]


def test_a_stepped_blind_bore_in_hidden_lines():
    board = Board().shaft()
    board.both(8j, 30 + 8j, 30, kind="HIDDEN")
    board.both(30 + 5j, 100 + 5j, 103, kind="HIDDEN")
    board.line(100 - 5j, 100 + 5j, kind="HIDDEN")
    reading = Reading(board)
    bores = [(30, 16), (10, 10), (60, 10), (90, 0), (20, 0), (50, 0)]
    assert reading.sizes("segments", "length", "bore") == bores
    assert "not understood" not in reading.notes


@pytest.mark.parametrize("exploded", [False, True])
@pytest.mark.parametrize("kind", ["whole", "two pieces", "half"])
def test_a_bore_in_a_hatched_section(kind, exploded):
    board = Board()
    board.path(WALL)
    board.hatch(WALL, exploded)
    board.line(-5, 265, kind="CENTER")
    if kind == "half":
        board.path(mirrored(half_outline()))
        board.line(40, 40 - 17.5j)
    else:
        board.path(mirrored(WALL))
        board.hatch(mirrored(WALL), exploded)
    for x in (0, 260) if kind != "two pieces" else ():
        board.line(x - 6j, x + 6j)
    reading = Reading(board).assert_shaft().assert_all_understood()
    assert reading.sizes("segments", "bore") == [(12,)] * 4


def test_a_bore_whose_end_is_not_shown_is_named_and_not_guessed():
    board = Board().shaft()
    board.both(5j, 25 + 5j, kind="HIDDEN")
    reading = Reading(board).assert_shaft()
    assert "may be a bore of diameter 10 mm, from 0 mm to 25 mm" in reading.notes


def test_a_bore_that_only_the_end_view_shows_is_named():
    board = Board().shaft()
    for radius in (22.5, 15, 4):
        board.circle(320, radius)
    assert "circle of diameter 8 mm" in Reading(board).assert_shaft().notes


@pytest.mark.parametrize("kind", ["BYLAYER", "HIDDEN"])
def test_a_thread_is_named_and_is_no_bore(kind):
    board = Board().shaft(chamfer=1)
    board.both(10.5j, 25 + 10.5j, kind=kind)
    board.line(25 - 12.5j, 25 + 12.5j)
    reading = Reading(board).assert_shaft()
    assert reading.sizes("segments", "bore") == [(0,)] * 4
    assert "a thread" in reading.notes
    assert "from 0 mm to 25 mm" in reading.notes
    assert "not understood" not in reading.notes


def test_a_slot_has_the_standard_depth_and_says_so():
    board = Board().shaft()
    board.slot(80, 130, 10)
    reading = Reading(board).assert_all_understood()
    assert reading.sizes("keyseats", "at", "length", "width", "depth") == [(105, 50, 10, 5)]
    assert "5 mm is ASSUMED, from DIN 6885-1" in reading.notes


def test_a_cross_section_gives_a_slot_its_depth():
    board = Board().shaft()
    board.slot(80, 130, 10)
    board.seat_section(105 - 70j, 35, 10, 4.2)
    reading = Reading(board.frame()).assert_shaft().assert_all_understood()
    assert reading.sizes("keyseats", "width", "depth") == [(10, 4.2)]
    assert "ASSUMED" not in reading.notes


def test_a_slot_that_is_open_at_the_end():
    board = Board().shaft()
    board.path([(260 + 4j, 0), (234 + 4j, pi), (234 - 4j, 0), (260 - 4j, 0)])
    reading = Reading(board).assert_shaft().assert_all_understood()
    assert reading.sizes("keyseats", "at", "length", "width") == [(245, 30, 8)]


@pytest.mark.parametrize("exploded", [False, True])
def test_a_keyseat_in_a_broken_out_section(exploded):
    board = bar(top=notch(60, 110, 15.5))
    edge = [(50 + 20j, 0), (55 + 8j, 0), (85 + 6j, 0), (115 + 9j, 0), (120 + 20j, 0)]
    board.space.add_spline([(point.real, point.imag) for point, _ in edge])
    board.hatch([*edge, *notch(60, 110, 15.5)[::-1]], exploded)
    reading = Reading(board).assert_shaft(BAR, []).assert_all_understood()
    assert reading.sizes("keyseats", "at", "length", "width", "depth") == [(85, 50, 12, 4.5)]


def test_a_keyseat_from_the_side_has_its_width_from_the_dip_in_the_outline():
    rim = sqrt(20**2 - 5**2)
    board = bar(top=[(60 + 20j, 0.2), (65 + 1j * rim, 0), (105 + 1j * rim, 0.2), (110 + 20j, 0)])
    board.line(60 + 20j, 60 + 16j, 110 + 16j, 110 + 20j, kind="HIDDEN")
    reading = Reading(board).assert_shaft(BAR, []).assert_all_understood()
    assert reading.sizes("keyseats", "at", "length", "width", "depth") == [(85, 50, 10, 4)]


def sled_runner(board, side=1):
    """The hidden floor from 70 to 110, 5 deep, that a cutter of radius 25 leaves in the bar."""
    turn = acos(20 / 25)
    points = [(55 + 20j, turn), (70 + 15j, 0), (110 + 15j, turn), (125 + 20j, 0)]
    before = len(board.space)
    board.path(points if side > 0 else mirrored(points))
    for entity in list(board.space)[before:]:
        entity.dxf.linetype = "HIDDEN"
    return board


@pytest.mark.parametrize("count", [1, 2])
def test_a_sled_runner_has_its_length_at_full_depth(count):
    board = sled_runner(sled_runner(bar(), -1) if count == 2 else bar())
    reading = Reading(board).assert_shaft(BAR, [])
    assert reading.sizes("keyseats", "at", "length", "width", "depth") == [(90, 40, 12, 5)]
    assert [(seat.type, seat.count) for seat in reading.case.keyseats] == [("sled runner", count)]
    assert "run-out of a keyseat, from 55 mm to 70 mm and from 110 mm to 125 mm" in reading.notes
    assert "not understood" not in reading.notes


def test_two_opposite_keyseats_in_hidden_lines():
    board = bar()
    board.both(60 + 20j, 60 + 15j, 110 + 15j, 110 + 20j, kind="HIDDEN")
    reading = Reading(board).assert_shaft(BAR, []).assert_all_understood()
    assert reading.sizes("keyseats", "at", "length", "width", "depth") == [(85, 50, 12, 5)]
    assert (reading.case.keyseats[0].count, reading.case.holes) == (2, ())


def test_a_cross_section_shows_that_a_slot_has_a_twin():
    board = bar()
    board.slot(60, 110, 12)
    lip = complex(6, sqrt(20**2 - 6**2))
    seat = [(-lip.conjugate(), 0), (-6 + 15.5j, 0), (6 + 15.5j, 0), (lip, 2 * asin(6 / 20) - pi)]
    section = [*seat, *((-point, turn) for point, turn in seat), seat[0]]
    board.path([(point + 85 - 70j, turn) for point, turn in section])
    reading = Reading(board).assert_shaft(BAR, []).assert_all_understood()
    assert reading.sizes("keyseats", "at", "width", "depth") == [(85, 12, 4.5)]
    assert reading.case.keyseats[0].count == 2


def test_a_flat_is_named_and_takes_nothing_from_the_diameter():
    reading = Reading(bar(bottom=notch(60, 110, 17))).assert_shaft(BAR, [])
    assert "a flat 3 mm deep, from 60 mm to 110 mm" in reading.notes
    assert not reading.case.keyseats


@pytest.mark.parametrize("dips", [False, True])
def test_a_cross_hole_from_the_side_is_no_groove(dips):
    dip = [(96 + 20j, 2 * asin(4 / 20)), (104 + 20j, 0)] if dips else []
    board = bar(dip, dip)
    for x in (96, 104):
        board.line(x - 20j, x + 20j, kind="HIDDEN")
    reading = Reading(board).assert_shaft(BAR, []).assert_all_understood()
    assert reading.sizes("holes", "at", "diameter") == [(100, 8)]
    assert not reading.case.grooves


def test_what_is_not_understood_is_named_with_its_position():
    board = Board().shaft()
    board.box(100 - 6j, 130 + 6j)
    board.both(190 + 20j, 210 + 20j, kind="CENTER")
    notes = Reading(board).assert_shaft().notes
    assert "not understood, from 100 mm to 130 mm" in notes
    assert "such as teeth, from 190 mm to 210 mm" in notes


def test_a_bore_that_is_drawn_dash_by_dash():
    board = Board().shaft()
    for x in range(0, 260, 8):
        board.both(x + 5j, min(x + 6, 260) + 5j)
    reading = Reading(board).assert_shaft().assert_all_understood()
    assert reading.sizes("segments", "bore") == [(10,)] * 4


def test_two_flats_seen_edge_on_do_not_pass_for_a_diameter_unremarked():
    board = Board()
    board.both(0, 15j, 50 + 15j, 50 + 20j, 150 + 20j, 150 + 16j, 180 + 16j, 180)
    board.line(50 - 20j, 50 + 20j)
    assert "No edge runs across the shaft at 150 mm" in Reading(board).notes


def test_a_projected_hole_is_a_polyline_with_a_hidden_one_under_it():
    board = Board().shaft()
    corners = [100 + 3 * 1j ** (step / 6) for step in range(24)]
    for kind in ("BYLAYER", "HIDDEN"):
        board.space.add_lwpolyline(map(xy, corners), close=True, dxfattribs={"linetype": kind})
    reading = Reading(board).assert_all_understood()
    assert reading.sizes("holes", "at", "diameter") == [(100, 6)]
