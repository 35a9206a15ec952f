"""The filters as they are met in the menu and the panel, and what their first Apply shows."""
import driver
import numpy as np
import pytest
from driver import click, wait_for
from paraview import simple

FILTERS = ["Betti Tree", "Contour Tree", "Critical Points", "Extract Contours", "Reeb Graph", "Seed Set"]


def apply(name, data):
    simple.SetActiveSource(data)
    assert driver.probe.trigger(name.encode())
    click(driver.center("Accept"))
    made = simple.GetActiveSource()
    wait_for(lambda: displays(made))
    driver.settle()
    return made


def displays(source, view_type=None):
    """The visible ones, by port."""
    return {display.Input.Port: display for view in simple.GetViews() for display in view.Representations
            if view_type in (None, view.GetXMLName()) and display.GetProperty("Input") and display.Visibility
            and display.Input.SMProxy == source.SMProxy}


def names_of_types(display):
    return list(display.LookupTable.Annotations)[1::2] if display.LookupTable.InterpretValuesAsCategories else []


def test_the_filters_have_a_submenu_with_icons():
    assert sorted(set(driver.icon_entries("Level Set Topology"))) == FILTERS


def test_a_betti_tree_fills_three_views(scene):
    scene.data_display.Representation = "Surface"
    betti = apply("BettiTree", scene.data)
    assert set(displays(betti, "ContourTreeView")) == {0} and set(displays(betti, "XYChartView")) == {3}
    arcs, nodes = (displays(betti, "RenderView")[port] for port in (0, 1))
    assert arcs.LineWidth > 2 and nodes.PointSize > 5 and "Maximum" in names_of_types(nodes)
    assert scene.data_display.Visibility and scene.data_display.Representation == "Outline"
    arcs.Visibility, nodes.Ambient, nodes.Diffuse = 0, 1, 0
    simple.Render(scene.render_view)
    red = pytest.approx((230, 56, 51), abs=3)
    wait_for(lambda: driver.pixel(driver.on_screen(scene.render_view, (15, 8, 8))) == red)


def test_critical_points_appear_while_the_tree_view_is_active(scene):
    simple.SetActiveView(scene.view)
    points = apply("CriticalPoints", scene.data)
    assert "Minimum" in names_of_types(displays(points, "RenderView")[0]) and scene.data_display.Visibility
    assert len(simple.GetRenderViews()) == 1


def test_a_segmentation_is_shown_in_unlike_colours(scene):
    display = simple.Show(simple.OutputPort(scene.tree, 2), scene.render_view)
    assert display.Representation == "Slice" and display.ColorArrayName[1] == "ArcId"
    simple.Render(scene.render_view)
    tops = [driver.on_screen(scene.render_view, (x, 8, 8)) for x in (15, 27)]
    table = np.reshape(display.LookupTable.RGBPoints, (-1, 4))
    expected = [255 * table[table[:, 0] == scene.arc(hill)][0, 1:] for hill in "BC"]
    assert not np.allclose(*expected, atol=30)
    wait_for(lambda: np.allclose([driver.pixel(top) for top in tops], expected, atol=3))


@pytest.mark.parametrize("name", ["SeedSet", "ExtractContours"])
def test_filters_of_a_graph_are_shown_in_front_of_their_data(scene, name):
    scene.data_display.Representation = "Surface"
    simple.SetActiveView(scene.view)
    made = getattr(simple, name)(Input=scene.data, Graph=scene.tree)
    if name == "ExtractContours":
        made.Isovalues = [4]
    driver.probe.awaitApply(f"{name}1".encode())
    click(driver.center("Accept"))
    wait_for(lambda: 0 in displays(made, "RenderView"))
    assert scene.data_display.Visibility and scene.data_display.Representation == "Outline"
