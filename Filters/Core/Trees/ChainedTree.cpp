#include "Core/Trees/ChainedTree.h"

#include "Core/Mesh/Order.h"
#include "Core/Trees/Contraction.h"

#include <optional>

namespace lst::internal {
namespace {

/// Takes sorted events, and does not list the chains' members.
ChainedTree sweepTree(Events events, GraphKind kind, const Monitor& monitor) {
  PathNodes nodes;
  ChainedTree tree;
  tree.forest = makeForest(sweepEvents(std::move(events), nodes, monitor), kind, nodes, monitor);
  tree.chains = findChains(tree.forest, monitor);
  tree.junctions = std::move(nodes.junctions);
  for (const int side : {0, 1}) {
    const Buffer<Index>& extrema = side == 0 ? nodes.ofMinimum : nodes.ofMaximum;
    tree.approaches[side].resize(extrema.size());
    forEachIndex(extrema.size(), monitor,
                 [&](std::size_t i) { tree.approaches[side][i] = Approach::from(tree.chains.ofNode[extrema[i]]); });
  }
  return tree;
}

class TreePruner {
public:
  TreePruner(const Events& events, const Monitor& monitor) : events_(events), monitor_(monitor) {}

  /// Gives up if most of the tree is left. Does not list the chains' members.
  std::optional<ChainedTree> run() && {
    positions_.resize(events_.size());
    forEachIndex(events_.size(), monitor_, [&](std::size_t i) { positions_[events_.order[i]] = Index(i); });
    runOnBothSides([&](int side) { merges_[side] = findMerges(events_, positions_, side, monitor_); });
    if (!prune())
      return {};
    numberNodes();
    chainCore();
    chainLeaves();
    placeNodes();
    return std::move(tree_);
  }

private:
  /// Returns whether at least half of the merges are gone.
  bool prune();
  void numberNodes();
  /// The core is the tree that pruning has left.
  void chainCore();
  void chainLeaves();
  void placeNodes();

  const Events& events_;
  const Monitor& monitor_;
  /// The inverse of the events' order.
  Buffer<Index> positions_;
  /// By side and event: two components meet there. chainCore turns this into whether the core needs the event.
  std::array<Buffer<std::uint8_t>, 2> merges_;
  /// noIndex unless the event merges or is pinned.
  Buffer<Index> nodeOfEvent_;
  std::array<std::optional<Contraction>, 2> sides_;
  /// How many leaves each side had lost before each round, and after the last.
  std::vector<std::array<std::size_t, 2>> rounds_ = {{0, 0}};
  ChainedTree tree_;
};

bool TreePruner::prune() {
  // A leaf of one merge tree is one of the contour tree, unless a merge of the other side lies inside it. For each
  // extremum, this has the first such merge that a sweep from it would meet.
  std::array<Buffer<Index>, 2> obstacles;
  runOnBothSides([&](int side) {
    const std::uint8_t* merges = merges_[side].data();
    sides_[side].emplace(events_, positions_, side,
                         selectIndices(events_.size(), monitor_, [merges](std::size_t i) { return merges[i] != 0; }),
                         monitor_);
    obstacles[side] = filledBuffer(events_.extremumCounts[side], noIndex, monitor_);
  });
  for (;;) {
    std::array<std::size_t, 2> left = {};
    std::array<std::size_t, 2> pruned = {};
    runOnBothSides([&](int side) {
      const Contraction& other = *sides_[1 - side];
      left[side] = sides_[side]->findLeaves([&](Index event, Index step) {
        lowerShared(obstacles[1 - side][other.find(events_.ends[1 - side][event][0])], Contraction::flip(1, step));
      });
    });
    runOnBothSides([&](int side) {
      pruned[side] = sides_[side]->pruneLeaves([&](Contraction::Leaf leaf) {
        const Index obstacle = std::exchange(obstacles[side][leaf.extremum], noIndex);
        return obstacle > leaf.step ||
               events_.junctions[events_.order[Contraction::flip(side, obstacle)]] == events_.junctions[leaf.event];
      });
    });
    rounds_.push_back({rounds_.back()[0] + pruned[0], rounds_.back()[1] + pruned[1]});
    if (8 * (pruned[0] + pruned[1]) <= left[0] + left[1])
      return rounds_.back()[0] + rounds_.back()[1] >= left[0] + left[1] - pruned[0] - pruned[1];
  }
}

void TreePruner::numberNodes() {
  const auto isUsed = [joins = merges_[0].data(), splits = merges_[1].data(),
                       flags = events_.flags.data()](Index event) {
    return (joins[event] | splits[event] | (flags[event] & Events::Pinned)) != 0;
  };
  // By position: the event's junction, if it is the first of that junction's events to be used.
  Buffer<Index> starts(events_.size());
  forEachIndex(events_.size(), monitor_, [&](std::size_t event) {
    const Index junction = events_.junctions[event];
    bool isFirst = isUsed(Index(event));
    for (auto other = Index(event); other > 0 && events_.junctions[--other] == junction && isFirst;)
      isFirst = !isUsed(other);
    starts[positions_[event]] = junction | (Index(isFirst) - 1);
  });
  const std::size_t chunkSize = chunkSizeFor(starts.size());
  const auto firstNodes = startsOfChunks(starts.size(), chunkSize, monitor_, [&](std::size_t begin, std::size_t end) {
    return std::count_if(starts.data() + begin, starts.data() + end,
                         [](Index junction) { return junction != noIndex; });
  });
  tree_.junctions.resize(firstNodes.back());
  // From here on it has the latest node at each position.
  forEachChunk(starts.size(), chunkSize, monitor_, [&](std::size_t begin, std::size_t end) {
    auto next = Index(firstNodes[begin / chunkSize]);
    const std::size_t last = firstNodes[begin / chunkSize + 1];
    for (std::size_t i = begin; i < end; ++i) {
      if (next < last)
        tree_.junctions[next] = starts[i];
      next += Index(starts[i] != noIndex);
      starts[i] = next - 1;
    }
  });
  nodeOfEvent_.resize(events_.size());
  forEachIndex(events_.size(), monitor_, [&](std::size_t event) {
    prefetch(&starts[positions_[std::min(event + 32, events_.size() - 1)]]);
    nodeOfEvent_[event] = starts[positions_[event]] | (Index(isUsed(Index(event))) - 1);
  });
}

void TreePruner::chainCore() {
  Events core;
  std::array<Buffer<Index>, 2> numberInCore;
  std::array<Buffer<Index>, 2> extrema;
  runOnBothSides([&](int side) {
    const Contraction& own = *sides_[side];
    extrema[side] =
        selectIndices(events_.extremumCounts[side], monitor_, [&](std::size_t i) { return own.isLeft(Index(i)); });
    core.extremumCounts[side] = Index(extrema[side].size());
    numberInCore[side].resize(events_.extremumCounts[side]);
    forEachIndex(extrema[side].size(), monitor_,
                 [&](std::size_t i) { numberInCore[side][extrema[side][i]] = Index(i); });
    const auto leaves = own.pruned();
    forEachIndex(leaves.size(), monitor_, [&](std::size_t i) { merges_[side][leaves[i].event] = 0; });
    forEachIndex(events_.size(), monitor_, [&](std::size_t event) {
      const bool isExtremum = (events_.flags[event] & Events::extremumFlag(side)) != 0;
      merges_[side][event] |= std::uint8_t(isExtremum && own.isLeft(events_.ends[side][event][0]));
    });
  });
  const Buffer<Index> kept =
      selectIndices(events_.size(), monitor_, [joins = merges_[0].data(), splits = merges_[1].data()](std::size_t i) {
        return (joins[i] | splits[i]) != 0;
      });
  const Buffer<Index> order =
      sortByKey(kept.size(), true, monitor_, [&](std::size_t i) { return positions_[kept[i]]; });
  core.resize(kept.size());
  forEachIndex(kept.size(), monitor_, [&](std::size_t i) {
    const Index event = kept[order[i]];
    for (const int side : {0, 1})
      for (const int end : {0, 1})
        core.ends[side][i][end] = numberInCore[side][sides_[side]->find(events_.ends[side][event][end])];
    core.junctions[i] = nodeOfEvent_[event];
    core.flags[i] = Events::Pinned;
  });

  const ChainedTree swept = sweepTree(std::move(core), GraphKind::Contour, monitor_);
  tree_.chains.links.resize(swept.chains.links.size() + rounds_.back()[0] + rounds_.back()[1]);
  forEachIndex(swept.chains.links.size(), monitor_, [&](std::size_t chain) {
    const auto [attachment, parent] = swept.chains.links[chain];
    tree_.chains.links[chain] = {attachment == noIndex ? noIndex : swept.junctions[attachment], parent};
  });
  for (const int side : {0, 1}) {
    tree_.approaches[side].resize(events_.extremumCounts[side]);
    forEachIndex(extrema[side].size(), monitor_, [&](std::size_t i) {
      Approach& approach = tree_.approaches[side][extrema[side][i]] = swept.approaches[side][i];
      approach.limit = side == 0 ? 0 : noIndex - 1;
    });
  }
}

void TreePruner::chainLeaves() {
  // For now a chain's parent is that of its heir, which is on a monotone way to its attachment too.
  std::size_t next = tree_.chains.links.size() - rounds_.back()[0] - rounds_.back()[1];
  for (std::size_t round = rounds_.size() - 1; round-- > 0;) {
    for (const int side : {0, 1}) {
      const auto leaves = sides_[side]->pruned().first(rounds_[round + 1][side]).subspan(rounds_[round][side]);
      Buffer<Approach>& approaches = tree_.approaches[side];
      forEachIndex(leaves.size(), monitor_, [&](std::size_t i) {
        const Index extremum = leaves[i].extremum;
        const auto chain = Index(next + i);
        const Index node = nodeOfEvent_[leaves[i].event];
        const Approach heir = approaches[sides_[side]->heirOf(extremum)];
        tree_.chains.links[chain] = {node, side == 0 ? heir.below : heir.above};
        approaches[extremum] = side == 0 ? Approach{chain, heir.above, std::max(heir.limit, node)}
                                         : Approach{heir.below, chain, std::min(heir.limit, node)};
      });
      next += leaves.size();
    }
  }
}

void TreePruner::placeNodes() {
  Chains& chains = tree_.chains;
  chains.ofNode.resize(tree_.junctions.size());
  forEachChunk(events_.size(), Chains::mostQueries, monitor_, [&](std::size_t begin, std::size_t end) {
    std::array<Chains::Query, Chains::mostQueries> queries;
    std::size_t count = 0;
    for (std::size_t event = begin; event < end; ++event) {
      const Index node = nodeOfEvent_[event];
      const auto chainOn = [&](int side, Index rank) {
        return tree_.approaches[side][events_.ends[side][event][0]].chainFor(rank);
      };
      queries[count] = {chainOn(0, node + 1), chainOn(1, node), node};
      count += std::size_t(node != noIndex);
    }
    std::array<Index, Chains::mostQueries> found;
    chains.find({queries.data(), count}, true, found.data());
    // The events of one node agree.
    for (std::size_t i = 0; i < count; ++i)
      storeShared(chains.ofNode[queries[i].rank], found[i]);
  });
  forEachIndex(chains.links.size(), monitor_, [&](std::size_t chain) {
    if (Chains::Link& link = chains.links[chain]; link.attachment != noIndex)
      link.parent = chains.ofNode[link.attachment];
  });
}

} // namespace

ChainedTree buildTree(Events events, GraphKind kind, const Monitor& monitor) {
  std::optional<ChainedTree> pruned = isMergeTree(kind) ? std::nullopt : TreePruner(events, monitor).run();
  events = pruned ? Events() : events.sorted(monitor);
  ChainedTree tree = pruned ? std::move(*pruned) : sweepTree(std::move(events), kind, monitor);
  tree.chains.listMembers(monitor);
  if (pruned)
    tree.forest = tree.chains.link(monitor);
  return tree;
}

} // namespace lst::internal
