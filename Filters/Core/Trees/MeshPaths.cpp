#include "Core/Trees/MeshPaths.h"

#include "Core/Gaps/TornSteps.h"
#include "Core/Links/CycleProof.h"
#include "Core/Links/GridMasks.h"
#include "Core/Trees/RunSteps.h"

#include <tbb/enumerable_thread_specific.h>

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
  StepFinder(const Domain& domain, MeshSteps& mesh, CycleProof& proof, RunSteps& run)
      : domain_(domain), mesh_(mesh), proof_(proof), link_(domain.complex()), run_(run) {}

  void addByLink(Index point, std::size_t chunk = 0, const LinkInspector& inspector = {}) {
    link_.build(point);
    if (link_.isUnused()) {
      mesh_.down[point] = mesh_.up[point] = noIndex;
      return;
    }
    proof_.check(link_);
    link_.divideAt(domain_.field(), point);
    for (const bool side : {false, true}) {
      sides_[int(side)].clear();
      link_.appendRepresentatives(side, sides_[int(side)]);
    }
    addSides(point, inspector && inspector(chunk, link_, int(sides_[0].size()), int(sides_[1].size())));
  }

  /// Stays one run ahead, so that the values around it arrive in time, however the mesh is numbered.
  void addByNeighbours(std::span<const Index> points) {
    std::array<Neighbours, 2> both;
    Neighbours* present = both.data();
    Neighbours* next = present + 1;
    for (findNeighbours(points, *present); !points.empty(); std::swap(present, next)) {
      const Index point = points.front();
      points = points.subspan(present->runLength());
      findNeighbours(points, *next);
      present->empty() ? addByLink(point) : addRun(*present);
    }
  }

  std::vector<MeshSteps::MeshJunction> junctions;
  std::vector<MeshSteps::Step> steps;

private:
  void findNeighbours(std::span<const Index> points, Neighbours& result) const {
    result.clear();
    if (points.empty())
      return;
    const float* heights = proof_.heights();
    const auto longest = Index(std::min(points.size(), RunSteps::longestRun));
    const bool mayRun = !heights && points[longest - 1] - points[0] == longest - 1;
    domain_.complex().neighbours(points[0], mayRun ? longest : 1, result);
    for (const Index neighbour : result.points()) {
      prefetch(static_cast<const char*>(domain_.field().data()) + neighbour * valueSize_);
      if (heights)
        prefetch(heights + neighbour);
    }
  }

  void addRun(const Neighbours& around) {
    proof_.check(around);
    if (!RunSteps::suits(around)) {
      for (Index shift = 0; shift < around.runLength(); ++shift)
        addPoint(around, shift,
                 domain_.field().visit([&](const auto* values) { return around.above(values + shift); }));
      return;
    }
    run_.load(around, domain_.field());
    for (Index shift = 0; shift < around.runLength(); ++shift) {
      const Index point = around.centre() + shift;
      if (run_.recall(shift, mesh_.down[point], mesh_.up[point]))
        continue;
      addPoint(around, shift, run_.above(shift));
      if (sides_[0].size() == 1 && sides_[1].size() == 1)
        run_.remember(shift, mesh_.down[point], mesh_.up[point]);
    }
  }

  void addPoint(const Neighbours& around, Index shift, Neighbours::Mask upper) {
    for (const int side : {0, 1}) {
      std::vector<Index>& lowest = sides_[side];
      lowest.clear();
      for (Neighbours::Mask part = side == 1 ? upper : around.all() ^ upper; part != 0;)
        lowest.push_back(around.takeComponent(part) + shift);
      if (lowest.size() > 1)
        std::sort(lowest.begin(), lowest.end());
    }
    addSides(around.centre() + shift, false);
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
  CycleProof& proof_;
  Link link_;
  /// Of the last point: the lowest id in each component of its lower link, and of its upper link.
  std::array<std::vector<Index>, 2> sides_;
  RunSteps& run_;
  std::size_t valueSize_ = sizeOf(domain_.field().type());
};

} // namespace

StepCollector::StepCollector(std::size_t pointCount)
    : junctions(chunkCount(pointCount, meshChunkSize)), steps(chunkCount(pointCount, meshChunkSize)) {
  PathEnds::checkSize(pointCount);
  mesh.down.resize(pointCount);
  mesh.up.resize(pointCount);
}

MeshSteps StepCollector::finish(const Monitor& monitor) && {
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
  CycleProof proof(domain, monitor);
  tbb::enumerable_thread_specific<RunSteps> runs;

  forEachChunk(pointCount, meshChunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    const std::size_t chunk = begin / meshChunkSize;
    const std::vector<Index> points = settlePlainPoints(domain, Index(begin), Index(end), mesh);
    StepFinder finder(domain, mesh, proof, runs.local());
    if (inspector)
      for (const Index point : points)
        finder.addByLink(point, chunk, inspector);
    else
      finder.addByNeighbours(points);
    collector.junctions.set(chunk, finder.junctions);
    collector.steps.set(chunk, finder.steps);
  });
  mesh.numberingProvesNoCycles = proof.holds();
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
  runs.resize(end - begin);
  std::size_t count = 0;
  Run last = {};
  for (Index point = begin, next = begin; point < end; point = next) {
    next = down_.endOfRun(point, end, up_);
    const Index minimum = down_.follow(point);
    const Run run =
        PathEnds::endAt(minimum) == noIndex ? Run{next, noIndex, noIndex} : Run{next, minimum, up_.follow(point)};
    const bool goesOn = count > 0 && run.minimum == last.minimum && run.maximum == last.maximum;
    count += std::size_t(!goesOn);
    runs[count - 1] = last = run;
  }
  runs.resize(count);
}

} // namespace lst::internal
