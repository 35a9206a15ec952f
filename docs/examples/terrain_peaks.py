"""Lists a terrain's peaks by prominence: how far one must descend from a peak to reach a higher one.

    ./run.sh python docs/examples/terrain_peaks.py terrain.dem --count 10
"""
import argparse

from paraview import servermanager, simple
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("terrain", help="any file whose active scalars are the height")
parser.add_argument("--count", type=int, default=10)
arguments = parser.parse_args()

# The leaves of the split tree are the peaks, and a branch's persistence is its peak's prominence.
tree = simple.ContourTree(Input=simple.OpenDataFile(arguments.terrain), TreeType="Split", KeepBranches=arguments.count)
arcs = WrapDataObject(servermanager.Fetch(tree, idx=0)).CellData
nodes = WrapDataObject(servermanager.Fetch(tree, idx=1))

print("prominence     height          x          y")
for prominence, node in sorted(zip(arcs["Persistence"], arcs["UpperNodeId"]), reverse=True):
    if nodes.PointData["UpDegree"][node] == 0:
        x, y, _ = nodes.Points[node]
        print(f"{prominence:10.6g} {nodes.PointData['Value'][node]:10.6g} {x:10.8g} {y:10.8g}")
