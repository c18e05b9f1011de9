"""The diagrams along the shaft, and the Campbell diagram, in the units that they are shown in."""

from collections.abc import Collection
from math import isfinite, isnan
from typing import Any, get_args

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.rules.required import missing_for_whirl
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.formatting import in_units, unit_text, value_text
from shaftcheck.report.plots.diagrams.lines import DiagramLine, ShaftDiagram, Topic, diagrams_of
from shaftcheck.report.plots.speeds.diagrams import frequency_ceiling
from shaftcheck.verify.result import Result, studies_of
from shaftcheck.verify.speeds.speed_sweep import sweep_speeds


def shaft_diagrams(result: Result, topics: Collection[Topic] = get_args(Topic)) -> dict[str, Any]:
    """Each diagram's lines by both routes, at positions in metres that all of them share."""
    diagrams = diagrams_of(result, topics)
    return {
        "x": diagrams[0].x.tolist() if diagrams else [],
        "places": [{"name": name, "at": at} for name, at in result.case.places.items()],
        "panels": [_panel(result, diagram) for diagram in diagrams],
    }


def _panel(result: Result, diagram: ShaftDiagram) -> dict[str, Any]:
    case, safety = result.case, diagram.kind is Kind.NUMBER
    panel: dict[str, Any] = {
        "title": diagram.title,
        "topic": diagram.topic,
        "unit": unit_text(case, diagram.kind),
        "required": (diagram.required or 1.0) if safety else None,
        "lines": [_line(result, line, diagram.kind) for line in diagram.lines],
    }
    if diagram.extreme:
        value, at = diagram.extreme
        unknown = any(isnan(notch.fe) for line in diagram.lines for notch in line.notches)
        panel["extreme"] = {
            "name": diagram.extreme_name,
            "word": ("least" if safety else "greatest") + (" known" if unknown else ""),
            "value": value_text(case, value, diagram.kind),
            "at": value_text(case, at, Kind.LENGTH),
        }
    return panel


def _line(result: Result, line: DiagramLine, kind: Kind) -> dict[str, Any]:
    """A line with its notches. The page draws the handbook as marks, and reads it at the cursor."""
    marked = line.notches if kind is Kind.NUMBER or line.name == "stress.von_mises" else ()
    return {
        "name": line.name,
        "label": line.label,
        "colour": line.colour,
        "leastLoad": line.least_load,
        "fe": _listed(in_units(line.fe, kind, result.case.units)),
        "handbook": _listed(in_units(line.handbook, kind, result.case.units)),
        "notches": [
            {
                "at": notch.at,
                "name": _name_at(result, line.name, notch.name),
                "label": notch.name,
                "values": _shown(result, kind, notch.fe, notch.handbook),
                "unknown": isnan(notch.fe),
            }
            for notch in marked
        ],
    }


def readings(result: Result, *lines: str) -> dict[str, Any]:
    """For each of these lines and each place, the quantity there with its values by both routes."""

    def reading(name: str) -> dict[str, Any]:
        quantity = result[name]
        second = (check.value for check in quantity.checks[:1])
        return {"name": name, "values": _shown(result, quantity.kind, quantity.value, *second)}

    return {
        line: [
            {"place": place} | reading(name)
            for place in result.case.places
            if (name := _name_at(result, line, place))
        ]
        for line in lines
    }


def _name_at(result: Result, line: str, place: str) -> str | None:
    """The name of a line's quantity at a place, if the result has it."""
    words = QuantityName.parse(line)  # its part stands where a place would
    name = str(QuantityName(words.family, place, words.subject))
    return name if place and name in result else None


def _shown(result: Result, kind: Kind, *values: float) -> list[float | None]:
    return [in_units(v, kind, result.case.units) if isfinite(v) else None for v in values]


def campbell_diagram(result: Result) -> dict[str, Any]:
    """The whirl frequencies in Hz over the speed in rpm, or the reason why there are none."""
    case, modes = result.case, studies_of(result).speeds.modes
    if fault := missing_for_whirl(case):
        return {"missing": f"There is no Campbell diagram: {fault.cause}. {fault.mend}"}
    sweep = sweep_speeds(case, modes, onset=result.get("instability_speed"))
    diagram, rows = sweep.diagram, np.argsort(sweep.diagram.speeds)
    ceiling = frequency_ceiling(diagram, sweep.top)
    rpm, hz = Kind.SPEED.size(case.units), Kind.FREQUENCY.size(case.units)
    families = ("critical_speed", "backward_critical_speed", "instability_speed")
    named = (result[name] for name in result if QuantityName.parse(name).family in families)
    marks = (quantity for quantity in named if quantity.value <= sweep.top)
    return {
        "speeds": _listed(diagram.speeds[rows] / rpm),
        "ceiling": ceiling / hz,
        "running": [speed / rpm for speed in case.operation.range or ()],
        "modes": [
            {
                "frequencies": _listed(diagram.frequencies[rows, mode] / hz),
                "directions": diagram.directions[rows, mode].tolist(),
            }
            for mode in np.flatnonzero((diagram.frequencies < ceiling).any(axis=0))
        ],
        "torsional": [frequency / hz for frequency in sweep.torsional if frequency < ceiling],
        "crossings": [each.speed / rpm for each in diagram.crossings()],
        "marks": [{"name": q.name, "value": value_text(case, q.value, q.kind)} for q in marks],
    }


def _listed(values: Floats) -> list[float | None]:
    """An array to six digits, with None for what is infinite or unknown."""
    with np.errstate(all="ignore"):
        factor = 10.0 ** np.clip(5 - np.floor(np.log10(abs(values))), 0, 22)
        rounded = np.round(values * factor) / factor
    return [value if isfinite(value) else None for value in rounded.tolist()]
