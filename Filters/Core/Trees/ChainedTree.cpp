#include "Core/Trees/ChainedTree.h"

#include "Core/Trees/Contraction.h"

#include <optional>

namespace lst::internal {
namespace {

/// Does not list the chains' members.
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
  TreePruner(Events events, const Monitor& monitor) : events_(std::move(events)), monitor_(monitor) {}

  ChainedTree run() && {
    runOnBothSides([&](int side) { merges_[side] = findMerges(events_, side, monitor_); });
    numberNodes();
    prune();
    chainCore();
    chainLeaves();
    placeNodes();
    return std::move(tree_);
  }

private:
  void numberNodes();
  void prune();
  /// The core is the tree that pruning has left.
  void chainCore();
  void chainLeaves();
  void placeNodes();

  Events events_;
  const Monitor& monitor_;
  /// By side and event: it merges two components, neither of which has been pruned.
  std::array<Buffer<std::uint8_t>, 2> merges_;
  /// Only for the events that merge or are pinned.
  Buffer<Index> nodeOfEvent_;
  Buffer<Index> eventOfNode_;
  std::array<std::optional<Contraction>, 2> sides_;
  /// How many leaves each side had lost before each round, and after the last.
  std::vector<std::array<std::size_t, 2>> rounds_ = {{0, 0}};
  ChainedTree tree_;
};

void TreePruner::numberNodes() {
  const Buffer<Index> used =
      selectIndices(events_.size(), monitor_,
                    [joins = merges_[0].data(), splits = merges_[1].data(), flags = events_.flags.data()](
                        std::size_t i) { return (joins[i] | splits[i] | (flags[i] & Events::Pinned)) != 0; });
  const auto startsNode = [&](std::size_t i) {
    return i == 0 || events_.junctions[used[i]] != events_.junctions[used[i - 1]];
  };
  const std::size_t chunkSize = chunkSizeFor(used.size());
  const auto starts = startsOfChunks(used.size(), chunkSize, monitor_, [&](std::size_t begin, std::size_t end) {
    std::size_t count = 0;
    for (std::size_t i = begin; i < end; ++i)
      count += std::size_t(startsNode(i));
    return count;
  });
  nodeOfEvent_.resize(events_.size());
  eventOfNode_.resize(starts.back());
  tree_.junctions.resize(starts.back());
  forEachChunk(used.size(), chunkSize, monitor_, [&](std::size_t begin, std::size_t end) {
    auto next = Index(starts[begin / chunkSize]);
    for (std::size_t i = begin; i < end; ++i) {
      if (startsNode(i)) {
        eventOfNode_[next] = used[i];
        tree_.junctions[next++] = events_.junctions[used[i]];
      }
      nodeOfEvent_[used[i]] = next - 1;
    }
  });
}

void TreePruner::prune() {
  // A leaf of one merge tree is one of the contour tree, unless a merge of the other side lies inside it. For each
  // extremum, this has the first such merge that a sweep from it would meet.
  std::array<Buffer<Index>, 2> obstacles;
  runOnBothSides([&](int side) {
    const std::uint8_t* merges = merges_[side].data();
    sides_[side].emplace(events_, side,
                         selectIndices(events_.size(), monitor_, [merges](std::size_t i) { return merges[i] != 0; }),
                         monitor_);
    obstacles[side] = filledBuffer(events_.extremumCounts[side], noIndex, monitor_);
  });
  for (bool pays = true; pays;) {
    std::array<std::size_t, 2> left = {};
    std::array<std::size_t, 2> pruned = {};
    runOnBothSides([&](int side) {
      const Contraction& other = *sides_[1 - side];
      left[side] = sides_[side]->findLeaves([&](Index event) {
        lowerShared(obstacles[1 - side][other.find(events_.ends[1 - side][event][0])], other.stepOf(event));
      });
    });
    runOnBothSides([&](int side) {
      Contraction& own = *sides_[side];
      pruned[side] = own.pruneLeaves([&](Contraction::Leaf leaf) {
        const Index obstacle = std::exchange(obstacles[side][leaf.extremum], noIndex);
        return obstacle > own.stepOf(leaf.event) || nodeOfEvent_[own.stepOf(obstacle)] == nodeOfEvent_[leaf.event];
      });
    });
    rounds_.push_back({rounds_.back()[0] + pruned[0], rounds_.back()[1] + pruned[1]});
    pays = 8 * (pruned[0] + pruned[1]) > left[0] + left[1];
  }
  runOnBothSides([&](int side) {
    const auto leaves = sides_[side]->pruned();
    forEachIndex(leaves.size(), monitor_, [&](std::size_t i) { merges_[side][leaves[i].event] = 0; });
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
    forEachIndex(events_.size(), monitor_, [&](std::size_t event) {
      const bool isExtremum = (events_.flags[event] & Events::extremumFlag(side)) != 0;
      merges_[side][event] |= std::uint8_t(isExtremum && own.isLeft(events_.ends[side][event][0]));
    });
  });
  const Buffer<Index> kept =
      selectIndices(events_.size(), monitor_, [joins = merges_[0].data(), splits = merges_[1].data()](std::size_t i) {
        return (joins[i] | splits[i]) != 0;
      });
  core.resize(kept.size());
  forEachIndex(kept.size(), monitor_, [&](std::size_t i) {
    for (const int side : {0, 1})
      for (const int end : {0, 1})
        core.ends[side][i][end] = numberInCore[side][sides_[side]->find(events_.ends[side][kept[i]][end])];
    core.junctions[i] = nodeOfEvent_[kept[i]];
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
        const auto [extremum, event] = leaves[i];
        const auto chain = Index(next + i);
        const Index node = nodeOfEvent_[event];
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
  chains.ofNode.resize(eventOfNode_.size());
  forEachChunk(eventOfNode_.size(), Chains::mostQueries, monitor_, [&](std::size_t begin, std::size_t end) {
    std::array<Chains::Query, Chains::mostQueries> queries;
    for (std::size_t node = begin; node < end; ++node) {
      const auto chainOn = [&](int side, std::size_t rank) {
        return tree_.approaches[side][events_.ends[side][eventOfNode_[node]][0]].chainFor(Index(rank));
      };
      queries[node - begin] = {chainOn(0, node + 1), chainOn(1, node), Index(node)};
    }
    chains.find({queries.data(), end - begin}, true, &chains.ofNode[begin]);
  });
  forEachIndex(chains.links.size(), monitor_, [&](std::size_t chain) {
    if (Chains::Link& link = chains.links[chain]; link.attachment != noIndex)
      link.parent = chains.ofNode[link.attachment];
  });
}

} // namespace

ChainedTree buildTree(Events events, GraphKind kind, const Monitor& monitor) {
  ChainedTree tree =
      isMergeTree(kind) ? sweepTree(std::move(events), kind, monitor) : TreePruner(std::move(events), monitor).run();
  tree.chains.listMembers(monitor);
  if (!isMergeTree(kind))
    tree.forest = tree.chains.link(monitor);
  return tree;
}

} // namespace lst::internal
