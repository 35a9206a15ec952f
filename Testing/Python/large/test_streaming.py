"""MemoryLimit: the graphs of inputs that are read part by part."""
import os
import re
import resource
import signal

import numpy as np
import pytest
from blocks_in_pieces import SolidWithPatch, rounded_solid
from paraview import simple
from sources import (Grid, assert_same, bumps, cells_with_labels, contents, loops, make, solid_with_handles,
                     surface_with_genus)
from support import image, output
from vtkmodules.vtkIOParallelXML import vtkXMLPImageDataWriter, vtkXMLPUnstructuredGridWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter, vtkXMLUnstructuredGridWriter


def check(name, source, limit, **properties):
    streamed = make(name, source, MemoryLimit=limit, **properties)
    streamed.Update()
    alone = make(name, source.whole(), **properties)
    alone.Update()
    assert_same(streamed, alone)
    assert max(source.sizes) < source.values.size / 2
    return streamed


def open_files(folder):
    links = [f"/proc/self/fd/{name}" for name in os.listdir("/proc/self/fd")]
    return [link for link in links if os.path.realpath(link).startswith(str(folder))]


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """The folder of temporary files, which must be left empty."""
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    yield tmp_path
    assert not open_files(tmp_path) and not list(tmp_path.iterdir())


@pytest.mark.parametrize("name, properties", [
    ("ContourTree", {}), ("ContourTree", {"TreeType": 1}), ("ContourTree", {"TreeType": 2, "Embedding": 2}),
    ("ContourTree", {"Interpolation": 1, "KeepBranches": 9}), ("BettiTree", {}), ("BettiTree", {"Interpolation": 1}),
    ("ReebGraph", {"ComputeSegmentation": False, "SimplifyBy": 1, "Threshold": 0.1}), ("ReebGraph", {"Coordinate": 2})])
def test_volumes(name, properties):
    check(name, Grid(bumps((13, 14, 15))), 0.02, **properties)


@pytest.mark.parametrize("kind", ["vtkImageData", "vtkRectilinearGrid", "vtkStructuredGrid"])
@pytest.mark.parametrize("shape", [(11, 12, 13), (1, 50, 40), (1, 2000, 1)])
def test_kinds_of_grid(kind, shape, scratch):
    check("ContourTree", Grid(bumps(shape).astype("u2"), kind), 0.02)


@pytest.mark.parametrize("global_ids", [True, False])
def test_meshes(global_ids, scratch):
    assert loops(check("ReebGraph", surface_with_genus(4, global_ids=global_ids), 0.2)) == 3
    assert loops(check("ReebGraph", solid_with_handles(3, global_ids=global_ids), 1)) > 0
    check("ContourTree", solid_with_handles(3, global_ids=global_ids), 1, TreeType=1 + global_ids)


def result(algorithm, port=0):
    algorithm.Update()
    return algorithm.GetOutputDataObject(port)


def with_gaps(shape):
    values = bumps(shape, levels=3)
    random = np.random.default_rng(1).random(shape)
    values[random < 0.03], values[random > 0.98] = np.nan, -7
    return values


@pytest.mark.parametrize("name, properties", [("ReebGraph", {}), ("BettiTree", {}), ("ContourTree", {"TreeType": 2}),
                                              ("BettiTree", {"Scalars": ("c", 1)})])
@pytest.mark.parametrize("kind, shape", [("vtkImageData", (16, 17, 18)), ("vtkRectilinearGrid", (60, 1, 70)),
                                         ("vtkStructuredGrid", (30, 12, 13))])
def test_grids_with_missing_values(name, properties, kind, shape, scratch, messages):
    check(name, Grid(with_gaps(shape), kind), 0.08, MissingValue=[-7, -1], **properties)
    counts = [re.findall(r"\d+ val", message) for message in messages.take() if "are NaN" in message]
    assert len(counts) == 2 and counts[0] == counts[1]


def test_valid_points_that_are_left_out_are_counted(messages):
    values = bumps((16, 17, 18))
    values[np.random.default_rng(2).random(values.shape) < 0.4] = np.nan
    check("ReebGraph", Grid(values), 0.08)
    streamed, whole = re.findall(r"(\d+) valid points", "".join(messages.take()))
    assert streamed == whole


@pytest.mark.parametrize("shape, limit, properties", [
    (lambda: Grid(bumps((13, 14, 15))), 0.03, {}), (lambda: Grid(with_gaps((16, 17, 18))), 0.08, {"TreeType": 1}),
    (lambda: Grid(bumps((14, 15, 16)) * 7), 0.08, {"Scalars": ("c", 1)}),
    (lambda: Grid(with_gaps((1, 60, 70)), "vtkStructuredGrid"), 0.08, {"KeepBranches": 9}),
    (lambda: solid_with_handles(3), 1, {"TreeType": 2}), (lambda: surface_with_genus(4, global_ids=False), 0.2, {})])
def test_contours_and_regions_are_streamed_too(shape, limit, properties, scratch, messages):
    source = shape()
    graph = check("ContourTree", source, limit, **properties)
    arcs = [int(arc) for arc in result(graph).GetCellData().GetArray("ArcId").GetRange()]
    chosen = {"Isovalue": [12, 18.5], "Region": arcs}
    messages.take()
    streamed = make("ExtractContours", source, Graph=graph, **chosen)
    streamed.Update()
    assert max(source.sizes) < source.values.size / 2 and not messages.take()
    whole = make("ExtractContours", source.whole(), Graph=graph, **chosen)
    whole.Update()
    for port in (0, 1):
        assert sorted(cells_with_labels(streamed, port)) == sorted(cells_with_labels(whole, port))
        # The pieces share their points where they meet.
        assert result(streamed, port).GetNumberOfPoints() <= result(whole, port).GetNumberOfPoints()
    assert cells_with_labels(whole)
    messages.take()


def test_saved_arcs_take_a_limit_and_caps_read_all(messages):
    source = Grid(bumps((13, 14, 15)))
    contours = make("ExtractContours", source, Isovalue=[20], MemoryLimit=0.03)
    contours.SetGraphData(result(check("ContourTree", source, 0.03)))
    assert result(contours).GetNumberOfCells() > 0 and max(source.sizes) < source.values.size / 2
    reads = len(source.sizes)
    contours.ClearIsovalues()
    assert result(contours).GetNumberOfCells() == 0 and len(source.sizes) == reads
    messages.take()
    contours.AddIsovalue(20)
    contours.SetCap(True)
    assert result(contours).GetNumberOfCells() > 0 and max(source.sizes) == source.values.size
    assert any("MemoryLimit is not kept" in message and "capping" in message for message in messages.take())


def test_seams_between_pieces_close():
    assert 1 <= loops(check("ReebGraph", rounded_solid(3), 1)) <= 3
    sphere = simple.Sphere(ThetaResolution=120, PhiResolution=60)
    tree = simple.ReebGraph(Input=sphere, Coordinate="X", MemoryLimit=0.5, ComputeSegmentation=0)
    assert output(tree).GetNumberOfCells() == 1
    assert tree.GetClientSideObject().GetStreamedPieceCount() > 1


def test_a_patch_is_left_out_of_all_pieces(messages):
    source = SolidWithPatch(3)
    streamed = make("ReebGraph", source, MemoryLimit=1, ComputeSegmentation=False)
    streamed.Update()
    messages.expect("Note", "A boundary patch")
    source.request = (0, streamed.GetStreamedPieceCount())
    alone = make("ReebGraph", source.whole(), ComputeSegmentation=False)
    alone.Update()
    assert source.request[1] > 1
    assert_same(streamed, alone)


CELLS = {"Scalars": ("c", 1)}


def check_with_contours(source, limit, isovalue, **properties):
    """The contours need the graph's fingerprint to be that of the whole input."""
    graph = check("ReebGraph", source, limit, **properties)
    contours = make("ExtractContours", source.whole(), Graph=graph, Isovalue=[isovalue])
    contours.Update()
    assert contours.GetOutputDataObject(0).GetNumberOfCells() > 0
    return graph


@pytest.mark.parametrize("kind", ["vtkImageData", "vtkRectilinearGrid", "vtkStructuredGrid"])
@pytest.mark.parametrize("shape", [(11, 12, 13), (30, 1, 40)])
def test_cell_arrays_of_grids(kind, shape, scratch):
    check_with_contours(Grid(bumps(shape), kind), 0.04, 3, **CELLS)


def test_cell_arrays_with_other_options():
    check("BettiTree", Grid(bumps((11, 12, 13))), 0.04, Interpolation=1, **CELLS)
    check("ContourTree", Grid(bumps((1, 2000, 1))), 0.02, TreeType=1, **CELLS)


@pytest.mark.parametrize("global_ids", [True, False])
def test_cell_arrays_of_meshes(global_ids, scratch, messages):
    assert loops(check_with_contours(surface_with_genus(3, global_ids=global_ids), 0.2, 9, **CELLS)) == 3
    check_with_contours(solid_with_handles(3, global_ids=global_ids), 1.5, 20, MissingValue=[10], **CELLS)
    assert any("is a cell array" in message for message in messages.take())


def test_readers_in_paraview(tmp_path, messages):
    values = bumps((20, 21, 22))
    values.tofile(tmp_path / "volume.raw")
    raw = simple.ImageReader(FileNames=[str(tmp_path / "volume.raw")], DataScalarType="float",
                             DataByteOrder="LittleEndian", DataExtent=[0, 21, 0, 20, 0, 19])
    files = {"volume.vti": (vtkXMLImageDataWriter, 1), "volume.pvti": (vtkXMLPImageDataWriter, 4),
             "mesh.vtu": (vtkXMLUnstructuredGridWriter, 12), "mesh.pvtu": (vtkXMLPUnstructuredGridWriter, 12)}
    for name, (writer_type, pieces) in files.items():
        source = Grid(values) if "volume" in name else surface_with_genus(4, global_ids=False)
        writer = writer_type()
        writer.SetInputConnection(source.GetOutputPort())
        writer.SetFileName(str(tmp_path / name))
        writer.SetDataModeToBinary()
        writer.SetNumberOfPieces(pieces)
        if ".p" in name:
            writer.SetEndPiece(pieces - 1)
        writer.Write()
    for reader in (raw, *(simple.OpenDataFile(str(tmp_path / name)) for name in files)):
        sizes = []
        reader.GetClientSideObject().AddObserver(
            "EndEvent", lambda caller, _: sizes.append(caller.GetOutputDataObject(0).GetNumberOfPoints()))
        streamed = simple.ReebGraph(Input=reader, MemoryLimit=0.2)
        arcs = contents(output(streamed))
        messages.expect("Note", "Segmentation output is empty")
        largest = max(sizes)
        alone = simple.ReebGraph(Input=reader)
        assert arcs == contents(output(alone)) and largest < output(alone, 2).GetNumberOfPoints() / 2


@pytest.mark.parametrize("shape", [lambda: Grid(bumps((18, 19, 20))),
                                   lambda: surface_with_genus(4, always_reversed=True)])
def test_contours_and_a_new_threshold_do_not_stream_again(shape):
    source = shape()
    graph = make("ReebGraph", source, MemoryLimit=0.2)
    contours = make("ExtractContours", source, Graph=graph, Isovalue=[20])
    contours.Update()
    alone = make("ExtractContours", source.whole(), Graph=make("ReebGraph", source.whole()), Isovalue=[20])
    alone.Update()
    assert sorted(cells_with_labels(contours)) == sorted(cells_with_labels(alone))
    graph.SetKeepBranches(3)
    contours.Update()
    assert graph.GetComputationCount() == 1 and contours.GetOutputDataObject(0).GetNumberOfCells() > 0
    source.values = source.values + 1
    source.Modified()
    graph.Update()
    assert graph.GetComputationCount() == 2
    source.Update()
    assert source.GetOutputDataObject(0).GetNumberOfPoints() == source.values.size


def test_contours_of_a_mesh_whose_pieces_number_its_points_otherwise():
    surface = simple.Contour(Input=simple.Wavelet(), ContourBy=["POINTS", "RTData"], Isosurfaces=[150])
    sizes = []
    for limit in (0.5, 0):
        graph = simple.ReebGraph(Input=surface, Coordinate="Z", MemoryLimit=limit)
        contours = simple.ExtractContours(Input=surface, Graph=graph)
        for value in (-3.3, 4.4):
            contours.Isovalues = [value]
            sizes.append(output(contours).GetNumberOfCells())
        assert (graph.GetClientSideObject().GetStreamedPieceCount() > 1) == (limit > 0)
    assert sizes[:2] == sizes[2:] and min(sizes) > 0


def test_each_time_step_is_streamed_once(tmp_path):
    files = [str(tmp_path / f"{step}.vti") for step in range(2)]
    for step, file in enumerate(files):
        simple.SaveData(file, simple.Wavelet(XFreq=30 + 20 * step), DataMode="Binary")
    series = simple.XMLImageDataReader(FileName=files)
    graph = simple.ContourTree(Input=series, MemoryLimit=0.1)
    for step, branches in ((1, 0), (1, 5), (0, 5)):
        graph.KeepBranches = branches
        graph.UpdatePipeline(step)
        alone = simple.ContourTree(Input=simple.XMLImageDataReader(FileName=[files[step]]), KeepBranches=branches)
        assert contents(graph.GetClientSideObject().GetOutputDataObject(0)) == contents(output(alone))
    assert graph.GetClientSideObject().GetComputationCount() == 2


def test_a_filter_that_asks_for_all_gets_a_warning(messages):
    resampled = simple.ResampleToImage(Input=simple.Wavelet(WholeExtent=[-40, 40] * 3), SamplingDimensions=[32] * 3)
    tree = simple.ContourTree(Input=resampled, Scalars=["POINTS", "RTData"], MemoryLimit=1, ComputeSegmentation=0)
    assert output(tree).GetNumberOfCells() > 0
    messages.expect("Warning", "vtkRTAnalyticSource", "cannot stream")


def test_a_graph_over_the_limit_gets_a_warning(messages):
    noise = Grid(np.random.default_rng(0).random((100, 100, 100), dtype="f4"))
    make("ContourTree", noise, MemoryLimit=8, ComputeSegmentation=False).Update()
    messages.expect("Warning", "too small", "arcs")


def test_an_input_that_fits_keeps_its_segmentation(messages):
    for source in (Grid(bumps((5, 6, 7))), solid_with_handles()):
        graph = make("ReebGraph", source, MemoryLimit=100)
        for branches in (0, 2):
            graph.SetKeepBranches(branches)
            graph.Update()
            assert graph.GetOutputDataObject(2).GetPointData().GetArray("ArcId").GetSize() >= source.values.size
        assert graph.GetComputationCount() == 1 and not messages.take()


def test_messages(messages):
    def fails(source, *words, **properties):
        graph = make("ContourTree", source, **properties)
        graph.Update()
        messages.expect("ERROR", *words)
        assert graph.GetOutputDataObject(0).GetNumberOfPoints() == 0

    values = bumps((13, 14, 15))
    fails(Grid(values), "too small", "at least", MemoryLimit=0.001)
    fails(Grid(values), "negative", MemoryLimit=-1)
    fails(Grid(values), "cannot be streamed", "volume", MemoryLimit=0.02, SimplifyBy=2)
    fails(Grid(values, "vtkStructuredGrid", period=14), "duplicate points", MemoryLimit=0.1, **CELLS)
    fails(Grid(np.where(values == 30, np.nan, values)), "cannot be streamed", "missing values", MemoryLimit=0.02,
          Interpolation=1)
    values[:, :, -1] = values[:, :, 0]
    fails(Grid(values, "vtkStructuredGrid", period=14), "cannot be streamed", "duplicate points", MemoryLimit=0.02)

    graph = make("ContourTree", image(values), MemoryLimit=0.02)
    graph.Update()
    messages.expect("Warning", "cannot stream")
    assert graph.GetOutputDataObject(0).GetNumberOfCells() > 0
    check("ReebGraph", surface_with_genus(4, filled=lambda count: range(count)[:3]), 0.05, ComputeSegmentation=False)
    messages.expect("Warning", "too small", "largest piece")


@pytest.mark.parametrize("shape, words", [(lambda: Grid(bumps((18, 19, 20))), "depend on the part"),
                                          (lambda: Grid(with_gaps((18, 19, 20))), "depend on the part"),
                                          (lambda: surface_with_genus(4), "changed while it was read")])
def test_values_that_change_between_reads(shape, words, messages):
    source = shape()
    source.AddObserver("EndEvent", lambda *_: np.add(source.values, 1, out=source.values))
    make("ReebGraph", source, MemoryLimit=0.2).Update()
    messages.expect("ERROR", words)


def test_a_full_disk_and_a_missing_folder(scratch, monkeypatch, messages):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, limits[1]))
    try:
        make("ReebGraph", surface_with_genus(4), MemoryLimit=0.2).Update()
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler or signal.SIG_DFL)
    messages.expect("ERROR", "disk is full", str(scratch), "TMPDIR")
    monkeypatch.setenv("TMPDIR", str(scratch / "missing"))
    make("ReebGraph", surface_with_genus(4), MemoryLimit=0.2).Update()
    messages.expect("ERROR", "could not be made", "TMPDIR")


def test_temporary_files_are_private_and_go_away_after_an_abort(scratch):
    source = surface_with_genus(4)
    graph = make("ReebGraph", source, MemoryLimit=0.2)
    seen = []

    def abort_once_there_are_files(*_):
        if files := open_files(scratch):
            seen.extend((os.stat(file).st_mode & 0o777, os.stat(file).st_nlink) for file in files)
            graph.SetAbortExecute(1)

    source.AddObserver("EndEvent", abort_once_there_are_files)
    graph.Update()
    assert set(seen) == {(0o600, 0)} and graph.GetOutputDataObject(0).GetNumberOfPoints() == 0
    assert not open_files(scratch)
    source.RemoveAllObservers()
    graph.SetAbortExecute(0)
    graph.Update()
    assert loops(graph) == 3
