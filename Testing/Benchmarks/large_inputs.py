"""Writes the files of large.py a part at a time."""
import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import VTK_TYPE_INT32, vtkPoints
from vtkmodules.vtkCommonDataModel import VTK_HEXAHEDRON, vtkCellArray, vtkPolyData, vtkUnstructuredGrid
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter, vtkXMLUnstructuredGridWriter


def write_volume(folder, side, hole=False):
    """A sum of one wave along each axis, with or without a square shaft of NaN through it.

    Returns the path, the highest point's id, and the number of maxima.
    """
    t = np.linspace(0, 1, side)
    x, y, z = ((np.sin(turns * 2 * np.pi * t + 0.3) + slope * t).astype("f4")
               for turns, slope in ((7.3, 0.37), (6.3, 0.53), (5.19, 0.71)))
    path = folder / f"{side}.raw"
    with path.open("wb") as file:
        plane = y[:, None] + x
        if hole:
            plane[side // 4:side // 2, side // 4:side // 2] = np.nan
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


def write_pieces(path, writer, pieces, arrays):
    """`path` is a .pvtp or a .pvtu, and `arrays` the XML that names the pieces' field."""
    kind = "PPolyData" if path.suffix == ".pvtp" else "PUnstructuredGrid"
    writer.SetCompressorTypeToNone()
    writer.EncodeAppendedDataOff()
    sources = ""
    for number, piece in enumerate(pieces):
        name = f"{number}.{path.suffix[2:]}"
        writer.SetInputData(piece)
        writer.SetFileName(str(path.parent / name))
        writer.Write()
        sources += f'<Piece Source="{name}"/>'
    path.write_text(f'<VTKFile type="{kind}"><{kind} GhostLevel="0">{arrays}'
                    '<PPoints><PDataArray type="Float32" NumberOfComponents="3"/></PPoints>'
                    f'{sources}</{kind}></VTKFile>')
    return path


def write_torus(folder, side, pieces):
    """2 side^2 triangles, in pieces that repeat the points of their borders. Returns the path of the .pvtp."""
    bands = (band_of_torus(side, side * piece // pieces, side * (piece + 1) // pieces) for piece in range(pieces))
    return write_pieces(folder / "torus.pvtp", vtkXMLPolyDataWriter(), bands,
                        '<PPointData Scalars="f"><PDataArray type="Float64" Name="f"/></PPointData>')


def hexahedra(values, first):
    """A cell for each of values[z, y, x], from the layer `first` on."""
    shape = np.add(values.shape, 1)
    corners = np.array([(0, 0, 0), (0, 0, 1), (0, 1, 1), (0, 1, 0), (1, 0, 0), (1, 0, 1), (1, 1, 1), (1, 1, 0)])
    ids = np.arange(shape.prod()).reshape(shape)
    mesh = vtkUnstructuredGrid()
    mesh.SetPoints(vtkPoints())
    xyz = np.indices(shape).reshape(3, -1)[::-1].T + (0, 0, first)
    mesh.GetPoints().SetData(numpy_to_vtk(np.ascontiguousarray(xyz, "f4"), deep=True))
    cells = vtkCellArray()
    rows = ids[:-1, :-1, :-1].reshape(-1, 1) + ids[tuple(corners.T)]
    cells.SetData(8, numpy_to_vtk(rows.ravel().astype("i4"), deep=True, array_type=VTK_TYPE_INT32))
    mesh.SetCells(VTK_HEXAHEDRON, cells)
    field = numpy_to_vtk(values.ravel(), deep=True)
    field.SetName("f")
    mesh.GetCellData().SetScalars(field)
    return mesh


def write_hexahedra(folder, side, pieces):
    """Blurred noise on side^3 cells, as a flow solver writes it. Returns the path of the .pvtu."""
    from scipy import ndimage
    values = ndimage.gaussian_filter(np.random.default_rng(1).standard_normal((side,) * 3), 2).astype("f4")
    layers = [side * piece // pieces for piece in range(pieces + 1)]
    return write_pieces(folder / "hexahedra.pvtu", vtkXMLUnstructuredGridWriter(),
                        (hexahedra(values[first:end], first) for first, end in zip(layers, layers[1:])),
                        '<PCellData Scalars="f"><PDataArray type="Float32" Name="f"/></PCellData>')
