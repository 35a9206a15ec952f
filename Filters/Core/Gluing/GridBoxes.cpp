#include "Core/Gluing/GridBoxes.h"

#include "Core/Blocks/Blocks.h"

#include <algorithm>

namespace lst::internal {
namespace {

LinkMask neighboursIn(const Box& box, const std::array<Id, 3>& at) {
  constexpr std::array before = {neighboursAt(0, -1), neighboursAt(1, -1), neighboursAt(2, -1)};
  constexpr std::array after = {neighboursAt(0, 1), neighboursAt(1, 1), neighboursAt(2, 1)};
  unsigned outside = 0;
  for (int axis = 0; axis < 3; ++axis)
    outside |= (at[axis] == box.begin[axis] ? before[axis] : 0) | (at[axis] + 1 == box.end[axis] ? after[axis] : 0);
  return allNeighbours & ~outside;
}

} // namespace

BoxLattice::BoxLattice(const std::array<Id, 3>& size, const std::array<Id, 3>& cells) : whole_{{}, size} {
  for (int axis = 0; axis < 3; ++axis)
    places_.end[axis] = Id(chunkCount(std::max<Id>(size[axis] - 1, 1), cells[axis]));
}

Box BoxLattice::operator[](Index number) const {
  const auto place = places_.pointAt(number);
  Box box;
  for (int axis = 0; axis < 3; ++axis) {
    box.begin[axis] = (whole_.end[axis] - 1) * place[axis] / places_.end[axis];
    box.end[axis] = (whole_.end[axis] - 1) * (place[axis] + 1) / places_.end[axis] + 1;
  }
  return box;
}

std::vector<Index> BoxLattice::neighboursOf(Index number) const {
  const auto place = places_.pointAt(number);
  const Box around = places_.around({place, {place[0] + 1, place[1] + 1, place[2] + 1}});
  std::vector<Index> others;
  for (Id i = 0; i < around.pointCount(); ++i)
    if (around.pointAt(i) != place)
      others.push_back(Index(places_.indexOf(around.pointAt(i))));
  return others;
}

BoxDomain::BoxDomain(const Domain& source, const Box& frame, const Box& box, const Monitor& monitor)
    : values_(chunkCount(box.pointCount() * sizeOf(source.field().type()), sizeof(std::uint64_t))) {
  const GridComplex& grid = *source.complex().asGrid();
  const Field& field = source.field();
  copyOverlap(frame, field.data(), box, values_.data(), sizeOf(field.type()));
  Buffer<std::uint8_t> missing(grid.missingPoints().empty() ? 0 : box.pointCount());
  if (!missing.empty())
    copyOverlap(frame, grid.missingPoints().data(), box, missing.data(), 1);
  hiddenCells_.resize(grid.hiddenCells().empty() ? 0 : frame.cellsIn(box).pointCount());
  if (!hiddenCells_.empty())
    copyOverlap(frame.cellsIn(frame), grid.hiddenCells().data(), frame.cellsIn(box), hiddenCells_.data(), 1);
  domain_.emplace(Grid{box.size(), hiddenCells_}, Field(values_.data(), field.type(), box.pointCount()), missing,
                  monitor);
}

StarMask BoxBorders::starAt(const std::array<Id, 3>& at) const {
  return links_.starOf(Index(frame_.indexOf(at)), {Index(at[0] - frame_.begin[0]), Index(at[1] - frame_.begin[1]),
                                                   Index(at[2] - frame_.begin[2])});
}

TornLink BoxBorders::linkIn(const Box& box, const std::array<Id, 3>& at) const {
  return links_.linkOf(starAt(at) & links_.within(neighboursIn(box, at)));
}

std::vector<Threads> BoxBorders::threadsOf(const BoxLattice& lattice, Index number) const {
  std::vector<Threads> borders;
  for (const Index other : lattice.neighboursOf(number))
    borders.emplace_back(threadsBetween(lattice[number], lattice[other])).other = other;
  return borders;
}

Threads BoxBorders::threadsBetween(const Box& own, const Box& other) const {
  const Box shared = own.intersection(other);
  BorderSteps border{std::vector<Index>(shared.pointCount(), noIndex), {}};
  shared.forEachRow([&](std::array<Id, 3> at) {
    for (; at[0] < shared.end[0]; ++at[0]) {
      const StarMask star = starAt(at);
      const StarMask near = star != 0 ? star & links_.within(neighboursIn(own, at)) : 0;
      const StarMask far = near != 0 ? star & links_.within(neighboursIn(other, at)) : 0;
      if (far == 0)
        continue;
      TornLink link = links_.linkOf(near);
      std::ranges::transform(link.adjacent, links_.linkOf(far).adjacent, link.adjacent.begin(), std::bit_and());
      const auto [lower, upper] = links_.neighbours().compare(field_, Index(frame_.indexOf(at)), link.neighbours());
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

} // namespace lst::internal
