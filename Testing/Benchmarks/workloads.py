"""The benchmarks' inputs, as NumPy arrays that the filters and the core both borrow."""
import itertools
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Optional

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (VTK_HEXAHEDRON, VTK_TETRA, vtkCellArray, vtkImageData, vtkPolyData,
                                           vtkUnstructuredGrid)
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

SHARED = Path(__file__).resolve().parents[3] / "shared" / "data"


@dataclass
class Workload:
    """A grid has values[z, y, x]. A mesh has flat values, and rows of point ids."""
    values: np.ndarray
    rows: Optional[np.ndarray] = None
    positions: Optional[np.ndarray] = None
    # Where they are known, the right numbers of arcs and loops.
    arcs: Optional[int] = None
    loops: Optional[int] = None
    # A value a row, and not a value a point. Only whole filters can be timed then.
    on_cells: bool = False

    def data_set(self):
        if self.rows is None:
            data = vtkImageData()
            data.SetDimensions(self.values.shape[::-1])
        else:
            count, width = self.rows.shape
            cells = vtkCellArray()
            cells.SetData(numpy_to_vtkIdTypeArray(np.arange(count + 1) * width, deep=True),
                          numpy_to_vtkIdTypeArray(self.rows.ravel()))
            data = vtkPolyData() if width == 3 else vtkUnstructuredGrid()
            data.SetPolys(cells) if width == 3 else data.SetCells(VTK_TETRA if width == 4 else VTK_HEXAHEDRON, cells)
            points = vtkPoints()
            points.SetData(numpy_to_vtk(self.positions))
            data.SetPoints(points)
        array = numpy_to_vtk(self.values.ravel())
        array.SetName("f")
        (data.GetCellData() if self.on_cells else data.GetPointData()).SetScalars(array)
        return data


def wavelet(side):
    source = vtkRTAnalyticSource()
    source.SetWholeExtent(*[-(side // 2), side - side // 2 - 1] * 3)
    source.Update()
    return vtk_to_numpy(source.GetOutput().GetPointData().GetScalars()).reshape((side,) * 3).copy()


def split_grid(values, keep=None):
    """Six tetrahedra for each cell of values[z, y, x] for which keep(x, y, z) holds."""
    ids = np.arange(values.size).reshape(values.shape)
    z, y, x = np.indices(values.shape)
    first = ids[:-1, :-1, :-1]
    if keep:
        first = first[keep(x, y, z)[:-1, :-1, :-1]]
    strides = (1, values.shape[2], values.shape[2] * values.shape[1])
    paths = np.array([np.cumsum((0,) + order) for order in itertools.permutations(strides)])
    return Workload(values.ravel(), (first.reshape(-1, 1, 1) + paths).reshape(-1, 4),
                    np.stack([x, y, z], axis=-1).reshape(-1, 3).astype("f4"))


def slope(shape):
    z, y, x = np.indices(shape)
    return (z + 0.0137131 * x + 0.00101317 * y).astype("f4")


def smooth(side=256):
    return Workload(wavelet(side), arcs=1549 if side == 256 else None, loops=0)


def noise(side=128):
    values = np.random.default_rng(1).random((side,) * 3, dtype="f4")
    return Workload(values, arcs=546371 if side == 128 else None, loops=0)


def head():
    path = SHARED / "headsq_64x64x93_uint16.raw"
    return Workload(np.fromfile(path, "<u2").reshape(93, 64, 64), arcs=29246, loops=0) if path.exists() else None


def clouds(side=128):
    """Blurred noise. Like turbulence, it has features everywhere."""
    from scipy import ndimage
    return Workload(ndimage.gaussian_filter(np.random.default_rng(1).standard_normal((side,) * 3), 2).astype("f4"))


def porous(side=128):
    """Clouds, with NaN at two points in five, in pores that are twice as wide as the features."""
    from scipy import ndimage
    pores = ndimage.gaussian_filter(np.random.default_rng(2).standard_normal((side,) * 3), 4) > 0.005
    return Workload(np.where(pores, np.float32("nan"), clouds(side).values))


def tets(side=100):
    return replace(split_grid(wavelet(side)), arcs=1425 if side == 100 else None, loops=0)


def hexes(side=100):
    """Clouds on the cells of an unstructured grid of hexahedra, as a flow solver writes them."""
    n = side + 1
    z, y, x = np.indices((n,) * 3)
    first = np.arange(n ** 3).reshape((n,) * 3)[:-1, :-1, :-1]
    bottom = np.array([0, 1, n + 1, n])
    return Workload(clouds(side).values.ravel(), first.reshape(-1, 1) + np.concatenate([bottom, bottom + n * n]),
                    np.stack([x, y, z], axis=-1).reshape(-1, 3).astype("f4"), loops=0, on_cells=True)


def tunnels(side=100):
    def outside_tunnels(x, y, z):
        return ((x * 100 // side % 25) // 5 != 2) | ((z * 100 // side % 25) // 5 != 2)
    return replace(split_grid(slope((side,) * 3), outside_tunnels), arcs=49, loops=16)


def surface(around=1300, across=1000):
    i, j = np.indices((around, across))
    u, v = 2 * np.pi * i / around, 2 * np.pi * j / across
    radius = 1 + 0.1 * np.sin(40 * u) * np.sin(30 * v)
    ring = 3 + radius * np.cos(v)
    positions = np.stack([ring * np.cos(u), ring * np.sin(u), radius * np.sin(v)], axis=-1).reshape(-1, 3).astype("f4")

    def at(di, dj):
        return (i + di) % around * across + (j + dj) % across
    rows = np.stack([at(0, 0), at(1, 0), at(1, 1), at(0, 0), at(1, 1), at(0, 1)], axis=-1).reshape(-1, 3)
    return Workload(positions[:, 1].copy(), rows, positions, arcs=3200 if around == 1300 else None, loops=1)


def handles():
    """A block with 40 x 30 tunnels."""
    block = split_grid(slope((122, 30, 162)), lambda x, y, z: (x % 4 != 2) | (z % 4 != 2))
    return replace(block, arcs=3 * 1200 + 1, loops=1200)


def sierpinski(depth=9):
    """Tetrahedra that meet only at their corners, so that every cycle is a loop."""
    corners = np.array([[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]])
    origins = np.zeros((1, 3), int)
    for _ in range(depth):
        origins = (2 * origins[:, None] + corners).reshape(-1, 3)
    places = (origins[:, None] + corners).reshape(-1, 3)
    _, first, rows = np.unique(places @ [1, 1 << 12, 1 << 24], return_index=True, return_inverse=True)
    positions = places[first].astype("f4")
    return Workload((positions @ [0.0137131, 0.00101317, 1]).astype("f4"), rows.reshape(-1, 4), positions,
                    loops=4 ** depth - 1)


def noisy(workload, amplitude):
    shake = np.random.default_rng(2).uniform(-amplitude, amplitude, workload.values.shape)
    return replace(workload, values=(workload.values + shake).astype("f4"), arcs=None, loops=None)


def masked(workload):
    """NaN outside a ball that touches the grid's sides."""
    side = len(workload.values)
    z, y, x = np.ogrid[:side, :side, :side]
    inside = (x - side / 2) ** 2 + (y - side / 2) ** 2 + (z - side / 2) ** 2 < (0.55 * side) ** 2
    return Workload(np.where(inside, workload.values, np.float32("nan")))


def shuffled(workload):
    """The same mesh with its points and cells in random order."""
    random = np.random.default_rng(3)
    order = random.permutation(len(workload.positions))
    cells = random.permutation(len(workload.rows))
    return replace(workload, values=workload.values[cells if workload.on_cells else order],
                   rows=np.argsort(order)[workload.rows[cells]], positions=workload.positions[order], arcs=None)


def spiral(side=2000):
    """A valley that winds outward, with a bump at every other step."""
    y, x = np.indices((side, side)) - side / 2 + 0.25
    turns = np.hypot(x, y) / 8 - np.arctan2(y, x) / (2 * np.pi)
    along = np.round(turns) + np.arctan2(y, x) / (2 * np.pi)
    return Workload((along + side * np.abs(turns - np.round(turns))).astype("f4")[None], loops=0)


def fan(count=1000000):
    """Triangles around one point, with noise on the rim."""
    rim = np.arange(1, count + 1)
    angles = np.concatenate([[0], 2 * np.pi * rim / count])
    positions = np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=-1)
    positions[0] = 0
    values = np.random.default_rng(4).random(count + 1, dtype="f4")
    values[0] = 0.5
    return Workload(values, np.stack([0 * rim, rim, rim % count + 1], axis=-1), positions, loops=0)
