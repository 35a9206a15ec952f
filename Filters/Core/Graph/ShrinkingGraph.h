// Internal. A graph from which arcs are removed, and whose regular nodes dissolve.
#pragma once

#include "Core/Support/Buffer.h"
#include "lst/Simplify.h"

#include <algorithm>
#include <limits>

namespace lst::internal {

/// How far `upper` is above `lower`; finite even where the difference overflows.
inline double heightBetween(double lower, double upper) {
  return std::min(upper - lower, std::numeric_limits<double>::max());
}
inline double heightBetween(const Node& lower, const Node& upper) {
  return heightBetween(lower.value, upper.value);
}

/// The arcs on one side of each node.
class ArcLists {
public:
  ArcLists(const Graph& graph, NodeId Arc::*end);

  int degree(NodeId node) const { return lists_[node].size; }
  ArcId at(NodeId node, int index) const { return arcs_[lists_[node].start + index]; }
  void replace(ArcId old, ArcId arc) { arcs_[slots_[arc] = slots_[old]] = arc; }
  void remove(NodeId node, ArcId arc) { replace(arc, at(node, --lists_[node].size)); }

private:
  struct List {
    std::int32_t start = 0;
    std::int32_t size = 0;
  };
  Buffer<List> lists_;
  Buffer<ArcId> arcs_;
  Buffer<std::int32_t> slots_;
};

/// Its arcs are rising chains of the original ones, and each goes by the id of its topmost.
class ShrinkingGraph {
public:
  /// Only a graph that is `listed` has up() and down(), which the searches for loops need.
  ShrinkingGraph(const Graph& graph, std::span<const ArcSize> sizes, bool listed, const Monitor& monitor);

  const ArcLists& up() const { return lists_[0]; }
  const ArcLists& down() const { return lists_[1]; }
  int upDegree(NodeId node) const { return forks_[node].up.degree; }
  int downDegree(NodeId node) const { return forks_[node].down.degree; }
  int degree(NodeId node) const { return upDegree(node) + downDegree(node); }
  /// Of a node of degree 1.
  ArcId onlyArc(NodeId node) const { return forks_[node].up.arcs ^ forks_[node].down.arcs; }

  bool has(ArcId arc) const { return chains_[arc].lower >= 0; }
  NodeId lower(ArcId arc) const { return chains_[arc].lower; }
  NodeId upper(ArcId arc) const { return chains_[arc].upper; }
  double height(NodeId lower, NodeId upper) const { return heightBetween(forks_[lower].value, forks_[upper].value); }
  ArcSize size(ArcId arc) const { return {chains_[arc].volume, chains_[arc].moment}; }
  /// The volume of what was removed at the node. It counts as lying at the node's value.
  double load(NodeId node) const { return forks_[node].load; }

  /// Leaves `volume` at the node `heir`.
  void remove(ArcId arc, NodeId heir, double volume);
  /// Joins the two arcs of a node that has just one on each side. Returns the joined arc, or -1 for any other node.
  ArcId dissolve(NodeId node);
  /// Once no arc is left: by original arc, how many removals came before that of its chain.
  std::vector<std::int32_t> turns() const;

  const void* memoryOfTop(ArcId arc) const { return &upperFork(arc); }
  /// The memory that the removal of a leaf reads: its ends, then the arcs at its saddle, then their far ends. Each step
  /// is found from the one before, so each is given for another leaf.
  std::array<const void*, 6> memoryOf(ArcId last, ArcId later, ArcId soon) const {
    const auto [above, below] = neighboursOf(later);
    const auto [farAbove, farBelow] = neighboursOf(soon);
    return {&lowerFork(last), &upperFork(last),     &chains_[above],
            &chains_[below],  &upperFork(farAbove), &lowerFork(farBelow)};
  }

private:
  struct Side {
    std::int32_t degree;
    /// The XOR of their ids, which names the last one.
    ArcId arcs;

    void change(int by, ArcId arc) {
      degree += by;
      arcs ^= arc;
    }
  };
  struct Fork {
    double value;
    double load;
    Side up;
    Side down;
  };
  struct Chain {
    /// Or else `removed` or `joined`.
    NodeId lower;
    /// Or else its turn, or the arc that it has become part of.
    NodeId upper;
    double volume;
    double moment;
  };
  static constexpr NodeId removed = -1;
  static constexpr NodeId joined = -2;

  /// Any fork, for an arc that has gone.
  const Fork& lowerFork(ArcId arc) const { return forks_[std::max(lower(arc), 0)]; }
  const Fork& upperFork(ArcId arc) const { return forks_[std::min(std::size_t(upper(arc)), forks_.size() - 1)]; }

  /// The arcs above and below a leaf's saddle, if that is a simple one; else any arcs.
  std::array<ArcId, 2> neighboursOf(ArcId arc) const {
    const Fork& bottom = lowerFork(arc);
    const Fork& top = upperFork(arc);
    const auto last = ArcId(chains_.size() - 1);
    return {std::min(bottom.up.arcs ^ top.up.arcs ^ arc, last), std::min(bottom.down.arcs ^ top.down.arcs ^ arc, last)};
  }

  Buffer<Fork> forks_;
  Buffer<Chain> chains_;
  /// None, or those above and below the nodes.
  std::vector<ArcLists> lists_;
  std::int32_t removals_ = 0;
};

} // namespace lst::internal
