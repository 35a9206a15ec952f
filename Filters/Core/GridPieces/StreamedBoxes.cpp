// A streamed grid as boxes that can be read again one by one.
#include "Core/Gluing/GridBoxes.h"
#include "Core/GridPieces/BoxPiece.h"
#include "Core/GridPieces/GluedStream.h"
#include "Core/GridPieces/GridReview.h"

namespace lst::frontend {
namespace {

using namespace internal;

class StreamedBoxes final : public PieceSource {
public:
  StreamedBoxes(const RunContext& context, StreamedGrid grid)
      : grid_(std::move(grid)), lattice_(grid_.size, blockSides(grid_.size, grid_.pointsInLimit)) {
    GridReview review(context, grid_);
    for (Index number = 0; number < lattice_.count(); ++number) {
      context.monitor.reach(0.5 * number / lattice_.count());
      std::vector<Box> others;
      for (const Index other : lattice_.neighboursOf(number))
        others.push_back(lattice_[other]);
      review.add(grid_.read(lattice_[number]), lattice_[number], others, false);
    }
    source = review.finish();
  }

  int count() const override { return int(lattice_.count()); }

  bool mayHold(int number, Id id) const override {
    return id >= 0 && lattice_[number].holds(lattice_.whole().pointAt(id));
  }

  void visit(int number, const Monitor& /*monitor*/, const std::function<void(const LocalPiece&)>& use) override {
    const GridPiece& piece = grid_.readExactly(lattice_[number]);
    grid_.refuse(obstacleIn(piece));
    use(BoxPiece(&piece, fieldOf(piece).type()));
  }

private:
  StreamedGrid grid_;
  BoxLattice lattice_;
};

} // namespace

std::vector<SharedMean> meansOnSidesOf(const GridPiece& around, const Box& box) {
  std::vector<SharedMean> means;
  for (int axis = 0; axis < 3; ++axis) {
    for (const Id layer : {box.begin[axis], box.end[axis] - 1}) {
      Box side = box;
      side.begin[axis] = layer;
      side.end[axis] = layer + Id(layer > 0 && layer + 1 < around.whole.end[axis]);
      for (Id i = 0; i < side.pointCount(); ++i)
        means.push_back(
            {Index(box.indexOf(side.pointAt(i))), fieldOf(around).value(around.box.indexOf(side.pointAt(i)))});
    }
  }
  return means;
}

std::unique_ptr<PieceSource> piecesOfStreamedGrid(const RunContext& context, StreamedGrid grid) {
  return std::make_unique<StreamedBoxes>(context, std::move(grid));
}

} // namespace lst::frontend
