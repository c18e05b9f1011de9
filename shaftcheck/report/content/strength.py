"""The chapter on strength: the governing safety factor, the ranking and the least diameters."""

from collections.abc import Iterator
from itertools import islice
from math import isinf

from shaftcheck._prose import format_number
from shaftcheck.analytic._strength.catalogue import criterion_title
from shaftcheck.analytic.sizing import standard_diameter
from shaftcheck.cases.quantities import DIN743_PROOFS, FAMILIES, QuantityName
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.content.chapter import Chapter, Plot
from shaftcheck.report.content.key_figures import KeyFigure, key_figure, limit_tone, place_text
from shaftcheck.report.formatting import number_text, value_text
from shaftcheck.report.tables import Cell, ReportTable, Row, TableColumn, Tone
from shaftcheck.verify.result import Result, studies_of
from shaftcheck.verify.strength import RankedSection
from shaftcheck.verify.strength.standard_sizes import size_series

_MOST_RANKED = 20
_MOST_KEY_FIGURES = 4
_CAPTION = (
    "Nominal stress in the outer fibre, and safety factors where the strengths are known. Lines"
    " are for the plain shaft, and diamonds for notches at their worst."
)


def governing_line(result: Result) -> str:
    """The least safety factor that counts, where it arises, and what is asked of it."""
    case, strength = result.case, studies_of(result).strength
    if strength.governing is None or isinf((factor := result[strength.governing]).value):
        return ""
    criterion, raiser = QuantityName.parse(factor.name).part, strength.governing_raiser
    where = raiser.label if raiser else case.show(factor.at or 0.0, Kind.LENGTH)
    bound = "at most " if strength.governing_is_upper_bound else ""
    asked = f"; {case.design.factor:g} is required" if case.design.factor else ""
    value = f"{bound}{format_number(factor.value, 3)}"
    return f"Least safety factor: {value} by {criterion}, at {where}{asked}."


def _headlines(result: Result) -> Iterator[str]:
    """The extremes along the shaft, and then the results of each lone section."""
    case, counting = result.case, studies_of(result).strength.criteria
    criteria = (*counting[:1], "tresca", *counting[1:], *(["first_yield"] if counting[1:] else []))
    if case.segments:
        yield from ("stress.max.von_mises", "peak_stress.max.von_mises")
        yield from (f"safety.min.{criterion}" for criterion in counting)
        yield from ("life.min", "min_diameter.max.asme_code")
    if not case.has_diameters:
        yield from (f"min_diameter.max.{criterion}" for criterion in (*counting, "twist"))
        yield "standard_diameter.max"
    for name in (section.name for section in case.sections):
        yield from (f"stress.{name}.von_mises", f"endurance_limit.{name}")
        yield from (f"safety.{name}.{criterion}" for criterion in criteria)
        yield from (
            f"min_diameter.{name}.{criterion}" for criterion in (*criteria, "asme_code", "twist")
        )
        yield from (f"standard_diameter.{name}", f"life.{name}", f"key_length.{name}")


def _key_figures(result: Result) -> Iterator[KeyFigure]:
    yield from _governing_figure(result)
    yield from islice(_stress_figures(result), _MOST_KEY_FIGURES)


def _governing_figure(result: Result) -> Iterator[KeyFigure]:
    """The governing safety factor, if there is one."""
    strength, case = studies_of(result).strength, result.case
    if (name := strength.governing) is None:
        return
    factor, label = result[name], "Governing safety factor"
    if name != studies_of(result).governing:
        label = "Safety by the textbook"
    if isinf(factor.value):
        yield KeyFigure(name, label, "infinite", "nothing stresses the material", governs=True)
        return
    value = number_text(case, factor.value, digits=3)
    place, raiser = place_text(result, factor), strength.governing_raiser
    if raiser and factor.at is None:
        place = f"in {raiser.label}"
    elif raiser and raiser.entry and factor.at is not None:
        place = f"at {raiser.label}, {value_text(case, factor.at, Kind.LENGTH)}"
    clauses = [f"{criterion_title(QuantityName.parse(name).part)}, {place}"]
    tone: Tone = ""
    if strength.governing_is_upper_bound:
        value, tone = f"at most {value}", "doubt"
        clauses.append("a loaded notch of unknown Kt is not rated")
    if case.design.factor:
        clauses.append(f"{case.design.factor:g} is required")
    if factor.value < 1 or limit_tone(result, name):
        tone = "bad"
    yield KeyFigure(name, label, value, "; ".join(clauses), tone, governs=True)


def _stress_figures(result: Result) -> Iterator[KeyFigure]:
    """The stress and life of the shaft and of each lone section, and any diameter sought."""
    yield from key_figure(result, "stress.max.von_mises", "Greatest nominal stress")
    yield from key_figure(result, "peak_stress.max.von_mises", "Peak stress, with Kt")
    yield from key_figure(result, "life.min", "Shortest fatigue life")
    yield from () if result.case.has_diameters else _size_figure(result, "max")
    for section in result.case.sections:
        yield from () if section.diameter else _size_figure(result, section.name)
        yield from key_figure(result, f"stress.{section.name}.von_mises", "Nominal stress")
        yield from key_figure(result, f"life.{section.name}", "Fatigue life")


def _size_figure(result: Result, subject: str) -> Iterator[KeyFigure]:
    if (name := f"standard_diameter.{subject}") in result:
        least = studies_of(result).strength.deciding_diameter(name)
        detail = f"{least.name}, rounded up" if least else None
        yield from key_figure(result, name, "Standard diameter", detail)


def _tables(result: Result) -> Iterator[ReportTable]:
    if len(studies_of(result).strength.ranked) > 1 and result.case.has_diameters:
        yield _ranking_table(result)
    if result.case.segments:
        yield _sizing_table(result, "max")
    yield from (_sizing_table(result, section.name) for section in result.case.sections)


def _ranking_table(result: Result) -> ReportTable:
    """The notches, plain lengths and lone sections, the most critical first."""
    case, strength = result.case, studies_of(result).strength
    rated = any(section.static or section.fatigue for section in strength.ranked)
    criteria = strength.criteria if rated else ()
    columns = [TableColumn("Section"), TableColumn("At", Kind.LENGTH)]
    columns += [TableColumn("Dia.", Kind.LENGTH), TableColumn("Stress", Kind.STRESS)]
    titles = (*map(criterion_title, criteria), "Handbook")
    columns += [TableColumn(title, Kind.NUMBER, 3) for title in titles]

    def row(section: RankedSection) -> Row:
        factors = (section.static, section.fatigue)[: len(criteria)]
        cells = (_factor_cell(each, section, case.design.factor or 1.0) for each in factors)
        sizes = section.at, section.diameter, section.stress
        return section.label, *sizes, *cells, _handbook_cell(section)

    note = "Nominal von Mises stress"
    note += ", safety factors, and the least of them by the handbook." if criteria else "."
    if (more := len(strength.ranked) - _MOST_RANKED) > 0:
        note += f" {more} less critical ones are not shown."
    rows = map(row, strength.ranked[:_MOST_RANKED])
    return ReportTable("Sections, the most critical first", columns, rows, case.units, note)


def _factor_cell(factor: float | None, section: RankedSection, required: float) -> Cell:
    if factor is None:
        return Cell("no Kt", "doubt") if section.unrated else Cell(None)
    if isinf(factor):
        return Cell("unloaded", "quiet")
    return Cell(factor, "bad" if factor < required else "")


def _handbook_cell(section: RankedSection) -> Cell:
    """The handbook's safety factor, marked where it flatters the design."""
    if section.handbook is None or section.factor is None or isinf(section.handbook):
        return Cell(None)
    if section.handbook_is_unsafe:
        return Cell(f"unsafe {format_number(section.handbook, 3)}", "doubt")
    return Cell(section.handbook)


def _sizing_table(result: Result, subject: str) -> ReportTable:
    """The least and the standard diameter by each criterion, of a lone section or of "max"."""
    case = result.case
    rows = (
        (part, least.value, standard_diameter(least.value, size_series(case)), least.at)
        for part in FAMILIES["min_diameter"].parts
        if part not in DIN743_PROOFS and (least := result.get(f"min_diameter.{subject}.{part}"))
    )
    lengths = (TableColumn(name, Kind.LENGTH) for name in ("Least", "Standard", "At"))
    where = "at the worst cross-section" if subject == "max" else f"of section {subject}"
    factor = f", for a factor of {case.design.factor:g}" if case.design.factor else ""
    title = f"Least diameter {where}{factor}"
    return ReportTable(title, ("Criterion", *lengths), rows, case.units, units_in_cells=True)


def _pictures(result: Result) -> Iterator[Plot]:
    from shaftcheck.report.plots.diagrams import topic_plots

    proved = " The factors of DIN 743 are empirical: one route." if result.case.din743 else ""
    yield from topic_plots(result, {"strength": _CAPTION + proved})


CHAPTER = Chapter(
    "Strength",
    _headlines,
    key_figures=_key_figures,
    tables=_tables,
    pictures=_pictures,
    before_checks=True,
)
