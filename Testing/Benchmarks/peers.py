"""Runs other programs on the same workloads. They are not part of this project.

Each executable in the folder LST_PEERS is called as

    PEER VALUES TYPE NX NY NZ ARCS            for a grid, x fastest
    PEER VALUES TYPE ROWS WIDTH tree|reeb ARCS    for a mesh

VALUES and ROWS are raw files, of TYPE f4 or u2 and of 64-bit point ids. A peer prints the seconds that it took from the
data in memory to the graph with its segmentation, and writes the two point ids of each arc to ARCS, as 64-bit numbers.
It prints nothing for a job that it cannot do.
"""
import os
import statistics
import subprocess
import tempfile
from pathlib import Path

import numpy as np


def canonical(pairs):
    pairs = np.sort(pairs, axis=1)
    return pairs[np.lexsort(pairs.T)]


def run_all(workload, our_pairs):
    """Yields each peer's name, its median time of three, and whether its arcs are ours."""
    if "LST_PEERS" not in os.environ:
        return
    with tempfile.TemporaryDirectory() as folder:
        values, rows, arcs = (os.path.join(folder, name) for name in ("values", "rows", "arcs"))
        workload.values.tofile(values)
        mesh = workload.values.shape[::-1]
        if workload.rows is not None:
            workload.rows.tofile(rows)
            mesh = (rows, workload.rows.shape[1], "reeb" if workload.loops else "tree")
        for peer in sorted(Path(os.environ["LST_PEERS"]).iterdir()):
            command = [str(part) for part in (peer, values, workload.values.dtype.str[1:], *mesh, arcs)]
            answers = [subprocess.run(command, check=True, capture_output=True).stdout.split() for _ in range(3)]
            if answers[0]:
                same = np.array_equal(canonical(np.fromfile(arcs, "i8").reshape(-1, 2)), canonical(our_pairs))
                yield peer.name, statistics.median(float(answer[-1]) for answer in answers), same
