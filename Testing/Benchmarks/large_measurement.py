"""One measurement of large.py, printed as JSON.

The arguments are: stream FILE LIMIT, contours FILE LIMIT, or distribute FILE RUNS.
"""
import json
import statistics
import sys
import time
from pathlib import Path

import levelsettopology  # noqa: F401 (it gives the filters' own methods to Python)
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy


def mebibytes(key):
    """VmRSS is the process's memory now, and VmHWM its peak."""
    return int(Path("/proc/self/status").read_text().split(key + ":")[1].split()[0]) / 1024


def graph_of(path, **properties):
    if path.suffix == ".pvtu":
        reader = simple.XMLPartitionedUnstructuredGridReader(FileName=[str(path)])
        return simple.ReebGraph(Input=reader, Scalars=["CELLS", "f"], **properties)
    if path.suffix == ".pvtp":
        return simple.ReebGraph(Input=simple.XMLPartitionedPolydataReader(FileName=[str(path)]), **properties)
    reader = simple.ImageReader(FileNames=[str(path)], DataScalarType="float", DataByteOrder="LittleEndian",
                                DataExtent=[0, int(path.stem) - 1] * 3)
    return simple.ContourTree(Input=reader, **properties)


def stream(path, limit):
    idle, start = mebibytes("VmRSS"), time.perf_counter()
    graph = graph_of(path, MemoryLimit=limit)
    graph.UpdatePipeline()
    arcs, nodes = (graph.GetClientSideObject().GetOutputDataObject(port) for port in (0, 1))
    return {"seconds": time.perf_counter() - start, "idle": idle, "peak": mebibytes("VmHWM"),
            "arcs": arcs.GetNumberOfCells(), "loops": arcs.GetNumberOfCells() - nodes.GetNumberOfPoints() + 1,
            "points": int(vtk_to_numpy(arcs.GetCellData().GetArray("PointCount")).sum()),
            "top": int(vtk_to_numpy(nodes.GetPointData().GetArray("VertexId"))[-1]),
            "maxima": int((vtk_to_numpy(nodes.GetPointData().GetArray("UpDegree")) == 0).sum())}


def contours(path, limit):
    """The graph, and the contour of its lowest arc just before that meets another."""
    found = stream(path, limit)
    start, graph = time.perf_counter(), simple.GetActiveSource()
    top = graph.GetClientSideObject().GetOutputDataObject(0).GetCellData().GetArray("UpperValue").GetValue(0)
    contour = simple.ExtractContours(Input=graph.Input, Graph=graph, Picks=[0, top])
    contour.UpdatePipeline()
    return {**found, "seconds": found["seconds"] + time.perf_counter() - start, "peak": mebibytes("VmHWM"),
            "triangles": contour.GetDataInformation().GetNumberOfCells()}


def distribute(path, runs):
    from mpi4py.MPI import COMM_WORLD as world

    def seconds_of(proxy):
        world.Barrier()
        start = time.perf_counter()
        proxy.GetClientSideObject().UpdatePiece(world.rank, world.size, 0)
        world.Barrier()
        return time.perf_counter() - start

    idle = mebibytes("VmRSS")
    graph = graph_of(path)
    times = []
    for _ in range(runs):
        graph.Input.GetClientSideObject().Modified()
        times.append((seconds_of(graph.Input), seconds_of(graph)))
    algorithm = graph.GetClientSideObject()
    assert world.rank > 0 or algorithm.GetComputationCount() == runs
    found = {**dict(zip(("reader", "filter"), map(statistics.median, zip(*times)))),
             "arcs": algorithm.GetOutputDataObject(0).GetNumberOfCells(),
             "memory": max(world.allgather(mebibytes("VmHWM") - idle)),
             "bytes": world.allgather(algorithm.GetBytesExchanged())}
    return found if world.rank == 0 else None


JOBS = {"stream": stream, "contours": contours, "distribute": distribute}
if result := JOBS[sys.argv[1]](Path(sys.argv[2]), int(sys.argv[3])):
    print(json.dumps(result))
