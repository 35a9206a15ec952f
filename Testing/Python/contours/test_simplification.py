"""Simplification and embeddings of the graph filters."""
import itertools

import gudhi
import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkRectilinearGrid

from shapes import arc_up_to, measured, noise, positions, three_peaks
from support import arcs, cell_array, image, output, point_array, source, with_values


def gudhi_persistence(values):
    """The lengths of the finite bars of the sub-level sets' components, on the Freudenthal split."""
    ids = np.arange(values.size).reshape(values.shape)
    flat = values.ravel()
    simplices = gudhi.SimplexTree()
    for point, value in enumerate(flat):
        simplices.insert([point], value)
    for step in list(itertools.product((0, 1), repeat=values.ndim))[1:]:
        starts = ids[tuple(slice(None, -1 if moves else None) for moves in step)]
        ends = ids[tuple(slice(moves, None) for moves in step)]
        for a, b in zip(starts.flat, ends.flat):
            simplices.insert([a, b], max(flat[a], flat[b]))
    return sorted(death - birth for _, (birth, death) in simplices.persistence() if death < np.inf)


@pytest.mark.parametrize("tree_type, sign", [("Join", 1), ("Split", -1)])
@pytest.mark.parametrize("shape, levels", [((9, 8, 7), 10), ((9, 8, 7), 10 ** 6), ((20, 20), 50), ((99,), 20)])
def test_persistence_equals_gudhis(tree_type, sign, shape, levels):
    values = np.random.default_rng(levels).integers(0, levels, shape).astype(float)
    bars = gudhi_persistence(sign * values)
    tree = simple.ContourTree(Input=source(image(values)), TreeType=tree_type, SimplifyBy="Persistence")
    for threshold in (0, 0.125):
        tree.Threshold = threshold
        branches = dict(zip(cell_array(output(tree), "BranchId"), cell_array(output(tree), "Persistence")))
        assert sorted(branches.values()) == [bar for bar in bars if bar > threshold * np.ptp(values)] + [np.ptp(values)]


def test_a_balls_volume_and_hypervolume_on_a_graded_grid():
    axis = np.sinh(np.linspace(-1.5, 1.5, 41)) / np.sinh(1.5)
    grid = vtkRectilinearGrid()
    grid.SetDimensions(41, 41, 41)
    for assign in (grid.SetXCoordinates, grid.SetYCoordinates, grid.SetZCoordinates):
        assign(numpy_to_vtk(axis, deep=True))
    z, y, x = np.meshgrid(axis, axis, axis, indexing="ij")
    # The Betti tree has a node where the sphere first touches the box, at the radius 1.
    tree = simple.BettiTree(Input=source(with_values(grid, -np.sqrt(x * x + y * y + z * z))), SimplifyBy="Volume")
    data = output(tree)
    ball = cell_array(data, "UpperValue") == 0
    assert cell_array(data, "LowerValue")[ball] == pytest.approx(-1)
    assert cell_array(data, "Volume")[ball] == pytest.approx(4 / 3 * np.pi, rel=0.005)
    assert cell_array(data, "Hypervolume")[ball] == pytest.approx(4 / 3 * np.pi * (np.sqrt(3) - 0.75), rel=0.005)
    assert cell_array(data, "Volume").sum() == pytest.approx(8, rel=1e-12)


def test_areas_sum_to_a_surfaces_and_its_loop_goes_when_it_is_small():
    torus = simple.Calculator(Input=simple.Superquadric(Toroidal=1), Function="coordsX + 0.01 * coordsZ")
    graph = simple.ReebGraph(Input=torus, SimplifyBy="Volume", Threshold=0.01)
    for threshold, loops in ((0.01, 1), (0.6, 0)):
        graph.Threshold = threshold
        assert output(graph).GetNumberOfCells() - output(graph, 1).GetNumberOfPoints() + 1 == loops
        assert cell_array(output(graph), "Volume").sum() == pytest.approx(measured(torus, "Area"), rel=1e-4)


@pytest.mark.parametrize("measure", ["None", "Persistence", "Volume", "Hypervolume"])
def test_the_segmentation_follows_and_comes_back(measure):
    tree = simple.ContourTree(Input=noise((8, 8, 8)))
    whole = arcs(tree)
    labels = point_array(output(tree, 2), "ArcId").copy()
    tree.SimplifyBy, tree.KeepBranches = measure, 5
    data = output(tree)
    assert set(cell_array(data, "BranchId")) == set(range(5))
    assert set(point_array(output(tree, 1), "VertexId")) < set(np.ravel(whole))
    simplified = point_array(output(tree, 2), "ArcId")
    assert [np.sum(simplified == arc) for arc in cell_array(data, "ArcId")] == cell_array(data, "PointCount").tolist()
    assert cell_array(data, "PointCount").sum() == 512
    labelled = arcs(tree)
    assert arcs(simple.ContourTree(tree.Input, SimplifyBy=measure, KeepBranches=5, ComputeSegmentation=0)) == labelled
    tree.SimplifyBy, tree.KeepBranches = "None", 0
    assert arcs(tree) == whole and np.array_equal(point_array(output(tree, 2), "ArcId"), labels)


@pytest.mark.parametrize("values", [np.zeros((4, 4, 4)), three_peaks(), three_peaks() * 1e305])
@pytest.mark.parametrize("measure", ["Persistence", "Volume", "Hypervolume"])
def test_the_highest_threshold_leaves_one_arc(values, measure):
    assert len(arcs(simple.ContourTree(Input=source(image(values)), SimplifyBy=measure, Threshold=1))) == 1


def line_of(data, cell):
    line = data.GetCell(cell)
    return positions(data)[[line.GetPointId(i) for i in range(line.GetNumberOfPoints())]]


def test_the_skeleton_follows_a_bent_tube():
    z, y, x = np.mgrid[-3:4, 0:31, -30:31]
    inside = np.hypot(np.hypot(x, y) - 25, z) < 3.5
    values = np.where(inside, np.arctan2(y, x), np.nan)
    tube = simple.Threshold(Input=source(image(values)), Scalars=["POINTS", "f"], LowerThreshold=0, UpperThreshold=4)
    line = line_of(output(simple.ReebGraph(Input=tube, KeepBranches=1, Embedding="Skeleton")), 0) - [30, 0, 3]
    assert len(line) > 50
    assert np.hypot(np.hypot(line[:, 0], line[:, 1]) - 25, line[:, 2])[6:-6].max() < 0.6


def test_the_planar_embedding_has_the_value_as_height():
    tree = simple.ContourTree(Input=source(image(three_peaks())), KeepBranches=12, Embedding="Planar")
    data, nodes = output(tree), output(tree, 1)
    assert np.array_equal(positions(nodes)[:, 1], point_array(nodes, "Value")) and not positions(data)[:, 2].any()
    lines = {arc: line_of(data, cell) for cell, arc in enumerate(cell_array(data, "ArcId"))}
    for line, lower, upper in zip(lines.values(), cell_array(data, "LowerNodeId"), cell_array(data, "UpperNodeId")):
        assert np.array_equal(line[[0, -1]], positions(nodes)[[lower, upper]])
    assert len({lines[arc_up_to(tree, top)][-1, 0] for top in (30, 60, 100)}) == 3
