"""The outline of a shaft is found however it is drawn, and among whatever else is on the sheet."""

from contextlib import suppress
from math import pi
from random import Random

import pytest
from pytest import approx, raises

from shaftcheck import CaseError
from shaftcheck.importers.cad.choice import SeveralPartsError
from tests.importers.dxf.draughting import SEGMENTS, Board, half_outline, mirrored
from tests.importers.dxf.reading import Reading

CURVES = ["lines", "lwpolyline", "polyline", "splines", "ellipses", "facets", "flipped"]
ARROWS = ["solid", "open", "closed", "ticks"]


def random_drawing(seed):
    """A random shaft in a random pose among clutter, and the sizes that it was drawn from."""
    random = Random(seed)
    diameters = random.sample(range(20, 90, 7), random.randint(2, 6))
    segments = [(d + random.choice([0, 0.5]), random.randrange(45, 80)) for d in diameters]
    fillets = [random.choice([0.4, 1, 1.6, 2.5]) for _ in segments[1:]]
    board = Board(curves=random.choice(CURVES), one_style=random.random() < 0.4)
    chamfer, length = random.choice([0, 1, 2]), sum(length for _, length in segments)
    board.shaft(segments, fillets, chamfer, random.random() < 0.8, random.random() < 0.8)
    width = random.choice([6, 8])
    board.slot(8, 38, width)
    board.circle(length - 20, 2.5)
    style = {"arrows": random.choice(ARROWS), "offset": random.choice([0, 1.5])}
    first, last = segments[0][0] / 2 * 1j, length + segments[-1][0] / 2 * 1j
    board.loose_dimension(first + chamfer, last - chamfer, 60j, str(length - 2 * chamfer), **style)
    if random.random() < 0.5:
        board.loose_dimension(-first, last.conjugate(), -60j, str(length), **style)
    board.loose_dimension(
        chamfer - first, chamfer + first, -20, f"%%c{segments[0][0]}", across=True, **style
    )
    if random.random() < 0.5:
        board.circle(length + 70, max(d for d, _ in segments) / 2)
    size = random.choice([1, 1, 0.5, 2])
    angle = random.choice([0, pi / 2, random.uniform(-1.5, 1.5)])
    board.move(angle, size, mirror=random.random() < 0.5, as_block=random.random() < 0.5)
    if random.random() < 0.5:
        board.frame(size * (-120 - 620j), size=2 * size * 2.1)
    board.move(shift=complex(random.uniform(-900, 900), 500), as_block=random.random() < 0.3)
    return board, segments, fillets, width


@pytest.mark.parametrize("seed", range(8))
def test_a_random_shaft_in_a_random_pose_comes_back(seed):
    board, segments, fillets, width = random_drawing(seed)
    reading = Reading(board).assert_shaft(segments, fillets).assert_all_understood()
    assert reading.sizes("keyseats", "at", "length", "width") == [(23, 30, width)]
    length = sum(length for _, length in segments)
    assert reading.sizes("holes", "at", "diameter") == [(length - 20, 5)]


@pytest.mark.parametrize("closing", ["centre line", "line", "nothing"])
@pytest.mark.parametrize("below", [False, True])
def test_half_an_outline(closing, below):
    board = Board(curves="lwpolyline")
    board.path(mirrored(half_outline()) if below else half_outline())
    if closing == "centre line":
        board.line(-5, 265, kind="CENTER")
    elif closing == "line":
        board.line(0, 260)
    reading = Reading(board).assert_shaft().assert_all_understood()
    assert ("ASSUMED to be half" in reading.notes) == (closing != "centre line")


def test_half_of_a_symmetric_shaft_is_not_a_whole_disc():
    board, segments = Board(), [(20, 30), (30, 60), (20, 30)]
    board.path([*half_outline(segments, [1, 1]), (0j, 0)])
    Reading(board).assert_shaft(segments, [1, 1])


@pytest.mark.parametrize("one_style", [False, True])
def test_half_an_outline_beside_its_centre_line_is_hollow(one_style):
    board = Board(one_style=one_style)
    board.path([(5j, 0), *half_outline()[1:-1], (260 + 5j, 0), (5j, 0)])
    board.line(-5, 265, kind="CENTER")
    assert Reading(board).assert_shaft().sizes("segments", "bore") == [(10,)] * 4


def test_a_taper_and_a_groove():
    board = Board()
    board.both(0, 10j, 50 + 15j, 80 + 15j, 80 + 14j, 82 + 14j, 82 + 15j, 120 + 15j, 120)
    board.line(-5, 125, kind="CENTER")
    reading = Reading(board)
    assert reading.sizes("grooves", "at", "width", "depth") == [(81, 2, 1)]
    assert [reading.case.section_at(x).diameter for x in (0, 0.025, 0.1)] == approx(
        [0.02, 0.025, 0.03]
    )


@pytest.mark.parametrize("slip", [-0.1, 0.1])
def test_gaps_overlaps_and_duplicates(slip):
    board = Board().shaft()
    for line in list(board.space.query("LINE")):
        along = (line.dxf.end - line.dxf.start).normalize(slip)
        line.dxf.start, line.dxf.end = line.dxf.start - along, line.dxf.end + along
        board.space.add_entity(line.copy())
    board.both(60 + 17.5j, 120 + 17.5j)
    Reading(board).assert_shaft().assert_all_understood()


@pytest.mark.parametrize("arrows", ["open", "dots"])
def test_extension_lines_over_a_thinner_segment_are_not_its_surface(arrows):
    board = Board().shaft()
    board.loose_dimension(210 - 22.5j, 210 + 22.5j, 275, "%%c45", across=True, arrows=arrows)
    Reading(board).assert_shaft().assert_all_understood()


def test_a_symbol_on_the_outline_is_named_and_adds_no_diameter():
    board = Board().shaft()
    board.line(100 + 17.5j, 97 + 22.5j, 103 + 22.5j, 100 + 17.5j)
    assert "stands on the outline, from 97 mm to 103 mm" in Reading(board).assert_shaft().notes


def test_several_views_are_listed_and_one_is_chosen():
    other = [(20, 60), (30, 90)]
    board = Board().shaft(other, [1]).move(shift=90j).shaft().frame()
    with raises(SeveralPartsError, match="1: a view 260 mm long and 45 mm in diameter") as error:
        Reading(board)
    assert len(error.value.parts) == 2
    Reading(board, part=2).assert_shaft(other, [1])


def frame_alone(board):
    board.frame()


def frame_without_text(board):
    """A frame inside the paper's edge, with a margin and a title block whose text is curves."""
    board.box(0j, 420 + 297j)
    board.box(20 + 5j, 415 + 292j)
    board.box(8 + 5j, 20 + 150j)
    board.box(230 + 5j, 415 + 60j)


def test_a_frame_without_text_is_no_tube_round_the_shaft():
    frame_without_text(board := Board(one_style=True).shaft().move(shift=80 + 170j))
    Reading(board).assert_shaft()


def plate(board):
    board.box(-30j, 200 + 30j)
    board.line(-5, 205, kind="CENTER")
    for centre in (20 + 15j, 20 - 15j, 180 + 15j, 180 - 15j):
        board.circle(centre, 4)


def square_bar(board):
    board.box(-10j, 200 + 10j)
    board.box(230 - 10j, 250 + 10j)
    board.line(-5, 205, kind="CENTER")


def bracket(board):
    board.line(0, 100, 100 + 10j, 10 + 10j, 10 + 80j, 80j, 0)


def washer(board):
    board.circle(0j, 20)
    board.circle(0j, 10)


@pytest.mark.parametrize(
    "draw", [frame_alone, frame_without_text, plate, square_bar, bracket, washer, id]
)
def test_a_drawing_with_no_round_part_is_refused(draw):
    draw(board := Board())
    with raises(CaseError, match="no side view of a round part"):
        Reading(board)


def test_a_gap_that_would_cut_the_shaft_short_is_refused():
    board = Board().shaft()
    for line in board.space.query("LINE"):
        if abs(line.dxf.start.y) == 15 == abs(line.dxf.end.y):
            line.dxf.start += (1, 0, 0)
    with raises(CaseError, match="a gap near 210 mm"):
        Reading(board)


def test_an_isometric_view_is_no_second_shaft():
    board = Board()
    board.both(20j, 100 + 20j)
    board.space.add_ellipse((0, 0), (0, 20), 0.58)
    board.space.add_ellipse((100, 0), (0, -20), 0.58, 0, pi)
    Reading(board.move(pi / 6, shift=150 + 60j).shaft()).assert_shaft()


@pytest.mark.parametrize(("upper", "lower"), [(7, None), (1, None), (7, 6), (1, 5)])
def test_a_fillet_that_lacks_a_facet_is_whole(upper, lower):
    segments, board = [(40, 150), (60, 150)], Board(curves="facets")
    board.shaft(segments, [1])
    facets = [e for e in board.space.query("LINE") if e.dxf.start.distance(e.dxf.end) < 0.3]
    for side, missing in ((facets[:8], upper), (facets[8:], lower)):
        if missing is not None:
            board.space.delete_entity(side[missing])
    Reading(board).assert_shaft(segments, [1])


@pytest.mark.parametrize("missing", range(0, 12, 3))
def test_a_missing_line_gives_the_true_sizes_or_a_refusal(missing):
    board = Board().shaft(chamfer=1)
    board.space.delete_entity(board.space.query("LINE")[missing])
    with suppress(CaseError):
        assert Reading(board).sizes("segments", "diameter", "length") == SEGMENTS
