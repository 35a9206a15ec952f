// Internal. Finds the arc at a given height on the way between two nodes of a forest.
#pragma once

#include "Core/Trees/Chains.h"

namespace lst::internal {

/// A height is a rank: the number of nodes below it.
class Locator {
public:
  /// A chain, and the ranks from `lowest` to `highest` for which a search would end on it.
  struct Stretch {
    Index chain;
    Index lowest;
    Index highest;

    bool holds(Index rank) const { return rank - lowest <= highest - lowest; }
  };

  /// With few points to locate, fewer chains get a table. The chains' members must be listed.
  Locator(const Forest& forest, Chains chains, const Monitor& monitor, std::size_t pointCount);
  Locator(const Forest& forest, const Monitor& monitor);

  Index chainOf(Index node) const { return chains_.ofNode[node]; }

  /// The way from a node on chain `low` to one on chain `high` must pass the rank exactly once, upward.
  Stretch findStretch(Index low, Index high, Index rank) const {
    Stretch stretch{low, 0, noIndex - 1};
    // A chain's number is higher than its parent's, so the one with the higher number is on the way.
    while (low != high) {
      const bool fromBelow = low > high;
      const Chains::Link& chain = chains_.links[fromBelow ? low : high];
      const bool attachedBelow = chain.attachment < rank;
      if (attachedBelow)
        stretch.lowest = std::max(stretch.lowest, chain.attachment + 1);
      else
        stretch.highest = std::min(stretch.highest, chain.attachment);
      if (attachedBelow != fromBelow)
        break;
      (fromBelow ? low : high) = chain.parent;
    }
    stretch.chain = std::max(low, high);
    return stretch;
  }

  /// The label of the chain's arc at a rank. An arc's label is the node that stands for it, until relabel is called.
  Index labelOn(Index chainNumber, Index rank) const {
    const Range& chain = ranges_[chainNumber];
    if (chain.count == 0)
      return tables_[chain.first + rank];
    const Entry* entry = &entries_[chain.first];
    for (Index count = chain.count; count > 1; count -= count / 2)
      entry += entry[count / 2].lower < rank ? count / 2 : 0;
    return entry->label;
  }

  /// Labels `ranks` for as long as the stretch holds them, which it must for the first. Returns how many that were.
  template <class Label>
  Index labelAlong(const Stretch& stretch, std::span<const Index> ranks, Label* labels) const {
    const auto labelAll = [=](auto labelOf) {
      Index i = 0;
      do
        labels[i] = Label(labelOf(ranks[i]));
      while (++i < ranks.size() && stretch.holds(ranks[i]));
      return i;
    };
    if (const Range chain = ranges_[stretch.chain]; chain.count == 0)
      return labelAll([first = chain.first, tables = tables_.data()](Index rank) { return tables[first + rank]; });
    return labelAll([&](Index rank) { return labelOn(stretch.chain, rank); });
  }

  /// Most queries start and end on one chain that has a table. This gives their place in the tables without a branch,
  /// and 0 for the others.
  Index placeOf(const Chains::Query& query) const {
    const Range range = ranges_[query.low];
    const Index isPlain = Index(query.low == query.high) & Index(range.count == 0) & Index(query.rank != noIndex);
    return (range.first + query.rank) & -isPlain;
  }
  /// Replaces places by their labels, and 0 by noIndex. In a loop this short, many loads wait for memory at once.
  void readTables(std::span<Index> places) const {
    for (Index& place : places)
      place = tables_[place];
  }

  Index find(Index lowNode, Index highNode, Index rank) const {
    return labelOn(findStretch(chainOf(lowNode), chainOf(highNode), rank).chain, rank);
  }

  /// The label that each of up to Chains::mostQueries leads to. On a big forest this beats asking one by one.
  void findAll(std::span<const Chains::Query> queries, Index* labels) const;

  void relabel(std::span<const Index> newLabels, const Monitor& monitor);

private:
  /// A chain's `count` arcs start at entries_[first]. If count is 0, it has a table instead: tables_[first + rank].
  struct Range {
    Index first;
    Index count;
  };

  struct Entry {
    Index lower;
    Index label;
  };

  void listArcs(const Forest& forest, const Monitor& monitor);
  void tabulateDenseChains(const Forest& forest, std::size_t pointCount, const Monitor& monitor);

  Chains chains_;
  Buffer<Range> ranges_;
  Buffer<Entry> entries_;
  Buffer<Index> tables_;
};

} // namespace lst::internal
