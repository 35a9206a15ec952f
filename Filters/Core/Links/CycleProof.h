// Internal. A proof that a mesh has no cycles, which comes almost free with a pass over all links.
#pragma once

#include "Core/Links/Link.h"
#include "Core/Mesh/Neighbours.h"
#include "Core/Support/Buffer.h"

namespace lst::internal {

/// If each point's earlier neighbours are connected in its link, adding the points one by one never closes a cycle.
/// Any order will do. That of the ids suits a structured mesh, and that along a slope any convex one.
class CycleProof {
public:
  /// Chooses the order.
  CycleProof(const Domain& domain, const Monitor& monitor);

  /// Any thread may call these. The first changes the link's sides.
  void check(Link& link);
  /// This serves a whole run only while heights() is null.
  void check(const Neighbours& around) {
    if (!holds())
      return;
    Neighbours::Mask earlier = heights_.empty() ? around.select([&](Index point) { return point < around.centre(); })
                                                : around.all() ^ around.above(heights_.data());
    if (earlier != 0)
      around.takeComponent(earlier);
    if (earlier != 0)
      holds_ = false;
  }
  /// Null unless check() will read an entry for each neighbour.
  const float* heights() const { return heights_.empty() || !holds() ? nullptr : heights_.data(); }

  /// True so far. It is a proof once the points that may fail have been checked.
  bool holds() const { return holds_.load(std::memory_order_relaxed); }

private:
  /// Empty for the order of ids.
  Buffer<float> heights_;
  std::atomic<bool> holds_ = true;
};

} // namespace lst::internal
