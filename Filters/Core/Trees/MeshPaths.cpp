#include "Core/Trees/MeshPaths.h"

#include "Core/Gaps/TornSteps.h"
#include "Core/Links/GridMasks.h"
#include "Core/Mesh/Neighbours.h"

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

/// Finds the steps of one chunk's points.
class StepFinder {
public:
  StepFinder(const Domain& domain, MeshSteps& mesh, std::atomic<bool>& noCycles)
      : domain_(domain), mesh_(mesh), noCycles_(noCycles), link_(domain.complex()) {}

  void addByLink(Index point, std::size_t chunk = 0, const LinkInspector& inspector = {}) {
    link_.build(point);
    if (link_.isUnused()) {
      mesh_.down[point] = mesh_.up[point] = noIndex;
      return;
    }
    if (noCycles_.load(std::memory_order_relaxed)) {
      link_.divide([point](Index neighbour) { return neighbour < point; });
      if (!link_.isWhole(true))
        noCycles_ = false;
    }
    link_.divideAt(domain_.field(), point);
    for (const bool side : {false, true}) {
      sides_[int(side)].clear();
      link_.appendRepresentatives(side, sides_[int(side)]);
    }
    addSides(point, inspector && inspector(chunk, link_, int(sides_[0].size()), int(sides_[1].size())));
  }

  /// Stays one point ahead, so that the values around it arrive in time, however the mesh is numbered.
  void addByNeighbours(std::span<const Index> points) {
    std::array<Neighbours, 2> both;
    const auto* values = static_cast<const char*>(domain_.field().data());
    const std::size_t valueSize = sizeOf(domain_.field().type());
    for (std::size_t i = 0; i <= points.size(); ++i) {
      Neighbours& next = both[i % 2];
      const Neighbours& present = both[1 - i % 2];
      next.clear();
      if (i < points.size())
        domain_.complex().neighbours(points[i], present, next);
      if (!next.isShifted())
        for (const Index neighbour : next.points())
          prefetch(values + neighbour * valueSize);
      if (!present.empty())
        add(present);
      else if (i > 0)
        addByLink(points[i - 1]);
    }
  }

  std::vector<MeshSteps::MeshJunction> junctions;
  std::vector<MeshSteps::Step> steps;

private:
  void add(const Neighbours& around) {
    const Index point = around.centre();
    if (!around.isShifted() && noCycles_.load(std::memory_order_relaxed)) {
      Neighbours::Mask earlier = around.select([point](Index neighbour) { return neighbour < point; });
      if (earlier != 0)
        around.takeComponent(earlier);
      if (earlier != 0)
        noCycles_ = false;
    }
    const Neighbours::Mask upper = domain_.field().visit([&](const auto* values) {
      return around.select([&, value = values[point]](Index neighbour) {
        return (int(values[neighbour] > value) | (int(values[neighbour] == value) & int(neighbour > point))) != 0;
      });
    });
    const bool isAsLast = around.isShifted() && upper == lastUpper_;
    for (const int side : {0, 1}) {
      std::vector<Index>& lowest = sides_[side];
      if (isAsLast) {
        for (Index& neighbour : lowest)
          neighbour += point - lastPoint_;
        continue;
      }
      lowest.clear();
      for (Neighbours::Mask part = side == 1 ? upper : around.all() ^ upper; part != 0;)
        lowest.push_back(around.takeComponent(part));
      if (lowest.size() > 1)
        std::sort(lowest.begin(), lowest.end());
    }
    lastPoint_ = point;
    lastUpper_ = upper;
    addSides(point, false);
  }

  void addSides(Index point, bool pinned) {
    const auto& [lower, upper] = sides_;
    mesh_.down[point] = lower.empty() ? noIndex : lower.front();
    mesh_.up[point] = upper.empty() ? noIndex : upper.back();
    if (!pinned && lower.size() == 1 && upper.size() == 1)
      return;
    junctions.push_back({point, 0, int(lower.size()), int(upper.size()), pinned || lower.empty() || upper.empty()});
    for (const std::vector<Index>& side : sides_) {
      if (side.empty())
        steps.push_back({noIndex, noIndex});
      for (const Index neighbour : side)
        steps.push_back({neighbour, neighbour});
    }
  }

  const Domain& domain_;
  MeshSteps& mesh_;
  std::atomic<bool>& noCycles_;
  Link link_;
  /// Of the last point: the lowest id in each component of its lower link, and of its upper link.
  std::array<std::vector<Index>, 2> sides_;
  Index lastPoint_ = 0;
  Neighbours::Mask lastUpper_ = 0;
};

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
    const std::vector<Index> points = settlePlainPoints(domain, Index(begin), Index(end), mesh);
    StepFinder finder(domain, mesh, noCycles);
    if (inspector)
      for (const Index point : points)
        finder.addByLink(point, chunk, inspector);
    else
      finder.addByNeighbours(points);
    collector.junctions.set(chunk, finder.junctions);
    collector.steps.set(chunk, finder.steps);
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
