// Internal. Simplices of one star, with their points numbered locally and the simplices around each of them.
#pragma once

#include "Core/Mesh/Complex.h"
#include "Core/Support/IdMap.h"

#include <span>

namespace lst::internal {

class LocalStar {
public:
  /// Takes the chosen rows of the star, which must rise.
  void load(const Star& star, std::size_t width, std::span<const Index> chosen);

  Index rowCount() const { return Index(rows_.size()); }
  Id simplex(Index row) const { return rows_[row].simplex; }
  /// The row's points, without repeats, by their local numbers.
  std::span<const Index> corners(Index row) const { return {&corners_[row * width_], rows_[row].size}; }

  /// By local number.
  std::span<const Index> points() const { return ids_; }
  /// The point must be in the star.
  Index localOf(Index point) { return locals_.numberOf(point); }

  /// Calls visit(row) for each row that holds the point.
  template <class Visit>
  void forEachRowAt(Index local, Visit visit) const {
    for (Link link = points_[local].first; link.row != noIndex; link = links_[link.corner])
      visit(link.row);
  }

  /// Whether the row is a face of another, or is repeated by a later one.
  bool isRedundant(Index row) const;

private:
  /// A row, and the place in `corners_` where it holds a point.
  struct Link {
    Index row;
    Index corner;
  };
  struct Point {
    Index rows;
    Link first;
  };
  struct Row {
    Id simplex;
    Index size;
    /// A bit for each local number, modulo 64, to rule out most subsets at once.
    std::uint64_t bits;
  };

  std::size_t width_ = 0;
  IdMap<Index> locals_;
  std::vector<Index> ids_;
  std::vector<Point> points_;
  std::vector<Row> rows_;
  std::vector<Index> corners_;
  std::vector<Link> links_;
};

} // namespace lst::internal
