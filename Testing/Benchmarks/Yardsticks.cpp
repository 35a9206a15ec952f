// The C interface through which the benchmarks time the core on the same memory as the filters.
#include "Core/Support/Parallel.h"
#include "Core/Trees/MeshPaths.h"
#include "lst/Topology.h"

#include <tbb/task_arena.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numeric>

namespace {

using namespace lst;

class Stopwatch {
public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// Mirrored in native.py.
struct Workload {
  const void* values;
  Id valueType;
  Id pointCount;
  std::array<Id, 3> gridSize;
  const std::int64_t* rows;
  Id rowCount;
  Id width;

  Field field() const { return {values, ValueType(valueType), pointCount}; }
  Domain domain() const {
    if (!rows)
      return {Grid{gridSize}, field()};
    return {Simplices{int(width), std::span(rows, rowCount * width)}, field()};
  }
};

struct Timing {
  /// When the mesh, the paths, the trees, the arcs and the segmentation were done.
  std::array<double, 5> phaseEnds;
  Id arcCount;
  Id loopCount;
};

/// Mirrored in native.py.
enum class Job { Paths, Sweep, DivideAndConquer, Trilinear, LoopSurgery };

Graph runJob(Job job, const Domain& domain, std::span<ArcId> segmentation, const Monitor& monitor) {
  if (job == Job::LoopSurgery)
    return reebGraph(domain, ReebAlgorithm::LoopSurgery, segmentation, monitor);
  TreeOptions options;
  if (job == Job::Trilinear)
    options.interpolation = Interpolation::Trilinear;
  else if (job != Job::Paths)
    options.algorithm = job == Job::Sweep ? TreeAlgorithm::Sweep : TreeAlgorithm::DivideAndConquer;
  return contourTree(domain, options, segmentation, monitor);
}

} // namespace

extern "C" {

double timeSort(const Workload* workload) {
  return workload->field().visit([&]<class T>(const T* values) {
    std::vector<std::pair<T, std::uint32_t>> pairs;
    for (std::uint32_t point = 0; point < workload->pointCount; ++point)
      if (!std::isnan(double(values[point])))
        pairs.emplace_back(values[point], point);
    const Stopwatch watch;
    std::sort(pairs.begin(), pairs.end());
    return pairs.front() <= pairs.back() ? watch.seconds() : -1;
  });
}

/// One thread reads the values and the cells once.
double timePass(const Workload* workload, std::uint64_t* sum) {
  const Stopwatch watch;
  *sum = workload->field().visit([&](const auto* values) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(values);
    return std::accumulate(bytes, bytes + workload->pointCount * sizeof(*values), std::uint8_t(0), std::bit_xor<>());
  });
  *sum += std::accumulate(workload->rows, workload->rows + workload->rowCount * workload->width, std::int64_t(0));
  return watch.seconds();
}

/// The least that a segmentation can cost: writing a label for each point into new memory.
double timeFill(const Workload* workload, int threads) {
  return tbb::task_arena(threads).execute([&] {
    const Stopwatch watch;
    const auto labels = internal::filledBuffer<ArcId>(workload->pointCount, 1, {});
    return labels.back() == 1 ? watch.seconds() : -1;
  });
}

void timeCore(const Workload* workload, int job, int threads, int segment, Timing* timing) {
  tbb::task_arena(threads).execute([&] {
    *timing = {};
    const Stopwatch watch;
    const Domain domain = workload->domain();
    timing->phaseEnds[0] = watch.seconds();
    // The progress that the core reports at the end of each phase.
    const Monitor monitor([&](double fraction) {
      for (const auto& [phase, reached] : {std::pair(1, 0.35), {2, 0.55}, {3, 0.7}})
        if (fraction >= reached && timing->phaseEnds[phase] == 0)
          timing->phaseEnds[phase] = watch.seconds();
      return true;
    });
    internal::Buffer<ArcId> segmentation(segment != 0 ? workload->pointCount : 0);
    const Graph graph = runJob(Job(job), domain, segmentation, monitor);
    timing->phaseEnds[4] = watch.seconds();
    timing->arcCount = Id(graph.arcs.size());
    timing->loopCount = countLoops(graph);
  });
}

/// The critical points, and the points that the monotone paths down from them pass on an explicit mesh.
void countVisits(const Workload* workload, Id* critical, Id* visited) {
  const internal::MeshSteps mesh = internal::findMeshSteps(workload->domain(), {});
  std::vector<bool> seen(workload->pointCount);
  for (const auto& junction : mesh.junctions) {
    seen[junction.vertex] = true;
    for (auto step = junction.firstStep; step < junction.firstUpperStep(); ++step)
      for (auto point = mesh.steps[step].target; point < seen.size() && !seen[point]; point = mesh.down[point])
        seen[point] = true;
  }
  *critical = Id(mesh.junctions.size());
  *visited = std::count(seen.begin(), seen.end(), true);
}
}
