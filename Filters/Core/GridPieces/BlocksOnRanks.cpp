#include "Core/GridPieces/BlocksOnRanks.h"

#include "Core/Blocks/BlockAssembly.h"
#include "Core/Parts/GraphPart.h"

namespace lst::internal {
namespace {

Bytes packTrees(const BlockTrees& trees) {
  return pack(trees.firstBlock, trees.lastBlock, trees.nodes, trees.trees.joinParent, trees.trees.splitParent);
}

BlockTrees unpackTrees(const Bytes& bytes) {
  BlockTrees trees;
  Unpacker(bytes).into(trees.firstBlock, trees.lastBlock, trees.nodes, trees.trees.joinParent, trees.trees.splitParent);
  return trees;
}

std::vector<Id> extremaOf(const std::deque<BlockPaths>& blocks) {
  std::vector<Id> extrema;
  Junction read;
  for (const BlockPaths& local : blocks) {
    for (Index junction = 0; junction < local.paths().junctionCount(); ++junction) {
      local.paths().read(junction, read);
      if (read.lowerCount == 0 || read.upperCount == 0)
        extrema.push_back(local.placeOf(junction).point);
    }
  }
  return extrema;
}

/// Each rank gets the part of the tree that its blocks lie on. Only the first has the whole.
BlockPart shareParts(Ranks& ranks, std::optional<BlockAssembly>& whole, const std::deque<BlockPaths>& blocks) {
  const std::vector<Bytes> extrema = ranks.gather(pack(extremaOf(blocks)));
  BlockPart own;
  Unpacker(ranks.scatter([&](int rank) {
    const BlockPart part = whole->partFor(Unpacker(extrema[rank]).joined<Id>());
    return pack(part.whole.nodes, part.whole.arcs, part.whole.arcOfNode, part.places, part.arcs, part.anchors);
  })).into(own.whole.nodes, own.whole.arcs, own.whole.arcOfNode, own.places, own.arcs, own.anchors);
  return own;
}

void putFacts(Bytes& bytes, BlockFacts facts, const Subforest& whole, const GridPiece& core) {
  std::vector<Positions::Point> positions;
  positions.reserve(facts.nodes.size());
  for (BlockFacts::OfNode& fact : facts.nodes) {
    fact.node = NodeId(whole.nodes[fact.node]);
    positions.push_back(positionIn(core, fact.saddle));
  }
  for (BlockFacts::Seed& fact : facts.seeds)
    fact.arc = ArcId(whole.arcs[fact.arc]);
  for (BlockFacts::OfArc& fact : facts.arcs)
    fact.arc = ArcId(whole.arcs[fact.arc]);
  put(bytes, facts.nodes, facts.seeds, facts.arcs, positions);
}

/// `labels` are those of the box `held`.
GraphPart keepPart(const BlockPart& part, const GridTask& task, const GridPiece& core, const Box& held,
                   std::span<const ArcId> labels) {
  GraphPart kept;
  kept.graph = {task.kind, {}, part.arcs, {}, {}, task.interpolation};
  for (const Place& place : part.places) {
    const auto at = core.whole.pointAt(place.point);
    kept.graph.nodes.push_back({place.vertex() >= 0 && core.box.holds(at) ? core.box.indexOf(at) : -1, place.value});
  }
  kept.labels.resize(core.box.pointCount());
  copyOverlap(held, labels.data(), core.box, kept.labels.data(), sizeof(ArcId));
  kept.wholeNodes.assign(part.whole.nodes.begin(), part.whole.nodes.end());
  kept.wholeArcs.assign(part.whole.arcs.begin(), part.whole.arcs.end());
  return kept;
}

} // namespace

PiecewiseGraph mergeBlocksOnRanks(const RunContext& context, const GridPartition& partition, const GridPiece* core,
                                  const RankBlocks& blocks, const PiecewiseTask& asked, std::span<ArcId> givenLabels) {
  const GridTask task{asked.kind, asked.interpolation};
  std::deque<BlockPaths> paths;
  const Index first = blocks.entries().front().block.number;
  BlockTrees own{first, first, {}, {}};
  for (const auto& entry : blocks.entries()) {
    if (!entry.block.owned.empty()) {
      paths.emplace_back(task, entry.block, entry.values, true, context.monitor);
      own = mergeBlockTrees(own, summariseBlock(task, paths.back(), context.monitor), context.monitor);
    }
  }
  own.lastBlock = blocks.entries().back().block.number;
  context.monitor.reach(0.4);
  const auto merge = [&](Bytes& first, const Bytes& second) {
    first = packTrees(mergeBlockTrees(unpackTrees(first), unpackTrees(second), context.monitor));
  };
  Bytes trees = context.ranks.reduce(packTrees(std::exchange(own, {})), merge);
  std::optional<BlockAssembly> whole;
  if (context.ranks.isFirst())
    whole.emplace(task, unpackTrees(std::exchange(trees, {})), asked.segment, context.monitor);
  const BlockPart part = shareParts(context.ranks, whole, paths);
  const BlockAssembly assembly(task, part, asked.segment, context.monitor);

  context.monitor.reach(0.5);
  const Box& labelled = blocks.entries().front().block.held;
  // The first block is nearly always what the rank was given.
  const bool labelsInPlace = asked.segment && labelled == partition.given;
  Buffer<ArcId> apart((asked.segment || asked.keepsPart) && !labelsInPlace ? labelled.pointCount() : 0);
  const std::span<ArcId> labels = labelsInPlace ? givenLabels : apart;
  Bytes all;
  for (const BlockPaths& local : paths)
    if (&local == &paths.front() || assembly.needs(local.block()))
      putFacts(all, assembly.visit(local, &local == &paths.front() ? labels : std::span<ArcId>()), part.whole, *core);
  all = context.ranks.collect(std::move(all));

  PiecewiseGraph result;
  if (asked.keepsPart)
    result.part = std::make_shared<GraphPart>(core ? keepPart(part, task, *core, labelled, labels) : GraphPart());
  if (asked.segment) {
    forEachIndex(labels.size(), context.monitor, [own = labels.data(), ids = part.whole.arcs.data()](auto point) {
      own[point] = ArcId(ids[own[point]]);
    });
    if (!labelsInPlace)
      std::fill(givenLabels.begin(), givenLabels.end(), -1);
    exchangeBoxes(context.ranks, partition.owned, labelled, labels.data(), labelsInPlace ? Box() : partition.given,
                  givenLabels.data(), sizeof(ArcId));
  }
  if (!whole)
    return result;
  result.nodePositions.resize(whole->nodeCount());
  for (Unpacker in(all); !in.done();) {
    BlockFacts facts;
    std::vector<Positions::Point> positions;
    in.into(facts.nodes, facts.seeds, facts.arcs, positions);
    whole->add(facts);
    for (std::size_t i = 0; i < positions.size(); ++i)
      result.nodePositions[facts.nodes[i].node] = positions[i];
  }
  result.tree = std::move(*whole).finish(partition.whole.size());
  return result;
}

} // namespace lst::internal
