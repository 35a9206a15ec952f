// A structured grid on several ranks: each is one block of the divide-and-conquer merge.
#include "Mesh/Fingerprint.h"
#include "Parts/Gather.h"
#include "Parts/Twins.h"

#include <vtkDataSet.h>

namespace lst::plugin {
namespace {

using internal::BlockFacts;
using internal::BlockTrees;
using internal::Buffer;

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
      : layout_(std::move(layout)), asked_(choice), choice_(choice),
        block_(internal::makeBlock(layout_.frame.whole().size(), layout_.owned, job.ranks.rank())) {
    if (!block_.owned.empty())
      part_.emplace(layout_.piece, layout_.frame, layout_.cores[job.ranks.rank()], choice, job.monitor);
    findObstacle(job);
  }

  std::string obstacle(const PartsTask& task) const override {
    return obstacle_.empty() ? task.obstacleOnGrids : obstacle_;
  }

  GraphSource source(const Job& job) override {
    if (!hash_)
      hash_ = job.ranks.sum(part_ ? part_->hash(block_.owned, job.monitor) : 0);
    return {choice_, choice_.fieldName(), *hash_ + internal::hashGridSize(block_.whole.size())};
  }

  PartsGraph graph(const Job& job, const PartsTask& partsTask) override {
    const internal::GridTask task{partsTask.kind, partsTask.interpolation};
    const Buffer<char> bytes = readHeld(job.ranks);
    std::optional<internal::BlockPaths> paths;
    if (part_)
      paths.emplace(task, block_, Field(bytes.data(), type_, block_.held.pointCount()), true, job.monitor);
    const auto merge = [&](Bytes& first, const Bytes& second) {
      first = packTrees(mergeBlockTrees(unpackTrees(first), unpackTrees(second), job.monitor));
    };
    Bytes trees = job.ranks.reduce(
        packTrees(paths ? summariseBlock(task, *paths, job.monitor) : BlockTrees{block_.number, block_.number, {}, {}}),
        merge);
    internal::BlockAssembly assembly(task, unpackTrees(job.ranks.broadcast(std::move(trees))), partsTask.segment,
                                     job.monitor);

    const auto labels = newLabels(partsTask.segment ? block_.held.pointCount() : 0);
    BlockFacts facts = assembly.needs(block_) ? assembly.visit(*paths, valuesOf(*labels)) : BlockFacts();
    std::vector<Positions::Point> positions;
    for (const BlockFacts::OfNode& node : facts.nodes)
      positions.push_back(part_->positionOf(node.saddle));
    const Bytes all = job.ranks.collect(pack(facts.nodes, facts.seeds, facts.arcs, positions));

    PartsGraph result{{}, {}, source(job), partsTask.segment ? labelsOfPiece(job.ranks, labels) : nullptr};
    if (!job.ranks.isFirst())
      return result;
    result.nodePositions.resize(assembly.nodeCount());
    for (Unpacker in(all); !in.done();) {
      in.into(facts.nodes, facts.seeds, facts.arcs, positions);
      assembly.add(facts);
      for (std::size_t i = 0; i < positions.size(); ++i)
        result.nodePositions[facts.nodes[i].node] = positions[i];
    }
    result.tree = std::move(assembly).finish(block_.whole.size());
    return result;
  }

  std::vector<CriticalPoint> criticalPoints(const Job& job) override {
    const Buffer<char> bytes = readHeld(job.ranks);
    if (!part_)
      return {};
    const Domain held(Grid{block_.held.size()}, Field(bytes.data(), type_, block_.held.pointCount()), {}, job.monitor);
    std::vector<CriticalPoint> points = lst::criticalPoints(held, job.monitor);
    std::erase_if(points, [&](const CriticalPoint& point) { return !block_.owns(point.vertex); });
    for (CriticalPoint& point : points)
      point.vertex = block_.globalId(point.vertex);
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
    if (obstacle_.empty() && block_.whole.pointCount() == 1)
      obstacle_ = "a single point";
    if (obstacle_.empty() && mayHaveTwins && hasTwins(job))
      obstacle_ = duplicatesInGrid;
  }

  bool hasTwins(const Job& job) const {
    Twins twins(job.ranks, job.ranks.size(), job.ranks.size());
    if (part_)
      part_->addTo(twins, job.ranks.rank(), block_.owned, job.monitor);
    return job.ranks.any(twins.resolve(job.monitor));
  }

  Buffer<char> readHeld(Ranks& ranks) const {
    Buffer<char> bytes(block_.held.pointCount() * sizeOf(type_));
    layout_.exchange(ranks, part_ ? part_->box() : Box(), part_ ? part_->field().data() : nullptr, block_.held,
                     bytes.data(), sizeOf(type_));
    return bytes;
  }

  /// From the labels of the block's points, which it may overwrite.
  vtkSmartPointer<vtkIntArray> labelsOfPiece(Ranks& ranks, vtkIntArray* labels) const {
    const Box& given = layout_.given;
    if (ranks.any(given.intersection(block_.held).pointCount() < given.pointCount())) {
      auto withGhosts = newLabels(given.pointCount());
      std::fill_n(withGhosts->GetPointer(0), given.pointCount(), -1);
      layout_.exchange(ranks, block_.held, labels->GetPointer(0), given, withGhosts->GetPointer(0), sizeof(ArcId));
      return withGhosts;
    }
    if (given != block_.held) {
      ArcId* arcs = labels->GetPointer(0);
      given.forEachRow([&](const std::array<Id, 3>& row) {
        std::memmove(arcs + given.indexOf(row), arcs + block_.held.indexOf(row), given.size()[0] * sizeof(ArcId));
      });
      labels->SetNumberOfValues(given.pointCount());
    }
    return labels;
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
                    (at[axis] + 1 == box.end[axis] && box.end[axis] < block_.whole.end[axis]);
    return isOnBorder;
  }

  void place(std::span<const EdgePoint> points, double* xyz, const Monitor& monitor) const override {
    part_->place(points, xyz, monitor);
  }

  void interpolate(std::span<const EdgePoint> points, vtkPointData* output, const Monitor& monitor) const override {
    part_->input().interpolatePointArrays(points, output, monitor);
  }

  GridLayout layout_;
  FieldChoice asked_;
  FieldChoice choice_;
  internal::Block block_;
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
