// Internal. Boxes of a grid with gaps as pieces to glue. Neighbours share the points between them.
// Axes of one point must come last, as they do in a GridComplex.
#pragma once

#include "Core/Gaps/TornLinks.h"
#include "Core/Gluing/Threads.h"
#include "lst/frontend/Box.h"

namespace lst::internal {

/// Cuts a grid into boxes of at most so many cells along each axis.
class BoxLattice {
public:
  BoxLattice(const std::array<Id, 3>& size, const std::array<Id, 3>& cells);

  const Box& whole() const { return whole_; }
  Index count() const { return Index(places_.pointCount()); }
  Box operator[](Index number) const;
  /// The others that share a point with a box, rising.
  std::vector<Index> neighboursOf(Index number) const;

private:
  Box whole_;
  Box places_;
};

/// A box of a grid as a grid of its own.
class BoxDomain {
public:
  /// `frame` is the box that `source` covers.
  BoxDomain(const Domain& source, const Box& frame, const Box& box, const Monitor& monitor);

  const Domain& operator*() const { return *domain_; }

private:
  Buffer<std::uint64_t> values_;
  Buffer<std::uint8_t> hiddenCells_;
  std::optional<Domain> domain_;
};

/// Reads the borders of boxes off a grid that holds them, with the layer of points around them.
class BoxBorders {
public:
  /// It borrows the domain, which covers `frame`.
  BoxBorders(const Domain& domain, const Box& frame)
      : field_(domain.field()), links_(*domain.complex().asGrid()), frame_(frame) {}

  /// With the points' numbers in that box.
  std::vector<Threads> threadsOf(const BoxLattice& lattice, Index number) const;
  /// The link of a point within a box that holds it.
  TornLink linkIn(const Box& box, const std::array<Id, 3>& at) const;
  const TornLinks& links() const { return links_; }

private:
  StarMask starAt(const std::array<Id, 3>& at) const;
  Threads threadsBetween(const Box& own, const Box& other) const;

  const Field& field_;
  TornLinks links_;
  Box frame_;
};

} // namespace lst::internal
