"""Dragging gives clean numbers, and leaves each notch where it belongs."""

import pytest
from pytest import approx

import shaftcheck
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.introspection import table_keys
from shaftcheck.workbench.document.palette import with_new_entry
from shaftcheck.workbench.document.positions import (
    Pointer,
    dragged,
    with_length,
    without_segment,
)

SHAFT = """\
material = "steel"
segment = [
  { length = "50 mm", diameter = "30 mm" },
  { length = "10 cm", diameter = "40 mm" },
  { length = "50 mm", diameter = "30 mm" },
]
support = [{ name = "A", at = "1 in" }, { name = "B", at = "200 mm" }]
shoulder = [{ name = "S", at = "50 mm", radius = "1 mm" }]
groove = [{ name = "relief", at = "151 mm", depth = "1 mm", radius = "1 mm" }]
keyseat = [{ name = "K", at = "100 mm", length = "30 mm" }]
distributed = [{ start = "60 mm", end = "80 mm", y = "-1 N/mm" }]
"""
START = {"A": 25.4, "S": 50, "K": 100, "relief": 151, "B": 200}


def drag(path, millimetres, text=SHAFT):
    return dragged(text, path, Pointer(millimetres / 1e3, reach=0.0016))


def assert_layout(text, edges, **moved):
    case = shaftcheck.loads(text)
    assert [1e3 * x for x in case.edges[1:]] == approx(edges)
    places = {name: at for name, at in (START | moved).items() if at is not None}
    assert {name: 1e3 * at for name, at in case.places.items()} == approx(places)


@pytest.mark.parametrize(
    ("path", "to", "old", "new"),
    [
        (("support", 1), 180.37, '"200 mm"', '"180 mm"'),
        (("support", 0), 33.3, '"1 in"', '"1.3 in"'),
        (("support", 0), -40, '"1 in"', '"0 in"'),
        (("support", 1), 101.4, '"200 mm"', '"100 mm"'),
        (("distributed", 0), 500, '"60 mm", end = "80 mm"', '"180 mm", end = "200 mm"'),
    ],
)
def test_an_entry_snaps_in_its_own_unit_and_to_its_neighbours(path, to, old, new):
    assert drag(path, to) == SHAFT.replace(old, new)


def test_a_fraction_of_an_inch_snaps_to_such_fractions():
    assert '"1.3125 in"' in drag(("support", 0), 33.3, SHAFT.replace("1 in", "1 1/8 in"))


def test_a_shoulder_takes_its_step_along():
    text = drag(("shoulder", 0), 58.2)
    assert_layout(text, [58, 150, 200], S=58)
    assert '"9.2 cm"' in text


def test_a_step_takes_its_relief_groove_along():
    assert_layout(drag(("step", 2), 160.1), [50, 160, 200], relief=161)


def test_a_segment_slides_with_its_notches():
    assert_layout(drag(("segment", 1), 107), [57, 157, 200], S=57, K=107, relief=158)


GEAR = 'gear = [{ name = "G", at = "105 mm", pitch_diameter = "90 mm", torque = "0 N*m" }]\n'


def test_a_wheel_and_its_keyseat_stay_together():
    assert_layout(drag(("gear", 0), 115, SHAFT + GEAR), [50, 150, 200], G=115, K=110)
    slid = drag(("segment", 1), 107, SHAFT + GEAR)
    assert_layout(slid, [57, 157, 200], S=57, K=107, G=112, relief=158)


def test_a_keyseat_moves_alone_and_stays_if_it_holds_another_wheel_too():
    assert_layout(drag(("keyseat", 0), 110, SHAFT + GEAR), [50, 150, 200], G=105, K=110)
    both = SHAFT + GEAR + 'disc = [{ name = "D", at = "90 mm", mass = "1 kg" }]'
    assert_layout(drag(("gear", 0), 112, both), [50, 150, 200], G=112, D=90)


def test_the_right_end_takes_its_bearing_along():
    assert_layout(drag(("step", 3), 230), [50, 150, 230], B=230)


def test_no_segment_is_dragged_to_nothing():
    assert shaftcheck.loads(drag(("step", 1), -100)).edges[1] == approx(0.003)


def test_what_lies_beyond_a_segment_follows_its_length():
    assert_layout(with_length(SHAFT, 1, "12 cm"), [50, 170, 220], relief=171, B=220)


def test_a_segment_is_removed_with_its_notches():
    assert_layout(without_segment(SHAFT, 2), [50, 150], relief=None, B=150)


def test_a_segment_is_put_in_without_moving_anything_off_its_seat():
    text, path = with_new_entry(SHAFT, ("segment",), Pointer(0.02, 0.001))
    assert path == ("segment", 1)
    assert_layout(text, [50, 110, 210, 260], S=110, K=160, relief=211, B=260)


BARE = """\
material = "steel"
segment = [{ length = "8 in", diameter = "1.5 in" }, { length = "4 in", diameter = "1 in" }]
support = [{ name = "A", at = "0 in", holds_torque = true }, { name = "B", at = "12 in" }]
"""
OF_TRAINS = ("inertia", "coupling", "mesh", "excitation")


@pytest.mark.parametrize(
    "table", [k for k, key in table_keys(Case).items() if key.repeated and k not in OF_TRAINS]
)
def test_each_new_entry_is_valid_as_it_comes_and_in_the_units_of_the_case(table):
    text, (_, index) = with_new_entry(BARE, (table,))
    assert len(getattr(shaftcheck.loads(text), table_keys(Case)[table].field)) == index + 1
    assert "mm" not in text


@pytest.mark.parametrize("second", ["torque", "pulley"])
def test_a_second_drive_balances_the_first(second):
    text, _ = with_new_entry(BARE.replace(", holds_torque = true", ""), ("gear",))
    with pytest.raises(shaftcheck.CaseError, match="do not balance"):
        shaftcheck.loads(text)
    result = shaftcheck.check(shaftcheck.loads(with_new_entry(text, (second,))[0]), only=["torque"])
    assert abs(result["torque.max"].to("lbf*in")) == approx(1000)
