"""The nested-dissection Cholesky solver beside SciPy's SuperLU, on a cross hole of d/5 in 3D.

`python -m benchmarks.cholesky` prints the wall time of each. Ours may use every core, and
includes ordering and assembly; SuperLU is handed its matrix assembled, and has two settings.
"""

from time import perf_counter

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from shaftcheck.cases.model.notches import HoleShape
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.condensation import dofs_of
from shaftcheck.fem.solid.kinematics import SOLID_3D, ElasticConstants
from shaftcheck.fem.threads import one_thread
from shaftcheck.meshes.notch_3d import ORDERS, notched_bar_3d

_SETTINGS = {
    "symmetric mode": {
        "permc_spec": "MMD_AT_PLUS_A",
        "diag_pivot_thresh": 0.0,
        "options": {"SymmetricMode": True},
    },
    "defaults": {},
}


@one_thread()
def compare(order: int) -> None:
    """Factorise the bar's stiffness at this order by each solver, and solve one load."""
    mesh = notched_bar_3d(HoleShape(1.0, 0.2)).at_order(order)
    body = ElasticBody(mesh, ElasticConstants(1.0, 0.3))
    fixed = body.fixed_dofs(SOLID_3D, *((mesh.nodes(plane), [k]) for k, plane in enumerate("xyz")))
    loads = np.zeros(fixed.shape)
    loads[mesh.nodes("right"), 0] = 1.0
    cells = body.cell_stiffness(SOLID_3D)
    dofs = dofs_of(mesh.cells, 3)
    rows, columns = (each.ravel() for each in np.broadcast_arrays(dofs[..., None], dofs[:, None]))
    free = np.flatnonzero(~fixed.ravel())
    stiffness = coo_array((cells.ravel(), (rows, columns))).tocsc()[free][:, free]

    start = perf_counter()
    ours = body.factorise(SOLID_3D, fixed).solve(loads).ravel()[free]
    print(f"Order {order}, {len(free):,} DOFs: nested dissection {perf_counter() - start:.2f} s")
    for name, settings in _SETTINGS.items():
        start = perf_counter()
        theirs = splu(stiffness, **settings).solve(loads.ravel()[free])
        time, gap = perf_counter() - start, np.abs(ours - theirs).max() / np.abs(ours).max()
        print(f"  splu, {name}: {time:.2f} s; the displacements differ by {gap:.0e}")


if __name__ == "__main__":
    for each in ORDERS:
        compare(each)
