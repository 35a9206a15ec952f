"""The scene of `run.sh demo`: a file's graph beside a few of its contours.

LST_DEMO_FILE names the file. If LST_DEMO_PICTURE is set, the scene is saved there as a PNG and summed up.
"""
import os
import sys
from pathlib import Path
from typing import Any

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

PICKED_BRANCHES = 9
PICTURE_SIZE = (1600, 900)


def open_data(path: Path) -> Any:
    """The reader's port with the most points."""
    reader = simple.OpenDataFile(str(path))
    reader.UpdatePipeline()
    ports = [simple.OutputPort(reader, port) for port in range(reader.SMProxy.GetNumberOfOutputPorts())]
    return max(ports, key=lambda port: int(port.GetDataInformation().GetNumberOfPoints()))


def choose_field(data: Any) -> dict[str, Any]:
    """The active scalars, else the first scalar array that varies, else the longest coordinate."""
    info = data.GetDataInformation()
    for place, arrays in (("POINTS", info.GetPointDataInformation()), ("CELLS", info.GetCellDataInformation())):
        others = (arrays.GetArrayInformation(i) for i in range(arrays.GetNumberOfArrays()))
        for array in (arrays.GetAttributeInformation(0), *others):
            if array and array.GetNumberOfComponents() == 1 and np.ptp(array.GetComponentFiniteRange(0)) > 0:
                if not array.GetName().lower().endswith(("ids", "_id", "ghosttype", "iblank")):
                    return {"Scalars": [place, array.GetName()]}
    return {"Coordinate": "XYZ"[int(np.argmax(np.ptp(np.reshape(info.GetBounds(), (3, 2)), axis=1)))]}


def cell_arrays(source: Any) -> dict[str, Any]:
    cells = servermanager.Fetch(source).GetCellData()
    return {cells.GetArrayName(i): vtk_to_numpy(cells.GetArray(i)) for i in range(cells.GetNumberOfArrays())}


def shortened(value: float, lower: float, upper: float) -> float:
    """With four digits, which fit the Properties panel, if that stays on the arc."""
    short = float(f"{value:.4g}")
    return short if lower < short <= upper else float(value)


def pick_contours(data: Any, tree: Any, whole: dict[str, Any]) -> Any:
    """Picks one large contour of the trunk, and one on each of the top peaks or loops."""
    tree.KeepBranches = 3 * PICKED_BRANCHES
    top = cell_arrays(tree)
    tree.KeepBranches = 0
    lower, upper = whole["LowerValue"], whole["UpperValue"]

    heights = (top["UpperValue"] - top["LowerValue"]) * (top["BranchId"] == 0)
    weights = top["Betti1"] * (top["Betti2"] == 1) if "Betti1" in top else top["PointCount"]
    interest = heights * weights * (heights > 0.05 * heights.sum())
    level = float((top["LowerValue"] / 2 + top["UpperValue"] / 2)[np.argmax(interest)])
    contours = simple.ExtractContours(Input=data, Graph=tree, Isovalues=[level])
    at_level = cell_arrays(contours).get("ArcId", [])
    picks: dict[Any, float] = {np.bincount(at_level).argmax(): level} if len(at_level) else {}

    pits = top["BranchId"][~np.isin(top["LowerNodeId"], top["UpperNodeId"])]
    for branch in np.union1d([0], np.setdiff1d(top["BranchId"], pits))[:PICKED_BRANCHES]:
        arcs = top["ArcId"][top["BranchId"] == branch]
        arc = arcs[np.argmax((upper - lower)[arcs])]
        picks.setdefault(arc, 0.75 * lower[arc] + 0.25 * upper[arc])
    contours.Isovalues = []
    contours.Picks = [number for arc, value in picks.items() if value > lower[arc]
                      for number in (int(arc), shortened(value, lower[arc], upper[arc]))]
    return contours


def show_contours(data: Any, contours: Any, view: Any) -> None:
    display = simple.Show(contours, view, Ambient=0.3, Diffuse=0.9, Specular=0.3, LineWidth=5, RenderLinesAsTubes=1)
    # The tree view fills a separate colour map of ArcId with its own colours.
    simple.ColorBy(display, ("CELLS", "ArcId"), separate=True)
    sides = np.ptp(np.reshape(data.GetDataInformation().GetBounds(), (3, 2)), axis=1)
    if servermanager.Fetch(contours).GetNumberOfPolys() == 0:
        surface = simple.Show(data, view, Opacity=0.3 if sides.min() > 0 else 1)
        if surface.ColorArrayName[1]:
            surface.LookupTable.ApplyPreset("Grayscale", True)
    elif not data.GetDataInformation().DataSetTypeIsA("vtkImageData"):
        simple.Show(data, view, Representation="Surface", Opacity=0.15)

    thinnest = 2 - int(np.argmin(sides[::-1]))
    toward, (across, up) = np.eye(3)[thinnest], np.delete(np.eye(3), thinnest, axis=0)
    view.CameraFocalPoint, view.CameraViewUp = (0, 0, 0), up.tolist()
    view.CameraPosition = (toward + (sides.min() > 0) * (0.25 * across - 0.3 * up)).tolist()
    view.OrientationAxesVisibility = 0
    # Otherwise the first render would choose the camera again.
    simple._DisableFirstRenderCameraReset()
    view.ResetCamera(True)


def main() -> None:
    path = Path(os.environ["LST_DEMO_FILE"])
    picture = os.environ.get("LST_DEMO_PICTURE")
    data = open_data(path)
    is_image = data.GetDataInformation().DataSetTypeIsA("vtkImageData")
    is_sample = path.name == "molecule.vti"
    make = simple.BettiTree if is_sample else simple.ContourTree if is_image else simple.ReebGraph
    tree = make(Input=data, **choose_field(data))
    whole = cell_arrays(tree)
    if len(whole.get("ArcId", ())) == 0:
        raise RuntimeError("it gives no graph; it needs cells, and values that are not all missing")
    contours = pick_contours(data, tree, whole)

    render_view = simple.GetActiveViewOrCreate("RenderView")
    layout = simple.GetLayout(render_view) or simple.CreateLayout("Layout #1")
    simple.AssignViewToLayout(render_view, layout)
    tree_view = simple.CreateView("ContourTreeView")
    layout.AssignView(layout.SplitHorizontal(layout.GetViewLocation(render_view), 0.5) + 1, tree_view)
    if picture:
        simple.LoadPalette("WhiteBackground")
        layout.SetSize(*PICTURE_SIZE)
        tree_view.FontSize = 16
    show_contours(data, contours, render_view)
    # The sample's further branches are ripples on its atoms.
    simple.Show(tree, tree_view, **({"MaximumBranches": 38} if is_sample else {}))
    simple.Render(tree_view)
    simple.Render(render_view)
    simple.SetActiveSource(tree)
    if picture:
        simple.SaveScreenshot(picture, layout)
        print(f"{path.name}: {data.GetDataInformation().GetNumberOfPoints():,} points")
        print(f"{tree.GetXMLLabel()}: {len(whole['ArcId']):,} arcs")
        cell_count = contours.GetDataInformation().GetNumberOfCells()
        print(f"Picked: {len(contours.Picks) // 2} contours with {cell_count:,} cells")
        print(f"Picture: {picture}")


try:
    main()
except RuntimeError as error:
    print(f"Cannot show {os.environ['LST_DEMO_FILE']}: {error}", file=sys.stderr)
    if "LST_DEMO_PICTURE" in os.environ:
        sys.exit(1)
