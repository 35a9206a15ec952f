"""Sources that give their data piece by piece, and outputs that can be compared exactly. It needs VTK alone."""
import numpy as np
from levelsettopology import vtkLevelSetTopologyFilters as filters
from vtkmodules import vtkCommonDataModel as vtk
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline


def named(values, name):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    return array


def set_points(data, xyz):
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(named(xyz, "Points"))


def bumps(shape, seed=0, levels=12):
    """Noise with many ties on a slope, as values[z, y, x]."""
    return (np.random.default_rng(seed).integers(0, levels, shape) + np.indices(shape).sum(axis=0)).astype("f4")


class Grid(VTKPythonAlgorithmBase):
    """Gives the extent that is asked for, with the point array 'f' and the cell array 'c'."""

    START = np.array([-3, 5, 0])

    def __init__(self, values, kind="vtkImageData", period=1000):
        """A structured grid's x starts again after `period` points."""
        super().__init__(nInputPorts=0, nOutputPorts=1, outputType=kind)
        self.values, self.period = values, period
        self.sizes = []

    def RequestInformation(self, _request, _inputs, outputs):
        ends = self.START + self.values.shape[::-1] - 1
        info = outputs.GetInformationObject(0)
        info.Set(Pipeline.WHOLE_EXTENT(), np.column_stack([self.START, ends]).ravel().tolist(), 6)
        info.Set(vtkAlgorithm.CAN_PRODUCE_SUB_EXTENT(), 1)
        return 1

    def RequestData(self, _request, _inputs, outputs):
        data = vtk.vtkDataSet.GetData(outputs)
        extent = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_EXTENT())
        data.SetExtent(extent)
        x, y, z = (np.arange(extent[2 * axis], extent[2 * axis + 1] + 1) - self.START[axis] for axis in range(3))
        if data.IsA("vtkImageData"):
            data.SetOrigin(0.1, 0.2, 0.3)
            data.SetSpacing(0.7, 1.1, 1.3)
        elif data.IsA("vtkRectilinearGrid"):
            data.SetXCoordinates(named(x ** 1.5, "x"))
            data.SetYCoordinates(named(y * 0.3, "y"))
            data.SetZCoordinates(named(z * 1.0, "z"))
        else:
            k, j, i = (axis.ravel() for axis in np.meshgrid(z, y, x, indexing="ij"))
            set_points(data, np.column_stack([i % self.period, j + 0.1 * k, k * 1.0]))
        data.GetPointData().SetScalars(named(self.values[np.ix_(z, y, x)].ravel(), "f"))
        corners = [axis[:-1] if len(axis) > 1 else axis for axis in (z, y, x)]
        data.GetCellData().AddArray(named(self.values[np.ix_(*corners)].ravel() / np.float64(7), "c"))
        self.sizes.append(data.GetNumberOfPoints())
        return 1

    def whole(self):
        source = type(self)(self.values, self.OutputType, self.period)
        source.Update()
        return source.GetOutputDataObject(0)

    def ids_of(self, piece):
        """The ids that a piece's points have in whole()."""
        extent = np.reshape(piece.GetExtent(), (3, 2)) - self.START[:, None]
        ids = np.arange(self.values.size).reshape(self.values.shape)
        return ids[np.ix_(*(np.arange(first, last + 1) for first, last in extent[::-1]))].ravel()


class InTime:
    """Makes a Grid or a Mesh a series of four steps, in which its values move on along their last axis."""

    def RequestInformation(self, request, inputs, outputs):
        outputs.GetInformationObject(0).Set(Pipeline.TIME_STEPS(), [0., 1., 2., 3.], 4)
        outputs.GetInformationObject(0).Set(Pipeline.TIME_RANGE(), [0., 3.], 2)
        return super().RequestInformation(request, inputs, outputs)

    def RequestData(self, request, inputs, outputs):
        first = self.values
        self.values = np.roll(first, int(outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())), -1)
        super().RequestData(request, inputs, outputs)
        self.values = first
        return 1


def add_vectors(data):
    """The active vectors 'V', none of whose components is ordered as 'f' is."""
    values = vtk_to_numpy(data.GetPointData().GetArray("f"))
    data.GetPointData().SetVectors(named(np.column_stack([values % 3, values % 5, values % 7]), "V"))
    return data


class VectorGrid(Grid):
    def RequestData(self, request, inputs, outputs):
        super().RequestData(request, inputs, outputs)
        add_vectors(vtk.vtkDataSet.GetData(outputs))
        return 1


def cells_of(xyz, rows, cell_type, values):
    data = vtk.vtkUnstructuredGrid()
    set_points(data, xyz)
    cells = vtk.vtkCellArray()
    cells.SetData(rows.shape[1], numpy_to_vtkIdTypeArray(np.ascontiguousarray(rows.ravel(), dtype="i8"), deep=True))
    data.SetCells(cell_type, cells)
    data.GetPointData().SetScalars(named(values, "f"))
    # Sevenths are rounded, so their mean depends on the order in which they are summed.
    data.GetCellData().AddArray(named(values[rows].sum(axis=1) / np.float64(7), "c"))
    return data


class Mesh(VTKPythonAlgorithmBase):
    """Gives pieces, which are ranges of its cells. It knows the points by their global ids, or not at all."""

    def __init__(self, xyz, rows, cell_type, values, global_ids=True, filled=range, always_reversed=False):
        """`filled` says which of so many pieces get cells. The points of one of several pieces are in falling order."""
        super().__init__(nInputPorts=0, nOutputPorts=1, outputType="vtkUnstructuredGrid")
        self.xyz, self.rows, self.cell_type, self.values = xyz, rows, cell_type, values
        self.global_ids, self.filled, self.always_reversed = global_ids, filled, always_reversed
        self.sizes = []
        self.request = (0, 1)

    def RequestInformation(self, _request, _inputs, outputs):
        outputs.GetInformationObject(0).Set(vtkAlgorithm.CAN_HANDLE_PIECE_REQUEST(), 1)
        return 1

    def RequestData(self, _request, _inputs, outputs):
        info = outputs.GetInformationObject(0)
        self.request = info.Get(Pipeline.UPDATE_PIECE_NUMBER()), info.Get(Pipeline.UPDATE_NUMBER_OF_PIECES())
        data = vtk.vtkDataSet.GetData(outputs)
        data.ShallowCopy(self.piece(*self.request))
        self.sizes.append(data.GetNumberOfPoints())
        return 1

    def piece(self, number, count):
        filled = list(self.filled(count))
        if number not in filled:
            return vtk.vtkUnstructuredGrid()
        place = filled.index(number)
        rows = self.rows[len(self.rows) * place // len(filled):len(self.rows) * (place + 1) // len(filled)]
        sign = -1 if count > 1 or self.always_reversed else 1
        ids, local = np.unique(sign * rows, return_inverse=True)
        ids *= sign
        data = cells_of(self.xyz[ids], local.reshape(rows.shape), self.cell_type, self.values[ids])
        if self.global_ids:
            data.GetPointData().SetGlobalIds(named(ids, "GlobalIds"))
        return data

    def whole(self):
        """With the ids of the last request."""
        if self.global_ids:
            return cells_of(self.xyz, self.rows, self.cell_type, self.values)
        blocks = vtk.vtkMultiBlockDataSet()
        for number in range(self.request[1]):
            blocks.SetBlock(number, self.piece(number, self.request[1]))
        return blocks

    def ids_of(self, piece):
        if self.global_ids:
            return vtk_to_numpy(piece.GetPointData().GetGlobalIds())
        number, count = self.request
        return sum(self.piece(k, count).GetNumberOfPoints() for k in range(number)) + np.arange(self.sizes[-1])


class VectorMesh(Mesh):
    def piece(self, number, count):
        return add_vectors(super().piece(number, count))

    def whole(self):
        return add_vectors(super().whole())


def voxels(scale):
    """A plate with three holes: its points, and the corners of its cubes."""
    solid = np.ones((2, 5, 11), bool)
    solid[:, 2, [2, 5, 8]] = False
    solid = np.kron(solid, np.ones((scale,) * 3, bool))
    shape = np.add(solid.shape, 1)
    corners = np.array([(0, 0, 0), (0, 0, 1), (0, 1, 1), (0, 1, 0), (1, 0, 0), (1, 0, 1), (1, 1, 1), (1, 1, 0)])
    cubes = np.argwhere(solid.transpose())[:, ::-1]
    rows = np.ravel_multi_index((cubes[:, None] + corners).transpose(2, 0, 1), shape)
    return np.indices(shape).reshape(3, -1)[::-1].T.astype(float), rows


def mesh_of(xyz, rows, cell_type, kind=Mesh, **options):
    used, local = np.unique(rows, return_inverse=True)
    xyz = xyz[used]
    values = (xyz[:, 0] + xyz[:, 1] // 2 + np.random.default_rng(1).integers(0, 4, len(xyz))).astype("f4")
    return kind(xyz, local.reshape(rows.shape), cell_type, values, **options)


def solid_with_handles(scale=1, **options):
    return mesh_of(*voxels(scale), vtk.VTK_HEXAHEDRON, **options)


def surface_with_genus(scale=2, **options):
    """The boundary of that solid, which has genus 3."""
    xyz, cubes = voxels(scale)
    sides = [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]
    quads = cubes[:, sides].reshape(-1, 4)
    _, first, counts = np.unique(np.sort(quads), axis=0, return_index=True, return_counts=True)
    return mesh_of(xyz, quads[np.sort(first[counts == 1])], vtk.VTK_QUAD, **options)


def make(name, data, **properties):
    """A filter on a source or on a data set. The property Scalars is a name or attribute, and 1 for cells."""
    algorithm = getattr(filters, "vtkLST" + name)()
    if data.IsA("vtkAlgorithm"):
        algorithm.SetInputConnection(data.GetOutputPort())
    else:
        algorithm.SetInputDataObject(data)
    for key, value in properties.items():
        if key == "Scalars":
            algorithm.SetInputArrayToProcess(0, 0, 0, value[1], value[0])
        elif key == "Graph":
            algorithm.SetGraphConnection(value.GetOutputPort())
        elif isinstance(value, list):
            for item in value:
                getattr(algorithm, "Add" + key)(*np.atleast_1d(item).tolist())
        else:
            getattr(algorithm, "Set" + key)(value)
    return algorithm


def contents(data):
    """All arrays, points and lines of a vtkPolyData or a vtkTable, as lists."""
    found = {}
    for kind in (vtk.vtkDataObject.POINT, vtk.vtkDataObject.CELL, vtk.vtkDataObject.FIELD, vtk.vtkDataObject.ROW):
        arrays = data.GetAttributesAsFieldData(kind)
        for array in map(arrays.GetAbstractArray, range(arrays.GetNumberOfArrays())) if arrays else []:
            # As bytes, since NaN differs from itself.
            found[kind, array.GetName()] = (vtk_to_numpy(array).astype("f8").tobytes() if array.IsNumeric()
                                            else array.GetValue(0))
    found.pop((vtk.vtkDataObject.POINT, "GlobalIds"), None)
    if data.IsA("vtkPointSet") and data.GetNumberOfPoints() > 0:
        found["points"] = vtk_to_numpy(data.GetPoints().GetData()).tolist()
    if data.IsA("vtkPolyData"):
        found["lines"] = vtk_to_numpy(data.GetLines().GetConnectivityArray()).tolist()
    return found


def assert_same(found, expected):
    """Of two filters that are up to date: all ports but the segmentation."""
    assert expected.GetOutputDataObject(0).GetNumberOfCells() > 0
    for port in set(range(found.GetNumberOfOutputPorts())) - {2}:
        a, b = contents(found.GetOutputDataObject(port)), contents(expected.GetOutputDataObject(port))
        assert a == b, (port, [key for key in {*a, *b} if a.get(key) != b.get(key)])


def assert_close(found, expected):
    """Of two tables or graphs whose sums of real numbers were taken in different orders."""
    a, b = contents(found), contents(expected)
    assert a.keys() == b.keys()
    for key in a:
        if isinstance(a[key], bytes) and "Axis" not in key[1]:
            assert np.allclose(np.frombuffer(a[key]), np.frombuffer(b[key]), 1e-9, 1e-6, equal_nan=True), key


def cells_with_labels(contours, port=0):
    """Each cell's labels and its corners, with the field there."""
    data = contours.GetOutputDataObject(port)
    if data.GetNumberOfCells() == 0:
        return []
    cells = data.GetCells() if port == 1 else data.GetPolys() if data.GetNumberOfPolys() > 0 else data.GetLines()
    rows = vtk_to_numpy(cells.GetConnectivityArray()).reshape(data.GetNumberOfCells(), -1)
    points = np.column_stack([data.GetPoints().GetData(), data.GetPointData().GetArray("f")])
    names = ("CellId", "ArcId") if port == 1 else ("ContourId", "ArcId", "Isovalue", "Area", "EnclosedVolume")
    labels = [vtk_to_numpy(data.GetCellData().GetArray(name)) for name in names]
    # As bits, since NaN differs from itself.
    labels = [(values.view("i8") if values.dtype == float else values).tolist() for values in labels]
    return list(zip(*labels, map(sorted, points[rows].tolist())))


def loops(graph):
    """Of a connected graph."""
    return graph.GetOutputDataObject(0).GetNumberOfCells() - graph.GetOutputDataObject(1).GetNumberOfPoints() + 1
