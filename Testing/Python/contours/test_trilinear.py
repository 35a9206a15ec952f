"""Trilinear trees, and all that is made from them."""
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import VTK_LINE, vtkPolyData

from shapes import arc_rows, arc_up_to, measured, positions, surface, three_peaks, triangles
from support import add_array, arcs, cell_array, image, labels, output, point_array, source

TIES = np.random.default_rng(2).integers(0, 8, (6, 7, 8)).astype("u1")
VOLUMES = {"nucleon_41x41x41_uint8.raw": [10, 100, 189.5], "neghip_64x64x64_uint8.raw": [1, 20, 60.5, 128],
           "ironProt.vtk": [1, 20, 64.5, 128]}


def trilinear(data, make=simple.BettiTree, **properties):
    return make(Input=data, Interpolation="Trilinear", **properties)


def read_volume(path):
    if path.suffix == ".raw":
        return source(image(np.fromfile(path, "u1").reshape([int(path.name.split("x")[1])] * 3)))
    return simple.OpenDataFile(str(path))


def pieces(count, pairs):
    """For each of `count` points, the lowest one that the pairs connect it to."""
    lowest = np.arange(count)
    while (lowest[pairs[:, 0]] != lowest[pairs[:, 1]]).any():
        ends = lowest[pairs]
        np.minimum.at(lowest, ends.max(axis=1), ends.min(axis=1))
        lowest = lowest[lowest]
    return lowest


def check_contours(contours, bounds):
    """Each is one oriented surface, open only at the grid's border, with the Betti numbers that it is labelled with."""
    corners, ids = triangles(contours).astype(int), cell_array(contours, "ContourId")
    count, points = ids.max() + 1, contours.GetNumberOfPoints()
    sides = np.stack([corners, np.roll(corners, -1, axis=1)], axis=-1).reshape(-1, 2)
    keys = sides @ [points, 1]
    assert len(np.unique(keys)) == len(keys)
    rim = sides[~np.isin(sides @ [1, points], keys)]
    assert np.isclose(positions(contours)[rim][..., None], np.reshape(bounds, (3, 2))).all(axis=1).any((1, 2)).all()

    owner = np.full(points, -1)
    owner[corners] = ids[:, None]
    assert np.bincount(owner[np.unique(pieces(points, sides))]).tolist() == [1] * count
    rim_sides = np.bincount(owner[rim[:, 0]], minlength=count)
    euler = np.bincount(owner) - (np.bincount(ids) + rim_sides) // 2
    for k, found in enumerate([np.ones(count), 1 + (rim_sides == 0) - euler, rim_sides == 0]):
        assert (cell_array(contours, f"Betti{k}") == found[ids]).all()


@pytest.mark.parametrize("name", VOLUMES)
def test_contours_of_8_bit_volumes_have_their_arcs_betti_numbers(name, shared_data):
    data = read_volume(shared_data / name)
    tree = trilinear(data)
    graph = output(tree)
    # At a saddle's own value a contour is pinched.
    saddles = cell_array(graph, "UpperValue")[cell_array(graph, "UpperVertexId") < 0]
    values = sorted({*VOLUMES[name], *np.sort(saddles)[[len(saddles) // 2, -1]]})
    contours = output(simple.ExtractContours(Input=data, Graph=tree, Isovalues=values))
    check_contours(contours, output(data).GetBounds())

    # Each crossed edge of the grid has one point, and all other points lie inside cells.
    grid = output(data)
    field = point_array(grid, grid.GetPointData().GetScalars().GetName()).reshape(grid.GetDimensions()[::-1])
    crossed = sum(np.diff(field >= value, axis=axis).sum() for value in values for axis in range(3))
    on_edges = (np.isclose(positions(contours), positions(contours).round(), rtol=0, atol=1e-9).sum(axis=1) >= 2).sum()
    assert crossed <= on_edges <= contours.GetNumberOfPoints() < 1.05 * crossed


@pytest.mark.parametrize("name", VOLUMES)
@pytest.mark.parametrize("interpolation", ["Linear", "Trilinear"])
def test_divide_and_conquer_gives_the_same_tree_of_8_bit_volumes(name, interpolation, shared_data):
    data = read_volume(shared_data / name)
    for kind in ("Contour", "Join", "Split"):
        whole, parts = (simple.ContourTree(Input=data, TreeType=kind, Interpolation=interpolation, Algorithm=algorithm)
                        for algorithm in ("Monotone Paths", "Divide And Conquer"))
        assert arcs(parts) == arcs(whole) != [] and arc_rows(parts) == arc_rows(whole)
        assert (labels(parts) == labels(whole)).all()
        assert len({output(tree).GetFieldData().GetAbstractArray("GraphChecksum").GetValue(0)
                    for tree in (whole, parts)}) == 1


@pytest.mark.parametrize("spacing", [(1, 2, 3), (-1, 2, 3)])
def test_a_tunnel_inside_a_cell(spacing):
    # Two opposite corners of 1 meet in the middle at 1/4.
    cell = image(np.array([1., 0, 0, 0, 0, 0, 0, 1]).reshape(2, 2, 2))
    cell.SetSpacing(spacing)
    add_array(cell.GetPointData(), "place", [cell.GetPoint(i) for i in range(8)])
    data = source(cell)
    extract = simple.ExtractContours(Input=data, Graph=trilinear(data), Isovalues=[0.26])
    assert cell_array(output(extract), "Betti1").tolist() == [0, 0]
    extract.Isovalues = [0.2]
    tube = output(extract)
    check_contours(tube, cell.GetBounds())
    assert set(cell_array(tube, "Betti1")) == {1}
    unit = positions(tube) / spacing
    assert unit.prod(axis=1) + (1 - unit).prod(axis=1) == pytest.approx(0.2)
    assert point_array(tube, "f") == pytest.approx(0.2)
    assert point_array(tube, "place") == pytest.approx(positions(tube))
    gradient = (unit[:, [1, 2, 0]] + unit[:, [2, 0, 1]] - 1) / spacing
    assert (np.einsum("ij,ij->i", point_array(tube, "Normals"), gradient) < 0).all()


@pytest.mark.parametrize("options", [{}, {"TreeType": "Split", "KeepBranches": 9, "Embedding": "Planar"},
                                     {"TreeType": "Join", "KeepBranches": 9},
                                     {"SimplifyBy": "Hypervolume", "KeepBranches": 9, "Embedding": "Skeleton"}])
def test_saved_arcs_give_the_same_contours(options, tmp_path):
    data = source(image(TIES))
    tree = trilinear(data, simple.ContourTree, **options)
    assert -1 in cell_array(output(tree), "LowerVertexId") and np.isfinite(positions(output(tree))).all()
    assert set(labels(tree)) <= set(cell_array(output(tree), "ArcId"))
    simple.SaveData(str(tmp_path / "arcs.vtp"), tree, DataMode="Binary")
    fresh, reopened = (simple.ExtractContours(Input=data, Graph=graph, Isovalues=[1.5, 4, 5.5])
                       for graph in (tree, simple.OpenDataFile(str(tmp_path / "arcs.vtp"))))
    assert surface(reopened) == surface(fresh) != []


def test_a_simplified_betti_tree_has_volumes_contours_and_seeds():
    data = source(image(TIES))
    tree = trilinear(data, SimplifyBy="Volume", KeepBranches=12)
    assert cell_array(output(tree), "Volume").sum() == pytest.approx(5 * 6 * 7)
    contours = output(simple.ExtractContours(Input=data, Graph=tree, Isovalues=[2.5]))
    check_contours(contours, output(data).GetBounds())
    seeds = output(simple.SeedSet(Input=data, Graph=tree))
    serving = (cell_array(seeds, "LowerValue") < 2.5) & (2.5 <= cell_array(seeds, "UpperValue"))
    assert serving.sum() == cell_array(contours, "ContourId").max() + 1
    assert {seeds.GetCellType(i) for i in range(seeds.GetNumberOfCells())} == {VTK_LINE}


def test_a_pick_is_read_anew_when_the_interpolation_changes():
    data = source(image(TIES))
    tree = simple.ContourTree(Input=data, KeepBranches=2)
    rows = arc_rows(trilinear(data, simple.ContourTree))
    arc, value = next((arc, upper) for arc, lower, upper in rows for first, low, high in arc_rows(tree)
                      if lower < upper and low < upper <= high and first == arc)
    extract = simple.ExtractContours(Input=data, Graph=tree, Picks=[arc, value])
    assert surface(extract) != []
    tree.Interpolation, tree.KeepBranches = "Trilinear", 0
    assert set(cell_array(output(extract), "ArcId")) == {arc}


def test_the_region_of_a_peak_is_close_to_its_volume():
    data = source(image(three_peaks()))
    tree = trilinear(data, simple.ContourTree, SimplifyBy="Volume", Threshold=0)
    arc = arc_up_to(tree, 100)
    region = simple.OutputPort(simple.ExtractContours(Input=data, Graph=tree, Regions=[arc]), 1)
    (volume,) = cell_array(output(tree), "Volume")[cell_array(output(tree), "ArcId") == arc]
    assert measured(region, "Volume") == pytest.approx(volume, rel=0.1)


def test_damaged_saddles_are_an_error(messages):
    data = source(image(TIES))
    tree = trilinear(data)
    for damage, words in [(lambda arrays: arrays.RemoveArray("Interpolation"), "checksum"),
                          (lambda arrays: arrays.RemoveArray("SaddleEdges"), "SaddleEdges"),
                          (lambda arrays: arrays.GetArray("SaddleEdges").SetValue(0, 1000), "checksum")]:
        damaged = vtkPolyData()
        damaged.DeepCopy(output(tree))
        damage(damaged.GetFieldData())
        assert surface(simple.ExtractContours(Input=data, Graph=source(damaged), Isovalues=[3])) == []
        messages.expect("ERROR", words)
