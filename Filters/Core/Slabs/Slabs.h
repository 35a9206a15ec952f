// Internal. The Reeb graph of a mesh from those of its slabs: the parts between two values. These are the interval
// volumes of section 4.3 of Doraiswamy and Natarajan, "Computing Reeb Graphs as a Union of Contour Trees".
#pragma once

#include "Core/Trees/Segmentation.h"

#include <optional>

namespace lst::internal {

/// The points whose heights, with the whole mesh's ids, are from `low` up to but not including `high`.
struct Slab {
  Height low = {0, 0};
  Height high = {~std::uint64_t(0), ~std::uint64_t(0)};

  bool holds(const Height& point) const { return low <= point && point < high; }
  /// Whether a simplex with these lowest and highest points belongs to the slab's mesh.
  bool meets(const Height& lowest, const Height& highest) const { return lowest < high && highest >= low; }
};

struct SlabGraph {
  /// The part of an arc that is in the slab.
  struct Piece {
    /// -1 where the arc leaves the slab. Its contour there is then named by its first edge, which the next slab has
    /// too.
    NodeId lower;
    NodeId upper;
    std::array<Id, 2> lowerEdge;
    std::array<Id, 2> upperEdge;
    Id seed;
    /// Without the nodes.
    Id pointCount;
  };

  /// With the whole mesh's ids.
  std::vector<Node> nodes;
  std::vector<Height> heights;
  std::vector<Piece> pieces;
};

/// `mesh` has all simplices that meet the slab, so the slab's own points have their whole links. `ids` are its points'
/// ids in the whole mesh, and must rise; `dimension` is that of the whole mesh.
/// `pieces` has room for each point of `mesh`. It gets the piece of each point that is in the slab and no node, else
/// -1.
SlabGraph graphOfSlab(const Domain& mesh, std::span<const Id> ids, int dimension, const Slab& slab,
                      std::span<ArcId> pieces, const Monitor& monitor);

/// Glues the slabs' graphs.
class SlabAssembly {
public:
  /// `slabs` are all of them, from the lowest. `kind` may be anything but Betti.
  SlabAssembly(std::span<const SlabGraph> slabs, GraphKind kind, const Monitor& monitor);

  /// A merge tree has no pointCounts: count the answers of arcOf.
  Graph& graph() { return graph_; }
  /// The arc of a point that is in the slab, from its entry in `pieces`. -1 if it has none.
  ArcId arcOf(std::size_t slab, ArcId piece, const Height& point) const;

private:
  void glue(std::span<const SlabGraph> slabs);
  void reduceToMergeTree(GraphKind kind, const Monitor& monitor);

  Graph graph_;
  std::vector<Height> heights_;
  Buffer<ArcId> nodeArcs_;
  /// By slab and piece, the arc of the Reeb graph.
  std::vector<std::vector<ArcId>> reebArcs_;
  /// For a merge tree: the Reeb graph, its heights, and for each of its nodes one of the tree below it and one above.
  std::vector<Arc> formerArcs_;
  std::vector<Height> formerHeights_;
  PathNodes treeNodes_;
  std::optional<Locator> locator_;
};

} // namespace lst::internal
