"""A scene whose answers are known: three round hills, in a render view beside a tree view."""
import driver
import numpy as np
import pytest
from paraview import servermanager, simple
from support import cell_array, image
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

# Height and centre. A and B join first; C stands apart.
HILLS = {"A": (10, (7, 8, 8)), "B": (8, (15, 8, 8)), "C": (6, (27, 8, 8))}
SIZE = (35, 17, 17)


def write_hills(path, scale=1):
    z, y, x = np.indices(SIZE[::-1])
    values = sum(height * np.exp(-((x - at[0]) ** 2 + (y - at[1]) ** 2 + (z - at[2]) ** 2) / 9)
                 for height, at in HILLS.values())
    writer = vtkXMLImageDataWriter()
    writer.SetFileName(str(path))
    writer.SetInputData(image(scale * values))
    writer.SetDataModeToBinary()
    writer.Write()
    return str(path)


class Scene:
    def __init__(self, folder):
        self.render_view = simple.GetActiveViewOrCreate("RenderView")
        self.layout = simple.GetLayout(self.render_view)
        steps = [write_hills(folder / "0.vti"), write_hills(folder / "1.vti", 2)]
        self.data = simple.XMLImageDataReader(FileName=steps)
        self.data_display = simple.Show(self.data, self.render_view)
        simple.ResetCamera(self.render_view)
        self.tree = simple.ContourTree(Input=self.data, Scalars=["POINTS", "f"])
        self.view = self.add_view(self.tree)

    def add_view(self, tree):
        """To the right of the others. Waits until it has its final size."""
        others = [view for view in simple.GetViews() if view.GetXMLName() == "ContourTreeView"]
        view = simple.CreateView("ContourTreeView")
        beside = self.layout.GetViewLocation(others[-1] if others else self.render_view)
        self.layout.AssignView(self.layout.SplitHorizontal(beside, 0.5 if others else 0.4) + 1, view)
        simple.Show(tree, view)
        simple.Render(view)
        driver.wait_for(lambda: driver.box(driver.TREE, len(others))[0] > driver.box("pqQVTKWidget")[2])
        driver.settle()
        return view

    def arc(self, hill, tree=None):
        """The arc that ends at the hill's top."""
        arcs = servermanager.Fetch(tree or self.tree)
        top = np.ravel_multi_index(HILLS[hill][1][::-1], SIZE[::-1])
        return int(cell_array(arcs, "ArcId")[cell_array(arcs, "UpperVertexId") == top][0])

    def at(self, hill, value):
        return driver.place(self.arc(hill), value)

    @property
    def contours(self):
        return simple.FindSource("ExtractContours1")

    def picks(self):
        return list(self.contours.Picks) if self.contours else []

    def enclosed(self, contours=None):
        """For each extracted contour, the hills inside it, such as ['AB', 'C']."""
        if not (contours := contours or self.contours):
            return []
        contours.UpdatePipeline(self.render_view.ViewTime)
        data = servermanager.Fetch(contours)
        if data.GetNumberOfCells() == 0:
            return []
        xs = np.asarray(data.GetPoints().GetData())[:, 0]
        corners = np.asarray(data.GetPolys().GetConnectivityArray()).reshape(-1, 3)
        ids = cell_array(data, "ContourId")
        spans = [(xs[corners[ids == one]].min(), xs[corners[ids == one]].max()) for one in np.unique(ids)]
        return sorted("".join(name for name, (_, at) in HILLS.items() if low < at[0] < high) for low, high in spans)

    def shows(self, *expected):
        driver.wait_for(lambda: self.enclosed() == list(expected))

    def pick(self, hill, value):
        driver.click(self.at(hill, value))
        self.shows(hill)
        driver.settle()


@pytest.fixture(autouse=True)
def fresh_views(messages):
    driver.wait_for(driver.probe.isActive)
    yield
    driver.send("mouseup", 1, "keyup", "ctrl", "mousemove", 0, 0)
    driver.settle()
    for view in simple.GetViews():
        simple.Delete(view)
    for layout in simple.GetLayouts().values():
        simple.RemoveLayout(layout)
    simple.AssignViewToLayout(simple.CreateView("RenderView"), simple.CreateLayout("Layout #1"))
    simple.GetAnimationScene().AnimationTime = 0


@pytest.fixture
def scene(fresh_views, tmp_path):
    return Scene(tmp_path)
