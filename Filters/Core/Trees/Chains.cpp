#include "Core/Trees/Chains.h"

#include "Core/Mesh/Order.h"

namespace lst::internal {

void Chains::listMembers(const Monitor& monitor) {
  members = sortByKey(ofNode.size(), true, monitor, [&](std::size_t node) { return ofNode[node]; });
}

Forest Chains::link(const Monitor& monitor) const {
  Forest forest{Buffer<Index>(members.size()), {}};
  forEachIndex(members.size(), monitor, [&](std::size_t i) {
    const Index node = members[i];
    const Index attachment = links[ofNode[node]].attachment;
    const std::size_t next = i + 1 - 2 * std::size_t(attachment < node);
    forest.parent[node] = next < members.size() && ofNode[members[next]] == ofNode[node] ? members[next] : attachment;
  });
  return forest;
}

void Chains::find(std::span<const Query> queries, bool areNodes, Index* chains) const {
  struct Walk {
    Index low;
    Index high;
    Index query;
  };
  std::array<Walk, mostQueries> walks;
  Index count = 0;
  for (Index i = 0; i < queries.size(); ++i) {
    walks[count] = {queries[i].low, queries[i].high, i};
    chains[i] = queries[i].low;
    count += Index(queries[i].low != queries[i].high);
  }
  while (count > 0) {
    Index unfinished = 0;
    for (Index w = 0; w < count; ++w) {
      // The chain with the higher number is on the way.
      const auto [low, high, query] = walks[w];
      const Index fromBelow = Index(low > high);
      const Index chain = std::max(low, high);
      const Link link = links[chain];
      if (link.parent == noIndex)
        throwTreesDoNotFit();
      const Index leaves = Index(link.attachment < queries[query].rank + (fromBelow & Index(areNodes))) ^ fromBelow ^ 1;
      const Index change = chain ^ link.parent;
      walks[unfinished] = {low ^ (change & -fromBelow), high ^ (change & (fromBelow - 1)), query};
      chains[query] = chain ^ (change & -leaves);
      unfinished += leaves & Index(link.parent != std::min(low, high));
    }
    count = unfinished;
  }
}

Chains findChains(const Forest& forest, const Monitor& monitor) {
  struct Subtree {
    Index size;
    Index heaviestSize;
    Index heaviest;
  };
  const std::size_t count = forest.parent.size();
  Buffer<Subtree> subtrees(count, Subtree{1, 0, noIndex});
  for (std::size_t step = 0; step < count; ++step) {
    checkSometimes(monitor, step);
    const Index node = forest.order[step];
    const Index parent = forest.parent[node];
    if (parent == noIndex)
      continue;
    const Index size = subtrees[node].size;
    const Index grandparent = forest.parent[parent];
    const bool monotone = grandparent == noIndex || (node < parent) == (parent < grandparent);
    Subtree& above = subtrees[parent];
    above.size += size;
    if (monotone && size > above.heaviestSize) {
      above.heaviestSize = size;
      above.heaviest = node;
    }
  }

  Chains chains;
  chains.ofNode.resize(count);
  chains.links.reserve(count);
  for (std::size_t step = count; step-- > 0;) {
    checkSometimes(monitor, step);
    const Index node = forest.order[step];
    const Index parent = forest.parent[node];
    if (parent != noIndex && subtrees[parent].heaviest == node) {
      chains.ofNode[node] = chains.ofNode[parent];
    } else {
      chains.ofNode[node] = Index(chains.links.size());
      chains.links.push_back({parent, parent == noIndex ? noIndex : chains.ofNode[parent]});
    }
  }
  return chains;
}

} // namespace lst::internal
