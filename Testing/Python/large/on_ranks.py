"""Runs on every rank of `pvbatch --symmetric`. Each rank computes the one-process answer itself, to compare with."""
import faulthandler
import os
import re
import sys
import traceback

import numpy as np
from blocks_in_pieces import SolidWithPatch, rounded_solid
from mpi4py import MPI
from sources import (Grid, InTime, Mesh, VectorGrid, VectorMesh, assert_close, assert_same, bumps, cells_with_labels,
                     contents, loops, make, solid_with_handles, surface_with_genus)
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

WORLD = MPI.COMM_WORLD
RANK, SIZE = WORLD.rank, WORLD.size
LAST = SIZE - 1


def update(algorithm):
    """Updates on all ranks. Returns this rank's messages."""
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    algorithm.UpdatePiece(RANK, SIZE, 0)
    return window.GetOutput()


def labels_of(data, name="ArcId"):
    blocks = map(data.GetBlock, range(data.GetNumberOfBlocks())) if data.IsA("vtkMultiBlockDataSet") else [data]
    return np.concatenate([vtk_to_numpy(block.GetPointData().GetArray(name))
                           for block in blocks if block.GetNumberOfPoints() > 0])


def check_gathering(messages, gathers):
    assert ("gathered on rank 0" in messages) == (gathers and SIZE > 1 and RANK == 0), messages
    assert "ERROR" not in messages, messages


def check(name, source, gathers=False, **properties):
    """Returns the filter, and the same filter on one process."""
    distributed = make(name, source, **properties)
    check_gathering(update(distributed), gathers)
    alone = make(name, source.whole(), **properties)
    alone.Update()
    if RANK == 0 and properties.get("SimplifyBy", 0) > 1:
        assert_close(distributed.GetOutputDataObject(0), alone.GetOutputDataObject(0))
    elif RANK == 0:
        assert_same(distributed, alone)
    else:
        assert distributed.GetOutputDataObject(0).GetNumberOfPoints() == 0
    piece = source.GetOutputDataObject(0)
    if name != "CriticalPoints" and distributed.GetComputeSegmentation() and piece.GetNumberOfPoints() > 0:
        expected = labels_of(alone.GetOutputDataObject(2))[source.ids_of(piece)]
        assert np.array_equal(labels_of(distributed.GetOutputDataObject(2)), expected)
    return distributed, alone


def check_contours(source, trees, gathers=False, **properties):
    """Returns the number of ranks that have a part of them."""
    distributed = make("ExtractContours", source, Graph=trees[0], **properties)
    check_gathering(update(distributed), gathers)
    alone = make("ExtractContours", trees[1].GetInputDataObject(0, 0), Graph=trees[1], **properties)
    alone.Update()
    by_rank = WORLD.allgather(cells_with_labels(distributed))
    assert sorted(sum(by_rank, [])) == sorted(cells_with_labels(alone)) != []
    if "Region" in properties:
        assert sorted(sum(WORLD.allgather(cells_with_labels(distributed, 1)), [])) == sorted(
            cells_with_labels(alone, 1)) != []
    return sum(map(bool, by_rank))


def volumes():
    source = Grid(bumps((9, 10, 11)))
    trees = check("ContourTree", source)
    assert SIZE == 1 or (max(source.sizes) < source.values.size and trees[0].GetBytesExchanged() > 0)
    assert check_contours(source, trees, Isovalue=[12, 19.5, 27]) == SIZE
    check_contours(source, trees, Branch=[1, 2, 3])
    check("CriticalPoints", source)
    check("ContourTree", source, TreeType=1, ComputeSegmentation=False)
    check("ContourTree", source, TreeType=2, Algorithm=3, Embedding=2)
    check("ContourTree", source, Interpolation=1)
    check("ReebGraph", source, Coordinate=1)
    check("BettiTree", source)
    check("BettiTree", source, Interpolation=1, KeepBranches=5)
    for kind in ("vtkRectilinearGrid", "vtkStructuredGrid"):
        source = Grid(bumps((5, 6, 7), seed=1).astype("i2"), kind)
        check_contours(source, check("ContourTree", source, SimplifyBy=1, Threshold=0.1), Isovalue=[13])


def check_features(source, trees, **properties):
    distributed = make("MeasureFeatures", source, Graph=trees[0], **properties)
    check_gathering(update(distributed), False)
    alone = make("MeasureFeatures", source.whole(), Graph=trees[1], **properties)
    alone.Update()
    if RANK == 0:
        assert_close(distributed.GetOutputDataObject(0), alone.GetOutputDataObject(0))
    if (piece := source.GetOutputDataObject(0)).GetNumberOfPoints() > 0:
        own, whole = (labels_of(each.GetOutputDataObject(1), "BranchId") for each in (distributed, alone))
        assert np.array_equal(own, whole[source.ids_of(piece)])


def without_ties(source):
    """Features of one size may change places with the rounding of their sums."""
    source.values = source.values + np.random.default_rng(2).random(source.values.shape)
    return source


def porous(shape, kind="vtkImageData", seed=0, share=0.06):
    values = bumps(shape, seed)
    values[np.random.default_rng(seed).random(shape) < share] = np.nan
    return Grid(values, kind)


def measuring():
    for source in map(without_ties, (Grid(bumps((7, 8, 9))), porous((7, 8, 9)), porous((6, 7, 8), "vtkRectilinearGrid"),
                                     solid_with_handles(), surface_with_genus(global_ids=False))):
        check_features(source, check("ReebGraph", source, MinimumPoints=3), Array=["c"])
        check_features(source, check("ContourTree", source, TreeType=2, SimplifyBy=2, KeepBranches=6))
        check("ReebGraph", source, SimplifyBy=3, Threshold=1e-4, MinimumVolume=0.3)
        check_features(source, check("BettiTree", source, Scalars=("c", 1)), Array=["f"], IncludeChildren=False)
    source = without_ties(Grid(bumps((5, 6, 7))))
    check_features(source, check("ContourTree", source, Interpolation=1, SimplifyBy=2, KeepBranches=9))
    check_contours(source, check("ContourTree", source), gathers=True, Isovalue=[12], Cap=True)


def missing_values():
    for seed, shape in enumerate([(9, 10, 11), (1, 20, 21), (12, 1, 9), (1, 1, 40), (4, 5, 4)]):
        source = porous(shape, ["vtkImageData", "vtkStructuredGrid"][seed % 2], seed)
        trees = check("ReebGraph", source)
        if shape[1] > 1:
            check_contours(source, trees, Isovalue=[9.5, 14])
        check("BettiTree", source)
        check("CriticalPoints", source)
        check("ContourTree", source, TreeType=1 + seed % 2, MissingValue=[9])
        check("BettiTree", source, Scalars=("c", 1), MissingValue=[2])


def points_left_out_are_counted():
    source = porous((9, 10, 11), share=0.4)
    distributed = update(make("ReebGraph", source))
    make("ReebGraph", source.whole()).Update()
    counts = re.findall(r"(\d+) valid points", vtkOutputWindow.GetInstance().GetOutput())
    assert RANK > 0 or ("valid points" in distributed and counts == counts[:1] * 2), counts


def regions_and_merge_trees():
    for source in (Grid(bumps((6, 7, 8))), porous((6, 7, 8)), solid_with_handles(),
                   surface_with_genus(global_ids=False)):
        for tree_type, count in ((0, 0), (0, 4), (1, 0), (2, 5)):
            trees = check("ContourTree", source, TreeType=tree_type, KeepBranches=count)
            arcs = vtk_to_numpy(trees[1].GetOutputDataObject(0).GetCellData().GetArray("ArcId"))
            check_contours(source, trees, Isovalue=[8, 10.5], Region=arcs[::1 + len(arcs) // 9].tolist())


def traffic_follows_the_borders():
    traffic = []
    for scale in (5, 10):
        source = surface_with_genus(scale)
        source.values = source.xyz @ [1, 0.01, 0.0001]
        source.global_ids = False
        graph = make("ReebGraph", source, MergeTolerance=1e-7)
        update(graph)
        traffic.append(sum(WORLD.allgather(graph.GetBytesExchanged())))
    assert traffic[1] <= 3 * traffic[0], traffic


def grids_with_few_cells():
    for shape in [(1, 12, 13), (7, 1, 6), (1, 1, 20), (2, 2, 3), (1, 1, 3)]:
        source = Grid(bumps(shape))
        check("ContourTree", source)
        check("CriticalPoints", source)


def meshes():
    for shape in (surface_with_genus, solid_with_handles):
        for options in ({}, {"global_ids": False}, {"filled": lambda count: range(count > 1, count, 2)}):
            source = shape(**options)
            trees = check("ReebGraph", source)
            assert 1 <= loops(trees[1]) <= 3 and (shape is solid_with_handles or loops(trees[1]) == 3)
            assert check_contours(source, trees, Isovalue=[4, 7.5, 12, 16, 20]) >= min(2, len(source.filled(SIZE)))
            check("CriticalPoints", source)
            check("BettiTree", source)
        check("ContourTree", source, TreeType=1)
        check("ContourTree", shape(), TreeType=2, KeepBranches=3)
        check("ReebGraph", shape(), Coordinate=0, MergePoints=False, ComputeSegmentation=False)
        holed = shape()
        holed.values[::17] = np.nan
        check("ReebGraph", holed, MissingValue=[5])


def seams_and_patches():
    source = rounded_solid()
    trees = check("ReebGraph", source)
    assert 1 <= loops(trees[1]) <= 3
    check("CriticalPoints", source)
    values = bumps((5, 6, 7))
    values[:, :, -1] = values[:, :, 0]
    check("ReebGraph", Grid(values, "vtkStructuredGrid", period=6 - 1e-7), gathers=True)
    check("ReebGraph", Grid(values, "vtkStructuredGrid", period=6 - 1e-7), MergeTolerance=0, MergePoints=False)
    for gathers, scalars in ((False, ("f", 0)), (False, ("c", 1)), (True, ("c", 1))):
        source = SolidWithPatch()
        distributed = make("ReebGraph", source, Scalars=scalars, Embedding=int(gathers))
        messages = update(distributed)
        check_gathering(messages, gathers)
        assert messages.count("A boundary patch") == (RANK == 0), messages
        alone = make("ReebGraph", source.whole(), Scalars=scalars, Embedding=int(gathers))
        alone.Update()
        if RANK == 0:
            assert_same(distributed, alone)


def scattered_cells_and_noise(seed=0):
    random = np.random.default_rng(seed)
    for source in (surface_with_genus(1, global_ids=seed % 2 == 0), solid_with_handles(global_ids=seed % 2 == 1)):
        source.rows = random.permutation(source.rows)
        source.values = random.integers(0, 5, source.values.size).astype("u1")
        check_contours(source, check("ReebGraph", source), Isovalue=[2, 3.5])
        check("CriticalPoints", source)
    source = Grid(random.integers(0, 5, random.integers(3, 9, 3)))
    check_contours(source, check("BettiTree", source), Isovalue=[2, 3.5])


def a_new_threshold_reuses_the_graph():
    for source in (Grid(bumps((6, 7, 8))), surface_with_genus()):
        distributed, alone = check("ReebGraph", source)
        for graph in (distributed, alone):
            graph.SetKeepBranches(4)
        update(distributed)
        alone.Update()
        assert distributed.GetComputationCount() == 1
        assert set(labels_of(distributed.GetOutputDataObject(2))) <= set(labels_of(alone.GetOutputDataObject(2)))
        arcs = alone.GetOutputDataObject(0).GetCellData()
        picks = [(arcs.GetArray("ArcId").GetValue(row), arcs.GetArray("UpperValue").GetValue(row))
                 for row in range(arcs.GetNumberOfTuples())
                 if arcs.GetArray("LowerValue").GetValue(row) < arcs.GetArray("UpperValue").GetValue(row)]
        check_contours(source, (distributed, alone), Pick=picks)


def a_source_that_runs_again():
    for source in (Grid(bumps((6, 7, 8))), surface_with_genus()):
        distributed, _ = check("ReebGraph", source)
        contours = make("ExtractContours", source, Graph=distributed, Isovalue=[8])
        update(contours)
        source.values = source.values % 11
        source.Modified()
        check_gathering(update(contours), False)
        anew = make("ExtractContours", source, Graph=make("ReebGraph", source), Isovalue=[8])
        update(anew)
        assert cells_with_labels(contours) == cells_with_labels(anew) and distributed.GetComputationCount() == 2


def a_component_or_an_attribute():
    for source in (VectorGrid(bumps((5, 6, 7))), solid_with_handles(kind=VectorMesh)):
        for scalars in (("V_Y", 0), (1, 0)):
            check_contours(source, check("ReebGraph", source, Scalars=scalars), Isovalue=[2.5])
            check("ReebGraph", source, gathers=True, Scalars=scalars, Embedding=1)


def cell_arrays():
    cells = {"Scalars": ("c", 1)}
    sources = [Grid(bumps((7, 8, 9))), Grid(bumps((8, 1, 9)), "vtkStructuredGrid"), solid_with_handles(),
               surface_with_genus(global_ids=False, filled=lambda count: range(count > 2, count))]
    for source in sources:
        check_contours(source, check("ReebGraph", source, **cells), Isovalue=[2.2, 6.1])
        check("CriticalPoints", source, **cells)
    check("BettiTree", sources[0], Interpolation=1, **cells)
    check("ContourTree", Grid(bumps((1, 1, 4))), **cells)
    check("ReebGraph", solid_with_handles(), MissingValue=[10], **cells)
    check("ReebGraph", rounded_solid(), **cells)
    with_ghosts = Grid(bumps((1, 8, 9)), "vtkRectilinearGrid")
    with_ghosts.UpdatePiece(RANK, SIZE, 1)
    check("ContourTree", with_ghosts, **cells)


def what_gathers_warns():
    values = bumps((5, 6, 7))
    for properties in ({"Embedding": 1}, {"Algorithm": 1}):
        check("ContourTree", Grid(values), gathers=True, **properties)
    check_gathering(update(make("ContourTree", Grid(bumps((5, 6, 7), seed=RANK)))), True)
    values[:, :, -1] = values[:, :, 0]
    check("ReebGraph", Grid(values, "vtkStructuredGrid", period=6), gathers=True)
    check("ReebGraph", Grid(bumps((5, 6, 7)), "vtkStructuredGrid", period=6), gathers=True, Scalars=("c", 1))
    pinched = solid_with_handles()
    pinched.values[::7] = np.nan
    check("BettiTree", pinched, gathers=True)
    check("ReebGraph", solid_with_handles(), gathers=True, Algorithm=2)
    for source in (Grid(values), solid_with_handles()):
        distributed, alone = check("ReebGraph", source)
        seeds = make("SeedSet", source, Graph=distributed), make("SeedSet", source.whole(), Graph=alone)
        check_gathering(update(seeds[0]), True)
        seeds[1].Update()
        if RANK == 0:
            assert_same(*seeds)


def wraps_and_voxels():
    for kind in ("vtkImageData", "vtkRectilinearGrid"):
        source = Grid(bumps((5, 6, 7)), kind)
        for name, properties in (("ReebGraph", {"Periodic": (1, 0, 1)}),
                                 ("ContourTree", {"TreeType": 2, "Connectivity": 2, "Periodic": (0, 1, 0)})):
            check_contours(source, check(name, source, gathers=True, **properties), gathers=True, Isovalue=[12])
    check("CriticalPoints", Grid(bumps((3, 3, 3))), gathers=True, Periodic=(1, 1, 1))
    options = {"TreeType": 1, "Connectivity": 1, "Scalars": ("c", 1)}
    distributed, alone = make("ContourTree", source, **options), make("ContourTree", source.whole(), **options)
    check_gathering(update(distributed), True)
    alone.Update()
    labels = [vtk_to_numpy(tree.GetOutputDataObject(2).GetCellData().GetArray("ArcId"))
              for tree in (distributed, alone)]
    assert np.array_equal(np.sort(np.concatenate(WORLD.allgather(labels[0]))), np.sort(labels[1]))
    check_failure(make("ReebGraph", solid_with_handles(), Periodic=(1, 0, 0)), "Periodic", "mesh")


def check_failure(algorithm, *words):
    messages = update(algorithm)
    assert all(word in algorithm.GetLastError() for word in words), algorithm.GetLastError()
    assert messages.count("ERROR") == (RANK == 0), messages
    assert algorithm.GetOutputDataObject(0).GetNumberOfPoints() == 0


def an_error_on_one_rank_ends_all():
    for shape in (lambda: Grid(bumps((6, 7, 8))), solid_with_handles):
        for name in ("ReebGraph", "CriticalPoints"):
            source = shape()
            source.UpdatePiece(RANK, SIZE, 0)
            if RANK == LAST:
                source.GetOutputDataObject(0).GetPointData().GetArray("f").SetName("other")
            check_failure(make(name, source, Scalars=("f", 0)), "'f'", f"On rank {LAST}" if LAST else "")
        other = shape()
        other.values.flat[-1] += 1
        check_failure(make("ExtractContours", other, Graph=make("ReebGraph", shape()), Isovalue=[8]), "differ")
    check_failure(make("ContourTree", solid_with_handles(), Interpolation=1), "structured grid")


def persistence_gathers():
    for source in (Grid(bumps((5, 6, 7))), solid_with_handles()):
        check("CriticalPoints", source, gathers=True, SkipTies=True)
        for name, properties in (("PersistenceDiagram", {"LongestCycles": 2}), ("SimplifyField", {"Threshold": 0.5})):
            distributed, alone = make(name, source, **properties), make(name, source.whole(), **properties)
            check_gathering(update(distributed), True)
            alone.Update()
            found, piece = distributed.GetOutputDataObject(0), source.GetOutputDataObject(0)
            if name == "PersistenceDiagram" and RANK == 0:
                assert_same(distributed, alone)
            elif name == "SimplifyField" and piece.GetNumberOfPoints() > 0:
                whole = labels_of(alone.GetOutputDataObject(0), "f")
                assert not np.array_equal(whole, labels_of(source.whole(), "f"))
                assert np.array_equal(labels_of(found, "f"), whole[source.ids_of(piece)])


def time_series():
    def run(algorithm, time, on_ranks):
        vtkOutputWindow.SetInstance(window := vtkStringOutputWindow())
        algorithm.UpdateTimeStep(time, *((RANK, SIZE) if on_ranks else (0, 1)))
        assert "ERROR" not in window.GetOutput() and window.GetOutput().count("gathered") <= 1, window.GetOutput()
        return algorithm

    grid, mesh = type("GridInTime", (InTime, Grid), {}), type("MeshInTime", (InTime, Mesh), {})
    for shape in (lambda: grid(bumps((5, 6, 7))), lambda: solid_with_handles(kind=mesh)):
        sources = shape(), shape()
        tracks = [run(make("TrackFeatures", source, Isovalue=12), 1, source is sources[0]) for source in sources]
        for port in (0, 1) if RANK == 0 else ():
            assert contents(tracks[0].GetOutputDataObject(port)) == contents(tracks[1].GetOutputDataObject(port))
        if (piece := sources[0].GetOutputDataObject(0)).GetNumberOfPoints() > 0:
            found, whole = (labels_of(one.GetOutputDataObject(2), "TrackId") for one in tracks)
            assert whole.max() >= 0 and np.array_equal(found, whole[sources[0].ids_of(piece)])

        graphs = [make("ReebGraph", source) for source in sources]
        all_there = run(make("ExtractContours", sources[1], Graph=graphs[1], Isovalue=[9.5]), 0, False)
        arc = np.bincount([cell[1] for cell in cells_with_labels(all_there)]).argmax()
        picked = [make("ExtractContours", source, Graph=graph, Pick=[(arc, 9.5)])
                  for source, graph in zip(sources, graphs)]
        for time in (0, 3, 1):
            parts = WORLD.allgather(cells_with_labels(run(picked[0], time, True)))
            assert sorted(sum(parts, [])) == sorted(cells_with_labels(run(picked[1], time, False))) != []


def an_abort_on_one_rank_ends_all():
    for source in (Grid(bumps((6, 7, 8))), solid_with_handles()):
        graph = make("ReebGraph", source)
        if RANK == LAST:
            graph.AddObserver("ProgressEvent", lambda caller, _: caller.SetAbortExecute(1))
        assert update(graph) == "" and graph.GetOutputDataObject(0).GetNumberOfPoints() == 0
        graph.RemoveAllObservers()
        graph.SetAbortExecute(0)
        update(graph)
        assert (graph.GetOutputDataObject(0).GetNumberOfPoints() > 0) == (RANK == 0)


def main():
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    faulthandler.enable()
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        for case in (volumes, measuring, grids_with_few_cells, meshes, seams_and_patches, scattered_cells_and_noise,
                     a_new_threshold_reuses_the_graph, a_source_that_runs_again, a_component_or_an_attribute,
                     missing_values, points_left_out_are_counted, regions_and_merge_trees, traffic_follows_the_borders,
                     cell_arrays, what_gathers_warns, wraps_and_voxels, persistence_gathers, time_series,
                     an_error_on_one_rank_ends_all, an_abort_on_one_rank_ends_all):
            case()
    except Exception:
        # The other ranks would wait for this one.
        traceback.print_exc()
        sys.stderr.flush()
        os._exit(1)
    print("passed on rank", RANK, flush=True)


if __name__ == "__main__":
    main()
