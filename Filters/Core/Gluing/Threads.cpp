#include "Core/Gluing/Threads.h"

namespace lst::internal {

Threads followThreads(const BorderSteps& border) {
  Threads threads;
  std::vector<bool> isLeft(border.up.size());
  for (auto [start, next] : border.departures) {
    if (next == border.up[start]) {
      if (isLeft[start])
        continue;
      isLeft[start] = true;
    }
    threads.points.push_back(start);
    while (next != noIndex) {
      threads.points.push_back(next);
      if (isLeft[next])
        break;
      isLeft[next] = true;
      next = border.up[next];
    }
    threads.starts.push_back(Index(threads.points.size()));
  }
  return threads;
}

Threads findThreads(const Domain& border, const Monitor& monitor) {
  const MeshSteps mesh = findMeshSteps(border, monitor);
  BorderSteps steps;
  for (const Index next : mesh.up)
    steps.up.push_back(next < PathEnds::endFlag ? next : noIndex);
  for (const auto& junction : mesh.junctions)
    for (Index step = junction.firstUpperStep(); step < junction.endStep(); ++step)
      if (junction.lowerCount == 0 || junction.upperCount > 1)
        steps.departures.push_back({junction.vertex, mesh.steps[step].neighbour});
  return followThreads(steps);
}

} // namespace lst::internal
