// Internal. A structured grid in boxes: one on each rank, or one after the other.
#pragma once

#include "lst/frontend/Box.h"
#include "lst/frontend/PieceContours.h"
#include "lst/frontend/PreparedData.h"

namespace lst::frontend {

/// A box of a grid that no process holds whole.
struct GridPiece {
  Box whole;
  Box box;
  /// Of the box alone. It is borrowed.
  const PreparedData* data = nullptr;
  /// For an image, the positions of the whole, which are rounded otherwise than those of a part.
  std::optional<Positions> wholePositions;
  /// Whether its positions leave room for duplicates of its points elsewhere in the grid.
  bool mayHaveDuplicates = false;
  /// See wholeGridOption. `data` was prepared without it.
  std::string wholeGridOption;

  Id idOf(Id point) const { return whole.indexOf(box.pointAt(point)); }
};

/// Which rank has which part of a grid.
struct GridPartition {
  /// From each rank's points without its ghost layers. Nothing unless these cover each cell of the grid once.
  static std::optional<GridPartition> of(const Box& whole, const Box& given, std::vector<Box> cores);

  Box whole;
  /// All of this rank's points.
  Box given;
  /// By rank, the points of its own cells. Empty where another rank has them all too.
  std::vector<Box> cores;
  /// By rank. Each point is in one.
  std::vector<Box> owned;
};

/// All ranks call it, before they prepare their cores. `array` is the chosen cell array of what the rank was given, and
/// is empty if the field is none. `hidden` is empty, or a byte for each of those cells.
std::vector<SharedMean> meansOnSharedSides(const RunContext& context, const GridPartition& partition,
                                           std::span<const Tuples> array, Buffer<std::uint8_t> hidden,
                                           const FieldChoice& choice);

/// All ranks call it. `core` is borrowed, and is null on a rank that owns no point.
std::unique_ptr<DistributedData> distributedGrid(const RunContext& context, GridPartition partition,
                                                 const GridPiece* core);

struct StreamedGrid {
  std::array<Id, 3> size = {};
  /// The most points that may be read at a time.
  double pointsInLimit = 0;
  /// Whether points may be in one place anywhere in the grid, as on a curvilinear one.
  bool mayHaveDuplicates = false;
  /// How many bins keep so many bytes of work within the limit.
  std::function<int(double bytes)> binsFor;
  /// The result is valid until the next call. Of a cell array, it must also hold the layer of points around the box.
  std::function<const GridPiece&(const Box&)> read;
  /// Likewise just the box, with the means that a cell array has on its sides in the whole.
  std::function<const GridPiece&(const Box&)> readExactly;
  /// Throws an Error, for this reason why the grid cannot be streamed, unless it is empty.
  std::function<void(const std::string& obstacle)> refuse;
};

PiecewiseGraph graphOfStreamedGrid(const RunContext& context, const PiecewiseTask& task, const StreamedGrid& grid);
/// It reads the whole grid once.
std::unique_ptr<PieceSource> piecesOfStreamedGrid(const RunContext& context, StreamedGrid grid);
/// `around` holds the box and the layer of points around it.
std::vector<SharedMean> meansOnSidesOf(const GridPiece& around, const Box& box);

} // namespace lst::frontend
