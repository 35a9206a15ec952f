// A structured grid on several ranks: each has a few blocks of the divide-and-conquer merge.
#include "Mesh/Fingerprint.h"
#include "Parts/Gather.h"
#include "Parts/RankBlocks.h"
#include "Parts/Twins.h"

#include <vtkDataSet.h>

namespace lst::plugin {
namespace {

using internal::BlockFacts;
using internal::BlockTrees;

Bytes packTrees(const BlockTrees& trees) {
  return pack(trees.firstBlock, trees.lastBlock, trees.nodes, trees.trees.joinParent, trees.trees.splitParent);
}

BlockTrees unpackTrees(const Bytes& bytes) {
  BlockTrees trees;
  Unpacker(bytes).into(trees.firstBlock, trees.lastBlock, trees.nodes, trees.trees.joinParent, trees.trees.splitParent);
  return trees;
}

class SpreadGrid final : public SpreadInput, LocalPart {
public:
  SpreadGrid(const Job& job, GridLayout layout, const FieldChoice& choice)
      : layout_(std::move(layout)), whole_(layout_.frame.whole()), owned_(layout_.owned[job.ranks.rank()]),
        asked_(choice), choice_(choice) {
    if (!owned_.empty())
      part_.emplace(layout_.piece, layout_.frame, layout_.cores[job.ranks.rank()], choice, job.monitor);
    findObstacle(job);
  }

  std::string obstacle(const PartsTask& task) const override {
    return obstacle_.empty() ? task.obstacleOnGrids : obstacle_;
  }

  GraphSource source(const Job& job) override {
    if (!hash_)
      hash_ = job.ranks.sum(part_ ? part_->hash(owned_, job.monitor) : 0);
    return {choice_, choice_.fieldName(), *hash_ + internal::hashGridSize(whole_.size())};
  }

  PartsGraph graph(const Job& job, const PartsTask& partsTask) override {
    const internal::GridTask task{partsTask.kind, partsTask.interpolation};
    const RankBlocks blocks = readBlocksOfRank(job.ranks);
    std::deque<internal::BlockPaths> paths;
    const internal::Index first = blocks.entries().front().block.number;
    BlockTrees own{first, first, {}, {}};
    for (const auto& entry : blocks.entries()) {
      if (!entry.block.owned.empty()) {
        paths.emplace_back(task, entry.block, entry.values, true, job.monitor);
        own = mergeBlockTrees(own, summariseBlock(task, paths.back(), job.monitor), job.monitor);
      }
    }
    own.lastBlock = blocks.entries().back().block.number;
    job.monitor.reach(0.4);
    const auto merge = [&](Bytes& first, const Bytes& second) {
      first = packTrees(mergeBlockTrees(unpackTrees(first), unpackTrees(second), job.monitor));
    };
    Bytes trees = job.ranks.reduce(packTrees(std::exchange(own, {})), merge);
    internal::BlockAssembly assembly(task, unpackTrees(job.ranks.broadcast(std::move(trees))), partsTask.segment,
                                     job.monitor);

    job.monitor.reach(0.5);
    const Box& labelled = blocks.entries().front().block.held;
    const auto labels = newLabels(partsTask.segment ? labelled.pointCount() : 0);
    Bytes all;
    for (const internal::BlockPaths& local : paths) {
      if (!assembly.needs(local.block()))
        continue;
      const BlockFacts facts = assembly.visit(local, &local == &paths.front() ? valuesOf(*labels) : std::span<ArcId>());
      std::vector<Positions::Point> positions;
      positions.reserve(facts.nodes.size());
      for (const BlockFacts::OfNode& node : facts.nodes)
        positions.push_back(part_->positionOf(node.saddle));
      put(all, facts.nodes, facts.seeds, facts.arcs, positions);
    }
    all = job.ranks.collect(std::move(all));

    PartsGraph result{{}, {}, source(job), partsTask.segment ? labelsOfPiece(job.ranks, labelled, labels) : nullptr};
    if (!job.ranks.isFirst())
      return result;
    result.nodePositions.resize(assembly.nodeCount());
    for (Unpacker in(all); !in.done();) {
      BlockFacts facts;
      std::vector<Positions::Point> positions;
      in.into(facts.nodes, facts.seeds, facts.arcs, positions);
      assembly.add(facts);
      for (std::size_t i = 0; i < positions.size(); ++i)
        result.nodePositions[facts.nodes[i].node] = positions[i];
    }
    result.tree = std::move(assembly).finish(whole_.size());
    return result;
  }

  std::vector<CriticalPoint> criticalPoints(const Job& job) override {
    const RankBlocks blocks = readBlocksOfRank(job.ranks);
    std::vector<CriticalPoint> points;
    for (const auto& [block, copy, values] : blocks.entries()) {
      if (block.owned.empty())
        continue;
      for (CriticalPoint point : lst::criticalPoints({Grid{block.held.size()}, values, {}, job.monitor}, job.monitor)) {
        if (block.owns(point.vertex)) {
          point.vertex = block.globalId(point.vertex);
          points.push_back(point);
        }
      }
    }
    return points;
  }

  const LocalPart* local(const Monitor& /*monitor*/) override { return part_ ? this : nullptr; }

private:
  void findObstacle(const Job& job) {
    const Bytes all = job.ranks.share(
        part_ ? pack(part_->obstacle(), part_->input().choice().array, part_->field().type(), part_->mayHaveTwins())
              : Bytes());
    bool mayHaveTwins = false;
    bool isFirst = true;
    for (Unpacker in(all); !in.done(); isFirst = false) {
      std::string obstacle;
      std::string array;
      ValueType type = {};
      in.into(obstacle, array, type);
      mayHaveTwins |= in.take<bool>();
      if (!isFirst && (array != choice_.array || type != type_))
        obstacle = "an array whose name or type differs between pieces";
      obstacle_ = obstacle_.empty() ? obstacle : obstacle_;
      choice_.array = array;
      type_ = type;
    }
    choice_.onCells = false;
    choice_ = resolveChoice({}, choice_);
    if (obstacle_.empty() && whole_.pointCount() == 1)
      obstacle_ = "a single point";
    if (obstacle_.empty() && !agreeOnSharedPoints(job))
      obstacle_ = "values that differ between ranks at the points that they share";
    if (obstacle_.empty() && mayHaveTwins && hasTwins(job))
      obstacle_ = duplicatesInGrid;
  }

  /// Each rank works on its own values, so all must be those of the points' owners.
  bool agreeOnSharedPoints(const Job& job) const {
    std::uint64_t difference = 0;
    const Box& core = layout_.cores[job.ranks.rank()];
    for (int other = 0; other < job.ranks.size() && part_; ++other)
      if (other != job.ranks.rank() && !layout_.owned[other].empty())
        difference += part_->hash(core.intersection(layout_.owned[other]), job.monitor) -
                      part_->hash(layout_.cores[other].intersection(owned_), job.monitor);
    return job.ranks.sum(difference) == 0;
  }

  bool hasTwins(const Job& job) const {
    Twins twins(job.ranks, job.ranks.size(), job.ranks.size());
    if (part_)
      part_->addTo(twins, job.ranks.rank(), owned_, job.monitor);
    return job.ranks.any(twins.resolve(job.monitor));
  }

  RankBlocks readBlocksOfRank(Ranks& ranks) const { return {ranks, layout_, part_ ? &*part_ : nullptr, type_}; }

  /// From the labels of a box that holds the rank's own points.
  vtkSmartPointer<vtkIntArray> labelsOfPiece(Ranks& ranks, const Box& box, vtkIntArray* labels) const {
    const Box wanted = layout_.given == box ? Box() : layout_.given;
    auto others = newLabels(wanted.pointCount());
    std::fill_n(others->GetPointer(0), wanted.pointCount(), -1);
    layout_.exchange(ranks, box, labels->GetPointer(0), wanted, others->GetPointer(0), sizeof(ArcId));
    return layout_.given == box ? labels : others.Get();
  }

  Gathered gatherPieces(const Job& job) override { return gatherGrid(job, layout_, asked_); }

  const Domain& domain() const override { return part_->input().domain(); }
  const Positions& positions() const override { return part_->input().positions(); }
  Id idOf(Id point) const override { return part_->idOf(point); }
  Id pointOf(Id id) const override { return part_->pointOf(id); }

  bool mayBeShared(Id point) const override {
    const Box& box = part_->box();
    const auto at = box.pointAt(point);
    bool isOnBorder = false;
    for (int axis = 0; axis < 3; ++axis)
      isOnBorder |= (at[axis] == box.begin[axis] && at[axis] > 0) ||
                    (at[axis] + 1 == box.end[axis] && box.end[axis] < whole_.end[axis]);
    return isOnBorder;
  }

  void place(std::span<const EdgePoint> points, double* xyz, const Monitor& monitor) const override {
    part_->place(points, xyz, monitor);
  }

  void interpolate(std::span<const EdgePoint> points, vtkPointData* output, const Monitor& monitor) const override {
    part_->input().interpolatePointArrays(points, output, monitor);
  }

  GridLayout layout_;
  Box whole_;
  Box owned_;
  FieldChoice asked_;
  FieldChoice choice_;
  std::optional<GridPart> part_;
  ValueType type_ = {};
  std::string obstacle_;
  std::optional<std::uint64_t> hash_;
};

} // namespace

std::unique_ptr<SpreadInput> spreadGrid(const Job& job, vtkDataObject* data, const FieldChoice& choice) {
  std::optional<GridLayout> layout = GridLayout::of(job.ranks, data);
  return layout ? std::make_unique<SpreadGrid>(job, std::move(*layout), choice) : nullptr;
}

} // namespace lst::plugin
