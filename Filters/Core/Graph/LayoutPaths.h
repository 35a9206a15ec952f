// Internal. A graph cut into rising paths, which the layout draws as columns.
#pragma once

#include "lst/Graph.h"

#include <vector>

namespace lst::internal {

struct Path {
  NodeId lower = -1;
  NodeId upper = -1;
  /// The path that it is drawn beside, or -1 for the first of a component.
  int parent = -1;
  /// Where it meets its parent.
  NodeId joint = -1;
};

struct PathCover {
  std::vector<Path> paths;
  /// A node belongs to one of the paths that touch it.
  std::vector<int> ofNode;
  std::vector<int> ofArc;
  /// All paths, parents before their children.
  std::vector<int> order;
};

/// Each path falls from the highest node left toward the lowest that it can reach, until it meets an earlier path.
PathCover cutIntoPaths(const Graph& graph);

} // namespace lst::internal
