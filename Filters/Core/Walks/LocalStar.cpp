#include "Core/Walks/LocalStar.h"

#include <algorithm>

namespace lst::internal {

void LocalStar::load(const Star& star, std::size_t width, std::span<const Index> chosen) {
  width_ = width;
  locals_.clear(2 * chosen.size());
  ids_.clear();
  points_.clear();
  rows_.resize(chosen.size());
  corners_.resize(chosen.size() * width);
  links_.resize(chosen.size() * width);
  for (Index row = 0; row < rowCount(); ++row) {
    Row summary = {star.simplices[chosen[row]], 0, 0};
    for (const Index id : std::span(star.points).subspan(chosen[row] * width, width)) {
      const Index local = locals_.numberOf(id);
      if (local == points_.size()) {
        ids_.push_back(id);
        points_.push_back({0, {noIndex, 0}});
      }
      Point& point = points_[local];
      if (point.first.row == row)
        continue;
      const auto corner = Index(row * width_ + summary.size++);
      corners_[corner] = local;
      links_[corner] = std::exchange(point.first, {row, corner});
      ++point.rows;
      summary.bits |= std::uint64_t(1) << local % 64;
    }
    rows_[row] = summary;
  }
}

bool LocalStar::isRedundant(Index row) const {
  const auto own = corners(row);
  const Index rarest =
      *std::min_element(own.begin(), own.end(), [&](Index a, Index b) { return points_[a].rows < points_[b].rows; });
  for (Link link = points_[rarest].first; link.row != noIndex; link = links_[link.corner]) {
    const Index other = link.row;
    if ((rows_[row].bits & ~rows_[other].bits) != 0 || (rows_[other].size <= own.size() && other <= row))
      continue;
    const auto theirs = corners(other);
    if (std::all_of(own.begin(), own.end(),
                    [&](Index corner) { return std::find(theirs.begin(), theirs.end(), corner) != theirs.end(); }))
      return true;
  }
  return false;
}

} // namespace lst::internal
