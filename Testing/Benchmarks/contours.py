"""Simplification and contour extraction."""
import statistics
import time
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import workloads

HEAD = Path(__file__).resolve().parents[3] / "shared" / "data" / "headsq_64x64x93_uint16.raw"
# The fastest peer's time for the tree of the head, in units of std::sort on the (value, id) pairs of smooth.
PEER_ON_HEAD = 0.19


def seconds_after(change, proxy, runs=5):
    """The median time of the filter itself to follow change(run), without ParaView's own bookkeeping."""
    times = []
    for run in range(runs):
        change(run)
        start = time.perf_counter()
        proxy.GetClientSideObject().Update()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def output(proxy):
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def report(name, ratio, target, detail):
    print(f"{name:<56}{ratio:9.4f}  at most {target:<5} {'met' if ratio <= target else 'MISSED':<7}{detail}")


def new_threshold(sort_seconds):
    if not HEAD.exists():
        print("A new threshold on head: skipped, since ../shared/data is absent")
        return
    head = simple.ImageReader(FileNames=[str(HEAD)], DataScalarType="unsigned short", DataByteOrder="LittleEndian",
                              DataExtent=[0, 63, 0, 63, 0, 92])
    tree = simple.ContourTree(Input=head, SimplifyBy="Persistence")
    assert 1000 < output(tree).GetNumberOfCells() < 29246
    seconds = seconds_after(lambda run: setattr(tree, "Threshold", 0.001 * (run + 1)), tree)
    report("A new threshold on head / the fastest peer's tree", seconds / (PEER_ON_HEAD * sort_seconds), 0.1,
           f"{seconds * 1e3:.1f} ms, {output(tree).GetNumberOfCells()} arcs")


def extraction(value=200.0):
    smooth = simple.Wavelet(WholeExtent=[-128, 127] * 3)
    extract = simple.ExtractContours(Input=smooth, Graph=simple.ContourTree(Input=smooth), Isovalues=[value])
    arcs, sizes = np.unique(vtk_to_numpy(output(extract).GetCellData().GetArray("ArcId")), return_counts=True)
    whole = seconds_after(lambda run: setattr(extract, "Isovalues", [value + 1e-6 * (run + 1)]), extract)

    extract.Isovalues = []
    small = int(arcs[sizes.argmin()])
    pick = seconds_after(lambda run: setattr(extract, "Picks", [small, value + 1e-6 * run]), extract, runs=21)
    assert output(extract).GetNumberOfCells() > 0

    contour = simple.Contour(Input=smooth, ContourBy=["POINTS", "RTData"], Isosurfaces=[value])
    triangles = output(contour).GetNumberOfCells()
    theirs = seconds_after(lambda run: setattr(contour, "Isosurfaces", [value + 1e-6 * (run + 1)]), contour, runs=3)
    report("One small contour of smooth / its whole isosurface", pick / whole, 0.01,
           f"{pick * 1e3:.2f} ms for {sizes.min()} of {sizes.sum()} triangles")
    report("A triangle of that isosurface / one of ParaView's Contour", whole / sizes.sum() / (theirs / triangles),
           1, f"{whole / sizes.sum() * 1e9:.0f} ns; Debian builds ParaView's VTK without optimisation")
    extraction_on_mesh()


def extraction_on_mesh(value=150.0):
    """Nearly all of this isosurface is one contour."""
    workload = workloads.tets()  # The data set borrows its arrays.
    tets = simple.TrivialProducer()
    tets.GetClientSideObject().SetOutput(workload.data_set())
    extract = simple.ExtractContours(Input=tets, Graph=simple.ContourTree(Input=tets), Isovalues=[value])
    triangles = output(extract).GetNumberOfCells()
    seconds = seconds_after(lambda run: setattr(extract, "Isovalues", [value + 1e-6 * (run + 1)]), extract)
    report("A triangle of a large contour of tets, in microseconds", seconds / triangles * 1e6, 0.2,
           f"{triangles} triangles")
