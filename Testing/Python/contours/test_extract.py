"""ExtractContours and SeedSet, as users drive them."""
import numpy as np
import pytest
from paraview import simple, smstate
from vtkmodules.vtkCommonDataModel import VTK_LINE, VTK_TETRA, VTK_TRIANGLE

from shapes import arc_rows, arc_up_to, measured, noise, positions, surface, three_peaks, triangles
from support import add_array, cell_array, image, mesh, output, point_array, source


@pytest.fixture
def peaks():
    data = source(image(three_peaks()))
    return data, simple.ContourTree(Input=data)


def test_all_contours_are_the_isosurface_that_paraview_gives():
    wavelet = simple.Wavelet(WholeExtent=[-6, 6] * 3)
    tets = simple.Tetrahedralize(Input=wavelet)
    extract = simple.ExtractContours(Input=tets, Graph=simple.ContourTree(Input=tets), Isovalues=[120, 200])
    theirs = simple.Contour(Input=tets, ContourBy=["POINTS", "RTData"], Isosurfaces=[120, 200])
    assert measured(extract, "Area") == pytest.approx(measured(theirs, "Area"), rel=1e-5)
    pieces = cell_array(output(simple.Connectivity(Input=theirs)), "RegionId").max() + 1
    assert np.unique(cell_array(output(extract), "ContourId")).tolist() == list(range(pieces))


def test_a_pick_gives_a_sphere_with_outward_normals_and_interpolated_arrays():
    z, y, x = np.mgrid[-8:9, -8:9, -8:9].astype(float)
    volume = image(-np.sqrt(x * x + y * y + z * z))
    volume.SetOrigin(-8, -8, -8)
    add_array(volume.GetPointData(), "height", z.ravel())
    data = source(volume)
    tree = simple.ContourTree(Input=data)
    arc = arc_up_to(tree, 0)
    sphere = output(simple.ExtractContours(Input=data, Graph=tree, Picks=[arc, -6]))
    points, corners = positions(sphere), triangles(sphere)
    assert np.linalg.norm(points, axis=1) == pytest.approx(6, abs=0.07)
    assert len(points) - len(corners) // 2 == 2
    assert np.linalg.det(points[corners]).sum() / 6 == pytest.approx(4 / 3 * np.pi * 6 ** 3, rel=0.03)
    assert sphere.GetPointData().GetNormals().GetName() == "Normals"
    assert np.einsum("ij,ij->i", point_array(sphere, "Normals"), points / 6).min() > 0.98
    assert point_array(sphere, "height") == pytest.approx(points[:, 2])
    assert set(cell_array(sphere, "ArcId")) == {arc} and set(cell_array(sphere, "Isovalue")) == {-6}


def test_cells_of_mixed_dimension_carry_their_own_labels():
    places = np.random.default_rng(1).random((9, 3))
    cells = [(VTK_TETRA, [0, 1, 2, 3]), (VTK_TRIANGLE, [4, 5, 6]), (VTK_LINE, [7, 8])]
    data = source(mesh(places, cells, [0., 9, 9, 9, 1, 9, 9, 2, 9]))
    tree = simple.ContourTree(Input=data)
    found = output(simple.ExtractContours(Input=data, Graph=tree, Isovalues=[5]))
    lowest = {arc: lower for arc, lower, _ in arc_rows(tree)}
    assert [found.GetCell(i).GetNumberOfPoints() for i in range(3)] == [1, 2, 3]
    assert [lowest[arc] for arc in cell_array(found, "ArcId")] == [2, 1, 0]


def test_bad_picks_are_named_and_the_others_extracted(peaks, messages):
    data, tree = peaks
    arc = arc_up_to(tree, 60)
    good = surface(simple.ExtractContours(Input=data, Graph=tree, Picks=[arc, 55]))
    picks = [9999, 55, arc, 60.5, arc, 55, 0.5, 55, -1, 55, arc, float("nan")]
    assert surface(simple.ExtractContours(Input=data, Graph=tree, Picks=picks, Regions=[7777])) == good != []
    messages.expect("Warning", "arc 9999", f"arc {arc} at 60.5", "arc 0.5", "arc -1", "nan", "region of arc 7777")
    assert surface(simple.ExtractContours(Input=data, Graph=tree, Picks=[arc, 55, 12])) == good
    messages.expect("Warning", "arc 12", "pairs")


def test_a_pick_lasts_as_long_as_its_feature(peaks, messages):
    data, tree = peaks
    arc = arc_up_to(tree, 30)
    extract = simple.ExtractContours(Input=data, Graph=tree, Picks=[arc, 25])
    before = surface(extract)
    tree.KeepBranches = 20
    assert surface(extract) == before != []
    tree.KeepBranches = 1
    assert surface(extract) == []
    messages.expect("Warning", f"arc {arc}", "simplification")
    tree.KeepBranches = 0
    assert surface(extract) == before


def test_picks_made_on_a_simplified_graph_never_turn_into_other_contours(messages):
    data = noise((6, 6, 6))
    tree = simple.ContourTree(Input=data, KeepBranches=4)
    picks = [(arc, lower + share * (upper - lower)) for arc, lower, upper in arc_rows(tree) for share in (0.1, 0.9)]
    extracts = [simple.ExtractContours(Input=data, Graph=tree, Picks=list(pick)) for pick in picks]
    before = [surface(extract) for extract in extracts]
    tree.KeepBranches = 0
    assert [surface(extract) for extract in extracts] == before
    tree.SimplifyBy, tree.KeepBranches = "Volume", 2
    after = [surface(extract) for extract in extracts]
    assert all(now in (then, []) for now, then in zip(after, before))
    assert 0 < after.count([]) == len(messages.take()) < len(after)


def test_a_region_is_the_solid_of_its_arc(peaks):
    data, tree = peaks
    tree.SimplifyBy = "Volume"
    arc = arc_up_to(tree, 100)
    row = cell_array(output(tree), "ArcId") == arc
    extract = simple.ExtractContours(Input=data, Graph=tree, Regions=[arc])
    region = output(extract, 1)
    volume = cell_array(output(tree), "Volume")[row][0]
    assert measured(simple.OutputPort(extract, 1), "Volume") == pytest.approx(volume)
    assert region.GetPointData().GetArray("f").GetRange() == (cell_array(output(tree), "LowerValue")[row][0], 100)
    assert set(cell_array(region, "ArcId")) == {arc}
    centre = positions(region)[[region.GetCell(0).GetPointId(i) for i in range(4)]].mean(axis=0)
    assert cell_array(region, "CellId")[0] == np.floor(centre) @ [1, 22, 22 * 8]


def test_contours_of_a_betti_tree_carry_its_numbers():
    z, y, x = np.mgrid[-4:5, -9:10, -9:10]
    data = source(image(np.hypot(np.hypot(x, y) - 5, z)))
    tree = simple.BettiTree(Input=data, SimplifyBy="Persistence", Threshold=0.1)
    torus = output(simple.ExtractContours(Input=data, Graph=tree, Isovalues=[2]))
    names = ["ContourId", "BranchId", "Betti0", "Betti1", "Betti2", "EulerCharacteristic"]
    assert [set(cell_array(torus, name)) for name in names] == [{0}, {0}, {1}, {2}, {1}, {0}]


def test_other_data_is_an_error_until_it_is_mended(peaks, messages):
    data, tree = peaks
    changed = three_peaks()
    changed[0, 0, 0] += 1
    extract = simple.ExtractContours(Input=data, Graph=tree, Isovalues=[25])
    before = surface(extract)
    for other in (source(image(changed)), simple.Wavelet()):
        extract.Input = other
        assert surface(extract) == []
        messages.expect("ERROR", "not computed from this Input")
    extract.Input, extract.Graph = data, simple.Sphere()
    assert surface(extract) == []
    messages.expect("ERROR", "not an Arcs data set")
    extract.Graph = tree
    assert surface(extract) == before != []


@pytest.mark.parametrize("kind", ["pvsm", "py"])
def test_a_state_file_restores_picks_made_under_another_simplification(tmp_path, kind):
    wavelet = simple.Wavelet(WholeExtent=[-5, 5] * 3)
    tree = simple.ContourTree(Input=wavelet, KeepBranches=3)
    picks = [[arc, lower + share * (upper - lower)] for arc, lower, upper in arc_rows(tree) for share in (0.1, 0.9)]
    extract = simple.ExtractContours(registrationName="picked", Input=wavelet, Graph=tree, Picks=sum(picks, []))
    before = surface(extract)
    tree.KeepBranches = 0
    ranges = {arc: (lower, upper) for arc, lower, upper in arc_rows(tree)}
    assert any(not ranges[arc][0] < value <= ranges[arc][1] for arc, value in picks)
    for _ in range(2):
        simple.SaveState(str(tmp_path / "state.pvsm"))
        script = smstate.get_state()
        for proxy in (extract, extract.Graph, extract.Input):
            simple.Delete(proxy)
        if kind == "py":
            exec(script, {})
        else:
            simple.servermanager.LoadState(str(tmp_path / "state.pvsm"))
        extract = simple.FindSource("picked")
        assert np.allclose(surface(extract), before) and np.allclose(list(extract.Picks), sum(picks, []))


def test_seeds_are_few_and_name_the_cells_that_hold_them(messages):
    data = noise((7, 7, 7))
    tree = simple.ContourTree(Input=data)
    seeds = output(simple.SeedSet(Input=data, Graph=tree))
    rows = arc_rows(tree)
    most = max(sum(lower < value <= upper for _, lower, upper in rows) for _, _, value in rows)
    messages.expect("Note", f"{seeds.GetNumberOfCells()} cells", f" {most},")
    assert most == seeds.GetFieldData().GetArray("MostContours").GetValue(0) <= seeds.GetNumberOfCells() < len(rows)
    for cell in range(seeds.GetNumberOfCells()):
        corners = [seeds.GetCell(cell).GetPointId(i) for i in range(4)]
        values = point_array(seeds, "f")[corners]
        assert values.min() <= cell_array(seeds, "LowerValue")[cell] < cell_array(seeds, "UpperValue")[cell]
        assert cell_array(seeds, "UpperValue")[cell] <= values.max()
        assert cell_array(seeds, "CellId")[cell] == positions(seeds)[corners].min(axis=0) @ [1, 6, 36]
