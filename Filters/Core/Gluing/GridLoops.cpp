#include "Core/Gluing/GridLoops.h"

#include "Core/Blocks/Blocks.h"
#include "Core/Gaps/TornLinks.h"
#include "Core/Gluing/GluedGraph.h"

#include <algorithm>

namespace lst::internal {
namespace {

/// Blocks of cells. Neighbours share the points between them.
class CellBlocks {
public:
  CellBlocks(const Domain& domain, Index side)
      : field_(domain.field()), grid_(*domain.complex().asGrid()), links_(grid_) {
    for (int axis = 0; axis < 3; ++axis) {
      whole_.end[axis] = grid_.size()[axis];
      lattice_.end[axis] = Id(chunkCount(grid_.cells()[axis], side));
    }
  }

  std::size_t count() const { return lattice_.pointCount(); }

  PieceSummary summarise(Index number) const {
    // A block is soon done, and its progress is not that of the whole.
    const Monitor monitor;
    const auto place = lattice_.pointAt(number);
    const Box box = pointsOf(place);
    const auto copy = [](const Box& from, const void* source, const Box& to, std::size_t itemSize) {
      Buffer<std::uint64_t> items(source ? chunkCount(to.pointCount() * itemSize, 8) : 0);
      if (source)
        copyOverlap(from, source, to, items.data(), itemSize);
      return items;
    };
    const auto bytes = [](const Buffer<std::uint64_t>& items, const Box& of) {
      return std::span(reinterpret_cast<const std::uint8_t*>(items.data()), items.empty() ? 0 : of.pointCount());
    };
    const auto dataOf = [](std::span<const std::uint8_t> marks) { return marks.empty() ? nullptr : marks.data(); };
    const Box cells = whole_.cellsIn(box);
    const auto values = copy(whole_, field_.data(), box, sizeOf(field_.type()));
    const auto missing = copy(whole_, dataOf(grid_.missingPoints()), box, 1);
    const auto hidden = copy(whole_.cellsIn(whole_), dataOf(grid_.hiddenCells()), cells, 1);
    const Domain domain(Grid{box.size(), bytes(hidden, cells)}, Field(values.data(), field_.type(), box.pointCount()),
                        bytes(missing, box), monitor);
    if (domain.dimension() == 0)
      return {};

    std::vector<Threads> borders;
    const Box around = lattice_.around({place, {place[0] + 1, place[1] + 1, place[2] + 1}});
    for (Id i = 0; i < around.pointCount(); ++i) {
      if (around.pointAt(i) == place)
        continue;
      borders.push_back(threadsBetween(box, pointsOf(around.pointAt(i))));
      borders.back().other = Index(lattice_.indexOf(around.pointAt(i)));
    }
    std::vector<Index> strandOfArc;
    return PieceGraph(domain, findMeshSteps(domain, monitor), borders, {}, {}, monitor)
        .summarise(
            PieceGraph::Detail::Loops, [&](Index point) { return whole_.indexOf(box.pointAt(point)); }, strandOfArc);
  }

private:
  Box pointsOf(const std::array<Id, 3>& place) const {
    Box box;
    for (int axis = 0; axis < 3; ++axis) {
      box.begin[axis] = (whole_.end[axis] - 1) * place[axis] / lattice_.end[axis];
      box.end[axis] = (whole_.end[axis] - 1) * (place[axis] + 1) / lattice_.end[axis] + 1;
    }
    return box;
  }

  static LinkMask neighboursIn(const Box& box, const std::array<Id, 3>& at) {
    constexpr std::array before = {neighboursAt(0, -1), neighboursAt(1, -1), neighboursAt(2, -1)};
    constexpr std::array after = {neighboursAt(0, 1), neighboursAt(1, 1), neighboursAt(2, 1)};
    unsigned outside = 0;
    for (int axis = 0; axis < 3; ++axis)
      outside |= (at[axis] == box.begin[axis] ? before[axis] : 0) | (at[axis] + 1 == box.end[axis] ? after[axis] : 0);
    return allNeighbours & ~outside;
  }

  /// With the points' numbers in `own`.
  Threads threadsBetween(const Box& own, const Box& other) const {
    const Box shared = own.intersection(other);
    BorderSteps border{std::vector<Index>(shared.pointCount(), noIndex), {}};
    shared.forEachRow([&](std::array<Id, 3> at) {
      for (; at[0] < shared.end[0]; ++at[0]) {
        const auto point = Index(whole_.indexOf(at));
        const StarMask star = links_.starOf(point, {Index(at[0]), Index(at[1]), Index(at[2])});
        const StarMask near = star != 0 ? star & links_.within(neighboursIn(own, at)) : 0;
        const StarMask far = near != 0 ? star & links_.within(neighboursIn(other, at)) : 0;
        if (far == 0)
          continue;
        TornLink link = links_.linkOf(near);
        std::ranges::transform(link.adjacent, links_.linkOf(far).adjacent, link.adjacent.begin(), std::bit_and());
        const auto [lower, upper] = links_.neighbours().compare(field_, point, link.neighbours());
        const auto number = Index(shared.indexOf(at));
        const unsigned ways = link.representatives(upper);
        for (unsigned rest = ways; rest != 0; rest &= rest - 1) {
          const auto& step = gridSteps[std::countr_zero(rest)];
          border.up[number] = Index(shared.indexOf({at[0] + step[0], at[1] + step[1], at[2] + step[2]}));
          if (lower == 0 || !std::has_single_bit(ways))
            border.departures.push_back({number, border.up[number]});
        }
        if (link.neighbours() == 0)
          border.departures.push_back({number, noIndex});
      }
    });
    Threads threads = followThreads(border);
    for (Index& point : threads.points)
      point = Index(own.indexOf(shared.pointAt(point)));
    return threads;
  }

  const Field& field_;
  const GridComplex& grid_;
  TornLinks links_;
  Box whole_;
  Box lattice_;
};

} // namespace

Index cellsAlongBlock(int dimension) {
  return dimension < 3 ? 128 : 24;
}

std::vector<Index> findLoopSaddles(const Domain& domain, Index side, const Monitor& monitor) {
  const CellBlocks blocks(domain, side);
  std::vector<PieceSummary> pieces(blocks.count());
  forEachChunk(pieces.size(), 1, monitor,
               [&](std::size_t block, std::size_t /*end*/) { pieces[block] = blocks.summarise(Index(block)); });
  const GluedGraph glued(pieces, monitor);
  std::vector<Index> saddles;
  for (const Index link : glued.linksToCut(monitor))
    saddles.push_back(Index(glued.heights()[glued.links()[link].upper].tie / 2));
  std::ranges::sort(saddles);
  return saddles;
}

} // namespace lst::internal
