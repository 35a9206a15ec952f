// A mesh on several ranks. Each works on its own piece, and only what lies along the borders is sent.
#include "Core/MeshPieces/MeshInPieces.h"
#include "Core/Ranks/GlueOnRanks.h"

namespace lst::frontend {
namespace {

using namespace internal;

class MeshOnRanks final : public DistributedData {
public:
  MeshOnRanks(MeshFacts facts, const RawPiece& piece) : facts_(std::move(facts)), piece_(piece) {}

  std::string obstacle(const PiecewiseTask& task) const override {
    task.checkForMesh();
    return facts_.obstacle().empty() ? task.obstacleOnMeshes : facts_.obstacle();
  }

  GraphSource source(const RunContext& context) override {
    if (part_)
      return source_;
    Ranks& ranks = context.ranks;
    MeshInPieces mesh(
        context, facts_, [&](double /*progress*/, const auto& use) { use(ranks.rank(), piece_); }, ranks.size(),
        &averaged_);
    const MeshPiece& part = mesh.prepare(ranks.rank(), averaged_ ? *averaged_ : piece_, part_, context.monitor);
    for (const Index point : mesh.points().contestedPoints())
      if (part.mayBeShared(part.ofGiven()[point]))
        candidates_.push_back(part.ofGiven()[point]);
    std::ranges::sort(candidates_);
    candidates_.erase(std::unique(candidates_.begin(), candidates_.end()), candidates_.end());
    MeshTotals totals = part.totals(std::ranges::max(ranks.fromAll(part.width())), context.monitor);
    return source_ = mesh.sourceOf(context, totals);
  }

  PiecewiseGraph graph(const RunContext& context, const PiecewiseTask& task, std::span<ArcId> givenLabels) override {
    const SharedPoints& points = shared(context);
    Buffer<ArcId> labels(task.segment ? part_->domain().pointCount() : 0);
    PiecewiseGraph result = glueOnRanks(context, *part_, points, task, labels);
    if (task.segment && result.obstacle.empty())
      labelGiven(context.ranks, labels, givenLabels);
    result.source = source_;
    return result;
  }

  std::vector<CriticalPoint> criticalPoints(const RunContext& context) override {
    const SharedPoints& all = shared(context);
    std::vector<CriticalPoint> points = criticalPointsOnRanks(context, *part_, all);
    std::erase_if(points,
                  [&](const CriticalPoint& point) { return !part_->hasArraysOf(part_->pointOf(point.vertex)); });
    return points;
  }

  const LocalPiece& local() const override { return *part_; }

  const SharedPoints& shared(const RunContext& context) override {
    source(context);
    if (!shared_)
      shared_.emplace(context.ranks, part_->domain(), findNeighbours(context.ranks, *part_, candidates_));
    return *shared_;
  }

  void labelGiven(Ranks& /*ranks*/, std::span<const std::int32_t> labels,
                  std::span<std::int32_t> given) const override {
    forEachIndex(given.size(), {},
                 [=, own = part_->ofGiven()](std::size_t point) { given[point] = labels[own[point]]; });
  }

private:
  MeshFacts facts_;
  const RawPiece& piece_;
  std::optional<RawPiece> averaged_;
  std::optional<MeshPiece> part_;
  std::vector<Index> candidates_;
  std::optional<SharedPoints> shared_;
  GraphSource source_;
};

} // namespace

std::unique_ptr<DistributedData> distributedMesh(MeshFacts facts, const RawPiece& piece) {
  return std::make_unique<MeshOnRanks>(std::move(facts), piece);
}

} // namespace lst::frontend
