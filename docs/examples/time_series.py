"""Counts the features of each time step, and prints a table as CSV.

    ./run.sh batch -n 1 docs/examples/time_series.py run.pvd Pressure --threshold 0.05
"""
import argparse

from paraview import servermanager, simple
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("series")
parser.add_argument("array", help="a point array")
parser.add_argument("--threshold", type=float, default=0.05, help="the least persistence, as a fraction of the range")
arguments = parser.parse_args()

reader = simple.OpenDataFile(arguments.series)
tree = simple.ReebGraph(Input=reader, Scalars=["POINTS", arguments.array], ComputeSegmentation=0,
                        SimplifyBy="Persistence", Threshold=arguments.threshold)

print("time,minima,maxima")
for time in list(simple.GetTimeKeeper().TimestepValues) or [0.0]:
    tree.UpdatePipeline(time)
    nodes = WrapDataObject(servermanager.Fetch(tree, idx=1)).PointData
    print(f"{time:g},{int((nodes['DownDegree'] == 0).sum())},{int((nodes['UpDegree'] == 0).sum())}")
