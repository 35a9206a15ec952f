// A structured grid on several ranks. A full one is merged in blocks, and one with gaps is glued along the borders.
#include "Core/Gaps/GapAssembly.h"
#include "Core/GridPieces/BlocksOnRanks.h"
#include "Core/GridPieces/BoxPiece.h"
#include "Core/Preparation/Fingerprint.h"
#include "Core/Preparation/GridSamples.h"
#include "Core/Ranks/GlueOnRanks.h"

namespace lst::frontend {
namespace {

using namespace internal;

class GridOnRanks final : public DistributedData {
public:
  GridOnRanks(const RunContext& context, GridPartition partition, const GridPiece* core)
      : partition_(std::move(partition)), whole_(partition_.whole), owned_(partition_.owned[context.ranks.rank()]),
        part_(core) {
    findObstacle(context);
    local_.emplace(core, type_);
  }

  std::string obstacle(const PiecewiseTask& task) const override {
    if (!obstacle_.empty())
      return obstacle_;
    return hasGaps_ && task.obstacleOnGrids.empty() ? obstacleWithGaps(task) : task.obstacleOnGrids;
  }

  GraphSource source(const RunContext& context) override {
    if (!hash_) {
      hash_ = context.ranks.sum(
          part_ ? hashOfBox(*part_, owned_, context.monitor) + hashOfCells(*part_, owned_, context.monitor) : 0);
      const std::string fillWarning = context.ranks.firstText(part_ ? fillWarningFor(*part_) : "");
      const Id nonFiniteCount = context.ranks.sum(part_ ? countNonFinite(*part_, owned_) : 0);
      tellOfGrid(context, choice_, fillWarning, nonFiniteCount, hasGaps_ ? countDropped(context) : 0);
    }
    return {choice_, choice_.fieldName(), *hash_ + hashGridSize(whole_.size())};
  }

  PiecewiseGraph graph(const RunContext& context, const PiecewiseTask& task, std::span<ArcId> givenLabels) override {
    PiecewiseGraph result =
        hasGaps_ ? glue(context, task, givenLabels)
                 : mergeBlocksOnRanks(context, partition_, part_, readBlocksOfRank(context.ranks), task, givenLabels);
    result.source = source(context);
    return result;
  }

  std::vector<CriticalPoint> criticalPoints(const RunContext& context) override {
    source(context);
    if (hasGaps_)
      return criticalPointsOnRanks(context, *local_, shared(context));
    const RankBlocks blocks = readBlocksOfRank(context.ranks);
    std::vector<CriticalPoint> points;
    for (const auto& [block, copy, values] : blocks.entries()) {
      if (block.owned.empty())
        continue;
      for (CriticalPoint point :
           lst::criticalPoints({Grid{block.held.size()}, values, {}, context.monitor}, context.monitor)) {
        if (block.owns(point.vertex)) {
          point.vertex = block.globalId(point.vertex);
          points.push_back(point);
        }
      }
    }
    return points;
  }

  const LocalPiece& local() const override { return *local_; }

  const SharedPoints& shared(const RunContext& context) override {
    if (shared_)
      return *shared_;
    std::vector<Neighbour> neighbours;
    for (const auto& [rank, other] : coresBeside(context.ranks)) {
      const Box common = part_->box.intersection(other);
      Neighbour& neighbour = neighbours.emplace_back(Neighbour{int(rank), {}});
      for (Id i = 0; i < common.pointCount(); ++i)
        neighbour.points.push_back(Index(part_->box.indexOf(common.pointAt(i))));
    }
    return shared_.emplace(context.ranks, local_->domain(), std::move(neighbours));
  }

  void labelGiven(Ranks& ranks, std::span<const std::int32_t> labels, std::span<std::int32_t> given) const override {
    exchangeBoxes(ranks, partition_.owned, part_ ? part_->box : Box(), labels.data(), partition_.given, given.data(),
                  sizeof(std::int32_t));
  }

private:
  /// By rank, those that share a point with this rank's.
  std::map<Index, Box> coresBeside(const Ranks& ranks) const {
    std::map<Index, Box> cores;
    for (int rank = 0; rank < ranks.size() && part_; ++rank)
      if (rank != ranks.rank() && !partition_.owned[rank].empty() &&
          !part_->box.intersection(partition_.cores[rank]).empty())
        cores[rank] = partition_.cores[rank];
    return cores;
  }

  Id countDropped(const RunContext& context) {
    const SharedPoints& points = shared(context);
    const Domain& domain = local_->domain();
    std::vector<Index> starSizes;
    starSizes.reserve(points.points().size());
    for (const Index point : points.points())
      starSizes.push_back(Index(domain.complex().starSize(point)));
    points.combine(context.ranks, starSizes, [](Index& own, Index other) { own += other; });
    return context.ranks.sum(countDroppedPoints(domain, context.monitor, [&](Index point) {
      return owned_.holds(part_->box.pointAt(point)) && (!points.has(point) || starSizes[points.placeOf(point)] == 0);
    }));
  }

  PiecewiseGraph glue(const RunContext& context, const PiecewiseTask& task, std::span<ArcId> givenLabels) {
    Ranks& ranks = context.ranks;
    const auto describe = [&](const Graph& graph) {
      const Bytes nodes = ranks.scatter([&](int rank) { return pack(nodesIn(graph, whole_, partition_.cores[rank])); });
      const GapFacts own = findGapFacts(local_->domain(), whole_, part_ ? part_->box : Box(), coresBeside(ranks),
                                        Unpacker(nodes).joined<std::array<Index, 2>>(), context.monitor);
      std::vector<GapFacts> all;
      for (const Bytes& bytes : ranks.gather(pack(own.pieceCount, own.runs, own.touches))) {
        GapFacts& facts = all.emplace_back();
        Unpacker(bytes).into(facts.pieceCount, facts.runs, facts.touches);
      }
      return joinGaps(all, whole_.dimension(), graph.nodes.size());
    };
    Buffer<ArcId> labels(task.segment ? local_->domain().pointCount() : 0);
    PiecewiseGraph result = glueOnRanks(context, *local_, shared(context), task, labels, describe);
    if (task.segment)
      labelGiven(ranks, labels, givenLabels);
    return result;
  }

  void findObstacle(const RunContext& context) {
    Bytes own;
    if (part_) {
      put(own, obstacleIn(*part_), fieldOf(*part_).type(), part_->mayHaveDuplicates, hasGaps(*part_));
      putChoice(own, part_->data->choice());
    }
    const Bytes all = context.ranks.share(std::move(own));
    bool mayHaveDuplicates = false;
    bool isFirst = true;
    for (Unpacker in(all); !in.done(); isFirst = false) {
      auto obstacle = in.take<std::string>();
      const auto type = in.take<ValueType>();
      mayHaveDuplicates |= in.take<bool>();
      hasGaps_ |= in.take<bool>();
      FieldChoice choice = takeChoice(in);
      if (!isFirst && (choice != choice_ || type != type_))
        obstacle = "an array whose name or type differs between pieces";
      obstacle_ = obstacle_.empty() ? obstacle : obstacle_;
      choice_ = std::move(choice);
      type_ = type;
    }
    if (obstacle_.empty() && whole_.pointCount() == 1)
      obstacle_ = "a single point";
    if (obstacle_.empty() && !agreeOnSharedPoints(context))
      obstacle_ = "values that differ between ranks at the points that they share";
    if (obstacle_.empty() && mayHaveDuplicates && hasDuplicates(context))
      obstacle_ = duplicatesInGrid;
  }

  /// Each rank works on its own values, so all must be those of the points' owners.
  bool agreeOnSharedPoints(const RunContext& context) const {
    std::uint64_t difference = 0;
    const Box& core = partition_.cores[context.ranks.rank()];
    for (int other = 0; other < context.ranks.size() && part_; ++other)
      if (other != context.ranks.rank() && !partition_.owned[other].empty())
        difference += hashOfBox(*part_, core.intersection(partition_.owned[other]), context.monitor) -
                      hashOfBox(*part_, partition_.cores[other].intersection(owned_), context.monitor);
    return context.ranks.sum(difference) == 0;
  }

  bool hasDuplicates(const RunContext& context) const {
    DataBounds bounds;
    for (const DataBounds& part : context.ranks.fromAll(part_ ? boundsOf(*part_, context.monitor) : DataBounds()))
      bounds.add(part);
    DuplicateFinder duplicates(context.ranks, context.ranks.size(), context.ranks.size(), {choice_, bounds});
    if (part_)
      addPoints(*part_, context.ranks.rank(), duplicates, context.monitor);
    else
      duplicates.addNothing(context.monitor);
    return context.ranks.any(duplicates.resolve(type_, context.monitor));
  }

  RankBlocks readBlocksOfRank(Ranks& ranks) const { return {ranks, partition_, part_, type_}; }

  GridPartition partition_;
  Box whole_;
  Box owned_;
  FieldChoice choice_;
  const GridPiece* part_;
  ValueType type_ = {};
  std::string obstacle_;
  bool hasGaps_ = false;
  std::optional<std::uint64_t> hash_;
  std::optional<BoxPiece> local_;
  std::optional<SharedPoints> shared_;
};

} // namespace

std::unique_ptr<DistributedData> distributedGrid(const RunContext& context, GridPartition partition,
                                                 const GridPiece* core) {
  return std::make_unique<GridOnRanks>(context, std::move(partition), core);
}

} // namespace lst::frontend
