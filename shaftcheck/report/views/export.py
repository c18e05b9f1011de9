"""The fields as a VTU file for ParaView. Nothing is rendered."""

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np

from shaftcheck._files import whole_file
from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.model.fields import State
from shaftcheck.fem.meridian import STRESSES, MeridianField, to_cartesian
from shaftcheck.verify.plot_data.insets import Inset

if TYPE_CHECKING:
    import pyvista

_SECTORS = 36
_PAIRS = [0, 1, 2, 1, 2, 0], [0, 1, 2, 2, 0, 1]
"""The solvers' order of a symmetric tensor, which is Voigt's: xx, yy, zz, yz, zx, xy."""
_VTK_ORDER = [0, 1, 2, 5, 3, 4]
"""The same components in VTK's order: xx, yy, zz, xy, yz, xz."""
_LAYERS = np.array([[0, 0, 0, 1], [0, 0, 1, 1], [0, 1, 1, 1]])
_CORNERS = np.array([[0, 1, 2, 2], [0, 1, 1, 2], [0, 0, 1, 2]])
"""The three tetrahedra of a prism: the layer, and the triangle's corner, of each of their nodes."""
_TENSOR = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])


def write_vtu(
    meridians: Mapping[State, MeridianField],
    path: str | PathLike[str],
    elastic: bool,
    insets: Sequence[Inset] = (),
) -> None:
    """Write the undeformed shaft's fields in SI, with a plane of points through each peak.

    A scalar is the worse of the load states at each point. Tensors and vectors come for each state.
    Each inset takes the place of its length of shaft, with its notch at its worst angle.
    """
    every = list(meridians.values())
    nodes, angles, cells = _tetrahedra(every[0], _planes(every))
    points = to_cartesian(np.pad(every[0].points[nodes], ((0, 0), (0, 1))), angles)
    stresses = {s: _cartesian(m.stresses[nodes].at(angles), angles) for s, m in meridians.items()}
    moving = {state: (meridian, nodes, angles) for state, meridian in meridians.items()}
    grid = _grid(points, cells, stresses, moving if elastic else {})
    if insets:
        grid = _with_insets(grid, insets, meridians if elastic else {})
    grid.point_data.active_scalars_name = "von_mises_Pa"
    if elastic:
        grid.point_data.active_vectors_name = "displacement_m"
    with whole_file(path) as draft:
        draft.touch()  # VTK only logs a file that it cannot open
        grid.save(draft.rename(draft.with_suffix(".vtu")))
        draft.with_suffix(".vtu").rename(draft)


def _grid(
    points: Floats,
    cells: Indices,
    stresses: Mapping[State, Floats],
    moving: Mapping[State, tuple[MeridianField, Indices, Floats]],
) -> "pyvista.UnstructuredGrid":
    """Tetrahedra with their arrays. `moving` has a meridian, and each point's node and angle."""
    grid = _upright(points, cells)
    arrays = {
        f"{field}_Pa": np.max([measure(stress) for stress in stresses.values()], axis=0)
        for field, measure in STRESSES.items()
    }
    if moving:
        deflections = [
            m.values("deflection", nodes, angles) for m, nodes, angles in moving.values()
        ]
        arrays["deflection_m"] = np.max(deflections, axis=0)
    for state, stress in stresses.items():
        prefix = "least_load_" if state == "min" else ""
        arrays[f"{prefix}stress_Pa"] = stress[:, _VTK_ORDER]
        if moving:
            meridian, nodes, angles = moving[state]
            motion = meridian.displacements[nodes].at(angles)
            arrays[f"{prefix}displacement_m"] = to_cartesian(motion, angles)
    for name, values in arrays.items():
        grid.point_data[name] = values.astype(np.float32)
    return grid


def _with_insets(
    shaft: "pyvista.UnstructuredGrid",
    insets: Sequence[Inset],
    meridians: Mapping[State, MeridianField],
) -> "pyvista.UnstructuredGrid":
    """The shaft with each inset's cells in place of its own. They move as the uncut shaft does."""

    def between(grid: "pyvista.UnstructuredGrid", start: float, end: float) -> Any:
        after = grid.clip("x", origin=(start, 0, 0), invert=False)
        return after.clip("x", origin=(end, 0, 0)).triangulate()

    marks = [shaft.bounds[0], *(x for inset in insets for x in inset.span), shaft.bounds[1]]
    gaps = zip(marks[::2], marks[1::2], strict=True)
    pieces = [between(shaft, *gap) for gap in gaps if gap[1] - gap[0] > 1e-6 * marks[-1]]
    for inset in insets:
        own, cells, stresses = inset.volume()
        angles = np.full(len(own), inset.angle)
        points = to_cartesian(own, angles)
        turned = {state: _cartesian(stress, angles) for state, stress in stresses.items()}
        moving = {state: meridian.through(points) for state, meridian in meridians.items()}
        pieces.append(between(_grid(points, cells, turned, moving), *inset.span))
    merged = pieces[0].merge(pieces[1:], merge_points=False)
    whole = _upright(merged.points, merged.cell_connectivity.reshape(-1, 4))
    whole.point_data.update(merged.point_data)
    return whole


def _upright(points: Floats, cells: Indices) -> "pyvista.UnstructuredGrid":
    """A grid of these tetrahedra, none of which is inside out."""
    import pyvista

    inverted = np.linalg.det(points[cells[:, 1:]] - points[cells[:, :1]]) < 0
    cells = np.where(inverted[:, None], cells[:, [1, 0, 2, 3]], cells)
    return pyvista.UnstructuredGrid({pyvista.CellType.TETRA: cells}, points)


def _planes(meridians: list[MeridianField]) -> Floats:
    """The angles of the planes of points: evenly spaced, and through each stress's peak."""
    peaks = (max((m.peak(f) for m in meridians), key=lambda p: p.value) for f in STRESSES)
    first, second = (peak.angle for peak in peaks)
    planes = (first + np.linspace(0, 2 * np.pi, _SECTORS, endpoint=False)) % (2 * np.pi)
    if abs(np.angle(np.exp(1j * (planes - second)))).min() > 1e-6:
        planes = np.append(planes, second)
    return np.sort(planes)


def _tetrahedra(meridian: MeridianField, planes: Floats) -> tuple[Indices, Floats, Indices]:
    """The revolved mesh: each point's node on the meridian, its angle, and the cells.

    Each triangle sweeps a prism, which is split because versions of VTK disagree on the order of
    a prism's nodes. Diagonals start at the lower node number, so that neighbours agree on them.
    """
    radius = meridian.points[:, 1]
    on_axis = radius <= 1e-12 * radius.max()
    kept = np.ones((len(planes), len(radius)), bool)
    kept[1:, on_axis] = False
    number = np.cumsum(kept).reshape(kept.shape) - 1
    number[:, on_axis] = number[0, on_axis]
    plane, nodes = np.nonzero(kept)

    layers = np.stack([number, np.roll(number, -1, axis=0)], axis=1)
    cells = layers[:, _LAYERS, np.sort(meridian.triangles, axis=1)[:, _CORNERS]].reshape(-1, 4)
    collapsed = (np.diff(np.sort(cells, axis=1), axis=1) == 0).any(axis=1)  # on the axis
    return nodes, planes[plane], cells[~collapsed]


def _cartesian(stress: Floats, angles: Floats) -> Floats:
    """Stresses in cylindrical components at these angles, as Cartesian ones in Voigt's order."""
    frame = np.stack(
        [to_cartesian(np.tile(row, (len(angles), 1)), angles) for row in np.eye(3)], axis=1
    )
    return np.asarray((frame.swapaxes(1, 2) @ stress[:, _TENSOR] @ frame)[:, *_PAIRS])
