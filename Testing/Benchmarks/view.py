"""The tree view's speed: frames a second, the time to the first picture, and that from a drag to its new surface."""
import os
import subprocess
import time
from pathlib import Path

import numpy as np
from paraview import servermanager, simple

import first_picture

ROOT = Path(__file__).resolve().parents[2]
HEAD = ROOT.parent / "shared" / "data" / "headsq_64x64x93_uint16.raw"
DRAG_BUDGET = 0.050


def time_frames():
    program = Path(os.environ.get("LST_BUILD_DIR", ROOT / "build")) / "Testing" / "View" / "lst_view_frames"
    print(subprocess.run([program], check=True, stdout=subprocess.PIPE, text=True).stdout, end="")
    first_picture.report()


def time_drag():
    """Drags along the contours with the most triangles, doing all that the view does for a move but rendering."""
    if not HEAD.exists():
        print("head: skipped, since ../shared/data is absent")
        return
    head = simple.ImageReader(FileNames=[str(HEAD)], DataScalarType="unsigned short", DataByteOrder="LittleEndian",
                              DataExtent=[0, 63, 0, 63, 0, 92])
    tree = simple.ContourTree(Input=head)
    contours = simple.ExtractContours(Input=head, Graph=tree)
    picks = []
    for value in np.linspace(200.5, 1500.5, 27):
        contours.Isovalues = [value]
        picks.append([int(np.bincount(servermanager.Fetch(contours).GetCellData().GetArray("ArcId")).argmax()), value])
    views = [simple.CreateView("ContourTreeView"), simple.CreateView("RenderView")]
    simple.Show(tree, views[0])
    simple.ColorBy(simple.Show(contours, views[1]), ("CELLS", "ArcId"), separate=True)
    contours.Isovalues = []
    views[0].Update()

    for name, steps in (("Picks", picks), ("Isovalues", [pick[1:] for pick in picks])):
        to_surface, cpu_seconds, to_summary, triangles = [], [], [], []
        for step in steps:
            start, cpu_start = time.perf_counter(), time.process_time()
            setattr(contours, name, step)
            views[0].Update()
            contours.GetClientSideObject().Update()
            to_surface.append(time.perf_counter() - start)
            cpu_seconds.append(time.process_time() - cpu_start)
            contours.UpdatePipeline()
            to_summary.append(time.perf_counter() - start)
            triangles.append(contours.GetDataInformation().GetNumberOfCells())
        setattr(contours, name, [])
        assert min(triangles) > 0
        print(f"head, dragging {name}, up to {max(triangles):,} triangles:")
        for stage, seconds in (("to the new surface", to_surface), ("in CPU time, of all threads", cpu_seconds),
                               ("with ParaView's summary", to_summary)):
            print(f"  {stage}: median {1e3 * np.median(seconds):.1f} ms, slowest {1e3 * max(seconds):.1f} ms "
                  f"({max(seconds) / DRAG_BUDGET:.2f} of 50 ms)")
