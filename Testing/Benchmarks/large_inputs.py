"""Writes the files of large.py a part at a time."""
import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import VTK_TYPE_INT32, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter


def write_volume(folder, side):
    """A sum of one wave along each axis. Returns the path, the highest point's id, and the number of maxima."""
    t = np.linspace(0, 1, side)
    x, y, z = ((np.sin(turns * 2 * np.pi * t + 0.3) + slope * t).astype("f4")
               for turns, slope in ((7.3, 0.37), (6.3, 0.53), (5.19, 0.71)))
    path = folder / f"{side}.raw"
    with path.open("wb") as file:
        plane = y[:, None] + x
        for height in z:
            file.write((plane + height).data)
    steps = [np.diff(wave, prepend=-np.inf, append=-np.inf) for wave in (x, y, z)]
    maxima = np.prod([np.count_nonzero((step[:-1] > 0) & (step[1:] < 0)) for step in steps])
    return path, int(np.ravel_multi_index((z.argmax(), y.argmax(), x.argmax()), (side,) * 3)), int(maxima)


def band_of_torus(side, first, last):
    """The rings from `first` to `last` of a bumpy torus of side x side points, with y as the field."""
    u, v = np.meshgrid(np.arange(first, last + 1) % side, np.arange(side), indexing="ij")
    u, v = u.ravel() * (2 * np.pi / side), v.ravel() * (2 * np.pi / side)
    tube = 1 + 0.1 * np.sin(40 * u) * np.sin(30 * v)
    radius = 3 + tube * np.cos(v)
    xyz = np.column_stack([radius * np.cos(u), radius * np.sin(u), tube * np.sin(v)])
    a = np.arange((last - first) * side, dtype="i4")
    b = a - a % side + (a + 1) % side
    band = vtkPolyData()
    band.SetPoints(vtkPoints())
    band.GetPoints().SetData(numpy_to_vtk(xyz.astype("f4"), deep=True))
    band.SetPolys(vtkCellArray())
    corners = np.column_stack([a, a + side, b + side, a, b + side, b]).ravel()
    band.GetPolys().SetData(3, numpy_to_vtk(corners, deep=True, array_type=VTK_TYPE_INT32))
    field = numpy_to_vtk(xyz[:, 1], deep=True)
    field.SetName("f")
    band.GetPointData().SetScalars(field)
    return band


def write_torus(folder, side, pieces):
    """2 side^2 triangles, in pieces that repeat the points of their borders. Returns the path of the .pvtp."""
    writer = vtkXMLPolyDataWriter()
    writer.SetCompressorTypeToNone()
    writer.EncodeAppendedDataOff()
    for piece in range(pieces):
        writer.SetInputData(band_of_torus(side, side * piece // pieces, side * (piece + 1) // pieces))
        writer.SetFileName(str(folder / f"{piece}.vtp"))
        writer.Write()
    path = folder / "torus.pvtp"
    path.write_text('<VTKFile type="PPolyData"><PPolyData GhostLevel="0">'
                    '<PPointData Scalars="f"><PDataArray type="Float64" Name="f"/></PPointData>'
                    '<PPoints><PDataArray type="Float32" NumberOfComponents="3"/></PPoints>'
                    + "".join(f'<Piece Source="{piece}.vtp"/>' for piece in range(pieces)) + "</PPolyData></VTKFile>")
    return path
