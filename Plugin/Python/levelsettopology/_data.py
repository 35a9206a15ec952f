"""Between NumPy arrays and VTK data sets."""
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_ID_TYPE, vtkPoints

from ._graph import Table

_SIMPLICES = {1: "vertex", 2: "line", 3: "triangle", 4: "tetra"}
_CELL_TYPES = {
    "vertex": model.VTK_VERTEX, "line": model.VTK_LINE, "triangle": model.VTK_TRIANGLE, "quad": model.VTK_QUAD,
    "polygon": model.VTK_POLYGON, "tetra": model.VTK_TETRA, "pyramid": model.VTK_PYRAMID, "wedge": model.VTK_WEDGE,
    "hexahedron": model.VTK_HEXAHEDRON,
}


def _borrowed(values: NDArray[Any], name: str) -> Any:
    """A VTK array over the same memory, unless VTK lacks the type or the layout."""
    if values.dtype.kind not in "biuf" or values.dtype.itemsize > 8:
        raise TypeError(f"The {name} are of type {values.dtype}. Give integers, or floats of up to 64 bits.")
    if values.dtype.kind == "b":
        values = values.view(np.uint8)
    size = max(values.dtype.itemsize, 4) if values.dtype.kind == "f" else values.dtype.itemsize
    array = numpy_to_vtk(np.require(values, f"={values.dtype.kind}{size}", ["C", "A"]))
    array.SetName(name)
    return array


def _points(points: NDArray[Any], shape: tuple[int, ...]) -> Any:
    if points.shape[:-1] != shape or points.shape[-1] not in (1, 2, 3):
        raise ValueError(f"The points have the shape {points.shape}. Give 1 to 3 coordinates for each value: "
                         f"the shape {shape + (3,)}.")
    if points.shape[-1] < 3:
        points = np.pad(points, [(0, 0)] * len(shape) + [(0, 3 - points.shape[-1])])
    result = vtkPoints()
    result.SetData(_borrowed(points.reshape(-1, 3), "points"))
    return result


def _grid(shape: tuple[int, ...], points: Optional[ArrayLike]) -> Any:
    if not 1 <= len(shape) <= 3:
        raise ValueError(f"The values have {len(shape)} dimensions. Give a grid of 1 to 3, or give cells.")
    grid = model.vtkImageData() if points is None else model.vtkStructuredGrid()
    grid.SetDimensions((shape[::-1] + (1, 1))[:3])
    if points is not None:
        grid.SetPoints(_points(np.asarray(points), shape))
    return grid


def _mesh(shape: tuple[int, ...], points: Optional[ArrayLike], cells: NDArray[Any], cell_type: Optional[str]) -> Any:
    if len(shape) != 1 or cells.ndim != 2 or cells.dtype.kind not in "iu":
        raise ValueError("A mesh needs a flat array of values, and cells as rows of integer point ids.")
    name = cell_type or _SIMPLICES.get(cells.shape[1])
    if name not in _CELL_TYPES:
        raise ValueError(f"The cells have {cells.shape[1]} points, and cell_type is {cell_type!r}. "
                         f"Set it to one of {', '.join(_CELL_TYPES)}.")
    lists = model.vtkCellArray()
    offsets = np.arange(len(cells) + 1, dtype=np.int64) * cells.shape[1]
    # The cell array shares memory without keeping NumPy's owner alive, so it gets copies.
    lists.SetData(*(numpy_to_vtk(ids, deep=True, array_type=VTK_ID_TYPE) for ids in (offsets, cells.ravel())))
    mesh = model.vtkUnstructuredGrid()
    mesh.SetPoints(_points(np.zeros(shape + (3,), np.float32) if points is None else np.asarray(points), shape))
    mesh.SetCells(_CELL_TYPES[name], lists)
    return mesh


def data_set(values: ArrayLike, points: Optional[ArrayLike], cells: Optional[ArrayLike],
             cell_type: Optional[str]) -> Any:
    """A grid, or with cells a mesh, whose active scalars are the values. Masked points are hidden."""
    array = np.asarray(values)
    data = _grid(array.shape, points) if cells is None else _mesh(array.shape, points, np.asarray(cells), cell_type)
    data.GetPointData().SetScalars(_borrowed(array.ravel(), "values"))
    if isinstance(values, np.ma.MaskedArray):
        mask = np.broadcast_to(values.mask, array.shape).ravel()
        flags = mask * np.uint8(model.vtkDataSetAttributes.HIDDENPOINT)
        data.GetPointData().AddArray(_borrowed(flags, model.vtkDataSetAttributes.GhostArrayName()))
    return data


def table(attributes: Any) -> Table:
    """NumPy views of the arrays, which keep them alive."""
    arrays = (attributes.GetArray(index) for index in range(attributes.GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array) for array in arrays if array is not None}
