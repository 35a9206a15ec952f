"""The time from Apply to the first picture, step by step as the application takes them, over that of the bare tree."""
import time
from collections import defaultdict

import numpy as np
from paraview import simple

import workloads
from measure import ALL_THREADS, print_table, run_filter

RUNS = 5
SETTINGS = {"default properties": {}, "volumes": {"SimplifyBy": "Hypervolume", "KeepBranches": 50}}
OURS = ("filter", "ranking", "contours", "colours", "drawing")
PARAVIEWS = ("summaries", "proxies", "rendering")


def terrain(side=3000):
    """A fractal whose amplitudes fall with the square of the frequency, as those of mountains do."""
    random = np.random.default_rng(1)
    frequencies = np.hypot(np.fft.fftfreq(side)[:, None], np.fft.rfftfreq(side))
    frequencies[0, 0] = np.inf
    heights = np.fft.irfft2(np.fft.rfft2(random.standard_normal((side, side))) / frequencies ** 2, (side, side))
    return workloads.Workload((3000 * (heights - heights.min()) / np.ptp(heights)).astype("f4")[None], loops=0)


class Stopwatch:
    def __init__(self):
        self.seconds = defaultdict(float)
        self.last = time.perf_counter()

    def lap(self, step):
        now = time.perf_counter()
        self.seconds[step] += now - self.last
        self.last = now


def apply(source, render_view, properties):
    """The seconds of each step."""
    tree = simple.ContourTree(Input=source, **properties)
    watch = Stopwatch()
    tree.GetClientSideObject().Update()
    watch.lap("filter")
    tree.UpdatePipeline()
    for port in range(3):
        tree.SMProxy.GetDataInformation(port)
    watch.lap("summaries")
    tree_view = simple.CreateView("ContourTreeView", ViewSize=[700, 700], ShowBranchCurve=1)
    drawing = simple.Show(tree, tree_view, RankBy="Hypervolume")
    watch.lap("proxies")
    tree_view.Update()
    drawing.UpdatePropertyInformation()
    watch.lap("ranking")
    contours = simple.ExtractContours(Input=source, Graph=tree, Picks=list(drawing.GetProperty("MainFeatures")))
    watch.lap("proxies")
    contours.GetClientSideObject().Update()
    watch.lap("contours")
    contours.UpdatePipeline()
    assert contours.GetDataInformation().GetNumberOfCells() > 0
    watch.lap("summaries")
    simple.ColorBy(simple.Show(contours, render_view), ("CELLS", "ContourId"), separate=True)
    watch.lap("proxies")
    tree_view.Update()
    watch.lap("colours")
    tree_view.SMProxy.CaptureWindow(1).UnRegister(None)
    watch.lap("drawing")
    simple.Render(render_view)
    watch.lap("rendering")
    for proxy in (tree_view, contours, tree):
        simple.Delete(proxy)
    return watch.seconds


def row(name, workload, render_view, properties):
    data = workload.data_set()
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipeline()
    render_view.ResetCamera(source.GetDataInformation().GetBounds())
    bare, runs = [], []
    for _ in range(RUNS):
        bare.append(run_filter(data, "ContourTree", ALL_THREADS, {})[0])
        runs.append(apply(source, render_view, properties))
    simple.Delete(source)
    ours, paraviews = ([np.median([run[step] for run in runs]) / np.median(bare) for step in steps]
                       for steps in (OURS, PARAVIEWS))
    return [name, 1e3 * np.median(bare), *ours, sum(ours), *paraviews, sum(ours + paraviews)]


def report():
    inputs = {"head": workloads.head(), "clouds": workloads.clouds(), "terrain": terrain()}
    render_view = simple.CreateView("RenderView", ViewSize=[700, 700])
    for title, properties in SETTINGS.items():
        print_table(f"From Apply to the first picture with {title}, in bare trees. The last 3 steps are ParaView's.",
                    ["", "bare tree (ms)", *OURS, "ours", *PARAVIEWS, "all"],
                    [row(name, workload, render_view, properties) for name, workload in inputs.items() if workload])
    simple.Delete(render_view)
