"""The report's close-ups: what is solved for them, what is kept, and what they say."""

import os
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from shaftcheck import Case, Hole, Keyseat, Segment, Shoulder, _disk_cache, check
from shaftcheck._disk_cache import folder, keep_bytes, recall_bytes
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.fem.solid.notches import axisymmetric, notch_3d, recent
from shaftcheck.fem.solid.notches.factors import ComputedKt
from shaftcheck.report import workers
from shaftcheck.report.html import close_ups, pictures
from shaftcheck.report.html.images import Image
from shaftcheck.report.plots.notches.fields import stress_figure
from shaftcheck.report.tasks import TaskQueue
from shaftcheck.verify.plot_data.close_ups import PicturedNotch, pictured_notch
from tests.report import specimens as s
from tests.report.legibility import faults

STEPPED = Case(
    segments=s.segments((100, 40), (100, 60)), shoulders=[Shoulder(name="S", at=0.1, radius=0.004)]
)


@pytest.fixture(autouse=True)
def empty_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("SHAFTCHECK_CACHE", str(tmp_path))
    monkeypatch.setattr(recent, "_solutions", {})
    monkeypatch.setattr(workers, "spare_cores", lambda: 0)


def picture(pictured):
    with TaskQueue() as queue:
        return close_ups.start_close_up(queue, pictured)()


def test_a_notch_is_solved_once_and_drawn_once(monkeypatch):
    pictured = pictured_notch(check(STEPPED, only="kt"), STEPPED.shoulders[0])
    monkeypatch.setattr(axisymmetric, "solve_axisymmetric", None)
    image, field = picture(pictured), pictured.field()
    assert field.stress("bending").max() == approx(pictured.factors["bending"].value, rel=5e-3)
    assert field.mesh.points[:, 1].max() == approx(0.03)
    assert faults(stress_figure(field, "metric")) == []

    recent._solutions.clear()
    assert np.array_equal(pictured.field().stresses["torsion"], field.stresses["torsion"])
    assert picture(replace(pictured, case=STEPPED.replace(units="us"))) != image
    monkeypatch.setattr(close_ups, "embedded", None)
    assert picture(pictured) == image


def test_a_picture_is_drawn_anew_after_any_change_to_the_package(monkeypatch, tmp_path):
    (source := tmp_path / "package" / "plots" / "style.py").parent.mkdir(parents=True)
    monkeypatch.setattr(_disk_cache, "__file__", str(tmp_path / "package" / "_disk_cache.py"))
    monkeypatch.setattr(close_ups, "source_fingerprint", _disk_cache.source_fingerprint.__wrapped__)
    monkeypatch.setattr(close_ups, "_close_up", lambda pictured, key: key)
    factors = dict.fromkeys(LOADINGS, ComputedKt(2, 0.1, 2, (0.1,)))
    pictured = PicturedNotch(STEPPED, STEPPED.shoulders[0], factors)
    source.write_text("INK = 1")
    key = picture(pictured)
    (source.parent / "__pycache__").mkdir()
    (source.parent / "__pycache__" / "style.pyc").touch()
    assert picture(pictured) == key
    source.write_text("INK = 12")
    assert picture(pictured) != key


@pytest.mark.parametrize("count", [1, 2])
def test_the_picture_of_a_double_keyseat_says_that_it_shows_one(count, monkeypatch):
    keyseat = Keyseat(name="K", at=0.1, length=0.04, count=count)
    case = Case(segments=[Segment(length=0.3, diameter=0.04)], keyseats=[keyseat])
    monkeypatch.setattr(pictures, "start_close_up", lambda *_: lambda: Image("", 1, 1, ""))
    (close_up,) = pictures._start_close_ups(None, check(case, only="kt"))
    assert ("one profile keyseat" in close_up().picture.caption) == (count == 2)


def test_a_tabulated_factor_is_told_from_the_peak_of_its_picture(monkeypatch):
    """A hole of a tenth of the diameter has a Kt near Kirsch's 3."""
    hole = Hole(name="H", at=0.1, diameter=0.004)
    case = Case(segments=[Segment(length=0.3, diameter=0.04)], holes=[hole])
    pictured = PicturedNotch(case, hole, dict.fromkeys(LOADINGS, ComputedKt(3.333, 0.1, 3, (0.1,))))
    field = pictured.field()
    (own,) = field.factors["tension"].levels
    assert [own.value, field.stress("tension").max()] == approx([3.1, 3.1], rel=0.06)
    figure = stress_figure(field, "metric")
    assert figure.axes[0].get_title("left") == "Tension: Kt = 3.333"
    assert faults(figure) == []

    monkeypatch.setattr(notch_3d, "lowest_order", None)
    caption = picture(pictured).caption
    assert "Each Kt is from the table" in caption
    assert f"order 2, whose own peaks of {own.value:.2f}, " in caption


@pytest.mark.parametrize(
    "damage", [lambda kept: b"", lambda kept: kept[:-1], lambda kept: kept[:-1] + b"?"]
)
def test_a_damaged_item_is_not_recalled(damage):
    keep_bytes("key", b"content")
    assert recall_bytes("key") == b"content"
    (path,) = folder().glob("large/*")
    path.write_bytes(damage(path.read_bytes()))
    assert recall_bytes("key") is None


def test_an_unwritable_cache_keeps_nothing():
    (folder() / "large").write_text("a file where the folder should be")
    keep_bytes("key", b"content")
    assert recall_bytes("key") is None


def test_the_items_unused_for_longest_make_room(monkeypatch):
    monkeypatch.setattr(_disk_cache, "_MOST_BYTES", 2500)
    for age, key in enumerate("ab"):
        keep_bytes(key, bytes(1000))
        os.utime(_disk_cache._path(key), (age, age))
    recall_bytes("a")
    keep_bytes("c", bytes(1000))
    assert [key for key in "abc" if recall_bytes(key)] == ["a", "c"]
