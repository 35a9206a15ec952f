// Internal. The first Betti number, over Z/2, of a part of any complex that grows point by point.
#pragma once

#include "Core/Links/Link.h"
#include "Core/Support/IdMap.h"
#include "Core/Support/UnionFind.h"

#include <optional>

namespace lst::internal {

/// Each edge is annotated with the cycles that it counts towards; nearly all have none and are not stored.
/// A point that closes a cycle starts a new one, and a triangle whose edges do not cancel ends the youngest of them.
class CycleCounter {
public:
  /// Cycles' numbers in rising order, added modulo 2.
  using Sum = std::vector<Index>;

  explicit CycleCounter(const Complex& complex);

  /// Adds the point, and the simplices between it and those added before.
  void add(Index point);
  /// Adds all points, in an order that keeps the work small.
  void addAll(const Monitor& monitor);

  Id cycleCount() const { return cycleCount_; }
  /// The cycles that an edge counts towards.
  Sum annotationOf(Index a, Index b);
  /// Its lowest point.
  Index componentOf(Index point) { return components_.find(point); }

private:
  enum class State : std::uint8_t { Absent, Plain, Annotated };

  bool has(Index point) const { return state_[point] != State::Absent; }
  /// Like add, but refuses a point whose added neighbours are not connected in its link.
  bool addIfSimple(Index point);
  void buildLink(Index point);
  void attach(Index point);
  /// Annotates the edges to one component of the added neighbours so that they agree with the edges among these.
  void spread(Index start);
  void dropEndedCycles(Sum& sum) const;

  Link link_;
  std::vector<State> state_;
  UnionFind components_;
  /// Numbers the edges as `annotations_` does.
  IdMap<std::uint64_t> annotated_;
  std::vector<Sum> annotations_;
  /// For a cycle that has ended, the older ones that it equals.
  std::vector<std::optional<Sum>> endings_;
  Id cycleCount_ = 0;
  std::vector<Sum> newEdges_;
  std::vector<std::vector<Index>> adjacent_;
  std::vector<bool> seen_;
  std::vector<Index> members_;
};

/// The first Betti number of the whole complex, which bounds the loops of any field on it.
Id countCycles(const Complex& complex, const Monitor& monitor);

} // namespace lst::internal
