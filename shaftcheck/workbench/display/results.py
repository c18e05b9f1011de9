"""A result's key figures, margins, verdicts and quantities. Each number bears its name."""

from math import isfinite
from typing import Any

from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.content.cross_checks import one_route_text
from shaftcheck.report.content.summary import (
    chief_quantities,
    key_figures,
    limit_text,
    omitted_by_reason,
)
from shaftcheck.report.formatting import (
    gap_text,
    method_name,
    number_text,
    percent_text,
    sentence,
    typeset_signs,
    unit_text,
    value_text,
)
from shaftcheck.report.notebook import to_html
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.result import Result, dangers_of, studies_of
from shaftcheck.workbench.display.diagrams import shaft_diagrams

_MOST_SECTIONS = 12


def overview(result: Result) -> dict[str, Any]:
    """What follows each edit: the conclusion, the key figures, the verdicts and the diagrams."""
    governing = result.get(studies_of(result).governing or "")
    doubtful = result.warnings or dangers_of(result)
    return {
        "conclusion": result.conclusion,
        "tone": "bad" if not result.passed else "doubt" if doubtful else "good",
        "figures": [vars(figure) for figure in key_figures(result)],
        "governing": governing.at if governing and isfinite(governing.value) else None,
        "reactions": _reactions(result),
        "hand": [_verdict(result, name) for name in result.hand],
        "warnings": result.warnings,
        "diagrams": shaft_diagrams(result),
        "noDiagrams": result.omitted.get("moment", ""),
    }


def preview(result: Result) -> dict[str, Any]:
    """The first stage of an overview, from a check of the beam alone. It holds no verdict."""
    return {
        "figures": [vars(figure) for figure in key_figures(result)],
        "reactions": _reactions(result),
        "diagrams": shaft_diagrams(result, ("forces", "displacements")),
    }


def margins(result: Result) -> dict[str, Any]:
    """The limits with their utilisation, the most critical sections, and what is left out."""
    limits = sorted(result.limits, key=lambda limit: -limit.utilisation)
    omitted = omitted_by_reason(result)
    return {
        "limits": [
            {"name": limit.name, "text": limit_text(result, limit), "met": limit.met}
            | {"utilisation": min(limit.utilisation, 1.0), "share": percent_text(limit.utilisation)}
            for limit in limits
        ],
        "sections": _sections(result),
        "omitted": [f"{', '.join(names)}: {why}" for why, names in omitted.items()],
        "assumptions": result.assumptions,
    }


def quantities(result: Result) -> dict[str, Any]:
    """Every quantity beside its first cross-check, or one that does not hold."""
    chief = chief_quantities(result)
    others = (quantity for name, quantity in result.items() if name not in chief)
    rows = [_row(result, quantity) for quantity in (*chief.values(), *others)]
    return {"rows": rows, "chief": len(chief)}


def working(result: Result, name: str) -> dict[str, Any]:
    """A quantity's cross-checks and working as the report typesets them, with text escaped."""
    if name not in result:
        return {"missing": result.why_missing(name)}
    return {"html": to_html(result[name]), "unit": unit_text(result.case, result[name].kind)}


def _number(result: Result, name: str) -> dict[str, str]:
    return {"name": name, "value": value_text(result.case, result[name].value, result[name].kind)}


def _reactions(result: Result) -> list[dict[str, str]]:
    names = (f"reaction.{support.name}" for support in result.case.supports)
    return [_number(result, name) for name in names if name in result]


def _verdict(result: Result, name: str) -> dict[str, str]:
    verdict = result.hand[name]
    return _number(result, name) | {
        "yours": value_text(result.case, verdict.value, result[name].kind),
        "verdict": verdict.verdict,
        "gap": typeset_signs(gap_text(verdict.gap)),
        "hint": sentence(verdict.hint),
    }


def _sections(result: Result) -> dict[str, Any]:
    """The notches and plain lengths, the most critical first, by each criterion that counts."""
    case, strength = result.case, studies_of(result).strength

    def factor(value: float | None, notch: str, criterion: str) -> dict[str, Any]:
        name = str(QuantityName("safety", notch, criterion))
        return {
            "name": name if notch and name in result else None,
            "value": "" if value is None else number_text(case, value, digits=3),
            "low": value is not None and value < (case.design.factor or 1.0),
        }

    rated = (each for each in strength.ranked if each.static or each.fatigue or each.unrated)
    rows = [
        {
            "label": section.label,
            "at": "" if section.at is None else value_text(case, section.at, Kind.LENGTH),
            "unrated": section.unrated,
            "factors": [
                factor(value, section.notch, criterion)
                for value, criterion in zip(
                    (section.static, section.fatigue), strength.criteria, strict=False
                )
            ],
        }
        for section in list(rated)[:_MOST_SECTIONS]
    ]
    return {"criteria": strength.criteria, "rows": rows}


def _row(result: Result, quantity: Quantity) -> dict[str, Any]:
    row: dict[str, Any] = _number(result, quantity.name)
    if not quantity.checks:
        return row | {"by": one_route_text(quantity)}
    check = min(quantity.checks, key=lambda each: each.holds)
    remark = ": disagrees" if not check.holds else ": unsafe" if check.unsafe else ""
    return row | {
        "second": value_text(result.case, check.value, quantity.kind),
        "gap": typeset_signs(gap_text(check.gap)),
        "by": method_name(check.method) + remark,
        "tone": "bad" if not check.holds else "doubt" if check.unsafe else "",
    }
