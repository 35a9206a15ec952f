"""Starts pvbatch under MPI."""
import json
import os
import subprocess
from pathlib import Path

import pytest
from paraview import simple
from pipeline import summaries
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

HERE = Path(__file__).resolve().parent


def pvbatch(ranks, *arguments):
    """A deadlock ends as a failure."""
    path = os.pathsep.join([str(HERE), str(HERE.parent), os.environ["PYTHONPATH"]])
    done = subprocess.run(["timeout", "600", HERE.parent / "mpi", str(ranks), "pvbatch", "--dr", *arguments],
                          env={**os.environ, "PYTHONPATH": path}, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.mark.parametrize("ranks", [1, 2, *(pytest.param(ranks, marks=pytest.mark.slow) for ranks in (3, 5, 8))])
def test_every_filter_gives_the_answer_of_one_process(ranks):
    assert pvbatch(ranks, "--symmetric", HERE / "on_ranks.py").count("passed on rank") == ranks


def test_paraview_pipelines(tmp_path):
    wavelet = simple.Wavelet(WholeExtent=[-6, 6] * 3)
    simple.SaveData(str(tmp_path / "volume.vti"), wavelet, DataMode="Binary")
    simple.SaveData(str(tmp_path / "volume.vtk"), wavelet)
    writer = vtkXMLUnstructuredGridWriter()
    solid = simple.Tetrahedralize(Input=wavelet)
    writer.SetInputConnection(solid.GetClientSideObject().GetOutputPort())
    writer.SetFileName(str(tmp_path / "mesh.vtu"))
    writer.SetDataModeToBinary()
    writer.SetNumberOfPieces(4)
    writer.Write()
    messages = pvbatch(3, HERE / "pipeline.py", tmp_path)
    assert "ERR|" not in messages and "WARN|" not in messages, messages
    assert json.loads((tmp_path / "found.json").read_text()) == summaries(tmp_path)
