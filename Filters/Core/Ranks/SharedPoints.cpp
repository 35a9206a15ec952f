#include "Core/Ranks/SharedPoints.h"

#include <map>

namespace lst::internal {

SharedPoints::SharedPoints(Ranks& ranks, const Domain& domain, std::vector<Neighbour> neighbours)
    : neighbours_(std::move(neighbours)), isShared_(domain.pointCount()),
      dimension_(std::ranges::max(ranks.fromAll(domain.dimension()))) {
  for (const Neighbour& neighbour : neighbours_) {
    const auto known = std::ptrdiff_t(points_.size());
    for (const Index point : neighbour.points) {
      if (!isShared_[point])
        points_.push_back(point);
      isShared_[point] = true;
    }
    std::ranges::inplace_merge(points_, points_.begin() + known);
  }
  std::vector<int> users;
  for (const Index point : points_)
    users.push_back(domain.complex().asFullGrid() || domain.complex().starSize(point) > 0 ? ranks.rank()
                                                                                          : ranks.size());
  combine(ranks, users, [](int& own, int other) { own = std::min(own, other); });
  for (const int user : users)
    countsElsewhere_.push_back(std::uint8_t(user != ranks.rank()));
}

void SharedPoints::completeLabels(Ranks& ranks, std::span<std::int32_t> labels) const {
  std::vector<std::int32_t> own;
  for (const Index point : points_)
    own.push_back(labels[point]);
  combine(ranks, own, [](std::int32_t& label, std::int32_t other) { label = std::max(label, other); });
  for (std::size_t place = 0; place < own.size(); ++place)
    labels[points_[place]] = own[place];
}

std::vector<Neighbour> findNeighbours(Ranks& ranks, const PiecePoints& piece, std::span<const Index> candidates) {
  // Each id is sent to a rank that depends on the id alone, and that tells its holders of each other.
  using Holding = std::array<Id, 2>;
  const auto exchange = [&](const std::vector<std::vector<Holding>>& lists) {
    std::vector<Bytes> messages = packEach(lists);
    std::vector<Holding> all;
    for (const Bytes& message : ranks.exchange(std::move(messages)))
      std::ranges::copy(Unpacker(message).joined<Holding>(), std::back_inserter(all));
    std::ranges::stable_sort(all, {}, [](const Holding& holding) { return holding[0]; });
    return all;
  };
  std::vector<std::vector<Holding>> lists(ranks.size());
  for (const Index point : candidates)
    lists[piece.idOf(point) / 64 % ranks.size()].push_back({piece.idOf(point), ranks.rank()});
  const std::vector<Holding> holdings = exchange(lists);
  lists.assign(ranks.size(), {});
  for (std::size_t i = 0; i < holdings.size(); ++i) {
    for (std::size_t j = i + 1; j < holdings.size() && holdings[j][0] == holdings[i][0]; ++j) {
      lists[holdings[i][1]].push_back(holdings[j]);
      lists[holdings[j][1]].push_back(holdings[i]);
    }
  }
  std::map<int, std::vector<Index>> byRank;
  auto point = candidates.begin();
  for (const auto& [id, rank] : exchange(lists)) {
    while (piece.idOf(*point) != id)
      ++point;
    byRank[int(rank)].push_back(*point);
  }
  std::vector<Neighbour> neighbours;
  neighbours.reserve(byRank.size());
  for (auto& [rank, points] : byRank)
    neighbours.push_back({rank, std::move(points)});
  return neighbours;
}

} // namespace lst::internal
