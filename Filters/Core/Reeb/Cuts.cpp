#include "Core/Reeb/Cuts.h"

#include "Core/Gaps/TornFlood.h"
#include "Core/Mesh/Order.h"
#include "Core/Reeb/ContourFlood.h"
#include "Core/Support/Intrinsics.h"
#include "Core/Support/Parallel.h"

namespace lst::internal {
namespace {

/// Marks are kept so that the nearest cut has the highest, and 0 is none.
Index markBelow(Index cut) {
  return cut + 1;
}

Index markAbove(Index cut) {
  return ~cut;
}

void raise(Index& mark, Index value) {
  const AtomicRef<Index> shared(mark);
  Index seen = shared.load(std::memory_order_relaxed);
  while (seen < value && !shared.compare_exchange_weak(seen, value, std::memory_order_relaxed)) {
  }
}

} // namespace

Cutter::Cutter(const Domain& domain, MeshSteps mesh, const Monitor& monitor, EdgeSet watched)
    : domain_(domain), monitor_(monitor), mesh_(std::move(mesh)), watched_(std::move(watched)) {
  if (!mesh_.numberingProvesNoCycles)
    suspects_ = findSuspects(domain, mesh_, monitor);
  cutOfStep_.assign(suspects_.steps.size(), noIndex);
}

Index Cutter::findStep(Index point, Index neighbour, bool upward) const {
  if (!isJunction_[point])
    return noIndex;
  const auto& junction = *std::partition_point(mesh_.junctions.begin(), mesh_.junctions.end(),
                                               [&](const auto& other) { return other.vertex < point; });
  const auto* begin = mesh_.steps.data() + (upward ? junction.firstUpperStep() : junction.firstStep);
  const auto* end = mesh_.steps.data() + (upward ? junction.endStep() : junction.firstUpperStep());
  const auto* step = std::partition_point(begin, end, [&](const auto& other) { return other.neighbour < neighbour; });
  return step != end && step->neighbour == neighbour ? Index(step - mesh_.steps.data()) : noIndex;
}

void Cutter::markEdge(Index upper, Index lower, Index cut, Index saddle) {
  if (!watched_.empty() && isWatched_[lower] && std::ranges::binary_search(watched_, edgeKey(lower, upper))) {
    const std::lock_guard lock(crossingsMutex_);
    crossings_.emplace_back(edgeKey(lower, upper), cut);
  }
  if (mesh_.up[lower] == upper)
    raise(cutAbove_[lower], markAbove(cut));
  if (const Index step = findStep(lower, upper, true); step != noIndex)
    raise(cutOnStep_[step], markAbove(cut));
  // The saddle's own steps pass to the cap, which is below the cut.
  if (upper == saddle)
    return;
  if (mesh_.down[upper] == lower)
    raise(cutBelow_[upper], markBelow(cut));
  if (const Index step = findStep(upper, lower, false); step != noIndex)
    raise(cutOnStep_[step], markBelow(cut));
}

void Cutter::cut(const std::function<bool(Index)>& isChosen) {
  if (TornLinks::applies(domain_))
    cutWith<TornFlood>(isChosen);
  else
    cutWith<ContourFlood>(isChosen);
}

template <class Flood>
void Cutter::cutWith(const std::function<bool(Index)>& isChosen) {
  const auto makeMarks = [&] {
    cutBelow_.assign(mesh_.down.size(), 0);
    cutAbove_.assign(mesh_.down.size(), 0);
    cutOnStep_.assign(mesh_.steps.size(), 0);
    isJunction_.resize(mesh_.down.size());
    for (const auto& junction : mesh_.junctions)
      isJunction_[junction.vertex] = true;
    std::ranges::sort(watched_);
    isWatched_.resize(watched_.empty() ? 0 : mesh_.down.size());
    for (const std::uint64_t edge : watched_)
      isWatched_[edge >> 32] = true;
  };
  // In the order of their points, for the cache's sake.
  const Buffer<Index> order =
      sortByKey(suspects_.size(), true, monitor_, [&](std::size_t suspect) { return suspects_.junctions[suspect]; });
  forEachChunk(order.size(), order.size() / 256 + 1, monitor_, [&](std::size_t begin, std::size_t end) {
    Flood flood(domain_, monitor_);
    std::vector<Index> starts;
    for (const Index suspect : std::span(&order[begin], end - begin)) {
      const Index saddle = mesh_.junctions[suspects_.junctions[suspect]].vertex;
      if (!isChosen(saddle))
        continue;
      starts.clear();
      for (const Index step : suspects_.stepsOf(suspect))
        starts.push_back(mesh_.steps[step].neighbour);
      flood.run(saddle, starts);

      const Index first = suspects_.starts[suspect];
      Id cuts = 0;
      for (Index front = 0; front < starts.size(); ++front) {
        if (const Index contour = flood.contourOf(front); contour != flood.remainingContour()) {
          cutOfStep_[first + front] = first + contour;
          cuts += Id(contour == front);
        }
      }
      if (cuts == 0)
        continue;
      cutCount_ += cuts;
      std::call_once(marksMade_, makeMarks);
      flood.forEachFinishedEdge(
          [&](Index upper, Index lower, Index contour) { markEdge(upper, lower, first + contour, saddle); });
    }
  });
}

CutMesh Cutter::finish() && {
  if (cutCount_ == 0)
    return {std::move(mesh_), {}, {}};

  struct Cap {
    Index junction;
    Index step;
    Index maximum;
    Index cut;
  };
  std::vector<Cap> caps;
  Buffer<Index> saddleOfCut(cutOfStep_.size());
  Buffer<Index> maximumOfCut(cutOfStep_.size());
  for (std::size_t suspect = 0; suspect < suspects_.size(); ++suspect) {
    for (Index cut = suspects_.starts[suspect]; cut < suspects_.starts[suspect + 1]; ++cut) {
      if (cutOfStep_[cut] != cut)
        continue;
      saddleOfCut[cut] = mesh_.junctions[suspects_.junctions[suspect]].vertex;
      maximumOfCut[cut] = PathEnds::endAt(mesh_.maximumCount++);
      caps.push_back({suspects_.junctions[suspect], suspects_.steps[cut], maximumOfCut[cut], cut});
    }
  }

  const auto redirect = [&](Index& target, Index mark, bool upward) {
    if (mark != 0)
      target = upward ? maximumOfCut[~mark] : saddleOfCut[mark - 1];
  };
  forEachIndex(mesh_.down.size(), monitor_, [&](std::size_t point) {
    redirect(mesh_.down[point], cutBelow_[point], false);
    redirect(mesh_.up[point], cutAbove_[point], true);
  });
  forEachIndex(mesh_.junctions.size(), monitor_, [&](std::size_t j) {
    for (Index step = mesh_.junctions[j].firstStep; step < mesh_.junctions[j].endStep(); ++step)
      redirect(mesh_.steps[step].target, cutOnStep_[step], step >= mesh_.junctions[j].firstUpperStep());
  });

  CutMesh result;
  std::ranges::sort(caps, {}, &Cap::step);
  Buffer<Index> placeOfCut(crossings_.empty() ? 0 : cutOfStep_.size());
  for (Index place = 0; place < caps.size() && !crossings_.empty(); ++place)
    placeOfCut[caps[place].cut] = place;
  for (const auto& [edge, cut] : crossings_)
    result.crossings.emplace_back(edge, placeOfCut[cut]);
  Buffer<MeshSteps::MeshJunction> junctions;
  junctions.reserve(mesh_.junctions.size() + caps.size());
  auto cap = caps.begin();
  for (Index j = 0; j < mesh_.junctions.size(); ++j) {
    auto junction = mesh_.junctions[j];
    for (; cap != caps.end() && cap->junction == j; ++cap) {
      const MeshSteps::Step down = mesh_.steps[cap->step];
      result.caps.push_back(Index(junctions.size()));
      result.cuts.push_back({junction.vertex, down.neighbour});
      junctions.push_back({junction.vertex, Index(mesh_.steps.size()), 1, 0, true});
      mesh_.steps.insert(mesh_.steps.end(), {down, {noIndex, cap->maximum}});
      junction.pinned = true;
    }
    junctions.push_back(junction);
  }

  for (std::size_t i = 0; i < cutOfStep_.size(); ++i)
    if (cutOfStep_[i] != noIndex)
      mesh_.steps[suspects_.steps[i]].target = noIndex;
  // A saddle's own path takes a step that was not cut.
  for (std::size_t c = 0; c < caps.size(); ++c) {
    if (c > 0 && caps[c].junction == caps[c - 1].junction)
      continue;
    const auto& saddle = mesh_.junctions[caps[c].junction];
    Index step = saddle.firstStep;
    while (mesh_.steps[step].target == noIndex)
      ++step;
    mesh_.down[saddle.vertex] = mesh_.steps[step].target;
  }
  mesh_.junctions = std::move(junctions);
  result.steps = std::move(mesh_);
  return result;
}

} // namespace lst::internal
