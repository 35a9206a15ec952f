// Internal. Cells of a few points each, whose simplices are looked up and never stored.
#pragma once

#include "Core/Mesh/Incidences.h"
#include "lst/Domain.h"

namespace lst::internal {

/// How a cell falls into simplices. A corner is a position in the cell's list of points. Many cells share one of these.
struct CellSplit {
  static constexpr Index mostCorners = 8;
  static constexpr Index mostSimplices = 8;

  /// The cell's part of the star of one corner.
  struct Around {
    std::uint8_t simplexCount = 0;
    std::uint8_t neighbourCount = 0;
    std::array<std::uint8_t, mostSimplices> simplices = {};
    std::array<std::uint8_t, mostCorners> neighbours = {};
    /// For each neighbour, a bit for each of `simplices` that holds it.
    std::array<std::uint8_t, mostCorners> shared = {};
  };

  std::uint8_t cornerCount = 0;
  /// A bit for each corner whose point has not come before. Only these are used below.
  std::uint8_t distinct = 0;
  std::uint8_t simplexCount = 0;
  /// One of lower dimension repeats its last corner.
  std::array<std::array<std::uint8_t, 4>, mostSimplices> simplices = {};
  std::array<Around, mostCorners> around = {};
};

/// The simplices and their ids are those of splitCells. All lists have been checked.
struct CellTable {
  using Ids = decltype(Simplices::points);

  /// As in a CellBlock, with duplicates merged. They are the input's own lists where those will do.
  Ids offsets;
  Ids points;
  Buffer<std::int32_t> ownOffsets;
  Buffer<std::int32_t> ownPoints;

  std::vector<CellSplit> splits;
  /// A hidden or empty cell has a split without corners.
  Buffer<std::uint16_t> splitOfCell;
  /// For each cell, and then the end.
  Buffer<Index> firstSimplices;
  /// The most points of a simplex.
  int width = 1;
  /// Of the distinct corners, with CellSplit::mostCorners places a cell.
  Incidences incidences;

  std::size_t cellCount() const { return splitOfCell.size(); }
  std::size_t idCount() const {
    return std::visit([](auto ids) { return ids.size(); }, points);
  }
  const CellSplit& splitOf(std::size_t cell) const { return splits[splitOfCell[cell]]; }

  /// Calls function(offsets, points) with pointers of the lists' own type.
  template <class Function>
  decltype(auto) visit(const Function& function) const {
    return std::visit([&]<class List>(List list) { return function(list.data(), std::get<List>(points).data()); },
                      offsets);
  }

  /// Calls use(simplices) for a few thousand at a time, from any thread.
  void forEachBatch(const Monitor& monitor, const std::function<void(const Simplices&)>& use) const;
};

} // namespace lst::internal
