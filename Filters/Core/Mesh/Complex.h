// Internal. The one interface behind which grids and explicit meshes look the same.
#pragma once

#include "lst/Domain.h"
#include "lst/frontend/Basics.h"

#include <vector>

namespace lst::internal {

class GridComplex;
class Neighbours;

/// The simplices that hold one point. Reuse it between calls.
struct Star {
  std::vector<Id> simplices;
  /// Complex::width() ids for each of `simplices`, the centre among them.
  std::vector<Index> points;
};

/// A simplex is a row of width() point ids. One of lower dimension repeats an id, anywhere in its row.
/// The same simplex may come more than once, or be a face of another.
class Complex {
public:
  virtual ~Complex() = default;

  Index pointCount() const { return pointCount_; }
  int width() const { return width_; }
  int dimension() const { return dimension_; }

  /// The bound of simplex ids, counting those that are left out.
  virtual Id simplexCount() const = 0;
  /// Writes the simplex's row. Returns false if it is left out.
  virtual bool simplex(Id simplex, Index* points) const = 0;
  /// The remaining simplices that hold the point, in a fixed order. None if the point is unused.
  virtual void star(Index point, Star& star) const = 0;
  /// How many simplices star() gives.
  virtual std::size_t starSize(Index point) const {
    thread_local Star scratch;
    star(point, scratch);
    return scratch.simplices.size();
  }
  /// The cell that a simplex is part of, or the simplex itself on a mesh of simplices. The last cell of a grid's row
  /// stands in for the one that wraps.
  virtual Id cellOf(Id simplex) const { return simplex; }
  /// Not null on any grid.
  virtual const GridComplex* asGrid() const { return nullptr; }
  /// Not null on a grid from which nothing is left out and which does not wrap, where faster methods apply.
  virtual const GridComplex* asFullGrid() const { return nullptr; }
  /// A faster way to the link than star(), for a loop over all points. `result` comes empty, and where it stays so,
  /// star() must serve. `longestRun` is at least 1, and does not reach past the last point.
  virtual void neighbours(Index /*point*/, Index /*longestRun*/, Neighbours& /*result*/) const {}
  /// Says that the stars of these few points will be asked for soon.
  virtual void prefetchStars(std::span<const Index> /*points*/) const {}

protected:
  Index pointCount_ = 0;
  int width_ = 1;
  int dimension_ = 0;
};

} // namespace lst::internal
