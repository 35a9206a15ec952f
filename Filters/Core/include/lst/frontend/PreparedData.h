// Internal. From data as a user has it to the domain that the algorithms work on.
//
// All that decides the answer happens here: which points merge, what is missing, how a cell array is read, and how
// cells are split.
#pragma once

#include "lst/Graph.h"
#include "lst/frontend/Cells.h"
#include "lst/frontend/FieldValues.h"

namespace lst::frontend {

/// A point that also lies in cells of other pieces, with the mean that a cell array has there.
struct SharedMean {
  Index point;
  double value;
};

/// Any number of grids and meshes, as one list of points and one of cells.
struct RawData {
  Id pointCount = 0;
  Id cellCount = 0;
  Positions positions{static_cast<const double*>(nullptr)};
  /// Whether no two points can be in one place, as on most grids.
  bool pointsAreDistinct = false;
  /// Serves a part of an image, whose own positions are rounded otherwise than those of the whole.
  std::function<Positions::Point(Id)> exactPosition;
  /// None is empty.
  std::vector<CellBlock> cells;
  LagrangeNumbering lagrangeNumbering;
  /// Empty, or a byte a point or cell: not zero leaves it out.
  Buffer<std::uint8_t> hiddenPoints;
  Buffer<std::uint8_t> hiddenCells;
  /// The chosen array, block by block. Empty if the field is a coordinate.
  std::vector<Tuples> array;
  /// Serves a piece of a grid.
  std::vector<SharedMean> sharedMeans;
  /// What the members above borrow.
  std::vector<Numbers> storage;
};

/// Point and cell ids are the user's. A merged duplicate is an unused point of the domain.
class PreparedData {
public:
  /// Throws an Error that names the cause and the cure. Data without points gives a domain without points.
  PreparedData(RawData data, const FieldChoice& choice, const Monitor& monitor);
  ~PreparedData();

  /// Without its array, and with all that the choice hides.
  const RawData& raw() const;
  const Domain& domain() const;
  const Positions& positions() const;
  const FieldChoice& choice() const;
  /// What the user should be told, once.
  const std::vector<std::string>& warnings() const;
  const std::vector<std::string>& notes() const;
  /// The warning about a graph's loops, which may be empty, and then what cracks in the mesh may have caused them, or
  /// the graph's falling into pieces.
  std::string withCracks(std::string loopWarning, const Graph& graph, const Monitor& monitor) const;

  /// Whether the domain's points are the user's cells, as for a cell array with Connectivity Faces or Corners.
  bool samplesAreCells() const;
  /// The user's cell that a simplex of a Region or a SeedCell is part of.
  Id cellOf(Id simplex) const;
  /// Of a field that was averaged from the cells onto the points: its values on the cells, and the same means of
  /// others.
  const Field& cellValues() const;
  Numbers averageOntoPoints(const Field& cellValues, const Monitor& monitor) const;
  /// Its fingerprint is computed at the first call.
  GraphSource source(const Monitor& monitor) const;
  /// A hash of the cells as they were given, whatever the values, the positions and what is hidden.
  std::uint64_t hashCells(const Monitor& monitor) const;
  /// Gives each merged duplicate the label of the point that stands for it.
  void labelDuplicates(std::span<ArcId> labels) const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Throws an Error if there are points, but no cells.
void requireCells(Id pointCount, Id cellCount);

} // namespace lst::frontend
