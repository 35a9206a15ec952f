// Internal. A graph from which arcs are removed, and whose regular nodes dissolve.
#pragma once

#include "lst/Simplify.h"

namespace lst::internal {

/// How far `upper` is above `lower`; finite even where the difference overflows.
double heightBetween(const Node& lower, const Node& upper);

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
  std::vector<List> lists_;
  std::vector<ArcId> arcs_;
  std::vector<std::int32_t> slots_;
};

/// Its arcs are rising chains of the original ones, and each goes by the id of its topmost.
class ShrinkingGraph {
public:
  ShrinkingGraph(const Graph& graph, std::span<const ArcSize> sizes);

  const ArcLists& up() const { return up_; }
  const ArcLists& down() const { return down_; }
  int degree(NodeId node) const { return up_.degree(node) + down_.degree(node); }

  bool has(ArcId arc) const { return chains_[arc].lower >= 0; }
  NodeId lower(ArcId arc) const { return chains_[arc].lower; }
  NodeId upper(ArcId arc) const { return chains_[arc].upper; }
  double height(NodeId lower, NodeId upper) const { return heightBetween(nodes_[lower], nodes_[upper]); }
  ArcSize size(ArcId arc) const { return sizes_.empty() ? ArcSize() : sizes_[arc]; }
  /// The volume of what was removed at the node. It counts as lying at the node's value.
  double load(NodeId node) const { return loads_.empty() ? 0 : loads_[node]; }

  /// Appends the arc's chain to `originals`, and leaves `volume` at the node `heir`.
  void remove(ArcId arc, NodeId heir, double volume, std::vector<ArcId>& originals);
  /// Joins the two arcs of a node that has just one on each side. Returns the joined arc, or -1 for any other node.
  ArcId dissolve(NodeId node);

private:
  struct Chain {
    NodeId lower;
    NodeId upper;
    ArcId bottom;
    /// The original arc above this one in its chain.
    ArcId next;
  };

  const std::vector<Node>& nodes_;
  ArcLists up_;
  ArcLists down_;
  std::vector<Chain> chains_;
  std::vector<ArcSize> sizes_;
  std::vector<double> loads_;
};

} // namespace lst::internal
