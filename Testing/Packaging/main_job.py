"""The main job, from the installation whose prefix is given: a tree, its picture, and one arc's contour."""
import sys
from pathlib import Path

import levelsettopology
from paraview import servermanager, simple

prefix = Path(sys.argv[1]).resolve()
sample = simple.OpenDataFile(str(prefix / "share/levelsettopology/molecule.vti"))
tree = simple.ContourTree(Input=sample, KeepBranches=20)
arcs = servermanager.Fetch(tree).GetCellData()
arc, lower, upper = (arcs.GetArray(name).GetValue(0) for name in ("ArcId", "LowerValue", "UpperValue"))
contour = simple.ExtractContours(Input=sample, Graph=tree, Picks=[arc, (lower + upper) / 2])
assert servermanager.Fetch(contour).GetNumberOfPolys() > 0
view = simple.CreateView("ContourTreeView")
simple.Show(tree, view)
assert simple.SaveScreenshot("tree.png", view)
assert len(levelsettopology.contour_tree([0, 2, 1, 3]).arcs) == 3

libraries = {line.split(maxsplit=5)[-1] for line in Path("/proc/self/maps").read_text().splitlines()}
ours = [Path(library) for library in libraries if "LevelSetTopology" in Path(library).name]
assert ours and all(library.is_relative_to(prefix) for library in ours), ours
print("The plugin ran from", prefix)
