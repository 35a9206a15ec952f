// A mesh on several ranks: each has a piece of it in space, and works on a slab of it by value.
#include "Input/PointArrays.h"
#include "Parts/Gather.h"
#include "Parts/MeshPoints.h"
#include "Parts/MeshSlabs.h"

namespace lst::plugin {
namespace {

class SpreadMesh final : public SpreadInput, LocalPart {
public:
  SpreadMesh(const Job& job, vtkDataObject* data, const FieldChoice& choice) : survey_(choice) {
    survey_.add(job.ranks.rank(), data, job.monitor);
    survey_.finish(job.ranks);
    piece_.emplace(data, job.ranks.rank(), survey_, job.monitor);
  }

  std::string obstacle(const PartsTask& task) const override {
    task.checkForMesh();
    return survey_.obstacle().empty() ? task.obstacleOnMeshes : survey_.obstacle();
  }

  GraphSource source(const Job& job) override {
    if (part_)
      return source_;
    const int rank = job.ranks.rank();
    MeshPoints points(job.ranks, survey_, job.ranks.size());
    points.add(rank, *piece_, job.monitor);
    borders_ = points.finish(job, job.ranks.size());
    const std::vector<Twin> twins = points.twinsOf(rank);
    totals_ = part_.emplace(*piece_, twins, survey_, job.monitor).totals;
    hasTwin_.resize(part_->ids.size());
    for (const Twin& twin : twins)
      hasTwin_[part_->ofPiece[twin.point]] = true;
    return source_ = points.sourceOf(job, totals_);
  }

  PartsGraph graph(const Job& job, const PartsTask& task) override {
    MeshSlabs slabs = deal(job);
    PartsGraph result = slabs.graph(job, task, totals_, task.segment ? &*part_ : nullptr);
    result.source = source_;
    return result;
  }

  std::vector<CriticalPoint> criticalPoints(const Job& job) override {
    MeshSlabs slabs = deal(job);
    std::vector<CriticalPoint> points = slabs.criticalPoints(job, totals_);
    // A merged point has the arrays of the twin whose id it keeps.
    std::erase_if(points, [&](const CriticalPoint& point) {
      return piece_->ids[part_->inPiece[part_->pointOf(point.vertex)]] != point.vertex;
    });
    return points;
  }

  const LocalPart* local(const Monitor& monitor) override {
    if (part_->ids.empty())
      return nullptr;
    if (!domain_) {
      domain_.emplace(part_->split.simplices(), part_->values.values, part_->leftOut, monitor);
      positions_ = part_->positions();
      arrays_.emplace(piece_->blocks);
    }
    return this;
  }

private:
  MeshSlabs deal(const Job& job) {
    source(job);
    MeshSlabs slabs(job.ranks, borders_, survey_.type());
    slabs.deal(job.ranks.rank(), *part_, job.monitor);
    return slabs;
  }

  Gathered gatherPieces(const Job& job) override { return gatherMesh(job, *piece_, survey_); }

  const Domain& domain() const override { return *domain_; }
  const Positions& positions() const override { return *positions_; }
  Id idOf(Id point) const override { return part_->ids[point]; }
  Id pointOf(Id id) const override { return part_->pointOf(id); }
  bool mayBeShared(Id point) const override { return hasTwin_[point]; }

  void place(std::span<const EdgePoint> points, double* xyz, const Monitor& monitor) const override {
    placePoints(*positions_, points, xyz, monitor);
  }

  void interpolate(std::span<const EdgePoint> points, vtkPointData* output, const Monitor& monitor) const override {
    std::vector<EdgePoint> inPiece(points.begin(), points.end());
    for (EdgePoint& point : inPiece)
      point = {part_->inPiece[point.a], part_->inPiece[point.b], point.t};
    arrays_->interpolate(inPiece, output, monitor);
  }

  Survey survey_;
  std::optional<Piece> piece_;
  std::optional<MeshPart> part_;
  std::vector<bool> hasTwin_;
  std::vector<internal::Height> borders_;
  MeshTotals totals_;
  GraphSource source_;
  std::optional<Domain> domain_;
  std::optional<Positions> positions_;
  std::optional<PointArrays> arrays_;
};

} // namespace

std::unique_ptr<SpreadInput> spreadMesh(const Job& job, vtkDataObject* data, const FieldChoice& choice) {
  return std::make_unique<SpreadMesh>(job, data, choice);
}

} // namespace lst::plugin
