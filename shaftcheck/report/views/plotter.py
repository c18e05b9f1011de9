"""A scene in a pyvista plotter. Call this only after `render_process.ensure_rendering`."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from shaftcheck.report.views.scene import Scene, ScenePart

if TYPE_CHECKING:
    import pyvista

LIGHT = {"ambient": 0.5, "diffuse": 0.6, "specular": 0.3, "specular_power": 30}
"""How a surface takes the light."""
PIXELS_PER_LINE = 900
"""A picture's width over that of its lines."""

_INK = "#1f2933"
_WINDOW = 1280, 800
_SEE_THROUGH = 0.4
"""The opacity of wheels and bearings in a window, where the shaft can be turned behind them."""
_TICK = 40
"""Milliseconds between the frames of a whirl."""


def _bare_plotter(scene: Scene) -> tuple["pyvista.Plotter", Callable[[float], None]]:
    """A plotter with no lettering, and a function that moves its parts to a phase of the whirl."""
    import pyvista

    plotter = pyvista.Plotter(window_size=list(_WINDOW), theme=pyvista.themes.DocumentTheme())
    meshes = [_add(plotter, scene, part) for part in scene.parts]
    camera = scene.camera
    plotter.enable_parallel_projection()
    plotter.camera_position = scene.eye, camera.focus, camera.axes[1]
    plotter.camera.parallel_scale = camera.half_height(_WINDOW)
    plotter.reset_camera_clipping_range()

    def move(phase: float) -> None:
        for part, mesh in zip(scene.parts, meshes, strict=True):
            if part.whirl is not None:
                mesh.points = part.at(phase)[mesh["vertex"]]
        plotter.reset_camera_clipping_range()

    move(0.0)
    return plotter, move


def annotated_plotter(scene: Scene) -> "pyvista.Plotter":
    """A plotter with a colour bar. VTK would typeset `$`, so the title goes on the window."""
    plotter, move = _bare_plotter(scene)
    for actor, part in zip(list(plotter.actors.values()), scene.parts, strict=True):
        if part.kind in ("wheel", "support"):
            actor.prop.opacity = _SEE_THROUGH
    plotter.title = scene.heading or "shaftcheck"
    plotter.add_scalar_bar(
        scene.legend,
        mapper=plotter.actors["field"].mapper,
        position_x=0.25,
        position_y=0.03,
        width=0.5,
        height=0.09,
        fmt="%.3g",
        color=_INK,
        title_font_size=18,
        label_font_size=16,
    )
    lines = [*scene.remarks, *([scene.peak[1]] if scene.peak else [])]
    plotter.add_text(_plain("\n".join(lines)), font_size=9, color=_INK, name="remarks")
    plotter.add_axes(xlabel="x", ylabel="y", zlabel="z")
    if scene.moves and plotter.iren is not None:
        plotter.add_timer_event(2**31 - 1, _TICK, lambda step: move(step * np.pi / 24))
    return plotter


def _plain(text: str) -> str:
    """The text in the few glyphs that VTK's own font has, and with none of its markup."""
    raised = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
    text = re.sub(r"[$|]", r"\\\g<0>", text.replace("\\", "/"))
    return re.sub(f"×10(?=[{raised}])", "e", text).translate(
        str.maketrans(f"−{raised}", "--0123456789")
    )


def _add(plotter: "pyvista.Plotter", scene: Scene, part: ScenePart) -> "pyvista.PolyData":
    """Add one part of a scene to the plotter, and return its mesh."""
    import pyvista

    if part.cells.shape[1] == 2:
        mesh = pyvista.PolyData(part.points, lines=np.insert(part.cells, 0, 2, axis=1))
        mesh["vertex"] = np.arange(len(part.points))
        plotter.add_mesh(
            mesh, color=part.colour, line_width=_WINDOW[0] / PIXELS_PER_LINE, lighting=False
        )
        return mesh
    mesh = pyvista.PolyData.from_regular_faces(part.points, part.cells)
    mesh["vertex"] = np.arange(len(part.points))
    if part.values is not None:
        mesh[scene.legend] = part.values
    mesh = mesh.compute_normals(cell_normals=False, split_vertices=True, consistent_normals=False)
    if part.values is None:
        actor = plotter.add_mesh(mesh, color=part.colour, opacity=part.opacity, **LIGHT)
    else:
        colours = {"cmap": scene.colours, "clim": (0, scene.top or 1), "show_scalar_bar": False}
        actor = plotter.add_mesh(mesh, scalars=scene.legend, name="field", **colours, **LIGHT)
    actor.prop.interpolation = "phong"
    actor.mapper.dataset = mesh
    return mesh
