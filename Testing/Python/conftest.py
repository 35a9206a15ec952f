"""Fixtures for every test that runs in pvpython."""
import re
from pathlib import Path

import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow


class Messages:
    """What VTK has told the user."""

    def __init__(self):
        self.listen()

    def listen(self):
        self.window = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.window)

    def take(self):
        """The errors, warnings and notes since the last call, one string each."""
        text = self.window.GetOutput()
        self.listen()
        parts = re.split(r"^(?=ERROR: |Warning: |Generic Warning: |Note: )", text, flags=re.MULTILINE)
        return [part.strip() for part in parts if part.strip()]

    def expect(self, kind, *words):
        """Checks that there was exactly one message, of the kind 'ERROR', 'Warning' or 'Note', with these words."""
        found = self.take()
        assert len(found) == 1 and found[0].startswith(kind), found
        assert all(word in found[0] for word in words), found[0]


@pytest.fixture(autouse=True)
def messages():
    """Fails a test that leaves an error or a warning untaken, and deletes its pipeline."""
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    heard = Messages()
    yield heard
    left = [message for message in heard.take() if message.startswith(("ERROR", "Warning", "Generic"))]
    for _, source in sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1])):
        simple.Delete(source)
    assert not left


@pytest.fixture
def shared_data():
    """The folder of public files with known answers, which is no part of the project."""
    folder = Path(__file__).resolve().parents[3] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("../shared/data is absent")
    return folder
