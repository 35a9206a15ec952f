"""The benchmarks: ./run.sh bench [SECTION...], all sections by default.

Only ratios within one run mean anything. Every graph's size is checked where it is known.
"""
import dataclasses
import functools
import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parent))
import contours  # noqa: E402
import features  # noqa: E402
import native  # noqa: E402
import peers  # noqa: E402
import persistence  # noqa: E402
import tracking  # noqa: E402
import view  # noqa: E402
import workloads  # noqa: E402
from measure import (ALL_THREADS, core_alone, labels_over_fill, on_one_and_all_threads, print_table,  # noqa: E402
                     whole_filter, work_and_span)

MAIN = {"smooth": "ContourTree", "noise": "ContourTree", "head": "ContourTree", "clouds": "ContourTree",
        "porous": "ReebGraph", "tets": "ContourTree", "hexes": "ContourTree", "tunnels": "ReebGraph",
        "surface": "ReebGraph"}
# The peers take neither gaps nor cells that are no simplices.
PEER_WORKLOADS = ("smooth", "noise", "head", "clouds", "tets", "tunnels", "surface")
# The wrapped classes take these choices as numbers.
TRILINEAR, DIVIDE_AND_CONQUER, LOOP_SURGERY = 1, 3, 2
SPLIT, FACES, CORNERS = 2, 1, 2


@functools.lru_cache(maxsize=None)
def load(name):
    workload = getattr(workloads, name)()
    if workload is None:
        print(f"{name}: skipped, since ../shared/data is absent")
    return workload


@functools.lru_cache(maxsize=None)
def baseline(name):
    return whole_filter(load(name), MAIN[name])


@functools.lru_cache(maxsize=None)
def sort_seconds(name):
    return native.sort_seconds(load(name))


def core_rows(workload, result):
    phases = core_alone(workload).phases
    rows = {"core without segmentation (ms)": 1e3 * core_alone(workload, segment=False).seconds,
            **{f"phase: {phase} (ms)": 1e3 * seconds for phase, seconds in phases.items()},
            "the rest: VTK in and out (ms)": 1e3 * (result.seconds - sum(phases.values())),
            "labels / writing a new array": labels_over_fill(workload)}
    if result.loops == 0:
        rows["filter / plain sweep"] = result.seconds / core_alone(workload, job="sweep", runs=1).seconds
    return rows


def main_table():
    names = [name for name in MAIN if load(name)]
    columns = []
    for name in names:
        workload, result = load(name), baseline(name)
        single, both = on_one_and_all_threads(workload, MAIN[name])
        work, span = work_and_span(workload, MAIN[name])
        columns.append({
            "arcs": result.arcs, "loops": result.loops,
            f"filter, {ALL_THREADS} threads (ms)": 1e3 * result.seconds,
            "  at best (ms)": 1e3 * both, "  at best, on 1 thread (ms)": 1e3 * single, "  speed-up": single / both,
            "work (ms)": 1e3 * work, "span (ms)": 1e3 * span, "  share of the work (%)": 100 * span / work,
            **(core_rows(workload, result) if native.has_simplices(workload) else {}),
            "filter / std::sort": result.seconds / sort_seconds(name),
            "filter / one pass": result.seconds / native.pass_seconds(workload),
            "peak beyond in and out (MB)": result.extra_bytes / 1e6,
            "  a point (B)": result.extra_bytes / workload.values.size,
            "  a cell (B)": "-" if workload.rows is None else result.extra_bytes / len(workload.rows),
            "kept after deleting (MB)": max(result.kept_bytes, 0) / 1e6})
    print_table("The whole filter, with segmentation", ["", *names],
                [[label, *(column.get(label, "-") for column in columns)] for label in max(columns, key=len)])


def peer_table():
    rows = [[name, peer, seconds, seconds / baseline(name).seconds, "yes" if same else "NO"]
            for name in PEER_WORKLOADS if load(name)
            for peer, seconds, same in peers.run_all(load(name), baseline(name).pairs)]
    if rows:
        print_table("Peers", ["", "peer", "its time (s)", "times ours", "same arcs"], rows)
    else:
        print("\nPeers: skipped, since LST_PEERS names no folder of them (see peers.py)")


def variants():
    def relative(name, *arguments, **properties):
        return whole_filter(load(name), *arguments, **properties).seconds / baseline(name).seconds
    rows = [[f"Betti tree / contour tree, {name}", relative(name, "BettiTree")]
            for name in ("smooth", "noise", "tets")]
    porous = {side: [whole_filter(workloads.porous(side), name).seconds for name in ("ReebGraph", "BettiTree")]
              for side in (96, 192)}
    rows += [["porous / clouds, 192^3", porous[192][0] / whole_filter(workloads.clouds(192), "ReebGraph").seconds],
             ["Betti tree / Reeb graph, porous 192^3", porous[192][1] / porous[192][0]],
             ["8 times the points, Reeb graph of porous", porous[192][0] / porous[96][0]],
             ["8 times the points, Betti tree of porous", porous[192][1] / porous[96][1]]]
    rows += [[f"trilinear / linear, {name}", relative(name, "ContourTree", Interpolation=TRILINEAR)]
             for name in ("smooth", "head") if load(name)]
    one, two = on_one_and_all_threads(load("smooth"), "ContourTree", Algorithm=DIVIDE_AND_CONQUER)
    rows += [["divide and conquer, 1 thread / all, smooth", one / two],
             ["divide and conquer / monotone paths, smooth", two / baseline("smooth").seconds],
             ["loop surgery / union of contour trees, tunnels", relative("tunnels", Algorithm=LOOP_SURGERY)]]
    print_table("Variants", ["", "ratio"], rows)


def grid_options():
    def seconds(name, **properties):
        return whole_filter(dataclasses.replace(load(name), arcs=None, loops=None), "ContourTree", **properties).seconds
    rows = []
    for name in filter(load, ("smooth", "noise", "head")):
        split = seconds(name, TreeType=SPLIT)
        rows.append([name, *(seconds(name, TreeType=SPLIT, **option) / split for option in (
            {"Connectivity": FACES}, {"Connectivity": CORNERS}, {"Periodic": (1, 1, 1)})),
            seconds(name, Periodic=(1, 1, 1)) / baseline(name).seconds])
    print_table("Voxels and wrap-around, over the same tree without",
                ["", "split, faces", "split, corners", "split, periodic", "contour, periodic"], rows)


def hard_cases():
    thin = np.random.default_rng(5).random(1 << 21, dtype="f4")
    cases = [
        ("1,200 handles", workloads.handles, "tunnels"),
        ("Sierpinski", workloads.sierpinski, "tunnels"),
        ("noisy tunnels", lambda: workloads.noisy(load("tunnels"), 2), "tunnels"),
        ("noisy surface", lambda: workloads.noisy(load("surface"), 0.02), "surface"),
        ("shuffled tets", lambda: workloads.shuffled(load("tets")), "tets"),
        ("shuffled surface", lambda: workloads.shuffled(load("surface")), "surface"),
        ("one point of valence 10^6", workloads.fan, "surface"),
        ("constant", lambda: workloads.Workload(np.zeros((256,) * 3, "f4"), arcs=1, loops=0), "smooth"),
        ("NaN outside a ball", lambda: workloads.masked(load("smooth")), "smooth"),
        ("spiral", workloads.spiral, "smooth"),
        ("noise, 2 x 2 x n", lambda: workloads.Workload(thin.reshape(-1, 2, 2), loops=0), "noise"),
        ("noise, n x 1 x 1", lambda: workloads.Workload(thin.reshape(1, 1, -1), loops=0), "noise")]
    rows = []
    for label, make, plain in cases:
        workload = make()
        result = whole_filter(workload)
        ratio = result.seconds / workload.values.size / (baseline(plain).seconds / load(plain).values.size)
        rows.append([label, workload.values.size, result.arcs, result.loops, 1e3 * result.seconds, ratio, plain])
    print_table("Hard cases", ["", "points", "arcs", "loops", "time (ms)", "time a point, relative", "to"], rows)


def scaling():
    rows = []
    tenths = {"smooth": (119,), "noise": (59,), "tets": (47,), "tunnels": (47,), "surface": (411, 316)}
    for name, smaller in tenths.items():
        workload = getattr(workloads, name)(*smaller)
        small, large = whole_filter(workload, MAIN[name]), baseline(name)
        tenfold = 10 * workload.values.size / load(name).values.size
        rows.append([name, tenfold * large.seconds / small.seconds,
                     tenfold * large.extra_bytes / small.extra_bytes if small.extra_bytes > 1e6 else "-"])
    print_table("The cost of ten times the points", ["", "time", "memory"], rows)


def chiang_lu():
    from paraview import simple
    from vtkmodules.util.numpy_support import vtk_to_numpy
    rows = []
    for name, array in (("bluntfin", "Density"), ("comb", "Density"), ("post", "StagnationEnergy")):
        path = workloads.SHARED / f"{name}xyz.bin"
        if not path.exists():
            print(f"{name}: skipped, since ../shared/data is absent")
            continue
        reader = simple.PLOT3DReader(FileName=str(path), QFileName=[str(workloads.SHARED / f"{name}q.bin")])
        reader.UpdatePipeline()
        grid = reader.GetClientSideObject().GetOutputDataObject(0).GetBlock(0)
        values = vtk_to_numpy(grid.GetPointData().GetArray(array)).reshape(np.diff(grid.GetExtent())[::-2] + 1)
        mesh = workloads.split_grid(values)
        shares = [100 * count / values.size for count in native.critical_and_visited(mesh)]
        gains = [core_alone(workload, 1, "sweep", False).seconds / core_alone(workload, 1, segment=False).seconds
                 for workload in (mesh, workloads.Workload(values))]
        rows.append([name, values.size, *shares, *gains])
    print_table("Chiang and Lu's experiment, on one thread",
                ["", "points", "critical (%)", "visited (%)", "gain as tetrahedra", "gain as a grid"], rows)


def contour_ratios():
    print("\nSimplification and contours")
    contours.new_threshold(sort_seconds("smooth"))
    contours.extraction()


def persistence_table():
    persistence.table({name: load(name) for name in ("head", "clouds", "noise", "smooth", "tets") if load(name)})


def tracking_table():
    tracking.report({name: load(name) for name in ("head", "clouds", "noise", "smooth", "tets") if load(name)})


def view_times():
    print("\nThe view")
    view.time_frames()
    view.time_drag()


SECTIONS = {"main": main_table, "peers": peer_table, "variants": variants, "grids": grid_options, "hard": hard_cases,
            "scaling": scaling, "chiang-lu": chiang_lu, "contours": contour_ratios, "features": features.report,
            "view": view_times, "persistence": persistence_table, "tracking": tracking_table}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        raise SystemExit(f"There is no section {min(unknown)}. The sections are: {', '.join(SECTIONS)}.")
    for section in sys.argv[1:] or SECTIONS:
        SECTIONS[section]()
