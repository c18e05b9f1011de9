"""Notches' stress fields in the disk cache, as plain arrays and JSON."""

import json
from dataclasses import asdict
from typing import Any

from shaftcheck._disk_cache import keep_arrays, recall_arrays
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.cases.model.notches import Shape
from shaftcheck.fem.solid.notches.factors import stored_factor
from shaftcheck.fem.solid.notches.fields import NotchField
from shaftcheck.meshes.mesh import SolidMesh


def keep_field(key: str, field: NotchField) -> None:
    """Store the field of a round bar's notch under this key."""
    mesh = field.mesh
    facts = {
        "order": mesh.order,
        "boundaries": list(mesh.boundaries),
        "factors": {loading: asdict(factor) for loading, factor in field.factors.items()},
        "quick": field.quick,
    }
    arrays: dict[str, Any] = {"points": mesh.points, "cells": mesh.cells}
    arrays |= {f"faces.{name}": faces for name, faces in mesh.boundaries.items()}
    arrays |= {f"stress.{loading}": stress for loading, stress in field.stresses.items()}
    keep_arrays(key, arrays | {"facts": json.dumps(facts)})


def recall_field(key: str, shape: Shape) -> NotchField | None:
    """The field of this shape that was kept under this key, if it is there and undamaged."""
    if not (arrays := recall_arrays(key)):
        return None
    try:
        facts = json.loads(str(arrays["facts"]))
        boundaries = {name: arrays[f"faces.{name}"] for name in facts["boundaries"]}
        return NotchField(
            shape,
            SolidMesh(arrays["points"], arrays["cells"], facts["order"], boundaries),
            {loading: stored_factor(facts["factors"][loading]) for loading in LOADINGS},
            {loading: arrays[f"stress.{loading}"] for loading in LOADINGS},
            quick=facts["quick"],
        )
    except (LookupError, TypeError, ValueError):
        return None
