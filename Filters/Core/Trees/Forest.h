// Internal. The tree that was asked for, made from the two merge trees.
#pragma once

#include "Core/Trees/MergeTrees.h"

namespace lst::internal {

/// A rooted forest on nodes that are numbered from the lowest to the highest. Each node but a root stands for the arc
/// to its parent, which may be above or below it.
struct Forest {
  Buffer<Index> parent;
  /// All nodes, each before its parent. Only finding the chains needs it.
  Buffer<Index> order;
};

inline bool isMergeTree(GraphKind kind) {
  return kind == GraphKind::Join || kind == GraphKind::Split;
}

[[noreturn]] void throwTreesDoNotFit();

/// The contour tree, by the leaf peeling of Carr, Snoeyink and Axen, "Computing Contour Trees in All Dimensions".
/// The caller must have made sure that the contours form no loop. Always ends; throws if the trees do not fit together.
Forest combineMergeTrees(const MergeTrees& trees, const Monitor& monitor);

/// The contour tree, or a join or split tree with just its leaves, merges and roots. The latter has fewer nodes, so
/// `nodes` is renumbered, and extrema that are not its leaves are given their root.
Forest makeForest(const MergeTrees& trees, GraphKind kind, PathNodes& nodes, const Monitor& monitor);

} // namespace lst::internal
