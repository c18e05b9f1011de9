"""Every key of the format acts, is refused, or gets a line that says why it does not act."""

import json
import re
from dataclasses import dataclass
from functools import cache

import pytest
from pytest import approx

from shaftcheck import Case, CaseError, loads
from shaftcheck.cases.examples import example_text
from shaftcheck.cases.model.introspection import table_keys
from shaftcheck.verify.request import Request
from shaftcheck.verify.studies import run_studies
from shaftcheck.verify.unused_inputs import unused_inputs
from tests.verify.key_samples import BASES, EXEMPT, NOT_GOVERNING, NOTCHES, SAMPLES


def schema_keys(model=Case, table=""):
    for key, slot in table_keys(model).items():
        path = f"{table}.{key}".lstrip(".")
        yield from schema_keys(slot.table, path) if slot.table and path not in EXEMPT else [path]


KEYS = [key for key in schema_keys() if key not in EXEMPT]

ELSEWHERE = {
    "analysis.solid": "test_solid_study.py",
    "analysis.notches": "test_notch_study.py",
    "shoulder.at": "test_notch_rules.py: it is refused anywhere but at a step",
    "shoulder.undercut_width": "test_joint_notches.py: only the mesh has it",
    "press_fit.hub_material.density": "test_fit_study.py: it serves a warning",
    "press_fit.hub_material.ultimate_strength": "test_fit_study.py, for a brittle hub",
    "press_fit.hub_material.compressive_strength": "nowhere: a hub fails in tension",
    "support.thrust": "test_beam_statics.py",
    "support.speeds": "test_rotor_whirl.py",
    **{
        f"{table}.{key}": "test_din743.py"
        for table in (*NOTCHES, "section")
        for key in ("roughness", "hardening_factor")
    },
}
"""Keys that no base case lets act, and where they are shown to."""


@dataclass(frozen=True)
class Outcome:
    values: dict
    judged: tuple
    notes: list
    warnings: list

    def differs_from(self, other):
        same = self.values == approx(other.values, rel=1e-7, abs=1e-12)
        return not same or self.judged != other.judged


@cache
def _outcome(text):
    try:
        case = Case(**json.loads(text))
        studies = run_studies(case, Request())
    except CaseError:
        return None
    limits = [each.limit for study in studies.all for each in study.requirements]
    serious, harmless = unused_inputs(case, studies)
    return Outcome(
        {name: quantity.value for name, quantity in studies.quantities.items()},
        (studies.strength.governing, *limits),
        harmless,
        serious,
    )


def outcome(tables):
    """What a case gives, or None if it is refused."""
    return _outcome(json.dumps(tables, sort_keys=True))


def changed(tables, path, values):
    """The case with these values in a table's first entry. None takes a key out."""
    entry = tables = json.loads(json.dumps(tables))
    for word in path.split("."):
        entry = entry.setdefault(word, {})
        entry = entry[0] if isinstance(entry, list) else entry
    entry.update(values)
    for key in [key for key, value in values.items() if value is None]:
        del entry[key]
    return tables if entry or "." in path else {k: v for k, v in tables.items() if k != path}


def lines_on(found, table, key):
    """What is said of a key: the part of each line after the names."""
    names = re.compile(rf"(^|; |, | and ){table.split('.')[0]}\b[^;]*\b{key}(,|;|$)")
    parts = (line.split(": ", 1) for line in (*found.notes, *found.warnings))
    return [rest for subjects, rest in parts if names.search(subjects)]


def test_every_key_has_a_sample_or_a_reason_for_having_none():
    sampled = [f"{table}.{key}" for table, keys in SAMPLES.items() for key in keys]
    assert sorted(sampled) == sorted(KEYS)
    assert set(EXEMPT) <= set(schema_keys())


@pytest.mark.parametrize("path", KEYS)
def test_a_key_acts_or_is_told_of(path):
    table, _, key = path.rpartition(".")
    sample = SAMPLES[table][key]
    value, companions = sample if isinstance(sample, tuple) else (sample, {})
    acted, silent, slandered = [], [], []
    for name, (tried, base) in BASES.items():
        meshed = path == "analysis.solid" and "segment" in base and name != "bare static shaft"
        if table not in tried or meshed:
            continue
        given = changed(base, table, companions | {key: value})
        if (after := outcome(given)) is None:
            continue
        before = outcome(changed(base, table, companions)) or outcome(base)
        told = lines_on(after, table, key)
        if after.differs_from(before):
            acted.append(name)
            slandered += [(name, line) for line in told if line.startswith("no effect,")]
        elif not told and (path, name) not in NOT_GOVERNING:
            silent.append(name)
    assert silent == [], "it changes nothing, and no line says so"
    assert slandered == [], "it acts, and a line says that it does not"
    read = ("name", "yield_strength", "allowable_shear", "allowable_crushing")
    unread = table == "design.key_material" and key not in read
    assert acted or unread or path in ELSEWHERE, "its sample acts in no case"


def base_with(name, **changes):
    tables = BASES[name][1]
    for table, values in changes.items():
        tables = changed(tables, table, values)
    return outcome(tables)


@pytest.mark.parametrize(
    ("base", "changes", "words"),
    [
        ("standing shaft", {"fatigue": {"reliability": 0.99}}, "reliability.*Add speed"),
        (
            "standing shaft",
            {"support": {"type": "clamped", "bearing": "tapered roller"}},
            'support "A" bearing.*clamp',
        ),
        (
            "section with a corrected endurance limit",
            {"fatigue": {"temperature": "400 °C"}},
            "temperature.*fully corrected",
        ),
        ("steady section", {"section": {"q_bending": 0.8}}, 'section "X" q_bending.*kt_bending'),
        ("turning drive", {"gear": {"name": None, "teeth": 50}}, "gear 1 teeth.*name"),
    ],
)
def test_what_could_change_a_decision_is_a_warning(base, changes, words):
    (warning,) = base_with(base, **changes).warnings
    assert re.search(words, warning)


def test_a_weight_is_no_load_with_gravity_turned_off():
    disc = {"mass": None, "weight": "20 kN"}
    off = base_with("standing shaft", disc=disc, analysis={"gravity": False})
    assert "gravity = true" in lines_on(off, "disc", "weight")[0]
    on = base_with("standing shaft", disc=disc, analysis={"gravity": True})
    assert lines_on(on, "disc", "weight") == []


def test_damping_with_only_a_range_of_speeds_is_told_of():
    damped = {"stiffness": "5 kN/mm", "damping": "1 N*s/mm"}
    found = base_with("standing shaft", support=damped, operation={"max_speed": "500 rpm"})
    assert "Add speed" in lines_on(found, "support", "damping")[0]


def test_entries_with_one_reason_share_one_line():
    damped = {"stiffness": "5 kN/mm", "damping": "1 N*s/mm"}
    base = BASES["standing shaft"][1]
    found = outcome(base | {"support": [each | damped for each in base["support"]]})
    (line,) = (line for line in found.notes if "damping" in line)
    assert line.startswith('support "A" and support "B" damping: ')
    assert line.endswith("Add speed to [operation].")


def test_a_tube_too_thin_for_the_standard_keyseat_opens_with_a_warning():
    """Its wall of 0.135 in lies between H/2 and the standard depth of 0.141 in."""
    tube = {
        "analysis": {"notches": "handbook"},
        "segment": [{"length": "6 in", "diameter": "1 in", "bore": "0.73 in"}],
        "keyseat": [{"name": "K", "at": "3 in", "length": "1 in"}],
    }
    assert "cut through the wall" in outcome(tube).warnings[0]


@pytest.mark.parametrize("name", ["asme-code", "finite-life", "overhung-fan", "line-shaft"])
def test_an_everyday_case_gets_no_line(name):
    case = loads(example_text(name))
    studies = run_studies(case, Request())
    assert unused_inputs(case, studies) == ([], [])
