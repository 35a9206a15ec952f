"""Which numbers become the field."""
import numpy as np
import pytest
from paraview import simple
from support import add_array, arcs, graph_of, image, labels, multiblock, output, point_array, source
from vtkmodules import vtkCommonCore as core
from vtkmodules.vtkFiltersCore import vtkAppendFilter

VALUES = np.random.default_rng(0).integers(0, 100, (4, 5, 6))


@pytest.fixture
def expected():
    return graph_of(image(VALUES.astype(float)))


@pytest.mark.parametrize("kind", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4"])
def test_every_numeric_type(kind, expected):
    assert graph_of(image(VALUES.astype(kind))) == expected


def test_wide_integers_are_compared_exactly(expected):
    assert graph_of(image(VALUES - 2**62)) == expected
    assert graph_of(image(VALUES.astype("u8") + np.uint64(2**63))) == expected


@pytest.mark.parametrize("kind", ["Bit", "Char", "IdType", "SOA"])
def test_other_layouts(kind):
    values = VALUES % 2
    array = core.vtkSOADataArrayTemplate["float32"]() if kind == "SOA" else getattr(core, f"vtk{kind}Array")()
    array.SetName("g")
    array.SetNumberOfComponents(2)
    array.SetNumberOfTuples(values.size)
    for index, value in enumerate(values.flat):
        array.SetTuple2(index, 0, value)
    grid = image(VALUES)
    grid.GetPointData().AddArray(array)
    assert graph_of(grid, Scalars=["POINTS", "g"], Component=1) == graph_of(image(values))
    points = output(simple.CriticalPoints(Input=source(grid)))
    carried = points.GetPointData().GetArray("g")
    ids = point_array(points, "VertexId")
    assert [carried.GetComponent(i, 1) for i in range(len(ids))] == values.ravel()[ids].tolist()


def test_vectors(expected, messages):
    grid = image(VALUES * 0)
    flat = VALUES.ravel()
    add_array(grid.GetPointData(), "v", np.stack([3 * flat, -4 * flat, 0 * flat], axis=1) * 1e200)
    assert graph_of(grid, Scalars=["POINTS", "v"]) == expected
    assert graph_of(grid, Scalars=["POINTS", "v"], Component=1) == graph_of(image(-VALUES))
    assert graph_of(grid, Scalars=["POINTS", "v"], Component=3) == []
    messages.expect("ERROR", "no component 3")


def test_blocks_of_different_types():
    left, right = image(np.array([0, 5, 2], "u1")), image(np.array([2, 1.5, 7], "f4"))
    right.SetOrigin(2, 0, 0)
    assert graph_of(multiblock([left, right])) == [(0, 1), (4, 1), (4, 5)]


def with_cell_values(values):
    grid = image(np.zeros(np.add(values.shape, 1)))
    add_array(grid.GetCellData(), "f", values.ravel())
    return grid


def test_cell_arrays_are_averaged_across_blocks(messages):
    padded = np.pad(VALUES.astype(float), 1, constant_values=np.nan)
    means = np.nanmean(np.lib.stride_tricks.sliding_window_view(padded, (2, 2, 2)), axis=(3, 4, 5))
    whole = with_cell_values(VALUES)
    upper = with_cell_values(VALUES[2:])
    upper.SetOrigin(0, 0, 2)
    unstructured = vtkAppendFilter()
    unstructured.SetInputData(whole)
    unstructured.Update()
    wanted = point_array(output(simple.CriticalPoints(Input=source(image(means)))), "Value")
    for data in (whole, unstructured.GetOutput(), multiblock([with_cell_values(VALUES[:2]), upper])):
        # The point array of the same name is constant.
        points = output(simple.CriticalPoints(Input=source(data), Scalars=["CELLS", "f"]))
        assert point_array(points, "Value").tolist() == wanted.tolist()
        messages.expect("Note", "'f' is a cell array")


def test_a_constant_field_has_one_arc():
    assert graph_of(image(np.zeros((3, 3, 3)))) == [(0, 26)]
    assert graph_of(with_cell_values(np.full((2, 2, 2), 0.1)), Scalars=["CELLS", "f"]) == [(0, 26)]
    assert graph_of(image(np.array([0.0, -0.0, 0.0]))) == [(0, 2)]


def test_missing_values(messages):
    values = np.array([0, 1, np.nan, 3, 2, np.inf, -np.inf, 5, 6], "f4")
    tree = simple.ContourTree(Input=source(image(values)))
    assert arcs(tree) == [(0, 1), (4, 3), (7, 8)]
    assert (labels(tree) < 0).tolist() == (~np.isfinite(values)).tolist()
    messages.expect("Warning", "3 values are NaN or infinite")
    filled = np.nan_to_num(values, nan=1e20, posinf=1e20, neginf=-9)
    assert graph_of(image(filled), MissingValue=[1e20, -9]) == arcs(tree)

    assert graph_of(with_cell_values(np.array([1, 3, np.nan, 5])), Scalars=["CELLS", "f"]) == [(0, 2), (3, 4)]
    assert sum("1 value is NaN" in text for text in messages.take()) == 1


def test_nothing_but_missing_values(messages):
    tree = simple.BettiTree(Input=source(image(np.full((2, 2), np.nan))))
    assert arcs(tree) == [] and (labels(tree) == -1).all()
    messages.expect("Warning", "4 values")


@pytest.mark.parametrize("name", [" with spaces ", "плотность 密度", "<b>&\"'%s"])
def test_any_name(name, expected):
    grid = image(VALUES * 0)
    add_array(grid.GetPointData(), name, VALUES.ravel())
    assert graph_of(grid, Scalars=["POINTS", name]) == expected


def test_the_only_array_is_the_default(expected):
    grid = image(VALUES)
    grid.GetPointData().SetActiveScalars(None)
    assert graph_of(grid, Scalars=["POINTS", ""]) == expected


def test_the_active_scalars_are_the_default(expected):
    grid = image(VALUES * 0)
    add_array(grid.GetPointData(), "z", VALUES.ravel())
    grid.GetPointData().SetActiveScalars("z")
    assert graph_of(grid) == expected
