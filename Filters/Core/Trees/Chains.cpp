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
  // All walks take a step in turn. A loop that shortened its own list would wait for each store.
  std::array<std::array<Index, mostQueries>, 2> lists;
  std::array<Index, mostQueries> lows;
  std::array<Index, mostQueries> highs;
  Index* open = lists[0].data();
  Index* next = lists[1].data();
  Index count = 0;
  for (Index i = 0; i < queries.size(); ++i) {
    open[count] = i;
    count += Index(queries[i].low != queries[i].high);
    chains[i] = lows[i] = queries[i].low;
    highs[i] = queries[i].high;
  }
  for (const Link* all = links.data(); count > 0; std::swap(open, next)) {
    for (const Index i : std::span(open, count))
      prefetch(&all[std::max(lows[i], highs[i])]);
    for (const Index i : std::span(open, std::exchange(count, 0))) {
      // The chain with the higher number is on the way.
      const Index fromBelow = Index(lows[i] > highs[i]);
      const Index chain = std::max(lows[i], highs[i]);
      const Index other = std::min(lows[i], highs[i]);
      const Link link = all[chain];
      if (link.parent == noIndex)
        throwTreesDoNotFit();
      const Index leaves = Index(link.attachment < queries[i].rank + (fromBelow & Index(areNodes))) ^ fromBelow ^ 1;
      next[count] = i;
      count += leaves & Index(link.parent != other);
      (fromBelow != 0 ? lows : highs)[i] = link.parent;
      chains[i] = chain ^ ((chain ^ link.parent) & -leaves);
    }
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
