"""Contour trees, Reeb graphs and Betti trees of NumPy arrays, computed by the ParaView plugin's own filters.

>>> tree = contour_tree(volume, keep_branches=20)
>>> tree.node_values[tree.arcs]     # the range of each arc
>>> tree.segmentation               # each point's arc, in the shape of the volume
"""
from ._filters import betti_tree, contour_tree, critical_points, reeb_graph
from ._graph import Graph

__all__ = ["Graph", "betti_tree", "contour_tree", "critical_points", "reeb_graph"]
