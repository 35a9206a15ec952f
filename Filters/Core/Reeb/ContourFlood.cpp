#include "Core/Reeb/ContourFlood.h"

namespace lst::internal {

void ContourFlood::reach(Index upper, Index lower, Index front, bool done) {
  const Index position = positions_.numberOf(edgeKey(upper, lower));
  if (position == edges_.size()) {
    edges_.push_back({upper, lower, front});
    if (!done)
      queue(front, position);
  }
  Index& value = edges_[position].front;
  meet(front, value & ~doneFlag);
  value |= done ? doneFlag : 0;
}

void ContourFlood::advance(Index front, Edge edge) {
  // One step takes the whole patch of the contour around one end of the edge.
  const bool fromAbove = worksFromAbove(edge.upper, edge.lower);
  const Index pivot = fromAbove ? edge.upper : edge.lower;
  link_.build(pivot);
  link_.divideAt(domain_.field(), level_);
  const auto labels = link_.labelComponents();
  const Index patch = labels[link_.localOf(fromAbove ? edge.lower : edge.upper)];

  const auto reachPair = [&](Index near, Index far, bool done) {
    const Index a = link_.point(near);
    const Index b = link_.point(far);
    reach(fromAbove ? a : b, fromAbove ? b : a, front, done);
  };
  for (Index far = 1; far < link_.size(); ++far)
    if (labels[far] == patch)
      reachPair(0, far, true);
  link_.forEachEdge([&](Index far) { return labels[far] == patch; },
                    [&](Index far, Index near) {
                      if (labels[near] != patch)
                        reachPair(near, far, false);
                    });
}

void ContourFlood::flood(Index level, Index upper, std::span<const Index> starts, Index enough) {
  level_ = level;
  positions_.clear(64);
  edges_.clear();
  start(Index(starts.size()));
  for (Index front = 0; front < starts.size(); ++front)
    reach(upper, starts[front], front, false);
  spread(enough, [&](Index front, Index position) {
    if ((edges_[position].front & doneFlag) == 0)
      advance(front, edges_[position]);
  });
}

} // namespace lst::internal
