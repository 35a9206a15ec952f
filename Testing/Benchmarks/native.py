"""Times the core alone, and the yardsticks, through Yardsticks.cpp."""
import ctypes
import os
from ctypes import c_double, c_int64, c_void_p

import numpy as np

JOBS = ["paths", "sweep", "divide and conquer", "trilinear", "loop surgery"]
PHASES = ["mesh", "paths", "trees", "arcs", "labels"]
VALUE_TYPES = ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8"]

library = ctypes.CDLL(os.path.join(os.environ["LST_BUILD_DIR"], "Testing", "Benchmarks", "liblst_yardsticks.so"))
library.timeSort.restype = library.timePass.restype = library.timeFill.restype = c_double


class Workload(ctypes.Structure):
    _fields_ = [("values", c_void_p), ("valueType", c_int64), ("pointCount", c_int64), ("gridSize", c_int64 * 3),
                ("rows", c_void_p), ("rowCount", c_int64), ("width", c_int64)]


class Timing(ctypes.Structure):
    _fields_ = [("phaseEnds", c_double * 5), ("arcs", c_int64), ("loops", c_int64)]

    @property
    def seconds(self):
        return self.phaseEnds[4]

    @property
    def phases(self):
        return dict(zip(PHASES, np.diff([0, *self.phaseEnds])))


def borrow(workload):
    values, rows = workload.values, workload.rows
    assert values.flags.c_contiguous and (rows is None or rows.flags.c_contiguous and rows.dtype == np.int64)
    mesh = (values.shape[::-1], None, 0, 0) if rows is None else ((0, 0, 0), rows.ctypes.data, *rows.shape)
    return ctypes.byref(Workload(values.ctypes.data, VALUE_TYPES.index(values.dtype.str[1:]), values.size, *mesh))


def sort_seconds(workload):
    return library.timeSort(borrow(workload))


def pass_seconds(workload):
    return min(library.timePass(borrow(workload), ctypes.byref(c_int64())) for _ in range(3))


def fill_seconds(workload, threads):
    return library.timeFill(borrow(workload), threads)


def has_simplices(workload):
    """The core alone takes only grids and simplices. Other cells are first split by the filter."""
    return workload.rows is None or workload.rows.shape[1] <= 4


def core(workload, threads, job="paths", segment=True):
    timing = Timing()
    library.timeCore(borrow(workload), JOBS.index(job), threads, int(segment), ctypes.byref(timing))
    return timing


def critical_and_visited(workload):
    critical, visited = c_int64(), c_int64()
    library.countVisits(borrow(workload), ctypes.byref(critical), ctypes.byref(visited))
    return critical.value, visited.value
