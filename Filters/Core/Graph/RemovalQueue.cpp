#include "Core/Graph/RemovalQueue.h"

#include <algorithm>
#include <cmath>

namespace lst::internal {

RemovalQueue::RemovalQueue(std::span<const Candidate> first) {
  std::uint64_t most = 0;
  for (const Candidate& candidate : first) {
    if (candidate.weight > 0 && candidate.weight < HUGE_VAL) {
      least_ = std::min(least_, candidate.bits());
      most = std::max(most, candidate.bits());
    }
  }
  // Fewer buckets are quicker to fill, and smaller ones to sort.
  const auto steps = std::uint64_t(4 * std::sqrt(double(first.size()))) + 1;
  const std::uint64_t span = most - std::min(least_, most);
  shift_ = int(std::bit_width(span / steps));
  buckets_.resize((span >> shift_) + 3);
  for (const Candidate& candidate : first)
    push(candidate);
}

void RemovalQueue::sortOpen() {
  std::sort(open_.begin(), open_.end(), std::greater<>());
}

} // namespace lst::internal
