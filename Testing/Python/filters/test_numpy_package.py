"""The package levelsettopology."""
import gc

import levelsettopology as lst
import networkx
import numpy as np
import pytest
from support import graph_of, image

VALUES = np.random.default_rng(0).integers(0, 100, (4, 5, 6))


def pairs(graph):
    return sorted(map(tuple, graph.node_vertices[graph.arcs].tolist()))


@pytest.mark.parametrize("values", [VALUES, VALUES.astype(">i2"), VALUES.astype("f2"), np.asfortranarray(VALUES),
                                    np.repeat(VALUES, 2, axis=2)[:, :, ::2], VALUES.tolist()])
def test_any_array_gives_the_filters_answer(values):
    tree = lst.contour_tree(values)
    gc.collect()
    assert pairs(tree) == graph_of(image(VALUES))
    assert (tree.node_values == VALUES.ravel()[tree.node_vertices]).all()
    lower, upper = np.moveaxis(tree.node_values[tree.arcs][tree.segmentation], -1, 0)
    assert ((lower <= VALUES) & (VALUES <= upper)).all()


def test_a_mesh_with_a_loop_goes_on_to_networkx():
    mesh = {"values": [0, 1, 3, 2], "cells": [[0, 1], [1, 2], [2, 3], [3, 0]]}
    graph = lst.reeb_graph(**mesh).to_networkx()
    assert list(graph.edges(keys=True)) == [(0, 1, 0), (0, 1, 1)]
    assert graph.nodes[1]["VertexId"] == 2 and graph.edges[0, 1, 0]["UpperValue"] == 3
    with pytest.warns(UserWarning, match="^The contours form 1 loop") as heard:
        lst.contour_tree(**mesh)
    assert heard[0].filename == __file__


def test_points_give_sizes():
    quad = lst.reeb_graph([0, 1, 3, 2], [(0, 0), (2, 0), (2, 3), (0, 3)], [[0, 1, 2, 3]], cell_type="quad",
                          simplify_by="volume")
    assert quad.arc_data["Volume"].sum() == pytest.approx(6)
    grid = lst.contour_tree(VALUES, 2 * np.moveaxis(np.indices(VALUES.shape), 0, -1), simplify_by="volume")
    assert grid.arc_data["Volume"].sum() == pytest.approx(8 * 3 * 4 * 5)


def test_options():
    assert networkx.is_tree(lst.contour_tree(VALUES, keep_branches=3).to_networkx())
    assert len(lst.contour_tree(VALUES, tree_type="split", threshold=1).arcs) == 1
    assert lst.contour_tree(VALUES, segmentation=False).segmentation is None
    assert pairs(lst.contour_tree(np.ma.masked_equal([0, 1, 9, 3, 2], 9))) == [(0, 1), (4, 3)]
    assert lst.critical_points([False, True, False])["CriticalType"].tolist() == [0, 3, 0]
    assert len(lst.contour_tree([]).arcs) == 0
    cone = lst.betti_tree(np.hypot(*np.mgrid[-3:4, -3:4]))
    assert cone.arc_data["Betti1"][0] == 1 and cone.betti_curves["SublevelBetti0"][0] == 1


@pytest.mark.parametrize("make", [lst.contour_tree, lst.betti_tree])
def test_a_bilinear_saddle(make):
    tree = make([[6, 2], [4, 8]], interpolation="trilinear")
    assert tree.node_vertices.tolist() == [1, 2, -1, 0, 3] and tree.node_values[2] == 5


@pytest.mark.parametrize("error, words, arguments", [
    (TypeError, "complex", {"values": [1j, 2]}),
    (ValueError, "4 dimensions", {"values": np.zeros((2, 2, 2, 2))}),
    (ValueError, "out of range", {"values": [0, 1], "cells": [[0, 2]]}),
    (ValueError, "cell_type", {"values": np.arange(8), "cells": [range(8)]}),
    (ValueError, "shape", {"values": [0, 1], "points": [(0, 0)]}),
    (ValueError, "tree_type", {"values": [0, 1], "tree_type": "merge"}),
    (ValueError, "interpolation", {"values": [0, 1], "interpolation": "cubic"}),
    (ValueError, "missing values", {"values": [0, 1, np.nan], "interpolation": "trilinear"}),
    (ValueError, "without points", {"values": [0, 1], "cells": [[0, 1]], "simplify_by": "volume"}),
])
def test_errors(error, words, arguments):
    with pytest.raises(error, match=words):
        lst.contour_tree(**arguments)


def test_the_wrapped_classes_extract_a_pick():
    from levelsettopology.vtkLevelSetTopologyFilters import vtkLSTContourTree, vtkLSTExtractContours
    ramp = image(np.array([[0., 1.], [2., 3.]]))
    tree, contours = vtkLSTContourTree(), vtkLSTExtractContours()
    tree.SetInputDataObject(ramp)
    tree.Update()
    contours.SetInputDataObject(ramp)
    contours.SetGraphData(tree.GetOutputDataObject(0))
    contours.AddPick(0, 0.5)
    contours.Update()
    assert contours.GetOutputDataObject(0).GetBounds()[:4] == (0, 0.5, 0, 0.25)
