#include "Core/Trees/Locator.h"

#include "Core/Support/Intrinsics.h"

namespace lst::internal {

Locator::Locator(const Forest& forest, Chains chains, const Monitor& monitor, std::size_t pointCount)
    : chains_(std::move(chains)) {
  listArcs(forest, monitor);
  tabulateDenseChains(forest, pointCount, monitor);
}

Locator::Locator(const Forest& forest, const Monitor& monitor) : chains_(findChains(forest, monitor)) {
  chains_.listMembers(monitor);
  listArcs(forest, monitor);
  tabulateDenseChains(forest, std::numeric_limits<std::size_t>::max(), monitor);
}

void Locator::listArcs(const Forest& forest, const Monitor& monitor) {
  // Along a monotone chain, the arcs rise as the nodes that stand for them do. A root stands for none.
  const Buffer<Index> members = std::move(chains_.members);
  ranges_.resize(chains_.links.size());
  entries_.resize(members.size());
  forEachIndex(members.size(), monitor, [&](std::size_t i) {
    const Index node = members[i];
    const Index chain = chainOf(node);
    const Index isRoot = Index(forest.parent[node] == noIndex);
    const bool isLast = i + 1 == members.size() || chainOf(members[i + 1]) != chain;
    entries_[i] = {std::min(node, forest.parent[node]), node};
    if (i == 0 || chainOf(members[i - 1]) != chain)
      ranges_[chain].first = Index(i) + (isLast ? 0 : isRoot);
    if (isLast)
      ranges_[chain].count = Index(i) + 1 - isRoot;
  });
  forEachIndex(ranges_.size(), monitor, [&](std::size_t chain) { ranges_[chain].count -= ranges_[chain].first; });
}

void Locator::tabulateDenseChains(const Forest& forest, std::size_t pointCount, const Monitor& monitor) {
  const auto arcsOf = [&](std::size_t chain) {
    return std::span(&entries_[ranges_[chain].first], ranges_[chain].count);
  };
  const auto upperOf = [&](const Entry& arc) { return std::max(arc.label, forest.parent[arc.label]); };
  const auto spanOf = [&](std::span<const Entry> arcs) { return upperOf(arcs.back()) - arcs.front().lower; };
  // A table may take eight entries an arc. Small forests get some more, since their points far outnumber their nodes.
  const std::size_t allowance = std::min(std::size_t(1) << 18, pointCount) / (ranges_.size() + 1);
  const Buffer<Index> dense = selectIndices(ranges_.size(), monitor, [&](std::size_t chain) {
    return ranges_[chain].count >= 3 && spanOf(arcsOf(chain)) <= 8 * arcsOf(chain).size() + allowance;
  });
  std::vector<std::size_t> starts = {1};
  for (const Index chain : dense) {
    if (starts.back() + spanOf(arcsOf(chain)) > PathEnds::endFlag)
      break;
    starts.push_back(starts.back() + spanOf(arcsOf(chain)));
  }
  tables_.resize(starts.back());
  tables_[0] = noIndex;
  forEachChunk(starts.size() - 1, starts.size() / 64 + 16, monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t d = begin; d < end; ++d) {
      const std::span<const Entry> arcs = arcsOf(dense[d]);
      // This may wrap around, and adding a rank wraps it back.
      const Index first = Index(starts[d]) - (arcs.front().lower + 1);
      forEachIndex(arcs.size(), monitor, [&](std::size_t i) {
        for (Index rank = arcs[i].lower + 1, upper = upperOf(arcs[i]); rank <= upper; ++rank)
          tables_[first + rank] = arcs[i].label;
      });
      ranges_[dense[d]] = {first, 0};
    }
  });
}

void Locator::findAll(std::span<const Chains::Query> queries, Index* labels) const {
  std::array<Index, Chains::mostQueries> chains;
  chains_.find(queries, false, chains.data());
  for (Index i = 0; i < queries.size(); ++i)
    prefetch(&ranges_[chains[i]]);
  // The chains without a table are set aside.
  struct Search {
    Index query;
    Range range;
  };
  std::array<std::array<Search, Chains::mostQueries>, 2> lists;
  Search* searches = lists[0].data();
  Search* next = lists[1].data();
  Index count = 0;
  for (Index i = 0; i < queries.size(); ++i) {
    const Range range = ranges_[chains[i]];
    const Index hasTable = Index(range.count == 0);
    labels[i] = (range.first + queries[i].rank) & -hasTable;
    searches[count] = {i, range};
    count += hasTable ^ 1;
  }
  readTables({labels, queries.size()});
  for (; count > 0; std::swap(searches, next)) {
    for (const Search& search : std::span(searches, count))
      prefetch(&entries_[search.range.first + search.range.count / 2]);
    for (const Search& search : std::span(searches, std::exchange(count, 0))) {
      const Index half = search.range.count / 2;
      const Index isPassed = Index(entries_[search.range.first + half].lower < queries[search.query].rank);
      const Range rest{search.range.first + (half & -isPassed), search.range.count - half};
      labels[search.query] = entries_[rest.first].label;
      next[count] = {search.query, rest};
      count += Index(rest.count > 1);
    }
  }
}

void Locator::relabel(std::span<const Index> newLabels, const Monitor& monitor) {
  forEachIndex(entries_.size(), monitor, [&](std::size_t i) { entries_[i].label = newLabels[entries_[i].label]; });
  forEachIndex(tables_.size() - 1, monitor, [&](std::size_t i) { tables_[i + 1] = newLabels[tables_[i + 1]]; });
}

} // namespace lst::internal
