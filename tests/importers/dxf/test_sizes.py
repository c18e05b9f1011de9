"""Units, scales and broken views: a size is true, or is said to be assumed, or is refused."""

import pytest
from pytest import raises

from shaftcheck import CaseError
from shaftcheck.importers.cad.dxf.sheets.dimensions import dimension_with, readable
from tests.importers.dxf.draughting import Board, half_outline, mirrored
from tests.importers.dxf.reading import Reading


@pytest.mark.parametrize(("code", "size"), [(1, 1 / 25.4), (5, 0.1), (6, 0.001)])
def test_the_files_unit_is_honoured(code, size):
    reading = Reading(Board(units=code).shaft().move(scale=size))
    assert [round(d, 2) for (d,) in reading.sizes("segments", "diameter")] == [25, 35, 45, 30]
    assert "ASSUMED" not in reading.notes


@pytest.mark.parametrize("code", [0, 6])
def test_a_missing_or_absurd_unit_is_assumed_aloud(code):
    assert "millimetres are ASSUMED" in Reading(Board(units=code).shaft()).assert_shaft().notes


def test_a_note_on_the_sheet_gives_the_unit():
    board = Board("R12").shaft([(6, 40), (8, 30)], [0.5])
    board.text("ALL DIMENSIONS ARE IN INCHES", -20j)
    Reading(board).assert_shaft([(152.4, 1016), (203.2, 762)], [12.7])


@pytest.mark.parametrize("size", [0.5, 2])
@pytest.mark.parametrize("by", ["factor", "text", "title block"])
def test_a_scaled_view_has_its_true_size(size, by):
    board, ratio = Board().shaft(), "1:2" if size < 1 else "2:1"
    board.move(scale=size)
    if size < 1:
        board.frame(-20 - 170j, ratio)
    else:
        board.text(f"Maßstab {ratio}", -100j)
    if by != "title block":
        board.dimension(0j, 260 * size, -60j, "260" if by == "text" else "<>", 1 / size)
    assert ratio in Reading(board).assert_shaft().notes


def test_a_frame_that_is_scaled_round_a_full_size_view():
    Reading(Board().shaft().frame(-200 - 600j, "1:5", size=5)).assert_shaft()


def test_dimensions_in_inches_do_not_scale_a_drawing_in_millimetres():
    board = Board().shaft([(25.4, 50.8), (38.1, 76.2)], [2.54])
    board.dimension(0j, 127, -40j, factor=1 / 25.4)
    Reading(board).assert_shaft([(25.4, 50.8), (38.1, 76.2)], [2.54])


def test_the_factor_of_ezdxfs_default_style_is_no_scale():
    board = Board().shaft()
    board.space.add_linear_dim((0, -40), (0, 0), (260, 0), override={"dimlfac": 100}).render()
    assert "100 times" in Reading(board).assert_shaft().notes


def test_a_diameter_that_disagrees_with_its_dimension_is_refused():
    board = Board().shaft()
    board.dimension(0j, 260, -60j)
    board.dimension(100 - 17.5j, 100 + 17.5j, 100, "%%c38 k6", across=True)
    with raises(CaseError, match=r'"Ø38 k6" near 100 mm .* drawn as 35 mm'):
        Reading(board)


def test_a_length_that_is_typed_over_is_taken_where_its_segment_is_plain():
    board = Board().shaft()
    board.dimension(100 - 17.5j, 100 + 17.5j, 100, "%%c<>", across=True)
    board.dimension(0j, 260, -60j, "610")
    with raises(CaseError, match="do not tell which segment"):
        Reading(board)
    board.dimension(40, 190, -50j, "500")
    Reading(board).assert_shaft([(25, 40), (35, 500), (45, 20), (30, 50)])


@pytest.mark.parametrize("lines", ["wavy", "zigzag", "chain"])
def test_a_broken_view_needs_a_dimension_across_the_break(lines):
    board, points = Board(), half_outline()
    left = [*(p for p in points if p[0].real < 100), (100 + 17.5j, 0)]
    right = [(108 + 17.5j, 0), *(p for p in points if p[0].real > 100)]
    for piece in (left, right, mirrored(left), mirrored(right)):
        board.path(piece)
    board.line(-5, 265, kind="CENTER")
    for x in (100, 108):
        if lines == "wavy":
            board.space.add_spline([(x, -17.5), (x + 2, -8), (x - 2, 8), (x, 17.5)])
        elif lines == "zigzag":
            board.line(x - 21j, x - 3j, x + 2 - 1j, x - 2 + 1j, x + 3j, x + 21j)
        else:
            board.line(x - 21j, x + 21j, kind="CENTER")
    with raises(CaseError, match="the view is broken near 104 mm"):
        Reading(board)
    board.dimension(0j, 260, -60j, "1000")
    Reading(board).assert_shaft([(25, 40), (35, 890), (45, 20), (30, 50)]).assert_all_understood()


@pytest.mark.parametrize(
    ("text", "value", "is_diameter"),
    [
        ("%%C35,5 h7", 35.5, True),
        (r"\A1;{\Fgdt;n}40{\H0.7x;\S+0.018^+0.002;}", 40, True),
        (r"\U+220525%%p0.1", 25, True),
        ("M24x1.5", 24, True),
        (r'1\S1/4;"', 1.25, False),
        ("(.750)", 0.75, False),
        ("2x45%%d", None, None),
        ("2 x 4", None, None),
        ("R5", None, None),
        ("1:10", None, None),
    ],
)
def test_the_number_in_a_dimensions_text(text, value, is_diameter):
    found = dimension_with(readable(text), 0j, 1 + 0j, 1 + 0j)
    assert (found and found.value, found and found.is_diameter) == (value, is_diameter)


def test_a_template_that_names_another_unit_than_the_file_is_doubted():
    board = Board().shaft()
    board.text("DIMENSIONS ARE IN INCHES", -40j)
    assert "the sheet says inches: millimetres are ASSUMED" in Reading(board).assert_shaft().notes


def test_a_ratio_that_may_be_a_taper_scales_nothing_and_is_noted():
    board = Board().shaft()
    board.text("1:10", 20 + 20j)
    assert '"1:10" is not labelled as a scale' in Reading(board).assert_shaft().notes
