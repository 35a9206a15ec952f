"""The result type."""
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Optional

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import networkx

Table = dict[str, NDArray[Any]]


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A tree or a Reeb graph. Its tables hold the arrays of the filters' outputs, under the same names."""

    node_data: Table
    """VertexId, Value, CriticalType and so on, with a row a node, from the lowest to the highest."""
    arc_data: Table
    """ArcId, LowerValue, UpperValue and so on, with a row an arc."""
    segmentation: Optional[NDArray[np.int32]]
    """Each point's ArcId, or -1, in the shape of the values."""
    betti_curves: Optional[Table] = None
    """From betti_tree: the Betti numbers over the whole range of values."""

    @property
    def arcs(self) -> NDArray[np.int64]:
        """The lower and the upper node of each arc, as rows of node_data."""
        return np.array([self.arc_data["LowerNodeId"], self.arc_data["UpperNodeId"]], dtype=np.int64).T

    @property
    def node_vertices(self) -> NDArray[np.int64]:
        """Each node's point, as an index into the flattened values; -1 for a saddle between the points."""
        return self.node_data["VertexId"]

    @property
    def node_values(self) -> NDArray[np.float64]:
        return self.node_data["Value"]

    def to_networkx(self) -> "networkx.MultiDiGraph":
        """Edges rise, and have their ArcId as their key. All arrays become attributes."""
        import networkx

        graph = networkx.MultiDiGraph()
        graph.add_nodes_from((node["NodeId"], node) for node in _rows(self.node_data))
        graph.add_edges_from(
            (arc["LowerNodeId"], arc["UpperNodeId"], arc["ArcId"], arc) for arc in _rows(self.arc_data))
        return graph

    def __repr__(self) -> str:
        return f"<Graph of {len(self.node_values)} nodes and {len(self.arcs)} arcs>"


def _rows(table: Table) -> list[dict[str, Any]]:
    return [dict(zip(table, row)) for row in zip(*(column.tolist() for column in table.values()))]
