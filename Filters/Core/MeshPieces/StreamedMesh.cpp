#include "Core/MeshPieces/MeshInPieces.h"
#include "Core/MeshPieces/MeshSlabs.h"

namespace lst::frontend {
namespace {

using namespace internal;

class StreamedMeshPieces final : public PieceSource {
public:
  StreamedMeshPieces(const RunContext& context, StreamedMesh mesh)
      : mesh_(std::move(mesh)), prepared_(context, mesh_.facts, mesh_.forEachPiece, mesh_.slabCount),
        ids_(mesh_.facts.pieceCount) {
    MeshTotals totals;
    mesh_.forEachPiece(0.3, [&](int number, const RawPiece& piece) {
      prepared_.visit(number, piece, context.monitor, [&](const MeshPiece& part) {
        totals.add(part.totals(4, context.monitor));
        noteIds(part, ids_[number]);
      });
    });
    source = prepared_.sourceOf(context, totals);
  }

  int count() const override { return int(ids_.size()); }

  bool mayHold(int number, Id id) const override {
    const auto found = std::ranges::lower_bound(ids_[number], id, {}, [](const IdRange& range) { return range[1]; });
    return found != ids_[number].end() && (*found)[0] <= id;
  }

  void visit(int number, const Monitor& monitor, const std::function<void(const LocalPiece&)>& use) override {
    mesh_.readPiece(number, [&](const RawPiece& piece) { prepared_.visit(number, piece, monitor, use); });
  }

private:
  /// The first id and the last.
  using IdRange = std::array<Id, 2>;

  /// Gaps are bridged until few ranges are left, so that they take little memory whatever the ids.
  static void noteIds(const MeshPiece& part, std::vector<IdRange>& ranges) {
    const Id count = part.domain().pointCount();
    for (Id gap = 1; ranges.empty() ? count > 0 : Id(ranges.size()) > count / 64 + 16; gap *= 4) {
      ranges.clear();
      for (Id point = 0; point < count; ++point) {
        if (ranges.empty() || part.idOf(point) - ranges.back()[1] > gap)
          ranges.push_back({part.idOf(point), 0});
        ranges.back()[1] = part.idOf(point);
      }
    }
    ranges.shrink_to_fit();
  }

  StreamedMesh mesh_;
  MeshInPieces prepared_;
  std::vector<std::vector<IdRange>> ids_;
};

} // namespace

PiecewiseGraph graphOfStreamedMesh(const RunContext& context, const PiecewiseTask& task, const StreamedMesh& mesh) {
  MeshInPieces prepared(context, mesh.facts, mesh.forEachPiece, mesh.slabCount);
  MeshSlabs slabs(context.ranks, prepared.points().slabBorders(mesh.slabCount), prepared.facts().type());
  MeshTotals totals;
  mesh.forEachPiece(0.3, [&](int number, const RawPiece& piece) {
    prepared.visit(number, piece, context.monitor, [&](const MeshPiece& part) {
      totals.add(part.totals(4, context.monitor));
      slabs.deal(part, context.monitor);
    });
  });
  const GraphSource source = prepared.sourceOf(context, totals);
  mesh.beforeSlabs(double(StreamedMesh::workPerByte * slabs.largestBytes()));
  PiecewiseGraph result = slabs.graph(context, task, totals);
  result.source = source;
  result.pieceCount = mesh.facts.pieceCount;
  return result;
}

std::unique_ptr<PieceSource> piecesOfStreamedMesh(const RunContext& context, StreamedMesh mesh) {
  return std::make_unique<StreamedMeshPieces>(context, std::move(mesh));
}

} // namespace lst::frontend
