"""A keyseat that runs up to a shoulder, from nothing, beside the whole shaft in NGSolve.

NGSolve's model has its own geometry and mesh, no symmetry, a clamped end, and none of our code.
`python -m benchmarks.submodels` prints its values alone, for that shaft and for some variants.
Tests and the theory quote them.
"""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from tempfile import TemporaryDirectory
from unittest.mock import patch

import ngsolve as ng
import numpy as np
from netgen import occ

from benchmarks.timing import Row, best_time, seconds
from shaftcheck import Case, check, loads

NU = 0.3
FORCE, TORQUE = 3000.0, 200e3
"""On the free end, in newtons and millimetres."""
SMALL, LARGE, STEP, LENGTH, FILLET = 40.0, 52.0, 90.0, 150.0, 3.0
WIDTH, DEPTH, FLOOR_RADIUS, SEAT = 12.0, 5.0, 1.2, (56.5, 86.5)
"""The seat ends half a millimetre before the fillet's toe."""

CASE = f"""
material = {{ youngs_modulus = "210 GPa", poisson_ratio = {NU} }}
analysis = {{ solid = true }}
segment = [
  {{ length = "{STEP} mm", diameter = "{SMALL} mm" }},
  {{ length = "{LENGTH - STEP} mm", diameter = "{LARGE} mm" }},
]
support = [{{ name = "A", at = "{LENGTH} mm", type = "fixed" }}]
force = [{{ name = "F", at = "0 mm", y = "{FORCE} N" }}]
torque = [{{ name = "T", at = "0 mm", value = "{TORQUE / 1000} N*m" }}]
shoulder = [{{ name = "S", at = "{STEP} mm", radius = "{FILLET} mm" }}]

[[keyseat]]
name = "K"
at = "{sum(SEAT) / 2} mm"
length = "{SEAT[1] - SEAT[0]} mm"
width = "{WIDTH} mm"
depth = "{DEPTH} mm"
radius = "{FLOOR_RADIUS} mm"
"""
NAMES = [f"solid.stress.{notch}.{part}" for notch in "KS" for part in ("von_mises", "principal")]


@dataclass(frozen=True)
class Variant:
    """How a shaft differs from `CASE`."""

    free_end: float = SMALL
    """The diameter there, from which it tapers to `SMALL` at the shoulder."""
    bore: float = 0.0
    keys: int = 1


PLAIN = Variant()
VARIANTS = (PLAIN, Variant(free_end=31), Variant(bore=24), Variant(keys=2), Variant(31, 16, 2))


def _shaft(variant: Variant, size: float) -> occ.TopoDS_Shape:
    """The shaft, with cells of this size on the floor's fillet at the end beside the shoulder."""
    if variant.free_end == SMALL:
        shaft = occ.Cylinder((0, 0, 0), occ.X, SMALL / 2, STEP)
    else:
        axes = occ.gp_Ax2((0, 0, 0), occ.X)
        shaft = occ.Cone(axes, variant.free_end / 2, SMALL / 2, STEP, 2 * np.pi)
    shaft += occ.Cylinder((STEP, 0, 0), occ.X, LARGE / 2, LENGTH - STEP)
    root = [e for e in shaft.edges if e.center.x > 1 and abs(e.mass - np.pi * SMALL) < 1e-6]
    shaft = shaft.MakeFillet(root, FILLET)
    for face in shaft.faces:
        if STEP - FILLET < face.center.x < STEP - 0.1:
            face.name, face.maxh = "S", 3 * size

    at_seat = np.interp(np.mean(SEAT), [0, STEP], [variant.free_end, SMALL])
    half, floor, side = WIDTH / 2, at_seat / 2 - DEPTH, SEAT[1] - SEAT[0] - WIDTH
    plan = occ.WorkPlane(occ.Axes((SEAT[0] + half, floor, 0), occ.Y, occ.X)).MoveTo(0, -half)
    mill = plan.Line(side).Arc(half, 180).Line(side).Arc(half, 180).Face().Extrude(SMALL)
    mill = mill.MakeFillet(mill.faces.Min(occ.Y).edges, FLOOR_RADIUS)
    for face in mill.faces:
        on_fillet = 0.1 < (face.center.y - floor) / FLOOR_RADIUS < 0.9
        face.name = "K"
        face.maxh = size * (3 if not on_fillet else 1 if face.center.x > SEAT[1] - half else 1.5)
    for key in range(variant.keys):
        shaft -= mill.Rotate(occ.Axis((0, 0, 0), occ.X), 180) if key else mill
    if variant.bore:
        shaft -= occ.Cylinder((-1, 0, 0), occ.X, variant.bore / 2, LENGTH + 2)
    shaft.faces.Min(occ.X).name, shaft.faces.Max(occ.X).name = "loaded", "held"
    return shaft


def ngsolve_peaks(variant: Variant = PLAIN, size: float = 1.0) -> tuple[np.ndarray, int]:
    """The values of `NAMES` in MPa, at the worst angle of the force, and the number of DOFs."""

    def hooke(u: ng.CoefficientFunction) -> ng.CoefficientFunction:
        strain = ng.Sym(ng.Grad(u))
        return 2 * strain + 2 * NU / (1 - 2 * NU) * ng.Trace(strain) * ng.Id(3)

    with ng.TaskManager():
        mesh = ng.Mesh(occ.OCCGeometry(_shaft(variant, size)).GenerateMesh(maxh=18, grading=0.7))
        mesh.Curve(4)
        space = ng.VectorH1(mesh, order=4, dirichlet="held")
        (u, v), moved = space.TnT(), ng.GridFunction(space)
        stiffness = ng.BilinearForm(ng.InnerProduct(hooke(u), ng.Grad(v)) * ng.dx, symmetric=True)
        inverse = stiffness.Assemble().mat.Inverse(space.FreeDofs(), inverse="sparsecholesky")
        rule = ng.IntegrationRule(ng.TRIG, 10)
        places = [mesh.MapToAllElements(rule, mesh.Boundaries(notch)) for notch in "KS"]

        def stress(*traction: ng.CoefficientFunction) -> list[np.ndarray]:
            load = ng.LinearForm(ng.CF(traction) * v * ng.ds("loaded")).Assemble()
            moved.vec.data = inverse * load.vec
            return [ng.BoundaryFromVolumeCF(hooke(moved))(at).reshape(-1, 3, 3) for at in places]

        D, d = variant.free_end, variant.bore
        shear, twist = FORCE / (np.pi * (D**2 - d**2) / 4), TORQUE / (np.pi * (D**4 - d**4) / 32)
        solved = stress(0, -twist * ng.z, twist * ng.y), stress(0, shear, 0), stress(0, 0, shear)
    angles, peaks = np.radians(np.arange(0, 360, 4))[:, None, None, None], []
    for twisted, along_y, along_z in zip(*solved, strict=True):
        principal = np.linalg.eigvalsh(
            twisted + np.cos(angles) * along_y + np.sin(angles) * along_z
        )
        von_mises = np.sqrt(((principal - np.roll(principal, 1, axis=-1)) ** 2).sum(axis=-1) / 2)
        peaks += [von_mises.max(), np.abs(principal).max()]
    return np.array(peaks), space.ndof


def _uncached(case: Case) -> tuple[np.ndarray, float]:
    """The values of `NAMES` in MPa, and the greatest stated error as a share."""
    with TemporaryDirectory() as empty, patch.dict(os.environ, SHAFTCHECK_CACHE=empty):
        result = check(case, only=NAMES)
    found = [result[name] for name in NAMES]
    return np.array([q.to("MPa") for q in found]), max(q.error / q.value for q in found)


def run() -> Iterator[Row]:
    ours, (values, error) = best_time(lambda: _uncached(loads(CASE)), 1)
    peer, (theirs, count) = best_time(ngsolve_peaks, 1)
    seat, fillet = np.abs(values / theirs - 1).reshape(2, 2).max(axis=1)
    yield Row(
        "A keyseat that ends 0.5 mm before a fillet, in bending and torsion, uncached",
        seconds(ours),
        f"NGSolve, whole shaft in 3D, order 4, {count:,} unknowns, all cores: {seconds(peer)}",
        f"within {100 * max(seat, fillet):.1f} %",
        "3 %",
        max(seat, fillet) <= 0.03,
        f"seat {values[0]:.1f} MPa beside {theirs[0]:.1f}, fillet {values[2]:.1f} beside"
        f" {theirs[2]:.1f}, by von Mises; our stated error {100 * error:.1f} %",
    )


if __name__ == "__main__":
    for each in VARIANTS:
        peaks, count = ngsolve_peaks(each)
        print(each, dict(zip(NAMES, peaks.round(2).tolist(), strict=True)), count, flush=True)
