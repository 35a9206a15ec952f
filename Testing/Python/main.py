"""Starts pytest from pvpython."""
import sys

import pytest

# pvpython's own streams go through VTK's output window, where the tests listen for messages.
sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
arguments = [argument for argument in sys.argv[1:] if argument != "--"]
sys.exit(int(pytest.main(["-q", "-rs", "-p", "no:cacheprovider", *arguments])))
