#include "lst/Graph.h"

#include "Support/UnionFind.h"

namespace lst {

Id countLoops(const Graph& graph) {
  internal::UnionFind components(graph.nodes.size());
  Id loops = 0;
  for (const Arc& arc : graph.arcs)
    loops += Id(!components.unite(arc.lower, arc.upper));
  return loops;
}

} // namespace lst
