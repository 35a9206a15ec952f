"""The tests' data, as files that a server can read too."""
import numpy as np
from support import image
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

# Height and centre. A and B join first; C stands apart.
HILLS = {"A": (10, (7, 8, 8)), "B": (8, (15, 8, 8)), "C": (6, (27, 8, 8))}
SIZE = (35, 17, 17)


def write_image(path, values):
    writer = vtkXMLImageDataWriter()
    writer.SetFileName(str(path))
    writer.SetInputData(image(values))
    writer.SetDataModeToBinary()
    writer.Write()
    return str(path)


def write_hills(path, scale=1):
    z, y, x = np.indices(SIZE[::-1])
    values = sum(height * np.exp(-((x - at[0]) ** 2 + (y - at[1]) ** 2 + (z - at[2]) ** 2) / 9)
                 for height, at in HILLS.values())
    return write_image(path, scale * values)
