// Internal. The points of one rank's piece that other ranks have too.
#pragma once

#include "Core/Mesh/Complex.h"
#include "lst/frontend/Piecewise.h"

#include <algorithm>

namespace lst::internal {

struct Neighbour {
  int rank;
  /// Of this rank's domain, rising. The other rank lists the same ones.
  std::vector<Index> points;
};

class SharedPoints {
public:
  /// All ranks call it. `neighbours` are sorted by rank.
  SharedPoints(Ranks& ranks, const Domain& domain, std::vector<Neighbour> neighbours);

  const std::vector<Neighbour>& neighbours() const { return neighbours_; }
  /// Rising.
  const std::vector<Index>& points() const { return points_; }
  bool has(Index point) const { return isShared_[point]; }
  std::size_t placeOf(Index point) const { return std::ranges::lower_bound(points_, point) - points_.begin(); }
  /// Whether a simplex of a lower rank holds it. Each point counts on the lowest rank that has one.
  bool countsElsewhere(Index point) const { return has(point) && countsElsewhere_[placeOf(point)] != 0; }
  /// That of the whole mesh.
  int dimension() const { return dimension_; }

  /// All ranks call it, with an item for each of points(). Calls add(own, other) for those of the other ranks in turn.
  template <class T, class Add>
  void combine(Ranks& ranks, std::vector<T>& items, Add add) const {
    std::vector<Bytes> messages(ranks.size());
    for (const Neighbour& neighbour : neighbours_) {
      std::vector<T> sent;
      sent.reserve(neighbour.points.size());
      forEachPlace(neighbour, [&](std::size_t place) { sent.push_back(items[place]); });
      messages[neighbour.rank] = pack(sent);
    }
    messages = ranks.exchange(std::move(messages));
    for (const Neighbour& neighbour : neighbours_) {
      const auto others = Unpacker(messages[neighbour.rank]).take<std::vector<T>>();
      auto other = others.begin();
      forEachPlace(neighbour, [&](std::size_t place) { add(items[place], *other++); });
    }
  }

  /// All ranks call it. Gives the points that have -1 here the label that they have on another rank.
  void completeLabels(Ranks& ranks, std::span<std::int32_t> labels) const;

private:
  template <class Visit>
  void forEachPlace(const Neighbour& neighbour, Visit visit) const {
    auto place = points_.begin();
    for (const Index point : neighbour.points) {
      place = std::find(place, points_.end(), point);
      visit(place - points_.begin());
    }
  }

  std::vector<Neighbour> neighbours_;
  std::vector<Index> points_;
  std::vector<bool> isShared_;
  std::vector<std::uint8_t> countsElsewhere_;
  int dimension_ = 0;
};

/// All ranks call it. `candidates` are all the piece's points that another rank may have, rising.
std::vector<Neighbour> findNeighbours(Ranks& ranks, const PiecePoints& piece, std::span<const Index> candidates);

} // namespace lst::internal
