"""What is kept between runs. A value that is changed in place, without Modified(), shows whether it was read again."""
from paraview import simple

from shapes import surface, three_peaks
from support import cell_array, image, output, point_array, source


def test_a_new_threshold_or_embedding_reuses_the_graph():
    volume = image(three_peaks())
    tree = simple.ContourTree(source(volume), Scalars=["POINTS", "f"])
    assert cell_array(output(tree), "UpperValue").max() == 100
    point_array(volume, "f")[0] = 500
    tree.SimplifyBy, tree.Threshold, tree.Embedding = "Persistence", 0.1, "Planar"
    assert cell_array(output(tree), "UpperValue").max() == 100


def test_a_new_isovalue_reads_neither_the_data_nor_the_graph_again():
    volume = image(three_peaks())
    data = source(volume)
    tree = simple.ContourTree(data, Scalars=["POINTS", "f"])
    # A consumer that names an array makes ParaView copy the port's data set at each update.
    output(simple.Threshold(tree, Scalars=["CELLS", "ArcId"]))
    extract = simple.ExtractContours(data, Graph=tree, Isovalues=[50])
    before = surface(extract)
    point_array(volume, "f")[0] -= 1
    cell_array(output(tree), "SeedVertexId")[:] = -7
    extract.Isovalues = [50, 50]
    assert surface(extract) == before != []
