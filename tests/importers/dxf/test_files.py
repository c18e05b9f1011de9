"""DXF files of every version, with blocks, layers and layouts, and files that must be refused."""

import pytest
from pytest import raises, warns

from shaftcheck import CaseError, import_case
from shaftcheck.importers.cad.dxf.sheets import limits
from tests.importers.dxf.draughting import Board
from tests.importers.dxf.reading import Reading


@pytest.mark.parametrize(
    ("version", "binary"), [("R12", False), ("R12", True), ("R2000", False), ("R2018", True)]
)
def test_versions_and_code_pages(version, binary):
    board = Board(version, curves="polyline").shaft().move(scale=0.5)
    board.doc.encoding = "cp1251"
    board.text("Масштаб 1:2", -40j)
    Reading(board.data(binary)).assert_shaft()


def test_a_header_that_ends_twice():
    data = Board(units=1).shaft().move(scale=1 / 25.4).data()
    assert data.count(b"  9\n$INSBASE") == 1
    reading = Reading(data.replace(b"  9\n$INSBASE", b"  0\nENDSEC\n  9\n$INSBASE"))
    assert reading.case.length == pytest.approx(0.26, rel=1e-4)
    assert "ASSUMED" not in reading.notes


def test_the_content_decides_the_format(tmp_path):
    (path := tmp_path / "shaft.txt").write_bytes(Board().shaft().data())
    with warns(UserWarning, match="shaft.txt"):
        assert import_case(path).length == pytest.approx(0.26)


def test_a_view_on_a_layout():
    board = Board()
    board.space = board.doc.paperspace()
    Reading(board.shaft().frame()).assert_shaft()


def test_a_sketch_in_the_xz_plane():
    board = Board().shaft()
    for entity in board.space:
        entity.rotate_x(1.5707963267948966)
    Reading(board).assert_shaft()


def test_frozen_layers_and_external_references_are_named_and_not_read(tmp_path):
    (other := tmp_path / "other.dxf").write_bytes(Board().shaft().move(shift=200j).data())
    board = Board().shaft()
    board.doc.layers.add("old").freeze()
    board.doc.layers.add("older").off()
    for layer in ("old", "older"):
        board.both(40 + 17.5j, 40 + 30j, 100 + 30j, 100 + 17.5j, layer=layer)
    board.doc.add_xref_def(str(other), "housing")
    board.space.add_blockref("housing", (0, 0))
    notes = Reading(board).assert_shaft().notes
    assert all(f'"{name}"' in notes for name in ("old", "older", "housing"))


def test_a_block_that_contains_itself_is_refused():
    board = Board().shaft()
    board.doc.blocks.new("A").add_blockref("B", (0, 0))
    board.doc.blocks.new("B").add_blockref("A", (0, 0))
    board.space.add_blockref("A", (0, 0))
    with raises(CaseError, match='the block "A" contains itself'):
        Reading(board)


@pytest.mark.parametrize("array", [False, True])
def test_a_block_that_expands_hugely_is_refused(array, monkeypatch):
    monkeypatch.setattr(limits, "ENTITIES", 1000)
    board = Board()
    board.doc.blocks.new("B0").add_line((0, 0), (1, 1))
    for level in range(1, 20):
        block = board.doc.blocks.new(f"B{level}")
        for x in range(3):
            block.add_blockref(f"B{level - 1}", (x, 0))
    reference = board.space.add_blockref("B0" if array else "B19", (0, 0))
    if array:
        reference.grid(size=(30_000, 30_000), spacing=(1, 1))
    with raises(CaseError, match="limit of 1,000 entities once its blocks are expanded"):
        Reading(board)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[: data.index(b"ENTITIES") + 900],
        lambda data: data.replace(b"\n17.5\n", b"\n17,5\n"),
        lambda data: data.replace(b"\n17.5\n", b"\nnan\n"),
        lambda data: data.replace(b"\n17.5\n", b"\n", 1),
        lambda _: Board().shaft().data(binary=True)[:9000],
    ],
)
def test_a_damaged_file_is_refused(damage):
    with raises(CaseError, match="damaged or incomplete"):
        Reading(damage(Board().shaft().data()))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_that_an_editor_saved_again(encoding):
    board = Board("R2000").shaft().move(scale=0.5)
    board.text("Maßstab 1:2", -40j)
    Reading(board.data().decode("cp1252").replace("\n", " \r\n").encode(encoding)).assert_shaft()
