"""Finds the rings of a molecule from its density alone, and saves the contour that shows them.

    ./run.sh python docs/examples/molecule_rings.py build/Data/molecule.vti rings.vtk
"""
import argparse

from paraview import servermanager, simple
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("volume")
parser.add_argument("surface")
arguments = parser.parse_args()

density = simple.OpenDataFile(arguments.volume)
tree = simple.BettiTree(Input=density)
arcs = WrapDataObject(servermanager.Fetch(tree)).CellData

# A closed surface has Betti2 = 1, and a genus of half its Betti1. Take the one with holes that lasts longest.
has_holes = (arcs["Betti2"] == 1) & (arcs["Betti1"] > 0)
if not has_holes.any():
    raise SystemExit("No closed contour has a hole.")
best = ((arcs["UpperValue"] - arcs["LowerValue"]) * has_holes).argmax()
lower, upper = arcs["LowerValue"][best], arcs["UpperValue"][best]
print(f"Arc {arcs['ArcId'][best]} has genus {arcs['Betti1'][best] // 2} from {lower:.3f} to {upper:.3f}.")

contour = simple.ExtractContours(Input=density, Graph=tree, Picks=[int(arcs["ArcId"][best]), (lower + upper) / 2])
simple.SaveData(arguments.surface, contour)
