"""The report takes from `fem` and `meshes` only the results that it draws."""

import ast
from pathlib import Path

import shaftcheck.report

RESULTS = {
    "Campbell", "ComputedKt", "CriticalSpeeds", "FieldName", "Harmonics", "MeridianField", "Mode",
    "NotchField", "SolidMesh", "SpeedMap", "UnbalanceResponse",
}  # fmt: skip
FOR_READING_THEM = {"STRESSES", "to_cartesian", "unbalance_excites"}


def test_no_solver_is_imported():
    imported = {
        alias.name
        for file in Path(shaftcheck.report.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom)
        and node.module.startswith(("shaftcheck.fem", "shaftcheck.meshes"))
        for alias in node.names
    }
    assert imported == RESULTS | FOR_READING_THEM
