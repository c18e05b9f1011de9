"""A scene rendered to pixels by VTK's own classes, which load in a fraction of pyvista's time.

Import this only in a worker: VTK may abort where there is no OpenGL.
"""

import numpy as np
import vtkmodules.vtkRenderingOpenGL2  # noqa: F401  # registers the classes that render
from matplotlib import colormaps
from matplotlib.colors import to_rgb
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkLookupTable, vtkPoints, vtkUnsignedCharArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkPolyDataNormals
from vtkmodules.vtkRenderingCore import (
    vtkActor,
    vtkLightKit,
    vtkPolyDataMapper,
    vtkRenderer,
    vtkRenderWindow,
)

from shaftcheck._typing import Floats
from shaftcheck.report.views.plotter import LIGHT, PIXELS_PER_LINE
from shaftcheck.report.views.scene import Scene, ScenePart

_HIGHLIGHTS = "lightblue"
"""The colour of the highlights on a field, as in a plotter's window."""


def frames_at(scene: Scene, size: tuple[int, int], phases: Floats) -> list[NDArray[np.uint8]]:
    """A scene's RGB pixels at each of these phases of its whirl, with no lettering."""
    meshes, renderer = [_mesh(part) for part in scene.parts], _lit_renderer(scene, size)
    for part, mesh in zip(scene.parts, meshes, strict=True):
        renderer.AddActor(_actor(scene, part, mesh, size[0] / PIXELS_PER_LINE))
    window = vtkRenderWindow()
    window.SetOffScreenRendering(True)
    window.SetMultiSamples(0)
    window.SetSize(*size)
    window.AddRenderer(renderer)
    frames = []
    for phase in phases:
        for part, mesh in zip(scene.parts, meshes, strict=True):
            if part.whirl is not None:
                vertices = vtk_to_numpy(mesh.GetPointData().GetArray("vertex"))
                mesh.SetPoints(_points(part.at(phase)[vertices]))
        renderer.ResetCameraClippingRange()
        window.Render()
        pixels = vtkUnsignedCharArray()
        window.GetPixelData(0, 0, size[0] - 1, size[1] - 1, 1, pixels, 0)
        frames.append(vtk_to_numpy(pixels).reshape(size[1], size[0], 3)[::-1].copy())
    window.Finalize()
    return frames


def _lit_renderer(scene: Scene, size: tuple[int, int]) -> vtkRenderer:
    """An empty renderer with the scene's camera, and lights that follow it."""
    renderer = vtkRenderer()
    renderer.SetBackground(1, 1, 1)
    vtkLightKit().AddLightsToRenderer(renderer)
    camera = renderer.GetActiveCamera()
    camera.ParallelProjectionOn()
    camera.SetPosition(*scene.eye)
    camera.SetFocalPoint(*scene.camera.focus)
    camera.SetViewUp(*scene.camera.axes[1])
    camera.SetParallelScale(scene.camera.half_height(size))
    return renderer


def _points(coordinates: Floats) -> vtkPoints:
    points = vtkPoints()
    points.SetData(numpy_to_vtk(coordinates, deep=True))
    return points


def _mesh(part: ScenePart) -> vtkPolyData:
    """A part's mesh. A surface is split at its sharp edges, and "vertex" numbers the originals."""
    mesh, cells, corners = vtkPolyData(), vtkCellArray(), part.cells.shape[1]
    mesh.SetPoints(_points(part.points))
    cells.SetData(corners, numpy_to_vtk(part.cells.ravel().astype(np.int64), deep=True))
    vertices = numpy_to_vtk(np.arange(len(part.points)), deep=True)
    vertices.SetName("vertex")
    mesh.GetPointData().AddArray(vertices)
    if corners == 2:
        mesh.SetLines(cells)
        return mesh
    mesh.SetPolys(cells)
    if part.values is not None:
        mesh.GetPointData().SetScalars(numpy_to_vtk(part.values, deep=True))
    normals = vtkPolyDataNormals()
    normals.ConsistencyOff()
    normals.SetInputData(mesh)
    normals.Update()
    split: vtkPolyData = normals.GetOutput()
    return split


def _actor(scene: Scene, part: ScenePart, mesh: vtkPolyData, line_width: float) -> vtkActor:
    """A part as it looks: unlit lines, a plain surface, or one coloured by the field."""
    actor, mapper = vtkActor(), vtkPolyDataMapper()
    mapper.SetInputData(mesh)
    actor.SetMapper(mapper)
    look = actor.GetProperty()
    look.SetColor(*to_rgb(part.colour if part.values is None else _HIGHLIGHTS))
    if part.cells.shape[1] == 2:
        look.SetLineWidth(line_width)
        look.LightingOff()
        return actor
    look.SetInterpolationToPhong()
    look.SetAmbient(LIGHT["ambient"])
    look.SetDiffuse(LIGHT["diffuse"])
    look.SetSpecular(LIGHT["specular"])
    look.SetSpecularPower(LIGHT["specular_power"])
    if part.values is None:
        look.SetOpacity(part.opacity)
        return actor
    table, colours = vtkLookupTable(), colormaps[scene.colours](np.linspace(0, 1, 256), bytes=True)
    table.SetTable(numpy_to_vtk(colours, deep=True))
    mapper.SetLookupTable(table)
    mapper.SetScalarRange(0, scene.top or 1)
    mapper.InterpolateScalarsBeforeMappingOn()
    return actor
