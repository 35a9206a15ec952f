"""Every kind of cell splits without cracks, overlaps or lost nodes, however its points are numbered."""
import networkx
import numpy as np
import pytest
from paraview import simple
from support import arcs, cell_array, graph_of, labels, mesh, output, point_array, points_of, source, with_values
from support import add_array
from vtkmodules import vtkCommonDataModel as vtk
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersSources import vtkCellTypeSource

SLOPE = np.array([1, 0.31, 0.117])


def shuffled(positions, cells, seed=0):
    """The mesh with its points renumbered, and a linear field."""
    new_ids = np.random.default_rng(seed).permutation(len(positions))
    moved = np.asarray(positions, float)[np.argsort(new_ids)]
    return mesh(moved, [(kind, new_ids[list(ids)]) for kind, ids in cells], moved @ SLOPE)


def check_is_a_ball(data, size):
    """A linear field on a convex solid has one arc, of discs. Cracks would add arcs, and overlaps volume."""
    tree = simple.BettiTree(Input=source(data), SimplifyBy="Volume", MergePoints=0)
    assert (labels(tree) >= 0).all()
    graph = output(tree)
    assert [cell_array(graph, f"Betti{k}").tolist() for k in range(3)] == [[1], [0], [0]]
    assert cell_array(graph, "Volume").sum() == pytest.approx(size, rel=1e-5)
    assert output(simple.CriticalPoints(Input=tree.Input, MergePoints=0)).GetNumberOfPoints() == 2


LINEAR = ["LINE", "TRIANGLE", "QUAD", "TETRA", "HEXAHEDRON", "WEDGE", "PYRAMID", "PENTAGONAL_PRISM", "HEXAGONAL_PRISM"]
QUADRATIC = ["CUBIC_LINE", "TRIQUADRATIC_PYRAMID"] + [
    "QUADRATIC_" + name for name in ("EDGE", "TRIANGLE", "QUAD", "TETRA", "HEXAHEDRON", "WEDGE", "PYRAMID")]
LAGRANGE = ["LAGRANGE_" + name for name in ("CURVE", "TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON", "WEDGE")]


@pytest.mark.parametrize("name, order", [(name, 1) for name in LINEAR + QUADRATIC if "PRISM" not in name] +
                         [(name, order) for name in LAGRANGE for order in (1, 2, 3, 5)] +
                         [(name, "centres") for name in LAGRANGE if name[9:] in ("TRIANGLE", "TETRAHEDRON", "WEDGE")])
def test_a_box_of_cells(name, order):
    maker = vtkCellTypeSource()
    maker.SetCellType(getattr(vtk, "VTK_" + name))
    maker.SetCellOrder(2 if order == "centres" else order)
    maker.SetCompleteQuadraticSimplicialElements(order == "centres")
    maker.SetBlocksDimensions(2, 2, 2)
    maker.Update()
    box = maker.GetOutput()
    # The source leaves some shared nodes apart, by a rounding error.
    positions, ids = np.unique(vtk_to_numpy(box.GetPoints().GetData()).astype(float).round(5) + 0.0, axis=0,
                               return_inverse=True)
    nodes = ids[vtk_to_numpy(box.GetCells().GetConnectivityArray())].reshape(box.GetNumberOfCells(), -1)
    used, nodes = np.unique(nodes, return_inverse=True)
    cells = [(box.GetCellType(0), row) for row in nodes.reshape(box.GetNumberOfCells(), -1)]
    check_is_a_ball(shuffled(positions[used], cells), 2 ** maker.GetCellDimension())


@pytest.mark.parametrize("name, size", [
    ("PIXEL", 1), ("VOXEL", 1), ("PENTAGONAL_PRISM", 0.594410), ("HEXAGONAL_PRISM", 0.649519), ("BIQUADRATIC_QUAD", 1),
    ("BIQUADRATIC_TRIANGLE", 0.5), ("QUADRATIC_LINEAR_QUAD", 1), ("QUADRATIC_LINEAR_WEDGE", 0.5),
    ("BIQUADRATIC_QUADRATIC_WEDGE", 0.5), ("BIQUADRATIC_QUADRATIC_HEXAHEDRON", 1), ("TRIQUADRATIC_HEXAHEDRON", 1)])
def test_one_cell(name, size):
    cell = vtk.vtkGenericCell()
    cell.SetCellType(getattr(vtk, "VTK_" + name))
    positions = np.reshape(cell.GetRepresentativeCell().GetParametricCoords(), (-1, 3))
    for seed in range(3):
        check_is_a_ball(shuffled(positions, [(cell.GetCellType(), range(len(positions)))], seed), size)


def test_a_quadratic_polygon():
    positions = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (1, 0, 0), (2, 1, 0), (1, 2, 0), (0, 1, 0)]
    for seed in range(3):
        check_is_a_ball(shuffled(positions, [(vtk.VTK_QUADRATIC_POLYGON, range(8))], seed), 4)


def test_a_lagrange_cell_with_a_degree_for_each_axis():
    degrees = [3, 1, 2]
    places = {vtk.vtkLagrangeHexahedron.PointIndexFromIJK(*at, degrees): at for at in np.ndindex(4, 2, 3)}
    data = shuffled([places[node] for node in range(24)], [(vtk.VTK_LAGRANGE_HEXAHEDRON, range(24))])
    add_array(data.GetCellData(), "HigherOrderDegrees", np.array([degrees], float))
    data.GetCellData().SetActiveHigherOrderDegrees("HigherOrderDegrees")
    check_is_a_ball(data, 6)


def test_stacked_concave_polyhedra_make_no_false_loops():
    outline = [(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)]
    positions = np.array([(x, y, z) for z in range(4) for x, y in outline], float)
    for seed in range(10):
        random = np.random.default_rng(seed)
        new_ids = random.permutation(32)
        cells = []
        for bottom, top in zip(new_ids.reshape(4, 8), new_ids.reshape(4, 8)[1:]):
            sides = [[4, bottom[i - 1], bottom[i], top[i], top[i - 1]] for i in range(8)]
            cells.append((vtk.VTK_POLYHEDRON, [10, 8, *bottom, 8, *top, *np.ravel(sides)]))
        data = mesh(positions[np.argsort(new_ids)], cells, random.random(32))
        assert networkx.is_tree(networkx.MultiGraph(graph_of(data)))
        sized = simple.ReebGraph(Input=source(data), SimplifyBy="Volume")
        assert cell_array(output(sized), "Volume").sum() == pytest.approx(21)


def test_poly_data_of_all_four_kinds():
    positions = [(i, i % 2, 0) for i in range(12)]
    values = [0, 5, 1, 6, 2, 7, 3, 9, 4, 8, 10, 11]
    surface = vtk.vtkPolyData()
    surface.SetPoints(points_of(positions))
    surface.AllocateEstimate(4, 5)
    for kind, ids in [(vtk.VTK_VERTEX, [10]), (vtk.VTK_POLY_LINE, [6, 7, 8, 9]), (vtk.VTK_TRIANGLE, [4, 5, 6]),
                      (vtk.VTK_TRIANGLE_STRIP, [0, 1, 2, 3, 4])]:
        surface.InsertNextCell(kind, len(ids), ids)
    simplices = [(vtk.VTK_TRIANGLE, range(i, i + 3)) for i in (0, 1, 2, 4)] + [
        (vtk.VTK_LINE, (i, i + 1)) for i in (6, 7, 8)]
    graph = simple.ReebGraph(Input=source(with_values(surface, values)))
    assert arcs(graph) == graph_of(mesh(positions, simplices, values))
    nodes = point_array(output(graph, 1), "VertexId")
    assert 10 in nodes and 11 not in nodes
    assert labels(graph)[10:].tolist() == [-1, -1]

    seeds = output(simple.SeedSet(Input=graph.Input, Graph=graph))
    for cell, lower, upper in zip(*(cell_array(seeds, name) for name in ("CellId", "LowerValue", "UpperValue"))):
        ids = surface.GetCell(cell).GetPointIds()
        held = [values[ids.GetId(i)] for i in range(ids.GetNumberOfIds())]
        assert min(held) <= lower <= upper <= max(held)
