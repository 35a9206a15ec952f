// Internal. The arcs that wait to be pruned, lightest first.
#pragma once

#include "lst/Basics.h"

#include <algorithm>
#include <bit>
#include <queue>
#include <span>
#include <vector>

namespace lst::internal {

struct Candidate {
  /// Neither NaN nor negative, nor -0, so that its bits order as it does.
  double weight;
  std::uint32_t rank;
  ArcId arc;

  std::uint64_t bits() const { return std::bit_cast<std::uint64_t>(weight); }
  bool operator==(const Candidate&) const = default;
  bool operator>(const Candidate& other) const {
    const auto tie = [](const Candidate& one) { return std::uint64_t(one.rank) << 32 | std::uint32_t(one.arc); };
    return weight != other.weight ? weight > other.weight : tie(*this) > tie(other);
  }
};

/// Candidates wait unsorted in buckets of weight until their bucket's turn. Unlike a heap, this never sorts those whose
/// arcs have gone by then, and it knows what comes next, so that memory can be fetched ahead.
class RemovalQueue {
public:
  explicit RemovalQueue(std::span<const Candidate> first);

  void push(const Candidate& candidate) {
    if (const std::size_t bucket = bucketOf(candidate); bucket >= opened_)
      buckets_[bucket].push_back(candidate);
    else
      latecomers_.push(candidate);
  }

  /// Returns false at the end. Candidates for which isGone(arc) holds, as it then must for good, may be left out.
  template <class IsGone>
  bool pop(Candidate& lightest, const IsGone& isGone) {
    while (open_.empty() && latecomers_.empty()) {
      if (opened_ == buckets_.size())
        return false;
      open_ = std::move(buckets_[opened_++]);
      std::size_t left = 0;
      for (const Candidate candidate : open_) {
        open_[left] = candidate;
        left += std::size_t(!isGone(candidate.arc));
      }
      open_.resize(left);
      sortOpen();
    }
    if (latecomers_.empty() || (!open_.empty() && latecomers_.top() > open_.back())) {
      lightest = open_.back();
      open_.pop_back();
    } else {
      lightest = latecomers_.top();
      latecomers_.pop();
    }
    return true;
  }

  /// Some of the next candidates, the last of which comes first.
  std::span<const Candidate> upcoming() const { return open_; }

private:
  std::size_t bucketOf(const Candidate& candidate) const {
    return candidate.bits() < least_ ? 0 : std::min(((candidate.bits() - least_) >> shift_) + 1, last());
  }
  std::uint64_t last() const { return buckets_.size() - 1; }
  void sortOpen();

  /// Buckets are equal steps of a weight's bits, and so about equal factors, from the least weight above zero.
  std::uint64_t least_ = ~std::uint64_t(0);
  int shift_ = 0;
  std::vector<std::vector<Candidate>> buckets_;
  std::size_t opened_ = 0;
  std::vector<Candidate> open_;
  /// Those whose bucket had been opened already.
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> latecomers_;
};

} // namespace lst::internal
