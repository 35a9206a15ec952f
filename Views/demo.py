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


def arc_arrays(tree: Any) -> dict[str, Any]:
    cells = servermanager.Fetch(tree).GetCellData()
    return {cells.GetArrayName(i): vtk_to_numpy(cells.GetArray(i)) for i in range(cells.GetNumberOfArrays())}


def choose_picks(tree: Any, whole: dict[str, Any]) -> list[float]:
    """A contour on the tallest arc of each of the top peaks or loops, and the most lasting one with handles."""
    tree.KeepBranches = 3 * PICKED_BRANCHES
    top = arc_arrays(tree)
    tree.KeepBranches = 0
    lower, upper = whole["LowerValue"], whole["UpperValue"]
    pits = top["BranchId"][~np.isin(top["LowerNodeId"], top["UpperNodeId"])]
    shares = {}
    if "Betti1" in whole:
        shares[np.argmax((upper - lower) * (whole["Betti1"] >= 4) * (whole["Betti2"] == 1))] = 0.5
    for branch in np.union1d([0], np.setdiff1d(top["BranchId"], pits))[:PICKED_BRANCHES]:
        arcs = top["ArcId"][top["BranchId"] == branch]
        shares[arcs[np.argmax((upper - lower)[arcs])]] = 0.25
    pairs = ((arc, lower[arc] + share * (upper[arc] - lower[arc])) for arc, share in shares.items())
    return [float(number) for arc, value in pairs if value > lower[arc] for number in (arc, value)]


def show_contours(data: Any, contours: Any, view: Any) -> None:
    display = simple.Show(contours, view, Specular=0.3, LineWidth=5, RenderLinesAsTubes=1)
    # The tree view fills a separate colour map of ArcId with its own colours.
    simple.ColorBy(display, ("CELLS", "ArcId"), separate=True)
    sides = np.ptp(np.reshape(data.GetDataInformation().GetBounds(), (3, 2)), axis=1)
    if servermanager.Fetch(contours).GetNumberOfPolys() == 0:
        surface = simple.Show(data, view, Opacity=0.5 if sides.min() > 0 else 1)
        if surface.ColorArrayName[1]:
            surface.LookupTable.ApplyPreset("Grayscale", True)
    elif not data.GetDataInformation().DataSetTypeIsA("vtkImageData"):
        simple.Show(data, view, Representation="Surface", Opacity=0.15)

    toward, up, across = np.eye(3)[np.argsort(sides, kind="stable")]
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
    whole = arc_arrays(tree)
    if len(whole.get("ArcId", ())) == 0:
        raise RuntimeError("it gives no graph; it needs cells, and values that are not all missing")
    contours = simple.ExtractContours(Input=data, Graph=tree, Picks=choose_picks(tree, whole))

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
    simple.Show(tree, tree_view)
    simple.Render(tree_view)
    simple.Render(render_view)
    simple.SetActiveSource(tree)
    if picture:
        simple.SaveScreenshot(picture, layout)
        print(f"{path.name}: {data.GetDataInformation().GetNumberOfPoints():,} points")
        print(f"{tree.GetXMLLabel()}: {len(whole['ArcId']):,} arcs")
        print(f"Picked: {len(contours.Picks) // 2} contours, {contours.GetDataInformation().GetNumberOfCells():,} cells")
        print(f"Picture: {picture}")


try:
    main()
except RuntimeError as error:
    print(f"Cannot show {os.environ['LST_DEMO_FILE']}: {error}", file=sys.stderr)
    if "LST_DEMO_PICTURE" in os.environ:
        sys.exit(1)
