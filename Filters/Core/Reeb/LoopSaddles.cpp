#include "Core/Reeb/LoopSaddles.h"

#include "Core/Mesh/Order.h"
#include "Core/Support/Parallel.h"
#include "Core/Support/UnionFind.h"

namespace lst::internal {
namespace {

/// By step, the minimums below the saddles. Following paths shortens them, and the cuts need their first edges. So the
/// paths are only read, unless that takes longer than making a copy to shorten.
Buffer<Index> followLowerSteps(const MeshSteps& mesh, std::span<const Index> saddles, const Monitor& monitor) {
  Buffer<Index> minimumOfStep(mesh.steps.size());
  const auto followAll = [&](const auto& follow) {
    forEachChunk(saddles.size(), 256, monitor, [&](std::size_t begin, std::size_t end) {
      std::size_t allowance = (end - begin) * mesh.down.size() / saddles.size();
      for (const Index saddle : saddles.subspan(begin, end - begin))
        for (Index step = mesh.junctions[saddle].firstStep; step < mesh.junctions[saddle].firstUpperStep(); ++step)
          minimumOfStep[step] = follow(mesh.steps[step].target, allowance);
    });
  };
  std::atomic<bool> isTooLong = false;
  followAll([&](Index next, std::size_t& allowance) {
    for (; next < PathEnds::endFlag && allowance > 0; --allowance)
      next = mesh.down[next];
    if (next < PathEnds::endFlag)
      isTooLong = true;
    return next ^ PathEnds::endFlag;
  });
  if (isTooLong) {
    PathEnds down;
    down.entries().resize(mesh.down.size());
    forEachIndex(mesh.down.size(), monitor, [&](std::size_t point) { down.entries()[point] = mesh.down[point]; });
    followAll([&](Index next, std::size_t& /*allowance*/) { return down.follow(next); });
  }
  return minimumOfStep;
}

} // namespace

Suspects findSuspects(const Domain& domain, const MeshSteps& mesh, const Monitor& monitor) {
  Buffer<Index> saddles;
  Buffer<Index> points;
  for (Index junction = 0; junction < mesh.junctions.size(); ++junction) {
    if (mesh.junctions[junction].lowerCount > 1) {
      saddles.push_back(junction);
      points.push_back(mesh.junctions[junction].vertex);
    }
  }
  const Buffer<Index> order = sortByValue(domain.field(), points, monitor);

  const Buffer<Index> minimumOfStep = followLowerSteps(mesh, saddles, monitor);

  Suspects suspects;
  suspects.componentCount = mesh.minimumCount;
  UnionFind components(mesh.minimumCount);
  std::vector<std::pair<Index, Index>> stepsByComponent;
  for (std::size_t i = 0; i < order.size(); ++i) {
    checkSometimes(monitor, i);
    const Index saddle = saddles[order[i]];
    const auto& junction = mesh.junctions[saddle];
    stepsByComponent.clear();
    for (Index step = junction.firstStep; step < junction.firstUpperStep(); ++step)
      stepsByComponent.emplace_back(components.find(minimumOfStep[step]), step);
    std::sort(stepsByComponent.begin(), stepsByComponent.end());
    for (auto group = stepsByComponent.begin(); group != stepsByComponent.end();) {
      const auto end =
          std::find_if(group, stepsByComponent.end(), [&](auto& other) { return other.first != group->first; });
      suspects.componentCount -= Id(components.unite(stepsByComponent.front().first, group->first));
      if (end - group > 1) {
        for (; group != end; ++group)
          suspects.steps.push_back(group->second);
        suspects.junctions.push_back(saddle);
        suspects.starts.push_back(Index(suspects.steps.size()));
      }
      group = end;
    }
  }
  return suspects;
}

} // namespace lst::internal
