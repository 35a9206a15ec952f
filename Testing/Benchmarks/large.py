"""Data larger than memory, and MPI. Each measurement runs in a process of its own.

    ./run.sh python Testing/Benchmarks/large.py [volume] [mesh] [huge] [gaps] [ranks] [speedup]

Without arguments it runs all six. It needs 9 GB in TMPDIR, by default /var/tmp, and deletes its files.
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import large_inputs

HERE = Path(__file__).resolve().parent
LIMIT = 512
MOST_MIB = 1e9 / 2**20


def measure(*arguments, ranks=0):
    """Runs large_measurement.py: with `ranks` under MPI on one thread a rank, else in pvpython."""
    command = [HERE.parent / "Python" / "mpi", ranks, "pvbatch", "--symmetric"] if ranks else ["pvpython"]
    environment = {**os.environ, "VTK_SMP_MAX_THREADS": "1"} if ranks else None
    done = subprocess.run([*map(str, command), "--dr", str(HERE / "large_measurement.py"), *map(str, arguments)],
                          env=environment, stdout=subprocess.PIPE, text=True, check=True)
    return json.loads(done.stdout.splitlines()[-1])


def report(name, is_met, detail):
    print(f"{name:<68}{'met' if is_met else 'MISSED':<8}{detail}", flush=True)
    return is_met


def report_streamed(name, found):
    return report(name + ", under 1 GB", found["peak"] < MOST_MIB,
                  f"{found['peak']:.0f} MiB, of which ParaView {found['idle']:.0f}; {found['seconds']:.0f} s; "
                  f"{found['arcs']} arcs")


def streamed_volume(folder, side):
    path, top, maxima = large_inputs.write_volume(folder, side)
    found = measure("stream", path, LIMIT)
    assert (found["points"], found["top"], found["maxima"], found["loops"]) == (side**3, top, maxima, 0), found
    return found


def volume(folder):
    return report_streamed("Contour tree of 1024^3 points from a file", streamed_volume(folder, 1024))


def huge(folder):
    found = streamed_volume(folder, 1300)
    assert found["top"] > 2**31
    return report_streamed("Contour tree of 1300^3 > 2^31 points", found)


def mesh(folder):
    found = measure("stream", large_inputs.write_torus(folder, 5000, pieces=100), LIMIT)
    assert (found["points"], found["loops"]) == (5000**2, 1), found
    return report_streamed("Reeb graph of 50 million triangles", found)


def gaps(folder):
    found = measure("contours", large_inputs.write_volume(folder, 768, hole=True)[0], LIMIT)
    assert found["points"] == 768**3 * 15 // 16 and found["triangles"] > 0, found
    return report_streamed("Reeb graph of 768^3 points with a hole, and a contour", found)


def ranks(folder):
    for name, path in (("512^3 points", large_inputs.write_volume(folder, 512)[0]),
                       ("8 million triangles", large_inputs.write_torus(folder, 2000, pieces=16))):
        print(f"{name}: ranks, arcs, most MiB a rank beyond ParaView's own, most and mean MiB exchanged a rank")
        for count in (1, 2, 4, 8, 16):
            found = measure("distribute", path, 1, ranks=count)
            print(f"{count:6}{found['arcs']:9}{found['memory']:9.0f}{max(found['bytes']) / 2**20:9.2f}"
                  f"{sum(found['bytes']) / count / 2**20:9.2f}", flush=True)
    return True


def speedup(folder):
    results = []
    for name, target, path in (("384^3 points", 1.7, large_inputs.write_volume(folder, 384)[0]),
                               ("2 million triangles", 1.5, large_inputs.write_torus(folder, 1000, pieces=2)),
                               ("a million hexahedra", 1.5, large_inputs.write_hexahedra(folder, 100, pieces=2))):
        one, two = (measure("distribute", path, 5, ranks=count) for count in (1, 2))
        assert one["arcs"] == two["arcs"]
        for scope, steps in (("reader and filter", ("reader", "filter")), ("filter alone", ("filter",))):
            slow, fast = (sum(found[step] for step in steps) for found in (one, two))
            results.append(report(f"2 ranks {target} times as fast: {name}, {scope}", slow >= target * fast,
                                  f"{slow / fast:.2f} times; {slow:.2f} s and {fast:.2f} s"))
    return all(results)


PARTS = {part.__name__: part for part in (volume, mesh, huge, gaps, ranks, speedup)}


def run(names=tuple(PARTS)):
    """Prints the figures, and returns whether they meet their targets."""
    results = []
    for name in names:
        with tempfile.TemporaryDirectory(dir=os.environ.get("TMPDIR") or "/var/tmp") as folder:
            results.append(PARTS[name](Path(folder)))
    return all(results)


if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    sys.exit(0 if run(sys.argv[1:] or PARTS) else 1)
