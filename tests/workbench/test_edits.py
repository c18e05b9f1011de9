"""An edit changes what it is meant to, in the text's own style, and not one character else."""

import tomllib
from decimal import Decimal

import pytest

from shaftcheck.cases.examples import example_names, example_text
from shaftcheck.workbench.document.edits import add_entry, remove, set_value
from shaftcheck.workbench.document.history import Document, merged
from shaftcheck.workbench.document.spans import spans_of
from shaftcheck.workbench.document.spelling import value_at

HEADERS = """\
# Opening words
title = "Shaft"

[[segment]]
length = "60 mm"   # first
diameter = "30 mm"

[[shoulder]]
name = "S"

[[segment]]
length = "80 mm"

# The supports
[[support]]
name = "A"
"""
INLINE = """\
segment = [
  { length = "60 mm", diameter = "30 mm" },  # first
  # between
  { length = "80 mm" },
]
groove = [{ name = "G" }]
"""
AWKWARD = '''\
"a.b" . 'c d' = """x ] } # \\" "" """
when = 1979-05-27 07:32:00  # [not a table]
list = [ [1, 2], [], { k = 'v,#]' }, # ]
  \'\'\'a'b\'\'\'\', ]
[ t . "u]" ]
[[v]]
[[v.w]]
x = 1
[[v]]
[v.y]
z = -inf
'''


@pytest.mark.parametrize("text", [AWKWARD, *map(example_text, example_names())], ids=len)
def test_each_span_holds_the_value_that_tomllib_finds_at_its_path(text):
    tables = tomllib.loads(text)
    for span in spans_of(text):
        if span.kind == "table":
            assert isinstance(value_at(tables, span.path), dict)
        else:
            value = tomllib.loads(f"k = {text[span.value_start : span.end]}")["k"]
            assert value == value_at(tables, span.path)


@pytest.mark.parametrize(
    ("text", "path", "value", "old", "new"),
    [
        (HEADERS, ("segment", 0, "length"), "65 mm", '"60 mm"', '"65 mm"'),
        (HEADERS, ("segment", 1, "bore"), "5 mm", '"80 mm"\n', '"80 mm"\nbore = "5 mm"\n'),
        (HEADERS, ("units",), "us", '"Shaft"\n', '"Shaft"\nunits = "us"\n'),
        (
            HEADERS,
            ("design", "factor"),
            Decimal("1.50"),
            '"A"\n',
            '"A"\n\n[design]\nfactor = 1.50\n',
        ),
        (HEADERS, ("hand", "reaction.A"), "1 N", '"A"\n', '"A"\n\n[hand]\n"reaction.A" = "1 N"\n'),
        (
            HEADERS,
            ("support", 0, "housing", "mass"),
            "2 kg",
            '"A"\n',
            '"A"\nhousing = { mass = "2 kg" }\n',
        ),
        (HEADERS, ("title",), 'a "b"\\\n', '"Shaft"', r'"a \"b\"\\ "'),
        (INLINE, ("segment", 1, "bore"), "5 mm", '"80 mm" }', '"80 mm", bore = "5 mm" }'),
        (INLINE, ("design", "factor"), 2, '"G" }]\n', '"G" }]\ndesign = { factor = 2 }\n'),
        ("# a\n[design]\n", ("title",), "T", "# a\n", '# a\ntitle = "T"\n\n'),
        ('material = "C45"', ("material", "name"), "steel", "C45", "steel"),
        (
            'material = "C45"',
            ("material", "brittle"),
            True,
            '"C45"',
            '{ name = "C45", brittle = true }',
        ),
        (
            'material.name = "C45"',
            ("material", "brittle"),
            True,
            '"C45"',
            '"C45"\nmaterial.brittle = true',
        ),
        ("[[Segments]]\nEnd-Bore = 0", ("segment", 0, "end_bore"), "1 mm", "0", '"1 mm"'),
        ("[segment]\nbore = 0", ("segment", 0, "bore"), "1 mm", "0", '"1 mm"'),
        ("[hand]\nreaction.A = 0", ("hand", "reaction.A"), "1 N", "0", '"1 N"'),
        ("[hand]\nreaction.A.y = 0", ("hand", "reaction.A"), "1 N", "0", '0\n"reaction.A" = "1 N"'),
        (
            "[[force]]\n[force.y]\nmin = 0\n",
            ("force", 0, "y"),
            "1 N",
            "[force.y]\nmin = 0",
            'y = "1 N"',
        ),
        ("title = “T”\nunits = 0", ("units",), "us", "“T”\nunits = 0", '"T"\nunits = "us"'),
    ],
)
def test_setting_a_value(text, path, value, old, new):
    assert set_value(text, path, value) == text.replace(old, new)


@pytest.mark.parametrize(
    ("text", "path", "gone"),
    [
        (HEADERS, ("segment", 0, "length"), 'length = "60 mm"   # first\n'),
        (HEADERS, ("segment", 1), '[[segment]]\nlength = "80 mm"\n\n'),
        (HEADERS, ("support", 0), '[[support]]\nname = "A"\n'),
        (INLINE, ("segment", 0, "length"), 'length = "60 mm", '),
        (INLINE, ("segment", 0, "diameter"), ', diameter = "30 mm"'),
        (INLINE, ("segment", 1), '  { length = "80 mm" },\n'),
        (INLINE, ("groove", 0), 'groove = [{ name = "G" }]\n'),
        ('title = ""\n\n[design]\nfactor = 2\n', ("design", "factor"), "\n[design]\nfactor = 2\n"),
        ('title = ""\nmaterial = "C45"\n', ("material", "name"), 'material = "C45"\n'),
    ],
)
def test_removing(text, path, gone):
    assert remove(text, path) == text.replace(gone, "")


@pytest.mark.parametrize(
    ("text", "table", "index", "old", "new"),
    [
        (HEADERS, "segment", None, '"80 mm"\n', '"80 mm"\n\n[[segment]]\nk = 1\n'),
        (HEADERS, "segment", 1, '"30 mm"\n', '"30 mm"\n\n[[segment]]\nk = 1\n'),
        (HEADERS, "gear", None, '"A"\n', '"A"\n\n[[gear]]\nk = 1\n'),
        (INLINE, "segment", 1, "# first\n", "# first\n  { k = 1 },\n"),
        (INLINE, "groove", None, '"G" }', '"G" }, { k = 1 }'),
        (INLINE, "gear", None, '"G" }]\n', '"G" }]\ngear = [{ k = 1 }]\n'),
        ("gear = []", "gear", None, "[]", "[{ k = 1 }]"),
        ("[gear]\nj = 0", "gear", None, "[gear]\nj = 0", "[[gear]]\nj = 0\n\n[[gear]]\nk = 1"),
        ("gear = { j = 0 }", "gear", None, "{ j = 0 }", "[{ j = 0 }, { k = 1 }]"),
    ],
)
def test_adding_an_entry(text, table, index, old, new):
    assert add_entry(text, (table,), {"k": 1}, index) == text.replace(old, new)


def test_an_entry_is_removed_with_a_comma_that_stands_on_the_next_line():
    text = 'point = [\n  { name = "P" } # one, two\n  , { name = "Q" }\n]\n'
    assert remove(text, ("point", 0)) == 'point = [\n    { name = "Q" }\n]\n'


def test_a_gesture_is_undone_as_one_and_starts_each_step_afresh():
    document = Document("a")
    for step in "123":
        document.change(lambda text, step=step: text + step, "drag")
    document.replace("b")
    seen = [document.text]
    for move in (document.undo, document.undo, document.undo, document.redo):
        move()
        seen.append(document.text)
    assert seen == ["b", "a3", "a", "a", "a3"]
    document.replace("c")
    assert not document.can_redo


def test_edits_from_two_tabs_are_both_kept_unless_they_change_the_same_word():
    def with_(*changes):
        text = INLINE
        for old, new in changes:
            text = text.replace(old, new)
        return text

    for other in (("80", "85"), ("30", "35")):
        both = with_(("60", "65"), other)
        assert merged(INLINE, with_(("60", "65")), with_(other)) == both
    assert merged(INLINE, with_(("60", "65")), with_(("60", "70"))) is None
