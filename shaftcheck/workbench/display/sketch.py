"""The shaft and what it carries, in metres, for the page to draw to scale."""

from math import isfinite, radians
from typing import Any

import numpy as np

from shaftcheck.cases.case import POSITIONED, Case
from shaftcheck.cases.derived.torques import torque_of
from shaftcheck.cases.geometry.outline import outline
from shaftcheck.cases.model.drives import Drive, Gear
from shaftcheck.cases.model.fields import Load
from shaftcheck.cases.model.introspection import table_keys
from shaftcheck.cases.model.loads import Distributed, Force, Moment, Torque
from shaftcheck.cases.model.notches import Notch
from shaftcheck.cases.model.shaft import Sleeve
from shaftcheck.cases.model.supports import Support
from shaftcheck.cases.model.wheels import Wheel
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.report.content.features import features
from shaftcheck.report.formatting import number_text, unit_text
from shaftcheck.verify.plot_data.drive_forces import drive_forces

Sketch = dict[str, Any]


def sketch(case: Case) -> Sketch | None:
    """The outline, the segments and every entry that has a position. None if there is no shaft."""
    if not case.segments:
        return None
    drawn = outline(case, radians(15))
    facts = {id(feature.entry): feature.facts for feature in features(case)}
    items = [
        {"path": [key.key, index], "name": getattr(entry, "name", None) or ""}
        | {"facts": facts.get(id(entry), ())}
        | _place(case, entry)
        | _symbol(case, entry)
        for key in table_keys(Case).values()
        if key.field in POSITIONED
        for index, entry in enumerate(getattr(case, key.field))
    ]
    return {
        "length": case.length,
        "unit": unit_text(case, Kind.LENGTH),
        "unitSize": Kind.LENGTH.size(case.units),
        "outer": drawn.outer.tolist(),
        "inner": drawn.inner.tolist(),
        "segments": [_segment(case, index) for index in range(len(case.segments))],
        "items": items,
        "driveForces": [{"at": at, "senses": np.sign(f).tolist()} for at, f in drive_forces(case)],
    }


def _segment(case: Case, index: int) -> Sketch:
    segment, (start, end) = case.segments[index], case.edges[index : index + 2]
    sizes = dict.fromkeys(number_text(case, d, Kind.LENGTH) for d in segment.diameters)
    return {
        "start": start,
        "end": end,
        "radii": [diameter / 2 for diameter in segment.diameters],
        "diameter": f"⌀{'–'.join(sizes) if segment.has_diameter else '?'}",
        "length": number_text(case, segment.length, Kind.LENGTH),
    }


def _place(case: Case, entry: Any) -> Sketch:
    """An entry's middle, its two ends, and the shaft's radius under it."""
    if isinstance(entry, Distributed | Sleeve):
        start, end = entry.start, entry.end
        at = (start + end) / 2
    elif isinstance(entry, Notch) and case.has_diameters:
        at, (start, end) = entry.at, entry.extent(case)
    else:
        at, half = entry.at, (getattr(entry, "width", None) or 0.0) / 2
        start, end = at - half, at + half
    return {"at": at, "start": start, "end": end, "seat": case.section_at(at).diameter / 2}


def _symbol(case: Case, entry: Any) -> Sketch:
    """The symbol of an entry, with its sizes and the senses in which its loads act."""
    match entry:
        case Support():
            gives = entry.follows_load or isfinite(min(entry.stiffness_to_ground(0.0)))
            return {"symbol": "clamp" if entry.type == "clamped" else "spring" if gives else "pin"}
        case Wheel():
            rim = (entry.rim_diameter or 0.0) / 2
            cone = entry.cone_angle if isinstance(entry, Gear) else 0.0
            return {"symbol": "wheel", "rim": rim, "cone": cone, "torque": _torque(case, entry)}
        case Sleeve():
            return {"symbol": "wheel", "rim": entry.diameter / 2}
        case Force():
            return {"symbol": "force", "senses": [*map(_sense, (entry.x, entry.y, entry.z))]}
        case Moment():
            return {"symbol": "couple", "senses": [0, _sense(entry.y), _sense(entry.z)]}
        case Torque():
            return {"symbol": "torque", "torque": _torque(case, entry)}
        case Distributed():
            y, z = ([end.max or end.min for end in ends] for ends in entry.ends)
            return {"symbol": "comb", "ends": y if any(y) else z, "arrows": any(y)}
        case Notch() if case.has_diameters and (footprint := entry.footprint(case)):
            sizes = {"width": footprint.width, "corner": footprint.corner_radius}
            return {"symbol": footprint.pattern, "length": footprint.length} | sizes
        case Notch():
            return {"symbol": "contour", "atStep": entry.at_step}
    return {"symbol": "point"}


def _torque(case: Case, entry: Torque | Wheel) -> float:
    if not isinstance(entry, Torque | Drive):
        return 0.0
    return _sense(Load(torque_of(case, entry, "min"), torque_of(case, entry, "max")))


def _sense(load: Load) -> float:
    return float(np.sign(load.max or load.min))
