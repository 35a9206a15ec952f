#include <lst/Topology.h>

#include <iostream>

int main() {
  // A zigzag has one arc a slope.
  const std::vector<float> values = {0, 3, 1, 4, 2};
  const lst::Domain domain(lst::Grid{{5, 1, 1}}, lst::Field(values.data(), 5));
  const lst::Graph tree = lst::contourTree(domain);
  for (const lst::Arc& arc : tree.arcs)
    std::cout << tree.nodes[arc.lower].value << " to " << tree.nodes[arc.upper].value << '\n';
  return tree.arcs.size() == 4 ? 0 : 1;
}
