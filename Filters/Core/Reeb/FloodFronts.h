// Internal. The fronts of a flood, which take a step each in turn.
#pragma once

#include "Core/Support/Parallel.h"
#include "Core/Support/UnionFind.h"

namespace lst::internal {

/// Fronts that meet become one, and the flood ends as soon as at most one is still moving. So a false saddle costs
/// about the way around its handle, and a true one its smaller contours; the largest contour is never walked.
class FloodFronts {
public:
  /// Names the contour that a front lies on, by its first front.
  Index contourOf(Index front) { return contours_.find(front); }
  /// The one contour that was not walked to its end, or else any one.
  Index remainingContour() const { return remaining_; }

protected:
  explicit FloodFronts(const Monitor& monitor) : monitor_(monitor) {}

  void start(Index count) {
    contours_.reset(count);
    movingFronts_.assign(count, 1);
    movingContours_ = count;
    fronts_.resize(std::max<std::size_t>(fronts_.size(), count));
    turns_.clear();
    for (Index front = 0; front < count; ++front) {
      fronts_[front].queue.clear();
      fronts_[front].next = 0;
      turns_.push_back(front);
    }
  }

  void queue(Index front, Index item) { fronts_[front].queue.push_back(item); }

  void meet(Index front, Index other) {
    if (other == front)
      return;
    const Index a = contourOf(front);
    const Index b = contourOf(other);
    if (contours_.unite(a, b)) {
      movingContours_ -= Index(movingFronts_[b] > 0);
      movingFronts_[std::min(a, b)] = movingFronts_[a] + movingFronts_[b];
    }
  }

  /// Calls advance(front, item) for the items that were queued, until at most `enough` contours still move.
  template <class Advance>
  void spread(Index enough, Advance advance) {
    for (std::size_t turn = 0; movingContours_ > enough; turn = turn + 1 < turns_.size() ? turn + 1 : 0) {
      if (Front& front = fronts_[turns_[turn]]; front.next < front.queue.size()) {
        checkSometimes(monitor_, ++stepCount_);
        advance(turns_[turn], Index(front.queue[front.next++]));
        continue;
      }
      movingContours_ -= Index(--movingFronts_[contourOf(turns_[turn])] == 0);
      turns_[turn] = turns_.back();
      turns_.pop_back();
    }
    remaining_ = contourOf(turns_.empty() ? 0 : turns_.front());
  }

private:
  struct Front {
    /// Those from `next` on wait.
    std::vector<Index> queue;
    std::size_t next = 0;
  };

  const Monitor& monitor_;
  std::vector<Front> fronts_;
  std::vector<Index> turns_;
  UnionFind contours_;
  /// For each contour, how many of its fronts still move.
  std::vector<Index> movingFronts_;
  Index movingContours_ = 0;
  Index remaining_ = 0;
  std::size_t stepCount_ = 0;
};

} // namespace lst::internal
