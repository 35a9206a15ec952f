"""One function a filter."""
import warnings
from typing import Any, Literal, Optional, Sequence, get_args

import numpy as np
from numpy.typing import ArrayLike
from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING

from ._data import data_set, table
from ._graph import Graph, Table
from .vtkLevelSetTopologyFilters import vtkLSTBettiTree, vtkLSTContourTree, vtkLSTCriticalPoints, vtkLSTReebGraph

Measure = Literal["persistence", "volume", "hypervolume"]
Interpolation = Literal["linear", "trilinear"]


def _position(name: str, value: Optional[str], choices: Sequence[Optional[str]]) -> int:
    if value not in choices:
        raise ValueError(f"{name} is {value!r}. Set it to one of {', '.join(map(repr, choices))}.")
    return choices.index(value)


def _run(algorithm: Any, values: ArrayLike, points: Optional[ArrayLike], cells: Optional[ArrayLike],
         cell_type: Optional[str], depth: int) -> None:
    """Turns VTK's messages into Python's. `depth` is the number of calls between this one and the user's code."""
    heard: list[str] = []

    def hear(_caller: Any, _event: str, text: str) -> None:
        heard.append(text.partition("): ")[2].strip())

    for event in ("WarningEvent", "ErrorEvent"):
        algorithm.AddObserver(event, calldata_type(VTK_STRING)(hear))
    algorithm.SetMergePoints(points is not None)
    algorithm.SetInputDataObject(data_set(values, points, cells, cell_type))
    algorithm.Update()
    if error := algorithm.GetLastError():
        raise MemoryError(error) if "not enough memory" in error else ValueError(error)
    for text in heard:
        warnings.warn(text, stacklevel=depth + 2)


def _graph(algorithm: Any, values: ArrayLike, points: Optional[ArrayLike], cells: Optional[ArrayLike],
           cell_type: Optional[str], simplify_by: Optional[Measure], threshold: float, keep_branches: int,
           segmentation: bool) -> Graph:
    if simplify_by in ("volume", "hypervolume") and cells is not None and points is None:
        raise ValueError(f"A mesh without points has no {simplify_by}. Give points, or simplify by persistence.")
    measure = simplify_by or ("persistence" if threshold else None)
    algorithm.SetSimplifyBy(_position("simplify_by", measure, (None, "persistence", "volume", "hypervolume")))
    algorithm.SetThreshold(threshold)
    algorithm.SetKeepBranches(keep_branches)
    algorithm.SetComputeSegmentation(segmentation)
    _run(algorithm, values, points, cells, cell_type, depth=2)
    arcs, nodes, labelled, *curves = map(algorithm.GetOutputDataObject, range(algorithm.GetNumberOfOutputPorts()))
    return Graph(table(nodes.GetPointData()), table(arcs.GetCellData()),
                 table(labelled.GetPointData())["ArcId"].reshape(np.shape(values)) if segmentation else None,
                 table(curves[0].GetRowData()) if curves else None)


def contour_tree(values: ArrayLike, points: Optional[ArrayLike] = None, cells: Optional[ArrayLike] = None, *,
                 cell_type: Optional[str] = None, tree_type: Literal["contour", "join", "split"] = "contour",
                 simplify_by: Optional[Measure] = None, threshold: float = 0, keep_branches: int = 0,
                 segmentation: bool = True, interpolation: Interpolation = "linear") -> Graph:
    """The contour, join or split tree. Where the contours form loops, it warns and gives the Reeb graph.

    values: a grid of 1 to 3 dimensions, or with `cells` one value a point. NaN and masked values are left out.
    points: the coordinates of each value. They give volumes their sizes, and let duplicate points be merged.
    cells: rows of point ids. Rows of up to four are simplices, unless `cell_type` names another, such as "quad".
    simplify_by, threshold: remove the features whose measure, by default persistence, is at most this fraction of
        the whole.
    keep_branches: keep at most this many branches; 0 is no limit.
    interpolation: "trilinear" takes a full grid's cells as they are, where "linear" splits them into simplices.
    """
    algorithm = vtkLSTContourTree()
    algorithm.SetTreeType(_position("tree_type", tree_type, ("contour", "join", "split")))
    algorithm.SetInterpolation(_position("interpolation", interpolation, get_args(Interpolation)))
    return _graph(algorithm, values, points, cells, cell_type, simplify_by, threshold, keep_branches, segmentation)


def reeb_graph(values: ArrayLike, points: Optional[ArrayLike] = None, cells: Optional[ArrayLike] = None, *,
               cell_type: Optional[str] = None, simplify_by: Optional[Measure] = None, threshold: float = 0,
               keep_branches: int = 0, segmentation: bool = True) -> Graph:
    """The Reeb graph on any grid or mesh. The arguments are those of contour_tree, and the field is linear."""
    return _graph(vtkLSTReebGraph(), values, points, cells, cell_type, simplify_by, threshold, keep_branches,
                  segmentation)


def betti_tree(values: ArrayLike, points: Optional[ArrayLike] = None, cells: Optional[ArrayLike] = None, *,
               cell_type: Optional[str] = None, simplify_by: Optional[Measure] = None, threshold: float = 0,
               keep_branches: int = 0, segmentation: bool = True, interpolation: Interpolation = "linear") -> Graph:
    """The graph with Betti0, Betti1 and Betti2 in arc_data, and betti_curves. The arguments are contour_tree's."""
    algorithm = vtkLSTBettiTree()
    algorithm.SetInterpolation(_position("interpolation", interpolation, get_args(Interpolation)))
    return _graph(algorithm, values, points, cells, cell_type, simplify_by, threshold, keep_branches, segmentation)


def critical_points(values: ArrayLike, points: Optional[ArrayLike] = None, cells: Optional[ArrayLike] = None, *,
                    cell_type: Optional[str] = None) -> Table:
    """VertexId, Value, CriticalType and so on, with a row a critical point. The arguments are contour_tree's."""
    algorithm = vtkLSTCriticalPoints()
    _run(algorithm, values, points, cells, cell_type, depth=1)
    found = table(algorithm.GetOutputDataObject(0).GetPointData())
    found.pop("values", None)
    return found
