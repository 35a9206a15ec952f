#include "Core/GridPieces/GluedStream.h"

#include "Core/Gaps/GapAssembly.h"
#include "Core/Gluing/GridBoxes.h"
#include "Core/GridPieces/BoxPiece.h"
#include "Core/GridPieces/GridReview.h"
#include "Core/Parts/PieceInWhole.h"

namespace lst::internal {
namespace {

/// Moves the axes along which the whole grid has one point to the back, which changes no id.
struct Packing {
  explicit Packing(const std::array<Id, 3>& size) {
    std::stable_partition(axes.begin(), axes.end(), [&](int axis) { return size[axis] > 1; });
  }

  std::array<Id, 3> packed(const std::array<Id, 3>& at) const { return {at[axes[0]], at[axes[1]], at[axes[2]]}; }
  Box packed(const Box& box) const { return {packed(box.begin), packed(box.end)}; }
  Box unpacked(const Box& box) const {
    Box given;
    for (int axis = 0; axis < 3; ++axis)
      std::tie(given.begin[axes[axis]], given.end[axes[axis]]) = std::tie(box.begin[axis], box.end[axis]);
    return given;
  }

  std::array<int, 3> axes = {0, 1, 2};
};

/// One box, within the larger one that was read around it.
class StreamedBox final : public PiecePoints, public Surroundings {
public:
  StreamedBox(const GridPiece& read, const Box& frame, const BoxLattice& lattice, Index number, const Monitor& monitor)
      : read_(read), frame_(frame), lattice_(lattice), number_(number), box_(lattice[number]),
        own_(halo(), frame, box_, monitor), borders_(halo(), frame), isShared_(box_.pointCount()),
        countsElsewhere_(box_.pointCount()) {
    for (const Index other : lattice.neighboursOf(number)) {
      const Box beside = lattice[other];
      const Box shared = box_.intersection(beside);
      for (Id i = 0; i < shared.pointCount(); ++i) {
        const auto at = shared.pointAt(i);
        const Id point = box_.indexOf(at);
        isShared_[point] = true;
        if (borders_.linkIn(box_, at).simplices == 0 || (other < number && borders_.linkIn(beside, at).simplices != 0))
          countsElsewhere_[point] = true;
      }
    }
    for (Index point = 0; point < isShared_.size(); ++point)
      if (isShared_[point])
        sharedPoints_.push_back(point);
  }

  const Domain& domain() const override { return *own_; }
  Id idOf(Id point) const override { return lattice_.whole().indexOf(box_.pointAt(point)); }
  Id pointsBefore(Id id) const override { return internal::pointsBefore(lattice_.whole(), box_, id); }
  Positions::Point positionOf(Id point) const override { return positionIn(read_, {idOf(point)}); }

  int dimension() const override { return halo().complex().width() - 1; }
  const std::vector<Index>& sharedPoints() const override { return sharedPoints_; }
  bool isShared(Index point) const override { return isShared_[point]; }
  bool countsElsewhere(Index point) const override { return countsElsewhere_[point]; }
  std::vector<Threads> findThreads(const Monitor& /*monitor*/) const override {
    return borders_.threadsOf(lattice_, number_);
  }
  const Domain& halo() const override { return read_.data->domain(); }
  Index inHalo(Index sharedPoint) const override { return Index(frame_.indexOf(box_.pointAt(sharedPoint))); }
  Id idInHalo(Index haloPoint) const override { return read_.idOf(haloPoint); }

  bool isFirstAt(Index a, Index b) const override {
    const auto at = frame_.pointAt(a);
    for (const Index other : lattice_.neighboursOf(number_)) {
      const Box beside = lattice_[other];
      unsigned rest = other < number_ && beside.holds(at) ? borders_.linkIn(beside, at).neighbours() : 0;
      for (; rest != 0; rest &= rest - 1)
        if (borders_.links().neighbours().first(a, rest) == b)
          return false;
    }
    return true;
  }

private:
  const GridPiece& read_;
  Box frame_;
  const BoxLattice& lattice_;
  Index number_;
  Box box_;
  BoxDomain own_;
  BoxBorders borders_;
  std::vector<bool> isShared_;
  std::vector<bool> countsElsewhere_;
  std::vector<Index> sharedPoints_;
};

} // namespace

std::array<Id, 3> blockSides(const std::array<Id, 3>& size, double points) {
  const auto held = [&](const std::array<Id, 3>& sides) {
    double count = 1;
    for (int axis = 0; axis < 3; ++axis)
      count *= double(std::min(size[axis], sides[axis] + 2));
    return count;
  };
  // Cubes overlap least, but files are read fastest in long rows.
  std::array<Id, 3> sides = size;
  while (held(sides) > points) {
    const bool keepsRows = std::max(sides[1], sides[2]) > 48;
    Id& longest = *std::max_element(sides.begin() + int(keepsRows), sides.end());
    if (longest <= 2)
      break;
    longest -= 1 + longest / 16;
  }
  return sides;
}

PiecewiseGraph glueStreamedBoxes(const RunContext& context, const PiecewiseTask& task, const StreamedGrid& grid) {
  const Packing packing(grid.size);
  // Such a box is copied, and has two paths and a label for each point.
  const BoxLattice lattice(packing.packed(grid.size), packing.packed(blockSides(grid.size, grid.pointsInLimit / 2)));
  const Box& whole = lattice.whole();
  GridReview review(context, grid);
  std::vector<std::uint64_t> hashes;
  const int rounds = task.kind == GraphKind::Betti ? 3 : 2;
  const auto forEachBox = [&](int round, const auto& use) {
    for (Index number = 0; number < lattice.count(); ++number) {
      context.monitor.reach((round + double(number) / lattice.count()) / rounds);
      const Monitor monitor([&](double /*fraction*/) { return context.monitor.check(), true; });
      const Box frame = packing.unpacked(whole.around(lattice[number]));
      const GridPiece& read = grid.read(frame);
      if (round == 0) {
        std::vector<Box> others;
        for (const Index other : lattice.neighboursOf(number))
          others.push_back(packing.unpacked(lattice[other]));
        review.add(read, packing.unpacked(lattice[number]), others, true);
        hashes.push_back(hashOfBox(read, frame, monitor));
      } else if (hashes[number] != hashOfBox(read, frame, monitor)) {
        refuseChangingValues();
      }
      use(number, StreamedBox(read, packing.packed(read.box), lattice, number, monitor), monitor);
    }
  };

  std::vector<PieceMessage> messages;
  forEachBox(0, [&](Index /*number*/, const StreamedBox& box, const Monitor& monitor) {
    messages.push_back(PieceInWhole(box, box, task.kind, monitor).message());
  });
  PiecewiseGraph result;
  result.source = review.finish();
  WholeGraph glued(std::move(messages), task.kind, context.monitor);
  forEachBox(1, [&](Index number, const StreamedBox& box, const Monitor& monitor) {
    glued.add(int(number), PieceInWhole(box, box, task.kind, monitor).join(glued.partOf(int(number))));
  });
  glued.finish();
  result.tree.graph = std::move(glued.graph);
  result.nodePositions = std::move(glued.nodePositions);
  if (!task.segment)
    result.tree.graph.pointCounts.clear();
  if (task.kind != GraphKind::Betti)
    return result;

  std::vector<GapFacts> gaps;
  forEachBox(2, [&](Index number, const StreamedBox& box, const Monitor& monitor) {
    std::map<Index, Box> others;
    for (const Index other : lattice.neighboursOf(number))
      others[other] = lattice[other];
    gaps.push_back(findGapFacts(box.domain(), whole, lattice[number], others,
                                nodesIn(result.tree.graph, whole, lattice[number]), monitor));
  });
  glued.addBettiNumbers(joinGaps(gaps, whole.dimension(), result.tree.graph.nodes.size()), result.tree);
  return result;
}

} // namespace lst::internal
