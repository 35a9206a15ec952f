#include "Core/Trees/MeshPaths.h"

#include "Core/Gaps/TornSteps.h"
#include "Core/Links/GridMasks.h"

#include <numeric>

namespace lst::internal {
namespace {

void numberStepsAndExtrema(MeshSteps& mesh, const Monitor& monitor) {
  Index stepCount = 0;
  for (auto& junction : mesh.junctions) {
    checkSometimes(monitor, &junction - mesh.junctions.data());
    junction.firstStep = stepCount;
    stepCount = junction.endStep();
    if (junction.lowerCount == 0)
      mesh.down[junction.vertex] = mesh.steps[junction.firstStep].target = PathEnds::endAt(mesh.minimumCount++);
    if (junction.upperCount == 0)
      mesh.up[junction.vertex] = mesh.steps[junction.firstUpperStep()].target = PathEnds::endAt(mesh.maximumCount++);
  }
}

/// On a grid with gaps, finds the steps of the points that need no link: the unused ones, and the regular ones that are
/// away from gaps and sides. Returns the others. On any other complex that is all points.
std::vector<Index> settlePlainPoints(const Domain& domain, Index begin, Index end, MeshSteps& mesh) {
  std::vector<Index> others;
  const GridComplex* grid = domain.complex().asGrid();
  if (!grid || domain.dimension() == 0) {
    others.resize(end - begin);
    std::iota(others.begin(), others.end(), begin);
    return others;
  }
  const LinkTable& links = LinkTable::simplicial();
  const GridNeighbours neighbours(*grid);
  std::array<LinkMask, meshChunkSize> above;
  findUpperNeighbours(domain.field(), neighbours, begin, end, above.data());
  for (Index point = begin; point < end;) {
    auto at = grid->coordinates(point);
    for (; at[0] < grid->size()[0] && point < end; ++at[0], ++point) {
      if (grid->starState(point) == StarState::Empty) {
        mesh.down[point] = mesh.up[point] = noIndex;
        continue;
      }
      const LinkMask upper = neighbours.existing(at) & above[point - begin];
      const LinkMask lower = neighbours.existing(at) ^ upper;
      if (grid->starState(point) == StarState::Whole && !neighbours.isOnSide(at) && links.isConnected(lower) &&
          links.isConnected(upper)) {
        mesh.down[point] = neighbours.first(point, lower);
        mesh.up[point] = neighbours.first(point, upper);
      } else {
        others.push_back(point);
      }
    }
  }
  return others;
}

} // namespace

StepCollector::StepCollector(std::size_t pointCount)
    : junctions(chunkCount(pointCount, meshChunkSize)), steps(chunkCount(pointCount, meshChunkSize)) {
  PathEnds::checkSize(pointCount);
  mesh.down.resize(pointCount);
  mesh.up.resize(pointCount);
}

MeshSteps StepCollector::finish(const Monitor& monitor) && {
  mesh.numberingProvesNoCycles = noCycles;
  mesh.junctions = std::move(junctions).join(monitor);
  mesh.steps = std::move(steps).join(monitor);
  PathEnds::checkSize(mesh.steps.size());
  numberStepsAndExtrema(mesh, monitor);
  return std::move(mesh);
}

MeshSteps findMeshSteps(const Domain& domain, const Monitor& monitor, const LinkInspector& inspector) {
  if (TornLinks::applies(domain) && !inspector)
    return findTornSteps(domain, monitor);
  const std::size_t pointCount = domain.pointCount();
  StepCollector collector(pointCount);
  MeshSteps& mesh = collector.mesh;
  std::atomic<bool>& noCycles = collector.noCycles;

  forEachChunk(pointCount, meshChunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    const std::size_t chunk = begin / meshChunkSize;
    Link link(domain.complex());
    std::vector<MeshSteps::MeshJunction> junctions;
    std::vector<MeshSteps::Step> steps;
    std::vector<Index> neighbours;
    // Appends one side's representatives, or noIndex for none, and returns their count.
    const auto appendSide = [&](bool side) {
      const std::size_t start = neighbours.size();
      link.appendRepresentatives(side, neighbours);
      const int count = int(neighbours.size() - start);
      if (count == 0)
        neighbours.push_back(noIndex);
      return count;
    };
    for (const Index point : settlePlainPoints(domain, Index(begin), Index(end), mesh)) {
      link.build(point);
      if (link.isUnused()) {
        mesh.down[point] = mesh.up[point] = noIndex;
        continue;
      }
      if (noCycles.load(std::memory_order_relaxed)) {
        link.divide([point](Index neighbour) { return neighbour < point; });
        if (!link.isWhole(true))
          noCycles = false;
      }
      link.divideAt(domain.field(), point);
      neighbours.clear();
      const int lowerCount = appendSide(false);
      const int upperCount = appendSide(true);
      mesh.down[point] = neighbours.front();
      mesh.up[point] = neighbours.back();
      const bool pinned =
          (inspector && inspector(chunk, link, lowerCount, upperCount)) || lowerCount == 0 || upperCount == 0;
      if (pinned || neighbours.size() > 2) {
        junctions.push_back({point, 0, lowerCount, upperCount, pinned});
        for (const Index neighbour : neighbours)
          steps.push_back({neighbour, neighbour});
      }
    }
    collector.junctions.set(chunk, junctions);
    collector.steps.set(chunk, steps);
  });
  return std::move(collector).finish(monitor);
}

MeshPaths::MeshPaths(const Domain& domain, MeshSteps steps)
    : Paths(domain), junctions_(std::move(steps.junctions)), steps_(std::move(steps.steps)) {
  minimumCount_ = steps.minimumCount;
  maximumCount_ = steps.maximumCount;
  down_.entries() = std::move(steps.down);
  up_.entries() = std::move(steps.up);
}

void MeshPaths::read(Index junction, Junction& result) const {
  const auto& source = junctions_[junction];
  result.lowerCount = source.lowerCount;
  result.upperCount = source.upperCount;
  result.pinned = source.pinned;
  result.minima.clear();
  result.maxima.clear();
  result.upperNeighbours.clear();
  // A lower step that was cut off leads nowhere.
  for (Index step = source.firstStep; step < source.firstUpperStep(); ++step)
    if (steps_[step].target != noIndex)
      result.minima.push_back(down_.follow(steps_[step].target));
  for (Index step = source.firstUpperStep(); step < source.endStep(); ++step) {
    result.maxima.push_back(up_.follow(steps_[step].target));
    if (source.upperCount > 0)
      result.upperNeighbours.push_back(steps_[step].neighbour);
  }
}

void MeshPaths::findRuns(Index begin, Index end, std::vector<Run>& runs) const {
  runs.clear();
  for (Index point = begin; point < end; ++point) {
    if (point > begin && down_.endsAsPrevious(point) && up_.endsAsPrevious(point)) {
      ++runs.back().end;
      continue;
    }
    const Index minimum = down_.follow(point);
    runs.push_back(PathEnds::endAt(minimum) == noIndex ? Run{point + 1, noIndex, noIndex}
                                                       : Run{point + 1, minimum, up_.follow(point)});
  }
}

} // namespace lst::internal
