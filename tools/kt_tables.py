"""Make the tables of Kt with the 3D solver, or confirm them against fresh solutions.

    python -m tools.kt_tables make TABLE COUNT     solve what it lacks of its first COUNT shapes
    python -m tools.kt_tables confirm TABLE COUNT  compare it with COUNT random shapes

Several commands may run at once, each with its own `--part K/N`.
"""

import argparse
import csv
import sys
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np
from scipy.stats import qmc

from shaftcheck.cases.model.notches import Shape
from shaftcheck.fem.solid.notches import tables
from shaftcheck.fem.solid.notches.bounds import check_factors
from shaftcheck.fem.solid.notches.convergence import NotchSolution
from shaftcheck.fem.solid.notches.notch_3d import solve_3d
from shaftcheck.fem.solid.notches.tables.ranges import RANGES, KeyseatRange, TableRange
from shaftcheck.fem.solid.stresses import kt_stress, nominal_von_mises, von_mises
from shaftcheck.meshes.mesh import MeshError
from shaftcheck.meshes.notch_3d import notched_bar_3d

_OVERREACH = 0.08
"""Points are spread this far beyond the cube and then put on its faces, so that those are held."""
_MOST_CELLS = 3400
"""A shape whose mesh is larger is left out of a table: its neighbours tell as much for less."""


def shapes_at(span: TableRange, points: np.ndarray) -> Iterator[tuple[Shape, float]]:
    """The shape and Poisson's ratio at each point of the cube. Half of all keyseats are solid."""
    for point in points.copy():
        if isinstance(span, KeyseatRange):
            point[4] = max(1.9 * point[4] - 0.9, 0.0)
        shape, nu = span.shape_at(point)
        yield replace(shape, **{k: round(v, 9) for k, v in asdict(shape).items()}), round(nu, 4)


def make(span: TableRange, count: int, part: str) -> int:
    """Add to a table, along a Sobol sequence: however many its shapes, they are spread."""
    path = Path(tables.__file__).with_name(f"{span.name}.csv")
    lines = path.read_text("utf-8").splitlines() if path.exists() else []
    done = {int(row["shape"]) for row in csv.DictReader(lines)}
    points = qmc.Sobol(len(span.ratios), seed=0).random(1024)[:count]
    points = np.clip((1 + 2 * _OVERREACH) * points - _OVERREACH, 0, 1)
    own, parts = map(int, part.split("/"))
    for index, (shape, nu) in enumerate(shapes_at(span, points)):
        if index in done or index % parts != own - 1:
            continue
        try:
            if len(notched_bar_3d(shape).cells) > _MOST_CELLS:
                raise MeshError("its mesh is large")
            solution = solve_3d(shape, nu)
            check_factors(shape, solution.factors)
        except MeshError as error:
            print(f"Shape {index} is left out: {error}", flush=True)
            continue
        inputs = {"shape": index, **asdict(shape), "nu": nu}
        del inputs["diameter"]
        zones = span.zones(shape, solution.responses["tension"].points)
        rows = [inputs | {"zone": zone} | _peaks(solution, on) for zone, on in zones.items()]
        with path.open("a", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            if not file.tell():
                writer.writeheader()
            writer.writerows(rows)
    return 0


def _peaks(solution: NotchSolution, zone: np.ndarray) -> dict[str, float]:
    """The peaks in one zone. Their error is the same share of them as Kt's is of Kt."""
    peaks = {}
    for loading, response in solution.responses.items():
        stress, factor = response.stress[zone], solution.factors[loading]
        kt = kt_stress(loading, stress)
        numbers = {
            "kt": kt.max(),
            "error": kt.max() * factor.error / factor.value,
            "von_mises": von_mises(stress).max() / nominal_von_mises(loading),
            **dict(zip("xyz", response.points[zone][kt.argmax()], strict=True)),
        }
        peaks |= {f"{loading}_{name}": round(float(x), 4) + 0.0 for name, x in numbers.items()}
    return peaks


def confirm(span: TableRange, count: int, part: str) -> int:
    """Compare a table with fresh solutions of random shapes. 1 if any gap exceeds its error."""
    table, gaps, errors = tables.kt_table(span.name), [], []
    rms, worst = np.sqrt((table.misses**2).mean()), table.misses.max()
    print(
        f"{len(table.shapes)} shapes. One left out is missed by {rms:.2%} rms, {worst:.2%} at most"
    )
    own, parts = map(int, part.split("/"))
    points = np.random.default_rng(1).random((count, len(span.ratios)))[own - 1 :: parts]
    for shape, nu in shapes_at(span, points):
        if (tabulated := tables.tabulated_factors(shape, nu)) is None:
            print(f"{shape}: the table's error is too large, so a check would solve it", flush=True)
            continue
        try:
            solved = solve_3d(shape, nu).factors
        except MeshError as error:
            print(f"{shape}: no fresh solution, since {error}", flush=True)
            continue
        gaps.append([abs(kt.value / solved[name].value - 1) for name, kt in tabulated.items()])
        errors.append([kt.error / kt.value for kt in tabulated.values()])
        pairs = (f"{g:.2%} of {e:.2%}" for g, e in zip(gaps[-1], errors[-1], strict=True))
        print(f"{shape}: {', '.join(pairs)}", flush=True)
    used = np.divide(gaps, errors).max()
    print(
        f"At {len(gaps)} shapes the gap is {np.sqrt(np.square(gaps).mean()):.2%} rms and "
        f"{np.max(gaps):.2%} at most, and reaches {used:.0%} of the stated error, "
        f"whose median is {np.median(errors):.2%}."
    )
    return int(used > 1)


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("job", choices=("make", "confirm"))
    parser.add_argument("table", choices=RANGES)
    parser.add_argument("count", type=int)
    parser.add_argument("--part", default="1/1")
    given = parser.parse_args()
    job = make if given.job == "make" else confirm
    return job(RANGES[given.table], given.count, given.part)


if __name__ == "__main__":
    sys.exit(main())
