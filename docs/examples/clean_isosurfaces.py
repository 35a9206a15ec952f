"""Takes the specks out of the isosurfaces of a noisy field, on a plate with two holes.

    ./run.sh python docs/examples/clean_isosurfaces.py clean.vtk
"""
import argparse

from paraview import servermanager, simple
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("surface")
arguments = parser.parse_args()

# The part, and a temperature that rises along it. In place of these four lines, open your own file.
block = simple.Wavelet(WholeExtent=[-40, 40, -20, 20, 0, 8])
distance = simple.Calculator(Input=block, ResultArrayName="d", Function="(abs(coordsX) - 20)^2 + coordsY^2")
plate = simple.Threshold(Input=distance, Scalars=["POINTS", "d"], LowerThreshold=100, UpperThreshold=1e9)
part = simple.Calculator(Input=plate, ResultArrayName="T", Function="coordsX + 2.5 * sin(1000 * RTData)")

graph = simple.ReebGraph(Input=part, Scalars=["POINTS", "T"])
contours = simple.ExtractContours(Input=part, Graph=graph, Isovalues=[-20, 0, 20])


def count_contours() -> int:
    return len(set(WrapDataObject(servermanager.Fetch(contours)).CellData["ContourId"]))


print("Contours as they are:", count_contours())
# Features that span less than a tenth of the range go. The loops around the holes span more.
graph.SimplifyBy = "Persistence"
graph.Threshold = 0.1
print("Contours when clean:", count_contours())
simple.SaveData(arguments.surface, contours)
