"""Time and memory of a whole filter, from the data set in memory to its outputs."""
import ctypes
import os
import re
import statistics
import time
from dataclasses import dataclass

import numpy as np
from levelsettopology import vtkLevelSetTopologyFilters as filters
from vtkmodules.util.numpy_support import vtk_to_numpy

import native

ALL_THREADS = int(os.environ.get("VTK_SMP_MAX_THREADS", len(os.sched_getaffinity(0))))
RUNS = 7


@dataclass
class Result:
    seconds: float
    arcs: int
    loops: int
    # The peak beyond the input and the outputs, and what is still held after deleting the filter.
    extra_bytes: int
    kept_bytes: int
    pairs: np.ndarray


def resident(field):
    with open("/proc/self/status") as status:
        return 1024 * int(re.search(field + r":\s*(\d+)", status.read()).group(1))


def settled_memory():
    ctypes.CDLL(None).malloc_trim(0)
    with open("/proc/self/clear_refs", "w") as peak:
        peak.write("5")
    return resident("VmRSS")


def count_loops(arcs, node_count):
    parent = list(range(node_count))

    def find(node):
        while parent[node] != node:
            parent[node] = node = parent[parent[node]]
        return node
    loops = 0
    for a, b in zip(*(vtk_to_numpy(arcs.GetArray(name)).tolist() for name in ("LowerNodeId", "UpperNodeId"))):
        a, b = find(a), find(b)
        loops += a == b
        parent[max(a, b)] = min(a, b)
    return loops


def check(workload, arcs, loops):
    if workload.arcs not in (None, arcs) or workload.loops not in (None, loops):
        raise SystemExit(f"Wrong answer: {arcs} arcs and {loops} loops, not {workload.arcs} and {workload.loops}.")


def run_filter(data, name, threads, properties):
    """The seconds that a new filter took, and the filter."""
    os.environ["VTK_SMP_MAX_THREADS"] = str(threads)
    algorithm = getattr(filters, "vtkLST" + name)()
    algorithm.SetInputDataObject(data)
    algorithm.AddObserver("WarningEvent", lambda *_: None)
    for key, value in properties.items():
        getattr(algorithm, "Set" + key)(value)
    start = time.perf_counter()
    algorithm.Update()
    return time.perf_counter() - start, algorithm


def on_one_and_all_threads(workload, name, **properties):
    """The two best times, since the cost of new memory swings from run to run. The runs alternate against drift."""
    data = workload.data_set()
    times = [[run_filter(data, name, threads, properties)[0] for threads in (1, ALL_THREADS)] for _ in range(RUNS)]
    return np.min(times, axis=0)


def work_and_span(workload, name):
    """The time on one thread, and what would be left of it on unlimited threads: all that lies outside parallel loops,
    and the longest task of each. The run is that with the median share."""
    data = workload.data_set()
    runs = []
    for _ in range(RUNS):
        seconds, algorithm = run_filter(data, name, 1, {})
        runs.append((seconds, seconds - algorithm.GetParallelSeconds()))
        del algorithm
    return sorted(runs, key=lambda run: run[1] / run[0])[RUNS // 2]


def labels_over_fill(workload):
    """The best time of the segmentation, over that of just writing a new array of its size. The runs alternate."""
    times = [(native.core(workload, ALL_THREADS).phases["labels"], native.fill_seconds(workload, ALL_THREADS))
             for _ in range(RUNS)]
    labels, fill = np.min(times, axis=0)
    return labels / fill


def whole_filter(workload, name="ReebGraph", **properties):
    """The median time of RUNS new filters. A wrong number of arcs or loops ends the benchmark."""
    data = workload.data_set()
    seconds = statistics.median(run_filter(data, name, ALL_THREADS, properties)[0] for _ in range(RUNS))

    before = settled_memory()
    algorithm = run_filter(data, name, ALL_THREADS, properties)[1]
    peak = resident("VmHWM")
    arcs, nodes = algorithm.GetOutputDataObject(0), algorithm.GetOutputDataObject(1)
    # The two share their points, and the segmentation adds one array to the input's.
    outputs = 1024 * (arcs.GetActualMemorySize() + nodes.GetActualMemorySize()) + 4 * data.GetNumberOfPoints()
    if arcs.GetPoints().GetData() is nodes.GetPoints().GetData():
        outputs -= 1024 * nodes.GetPoints().GetActualMemorySize()
    cells = arcs.GetCellData()
    pairs = np.stack([vtk_to_numpy(cells.GetArray(end)) for end in ("LowerVertexId", "UpperVertexId")], axis=-1)
    loops = count_loops(cells, nodes.GetNumberOfPoints())
    del algorithm, arcs, nodes, cells
    kept = settled_memory() - before - pairs.nbytes
    if name != "BettiTree" and not properties.get("Interpolation"):
        check(workload, len(pairs), loops)
    return Result(seconds, len(pairs), loops, peak - before - outputs, kept, pairs)


def core_alone(workload, threads=ALL_THREADS, job="paths", segment=True, runs=RUNS):
    """The run of median time."""
    timings = [native.core(workload, threads, job, segment) for _ in range(runs)]
    timing = sorted(timings, key=lambda each: each.seconds)[runs // 2]
    if job != "trilinear":
        check(workload, timing.arcs, timing.loops)
    return timing


def print_table(title, header, rows):
    rows = [header] + [[f"{cell:.3g}" if isinstance(cell, float) and abs(cell) < 1000 else
                        f"{cell:.0f}" if isinstance(cell, float) else str(cell) for cell in row] for row in rows]
    widths = [max(len(row[column]) for row in rows) for column in range(len(header))]
    print(f"\n{title}")
    for row in rows:
        print(row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:]), sep="  ", flush=True)
